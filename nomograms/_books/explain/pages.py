"""The explanation of a chart, in the order in which one would design it."""

from nomograms._books.common import set_title_block, titled
from nomograms._books.explain import millimetres
from nomograms._books.explain.equations import Equations
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.moduli import Moduli
from nomograms._books.explain.points import explanation_of_points
from nomograms._books.explain.proofs import STANDARD, set_proofs
from nomograms._books.explain.rearrangement import Rearrangement
from nomograms._engine.layout import captions
from nomograms._engine.layout.plan import plan
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.sheet import Sheet
from nomograms._support.files import PathLike

_CATALOGUE = (
    ("If the formula can be written as", "draw"),
    (f"{STANDARD['sum']}, or a product, by its logarithms", "three parallel scales"),
    ("a sum of more terms", "a chain of those, over pivots"),
    (f"{STANDARD['z']}, which may pass through zero", "a Z"),
    (STANDARD["concurrent"], "three scales from one point"),
    (STANDARD["linear"], "two parallel scales and a curve or field"),
    ("one of those, with two quantities in one function", "a network beside that function's line"),
    ("a determinant with a row for each quantity", "the rows as points"),
    ("none of them", "a plain network, or fitted scales"),
)
# How to size each form, as it would follow "For a".
_RULES = {
    "sum": "sum, those two moduli give the place and the modulus of the third line. In a chain, "
    "that line is the first of the next sum",
    "z": "Z, run the two opposite ways, join their zeros and graduate that diagonal",
    "linear": "curve or field, work out x and y from A, B and C for each round value",
    "concurrent": "sum of reciprocals, start both from one point at zero, and build the third "
    "scale by the parallelogram",
    "determinant": "determinant, plot the rows roughly, and choose the perspective that takes "
    "the ends of the outer scales to the corners",
    "fitted": "fitted chart, find each scale from the other two, by turns, and state the error",
    "level": "network, plot the function to the modulus of its line",
    "double": "double scale, graduate both sides of one line from the same zero",
}


def explanation(sheet: Sheet, source: PathLike | None, lang: str) -> list[Ink]:
    """The text, and then the chart that it speaks of. `source` is the chart's file, if any."""
    figure, working = sheet.figure, sheet.workings[0]
    if isinstance(figure, PointsFigure):
        return explanation_of_points(sheet, figure, lang)
    equations = Equations(figure, source)
    moves, drawing = working.moves, figure.drawing
    # An example that stops part of the way must not cut the lesson short.
    if sum(len(move.lines) for move in moves) < len(drawing.alignments):
        moves = plan(drawing.roles, drawing.alignments, figure.chart.inputs)
    forms = Forms(equations, moves)
    example = equations.shown({**working.given, **working.exact})
    prose = Prose(figure.page.paper, titled("How the chart is made", lang))
    set_title_block(prose, figure, lang)

    prose.heading(titled("The formula", lang))
    _set_formula(prose, equations, working)

    prose.heading(titled("The standard form", lang), keep=55)
    prose.text(
        "A ruler solves only a few forms of equation, so the first task is to rearrange the "
        "formula into one of them. Ringed numbers count the lines of the ruler. Logarithms are "
        "to base 10."
    )
    Rearrangement(prose, forms, example).set_all()

    prose.heading(titled("Why a straight line solves it", lang), keep=110)
    set_proofs(prose, [form.kind for form in forms.all])

    prose.heading(titled("Moduli and spacing", lang), keep=75)
    Moduli(prose, forms).set_all()

    prose.heading(titled("The scales in millimetres", lang), keep=50)
    millimetres.set_equations(prose, forms, example)
    prose.heading(titled("Positions of the ticks", lang), keep=60)
    for inked in sheet.scales:
        millimetres.set_ticks(prose, figure, inked, equations.variables[inked.scale.variable])
    for field in figure.drawing.fields:
        millimetres.set_crossings(prose, figure, field)

    prose.heading(titled("Designing the next chart", lang), keep=115)
    _set_recipe(prose, forms)
    for number, page in enumerate(prose.pages, 1):
        set_folio(page, str(number))
    return [*prose.pages, sheet.ink]


def _set_formula(prose: Prose, equations: Equations, working: Working) -> None:
    figure, chart = equations.figure, equations.figure.chart
    if chart.notes:
        prose.text(" ".join(chart.notes))
    drawn = {name for role in figure.drawing.roles.values() for name in role.variables}
    quantities = {name: variable for name, variable in equations.variables.items() if name in drawn}
    example = {**working.given, **working.exact}
    rows = [["", "", "range", "example"]]
    for name, variable in quantities.items():
        span = variable.unit.show_range(*figure.drawing.span(name))
        value = variable.unit.show(example[name]) if name in example else ""
        rows.append([variable.symbol, variable.label, span, value])
    prose.table(rows, "lllr", 9.5)

    units = [variable.unit for variable in quantities.values()]
    remarks = []
    if chart.fixed:
        fixed = captions.equalities(chart, chart.fixed)
        remarks.append(f"Fixed values are put in as numbers: {fixed}.")
    if any(unit.for_programs.size != 1 for unit in units):
        remarks.append(
            "Below, each quantity is in the unit of this table, which may bring in a factor that "
            "the formula lacks."
        )
    if any(unit.for_programs != unit for unit in units):
        remarks.append("A percentage enters as a fraction: 1\u00a0% is 0.01.")
    prose.text(" ".join(remarks))


def _set_recipe(prose: Prose, forms: Forms) -> None:
    prose.step(1, "Settle the range of each given quantity, and work out the range of the result.")
    prose.step(2, "Rearrange the formula until no function holds more than one quantity, or two.")
    prose.table(_CATALOGUE, "ll", 9.5, indent=6.5)
    rules = [f"For a {_RULES[kind]}." for kind in dict.fromkeys(form.kind for form in forms.all)]
    steps = [
        "Work out each function at the ends of its range. Give two scales a length and a spacing "
        "that suit the paper: each modulus is the length divided by the span of the function.",
        " ".join(rules),
        "Sketch the ends of every scale. If one is short or leaves the paper, change a length or "
        "a direction and try again. A stretch, a shear or a perspective of the whole figure keeps "
        "points in line.",
        "Tabulate the place of each round value, and plot on millimetre paper. Dividing the space "
        "between two numbers evenly is right only on a uniform scale.",
        "Test the chart against the formula, in the middle and near the ends of the scales.",
    ]
    for number, text in enumerate(steps, 3):
        prose.step(number, text)
