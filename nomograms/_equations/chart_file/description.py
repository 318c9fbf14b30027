"""What a user says about a chart, checked: the keys of a chart file, format 1."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeAlias

from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.variables import SecondUnit
from nomograms._equations.chart_file.quantities import Quantity, quantity_of
from nomograms._equations.chart_file.toml_values import (
    TEXT_LIMITS,
    as_number,
    as_numbers,
    as_table,
    flag_at,
    is_list,
    require_known,
    text_at,
    texts_at,
)
from nomograms._equations.text.parser import parse
from nomograms._equations.text.syntax import Equation
from nomograms._equations.text.tables import Table
from nomograms._equations.text.tokens import canonical, is_name
from nomograms._input.typed_numbers import is_infinity
from nomograms._input.values import parse_in_either_unit
from nomograms._support.errors import InputError, unknown_name

Root: TypeAlias = Literal["smaller", "larger"]

FORMAT = 1
MAX_VARIABLES = 8  # in one equation
MAX_ON_A_SHEET = 12
MAX_ROWS = 20  # the inputs of a chart of points
MAX_EQUATIONS = 6
MAX_POINTS = 200
MAX_EXAMPLES = 6
LAYOUTS = (
    "double",
    "parallel",
    "z-chart",
    "concurrent",
    "curved",
    "field",
    "chain",
    "fitted",
    "network",
    "points",
)
_KEYS = (
    *("format", "title", "equation", "variables", "constants", "result", "root", "layout"),
    *("notes", "source", "examples", "horizontal", "graduated_pivots", "tables"),
)
_ROOTS: dict[str, Root] = {"smaller": "smaller", "larger": "larger"}


@dataclass(frozen=True)
class Description:
    title: str
    equations: list[str]  # as typed; none for a Python function
    variables: dict[str, Quantity]
    constants: dict[str, float]
    constant_units: dict[str, str]
    tables: dict[str, Table]
    results: list[str]  # the unknowns that are named
    root: Root | None
    layout: str | None
    notes: str
    source: str
    examples: list[dict[str, float]]
    horizontal: bool
    graduated_pivots: bool

    @property
    def second_units(self) -> dict[str, SecondUnit]:
        return _second_units(self.variables)

    @property
    def names(self) -> set[str]:
        """All that a chart of it may print as a variable, so that no other may take them."""
        seconds = (second.name for second in self.second_units.values())
        return {*self.variables, *self.constants, *seconds}

    def parsed(self) -> list[Equation]:
        """The equations, which between them use all that is declared."""
        if not self.equations:
            raise InputError(
                'the key equation is missing. Add one, such as equation = "Q = A * v".'
            )
        equations = []
        for number, text in enumerate(self.equations, 1):
            try:
                equations.append(parse(text, self.variables, self.constants, self.tables))
            except InputError as error:
                where = f"in equation {number}: " if len(self.equations) > 1 else ""
                raise InputError(f"{where}{error}") from None
        used = {name for equation in equations for name in equation.names}
        _refuse_unused("variable", self.variables, used)
        _refuse_unused("constant", self.constants, used)
        _refuse_unused("table", self.tables, used)
        return equations


def describe_chart(keys: Mapping[str, Any]) -> Description:
    _require_format(keys.get("format", FORMAT))
    as_table(keys, "the chart", _KEYS)
    variable_entries = as_table(keys.get("variables", {}), "variables")
    _refuse_misplaced_keys(variable_entries)
    equations = texts_at(keys, "equation")
    layout = text_at(keys, "layout").lower()
    _require_counts(len(equations), len(variable_entries), layout)

    variables = {name: quantity_of(name, entry) for name, entry in variable_entries.items()}
    constant_entries = _constant_entries(keys.get("constants", {}))
    table_entries = as_table(keys.get("tables", {}), "tables")
    second_names = [second.name for second in _second_units(variables).values()]
    _require_names([*variables, *constant_entries, *second_names, *table_entries])

    results = texts_at(keys, "result")
    _require_results(results, variables, len(equations))
    require_known(layout, "layout", LAYOUTS)
    root = text_at(keys, "root")
    require_known(root, "root", _ROOTS)
    return Description(
        title=text_at(keys, "title"),
        equations=equations,
        variables=variables,
        constants={
            name: as_number(entry.get("value"), f"the constant {name}")
            for name, entry in constant_entries.items()
        },
        constant_units={name: text_at(entry, "unit") for name, entry in constant_entries.items()},
        tables={name: _table(name, entry) for name, entry in table_entries.items()},
        results=results,
        root=_ROOTS.get(root),
        layout=layout or None,
        notes=text_at(keys, "notes"),
        source=text_at(keys, "source"),
        examples=_examples(keys.get("examples", []), variables, second_names),
        horizontal=flag_at(keys, "horizontal"),
        graduated_pivots=flag_at(keys, "graduated_pivots"),
    )


def _second_units(variables: Mapping[str, Quantity]) -> dict[str, SecondUnit]:
    """By the name of the variable that has one."""
    return {name: quantity.second for name, quantity in variables.items() if quantity.second}


def _constant_entries(entries: Any) -> dict[str, Mapping[str, Any]]:
    """Each as a table, though one with no unit may be written as a bare number."""
    tables = {}
    for name, entry in as_table(entries, "constants").items():
        table = entry if isinstance(entry, Mapping) else {"value": entry}
        tables[name] = as_table(table, name, ("value", "unit"))
    return tables


def _table(name: str, entry: Any) -> Table:
    rows = entry if is_list(entry) else []
    has_pairs = 2 <= len(rows) <= MAX_POINTS and all(is_list(row) and len(row) == 2 for row in rows)
    if not has_pairs:
        raise InputError(
            f"the table {name} must be a list of 2 to {MAX_POINTS} pairs, as in [[10, 1], [20, 4]]."
        )
    points = sorted(as_numbers(row, f"the table {name}") for row in rows)
    for (x, _), (next_x, _) in pairwise(points):
        if next_x - x <= 1e-9 * abs(x):
            raise InputError(f"the table {name} has two points at {x:g}. Keep one.")
    return Table(points)


def _examples(
    entries: Any, variables: Mapping[str, Quantity], second_names: list[str]
) -> list[dict[str, float]]:
    if not is_list(entries) or len(entries) > MAX_EXAMPLES:
        raise InputError(
            f"examples must be a list of up to {MAX_EXAMPLES} tables, as in [{{ x = 1, y = 2 }}]."
        )
    tables = [as_table(entry, "an example", [*variables, *second_names]) for entry in entries]
    examples = []
    for table in tables:
        examples.append({name: _example_value(name, table[name], variables) for name in table})
    return examples


def _example_value(name: str, entry: Any, variables: Mapping[str, Quantity]) -> float:
    """A number, or the name of one of the variable's marks, ticks or choices."""
    quantity = variables.get(name)
    if quantity and isinstance(entry, str):
        words = quantity.marks | {plain(word): value for word, value in quantity.words}
        if entry in words:
            return words[entry]
        if is_infinity(entry):
            return math.inf
        if quantity.unit.notation or quantity.second:
            return parse_in_either_unit(name, entry, quantity.unit, quantity.second)
        if words:
            raise InputError(f"in an example: {unknown_name(name, entry, words)}")
    return as_number(entry, f"{name} in an example", or_infinity=True)


def _require_format(version: Any) -> None:
    if type(version) is not int or version != FORMAT:
        raise InputError(
            f"format = {str(version)[:20]} is unknown: this version of nomograms reads "
            f"format = {FORMAT}. A later format needs a later version."
        )


def _require_counts(equations: int, variables: int, layout: str) -> None:
    if equations > MAX_EQUATIONS:
        raise InputError(f"there are {equations} equations; the limit is {MAX_EQUATIONS}.")
    most = MAX_ON_A_SHEET if equations > 1 else MAX_VARIABLES
    remedy = f' Fix some under [constants], or add layout = "points" for a sum of up to {MAX_ROWS}.'
    if layout == "points":
        most, remedy = MAX_ROWS + max(equations, 1), " Fix some under [constants]."
    if not 2 <= variables <= most:
        raise InputError(
            f"a chart takes 2 to {most} variables under [variables], and this has "
            f"{variables}.{remedy if variables > most else ''}"
        )


def _require_results(results: list[str], variables: Collection[str], equations: int) -> None:
    for result in results:
        require_known(result, "result", variables)
    if len(results) > max(equations, 1):
        raise InputError("there are more results than equations. Name one for each at most.")


def _require_names(names: list[str]) -> None:
    """Two spellings of one symbol are the same name."""
    seen = set()
    for name in names:
        if not is_name(name) or len(name) > TEXT_LIMITS["name"]:
            raise InputError(
                f"{name[:40]!r} cannot be a name. Use up to {TEXT_LIMITS['name']} letters, digits "
                "and _, beginning with a letter."
            )
        if canonical(name) in seen:
            raise InputError(f"the name {name} is declared twice. Rename one.")
        seen.add(canonical(name))


def _refuse_misplaced_keys(variable_entries: Mapping[str, Any]) -> None:
    """In TOML, a key that is written below [variables] lands among them."""
    for name, entry in variable_entries.items():
        is_setting = name in _KEYS and isinstance(entry, str | bool)
        is_list_of_equations = (
            name == "equation" and is_list(entry) and any(isinstance(item, str) for item in entry)
        )
        if is_setting or is_list_of_equations:
            raise InputError(f"the key {name} must come before [variables]. Move it up.")


def _refuse_unused(kind: str, declared: Collection[str], used: Collection[str]) -> None:
    for name in declared:
        if name not in used:
            raise InputError(
                f"the {kind} {name} is unused: it is not in the equation. Use it or remove it."
            )
