"""Finding the references in finished pages, to make links of them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nomograms._books.atlas.volume import Pages
from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import Ink
from nomograms._sheet.typeset import line

# A whole reference, or either end of one that a line breaks.
_REFERENCE = re.compile(
    r"(?:Plate|Procedure|圖|程序)\u00a0(?P<number>\d+(?:\.\d+|[A-Z]))"
    r"(?: “[^”]*”?|「[^」]*」?)?(?: \(p\.\u00a0\d+\)|（第\u00a0\d+\u00a0頁）)?"
    r"|(?:^[^“”]*” |^[^「」]*」)?(?:\(p\.|（第)\u00a0(?P<page>\d+)(?:\)|\u00a0頁）)"
)


class Link(NamedTuple):
    page: int
    box: Box
    target: int


def links_on(ink: Ink, index: int, pages: Pages) -> Iterator[Link]:
    for label in ink.labels:
        for found in _REFERENCE.finditer(label.markup):
            target = pages.of.get(found["number"]) if found["number"] else int(found["page"]) - 1
            if target is not None:
                left, right = (
                    label.box.left + line(label.markup[:end], label.points).box.right
                    for end in found.span()
                )
                yield Link(index, label.box._replace(left=left, right=right), target)
