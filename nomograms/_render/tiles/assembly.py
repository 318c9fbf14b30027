"""What helps to put the tiles together: marks on the seams, words in the margins, and a map."""

from dataclasses import replace

import numpy as np

from nomograms._engine.chart.markup import literal
from nomograms._engine.layout.page import Box
from nomograms._render.tiles.grid import MARGIN_MM, OVERLAP_MM, Grid
from nomograms._sheet.ink import (
    Ink,
    Label,
    Stroke,
    circle,
    mapped,
    measuring_bar,
    rectangle,
    scaled,
    segment,
    square_around,
)
from nomograms._sheet.prose import Prose
from nomograms._sheet.room import overlapping
from nomograms._sheet.segments import Segments
from nomograms._sheet.typeset import fitted, line

_MARK_MM = 2.6
_MARK_GREY = 0.5  # shows on paper, and on the dark band of a poster
# The places along a seam for its two marks, each from its own end inwards.
_MARK_SHARES = (np.linspace(0.08, 0.4, 9), np.linspace(0.92, 0.6, 9))
_FROM_EDGE_MM = 5.3  # of the words in a margin
_NAME_MM = 12


def _tile_name(row: int, column: int) -> str:
    """A1, A2 and so on. After Z come AA and BB."""
    letters = chr(ord("A") + row % 26) * (1 + row // 26)
    return f"{letters}{column + 1}"


def register_marks(ink: Ink, grid: Grid) -> Stroke:
    """Two ringed crosses on each seam, as far apart as the free space allows."""
    strokes = [shape for shape in ink.shapes if isinstance(shape, Stroke)]
    lines = Segments(points for stroke in strokes for points in stroke.lines)
    label_boxes = np.array([label.box for label in ink.labels]).reshape(-1, 4)

    def crowding(at: complex) -> tuple[bool, bool]:
        box = square_around(at, _MARK_MM + 1)
        return bool(overlapping(label_boxes, box).any()), lines.touch(box)

    marks = []
    for start, way in _seams(grid):
        for shares in _MARK_SHARES:
            at = min(start + shares * way, key=crowding)
            marks += [segment(at - arm, at + arm) for arm in (_MARK_MM, 1j * _MARK_MM)]
            marks.append(circle(at, 0.6 * _MARK_MM))
    return Stroke(marks, 0.2, grey=_MARK_GREY)


def _seams(grid: Grid) -> list[tuple[complex, complex]]:
    """Each side that two cells share: its start, and the way to its end."""
    seams: list[tuple[complex, complex]] = []
    for row, column in grid.places:
        cell = grid.cell(row, column)
        top_left = complex(cell.left, cell.top)
        if row > 0:
            seams.append((top_left, cell.width))
        if column > 0:
            seams.append((top_left, -1j * cell.height))
    return seams


def draw_margins(page: Ink, grid: Grid, row: int, column: int) -> None:
    """Where to cut a tile; below it, its name; and above it, where to lay it."""
    window = Box(0, 0, *page.paper).grown(-MARGIN_MM)
    cell = window.grown(-OVERLAP_MM / 2)
    cuts, trims = [], []
    if column > 0:
        for start in (complex(cell.left, 0), complex(cell.left, window.top)):
            cuts.append(segment(start, start + MARGIN_MM * 1j))
        trims.append(f"the left edge and lay it on {_tile_name(row, column - 1)}")
    if row > 0:
        for start in (complex(0, cell.top), complex(window.right, cell.top)):
            cuts.append(segment(start, start + MARGIN_MM))
        trims.append(f"the top edge and lay it on {_tile_name(row - 1, column)}")
    page.shapes.append(Stroke(cuts, 0.15))

    left = cell.left + 3
    width = cell.right - left
    name = line(_tile_name(row, column), 9, "bold")
    count = f"tile {row * grid.columns + column + 1} of {grid.count}"
    title = _shortened(f"{count} · {literal(page.title)}", width - _NAME_MM)
    advice = f"Trim {'; trim '.join(trims)}." if trims else "Start with this tile. Do not trim it."
    note = fitted(advice, 7.5, width, "italic")
    page.labels += [
        name.moved(complex(left, _FROM_EDGE_MM)),
        title.moved(complex(left + _NAME_MM, _FROM_EDGE_MM)),
        note.moved(complex(left, page.paper.height - _FROM_EDGE_MM - 1.7)),
    ]


def _shortened(words: str, width: float) -> Label:
    while line(words, 7.5).box.width > width:
        words = f"{words[:-5]}…"
    return line(words, 7.5)


def assembly_map(ink: Ink, grid: Grid) -> list[Ink]:
    prose = Prose(grid.tile, "Assembly map")
    prose.text(
        f"{literal(ink.title)}: {ink.paper.width:g} × {ink.paper.height:g} mm, on "
        f"{grid.count} tiles, {grid.columns} across and {grid.rows} down. "
        f"Neighbours overlap by {OVERLAP_MM:g} mm."
    )
    prose.step(1, "Print at actual size, on one side. The bar below must be 100 mm long.")
    prose.step(
        2, "Trim the left and top edges of each tile, between the short lines in its margin."
    )
    prose.step(
        3,
        "Start at A1 and work along each row. Lay each tile on its neighbours so that the halves "
        "of the ringed crosses meet, and check the long scales with a straightedge before gluing.",
    )
    prose.space(3)
    bar = measuring_bar(complex(prose.box.centre.real - 50, prose.level), 100, 1, 2)
    prose.ink.shapes.append(Stroke(bar, 0.18))
    prose.space(6)
    area = prose.block(max(prose.level - prose.box.bottom, 40))
    _draw_miniature(prose.ink, area, ink, grid)
    return prose.pages


def _draw_miniature(page: Ink, area: Box, sheet: Ink, grid: Grid) -> None:
    """The sheet, pale and without its words, under the cells and their names."""
    first, last = grid.cell(0, 0), grid.cell(grid.rows - 1, grid.columns - 1)
    whole = Box(first.left, last.bottom, last.right, first.top)
    scale = min(area.width / whole.width, area.height / whole.height)
    shift = area.centre - scale * whole.centre
    page.colours = sheet.colours
    for shape in sheet.shapes:
        page.shapes.append(replace(mapped(shape, scale, shift), grey=max(shape.grey, 0.45)))
    for row, column in grid.places:
        cell = scaled(grid.cell(row, column), scale).moved(shift)
        page.shapes.append(Stroke([rectangle(cell)], 0.25))
        name = fitted(_tile_name(row, column), 12, 0.5 * cell.width, "bold").placed(cell.centre)
        page.labels.append(replace(name, backed=True))
