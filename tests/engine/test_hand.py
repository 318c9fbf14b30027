"""The hand's slips in a field, against figures worked by hand."""

import numpy as np
import pytest

from nomograms._engine.engraving.drawing import Curve, Drawing, Field, Scale
from nomograms._engine.layout.plan import Move
from nomograms._engine.reading.reader import Hand, Reader

READINGS = 20_000
MILLIMETRES = np.arange(0.0, 301, 10)


def upright(name, x):
    feet = x + 1j * MILLIMETRES
    return Scale(name, name, MILLIMETRES, feet, 0 * MILLIMETRES, ("",) * len(feet), feet[[0, -1]])


def squared_paper():
    """Every value is in millimetres. The curve x = 60 is thinned out above y = 100."""
    xs = np.arange(30.0, 71, 10)
    rim = "rim", "rim"
    curves = [Curve("y", y, xs + 1j * y, 0, "", xs, rim) for y in MILLIMETRES]
    for x in xs:
        ys = MILLIMETRES[:11] if x == 60 else MILLIMETRES
        curves.append(Curve("x", x, x + 1j * ys, 0, "", ys, rim))
    field = Field("xy", ("x", "y"), tuple(curves))
    return Drawing([upright("a", 0), upright("b", 100)], [field], [], [])


# The line rises 2 in 1, so a slip of 0.1 mm sideways counts as 0.2 mm of y. In hundredths of a
# square millimetre, each end gives (1 + 4) times the square of its lever, and the reading gives 1.
# A curve that is not drawn gives 4 more.
@pytest.mark.parametrize(
    ("x", "variance"),
    [
        (50, 5 * (0.5**2 + 0.5**2) + 1),
        (45, 5 * (0.55**2 + 0.45**2) + 1 + 4),
        (60, 5 * (0.4**2 + 0.6**2) + 1 + 4),
    ],
)
def test_a_curve_slips_only_where_it_is_not_drawn(x, variance):
    random = np.random.RandomState(0)
    hand = Hand(lambda count: random.normal(0, 0.1, (count, 2)) @ [1, 1j], 2.0)
    given = {name: np.full(READINGS, value) for name, value in (("a", 50), ("b", 250), ("x", x))}
    move = Move(target="xy", lines=(("a", "b"),), finds=("y",))
    y = Reader(squared_paper()).read([move], given, {}, hand).values["y"]
    assert y.mean() == pytest.approx(50 + 2 * x, abs=0.01)
    assert y.std() == pytest.approx(0.1 * np.sqrt(variance), rel=0.02)
