"""What the book's lists say. `contents.py` sets them."""

from collections.abc import Mapping
from dataclasses import dataclass

from nomograms._books.atlas import chapters, tables
from nomograms._books.atlas.chapters import Section, section_tab
from nomograms._books.atlas.contents import Entry, Row, chapter_opening, task_list
from nomograms._books.atlas.floor_sketches import plan
from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.volume import Pages, Volume
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, find, plates_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure
from nomograms._concrete.shared import sketches
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.sketch import Area, Sketch
from nomograms._sheet.ink import Ink

_BARS_OF_ALL_SIZES = (
    Area(sketches.box(-4, -1, 9, 1), 1.0),  # white, to keep them small
    *(Area(sketches.ring(1.3 * step, 0.2 + 0.08 * step), 0.0) for step in range(5)),
)
_BESIDES = {
    "following": "How to follow a procedure",
    "primer": "How to read a nomogram",
    "symbols": "Symbols",
    "second part": "Part\u00a02: other tasks",
    "index": "Index",
}


def plate_title(name: str, lang: str) -> str:
    plate = find(name)
    return Language(lang).either(plate.title, plate.title_zh)


@dataclass(frozen=True)
class Listings:
    edition: Edition
    volume: Volume
    texts: Mapping[str, ProcedureText]
    pages: Pages

    def tasks(self, first: int) -> list[Ink]:
        """The way into the book. The second part of a whole atlas has a list of its own."""
        say = Language(self.edition.lang)
        rows = [self._section(section) for section in chapters.SECTIONS]
        if self.edition.groups:
            rows += self._chapters()
        rows += [
            self._row(chapters.TABLES, tables.TITLES, _BARS_OF_ALL_SIZES),
            self._row(
                chapters.FLOOR, {"floor": "Its slab, beam, stirrups and column"}, plan("", "")
            ),
            self._row(chapters.BESIDES, _BESIDES, ()),
        ]
        if self.edition.handbook:
            advice = say(
                "This handbook is Part\u00a01 of a larger atlas, so its numbers jump. "
                "Part\u00a02, with the rarer tasks and plates, is not bound here."
            )
        else:
            advice = say(
                "Find your member and your task, and turn to its page. The numbers are "
                "the chapters of Part\u00a02, so they jump."
            )
        rows = [row for row in rows if row.entries or row.chapter]
        return task_list(self.edition, say("What do you want to do?"), advice, rows, first)

    def second_part(self, first: int) -> list[Ink]:
        say = Language(self.edition.lang)
        advice = say(
            "Each chapter opens with a list of its plates, and has a grey tab with its number."
        )
        return task_list(
            self.edition, say("Part\u00a02: other tasks"), advice, self._chapters(), first
        )

    def chapter(self, group: str) -> list[Ink]:
        tasks = [self._task(held) for held in self.volume.procedures if held.group == group]
        plates = []
        for plate in plates_of(group):
            number = number_of(plate.name)
            if number in self.pages.of:
                title = plate_title(plate.name, self.edition.lang)
                plates.append(Entry(number, title, self.pages.of[number]))
        return chapter_opening(self.edition, group, tasks, plates)

    def _task(self, procedure: Procedure) -> Entry:
        number = procedure.number
        return Entry(number, self.texts[number].title, self.pages.of[number])

    def _section(self, section: Section) -> Row:
        lang = self.edition.lang
        tasks = [self._task(procedure) for procedure in section.among(self.volume.everyday)]
        sketch = self.texts[tasks[0].number].sketch if tasks else ()
        return Row(Language(lang)(section.title), sketch, tasks, section_tab(section, lang))

    def _row(self, section: Section, titles: Mapping[str, str], sketch: Sketch) -> Row:
        say, pages = Language(self.edition.lang), self.pages.of
        entries = [
            Entry("", say(title), pages[name]) for name, title in titles.items() if name in pages
        ]
        return Row(say(section.title), sketch, entries, section_tab(section, say.code))

    def _chapters(self) -> list[Row]:
        say, rows = Language(self.edition.lang), []
        for name, group in GROUPS.items():
            if name in self.pages.of:
                chapter = Entry(str(group.number), say(group.title), self.pages.of[name])
                tasks = [self._task(held) for held in self.volume.others if held.group == name]
                rows.append(Row("", plates_of(name)[0].sketch, tasks, chapter=chapter))
        return rows
