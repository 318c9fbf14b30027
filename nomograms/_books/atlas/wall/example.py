"""The example on a wall sheet's plates: its lines, its values, and the bands that carry them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._books.atlas.wall.blocks import Block, disc, tag
from nomograms._books.atlas.wall.words import ink_of
from nomograms._engine.arrays import Array
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.plan import GUIDES
from nomograms._engine.reading.working import Working
from nomograms._routes.following import Done
from nomograms._routes.passage import Passage, first_of
from nomograms._routes.route import Read
from nomograms._routes.wording import Wording
from nomograms._sheet.ink import Part, Shape, Stroke, circle, segment, shift_beside
from nomograms._sheet.room import Room
from nomograms._sheet.segments import Segments
from nomograms._sheet.worked_lines import badge_centres, between_labels

# Lengths are in millimetres as on A4.
_TAG_PT, _DISC_PT = 10.0, 10.0
_NEAR, _FAR = (2.5, 4, 6, 8, 10), (13, 16, 20, 25, 31, 38, 46, 55)
_TAG_WAYS = np.exp(
    1j * np.radians([0, 180, 30, 150, -30, -150, 55, 125, -55, -125, 75, 105, -75, -105])
)


class Value(NamedTuple):
    """A number of the example, at its point on a plate."""

    name: str
    variable: str  # the plate's name for it
    plate: str
    at: complex
    text: str  # with its symbol and unit
    step: int  # that found it; 0 if it was given
    is_read: bool  # at this point
    is_in_field: bool
    part: Part


class Line(NamedTuple):
    plate: str
    ends: tuple[complex, complex]
    step: str
    part: Part


class Example(NamedTuple):
    values: list[Value]
    lines: list[Line]


def example_on_plates(wording: Wording, passage: Passage | None) -> Example:
    """Of a trial, only the last turn is drawn."""
    example = Example([], [])
    if not passage:
        return example
    log = [done for done in passage.log if done.section.number and not done.is_borrowed]
    last_turns = {(done.section.number, done.part): done for done in log}
    finders: dict[str, Done] = {}
    for done in log:
        finders |= dict.fromkeys(done.found, done)
        if not (isinstance(done.part, Read) and done.plate == done.part.plate):
            continue
        if last_turns[done.section.number, done.part] is done:
            example.lines.extend(_lines(wording, done))
            for value in _values(wording, done, finders):
                if not any(
                    v.text == value.text and abs(v.at - value.at) < 1 for v in example.values
                ):
                    example.values.append(value)
    return example


def _lines(wording: Wording, done: Done) -> list[Line]:
    assert done.reading
    points = {carrier: complex(point[0]) for carrier, point in done.reading.points.items()}
    segments = Working({}, {}, {}, list(done.reading.moves), points, {}).segments()
    step = done.section.number
    return [Line(done.plate, ends, step, ink_of(wording.route, int(step))) for ends in segments]


def _values(wording: Wording, done: Done, finders: Mapping[str, Done]) -> Iterator[Value]:
    """Those of one reading. `finders` has what last found each name."""
    assert done.reading
    assert isinstance(done.part, Read)
    roles, numbers = (
        wording.book.figure(done.plate).drawing.roles,
        first_of(done.given | done.found),
    )
    names = done.part.sources | {theirs: name for name, theirs in done.part.targets.items()}
    carriers = [end for move in done.reading.moves for ends in move.lines for end in ends]
    carriers += [move.target for move in done.reading.moves]
    for carrier, variable in product(dict.fromkeys(carriers), names):
        if carrier in GUIDES or variable not in roles[carrier].variables:
            continue
        name = names[variable]
        finder = finders.get(name)
        step = int(finder.section.number) if finder else 0
        yield Value(
            name=name,
            variable=variable,
            plate=done.plate,
            at=complex(done.reading.points[carrier][0]),
            text=wording.equality(name, numbers[name], zeros=bool(finder and finder.plate)),
            step=step,
            is_read=variable not in done.part.sources,
            is_in_field=roles[carrier].kind == "field",
            part=ink_of(wording.route, step),
        )


def draw_example(example: Example, plate: str, room: Room) -> list[Shape]:
    """Its lines break at the plate's lettering, and its tags hide no scale, curve or number."""
    zoom, lettering = room.zoom, room.boxes
    lines = _layings([line for line in example.lines if line.plate == plate])
    values = [value for value in example.values if value.plate == plate]
    rings = {point: line.part for line in lines for point in line.ends}
    rings |= {value.at: value.part for value in values}

    def broken(start: complex, stop: complex, pen: float, part: Part) -> Stroke:
        return Stroke(between_labels(start, stop, lettering, 0.3 * zoom), pen * zoom, part=part)

    shapes: list[Shape] = [broken(*line.ends, 0.55, line.part) for line in lines]
    for point, part in rings.items():
        shapes.append(Stroke([circle(point, 1.1 * zoom)], 0.35 * zoom, part=part))
    in_the_way = Segments(segment(*line.ends) for line in lines)
    tags: list[Shape] = []
    for value in sorted(values, key=lambda value: not value.is_read):
        for block, box in _tags(value, room):
            if room.is_free(box, clearance=0.5) and not in_the_way.touch(box.grown(0.7 * zoom)):
                tags += _set(block, box, room)
                shapes.append(broken(value.at, box.centre, 0.15, value.part))
                in_the_way.add([segment(value.at, box.centre)])
                break
    for line in lines:
        tags += _set_disc(line, lines, np.array(list(rings)), room)
    return shapes + tags


def _tags(value: Value, room: Room) -> Iterator[tuple[Block, Box]]:
    """Tags and their places, the best first. Beside a scale, the last resort is a bare number.

    A value that finds no place is still printed in its step.
    """
    zoom = room.zoom
    number = value.text.rpartition("=")[2].strip().partition("\u00a0")[0]
    choices: list[tuple[str, Sequence[float]]] = [(value.text, (*_NEAR, *_FAR))]
    if not value.is_in_field:
        choices = [(value.text, (*_NEAR, *_FAR[:4])), (number, (*_NEAR, *_FAR[:2]))]
    for words, distances in choices:
        block = tag(words, _TAG_PT * zoom, value.part, is_filled=value.step > 0)
        box = Box(0, -block.height, block.width, 0)
        for distance, way in product(distances, _TAG_WAYS):
            yield block, box.moved(shift_beside(box, value.at + distance * zoom * way, way))


def _set(block: Block, box: Box, room: Room) -> Sequence[Shape]:
    placed = block.moved(complex(box.left, box.top))
    room.take(placed.labels)
    room.reserve([box])
    return placed.shapes


def _layings(lines: Sequence[Line]) -> list[Line]:
    """Without those that only lay the ruler where it has lain."""
    laid: list[Line] = []
    for line in lines:
        if not any(np.allclose(line.ends, earlier.ends, atol=0.5) for earlier in laid):
            laid.append(line)
    return laid


def _set_disc(line: Line, lines: Sequence[Line], points: Array, room: Room) -> Sequence[Shape]:
    block = disc(line.step, _DISC_PT * room.zoom, line.part)
    others = Segments(segment(*other.ends) for other in lines if other.ends != line.ends)
    box = Box(0, -block.height, block.width, 0)
    centres = badge_centres(*line.ends, others, points, room.zoom)
    for over_curves, centre in product((False, True), centres):
        there = box.moved(centre - box.centre)
        if room.is_free(there, over_curves=over_curves):
            return _set(block, there, room)
    return []
