"""The T-section and its stresses."""

from nomograms._engine.chart.sketch import Area, Line, Note, Sketch

from ..shared.sketches import DEPTH, box, closed, dimension, row_of_bars, stress_block


def section(*, web: bool = True, compression_steel: bool = False) -> Sketch:
    """With `web`, the compression in the web is shaded too."""
    width, left, right, flange, axis, steel, cover = 9.0, 2.8, 6.2, 2.2, 4.2, 8.8, 1.1
    x = width + 3.4
    half = [complex(0, 0), complex(0, -flange), complex(left, -flange), complex(left, -DEPTH)]
    shapes: Sketch = (
        Area(box(0, -flange, width, 0)),
        *((Area(box(left, -axis, right, 0)),) if web else ()),
        closed(*half, *(width - point.conjugate() for point in reversed(half))),
        *row_of_bars(left + 0.8, right - 0.8, -steel, 3),
        Note("$A_s$", complex(width / 2, -steel + 0.3), 1j),
        *dimension(0, width, 1.0j, "$b$"),
        *dimension(0, -steel * 1j, -1.2, "$d$"),
        *dimension(width, width - flange * 1j, 0.9, "$t$"),
        Line((complex(-0.4, -axis), complex(x + 3.4, -axis)), "axis"),
        *stress_block(x, axis, steel, compression_steel=cover if compression_steel else None),
    )
    if web:
        shapes += dimension(complex(left, -DEPTH), complex(right, -DEPTH), -0.9j, "$b_w$")
    if compression_steel:
        shapes += (
            *row_of_bars(left + 0.8, right - 0.8, -cover, 2),
            Note("$A'_s$", complex(width / 2, -cover - 0.7), -1j),
        )
    return shapes
