"""One family of a field's curves on the sheet: its pen, its type, and the numbers that it has."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.engraving.drawing import Curve, End, Field
from nomograms._engine.engraving.ruling import MOST_CURVES_BETWEEN_NUMBERS
from nomograms._engine.layout.page import LABEL_PT, SMALLEST_PT
from nomograms._sheet.ink import Label, Numbered, Part, Stroke
from nomograms._sheet.room import Room, Segments
from nomograms._sheet.typeset import line

# The width of a numbered curve, of a middle one and of a fine one; and their dots and gaps.
_SOLID = ((0.22, ()), (0.11, ()), (0.07, ()))
_DOTTED = ((0.3, (0.45, 0.3)), (0.16, (0.25, 0.3)), (0.12, (0.2, 0.3)))
_ONE_EDGE_MM = 10.0


class Tip(NamedTuple):
    """An end of a curve, and the way it points."""

    value: float
    at: complex
    way: complex
    end: int  # 0 where the other variable is least
    kind: End


def _tip(curve: Curve, end: int) -> Tip:
    points = curve.points if end else curve.points[::-1]
    far = np.flatnonzero(np.abs(points - points[-1]) > 0.3)
    way = points[-1] - points[far[-1] if len(far) else 0]
    return Tip(curve.value, complex(points[-1]), complex(way / abs(way)), end, curve.ends[end])


class InkedFamily:
    """Solid curves have bold numbers, and dotted ones italic. A scale's are neither."""

    def __init__(self, field: Field, variable: str, is_dotted: bool, room: Room) -> None:
        self.carrier, self.variable, self.is_dotted = field.carrier, variable, is_dotted
        self._zoom, self._numerals = room.zoom, room.numerals
        self.part: Part = "dotted family" if is_dotted else "solid family"
        self.curves = [curve for curve in field.curves if curve.variable == variable]
        self.outermost = (self.curves[0].value, self.curves[-1].value)
        # The curves that deserve a number, the most needed first.
        self.runs: dict[float, list[Curve]] = {}
        for curve in sorted(self.curves, key=lambda c: (c.value not in self.outermost, c.rank)):
            if curve.label:
                self.runs.setdefault(curve.value, []).append(curve)
        self.clear_numbers()

    def clear_numbers(self) -> None:
        self.printed: dict[float, list[complex]] = {}  # the centres of each curve's numbers
        self.ties: dict[float, list[Array]] = {}  # what leads from a curve to its numbers
        self.rows: dict[tuple[int, End], list[Tip]] = {}  # the numbers that stand outside
        self.leaders: list[Array] = []

    def number(self, value: float) -> Label:
        size = max(0.93 * LABEL_PT * self._zoom * self._numerals, SMALLEST_PT)
        text = self.runs[value][0].label
        # A lone 1 in a break would pass for a piece of the curve.
        label = line("1.0" if text == "1" else text, size, "italic" if self.is_dotted else "bold")
        return replace(label, part=self.part, numbers=Numbered(self.carrier, self.variable, value))

    def stroke(self, lines: Sequence[Array], grade: int = 0) -> Stroke:
        width, dots = (_DOTTED if self.is_dotted else _SOLID)[grade]
        weight = self._zoom**0.7
        if grade == 0:  # a numbered curve keeps pace with its numbers
            weight *= self._numerals**2
        return Stroke(lines, width * weight, tuple(dot * weight for dot in dots), part=self.part)

    def strokes(self) -> list[Stroke]:
        """Only a curve that has its number is heavy."""
        grades = [0 if c.value in self.printed else 1 if c.rank < 3 else 2 for c in self.curves]
        lines: list[list[Array]] = [list(self.leaders), [], []]
        for curve, grade in zip(self.curves, grades, strict=True):
            lines[grade].append(curve.points)
        return [self.stroke(lines[grade], grade) for grade in (2, 1, 0)]

    @cached_property
    def tips(self) -> list[Tip]:
        """The ends of the curves at the field's edges."""
        every = (_tip(curve, end) for curve in self.curves for end in (0, 1))
        return [tip for tip in every if tip.kind != "thinned"]

    def lines(self, values: Collection[float]) -> Segments:
        return Segments(curve.points for curve in self.curves if curve.value in values)

    def uncountable(self, numbered: Collection[float]) -> Iterator[tuple[float, float]]:
        """Neighbouring numbers between which, somewhere, the curves do not keep one step."""
        values, row = np.unique([curve.value for curve in self.curves], return_inverse=True)
        reach = np.array([curve.along[[0, -1]] for curve in self.curves])
        is_cut = np.array([curve.ends for curve in self.curves]) == "cut"
        # Between two places where curves stop, the same ones are drawn.
        stops = np.unique(reach)
        places = (stops[1:] + stops[:-1]) / 2
        drawn, clipped = np.zeros((2, len(values), len(places)), bool)
        np.logical_or.at(drawn, row, (reach[:, :1] < places) & (places < reach[:, 1:]))
        beyond = is_cut[:, :1] & (places < reach[:, :1]) | is_cut[:, 1:] & (places > reach[:, 1:])
        np.logical_or.at(clipped, row, beyond)
        for low, high in pairwise(np.flatnonzero(np.isin(values, list(numbered)))):
            span = slice(low, high + 1)
            is_whole = ~(clipped[span] & ~drawn[span]).any(axis=0)
            for shown in {column.tobytes() for column in drawn[span].T[is_whole]}:
                steps = np.diff(values[span][np.frombuffer(shown, bool)])
                if len(steps) > MOST_CURVES_BETWEEN_NUMBERS or (
                    len(steps) > 1 and np.ptp(steps) > 1e-5 * steps.max()
                ):
                    yield values[low], values[high]
                    break


def inked_families(
    fields: Sequence[Field], room: Room, choices: Collection[str] = ()
) -> list[tuple[InkedFamily, InkedFamily]]:
    """The solid and the dotted family of each field. A variable keeps its pen on the sheet.

    The few curves of a variable with `choices` are solid.
    """
    pairs: list[tuple[InkedFamily, InkedFamily]] = []
    for field in fields:
        solid, dotted = field.variables
        before = {own.variable: own.is_dotted for pair in pairs for own in pair}
        is_ground = solid not in choices and (dotted in choices or _is_ruled(field, solid))
        if before.get(solid, not before.get(dotted, not is_ground)):
            solid, dotted = dotted, solid
        pairs.append(
            (InkedFamily(field, solid, False, room), InkedFamily(field, dotted, True, room))
        )
    return pairs


def _is_ruled(field: Field, variable: str) -> bool:
    """Whether a family is of parallel straight lines, the mere ground of the other's curves."""
    lines = [curve.points for curve in field.curves if curve.variable == variable]
    longest = max(lines, key=len)
    way = (longest[-1] - longest[0]) / abs(longest[-1] - longest[0])
    return all(np.ptp(cross(way, points)) < 0.01 for points in lines)


def clipped_edges(pair: Sequence[InkedFamily], zoom: float) -> list[list[tuple[InkedFamily, Tip]]]:
    """The edges at which the curves of both families are cut off, each with its tips."""
    tips = [(family, tip) for family in pair for tip in family.tips if tip.kind == "cut"]
    points = np.array([tip.at for _, tip in tips], complex)
    near = np.abs(points[:, None] - points) < _ONE_EDGE_MM * zoom**0.5
    edge = np.arange(len(tips))
    for neighbours in near:
        joined = edge[neighbours]
        edge[np.isin(edge, joined)] = joined.min()
    return [[tips[index] for index in np.flatnonzero(edge == own)] for own in np.unique(edge)]
