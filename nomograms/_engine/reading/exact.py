"""The exact values that go with a reading, whichever variables were the unknowns."""

from collections.abc import Mapping

import numpy as np

from nomograms._engine.chart.domain import Domain, spread
from nomograms._support.errors import InputError


def solve_exactly(
    domain: Domain, given: Mapping[str, float], read: Mapping[str, float]
) -> dict[str, float]:
    """Exact values for what was read, by Gauss–Newton from the reading itself."""
    chart = domain.chart
    unknown = [name for name in chart.inputs if name not in given]
    targets = [name for name in chart.results if name in given]
    inputs = {name: value for name, value in given.items() if name in chart.inputs}
    # An input that was neither given nor read does not matter: any value that fits will do.
    guess = np.array([read.get(n, spread(chart.inputs[n], np.array(0.5))) for n in unknown], float)
    size = np.array(
        [max(abs(g), 1e-3 * np.ptp(chart.inputs[n])) for n, g in zip(unknown, guess, strict=True)]
    )
    nudges = 1e-7 * np.vstack([np.zeros(len(unknown)), np.eye(len(unknown))])
    for _ in range(40):
        trial = (guess + nudges * size).T
        values = domain.exact({**inputs, **dict(zip(unknown, trial, strict=True))})
        misses = np.array(
            [(values[n] - given[n]) / domain.error_base(n, np.array(given[n])) for n in targets]
        )
        if not np.isfinite(misses).all():
            break
        if not targets or np.abs(misses[:, 0]).max() < 1e-11:
            found = {name: float(np.ravel(values[name])[0]) for name in read}
            if np.isfinite(list(found.values())).all():
                return found
            break
        step = np.linalg.lstsq((misses[:, 1:] - misses[:, :1]) / 1e-7, -misses[:, 0], rcond=1e-5)[0]
        guess = guess + size * step / max(1.0, 3 * np.abs(step).max())
        size = np.where([name in read for name in unknown], size, np.abs(guess) + 1e-12)
    raise InputError(
        f"no exact solution of {chart.name} fits these values. Check them, or give fewer."
    )
