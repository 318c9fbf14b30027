"""Cards side by side on sheets, with marks to cut by."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from nomograms._engine.layout.paper import Paper
from nomograms._sheet.ink import Fill, Ink, Stroke, segment
from nomograms._support.errors import InputError

_MARK_MM = 12  # long enough to show inside the edge that a printer leaves blank


def corners(card: Paper, sheet: Paper) -> list[complex]:
    """The lower left corner of each card, in the order of reading."""
    columns, rows = (int(whole // part) for whole, part in zip(sheet, card, strict=True))
    if columns * rows < 2:
        raise InputError(
            f"a sheet of {sheet.width:g} × {sheet.height:g} mm holds fewer than two cards. "
            "Use --on A4."
        )
    left, top = (sheet.width - columns * card.width) / 2, (sheet.height + rows * card.height) / 2
    return [
        complex(left + column * card.width, top - (row + 1) * card.height)
        for row, column in product(range(rows), range(columns))
    ]


def imposed(cards: Sequence[Ink], sheet: Paper) -> list[Ink]:
    places = corners(cards[0].paper, sheet)
    pages = []
    for start in range(0, len(cards), len(places)):
        page = Ink(sheet, cards[0].title)
        for card, at in zip(cards[start : start + len(places)], places, strict=False):
            page.shapes += [_moved(shape, at) for shape in [*card.shapes, _cut_marks(card.paper)]]
            page.colours = card.colours or page.colours
            page.labels += [label.moved(at) for label in card.labels]
        pages.append(page)
    return pages


def _moved(shape: Stroke | Fill, by: complex) -> Stroke | Fill:
    if isinstance(shape, Fill):
        return replace(shape, outline=shape.outline + by)
    return replace(shape, lines=[points + by for points in shape.lines])


def _cut_marks(card: Paper) -> Stroke:
    lines = [
        segment(complex(x, y), complex(x, y) + _MARK_MM * inwards)
        for x, y in product((0, card.width), (0, card.height))
        for inwards in (-1 if x else 1, -1j if y else 1j)
    ]
    return Stroke(lines, 0.12, grey=0.35)
