"""One reading with its exact answer, for any choice of unknowns."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, dot
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.plan import GUIDES, Move
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._engine.reading.exact import solve_exactly
from nomograms._engine.reading.reader import STEADY, Reader, Readings, ideal_hand
from nomograms._support.errors import InputError, OffScaleError, unknown_name


class Working(NamedTuple):
    """What was given, read and exact, by variable; and where the ruler lay."""

    given: dict[str, float]
    read: dict[str, float]
    exact: dict[str, float]
    moves: list[Move]
    points: dict[str, complex]  # by carrier
    # What the line reads at its second crossing of a curve, if it has one and no rule picks.
    other: dict[str, float]

    def segments(self) -> list[tuple[complex, complex]]:
        """Each line of the moves, between its outermost points."""
        segments = []
        for move in self.moves:
            for ends in move.lines:
                points = [self.points[name] for name in (*ends, move.target) if name not in GUIDES]
                distance_along = partial(dot, points[1] - points[0])
                points.sort(key=distance_along)
                segments.append((points[0], points[-1]))
        return segments


def work(reader: Reader, domain: Domain, given: Mapping[str, float]) -> Working:
    """Read all that follows from the `given` values, or raise an error that says why not."""
    try:
        return _work_as_given(reader, domain, given)
    except OffScaleError as miss:
        pair = domain.chart.interchangeable
        if not pair:
            raise
        # The chart has only one order of the pair, so try the other.
        try:
            working = _work_as_given(reader, domain, _exchanged(given, pair))
        except OffScaleError:
            # With the pair in the wrong order, only the second try meets the real fault.
            if given.get(pair[0], np.inf) < given.get(pair[1], -np.inf):
                raise
            raise miss from None
        return working._replace(
            given=_exchanged(working.given, pair),
            read=_exchanged(working.read, pair),
            exact=_exchanged(working.exact, pair),
            other=_exchanged(working.other, pair),
        )


def _exchanged(values: Mapping[str, float], pair: tuple[str, str]) -> dict[str, float]:
    first, second = pair
    partners = {first: second, second: first}
    return {partners.get(name, name): value for name, value in values.items()}


def _work_as_given(reader: Reader, domain: Domain, given: Mapping[str, float]) -> Working:
    chart = domain.chart
    if not chart.is_promised:
        _require_existing(domain, given)
    _require_on_scales(reader, domain, given)
    has_all_inputs = set(chart.inputs) <= set(given)
    if has_all_inputs:
        given = _without_results(reader, domain, given)
    moves = reader.plan(given)
    if not moves:
        raise InputError(
            f"too few values for {chart.name}. Give {', '.join(chart.inputs)}, or put "
            f"{' or '.join(chart.results)} in place of one."
        )

    # Only with all the inputs given is the answer known to be on its scale.
    hand = ideal_hand(chart) if has_all_inputs else STEADY
    readings = reader.read(moves, _as_arrays(given), chart.pick, hand)
    read = _values_read(readings, moves)
    _require_hits(reader, domain, read)
    if not chart.is_promised:  # a zero that is a pole is drawn a hair from its place
        read |= {name: 0.0 for name, value in read.items() if _is_dust(domain, name, value)}
    exact = solve_exactly(domain, given, read)
    _require_conditions(domain, {**given, **exact})
    return Working(
        given=dict(given),
        read=read,
        exact=exact,
        moves=moves,
        points={carrier: complex(point[0]) for carrier, point in readings.points.items()},
        other=_at_second_crossing(reader, chart.pick, moves, given, readings),
    )


def _is_dust(domain: Domain, name: str, value: float) -> bool:
    return domain.extents[name][0] == 0 and abs(value) < 1e-8 * domain.ranges[name][1]


def _as_arrays(values: Mapping[str, float]) -> dict[str, Array]:
    return {name: np.array([value]) for name, value in values.items()}


def _values_read(readings: Readings, moves: list[Move]) -> dict[str, float]:
    return {name: float(readings.values[name][0]) for move in moves for name in move.finds}


def _at_second_crossing(
    reader: Reader,
    pick: Mapping[str, str],
    moves: list[Move],
    given: Mapping[str, float],
    readings: Readings,
) -> dict[str, float]:
    """What is read if the first line that crosses twice with no rule takes the larger value."""
    for variable, twice in readings.ambiguous.items():
        if twice[0] and variable not in pick:
            again = reader.read(moves, _as_arrays(given), {**pick, variable: "larger"})
            read = _values_read(again, moves)
            return {name: value for name, value in read.items() if np.isfinite(value)}
    return {}


def _require_hits(reader: Reader, domain: Domain, read: Mapping[str, float]) -> None:
    for name, value in read.items():
        if np.isnan(value):
            unit = domain.chart.variables[name].unit
            raise OffScaleError(
                f"the line misses the {name} scale of {domain.chart.name}, which runs from "
                f"{unit.show_range(*reader.drawing.span(name))}."
            )


def _require_existing(domain: Domain, values: Mapping[str, float]) -> None:
    """Refuse a fraction of a count, or a value that is none of the choices."""
    for name, value in values.items():
        variable = domain.chart.variables.get(name)
        variable = variable and (variable.nominal or variable)
        if variable and not variable.exists(value):
            choices = plain(", ".join(map(variable.show, variable.choices)))
            remedy = f"Choose from: {choices}" if choices else "Give a whole number"
            raise InputError(f"there is no {name} = {variable.unit.show(value, 7)}. {remedy}.")


def _require_on_scales(reader: Reader, domain: Domain, values: Mapping[str, float]) -> None:
    chart = domain.chart
    for name, value in values.items():
        if name not in domain.ranges:
            raise unknown_name("variable", name, [*domain.ranges, *chart.fixed])
        low, high = reader.drawing.span(name)
        slack = 1e-9 * ((domain.ranges[name][1] if name in domain.endless else high) - low)
        if not low - slack <= value <= high + slack:
            unit = chart.variables[name].unit
            raise OffScaleError(
                f"{name} = {unit.show(value)} is off the scale of {chart.name}, which runs from "
                f"{unit.show_range(low, high)}."
            )


def _require_conditions(domain: Domain, values: Mapping[str, float]) -> None:
    """A condition is passed over unless all its variables are known."""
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
        is_one_infinite = name in domain.endless and np.isinf(given[name]) != np.isinf(exact[name])
        if is_one_infinite or abs(given[name] - exact[name]) > HAND_P99 * abs(exact[name]):
            unit = chart.variables[name].unit
            raise InputError(
                f"too many values: the others give {name} = {unit.show(exact[name])}, not "
                f"{unit.show(given[name])}. Leave out the one to be found."
            )
    return inputs
