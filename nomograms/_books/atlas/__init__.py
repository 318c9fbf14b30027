"""The book of procedures and plates, and one problem's pack of pocket cards.

`volume.py` says what a book holds, `order.py` on which page, and `binding.py` prints it.
"""

from nomograms._books.atlas.binding import atlas
from nomograms._books.atlas.cards import pack

__all__ = ["atlas", "pack"]
