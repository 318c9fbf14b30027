"""What is drawn, in millimetres from the page's lower left corner. It is all that a reader sees."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Range, cross
from nomograms._engine.layout.plan import Alignment, Role

# A curve ends on the other family's outermost one, at an edge that clips both, or inside the field.
End: TypeAlias = Literal["rim", "cut", "thinned"]


@dataclass(frozen=True, eq=False)
class Scale:
    """A graduated line. `values`, `feet`, `ranks` and `labels` have an entry for each tick."""

    carrier: str  # the two sides of a double scale have the same one
    variable: str
    values: Array  # rising
    feet: Array  # where the ticks stand on the line
    ranks: Array  # 0 is the longest tick and 3 the shortest
    labels: tuple[str, ...]  # empty for an unlabelled tick
    line: Array  # two points for a straight scale
    # A count or a choice has only its own ticks. These undrawn ones stand for the judging eye.
    fractions: "Scale | None" = None
    # A result that is rounded has no numbers, but a value for each stretch from tick to tick.
    bands: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Curve:
    """One run of a field's curve. It has a vertex wherever it meets the other family."""

    variable: str
    value: float
    points: Array
    rank: int
    label: str
    along: Array  # the other variable at each point, rising
    ends: tuple[End, End]


@dataclass(frozen=True, eq=False)
class Field:
    carrier: str
    variables: tuple[str, str]
    curves: tuple[Curve, ...]

    def span(self, variable: str) -> Range:
        """The values of one family's outermost curves."""
        values = [curve.value for curve in self.curves if curve.variable == variable]
        return min(values), max(values)

    def has_curve(self, variable: str, values: Array, along: Array) -> Array:
        """Whether a curve is drawn for each value, at the place `along` it."""
        is_drawn = np.zeros(len(values), bool)
        for curve in self.curves:
            if curve.variable == variable:
                is_on_run = (along >= curve.along[0]) & (along <= curve.along[-1])
                is_drawn |= is_on_run & (np.abs(values - curve.value) <= 1e-9 * abs(curve.value))
        return is_drawn


@dataclass(frozen=True, eq=False)
class Pivot:
    carrier: str
    line: Array


@dataclass(frozen=True, eq=False)
class Landmark:
    """A named point on a scale, or a named curve in a field."""

    carrier: str
    text: str
    points: Array


@dataclass(frozen=True, eq=False)
class Drawing:
    scales: Sequence[Scale]
    fields: Sequence[Field]
    pivots: Sequence[Pivot]
    alignments: Sequence[Alignment]
    landmarks: Sequence[Landmark] = ()
    turned: bool = False  # by a quarter turn, so that "(across)" runs down the page

    @cached_property
    def roles(self) -> dict[str, Role]:
        """What each carrier is, for planning the moves."""
        roles = {pivot.carrier: Role("pivot") for pivot in self.pivots}
        roles |= {field.carrier: Role("field", field.variables) for field in self.fields}
        for scale in self.scales:
            sides = [side.variable for side in self.scales if side.carrier == scale.carrier]
            roles[scale.carrier] = Role("scale", tuple(sides))
        return roles

    def is_straight(self, carrier: str, variable: str) -> bool:
        """Whether every curve of a field's family is a straight line."""
        field = next(field for field in self.fields if field.carrier == carrier)
        for curve in field.curves:
            chord = curve.points[-1] - curve.points[0]
            if curve.variable == variable and np.ptp(cross(chord, curve.points)) > 0.1 * abs(chord):
                return False
        return True

    def extent(self, carrier: str) -> Range:
        """From left to right, of a field or a scale."""
        lines = [scale.line for scale in self.scales if scale.carrier == carrier]
        for field in self.fields:
            lines += [curve.points for curve in field.curves if field.carrier == carrier]
        across = np.concatenate(lines).real
        return float(across.min()), float(across.max())

    def vertices(self) -> Array:
        """Those of every line."""
        lines = [scale.line for scale in self.scales]
        lines += [pivot.line for pivot in self.pivots]
        lines += [curve.points for field in self.fields for curve in field.curves]
        lines += [landmark.points for landmark in self.landmarks]
        return np.concatenate(lines)

    def span(self, variable: str) -> Range:
        """The values that every scale or family of `variable` shows."""
        spans = [field.span(variable) for field in self.fields if variable in field.variables]
        for scale in self.scales:
            if scale.variable == variable:
                values = (scale.fractions or scale).values
                spans.append((values.min(), values.max()))
        lows, highs = zip(*spans, strict=True)
        return float(max(lows)), float(min(highs))
