"""What we rely on in Matplotlib beyond its promises. A failure here names the code to change."""

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser


def test_mathtext_shrinks_and_raises_a_prime():
    """For `_full_size` in `_sheet/mathematics.py`, which undoes both."""
    font = FontProperties(size=100, math_fontfamily="stix")
    letter, prime = MathTextParser("path").parse("$f'$", 72, font).glyphs
    assert chr(prime[2]) == "′"
    assert prime[1] == pytest.approx(0.7 * letter[1])
    assert prime[-1] > letter[-1]
