"""One reading with its exact answer, for any choice of unknowns."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import dot
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.plan import GUIDES, Move, plan
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._engine.reading.exact import solve_exactly
from nomograms._engine.reading.reader import STEADY, Reader, Readings, ideal_hand
from nomograms._support.errors import InputError, OffScaleError, unknown_name


class Working(NamedTuple):
    given: dict[str, float]
    read: dict[str, float]
    exact: dict[str, float]
    moves: list[Move]
    points: dict[str, complex]
    # What the line reads at its second crossing of a curve, if it has one and no rule picks.
    other: dict[str, float]

    def segments(self) -> list[tuple[complex, complex]]:
        """Each line of the moves, between its outermost points."""
        found = []
        for move in self.moves:
            for ends in move.lines:
                points = [self.points[name] for name in (*ends, move.target) if name not in GUIDES]
                points.sort(key=lambda point, way=points[1] - points[0]: dot(way, point))  # type: ignore[misc]
                found.append((points[0], points[-1]))
        return found


def work(reader: Reader, domain: Domain, given: Mapping[str, float]) -> Working:
    try:
        return _work(reader, domain, given)
    except OffScaleError as miss:
        if not (pair := domain.chart.interchangeable):
            raise
        partners = dict(zip(pair, pair[::-1], strict=True))

        def exchanged(values: Mapping[str, float]) -> dict[str, float]:
            return {partners.get(name, name): value for name, value in values.items()}

        try:
            found = _work(reader, domain, exchanged(given))
        except OffScaleError:
            # With the pair in the wrong order, only the second try meets the real fault.
            if given.get(pair[0], np.inf) < given.get(pair[1], -np.inf):
                raise
            raise miss from None
        given, read, exact, other = map(exchanged, (*found[:3], found.other))
        return Working(given, read, exact, found.moves, found.points, other)


def _work(reader: Reader, domain: Domain, given: Mapping[str, float]) -> Working:
    chart = domain.chart
    if not chart.is_promised:
        _require_existing(domain, given)
    _require_on_scales(reader, domain, given)
    if set(chart.inputs) <= set(given):
        given = _without_results(reader, domain, given)
    moves = plan(reader.drawing.roles, reader.drawing.alignments, given)
    if not moves:
        raise InputError(
            f"too few values for {chart.name}. Give {', '.join(chart.inputs)}, or put "
            f"{' or '.join(chart.results)} in place of one."
        )
    arrays = {name: np.array([value]) for name, value in given.items()}
    # Only with all the inputs given is the answer known to be on its scale.
    hand = ideal_hand(chart) if set(chart.inputs) <= set(given) else STEADY
    readings = reader.read(moves, arrays, chart.pick, hand)
    read = _found(readings, moves)
    for name, value in read.items():
        if np.isnan(value):
            unit = chart.variables[name].unit
            raise OffScaleError(
                f"the line misses the {name} scale of {chart.name}, which runs from "
                f"{unit.show_range(*reader.drawing.span(name))}."
            )
    exact = solve_exactly(domain, given, read)
    _require_conditions(domain, {**given, **exact})
    twice = [
        name for name, flag in readings.ambiguous.items() if flag[0] and name not in chart.pick
    ]
    other = {}
    if twice:
        other = _found(reader.read(moves, arrays, {**chart.pick, twice[0]: "larger"}), moves)
        other = {name: value for name, value in other.items() if np.isfinite(value)}
    points = {name: complex(point[0]) for name, point in readings.points.items()}
    return Working(dict(given), read, exact, moves, points, other)


def _found(readings: Readings, moves: list[Move]) -> dict[str, float]:
    return {name: float(readings.values[name][0]) for move in moves for name in move.finds}


def _require_existing(domain: Domain, values: Mapping[str, float]) -> None:
    for name, value in values.items():
        if (variable := domain.chart.variables.get(name)) and not variable.exists(value):
            choices = plain(", ".join(map(variable.show, variable.choices)))
            remedy = f"Choose from: {choices}" if choices else "Give a whole number"
            raise InputError(f"there is no {name} = {variable.unit.show(value, 7)}. {remedy}.")


def _require_on_scales(reader: Reader, domain: Domain, values: Mapping[str, float]) -> None:
    chart = domain.chart
    for name, value in values.items():
        if name not in domain.ranges:
            raise unknown_name("variable", name, [*domain.ranges, *chart.fixed])
        low, high = reader.drawing.span(name)
        slack = 1e-9 * (high - low)
        if not low - slack <= value <= high + slack:
            unit = chart.variables[name].unit
            raise OffScaleError(
                f"{name} = {unit.show(value)} is off the scale of {chart.name}, which runs from "
                f"{unit.show_range(low, high)}."
            )


def _require_conditions(domain: Domain, values: Mapping[str, float]) -> None:
    known = {**domain.chart.fixed, **values}
    for condition in domain.chart.conditions:
        holds = term(condition.holds)
        if set(holds.names) <= set(known) and not holds.evaluate(known):
            remedy = f" {plain(condition.otherwise)}" if condition.otherwise else ""
            raise OffScaleError(
                f"{domain.chart.name} holds only for {plain(condition.text)}.{remedy}"
            )


def _without_results(
    reader: Reader, domain: Domain, given: Mapping[str, float]
) -> dict[str, float]:
    """The inputs, once their results are known to be valid, on scale and as given."""
    chart = domain.chart
    inputs = {name: value for name, value in given.items() if name in chart.inputs}
    exact = {name: float(value) for name, value in domain.exact(inputs).items()}
    _require_conditions(domain, exact)
    results = {name: exact[name] for name in chart.results if np.isfinite(exact[name])}
    _require_on_scales(reader, domain, results)
    for name in given:
        if abs(given[name] - exact[name]) > HAND_P99 * abs(exact[name]):
            unit = chart.variables[name].unit
            raise InputError(
                f"too many values: the others give {name} = {unit.show(exact[name])}, not "
                f"{unit.show(given[name])}. Leave out the one to be found."
            )
    return inputs
