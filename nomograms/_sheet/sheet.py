"""A whole sheet, from a figure: its heading, then the chart, then the panels around it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from nomograms._engine.chart.markup import plain
from nomograms._engine.figure import Figure
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.working import Working
from nomograms._sheet import card, panels, poster
from nomograms._sheet.bands import shade_bands
from nomograms._sheet.blanks import explain_blanks
from nomograms._sheet.colours import INKS
from nomograms._sheet.curve_numbers import number_field
from nomograms._sheet.curve_numbers.site import Site
from nomograms._sheet.families import InkedField, inked_fields
from nomograms._sheet.guides import guide_lines
from nomograms._sheet.ink import Ink, Label, Numbered, Part, Shape, circle, in_group, segment
from nomograms._sheet.names import set_names
from nomograms._sheet.pivots import pivot_stroke
from nomograms._sheet.room import Room
from nomograms._sheet.rows import RowLettering, draw_sums
from nomograms._sheet.scales import InkedScale, inked_scales
from nomograms._sheet.segments import Segments
from nomograms._sheet.sentences import Lesson, Script
from nomograms._sheet.worked_lines import draw_workings
from nomograms._sheet.zones import Zones
from nomograms._support.errors import InputError


@dataclass(frozen=True)
class Sheet:
    figure: Figure
    ink: Ink
    workings: Sequence[Working]
    scales: Sequence[InkedScale]
    fields: Sequence[InkedField]
    framed: Collection[Numbered]  # scales' numbers among curves
    unplaced: Sequence[str]  # names that found no room


def compose(
    figure: Figure,
    workings: Sequence[Working] | None = None,
    lang: str = "en",
    heading: str = "Example",
    script: Script | None = None,
) -> Sheet:
    """The sheet with the chart's own examples, or else with `workings`; none leaves it blank."""
    if workings is None:
        workings = [figure.work(example) for example in figure.examples]
    if figure.page.paper.is_card:
        draw_header, draw_panels = card.draw_header, card.draw_panels
    elif figure.style == "poster":
        draw_header, draw_panels = poster.draw_header, poster.draw_panels
    else:
        draw_header, draw_panels = panels.draw_header, panels.draw_panels

    colours = {} if figure.style == "engraved" else INKS
    ink = Ink(figure.page.paper, plain(figure.chart.title), colours=colours)
    draw_header(ink, figure, lang)
    ink.gather("title")
    if isinstance(figure, PointsFigure):
        sheet = _with_rows(ink, figure, workings, lang)
    else:
        draw_example = partial(draw_workings, workings, names=script.badges if script else ())
        parts: dict[str, Part] = dict.fromkeys(figure.chart.results, "result scale")
        sheet = with_chart(ink, figure, workings, lang, parts, draw_example)
    draw_panels(ink, Lesson(figure, workings, sheet.fields, heading, script), lang)
    ink.gather("panels")
    ink.labels = [label for label in ink.labels if label.runs]
    return sheet


def with_chart(
    ink: Ink,
    figure: Figure,
    workings: Sequence[Working],
    lang: str,
    parts: Mapping[str, Part],
    draw_example: Callable[[Room], list[Shape]],
) -> Sheet:
    """Letter the chart, the most needed labels first, and add it to `ink`.

    `parts` gives the scales of some variables an ink. The example takes the room that is left.
    """
    chart, drawing = figure.chart, figure.drawing
    room = _room_for_chart(figure, ink.labels)
    scales = inked_scales(drawing, room, parts)
    with_choices = [name for name, variable in chart.variables.items() if variable.choices]
    fields = inked_fields(drawing.fields, room, with_choices)

    carriers = _draw_carriers(figure, scales, room)
    zones = Zones(scales, chart.variables, room)
    kept_in_sight = _kept_in_sight(figure, workings)
    frames_and_arrows = _set_numbers(figure, scales, fields, kept_in_sight, room)
    samples_and_arrows = set_names(figure, scales, fields, room, lang)
    room.gather("names")
    zone_arrows = zones.set_names()
    explain_blanks(chart, fields, room, kept_in_sight, lang)
    room.gather("names")
    room.main_curves = [family.labelled_lines for field in fields for family in field]
    worked_lines = in_group("example", draw_example(room))
    room.gather("example")

    # From the paper up. A curve's pen is known only now, as it is heavy if it got a number.
    if figure.style == "poster":
        ink.shapes += [poster.ribbon(inked, room.zoom) for inked in scales]
    ink.shapes += guide_lines(figure, room.boxes)
    ink.gather("background")
    for field in fields:
        ink.shapes += [*field.solid.strokes(), *field.dotted.strokes()]
        ink.gather(f"field {field.solid.carrier}\ncurves")
    ink.shapes += [*zones.shapes(), *carriers, *in_group("leaders and frames", frames_and_arrows)]
    ink.shapes += [*in_group("names", samples_and_arrows + zone_arrows), *worked_lines]
    ink.labels += room.labels

    framed = {number for inked in scales for number in inked.framed}
    return Sheet(figure, ink, workings, scales, fields, framed, room.unplaced)


def _with_rows(ink: Ink, figure: PointsFigure, workings: Sequence[Working], lang: str) -> Sheet:
    room = _room_for_chart(figure, ink.labels)
    rows = RowLettering(figure, room, lang)
    room.gather("names")
    zones = Zones(rows.scales, figure.chart.variables, room)
    zone_arrows = zones.set_names()
    ink.shapes += [*in_group("background", rows.background()), *zones.shapes()]
    ink.shapes += in_group("names", rows.shapes + zone_arrows)
    ink.shapes += in_group("example", draw_sums(figure, workings, room))
    room.gather("example")
    ink.labels += [replace(label, backed=False) for label in room.labels]
    return Sheet(figure, ink, workings, rows.scales, (), (), room.unplaced)


def _room_for_chart(figure: Figure, header: Sequence[Label]) -> Room:
    """Heads may rise beside the formula, and the last numbers reach down to the rule."""
    page = figure.page
    top = page.figure.top
    if not page.paper.is_card:
        top += 5 * page.zoom
    if figure.style == "poster":
        top = min(top, poster.band_of(page).bottom - page.zoom)
    area = page.figure._replace(bottom=page.figure.bottom - 1.7 * page.zoom, top=top)
    room = Room(area, page.zoom, page.numerals)
    room.reserve(label.box.grown(page.zoom) for label in header)
    return room


def _draw_carriers(figure: Figure, scales: Sequence[InkedScale], room: Room) -> list[Shape]:
    """Tell `room` of every line of the chart, and return the pivots and the scales."""
    drawing = figure.drawing
    room.curves.add(curve.points for field in drawing.fields for curve in field.curves)
    shapes: list[Shape] = []
    for pivot in drawing.pivots:
        stroke = pivot_stroke(pivot, room.zoom, is_graduated=figure.chart.graduated_pivots)
        shapes += in_group(f"pivot {pivot.carrier}", [stroke])
        room.lines.add(stroke.lines)
    for inked in scales:
        shapes += [*shade_bands(inked), *inked.strokes()]
        room.lines.add(inked.lines)
        if drawing.fields:
            room.columns.add(inked.column())
    return shapes


def _kept_in_sight(figure: Figure, workings: Sequence[Working]) -> Segments:
    """The borders and the worked lines."""
    lines = [landmark.points for landmark in figure.drawing.landmarks]
    for working in workings:
        lines += [circle(point, 1.2 * figure.page.zoom) for point in working.points.values()]
        lines += [segment(*ends) for ends in working.segments()]
    return Segments(lines)


def _set_numbers(
    figure: Figure,
    scales: Sequence[InkedScale],
    fields: Sequence[InkedField],
    kept_in_sight: Segments,
    room: Room,
) -> list[Shape]:
    """Number the scales, then the curves. Return the numbers' frames and arrows."""
    variables = figure.chart.variables
    shapes: list[Shape] = []
    # Where scales meet, the number ∞ has the first claim.
    for inked in sorted(scales, key=lambda inked: inked.scale.labels[-1] != "∞"):
        variable = variables[inked.scale.variable]
        if fields and variable.unit.text == "%" and inked.borders_on(room.curves):
            inked.sign = "\u00a0%"
        inked.set_numbers(room, are_names=bool(variable.words or variable.choices))
        shapes += inked.frame_numbers(room)

    scale_lines = [inked.scale.line for inked in scales]
    symbols = {name: variable.symbol for name, variable in variables.items()}
    for field in fields:
        usual = _usual_points(figure, field.solid.carrier)
        shapes += number_field(Site(field, room, scale_lines, kept_in_sight, usual), symbols)
        room.gather(f"field {field.solid.carrier}\nnumbers")

    for inked in scales:  # a curve's leader may have come near a number
        shapes += inked.frame_numbers(room)
    return shapes


def _usual_points(figure: Figure, carrier: str) -> list[complex]:
    """Where ordinary points fall in a field: about those of the chart's examples, drawn or not."""
    points = []
    for example in figure.examples:
        with suppress(InputError, KeyError):  # it misses a scale, or has no use for this field
            points.append(figure.work(example).points[carrier])
    return points
