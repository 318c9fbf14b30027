"""Break a function into steps that a straightedge can take.

A function of one variable is a scale. One whose variables fall into groups that only add is a
total. One that is a straight-line function of an inner expression is a Z-chart, or a line through
a curve or a field. Each piece is then planned in the same way. Any function of two variables can
be a network; with more, the last resort is to carry a number that stands for some of them.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.forms.plans import (
    Carried,
    Carry,
    Network,
    Plan,
    Scale,
    Through,
    Times,
    Total,
)
from nomograms._equations.numerics.folds import is_overlaid, is_unfolded, mirrored_pair
from nomograms._equations.numerics.parts import (
    EXACT,
    Affine,
    Line,
    Pair,
    Part,
    affine_in,
    interacting_pairs,
    line_through,
    linked_groups,
    turning_point,
)
from nomograms._equations.numerics.ranges import Interval, place
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.numerics.transforms import additive_transforms, usual_transforms

_CARRIED_RANGE = Interval(0.0, 100.0)


def best_plan(part: Part) -> Plan | None:
    """The plan of least trouble, with a carried number only if there is no other."""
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
    """One for each way to take the last step. What leads up to that step is planned at its best."""
    if not part.is_finite:
        return
    if len(part.ranges) == 1:
        if turning_point(part) is None:
            yield Scale(part)
        return
    links = interacting_pairs(part) or set()
    groups = linked_groups(part.names, links)
    if len(groups) > 1:
        if total := _total(part, groups):
            yield total
    elif through_one_variable := _scalings(part, outer_count=1):
        yield from through_one_variable
    else:
        yield from _scalings(part, outer_count=2)
        yield from _totals_with_shared_variable(part, links)
    if len(part.ranges) == 2:
        # Only the variable that runs across a network may turn back.
        yield Network(part.transposed() if is_overlaid(part) else part)


def _total(part: Part, groups: list[list[str]], shared: Sequence[str] = ()) -> Total | None:
    """An addend for each group of variables. The `shared` ones may be in every addend."""
    common = part.only(shared)
    addends: list[Plan] = []
    for group in groups:
        addend = part.only([*group, *shared])
        if addends:  # the first keeps what they have in common
            addend = _difference(addend, common)
        plan = best_plan(addend)
        if plan is None:
            return _total_with_network(part, groups, group) if len(addend.ranges) == 1 else None
        addends.append(plan)
    return Total(part, tuple(addends))


def _total_with_network(part: Part, groups: list[list[str]], turning: list[str]) -> Total | None:
    """A scale that would turn back on itself can still be one axis of a network."""
    partners = [group for group in groups if len(group) == 1 and group != turning]
    if not partners or len(groups) == 2:
        return None
    rest = [group for group in groups if group not in (turning, partners[0])]
    return _total(part, [turning + partners[0], *rest])


def _difference(part: Part, common: Part) -> Part:
    if not common.ranges:
        constant = common({})
        return part.then(lambda value: value - constant)
    return Part(part.ranges, lambda values: part.function(values) - common.function(values))


def _totals_with_shared_variable(part: Part, links: set[Pair]) -> Iterator[Total]:
    """F(u, w) + G(v, w): the reader enters w twice."""
    for name in part.names:
        groups = linked_groups(part.names_besides([name]), links)
        if len(groups) > 1 and (total := _total(part, groups, shared=[name])):
            yield total


def _scalings(part: Part, outer_count: int) -> list[Plan]:
    """The ways to take so many variables out onto a diagonal, a curve or a field."""
    if outer_count >= len(part.ranges):
        return []
    affines = []
    for outer in itertools.combinations(reversed(part.names), outer_count):
        if affine := affine_in(part, part.names_besides(outer)):
            affines.append(affine)
    # A slope that changes sign sends its scale out past an upright, so it comes last.
    affines.sort(key=lambda affine: affine.slope.changes_sign)
    scalings: list[Plan] = []
    for affine in affines:
        scalings += _plans_of_affine(part, affine)
        if scalings and len(part.ranges) > 3:
            break  # the other orders differ little, and there are n! of them
    return scalings


def _plans_of_affine(part: Part, affine: Affine) -> Iterator[Plan]:
    """The outer variables give the point (slope, offset), and its path decides the step."""
    slope, offset = affine.slope, affine.offset
    if not (slope.is_finite and offset.is_finite):
        return
    if line := _straight_path(part, affine):
        # With offset = a·slope + b, the part is slope·(inner + a) + b.
        if times := _times(part, _shifted(affine.inner, line.slope), slope, line.intercept):
            yield times
        return

    def point(values: Values) -> Array:
        heights = offset(values)
        return np.stack([slope(values), heights, np.ones_like(heights)])

    is_folded = not is_unfolded(point, slope.ranges)
    can_be_drawn = not is_folded or mirrored_pair(point, slope.ranges)
    if can_be_drawn and (upright := best_plan(affine.inner)):
        yield Through(part, upright, slope, offset)
    if is_folded and len(slope.ranges) == 2 and (total := _product_and_remainder(part, affine)):
        yield total


def _straight_path(part: Part, affine: Affine) -> Line | None:
    """The offset as a straight-line function of the slope, if it is one."""
    offsets = affine.offset.everywhere
    if affine.offset.spread <= 1e-9 * part.spread:
        return Line(0.0, float(offsets[0]))
    return line_through(affine.slope.everywhere, offsets)


def _shifted(part: Part, shift: float) -> Part:
    return part.then(lambda value: value + shift)


def _times(part: Part, inner: Part, factor: Part, constant: float) -> Plan | None:
    """A Z-chart for `part = inner · factor + constant`."""
    upright = best_plan(inner)
    if upright is None:
        return None
    if len(factor.ranges) == 1:
        return Times(part, upright, factor, constant) if turning_point(factor) is None else None
    # A diagonal holds one variable, so a factor of two variables is carried to it as a number.
    carry = _carry(factor, factor.names)
    return Carried(part, carry, Times(part, upright, carry.rest, constant)) if carry else None


def _product_and_remainder(part: Part, affine: Affine) -> Total | None:
    """In place of a field that would lie over itself, as that of the law of cosines would."""
    slope, offset = affine.slope, affine.offset
    # The inner function is known only up to a shift. Take the one that leaves least to add.
    shift = float(np.linalg.lstsq(np.vander(slope.everywhere, 2), offset.everywhere)[0][0])
    inner = _shifted(affine.inner, shift)

    def product(values: Values) -> Array:
        return np.asarray(slope.function(values) * inner.function(values))

    def remainder(values: Values) -> Array:
        return offset.function(values) - shift * slope.function(values)

    product_plan = _times(Part(part.ranges, product), inner, slope, 0.0)
    remainder_plan = best_plan(Part(slope.ranges, remainder))
    return Total(part, (product_plan, remainder_plan)) if product_plan and remainder_plan else None


def carries(part: Part) -> Iterator[Carry]:
    """Each group of variables that acts only through one number, the largest first."""
    for size in range(len(part.ranges), 1, -1):
        for names in itertools.combinations(part.names, size):
            if carry := _carry(part, names):
                yield carry


def _carry(part: Part, names: Sequence[str]) -> Carry | None:
    """The number is how far along the group's diagonal it has the same effect.

    The group acts through that number alone if it can be moved there, whatever the other variables.
    """
    group = part.only(names)
    path = Diagonal.of(group)
    if path is None:
        return None
    name = f"({', '.join(names)})"  # which no variable can have
    number = group.then(Spline(path.values, path.steps * _CARRIED_RANGE.high))

    def from_number(values: Values) -> Array:
        fractions = path.at(np.asarray(values[name]) / _CARRIED_RANGE.high)
        return part.function({**values, **place(group.ranges, fractions)})

    others = part.only(part.names_besides(names))
    rest = Part({name: _CARRIED_RANGE, **others.ranges}, from_number)
    expected = part(part.samples)
    misfit = rest({**part.samples, name: number(part.samples)}) - expected
    if not np.abs(misfit).max() <= EXACT * np.ptp(expected):
        return None
    # The number's own scale can take any graduation, so the group may be transformed freely.
    transform_for = {}
    for transform in (*usual_transforms(group), *additive_transforms(group)):
        for plan in plans(group.then(transform)):
            transform_for[plan] = transform
    source = _easiest(transform_for)
    if source is None:
        return None
    scale = rest.only([name], part.reference).then(transform_for[source])
    return Carry(name, number, source, scale, rest)


def without_networks(plan: Plan) -> Plan:
    """The plan with each network replaced by lines and a carried number, where that can be done."""
    match plan:
        case Total(addends=addends):
            return replace(plan, addends=tuple(map(without_networks, addends)))
        case Times(upright=upright) | Through(upright=upright):
            return replace(plan, upright=without_networks(upright))
        case Network(part):
            carry = _carry(part, part.names)
            if carry and not isinstance(carry.source, Network):
                return Carried(part, carry, Scale(carry.rest))
    return plan
