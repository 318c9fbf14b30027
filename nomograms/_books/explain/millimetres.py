"""The sections on the chart on this paper: its scales' equations, and tables of its ticks."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest

import numpy as np

from nomograms._books.explain.equations import TOLERANCE_MM, Equations, Placement
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.notation import mm, upright
from nomograms._engine.arrays import Array, Values, cross
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Field
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._sheet.prose import Prose
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.typeset import line

_TABLE_PT = 8.5
_MOST_ABREAST = 6  # blocks of a scale's table
# Curves in the table of a field.
_FEWEST_CURVES, _MOST_DOWN, _MOST_ACROSS, _MOST_ACROSS_NARROW = 6, 12, 7, 5


def set_equations(prose: Prose, forms: Forms, example: Values) -> None:
    equations, figure = forms.equations, forms.equations.figure
    paper = figure.page.paper
    words = (
        "X and Y are millimetres from the lower left corner of a sheet of "
        f"{paper.width:g} × {paper.height:g}\u00a0mm. The equations agree "
        f"with the chart on the last page to {TOLERANCE_MM:g}\u00a0mm."
    )
    if any(form.kind == "sum" for form in forms.all):
        words += (
            " On a parallel scale, the constant only slides the scale along its line. Two scales "
            "of a sum may slide freely; one worked line then fixes the third."
        )
    prose.text(words)
    for placement in equations.placements:
        _set_placement(prose, equations, placement)
    for pivot in figure.drawing.pivots:
        prose.text(f"The pivot {captions.pivot_symbol(pivot.carrier)} {_course(pivot.line)}.")
    with suppress(KeyError):  # the example need not reach every variable
        _set_check(prose, forms, example)


def _set_check(prose: Prose, forms: Forms, example: Values) -> None:
    """The example's three points on each line, and the least height of their triangle."""
    rows = []
    for form in forms.all:
        if len(form.carriers) != 3:
            continue
        points = [complex(forms.points(name, example)) for name in form.carriers]
        cells = [
            f"{forms.equations.symbol(name)} ({mm(point.real)}, {mm(point.imag)})"
            for name, point in zip(form.carriers, points, strict=True)
        ]
        twice_area = abs(cross(points[1] - points[0], points[2] - points[0]))
        longest_side = np.abs(points - np.roll(points, 1)).max()
        rows.append([str(form.number), *cells, f"{mm(twice_area / longest_side)} mm"])
    if rows:
        prose.text("As a check, the exact values of the example give these points:", keep=16)
        prose.table([["line", "", "", "", "out of line"], *rows], "llllr", 9.5)


def _name(variable: Variable) -> str:
    notes = ", ".join(filter(None, [variable.label, variable.unit.text]))
    return f"{variable.symbol} ({notes})" if notes else variable.symbol


def _course(points: Array) -> str:
    """Where a line runs, as the rest of a sentence about it."""
    start, stop = points[0], points[-1]
    is_straight = len(points) == 2
    if is_straight and abs(start.real - stop.real) < 1e-3:
        low, high = map(mm, sorted(points.imag))
        return f"stands at X\u00a0=\u00a0{mm(start.real)}, from Y\u00a0=\u00a0{low} to {high}"
    if is_straight and abs(start.imag - stop.imag) < 1e-3:
        low, high = map(mm, sorted(points.real))
        return f"lies at Y\u00a0=\u00a0{mm(start.imag)}, from X\u00a0=\u00a0{low} to {high}"
    first, last = (f"({mm(point.real)},\u00a0{mm(point.imag)})" for point in (start, stop))
    return f"{'runs straight' if is_straight else 'curves'} from {first} to {last}"


def _opening(equations: Equations, placement: Placement) -> str:
    symbols = [equations.variables[name].symbol for name in placement.variables]
    if len(symbols) == 2:
        return f"The field of {listed(symbols)} has a point for each pair."
    scale = equations.scale(placement.carrier, placement.variables[0])
    tag = captions.scale_tag(equations.figure.drawing.roles, scale.carrier, scale.variable)
    return f"The scale{tag} of {symbols[0]} {_course(scale.line)}."


def _set_placement(prose: Prose, equations: Equations, placement: Placement) -> None:
    notation, opening = equations.notation, _opening(equations, placement)
    if not placement.printed:
        prose.text(f"{opening} It has no short equation: its table gives the points.")
        return
    x, y, w = placement.printed
    rows = []
    for axis, formula in (("X", x), ("Y", y)):
        if w.variables:
            rows.append(rf"{axis} = $\dfrac{{{notation.math(formula)}}}{{{notation.math(w)}}}$")
        elif formula.variables:  # the opening has given a constant one
            rows.append(f"{axis} = {notation.markup(formula)}")
    rows += [f"${name}$ = {notation.markup(formula)}" for name, formula in placement.names.items()]
    if any(ending in "".join(rows) for ending in ("sin}", "cos}", "tan}")):
        opening += " Sine, cosine and tangent take radians."
    prose.text(opening, keep=(11 if w.variables else 8) * len(rows))
    for row in rows:
        prose.centred(row, 10.5)
    prose.space(1)


def set_ticks(prose: Prose, figure: Figure, inked: InkedScale, variable: Variable) -> None:
    """A table of the numbered ticks. An X or Y that they all share goes in its title."""
    scale = inked.scale
    tag = captions.scale_tag(figure.drawing.roles, scale.carrier, scale.variable)
    title = f"The scale{tag} of {_name(variable)}"
    header, varying = [variable.symbol], []
    for axis, places in (("X", scale.feet.real), ("Y", scale.feet.imag)):
        if np.ptp(places) < 1e-3:
            title += f", at {axis} = {mm(places[0])}"
        else:
            header.append(upright(axis))
            varying.append(places)
    entries = [
        [scale.labels[tick] or number_text(scale.values[tick]), *(mm(p[tick]) for p in varying)]
        for tick in np.flatnonzero(inked.printed | bool(scale.bands))
    ]
    set_folded_table(prose, title, header, entries)


def set_folded_table(prose: Prose, title: str, header: list[str], entries: list[list[str]]) -> None:
    rows = _folded(header, entries, _blocks_abreast(prose, [header, *entries]))
    prose.reserve((9 + 4.6 * min(len(rows), 12)) * prose.zoom)
    prose.text(title)
    prose.table(rows, "r" * len(rows[0]), _TABLE_PT)


def _blocks_abreast(prose: Prose, rows: Sequence[Sequence[str]]) -> int:
    """How many tables as wide as this one fit across the page."""
    size = _TABLE_PT * prose.zoom
    width = 0.0
    for column in zip(*rows, strict=True):
        width += max(line(cell, size).box.right for cell in column) + 1.3 * size * MM_PER_PT
    fitting = int(prose.box.width / (width + 3 * prose.zoom))
    return min(max(fitting, 1), _MOST_ABREAST)


def _folded(header: list[str], entries: list[list[str]], abreast: int) -> list[list[str]]:
    """A long table cut into blocks that stand side by side, with an empty column between."""
    down = math.ceil(len(entries) / abreast)
    blank = [""] * len(header)
    rows: list[list[str]] = [[] for _ in range(down + 1)]
    for start in range(0, len(entries), down):
        block = [header, *entries[start : start + down]]
        for row, cells in zip_longest(rows, block, fillvalue=blank):
            row += ["", *cells] if start else cells
    return rows


def _main_curves(field: Field, name: str, most: int) -> list[float]:
    """The values of a family's heaviest curves, its first and last among them."""
    # The lower its rank, the heavier a curve. The numbered and the outermost come before all.
    family = [curve for curve in field.curves if curve.variable == name]
    ranks = {curve.value: -1 if curve.label else curve.rank for curve in family}
    ranks[min(ranks)] = ranks[max(ranks)] = -1
    lightest = max(sorted(ranks.values())[:_FEWEST_CURVES])
    values = sorted(value for value, rank in ranks.items() if rank <= lightest)
    evenly = np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)
    return [values[index] for index in evenly]


def set_crossings(prose: Prose, figure: Figure, field: Field) -> None:
    """A table of the points at which a field's main curves cross."""
    chart, carrier = figure.chart, figure.layout.skeleton.carriers[field.carrier]
    down, across = (chart.variables[name] for name in field.variables)
    most_across = _MOST_ACROSS_NARROW if prose.box.width < 140 * prose.zoom else _MOST_ACROSS
    side = _main_curves(field, field.variables[0], _MOST_DOWN)
    top = _main_curves(field, field.variables[1], most_across)
    grids = np.meshgrid(side, top, indexing="ij")
    values = {**chart.fixed, **dict(zip(field.variables, grids, strict=True))}
    points = project(figure.matrices[field.carrier], carrier.locus(values))
    inside = carrier.inside(values)

    rows = [[down.symbol, *(number_text(value / across.unit.size, 6) for value in top)]]
    for value, crossings, are_drawn in zip(side, points, inside, strict=True):
        cells = [
            f"{point.real:.1f}, {point.imag:.1f}" if is_drawn else ""
            for point, is_drawn in zip(crossings, are_drawn, strict=True)
        ]
        if any(cells):
            rows.append([number_text(value / down.unit.size, 6), *cells])
    prose.reserve((14 + 4.6 * len(rows)) * prose.zoom)
    prose.text(
        f"The field: X,\u00a0Y for {_name(down)} down the side and {_name(across)} along the top."
        + (" A blank lies outside the field." if not inside.all() else "")
    )
    prose.table(rows, "r" * len(rows[0]), _TABLE_PT)
