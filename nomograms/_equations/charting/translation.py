"""From a form to the steps that the engine lays out."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.steps import Concurrent, Determinant, Linear, Product, Step, Sum
from nomograms._engine.chart.terms import Term, pivot
from nomograms._engine.layout.carriers import stack
from nomograms._engine.layout.sums import is_row
from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Fan, Form
from nomograms._equations.forms.linear_forms import LinearForm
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
from nomograms._equations.forms.stated import Stated
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.ranges import Function, Interval, Ranges, restricted


class Translation:
    """The steps of a form, and the numbers that they carry from one scale to another.

    A carried number is printed as U1, U2 and so on, but by no name that is `taken`. The uprights
    of a Z-chart are free to lean, if that reads better, unless it must be a `true_z`. A term may
    have no value on the ends of the `whole` ranges, and is taken a hair inside them.
    """

    def __init__(self, form: Form, taken: Collection[str], true_z: bool, whole: Ranges):
        self.steps: list[Step] = []
        self.carried: dict[str, Term] = {}  # each number, as a function of earlier variables
        self._true_z, self._whole = true_z, whole
        numbered = (f"U{count}" for count in itertools.count(1))
        self._free_names = (name for name in numbered if name not in taken)
        self._printed: dict[str, str] = {}  # from a carried number's name in its plan
        match form:
            case Stated(steps):
                self.steps += steps
            case Fit(curves, is_straight=True):
                f, g, h = (Term((curve.name,), curve.height) for curve in curves)
                self.steps.append(Sum(f, g, equals=2 * h))
            case Fit(curves):
                left, right, middle = (Term((curve.name,), curve) for curve in curves)
                self.steps.append(Determinant(left, middle, right))
            case Collinear(rows):
                self.steps.append(Determinant(*map(self._term_of, rows)))
            case Fan(first, second, answer):
                self.steps.append(Concurrent(*map(self._term_of, (first, second, answer))))
            case LinearForm(f, g, ranges, coefficients):
                uprights = self._upright(f), self._upright(g)
                self.steps.append(Linear(*uprights, self._term_of(Part(ranges, coefficients))))
            case Balance(plan, answer):
                self._add_steps(plan, answer)

    def term(self, names: Sequence[str], function: Function) -> Term:
        """A function of named values as a term, which takes them in order, by printed names."""
        printed = tuple(self._printed.get(name, name) for name in names)
        return Term(printed, lambda *values: function(dict(zip(names, values, strict=True))))

    def _term_of(self, part: Part) -> Term:
        widened = restricted(self._whole, part.names)

        def off_ends(values: Values) -> Array:
            inside = {name: span.off_ends(values[name]) for name, span in widened.items()}
            return part({**values, **inside})

        return self.term(part.names, off_ends if widened else part)

    def _upright(self, plan: Plan) -> Term:
        """The line that holds a plan's value, after the steps that lead to it."""
        match plan:
            case Scale(part) | Network(part):
                return self._term_of(part)
            case Carried(carry=carry, rest=rest):
                self._add_carry(carry)
                return self._upright(rest)
        return self._add_steps(plan, None)

    def _add_carry(self, carry: Carry) -> None:
        name = next(self._free_names)
        self._printed[carry.name] = name
        self.carried[name] = self._term_of(carry.number)
        self._add_steps(carry.source, carry.scale)

    def _add_steps(self, plan: Plan, answer: Part | None) -> Term:
        """Bring a plan's value to the scale `answer`, or to a new pivot, and return that line."""
        if isinstance(plan, Carried):
            self._add_carry(plan.carry)
            return self._add_steps(plan.rest, answer)
        target = self._term_of(answer) if answer else pivot(self._term_of(plan.part))
        step: Step
        match plan:
            case Total(_, addends):
                step = Sum(*map(self._upright, _halved(addends)), equals=target)
            case Times(_, upright, factor, constant) if answer and self._true_z:
                target = self._term_of(answer.then(lambda value: value - constant))
                step = Product(target, self._upright(upright), self._term_of(factor))
            case Times(_, upright, factor, constant):
                step = self._linear(upright, target, factor, lambda values: np.array(constant))
            case Through(_, upright, slope, offset):
                step = self._linear(upright, target, slope, offset)
            case Network(part, across) if across:
                height = replace(self._term_of(part), across=self._term_of(across))
                step = Sum(height, equals=target)
            case _:  # a double scale, or a network
                step = Sum(self._term_of(plan.part), equals=target)
        self.steps.append(step)
        return target

    def _linear(self, upright: Plan, target: Term, slope: Part, offset: Function) -> Linear:
        """slope · upright − target + offset = 0."""

        def coefficients(values: Values) -> Array:
            return stack(slope(values), -1, offset(values))

        return Linear(
            self._upright(upright), target, self._term_of(Part(slope.ranges, coefficients))
        )


def _halved(addends: Sequence[Plan]) -> Sequence[Plan]:
    """A long sum as two sums of like span, which reads about a fifth better than one chain."""
    if len(addends) < 4:
        return addends
    are_scales = all(len(addend.part.ranges) == 1 for addend in addends)
    if are_scales and is_row([float(addend.part.spread) for addend in addends]):
        return addends
    by_span = sorted(addends, key=lambda addend: float(addend.part.spread))
    return [_total(by_span[0::2]), _total(by_span[1::2])]


def _total(addends: Sequence[Plan]) -> Total:
    ranges: dict[str, Interval] = {}
    for addend in addends:
        ranges |= addend.part.ranges

    def total(values: Values) -> Array:
        return np.asarray(sum(addend.part(values) for addend in addends))

    return Total(Part(ranges, total), tuple(addends))
