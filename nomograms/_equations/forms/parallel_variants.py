"""Three parallel scales, drawn another way."""

import itertools
from collections.abc import Iterator
from functools import partial

import numpy as np

from nomograms._equations.forms.kinds import Balance, Exact, Fan
from nomograms._equations.forms.plans import (
    Plan,
    Times,
    Total,
)
from nomograms._equations.numerics.parts import Part, line_through
from nomograms._equations.numerics.transforms import (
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
    shifts, parts = [], []
    for part in (first, second):
        ((name, span),) = part.ranges.items()
        x, y = part.samples[name], part(part.samples)
        if not even:
            shifts.append(float(part.everywhere.min() - np.ptp(part.everywhere)))
            parts.append(part.then(_inverse(shifts[-1])))
            continue
        shifts.append(float(np.linalg.lstsq(np.stack([x, y, np.ones_like(x)], 1), x * y)[0][0]))
        if not (line := line_through(x, _inverse(shifts[-1])(y))):
            return None
        # The straight line has a value at the vertex too, where the term is infinite.
        parts.append(Part.of_variable(name, span).then(partial(np.polyval, line)))
    parts.append(answer.then(_inverse(sum(shifts))))
    if any(part.changes_sign or not part.is_finite for part in parts):
        return None
    return Fan(parts[0], parts[1], parts[2])


def _inverse(shift: float) -> Transform:
    return lambda value: 1 / (value - shift)
