"""Putting a chosen layout on the page.

The cost cannot tell a figure from its mirror images, so the way round is settled here: lines are
laid from the left, and values rise upwards. A horizontal chart then gets a quarter turn, and the
figure is stretched over its box. Each carrier has a single 3×3 matrix by now.
"""

from collections.abc import Mapping

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.layout.carriers import Carrier, project
from nomograms._engine.layout.page import Box, Page
from nomograms._engine.layout.plan import advances, chain, plan
from nomograms._engine.layout.skeleton import Matrices, Skeleton

_OUTLINE_POINTS = 41
_QUARTER_TURN = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]])  # clockwise: up becomes right
_MOST_OVERRUN_MM = 7.0  # past the box of the scales; any more leaves no room for a number
_RESULT_VOTE = 1.1  # which breaks a tie


def fit(skeleton: Skeleton, placed: Matrices, domain: Domain, box: Box) -> Matrices:
    """From matrices that place the carriers in the skeleton's plane, those for the page."""
    outlines = {
        name: project(placed[name], carrier.outline(domain, _OUTLINE_POINTS))
        for name, carrier in skeleton.carriers.items()
    }
    x_sign = -1.0 if _needs_mirroring(skeleton, domain.chart, outlines) else 1.0
    y_sign = -1.0 if _is_upside_down(skeleton, placed, domain) else 1.0
    turn = np.diag([x_sign, y_sign, 1.0])
    if domain.chart.horizontal:
        turn = _QUARTER_TURN @ turn
    points = np.concatenate(list(outlines.values()))
    stretch = _stretch(turn[:2, :2] @ np.array([points.real, points.imag]), box)
    return {name: stretch @ turn @ matrix for name, matrix in placed.items()}


def squeeze_onto(page: Page, points: Array) -> Array | None:
    """The matrix that brings back each side at which points run too far out; None if none does."""
    # Left, bottom, right and top, each measured outwards.
    outwards = np.array([-1, -1, 1, 1])
    xy = np.array([points.real, points.imag])
    extent = outwards * np.concatenate([xy.min(axis=1), xy.max(axis=1)])
    usual = outwards * page.scales
    most = np.minimum(usual + _MOST_OVERRUN_MM * page.zoom, outwards * page.bounds)
    is_out = extent > most
    if not is_out.any():
        return None
    return _stretch(xy, Box(*outwards * np.where(is_out, usual, extent)))


def keeps_directions(skeleton: Skeleton, fitted: Matrices, domain: Domain) -> bool:
    """Whether each variable that is given a direction has scales, all of which run that way."""
    if domain.chart.horizontal:
        fitted = {name: _QUARTER_TURN.T @ matrix for name, matrix in fitted.items()}
    return set(_directions(skeleton, fitted, domain)) == set(domain.chart.directions.items())


def _needs_mirroring(skeleton: Skeleton, chart: Chart, outlines: Mapping[str, Array]) -> bool:
    if not skeleton.alignments or not skeleton.may_mirror(chart):
        return False
    x_of = {name: outline.real.mean() for name, outline in outlines.items()}
    lines = chain(plan(skeleton.roles, skeleton.alignments, chart.inputs))
    rightwards = advances(lines, x_of).sum().round(9)
    if rightwards == 0:  # as with a single line: then the carriers stand as they were declared
        first, last = skeleton.alignments[0][0], skeleton.alignments[-1][-1]
        rightwards = x_of[last] - x_of[first]
    return bool(rightwards < 0)


def _is_upside_down(skeleton: Skeleton, placed: Matrices, domain: Domain) -> bool:
    """By a vote of the scales that are given a direction, or else of all.

    They vote by number and not by length, so that no change of proportions turns them over.
    """
    chart = domain.chart
    votes = [way * chart.directions[name] for name, way in _directions(skeleton, placed, domain)]
    if not votes:
        for name, carrier in skeleton.carriers.items():
            if carrier.kind == "scale":
                variable = carrier.first_variable
                rise = _rise(carrier, variable, placed[name], domain)
                way = np.sign(np.round(rise, 6))  # a level scale abstains
                votes.append(way * _RESULT_VOTE if variable in chart.results else way)
    return bool(sum(votes) < -1e-6)


def _directions(skeleton: Skeleton, placed: Matrices, domain: Domain) -> list[tuple[str, float]]:
    """For each scale that is given a direction: its variable, and 1 if it rises or −1 if not."""
    directions = []
    for name, variable in skeleton.scales_of(domain.chart.directions):
        rise = _rise(skeleton.carriers[name], variable, placed[name], domain)
        directions.append((variable, float(np.sign(rise))))
    return directions


def _rise(scale: Carrier, variable: str, matrix: Array, domain: Domain) -> float:
    """How far the greatest value on a scale lies above the least."""
    ends = {**domain.chart.fixed, variable: np.array(domain.ranges[variable])}
    least, greatest = project(matrix, scale.loci[variable](ends))
    return float((greatest - least).imag)


def _stretch(points: Array, box: Box) -> Array:
    """The matrix that makes points, of shape (2, points), just fill a box."""
    extent = np.ptp(points, axis=1)
    middle = points.min(axis=1) + extent / 2
    # A lone double scale has no width to stretch.
    scale = np.array([box.width, box.height]) / np.where(extent > 1e-9, extent, 1)
    shift = np.array([box.centre.real, box.centre.imag]) - scale * middle
    return np.array([[scale[0], 0, shift[0]], [0, scale[1], shift[1]], [0, 0, 1]])
