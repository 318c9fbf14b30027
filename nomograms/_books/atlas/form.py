"""A ruled form on which the reader works a procedure for their own members."""

from collections.abc import Sequence

import numpy as np

from nomograms._books.atlas.procedures import Blank, ProcedureText
from nomograms._books.atlas.text_page import Text
from nomograms._books.atlas.volume import Pages
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.page import SMALLEST_PT, Box
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.ink import Ink, Stroke, enclosing, segment
from nomograms._sheet.typeset import fitted, paragraph

_MEMBERS = 5
# Where each column starts, as a share of the width of the text.
_WORDS, _SYMBOL, _UNIT, _BLANK = 0.035, 0.35, 0.425, 0.51
_LEAST_ROW_MM, _MOST_ROW_MM, _GAP_MM = 7.5, 13, 8


def form(paper: Paper, text: ProcedureText, pages: Pages) -> Ink:
    """A short one is ruled twice."""
    say = Language(pages.lang)
    page = Text(paper, say("Your own members"))
    procedure = pages.cited(say("Procedure\u00a0{} “{}”", text.number, text.title), text.number)
    page.text(say("For {}. Give each member a column.", procedure))
    page.space(2)
    blanks = [Blank("", say("Member"), None)]
    blanks += [blank._replace(words=pages.resolved(blank.words)) for blank in text.blanks]
    room, gap = page.level - page.box.bottom, _GAP_MM * page.zoom
    times = 2 if (room - gap) / (2 * len(blanks)) >= _LEAST_ROW_MM * page.zoom else 1
    height = min((room - gap * (times - 1)) / (times * len(blanks)), _MOST_ROW_MM * page.zoom)
    for _ in range(times):
        _rule(page, blanks, height)
        page.level -= gap
    return page.ink


def _rule(page: Text, blanks: Sequence[Blank], height: float) -> None:
    box, top = page.box, page.level
    starts = [box.left + share * box.width for share in (0, _WORDS, _SYMBOL, _UNIT, _BLANK)]
    size = min(page.points(9.5), max(2 * height, SMALLEST_PT))
    for index, (step, words, variable) in enumerate(blanks):
        page.rule(0.25 if index < 2 or step == "1" else 0.1)
        page.level -= height
        baseline = page.level + height / 2 - 0.11 * size
        cells = {0: step, 2: variable.symbol, 3: variable.unit.text} if variable else {0: step}
        for column, cell in cells.items():
            room = starts[column + 1] - starts[column] - 1
            label = fitted(cell, size, room, "roman" if column else "bold")
            page.ink.labels += [label.moved(complex(starts[column], baseline))] if cell else []
        rows = paragraph(words, size, Box(starts[1], 0, starts[2] - 1, height - 0.8))
        if rows:
            rise = page.level + height / 2 - enclosing(row.box for row in rows).centre.imag
            page.ink.labels += [row.moved(1j * rise) for row in rows]
    page.rule(0.25)
    edges = np.linspace(starts[-1], box.right, _MEMBERS + 1)
    uprights = [segment(complex(x, top), complex(x, page.level)) for x in edges]
    page.ink.shapes.append(Stroke(uprights, 0.1 * page.zoom, grey=0.5))
