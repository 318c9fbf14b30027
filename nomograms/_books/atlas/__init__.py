"""The book of plates, and one problem's pack of pocket cards."""

from nomograms._books.atlas.binding import atlas
from nomograms._books.atlas.cards import pack

__all__ = ["atlas", "pack"]
