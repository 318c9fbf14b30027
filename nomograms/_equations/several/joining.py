"""The charts of several equations as one.

Each equation is declared as a chart of its own. Their steps are strung together, on shared scales
where that can be, and all else that they declare is merged.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, TypeAlias, TypeVar

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.steps import Step
from nomograms._equations.chart_file.description import Description
from nomograms._equations.charting.declaration import declare, with_results_graduated
from nomograms._equations.charting.notes import users_notes
from nomograms._equations.forms.kinds import Form
from nomograms._equations.several.conversions import double_scale, second_graduation
from nomograms._equations.several.sharing import on_earlier_scales, upright_scales
from nomograms._equations.study.studies import Study
from nomograms._equations.study.table_error import with_tables_out
from nomograms._equations.text.typeset import abreast
from nomograms._support.errors import InputError

Forms: TypeAlias = Mapping[Study, Form]  # a study that has none is a conversion

_Item = TypeVar("_Item")
# The fields of a chart that are joined as they stand: mappings by variable, and lists.
_BY_VARIABLE = (
    "variables",
    "limits",
    "knees",
    "pick",
    "tolerances",
    "ticks",
    "positions",
    "directions",
)
_LISTED = ("conditions", "unadvertised", "absolute", "marks", "cuts")


def joined(
    name: str,
    description: Description,
    studies: Sequence[Study],
    forms: Forms,
    shared: Collection[str],
) -> Chart:
    """Only the `shared` variables may serve two equations with one scale."""
    charts: dict[Study, Chart] = {}
    taken = description.names
    for study in studies:
        form = forms.get(study) or double_scale(study.relation)
        charts[study] = declare(name, study, form, taken)
        taken |= set(charts[study].variables)
    chart = replace(
        _merged_chart(description, list(charts.values())),
        steps=_joined_steps(charts, forms, shared),
        interchangeable=_interchangeable(charts),
        with_tables_out=with_tables_out(studies),
        look_ups=[
            study.relation.result
            for study in studies
            if study not in forms and study.relation.result not in charts[study].positions
        ],
        formula=abreast([study.formula for study in studies]),
    )
    spans = {study.relation.result: study.relation.span.ends for study in studies}
    return with_results_graduated(chart, spans)


def _joined_steps(
    charts: Mapping[Study, Chart], forms: Forms, shared: Collection[str]
) -> list[Step]:
    ranges = _merged(study.relation.ranges for study in charts)
    steps: list[Step] = []
    double_scales: dict[Study, Step] = {}
    for study, chart in charts.items():
        new_steps = list(chart.steps)
        if study not in forms:
            double_scales[study] = new_steps.pop(0)
        earlier = [scale for scale in upright_scales(steps) if scale.names[0] in shared]
        steps += [on_earlier_scales(step, earlier, ranges) for step in new_steps]
    # Conversions come last, when it is known which scales have a side free.
    for study, standing_alone in double_scales.items():
        is_free = study.relation.result not in {*charts[study].positions, *charts[study].directions}
        steps.append(second_graduation(study.relation, steps, is_free) or standing_alone)
    return steps


def _interchangeable(charts: Mapping[Study, Chart]) -> tuple[str, str] | None:
    """The two inputs that a reader may have to exchange, if no other equation forbids it."""
    pairs = [chart.interchangeable for chart in charts.values() if chart.interchangeable]
    if not pairs:
        return None
    uses = Counter(name for study in charts for name in study.relation.ranges)
    u, v = pairs[0]
    if len(pairs) > 1 or uses[u] > 1 or uses[v] > 1:
        raise InputError(f"the field of {u} and {v} lies over itself. Draw it alone.")
    return u, v


def _merged_chart(description: Description, charts: Sequence[Chart]) -> Chart:
    """The first chart, with the variables, settings and words of all."""
    results = _merged(chart.results for chart in charts)
    inputs = [name for name in description.variables if name not in results]
    return replace(
        charts[0],
        inputs={name: _common_range(name, charts) for name in inputs},
        results=results,
        examples=description.examples or [_example(inputs, charts)],
        examples_may_move=not description.examples,
        **_merged_settings(charts),
        source=max((chart.source for chart in charts), key=len),
        notes=_gathered(chart.notes for chart in charts) + users_notes(description),
    )


def _merged_settings(charts: Sequence[Chart]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for field in _BY_VARIABLE:
        settings[field] = _merged(getattr(chart, field) for chart in charts)
    for field in _LISTED:
        settings[field] = _gathered(getattr(chart, field) for chart in charts)
    return settings


def _common_range(name: str, charts: Sequence[Chart]) -> Range:
    """One equation may have had to stop short of a pole."""
    lows, highs = zip(
        *(chart.inputs[name] for chart in charts if name in chart.inputs), strict=True
    )
    return max(lows), min(highs)


def _example(inputs: Sequence[str], charts: Sequence[Chart]) -> dict[str, float]:
    """Each input takes its value from the first chart that has it."""
    values = _merged(chart.examples[0] for chart in reversed(charts))
    return {name: values[name] for name in inputs}


def _merged(mappings: Iterable[Mapping[str, _Item]]) -> dict[str, _Item]:
    """Where two have a key, the later one's value holds."""
    return {key: value for mapping in mappings for key, value in mapping.items()}


def _gathered(collections: Iterable[Iterable[_Item]]) -> list[_Item]:
    """In order, and without repeats."""
    return list(dict.fromkeys(chain.from_iterable(collections)))
