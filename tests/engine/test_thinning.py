"""Thinning, on level lines whose distances can be read from their heights."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nomograms._engine.engraving.ruling import ruling
from nomograms._engine.engraving.thinning import thinned
from nomograms._engine.engraving.ticks import Division

BLOCKS, CELLS = 6, 2  # along the curves, and in each block


def ruled(numbers, parts):
    finest = [
        Division(float(value), 3 if index else 1, "" if index else f"{low:g}")
        for low, high in pairwise(numbers)
        for index, value in enumerate(np.linspace(low, high, parts + 1)[:-1])
    ]
    return ruling([*finest, Division(numbers[-1], 1, f"{numbers[-1]:g}")])


def fan(family, height, widening, per_cell):
    """Nearly level lines, at `height(value)` on the left and `widening` times that on the right."""
    values = np.array([division.value for division in family.divisions])
    along = np.linspace(0, 1, BLOCKS * CELLS * per_cell + 1)
    points = 1e6 * along + 1j * height(values)[:, None] * (1 + (widening - 1) * along)
    numbered = np.arange(BLOCKS + 1) * CELLS * per_cell
    return values, points, thinned(points, family, np.ones(points.shape, bool), per_cell, numbered)


@settings(max_examples=60)
@given(
    gaps=st.lists(st.floats(0.4, 12), min_size=3, max_size=3),
    parts=st.sampled_from([2, 5, 10, 20]),
    widening=st.floats(1, 8),
    per_cell=st.integers(1, 3),
)
def test_curves_lie_a_millimetre_apart_and_cut_each_block_evenly(gaps, parts, widening, per_cell):
    numbers, heights = [1, 2, 3, 4], np.cumsum([0, *gaps])
    values, points, shown = fan(
        ruled(numbers, parts), lambda v: np.interp(v, numbers, heights), widening, per_cell
    )
    for column, rows in enumerate((shown[:, 1:] & shown[:, :-1]).T):
        assert np.diff(points.imag[rows, column]).min() > 0.999
        for low, high in pairwise(numbers):
            steps = np.diff(values[rows & (values >= low) & (values <= high)])
            assert steps == pytest.approx(steps[::-1]) == np.sort(steps)
    starts = np.nonzero(~shown[:, :-1] & shown[:, 1:])[1] + 1
    assert (starts % per_cell == 0).all()


def test_tenths_give_way_to_fifths_and_then_to_halves_on_numbered_curves():
    # From one number to the next is 1.3 mm at the left, and 2 mm more at each block.
    values, _, shown = fan(ruled([1, 2], 10), lambda v: 1.3 * v, 13.3 / 1.3, 1)
    parts = (shown[:, 1:] & shown[:, :-1]).sum(axis=0) - 1
    assert parts.tolist() == np.repeat([1, 2, 5, 5, 5, 10], CELLS).tolist()
    assert values[shown[:, 5]].tolist() == [1, 1.2, 1.4, 1.6, 1.8, 2]


def test_a_block_changes_its_step_sooner_than_leave_a_hole():
    # The first block widens from 1.5 mm, by 4.5 at its middle, to 7.5.
    _, _, shown = fan(ruled([1, 2], 10), lambda v: 1.5 * v, 25, 1)
    assert ((shown[:, 1:] & shown[:, :-1]).sum(axis=0) - 1)[:2].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("numbers", "parts", "counts"),
    [
        ([0.5, 0.9], 8, [8, 4, 2, 1]),
        ([10, 15], 5, [5, 2, 1]),
        ([2, 4], 10, [10, 4, 2, 1]),
        ([2, 5], 6, [6, 3, 2, 1]),
    ],
)
def test_an_interval_is_cut_only_at_round_values_or_in_half(numbers, parts, counts):
    assert [len(rows) - 1 for rows in ruled(numbers, parts).cuts[0]] == counts
