"""The order of the pages, and their binding into one PDF with bookmarks and links."""

import io
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject

from nomograms._books.atlas import front
from nomograms._books.atlas.appendix import appendix
from nomograms._books.atlas.front import Entry
from nomograms._books.atlas.index import index
from nomograms._books.atlas.links import Link, links_on
from nomograms._books.atlas.primer import primer
from nomograms._books.atlas.procedure_page import procedure_pages
from nomograms._books.atlas.procedures import ProcedureText, write
from nomograms._books.atlas.volume import Chapter, Pages, chapters
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, find
from nomograms._concrete.printing import citation, number_of
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._render.pages import to_pdf
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import set_folio
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

# Each gathering is a PDF with its own copy of the fonts. Larger ones make a smaller book, and
# more of them share the cores better.
_MOST_PAGES_IN_A_GATHERING = 12
_FEWEST_GATHERINGS = 6
_MOST_SETTINGS = 8


class Setting(NamedTuple):
    """The book, set with some guess at its own page numbers."""

    leaves: list[Ink | str]  # pages of text, and plates by name
    entries: list[Entry]
    links: list[Link]  # of the contents


def atlas(edition: Edition) -> bytes:
    setting, pages = set_book(edition)
    leaves = setting.leaves
    size = min(max(len(leaves) // _FEWEST_GATHERINGS, 1), _MOST_PAGES_IN_A_GATHERING)
    gatherings = [(leaves[i : i + size], i) for i in range(0, len(leaves), size)]
    printed = each(partial(_print, edition, pages), gatherings, "Drawing the atlas")
    parts, links = [], list(setting.links)
    for part, part_links in printed:
        parts.append(part)
        links += part_links
    return _bind(parts, setting.entries, links)


def set_book(edition: Edition) -> tuple[Setting, Pages]:
    """Set it again and again, until the page numbers that it prints are its own."""
    held = chapters(edition)
    numbers = [procedure.number for chapter in held for procedure in chapter.procedures]
    texts = dict(zip(numbers, each(partial(write, edition), numbers, "Measuring"), strict=True))
    plates = [number_of(name) for chapter in held for name in chapter.plates]
    pages, entries = Pages(dict.fromkeys([*numbers, *plates], 99), edition.lang), list[Entry]()
    for _ in range(_MOST_SETTINGS):
        setting = _set(edition, held, texts, pages, entries)
        if setting.entries == entries:
            return setting, pages
        entries = setting.entries
        pages = Pages({entry.number: entry.page for entry in entries if entry.number}, edition.lang)
    raise InputError("the atlas's page numbers do not settle on this paper. Use another size.")


def _set(
    edition: Edition,
    held: Sequence[Chapter],
    texts: Mapping[str, ProcedureText],
    pages: Pages,
    earlier: Sequence[Entry],
) -> Setting:
    say, book = Language(edition.lang), Setting([], [], [])

    def add(section: Sequence[Ink], number: str = "") -> None:
        if section:
            book.entries.append(Entry(number, section[0].title, len(book.leaves), not number))
            book.leaves.extend(section)

    if not (edition.problem or edition.procedure):
        book.leaves.append(front.title_page(edition, held))
        add(front.which_problem(edition, held, pages))
        add(front.assumptions(edition, held))
        add(primer(edition.paper, edition.lang))
        contents, links = front.contents(edition, earlier)
        book.links.extend(link._replace(page=len(book.leaves) + link.page) for link in links)
        add(contents)
    for chapter in held:
        group, first = GROUPS[chapter.group], len(book.leaves)
        book.entries.append(Entry(str(group.number), say.both(group.title), first, True))
        for procedure in chapter.procedures:
            page = len(book.leaves)
            book.entries.append(Entry(procedure.number, say(procedure.route.title), page))
            book.leaves.extend(procedure_pages(edition.paper, texts[procedure.number], pages, page))
        for plate in map(find, chapter.plates):
            chinese = f"\u2002{plate.title_zh}" if edition.lang == "zh" else ""
            book.entries.append(
                Entry(number_of(plate.name), plate.title + chinese, len(book.leaves))
            )
            book.leaves.append(plate.name)
    if not (edition.problem or edition.procedure):
        book.entries.append(Entry("", titled("Appendix", edition.lang), len(book.leaves), True))
        for number, table in enumerate(appendix(edition).values(), 1):
            add(table, f"A.{number}")
        add(index(edition, held, pages))
    return book


def _print(
    edition: Edition, pages: Pages, gathering: tuple[Sequence[Ink | str], int]
) -> tuple[bytes, list[Link]]:
    leaves, first = gathering
    inks = [leaf if isinstance(leaf, Ink) else _plate(edition, pages, leaf) for leaf in leaves]
    links: list[Link] = []
    for place, ink in enumerate(inks, first):
        links += links_on(ink, place, pages)
        if (place or edition.problem or edition.procedure) and ink.shapes:
            set_folio(ink, str(place + 1))
    return to_pdf(inks), links


def _plate(edition: Edition, pages: Pages, name: str) -> Ink:
    """With the pages of the plates that it mentions. Its scales stay exactly where they are."""
    nomogram = edition.nomogram(name)
    figure = nomogram._figure = copy(nomogram._figure)

    def cite(other: str, lang: str) -> str:
        return pages.cited(citation(other, lang), number_of(other))

    paged = {other: partial(cite, other) for other in figure.chart.references}
    figure.chart = replace(figure.chart, references=paged)
    return nomogram._sheet().ink


def _bind(parts: Sequence[bytes], marks: Sequence[Entry], links: Sequence[Link]) -> bytes:
    book = PdfWriter()
    for part in parts:
        book.append(io.BytesIO(part), import_outline=False)
    section = None
    for mark in marks:
        title = f"{mark.number} {plain(mark.title)}".strip()
        parent = None if mark.is_section else section
        item = book.add_outline_item(
            title=title, page_number=mark.page, parent=parent, is_open=False
        )
        section = item if mark.is_section else section
    for link in links:
        # Written out, as pypdf's own Link names its target by number, which viewers may ignore.
        target = [book.pages[link.target].indirect_reference, NameObject("/Fit")]
        entries = {
            "/Type": NameObject("/Annot"),
            "/Subtype": NameObject("/Link"),
            "/Rect": ArrayObject(FloatObject(round(side / MM_PER_PT, 2)) for side in link.box),
            "/Border": ArrayObject([NumberObject(0)] * 3),
            "/A": DictionaryObject(
                {NameObject("/S"): NameObject("/GoTo"), NameObject("/D"): ArrayObject(target)}
            ),
        }
        annotation = DictionaryObject({NameObject(key): value for key, value in entries.items()})
        book.add_annotation(link.page, annotation)
    book.add_metadata({"/Title": front.TITLE, "/Creator": "nomograms"})
    book.page_layout, book.page_mode = "/TwoPageRight", "/UseOutlines"
    book.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")
    buffer = io.BytesIO()
    book.write(buffer)
    return buffer.getvalue()
