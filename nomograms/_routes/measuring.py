"""The length of a whole route, and its error for a hand whose slips add up from step to step."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.reading.reader import STEADY, Hand
from nomograms._routes.following import Journey
from nomograms._routes.route import Work

_SEED = 1949
# In slips. A line that passes an end by more is seen to miss, and the formula is worked instead.
_OVERSHOOT = 5


class Effort(NamedTuple):
    """For each member, without asides. Every trial counts."""

    plates: Array
    lines: Array
    formulas: Array


def shaky_hand(slip_mm: float) -> Hand:
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(_SEED)
    overshoot = max(_OVERSHOOT * slip_mm, STEADY.overshoot_mm)
    return Hand(lambda n: random.normal(0, slip_mm, (n, 2)) @ [1, 1j], overshoot)


def effort(journey: Journey) -> Effort:
    lines, formulas = np.zeros((2, len(journey.covered)), int)
    used: dict[str, Array] = {}
    for done in journey.log:
        if done.holds and not done.section.is_aside:
            lines[done.members] += done.lines
            formulas[done.members] += isinstance(done.part, Work) and not done.part.is_rule
            if done.plate:
                used.setdefault(done.plate, np.zeros_like(lines))[done.members] = 1
    return Effort(sum(used.values(), np.zeros_like(lines)), lines, formulas)


def hand_errors(
    by_hand: Journey, covered: Array, judge: Callable[[Values], Mapping[str, Array]]
) -> dict[str, tuple[float, float]]:
    """The RMS and the 99th percentile of each error, over the `covered` members.

    `judge` gives the errors from what was found: NaN where a result does not apply. A member
    that the hand loses on the way counts as wrong by 100 %.
    """
    figures = {}
    for name, errors in judge(by_hand.values).items():
        counted = np.where(by_hand.covered, np.minimum(errors, 1), 1)[covered & ~np.isnan(errors)]
        if len(counted):
            worst = np.sort(counted)[int(0.99 * len(counted))]
            figures[name] = float(np.sqrt(np.mean(counted**2))), float(worst)
    return figures
