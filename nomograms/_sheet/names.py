"""All the names on a chart, set in the order in which a reader needs them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Landmark
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import scale_tag
from nomograms._sheet.bands import name_bands
from nomograms._sheet.families import InkedField
from nomograms._sheet.family_heads import set_family_head
from nomograms._sheet.ink import Shape, segment
from nomograms._sheet.landmarks import set_landmarks
from nomograms._sheet.pivots import name_pivot, number_pivot
from nomograms._sheet.room import Room
from nomograms._sheet.scale_heads import set_scale_head
from nomograms._sheet.scales import InkedScale


def set_names(
    figure: Figure,
    scales: Sequence[InkedScale],
    fields: Sequence[InkedField],
    room: Room,
    lang: str,
) -> list[Shape]:
    """Return the samples of the families' lines, the borders, and the arrows of marks."""
    for inked in scales:
        name_bands(inked, figure.chart.variables[inked.scale.variable], room)
    _name_pivots(figure, room)
    _name_scales(figure, scales, room, lang)
    shapes = _name_families(figure, fields, room, lang) if fields else []
    shapes += _name_landmarks(figure, scales, room, lang)
    room.unplaced += _marks_not_drawn(figure) + _curves_not_named(figure, fields)
    return shapes


def _name_pivots(figure: Figure, room: Room) -> None:
    for pivot in figure.drawing.pivots:
        if not name_pivot(pivot, room):
            room.unplaced.append(pivot.carrier)
        if figure.chart.graduated_pivots:
            number_pivot(pivot, room)
        room.gather(f"pivot {pivot.carrier}")


def _name_scales(figure: Figure, scales: Sequence[InkedScale], room: Room, lang: str) -> None:
    for inked in scales:
        scale = inked.scale
        variable = figure.chart.variables[scale.variable]
        tag = scale_tag(figure.drawing.roles, scale.carrier, scale.variable)
        tagged = replace(variable, symbol=variable.symbol + tag)
        if not set_scale_head(inked, tagged, figure.drawing.scales, room, lang):
            room.unplaced.append(scale.variable)
        room.gather(f"{inked.group}\nhead")


def _name_families(
    figure: Figure, fields: Sequence[InkedField], room: Room, lang: str
) -> list[Shape]:
    # At either end of a scale, a family's name would be taken for the scale's.
    for scale in figure.drawing.scales:
        for end, inner in (scale.feet[[0, 1]], scale.feet[[-1, -2]]):
            beyond = end + 12 * room.zoom * (end - inner) / abs(end - inner)
            room.columns.add([segment(end, beyond)])
    samples = []
    for field in fields:
        for family in field:
            variable = figure.chart.variables[family.variable]
            sample = set_family_head(family, field.crossing(family), variable, room, lang)
            samples += sample
            if not sample:
                room.unplaced.append(family.variable)
    return samples


def _name_landmarks(
    figure: Figure, scales: Sequence[InkedScale], room: Room, lang: str
) -> list[Shape]:
    landmarks = []
    for inked in scales:
        landmarks += _crowded_out(inked, figure.chart.variables[inked.scale.variable])
    say = Language(lang if figure.chart.is_promised else "en")  # a user's marks stay as typed
    landmarks += [replace(mark, text=say(mark.text)) for mark in figure.drawing.landmarks]
    if figure.page.paper.is_card:
        return set_landmarks(landmarks, scales, room, mark_width=11)
    return set_landmarks(landmarks, scales, room)


def _needs_its_name(variable: Variable, value: float) -> bool:
    """A choice or a named value cannot be found by counting from its neighbours."""
    return bool(variable.choices or variable.word_for(value))


def _crowded_out(inked: InkedScale, variable: Variable) -> list[Landmark]:
    """The ticks that need their names and had no room for them, as marks to take arrows."""
    scale = inked.scale
    return [
        Landmark(scale.carrier, scale.labels[tick], scale.feet[[tick]])
        for tick in np.flatnonzero(~inked.printed).tolist()
        if scale.labels[tick] and _needs_its_name(variable, scale.values[tick])
    ]


def _marks_not_drawn(figure: Figure) -> list[str]:
    """Those of a user's marks that have no place on the chart."""
    if figure.chart.is_promised:
        return []
    drawn = {landmark.text for landmark in figure.drawing.landmarks}
    return [plain(mark.text) for mark in figure.chart.marks if mark.text not in drawn]


def _curves_not_named(figure: Figure, fields: Sequence[InkedField]) -> list[str]:
    lost = []
    for field in fields:
        for family in field:
            variable = figure.chart.variables[family.variable]
            for value, runs in family.labelled.items():
                if value not in family.printed and _needs_its_name(variable, value):
                    lost.append(plain(runs[0].label))
    return lost
