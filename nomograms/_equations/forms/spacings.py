"""Which scales of a form are even or logarithmic, and other forms that make them so."""

from collections.abc import Iterator, Mapping

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._equations.forms.kinds import Balance, Exact, Fan, Form
from nomograms._equations.forms.plans import Carried, Plan, Scale, Total
from nomograms._equations.numerics.parts import Part, line_through
from nomograms._equations.numerics.splines import Diagonal


def spacing_of(part: Part) -> str:
    """Of a function of one variable: "even", "log", or else ""."""
    ((name, span),) = part.ranges.items()
    values = span.steps(9)
    places = part({name: values})
    if line_through(values, places):
        return "even"
    return "log" if span.low > 0 and line_through(np.log(values), places) else ""


def straight_scales(form: Form | Plan) -> Iterator[Part]:
    """The functions that are laid off as they are. A diagonal or a curve distorts its own."""
    match form:
        case Scale(part):
            yield part
        case Fan(first, second, answer):
            yield from (first, second, answer)
        case Balance(answer=answer) if len(answer.ranges) == 1:
            yield answer
        case Total(addends=addends):
            for addend in addends:
                yield from straight_scales(addend)
        case Carried(carry=carry):
            yield from straight_scales(carry.source)
    for member in vars(form).values():
        if isinstance(member, Plan):
            yield from straight_scales(member)


def has_spacings(form: Form, asked: Mapping[str, str]) -> bool:
    spacings = [(part.names[0], spacing_of(part)) for part in straight_scales(form) if asked]
    return all(wish in spacings for wish in asked.items())


def respaced_double(form: Exact, asked: Mapping[str, str]) -> Iterator[Exact]:
    """A double scale can give its input any spacing, and its result follows."""
    if not (isinstance(form, Balance) and isinstance(form.plan, Scale)):
        return
    given = form.plan.part
    ((name, span),) = given.ranges.items()
    path = Diagonal.of(given)
    if name not in asked or path is None:
        return
    spaced = np.log if asked[name] == "log" else np.positive
    step_of = path.inverse()

    def place(value: Array) -> Array:
        return np.asarray(spaced(span.at(path.at(step_of(value))[0])))

    yield Balance(Scale(Part.of_variable(name, span).then(spaced)), form.answer.then(place))
