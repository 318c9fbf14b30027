"""The words on a sheet, as markup."""

import re
from collections.abc import Iterable, Mapping, Sequence

from nomograms._engine.arrays import Range
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.numerals import grouped, number_text
from nomograms._engine.layout.plan import GUIDES, Move, Role

CHART_NAME = re.compile(r"[a-z]+(?:-[a-z0-9]+)+")
_FEW_CHOICES = 12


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
    say = Language(lang)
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
            return say("the point ({}, {})", *map(symbol, role.variables))
        variable = next(variable for variable in known if variable in role.variables)
        tag = scale_tag(roles, carrier, variable)
        if tag and read_on.get(variable, carrier) != carrier:
            return say("the same {0} on{1}", symbol(variable), tag)
        return symbol(variable) + tag

    def laying(ends: tuple[str, str]) -> str:
        # A line starts from the point that the last one found.
        first, second = sorted(ends, key=lambda name: (name in GUIDES, name not in reached))
        if second not in GUIDES:
            return say("Join {} to {}", place(first), place(second))
        if chart.horizontal:
            (second,) = set(GUIDES) - {second}
        return say(
            "Go across from {}" if second == "(across)" else "Go vertically from {}", place(first)
        )

    rows, count = [], 0
    for move in moves:
        role = roles[move.target]
        finds = say(" and ").join(
            dict.fromkeys(symbol(v) + scale_tag(roles, move.target, v) for v in move.finds)
        )
        if role.kind == "pivot":
            ending = say("; mark {}.", place(move.target))
        elif role.kind == "scale" or len(move.lines) == 2:
            ending = say(
                "; read {}." if role.kind == "scale" else "; at the meeting read {}.", finds
            )
        else:
            (curve,) = set(role.variables) - set(move.finds)
            ending = say("; on the curve of {1} read {0}.", finds, symbol(curve))
        # A second unit needs no instruction.
        if not move.lines and len({symbol(variable) for variable in role.variables}) > 1:
            rows.append((0, say("Find {}", place(move.target)) + ending))
        for ends in move.lines:
            count += 1
            rows.append((count, laying(ends) + (ending if ends == move.lines[-1] else "")))
        known += move.finds
        reached.add(move.target)
        read_on |= dict.fromkeys(move.finds, move.target)
    return rows


def _unbroken(markup: str) -> str:
    pieces = markup.split("$")
    pieces[::2] = [words.replace(" ", "\u00a0") for words in pieces[::2]]
    return "$".join(pieces)


def equalities(chart: Chart, values: Mapping[str, float], lang: str = "en") -> str:
    variables = chart.variables

    def digits(value: float) -> int:
        """On a user's chart, a value stands as it was typed."""
        return 7 if not chart.is_promised and float(f"{value:.7g}") == value else 4

    return Language(lang)(", ").join(
        _unbroken(f"{variables[name].symbol} = {variables[name].show(value, digits(value))}")
        for name, value in values.items()
    )


def validity(chart: Chart, derived: Mapping[str, Range] | None = None, lang: str = "en") -> str:
    """The fixed parameters, ranges, conditions, rules and notes, as one paragraph."""
    say, sentences = Language(lang), []
    if chart.fixed:
        sentences.append(say("Drawn for {}.", equalities(chart, chart.fixed, lang)))
    limits = {name: (derived or chart.limits)[name] for name in chart.limits}
    ranges = []
    for name, span in {**chart.inputs, **limits}.items():
        symbol, unit = chart.variables[name].symbol, chart.variables[name].unit
        variable = chart.variables[name]
        if 0 < len(variable.choices) <= _FEW_CHOICES:
            *others, last = variable.choices
            texts = [variable.show(v) if variable.words else number_text(v) for v in others]
            choices = map(_unbroken, [*texts, variable.show(last)])
            ranges.append(f"{symbol}\u00a0{say.listed(choices, 'or')}")
        else:
            ends = grouped(unit.show_range(*unit.round_range(*span))).replace(
                " to ", say(" to "), 1
            )
            ranges.append(_unbroken(f"{symbol} {ends}"))
    sentences.append(say("Valid for {}.", say("; ").join(ranges)))
    sentences += [*rules(chart, lang), *map(say, chart.notes)]
    return cited(chart, sentences, lang)


def rules(chart: Chart, lang: str = "en") -> list[str]:
    """The conditions, and which of two crossings to take."""
    say = Language(lang)
    sentences = [
        say("Only for {}. {}", say(own.text), say(own.otherwise)).strip()
        for own in chart.conditions
    ]
    for name, which in chart.pick.items():
        symbol = chart.variables[name].symbol
        sentences.append(
            say(
                "Where a line crosses the curve twice, take the smaller {}."
                if which == "smaller"
                else "Where a line crosses the curve twice, take the larger {}.",
                symbol,
            )
        )
    return sentences


def cited(chart: Chart, sentences: Iterable[str], lang: str = "en") -> str:
    """As a paragraph, with a reference in place of each chart's name."""

    def reference(name: re.Match[str]) -> str:
        return chart.references[name[0]](lang) if name[0] in chart.references else name[0]

    return Language(lang).sentences(CHART_NAME.sub(reference, text) for text in sentences)


def number(chart: Chart, lang: str) -> str:
    say = Language(lang)
    return chart.number.replace("Plate ", say("Plate "), 1)
