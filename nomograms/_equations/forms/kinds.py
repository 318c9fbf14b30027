"""The forms that a relation can take, and their names.

Each has a `trouble`: the work that it gives a reader, counted in lines across parallel scales.
"""

from dataclasses import dataclass
from typing import TypeAlias

from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import NETWORK, Carried, Network, Plan, Through, Times, Total
from nomograms._equations.forms.stated import Stated
from nomograms._equations.numerics.parts import Part


@dataclass(frozen=True, eq=False)
class Balance:
    """The value of `plan` equals `answer`, a function of the result and at most one input."""

    plan: Plan
    answer: Part

    @property
    def trouble(self) -> float:
        return self.plan.trouble + NETWORK * (len(self.answer.ranges) - 1)


@dataclass(frozen=True, eq=False)
class Fan:
    """1/first + 1/second = 1/answer: three scales from one point."""

    first: Part
    second: Part
    answer: Part
    trouble: float = 1.05


Exact: TypeAlias = Balance | LinearForm | Fan
Form: TypeAlias = Exact | Collinear | Fit | Stated


def devices(form: Form) -> set[str]:
    """The kinds of step in a form."""
    match form:
        case Fit():
            return {"fitted"}
        case Stated():
            return {"your steps"}
        case Fan():
            return {"concurrent"}
        case Collinear(rows):
            return {_carrier(max(len(row.ranges) for row in rows))}
        case LinearForm(f, g, ranges):
            carrier = "z-chart" if form.is_straight else _carrier(len(ranges))
            return {carrier} | _plan_devices(f) | _plan_devices(g)
        case Balance(plan, answer):
            of_answer = {"network"} if len(answer.ranges) == 2 else set()
            return (_plan_devices(plan) | of_answer) or {"double"}


def _plan_devices(plan: Plan) -> set[str]:
    match plan:
        case Network():
            return {"network"}
        case Total(addends=addends):
            return {"parallel"}.union(*map(_plan_devices, addends))
        case Times(upright=upright):
            return {"z-chart"} | _plan_devices(upright)
        case Through(upright=upright, slope=slope):
            return {_carrier(len(slope.ranges))} | _plan_devices(upright)
        case Carried(carry=carry, rest=rest):
            return {"carried"} | _plan_devices(carry.source) | _plan_devices(rest)
    return set()


def _carrier(variables: int) -> str:
    return "curved" if variables == 1 else "field"


def is_parallel(form: Form) -> bool:
    """Whether it has parallel scales and nothing else."""
    return devices(form) == {"parallel"}


def layouts(form: Form) -> set[str]:
    """The values of `layout` that a form satisfies."""
    used = devices(form)
    names = used - {"carried"}
    if len(used) > 1:
        # Parallel scales give their name only to a chart that has nothing else.
        return (names - {"parallel"}) | {"chain"}
    # One line joins two inputs, or three if two of them are in a field.
    if isinstance(form, Balance) and len(form.plan.part.ranges) > 2 and used != {"field"}:
        return names | {"chain"}
    return names


def suits(form: Form, layout: str | None) -> bool:
    return layout is None or layout in layouts(form)


def shows_both_roots(form: Form) -> bool:
    """Whether a line can meet the result's curve at each of two roots, so that a rule must pick."""
    return isinstance(form, LinearForm | Collinear)
