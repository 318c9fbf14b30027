"""One reading of a route, made on a printed plate for many members at once."""

from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.chart.terms import term
from nomograms._engine.figure import Figure
from nomograms._engine.layout.plan import Move, plan
from nomograms._engine.reading.reader import STEADY, Hand
from nomograms._routes.book import Book
from nomograms._routes.route import Read
from nomograms._support.errors import OffScaleError

# A reading may slip this share past the range that the next plate prints.
RANGE_SLACK = 0.02


class Reading(NamedTuple):
    """Of the members that were on the scales. Its values have the plate's names."""

    plate: str
    given: dict[str, Array]
    found: dict[str, Array]
    moves: list[Move]
    points: dict[str, Array]


def read_plate(
    book: Book, plate: str, part: Read, given: Values, hand: Hand
) -> tuple[Array, Reading | None]:
    """Which members are on the plate's scales, and what is read for them."""
    chart = book.chart(plate)
    printed = {**chart.inputs, **chart.limits, **{n: (v, v) for n, v in chart.fixed.items()}}
    fits = np.ones(len(next(iter(given.values()))), bool)
    for name, values in given.items():
        slack = 1e-6 if name in chart.fixed else RANGE_SLACK
        fits &= _within(values, printed.get(name, (-np.inf, np.inf)), slack)
    if not fits.any():
        return fits, None
    try:
        figure = book.figure(plate)
    except OffScaleError:  # this edition has no such plate
        return np.zeros_like(fits), None
    placed = {name: values[fits] for name, values in given.items() if name not in chart.fixed}
    moves = plan(figure.drawing.roles, figure.drawing.alignments, placed)
    readings = figure.reader.read(moves, placed, chart.pick, hand)
    good = _sound(figure, placed, readings.values, strictly=hand is STEADY)
    for name, is_crossed_twice in readings.ambiguous.items():
        good &= ~is_crossed_twice | (name in chart.pick)
    fits[fits] = good
    if not good.any():
        return fits, None
    found = select({name: readings.values[name] for name in part.targets.values()}, good)
    points = select(readings.points, good)
    return fits, Reading(plate, select(placed, good), found, needed_moves(figure, part), points)


def _within(values: Array, span: Range, slack: float) -> Array:
    low, high = span
    return np.asarray((values >= low - slack * abs(low)) & (values <= high + slack * abs(high)))


def _sound(figure: Figure, given: Values, read: Values, *, strictly: bool) -> Array:
    """Whether each line met its scale, and the plate's printed conditions hold for what it read."""
    good = np.asarray(np.isfinite(list(read.values())).all(axis=0))
    for name, values in given.items() if strictly else ():
        good &= _within(values, figure.drawing.span(name), 1e-10)
    known = {**figure.chart.fixed, **read}
    for condition in figure.chart.conditions:
        holds = term(condition.holds)
        if set(holds.names) <= set(known):
            good &= holds.evaluate(known)
    return good


def needed_moves(figure: Figure, part: Read) -> list[Move]:
    """The moves that lead to what the part finds. Others may follow from the same values."""
    roles, given = figure.drawing.roles, set(part.sources) - set(figure.chart.fixed)
    values, carriers = set(part.targets.values()), set[str]()
    needed: list[Move] = []
    for move in reversed(plan(roles, figure.drawing.alignments, given)):
        # A value need not be read off a scale from which the next line starts.
        passed_on = {v for name in carriers - {move.target} for v in roles[name].variables}
        finds = tuple(name for name in move.finds if name in values | passed_on)
        if finds or (move.lines and move.target in carriers):
            needed.insert(0, move._replace(finds=finds or move.finds))
            carriers |= {move.target, *(name for line in move.lines for name in line)} & set(roles)
    return needed
