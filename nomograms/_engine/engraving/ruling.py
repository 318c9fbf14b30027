"""Which curves a family may have, and which of them are numbered.

The family is graduated as a scale is, for the place where it is widest. Elsewhere a coarser step
may be needed, so every round way to cut each interval between numbers is listed too. `thinning.py`
then picks among those cuts, place by place.
"""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.notation import Notation
from nomograms._engine.chart.numerals import grouped, number_text, power_text
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.family import Family
from nomograms._engine.engraving.graduation import graduate, graduate_at, whole_only
from nomograms._engine.engraving.named_ticks import at_choices, at_named_ticks, named_values
from nomograms._engine.engraving.ticks import FINE, MIDDLE, MINOR, Division, Spacing, round_steps

MOST_CURVES_BETWEEN_NUMBERS = 25
_FINER_AT_BENDS = 5


class Ruling(NamedTuple):
    divisions: list[Division]  # every curve that may be drawn, rising
    # For each interval between numbers, the ways to cut it, from the finest to not at all.
    # A cut is an array of indices into `divisions`, the interval's two ends included.
    cuts: list[list[Array]]
    # The most parts that each interval usually has. Any finer cut is only for a sharp bend.
    usual_parts: list[int]


def rule(family: Family, arcs: ArcTable, spacing: Spacing) -> Ruling:
    """A family's ruling, with its values in the chart's own unit."""
    chart = family.domain.chart
    variable = chart.variables[family.variable]
    is_discrete = not chart.is_promised and (variable.whole or bool(variable.choices))

    spacing = spacing._replace(notation=variable.unit.notation)
    curves = _graduated(family, arcs, spacing)
    if is_discrete and not variable.choices:
        curves = whole_only(curves, arcs, spacing)
    curves = _near_valid_region(family, curves)
    curves = _with_numbers(curves, [0, len(curves) - 1])
    if family.variable not in chart.ticks:
        curves = _with_numbers(curves, _breaks(curves))
    if not (variable.choices or variable.words):
        curves = _easy_to_read(_countable(curves))

    ruled = ruling(curves, _FINER_AT_BENDS if spacing.follows_bends else 1, spacing.notation)
    if is_discrete:
        ruled = _only_existing(ruled, variable.exists)
    divisions = [
        Division(shown * family.unit, rank, variable.label_in_notation(shown, label))
        for shown, rank, label in ruled.divisions
    ]
    return ruled._replace(divisions=divisions)


def _graduated(family: Family, arcs: ArcTable, spacing: Spacing) -> list[Division]:
    chart = family.domain.chart
    variable = chart.variables[family.variable]
    if variable.choices:
        return at_choices(variable)
    if values := named_values(variable, chart.ticks.get(family.variable, ())):
        return at_named_ticks(variable, values, arcs, spacing)
    if family.variable in chart.ticks:
        labelled = [value / family.unit for value in chart.ticks[family.variable]]
        # The finest step that fits is taken, and on a large sheet that would grey the field.
        wider = spacing._replace(least=max(spacing.least, 0.38 * spacing.best))
        return graduate_at(labelled, arcs, wider)
    return graduate(arcs, spacing)


def _near_valid_region(family: Family, curves: list[Division]) -> list[Division]:
    """One curve past the valid region bounds it, and any more would stand alone."""
    values = family.unit * np.array([curve.value for curve in curves])
    valid = np.flatnonzero(family.inside(values[:, None], family.tracks(201)).any(axis=1))
    if not len(valid):
        return curves
    return curves[max(valid[0] - 1, 0) : valid[-1] + 2]


def _numbered_indices(curves: Sequence[Division]) -> list[int]:
    return [index for index, curve in enumerate(curves) if curve.label]


def _numbered(curve: Division) -> Division:
    return curve if curve.label else Division(curve.value, MINOR, number_text(curve.value, 10))


def _with_numbers(curves: Sequence[Division], indices: Sequence[int]) -> list[Division]:
    curves = list(curves)
    for index in indices:
        curves[index] = _numbered(curves[index])
    return curves


def _breaks(curves: Sequence[Division]) -> list[int]:
    """Where else a number is needed: at a change of step, and in a long, odd row at an end."""
    steps = np.diff([curve.value for curve in curves])
    step_changes = np.abs(np.diff(steps)) > 1e-5 * steps[1:]
    breaks = [int(index) + 1 for index in np.flatnonzero(step_changes)]
    last = len(curves) - 1
    for low, high in pairwise(sorted({*_numbered_indices(curves), *breaks})):
        # An odd number of cells cannot be halved, which leaves thinning few cuts to choose from.
        is_long_and_odd = high - low > 5 and (high - low) % 2 == 1
        if is_long_and_odd and (low == 0 or high == last):
            rounder = [index for index in range(low + 2, high - 1) if curves[index].rank == MIDDLE]
            breaks += rounder[:1] if low == 0 else rounder[-1:]
    return breaks


def _countable(curves: Sequence[Division]) -> list[Division]:
    """In a row of too many curves to count, the roundest near the middle is numbered."""
    curves = list(curves)
    rows = list(pairwise(_numbered_indices(curves)))
    while rows:
        low, high = rows.pop()
        if high - low > MOST_CURVES_BETWEEN_NUMBERS:
            roundest = _roundest_between(curves, low, high)
            curves[roundest] = _numbered(curves[roundest])
            rows += [(low, roundest), (roundest, high)]
    return curves


def _roundest_between(curves: Sequence[Division], low: int, high: int) -> int:
    """The index of the curve with the fewest figures; of several, the nearest to the middle."""

    def figures_and_distance(index: int) -> tuple[int, float]:
        digits = Decimal(f"{curves[index].value:.10g}").normalize().as_tuple().digits
        return len(digits), abs(index - (low + high) / 2)

    return min(range(low + 1, high), key=figures_and_distance)


def _easy_to_read(curves: Sequence[Division]) -> list[Division]:
    """Long numbers in groups of three, or as powers of ten if they reach a million and shrink."""
    long = [curve for curve in curves if curve.label and abs(curve.value) >= 1e4]
    labels = [grouped(curve.label) for curve in long]
    if any(abs(curve.value) >= 1e6 for curve in long):
        powers = [power_text(Decimal(f"{curve.value:.10g}")) for curve in long]
        if len("".join(powers)) < len("".join(labels)):
            labels = powers
    relabelled = dict(zip(long, labels, strict=True))
    return [curve._replace(label=relabelled.get(curve, curve.label)) for curve in curves]


def ruling(
    graduation: Sequence[Division], finer: float = 1, notation: Notation | None = None
) -> Ruling:
    """From the finest divisions of a family, whose first and last are numbered.

    The curves of a coarse cut need not be among those of the finest, as with halves and fifths.
    For bends, there are cuts up to so many times `finer` than the graduation.
    """
    divisions = [graduation[0]]
    cuts, usual_parts = [], []
    for first, last in pairwise(_numbered_indices(graduation)):
        values = [division.value for division in graduation[first : last + 1]]
        low, high = Decimal(f"{values[0]:.12g}"), Decimal(f"{values[-1]:.12g}")
        step = float(np.median(np.diff(values)))
        usual = _round_counts(low, high, step, notation)
        usual_parts.append(usual[0])
        for_bends = _round_counts(low, high, step / finer, notation)
        counts = [n for n in for_bends if usual[0] < n <= MOST_CURVES_BETWEEN_NUMBERS] + usual
        # The curves of each cut, and of all together, as shares of the way through the interval.
        shares_by_cut = [[part / count for part in range(count + 1)] for count in counts]
        shares = sorted(set(chain.from_iterable(shares_by_cut)))
        index_of_first = len(divisions) - 1
        cuts.append([index_of_first + np.searchsorted(shares, cut) for cut in shares_by_cut])
        for share in shares[1:-1]:
            value = float(f"{values[0] + share * float(high - low):.12g}")
            # In a long row of curves the middle one stands out, to count by.
            stands_out = share == 0.5 and usual[0] > 5
            divisions.append(Division(value, MIDDLE if stands_out else FINE))
        divisions.append(graduation[last])
    return Ruling(divisions, cuts, usual_parts)


def _round_counts(
    low: Decimal, high: Decimal, finest_step: float, notation: Notation | None
) -> list[int]:
    """Into how many equal parts an interval can be cut at round values or in half, most first."""
    width = high - low
    counts = {1}
    if notation:
        cuts = notation.cuts(float(low), float(high))
        counts.update(count for count in cuts if count <= 1.01 * float(width) / finest_step)
        return sorted(counts, reverse=True)
    for step in round_steps(least_power=math.floor(math.log10(finest_step)) - 1):
        if step > 0.99 * finest_step and low % step == high % step == 0:
            counts.add(int(width / step))
    is_five = width.normalize().as_tuple().digits == (5,)
    if is_five or any(count % 2 == 0 for count in counts):
        counts.add(2)
    return sorted(counts, reverse=True)


def _only_existing(ruled: Ruling, exists: Callable[[float], bool]) -> Ruling:
    """Without the cuts that need a curve at a value that does not exist."""
    may_stay = np.array([bool(curve.label) or exists(curve.value) for curve in ruled.divisions])
    cuts = []
    for cuts_of_interval in ruled.cuts:
        cuts.append([cut for cut in cuts_of_interval if may_stay[cut].all()])
    used = np.unique(np.concatenate(list(chain.from_iterable(cuts))))
    renumbered = []
    for cuts_of_interval in cuts:
        renumbered.append([np.searchsorted(used, cut) for cut in cuts_of_interval])
    return Ruling([ruled.divisions[index] for index in used], renumbered, ruled.usual_parts)
