"""The chart that a description asks for: its names, words and settings around one form."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Border, Chart, Condition, Mark, Tolerance
from nomograms._engine.chart.markup import literal, plain
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.steps import Beside, Linear, Step
from nomograms._engine.chart.terms import Term, term
from nomograms._engine.chart.variables import Unit, Variable
from nomograms._equations.chart_file.description import Description
from nomograms._equations.chart_file.quantities import SecondUnit
from nomograms._equations.charting.translation import Translation
from nomograms._equations.forms.determinants import Collinear
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Form
from nomograms._equations.forms.linear_forms import LinearForm
from nomograms._equations.forms.plans import Graph, is_overlaid
from nomograms._equations.forms.stated import terms_of
from nomograms._equations.numerics.folds import mirrored_pair
from nomograms._equations.numerics.ranges import Interval, Ranges, cover, interior, place
from nomograms._equations.study.relation import Relation
from nomograms._equations.text.typeset import symbol
from nomograms._support.errors import InputError

_CROSSED_TWICE = (LinearForm, Collinear)  # forms on which a line can meet both of two roots
_LEVEL_UNITS = re.compile(r"%|‰|dB.*|[°º] ?[CF]?|[℃℉]|deg(rees?)?|度|pH|EV|stops?|mag", re.I)
_LEVEL_LABELS = re.compile(r"probabilit|\brisk\b|\bchance\b|\bpH\b|概率|機率", re.I)


def declare(
    name: str,
    description: Description,
    formula: Sequence[str],
    relation: Relation,
    form: Form,
    reserved: Collection[str] = (),
) -> Chart:
    """`reserved` are the names of other equations on the sheet."""
    quantities = description.variables
    seconds = {k: q.second_unit for k, q in quantities.items() if q.second_unit}
    positions = {key: q.position for key, q in quantities.items() if q.position is not None}
    taken = [*quantities, *description.constants, *(unit.name for unit in seconds.values())]
    translation = Translation(
        form, [*taken, *reserved], description.layout == "z-chart" or bool(positions)
    )
    variables = {
        key: Variable(
            symbol(key),
            literal(quantity.label),
            Unit(literal(quantity.unit)),
            whole=quantity.whole,
            choices=tuple(quantity.choices),
            words=tuple((literal(word), value) for word, value in quantity.words.items()),
        )
        for key, quantity in quantities.items()
    }
    variables |= {key: Variable(symbol(key), "carry over") for key in translation.carried}
    results = {
        **translation.carried,
        relation.result: translation.term(tuple(relation.inputs), relation.solve),
    }
    steps = translation.steps
    for key, second in seconds.items():
        variables[second.name] = Variable(
            symbol(key), variables[key].label, Unit(literal(second.unit))
        )
        choices = tuple(v * second.factor + second.offset for v in quantities[key].choices)
        variables[second.name] = replace(variables[second.name], choices=choices)
        results[second.name], inverse = _conversions(key, second)
        steps.append(Beside(key, inverse))
    span = relation.span
    inputs = _drawn(description, relation, steps)
    is_cut = bool(relation.off_scale) or inputs != relation.inputs
    is_curve = isinstance(form, _CROSSED_TWICE)
    caution = "Approximate: the scales are fitted" if isinstance(form, Fit) else ""
    marks = [
        Mark(key, value, literal(text))
        for key, quantity in quantities.items()
        for text, value in quantity.marks.items()
    ]
    return Chart(
        name=name,
        title=literal(description.title or name),
        inputs={key: astuple(own) for key, own in inputs.items()},
        results=results,
        unadvertised=tuple(translation.carried),
        steps=steps,
        variables=variables,
        limits={relation.result: (span.low, span.high)} if is_cut else {},
        pick={relation.result: relation.root} if relation.root and is_curve else {},
        interchangeable=(pair := _mirrored(steps, relation)),
        conditions=[_one_half(*pair)] if pair else [],
        is_promised=False,
        tolerances=_tolerances(description),
        absolute=[key for key, variable in variables.items() if _is_level(variable)],
        examples=description.examples or [_example(relation)],
        examples_may_move=not description.examples,
        formula=formula,
        source=" · ".join(filter(None, [literal(description.source), caution])),
        notes=[*_trimmings(description, inputs), *_notes(description, relation, form)],
        marks=marks,
        # In a field, a mark is a curve.
        borders=[Border(m.variable, Term((), partial(np.array, m.value)), m.text) for m in marks],
        ticks={key: q.ticks or q.choices for key, q in quantities.items() if q.ticks or q.choices},
        directions={key: q.direction for key, q in quantities.items() if q.direction},
        positions=positions,
        horizontal=description.horizontal,
        graduated_pivots=description.graduated_pivots,
    )


def _mirrored(steps: Sequence[Step], relation: Relation) -> tuple[str, str] | None:
    """The inputs of a field of which only one half can be drawn."""
    points = [term(step.coefficients) for step in steps if isinstance(step, Linear)]
    pairs = [
        pair
        for point in points
        if set(point.names) <= relation.inputs.keys()
        and (pair := mirrored_pair(point.evaluate, {n: relation.inputs[n] for n in point.names}))
    ]
    if not pairs:
        return None
    (u, v), solved = pairs[0], relation.solutions(40)
    exchanged = relation.solve({**solved, u: solved[v], v: solved[u]})
    if len(pairs) > 1 or not np.allclose(exchanged, solved[relation.result]):
        raise InputError(f"the field of {u} and {v} lies over itself. Keep their ranges apart.")
    return u, v


def _one_half(greater: str, less: str) -> Condition:
    return Condition(
        Term((greater, less), np.greater_equal),
        f"{symbol(greater)} ≥ {symbol(less)}",
        "If not, exchange their values: the result is the same.",
    )


def _is_level(variable: Variable) -> bool:
    """Whether it is a level, an angle or a share already, so that a share of it means little."""
    return bool(
        _LEVEL_UNITS.fullmatch(plain(variable.unit.text)) or _LEVEL_LABELS.search(variable.label)
    )


def _tolerances(description: Description) -> dict[str, Tolerance]:
    found = {}
    for name, quantity in description.variables.items():
        if own := quantity.tolerance:
            found[name] = own
            if second := quantity.second_unit:
                factor = 1 if own.is_share else second.factor
                found[second.name] = own._replace(amount=factor * own.amount)
    return found


def refuse_stray_values(description: Description, relation: Relation) -> None:
    """Marks and ticks must suit the scale; the result's range is known only now."""
    for name, span in relation.ranges.items():
        quantity = description.variables[name]
        span = quantity.span if quantity.span and name in relation.inputs else span
        if quantity.tolerance and name in relation.inputs:
            raise InputError(
                f"{name} is an input, and has no tolerance. Give it to {relation.result}."
            )
        slack = 1e-9 * (span.high - span.low)
        low, high = span.low - slack, span.high + slack
        runs = f"{name} runs from {span.low:.4g} to {span.high:.4g}"
        for text, value in quantity.marks.items():
            if not low <= value <= high:
                raise InputError(f"the mark {text!r} at {value:g} is off its scale: {runs}.")
        if quantity.ticks and not any(low <= value <= high for value in quantity.ticks):
            raise InputError(f"the ticks of {name} are all off its scale: {runs}.")


def _drawn(description: Description, relation: Relation, steps: Sequence[Step]) -> Ranges:
    """A relation is studied short of a pole, but a scale runs up to it if the form allows."""
    drawn = dict(relation.inputs)
    middle = {name: span.at([0.57, 0.57]) for name, span in relation.ranges.items()}
    terms = [part for step in steps for part in terms_of(step)]
    for name, span in relation.inputs.items():
        given = description.variables[name].span or span
        own = [part for part in terms if name in part.names]
        if given == span or any(not set(part.names) <= middle.keys() for part in own):
            continue
        ends, near = (
            [np.asarray(part.evaluate(middle | {name: values})) for part in own]
            for values in (given.steps(2), given.at([1e-7, 1 - 1e-7]))
        )
        if all(
            np.isfinite(a).all() and np.abs(a - b).max() <= 1e-3 * np.abs(b).max()
            for a, b in zip(ends, near, strict=True)
        ):
            drawn[name] = given
    return drawn


def _trimmings(description: Description, inputs: Ranges) -> Iterator[str]:
    for name, span in inputs.items():
        given = description.variables[name].span or span
        lost = [old for old, new in zip(astuple(given), astuple(span), strict=True) if old != new]
        if lost:
            ends = " and ".join(map(number_text, lost))
            yield f"The scale of {symbol(name)} stops short of {ends}, which lies at infinity."


def _conversions(name: str, second: SecondUnit) -> tuple[Term, Term]:
    return (
        Term((name,), lambda value: value * second.factor + second.offset),
        Term((second.name,), lambda value: (value - second.offset) / second.factor),
    )


def _notes(description: Description, relation: Relation, form: Form) -> list[str]:
    notes = []
    if isinstance(form, Fit):
        notes.append(
            "Approximate chart: the scales are fitted to the formula, and depart from it by up to "
            f"{number_text(max(100 * form.misfit, 0.01), 2)} %."
        )
    if description.constants:
        units = description.constant_units
        values = [
            f"{symbol(name)} = {Unit(literal(units[name])).show(value, 8)}"
            for name, value in description.constants.items()
        ]
        notes.append(f"Drawn for {', '.join(values)}.")
    notes += [
        f"{symbol(name)} is a smooth curve through {table.count} points of a table, from "
        f"{number_text(table.span.low)} to {number_text(table.span.high)}."
        for name, table in description.tables.items()
    ]
    if relation.root and not isinstance(form, _CROSSED_TWICE):
        notes.append(f"Of two roots, {symbol(relation.result)} is the {relation.root}.")
    if isinstance(form, Balance) and (form.plan.is_network or isinstance(form.plan, Graph)):
        part = form.plan.part
        if len(part.names) == 1 or is_overlaid(part.transposed()):
            notes.append(
                f"Read backwards, a line may meet a curve twice: both values of "
                f"{symbol(part.names[0])} hold."
            )
    if relation.off_scale:
        notes.append(
            f"There is no reading where {symbol(relation.result)} would pass the ends of its scale."
        )
    return [*notes, *filter(None, [literal(description.notes)])]


def _example(relation: Relation) -> dict[str, float]:
    """Round inputs, unlike each other and away from the ends, whose result is on its scale."""
    count = len(relation.inputs)
    preferred = np.resize([0.62, 0.4, 0.7, 0.33], (count, 1))
    tried = place(relation.inputs, np.hstack([preferred, interior(count, 150), cover(count, 300)]))
    points = {
        name: np.hstack([_rounded(tried[name], span, parts) for parts in (5, 500)])
        for name, span in relation.inputs.items()
    }
    distance = np.abs(relation.span.fraction(relation.solve(points)) - 0.5)
    best = int(np.argmin(np.nan_to_num(distance, nan=np.inf).clip(min=0.42)))
    return {name: float(f"{values[best]:.12g}") for name, values in points.items()}


def _rounded(values: Array, span: Interval, parts: int) -> Array:
    size = (np.abs(values) if span.is_geometric else span.high - span.low) / parts
    power = 10 ** np.floor(np.log10(size))
    step = power * np.where(size / power >= 5, 5, np.where(size / power >= 2, 2, 1))
    return np.asarray(np.clip(np.round(values / step) * step, span.low, span.high))
