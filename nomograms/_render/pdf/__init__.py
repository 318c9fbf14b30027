"""PDF, written directly: a page is only lines and glyphs, and a book embeds each font once."""

from nomograms._render.pdf.document import Bookmark, to_pdf

__all__ = ["Bookmark", "to_pdf"]
