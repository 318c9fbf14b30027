"""A plate as it is printed: in some units, on some paper, and for some fixed values."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from math import isclose

from nomograms._concrete.catalogue import GROUPS, find, group_of, plates_of
from nomograms._concrete.layouts import kept_layout
from nomograms._concrete.shared import ranges
from nomograms._concrete.shared.plate import Plate
from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import CHART_NAME
from nomograms._engine.layout.paper import A4, Paper
from nomograms._support.errors import InputError, OffScaleError, unknown_name


def number_of(name: str) -> str:
    """As in "2.14": the place of the plate's group in the atlas, then its own in the group."""
    group = group_of(name)
    return f"{GROUPS[group].number}.{[p.name for p in plates_of(group)].index(name) + 1}"


def citation(name: str, lang: str = "en") -> str:
    """How a reader with no computer can find a plate."""
    say, plate = Language(lang), find(name)
    return say("Plate\u00a0{} “{}”", number_of(name), say.either(plate.title, plate.title_zh))


def _mentioned(plate: Plate) -> list[str]:
    text = " ".join([*plate.notes, *(condition.otherwise for condition in plate.conditions)])
    words = (word for word in CHART_NAME.findall(text) if group_of(word))
    return [word for word in words if any(p.name == word for p in plates_of(group_of(word)))]


def prepare(plate: Plate, units: str = "book", fixed: Mapping[str, float] | None = None) -> Plate:
    """The plate in a system of units, with some of its fixed parameters changed."""
    variables = {name: symbol.variable(units) for name, symbol in plate.used_symbols().items()}
    for name, value in (fixed or {}).items():
        if name not in plate.fixed:
            raise unknown_name(f"fixed parameter of {plate.name}", name, plate.fixed)
        span = {"n": ranges.N, **plate.rebuilds}.get(name)
        unit = variables[name].unit
        if span and not span[0] * (1 - 1e-9) <= value <= span[1] * (1 + 1e-9):
            raise OffScaleError(
                f"{plate.name} can be drawn for {name} from {unit.show_range(*span)}, "
                f"not {unit.show(value)}."
            )
        if not span and value <= 0:
            raise InputError(f"{name} must be positive, not {unit.show(value)}.")
    return replace(
        plate,
        variables=variables,
        fixed={**plate.fixed, **(fixed or {})},
        number=f"Plate {number_of(plate.name)} · {plate.name}",
        references={name: partial(citation, name) for name in _mentioned(plate)},
    )


def figure_of(
    name: str, units: str = "book", paper: Paper = A4, fixed: Mapping[str, float] | None = None
) -> Figure:
    plate = find(name)
    changed = {key: value for key, value in (fixed or {}).items() if value != plate.fixed.get(key)}
    return _figure(name, units, paper, tuple(sorted(changed.items())))


@lru_cache(64)
def _figure(name: str, units: str, paper: Paper, fixed: tuple[tuple[str, float], ...]) -> Figure:
    plate = prepare(find(name), units, dict(fixed))
    # The tests vouch for a plate as declared, on A4.
    is_usual = not fixed and (paper, units) == (A4, "book")
    return Figure(plate, paper, kept_layout(name), rebuilt=bool(fixed), vouched=is_usual)


def covering(figure: Figure, values: Mapping[str, float]) -> list[str]:
    """The other plates of a group that can answer what fell off this one."""
    chart = figure.chart
    wanted = {*chart.inputs, *chart.results} - set(values)
    names = []
    for plate in plates_of(group_of(chart.name)):
        variables = {*plate.inputs, *plate.results}
        if (
            plate.name == chart.name
            or not variables >= set(values)
            or plate.fixed.keys() != chart.fixed.keys()
        ):
            continue
        same = all(
            plate.used_symbols()[name] == find(chart.name).used_symbols()[name] for name in values
        )
        try:
            found = figure_of(plate.name, fixed=chart.fixed).work(values).exact if same else {}
        except InputError:
            continue
        if wanted & set(found) and _bears_out(figure, {**values, **found}):
            names.append(plate.name)
    return names


def _bears_out(figure: Figure, values: Mapping[str, float]) -> bool:
    """Whether the plate's own formula agrees: a circle and an octagon have the same variables."""
    chart = figure.chart
    shared = values.keys() & chart.results.keys()
    if not shared or not values.keys() >= chart.inputs.keys():
        return False
    exact = figure.domain.exact({name: values[name] for name in chart.inputs})
    return all(isclose(float(exact[name]), values[name], rel_tol=1e-6) for name in shared)
