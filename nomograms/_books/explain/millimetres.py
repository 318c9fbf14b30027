"""The chart on this paper: the equations of its scales, and tables of its ticks."""

from contextlib import suppress

import numpy as np

from nomograms._books.explain.equations import TOLERANCE_MM, Equations, Placement
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.notation import mm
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
_FEWEST_CURVES = 6
_MOST_CURVES = (12, 7)  # down and across the table of a field


def set_equations(prose: Prose, forms: Forms, example: Values) -> None:
    equations, figure = forms.equations, forms.equations.figure
    prose.text(
        "X and Y are millimetres from the lower left corner of a sheet of "
        f"{figure.page.paper.width:g} × {figure.page.paper.height:g}\u00a0mm. The equations agree "
        f"with the chart on the last page to {TOLERANCE_MM:g}\u00a0mm."
        + (
            " On a parallel scale, the constant only slides the scale along its line. Two scales "
            "of a sum may slide freely; one worked line then fixes the third."
            if any(form.kind == "sum" for form in forms.all)
            else ""
        )
    )
    for placement in equations.placements:
        _set_placement(prose, equations, placement)
    for pivot in figure.drawing.pivots:
        prose.text(f"The pivot {captions.pivot_symbol(pivot.carrier)} {_course(pivot.line)}.")
    with suppress(KeyError):  # the example need not reach every variable
        _set_check(prose, forms, example)


def _set_check(prose: Prose, forms: Forms, example: Values) -> None:
    rows = []
    for form in (form for form in forms.all if len(form.carriers) == 3):
        points = [complex(forms.points(name, example)) for name in form.carriers]
        cells = [
            f"{forms.equations.symbol(name)} ({mm(point.real)}, {mm(point.imag)})"
            for name, point in zip(form.carriers, points, strict=True)
        ]
        area = abs(cross(points[1] - points[0], points[2] - points[0]))
        longest = np.abs(points - np.roll(points, 1)).max()
        rows.append([str(form.number), *cells, f"{mm(area / longest)} mm"])
    if rows:
        prose.text("As a check, the exact values of the example give these points:", keep=16)
        prose.table([["line", "", "", "", "out of line"], *rows], "llllr", 9.5)


def _name(variable: Variable) -> str:
    notes = ", ".join(filter(None, [variable.label, variable.unit.text]))
    return f"{variable.symbol} ({notes})" if notes else variable.symbol


def _course(points: Array) -> str:
    start, stop = points[[0, -1]]
    if len(points) == 2 and abs(start.real - stop.real) < 1e-3:
        low, high = sorted(points.imag)
        return (
            f"stands at X\u00a0=\u00a0{mm(start.real)}, from Y\u00a0=\u00a0{mm(low)} to {mm(high)}"
        )
    if len(points) == 2 and abs(start.imag - stop.imag) < 1e-3:
        low, high = sorted(points.real)
        return f"lies at Y\u00a0=\u00a0{mm(start.imag)}, from X\u00a0=\u00a0{mm(low)} to {mm(high)}"
    ends = [f"({mm(point.real)},\u00a0{mm(point.imag)})" for point in (start, stop)]
    return f"{'runs straight' if len(points) == 2 else 'curves'} from {ends[0]} to {ends[1]}"


def _set_placement(prose: Prose, equations: Equations, placement: Placement) -> None:
    markup, math, drawing = (
        equations.notation.markup,
        equations.notation.math,
        equations.figure.drawing,
    )
    symbols = [equations.variables[name].symbol for name in placement.variables]
    if len(symbols) == 2:
        opening = f"The field of {listed(symbols)} has a point for each pair."
    else:
        own = placement.carrier, placement.variables[0]
        scale = next(s for s in drawing.scales if (s.carrier, s.variable) == own)
        tag = captions.scale_tag(drawing.roles, *own)
        opening = f"The scale{tag} of {symbols[0]} {_course(scale.line)}."
    if not placement.printed:
        prose.text(f"{opening} It has no short equation: its table gives the points.")
        return
    x, y, w = placement.printed
    rows = [
        rf"{name} = $\dfrac{{{math(part)}}}{{{math(w)}}}$"
        if w.variables
        else f"{name} = {markup(part)}"
        for name, part in (("X", x), ("Y", y))
        if part.variables or w.variables
    ]
    rows += [f"${name}$ = {markup(known)}" for name, known in placement.names.items()]
    if any(f"{name}}}" in row for row in rows for name in ("sin", "cos", "tan")):
        opening += " Sine, cosine and tangent take radians."
    prose.text(opening, keep=(11 if w.variables else 8) * len(rows))
    for row in rows:
        prose.centred(row, 10.5)
    prose.space(1)


def set_ticks(prose: Prose, figure: Figure, inked: InkedScale, variable: Variable) -> None:
    scale = inked.scale
    axes = {"X": scale.feet.real, "Y": scale.feet.imag}
    fixed = [f", at {name} = {mm(own[0])}" for name, own in axes.items() if np.ptp(own) < 1e-3]
    axes = {name: own for name, own in axes.items() if np.ptp(own) >= 1e-3}
    header = [variable.symbol, *(rf"$\mathrm{{{name}}}$" for name in axes)]
    entries = [
        [scale.labels[index], *(mm(own[index]) for own in axes.values())]
        for index in np.flatnonzero(inked.printed)
    ]
    size = _TABLE_PT * prose.zoom
    width = sum(
        max(line(cell, size).box.right for cell in column) + 1.3 * size * MM_PER_PT
        for column in zip(header, *entries, strict=True)
    )
    abreast = min(max(int(prose.box.width / (width + 3 * prose.zoom)), 1), 6)
    down = -(-len(entries) // abreast)
    blocks = [[header, *entries[i : i + down]] for i in range(0, len(entries), down)]
    rows = [
        [cell for b in blocks for cell in [*(b[i] if i < len(b) else [""] * len(header)), ""]][:-1]
        for i in range(down + 1)
    ]
    tag = captions.scale_tag(figure.drawing.roles, scale.carrier, scale.variable)
    prose.reserve((9 + 4.6 * min(len(rows), 12)) * prose.zoom)
    prose.text(f"The scale{tag} of {_name(variable)}{''.join(fixed)}")
    prose.table(rows, "r" * len(rows[0]), _TABLE_PT)


def _main_curves(field: Field, name: str, most: int) -> list[float]:
    """The values of a family's heaviest curves, its first and last among them."""
    ranks = {c.value: -1 if c.label else c.rank for c in field.curves if c.variable == name}
    ranks |= dict.fromkeys([min(ranks), max(ranks)], -1)
    least = sorted(ranks.values())[min(_FEWEST_CURVES, len(ranks)) - 1]
    values = sorted(value for value, rank in ranks.items() if rank <= least)
    chosen = np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)
    return [values[index] for index in chosen]


def set_crossings(prose: Prose, figure: Figure, field: Field) -> None:
    chart, carrier = figure.chart, figure.layout.skeleton.carriers[field.carrier]
    narrow = prose.box.width < 140 * prose.zoom
    families = [
        _main_curves(field, field.variables[0], _MOST_CURVES[0]),
        _main_curves(field, field.variables[1], _MOST_CURVES[1] - 2 * narrow),
    ]
    grids = np.meshgrid(*families, indexing="ij")
    values = {**chart.fixed, **dict(zip(field.variables, grids, strict=True))}
    points = project(figure.layout.matrices[field.carrier], carrier.locus(values))
    inside = carrier.inside(values)
    down, across = (chart.variables[name] for name in field.variables)
    rows = [[down.symbol, *(number_text(value / across.unit.size, 6) for value in families[1])]]
    for value, row, shown in zip(families[0], points, inside, strict=True):
        cells = [
            f"{p.real:.1f}, {p.imag:.1f}" if s else "" for p, s in zip(row, shown, strict=True)
        ]
        rows += [[number_text(value / down.unit.size, 6), *cells]] if any(cells) else []
    prose.reserve((14 + 4.6 * len(rows)) * prose.zoom)
    prose.text(
        f"The field: X,\u00a0Y for {_name(down)} down the side and {_name(across)} along the top."
        + (" A blank lies outside the field." if not inside.all() else "")
    )
    prose.table(rows, "r" * len(rows[0]), _TABLE_PT)
