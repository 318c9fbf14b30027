"""Where the parts of a pocket card go. It has no frame, formula or sketch, and few words."""

import math
from collections.abc import Mapping, Sequence

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.language import Language
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import (
    LABEL_PT,
    LEAST_SIDE_MM,
    MM_PER_PT,
    SMALLEST_PT,
    Box,
    Page,
    has_axes,
    text_length,
)
from nomograms._engine.layout.paper import Paper
from nomograms._engine.layout.plan import Move, Role
from nomograms._support.errors import InputError

LEADING = 1.25
TITLE_ROW_MM = 4.0
_ZOOM = 1.005 * SMALLEST_PT / LABEL_PT  # the scales' numbers are just legible
ROW_MM = LEADING * SMALLEST_PT * MM_PER_PT
_CHARACTER_MM = 0.45 * SMALLEST_PT * MM_PER_PT
_MARGIN_MM = 5.2  # office printers reach no nearer to the edge
_LONGEST_NOTES, _LONGEST_HEADING = 100, 72  # in characters
# The characters that each is likely to take: a field's legend, a result of an example, the
# statement of accuracy, and in that a result's error and a tolerance.
_LEGEND, _READING, _ACCURACY, _ERROR, _TOLERANCE = 48, 32, 32, 14, 40


def card_box(paper: Paper) -> Box:
    return Box(0, 0, *paper).grown(-_MARGIN_MM)


def has_long_notes(chart: Chart) -> bool:
    return text_length(captions.cited(chart, chart.notes)) > _LONGEST_NOTES


def cautions(chart: Chart, lang: str = "en") -> str:
    """The conditions and rules, which no card may lack; and the notes, if they are short."""
    say = Language(lang)
    if has_long_notes(chart):
        notes = [say("A larger sheet has its notes.")]
    else:
        notes = [say(note) for note in chart.notes]
    return captions.cited(chart, [*captions.rules(chart, lang), *notes], lang)


def title_of(chart: Chart, lang: str = "en") -> str:
    """With a plate's number, but not its name."""
    number, _, _ = captions.number(chart, lang).partition(" · ")
    return f"{number}\u2002{chart.title}".strip()


def divide_card(
    paper: Paper, chart: Chart, roles: Mapping[str, Role], moves: Sequence[Move]
) -> Page:
    """From the top: the title, figure, key, example, notes and foot, each of the whole width."""
    inside = card_box(paper)
    left, bottom, right, top = inside
    header = Box(left, top - _title_rows(chart) * TITLE_ROW_MM, right, top)
    foot = Box(left, bottom, right, bottom + 2.6)
    notes = _paragraph_above(foot, _notes_length(chart))
    example = _paragraph_above(notes, _examples_length(chart))
    key = _paragraph_above(example, _key_length(chart, roles, moves))
    figure = Box(left, key.top + 2.6, right, header.bottom - 0.3)
    return Page(
        paper=paper,
        zoom=_ZOOM,
        frame=inside.grown(1.2),
        header=header,
        figure=figure,
        scales=_scales_within(figure, chart),
        sketch=key._replace(right=left),  # of no width
        key=key,
        example=example,
        notes=notes,
        foot=foot,
    )


def _paragraph_above(box: Box, characters: float) -> Box:
    characters_in_row = box.width / _CHARACTER_MM
    rows = math.ceil(characters / characters_in_row)
    return Box(box.left, box.top, box.right, box.top + ROW_MM * rows + 0.3)


def _title_rows(chart: Chart) -> int:
    """The fixed values stand by the title, or under it if the two are long."""
    fixed = captions.equalities(chart, chart.fixed)
    return 2 if fixed and text_length(title_of(chart) + fixed) > _LONGEST_HEADING else 1


def _notes_length(chart: Chart) -> float:
    accuracy = _ACCURACY + _ERROR * len(chart.advertised) + _TOLERANCE * len(chart.tolerances)
    return accuracy + text_length(f"{cautions(chart)} {chart.footnote}")


def _examples_length(chart: Chart) -> float:
    given = captions.equalities(chart, {name: high for name, (_, high) in chart.inputs.items()})
    one_example = 8 + text_length(given) + _READING * len(chart.results)
    return one_example * max(len(chart.examples), 1)


def _key_length(chart: Chart, roles: Mapping[str, Role], moves: Sequence[Move]) -> float:
    rows = captions.key(chart, roles, moves, list(chart.inputs), "en")
    sentences = sum(2 + text_length(sentence) for _, sentence in rows)  # each after its number
    has_field = any(role.kind == "field" for role in roles.values())
    return sentences + _LEGEND if has_field else sentences


def _scales_within(figure: Box, chart: Chart) -> Box:
    """The figure's box, less the room for the heads and the outermost numbers."""
    at_sides, above, below = (18.0, 9, 8) if chart.horizontal else (10.0, 11, 2.8)
    if has_axes(chart):
        below = 8
    if any(
        high >= 1e5 * chart.variables[name].unit.size for name, (_, high) in chart.inputs.items()
    ):
        at_sides += 1.5  # for six figures
    scales = Box(
        figure.left + at_sides, figure.bottom + below, figure.right - at_sides, figure.top - above
    )
    if min(scales.width, scales.height) < LEAST_SIDE_MM:
        raise InputError(f"the words of {chart.name} leave no room on a card. Use A5 or larger.")
    return scales
