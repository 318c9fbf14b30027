"""Names that look like numbers, a bare log, and the error of a table."""

import warnings

import numpy as np
import pytest

from nomograms import from_equation
from nomograms._engine.reading.statement import accuracy_sentence
from nomograms._equations.text.tables import Table

# Schedule 40 pipe: the bore of each nominal size, in inches.
BORES = {"1/2 in": 0.622, "1 1/2 in": 1.61, "2": 2.067}
# Saturated steam: m³/kg by gauge pressure in bar. At 0.5 bar the tables give 1.150.
STEAM = [[0, 1.673], [1, 0.881], [2, 0.603], [3, 0.461], [5, 0.315], [10, 0.177]]
SINES = [[angle, np.sin(np.radians(angle))] for angle in (0, 30, 60, 90, 120, 150)]


def test_the_name_of_a_mark_is_that_mark():
    bore = {"range": (0.4, 4.5), "unit": "in", "marks": BORES}
    chart = from_equation("Q = 2.448*d^2*v", {"d": bore, "v": (1, 15), "Q": None})
    typed = {
        "1/2 in": 0.622,
        "½in": 0.622,
        "1½ IN": 1.61,
        "2": 2.067,
        "2.0": 2,
        "0.5 in": 0.5,
        2: 2,
    }
    assert {text: chart.read(d=text, v=5).given["d"] for text in typed} == typed
    answer = chart.read(d="1/2 in", v=5)
    assert answer.exact["Q"] == pytest.approx(4.735, abs=0.001)
    assert "d = 1/2 in (0.622 in)" in str(answer)


def test_a_bare_log_is_natural_and_warns_once():
    variables = {"P": (1, 100), "G": None}
    with pytest.warns(UserWarning, match="ln .* log10") as caught:
        chart = from_equation("G = 5*log(P) + 5*log(P)", variables)
    assert len(caught) == 1
    assert chart.read(P=100).exact["G"] == pytest.approx(46.05, abs=0.01)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        from_equation("G = ln(P) + log10(P)", variables)


def test_a_table_takes_plainly_better_axes_and_keeps_its_points():
    table, (x, y) = Table(STEAM), np.transpose(STEAM)
    assert table(x) == pytest.approx(y, rel=1e-12)
    assert table(np.array(0.5)) == pytest.approx(1.150, rel=0.003)


def test_the_error_of_a_table_is_stated_and_counts_against_a_tolerance():
    variables = {"a": (10, 80), "h": {"tolerance": 0.005}, "y": {"tolerance": 0.01}}
    chart = from_equation(["h = s(a)", "y = 2*h"], variables, tables={"s": SINES})
    angles = np.linspace(10, 80, 99)
    true_error = np.abs(Table(SINES)(angles) - np.sin(np.radians(angles))).max()
    of_h, of_y = chart.check()
    assert true_error < of_h.table_error < 0.15
    assert of_y.table_error == pytest.approx(2 * of_h.table_error)
    assert of_h.in_unit.hand_p99 < 0.005 and not of_h.passed
    assert "a table may add" in accuracy_sentence(chart._figure.accuracy, chart._figure.domain)
