"""What stands in the margins of a page: its running head, its number and its thumb tab."""

from dataclasses import replace
from typing import NamedTuple

from nomograms._books.atlas.text_page import book_zoom, text_box
from nomograms._engine.layout.page import MM_PER_PT, Box, frame_of, zoom_of
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.typeset import fitted, line, stacked

_UNPRINTED_MM = 5.0  # at the edge of the paper, where an office printer does not reach
_ABOVE_TABS_MM = 17  # of the text, for a title
_TAB_MM = 7
_CLEAR_OF_FRAME_MM = 0.65


class Tab(NamedTuple):
    words: str
    slot: int  # from the top
    slots: int
    grey: float = 0.0

    def band(self, paper: Paper) -> Box:
        """Its height, across the text."""
        box = text_box(paper)
        top = box.top - _ABOVE_TABS_MM * book_zoom(paper)
        pitch = (top - box.bottom) / self.slots
        return box._replace(bottom=top - (self.slot + 1) * pitch, top=top - self.slot * pitch)


def is_left_hand(page: int) -> bool:
    """Pages are counted from 0, which is a right-hand one."""
    return page % 2 == 1


def head_text(ink: Ink, page: int, head: str) -> None:
    """The number at the outer edge and the head at the inner, over a rule."""
    box, zoom = text_box(ink.paper), book_zoom(ink.paper)
    level = box.top + 5 * zoom
    folio = line(str(page + 1), 11 * zoom, "bold")
    words = fitted(head, 9.5 * zoom, box.width - 15 * zoom, "italic")
    ink.labels += _at_both_ends(folio, words, page, box, level + 2 * zoom)
    ink.shapes.append(Stroke([segment(box.left, box.right) + 1j * level], 0.2 * zoom))


def head_plate(ink: Ink, page: int, head: str) -> None:
    """The same in breaks of the frame, as a plate fills its page."""
    zoom, frame = zoom_of(ink.paper), frame_of(ink.paper)
    between = frame.grown(-6 * zoom)
    folio = line(str(page + 1), 10 * zoom, "bold")
    words = fitted(head, 9 * zoom, between.width - 15 * zoom, "bold")
    for label in _at_both_ends(folio, words, page, between, frame.top - 1.5 * zoom):
        wider = label.box.grown(1.5 * zoom)
        gap = wider._replace(bottom=frame.top - 1.5 * zoom, top=frame.top + 0.5 * zoom)
        ink.shapes.append(Fill(rectangle(gap), 1.0))
        ink.labels.append(label)


def _at_both_ends(outer: Label, inner: Label, page: int, box: Box, baseline: float) -> list[Label]:
    left, right = (outer, inner) if is_left_hand(page) else (inner, outer)
    return [
        left.moved(complex(box.left, baseline)),
        right.moved(complex(box.right - right.box.right, baseline)),
    ]


def draw_tab(ink: Ink, page: int, tab: Tab, *, on_plate: bool = False) -> None:
    """Beside a plate's frame there is room only for a stripe."""
    zoom, band = book_zoom(ink.paper), tab.band(ink.paper)
    outer, inner = _UNPRINTED_MM, _UNPRINTED_MM + _TAB_MM * zoom
    if on_plate:
        inner = frame_of(ink.paper).left - _CLEAR_OF_FRAME_MM * zoom_of(ink.paper)
    if not is_left_hand(page):
        outer, inner = ink.paper.width - outer, ink.paper.width - inner
    gap = 0.4 * zoom
    box = Box(min(outer, inner), band.bottom + gap, max(outer, inner), band.top - gap)
    ink.shapes.append(Fill(rectangle(box), tab.grey))
    if not on_plate:
        labels = _lettering(tab.words, 9.5 * zoom, box)
        ink.labels += [replace(label, grey=1.0) for label in labels]


def _lettering(words: str, points: float, tab: Box) -> list[Label]:
    """A number stands upright, Chinese runs down the tab, and English up it."""
    if words.isdigit():
        return [line(words, points, "bold").placed(tab.centre)]
    if not words.isascii():
        size = min(points, 0.8 * tab.height / len(words) / MM_PER_PT)
        rows = stacked([line(sign, size, "bold") for sign in words], "centre", leading=1.1)
        return [row.moved(tab.centre - 0.5j * rows[-1].box.bottom) for row in rows]
    level = fitted(words, points, tab.height - 1, "bold")
    runs = tuple(run._replace(at=1j * run.at, is_turned=True) for run in level.runs)
    box = Box(-0.7 * level.points * MM_PER_PT, level.box.left, 0, level.box.right)
    return [replace(level, runs=runs, box=box).placed(tab.centre)]
