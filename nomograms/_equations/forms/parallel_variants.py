"""Three parallel scales, f + g = h, drawn another way.

With each term shifted and inverted, they are three scales from one point. With each made an
exponent, the sum becomes a product, and so a Z-chart.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nomograms._equations.forms.kinds import Balance, Exact, Fan
from nomograms._equations.forms.plans import Scale, Times, Total
from nomograms._equations.numerics.parts import Part, Transform, line_through

_EXPONENT_RANGE = 1.5  # from one end of a Z-chart's product to the other


def even_fan(form: Exact) -> Fan | None:
    """The same chart on concurrent scales, if they come out evenly graduated, as for a lens."""
    terms = _three_terms(form)
    if terms is None:
        return None
    f, g, h = terms
    rays, shifts = [], []
    for term in (f, g):
        ((name, span),) = term.ranges.items()
        x, y = term.samples[name], term(term.samples)
        # 1/(y − shift) is straight in x if x·y = shift·x + b·y + c.
        shift = float(np.linalg.lstsq(np.stack([x, y, np.ones_like(x)], 1), x * y)[0][0])
        line = line_through(x, _reciprocal(shift)(y))
        if line is None:
            return None
        # The straight line has a value at the vertex too, where the term is infinite.
        rays.append(Part.of_variable(name, span).then(partial(np.polyval, line)))
        shifts.append(shift)
    return _fan(*rays, h.then(_reciprocal(sum(shifts))))


def other_layouts(form: Exact) -> Iterator[Exact]:
    """Any parallel chart can be drawn on concurrent scales or as a Z-chart."""
    terms = _three_terms(form)
    if terms is None:
        return
    if fan := _uneven_fan(*terms):
        yield fan
    rate = _EXPONENT_RANGE / float(terms[2].spread)
    yield from _z_charts(*terms, [rate, -rate])


def even_z_charts(form: Exact) -> Iterator[Exact]:
    """A logarithmic scale of a parallel chart is an even one of some Z-chart."""
    if terms := _three_terms(form):
        lines = [
            line_through(np.log(term.samples[term.names[0]]), term(term.samples)) for term in terms
        ]
        yield from _z_charts(*terms, [1 / line.slope for line in lines if line])


def _three_terms(form: Exact) -> tuple[Part, Part, Part] | None:
    """f, g and h, if the form is a plain parallel chart."""
    match form:
        case Balance(Total(addends=(Scale(f), Scale(g))), h) if len(h.ranges) == 1:
            return f, g, h
    return None


def _uneven_fan(f: Part, g: Part, h: Part) -> Fan | None:
    """Each term is shifted to run from its own length to twice that, well clear of zero."""
    shift_f = float(f.everywhere.min() - f.spread)
    shift_g = float(g.everywhere.min() - g.spread)
    return _fan(
        f.then(_reciprocal(shift_f)),
        g.then(_reciprocal(shift_g)),
        h.then(_reciprocal(shift_f + shift_g)),
    )


def _fan(*rays: Part) -> Fan | None:
    if any(ray.changes_sign or not ray.is_finite for ray in rays):
        return None
    first, second, answer = rays
    return Fan(first, second, answer)


def _z_charts(f: Part, g: Part, h: Part, rates: list[float]) -> Iterator[Balance]:
    """At each rate, and with either term on the diagonal."""
    centre_f, centre_g = float(np.median(f.everywhere)), float(np.median(g.everywhere))
    for rate in rates:
        factor_f = f.then(_exponential(rate, centre_f))
        factor_g = g.then(_exponential(rate, centre_g))
        product = h.then(_exponential(rate, centre_f + centre_g))
        yield Balance(Times(product, Scale(factor_f), factor_g, 0.0), product)
        yield Balance(Times(product, Scale(factor_g), factor_f, 0.0), product)


def _exponential(rate: float, centre: float) -> Transform:
    return lambda value: np.exp(rate * (value - centre))


def _reciprocal(shift: float) -> Transform:
    return lambda value: 1 / (value - shift)
