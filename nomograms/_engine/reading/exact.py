"""The exact values that go with a reading, whichever variables were the unknowns.

A chart's functions lead only from inputs to results. If a result is given in place of an input, the
missing inputs are found by Gauss–Newton. It starts from the reading, so it finds the root that the
ruler found.
"""

from collections.abc import Mapping

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain, spread
from nomograms._support.errors import InputError

_MOST_STEPS = 40
_NUDGE = 1e-7  # for the derivatives, as a share of an unknown's size
_CLOSE_ENOUGH = 1e-11


def solve_exactly(
    domain: Domain, given: Mapping[str, float], read: Mapping[str, float]
) -> dict[str, float]:
    """The exact value of each variable that was `read`."""
    values = _at_an_end(domain, given, read) or _fitted(domain, given, read)
    if values is not None:
        exact = {name: float(np.ravel(values[name])[0]) for name in read}
        if all(np.isfinite(x) or (x > 0 and name in domain.endless) for name, x in exact.items()):
            return exact
    raise InputError(
        f"no exact solution of {domain.chart.name} fits these values. Check them, or give fewer."
    )


def _at_an_end(
    domain: Domain, given: Mapping[str, float], read: Mapping[str, float]
) -> dict[str, Array] | None:
    """Every variable, if the given ones fit with each unknown at an end, as at a pole."""
    inputs, ends = domain.chart.inputs, {}
    unknowns = inputs.keys() - given.keys()
    if not (domain.endless and unknowns and unknowns <= read.keys()):
        return None
    for name in unknowns:
        low, middle, high = domain.along(name, np.array([0, 0.5, 1]))
        ends[name] = high if read[name] > middle else low
    values = domain.exact({name: given[name] for name in inputs if name in given} | ends)
    return values if all(np.isclose(values[name], given[name], 1e-9, 0) for name in given) else None


def _fitted(
    domain: Domain, given: Mapping[str, float], read: Mapping[str, float]
) -> dict[str, Array] | None:
    """Every variable at the last trials, of which the first fits; None if no fit is found."""
    chart = domain.chart
    known = {name: value for name, value in given.items() if name in chart.inputs}
    unknowns = [name for name in chart.inputs if name not in given]
    targets = [name for name in chart.results if name in given]
    was_read = [name in read for name in unknowns]
    guess, sizes = _first_guess(domain, unknowns, read)
    # The trials are the guess itself, and then the guess with each unknown nudged in turn.
    nudges = _NUDGE * np.vstack([np.zeros(len(unknowns)), np.eye(len(unknowns))])

    for _ in range(_MOST_STEPS):
        trials = guess + nudges * sizes  # (trials, unknowns)
        values = domain.exact(known | dict(zip(unknowns, trials.T, strict=True)))
        if not targets:
            return values
        with np.errstate(invalid="ignore"):
            misses = _misses(domain, values, given, targets)
        if not np.isfinite(misses).all():
            return None
        if np.abs(misses[:, 0]).max() < _CLOSE_ENOUGH:
            return values
        slopes = (misses[:, 1:] - misses[:, :1]) / _NUDGE
        step = np.linalg.lstsq(slopes, -misses[:, 0], rcond=1e-5)[0]
        # No unknown moves by more than a third of its size at once.
        guess = guess + sizes * step / max(1.0, 3 * np.abs(step).max())
        # One that was not read may have far to go, so its size follows it.
        sizes = np.where(was_read, sizes, np.abs(guess) + 1e-12)
    return None


def _first_guess(
    domain: Domain, unknowns: list[str], read: Mapping[str, float]
) -> tuple[Array, Array]:
    """A value for each unknown, and the size against which its steps are measured."""
    guess, sizes = [], []
    for name in unknowns:
        low, high = domain.ranges[name]
        # An input that was neither given nor read does not matter: any value that fits will do.
        value = read[name] if name in read else float(spread((low, high), np.array(0.5)))
        value = min(value, 1e3 * high) if name in domain.endless else value
        guess.append(value)
        sizes.append(max(abs(value), 1e-3 * (high - low)))
    return np.array(guess, float), np.array(sizes, float)


def _misses(
    domain: Domain, values: Mapping[str, Array], given: Mapping[str, float], targets: list[str]
) -> Array:
    """By what share each trial misses each given result: shape (targets, trials)."""
    misses = []
    for name in targets:
        base = domain.error_base(name, np.array(given[name]))
        misses.append((values[name] - given[name]) / base)
    return np.array(misses)
