"""Finding the references in finished pages, to make links of them."""

import re
from collections.abc import Iterator

from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Ink, Link
from nomograms._sheet.typeset import line

_NAMED = r"(?:(?:Plate|Procedure|圖|程序)\u00a0[\d.]+[A-Z]?(?: “[^”]*”|「[^」]*」)? ?)?"
_PAGE = (
    r"\(p\.\u00a0(\d+)\)",
    r"page\u00a0(\d+)",
    r"\$\\mathbf\{Page\\ (\d+)(?:,\\ opposite)?\.\}\$",
    r"（?第\s(\d+)\s頁）?",
)
_REFERENCE = re.compile(f"{_NAMED}(?:{'|'.join(_PAGE)})")


def links_on(ink: Ink) -> Iterator[Link]:
    for label in ink.labels:
        for found in _REFERENCE.finditer(label.markup):
            style: Style = "bold" if "Bol" in label.runs[-1].font else "roman"
            left, right = (
                label.box.left + line(label.markup[:end], label.points, style).box.right
                for end in found.span()
            )
            page = int(next(filter(None, found.groups())))
            yield Link(label.box._replace(left=left, right=right), page - 1)
