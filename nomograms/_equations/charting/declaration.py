"""The chart that a description asks for: its names, words and settings around one form."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Border, Chart, Condition, Mark
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.steps import Beside, Linear, Step
from nomograms._engine.chart.terms import Term, term
from nomograms._engine.chart.variables import Variable
from nomograms._equations.chart_file.description import Description
from nomograms._equations.chart_file.quantities import MAX_MARKS, is_level
from nomograms._equations.charting.example import round_example
from nomograms._equations.charting.notes import notes_for, source_line
from nomograms._equations.charting.reach import cuts_of, require_reach
from nomograms._equations.charting.translation import Translation
from nomograms._equations.forms.kinds import Form, shows_both_roots
from nomograms._equations.numerics.folds import mirrored_pair
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.studies import Study
from nomograms._equations.study.table_error import with_tables_out
from nomograms._equations.text.typeset import symbol
from nomograms._support.errors import InputError


def declare(name: str, study: Study, form: Form, reserved: Collection[str] = ()) -> Chart:
    """`reserved` are the names of other equations on the sheet."""
    description, relation = study.description, study.relation
    chart = described(name, description)
    true_z = description.layout == "z-chart" or bool(chart.positions)
    drawn = relation.drawn
    widened = {key: span for key, span in drawn.ranges.items() if span != relation.ranges[key]}
    translation = Translation(form, {*description.names, *reserved}, true_z, widened)
    require_reach(translation.steps, relation, widened)
    steps = [*translation.steps, *_second_graduations(description)]
    carried = {key: Variable(symbol(key), "carry over") for key in translation.carried}
    pair = _mirrored_inputs(steps, relation)
    chart = replace(
        chart,
        inputs={key: span.ends for key, span in drawn.inputs.items()},
        knees={key: span.knee for key, span in drawn.inputs.items() if span.is_endless},
        cuts=list(cuts_of(study)),
        results=_results(study, translation),
        unadvertised=tuple(translation.carried),
        steps=steps,
        variables={**chart.variables, **carried},
        limits=_limits(description, drawn),
        pick={relation.result: relation.root} if relation.root and shows_both_roots(form) else {},
        interchangeable=pair,
        conditions=[_one_half(*pair)] if pair else [],
        examples=description.examples or [round_example(relation)],
        examples_may_move=not description.examples,
        with_tables_out=with_tables_out([study]),
        formula=study.formula,
        source=source_line(description, form),
        notes=notes_for(study, form),
    )
    return with_results_graduated(chart, {relation.result: relation.span.ends})


def with_results_graduated(chart: Chart, spans: Mapping[str, Range]) -> Chart:
    """A result falls between the values that exist. Unless it is rounded, it needs all its ticks.

    Its choices become marks, if they are few. `spans` has the range of each result.
    """
    variables, marks, ticks = dict(chart.variables), list(chart.marks), dict(chart.ticks)
    for name, function in chart.results.items():
        variable, (source, *_) = variables[name], term(function).names
        if name not in spans and source not in spans:  # the second unit of an input
            continue
        if variable.rounds or not (variable.choices or variable.whole):
            continue
        words = () if variable.choices else variable.words
        variables[name] = replace(variable, choices=(), whole=False, words=words, nominal=variable)
        if variable.choices:
            ticks.pop(name, None)
        low, high = spans.get(name, (0.0, -1.0))  # a second unit has no marks of its own
        on_scale = [choice for choice in variable.choices if low <= choice <= high]
        for choice in on_scale if len(on_scale) <= MAX_MARKS else ():
            marks.append(
                Mark(name, choice, variable.word_for(choice) or variable.unit.show(choice))
            )
    marks = list(dict.fromkeys(marks))
    borders = list(map(_curve_in_field, marks))
    return replace(chart, variables=variables, marks=marks, borders=borders, ticks=ticks)


def described(name: str, description: Description) -> Chart:
    """All that follows from the description alone. It solves nothing yet."""
    variables: dict[str, Variable] = dict(description.variables)
    marks, tolerances, ticks, directions, positions = [], {}, {}, {}, {}
    for key, quantity in description.variables.items():
        marks += [Mark(key, value, literal(text)) for text, value in quantity.marks.items()]
        tolerance, second = quantity.tolerance, quantity.second
        if tolerance:
            tolerances[key] = tolerance
        if quantity.ticks or quantity.choices:
            ticks[key] = quantity.ticks or list(quantity.choices)
        if quantity.direction:
            directions[key] = quantity.direction
        if quantity.position is not None:
            positions[key] = quantity.position
        if second:
            choices = tuple(map(second.from_first, quantity.choices))
            variables[second.name] = Variable(
                quantity.symbol, quantity.label, second.unit, choices=choices
            )
        if second and tolerance:
            factor = 1 if tolerance.is_share else second.factor
            tolerances[second.name] = tolerance._replace(amount=factor * tolerance.amount)
    return Chart(
        name=name,
        title=literal(description.title or name),
        inputs={},
        results={},
        steps=(),
        variables=variables,
        is_promised=False,
        is_users=True,
        tolerances=tolerances,
        absolute=[key for key, variable in variables.items() if is_level(variable)],
        source=literal(description.source),
        marks=marks,
        ticks=ticks,
        directions=directions,
        positions=positions,
        horizontal=description.horizontal,
        graduated_pivots=description.graduated_pivots,
    )


def _results(study: Study, translation: Translation) -> dict[str, Term]:
    relation = study.relation.drawn
    results = dict(translation.carried)
    results[relation.result] = translation.term(tuple(relation.inputs), relation.solve)
    for name, second in study.description.second_units.items():
        results[second.name] = Term((name,), second.from_first)
    return results


def _limits(description: Description, drawn: Relation) -> dict[str, Range]:
    """Of the result if its scale is cut, and of whatever follows from the inputs to infinity."""
    limits = {drawn.result: drawn.span.ends} if drawn.off_scale or drawn.span.is_endless else {}
    for name, second in description.second_units.items():
        if drawn.ranges[name].is_endless:
            limits[second.name] = second.from_first(drawn.ranges[name].low), np.inf
    return limits


def _second_graduations(description: Description) -> list[Beside]:
    return [
        Beside(name, Term((second.name,), second.to_first))
        for name, second in description.second_units.items()
    ]


def _mirrored_inputs(steps: Sequence[Step], relation: Relation) -> tuple[str, str] | None:
    """The inputs of a field of which only one half can be drawn."""
    pairs = []
    for step in steps:
        if not isinstance(step, Linear):
            continue
        point = term(step.coefficients)
        if set(point.names) <= relation.inputs.keys():
            ranges = {name: relation.inputs[name] for name in point.names}
            if pair := mirrored_pair(point.evaluate, ranges):
                pairs.append(pair)
    if not pairs:
        return None
    # The reader will exchange the two in every step, so the whole relation must allow it.
    u, v = pairs[0]
    solutions = relation.solutions(40)
    exchanged = relation.solve({**solutions, u: solutions[v], v: solutions[u]})
    if len(pairs) > 1 or not np.allclose(exchanged, solutions[relation.result]):
        raise InputError(f"the field of {u} and {v} lies over itself. Keep their ranges apart.")
    return u, v


def _one_half(greater: str, less: str) -> Condition:
    return Condition(
        Term((greater, less), np.greater_equal),
        f"{symbol(greater)} ≥ {symbol(less)}",
        "If not, exchange their values: the result is the same.",
    )


def _curve_in_field(mark: Mark) -> Border:
    return Border(mark.variable, Term((), partial(np.array, mark.value)), mark.text)
