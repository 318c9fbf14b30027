"""A whole procedure on one sheet: what is given, the plates in their order, and the steps.

The words take the room that they need, and the plates are laid out afresh for the rest. Each step
has an ink, which its lines, its values and their scales share. `words.py` sets the words as
`blocks.py`; `division.py` shares out the paper; `example.py` and `bands.py` run the example through
the plates; `sheet.py` draws them all.
"""

import re

from nomograms._books.atlas.wall.sheet import set_wall
from nomograms._books.edition import Edition
from nomograms._engine.layout.paper import Paper
from nomograms._render.pages import to_pdf
from nomograms._render.tiles import grid_for, tiled
from nomograms._support.errors import InputError

__all__ = ["paper_for", "set_wall", "wall"]

_SMALLEST = Paper(410, 580)  # about A2
_SAYS_WHICH_WAY = re.compile(r"portrait\s*$|^\s*\d", re.IGNORECASE)


def wall(edition: Edition, tile: str | None = None) -> bytes:
    paper = paper_for(edition)
    if not tile:
        return to_pdf([set_wall(edition, paper).ink])
    grid = grid_for(paper, tile)
    return to_pdf(tiled(set_wall(edition, grid.sheet).ink, grid.tile))


def paper_for(edition: Edition) -> Paper:
    """Paper that is only named lies on its side, as the plates stand in a row."""
    paper = edition.paper
    if min(paper) < min(_SMALLEST) or max(paper) < max(_SMALLEST):
        raise InputError(
            f"paper {edition.paper_name} is too small for a wall sheet. Use A2 or larger; "
            "--tile A4 prints it on office paper."
        )
    return paper if _SAYS_WHICH_WAY.search(edition.paper_name) else Paper(max(paper), min(paper))
