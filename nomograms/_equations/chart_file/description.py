"""What a user says about a chart, checked: the keys of a chart file, format 1."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeAlias

from nomograms._equations.chart_file.quantities import Quantity, quantity_of
from nomograms._equations.chart_file.toml_values import (
    TEXT_LIMITS,
    as_number,
    as_numbers,
    as_table,
    flag_at,
    is_list,
    text_at,
    texts_at,
)
from nomograms._equations.text.parser import parse
from nomograms._equations.text.syntax import Equation
from nomograms._equations.text.tables import Table
from nomograms._equations.text.tokens import canonical, is_name
from nomograms._input.decoding import decode
from nomograms._support.errors import InputError, unknown_name
from nomograms._support.files import PathLike

Root: TypeAlias = Literal["smaller", "larger"]

FORMAT = 1
MAX_BYTES = 65536
MAX_VARIABLES = 8  # in one equation
MAX_ON_A_SHEET = 12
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
)
_KEYS = (
    *("format", "title", "equation", "variables", "constants", "result", "root", "layout"),
    *("notes", "source", "examples", "horizontal", "graduated_pivots", "tables"),
)
_ROOTS: dict[str, Root] = {"smaller": "smaller", "larger": "larger"}


@dataclass(frozen=True)
class Description:
    title: str
    equations: list[str]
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

    def parsed(self) -> list[Equation]:
        """The equations, which between them use all that is declared."""
        if not self.equations:
            raise InputError(
                'the key equation is missing. Add one, such as equation = "Q = A * v".'
            )
        found = []
        for number, text in enumerate(self.equations, 1):
            try:
                found.append(parse(text, self.variables, self.constants, self.tables))
            except InputError as error:
                place = f"in equation {number}: " if len(self.equations) > 1 else ""
                raise InputError(f"{place}{error}") from None
        used = {name for equation in found for name in equation.names}
        kinds: dict[str, Mapping[str, Any]] = {
            "variable": self.variables,
            "constant": self.constants,
            "table": self.tables,
        }
        for kind, names in kinds.items():
            if unused := [name for name in names if name not in used]:
                raise InputError(
                    f"the {kind} {unused[0]} is unused: it is not in the equation. "
                    "Use it or remove it."
                )
        return found


def read_table(path: PathLike) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is too large for a chart file; the limit is 64 KiB.")
    # Text pasted from a web page or typed in Chinese brings spaces that TOML does not know.
    text = re.sub("[\u00a0\u2009\u202f\u3000]", " ", decode(data, str(path)))
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path} is nested too deeply for a chart file.") from None
    except ValueError as error:
        raise InputError(f"{path} is not valid TOML: {error}.{_toml_hint(text, error)}") from None


def _toml_hint(text: str, error: ValueError) -> str:
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    key = line.partition("=")[0].strip()
    if not key.isascii() and '"' not in key:
        return ' A name that is not plain ASCII needs quotes, as in "ρ" = { range = [1, 2] }.'
    if "'" in key:
        return """ A name with a prime needs quotes, as in "p'" = { range = [1, 2] }."""
    if set(line) & set("“”‘’"):
        return ' Use straight quotes (").'
    return f" The line is: {line.strip()[:80]}" if line.strip() else ""


def describe_chart(table: Mapping[str, Any]) -> Description:
    version = table.get("format", FORMAT)
    if type(version) is not int or version != FORMAT:
        raise InputError(
            f"format = {str(version)[:20]} is unknown: this version of nomograms reads "
            f"format = {FORMAT}. A later format needs a later version."
        )
    as_table(table, "the chart", _KEYS)
    entries = as_table(table.get("variables", {}), "variables")
    _refuse_misplaced_keys(entries)
    equations = texts_at(table, "equation")
    if len(equations) > MAX_EQUATIONS:
        raise InputError(f"there are {len(equations)} equations; the limit is {MAX_EQUATIONS}.")
    most = MAX_ON_A_SHEET if len(equations) > 1 else MAX_VARIABLES
    if not 2 <= len(entries) <= most:
        raise InputError(
            f"a chart takes 2 to {most} variables under [variables], and this has "
            f"{len(entries)}." + (" Fix some under [constants]." if len(entries) > 2 else "")
        )
    variables = {name: quantity_of(name, entry) for name, entry in entries.items()}
    constants = {
        name: as_table(
            entry if isinstance(entry, Mapping) else {"value": entry}, name, ("value", "unit")
        )
        for name, entry in as_table(table.get("constants", {}), "constants").items()
    }
    seconds = [quantity.second_unit.name for quantity in variables.values() if quantity.second_unit]
    tables = as_table(table.get("tables", {}), "tables")
    _require_names([*variables, *constants, *seconds, *tables])
    results, layout = texts_at(table, "result"), text_at(table, "layout").lower()
    for result in results:
        if result not in variables:
            raise unknown_name("result", result, variables)
    if len(results) > max(len(equations), 1):
        raise InputError("there are more results than equations. Name one for each at most.")
    if layout and layout not in LAYOUTS:
        raise unknown_name("layout", layout, LAYOUTS)
    if (root := text_at(table, "root")) and root not in _ROOTS:
        raise unknown_name("root", root, _ROOTS)
    return Description(
        title=text_at(table, "title"),
        equations=equations,
        variables=variables,
        constants={k: as_number(v.get("value"), f"the constant {k}") for k, v in constants.items()},
        constant_units={name: text_at(entry, "unit") for name, entry in constants.items()},
        tables={name: _points(name, entry) for name, entry in tables.items()},
        results=results,
        root=_ROOTS.get(root),
        layout=layout or None,
        notes=text_at(table, "notes"),
        source=text_at(table, "source"),
        examples=_examples(table.get("examples", []), variables, seconds),
        horizontal=flag_at(table, "horizontal"),
        graduated_pivots=flag_at(table, "graduated_pivots"),
    )


def _points(name: str, entry: Any) -> Table:
    rows = entry if is_list(entry) else []
    if not 2 <= len(rows) <= MAX_POINTS or not all(is_list(r) and len(r) == 2 for r in rows):
        raise InputError(
            f"the table {name} must be a list of 2 to {MAX_POINTS} pairs, as in [[10, 1], [20, 4]]."
        )
    points = sorted(as_numbers(row, f"the table {name}") for row in rows)
    for (x, _), (following, _) in pairwise(points):
        if following - x <= 1e-9 * abs(x):
            raise InputError(f"the table {name} has two points at {x:g}. Keep one.")
    return Table(points)


def _examples(
    entries: Any, variables: Mapping[str, Quantity], seconds: list[str]
) -> list[dict[str, float]]:
    if not is_list(entries) or len(entries) > MAX_EXAMPLES:
        raise InputError(
            f"examples must be a list of up to {MAX_EXAMPLES} tables, as in [{{ x = 1, y = 2 }}]."
        )

    def value(name: str, entry: Any) -> float:
        own = variables.get(name)
        if own and isinstance(entry, str) and (words := own.marks | own.words):
            if entry not in words:
                raise InputError(f"in an example: {unknown_name(name, entry, words)}")
            return words[entry]
        return as_number(entry, f"{name} in an example")

    tables = [as_table(entry, "an example", [*variables, *seconds]) for entry in entries]
    return [{name: value(name, entry) for name, entry in table.items()} for table in tables]


def _require_names(names: list[str]) -> None:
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


def _refuse_misplaced_keys(entries: Mapping[str, Any]) -> None:
    for name, entry in entries.items():
        is_equations = (
            name == "equation" and is_list(entry) and any(isinstance(e, str) for e in entry)
        )
        if is_equations or (name in _KEYS and isinstance(entry, str | bool)):
            raise InputError(f"the key {name} must come before [variables]. Move it up.")
