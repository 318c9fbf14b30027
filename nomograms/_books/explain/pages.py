"""The explanation of a chart: its equations, its proof, its construction and its ticks."""

import numpy as np

from nomograms._books.common import set_title_block, titled
from nomograms._books.explain.algebra import Expression
from nomograms._books.explain.equations import TOLERANCE_MM, Equations, Placement
from nomograms._books.explain.proofs import Proofs, mm
from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Field
from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.sheet import Sheet
from nomograms._sheet.typeset import line
from nomograms._support.files import PathLike

_TABLE_PT = 8.5
_FEWEST_CURVES = 6
_MOST_CURVES = (12, 7)  # down and across the table of a field


def explanation(sheet: Sheet, source: PathLike | None, lang: str) -> list[Ink]:
    """The text, and then the chart that it speaks of. `source` is the chart's file, if any."""
    figure, working = sheet.figure, sheet.workings[0]
    chart, paper = figure.chart, figure.page.paper
    equations = Equations(figure, source)
    prose = Prose(paper, titled("How the chart is made", lang))
    set_title_block(prose, figure, lang)
    if chart.notes:
        prose.text(" ".join(chart.notes), 9)

    prose.heading(titled("The scales", lang))
    fixed = (
        f" The chart is drawn for {captions.equalities(chart, chart.fixed)}." if chart.fixed else ""
    )
    prose.text(
        f"X and Y are millimetres from the lower left corner of a sheet of {paper.width:g} × "
        f"{paper.height:g}\u00a0mm. Each quantity is in the unit of its scale, and logarithms are "
        "to base 10. The modulus of a scale is the length that one unit of its function takes up; "
        f"a negative one runs {'to the left' if chart.horizontal else 'downwards'}. The equations "
        f"agree with the chart on the last page to {TOLERANCE_MM:g}\u00a0mm.{fixed}"
    )
    for placement in equations.placements:
        _set_placement(prose, figure, equations, placement)
    for pivot in figure.drawing.pivots:
        prose.text(
            f"The pivot {captions.pivot_symbol(pivot.carrier)} has no graduations. "
            f"It {_course(pivot.line)}."
        )

    prose.heading(titled("Why it works", lang), keep=110)
    prose.text(
        f"The example is {captions.equalities(chart, working.given)}, which gives "
        f"{captions.equalities(chart, working.exact)}. Its lines are numbered as on the chart. "
        "The sketches are not to scale, and show other values."
    )
    Proofs(prose, figure, equations, working).set_all()
    _set_construction(prose, figure, lang)

    prose.heading(titled("Positions of the ticks", lang), keep=60)
    for inked in sheet.scales:
        _set_ticks(prose, figure, inked, equations.variables[inked.scale.variable])
    for field in figure.drawing.fields:
        _set_crossings(prose, figure, field)
    for number, page in enumerate(prose.pages, 1):
        set_folio(page, str(number))
    return [*prose.pages, sheet.ink]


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


def _set_placement(
    prose: Prose, figure: Figure, equations: Equations, placement: Placement
) -> None:
    markup, math = equations.notation.markup, equations.notation.math
    variables = [equations.variables[name] for name in placement.variables]
    x, y, w = placement.printed
    parts = {name: part for name, part in (("X", x), ("Y", y)) if part.variables or w.variables}
    unknown = [f"${name}$" for name, formula in placement.names.items() if formula is None]
    if len(variables) == 2:
        opening = f"The field of {listed(list(map(_name, variables)))} has a point for each pair."
    else:
        tag = captions.scale_tag(figure.drawing.roles, placement.carrier, placement.variables[0])
        own = placement.carrier, placement.variables[0]
        scale = next(s for s in figure.drawing.scales if (s.carrier, s.variable) == own)
        opening = f"The scale{tag} of {_name(variables[0])} {_course(scale.line)}."
        if len(parts) == 1:
            modulus = next(iter(parts.values())).leading
            opening += f" Its modulus is {number_text(modulus, 7)}\u00a0mm."
    if len(unknown) > 1:
        prose.text(f"{opening} It has no short equation: the table at the end gives its points.")
        return

    def quotient(part: Expression) -> str:
        if placement.is_affine:
            return markup(part)
        return rf"$\dfrac{{{math(part)}}}{{{math(w)}}}$"

    rows = [f"{name} = {quotient(part)}" for name, part in parts.items()]
    rows += [f"${name}$ = {markup(known)}" for name, known in placement.names.items() if known]
    if any(f"{name}}}" in row for row in rows for name in ("sin", "cos", "tan")):
        opening += " Sine, cosine and tangent take radians."
    prose.text(opening, keep=(8 if placement.is_affine else 11) * len(rows))
    for row in rows:
        prose.centred(row, 10.5)
    for name in unknown:
        prose.text(
            f"{name} is the part of the relation that depends on "
            f"{listed([v.symbol for v in variables])}. It has no short formula: the table at the "
            "end gives the points."
        )
    prose.space(1)


def _set_construction(prose: Prose, figure: Figure, lang: str) -> None:
    drawing = figure.drawing
    curved = any(len(scale.line) > 2 for scale in drawing.scales)
    straight = any(len(scale.line) == 2 for scale in drawing.scales)
    ruled = listed(
        (["the straight scales"] if straight else []) + (["the pivots"] if drawing.pivots else [])
    )
    steps = [
        "On millimetre paper, choose an origin at the lower left. To change the size, multiply "
        "every X by one factor and every Y by another: points in line stay in line.",
        (f"Rule {ruled} between their ends." if ruled else ""),
        "Mark the numbered ticks from the tables below, and the finer ones from the equations. "
        "Dividing the space between two numbers evenly is right only on a uniform scale.",
        "Join the ticks of a curved scale with a smooth curve." * curved,
        (
            "Plot the crossings of a field from its table. Join those of each row with a smooth "
            "curve, and then those of each column."
            if drawing.fields
            else ""
        ),
        "Lay the lines of the example, and then try values near the ends of the scales.",
    ]
    prose.heading(titled("Drawing it by hand", lang), keep=60)
    for number, text in enumerate(filter(None, steps), 1):
        prose.step(number, text)


def _set_ticks(prose: Prose, figure: Figure, inked: InkedScale, variable: Variable) -> None:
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


def _set_crossings(prose: Prose, figure: Figure, field: Field) -> None:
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
