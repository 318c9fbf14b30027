"""The page that faces a plate: its relation, quantities, steps and worked example."""

import numpy as np

from nomograms._books.common import set_steps, titled
from nomograms._concrete import catalogue
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import SMALLEST_PT, zoom_of
from nomograms._sheet.ink import Ink
from nomograms._sheet.panels import accuracy_sentence
from nomograms._sheet.prose import Prose
from nomograms._sheet.sheet import Sheet
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import line
from nomograms._support.errors import InputError

_LEAST_PT = 9.0  # on this page, before it is shrunk
# The height of the sketch and the scale of the type, in the order in which they are tried.
_SETTINGS = ((42, 1.1), (30, 1.1), (30, 1.0), (26, 0.88), (0, 0.88))


def facing_page(sheet: Sheet, lang: str) -> Ink:
    """One page, in smaller type if need be, so that every plate stays on the right."""
    chart, paper = sheet.figure.chart, sheet.ink.paper
    smallest = SMALLEST_PT / (_LEAST_PT * zoom_of(paper))
    for sketch_mm, scale in (*_SETTINGS, (0, smallest)):
        prose = Prose(paper, chart.title, max(scale, smallest))
        _set_page(prose, sheet, lang, sketch_mm)
        if len(prose.pages) == 1:
            return prose.ink
    raise InputError(
        f"the paper is too small for the page that faces {chart.name}. "
        "Use larger paper, or turn it upright."
    )


def _set_page(prose: Prose, sheet: Sheet, lang: str, sketch_mm: float) -> None:
    figure = sheet.figure
    chart = figure.chart
    _set_running_head(prose, catalogue.GROUPS[catalogue.group_of(chart.name)].title, chart.number)
    prose.space(-2)
    if lang == "zh":
        prose.centred(chart.title_zh, 13)
    prose.centred(chart.source, 9.5, "italic")

    prose.heading(titled("Relation", lang), keep=0)
    for row in chart.formula:
        prose.centred(row, 11.5)
    if chart.sketch and sketch_mm:
        prose.space(2)
        box = prose.block(sketch_mm * prose.zoom)
        half = min(box.width / 2, sketch_mm * prose.zoom)
        box = box._replace(left=box.centre.real - half, right=box.centre.real + half)
        draw_sketch(prose.ink, chart.sketch, box.grown(-prose.zoom), 1.15 * prose.zoom)

    prose.heading(titled("Quantities", lang), keep=0)
    prose.table(_quantities(sheet, lang), "l" * (4 + (lang == "zh")), 9.5)
    prose.space(-2)

    prose.heading(titled("Steps", lang), keep=0)
    set_steps(prose, figure, sheet.workings[0], lang)

    prose.heading(titled("Worked example", lang), keep=0)
    for working in sheet.workings:
        prose.text(f"Given {captions.equalities(chart, working.given)}, the plate gives:")
        rows = [["", "read", "exact", "error"]]
        for name, read in working.read.items():
            variable, exact = chart.variables[name], working.exact[name]
            error = 100 * abs(read - exact) / float(figure.domain.error_base(name, np.array(exact)))
            shown = [variable.unit.show(value, 4, zeros=True) for value in (read, exact)]
            rows.append([variable.symbol, *shown, f"{error:.2f} %"])
        prose.table(rows, "lllr", 9.5)
        prose.space(-2)

    prose.heading(titled("Notes and limits", lang), keep=0)
    for sentence in _limits(sheet):
        prose.text(sentence, 9.5)
    prose.text(f"{accuracy_sentence(figure.accuracy)} {chart.footnote}", _LEAST_PT, "italic")


def _set_running_head(prose: Prose, left: str, right: str) -> None:
    size, level = max(8 * prose.zoom, SMALLEST_PT), prose.box.top + 5.5 * prose.zoom
    group, number = line(left, size, "italic"), line(right, size)
    if group.box.width + number.box.width < prose.box.width - 3:
        prose.ink.labels.append(group.moved(complex(prose.box.left, level)))
    prose.ink.labels.append(number.moved(complex(prose.box.right - number.box.right, level)))


def _quantities(sheet: Sheet, lang: str) -> list[list[str]]:
    chart, ranges = sheet.figure.chart, sheet.figure.domain.ranges
    rows = [["", "meaning", *([""] if lang == "zh" else []), "", "range"]]
    for role, names in (("given", chart.inputs), ("found", chart.results), ("fixed", chart.fixed)):
        for name in names:
            variable = chart.variables[name]
            unit = variable.unit
            values = (
                unit.show_range(*ranges[name]) if name in ranges else unit.show(chart.fixed[name])
            )
            meaning = [variable.label, variable.label_zh][: 1 + (lang == "zh")]
            rows.append([variable.symbol, *meaning, role, values])
    return rows


def _limits(sheet: Sheet) -> list[str]:
    chart = sheet.figure.chart
    sentences = [f"Only for {c.text}. {c.otherwise}".strip() for c in chart.conditions]
    sentences += [
        f"Where a line crosses the curve twice, take the {which} {chart.variables[name].symbol}."
        for name, which in chart.pick.items()
    ]
    if share := round(100 * sheet.figure.accuracy[0].off_scale):
        sentences.append(
            f"About {number_text(share)}\u00a0% of the combinations of given values lead off the "
            "scales, by design."
        )
    return list(filter(None, [" ".join(chart.notes), " ".join(sentences)]))
