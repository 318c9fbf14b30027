"""The length of a whole route, and its error for a hand whose slips add up from step to step."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.reading.reader import STEADY, Hand
from nomograms._routes.book import Book
from nomograms._routes.following import Journey, follow, route_for
from nomograms._routes.route import Calculate, Read, Route

_SEED = 1949
# In slips. A line that passes an end by more is seen to miss, and the route's other way is taken.
_OVERSHOOT = 5


class Effort(NamedTuple):
    """For each member, without asides. Every trial counts."""

    plates: Array
    lines: Array
    figures: Array


class Outcome(NamedTuple):
    values: dict[str, Array]
    covered: Array
    effort: Effort
    asides: set[str]  # the names that no other step finds


def shaky_hand(slip_mm: float) -> Hand:
    # RandomState, because NumPy promises that its stream never changes.
    random = np.random.RandomState(_SEED)
    overshoot = max(_OVERSHOOT * slip_mm, STEADY.overshoot_mm)
    return Hand(lambda n: random.normal(0, slip_mm, (n, 2)) @ [1, 1j], overshoot)


def outcome(routes: Sequence[Route], book: Book, given: Values, hand: Hand = STEADY) -> Outcome:
    """Take each member along the route that is for it."""
    choice = route_for(routes, given)
    count = len(choice)
    values: dict[str, Array] = {}
    covered, effort = np.zeros(count, bool), np.zeros((3, count), int)
    found: dict[bool, set[str]] = {True: set(), False: set()}
    for index in sorted(set(choice.tolist()) - {-1}):
        members = choice == index
        journey = follow(routes[index], book, select(given, members), hand)
        covered[members], effort[:, members] = journey.covered, _effort(journey)
        for name, own in journey.values.items():
            values.setdefault(name, np.full(count, np.nan))[members] = own
        for done in journey.log:
            step = done.row.step
            found[done.row.aside].update(step.targets if isinstance(step, Read) else done.found)
    return Outcome(values, covered, Effort(*effort), found[True] - found[False])


def _effort(journey: Journey) -> Effort:
    lines, figures = np.zeros((2, len(journey.covered)), int)
    used: dict[str, Array] = {}
    for done in journey.log:
        if done.holds and not done.row.aside:
            lines[done.members] += done.lines
            figures[done.members] += isinstance(done.row.step, Calculate)
            if done.plate:
                used.setdefault(done.plate, np.zeros_like(lines))[done.members] = 1
    return Effort(sum(used.values(), np.zeros_like(lines)), lines, figures)


def hand_errors(
    by_hand: Outcome, covered: Array, judge: Callable[[Values], Mapping[str, Array]]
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
