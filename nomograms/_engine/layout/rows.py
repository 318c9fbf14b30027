"""Where the rows of a chart of points go. Nothing is searched for.

From the left come the names, the scales, and a column in which the points are added. From the top
come the scale of points, the inputs, the total and the results. Each row takes the height that its
lettering needs, and what is left is shared among the gaps.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.tally import POINTS, TOTAL, Row, Run, Tally
from nomograms._engine.chart.terms import uniform
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import Box, Page, text_length
from nomograms._support.errors import InputError

# In millimetres as on A4.
COLUMN_MM = 11.0  # for the points of one example
MARGIN_MM = 6.0  # at each end of the scales
TICK_MM, RISE_MM = 2.2, 1.6  # the longest tick, and the further height of a leader to a word
_NUMBER_MM, _LETTER_MM = 3.3, 1.2
_BARE_MM = 0.6  # on the side of a line that has no ticks
_FOLD_MM = 1.5  # between a run and the one that turns back under it
_MARK_MM = 7.0
_LEAST_WIDTH_MM = 45.0


class Line(NamedTuple):
    """A level line, for one run of a row or for all its values."""

    y: float
    run: Run | None
    side: int  # of its ticks: 1 above, -1 below, and 0 for words that take turns


class PlacedRow(NamedTuple):
    row: Row
    lines: list[Line]
    box: Box  # from end to end of the scales, with the lettering
    mm_per_point: float


def with_columns(page: Page, chart: Chart) -> Page:
    """The page, with its scales between the names and the column of points."""
    lengths = [text_length(variable.label) for variable in chart.variables.values()]
    names = min(max(1.65 * max(lengths), 22), 36) * page.zoom * page.numerals
    column = COLUMN_MM * max(len(chart.examples), 1) * page.zoom * page.numerals
    figure, margin = page.figure, MARGIN_MM * page.zoom
    left = figure.left + min(names, 0.24 * figure.width) + margin
    return page._replace(scales=figure._replace(left=left, right=figure.right - column - margin))


def place_rows(tally: Tally, chart: Chart, page: Page) -> list[PlacedRow]:
    """The scale of points, the inputs, the total and the results, in that order."""
    box = page.scales
    points, total = _even_row(POINTS, tally.longest), _even_row(TOTAL, tally.ranges[TOTAL][1])
    per_point = box.width / tally.longest
    hanging = [_hanging(row, per_point, chart, page) for row in (points, *tally.inputs)]
    per_total = box.width / total.runs[0].span[1]
    hanging += [_hanging(row, per_total, chart, page) for row in (total, *tally.results)]

    spare = box.height - sum(placed.box.height for placed in hanging) - 4 * page.zoom
    if spare < 0 or box.width < _LEAST_WIDTH_MM:
        raise InputError(
            f"the paper is too small for the {len(hanging)} rows of {chart.name}. Use a larger one."
        )
    shares = _shares_of_gaps([placed.row for placed in hanging])
    gap = spare / (sum(shares) + 0.3)
    top = box.top - page.zoom - (spare - gap * sum(shares)) / 2
    rows = []
    for placed, share in zip(hanging, shares, strict=True):
        top -= share * gap + (2 * page.zoom if placed.row is total else 0)
        lines = [line._replace(y=line.y + top) for line in placed.lines]
        rows.append(placed._replace(lines=lines, box=placed.box.moved(1j * top)))
        top -= placed.box.height
    return rows


def _even_row(variable: str, most: float) -> Row:
    return Row(variable, uniform(variable), [Run((0, most), (0, most))])


def _shares_of_gaps(rows: Sequence[Row]) -> list[float]:
    """Of the gap above each row. Those of one input stand close, and the total stands apart."""
    shares, usual = [0.0], 1.0
    for above, row in pairwise(rows):
        if row.variable == TOTAL:
            shares.append(1.3)
            usual = 0.6
        else:
            shares.append(0.35 if row.variable == above.variable else usual)
    return shares


def _hanging(row: Row, mm_per_point: float, chart: Chart, page: Page) -> PlacedRow:
    """A row whose top is at a height of 0."""
    zoom = page.zoom
    lettered, bare = (TICK_MM + _NUMBER_MM * page.numerals) * zoom, _BARE_MM * zoom
    has_marks = any(mark.variable == row.variable for mark in chart.marks)
    under = _MARK_MM * zoom if has_marks or chart.variables[row.variable].zones else bare
    if row.second:
        under += lettered

    lines: list[Line] = []
    depth = 0.0
    if not row.runs:
        gaps = _gaps_between_words(row, chart.variables[row.variable], mm_per_point, page)
        is_crowded = (gaps < 0).sum() > 1 and not row.second
        if (gaps < 0).any():
            lettered += RISE_MM * zoom
        lines.append(Line(-lettered, None, 0 if is_crowded else 1))
        depth = lettered + (lettered if is_crowded else under)
    for index, run in enumerate(row.runs):
        if index % 2 and under == bare:
            lines.append(Line(lines[-1].y - _FOLD_MM * zoom, run, -1))
            depth = lettered - lines[-1].y
        else:
            lines.append(Line(-depth - lettered, run, 1))
            depth += lettered + under
    return PlacedRow(row, lines, page.scales._replace(bottom=-depth, top=0), mm_per_point)


def _gaps_between_words(row: Row, variable: Variable, mm_per_point: float, page: Page) -> Array:
    """About how much room there is between neighbours, if each stands over its tick."""
    places = mm_per_point * row.points.evaluate({row.variable: row.values})
    words = [variable.word_for(value) or number_text(value) for value in row.values]
    lengths = np.array([text_length(word) + 1 for word in words])
    order = np.argsort(places)
    halves = lengths[order] * _LETTER_MM * page.zoom * page.numerals / 2
    gaps = np.diff(places[order]) - halves[1:] - halves[:-1]
    return np.asarray(gaps[np.diff(places[order]) > 1e-6])  # those that are level share a tick
