"""A whole sheet, from a figure."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.engraving.drawing import Landmark, Pivot
from nomograms._engine.figure import Figure
from nomograms._engine.layout.captions import pivot_symbol, scale_tag
from nomograms._engine.layout.page import SMALLEST_PT
from nomograms._engine.layout.plan import GUIDES, plan
from nomograms._engine.reading.working import Working
from nomograms._sheet import card, fields, panels, poster
from nomograms._sheet.colours import INKS
from nomograms._sheet.curve_numbers import number_field
from nomograms._sheet.families import InkedFamily, inked_families
from nomograms._sheet.ink import Fill, Ink, Numbered, Part, Stroke, circle, segment
from nomograms._sheet.room import Room, Segments, around
from nomograms._sheet.scales import InkedScale, choose_sides, set_mark
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import line
from nomograms._sheet.worked_lines import draw_workings

_COLUMN_MM = 6.5  # from a scale to the middle of its numbers


@dataclass(frozen=True)
class Sheet:
    figure: Figure
    ink: Ink
    workings: Sequence[Working]
    scales: Sequence[InkedScale]
    fields: Sequence[tuple[InkedFamily, InkedFamily]]  # the solid family and the dotted
    framed: Collection[Numbered]  # scales' numbers among curves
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
    ink = Ink(page.paper, plain(chart.title), colours={} if figure.style == "engraved" else INKS)
    is_poster = figure.style == "poster"
    if page.paper.is_card:
        card.draw_heading(ink, figure, lang)
    elif is_poster:
        poster.draw_header(ink, page, chart, lang)
    else:
        panels.draw_header(ink, page, chart, lang)
    # Heads may rise beside the formula, and the last numbers reach down to the rule.
    area = page.figure._replace(
        bottom=page.figure.bottom - 1.7 * page.zoom,
        top=page.figure.top + 5 * page.zoom * (not page.paper.is_card),
    )
    if is_poster:
        area = area._replace(top=min(area.top, poster.band_of(page).bottom - page.zoom))
    room = Room(area, page.zoom, page.numerals)
    room.boxes = np.array([label.box.grown(page.zoom) for label in ink.labels])
    scales = choose_sides(drawing, room)
    if is_poster:
        ink.shapes += [poster.ribbon(own, _part(figure, own), page.zoom) for own in scales]
    _draw_guides(ink, figure)
    under_scales = len(ink.shapes)
    _draw_carriers(ink, figure, scales, room)
    choices = [name for name, variable in chart.variables.items() if variable.choices]
    pairs = inked_families(drawing.fields, room, choices)
    framed = _number_scales(ink, figure, scales, room)
    _number_fields(ink, figure, pairs, workings, room)
    for inked in scales:  # a curve's leader may have come near a number
        _frame_numbers(ink, inked, _part(figure, inked), framed, room)
    ink.shapes[under_scales:under_scales] = [s for p in pairs for f in p for s in f.strokes()]
    unplaced = _name(ink, figure, scales, pairs, room, lang)
    ink.shapes += draw_workings(workings, room)
    ink.labels += room.labels

    given = list(workings[0].given if workings else chart.inputs)
    moves = workings[0].moves if workings else plan(drawing.roles, drawing.alignments, given)
    if page.paper.is_card:
        card.draw_words(ink, figure, workings, moves, given, _legend(figure, pairs, lang), lang)
    elif is_poster:
        key = panels.key_rows(figure, moves, given, "", lang)
        families = [family for pair in pairs for family in pair]
        poster.draw_panel(ink, figure, key, families, workings, heading, lang)
        panels.draw_foot(ink, figure, lang)
    else:
        panels.draw_frame(ink, page.frame, page.zoom)
        panels.draw_rules(ink, page)
        draw_sketch(ink, chart.sketch, page.sketch, page.zoom)
        panels.draw_key(ink, figure, moves, given, partial(_legend, figure, pairs), lang)
        panels.draw_example(ink, figure, workings, heading, lang)
        panels.draw_foot(ink, figure, lang)
    ink.labels = [label for label in ink.labels if label.runs]
    return Sheet(figure, ink, workings, scales, pairs, framed, unplaced)


def _pivot_feet(pivot: Pivot, every: float) -> Array:
    start, stop = pivot.line
    return np.asarray(start + (stop - start) * np.arange(0, 1, every / abs(stop - start)))


def _as(shapes: Iterable[Stroke | Fill], part: Part) -> list[Stroke | Fill]:
    return [replace(shape, part=part) for shape in shapes]


def _mark_labels(room: Room, first: int, part: Part) -> None:
    room.labels[first:] = [replace(label, part=part) for label in room.labels[first:]]


def _part(figure: Figure, inked: InkedScale) -> Part:
    return "result scale" if inked.scale.variable in figure.chart.results else ""


def _legend(figure: Figure, pairs: Sequence[tuple[InkedFamily, InkedFamily]], lang: str) -> str:
    """The key's sentence on which family is which."""
    if not pairs:
        return ""
    say = Language(lang)
    solid, dotted = (
        say(" and ").join(
            dict.fromkeys(figure.chart.variables[own.variable].symbol for own in side)
        )
        for side in zip(*pairs, strict=True)
    )
    return say("Solid curves (bold): {}. Dotted (italic): {}.", solid, dotted)


def _draw_guides(ink: Ink, figure: Figure) -> None:
    drawing, zoom = figure.drawing, figure.page.zoom
    for name, guide, axis in drawing.alignments:
        if guide in GUIDES:
            lines = [c.points for own in drawing.fields if own.carrier == name for c in own.curves]
            lines += [scale.line for scale in drawing.scales if scale.carrier == name]
            axes = [_pivot_feet(p, 6 * zoom) for p in drawing.pivots if p.carrier == axis]
            axes += [s.feet[s.ranks < 2] for s in drawing.scales if s.carrier == axis]
            direction = figure.reader.guide(guide)
            ink.shapes.append(fields.guides(np.concatenate(lines), direction, axes[0], zoom))


def _draw_carriers(ink: Ink, figure: Figure, scales: Sequence[InkedScale], room: Room) -> None:
    drawing, zoom = figure.drawing, room.zoom
    room.curves.add(curve.points for field in drawing.fields for curve in field.curves)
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
        ink.shapes += _as(scale.strokes(), _part(figure, scale))
        room.lines.add([scale.scale.line, *scale.ticks])
        if drawing.fields:
            reach = scale.scale.feet + _COLUMN_MM * zoom * room.numerals * scale.normals
            room.columns.add([reach, *np.stack([scale.scale.feet, reach], 1)])


def _number_scales(
    ink: Ink, figure: Figure, scales: Sequence[InkedScale], room: Room
) -> set[Numbered]:
    """Return the numbers that stand in frames."""
    framed: set[Numbered] = set()
    for inked in scales:
        first, part = len(room.labels), _part(figure, inked)
        variable = figure.chart.variables[inked.scale.variable]
        inked.set_numbers(room, bool(variable.words or variable.choices))
        _mark_labels(room, first, part)
        _frame_numbers(ink, inked, part, framed, room)
    return framed


def _frame_numbers(
    ink: Ink, inked: InkedScale, part: Part, framed: set[Numbered], room: Room
) -> None:
    """Frame those of a scale's numbers that stand among curves, and add them to `framed`."""
    for label in room.labels:
        if (
            label.numbers
            and label.numbers[:2] == (inked.scale.carrier, inked.scale.variable)
            and label.numbers not in framed
            and room.curves.touch(label.box.grown(4 * room.zoom))
        ):
            tick = inked.ticks[np.searchsorted(inked.scale.values, label.numbers.value)]
            if frame := fields.framed(label, tick, room):
                ink.shapes += _as(frame, part)
                room.boxes = np.vstack([room.boxes, label.box.grown(0.5 * room.zoom)])
                framed.add(label.numbers)


def _number_fields(
    ink: Ink,
    figure: Figure,
    pairs: Sequence[tuple[InkedFamily, InkedFamily]],
    workings: Sequence[Working],
    room: Room,
) -> None:
    drawing = figure.drawing
    spared = Segments(landmark.points for landmark in drawing.landmarks)
    spared.add(circle(at, 1.2 * room.zoom) for own in workings for at in own.points.values())
    spared.add(segment(*ends) for own in workings for ends in own.segments())
    scales = [scale.line for scale in drawing.scales]
    symbols = {name: variable.symbol for name, variable in figure.chart.variables.items()}
    for pair in pairs:
        ink.shapes += number_field(pair, room, scales, spared, symbols)


def _name(
    ink: Ink,
    figure: Figure,
    scales: Sequence[InkedScale],
    pairs: Sequence[tuple[InkedFamily, InkedFamily]],
    room: Room,
    lang: str,
) -> list[str]:
    """Set the names, the most needed first. Return those that are left out."""
    variables, zoom = figure.chart.variables, room.zoom
    unplaced = []
    for pivot in figure.drawing.pivots:
        ends = sorted(pivot.line, key=lambda end: (-round(end.imag, 3), end.real))
        spots = [
            spot for a, b in (ends, ends[::-1]) for spot in around(a, a - b, (1.2 * zoom, 3 * zoom))
        ]
        if not room.place(
            [line(pivot_symbol(pivot.carrier), 9.5 * zoom * room.numerals)], spots, over_curves=True
        ):
            unplaced.append(pivot.carrier)
        if figure.chart.graduated_pivots:
            feet = _pivot_feet(pivot, 20.0)
            normal = -1j * (pivot.line[1] - pivot.line[0]) / abs(pivot.line[1] - pivot.line[0])
            for index, foot in enumerate(feet):
                number = line(str(10 * index), SMALLEST_PT * max(zoom, 1), "italic")
                room.place([number], [(foot + 2.4 * zoom * normal, normal)])
    for inked in scales:
        scale, first = inked.scale, len(room.labels)
        variable = variables[scale.variable]
        tag = scale_tag(figure.drawing.roles, scale.carrier, scale.variable)
        if not inked.set_head(
            room, replace(variable, symbol=variable.symbol + tag), lang, figure.drawing.scales
        ):
            unplaced.append(scale.variable)
        _mark_labels(room, first, _part(figure, inked))
    # At either end of a scale, a family's name would be taken for the scale's.
    for scale in figure.drawing.scales if pairs else ():
        for end, inner in (scale.feet[[0, 1]], scale.feet[[-1, -2]]):
            room.columns.add([segment(end, end + 12 * zoom * (end - inner) / abs(end - inner))])
    for family, other in (own for pair in pairs for own in (pair, pair[::-1])):
        sample = fields.set_head(family, other, variables[family.variable], room, lang)
        ink.shapes += sample
        unplaced += [] if sample else [family.variable]
    crowded = [mark for inked in scales for mark in _crowded_out(figure, inked)]
    say = Language(lang if figure.chart.is_promised else "en")  # a user's marks stay as typed
    named = [replace(mark, text=say(mark.text)) for mark in figure.drawing.landmarks]
    for landmark in (*crowded, *named):
        own = [scale for scale in scales if scale.scale.carrier == landmark.carrier]
        width = 11 if figure.page.paper.is_card else 26  # of a mark's name
        shapes = (
            set_mark(landmark, own[0], room, width) if own else fields.set_border(landmark, room)
        )
        ink.shapes += shapes or []
        unplaced += [] if shapes else [plain(landmark.text)]
    return unplaced + _lost_names(figure, pairs)


def _crowded_out(figure: Figure, inked: InkedScale) -> Iterator[Landmark]:
    """A choice or a named tick cannot be found by counting, so it takes an arrow instead."""
    scale, variable = inked.scale, figure.chart.variables[inked.scale.variable]
    for index in np.flatnonzero(~inked.printed).tolist():
        if variable.choices or variable.word_for(scale.values[index]):
            yield Landmark(scale.carrier, scale.labels[index], scale.feet[[index]])


def _lost_names(figure: Figure, pairs: Sequence[tuple[InkedFamily, InkedFamily]]) -> list[str]:
    """The user's marks that have no place, and choices whose curves have no name."""
    chart = figure.chart
    drawn = {landmark.text for landmark in figure.drawing.landmarks}
    lost = [m.text for m in chart.marks if m.text not in drawn and not chart.is_promised]
    for family in (family for pair in pairs for family in pair):
        variable = chart.variables[family.variable]
        lost += [
            runs[0].label
            for value, runs in family.runs.items()
            if value not in family.printed and (variable.choices or variable.word_for(value))
        ]
    return list(map(plain, lost))
