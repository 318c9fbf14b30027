"""From a form to the steps that the engine lays out."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.steps import Concurrent, Determinant, Linear, Product, Step, Sum
from nomograms._engine.chart.terms import Term, pivot
from nomograms._engine.layout.sums import is_row
from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Fan, Form
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import Carried, Graph, Plan, Through, Times, Total
from nomograms._equations.forms.stated import Stated
from nomograms._equations.numerics.parts import Part
from nomograms._equations.numerics.roots import Function


class Translation:
    """The steps of a form, and the numbers that they carry from one scale to another.

    The uprights of a Z-chart are free to lean, if that reads better, unless it must be a `true_z`.
    """

    def __init__(self, form: Form, taken: Collection[str], true_z: bool):
        self._true_z = true_z
        self.steps: list[Step] = []
        self.carried: dict[str, Term] = {}
        self._taken = taken
        self._printed: dict[str, str] = {}
        match form:
            case Stated(steps):
                self.steps += steps
            case Fit(curves):
                rows = [Term((curve.name,), curve) for curve in curves]
                self.steps.append(Determinant(rows[0], rows[2], rows[1]))
            case Collinear(points):
                self.steps.append(Determinant(*map(self._scale, points)))
            case Fan(first, second, answer):
                self.steps.append(Concurrent(*map(self._scale, (first, second, answer))))
            case LinearForm(first, second, ranges, coefficients):
                uprights = self._upright(first), self._upright(second)
                self.steps.append(Linear(*uprights, self.term(tuple(ranges), coefficients)))
            case Balance(plan, answer):
                self._lay(plan, answer)

    def term(self, names: Sequence[str], function: Function) -> Term:
        printed = tuple(self._printed.get(name, name) for name in names)
        return Term(printed, lambda *values: function(dict(zip(names, values, strict=True))))

    def _scale(self, part: Part) -> Term:
        return self.term(part.names, part)

    def _upright(self, plan: Plan) -> Term:
        """The line that holds a plan's value, after the steps that lead to it."""
        if isinstance(plan, Carried):
            self._carry(plan)
            return self._upright(plan.rest)
        if type(plan) is Plan:
            return self._scale(plan.part)
        return self._lay(plan, None)

    def _carry(self, plan: Carried) -> None:
        carry = plan.carry
        free = (f"U{count}" for count in range(1, 99))
        name = next(n for n in free if n not in self._taken and n not in self._printed.values())
        self._printed[carry.name] = name
        self.carried[name] = self.term(carry.number.names, carry.number)
        self._lay(carry.source, carry.scale)

    def _lay(self, plan: Plan, answer: Part | None) -> Term:
        """Add the steps that bring a plan's value to the scale `answer`, or to a new pivot."""
        if isinstance(plan, Carried):
            self._carry(plan)
            return self._lay(plan.rest, answer)
        target = self._scale(answer) if answer else pivot(self.term(plan.part.names, plan.part))
        step: Step
        match plan:
            case Total(_, addends):
                step = Sum(*map(self._upright, _halved(addends)), equals=target)
            case Times(_, upright, factor, constant) if answer and self._true_z:
                target = self._scale(answer.then(lambda value: value - constant))
                step = Product(target, self._upright(upright), self._scale(factor))
            case Times(_, upright, factor, constant):
                step = self._linear(upright, target, factor, lambda values: np.array(constant))
            case Through(_, upright, slope, offset):
                step = self._linear(upright, target, slope, offset)
            case Graph(part, across):
                step = Sum(replace(self._scale(part), across=self._scale(across)), equals=target)
            case _:
                step = Sum(self._scale(plan.part), equals=target)
        self.steps.append(step)
        return target

    def _linear(self, upright: Plan, target: Term, slope: Part, offset: Function) -> Linear:
        def coefficients(values: Values) -> Array:
            return np.array(np.broadcast_arrays(slope(values), -1.0, offset(values)))

        return Linear(self._upright(upright), target, self.term(slope.names, coefficients))


def _halved(addends: Sequence[Plan]) -> Sequence[Plan]:
    """A long sum as two sums of like span, which reads about a fifth better than one chain."""
    spans = [float(np.ptp(plan.part.everywhere)) for plan in addends]
    if len(addends) < 4 or (all(len(p.part.ranges) == 1 for p in addends) and is_row(spans)):
        return addends
    by_span = sorted(addends, key=lambda plan: float(np.ptp(plan.part.everywhere)))
    return [_total(by_span[0::2]), _total(by_span[1::2])]


def _total(addends: Sequence[Plan]) -> Total:
    ranges = {name: span for plan in addends for name, span in plan.part.ranges.items()}
    part = Part(ranges, lambda values: np.asarray(sum(plan.part(values) for plan in addends)))
    return Total(part, tuple(addends))
