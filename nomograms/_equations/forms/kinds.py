"""The forms that a relation can take, and their names."""

from dataclasses import dataclass
from typing import TypeAlias

from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import (
    NETWORK,
    Carried,
    Graph,
    Plan,
    Through,
    Times,
    Total,
)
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


def devices(form: Form | Plan) -> set[str]:
    """The kinds of step in a form."""
    match form:
        case Fit():
            return {"fitted"}
        case Stated():
            return {"your steps"}
        case Collinear(rows):
            return {"field" if any(len(row.ranges) == 2 for row in rows) else "curved"}
        case Fan():
            return {"concurrent"}
        case Balance(plan, answer):
            return (devices(plan) | devices(Plan(answer))) or {"double"}
        case LinearForm(first, second, ranges, _, is_straight):
            carrier = "field" if len(ranges) == 2 else "z-chart" if is_straight else "curved"
            return {carrier} | devices(first) | devices(second)
        case Total(_, addends):
            return {"parallel"}.union(*map(devices, addends))
        case Times(_, upright):
            return {"z-chart"} | devices(upright)
        case Through(_, upright, slope):
            return {"curved" if len(slope.ranges) == 1 else "field"} | devices(upright)
        case Carried(_, carry, rest):
            return {"carried"} | devices(carry.source) | devices(rest)
    return {"network"} if form.is_network or isinstance(form, Graph) else set()


def layouts(form: Form) -> set[str]:
    """The values of `layout` that a form satisfies."""
    used = devices(form)
    named = (used - {"parallel"} or used) - {"carried"}
    plan = form.plan if isinstance(form, Balance) else None
    steps = len(used) > 1 or (plan and len(plan.part.ranges) > 2 and used != {"field"})
    return named | {"chain"} if steps else named
