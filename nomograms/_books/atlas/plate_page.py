"""A plate as a page of the book. Its scales stay exactly where they are."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import pairwise

from nomograms._books.atlas.procedures import ProcedureText
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._concrete.printing import citation, number_of
from nomograms._engine.chart.language import Language
from nomograms._sheet.ink import Ink
from nomograms._sheet.sheet import compose

_MOST_NAMED = 3


def plate_page(edition: Edition, pages: Pages, name: str, text: ProcedureText | None) -> Ink:
    """With the example of a procedure, or else its own; and the pages of the plates it mentions."""
    nomogram = edition.nomogram(name)
    figure = nomogram._figure = copy(nomogram._figure)

    def cite(other: str, lang: str) -> str:
        return pages.cited(citation(other, lang), number_of(other))

    number = f"Plate {number_of(name)}"  # its name means nothing to a reader of the book
    paged = {other: partial(cite, other) for other in figure.chart.references}
    figure.chart = replace(figure.chart, references=paged, number=number)
    if edition.paper.is_card:  # the steps say how to use it, and their key needs the room
        figure.chart = replace(figure.chart, notes=[])
    if not text or name not in text.scripts:
        return nomogram._sheet().ink
    nomogram._require_true()
    return compose(figure, text.workings[name], edition.lang, script=text.scripts[name]).ink


def head_for_steps(name: str, text: ProcedureText, pages: Pages) -> str:
    """As in "Procedure 2A, steps 1 and 2, for p and R. Next: step 3, page 20"."""
    say = Language(pages.lang)
    steps = list(dict.fromkeys(stop.step for stop in text.stops if stop.plate == name))
    found, numbers = text.read_on[name], say.listed(map(str, steps))
    if len(steps) == 1:
        serves = say("Procedure\u00a0{}, step\u00a0{}, for {}.", text.number, steps[0], found)
    else:
        serves = say("Procedure\u00a0{}, steps\u00a0{}, for {}.", text.number, numbers, found)
    onward = []
    for here, there in pairwise(text.stops):
        if here.plate == name != there.plate:
            page = pages.of[number_of(there.plate) if there.plate else text.number] + 1
            if there.step == here.step:
                onward.append(say("the rest of step\u00a0{}, page\u00a0{}", there.step, page))
            else:
                onward.append(say("step\u00a0{}, page\u00a0{}", there.step, page))
    if text.stops[-1].plate == name:
        onward.append(say("back to page\u00a0{}", pages.of[text.number] + 1))
    return say.sentences([serves, say("Next: {}", say("; later ").join(onward))])


def head_for_users(chapter: str, users: Sequence[str], pages: Pages) -> str:
    """Of a plate that bears no steps. `users` are the procedures that send a reader to it."""
    say = Language(pages.lang)
    if not users:
        return say("{}. Follow the key below", chapter)
    if len(users) == 1:
        page = pages.of[users[0]] + 1
        return say(
            "An extra plate for Procedure\u00a0{}. Next: back to page\u00a0{}", users[0], page
        )
    cited = [pages.cited(number, number) for number in users[:_MOST_NAMED]]
    return say("An extra plate for Procedures {}", say(", ").join(cited))
