"""The order of the pages, and their binding into one PDF with bookmarks and links."""

import io
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject

from nomograms._books.atlas import front
from nomograms._books.atlas.appendix import appendix
from nomograms._books.atlas.facing import facing_page
from nomograms._books.atlas.front import Entry, Link
from nomograms._books.atlas.primer import primer
from nomograms._books.common import set_folio, titled
from nomograms._books.edition import Edition, number_of
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.shared.plate import Plate
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._render.pages import to_pdf
from nomograms._sheet.ink import Ink
from nomograms._support.parallel import each

# Each gathering is a PDF with its own copy of the fonts. Larger ones make a smaller book, and
# more of them share the cores better.
_MOST_PLATES_IN_A_GATHERING = 5
_FEWEST_GATHERINGS = 6

# Pages that are already set, or plates by name; and the index of the first page.
_Gathering = tuple[Sequence[Ink] | Sequence[str], int]


def atlas(edition: Edition) -> bytes:
    plates = edition.plates()
    names = [plate.name for group in plates.values() for plate in group]
    opening = {
        pages[0].title: pages
        for pages in (primer(edition.paper, edition.lang), front.symbols(edition, plates))
    }
    tables = appendix(edition)
    # The contents are set once to learn their length, and again with the true page numbers.
    length = len(front.contents(edition, list(_entries(edition, opening, plates, tables, 0)))[0])
    entries = list(_entries(edition, opening, plates, tables, 1 + length))
    contents, links = front.contents(edition, entries)

    before = [front.title_page(edition, plates), *contents]
    before += [page for pages in opening.values() for page in pages]
    before += [Ink(edition.paper)] * (_left_hand(len(before)) - len(before))
    size = min(max(len(names) // _FEWEST_GATHERINGS, 1), _MOST_PLATES_IN_A_GATHERING)
    gatherings: list[_Gathering] = [
        (before, 0),
        *((names[i : i + size], len(before) + 2 * i) for i in range(0, len(names), size)),
        ([page for pages in tables.values() for page in pages], len(before) + 2 * len(names)),
    ]
    parts = each(partial(_print, edition), gatherings, "Drawing the atlas")
    marks = [Entry("", contents[0].title, 1, True), *entries]
    return _bind(parts, marks, [link._replace(page=1 + link.page) for link in links])


def _left_hand(index: int) -> int:
    """The first left-hand page from `index` on. The title page, index 0, is on the right."""
    return index | 1


def _entries(
    edition: Edition,
    opening: Mapping[str, Sequence[Ink]],
    plates: Mapping[str, Sequence[Plate]],
    tables: Mapping[str, Sequence[Ink]],
    page: int,
) -> Iterator[Entry]:
    for title, pages in opening.items():
        yield Entry("", title, page, True)
        page += len(pages)
    page = _left_hand(page)
    for group, own in plates.items():
        yield Entry(number_of(own[0]).partition(".")[0], GROUPS[group].title, page, True)
        for plate in own:
            chinese = f"\u2002{plate.title_zh}" if edition.lang == "zh" else ""
            yield Entry(number_of(plate), plate.title + chinese, page, False)
            page += 2
    yield Entry("", titled("Appendix", edition.lang), page, True)
    for number, (title, pages) in enumerate(tables.items(), 1):
        yield Entry(f"A.{number}", title, page, False)
        page += len(pages)


def _print(edition: Edition, gathering: _Gathering) -> bytes:
    items, first = gathering
    pages: list[Ink] = []
    for item in items:
        if isinstance(item, Ink):
            pages.append(item)
        else:
            sheet = edition.nomogram(item)._sheet()
            pages += [facing_page(sheet, edition.lang), sheet.ink]
    for index, page in enumerate(pages, first):
        if index and page.shapes:
            set_folio(page, str(index + 1))
    return to_pdf(pages)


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
    buffer = io.BytesIO()
    book.write(buffer)
    return buffer.getvalue()
