"""Seeded exercises on a chart, each with the answers that a marker should accept."""

import math
from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Range
from nomograms._engine.figure import Figure
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.reading.reader import Hand
from nomograms._engine.reading.working import Working
from nomograms._support.errors import InputError

MOST_EXERCISES = 26  # one for each letter
_TRIES = 150
_HANDS = 400
_EVERY_BACKWARDS = 3


@dataclass(frozen=True)
class Exercise:
    working: Working
    accepted: dict[str, Range]  # for each variable that is asked for


def exercises(figure: Figure, count: int, seed: int, tolerance: float) -> list[Exercise]:
    """Every third one is worked backwards, if the chart reads well enough that way.

    `tolerance` is a fraction of the exact value. It is widened only where no exercise could
    otherwise be read to it by hand.
    """
    if not 1 <= count <= MOST_EXERCISES:
        raise InputError(f"cannot set {count} exercises. Ask for 1 to {MOST_EXERCISES}.")
    if not 0 <= seed < 2**32:
        raise InputError(f"the seed {seed} is out of range. Use 0 to {2**32 - 1}.")
    if not 0.001 <= tolerance <= 0.5:
        raise InputError(f"a tolerance of {100 * tolerance:g} % is out of range. Use 0.1 to 50.")
    found: list[Exercise] = []
    for index in range(count):
        # RandomState, because NumPy promises that its stream never changes.
        random = np.random.RandomState([seed, index])
        backwards = index % _EVERY_BACKWARDS == _EVERY_BACKWARDS - 1
        found.append(_next(figure, random, found, tolerance, backwards))
    return found


def _next(
    figure: Figure,
    random: np.random.RandomState,
    earlier: list[Exercise],
    tolerance: float,
    backwards: bool,
) -> Exercise:
    rivals: list[tuple[float, Working, dict[str, float]]] = []
    for attempt in range(20 * _TRIES):
        given = _given(figure, random, backwards and attempt < _TRIES and len(rivals) < 6)
        if not given or any(given == other.working.given for other in earlier):
            continue
        try:
            working = figure.work(given)
        except InputError:
            continue
        errors = _hand_errors(figure, working, random)
        if working.other or not errors or not np.isfinite(list(errors.values())).all():
            continue
        rivals.append((max(errors.values()), working, errors))
        if rivals[-1][0] <= tolerance or len(rivals) == 12:
            break
    if not rivals:
        raise InputError(
            f"{figure.chart.name} has too few round values on its scales for so many exercises. "
            "Ask for fewer, or widen its ranges."
        )
    _, working, errors = min(rivals, key=lambda rival: rival[0])
    accepted = {
        name: _band(figure, name, working.exact[name], max(tolerance, error))
        for name, error in errors.items()
    }
    return Exercise(working, accepted)


def _given(figure: Figure, random: np.random.RandomState, backwards: bool) -> dict[str, float]:
    """Round values inside the ranges, or none if this draw falls outside the chart."""
    chart, domain = figure.chart, figure.domain
    drawn = domain.at(0.04 + 0.92 * random.random_sample((1, len(chart.inputs))))
    inputs = {name: _rounded(figure, name, float(drawn[name][0])) for name in chart.inputs}
    exact = domain.exact(inputs)
    if not (domain.valid(exact) and domain.within_limits(exact)):
        return {}
    if not backwards:
        return inputs
    # A count of bars cannot be asked for: its answer would not be whole.
    unknowns = [name for name in inputs if not _is_count(figure, name)]
    result = chart.advertised[random.randint(len(chart.advertised))]
    if not unknowns or not np.isfinite(exact[result]):
        return {}
    del inputs[unknowns[random.randint(len(unknowns))]]
    return {**inputs, result: _rounded(figure, result, float(exact[result]))}


def _is_count(figure: Figure, name: str) -> bool:
    return figure.chart.variables[name].label.startswith("number of")


def _rounded(figure: Figure, name: str, value: float) -> float:
    """To two figures or so, and to more on a narrow scale."""
    unit = figure.chart.variables[name].unit.size
    low, high = figure.domain.ranges[name]
    size = (high - low) / 3 if low <= 0 <= high else min(abs(value), (high - low) / 1.2)
    power = math.floor(math.log10(size / unit)) - 1
    if _is_count(figure, name):
        power = max(power, 0)
    return round(value / unit, -power) * unit + 0.0


def _hand_errors(
    figure: Figure, working: Working, random: np.random.RandomState
) -> dict[str, float]:
    """For each answer, the relative error that 99 in 100 simulated readings by hand stay within."""
    chart = figure.chart
    hand = Hand(lambda count: random.normal(0, HAND_ERROR_MM, (count, 2)) @ [1, 1j], 0.0)
    given = {name: np.full(_HANDS, value) for name, value in working.given.items()}
    read = figure.reader.read(working.moves, given, chart.pick, hand).values
    errors: dict[str, float] = {}
    for name, exact in working.exact.items():
        # The same quantity in a second unit is not another question.
        others = (chart.variables[other] for other in (*working.given, *errors))
        own = chart.variables[name]
        is_new = all((other.symbol, other.label) != (own.symbol, own.label) for other in others)
        if is_new and name not in chart.unadvertised:
            misses = np.abs(read[name] - exact) / figure.domain.error_base(name, np.array(exact))
            errors[name] = float(np.sort(misses)[int(0.99 * _HANDS)])
    return errors


def _band(figure: Figure, name: str, exact: float, tolerance: float) -> Range:
    """Rounded outwards, so that no answer within the tolerance is marked wrong."""
    unit = figure.chart.variables[name].unit.size
    half = tolerance * float(figure.domain.error_base(name, np.array(exact))) / unit
    step = 10.0 ** math.floor(math.log10(half / 4))
    low, high = (exact / unit - half) / step, (exact / unit + half) / step
    return math.floor(low) * step * unit, math.ceil(high) * step * unit
