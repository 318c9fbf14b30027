"""The index: the words that readers seek, and each quantity, with the pages that find it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from nomograms._books.atlas import tables
from nomograms._books.atlas.index_words import WORDS
from nomograms._books.atlas.listings import plate_title
from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS, all_plates
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import procedures
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._sheet.ink import Ink, Link
from nomograms._sheet.typeset import fitted, line

_POINTS, _INDENT_MM = 8.5, 4
_OTHER_PAGES = {
    **tables.TITLES,
    "floor": "A floor, from loads to bars",
    "following": "How to follow a procedure",
    "primer": "How to read a nomogram",
}


class Topic(NamedTuple):
    title: str
    page: int | str  # words, for one in the second part of an atlas that is not bound here


class Quantity(NamedTuple):
    symbols: dict[str, None]
    pages: dict[int, bool]  # whether each is a procedure's


def index(edition: Edition, texts: Mapping[str, ProcedureText], pages: Pages) -> list[Ink]:
    say = Language(edition.lang)
    topics = _topics(pages)
    words: dict[str, list[Topic]] = {}
    for word, names in WORDS.items():
        found = [topics[name] for name in names.split() if name in topics]
        if here := [topic for topic in found if isinstance(topic.page, int)] or found[:1]:
            words.setdefault(say(word), []).extend(here)
    quantities = _quantities(edition, texts, pages)

    def set_at(scale: float) -> Text:
        text = Text(edition.paper, say("Index"), scale)
        text.text(
            say("After a quantity stand the pages that find it: procedures in bold, and plates."),
            9.5,
        )
        text.space(1)
        pieces = [(word, _word(text, word, found)) for word, found in words.items()]
        pieces += [(label, _quantity(text, label, found)) for label, found in quantities.items()]
        pieces.sort(key=lambda pair: plain(pair[0]).lower())
        text.in_columns([piece for _, piece in pieces], gap=0.5)
        return text

    return well_filled(set_at)


def _topics(pages: Pages) -> dict[str, Topic]:
    """All that this book has for a word to point to, by the names that `WORDS` uses."""
    say = Language(pages.lang)
    titled = {f"page:{name}": (name, say(title)) for name, title in _OTHER_PAGES.items()}
    for name, group in GROUPS.items():
        titled[f"chapter:{name}"] = (name, say(group.title))
    for plate in all_plates():
        titled[f"plate:{plate.name}"] = (number_of(plate.name), plate_title(plate.name, say.code))
    for procedure in procedures():
        titled[procedure.route.name] = (procedure.number, say(procedure.route.title))
    topics = {}
    for name, (key, title) in titled.items():
        if key in pages.of:
            topics[name] = Topic(title, pages.of[key])
        elif pages.is_first_part_alone:
            topics[name] = Topic(title, say("Part\u00a02"))
    return topics


def _quantities(
    edition: Edition, texts: Mapping[str, ProcedureText], pages: Pages
) -> dict[str, Quantity]:
    say = Language(edition.lang)
    quantities: dict[str, Quantity] = {}

    def enter(variable: Variable, number: str) -> None:
        label = say.either(variable.label, variable.label_zh)
        quantity = quantities.setdefault(label, Quantity({}, {}))
        quantity.symbols[variable.symbol] = None
        quantity.pages[pages.of[number]] = number in texts

    for number, text in texts.items():
        for variable in text.answers:
            enter(variable, number)
    for plate in all_plates():
        if number_of(plate.name) in pages.of:
            for name in plate.advertised:
                enter(plate.used_symbols()[name].variable(edition.units), number_of(plate.name))
    return quantities


def _word(text: Text, word: str, topics: Sequence[Topic]) -> Ink:
    width, indent = text.column_width, _INDENT_MM * text.zoom
    lines = [
        text.leader("", title, page, width, _POINTS, indent)
        for title, page in dict.fromkeys(topics)
    ]
    return text.joined([text.words(word, _POINTS), *lines])


def _quantity(text: Text, label: str, quantity: Quantity) -> Ink:
    """Its pages run on after it."""
    size, width = text.points(_POINTS), text.column_width
    em = size * MM_PER_PT
    head = fitted(f"{label}, {', '.join(quantity.symbols)}", size, width).moved(-1j * em)
    piece, pen = Ink(text.paper, labels=[head]), complex(head.box.right + em, -em)
    pages = sorted(quantity.pages)
    for page in pages:
        comma = "," if page != pages[-1] else ""
        number = line(f"{page + 1}{comma}", size, "bold" if quantity.pages[page] else "roman")
        if pen.real + number.box.right > width:
            pen = complex(_INDENT_MM * text.zoom, pen.imag - 1.3 * em)
        piece.labels.append(number.moved(pen))
        piece.links.append(Link(piece.labels[-1].box, page))
        pen += number.box.right + 0.3 * em
    return piece
