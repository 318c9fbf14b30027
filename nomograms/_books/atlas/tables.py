"""Computed tables: of bars, of beam coefficients and of conversions."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

import numpy as np

from formulas import bars, beam, steel
from formulas.bars import _BOTTOM_GAP, _COLUMN_GAP, _COVER, _TOP_GAP
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.edition import Edition
from nomograms._concrete.shared import bar_advice
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import unbroken
from nomograms._input import units as kinds
from nomograms._sheet.ink import Ink

# By the names that a procedure's marks use.
TITLES = {
    "bars": "Bars: areas and widths",
    "spacings": "Spacings in a slab",
    "stirrups": "Stirrups",
    "coefficients": "Beam coefficients",
    "balanced": "Balanced design",
    "units": "Conversion of units",
}
_POINTS = 9.5
_COUNTS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16)
_COUNTS_IN_A_ROW, _COUNTS_ON_A_CARD = range(2, 9), range(2, 7)
_THICKEST_STIRRUP, _LEGS = 1.6, 2
_WIDE_STIRRUPS = {"metric": (35, 40, 45, 50), "us": tuple(kinds.INCH * n for n in (14, 16, 18, 20))}
_PERCENTAGES = (*np.arange(2, 16) / 10, 1.6, 1.8, 2.0, 2.25, 2.5, 2.75, 3.0, 3.5, 4.0)
# Round values of each system, in its own units.
_STEEL_STRESSES = {
    "book": (1000, 1200, 1400, 1800),
    "si": (100, 120, 140, 180),
    "us": (16000, 18000, 20000, 24000),
}
_CONCRETE_STRESSES = {
    "book": (30, 40, 45, 50, 60, 70, 80, 100),
    "si": (3, 4, 4.5, 5, 6, 7, 8, 10),
    "us": (500, 650, 700, 800, 900, 1000, 1125, 1350),
}
# The force in which C1 and C2 take the moment, so that it agrees with the unit of stress.
_FORCES = {"book": "kg", "si": "N", "us": "lb"}
_R_DECIMALS = {"book": 2, "si": 3, "us": 1}
_CONVERTED = {
    "length": kinds.LENGTH,
    "span": kinds.SPAN,
    "area": kinds.AREA,
    "area per width": kinds.AREA_PER_WIDTH,
    "force": kinds.FORCE,
    "moment": kinds.MOMENT,
    "moment per width": kinds.MOMENT_PER_WIDTH,
    "stress": kinds.STRESS,
    "line load": kinds.LINE_LOAD,
    "area load": kinds.AREA_LOAD,
}


class Table(NamedTuple):
    rows: list[list[str]]  # under a header
    heading: str
    note: str = ""


def table(edition: Edition, name: str) -> list[Ink]:
    say = Language(edition.lang)
    setters = {
        "bars": _set_bars,
        "spacings": _set_spacings,
        "stirrups": _set_stirrups,
        "coefficients": _set_beams,
        "balanced": _set_balanced,
        "units": _set_conversions,
    }

    def set_at(scale: float) -> Text:
        text = Text(edition.paper, say(TITLES[name]), scale)
        setters[name](text, edition, say)
        return text

    return well_filled(set_at, one_page=True)


def _set_beams(text: Text, edition: Edition, say: Language) -> None:
    n = edition.n
    text.heading(say("A singly reinforced rectangle, $n$ = {:g}", n))
    text.centred(r"$k = \sqrt{2np + (np)^2} - np \qquad j = 1 - k/3 \qquad R = M/(bd^2)$")
    rows = [["$p$, %", "$k$", "$j$", "$f_s/f_c$", "$f_c/R$", "$f_s/R$"]]
    for percent in _PERCENTAGES:
        k = beam.neutral_axis(n, percent / 100)
        concrete, tension = beam.stress_factors(n, percent / 100)
        rows.append(
            [
                f"{percent:.2f}",
                f"{k:.4f}",
                f"{beam.lever_arm(k):.4f}",
                f"{beam.stress_ratio(n, k):.2f}",
                f"{concrete:.3f}",
                f"{tension:.1f}",
            ]
        )
    text.table(rows, "r" * 6, 11, wide=True)


def _set_balanced(text: Text, edition: Edition, say: Language) -> None:
    n, system = edition.n, edition.units
    stress, length = kinds.STRESS.unit(system), kinds.LENGTH.unit(system).text
    text.heading(say("Both stresses at their limits, $n$ = {:g}", n))
    text.centred(r"$d = C_1\sqrt{M/b} \qquad A_s = C_2\sqrt{Mb}$")
    text.text(
        say(
            "Stresses and $R$ are in {0}. $C_1$ and $C_2$ take $M$ in {1}·{2} and $b$ in {2}.",
            stress.text,
            _FORCES[system],
            length,
        ),
        _POINTS,
    )
    # The formulas are homogeneous, so they take each system's own numbers.
    for fs in _STEEL_STRESSES[system]:
        rows = [["$f_s$", "$f_c$", "$k$", "$j$", "$p$, %", "$R$", "$C_1$", "$1000\\,C_2$"]]
        for index, fc in enumerate(_CONCRETE_STRESSES[system]):
            depth = beam.depth_coefficient(n, fc, fs)
            rows.append(
                [
                    "" if index else str(fs),
                    f"{fc:.1f}" if system == "si" else str(fc),
                    f"{beam.neutral_axis_from_stresses(n, fc, fs):.4f}",
                    f"{beam.balanced_lever_arm(n, fc, fs):.4f}",
                    f"{100 * beam.balanced_ratio(n, fc, fs):.3f}",
                    f"{depth**-2:.{_R_DECIMALS[system]}f}",
                    f"{depth:.4f}",
                    f"{1000 * beam.steel_coefficient(n, fc, fs):.{4 if system == 'us' else 3}f}",
                ]
            )
        text.table(rows, "r" * 8, _POINTS, wide=True)


def _area(area: float, kind: kinds.Kind, system: str) -> str:
    return f"{area / kind.unit(system).size:.{0 if system == 'si' else 2}f}"


def _length(length: float, system: str) -> str:
    return f"{length / kinds.LENGTH.unit(system).size:.4g}"


def _least_width(count: int, diameter: float, system: str, *, top: bool) -> str:
    """With the stirrups, and rounded up."""
    width = bars.Bars(((count, diameter),)).least_width(top=top) + 2 * bar_advice.STIRRUP
    shown = width / kinds.LENGTH.unit(system).size
    return str(ceil(shown - 1e-9)) if system == "si" else f"{ceil(10 * shown - 1e-9) / 10:.1f}"


def _bar_areas(system: str, say: Language) -> Table:
    stock, length = bar_advice.stock_for(system), kinds.LENGTH.unit(system)
    rows = [[say("bar"), *map(str, _COUNTS), f"$o$, {length.text}"]]
    for diameter in sorted({*stock.slab, *stock.beam}):
        areas = [_area(count * bars.bar_area(diameter), kinds.AREA, system) for count in _COUNTS]
        perimeter = f"{steel.perimeter(1, diameter) / length.size:.{1 if system == 'si' else 2}f}"
        rows.append([bar_advice.bar_name(diameter, system), *areas, perimeter])
    return Table(
        rows,
        say("Area of so many bars, {}", kinds.AREA.unit(system).text),
        say("$o$ is the perimeter of one bar. For bars of two sizes, add their areas."),
    )


def _widths(system: str, say: Language, counts: Sequence[int], *, top: bool) -> list[list[str]]:
    rows = [[say("bar"), *map(str, counts)]]
    for diameter in bar_advice.stock_for(system).beam:
        widths = [_least_width(count, diameter, system, top=top) for count in counts]
        rows.append([bar_advice.bar_name(diameter, system), *widths])
    return rows


def _note_on_widths(system: str, say: Language) -> str:
    sizes = (_COVER, bar_advice.STIRRUP, _BOTTOM_GAP, _TOP_GAP)
    return say(
        "The widths allow {} of cover outside stirrups {} thick. The gaps are {} at the bottom "
        "and {} at the top, and never less than a bar. For two sizes, take the thicker. If "
        "the bars need two rows, $d$ runs to the centre of both.",
        *_lengths(sizes, system),
    )


def _set_table(text: Text, table: Table, points: float) -> None:
    text.heading(table.heading)
    text.table(table.rows, "r" * len(table.rows[0]), points, wide=True)
    if table.note:
        text.text(table.note)


def _set_bars(text: Text, edition: Edition, say: Language) -> None:
    system, length = edition.units, kinds.LENGTH.unit(edition.units)
    _set_table(text, _bar_areas(system, say), _POINTS)
    for top, heading in (
        (False, say("Least width for so many bars in a row at the bottom, {}", length.text)),
        (True, say("Least width for so many bars in a row at the top, {}", length.text)),
    ):
        text.heading(heading, keep=62)
        rows = _widths(system, say, _COUNTS_IN_A_ROW, top=top)
        text.table(rows, "r" * len(rows[0]), _POINTS, wide=True)
    gaps = _lengths((_COLUMN_GAP, _COLUMN_GAP - _BOTTOM_GAP), system)
    in_column = say(
        "For a column's face, take the width for the bottom. Gaps of {} are easier to fill: for "
        "those, add {} for each gap.",
        *gaps,
    )
    text.text(say.sentences([_note_on_widths(system, say), in_column]))


def _lengths(sizes: Sequence[float], system: str) -> list[str]:
    length = kinds.LENGTH.unit(system)
    return [unbroken(f"{round(size / length.size, 1):g} {length.text}") for size in sizes]


def _per_length(
    spacings: Sequence[float], diameters: Sequence[float], legs: int, system: str, say: Language
) -> list[list[str]]:
    names = [bar_advice.bar_name(diameter, system) for diameter in diameters]
    rows = [[say("spacing, {}", kinds.LENGTH.unit(system).text), *names]]
    for spacing in spacings:
        areas = (legs * bars.bar_area(diameter) / spacing for diameter in diameters)
        shown = [_area(area, kinds.AREA_PER_WIDTH, system) for area in areas]
        rows.append([_length(spacing, system), *shown])
    return rows


def _spacings(system: str, say: Language) -> Table:
    stock, length = bar_advice.stock_for(system), kinds.LENGTH.unit(system)
    return Table(
        _per_length(stock.spacings, stock.slab, 1, system, say),
        say("Area of the bars in a unit width, {}", kinds.AREA_PER_WIDTH.unit(system).text),
        say(
            "Find an area that is at least the one you need, and prefer a spacing of {0} to {1}. "
            "A wider one needs a slab over {2} thick, and two thirds as thick as the spacing. Two "
            "sizes laid in turn give the mean of their columns.",
            *(
                unbroken(length.show(size, 1 if system == "us" else 2, zeros=False))
                for size in (10, 20, 15)
            ),
        ),
    )


def _set_spacings(text: Text, edition: Edition, say: Language) -> None:
    _set_table(text, _spacings(edition.units, say), 11)


def _stirrups(system: str, say: Language) -> list[Table]:
    stock = bar_advice.stock_for(system)
    sizes = [diameter for diameter in stock.slab if diameter <= _THICKEST_STIRRUP]
    areas = [[say("legs"), *(bar_advice.bar_name(size, system) for size in sizes)]]
    for legs in (2, 4, 6):
        areas.append(
            [str(legs), *(_area(legs * bars.bar_area(size), kinds.AREA, system) for size in sizes)]
        )
    spacings = [*stock.spacings, *_WIDE_STIRRUPS["us" if system == "us" else "metric"]]
    return [
        Table(
            areas,
            say("Area $A_v$ of all the legs of one stirrup, {}", kinds.AREA.unit(system).text),
        ),
        Table(
            _per_length(spacings, sizes, _LEGS, system, say),
            say("Web steel $a_v$ with two legs, {}", kinds.AREA_PER_WIDTH.unit(system).text),
            say("Four legs give twice as much. Keep stirrups within $d/2$ of one another."),
        ),
    ]


def _set_stirrups(text: Text, edition: Edition, say: Language) -> None:
    for part in _stirrups(edition.units, say):
        _set_table(text, part, 11)


def for_a_card(edition: Edition, name: str, *, with_widths: bool) -> list[Table]:
    """The table of bars loses its perimeters, and has its two kinds of width abreast."""
    system, say = edition.units, Language(edition.lang)
    if name != "bars":
        return _stirrups(system, say) if name == "stirrups" else [_spacings(system, say)]
    whole = _bar_areas(system, say)
    areas = Table([row[:-1] for row in whole.rows], whole.heading)
    bottom, top = (_widths(system, say, _COUNTS_ON_A_CARD, top=top) for top in (False, True))
    bottom[0][0], top[0][0] = say("bottom"), say("top")
    widths = Table(
        [[*left, "", *right] for left, right in zip(bottom, top, strict=True)],
        say("Least width for so many bars in a row, {}", kinds.LENGTH.unit(system).text),
        _note_on_widths(system, say),
    )
    return [areas, widths] if with_widths else [areas]


def _set_conversions(text: Text, edition: Edition, say: Language) -> None:
    text.text(
        say(
            "Here kg and t are forces: the weights of a kilogram and a tonne under standard "
            "gravity, 9.80665\u00a0m/s². An inch is {:g}\u00a0mm, a pound is {}\u00a0kg, and a kip "
            "is 1000\u00a0pounds. The factors have six figures.",
            kinds.INCH / kinds.MM,
            kinds.POUND,
        )
    )
    rows = [[say("quantity"), say("one"), say("is"), say("or")]]
    for name, kind in _CONVERTED.items():
        units = list(dict.fromkeys((kind.book, kind.si, kind.us)))
        for unit in units:
            others = [other.show(unit.size, 6) for other in units if other != unit]
            rows.append([(say(name) if unit == units[0] else ""), unit.text, *others, ""][:4])
    text.table(rows, "llll", 10.5, wide=True)
