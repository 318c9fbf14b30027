"""A large sheet split over office pages.

The sheet is cut into cells. A tile prints its cell and half the overlap on every side, so a seam
runs along the middle of the strip that two neighbours share. The blank paper outside the sheet's
frame needs no tile.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import literal
from nomograms._engine.layout.page import Box, frame_of
from nomograms._engine.layout.paper import Paper, parse_paper
from nomograms._sheet.fonts import glyph
from nomograms._sheet.ink import Fill, Ink, Label, Run, Stroke, bounds, circle, rectangle, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.room import Segments, overlapping
from nomograms._sheet.typeset import fitted, line
from nomograms._support.errors import InputError

MOST_TILES = 100
MARGIN_MM = 8.0  # holds the labels, and the edge that printers cannot reach
OVERLAP_MM = 6.0
_MOST_TRIMMED = 0.06  # of a side, to save a row or a column of tiles
_BEYOND_FRAME_MM = 1.5
_MARK_MM = 2.6
_MARK_GREY = 0.5  # shows on paper, and on the dark band of a poster


@dataclass(frozen=True)
class Grid:
    """The cells, centred on the sheet. Rows count from the top."""

    sheet: Paper
    tile: Paper
    rows: int
    columns: int

    @property
    def places(self) -> list[tuple[int, int]]:
        return list(product(range(self.rows), range(self.columns)))

    def cell(self, row: int, column: int) -> Box:
        width, height = (side - 2 * MARGIN_MM - OVERLAP_MM for side in self.tile)
        left = self.sheet.width / 2 + (column - self.columns / 2) * width
        top = self.sheet.height / 2 - (row - self.rows / 2) * height
        return Box(left, top - height, left + width, top)


def _tiles_spanned(sheet: Paper, tile: Paper) -> Array:
    """Across and down, with their fractions."""
    inked = frame_of(sheet).grown(_BEYOND_FRAME_MM - OVERLAP_MM / 2)
    return np.array([inked.width, inked.height]) / (np.array(tile) - 2 * MARGIN_MM - OVERLAP_MM)


def _grid(sheet: Paper, tile: Paper) -> Grid:
    columns, rows = map(math.ceil, _tiles_spanned(sheet, tile))
    return Grid(sheet, tile, rows, columns)


def _trimmed(sheet: Paper, tile: Paper) -> Grid:
    """For a slightly smaller sheet, if that saves a row or a column of tiles."""
    fewest = _grid(Paper(*(side * (1 - _MOST_TRIMMED) for side in sheet)), tile)
    while (over := _tiles_spanned(sheet, tile) > [fewest.columns, fewest.rows]).any():
        sheet = Paper(*(side - int(is_over) for side, is_over in zip(sheet, over, strict=True)))
    return _grid(sheet, tile)


def grid_for(sheet: Paper, tile_name: str) -> Grid:
    """The fewest tiles, and the size to lay the sheet out on. It needs no ink, so is quick.

    Tiles are turned if that saves some, unless their name says which way they lie.
    """
    tile = parse_paper(tile_name)
    size = f"{sheet.width:g} × {sheet.height:g} mm"
    if all(own <= other for own, other in zip(sorted(sheet), sorted(tile), strict=True)):
        raise InputError(
            f"a sheet of {size} fits on one tile. Choose larger paper, as in --paper A1, "
            "or leave out the tiles."
        )
    may_turn = not tile_name.strip().lower().endswith(("landscape", "portrait"))
    ways = [tile, Paper(tile.height, tile.width)][: 1 + may_turn]
    grid = min((_trimmed(sheet, way) for way in ways), key=lambda own: len(own.places))
    if len(grid.places) > MOST_TILES:
        raise InputError(
            f"a sheet of {size} needs {len(grid.places)} tiles, and {MOST_TILES} is the most. "
            "Use smaller paper or larger tiles."
        )
    return grid


def tiled(ink: Ink, paper: Paper) -> list[Ink]:
    """The assembly map, then the tiles row by row."""
    grid = _grid(ink.paper, paper)
    shapes = [*ink.shapes, _register_marks(ink, grid)]
    extents = [_extents(shape) for shape in shapes]
    pages = _assembly_map(ink, grid)
    for row, column in grid.places:
        window = grid.cell(row, column).grown(OVERLAP_MM / 2)
        shift = complex(MARGIN_MM - window.left, MARGIN_MM - window.bottom)
        page = Ink(paper, ink.title, colours=ink.colours)
        for shape, boxes in zip(shapes, extents, strict=True):
            page.shapes += [_mapped(part, 1, shift) for part in _clipped(shape, boxes, window)]
        page.labels += [part.moved(shift) for x in ink.labels for part in _cropped(x, window)]
        _draw_margins(page, grid, row, column)
        pages.append(page)
    return pages


def _name(row: int, column: int) -> str:
    letters = chr(ord("A") + row % 26) * (1 + row // 26)
    return f"{letters}{column + 1}"


def _mapped(shape: Stroke | Fill, scale: float, shift: complex) -> Stroke | Fill:
    if isinstance(shape, Fill):
        return replace(shape, outline=shape.outline * scale + shift)
    lines = [points * scale + shift for points in shape.lines]
    dash = tuple(length * scale for length in shape.dash)
    return replace(shape, lines=lines, width=shape.width * scale, dash=dash)


def _extents(shape: Stroke | Fill) -> Array:
    lines = shape.lines if isinstance(shape, Stroke) else [shape.outline]
    return np.array([bounds(points) for points in lines]).reshape(-1, 4)


def _clipped(shape: Stroke | Fill, boxes: Array, window: Box) -> Iterator[Stroke | Fill]:
    near = np.flatnonzero(overlapping(boxes, window)).tolist()
    if isinstance(shape, Fill):
        if near and len(outline := _clip_outline(shape.outline, window)) > 2:
            yield replace(shape, outline=outline)
        return
    lines: list[Array] = []
    for index in near:
        whole = window.holds(Box(*boxes[index]))
        lines += [shape.lines[index]] if whole else _clip_line(shape.lines[index], window)
    if lines:
        yield replace(shape, lines=lines)


def _depths(points: Array, window: Box) -> Array:
    """How far each point lies inside each side of the window."""
    x, y = points.real, points.imag
    return np.array([x - window.left, window.right - x, y - window.bottom, window.top - y])


def _clip_line(points: Array, window: Box) -> list[Array]:
    depths = _depths(points, window)
    before, after = depths[:, :-1], depths[:, 1:]
    with np.errstate(all="ignore"):
        share = before / (before - after)
    enters = np.where(before < 0, np.where(after < 0, 1, share), 0).max(axis=0)
    leaves = np.where(after < 0, np.where(before < 0, 0, share), 1).min(axis=0)
    runs: list[list[complex]] = []
    for index in np.flatnonzero(enters < leaves):
        start, step = points[index], points[index + 1] - points[index]
        if not runs or abs(runs[-1][-1] - (start + enters[index] * step)) > 1e-9:
            runs.append([start + enters[index] * step])
        runs[-1].append(start + leaves[index] * step)
    return [np.array(run) for run in runs]


def _clip_outline(points: Array, window: Box) -> Array:
    for side in range(4):
        depths, kept = _depths(points, window)[side], []
        for index in range(len(points)):
            before, after = depths[index - 1], depths[index]
            if (before < 0) != (after < 0):
                step = points[index] - points[index - 1]
                kept.append(points[index - 1] + step * before / (before - after))
            if after >= 0:
                kept.append(points[index])
        points = np.array(kept, complex)
    return points


def _cropped(label: Label, window: Box) -> Iterator[Label]:
    """A label across a seam keeps the whole characters that reach into the cell.

    Both tiles set them one by one, so that kerning cannot shift one half against the other.
    """
    cell = window.grown(-OVERLAP_MM / 2)
    if cell.holds(label.box) or not overlapping(np.array([label.box]), cell)[0]:
        if window.holds(label.box):
            yield label
        return
    runs: list[Run] = []
    for run in label.runs:
        pen = run.at
        for character in run.text:
            advance, *sides = (length * run.size for length in glyph(run.font, character))
            box = Box(*sides).moved(pen)
            if window.holds(box) or overlapping(np.array([box]), cell)[0]:
                runs.append(run._replace(text=character, at=pen))
            pen += advance
    low, high = [window.left, window.bottom] * 2, [window.right, window.top] * 2
    box, *rules = (Box(*np.clip(box, low, high)) for box in (label.box, *label.rules))
    yield replace(label, runs=tuple(runs), box=box, rules=tuple(rules))


def _register_marks(ink: Ink, grid: Grid) -> Stroke:
    """Two marks on each seam, as far apart as the free space allows."""
    lines = Segments(x for shape in ink.shapes if isinstance(shape, Stroke) for x in shape.lines)
    labels = np.array([label.box for label in ink.labels]).reshape(-1, 4)

    def crowding(at: complex) -> int:
        box = Box(at.real, at.imag, at.real, at.imag).grown(_MARK_MM + 1)
        return 2 * int(overlapping(labels, box).any()) + lines.touch(box)

    marks = []
    for row, column in grid.places:
        cell = grid.cell(row, column)
        corner = complex(cell.left, cell.top)
        for seam in ([cell.width] if row > 0 else []) + ([-1j * cell.height] if column > 0 else []):
            for shares in (np.linspace(0.08, 0.4, 9), np.linspace(0.92, 0.6, 9)):
                at = min(corner + shares * seam, key=crowding)
                arms = [segment(at - arm, at + arm) for arm in (_MARK_MM, 1j * _MARK_MM)]
                marks += [*arms, circle(at, 0.6 * _MARK_MM)]
    return Stroke(marks, 0.2, grey=_MARK_GREY)


def _draw_margins(page: Ink, grid: Grid, row: int, column: int) -> None:
    window = Box(0, 0, *page.paper).grown(-MARGIN_MM)
    cell = window.grown(-OVERLAP_MM / 2)
    cuts = []
    if column:
        starts = (complex(cell.left, y) for y in (0, window.top))
        cuts += [segment(start, start + MARGIN_MM * 1j) for start in starts]
    if row:
        starts = (complex(x, cell.top) for x in (0, window.right))
        cuts += [segment(start, start + MARGIN_MM) for start in starts]
    page.shapes.append(Stroke(cuts, 0.15))

    start, end, level = cell.left + 3, cell.right, 5.3
    page.labels.append(line(_name(row, column), 9, "bold").moved(complex(start, level)))
    count = f"tile {row * grid.columns + column + 1} of {grid.rows * grid.columns}"
    words = f"{count} · {literal(page.title)}"
    while (title := line(words, 7.5)).box.width > end - start - 12:
        words = f"{words[:-5]}…"
    page.labels.append(title.moved(complex(start + 12, level)))
    laid = [f"the left edge and lay it on {_name(row, column - 1)}"] if column > 0 else []
    laid += [f"the top edge and lay it on {_name(row - 1, column)}"] if row > 0 else []
    advice = f"Trim {'; trim '.join(laid)}." if laid else "Start with this tile. Do not trim it."
    note = fitted(advice, 7.5, end - start, "italic")
    page.labels.append(note.moved(complex(start, page.paper.height - level - 1.7)))


def _assembly_map(ink: Ink, grid: Grid) -> list[Ink]:
    prose = Prose(grid.tile, "Assembly map")
    prose.text(
        f"{literal(ink.title)}: {ink.paper.width:g} × {ink.paper.height:g} mm, on "
        f"{grid.rows * grid.columns} tiles, {grid.columns} across and {grid.rows} down. "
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
    start = complex(prose.box.centre.real - 50, prose.level)
    ticks = [segment(start + x, start + x + (1j if x % 50 else 2j)) for x in range(0, 101, 10)]
    prose.ink.shapes.append(Stroke([segment(start, start + 100), *ticks], 0.18))
    prose.space(6)

    area = prose.block(max(prose.level - prose.box.bottom, 40))
    first, last = grid.cell(0, 0), grid.cell(grid.rows - 1, grid.columns - 1)
    whole = Box(first.left, last.bottom, last.right, first.top)
    scale = min(area.width / whole.width, area.height / whole.height)
    shift = area.centre - scale * whole.centre
    prose.ink.colours = ink.colours
    for shape in ink.shapes:
        small = _mapped(shape, scale, shift)
        prose.ink.shapes.append(replace(small, grey=max(small.grey, 0.45)))
    for place in grid.places:
        cell = Box(*(scale * side for side in grid.cell(*place))).moved(shift)
        prose.ink.shapes.append(Stroke([rectangle(cell)], 0.25))
        name = fitted(_name(*place), 12, 0.5 * cell.width, "bold").placed(cell.centre)
        prose.ink.labels.append(replace(name, backed=True))
    return prose.pages
