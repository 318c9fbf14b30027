"""The charts of several equations as one, with a variable on one scale where that can be."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.steps import Beside, Determinant, Linear, Step, Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._equations.chart_file.description import Description
from nomograms._equations.charting.declaration import declare
from nomograms._equations.forms.kinds import Balance, Form
from nomograms._equations.forms.plans import Plan
from nomograms._equations.forms.stated import terms_of
from nomograms._equations.numerics.parts import Part, line_through, turning_point
from nomograms._equations.numerics.ranges import Ranges
from nomograms._equations.numerics.splines import Diagonal, Spline
from nomograms._equations.several.links import Link
from nomograms._equations.study.relation import Relation
from nomograms._equations.text.typeset import abreast
from nomograms._support.errors import InputError


def is_conversion(relation: Relation) -> bool:
    """Whether its result can be a second graduation on the scale of its one input."""
    if len(relation.inputs) > 1:
        return False
    whole = Part(relation.inputs, relation.solve)
    return turning_point(whole) is None and Diagonal.of(whole) is not None


def joined(
    name: str,
    description: Description,
    links: Sequence[Link],
    forms: Mapping[Link, Form],
    shared: Collection[str],
) -> Chart:
    """A link with no form is a conversion. Only the `shared` variables may serve two equations."""
    charts: list[Chart] = []
    taken = {*description.variables, *description.constants}
    taken |= {q.second_unit.name for q in description.variables.values() if q.second_unit}
    steps: list[Step] = []
    spans = {key: span for link in links for key, span in link.relation.ranges.items()}
    for link in links:
        form = forms.get(link) or _double_scale(link.relation)
        charts.append(declare(name, link.description, link.formula, link.relation, form, taken))
        taken |= set(charts[-1].variables)
        earlier = [part for part in _uprights(steps) if part.names[0] in shared]
        own = charts[-1].steps if link in forms else charts[-1].steps[1:]
        steps += [_sharing(step, earlier, spans) for step in own]
    waiting = {link: own for link, own in zip(links, charts, strict=True) if link not in forms}
    for link, chart in waiting.items():
        steps.append(_beside(link.relation, _free_sides(steps)) or chart.steps[0])

    def merged(field: str) -> dict[str, Any]:
        return {key: value for chart in charts for key, value in getattr(chart, field).items()}

    def gathered(field: str) -> list[Any]:
        return list(dict.fromkeys(item for chart in charts for item in getattr(chart, field)))

    pairs = [chart.interchangeable for chart in charts if chart.interchangeable]
    uses = Counter(key for link in links for key in link.relation.ranges)
    if len(pairs) > 1 or any(uses[key] > 1 for pair in pairs for key in pair):
        # To exchange the two for one equation would falsify another.
        raise InputError(f"the field of {' and '.join(pairs[0])} lies over itself. Draw it alone.")
    results, inputs = merged("results"), {}
    for key in description.variables:
        if key not in results:
            lows, highs = zip(*(c.inputs[key] for c in charts if key in c.inputs), strict=True)
            inputs[key] = max(lows), min(highs)
    example = {key: next(c for c in charts if key in c.inputs).examples[0][key] for key in inputs}
    mappings = ("variables", "limits", "pick", "tolerances", "ticks", "positions", "directions")
    settings: dict[str, Any] = {field: merged(field) for field in mappings}
    return replace(
        charts[0],
        **settings,
        inputs=inputs,
        results=results,
        steps=steps,
        interchangeable=pairs[0] if pairs else None,
        conditions=gathered("conditions"),
        unadvertised=gathered("unadvertised"),
        absolute=gathered("absolute"),
        formula=abreast([link.formula for link in links]),
        marks=gathered("marks"),
        borders=list({(b.variable, b.text): b for b in gathered("borders")}.values()),
        source=max((chart.source for chart in charts), key=len),
        notes=[*gathered("notes"), *filter(None, [literal(description.notes)])],
        examples=description.examples or [example],
        examples_may_move=not description.examples,
    )


def count_scales(steps: Sequence[Step]) -> int:
    return len(set(_scales(steps)))


def _scales(steps: Sequence[Step]) -> Iterator[Term]:
    for step in steps:
        for part in () if isinstance(step, Beside) else terms_of(step):
            if len(part.names) == 1 and not part.is_pivot:
                # A fitted curve cannot be hashed, and a determinant shares no scale.
                yield replace(part, function=len) if isinstance(step, Determinant) else part


def _uprights(steps: Sequence[Step]) -> list[Term]:
    through = {term(step.coefficients) for step in steps if isinstance(step, Linear)}
    chainable = [step for step in steps if isinstance(step, Sum | Linear)]
    return [part for part in _scales(chainable) if part not in through]


def _sharing(step: Step, earlier: Sequence[Term], spans: Ranges) -> Step:
    """The step on earlier scales, wherever one is graduated as its own would be."""

    def reuse(own: Term) -> tuple[Term, float]:
        for other in earlier:
            if other.names == own.names and not own.is_pivot:
                values = {own.names[0]: spans[own.names[0]].steps(17)}
                if line := line_through(other.evaluate(values), own.evaluate(values)):
                    return replace(other, factor=own.factor * line[0]), own.factor * line[1]
        return own, 0.0

    if isinstance(step, Sum) and len(step.terms) > 1:
        terms, shifts = zip(*map(reuse, list(terms_of(step))[:-1]), strict=True)
        return Sum(*terms, *filter(None, [sum(shifts)]), equals=step.equals)
    if isinstance(step, Linear):
        (f, f_shift), (g, g_shift) = reuse(term(step.f)), reuse(term(step.g))
        coefficients = term(step.coefficients)

        def shifted(*values: Array) -> tuple[Array, Array, Array]:
            a, b, c = coefficients.function(*values)
            return a, b, c + a * f_shift + b * g_shift

        return replace(step, f=f, g=g, coefficients=Term(coefficients.names, shifted))
    return step


def _free_sides(steps: Sequence[Step]) -> Counter[str]:
    doubles = [s for s in steps if isinstance(s, Sum) and len(s.terms) == 1]
    full = {part for s in doubles if count_scales([s]) == 2 for part in _scales([s])}
    sides = Counter(part.names[0] for part in set(_scales(steps)) - full)
    return sides - Counter(step.variable for step in steps if isinstance(step, Beside))


def _beside(relation: Relation, free: Collection[str]) -> Beside | None:
    ((name, span),) = relation.inputs.items()
    if name in free and (path := Diagonal.of(Part(relation.inputs, relation.solve))):
        steps = Spline(path.values, path.steps)
        least, most = min(path.steps[0], 0) - 1e-6, max(path.steps[-1], 1) + 1e-6

        def inverse(values: Array) -> Array:
            found = steps(values)
            return span.at(path.at(np.where((found >= least) & (found <= most), found, np.nan))[0])

        return Beside(name, Term((relation.result,), inverse))
    if relation.result in free:
        return Beside(relation.result, Term((name,), lambda value: relation.solve({name: value})))
    return None


def _double_scale(relation: Relation) -> Form:
    given = Part(relation.inputs, relation.solve)
    answer = Part.of_variable(relation.result, relation.span)
    if relation.span.is_geometric and given.everywhere.min() > 0:
        given, answer = given.then(np.log), answer.then(np.log)
    return Balance(Plan(given), answer)
