"""A large sheet split over office pages.

The sheet is cut into cells. A tile prints its cell and half the overlap on every side, so a seam
runs along the middle of the strip that two neighbours share. The blank paper outside the sheet's
frame needs no tile.
"""

from nomograms._engine.layout.paper import Paper
from nomograms._render.tiles.assembly import assembly_map, draw_margins, register_marks
from nomograms._render.tiles.clipping import clipped, cropped, extents
from nomograms._render.tiles.grid import MARGIN_MM, OVERLAP_MM, Grid, grid_for
from nomograms._sheet.ink import Ink, mapped

__all__ = ["MARGIN_MM", "OVERLAP_MM", "grid_for", "tiled"]


def tiled(ink: Ink, paper: Paper) -> list[Ink]:
    """The assembly map, then the tiles row by row."""
    grid = Grid.covering(ink.paper, paper)
    shapes = [*ink.shapes, register_marks(ink, grid)]
    shapes_extents = [extents(shape) for shape in shapes]
    pages = assembly_map(ink, grid)
    for row, column in grid.places:
        window = grid.cell(row, column).grown(OVERLAP_MM / 2)
        shift = complex(MARGIN_MM - window.left, MARGIN_MM - window.bottom)
        page = Ink(paper, ink.title, colours=ink.colours)
        for shape, boxes in zip(shapes, shapes_extents, strict=True):
            if part := clipped(shape, boxes, window):
                page.shapes.append(mapped(part, 1, shift))
        for label in ink.labels:
            if shown := cropped(label, window):
                page.labels.append(shown.moved(shift))
        draw_margins(page, grid, row, column)
        pages.append(page)
    return pages
