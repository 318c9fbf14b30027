"""The chart of points that a description asks for."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.cube import scatter
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.tally import POINTS, TOTAL, Row, Run, Tally, applies
from nomograms._engine.chart.terms import Term
from nomograms._engine.chart.variables import SecondUnit, Variable
from nomograms._equations.chart_file.description import Description
from nomograms._equations.charting.declaration import described, with_results_graduated
from nomograms._equations.charting.example import rounded
from nomograms._equations.charting.notes import notes_on_points
from nomograms._equations.charting.reach import cut_inputs
from nomograms._equations.points.rows import input_rows, result_row, total_of, trials
from nomograms._equations.points.score import Model, Score, scores
from nomograms._equations.study.studies import Study
from nomograms._equations.study.table_error import with_tables_out
from nomograms._equations.text.typeset import abreast
from nomograms._support.errors import InputError

_SCORES_TRIED = 9
_FEW_CHOICES = 5  # rows of them
_APART = 4.0  # points, between the lines of an example


def declare_points(name: str, description: Description, studies: Sequence[Study]) -> Chart:
    _refuse_unsuited_keys(description)
    model = Model(description, studies)
    tally = _first_tally(model)
    drawn = [row.variable for row in tally.results]
    inputs = tuple(model.inputs)

    def value_of(result: str, *values: Array) -> Array:
        given = dict(zip(inputs, values, strict=True))
        if result == TOTAL:
            return total_of(tally.inputs, given)
        return model.solve(given, result)[result]

    results = {result: Term(inputs, partial(value_of, result)) for result in (TOTAL, *drawn)}
    seconds = {
        second.name: Term((key,), second.from_first)
        for key, second in description.second_units.items()
        if key in (*inputs, *drawn)
    }
    limits = {key: tally.ranges[key] for key in drawn if model.relations[key].off_scale}
    chart = described(name, description)
    chart = replace(
        chart,
        inputs={key: span.ends for key, span in model.inputs.items()},
        results=results | seconds,
        unadvertised=[TOTAL, *(key for key, part in seconds.items() if part.names[0] in inputs)],
        tally=tally,
        variables={
            **{key: chart.variables[key] for key in (*inputs, *drawn, *seconds)},
            **{key: Variable(key, whole=tally.longest < 100) for key in (POINTS, TOTAL)},
        },
        limits=limits,
        examples=description.examples or [_example(model, tally)],
        with_tables_out=with_tables_out(studies),
        formula=abreast([study.formula for study in studies]),
        notes=notes_on_points(description, studies, limits),
        cuts=[cut for study in studies for cut in cut_inputs(study)],
        horizontal=False,
    )
    return with_results_graduated(chart, {key: tally.ranges[key] for key in drawn})


def _refuse_unsuited_keys(description: Description) -> None:
    for name in description.names & {POINTS, TOTAL}:
        raise InputError(f'layout = "points" has a scale of its own named {name}. Rename yours.')
    for name, quantity in description.variables.items():
        if quantity.position is not None or quantity.direction:
            raise InputError(
                f"the row of {name} takes no position or direction: rows come in the order of "
                "[variables], and run the way of their points. Leave that out."
            )


def _first_tally(model: Model) -> Tally:
    refusals = []
    for score in scores(model)[:_SCORES_TRIED]:
        try:
            return _tally(model, score)
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _tally(model: Model, score: Score) -> Tally:
    description = model.description
    inputs, longest, worth = input_rows(model, score)
    tried = trials(model, inputs)
    totals, values = total_of(inputs, tried), model.solve(tried)
    feeding = {name for relation in model.relations.values() for name in relation.inputs}
    results = []
    for name in filter(model.relations.__contains__, description.variables):
        shown = description.variables[name].span
        try:
            results.append(result_row(name, totals, values[name], shown.ends if shown else None))
        except InputError:
            if name not in feeding:  # one that only feeds another need not be drawn
                raise

    def with_second(row: Row) -> Row:
        second = description.second_units.get(row.variable)
        return row._replace(second=_in_unit(row, second)) if second else row

    inputs, results = [*map(with_second, inputs)], [*map(with_second, results)]
    origin = score.function(score.reference) - worth * total_of(inputs, score.reference)
    ranges = _ranges(model, results, float(totals.max()))
    return Tally(inputs, results, ranges, longest, score.words, float(origin), worth)


def _converted(span: Range, second: SecondUnit) -> Range:
    return second.from_first(span[0]), second.from_first(span[1])


def _in_unit(row: Row, second: SecondUnit) -> Row:
    return Row(
        second.name,
        Term((second.name,), lambda value: row.points.function(second.to_first(value))),
        [Run(_converted(run.span, second), _converted(run.reach, second)) for run in row.runs],
        [second.from_first(value) for value in row.values],
    )


def _ranges(model: Model, results: Sequence[Row], most: float) -> dict[str, Range]:
    step = 1 if most < 100 else 10 if most < 300 else 20 if most < 600 else 50
    ranges = {TOTAL: (0.0, float(step * math.ceil(most / step - 1e-6)))}
    ranges |= {row.variable: row.runs[0].reach for row in results}
    spans = {name: span.ends for name, span in model.inputs.items()} | ranges
    for name, second in model.description.second_units.items():
        if name in spans:
            ranges[second.name] = _converted(spans[name], second)
    return ranges


def _example(model: Model, tally: Tally) -> dict[str, float]:
    """Round inputs whose lines stand apart, and whose results lie well within their ranges."""
    fractions = 0.1 + 0.8 * scatter(400, len(model.inputs)).T
    inputs = model.place(fractions)
    for name, span in model.inputs.items():
        if not model.choices(name):
            inputs[name] = rounded(inputs[name], span, 8)
            if model.description.variables[name].whole:
                inputs[name] = inputs[name].round()
    is_long = sum(bool(row.values) for row in tally.inputs) > _FEW_CHOICES
    if is_long:
        inputs = _mostly_at_nothing(inputs, tally)
    values = model.solve(inputs)
    points = [
        np.where(applies(row.when, inputs), row.points.evaluate(inputs), np.nan)
        for row in tally.inputs
    ]
    if is_long:  # those at nothing share a line, which hides no row
        points = [np.where(scored > 1e-6, scored, np.nan) for scored in points]
    gaps = np.diff(np.sort([np.zeros(400), *points], axis=0), axis=0)
    faults = np.nansum(np.maximum(1 - gaps / _APART, 0), axis=0)
    for row in tally.results:
        faults += _off_centre(values, row)
    best = int(np.argmin(faults))
    return {name: float(f"{inputs[name][best]:.12g}") for name in model.inputs}


def _mostly_at_nothing(inputs: Mapping[str, Array], tally: Tally) -> dict[str, Array]:
    """Of many risk factors, a real case has three or so."""
    rows = [row for row in tally.inputs if row.values and not row.when]
    turns = np.random.RandomState(0).random_sample((len(rows), 400)).argsort(axis=0)
    usual = dict(inputs)
    for row, turn in zip(rows, turns, strict=True):
        points = row.points.evaluate({row.variable: np.array(row.values)})
        least, most = row.values[points.argmin()], row.values[points.argmax()]
        usual[row.variable] = np.where(turn < 3, most, least)
    return usual


def _off_centre(values: Mapping[str, Array], row: Row) -> Array:
    """Nothing in the middle of a result's range, a little towards its ends, and much beyond."""
    low, high = row.runs[0].span
    distance = np.abs((values[row.variable] - low) / (high - low) - 0.5)
    return np.where(distance < 0.5, 5 * np.maximum(distance - 0.3, 0), 1000)
