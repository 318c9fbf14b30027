"""Design by trial, where no plate gives the unknown in one pass."""

from collections.abc import Callable, Mapping

from nomograms._concrete.solving.walk import Walk

_TRIALS = 8
_CLOSE_ENOUGH = 1e-4


def by_trial(
    walk: Walk,
    read: Callable[[float], dict[str, float]],
    usage: Callable[[Mapping[str, float]], float],
    guess: float,
    bounds: tuple[float, float],
) -> tuple[float, dict[str, float]]:
    """Correct a guess until what is `read` uses all of an allowable stress. More must be stronger.

    Only the last trial's lines are kept. Where the trials end depends on the plates alone: a good
    first guess only saves lines.
    """
    before = len(walk.steps)
    earlier: tuple[float, float] | None = None
    for trial in range(1, _TRIALS + 1):
        del walk.steps[before:]
        found = read(guess)
        overload = float(usage(found)) - 1
        if earlier and overload != earlier[1]:
            step = overload * (guess - earlier[0]) / (earlier[1] - overload)
        else:
            step = overload * guess
        better = min(max(guess + step, 0.75 * guess, bounds[0]), 1.25 * guess, bounds[1])
        if abs(overload) < _CLOSE_ENOUGH or better == guess or trial == _TRIALS:
            break
        earlier, guess = (guess, overload), better
    return guess, found
