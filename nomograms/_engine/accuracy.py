"""How well a drawing can be read, measured against the exact relation."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.cost import HAND_ERROR_MM
from nomograms._engine.domain import Domain, select
from nomograms._engine.plan import Move, plan
from nomograms._engine.reader import STEADY, Hand, Reader
from nomograms._errors import InputError

IDEAL_MAX, HAND_RMS, HAND_P99 = 0.005, 0.01, 0.02
READINGS = 2000
_SEED = 1949
_MOST_BATCHES = 400
_HAND_OVERSHOOT_MM = 2.0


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

    @property
    def passed(self) -> bool:
        return (
            not self.unreadable
            and self.ideal_max <= IDEAL_MAX
            and self.hand_rms <= HAND_RMS
            and self.hand_p99 <= HAND_P99
        )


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


def _misled(reader: Reader, domain: Domain, moves: list[Move]) -> int:
    """How many valid inputs that are off scale by design still give a full, and wrong, reading."""
    chart, exact = domain.chart, domain.left_out
    if not len(exact[next(iter(chart.inputs))]):
        return 0
    read = reader.read(moves, {name: exact[name] for name in chart.inputs}, chart.pick).values
    errors = np.array(
        [abs(read[n] - exact[n]) / domain.error_base(n, exact[n]) for n in chart.advertised]
    )
    return int((errors.max(axis=0) > HAND_P99).sum())


def _errors(
    reader: Reader, domain: Domain, exact: Values, hands: Sequence[Hand]
) -> Iterator[tuple[str, Array, int]]:
    """Each result, its errors with a row for each hand, and how many readings failed."""
    chart = domain.chart
    given = {name: exact[name] for name in chart.inputs}
    moves = plan(reader.drawing.nodes, reader.drawing.alignments, given)
    readings = [reader.read(moves, given, chart.pick, hand) for hand in hands]
    unruled = [twice for name, twice in readings[0].ambiguous.items() if name not in chart.pick]
    misled = _misled(reader, domain, moves)
    for name in chart.advertised:
        read = np.array([reading.values[name] for reading in readings])
        errors = np.abs(read - exact[name]) / domain.error_base(name, exact[name])
        failed = np.any([*np.isnan(errors), *unruled], axis=0)
        kept = errors[:, ~failed] if not failed.all() else np.ones((len(hands), 1))
        yield name, kept, int(failed.sum()) + misled


def measure(reader: Reader, domain: Domain) -> list[Accuracy]:
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(_SEED)
    exact, off_scale = _sample(domain, random)
    shaky = Hand(lambda n: random.normal(0, HAND_ERROR_MM, (n, 2)) @ [1, 1j], _HAND_OVERSHOOT_MM)
    return [
        Accuracy(
            name,
            float(ideal.max()),
            float(np.sqrt(np.mean(hand**2))),
            float(np.sort(hand)[int(0.99 * len(hand))]),
            len(exact[name]),
            unreadable,
            off_scale,
        )
        for name, (ideal, hand), unreadable in _errors(reader, domain, exact, (STEADY, shaky))
    ]


def ideal_trial(domain: Domain) -> Callable[[Reader], tuple[int, float]]:
    """The ideal reader's part of `measure`: how many readings fail, and the worst error."""
    exact, _ = _sample(domain, np.random.RandomState(_SEED))

    def faults(reader: Reader) -> tuple[int, float]:
        _, errors, unreadable = zip(*_errors(reader, domain, exact, (STEADY,)), strict=True)
        return sum(unreadable), max(float(own.max()) for own in errors)

    return faults
