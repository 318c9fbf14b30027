"""The lists by which a reader finds a page: of the tasks, and of what one chapter holds."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from nomograms._books.atlas.chapters import OPENINGS
from nomograms._books.atlas.margins import Tab, draw_tab
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, plates_of
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.sketch import Arrow, Line, Note, Shape, Sketch
from nomograms._engine.layout.page import Box
from nomograms._sheet.ink import Ink
from nomograms._sheet.sketches import draw_sketch

_SKETCH_MM, _NUMBER_MM, _PAD_MM = 40, 11, 1.6
_LEAST_ROW_MM = 18


class Entry(NamedTuple):
    number: str
    title: str
    page: int


class Row(NamedTuple):
    """Of a task list: one kind of member."""

    title: str
    sketch: Sketch
    entries: Sequence[Entry]
    tab: Tab | None = None
    chapter: Entry | None = None  # in place of the title, where it has a page of its own


def task_list(
    edition: Edition, title: str, advice: str, rows: Sequence[Row], first: int
) -> list[Ink]:
    """Rows stand level with their thumb tabs, if they all fit. `first` is its own page."""
    return well_filled(partial(_set_tasks, edition, title, advice, rows, first))


def _set_tasks(
    edition: Edition, title: str, advice: str, rows: Sequence[Row], first: int, scale: float
) -> Text:
    text = Text(edition.paper, title, scale)
    text.text(advice, 9.5)
    pad = _PAD_MM * text.zoom
    pieces = [_piece(text, row) for row in rows]
    heights = [text.height_of(piece) + 2 * pad for piece in pieces]
    bands = [row.tab.band(edition.paper) for row in rows if row.tab]
    is_level = len(bands) == len(rows) and max(heights) <= bands[0].height
    text.level = min(text.level - pad, bands[0].top) if is_level else text.level - pad
    for index, (row, piece, height) in enumerate(zip(rows, pieces, heights, strict=True)):
        if is_level and row.tab:
            box = bands[index]
            if row.tab.words:
                draw_tab(text.ink, first, row.tab)
        else:
            box = text.block(max(height, _LEAST_ROW_MM * text.zoom * bool(row.sketch)))
        text.level = box.top
        text.rule()
        text.level = box.bottom
        left = box.left + _SKETCH_MM * text.zoom
        text.put(piece, complex(left, box.top - pad))
        top = box.top - 1.3 * pad
        bottom = max(box.bottom + 1.3 * pad, top - _LEAST_ROW_MM * text.zoom)
        room = Box(box.left, bottom, left - 6 * text.zoom, top)
        draw_sketch(text.ink, _bare(row.sketch), room, 0.9 * text.zoom)
    return text


def _piece(text: Text, row: Row) -> Ink:
    width = text.box.width - _SKETCH_MM * text.zoom
    indent = _NUMBER_MM * text.zoom
    if row.chapter:
        number, title, page = row.chapter
        heading = text.leader(number, title, page, width, 10.5, indent, style="bold")
    else:
        heading = text.words(row.title, 11, "bold")
    if any(entry.number for entry in row.entries) or len(row.entries) <= 2:
        points = 9.5 if row.chapter else 10.5
        lines = [
            text.leader(*entry, width, points, indent * bool(entry.number)) for entry in row.entries
        ]
        return text.joined([heading, *lines])
    return text.joined([heading, _abreast(text, row.entries, width)])


def _abreast(text: Text, entries: Sequence[Entry], width: float) -> Ink:
    """In two columns."""
    narrow, half = (width - 8 * text.zoom) / 2, (len(entries) + 1) // 2
    both = Text(text.paper, "")
    for left, column in ((0.0, entries[:half]), (width - narrow, entries[half:])):
        both.put(text.joined([text.leader(*entry, narrow, 8.5) for entry in column]), left)
    return both.ink


def _bare(sketch: Sketch) -> Sketch:
    """Without its dimensions and lettering, for which a small one has no room."""
    kept: list[Shape] = []
    for shape in sketch:
        if isinstance(shape, Arrow) and shape.both_ends:
            if all(isinstance(last, Line) and last.style == "thin" for last in kept[-2:]):
                del kept[-2:]  # the lines between which it runs
        elif not isinstance(shape, Note):
            kept.append(shape)
    return tuple(kept)


def chapter_opening(
    edition: Edition, group: str, procedures: Sequence[Entry], plates: Sequence[Entry]
) -> list[Ink]:
    say = Language(edition.lang)

    def set_at(scale: float) -> Text:
        title = f"{GROUPS[group].number}\u2002\u2002{say(GROUPS[group].title)}"
        text = Text(edition.paper, title, scale)
        text.text(say(OPENINGS[group]), 10.5)
        is_short = len(procedures) + len(plates) < 25
        room = text.block((62 if is_short else 36) * text.zoom).grown(-3 * text.zoom)
        draw_sketch(
            text.ink, plates_of(group)[0].sketch, room, (1.4 if is_short else 1.1) * text.zoom
        )
        for heading, entries in ((say("Procedures"), procedures), (say("Plates"), plates)):
            if entries:
                text.heading(heading)
            for entry in entries:
                text.append(text.leader(*entry, text.box.width, 9.5, 12 * text.zoom))
        return text

    return well_filled(set_at, one_page=True)
