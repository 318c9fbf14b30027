"""The book of procedures and plates, a procedure's pack of pocket cards, and a wall sheet.

`volume.py` says what a book holds, `order.py` on which page, and `binding.py` prints it.
"""

from nomograms._books.atlas.binding import atlas
from nomograms._books.atlas.cards import pack
from nomograms._books.atlas.wall import wall

__all__ = ["atlas", "pack", "wall"]
