"""Finding plates by name, and making charts of them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from importlib import import_module
from math import isclose

from nomograms._engine.domain import Domain
from nomograms._engine.figure import Figure
from nomograms._engine.paper import A4, Paper
from nomograms._errors import InputError, OffScaleError, unknown_name
from nomograms._plates.layouts import kept_layouts
from nomograms._plates.plate import N_RANGE, Plate

# In the order of the atlas. A plate's number is its group's place here, then its own in the group.
GROUPS = {
    "steel": "Bars and steel ratios",
    "beam": "Singly reinforced beams and slabs",
    "doubly": "Doubly reinforced beams",
    "perimeter": "Bars on four faces",
    "tee": "T-beams",
    "tee-doubly": "T-beams with compression steel",
    "round": "Circular and octagonal sections in bending",
    "hollow": "Hollow circular sections in bending",
    "ridge": "Ridge beams",
    "column": "Columns under axial load",
    "eccentric": "Rectangles under eccentric load",
    "eccentric-round": "Round sections under eccentric load",
    "shear": "Shear, bond and web steel",
    "moment": "Bending moments",
    "ultimate": "Ultimate load, 1949 and 1953",
    "limit-state": "Limit state, 1989",
    "economy": "Least cost, 1957",
}


@cache
def plates_of(group: str) -> tuple[Plate, ...]:
    if group not in GROUPS:
        raise unknown_name("group", group, GROUPS)
    module = f"nomograms._plates.{group.replace('-', '_')}"
    return tuple(import_module(module).PLATES)


def all_plates() -> Iterator[Plate]:
    for group in GROUPS:
        yield from plates_of(group)


def group_of(name: str) -> str:
    return max(
        (group for group in GROUPS if f"{name}-".startswith(f"{group}-")), key=len, default=""
    )


def find(name: str) -> Plate:
    """Only the plate's own group is imported, which keeps `read` quick."""
    group = group_of(name)
    for plate in plates_of(group) if group else ():
        if plate.name == name:
            return plate
    error = unknown_name("plate", name, (plate.name for plate in all_plates()))
    raise InputError(f"{error} `nomograms list` shows them all.")


def prepare(plate: Plate, units: str = "book", fixed: Mapping[str, float] | None = None) -> Plate:
    """The plate in a system of units, with some of its fixed parameters changed."""
    variables = {name: symbol.variable(units) for name, symbol in plate.used_symbols().items()}
    for name, value in (fixed or {}).items():
        if name not in plate.fixed:
            raise unknown_name(f"fixed parameter of {plate.name}", name, plate.fixed)
        span = {"n": N_RANGE, **plate.rebuilds}.get(name)
        unit = variables[name].unit
        if span and not span[0] * (1 - 1e-9) <= value <= span[1] * (1 + 1e-9):
            raise OffScaleError(
                f"{plate.name} can be drawn for {name} from {unit.show_range(*span)}, "
                f"not {unit.show(value)}."
            )
        if not span and value <= 0:
            raise InputError(f"{name} must be positive, not {unit.show(value)}.")
    group = group_of(plate.name)
    place = [other.name for other in plates_of(group)].index(plate.name)
    return replace(
        plate,
        variables=variables,
        fixed={**plate.fixed, **(fixed or {})},
        number=f"Plate {list(GROUPS).index(group) + 1}.{place + 1} · {plate.name}",
    )


def _adapted_example(plate: Plate, domain: Domain, units: str) -> Mapping[str, float]:
    """The example in round numbers of its units, or another if that one has left the scales."""
    symbols = plate.used_symbols()

    def rounded(values: Mapping[str, float], digits: int) -> dict[str, float]:
        sizes = {name: symbols[name].kind.unit(units).size for name in values}
        return {
            name: float(f"{value / sizes[name]:.{digits}g}") * sizes[name]
            for name, value in values.items()
        }

    own = plate.examples[0]
    same_units = all(symbols[name].kind.unit(units) == symbols[name].kind.book for name in own)
    others = ({name: domain.samples[name][i] for name in plate.inputs} for i in range(8))
    for example in (
        rounded(own, 6 if same_units else 2),
        rounded(own, 3),
        *(rounded(other, 3) for other in others),
    ):
        exact = domain.exact(example)
        if domain.valid(exact) and all(
            low <= exact[name] <= high for name, (low, high) in domain.ranges.items()
        ):
            return example
    return {name: float(domain.samples[name][0]) for name in plate.inputs}


def figure_of(
    name: str, units: str = "book", paper: Paper = A4, fixed: Mapping[str, float] | None = None
) -> Figure:
    plate = find(name)
    changed = {key: value for key, value in (fixed or {}).items() if value != plate.fixed.get(key)}
    return _figure(name, units, paper, tuple(sorted(changed.items())))


@lru_cache(32)
def _figure(name: str, units: str, paper: Paper, fixed: tuple[tuple[str, float], ...]) -> Figure:
    plate = prepare(find(name), units, dict(fixed))
    # The tests vouch for a plate as declared, on A4.
    figure = Figure(plate, paper, kept_layouts(name), vouched=not fixed and paper == A4)
    if fixed or units != "book":
        figure.chart = replace(plate, examples=[_adapted_example(plate, figure.domain, units)])
    return figure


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
