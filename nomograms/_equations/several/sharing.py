"""Let the steps of two equations use one scale for a variable that they have in common.

The engine gives one scale to terms that differ only in their factor. So if a later term is a
straight-line function of an earlier one, it is rewritten as a multiple of that, and the constant
that is left over moves into its step.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nomograms._engine.arrays import Array
from nomograms._engine.chart.steps import Beside, Linear, Step, Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._equations.forms.stated import terms_of
from nomograms._equations.numerics.parts import line_through
from nomograms._equations.numerics.ranges import Ranges


def scales_of(steps: Sequence[Step]) -> Iterator[Term]:
    """The terms that are graduated in one variable. A shared one comes once for each step."""
    for step in steps:
        if isinstance(step, Beside):
            continue
        for part in terms_of(step):
            if len(part.names) == 1 and not part.is_pivot:
                yield part


def count_scales(steps: Sequence[Step]) -> int:
    return len(set(scales_of(steps)))


def upright_scales(steps: Sequence[Step]) -> list[Term]:
    """The scales that a later step could start from."""
    chainable = [step for step in steps if isinstance(step, Sum | Linear)]
    curves = {term(step.coefficients) for step in steps if isinstance(step, Linear)}
    return [scale for scale in scales_of(chainable) if scale not in curves]


def on_earlier_scales(step: Step, earlier: Sequence[Term], ranges: Ranges) -> Step:
    """The step on `earlier` scales, wherever one is graduated as its own would be."""
    if isinstance(step, Sum) and len(step.terms) > 1:
        return _sum_on(step, earlier, ranges)
    if isinstance(step, Linear):
        return _linear_on(step, earlier, ranges)
    return step


def _sum_on(step: Sum, earlier: Sequence[Term], ranges: Ranges) -> Sum:
    addends: list[Term | float] = []
    constants = []
    for addend in terms_of(step)[:-1]:
        scale, constant = _rewritten(addend, earlier, ranges)
        addends.append(scale)
        constants.append(constant)
    if left_over := sum(constants):
        addends.append(left_over)
    return Sum(*addends, equals=step.equals)


def _linear_on(step: Linear, earlier: Sequence[Term], ranges: Ranges) -> Linear:
    f, f_constant = _rewritten(term(step.f), earlier, ranges)
    g, g_constant = _rewritten(term(step.g), earlier, ranges)
    coefficients = term(step.coefficients)

    def shifted(*values: Array) -> tuple[Array, Array, Array]:
        a, b, c = coefficients.function(*values)
        return a, b, c + a * f_constant + b * g_constant

    return replace(step, f=f, g=g, coefficients=Term(coefficients.names, shifted))


def _rewritten(part: Term, earlier: Sequence[Term], ranges: Ranges) -> tuple[Term, float]:
    """A multiple of an earlier scale and a constant that add up to the term; or it and zero."""
    for scale in earlier:
        if scale.names != part.names or part.is_pivot:
            continue
        (name,) = part.names
        values = {name: ranges[name].steps(17)}
        if line := line_through(scale.evaluate(values), part.evaluate(values)):
            return replace(scale, factor=part.factor * line.slope), part.factor * line.intercept
    return part, 0.0
