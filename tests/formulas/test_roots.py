"""The root finder, against roots that are known."""

import numpy as np
import pytest

from formulas.roots import bracketed_root

ROOTS = np.linspace(0.01, 0.99, 99)


@pytest.mark.parametrize(
    ("rising", "high", "error", "most_calls"),
    [
        (lambda x: x**3, 1, 1e-15, 16),
        (lambda x: np.exp(20 * x), 1, 1e-15, 16),
        (lambda x: -1 / x, 50, 1e-15, 25),
        (lambda x: np.sign(x - ROOTS), 1, 1e-12, 50),
        (lambda x: (x - ROOTS) ** 3, 1, 1e-12, 60),
        (lambda x: np.maximum(x - ROOTS, 5 * (x - ROOTS)), 1, 1e-12, 80),
    ],
    ids=["cube", "steep", "wide", "jump", "flat", "kink"],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_finds_the_root_in_few_calls(rising, high, error, most_calls, sign):
    calls = []

    def residual(x):
        calls.append(x)
        return sign * (rising(x) - rising(ROOTS))

    assert bracketed_root(residual, 1e-6, high) == pytest.approx(ROOTS, rel=0, abs=error)
    assert len(calls) <= most_calls


def test_an_end_may_be_the_root_and_no_sign_change_gives_nan():
    wanted = np.array([0, 1, 2, np.nan, 0.5])
    found = bracketed_root(lambda x: x - wanted, 0.0, 1.0)
    np.testing.assert_array_equal(found, [0, 1, np.nan, np.nan, 0.5])


def test_a_gap_in_the_function_is_taken_to_lie_beyond_the_root():
    root = bracketed_root(lambda x: np.where(abs(x - 0.5) < 0.1, np.nan, x * x - 0.04), 0.0, 1.0)
    assert root == pytest.approx(0.2, abs=1e-15)


def test_a_root_does_not_depend_on_its_neighbours():
    together = bracketed_root(lambda x: x * x * x - ROOTS, 0.0, 1.0)
    alone = [bracketed_root(lambda x, c=c: x * x * x - c, 0.0, 1.0) for c in ROOTS]
    assert together.tolist() == alone
