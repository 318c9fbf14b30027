"""One problem as a pack of pocket cards."""

import warnings
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from nomograms._books.atlas.card_text import CardNumbers, CardText, procedure_cards
from nomograms._books.atlas.imposition import corners, imposed
from nomograms._books.atlas.procedures import ProcedureText, write
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.printing import citation, number_of
from nomograms._concrete.procedures import Procedure, find_procedure, procedure_of
from nomograms._engine.chart.language import Language
from nomograms._engine.layout import captions
from nomograms._engine.layout.card import has_long_notes, title_of
from nomograms._engine.layout.paper import Paper
from nomograms._render.pages import to_pdf
from nomograms._routes.outline import plates_of, routes_used
from nomograms._sheet.card import set_card_number
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

_MOST_SETTINGS = 8


class Pack(NamedTuple):
    pdf: bytes
    pages: int
    cards: int
    first: int  # how many of them serve the main way of the first procedure


def pack(edition: Edition, sheet: Paper | None = None) -> Pack:
    """A card to a page, or as many as fit on a `sheet`."""
    if sheet:
        corners(edition.paper, sheet)  # refuses before the long work
    cards, first = set_pack(edition)
    pages = imposed(cards, sheet) if sheet else cards
    return Pack(to_pdf(pages), len(pages), len(cards), first)


def _order(edition: Edition) -> list[list[Procedure | str]]:
    """Each procedure with the plates that its main way adds; then the plates for rarer values."""
    if edition.procedure:
        routes = [find_procedure(edition.procedure).route]
    else:
        routes = list(find_problem(edition.problem).routes)
    reached = [used for route in routes for used in routes_used(route)]
    used = dict.fromkeys([*routes, *reached])
    runs: list[list[Procedure | str]] = [
        [procedure_of(route), *plates_of(route, main_way=True)] for route in used
    ]
    runs.append([name for route in routes for name in plates_of(route)])
    seen: set[Procedure | str] = set()
    for run in runs:
        run[:] = [item for item in dict.fromkeys(run) if item not in seen]
        seen.update(run)
    return runs


def _number(item: Procedure | str) -> str:
    return number_of(item) if isinstance(item, str) else item.number


def set_pack(edition: Edition) -> tuple[list[Ink], int]:
    runs = _order(edition)
    items = [item for run in runs for item in run]
    names = [item for item in items if isinstance(item, str)]
    for name in names:
        edition.prepared(name)  # a bad fixed value is no fault of one card
    drawn = dict(zip(names, each(partial(_card, edition), names, "Drawing the cards"), strict=True))
    refused = [name for name in names if isinstance(drawn[name], str)]
    for name in refused:
        warnings.warn(f"{drawn[name]} The pack has a note in place of its card.", stacklevel=2)
    procedures = [item.number for item in items if not isinstance(item, str)]
    written = each(partial(write, edition, on_a4=refused), procedures, "Measuring")
    texts = dict(zip(procedures, written, strict=True))

    numbers = CardNumbers(dict.fromkeys(map(_number, items), 0), edition.lang)
    for _ in range(_MOST_SETTINGS):
        cards: list[Ink] = []
        places = {}
        for item in items:
            places[_number(item)] = len(cards)
            cards += _cards_of(item, edition, drawn, texts, numbers)
        if places == numbers.of:
            break
        numbers = CardNumbers(places, edition.lang)
    else:
        raise InputError("the cards' numbers do not settle on this paper. Use another size.")
    later = items[len(runs[0]) :]
    first = places[_number(later[0])] if later else len(cards)
    cards += _contents(edition, items, numbers)
    for number, card in enumerate(cards, 1):
        set_card_number(card, number, len(cards), edition.lang)
    return cards, first


def _card(edition: Edition, name: str) -> Ink | str:
    """A plate's card, or why it cannot have one."""
    try:
        nomogram = edition.nomogram(name)
        if has_long_notes(nomogram._figure.chart):
            figure = nomogram._figure = copy(nomogram._figure)
            figure.chart = replace(figure.chart, notes=["See its notes at the back."])
        return nomogram._sheet().ink
    except InputError as refusal:
        return str(refusal)


def _cards_of(
    item: Procedure | str,
    edition: Edition,
    drawn: Mapping[str, Ink | str],
    texts: Mapping[str, ProcedureText],
    numbers: Pages,
) -> list[Ink]:
    if not isinstance(item, str):
        title = item.heading(edition.lang)
        return procedure_cards(edition.paper, title, texts[item.number], numbers)
    if isinstance(card := drawn[item], Ink):
        return [card]
    say = Language(edition.lang)
    note = CardText(edition.paper, title_of(edition.prepared(item), edition.lang), edition.lang)
    note.text(
        say(
            "This plate, {}, cannot be read truly at the size of a card. Carry it on A4, with the "
            "same units and fixed values. The procedures' errors are measured with that sheet.",
            item,
        )
    )
    return note.cards


def _contents(edition: Edition, items: Sequence[Procedure | str], numbers: Pages) -> list[Ink]:
    """With the notes that the plates' own cards have no room for."""
    say = Language(edition.lang)
    page = CardText(edition.paper, say("Contents and notes"), edition.lang)
    for item in items:
        if isinstance(item, str):
            plate = edition.prepared(item)
            notes = captions.cited(plate, map(say, plate.notes), say.code) * has_long_notes(plate)
            words = say.sentences([say("{}.", citation(item, say.code)), notes])
        else:
            words = say("{}.", item.citation(say.code))
        page.text(words, str(numbers.of[_number(item)] + 1), ruled=True)
    page.text(
        say(
            "Do a procedure's numbered steps in order, and keep each sum to three figures. A "
            "lettered step is for values that are off the scales. Errors are measured for a "
            "simulated hand. These are historical methods, for teaching and estimates: design to "
            "the code in force."
        ),
        ruled=True,
    )
    return page.cards
