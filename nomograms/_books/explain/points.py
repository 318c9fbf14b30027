"""The explanation of a chart of points."""

from nomograms._books.common import set_title_block, titled
from nomograms._books.explain.millimetres import set_folded_table
from nomograms._books.explain.notation import mm
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.tally import TOTAL, Tally
from nomograms._engine.engraving.rows import DrawnRow
from nomograms._engine.layout import captions
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Ink
from nomograms._sheet.prose import Prose, set_folio
from nomograms._sheet.sheet import Sheet

_RECIPE = (
    "Write the model as a sum with a term for each input, inside one function, the link.",
    "Work out each term over the range of its input, and take away its least value.",
    "Divide the largest of these by 100. That is what a point is worth; divide every term by it.",
    "Draw an even scale of 100 points, and under it a row for each term. Put each round value "
    "under its points. Where a term turns back, start a second line.",
    "Draw an even scale of the total. For each round value of a result, undo the link, turn the "
    "sum into points, and put the value under that total.",
    "Test the chart against the formula, at a low, a middling and a high total.",
)


def explanation_of_points(sheet: Sheet, figure: PointsFigure, lang: str) -> list[Ink]:
    tally, drawing = figure.chart.tally, figure.drawing
    assert tally
    prose = Prose(figure.page.paper, titled("How the chart is made", lang))
    set_title_block(prose, figure, lang)
    prose.heading(titled("From the sum to points", lang))
    _set_sum(prose, figure, tally)
    prose.heading(titled("Example", lang), keep=45)
    _set_example(prose, figure, tally, sheet.workings[0])

    prose.heading(titled("Positions of the ticks", lang), keep=50)
    prose.text(
        f"The rows start {mm(figure.page.scales.left)}\u00a0mm from the left edge of the sheet. "
        f"A point is {drawing.points.placed.mm_per_point:.4f}\u00a0mm long on the rows of the "
        f"inputs, and {drawing.total.placed.mm_per_point:.4f}\u00a0mm on those of the results."
    )
    for row in (*drawing.inputs, *drawing.results):
        _set_ticks(prose, figure, row)

    prose.heading(titled("Designing the next chart", lang), keep=48)
    for number, text in enumerate(_RECIPE, 1):
        prose.step(number, text)
    for number, page in enumerate(prose.pages, 1):
        set_folio(page, str(number))
    return [*prose.pages, sheet.ink]


def _name(figure: PointsFigure, row: DrawnRow) -> str:
    symbol = figure.chart.variables[row.variable].symbol
    return f"{symbol}, if {captions.equalities(figure.chart, row.when)}" if row.when else symbol


def _points_of_ticks(row: DrawnRow) -> list[tuple[str, float]]:
    """Each numbered tick's label with its points. A fold is listed once."""
    ticks: dict[str, float] = {}
    for scale in row.scales:
        points = (scale.feet.real - row.placed.box.left) / row.placed.mm_per_point
        labels = map(number_text, scale.values) if scale.bands else scale.labels
        ticks |= dict(zip(labels, points.tolist(), strict=True))
    return [(label, round(points, 6) + 0.0) for label, points in ticks.items() if label]


def _set_sum(prose: Prose, figure: PointsFigure, tally: Tally) -> None:
    results = listed(figure.chart.variables[row.variable].symbol for row in tally.results)
    prose.text(
        f"The inputs act on {results} only through one quantity, {tally.score}, which is a sum "
        "with a term for each of them. So each term can be looked up alone, and the terms added. "
        "Each is counted from its least value, so that none is negative. The term that varies "
        f"most has {tally.longest:g} points, which settles what a point is worth:"
    )
    origin, worth = number_text(tally.origin, 5), number_text(tally.worth, 5)
    prose.centred(f"{tally.score} = {origin} + {worth} × total", 10.5)
    prose.text("The length of a row shows how much its input can matter over its range.")
    rows = [["", "", "fewest points", "most points", "varies by"]]
    for row in figure.drawing.inputs:
        ticks = sorted(_points_of_ticks(row), key=lambda tick: tick[1])
        ends = [f"{points:.1f} at {label}" for label, points in (ticks[0], ticks[-1])]
        varies = number_text(tally.worth * (ticks[-1][1] - ticks[0][1]), 3, zeros=True)
        rows.append([_name(figure, row), figure.chart.variables[row.variable].label, *ends, varies])
    prose.table(rows, "llllr", 9.5)
    if any(len(row.runs) > 1 for row in tally.inputs):
        prose.text("A term that turns back has a folded row, on which two values may score alike.")
    if any(row.when for row in tally.inputs):
        prose.text(
            "Where a choice changes the effect of another input, that input has a row for each "
            "value of the choice. The choice's own effect shifts those rows."
        )


def _set_example(prose: Prose, figure: PointsFigure, tally: Tally, working: Working) -> None:
    chart, values = figure.chart, {**working.exact, **working.given}
    rows = [["", "points"]]
    for name, (_, points) in figure.scored(working).items():
        given = {name: values[name]} if name in values else {}
        rows.append([captions.equalities(chart, given) or name, f"{points:.1f}"])
    prose.table([*rows, ["total", f"{values[TOTAL]:.1f}"]], "lr", 9.5)
    score = number_text(tally.origin + tally.worth * values[TOTAL])
    reached = [row.variable for row in tally.results if row.variable in values]
    results = {name: float(f"{values[name]:.4g}") for name in reached}
    prose.text(
        f"At that total the sum is {score}, which gives "
        f"{captions.equalities(chart, results)}. The rows under the total do this last step."
    )


def _set_ticks(prose: Prose, figure: PointsFigure, row: DrawnRow) -> None:
    variable = figure.chart.variables[row.variable]
    heading = "total" if row.variable in figure.chart.results else "points"
    entries = [
        [label, f"{points:.1f}".replace("-", "−")] for label, points in _points_of_ticks(row)
    ]
    title = f"The row of {_name(figure, row)}"
    set_folded_table(prose, title, [variable.unit.text or variable.symbol, heading], entries)
