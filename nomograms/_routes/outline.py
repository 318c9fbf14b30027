"""A route as numbered rows that point to one another: what is printed, and what is followed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from string import ascii_lowercase

from nomograms._routes.arithmetic import names_in, parse
from nomograms._routes.route import (
    Aside,
    Calculate,
    If,
    LookUp,
    Read,
    Repeat,
    Route,
    Step,
    Stop,
    Switch,
    Take,
    Use,
)

MOST_TRIALS = 6


@dataclass(eq=False)
class Row:
    step: Read | Calculate | Take | LookUp | If | Repeat | Switch | Use | Stop
    route: Route
    depth: int  # a row stands in for the last shallower one, where that is off its scales
    aside: bool
    next: "Row | None"  # None ends the route
    other: "Row | None" = None  # where a condition fails, or a reading is off the scales
    label: str = ""
    # The rows of a route that is used: copies that lead back here, and are not printed again.
    inner: Sequence["Row"] = ()
    is_borrowed: bool = False


@cache
def outline(route: Route) -> tuple[Row, ...]:
    """In the order of print."""
    return tuple(_numbered(_rows(route, route.steps, None, 0, aside=False)))


def _numbered(rows: list[Row]) -> list[Row]:
    counts: list[int] = []
    for row in rows:
        counts = [*counts, 0][: row.depth + 1]
        counts[-1] += 1
        row.label = str(counts[0]) + "".join(ascii_lowercase[count - 1] for count in counts[1:])
        for inner in row.inner[-1:]:
            inner.label = row.label
    return rows


def _borrowed(route: Route, after: Row, *, aside: bool) -> list[Row]:
    """Its rows, with those of any route that it switches to. Each way ends at `after`."""
    rows = _numbered(_rows(route, route.steps, after, 0, aside=aside))
    for row in rows.copy():
        for own in (row, *row.inner):
            own.is_borrowed = True
        if isinstance(row.step, Switch):
            others = _borrowed(row.step.route, after, aside=aside)
            row.next = others[0]
            rows += others
    return rows


def _with_inner(rows: Sequence[Row]) -> list[Row]:
    return [own for row in rows for own in (row, *_with_inner(row.inner))]


def reachable(route: Route) -> list[Row]:
    """Its rows and those that it uses, then those of the routes that it may switch to."""
    rows = _with_inner(outline(route))
    others = (row.step.route for row in outline(route) if isinstance(row.step, Switch))
    return list(dict.fromkeys([*rows, *(r for own in others for r in reachable(own))]))


def plates_of(route: Route, *, main_way: bool = False) -> list[str]:
    """In order of use. The `main_way` leaves out asides, and the plates for values off a scale."""
    names: list[str] = []
    for row in reachable(route):
        if isinstance(row.step, Read) and not (main_way and (row.aside or row.depth)):
            names += row.step.plates.split()[: 1 if main_way else None]
    return list(dict.fromkeys(names))


def uses(row: Row) -> list[str]:
    """The names of the values that it starts from."""
    step = row.step
    if isinstance(step, Read):
        return list(step.sources.values())
    if isinstance(step, Calculate | Take):
        return names_in(step.expression)
    if isinstance(step, If | Repeat):
        return names_in(parse(step.condition))
    return step.given.split() if isinstance(step, LookUp) else []


def names_used(route: Route) -> set[str]:
    return {name for row in reachable(route) for name in uses(row)}


def _first(rows: Sequence[Row], otherwise: Row | None) -> Row | None:
    return rows[0] if rows else otherwise


def _rows(
    route: Route, steps: Sequence[Step], after: Row | None, depth: int, *, aside: bool
) -> list[Row]:
    rows: list[Row] = []
    for step in reversed(steps):
        following = _first(rows, after)
        if isinstance(step, Aside):
            rows = _rows(route, step.steps, following, depth, aside=True) + rows
            continue
        row = Row(step, route, depth, aside, following)
        own = [row]
        if isinstance(step, Read):
            own += _rows(route, step.otherwise, following, depth + 1, aside=aside)
            row.other = _first(own[1:], None)
        elif isinstance(step, If):
            yes = _rows(route, step.then, following, depth, aside=aside)
            no = _rows(route, step.otherwise, following, depth, aside=aside)
            row.next, row.other = _first(yes, following), _first(no, following)
            own += yes + no
        elif isinstance(step, Repeat):
            trial = _rows(route, step.steps, row, depth, aside=aside)
            correction = _rows(route, step.correction, trial[0], depth, aside=aside)
            row.other = correction[0]
            own = [*trial, row, *correction]
        elif isinstance(step, Switch):
            row.next = outline(step.route)[0]
        elif isinstance(step, Use):
            back = Row(step, route, depth, aside, following)
            row.inner = [*_borrowed(step.route, back, aside=aside), back]
        rows = own + rows
    return rows
