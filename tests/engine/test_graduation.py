from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nomograms._engine.chart.numerals import number_text
from nomograms._engine.engraving.arc_table import ArcTable
from nomograms._engine.engraving.graduation import graduate, graduate_at
from nomograms._engine.engraving.ticks import Spacing

SPACING = Spacing(0.83, 1.3, 3.9, 9.5, 0.025, 1.25 + 1.75j)
SHAPES = {"uniform": lambda v: v, "log": np.log, "root": np.sqrt, "square": np.square}


def scale(function, low, high, length=190, direction=1j):
    def place(values):
        return direction * length * function(values) / (function(high) - function(low))

    return place, ArcTable(lambda values: np.diff(place(values)), (low, high))


@settings(max_examples=80)
@given(
    shape=st.sampled_from(sorted(SHAPES)),
    power=st.floats(-5, 5),
    ratio=st.floats(1.2, 12),
    length=st.floats(60, 900),
    angle=st.sampled_from([0, 30, 60, 90]),
)
def test_ticks_cover_the_range_at_round_values(shape, power, ratio, length, angle):
    low = 10**power
    place, arcs = scale(SHAPES[shape], low, low * ratio, length, np.exp(1j * np.radians(angle)))
    ticks = graduate(arcs, SPACING)
    values = np.array([tick.value for tick in ticks])
    assert values[0] <= low * (1 + 1e-6) and values[-1] >= low * ratio * (1 - 1e-6)
    gaps = np.abs(np.diff(place(values)))
    assert 0.8 <= gaps.min() <= gaps.max() <= 4
    assert {f"{step:.3e}"[:5] for step in np.diff(values)} <= {"1.000", "2.000", "5.000"}
    labelled = [i for i, tick in enumerate(ticks) if tick.label]
    for start, stop in pairwise(labelled):
        steps = np.diff(values[start : stop + 1])
        assert steps == pytest.approx(steps[0], rel=1e-6)
    for i in labelled:
        assert "e" not in ticks[i].label
        assert "×" in ticks[i].label or "⁻" in ticks[i].label or float(ticks[i].label) == values[i]


def test_a_logarithmic_scale_changes_its_step_and_numbers_its_decades():
    ticks = graduate(scale(np.log, 0.1, 100)[1], SPACING)
    assert {0.1, 1, 10, 100} <= {tick.value for tick in ticks if tick.label}
    assert len({f"{step:.3g}" for step in np.diff([tick.value for tick in ticks])}) >= 6
    assert len({tick.rank for tick in ticks}) == 4


def test_a_scale_through_zero():
    labels = [t.label for t in graduate(scale(lambda v: v, -0.3, 0.7)[1], SPACING) if t.label]
    assert (labels[0], labels[-1]) == ("−0.30", "0.70")
    assert "0.00" in labels


def test_own_tick_values_are_the_ones_numbered():
    ticks = graduate_at([6, 8, 12, 16, 25], scale(np.log, 6, 25)[1], SPACING)
    assert [tick.label for tick in ticks if tick.label] == ["6", "8", "12", "16", "25"]


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.1 + 0.2, "0.3"), (1e-5, "0.00001"), (1200.0, "1200"), (-0.0, "0"), (2e9, "2×10⁹")],
)
def test_numbers_are_written_plainly(value, text):
    assert number_text(value) == text


@pytest.mark.parametrize(("length", "rounder"), [(100, 5), (60, 10), (19, 10)])
def test_a_long_row_between_chosen_numbers_has_longer_ticks_to_count_by(length, rounder):
    ticks = graduate_at([0, 100], scale(SHAPES["uniform"], 0, 100, length)[1], SPACING)
    assert [tick.value for tick in ticks if tick.rank == 2] == list(range(rounder, 100, rounder))
