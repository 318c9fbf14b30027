"""A procedure, or those of one problem, as a pack of pocket cards."""

import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from nomograms._books.atlas import tables
from nomograms._books.atlas.card_text import CardText, procedure_cards
from nomograms._books.atlas.handout import (
    CardNumbers,
    chosen_procedures,
    with_those_used,
    without_lists_of_plates,
)
from nomograms._books.atlas.imposition import corners, imposed
from nomograms._books.atlas.plate_page import plate_page
from nomograms._books.atlas.procedures import ProcedureText, write
from nomograms._books.atlas.volume import named_in
from nomograms._books.edition import Edition
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.card import title_of
from nomograms._engine.layout.paper import Paper
from nomograms._render.pages import to_pdf
from nomograms._routes.outline import parts_of, plates_of
from nomograms._routes.route import Choose, Read, Route
from nomograms._sheet.card import set_card_number
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

_MOST_SETTINGS = 8


class Pack(NamedTuple):
    pdf: bytes
    pages: int
    cards: int


class _PlateCard(NamedTuple):
    name: str
    text: ProcedureText  # whose example it bears


def pack(edition: Edition, sheet: Paper | None = None) -> Pack:
    """A card to a page, or as many as fit on a `sheet`."""
    if sheet:
        corners(edition.paper, sheet)  # refuses before the long work
    cards = set_pack(edition)
    pages = imposed(cards, sheet) if sheet else cards
    return Pack(to_pdf(pages), len(pages), len(cards))


def set_pack(edition: Edition) -> list[Ink]:
    procedures = with_those_used(chosen_procedures(edition))
    refused = _refused(edition, procedures)
    written = each(
        partial(write, edition, on_a4=refused), [held.number for held in procedures], "Measuring"
    )
    texts = {
        held.route: _for_the_field(held.route, text, Language(edition.lang))
        for held, text in zip(procedures, written, strict=True)
    }
    numbers = CardNumbers({}, edition.lang)
    for _ in range(_MOST_SETTINGS):
        order, settled = _in_order(edition, texts, numbers)
        if settled == numbers:
            break
        numbers = settled
    else:
        raise InputError("the cards' numbers do not settle on this paper. Use another size.")
    cards = []
    for card in order:
        if isinstance(card, Ink):
            cards.append(card)
        elif card.name in refused:
            cards.append(_note_in_place_of(card.name, edition))
        else:
            near = numbers.seen_from(card.text.number)
            cards.append(plate_page(edition, near, card.name, card.text))
        set_card_number(cards[-1], len(cards), len(order), edition.lang)
    return cards


def _plates(route: Route) -> list[str]:
    """Those of the steps; then the wider ones, for readings that no formula can replace."""
    readings = (part for part in parts_of(route, main_way=True) if isinstance(part, Read))
    wider = [name for reading in readings for name in reading.plates.split()]
    return list(dict.fromkeys([*plates_of(route, main_way=True), *wider]))


def _refused(edition: Edition, procedures: Sequence[Procedure]) -> list[str]:
    """The plates that no card can hold truly."""
    refused = []
    for name in dict.fromkeys(name for held in procedures for name in _plates(held.route)):
        edition.prepared(name)  # a bad fixed value is no fault of one card
        try:
            edition.nomogram(name)._require_true()
        except InputError as refusal:
            warnings.warn(f"{refusal} The pack has a note in place of its card.", stacklevel=2)
            refused.append(name)
    return refused


def _for_the_field(route: Route, text: ProcedureText, say: Language) -> ProcedureText:
    """A card reads less closely than a page, but a formula loses nothing."""
    readings = [part for part in parts_of(route, main_way=True) if isinstance(part, Read)]
    has_formulas = readings and all(reading.formulas for reading in readings)
    advice = say("Near a limit, work the formulas too.") if has_formulas else ""
    return without_lists_of_plates(route, text)._replace(foot=say.sentences([text.foot, advice]))


def _tables(route: Route, edition: Edition) -> dict[str, list[tables.Table]]:
    """Whoever checks a member counts its bars, and whoever designs one must fit them too."""
    names = named_in(route, "page") or ["bars"] * ("As" in route.needs)
    is_design = any(isinstance(part, Choose) for part in parts_of(route))
    with_widths = is_design and "r" not in route.needs
    return {name: tables.for_a_card(edition, name, with_widths=with_widths) for name in names}


def _in_order(
    edition: Edition, texts: Mapping[Route, ProcedureText], numbers: CardNumbers
) -> tuple[list[Ink | _PlateCard], CardNumbers]:
    """Each procedure's steps, its plates, and the rest of its words; and where that puts things."""
    order: list[Ink | _PlateCard] = []
    places: dict[str, int] = {}
    behind: dict[str, dict[str, int]] = {}
    for route, text in texts.items():
        unprinted = {name: x for name, x in _tables(route, edition).items() if name not in places}
        cards = procedure_cards(edition.paper, text, numbers.seen_from(text.number), unprinted)
        first = places[text.number] = len(order)
        order += cards.steps
        plates = behind[text.number] = {}
        for name in _plates(route):
            if name in text.scripts or number_of(name) not in places:
                plates[number_of(name)] = len(order)
                order.append(_PlateCard(name, text))
        order += cards.later
        places = plates | places
        for name, index in cards.tables.items():
            places[name] = first + index + (0 if index < len(cards.steps) else len(plates))
    return order, CardNumbers(places, edition.lang, behind)


def _note_in_place_of(name: str, edition: Edition) -> Ink:
    say = Language(edition.lang)
    note = CardText(edition.paper, title_of(edition.prepared(name), edition.lang), 8)
    note.text(
        say(
            "This plate, {}, cannot be read truly at the size of a card. Carry it on A4, with the "
            "same units and fixed values. The procedures' errors are measured with that sheet.",
            name,
        )
    )
    return note.cards[0]
