"""What we rely on in Matplotlib beyond its promises. A failure here names the code to change."""

import io
import re

import pytest
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser


def test_a_pdf_starts_with_its_catalogue_and_ends_with_a_plain_trailer():
    """For `_asking_for_actual_size` in `_render/pages.py`."""
    buffer = io.BytesIO()
    Figure().savefig(buffer, format="pdf")
    pdf = buffer.getvalue()
    assert re.search(rb"(?s)0 obj\s*<<(.*?)>>", pdf[:300])[1].split()[:2] == [b"/Type", b"/Catalog"]
    assert re.search(rb"(?s)trailer\s*<<.*>>\s*startxref\s*\d+", pdf[-300:])


def test_mathtext_shrinks_and_raises_a_prime():
    """For `_full_size` in `_sheet/mathematics.py`, which undoes both."""
    font = FontProperties(size=100, math_fontfamily="stix")
    letter, prime = MathTextParser("path").parse("$f'$", 72, font).glyphs
    assert chr(prime[2]) == "′"
    assert prime[1] == pytest.approx(0.7 * letter[1])
    assert prime[-1] > letter[-1]
