"""How well a drawing can be read, measured against the exact relation.

One random sample of inputs is read twice: by an ideal reader, who errs only by interpolating
between ticks, and by a hand that misplaces every point a little. The hand is judged by the sample's
statistics. The ideal reader is judged by its worst reading, for which `worst.py` searches too.

An error is a *share* of the result, or an *amount* in the result's unit.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Range, Values, finite
from nomograms._engine.chart.declaration import Tolerance
from nomograms._engine.chart.domain import Domain, select
from nomograms._engine.chart.numerals import shared_figures
from nomograms._engine.chart.terms import term
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.reading.far_ends import comparable, open_stretch
from nomograms._engine.reading.reader import Hand, Reader, Readings, ideal_hand
from nomograms._engine.reading.worst import Findings, search_worst
from nomograms._support.errors import InputError

IDEAL_MAX, HAND_RMS, HAND_P99 = 0.005, 0.01, 0.02
READINGS = 2000
_SEED, _TRIAL_SEED = 1949, 1953
_MOST_BATCHES = 400
_HAND_OVERSHOOT_MM = 2.0
# A greater error is that of a singular point, and must not decide between two drawings.
_HOPELESS = 0.1
# A chart is of no use if the hand errs by more than these shares of the value and of the range.
_COARSEST, _COARSEST_OF_RANGE = 0.25, 0.1


class Amounts(NamedTuple):
    """The three figures of one result's error. In an `Accuracy` they are in its own unit."""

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
    # What the formula's tables may add: an amount if the errors are `in_unit`, or else a share.
    table_error: float = 0.0
    # On a scale that runs to infinity, the values for which the errors hold.
    stretch: Range | None = None

    @property
    def passed(self) -> bool:
        return not self.unreadable and excess(self) <= 1


def excess(accuracy: Accuracy) -> float:
    """How many times its limit the worst figure is."""
    if accuracy.tolerance:
        errors = accuracy.in_unit or accuracy
        of_reading = max(errors.ideal_max, errors.hand_p99)
        return (of_reading + accuracy.table_error) / accuracy.tolerance.amount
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


class Trial(NamedTuple):
    """How the ideal reader fares on a drawing. Of two trials, the lesser is the better."""

    fails: bool
    worst_error: float
    mean_error: float


def ideal_trial(reader: Reader, domain: Domain) -> Trial:
    """A search on other points than `measure` takes, so that a drawing is not chosen to suit it."""
    findings = search_worst(reader, domain, _TRIAL_SEED)
    worst_error = max(worst.error for worst in findings.worst.values())
    mean_error = float(np.minimum(findings.at_starts, _HOPELESS).mean())
    return Trial(bool(findings.failures), min(worst_error, _HOPELESS), mean_error)


def measure(reader: Reader, domain: Domain) -> list[Accuracy]:
    """The accuracy of each advertised result."""
    sample = _read_sample(reader, domain)
    findings = search_worst(reader, domain, _SEED)
    return [
        _accuracy_of(name, reader, domain, sample, findings) for name in domain.chart.advertised
    ]


class _Sample(NamedTuple):
    exact: dict[str, Array]
    ideal: Readings
    by_hand: Readings
    off_scale: float  # the share of valid inputs that were left out


def _read_sample(reader: Reader, domain: Domain) -> _Sample:
    chart = domain.chart
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(_SEED)
    exact, off_scale = _readable_values(domain, random)
    given = {name: exact[name] for name in chart.inputs}
    moves = reader.plan(given)

    def slip(count: int) -> Array:
        return np.asarray(random.normal(0, HAND_ERROR_MM, (count, 2)) @ [1, 1j])

    ideal = reader.read(moves, given, chart.pick, ideal_hand(chart))
    by_hand = reader.read(moves, given, chart.pick, Hand(slip, _HAND_OVERSHOOT_MM))
    return _Sample(exact, ideal, by_hand, off_scale)


def _readable_values(
    domain: Domain, random: "np.random.RandomState"
) -> tuple[dict[str, Array], float]:
    """Values all over the valid domain, its corners among them, and the share that is off scale."""
    inputs = len(domain.chart.inputs)
    batches: list[dict[str, Array]] = []
    valid_count = readable_count = 0
    shares = np.vstack([domain.corners, random.random_sample((READINGS, inputs))])
    while readable_count < READINGS:
        if len(batches) > _MOST_BATCHES:
            raise InputError(
                f"almost no values fall on the scales of {domain.chart.name}. Check the ranges."
            )
        values = domain.at(shares)
        valid = domain.valid(values)
        readable = valid & domain.within_limits(values)
        batches.append(select(values, readable))
        valid_count += int(valid.sum())
        readable_count += int(readable.sum())
        # Drawn after the last batch too: the hand's slips go on from here in the stream.
        shares = random.random_sample((READINGS // 2, inputs))
    joined = {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}
    return joined, 1 - readable_count / valid_count


class _Errors(NamedTuple):
    """The size of one result's error in each reading of the sample that succeeded."""

    ideal: Array
    by_hand: Array

    def summary(self) -> Amounts:
        if not len(self.ideal):  # nothing could be read
            return Amounts(1.0, 1.0, 1.0)
        return Amounts(
            ideal_max=float(self.ideal.max()),
            hand_rms=float(np.sqrt(np.mean(self.by_hand**2))),
            hand_p99=float(np.sort(self.by_hand)[int(0.99 * len(self.by_hand))]),
        )


def _accuracy_of(
    name: str, reader: Reader, domain: Domain, sample: _Sample, findings: Findings
) -> Accuracy:
    chart, compared = domain.chart, partial(comparable, reader.drawing, domain, name)
    ideal, exact = compared(sample.ideal.values[name], sample.exact[name])
    by_hand, _ = compared(sample.by_hand.values[name], sample.exact[name])
    base = domain.error_base(name, exact)
    failed = np.isnan(ideal / base) | np.isnan(by_hand / base) | sample.ideal.undecided(chart.pick)
    counts = ~failed & (exact == sample.exact[name])  # the rest lie where a scale closes up
    amounts = _Errors(ideal[counts], by_hand[counts])
    shares = _Errors(amounts.ideal / base[counts], amounts.by_hand / base[counts])

    worst, relative = findings.worst[name], shares.summary()
    if _is_absolute(name, domain, shares.by_hand, amounts.by_hand):
        sampled = amounts.summary()
        at_worst = domain.exact(worst.at)[name]
        base_at_worst = domain.error_base(name, compared(at_worst, at_worst)[1])
        worst_amount = float(finite(worst.error * base_at_worst))
        in_unit = sampled._replace(ideal_max=max(sampled.ideal_max, worst_amount))
        worst_stands_out = in_unit.ideal_max > 2 * in_unit.hand_p99
    else:
        in_unit = None
        worst_stands_out = worst.error > 2 * relative.hand_p99

    if chart.is_promised:
        weak_spot = None
    elif worst_stands_out and worst.error > HAND_P99:
        weak_spot = worst.at
    else:
        weak_spot = findings.failures[0] if findings.failures else None

    return Accuracy(
        result=name,
        ideal_max=max(relative.ideal_max, worst.error),
        hand_rms=relative.hand_rms,
        hand_p99=relative.hand_p99,
        readings=len(exact),
        unreadable=max(int(failed.sum()), len(findings.failures)),
        off_scale=sample.off_scale,
        in_unit=in_unit,
        tolerance=chart.tolerances.get(name),
        weak_spot=weak_spot,
        stretch=open_stretch(reader.drawing, domain, name),
        table_error=_table_error(name, domain, sample.exact, 1.0 if in_unit else base),
    )


def _table_error(name: str, domain: Domain, exact: Values, base: Array | float) -> float:
    chart = domain.chart
    if not chart.with_tables_out:
        return 0.0
    with np.errstate(all="ignore"):
        values = chart.with_tables_out({key: exact[key] for key in chart.inputs})
        # A second unit follows from the first.
        shaken = values[name] if name in values else term(chart.results[name]).evaluate(values)
        return float(finite(np.abs(shaken - exact[name]) / base).max())


def _is_absolute(name: str, domain: Domain, shares: Array, amounts: Array) -> bool:
    """Whether a result's error is better stated as an amount, given the hand's errors both ways."""
    chart = domain.chart
    if name in chart.tolerances:
        return not chart.tolerances[name].is_share
    if chart.is_promised or not len(shares):
        return False
    low, high = domain.ranges[name]
    is_narrow = shared_figures(low, high) > 0
    if name in chart.absolute or low <= 0 <= high or is_narrow:
        return True
    # On an even scale that comes near zero, the amount is steady and the share is not.
    usual_share, worst_share = np.percentile(shares, (50, 99))
    usual_amount, worst_amount = np.percentile(amounts, (50, 99))
    amount_is_steadier = worst_amount * usual_share < worst_share * usual_amount
    is_mostly_legible = usual_share < _COARSEST / 2  # or the readings are lost in the error
    return bool(amount_is_steadier and worst_share > HAND_P99 and is_mostly_legible)
