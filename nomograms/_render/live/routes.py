"""Routes and their plates as data, for following.js. Values are in the plates' own numbers."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from nomograms._engine.chart.declaration import Chart, Condition
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.terms import term
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._engine.layout.plan import plan
from nomograms._expressions.tracing import UNTRACEABLE, trace, traced_variables
from nomograms._render.live.model import geometry, region
from nomograms._render.live.packing import packed
from nomograms._render.live.trees import PageTree, page_tree
from nomograms._render.live.words import to_fragment
from nomograms._routes.arithmetic import names_in, parse
from nomograms._routes.book import Book
from nomograms._routes.notation import Notation
from nomograms._routes.outline import MOST_TRIALS, definitions, outline, plates_of, routes_used
from nomograms._routes.route import (
    Choose,
    Hold,
    LookUp,
    Only,
    Part,
    PartLike,
    Read,
    Route,
    Trial,
    Use,
    Work,
    as_parts,
    finds,
    uses,
)
from nomograms._routes.ruler import RANGE_SLACK, needed_moves
from nomograms._routes.wording import MARK
from nomograms._sheet.sheet import compose
from nomograms._support.errors import OffScaleError


class Lettering:
    """Markup as the page sets it: text, with each piece of mathematics pictured once."""

    def __init__(self) -> None:
        self.pictures: dict[str, str] = {}

    def __call__(self, markup: str) -> list[str]:
        """Words and mathematics by turns."""
        pieces = markup.split("$")
        for piece in pieces[1::2]:
            if piece not in self.pictures:
                self.pictures[piece] = to_fragment(f"${piece}$")
        pieces[::2] = map(plain, pieces[::2])
        return pieces

    def variable(self, variable: Variable) -> dict[str, Any]:
        unit = variable.unit
        return {"symbol": self(variable.symbol), "unit": unit.text, "size": unit.size}


def describe_book(
    routes: Sequence[Route], book: Book, set_: Lettering, say: Language
) -> dict[str, Any]:
    """Every route and plate that the routes may reach."""
    figures = {}
    for name in dict.fromkeys(name for route in routes for name in plates_of(route)):
        with suppress(OffScaleError):  # this edition has no such plate
            figures[name] = book.figure(name)
    inks = {name: compose(figure, [], say.code).ink for name, figure in figures.items()}
    pictures, fonts = packed(inks)
    every = list(dict.fromkeys([*routes, *(used for r in routes for used in routes_used(r))]))
    return {
        "routes": [_Describer(route, book, figures, every, set_, say).route() for route in every],
        "offered": len(routes),  # the later routes are only used by others
        "plates": {
            name: _plate(figure, set_, say) | {"picture": pictures[name]}
            for name, figure in figures.items()
        },
        "fonts": fonts,
        "mostTrials": MOST_TRIALS,
        "rangeSlack": RANGE_SLACK,
    }


class _Describer:
    """Of one route."""

    def __init__(
        self,
        route: Route,
        book: Book,
        figures: dict[str, Figure],
        every: Sequence[Route],
        set_: Lettering,
        say: Language,
    ) -> None:
        self._route, self._figures, self._every, self._set = route, figures, every, set_
        self._notation = Notation(route, book, say)

    def route(self) -> dict[str, Any]:
        route, say = self._route, self._notation.say
        sections = [
            {
                "number": section.number,
                "heading": self._set(say(section.heading)),
                "when": page_tree(parse(section.when or "1")),
                "isAside": section.is_aside,
                "parts": self._parts(section.parts),
            }
            for section in outline(route)
        ]
        return {
            "title": self._set(say(route.title)),
            "when": page_tree(parse(route.when or "1")),
            "unlessGiven": self._parts(route.unless_given),
            "sections": sections,
        }

    def _condition(self, text: str) -> dict[str, Any] | None:
        if not text:
            return None
        return {"tree": page_tree(parse(text)), "first": self._first(names_in(parse(text)))}

    def _first(self, names: Sequence[str]) -> list[dict[str, Any]]:
        works = definitions(self._route, names)
        return [self._part(work) | {"first": []} for work in works]

    def _parts(self, parts: Sequence[PartLike]) -> list[dict[str, Any]]:
        return [self._part(part) for part in as_parts(parts) if not isinstance(part, Hold | Choose)]

    def _part(self, part: Part) -> dict[str, Any]:
        variable = self._notation.variable
        return self._details(part) | {
            "kind": type(part).__name__.lower(),
            "onlyIf": self._condition(part.only_if),
            "first": self._first(uses(part)),
            "uses": uses(part),
            "finds": finds(part),
            "variables": {n: self._set.variable(variable(n)) for n in (*uses(part), *finds(part))},
        }

    def _details(self, part: Part) -> dict[str, Any]:
        """What only its kind of part has."""
        if isinstance(part, Work):
            text = self._set(self._notation.formula(part))
            kinds = {"isRule": part.is_rule, "isDefinition": part.text in self._route.where}
            return kinds | {"tree": page_tree(part.expression), "text": text}
        if isinstance(part, Read):
            plates = [name for name in part.plates.split() if name in self._figures]
            ways = [_way(name, self._figures[name], part) for name in plates]
            names = {"sources": part.sources, "targets": part.targets}
            return names | {"ways": ways, "formulas": self._parts(part.formulas)}
        if isinstance(part, LookUp):
            table = [[cell if math.isfinite(cell) else None for cell in row] for row in part.rows]
            return {"table": table, "between": part.between}
        if isinstance(part, Use):
            routes = [self._every.index(route) for route in part.routes]
            return {"sources": part.sources, "targets": part.targets, "routes": routes}
        if isinstance(part, Trial):
            turns = {"check": self._parts(part.check), "correction": self._parts(part.correction)}
            return turns | {"until": self._condition(part.until)}
        assert isinstance(part, Only)
        otherwise = self._set(MARK.sub(r"\2", self._notation.say(part.otherwise)))
        return {"condition": self._condition(part.condition), "text": otherwise}


def _way(name: str, figure: Figure, step: Read) -> dict[str, Any]:
    given = [source for source in step.sources if source not in figure.chart.fixed]
    moves = plan(figure.drawing.roles, figure.drawing.alignments, given)
    return {
        "plate": name,
        "plan": {"given": given, "moves": [move._asdict() | {"numbers": []} for move in moves]},
        "needed": [move.target for move in needed_moves(figure, step)],
    }


def condition_tree(chart: Chart, condition: Condition) -> PageTree:
    """Raises one of `UNTRACEABLE` if it has none."""
    holds = term(condition.holds)
    return page_tree(trace(holds, {**chart.fixed, **traced_variables(holds.free(chart.fixed))}))


def _condition(
    figure: Figure, condition: Condition, set_: Lettering, say: Language
) -> dict[str, Any]:
    """As a tree if it can be traced, and otherwise as a grid of where it holds."""
    holds = term(condition.holds)
    names = holds.free(figure.chart.fixed)
    described: dict[str, Any] = {"names": names, "text": set_(say(condition.text))}
    try:
        return described | {"tree": condition_tree(figure.chart, condition)}
    except UNTRACEABLE:
        return described | {"region": region(figure, names, holds.evaluate)}


def _plate(figure: Figure, set_: Lettering, say: Language) -> dict[str, Any]:
    chart = figure.chart
    conditions = [_condition(figure, condition, set_, say) for condition in chart.conditions]
    return {
        "geometry": geometry(figure) | {"conditions": []},
        "conditions": conditions,
        "fixed": dict(chart.fixed),
        "printed": {**chart.inputs, **chart.limits},
        "sizes": {name: variable.unit.size for name, variable in chart.variables.items()},
    }
