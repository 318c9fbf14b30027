"""How many tiles a sheet takes, and which part of it each one shows."""

import math
from dataclasses import dataclass
from itertools import product

from nomograms._engine.layout.page import Box, frame_of
from nomograms._engine.layout.paper import Paper, parse_paper
from nomograms._support.errors import InputError

MOST_TILES = 100
MARGIN_MM = 8.0  # holds the labels, and the edge that printers cannot reach
OVERLAP_MM = 6.0
_MOST_TRIMMED = 0.06  # of a side, to save a row or a column of tiles
_BEYOND_FRAME_MM = 1.5


@dataclass(frozen=True)
class Grid:
    """The cells, centred on the sheet. Rows count from the top."""

    sheet: Paper
    tile: Paper
    rows: int
    columns: int

    @classmethod
    def covering(cls, sheet: Paper, tile: Paper) -> "Grid":
        """The fewest cells that show the sheet's frame. The outer ones show their overlap too."""
        needed = frame_of(sheet).grown(_BEYOND_FRAME_MM - OVERLAP_MM / 2)
        width, height = _cell_size(tile)
        return cls(sheet, tile, math.ceil(needed.height / height), math.ceil(needed.width / width))

    @property
    def count(self) -> int:
        return self.rows * self.columns

    @property
    def places(self) -> list[tuple[int, int]]:
        return list(product(range(self.rows), range(self.columns)))

    def cell(self, row: int, column: int) -> Box:
        width, height = _cell_size(self.tile)
        left = self.sheet.width / 2 + (column - self.columns / 2) * width
        top = self.sheet.height / 2 - (row - self.rows / 2) * height
        return Box(left, top - height, left + width, top)


def _cell_size(tile: Paper) -> tuple[float, float]:
    return tile.width - 2 * MARGIN_MM - OVERLAP_MM, tile.height - 2 * MARGIN_MM - OVERLAP_MM


def grid_for(sheet: Paper, tile_name: str) -> Grid:
    """The fewest tiles, and the size to lay the sheet out on. It needs no ink, so is quick.

    Tiles are turned if that saves some, unless their name says which way they lie.
    """
    tile = parse_paper(tile_name)
    size = f"{sheet.width:g} × {sheet.height:g} mm"
    if min(sheet) <= min(tile) and max(sheet) <= max(tile):
        raise InputError(
            f"a sheet of {size} fits on one tile. Choose larger paper, as in --paper A1, "
            "or leave out the tiles."
        )
    grid = _trimmed(sheet, tile)
    if not tile_name.strip().lower().endswith(("landscape", "portrait")):
        turned = _trimmed(sheet, Paper(tile.height, tile.width))
        if turned.count < grid.count:
            grid = turned
    if grid.count > MOST_TILES:
        raise InputError(
            f"a sheet of {size} needs {grid.count} tiles, and {MOST_TILES} is the most. "
            "Use smaller paper or larger tiles."
        )
    return grid


def _trimmed(sheet: Paper, tile: Paper) -> Grid:
    """For a slightly smaller sheet, if that saves a row or a column of tiles.

    Each side loses a millimetre at a time, until it takes as few as the greatest trim would.
    """
    fewest = Grid.covering(Paper(*(side * (1 - _MOST_TRIMMED) for side in sheet)), tile)
    grid = Grid.covering(sheet, tile)
    while grid.columns > fewest.columns or grid.rows > fewest.rows:
        width, height = grid.sheet
        if grid.columns > fewest.columns:
            width -= 1
        if grid.rows > fewest.rows:
            height -= 1
        grid = Grid.covering(Paper(width, height), tile)
    return grid
