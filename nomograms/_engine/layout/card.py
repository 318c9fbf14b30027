"""Where the parts of a pocket card go. It has no frame, formula or sketch, and few words."""

import math
import re
from collections.abc import Mapping, Sequence

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.steps import Network
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import LABEL_PT, MM_PER_PT, SMALLEST_PT, Box, Page
from nomograms._engine.layout.paper import Paper
from nomograms._engine.layout.plan import Move, Role
from nomograms._support.errors import InputError

ZOOM = 1.005 * SMALLEST_PT / LABEL_PT
LEADING = 1.25
ROW_MM = LEADING * SMALLEST_PT * MM_PER_PT
TITLE_ROW_MM = 4.0
_MARGIN_MM = 5.2  # office printers reach no nearer to the edge
_LONGEST_NOTES, _LONGEST_HEADING = 100, 72  # in characters
_LEGEND, _READING, _ERROR = 48, 32, 14  # the characters that each is likely to take


def card_box(paper: Paper) -> Box:
    return Box(0, 0, *paper).grown(-_MARGIN_MM)


def _length(markup: str) -> int:
    bare = re.sub(r"\\[a-zA-Z]+", "x", markup).translate(dict.fromkeys(map(ord, "$_{}^")))
    return sum(2 if ord(character) > 0x2E80 else 1 for character in bare)


def has_long_notes(chart: Chart) -> bool:
    return _length(captions.cited(chart, chart.notes)) > _LONGEST_NOTES


def cautions(chart: Chart, lang: str = "en") -> str:
    """The conditions and rules, which no card may lack; and the notes, if they are short."""
    say = Language(lang)
    notes = (
        [say("A larger sheet has its notes.")] if has_long_notes(chart) else map(say, chart.notes)
    )
    return captions.cited(chart, [*captions.rules(chart, lang), *notes], lang)


def title_of(chart: Chart, lang: str = "en") -> str:
    return f"{captions.number(chart, lang).partition(' · ')[0]}\u2002{chart.title}".strip()


def divide_card(
    paper: Paper, chart: Chart, roles: Mapping[str, Role], moves: Sequence[Move]
) -> Page:
    inside = card_box(paper)
    left, bottom, right, top = inside
    in_a_row = inside.width / (0.45 * SMALLEST_PT * MM_PER_PT)

    def above(box: Box, characters: int) -> Box:
        return Box(left, box.top, right, box.top + ROW_MM * math.ceil(characters / in_a_row) + 0.3)

    fixed = captions.equalities(chart, chart.fixed)
    title_rows = 1 + (bool(fixed) and _length(title_of(chart) + fixed) > _LONGEST_HEADING)
    header = Box(left, top - title_rows * TITLE_ROW_MM, right, top)
    foot = Box(left, bottom, right, bottom + 2.6)
    error = 32 + _ERROR * len(chart.advertised) + 40 * len(chart.tolerances)
    notes = above(foot, error + _length(f"{cautions(chart)} {chart.footnote}"))
    given = captions.equalities(chart, {name: high for name, (_, high) in chart.inputs.items()})
    reading = 8 + _length(given) + _READING * len(chart.results)
    example = above(notes, reading * max(len(chart.examples), 1))
    sentences = captions.key(chart, roles, moves, list(chart.inputs), "en")
    legend = _LEGEND * any(role.kind == "field" for role in roles.values())
    key = above(example, legend + sum(2 + _length(text) for _, text in sentences))
    figure = Box(left, key.top + 2.6, right, header.bottom - 0.3)
    side, head, sole = (18, 9, 8) if chart.horizontal else (10, 11, 2.8)
    sole = 8 if any(isinstance(step, Network) for step in chart.steps) else sole
    scales = Box(left + side, figure.bottom + sole, right - side, figure.top - head)
    if min(scales.width, scales.height) < 55:
        raise InputError(f"the words of {chart.name} leave no room on a card. Use A5 or larger.")
    no_sketch = key._replace(right=left)
    frame = inside.grown(1.2)
    return Page(paper, ZOOM, frame, header, figure, scales, no_sketch, key, example, notes, foot)
