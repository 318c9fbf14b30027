"""The sketch on a calculation sheet: a section to scale, with its sizes and its bars.

Other members get their procedure's sketch, with a value beside each symbol that has one.
"""

from cmath import exp, pi
from collections.abc import Mapping
from math import cos
from typing import NamedTuple

from nomograms._concrete.shared.sketches import bars, box, closed, dimension, ring
from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

_SIZE = 10.0  # of a section's longer side, as in the sketches of the plates
_COVER, _GAP = 3.5, 2.5  # in cm, to the surface of the bars and between them
_CONCRETE = 0.92


class Member(NamedTuple):
    """In cm."""

    values: Mapping[str, float]
    labels: Mapping[str, str]  # "$b$ = 300 mm"
    diameters: Mapping[str, list[float]]  # of each bar, for As and Asc where they are known
    is_all_round: bool  # As lies on every face


def labelled(sketch: Sketch, labels: Mapping[str, str]) -> Sketch:
    """`labels` are by symbol."""

    def with_value(note: Note) -> Note:
        # A longer note must clear the witness lines of its dimension.
        aside = 0.3 * note.towards / (abs(note.towards) or 1)
        return Note(labels[note.text], note.at + aside, note.towards)

    return tuple(
        with_value(shape) if isinstance(shape, Note) and shape.text in labels else shape
        for shape in sketch
    )


def section(member: Member, *, is_gabled: bool, is_octagon: bool) -> Sketch:
    """Empty if the values describe no section with its main steel."""
    values = member.values
    if "As" in values and ("r" in values or "Dc" in values):
        return _Round(member, 8 if is_octagon else 64).sketch()
    if "As" in values and "b" in values and ("d" in values or "h" in values):
        return _Straight(member, is_gabled).sketch()
    return ()


def _leader(start: complex, stop: complex, text: str) -> Sketch:
    return Line((start, stop), "thin"), Note(text, stop, 1)


class _Round:
    def __init__(self, member: Member, sides: int) -> None:
        self._member, self._sides = member, sides
        values = member.values
        self._core = values.get("Dc", 0.0) / 2
        self._radius = values.get("r") or values.get("D", 0.0) / 2 or self._core + _COVER
        self._scale = _SIZE / 2 / self._radius

    def sketch(self) -> Sketch:
        values, labels, scale = self._member.values, self._member.labels, self._scale
        left, outline = -_SIZE / 2, ring(0, _SIZE / 2 / cos(pi / self._sides), self._sides)
        shapes: Sketch = (Area(outline, _CONCRETE), closed(*outline))
        if values.get("ri"):
            hole = ring(0, scale * values["ri"])
            shapes += (Area(hole, 1.0), closed(*hole))
        if self._core:
            shapes += (closed(*ring(0, scale * self._core)),)
            shapes += dimension(-scale * self._core, scale * self._core, -5.8j, labels["Dc"])
        if "r" in values:
            shapes += dimension(left + 0.5j * _SIZE, left, -1.0, labels["r"])
        if "D" in values:
            shapes += dimension(left + 0.5j * _SIZE, left - 0.5j * _SIZE, -1.0, labels["D"])
        for name, level in (("rs", -0.5), ("ri", -2.6)):
            if values.get(name):
                end = scale * values[name] * exp(0.28j * level)
                shapes += (Arrow(0, end), *_leader(end, complex(6.2, end.imag), labels[name]))
        return shapes + self._steel()

    def _steel(self) -> Sketch:
        member, scale = self._member, self._scale
        inside = self._core - 1.5 if self._core else self._radius - _COVER - 1
        radius = scale * member.values.get("rs", inside)
        diameters = member.diameters.get("As", [])
        shapes: Sketch = () if diameters else (closed(*ring(0, radius))._replace(style="axis"),)
        for index, diameter in enumerate(diameters):
            at = radius * exp(1j * (0.6 + 2 * pi * index / len(diameters)))
            shapes += bars([at], scale * diameter / 2)
        start = radius * exp(0.6j)
        return shapes + _leader(start, complex(6.2, start.imag), member.labels["As"])


class _Straight:
    """A rectangle, a T or a gable. Its top is at y = 0, and its middle at x = 0."""

    def __init__(self, member: Member, is_gabled: bool) -> None:
        values = member.values
        self._member, self._is_gabled = member, is_gabled
        self._cover = values.get("dc", _COVER + 1)
        self._height = values.get("h") or values["d"] + min(_COVER + 1.5, values["d"] / 4)
        self._depth = values.get("d", self._height - self._cover)
        self._is_tee = "t" in values and not is_gabled
        self._web = values.get("bw", min(values["b"], self._depth / 2) if self._is_tee else 0.0)
        self._web = self._web or values["b"]
        self._scale = _SIZE / max(self._height, values["b"] / 2)

    def _at(self, x: float, depth: float) -> complex:
        return self._scale * complex(x, -depth)

    def _outline(self) -> tuple[complex, ...]:
        values, at = self._member.values, self._at
        flange, web, t = values["b"] / 2, self._web / 2, values.get("t", 0.0)
        right = [at(0 if self._is_gabled else flange, 0), at(flange, t), at(web, t)]
        right.append(at(web, self._height))
        return (*right, *(-point.conjugate() for point in reversed(right)))

    def sketch(self) -> Sketch:
        values, labels, at = self._member.values, self._member.labels, self._at
        left, outline = -values["b"] / 2, self._outline()
        shapes: Sketch = (Area(outline, _CONCRETE), closed(*outline))
        shapes += dimension(at(left, 0), at(-left, 0), 0.9j, labels["b"])
        name = "d" if "d" in values else "h"
        shapes += dimension(at(left, 0), at(left, values[name]), -0.9, labels[name])
        if "t" in values:
            shapes += dimension(at(-left, 0), at(-left, values["t"]), 0.9, labels["t"])
        if "bw" in values:
            ends = (at(side * self._web / 2, self._height) for side in (-1, 1))
            shapes += dimension(next(ends), next(ends), -0.9j, labels["bw"])
        if self._member.is_all_round:
            return shapes + self._all_round()
        shapes += self._row("As", self._depth)
        return shapes + (self._row("Asc", self._cover) if values.get("Asc") else ())

    def _note(self, name: str, x: float, depth: float) -> Sketch:
        """Beside the section, and clear of a flange and its size."""
        values, start = self._member.values, self._at(x, depth)
        stop = self._at(self._web / 2, depth) + 1.2
        if "t" in values:
            stop = complex(stop.real, min(stop.imag, -self._scale * values["t"] - 1.6))
        return _leader(start, stop, self._member.labels[name])

    def _row(self, name: str, depth: float) -> Sketch:
        """In two layers if they do not fit in one. An area alone is drawn as a band."""
        diameters = sorted(self._member.diameters.get(name, []), reverse=True)
        reach = max(self._web / 2 - _COVER - max(diameters, default=2.0) / 2, self._web / 4)
        if not diameters:
            centre, half = self._at(0, depth).imag, self._scale * reach
            band = Area(box(-half, centre - 0.08, half, centre + 0.08), 0.0)
            return band, *self._note(name, reach, depth)
        gap = max(diameters[0], _GAP)
        needed = sum(diameters) + gap * (len(diameters) - 1) + 2 * _COVER
        layers = [(depth, diameters)]
        if needed > self._web + 1e-6 and len(diameters) > 3:
            rise, half = (gap + diameters[0]) / 2, (len(diameters) + 1) // 2
            rise *= 1 if name == "As" else -1
            layers = [(depth + rise, diameters[:half]), (depth - rise, diameters[half:])]
        shapes: Sketch = ()
        for level, layer in layers:
            for place, diameter in zip(_places(layer), layer, strict=True):
                shapes += bars([self._at(place * reach, level)], self._scale * diameter / 2)
        return shapes + self._note(name, reach, layers[0][0])

    def _all_round(self) -> Sketch:
        diameters, cover = self._member.diameters.get("As", []), self._cover
        x, top, bottom = self._web / 2 - cover, cover, self._height - cover
        note = self._note("As", x, bottom)
        if len(diameters) < 4 or len(diameters) % 2:
            corners = self._at(-x, top), self._at(x, top), self._at(x, bottom), self._at(-x, bottom)
            return closed(*corners)._replace(style="axis"), *note
        gaps = len(diameters) // 2
        across = min(max(round(gaps * 2 * x / (2 * x + bottom - top)), 1), gaps - 1)
        half = [self._at(x * (2 * i / across - 1), top) for i in range(across)]
        down = gaps - across
        half += [self._at(x, top + (bottom - top) * i / down) for i in range(down)]
        centres = [*half, *(self._at(0, self._height) - point for point in half)]
        return *bars(centres, self._scale * max(diameters) / 2), *note


def _places(diameters: list[float]) -> list[float]:
    """From -1 to 1, for falling sizes: the thickest outside, and an odd one in the middle."""
    count = len(diameters)
    even = [2 * index / (count - 1) - 1 for index in range(count)] if count > 1 else [0.0]
    places = sorted(even, key=lambda place: -round(abs(place), 9))
    thickest = diameters.count(diameters[0])
    if thickest % 2 and count % 2:
        places.insert(thickest - 1, places.pop())
    return places
