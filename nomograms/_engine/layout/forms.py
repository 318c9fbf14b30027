"""From a chart's steps to the skeletons that the search chooses among."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.steps import Beside, Concurrent, Determinant, Linear, Sum
from nomograms._engine.chart.terms import Term, TermLike, term
from nomograms._engine.layout.carriers import Carrier, Locus, stack
from nomograms._engine.layout.skeleton import Skeleton
from nomograms._engine.layout.uprights import ORDERS, Chainable, UprightBuilder, field_clips
from nomograms._support.errors import InputError

_SQUARE = np.array([[-0.5, -0.5, 0.5, 0.5], [-0.5, 0.5, -0.5, 0.5], [1, 1, 1, 1]])
_SLANT_HANDICAP = 0.15


def skeletons(domain: Domain, wanted: Collection[int] = ()) -> dict[int, Skeleton]:
    """By variant: the `wanted` ones if the chart has any of them, or else all."""
    steps = [step for step in domain.chart.steps if not isinstance(step, Beside)]
    chained = [step for step in steps if not isinstance(step, Concurrent | Determinant)]
    if len(steps) == 1 and isinstance(steps[0], Concurrent):
        found = {0: _concurrent(domain, steps[0])}
    elif len(steps) == 1 and isinstance(steps[0], Determinant):
        found = dict(enumerate(_determinants(domain, steps[0])))
    elif len(chained) < len(steps):
        raise InputError("Concurrent and Determinant cannot be chained. Use Sum or Linear.")
    elif any(isinstance(step, Sum) and len(step.terms) > 2 for step in steps):
        found = _orders(domain, chained, sorted(wanted)) or _orders(domain, chained, range(ORDERS))
    else:
        found = {0: _chain(domain, chained)}
        if len(found[0].alignments) == 1 and isinstance(steps[0], Linear):
            slanted = found[1] = _chain(domain, chained)
            slanted.warp(shear_y=False, perspective_x=False)
            slanted.handicap = _SLANT_HANDICAP
            if steps[0].slanted:
                del found[0]
    found = {variant: found[variant] for variant in found if variant in wanted} or found
    for skeleton in found.values():
        for step in domain.chart.steps:
            if isinstance(step, Beside):
                _add_beside(domain, skeleton, step)
    return found


def _chain(domain: Domain, steps: Sequence[Chainable], order: int = 0) -> Skeleton:
    builder = UprightBuilder(domain, order)
    for step in steps:
        builder.add(step)
    return builder.skeleton


def _orders(
    domain: Domain, steps: Sequence[Chainable], orders: Iterable[int]
) -> dict[int, Skeleton]:
    """The chains that differ, among some orders of the terms of their sums."""
    found: dict[int, Skeleton] = {}
    for order in orders:
        try:
            skeleton = _chain(domain, steps, order)
        except InputError:
            if not order:
                raise
            continue  # this order closes a loop
        if all(_pairs(skeleton) != _pairs(other) for other in found.values()):
            found[order] = skeleton
    return found


def _pairs(skeleton: Skeleton) -> list[set[str]]:
    return [set(alignment) for alignment in skeleton.alignments]


def _add_beside(domain: Domain, skeleton: Skeleton, step: Beside) -> None:
    inverse = term(step.inverse)
    (new,) = inverse.free(domain.chart.fixed)
    for carrier in skeleton.carriers.values():
        if carrier.kind == "scale" and list(carrier.loci) == [step.variable]:
            break
    else:
        raise InputError(f"{step.variable} has no scale with a free side for {new}.")
    locus = carrier.locus
    carrier.loci[new] = lambda values: locus({**values, step.variable: inverse.evaluate(values)})


def _row_carrier(domain: Domain, row: Term) -> Carrier:
    def locus(values: Values) -> Array:
        return stack(*(*row.evaluate(values), 1.0)[:3])

    free = row.free(domain.chart.fixed)
    loci: dict[str, Locus] = dict.fromkeys(free, locus)
    if len(free) == 1:
        return Carrier("scale", loci)
    return Carrier("field", loci, clips=field_clips(domain, free))


def _three_rows(
    domain: Domain, rows: Sequence[TermLike], frame: Array, symmetrical: bool = False
) -> Skeleton:
    skeleton = Skeleton()
    first, second, third = (skeleton.add(_row_carrier(domain, term(r))) for r in rows)
    skeleton.alignments.append((first, second, third))
    skeleton.rules.append(
        lambda genes, placed: placed.update(
            dict.fromkeys(skeleton.carriers, np.broadcast_to(frame, (len(genes), 3, 3)))
        )
    )
    skeleton.warp(shear_y=True, perspective_x=not symmetrical)
    return skeleton


def _concurrent(domain: Domain, step: Concurrent) -> Skeleton:
    def ray(function: TermLike, x: float, y: float) -> Term:
        part = term(function)
        return Term(
            part.names, lambda *v: np.multiply.outer((x, y), part.factor * part.function(*v))
        )

    rows = [ray(step.f, 1, 0), ray(step.h, 1, 1), ray(step.g, 0, 1)]
    f, g = (max(_row_carrier(domain, rows[2 * i]).outline(domain, 2)[i], key=abs) for i in (0, 1))
    # A symmetrical V, with the vertex at the foot.
    frame = np.array([[-0.5 / f, 0.5 / g, 0], [1 / f, 1 / g, -0.5], [0, 0, 1]])
    return _three_rows(domain, rows, frame, symmetrical=True)


def _determinants(domain: Domain, step: Determinant) -> list[Skeleton]:
    """The rows as given, and with each pair of them stood up at the sides of the page."""
    rows = [step.first, step.second, step.third]
    outlines = [_row_carrier(domain, term(row)).outline(domain, 9) for row in rows]
    frames = []
    with np.errstate(all="ignore"):
        every = np.hstack(outlines)
        points = every[:2] / every[2]
        size = np.ptp(points, axis=1)
        centre = (points.min(axis=1) + size / 2) / size
        frames.append(
            np.array([[1 / size[0], 0, -centre[0]], [0, 1 / size[1], -centre[1]], [0, 0, 1]])
        )
    for left, right in ((0, 1), (0, 2), (1, 2)):
        for ends in ([0, -1], [-1, 0]):
            corners = np.hstack([outlines[left][:, [0, -1]], outlines[right][:, ends]])
            try:
                frames.append(_basis(_SQUARE) @ np.linalg.inv(_basis(corners)))
            except np.linalg.LinAlgError:  # three of the corners are in line
                continue
    return [_three_rows(domain, rows, frame) for frame in frames if np.isfinite(frame).all()]


def _basis(corners: Array) -> Array:
    """The projective map from the standard frame to four points."""
    return np.asarray(corners[:, :3] * np.linalg.solve(corners[:, :3], corners[:, 3]))
