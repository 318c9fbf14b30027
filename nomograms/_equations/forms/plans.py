"""Break a function into steps that a straightedge can take.

A plan says how to lay the value of a `Part` off along a straight line, in even graduation.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.numerics.folds import is_unfolded, mirrored_pair
from nomograms._equations.numerics.parts import (
    EXACT,
    Affine,
    Part,
    affine_in,
    interacting_pairs,
    line_through,
    linked_groups,
    turning_point,
)
from nomograms._equations.numerics.ranges import Interval, place
from nomograms._equations.numerics.roots import Function
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.numerics.transforms import additive_transforms, usual_transforms

# The trouble that each device gives a reader, beside one line across parallel scales.
LINE, SLANT, CURVE, FIELD, NETWORK, TRANSFER = 1.0, 1.1, 1.2, 2.5, 2.6, 2.0


@dataclass(frozen=True, eq=False)
class Plan:
    """A scale of one variable, or a network of two."""

    part: Part

    @property
    def trouble(self) -> float:
        return NETWORK if self.is_network else 0.0

    @property
    def is_network(self) -> bool:
        return type(self) is Plan and len(self.part.ranges) == 2


@dataclass(frozen=True, eq=False)
class Graph(Plan):
    """A network, or one curve that turns back, whose first variable is spaced by `across`."""

    across: Part

    @property
    def trouble(self) -> float:
        return NETWORK


@dataclass(frozen=True, eq=False)
class Total(Plan):
    """The sum of the addends: parallel scales."""

    addends: tuple[Plan, ...]

    @property
    def trouble(self) -> float:
        return sum(addend.trouble + LINE for addend in self.addends) - LINE


@dataclass(frozen=True, eq=False)
class Times(Plan):
    """`upright · factor + constant`: a Z-chart, with the factor on its diagonal."""

    upright: Plan
    factor: Part
    constant: float

    @property
    def trouble(self) -> float:
        return self.upright.trouble + SLANT


@dataclass(frozen=True, eq=False)
class Through(Plan):
    """`upright · slope + offset`: a line through a curved scale or a field."""

    upright: Plan
    slope: Part
    offset: Part

    @property
    def trouble(self) -> float:
        return self.upright.trouble + (CURVE if len(self.slope.ranges) == 1 else FIELD)


@dataclass(frozen=True, eq=False)
class Carry:
    """A number from 0 to 100 that stands for several variables: read off, then entered again."""

    name: str
    number: Part  # of those variables
    source: Plan
    scale: Part  # of the number, and equal to the source's value
    rest: Part  # the whole function, with the number in place of those variables


@dataclass(frozen=True, eq=False)
class Carried(Plan):
    carry: Carry
    rest: Plan

    @property
    def trouble(self) -> float:
        return self.carry.source.trouble + TRANSFER + self.rest.trouble


def best_plan(part: Part) -> Plan | None:
    if plan := _easiest(plans(part)):
        return plan
    if len(part.ranges) > 2 and part.is_finite:
        for carry in carries(part):
            if rest := best_plan(carry.rest):
                return Carried(part, carry, rest)
    return None


def _easiest(rivals: Iterable[Plan]) -> Plan | None:
    return min(rivals, key=lambda plan: plan.trouble, default=None)


def plans(part: Part) -> Iterator[Plan]:
    if not part.is_finite:
        return
    if len(part.ranges) == 1:
        if turning_point(part) is None:
            yield Plan(part)
        return
    links = interacting_pairs(part) or set()
    groups = linked_groups(part.names, links)
    if len(groups) > 1:
        yield from _totals(part, groups)
    else:
        yield from list(_scalings(part, 1)) or [
            *_scalings(part, 2),
            *_totals_with_shared_variable(part, links),
        ]
    if len(part.ranges) == 2:
        yield Plan(_turning_first(part))


def _turning_first(part: Part) -> Part:
    """The first variable of a network runs across it, and only that one may turn back."""
    return part.transposed() if is_overlaid(part) else part


def is_overlaid(network: Part) -> bool:
    """Whether a network rises and then falls with its second variable, which numbers its curves."""
    across, curves = network.ranges.values()
    levels = across.at([[0.05], [0.5], [0.95]])
    rises = np.diff(network(dict(zip(network.names, (levels, curves.steps(129)), strict=True))))
    noise = 1e-9 * np.nanmedian(np.abs(rises))
    # A single step against the rest is a leap across a pole.
    return bool((np.minimum((rises > noise).sum(axis=1), (rises < -noise).sum(axis=1)) > 1).any())


def _totals(part: Part, groups: list[list[str]], shared: Sequence[str] = ()) -> Iterator[Plan]:
    """`shared` variables may be in every addend."""
    base = part.only(shared)
    addends: list[Plan] = []
    for group in groups:
        addend = part.only([*group, *shared])
        if addends:  # the first keeps what they have in common
            addend = Part(addend.ranges, _difference(addend, base))
        if plan := best_plan(addend):
            addends.append(plan)
            continue
        # A scale that would turn back on itself can still be one axis of a network.
        partner = next((other for other in groups if len(other) == 1 and other != group), None)
        if len(addend.ranges) == 1 and partner and len(groups) > 2:
            rest = [other for other in groups if other not in (group, partner)]
            yield from _totals(part, [group + partner, *rest])
        return
    yield Total(part, tuple(addends))


def _difference(first: Part, second: Part) -> Function:
    if not second.ranges:
        constant = second({})
        return lambda values: first.function(values) - constant
    return lambda values: first.function(values) - second.function(values)


def _totals_with_shared_variable(part: Part, links: set[frozenset[str]]) -> Iterator[Plan]:
    """F(u, w) + G(v, w): the reader enters w twice."""
    for name in part.names:
        groups = linked_groups(part.without([name]), links)
        if len(groups) > 1:
            yield from _totals(part, groups, [name])


def _scalings(part: Part, size: int) -> Iterator[Plan]:
    """The ways to take `size` variables out onto a diagonal, a curve or a field."""
    if size >= len(part.ranges):
        return
    choices = itertools.combinations(reversed(part.names), size)
    forms = filter(None, (affine_in(part, part.without(outer)) for outer in choices))
    # A slope that changes sign sends its scale out past an upright, so it comes last.
    for form in sorted(forms, key=lambda form: form.slope.changes_sign):
        if found := list(filter(None, _scaling(part, form))):
            yield from found
            if len(part.ranges) > 3:  # the other orders differ little, and there are n! of them
                return


def _scaling(part: Part, form: Affine) -> Iterator[Plan | None]:
    slope, offset = form.slope, form.offset
    if not (slope.is_finite and offset.is_finite):
        return
    level = np.ptp(offset.everywhere) <= 1e-9 * np.ptp(part.everywhere)
    line = (0.0, float(offset.everywhere[0])) if level else None
    if line := line or line_through(slope.everywhere, offset.everywhere):
        shift, constant = line
        yield _times(part, form.inner.then(lambda inner: inner + shift), slope, constant)
        return

    def point(values: Values) -> Array:
        heights = offset(values)
        return np.stack([slope(values), heights, np.ones_like(heights)])

    is_flat = is_unfolded(point, slope.ranges)
    if is_flat or mirrored_pair(point, slope.ranges):
        upright = best_plan(form.inner)
        yield upright and Through(part, upright, slope, offset)
    if not is_flat and len(slope.ranges) == 2:
        yield _unfolded(part, form)


def _times(part: Part, inner: Part, slope: Part, constant: float) -> Plan | None:
    upright = best_plan(inner)
    if upright and len(slope.ranges) == 1:
        return Times(part, upright, slope, constant) if turning_point(slope) is None else None
    # A diagonal holds one variable, so a factor of two is carried to it as a number.
    if upright and (carry := _carry(slope, slope.names)):
        return Carried(part, carry, Times(part, upright, carry.rest, constant))
    return None


def _unfolded(part: Part, form: Affine) -> Plan | None:
    """A field that would lie over itself, as for the law of cosines, as a product and a sum."""
    slope, offset = form.slope, form.offset
    # The inner function is known only up to a shift. Take the one that leaves least to add.
    design = np.vander(slope.everywhere, 2)
    shift = float(np.linalg.lstsq(design, offset.everywhere)[0][0])
    inner = form.inner.then(lambda value: value + shift)
    product = Part(part.ranges, lambda values: slope.function(values) * inner.function(values))
    remainder = Part(slope.ranges, lambda v: offset.function(v) - shift * slope.function(v))
    first, second = _times(product, inner, slope, 0.0), best_plan(remainder)
    return Total(part, (first, second)) if first and second else None


def carries(part: Part) -> Iterator[Carry]:
    """Each group of variables that acts only through one number, the largest first."""
    for size in range(len(part.ranges), 1, -1):
        for names in itertools.combinations(part.names, size):
            if carry := _carry(part, names):
                yield carry


def _carry(part: Part, names: Sequence[str]) -> Carry | None:
    group = part.only(names)
    path = Diagonal.of(group)
    if path is None:
        return None
    name = f"({', '.join(names)})"
    span = Interval(0.0, 100.0)
    number = group.then(Spline(path.values, path.steps * span.high))

    def on_path(values: Values) -> Array:
        fractions = path.at(np.asarray(values[name]) / span.high)
        return part.function({**values, **place(group.ranges, fractions)})

    rest = Part({name: span, **part.only(part.without(names)).ranges}, on_path)
    misfit = rest({**part.samples, name: number(part.samples)}) - part(part.samples)
    if not np.abs(misfit).max() <= EXACT * np.ptp(part(part.samples)):
        return None
    transforms = (*usual_transforms(group), *additive_transforms(group))
    sources = {plan: h for h in transforms for plan in plans(group.then(h))}
    if (source := _easiest(sources)) is None:
        return None
    scale = rest.only([name], part.reference).then(sources[source])
    return Carry(name, number, source, scale, rest)


def without_networks(plan: Plan) -> Plan:
    """The plan with each network replaced by lines and a carried number, where that can be done."""
    match plan:
        case Total(_, addends):
            return replace(plan, addends=tuple(map(without_networks, addends)))
        case Times(_, upright) | Through(_, upright):
            return replace(plan, upright=without_networks(upright))
    carry = _carry(plan.part, plan.part.names) if plan.is_network else None
    if carry is None or carry.source.is_network:
        return plan
    return Carried(plan.part, carry, Plan(carry.rest))
