"""From a score to its rows.

An input's term is the score as that input moves and the others stay put. It has a row for each
value of the choices that it interacts with. Each term is shifted to start at 0, and all are
stretched alike, so that the longest ends at 100 points.

A result's row comes from a table of totals and results, at inputs that run from the least total
to the greatest. So it needs no inverse, and serves any link.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, product
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.tally import Row, Run, applies
from nomograms._engine.chart.terms import Term
from nomograms._equations.numerics.parts import Transform
from nomograms._equations.numerics.transforms import unchanged
from nomograms._equations.points.score import FEW, LINKS, Model, Score
from nomograms._support.errors import InputError

_LONGEST = 100.0  # the points of the longest row
_STEPS = 2001  # along a row
_TRIALS = 1500
_MOST_ROWS, _MOST_RUNS = 12, 5  # of one input
# In points.
_LEVEL = 1e-7
_UNSEEN = 0.03
_JUMP = 0.5
_STUB = 2.5  # a row that has room only for its ends


class _Curve(NamedTuple):
    """One input's share of the score, for one value of each choice that it interacts with."""

    variable: str
    when: dict[str, float]
    function: Transform
    values: Array
    heights: Array


class Rows(NamedTuple):
    rows: list[Row]
    longest: float  # in points
    worth: float  # of a point, in the score


def input_rows(model: Model, score: Score) -> Rows:
    governors = _governors(model, score)
    # A choice that picks among rows needs none of its own: its effect goes into the first of them.
    hosts: dict[str, str] = {}
    for name, picking in governors.items():
        for choice in picking:
            if not governors[choice]:
                hosts.setdefault(choice, name)

    terms = []
    for name, picking in governors.items():
        if name not in hosts:
            guests = [choice for choice in picking if hosts.get(choice) == name]
            terms.append(list(_curves(model, score, name, picking, guests)))
    heights = [np.concatenate([curve.heights for curve in curves]) for curves in terms]
    widest = float(max(map(np.ptp, heights)))
    steps = np.concatenate([term - term.min() for term in heights])
    # A score that is made of whole points keeps them.
    is_whole = 1.5 < widest <= _LONGEST and np.allclose(steps, steps.round(), rtol=0, atol=1e-9)
    longest = float(round(widest)) if is_whole else _LONGEST
    stretch = longest / widest
    rows = []
    for curves, all_heights in zip(terms, heights, strict=True):
        rows += [_row(model, curve, all_heights.min(), stretch) for curve in curves]
    return Rows(rows, longest, 1 / stretch)


def _governors(model: Model, score: Score) -> dict[str, list[str]]:
    """For each input, the choices that pick its row. Of two choices, the one with fewer picks."""
    order = sorted(model.inputs, key=lambda name: len(model.choices(name)) or math.inf)
    governors = {}
    for name in model.inputs:
        earlier = order[: order.index(name)]
        governors[name] = [key for key in earlier if {key, name} in score.interactions]
        count = math.prod(len(model.choices(key)) for key in governors[name])
        if count > _MOST_ROWS:
            raise InputError(
                f"{name} interacts with {', '.join(governors[name])}, and would need {count} rows; "
                f"the limit is {_MOST_ROWS}. Fix a choice under [constants], and draw a chart "
                "for each."
            )
    return governors


def _curves(
    model: Model, score: Score, name: str, picking: Sequence[str], guests: Sequence[str]
) -> Iterator[_Curve]:
    values = np.array(model.choices(name) or np.unique(model.at(name, np.linspace(0, 1, _STEPS))))
    for picked in product(*map(model.choices, picking)):
        when = dict(zip(picking, picked, strict=True))
        base = score.reference | when
        of_guests = sum(
            score.function(score.reference | {key: when[key]}) - score.function(score.reference)
            for key in guests
        )
        offset = of_guests - score.function(base)

        def function(value: Array, base: Values = base, offset: Array = offset) -> Array:
            return np.asarray(score.function({**base, name: value}) + offset)

        heights = function(values)
        if not np.isfinite(heights).all():
            where = values[np.isfinite(heights).argmin()]
            raise InputError(f"the points of {name} have no end at {where:.4g}. Narrow its range.")
        yield _Curve(name, when, function, values, heights)


def _row(model: Model, curve: _Curve, least: float, stretch: float) -> Row:
    name, values = curve.variable, curve.values
    table = (curve.heights - least) * stretch
    is_counted = bool(model.choices(name)) or model.description.variables[name].whole

    def points(value: Array) -> Array:
        if is_counted:
            return np.asarray(np.interp(value, values, table))
        return np.asarray(np.clip((curve.function(value) - least) * stretch, 0, _LONGEST))

    row = Row(name, Term((name,), points), when=curve.when)
    if model.choices(name):
        return row._replace(values=values.tolist())
    is_stub = np.ptp(table) < _STUB and np.ptp(table) == np.ptp(table[[0, -1]])
    if np.ptp(table) < 10 * _UNSEEN or (is_stub and not is_counted):
        return row._replace(values=values[[0, -1]].tolist())
    moves = np.abs(np.diff(table)) > _LEVEL
    if is_counted and moves.sum() < FEW:  # bands, as of age: only their ends need ticks
        return row._replace(values=values[np.r_[True, moves] | np.r_[moves, True]].tolist())
    if not is_counted:
        _refuse_jumps(name, values, table)
    return row._replace(runs=_runs(name, values, table, points, is_counted))


def _refuse_jumps(name: str, values: Array, table: Array) -> None:
    steps = np.abs(np.diff(table))
    jumps = (steps[1:-1] > _JUMP) & (steps[1:-1] > 10 * np.maximum(steps[:-2], steps[2:]))
    if jumps.any():
        raise InputError(
            f"the points of {name} jump near {values[jumps.argmax() + 2]:.3g}. "
            "Make it whole, or give it a choice for each band."
        )


def _runs(name: str, values: Array, table: Array, points: Transform, is_whole: bool) -> list[Run]:
    """Cut a row where it turns or lies level, at values as round as the eye allows."""
    steps = np.diff(table)
    headings = np.sign(steps) * (np.abs(steps) > _LEVEL)

    def round_value(index: int) -> float:
        value = float(values[index])
        if is_whole or index in (0, len(values) - 1):
            return value
        slack = _UNSEEN + np.abs(steps[index - 1 : index + 1]).max()
        for figures in range(1, 7):
            rounded = float(f"{value:.{figures}g}")
            is_near = abs(rounded - value) < 0.01 * np.ptp(values)
            if is_near and abs(points(np.array(rounded)) - table[index]) <= slack:
                return rounded
        return value

    spans, start = [], 0
    for _, alike in groupby(headings):
        stop = start + len(list(alike))
        span = round_value(start), round_value(stop)
        if abs(table[stop] - table[start]) > _UNSEEN and span[0] < span[1]:
            spans.append(span)
        start = stop
    if not 0 < len(spans) <= _MOST_RUNS:
        raise InputError(f"the points of {name} rise and fall too often to read. Narrow its range.")
    # What lies level goes with the run before it, or at the start with the first.
    edges = [float(values[0]), *(low for low, _ in spans[1:]), float(values[-1])]
    return [Run(span, (edges[index], edges[index + 1])) for index, span in enumerate(spans)]


def total_of(rows: Sequence[Row], inputs: Values) -> Array:
    return np.asarray(
        sum(np.where(applies(row.when, inputs), row.points.evaluate(inputs), 0) for row in rows)
    )


def trials(model: Model, rows: Sequence[Row]) -> dict[str, Array]:
    """Inputs whose totals run from the least to the greatest, by many different ways."""
    random = np.random.RandomState(0)
    picking = {name for row in rows for name in row.when}
    inputs = {name: model.at(name, random.random_sample(_TRIALS)) for name in sorted(picking)}
    # Many trials lie at each end, so that every mixture of those choices gets there.
    progress = np.linspace(-0.15, 1.15, _TRIALS).clip(0, 1)
    for row in rows:
        if row.variable in picking:
            continue
        values = np.unique(model.at(row.variable, np.linspace(0, 1, _STEPS)))
        by_points = values[np.argsort(row.points.evaluate({row.variable: values}))]
        shares = progress + 0.5 * np.sin(np.pi * progress) * random.uniform(-1, 1, _TRIALS)
        chosen = np.take(by_points, (shares * len(values)).astype(int), mode="clip")
        so_far = inputs.get(row.variable, chosen)
        inputs[row.variable] = np.where(applies(row.when, inputs), chosen, so_far)
    return inputs


def result_row(name: str, totals: Array, results: Array, shown: Range | None) -> Row:
    """Of a result that has these values at these totals. Its scale is cut to what is `shown`."""
    is_known = np.isfinite(results)
    low, high = float(results[is_known].min()), float(results[is_known].max())
    if shown:
        # A root is not found beyond the range, so there the table stops just short of its ends.
        low, high = (max(low, shown[0]), min(high, shown[1])) if is_known.all() else shown
    span = low, high
    run = Run(span, span) if shown else _short_of_tails(span, totals, results)
    numbered = [*run.span, *run.tails]
    is_drawn = (results >= min(numbered)) & (results <= max(numbered))
    link = _straightest_link(totals[is_drawn], results[is_drawn])

    whole = 1.0 if high <= 1 else 100.0
    if link not in (unchanged, np.log) and low >= 0 and 0.9 * whole < run.span[1] < whole:
        run = run._replace(certain=whole)

    order = np.argsort(link(results[is_drawn]))
    heights, places = link(results[is_drawn])[order], totals[is_drawn][order]
    slope = (places[-1] - places[0]) / (heights[-1] - heights[0])
    onwards = np.sign(slope) * places
    if not (np.maximum.accumulate(onwards) - onwards).max() < _UNSEEN < np.ptp(places):
        raise InputError(
            f"{name} does not simply rise or fall with the total of the points, so it cannot stand "
            "under it. Draw it alone, or leave the layout out."
        )
    rises = np.nanmean(np.sign(results - np.nanmedian(results)) * (totals - totals.mean())) > 0
    far_ends = sorted([totals.min(), totals.max()], reverse=not rises)

    def total(value: Array) -> Array:
        height = link(value)
        beyond = height - np.clip(height, heights[0], heights[-1])
        along = np.interp(height, heights, places) + slope * beyond
        for end, reach, far_end in zip(run.span, run.reach, far_ends, strict=True):
            if reach != end:
                along = np.where(value == reach, far_end, along)
        return np.asarray(along)

    return Row(name, Term((name,), total), [run])


def _short_of_tails(span: Range, totals: Array, results: Array) -> Run:
    """A probability that comes very near to 0 or 1 has only a few ticks there."""
    low, high = span
    whole = 1.0 if high <= 1 else 100.0
    if not (0 <= low < 0.9 * whole and 0.1 * whole < high <= whole):
        return Run(span, span)
    ends, reach, tails = list(span), list(span), []
    for index, (certain, inwards) in enumerate(((0.0, whole), (whole, -whole))):
        doubts = (results - certain) / inwards
        is_near = doubts < 0.01
        # On an even scale that happens to end there, the last hundredth has no length.
        if doubts.min() > 0.003 or np.ptp(totals[is_near]) < 0.02 * np.ptp(totals):
            continue
        decade = totals[is_near & (doubts > 0.001)]
        if not len(decade) or np.ptp(decade) < 0.1 * np.ptp(totals):
            ends[index] = certain + 0.01 * inwards
            lone = [doubt for doubt in (0.005, 0.001) if doubt > 1.2 * doubts.min()]
            tails += [certain + doubt * inwards for doubt in lone]
        elif doubts.min() < 1e-4:
            ends[index] = certain + 0.001 * inwards
        if doubts.min() < 1e-4:
            reach[index] = certain
    return Run((ends[0], ends[1]), (reach[0], reach[1]), tails)


def _straightest_link(totals: Array, results: Array) -> Transform:
    """The one through which the results are most nearly a straight line of the totals."""

    def crookedness(link: Transform) -> float:
        correlation = np.corrcoef(totals, link(results))[0, 1]
        return round(1 - abs(correlation), 12) if np.isfinite(correlation) else np.inf

    return min(LINKS.values(), key=crookedness)
