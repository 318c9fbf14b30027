"""Three parallel scales, drawn another way."""

import itertools
from collections.abc import Iterator

import numpy as np

from nomograms._equations.forms import Balance, Exact, Fan
from nomograms._equations.parts import Part, line_through
from nomograms._equations.plans import (
    Plan,
    Times,
    Total,
)
from nomograms._equations.transforms import (
    Transform,
)


def _two_terms(form: Exact) -> tuple[Part, Part, Part] | None:
    """The three functions of a plain parallel chart."""
    if isinstance(form, Balance) and isinstance(form.plan, Total) and form.trouble == 1:
        first, second = form.plan.addends
        return first.part, second.part, form.answer
    return None


def even_fan(form: Exact) -> Iterator[Exact]:
    """The same chart on concurrent scales, if they come out evenly graduated, as for a lens."""
    if (terms := _two_terms(form)) and (fan := _fan(*terms, even=True)):
        yield fan


def other_layouts(form: Exact) -> Iterator[Exact]:
    """Any parallel chart can be drawn as a Z-chart or on concurrent scales."""
    if not (terms := _two_terms(form)):
        return
    if fan := _fan(*terms, even=False):
        yield fan
    first, second, answer = terms
    for rate in np.array([1.5, -1.5]) / np.ptp(answer.everywhere):
        centres = [float(np.median(part.everywhere)) for part in (first, second)]
        one, other, product = (
            part.then(_exponential(rate, centre))
            for part, centre in zip(terms, (*centres, sum(centres)), strict=True)
        )
        for upright, factor in itertools.permutations((one, other)):
            yield Balance(Times(product, Plan(upright), factor, 0.0), product)


def _exponential(rate: float, centre: float) -> Transform:
    return lambda value: np.exp(rate * (value - centre))


def _fan(first: Part, second: Part, answer: Part, even: bool) -> Fan | None:
    shifts = []
    for part in (first, second):
        x, y = part.samples[part.names[0]], part(part.samples)
        shift = float(part.everywhere.min() - np.ptp(part.everywhere))
        if even:
            shift = float(np.linalg.lstsq(np.stack([x, y, np.ones_like(x)], 1), x * y)[0][0])
            if not line_through(x, _inverse(shift)(y)):
                return None
        shifts.append(shift)
    parts = [
        part.then(_inverse(shift))
        for part, shift in zip((first, second, answer), (*shifts, sum(shifts)), strict=True)
    ]
    if any(part.changes_sign or not part.is_finite for part in parts):
        return None
    return Fan(parts[0], parts[1], parts[2])


def _inverse(shift: float) -> Transform:
    return lambda value: 1 / (value - shift)
