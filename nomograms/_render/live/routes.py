"""Routes and their plates as data, for following.js. Values are in the plates' own numbers."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from nomograms._engine.chart.declaration import Chart, Condition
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
from nomograms._routes.arithmetic import parse
from nomograms._routes.book import Book
from nomograms._routes.following import RANGE_SLACK, Done, needed_moves
from nomograms._routes.outline import MOST_TRIALS, Row, outline, plates_of, reachable, uses
from nomograms._routes.route import Calculate, If, LookUp, Read, Repeat, Route, Stop, Take, Use
from nomograms._routes.wording import Wording, heading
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
    routes: Sequence[Route], book: Book, cite: Callable[[str], str], set_: Lettering, lang: str
) -> dict[str, Any]:
    """Every row and plate that the routes may reach. `cite` names a plate, as markup."""
    figures = {}
    for name in dict.fromkeys(name for route in routes for name in plates_of(route)):
        with suppress(OffScaleError):  # this edition has no such plate
            figures[name] = book.figure(name)
    inks = {name: compose(figure, [], lang).ink for name, figure in figures.items()}
    pictures, fonts = packed(inks)
    rows = list(dict.fromkeys(row for route in routes for row in reachable(route)))
    index: dict[Row | None, int] = {row: place for place, row in enumerate(rows)}
    return {
        "routes": [_route(route, index, set_) for route in routes],
        "rows": [_row(row, book, figures, set_) | _links(row, index) for row in rows],
        "plates": {
            name: _plate(figure, set_) | {"title": set_(cite(name)), "picture": pictures[name]}
            for name, figure in figures.items()
        },
        "fonts": fonts,
        "mostTrials": MOST_TRIALS,
        "rangeSlack": RANGE_SLACK,
    }


def _route(route: Route, index: dict[Row | None, int], set_: Lettering) -> dict[str, Any]:
    return {
        "title": set_(route.title),
        "when": page_tree(parse(route.when or "1")),
        "first": index[outline(route)[0]],
        "notes": list(map(set_, route.notes)),
    }


def _links(row: Row, index: dict[Row | None, int]) -> dict[str, int | None]:
    """Where to go if the row holds, if it fails, and if it is passed over."""
    return {
        "next": index.get(row.inner[0] if row.inner else row.next),
        "other": index.get(row.other),
        "past": index.get(row.next),
    }


def _row(row: Row, book: Book, figures: dict[str, Figure], set_: Lettering) -> dict[str, Any]:
    step, wording, names, text = row.step, Wording(book, str), uses(row), ""
    details: dict[str, Any] = {}  # what only this kind of step has
    finds: list[str] = []
    if isinstance(step, Read):
        ways = [_way(name, figures[name], step) for name in step.plates.split() if name in figures]
        details = {"sources": step.sources, "targets": step.targets, "ways": ways}
        finds = list(step.targets)
    elif isinstance(step, Calculate | Take):
        size = book.variable(row.route, step.target).unit.size
        details = {"tree": page_tree(step.expression), "target": step.target, "size": size}
        finds = [step.target]
        text = ("By rule, " if isinstance(step, Take) else "") + wording.assignment(row, step)
    elif isinstance(step, LookUp):
        table = [[cell if math.isfinite(cell) else None for cell in cells] for cells in step.rows]
        finds, text = step.finds.split(), "From the table"
        details = {"table": table, "between": step.between, "finds": finds}
    elif isinstance(step, If | Repeat):
        meaning = step.meaning if isinstance(step, If) else "the trial is close enough"
        details = {"tree": page_tree(parse(step.condition)), "meaning": set_(meaning)}
        text = wording.condition(row.route, step.condition) + "?"
    elif isinstance(step, Stop):
        text = step.reason
    elif isinstance(step, Use) and not row.inner:
        names, text = step.finds.split(), f"Back from {wording.cite_route(step.route)}"
    else:
        text = f"Turn to {wording.cite_route(step.route)}."
    return details | {
        "kind": type(step).__name__.lower(),
        "uses": names,
        "aside": row.aside,
        "idle": Done(row, np.zeros(0), {}).is_idle,
        "heading": set_(heading(row, done=True)),
        "text": set_(text),
        "variables": {n: set_.variable(book.variable(row.route, n)) for n in (*names, *finds)},
    }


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


def _condition(figure: Figure, condition: Condition, set_: Lettering) -> dict[str, Any]:
    """As a tree if it can be traced, and otherwise as a grid of where it holds."""
    holds = term(condition.holds)
    names = holds.free(figure.chart.fixed)
    described: dict[str, Any] = {"names": names, "text": set_(condition.text)}
    try:
        return described | {"tree": condition_tree(figure.chart, condition)}
    except UNTRACEABLE:
        return described | {"region": region(figure, names, holds.evaluate)}


def _plate(figure: Figure, set_: Lettering) -> dict[str, Any]:
    chart = figure.chart
    conditions = [_condition(figure, condition, set_) for condition in chart.conditions]
    return {
        "geometry": geometry(figure) | {"conditions": []},
        "conditions": conditions,
        "fixed": dict(chart.fixed),
        "printed": {**chart.inputs, **chart.limits},
        "sizes": {name: variable.unit.size for name, variable in chart.variables.items()},
    }
