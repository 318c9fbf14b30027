"""The words on a sheet, as markup."""

import re
from collections.abc import Mapping, Sequence

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import grouped, number_text
from nomograms._engine.layout.plan import GUIDES, Move, Role

CHART_NAME = re.compile(r"[a-z]+(?:-[a-z0-9]+)+")
_FEW_CHOICES = 12
_WORDS = {
    "en": {
        "join": "Join {0} to {1}",
        "(across)": "Go across from {0}",
        "(up)": "Go vertically from {0}",
        "find": "Find {0}",
        "same": "the same {0} on{1}",
        "point": "the point ({0}, {1})",
        "read": "; read {0}.",
        "curve": "; on the curve of {1} read {0}.",
        "meet": "; at the meeting read {0}.",
        "mark": "; mark {0}.",
        "and": " and ",
    },
    "zh": {
        "join": "連 {0}、{1}",
        "(across)": "自 {0} 引水平線",
        "(up)": "自 {0} 引鉛直線",
        "find": "取 {0}",
        "same": "{1} 尺上之同一 {0}",
        "point": "({0}, {1})",
        "read": "，讀 {0}",
        "curve": "，於 {1} 曲線上讀 {0}",
        "meet": "，於交點讀 {0}",
        "mark": "，交於 {0}",
        "and": "、",
    },
}


def pivot_symbol(name: str) -> str:
    return f"$T_{{{name[1:]}}}$"


def scale_tag(roles: Mapping[str, Role], carrier: str, variable: str) -> str:
    """A letter that tells a variable's scales apart, where it has more than one."""
    own = [
        name for name, role in roles.items() if role.kind == "scale" and variable in role.variables
    ]
    return (
        f"\u00a0({chr(ord('A') + own.index(carrier))})" if len(own) > 1 and carrier in own else ""
    )


def key(
    chart: Chart, roles: Mapping[str, Role], moves: Sequence[Move], given: Sequence[str], lang: str
) -> list[tuple[int, str]]:
    """A sentence for each line, with its number; 0 where a double scale is only read across."""
    words = _WORDS[lang]
    known = list(given)
    read_on: dict[str, str] = {}
    reached: set[str] = set()

    def symbol(variable: str) -> str:
        return chart.variables[variable].symbol

    def place(carrier: str) -> str:
        role = roles[carrier]
        if role.kind == "pivot":
            return pivot_symbol(carrier)
        if role.kind == "field":
            return words["point"].format(*map(symbol, role.variables))
        variable = next(variable for variable in known if variable in role.variables)
        tag = scale_tag(roles, carrier, variable)
        if tag and read_on.get(variable, carrier) != carrier:
            return words["same"].format(symbol(variable), tag)
        return symbol(variable) + tag

    def laying(ends: tuple[str, str]) -> str:
        # A line starts from the point that the last one found.
        first, second = sorted(ends, key=lambda name: (name in GUIDES, name not in reached))
        if second not in GUIDES:
            return words["join"].format(place(first), place(second))
        if chart.horizontal:
            (second,) = set(GUIDES) - {second}
        return words[second].format(place(first))

    rows, number = [], 0
    for move in moves:
        role = roles[move.target]
        finds = words["and"].join(
            dict.fromkeys(symbol(v) + scale_tag(roles, move.target, v) for v in move.finds)
        )
        if role.kind == "pivot":
            ending = words["mark"].format(place(move.target))
        elif role.kind == "scale" or len(move.lines) == 2:
            ending = words["read" if role.kind == "scale" else "meet"].format(finds)
        else:
            (curve,) = set(role.variables) - set(move.finds)
            ending = words["curve"].format(finds, symbol(curve))
        # A second unit needs no instruction.
        if not move.lines and len({symbol(variable) for variable in role.variables}) > 1:
            rows.append((0, words["find"].format(place(move.target)) + ending))
        for ends in move.lines:
            number += 1
            rows.append((number, laying(ends) + (ending if ends == move.lines[-1] else "")))
        known += move.finds
        reached.add(move.target)
        read_on |= dict.fromkeys(move.finds, move.target)
    return rows


def _unbroken(markup: str) -> str:
    pieces = markup.split("$")
    pieces[::2] = [words.replace(" ", "\u00a0") for words in pieces[::2]]
    return "$".join(pieces)


def equalities(chart: Chart, values: Mapping[str, float]) -> str:
    variables = chart.variables

    def digits(value: float) -> int:
        """On a user's chart, a value stands as it was typed."""
        return 7 if not chart.is_promised and float(f"{value:.7g}") == value else 4

    return ", ".join(
        _unbroken(f"{variables[name].symbol} = {variables[name].show(value, digits(value))}")
        for name, value in values.items()
    )


def validity(chart: Chart, derived: Mapping[str, Range] | None = None) -> str:
    """The fixed parameters, ranges, conditions, rules and notes, as one paragraph."""
    sentences = []
    if chart.fixed:
        sentences.append(f"Drawn for {equalities(chart, chart.fixed)}.")
    limits = {name: (derived or chart.limits)[name] for name in chart.limits}
    ranges = []
    for name, span in {**chart.inputs, **limits}.items():
        symbol, unit = chart.variables[name].symbol, chart.variables[name].unit
        variable = chart.variables[name]
        if 0 < len(variable.choices) <= _FEW_CHOICES:
            *others, last = variable.choices
            texts = [variable.show(v) if variable.words else number_text(v) for v in others]
            choices = map(_unbroken, [*texts, variable.show(last)])
            ranges.append(f"{symbol}\u00a0{listed(choices, 'or')}")
        else:
            ends = grouped(unit.show_range(*unit.round_range(*span)))
            ranges.append(_unbroken(f"{symbol} {ends}"))
    sentences.append(f"Valid for {'; '.join(ranges)}.")
    return cited(chart, " ".join([*sentences, *rules(chart), *chart.notes]))


def rules(chart: Chart) -> list[str]:
    """The conditions, and which of two crossings to take."""
    return [f"Only for {c.text}. {c.otherwise}".strip() for c in chart.conditions] + [
        f"Where a line crosses the curve twice, take the {which} {chart.variables[name].symbol}."
        for name, which in chart.pick.items()
    ]


def cited(chart: Chart, text: str) -> str:
    return CHART_NAME.sub(lambda name: chart.references.get(name[0], name[0]), text)
