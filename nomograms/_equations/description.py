"""What a user says about a chart, checked: the keys of a chart file, format 1."""

import math
import numbers
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from nomograms._engine.chart.declaration import Tolerance
from nomograms._equations.forms import LAYOUTS
from nomograms._equations.parser import parse
from nomograms._equations.ranges import Interval
from nomograms._equations.relation import Root
from nomograms._equations.syntax import Equation
from nomograms._equations.tables import Table
from nomograms._equations.tokens import canonical, is_name
from nomograms._input.decoding import decode
from nomograms._support.errors import InputError, unknown_name
from nomograms._support.files import PathLike

FORMAT = 1
MAX_BYTES = 65536
MAX_VARIABLES = 8  # in one equation
MAX_ON_A_SHEET = 12
MAX_EQUATIONS = 6
MAX_POINTS = 200
MAX_EXAMPLES = 6
MAX_TICKS = 100
MAX_MARKS = 30
_MAX_MAGNITUDE = 1e100
_TEXT_LIMITS = {"title": 100, "notes": 600, "source": 150, "label": 60, "unit": 24, "name": 32}

_KEYS = (
    *("format", "title", "equation", "variables", "constants", "result", "root", "layout"),
    *("notes", "source", "examples", "horizontal", "graduated_pivots", "tables"),
)
_ROOTS: dict[str, Root] = {"smaller": "smaller", "larger": "larger"}
_DIRECTIONS = {"up": 1, "down": -1, "right": 1, "left": -1}
_VARIABLE_KEYS = (
    "range",
    "unit",
    "label",
    "position",
    "ticks",
    "marks",
    "second_unit",
    "tolerance",
    "choices",
    "whole",
    "direction",
)


@dataclass(frozen=True)
class SecondUnit:
    """`factor` times a value, plus `offset`, is that value in `unit`."""

    name: str
    unit: str
    factor: float
    offset: float


@dataclass(frozen=True)
class Quantity:
    span: Interval | None
    unit: str
    label: str
    position: float | None
    ticks: list[float]
    marks: dict[str, float]
    second_unit: SecondUnit | None
    tolerance: Tolerance | None
    choices: list[float]
    words: dict[str, float]  # the names of its choices or ticks
    whole: bool
    direction: int  # 1 if its values rise up the page, -1 if down it, and 0 for either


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
                place = f"in equation {number}: " * (len(self.equations) > 1)
                raise InputError(f"{place}{error}") from None
        used = {name for equation in found for name in equation.names}
        kinds = {"variable": self.variables, "constant": self.constants, "table": self.tables}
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
    _table(table, "the chart", _KEYS)
    entries = _table(table.get("variables", {}), "variables")
    equations = _texts(table, "equation")
    if len(equations) > MAX_EQUATIONS:
        raise InputError(f"there are {len(equations)} equations; the limit is {MAX_EQUATIONS}.")
    most = MAX_ON_A_SHEET if len(equations) > 1 else MAX_VARIABLES
    if not 2 <= len(entries) <= most:
        raise InputError(
            f"a chart takes 2 to {most} variables under [variables], and this has "
            f"{len(entries)}." + (" Fix some under [constants]." if len(entries) > 2 else "")
        )
    variables = {name: _quantity(name, entry) for name, entry in entries.items()}
    constants = {
        name: _table(
            entry if isinstance(entry, Mapping) else {"value": entry}, name, ("value", "unit")
        )
        for name, entry in _table(table.get("constants", {}), "constants").items()
    }
    seconds = [quantity.second_unit.name for quantity in variables.values() if quantity.second_unit]
    tables = _table(table.get("tables", {}), "tables")
    _require_names([*variables, *constants, *seconds, *tables])
    results, layout = _texts(table, "result"), _text(table, "layout").lower()
    for result in results:
        if result not in variables:
            raise unknown_name("result", result, variables)
    if len(results) > max(len(equations), 1):
        raise InputError("there are more results than equations. Name one for each at most.")
    if layout and layout not in LAYOUTS:
        raise unknown_name("layout", layout, LAYOUTS)
    if (root := _text(table, "root")) and root not in _ROOTS:
        raise unknown_name("root", root, _ROOTS)
    return Description(
        title=_text(table, "title"),
        equations=equations,
        variables=variables,
        constants={k: _number(v.get("value"), f"the constant {k}") for k, v in constants.items()},
        constant_units={name: _text(entry, "unit") for name, entry in constants.items()},
        tables={name: _points(name, entry) for name, entry in tables.items()},
        results=results,
        root=_ROOTS.get(root),
        layout=layout or None,
        notes=_text(table, "notes"),
        source=_text(table, "source"),
        examples=_examples(table.get("examples", []), variables, seconds),
        horizontal=_flag(table, "horizontal"),
        graduated_pivots=_flag(table, "graduated_pivots"),
    )


def _quantity(name: str, entry: Any) -> Quantity:
    is_equations = name == "equation" and _is_list(entry) and any(isinstance(e, str) for e in entry)
    if is_equations or (name in _KEYS and isinstance(entry, str | bool)):
        raise InputError(f"the key {name} must come before [variables]. Move it up.")
    if entry is None or _is_list(entry):
        entry = {"range": entry}
    _table(entry, f"the variable {name}", _VARIABLE_KEYS)
    position = entry.get("position")
    if position is not None and not 0 <= _number(position, f"the position of {name}") <= 1:
        raise InputError(f"the position of {name} must be from 0 (left) to 1 (right).")
    ticks, tick_words = _values(name, entry, "ticks")
    choices, choice_words = _values(name, entry, "choices")
    marks = _named(name, entry.get("marks", {}), "mark")
    if len(marks) > MAX_MARKS:
        raise InputError(f"{name} has {len(marks)} marks; the limit is {MAX_MARKS}.")
    if (direction := _text(entry, "direction")) and direction not in _DIRECTIONS:
        raise unknown_name("direction", direction, _DIRECTIONS)
    span = None if entry.get("range") is None else _interval(name, entry["range"])
    if "choices" in entry:
        span = _span_of_choices(name, choices, span, bool(ticks))
    if whole := _flag(entry, "whole"):
        span = _whole_span(name, span, [*ticks, *choices])
    return Quantity(
        span=span,
        unit=_text(entry, "unit"),
        label=_text(entry, "label"),
        position=position,
        ticks=ticks,
        marks=marks,
        second_unit=_second_unit(name, entry["second_unit"]) if "second_unit" in entry else None,
        tolerance=_tolerance(name, entry["tolerance"]) if "tolerance" in entry else None,
        choices=choices,
        words=tick_words | choice_words,
        whole=whole,
        direction=_DIRECTIONS.get(direction, 0),
    )


def _named(name: str, entry: Any, kind: str) -> dict[str, float]:
    return {
        _text({"label": text}, "label"): _number(value, f"the {kind} {text!r} of {name}")
        for text, value in _table(entry, f"the {kind}s of {name}").items()
    }


def _values(name: str, entry: Mapping[str, Any], key: str) -> tuple[list[float], dict[str, float]]:
    """A list of numbers, or a table of named ones: the rising values, and their names."""
    own = entry.get(key, [])
    words = _named(name, own, key.removesuffix("s")) if isinstance(own, Mapping) else {}
    if "" in words:
        raise InputError(f"one of the {key} of {name} has an empty name. Give it one.")
    values = words.values() if isinstance(own, Mapping) else _numbers(own, f"the {key} of {name}")
    if len(values) > MAX_TICKS:
        raise InputError(f"{name} has {len(values)} {key}; the limit is {MAX_TICKS}.")
    return sorted(set(values)), words


def _span_of_choices(
    name: str, choices: list[float], given: Interval | None, has_ticks: bool
) -> Interval:
    if len(choices) < 2:
        raise InputError(f"{name} needs two different choices. Add one, or move it to [constants].")
    if has_ticks:
        raise InputError(f"the choices of {name} are its ticks. Leave out ticks.")
    for value in choices:
        if given and not given.low <= value <= given.high:
            raise InputError(
                f"the choice {value:g} of {name} is outside its range. Leave the range out."
            )
    return _interval(name, [choices[0], choices[-1]])


def _whole_span(name: str, span: Interval | None, values: list[float]) -> Interval | None:
    if odd := [value for value in values if not value.is_integer()]:
        raise InputError(f"{name} is whole, and {odd[0]:g} is not. Leave out one of the two.")
    if span and math.ceil(span.low) >= math.floor(span.high):
        raise InputError(f"the range of {name} holds fewer than two whole numbers. Widen it.")
    return span and Interval(float(math.ceil(span.low)), float(math.floor(span.high)))


def _points(name: str, entry: Any) -> Table:
    rows = entry if _is_list(entry) else []
    if not 2 <= len(rows) <= MAX_POINTS or not all(_is_list(r) and len(r) == 2 for r in rows):
        raise InputError(
            f"the table {name} must be a list of 2 to {MAX_POINTS} pairs, as in [[10, 1], [20, 4]]."
        )
    points = sorted(_numbers(row, f"the table {name}") for row in rows)
    for (x, _), (following, _) in pairwise(points):
        if following - x <= 1e-9 * abs(x):
            raise InputError(f"the table {name} has two points at {x:g}. Keep one.")
    return Table(points)


def _tolerance(name: str, entry: Any) -> Tolerance:
    share = (
        re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*[%％]\s*", entry) if isinstance(entry, str) else None
    )
    if share and 0 < float(share[1]) < 100:
        return Tolerance(float(share[1]) / 100, is_share=True)
    if isinstance(entry, str) or _number(entry, f"the tolerance of {name}") <= 0:
        raise InputError(
            f'the tolerance of {name} must be a share, as in "5%", or a positive number in its '
            f"own unit, as in 0.5, not {entry!r:.40}."
        )
    return Tolerance(float(entry), is_share=False)


def _interval(name: str, entry: Any) -> Interval:
    ends = _numbers(entry, f"the range of {name}")
    if len(ends) != 2:
        fault = f"has {len(ends)} values" if ends else "is empty"
        raise InputError(f"the range of {name} {fault}. Give two, as in range = [0.5, 10].")
    low, high = ends
    if low > high:
        raise InputError(f"the range of {name} is reversed. Write [{high:g}, {low:g}].")
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        raise InputError(
            f"the range of {name} is empty: both ends are {low:g}. "
            f"Widen it, or move {name} to [constants]."
        )
    return Interval(low, high)


def _second_unit(name: str, entry: Any) -> SecondUnit:
    what = f"the second_unit of {name}"
    _table(entry, what, ("unit", "factor", "offset", "name"))
    factor = _number(entry.get("factor"), f"the factor in {what}")
    if factor <= 0 or not _text(entry, "unit"):
        raise InputError(
            f'{what} needs a unit and a positive factor, as in {{ unit = "ft", factor = 3.2808 }}.'
        )
    offset = _number(entry.get("offset", 0), f"the offset in {what}")
    return SecondUnit(_text(entry, "name") or f"{name}_2", _text(entry, "unit"), factor, offset)


def _examples(
    entries: Any, variables: Mapping[str, Quantity], seconds: list[str]
) -> list[dict[str, float]]:
    if not _is_list(entries) or len(entries) > MAX_EXAMPLES:
        raise InputError(
            f"examples must be a list of up to {MAX_EXAMPLES} tables, as in [{{ x = 1, y = 2 }}]."
        )

    def value(name: str, entry: Any) -> float:
        own = variables.get(name)
        if own and isinstance(entry, str) and (words := own.marks | own.words):
            if entry not in words:
                raise InputError(f"in an example: {unknown_name(name, entry, words)}")
            return words[entry]
        return _number(entry, f"{name} in an example")

    tables = [_table(entry, "an example", [*variables, *seconds]) for entry in entries]
    return [{name: value(name, entry) for name, entry in table.items()} for table in tables]


def _require_names(names: list[str]) -> None:
    seen = set()
    for name in names:
        if not is_name(name) or len(name) > _TEXT_LIMITS["name"]:
            raise InputError(
                f"{name[:40]!r} cannot be a name. Use up to {_TEXT_LIMITS['name']} letters, digits "
                "and _, beginning with a letter."
            )
        if canonical(name) in seen:
            raise InputError(f"the name {name} is declared twice. Rename one.")
        seen.add(canonical(name))


def _table(entry: Any, what: str, keys: Iterable[str] | None = None) -> Mapping[str, Any]:
    if not isinstance(entry, Mapping) or not all(isinstance(key, str) for key in entry):
        raise InputError(f"{what} must be a table, as in {{ key = value }}, not {entry!r:.40}.")
    for key in entry:
        if keys is not None and key not in keys:
            raise InputError(f"in {what}: {unknown_name('key', key, keys)}")
    return entry


def _text(table: Mapping[str, Any], key: str) -> str:
    text = table.get(key)
    if not isinstance(text, str | None):
        raise InputError(f"{key} must be text in quotes, not {text!r:.40}.")
    text = "".join(c for c in " ".join((text or "").split()) if c.isprintable())
    if len(text) > _TEXT_LIMITS.get(key, math.inf):
        raise InputError(f"the {key} {text[:20]!r}… is over {_TEXT_LIMITS[key]} characters long.")
    return text


def _texts(table: Mapping[str, Any], key: str) -> list[str]:
    """One text, or a list of them."""
    entry = table.get(key)
    entries = entry if isinstance(entry, list | tuple) else [entry]
    return [text for own in entries if (text := _text({key: own}, key))]


def _flag(table: Mapping[str, Any], key: str) -> bool:
    flag = table.get(key, False)
    if not isinstance(flag, bool):
        raise InputError(f"{key} must be true or false, not {flag!r:.40}.")
    return flag


def _is_list(entry: Any) -> bool:
    return hasattr(entry, "__len__") and not isinstance(entry, str | bytes | Mapping)


def _numbers(entry: Any, what: str) -> list[float]:
    if not _is_list(entry):
        raise InputError(f"{what} must be a list of numbers, as in [1, 10], not {entry!r:.40}.")
    return [_number(item, f"each value in {what}") for item in entry]


def _number(entry: Any, what: str) -> float:
    if entry is None:
        raise InputError(f"{what} is missing. Give a number.")
    if isinstance(entry, bool) or not isinstance(entry, numbers.Real):
        raise InputError(f"{what} must be a number, with no quotes or unit, not {entry!r:.40}.")
    size: Any = abs(entry)
    if not (size == 0 or 1 / _MAX_MAGNITUDE <= size <= _MAX_MAGNITUDE):
        raise InputError(f"{what} must be a finite number, of a size from 1e-100 to 1e100 or 0.")
    return float(entry)
