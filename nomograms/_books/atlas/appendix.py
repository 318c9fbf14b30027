"""Computed tables of beam coefficients, bar areas and conversions."""

import numpy as np

from formulas import bars, beam, steel
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._engine.chart.language import Language
from nomograms._input import units as kinds
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose

_POINTS = 9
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
_SPACINGS = {
    "book": (7, 7.5, 8, 9, 10, 11, 12, 12.5, 14, 15, 16, 18, 20, 25, 30),
    "si": (70, 75, 80, 90, 100, 110, 120, 125, 140, 150, 160, 180, 200, 250, 300),
    "us": (3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10, 11, 12),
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


def appendix(edition: Edition) -> dict[str, list[Ink]]:
    """The pages of each table, by its title."""
    parts = {}
    for heading, set_tables in (
        ("Beam coefficients", _set_beams),
        ("Balanced design", _set_balanced),
        ("Bar areas", _set_bars),
        ("Conversion of units", _set_conversions),
    ):
        prose = Prose(edition.paper, titled(heading, edition.lang))
        set_tables(prose, edition, Language(edition.lang))
        parts[prose.title] = prose.pages
    return parts


def _set_beams(prose: Prose, edition: Edition, say: Language) -> None:
    n = edition.n
    prose.heading(say("A singly reinforced rectangle, $n$ = {:g}", n))
    prose.centred(r"$k = \sqrt{2np + (np)^2} - np \qquad j = 1 - k/3 \qquad R = M/(bd^2)$")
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
    prose.table(rows, "r" * 6, 10, wide=True)


def _set_balanced(prose: Prose, edition: Edition, say: Language) -> None:
    n, system = edition.n, edition.units
    stress, length = kinds.STRESS.unit(system), kinds.LENGTH.unit(system).text
    prose.heading(say("Both stresses at their limits, $n$ = {:g}", n))
    prose.centred(r"$d = C_1\sqrt{M/b} \qquad A_s = C_2\sqrt{Mb}$")
    prose.text(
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
        prose.table(rows, "r" * 8, _POINTS, wide=True)


def _set_bars(prose: Prose, edition: Edition, say: Language) -> None:
    system = edition.units
    is_us = system == "us"
    stock = bars.US if is_us else bars.METRIC
    diameters = sorted({round(d, 6) for d in (*stock.slab, *stock.beam)})
    names = {
        d: f"#{index + 3}" if is_us else f"{d / kinds.MM:.0f}" for index, d in enumerate(diameters)
    }
    area, length = kinds.AREA.unit(system), kinds.LENGTH.unit(system)
    places = 0 if system == "si" else 2

    prose.heading(say("Area of 1 to 10 bars, {}", area.text))
    counts = range(1, 11)
    rows = [[say("bar") if is_us else "$\\phi$, mm", f"$o$, {length.text}", *map(str, counts)]]
    for d in diameters:
        areas = [f"{count * bars.bar_area(d) / area.size:.{places}f}" for count in counts]
        rows.append([names[d], f"{steel.perimeter(1, d) / length.size:.{places or 1}f}", *areas])
    prose.table(rows, "r" * 12, _POINTS, wide=True)
    basis = say("the nominal ones" if is_us else "those of circles of the nominal diameter")
    prose.text(say("$o$ is the perimeter of one bar. The areas are {}.", basis), _POINTS)

    per_width = kinds.AREA_PER_WIDTH.unit(system)
    prose.heading(say("Area in a slab, {}", per_width.text), keep=85)
    sizes = [round(d, 6) for d in stock.slab]
    rows = [
        [say("spacing, {}", length.text), *(names[d] + (" mm" if not is_us else "") for d in sizes)]
    ]
    for spacing in _SPACINGS[system]:
        areas_per_width = [bars.bar_area(d) / (spacing * length.size) for d in sizes]
        shown = [f"{value / per_width.size:.{places}f}" for value in areas_per_width]
        rows.append([f"{spacing:.{min(places, 1)}f}", *shown])
    prose.table(rows, "r" * len(rows[0]), _POINTS, wide=True)


def _set_conversions(prose: Prose, edition: Edition, say: Language) -> None:
    prose.text(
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
    prose.table(rows, "llll", 9.5, wide=True)
