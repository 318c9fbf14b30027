"""A static site of the problems and plates, or a Markdown index with small previews."""

from nomograms._books.gallery.building import build, preview

__all__ = ["build", "preview"]
