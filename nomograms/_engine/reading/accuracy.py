"""How well a drawing can be read, measured against the exact relation."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, finite
from nomograms._engine.chart.declaration import Tolerance
from nomograms._engine.chart.domain import Domain, select
from nomograms._engine.chart.numerals import shared_figures
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.plan import plan
from nomograms._engine.reading.reader import Hand, Reader, ideal_hand
from nomograms._engine.reading.worst import search_worst
from nomograms._support.errors import InputError

IDEAL_MAX, HAND_RMS, HAND_P99 = 0.005, 0.01, 0.02
READINGS = 2000
_SEED, _TRIAL_SEED = 1949, 1953
_MOST_BATCHES = 400
_HAND_OVERSHOOT_MM = 2.0
_COARSEST, _COARSEST_OF_RANGE = 0.25, 0.1


class Amounts(NamedTuple):
    """The errors of one result in its own unit."""

    ideal_max: float
    hand_rms: float
    hand_p99: float


@dataclass(frozen=True)
class Accuracy:
    """The relative errors of one result, as plain fractions."""

    result: str
    ideal_max: float
    hand_rms: float
    hand_p99: float
    readings: int
    unreadable: int  # valid inputs whose line misses, misleads, or crosses twice with no rule
    off_scale: float  # the share of valid inputs that the chart leaves out by design
    in_unit: Amounts | None = None  # where a share of the result means little
    tolerance: Tolerance | None = None
    # On a user's chart, inputs near which a reading fails or is far worse than elsewhere.
    weak_spot: dict[str, float] | None = None

    @property
    def passed(self) -> bool:
        return not self.unreadable and excess(self) <= 1


def excess(accuracy: Accuracy) -> float:
    """How many times its limit the worst figure is."""
    if accuracy.tolerance:
        errors = accuracy.in_unit or accuracy
        return max(errors.ideal_max, errors.hand_p99) / accuracy.tolerance.amount
    return max(
        accuracy.ideal_max / IDEAL_MAX, accuracy.hand_rms / HAND_RMS, accuracy.hand_p99 / HAND_P99
    )


def is_too_coarse(accuracy: Accuracy, domain: Domain) -> bool:
    """Whether a reading says so little that a stated error would not excuse it."""
    if accuracy.tolerance and excess(accuracy) <= 1:
        return False
    low, high = domain.ranges[accuracy.result]
    if accuracy.in_unit and accuracy.in_unit.hand_p99 <= _COARSEST_OF_RANGE * (high - low):
        return False
    return accuracy.hand_p99 > _COARSEST


def _sample(domain: Domain, random: "np.random.RandomState") -> tuple[dict[str, Array], float]:
    """Readings over the valid domain, its corners among them, and the share that is off scale."""
    size = len(domain.chart.inputs)
    batches: list[dict[str, Array]] = []
    valid_count = kept = 0
    shares = np.vstack([domain.corners, random.random_sample((READINGS, size))])
    while kept < READINGS:
        if len(batches) > _MOST_BATCHES:
            raise InputError(
                f"almost no values fall on the scales of {domain.chart.name}. Check the ranges."
            )
        values = domain.at(shares)
        valid = domain.valid(values)
        readable = valid & domain.within_limits(values)
        batches.append(select(values, readable))
        valid_count, kept = valid_count + int(valid.sum()), kept + int(readable.sum())
        shares = random.random_sample((READINGS // 2, size))
    joined = {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
    return joined, 1 - kept / valid_count


def measure(reader: Reader, domain: Domain) -> list[Accuracy]:
    """The hand is measured on a sample. The ideal reader's worst is searched for as well."""
    chart = domain.chart
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(_SEED)
    exact, off_scale = _sample(domain, random)
    shaky = Hand(lambda n: random.normal(0, HAND_ERROR_MM, (n, 2)) @ [1, 1j], _HAND_OVERSHOOT_MM)
    given = {name: exact[name] for name in chart.inputs}
    moves = plan(reader.drawing.roles, reader.drawing.alignments, given)
    readings = [reader.read(moves, given, chart.pick, hand) for hand in (ideal_hand(chart), shaky)]
    unruled = [twice for name, twice in readings[0].ambiguous.items() if name not in chart.pick]
    worst, failures = search_worst(reader, domain, _SEED)
    measured = []
    for name in chart.advertised:
        read = np.array([reading.values[name] for reading in readings])
        misses = np.abs(read - exact[name])
        errors = misses / domain.error_base(name, exact[name])
        failed = np.any([*np.isnan(errors), *unruled], axis=0)
        shares, amounts = _summary(errors[:, ~failed]), _summary(misses[:, ~failed])
        at_worst = domain.exact(worst[name].at)[name]
        searched = float(finite(worst[name].error * domain.error_base(name, at_worst)))
        amounts = amounts._replace(ideal_max=max(amounts.ideal_max, searched))
        is_absolute = _is_absolute(name, domain, errors[1, ~failed], misses[1, ~failed])
        errs = (
            (amounts.ideal_max, amounts.hand_p99)
            if is_absolute
            else (worst[name].error, shares.hand_p99)
        )
        is_spoilt = worst[name].error > HAND_P99 and errs[0] > 2 * errs[1]
        spots = [worst[name].at] if is_spoilt else failures
        measured.append(
            Accuracy(
                name,
                max(shares.ideal_max, worst[name].error),
                shares.hand_rms,
                shares.hand_p99,
                len(failed),
                max(int(failed.sum()), len(failures)),
                off_scale,
                amounts if is_absolute else None,
                chart.tolerances.get(name),
                spots[0] if spots and not chart.is_promised else None,
            )
        )
    return measured


def _summary(errors: Array) -> Amounts:
    ideal, hand = errors if errors.size else np.ones((2, 1))
    rms, p99 = np.sqrt(np.mean(hand**2)), np.sort(hand)[int(0.99 * len(hand))]
    return Amounts(float(ideal.max()), float(rms), float(p99))


def _is_absolute(name: str, domain: Domain, shares: Array, amounts: Array) -> bool:
    chart, (low, high) = domain.chart, domain.ranges[name]
    if name in chart.tolerances:
        return not chart.tolerances[name].is_share
    if chart.is_promised or not len(shares):
        return False
    # On an even scale that comes near zero, the amount is steady and the share is not.
    (usual_share, worst_share), (usual, worst) = np.percentile([shares, amounts], (50, 99), 1).T
    is_steadier = worst * usual_share < worst_share * usual and worst_share > HAND_P99
    is_steadier &= usual_share < _COARSEST / 2  # or most readings would be lost in the error
    is_narrow = shared_figures(low, high) > 0
    return bool(name in chart.absolute or low <= 0 <= high or is_narrow or is_steadier)


def ideal_trial(reader: Reader, domain: Domain) -> tuple[bool, float]:
    """Whether a reading fails, and the worst error, on other points than `measure` takes."""
    worst, failures = search_worst(reader, domain, _TRIAL_SEED)
    return bool(failures), max(own.error for own in worst.values())
