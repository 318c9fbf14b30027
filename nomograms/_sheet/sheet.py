"""A whole sheet, from a figure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.markup import plain
from nomograms._engine.engraving.drawing import Pivot
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol, scale_tag
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._engine.layout.plan import GUIDES, plan
from nomograms._engine.reading.working import Working
from nomograms._sheet import fields, panels
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.room import Room, around
from nomograms._sheet.scales import InkedScale, choose_sides, set_mark
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import line
from nomograms._sheet.worked_lines import draw_workings


@dataclass(frozen=True)
class Sheet:
    figure: Figure
    ink: Ink
    workings: Sequence[Working]
    scales: Sequence[InkedScale]
    families: Sequence[fields.InkedFamily]
    unplaced: Sequence[str]  # names that found no room


def compose(
    figure: Figure,
    workings: Sequence[Working] | None = None,
    lang: str = "en",
    heading: str = "Example",
) -> Sheet:
    """The sheet with the chart's own examples, or else with `workings`; none leaves it blank."""
    chart, page, drawing = figure.chart, figure.page, figure.drawing
    if workings is None:
        workings = [figure.work(example) for example in figure.examples]
    ink = Ink(page.paper, plain(chart.title))
    panels.draw_header(ink, page, chart, lang)
    # Heads may rise beside the formula, and the last numbers reach down to the rule.
    area = page.figure._replace(
        bottom=page.figure.bottom - 1.7 * page.zoom, top=page.figure.top + 5 * page.zoom
    )
    room = Room(area, page.zoom)
    room.boxes = np.array([label.box.grown(page.zoom) for label in ink.labels])
    scales = choose_sides(drawing, room)
    _draw_carriers(ink, figure, scales, room)
    axes = [scale.line for scale in drawing.scales if len(scale.line) == 2]
    families = [
        fields.InkedFamily(f, variable, room, axes)
        for f in drawing.fields
        for variable in f.variables
    ]
    unplaced = _letter(ink, figure, scales, families, room, lang)
    ink.shapes += draw_workings(workings, room)
    ink.labels += room.labels

    panels.draw_frame(ink, page.frame, page.zoom)
    panels.draw_rules(ink, page)
    draw_sketch(ink, chart.sketch, page.sketch, page.zoom)
    given = list(workings[0].given if workings else chart.inputs)
    moves = workings[0].moves if workings else plan(drawing.roles, drawing.alignments, given)
    panels.draw_key(ink, figure, moves, given, lang)
    panels.draw_example(ink, figure, workings, heading, lang)
    panels.draw_foot(ink, figure)
    ink.labels = [label for label in ink.labels if label.runs]
    return Sheet(figure, ink, workings, scales, families, unplaced)


def _pivot_feet(pivot: Pivot, every: float) -> Array:
    start, stop = pivot.line
    return np.asarray(start + (stop - start) * np.arange(0, 1, every / abs(stop - start)))


def _draw_carriers(ink: Ink, figure: Figure, scales: Sequence[InkedScale], room: Room) -> None:
    drawing, zoom = figure.drawing, room.zoom
    for field in drawing.fields:
        for name, guide, axis in drawing.alignments:
            if name == field.carrier and guide in GUIDES:
                axes = [_pivot_feet(p, 6 * zoom) for p in drawing.pivots if p.carrier == axis]
                axes += [s.feet[s.ranks < 2] for s in drawing.scales if s.carrier == axis]
                ink.shapes.append(fields.guides(field, figure.reader.guide(guide), axes[0], zoom))
        ink.shapes += fields.strokes(field, zoom)
        room.curves.add(curve.points for curve in field.curves)
    for pivot in drawing.pivots:
        lines = [pivot.line]
        if figure.chart.graduated_pivots:
            feet = _pivot_feet(pivot, 2.0)
            normal = -1j * (feet[1] - feet[0]) / 2
            lines += [
                segment(at, at + normal * zoom * (1.0 if i % 5 else 1.8))
                for i, at in enumerate(feet)
            ]
        ink.shapes.append(Stroke(lines, 0.16 * zoom**0.7))
        room.lines.add(lines)
    for scale in scales:
        ink.shapes += scale.strokes()
        room.lines.add([scale.scale.line, *scale.ticks])


def _letter(
    ink: Ink,
    figure: Figure,
    scales: Sequence[InkedScale],
    families: Sequence[fields.InkedFamily],
    room: Room,
    lang: str,
) -> list[str]:
    """Set the chart's own labels, the most needed first. Return the names left out."""
    variables, zoom = figure.chart.variables, room.zoom
    for inked in scales:
        inked.set_numbers(room)
    # Each family, with the other one of its field.
    pairs = [(family, families[index ^ 1]) for index, family in enumerate(families)]
    for which in (0, 1):
        for family, other in pairs:
            family.number_ends(which, other)
    for family in families:
        family.number_the_rest()
    unplaced = []
    ink.shapes += [family.leaders() for family in families]
    for pivot in figure.drawing.pivots:
        ends = sorted(pivot.line, key=lambda end: (-round(end.imag, 3), end.real))
        spots = [
            spot for a, b in (ends, ends[::-1]) for spot in around(a, a - b, (1.2 * zoom, 3 * zoom))
        ]
        if not room.place([line(pivot_symbol(pivot.carrier), 9.5 * zoom)], spots, over_curves=True):
            unplaced.append(pivot.carrier)
        if figure.chart.graduated_pivots:
            feet = _pivot_feet(pivot, 20.0)
            normal = -1j * (pivot.line[1] - pivot.line[0]) / abs(pivot.line[1] - pivot.line[0])
            for index, foot in enumerate(feet):
                number = line(str(10 * index), SMALLEST_PT * max(zoom, 1), "italic")
                room.place([number], [(foot + 2.4 * zoom * normal, normal)])
    for inked in scales:
        scale = inked.scale
        variable = variables[scale.variable]
        tag = scale_tag(figure.drawing.roles, scale.carrier, scale.variable)
        if not inked.set_head(
            room, replace(variable, symbol=variable.symbol + tag), lang, figure.drawing.scales
        ):
            unplaced.append(scale.variable)
    unplaced += [
        f.variable for f, other in pairs if not f.set_head(variables[f.variable], lang, other)
    ]
    for landmark in figure.drawing.landmarks:
        own = [scale for scale in scales if scale.scale.carrier == landmark.carrier]
        shapes = set_mark(landmark, own[0], room) if own else fields.set_border(landmark, room)
        ink.shapes += shapes or []
        unplaced += [] if shapes else [plain(landmark.text)]
    return unplaced
