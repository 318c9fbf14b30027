"""Thinning, on level lines whose distances can be read from their heights."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nomograms._engine.engraving.thinning import STAND_IN, thinned

CELLS = 12
TENTHS = [1, 3, 3, 3, 3, 2, 3, 3, 3, 3]


def fan(gaps, widening, per_cell):
    """Nearly level lines, so many millimetres apart at the left and `widening` times that last."""
    along = np.linspace(0, 1, CELLS * per_cell + 1)
    return 1e6 * along + 1j * np.cumsum([0, *gaps])[:, None] * (1 + (widening - 1) * along)


def drawn(points, ranks, per_cell):
    return thinned(points, ranks, np.ones(points.shape, bool), per_cell)


@settings(max_examples=60)
@given(
    curves=st.lists(st.tuples(st.floats(0.1, 2), st.integers(0, 3)), min_size=12, max_size=40),
    widening=st.floats(1, 8),
    per_cell=st.integers(1, 3),
)
def test_what_is_drawn_lies_a_millimetre_apart_and_ends_on_a_crossing(curves, widening, per_cell):
    gaps, ranks = zip(*curves, strict=True)
    points = fan([1, *gaps[2:]], widening, per_cell)
    # Edges that lie far out keep the rule for slivers out of this.
    points = np.vstack([points[:1] - 9j, points, points[-1:] + 9j])
    shown = drawn(points, [0, 0, *ranks[1:], 0], per_cell)
    for heights, own in zip(points.imag.T, shown.T, strict=True):
        assert np.diff(heights[own]).min() > 0.999
    starts = np.nonzero(~shown[:, :-1] & shown[:, 1:])[1] + 1
    assert (starts % per_cell == 0).all()


@pytest.mark.parametrize("per_cell", [1, 2, 3])
def test_tenths_come_and_go_together_and_leave_their_middle(per_cell):
    # The tenths are 0.3 mm apart at the left and 0.1 mm more at each crossing.
    shown = drawn(fan([0.301] * 20, 5, per_cell), [*TENTHS, *TENTHS, 1], per_cell)[:, ::per_cell]
    assert shown[::5].all()
    assert (np.delete(shown, np.s_[::5], axis=0) == (np.arange(CELLS + 1) >= 7)).all()


def test_a_stand_in_is_drawn_only_where_the_fifths_are_not():
    fifths = [1, 3, 3, STAND_IN, 3, 3, 1]
    shown = drawn(fan([0.501, 0.501, 0.2505, 0.2505, 0.501, 0.501], 3.4, 1), fifths, 1)
    assert shown[2].tolist() == [False] * 5 + [True] * 8
    assert (shown[3] == ~shown[2]).all()
