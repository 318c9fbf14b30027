"""Seeded exercises on a chart, each with the answers that a marker should accept."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Range, cross
from nomograms._engine.chart.domain import nearest
from nomograms._engine.chart.notation import Notation
from nomograms._engine.figure import Figure
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.reading.reader import Hand
from nomograms._engine.reading.working import Working
from nomograms._support.errors import InputError

MOST_EXERCISES = 26  # one for each letter
_TRIES = 150
_HANDS = 400
_EVERY_BACKWARDS = 3
USUAL_TOLERANCE, USUAL_BAND_MM = 0.02, 2.0  # each side of the exact value; the less of the two


class Practice:
    """What the trade adds to the choice of values. A chart of any formula has none."""

    def snapped(self, name: str, value: float) -> float | None:
        """The nearest value that exists, where a round number will not do."""
        return None

    def is_stock(self, name: str) -> bool:
        """Whether only some values exist, so that it cannot be asked for."""
        return False

    def is_plausible(self, values: Mapping[str, float]) -> bool:
        return True


@dataclass(frozen=True)
class Exercise:
    working: Working
    accepted: dict[str, Range]  # for each variable that is asked for


def require_options(count: int, seed: int, tolerance: float | None) -> None:
    if not 1 <= count <= MOST_EXERCISES:
        raise InputError(f"cannot set {count} exercises. Ask for 1 to {MOST_EXERCISES}.")
    if not 0 <= seed < 2**32:
        raise InputError(f"the seed {seed} is out of range. Use 0 to {2**32 - 1}.")
    if tolerance is not None and not 0.001 <= tolerance <= 0.5:
        raise InputError(f"a tolerance of {100 * tolerance:g} % is out of range. Use 0.1 to 50.")


def exercises(
    figure: Figure, count: int, seed: int, tolerance: float | None, practice: Practice | None = None
) -> list[Exercise]:
    """Every third one is worked backwards, if the chart reads well enough that way.

    `tolerance` is a fraction of the exact value. It is widened only where no exercise could
    otherwise be read to it by hand.
    """
    require_options(count, seed, tolerance)
    found: list[Exercise] = []
    for index in range(count):
        # RandomState, because NumPy promises that its stream never changes.
        random = np.random.RandomState([seed, index])
        backwards = index % _EVERY_BACKWARDS == _EVERY_BACKWARDS - 1
        found.append(_next(figure, practice or Practice(), random, found, tolerance, backwards))
    return found


def _next(
    figure: Figure,
    practice: Practice,
    random: np.random.RandomState,
    earlier: list[Exercise],
    tolerance: float | None,
    backwards: bool,
) -> Exercise:
    rivals: list[tuple[float, Working, dict[str, float]]] = []
    for attempt in range(20 * _TRIES):
        is_backwards = backwards and attempt < 5 * _TRIES and len(rivals) < 6
        given, every = _given(figure, practice, random, is_backwards)
        if not given or any(given == other.working.given for other in earlier):
            continue
        # A chart for unusual members may have no plausible ones.
        if attempt < 15 * _TRIES and not practice.is_plausible(every):
            continue
        try:
            working = figure.work(given)
        except InputError:
            continue
        if not _is_well_inside(figure, working):
            continue
        errors = _hand_errors(figure, working, random)
        if working.other or not errors or not np.isfinite(list(errors.values())).all():
            continue
        rivals.append((max(errors.values()), working, errors))
        if rivals[-1][0] <= (tolerance or USUAL_TOLERANCE) or len(rivals) == 12:
            break
    if not rivals:
        raise InputError(
            f"{figure.chart.name} has too few round values on its scales for so many exercises. "
            "Ask for fewer, or widen its ranges."
        )
    _, working, errors = min(rivals, key=lambda rival: rival[0])
    return Exercise(working, _bands(figure, working, errors, tolerance))


def _bands(
    figure: Figure, working: Working, errors: Mapping[str, float], tolerance: float | None
) -> dict[str, Range]:
    accepted = {}
    for name, error in errors.items():
        exact = working.exact[name]
        if figure.chart.variables[name].rounds:
            step = float(figure.chart.variables[name].rounded(exact))
            accepted[name] = step, step
            continue
        base = float(figure.domain.error_base(name, np.array(exact)))
        usual = min(USUAL_TOLERANCE * base, USUAL_BAND_MM * _per_mm(figure, working, name))
        half = max(tolerance * base if tolerance else usual, error * base)
        unit = figure.chart.variables[name].unit
        accepted[name] = band(exact, half, unit.size, unit.notation)
    return accepted


def _is_well_inside(figure: Figure, working: Working) -> bool:
    """Rounding a given result moves the input that is asked for, perhaps onto a border."""
    chart, domain = figure.chart, figure.domain
    nudges = np.array([0.999, 1.0, 1.001])
    inputs = {
        name: np.full(3, working.given[name])
        if name in working.given
        else working.exact[name] * nudges
        for name in chart.inputs
    }
    return bool(domain.valid(domain.exact(inputs)).all())


def _per_mm(figure: Figure, working: Working, name: str) -> float:
    """How much of a variable one millimetre is worth, where it is read."""
    carrier = next(move.target for move in working.moves if name in move.finds)
    known = {key: np.array([value]) for key, value in {**working.given, **working.read}.items()}
    if mesh := figure.reader.meshes.get(carrier):
        mesh = mesh.facing(name)
        _, with_name, with_other = mesh.at(*(known[variable] for variable in mesh.variables))
        return float(abs(with_other[0]) / max(abs(cross(with_name, with_other)[0]), 1e-300))
    scale = next(s for s in figure.drawing.scales if (s.carrier, s.variable) == (carrier, name))
    cell = int(np.clip(np.searchsorted(scale.values, known[name][0]), 1, len(scale.values) - 1))
    return float(np.diff(scale.values)[cell - 1] / abs(np.diff(scale.feet)[cell - 1]))


def _given(
    figure: Figure, practice: Practice, random: np.random.RandomState, backwards: bool
) -> tuple[dict[str, float], dict[str, float]]:
    """Round values inside the ranges, and all that goes with them; none if they miss the chart."""
    chart, domain = figure.chart, figure.domain
    drawn = domain.at(0.04 + 0.92 * random.random_sample((1, len(chart.inputs))))

    def rounded(name: str, value: float) -> float:
        snapped = practice.snapped(name, value)
        return _rounded(figure, name, value) if snapped is None else snapped

    inputs = {name: rounded(name, float(drawn[name][0])) for name in chart.inputs}
    exact = {name: float(value) for name, value in domain.exact(inputs).items()}
    if not (domain.valid(exact) and domain.within_limits(exact)):
        return {}, {}
    if not backwards:
        return inputs, exact
    unknowns = [n for n in inputs if not _is_count(figure, n) and not practice.is_stock(n)]
    result = chart.advertised[random.randint(len(chart.advertised))]
    if not unknowns or chart.variables[result].rounds or not np.isfinite(exact[result]):
        return {}, {}
    del inputs[unknowns[random.randint(len(unknowns))]]
    return {**inputs, result: _rounded(figure, result, exact[result])}, exact


def _is_count(figure: Figure, name: str) -> bool:
    """A user's chart may count teeth or turns, and say so only in its label."""
    variable = figure.chart.variables[name].nominal or figure.chart.variables[name]
    return variable.whole or bool(variable.choices) or variable.label.startswith("number of")


def _rounded(figure: Figure, name: str, value: float) -> float:
    """To two figures or so, and to more on a narrow scale."""
    variable = figure.chart.variables[name].nominal or figure.chart.variables[name]
    if named := variable.choices or [number for _, number in variable.words]:
        return float(nearest(named, np.array(value)))
    unit = variable.unit.size
    low, high = figure.domain.ranges[name]
    size = (high - low) / 3 if low <= 0 <= high else min(abs(value), (high - low) / 1.2)
    if variable.unit.notation and not variable.whole:
        step = variable.unit.notation.step_within(size / 15)
        return round(value / step) * step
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
        known = [chart.variables[key] for key in (*working.given, *errors)]
        asked = chart.variables[name]
        is_new = (asked.symbol, asked.label) not in [(v.symbol, v.label) for v in known]
        if is_new and name not in chart.unadvertised:
            misses = np.abs(asked.rounded(read[name]) - asked.rounded(exact))
            misses /= figure.domain.error_base(name, np.array(exact))
            errors[name] = float(np.sort(misses)[int(0.99 * _HANDS)])
    return errors


def band(exact: float, half: float, unit: float, notation: Notation | None = None) -> Range:
    """Rounded outwards, so that no answer within the tolerance is marked wrong."""
    half /= unit
    step = notation.step_within(half / 4) if notation else 10.0 ** math.floor(math.log10(half / 4))
    low, high = (exact / unit - half) / step, (exact / unit + half) / step
    return math.floor(low) * step * unit, math.ceil(high) * step * unit
