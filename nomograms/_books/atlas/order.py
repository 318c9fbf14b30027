"""Which page holds what.

A procedure starts on a left-hand page, and the plates of its steps follow it, with its example.
A right-hand page that this leaves over goes to another plate, or to a form. The pages refer to one
another, so the book is set again until the numbers that it prints are its own.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from nomograms._books.atlas import chapters, front, tables
from nomograms._books.atlas.chapters import chapter_tab, section_tab
from nomograms._books.atlas.floor import Floor, design_floor
from nomograms._books.atlas.floor_pages import floor_pages
from nomograms._books.atlas.form import form
from nomograms._books.atlas.index import index
from nomograms._books.atlas.listings import Listings, plate_title
from nomograms._books.atlas.margins import Tab, is_left_hand
from nomograms._books.atlas.plate_page import head_for_steps, head_for_users
from nomograms._books.atlas.primer import primer
from nomograms._books.atlas.procedure_page import procedure_pages
from nomograms._books.atlas.procedures import ProcedureText, write
from nomograms._books.atlas.volume import Pages, Volume, named_in, volume_of
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, group_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._render.pdf import Bookmark
from nomograms._routes.outline import parts_of, plates_of
from nomograms._routes.route import Read
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

_MOST_SETTINGS = 8
_LIKELY_PAGE = 87  # of everything, at first
_MATTER = ("following", "primer", "symbols", "floor", "index")


class Leaf(NamedTuple):
    """A page of text, or a plate that is yet to be drawn."""

    head: str
    tab: Tab | None
    ink: Ink | None = None
    plate: str = ""
    procedure: ProcedureText | None = None  # whose steps the plate bears


class Setting(NamedTuple):
    leaves: list[Leaf]
    bookmarks: list[Bookmark]
    pages: Pages


def set_book(edition: Edition) -> Setting:
    volume = volume_of(edition)
    numbers = [procedure.number for procedure in volume.procedures]
    texts = dict(zip(numbers, each(partial(write, edition), numbers, "Measuring"), strict=True))
    floor = design_floor(edition, texts) if volume.everyday else None
    plates = [
        *volume.plates,
        *(name for held in volume.procedures for name in plates_of(held.route)),
    ]
    groups = set(map(group_of, volume.plates))
    guess = dict.fromkeys(
        [*numbers, *map(number_of, plates), *tables.TITLES, *groups, *_MATTER], _LIKELY_PAGE
    )
    pages = Pages(guess, edition.lang, {}, not volume.is_extract, edition.handbook)
    for _ in range(_MOST_SETTINGS):
        setting = _Setter(edition, volume, texts, pages).set(floor)
        if setting.pages == pages:
            return setting
        pages = setting.pages
    raise InputError("the atlas's page numbers do not settle on this paper. Use another size.")


def _main_plates(procedure: Procedure) -> list[str]:
    return plates_of(procedure.route, main_way=True)


def _needed_plates(procedure: Procedure) -> list[str]:
    """All that it reads: in its paragraphs too, and off the scales of its steps."""
    readings = (part for part in parts_of(procedure.route) if isinstance(part, Read))
    return [name for reading in readings for name in reading.plates.split()]


def _further_plates(procedure: Procedure) -> list[str]:
    """Those that it reads or names, other than the plates of its steps."""
    names = [*_needed_plates(procedure), *named_in(procedure.route, "plate")]
    return [name for name in dict.fromkeys(names) if name not in _main_plates(procedure)]


class _Setter:
    """Sets the book once, citing the `pages` of the last setting."""

    def __init__(
        self, edition: Edition, volume: Volume, texts: Mapping[str, ProcedureText], pages: Pages
    ) -> None:
        self._edition, self._volume, self._texts, self._pages = edition, volume, texts, pages
        self._say = Language(edition.lang)
        self._listings = Listings(edition, volume, texts, pages)
        self._leaves: list[Leaf] = []
        self._places: dict[str, int] = {}
        self._behind: dict[str, dict[str, int]] = {}
        self._bookmarks: list[Bookmark] = []
        self._under: list[Bookmark] = []  # those of the present section or chapter
        self._tab: Tab | None = None
        self._users: dict[str, list[str]] = {}  # by plate, the procedures that send a reader to it
        for procedure in volume.procedures:
            for name in _further_plates(procedure):
                self._users.setdefault(name, []).append(procedure.number)

    def set(self, floor: Floor | None) -> Setting:
        volume = self._volume
        if volume.is_extract:
            self._set_extract()
        else:
            self._set_front()
            if volume.everyday:
                self._set_first_part(floor)
            self._set_second_part()
            if not volume.everyday:
                self._set_tables(tables.TITLES)
            self._add_matter("index", index(self._edition, self._texts, self._pages))
        pages = replace(self._pages, of=self._places, behind=self._behind)
        return Setting(self._leaves, self._bookmarks, pages)

    # The parts of a book

    def _set_extract(self) -> None:
        procedures = self._volume.procedures
        for procedure in procedures:
            self._add_procedure(procedure)
        self._add_plates(self._unprinted(self._volume.plates))
        self._bookmarks = self._under
        named = {name for procedure in procedures for name in named_in(procedure.route, "page")}
        self._set_tables([name for name in tables.TITLES if name in named])

    def _set_front(self) -> None:
        edition, volume = self._edition, self._volume
        self._leaves.append(Leaf("", None, front.title_page(edition, volume)))
        self._add_matter("tasks", self._listings.tasks(len(self._leaves)))
        if volume.procedures:
            self._add_matter("following", front.following(edition, volume))
        self._add_matter("primer", primer(edition.paper, edition.lang))
        if listed := volume.everyday or volume.others:
            texts = [self._texts[procedure.number] for procedure in listed]
            self._add_matter("symbols", front.symbols(edition, texts))

    def _set_first_part(self, floor: Floor | None) -> None:
        everyday = self._volume.everyday
        bearing_steps = {name for procedure in everyday for name in _main_plates(procedure)}

        def left_to_print(names: Iterable[str]) -> list[str]:
            return self._unprinted(name for name in names if name not in bearing_steps)

        self._turn_to_left(everyday[0], [])
        for section in chapters.SECTIONS:
            procedures = section.among(everyday)
            if procedures:
                self._open(self._say(section.title), section_tab(section, self._edition.lang))
            for procedure in procedures:
                is_first = procedure == procedures[0]
                self._add_procedure(procedure, self._say(section.opening) if is_first else "")
                self._add_plates(left_to_print(_needed_plates(procedure)))
                self._turn_to_left(procedure, left_to_print(_further_plates(procedure)))
        self._set_tables(tables.TITLES)
        if floor:
            title = self._say(chapters.FLOOR.title)
            self._open(title, section_tab(chapters.FLOOR, self._edition.lang))
            self._add_text("floor", floor_pages(self._edition, floor, self._pages), title)

    def _set_tables(self, names: Iterable[str]) -> None:
        title = self._say(chapters.TABLES.title)
        for count, name in enumerate(names):
            if not count:
                has_tab = self._volume.everyday
                self._open(
                    title, section_tab(chapters.TABLES, self._edition.lang) if has_tab else None
                )
            self._add_text(name, tables.table(self._edition, name), title)

    def _set_second_part(self) -> None:
        volume = self._volume
        bearing_steps = {name for procedure in volume.others for name in _main_plates(procedure)}
        rest = self._unprinted(name for name in volume.plates if name not in bearing_steps)
        if not (self._edition.groups or self._edition.handbook):
            self._add_matter("second part", self._listings.second_part(len(self._leaves)))
        for group in GROUPS:
            procedures = [procedure for procedure in volume.others if procedure.group == group]
            plates = [name for name in rest if group_of(name) == group]
            is_chosen = group in (self._edition.groups or GROUPS) and not self._edition.handbook
            if procedures or plates or is_chosen:
                self._set_chapter(group, procedures, plates)

    def _set_chapter(
        self, group: str, procedures: Sequence[Procedure], rest: Sequence[str]
    ) -> None:
        """The `rest` are its plates that bear no procedure's steps."""
        say = self._say
        self._open(f"{GROUPS[group].number} {say(GROUPS[group].title)}", chapter_tab(group))
        self._places[group] = len(self._leaves)
        head = say("Part\u00a02, chapter\u00a0{}", GROUPS[group].number)
        self._leaves += [Leaf(head, self._tab, ink) for ink in self._listings.chapter(group)]
        last = None
        for procedure in procedures:
            if _main_plates(procedure) or len(self._procedure_pages(procedure)) > 1:
                near = [name for name in _further_plates(last or procedure) if name in rest]
                self._turn_to_left(last or procedure, self._unprinted([*near, *rest]))
            self._add_procedure(procedure)
            last = procedure
        self._add_plates(self._unprinted(rest))

    # Adding pages

    def _open(self, title: str, tab: Tab | None) -> None:
        """Start a section or a chapter."""
        self._tab, self._under = tab, []
        self._bookmarks.append(Bookmark(plain(title), len(self._leaves), self._under))

    def _add_matter(self, name: str, inks: Sequence[Ink]) -> None:
        """Front or back matter, which is a section of its own."""
        self._open(inks[0].title, None)
        self._places[name] = len(self._leaves)
        self._leaves += [Leaf(inks[0].title, None, ink) for ink in inks]

    def _add_text(self, name: str, inks: Sequence[Ink], head: str, number: str = "") -> None:
        self._places[name] = len(self._leaves)
        self._under.append(Bookmark(f"{number} {inks[0].title}".strip(), len(self._leaves)))
        self._leaves += [Leaf(head, self._tab, ink) for ink in inks]

    def _procedure_pages(self, procedure: Procedure, opening: str = "") -> list[Ink]:
        text, near = self._texts[procedure.number], self._pages.seen_from(procedure.number)
        return procedure_pages(self._edition.paper, text, near, len(self._leaves), opening)

    def _head(self, procedure: Procedure) -> str:
        return self._say("Procedure\u00a0{}", procedure.number)

    def _add_procedure(self, procedure: Procedure, opening: str = "") -> None:
        number, text = procedure.number, self._texts[procedure.number]
        self._add_text(
            number, self._procedure_pages(procedure, opening), self._head(procedure), number
        )
        self._behind[number] = {}
        for name in _main_plates(procedure):
            self._behind[number][number_of(name)] = len(self._leaves)
            head = head_for_steps(name, text, self._pages.seen_from(number))
            self._add_plate(Leaf(head, self._tab, plate=name, procedure=text))

    def _add_plates(self, names: Iterable[str]) -> None:
        """With their own examples."""
        for name in names:
            chapter = self._say(GROUPS[group_of(name)].title)
            head = head_for_users(chapter, self._users.get(name, []), self._pages)
            self._add_plate(Leaf(head, self._tab, plate=name))

    def _add_plate(self, leaf: Leaf) -> None:
        number, title = number_of(leaf.plate), plate_title(leaf.plate, self._edition.lang)
        self._places.setdefault(number, len(self._leaves))
        self._under.append(Bookmark(f"{number} {plain(title)}", len(self._leaves)))
        self._leaves.append(leaf)

    def _turn_to_left(self, procedure: Procedure, plates: Sequence[str]) -> None:
        """Fill a right-hand page with the first of these plates, or a form for the procedure."""
        if is_left_hand(len(self._leaves)):
            return
        if plates:
            self._add_plates(plates[:1])
        else:
            ink = form(self._edition.paper, self._texts[procedure.number], self._pages)
            self._leaves.append(Leaf(self._head(procedure), self._tab, ink))

    def _unprinted(self, plates: Iterable[str]) -> list[str]:
        return [name for name in dict.fromkeys(plates) if number_of(name) not in self._places]
