"""The two families of a field's curves on the sheet: their pens, their type, and their numbers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, cross
from nomograms._engine.engraving.drawing import Curve, End, Field
from nomograms._engine.engraving.ruling import MOST_CURVES_BETWEEN_NUMBERS
from nomograms._engine.layout.page import LABEL_PT, SMALLEST_PT, Box
from nomograms._sheet.ink import Label, Numbered, Part, Stroke, pen_zoom
from nomograms._sheet.room import Room, Spot
from nomograms._sheet.segments import Segments
from nomograms._sheet.typeset import line

# By grade, a curve's width, and its dots and gaps.
_HEAVY, _MIDDLE, _FINE = range(3)
_SOLID_PENS = ((0.22, ()), (0.11, ()), (0.07, ()))
_DOTTED_PENS = ((0.3, (0.45, 0.3)), (0.16, (0.25, 0.3)), (0.12, (0.2, 0.3)))
_ONE_EDGE_MM = 10.0  # tips nearer than this lie on the same edge


class Tip(NamedTuple):
    """An end of a curve, and the way it points."""

    value: float
    at: complex
    way: complex
    end: int  # 0 where the other variable is least
    kind: End


def _tip(curve: Curve, end: int) -> Tip:
    towards_tip = curve.points if end else curve.points[::-1]
    at = towards_tip[-1]
    # The last vertices may lie too close together to show a direction.
    clear_of_tip = towards_tip[np.abs(towards_tip - at) > 0.3]
    way = at - (clear_of_tip[-1] if len(clear_of_tip) else towards_tip[0])
    return Tip(curve.value, complex(at), complex(way / abs(way)), end, curve.ends[end])


class InkedFamily:
    """Solid curves have bold numbers, and dotted ones italic. A scale's are neither.

    A curve is known by its value. Where it is clipped or thinned, it may be drawn in several runs.
    """

    def __init__(self, field: Field, variable: str, room: Room, *, is_dotted: bool) -> None:
        self.carrier, self.variable, self.is_dotted = field.carrier, variable, is_dotted
        self._zoom, self._numerals = room.zoom, room.numerals
        self.part: Part = "dotted family" if is_dotted else "solid family"
        self.curves = [curve for curve in field.curves if curve.variable == variable]
        self.outermost = (self.curves[0].value, self.curves[-1].value)
        # The runs of each curve that deserves a number, the most needed first.
        self.labelled: dict[float, list[Curve]] = {}
        by_need = sorted(self.curves, key=lambda run: (run.value not in self.outermost, run.rank))
        for run in by_need:
            if run.label:
                self.labelled.setdefault(run.value, []).append(run)
        self.clear_numbers()

    # Its lines

    @cached_property
    def tips(self) -> list[Tip]:
        """The ends of the curves at the field's edges."""
        tips = [_tip(curve, end) for curve in self.curves for end in (0, 1)]
        return [tip for tip in tips if tip.kind != "thinned"]

    def points_of(self, value: float) -> Array:
        return np.concatenate([run.points for run in self.labelled[value]])

    def longest_run(self, value: float) -> Array:
        return max((run.points for run in self.labelled[value]), key=len)

    @cached_property
    def labelled_lines(self) -> Segments:
        return Segments(run.points for runs in self.labelled.values() for run in runs)

    @cached_property
    def _value_of_segment(self) -> Array:
        """For each segment of `labelled_lines`."""
        runs = [run for runs in self.labelled.values() for run in runs]
        return np.repeat([run.value for run in runs], [len(run.points) - 1 for run in runs])

    def rival_touches(self, value: float, box: Box) -> bool:
        """Whether a labelled curve other than that of `value` meets `box`."""
        return bool((self._value_of_segment[self.labelled_lines.touching(box)] != value).any())

    def distance_to_rival(self, value: float, point: complex) -> float:
        """From a point to the nearest labelled curve other than that of `value`."""
        distances = self.labelled_lines.distances(point)
        return float(distances[self._value_of_segment != value].min(initial=np.inf))

    def stroke(self, lines: Sequence[Array], grade: int = _HEAVY) -> Stroke:
        width, dots = (_DOTTED_PENS if self.is_dotted else _SOLID_PENS)[grade]
        weight = pen_zoom(self._zoom)
        if grade == _HEAVY:  # a numbered curve keeps pace with its numbers
            weight *= self._numerals**2
        return Stroke(lines, width * weight, tuple(dot * weight for dot in dots), part=self.part)

    def strokes(self) -> list[Stroke]:
        """Only a curve that has its number is heavy."""
        lines: dict[int, list[Array]] = {_FINE: [], _MIDDLE: [], _HEAVY: list(self.leaders)}
        for curve in self.curves:
            if curve.value in self.printed:
                lines[_HEAVY].append(curve.points)
            else:
                lines[_MIDDLE if curve.rank < 3 else _FINE].append(curve.points)
        return [self.stroke(lines[grade], grade) for grade in lines]

    # Its numbers

    def clear_numbers(self) -> None:
        self.printed: dict[float, list[complex]] = {}  # the centres of each curve's numbers
        self.ties: dict[float, list[Array]] = {}  # what leads the eye from a curve to its numbers
        self.leaders: list[Array] = []  # those ties by which a curve runs on past its tip
        # The numbers beyond the tips, by the tips' end and kind: their centres, and the way out.
        self.edge_rows: dict[tuple[int, End], list[Spot]] = {}

    def number(self, value: float) -> Label:
        """At the origin."""
        size = max(0.93 * LABEL_PT * self._zoom * self._numerals, SMALLEST_PT)
        text = self.labelled[value][0].label
        # A lone 1 in a break would pass for a piece of the curve.
        label = line("1.0" if text == "1" else text, size, "italic" if self.is_dotted else "bold")
        return replace(label, part=self.part, numbers=Numbered(self.carrier, self.variable, value))

    def number_centres(self) -> list[complex]:
        return [centre for centres in self.printed.values() for centre in centres]

    def distance_to_number(self, value: float, points: Array | complex) -> Array:
        """From some points of a curve to the nearest of its numbers; vast if it has none."""
        centres = self.printed.get(value, [1e9])
        return np.asarray(np.abs(np.subtract.outer(points, centres)).min(axis=-1))

    def uncountable(self, numbered: Collection[float]) -> Iterator[tuple[float, float]]:
        """Neighbouring numbers between which, somewhere, the curves do not keep one step."""
        values, is_drawn, is_cut_off = self._stretches()
        for low, high in pairwise(np.flatnonzero(np.isin(values, list(numbered)))):
            between = slice(low, high + 1)
            # Nobody counts where an edge of the field has taken some of the curves.
            is_whole = ~is_cut_off[between].any(axis=0)
            patterns = set(map(tuple, is_drawn[between].T[is_whole].tolist()))
            if not all(_can_be_counted(values[between][list(shown)]) for shown in patterns):
                yield values[low], values[high]

    def _stretches(self) -> tuple[Array, Array, Array]:
        """The values; and by value and stretch, whether a curve is drawn, and whether cut off.

        A stretch is a range of the other variable in which no run starts or stops.
        """
        values = np.unique([run.value for run in self.curves])
        limits = np.unique([run.along[[0, -1]] for run in self.curves])
        middles = (limits[1:] + limits[:-1]) / 2
        is_drawn = np.zeros((len(values), len(middles)), bool)
        is_beyond_a_cut = np.zeros_like(is_drawn)
        for run in self.curves:
            row = np.searchsorted(values, run.value)
            start, stop = run.along[0], run.along[-1]
            is_drawn[row] |= (start < middles) & (middles < stop)
            if run.ends[0] == "cut":
                is_beyond_a_cut[row] |= middles < start
            if run.ends[1] == "cut":
                is_beyond_a_cut[row] |= middles > stop
        return values, is_drawn, is_beyond_a_cut & ~is_drawn


def _can_be_counted(values: Array) -> bool:
    """Whether curves are few enough, and at even steps."""
    steps = np.diff(values)
    if len(steps) > MOST_CURVES_BETWEEN_NUMBERS:
        return False
    return len(steps) <= 1 or bool(np.ptp(steps) <= 1e-5 * steps.max())


class InkedField(NamedTuple):
    solid: InkedFamily
    dotted: InkedFamily

    def crossing(self, family: InkedFamily) -> InkedFamily:
        """The other one."""
        return self.dotted if family is self.solid else self.solid

    def clipped_edges(self, zoom: float) -> list[dict[InkedFamily, list[Tip]]]:
        """The edges at which the curves are cut off, each with both families' tips on it."""
        cut = [(family, tip) for family in self for tip in family.tips if tip.kind == "cut"]
        points = np.array([tip.at for _, tip in cut], complex)
        are_neighbours = np.abs(points[:, None] - points) < _ONE_EDGE_MM * zoom**0.5
        # Each tip starts as an edge of its own, and the edges of a tip's neighbours merge.
        edge_of_tip = np.arange(len(cut))
        for neighbours in are_neighbours:
            merging = edge_of_tip[neighbours]
            edge_of_tip[np.isin(edge_of_tip, merging)] = merging.min()

        edges: dict[int, dict[InkedFamily, list[Tip]]] = {}
        for (family, tip), edge in zip(cut, edge_of_tip.tolist(), strict=True):
            edges.setdefault(edge, {self.solid: [], self.dotted: []})[family].append(tip)
        return list(edges.values())


def inked_fields(
    fields: Sequence[Field], room: Room, with_choices: Collection[str]
) -> list[InkedField]:
    """A variable keeps its pen from one field of the sheet to the next."""
    is_dotted: dict[str, bool] = {}
    inked = []
    for field in fields:
        first, second = field.variables
        if first in is_dotted:
            dots_first = is_dotted[first]
        elif second in is_dotted:
            dots_first = not is_dotted[second]
        else:
            dots_first = _is_first_the_ground(field, with_choices)
        solid, dotted = (second, first) if dots_first else (first, second)
        is_dotted |= {solid: False, dotted: True}
        inked.append(
            InkedField(
                InkedFamily(field, solid, room, is_dotted=False),
                InkedFamily(field, dotted, room, is_dotted=True),
            )
        )
    return inked


def _is_first_the_ground(field: Field, with_choices: Collection[str]) -> bool:
    """Whether the first family is the mere ground of the second.

    The few curves of a variable with choices never are. Parallel straight lines are.
    """
    first, second = field.variables
    if first in with_choices:
        return False
    if second in with_choices:
        return True
    lines = [curve.points for curve in field.curves if curve.variable == first]
    longest = max(lines, key=len)
    way = (longest[-1] - longest[0]) / abs(longest[-1] - longest[0])
    return all(np.ptp(cross(way, points)) < 0.01 for points in lines)
