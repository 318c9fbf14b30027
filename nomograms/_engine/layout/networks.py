"""Networks: fields whose points are carried level to an upright.

A network's coordinates are (share, height, 1). The share runs from 0 at its left edge to 1 at its
right, and the height is the value of the upright's term. So the network takes the modulus and base
of its upright, and all that the search chooses is its width and the side on which it stands.
"""

from collections import Counter
from typing import Any

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import Domain, is_logarithmic, spread
from nomograms._engine.chart.steps import Network
from nomograms._engine.chart.terms import Term, log, term, uniform
from nomograms._engine.layout.carriers import (
    REACH_MARGIN,
    Carrier,
    Locus,
    scale_or_field,
    stack,
)
from nomograms._engine.layout.plan import ACROSS, UP
from nomograms._engine.layout.skeleton import Matrices, matrices
from nomograms._engine.layout.uprights import Extent, Upright, Uprights

_GAP = 0.07  # between a network and its upright, as a share of the network's width
_SHARED_GAP = 0.2  # the same where the upright, with its numbers, stands between two
_AXIS_DROP = 0.55  # of a level axis below the middle of the upright, as a share of its length
# A variable runs across evenly if that makes its curves no steeper than this, against by ratio.
_GENTLER = 0.72


class Networks:
    """Adds networks to the skeleton of some uprights, and remembers which share an upright."""

    def __init__(self, uprights: Uprights) -> None:
        self._uprights = uprights
        self._domain, self._skeleton = uprights.domain, uprights.skeleton
        self._count_beside: Counter[str] = Counter()
        self._width_genes: dict[str, int | None] = {}  # by upright; None for a width of 1

    def add_awaited(self) -> None:
        """Give each new upright of a term of two variables the network that leads to it."""
        awaiting = self._uprights.awaiting_networks
        while awaiting:
            height = awaiting.pop(0)
            self.add_beside(self._uprights.line_for(height), height)

    def add_beside(self, line: str, height: Term) -> None:
        """A network whose first variable runs across. With only that one, it is a single curve."""
        variables = self._uprights.variables_of(height)
        across = height.across or _way_across(self._domain, height)
        ends = spread(self._domain.ranges[variables[0]], np.array([0.0, 1.0]))
        at_left, at_right = across.evaluate({variables[0]: ends})
        extent = self._uprights.extent(line)
        carrier = scale_or_field(
            self._domain,
            variables,
            _locus(across, (at_left, at_right), height),
            in_reach=lambda coordinates: _is_level_with(extent, coordinates),
        )
        self._attach(carrier, line)

    def add_with_axes(self, step: Network) -> None:
        """Two families of curves, read level on an upright and plumb on an axis below them."""
        x, across, y, up = term(step.x), term(step.across), term(step.y), term(step.up)
        line = self._uprights.line_for(up)
        self._uprights.place_freely(line)
        extent, axis_span = self._uprights.extent(line), self._uprights.span_of(across)

        def in_reach(coordinates: Array) -> Any:
            is_over_axis = abs(coordinates[0] - 0.5) <= 0.5 + REACH_MARGIN
            return _is_level_with(extent, coordinates) & is_over_axis

        variables, locus = self._uprights.variables_of(y), _locus(x, axis_span, y)
        network = self._attach(
            scale_or_field(self._domain, variables, locus, step.where, in_reach), line
        )
        self._add_axis(network, line, across, axis_span)

    def _attach(self, carrier: Carrier, line: str) -> str:
        """Add a network to the skeleton, beside the upright `line`, and return its name."""
        name = self._skeleton.add_carrier(carrier)
        self._skeleton.alignments.append((name, ACROSS, line))
        self._count_beside[line] += 1
        is_first = self._count_beside[line] == 1
        if is_first:
            is_whole_chart = len(self._skeleton.alignments) == len(self._domain.chart.steps) == 1
            self._width_genes[line] = None if is_whole_chart else self._skeleton.add_gene("length")
        width_gene = self._width_genes[line]
        # A second network on an upright faces the first, so that the two cannot overlap.
        side = 1.0 if is_first else -1.0

        def rule(genes: Array, placed: Matrices) -> None:
            upright = Upright.of(placed[line])
            # Negative for a network to the left of its upright.
            width = side if width_gene is None else side * genes[:, width_gene] / 2
            gap = _GAP if self._count_beside[line] == 1 else _SHARED_GAP
            left_edge = upright.x + np.where(width > 0, gap * width, (1 + gap) * width)
            placed[name] = matrices(
                len(genes),
                (np.abs(width), 0, left_edge),
                (0, upright.modulus, upright.base),
                (0, 0, 1),
            )

        self._skeleton.rules.append(rule)
        return name

    def _add_axis(self, network: str, line: str, across: Term, span: Range) -> None:
        """A level scale under a network, which takes its width."""
        (variable,) = self._uprights.variables_of(across)

        def locus(values: Values) -> Array:
            return stack(_share(across, span, values), 0, 1)

        axis = self._skeleton.add_carrier(Carrier("scale", {variable: locus}))
        self._skeleton.alignments.append((network, UP, axis))
        extent = self._uprights.extent(line)
        height = extent.middle - _AXIS_DROP * extent.width

        def rule(genes: Array, placed: Matrices) -> None:
            upright = Upright.of(placed[line])
            placed[axis] = placed[network].copy()
            placed[axis][:, 1, 2] = upright.base + upright.modulus * height

        self._skeleton.rules.append(rule)


def _share(across: Term, edges: Range, values: Values) -> Any:
    """How far across a network the values lie. `across` has the values `edges` at its sides."""
    at_left, at_right = edges
    return (across.evaluate(values) - at_left) / (at_right - at_left)


def _locus(across: Term, edges: Range, height: Term) -> Locus:
    return lambda values: stack(_share(across, edges, values), height.evaluate(values), 1)


def _is_level_with(upright: Extent, coordinates: Array) -> Any:
    return abs(coordinates[1] - upright.middle) <= (0.5 + REACH_MARGIN) * upright.width


def _way_across(domain: Domain, height: Term) -> Term:
    """How a network's first variable runs across: by ratio, unless its curves then rear up."""
    running, family = height.free(domain.chart.fixed)
    span = domain.ranges[running]
    if not is_logarithmic(span):
        return uniform(running)
    shares = np.linspace(0, 1, 17)
    five_curves = spread(domain.ranges[family], shares[::4, None])

    def steepest_rise(values: Array) -> float:
        heights = height.evaluate({**domain.chart.fixed, running: values, family: five_curves})
        return float(np.nan_to_num(np.abs(np.diff(heights))).max())

    by_ratio = steepest_rise(spread(span, shares))
    evenly = steepest_rise(np.linspace(*span, len(shares)))
    return uniform(running) if evenly < _GENTLER * by_ratio else log(running)
