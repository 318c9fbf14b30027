"""The small figure on the plates of eccentric load."""

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

from ..shared.sketches import DEPTH, bars, box, closed, dimension, row_of_bars

_WIDTH, _COVER = 5.6, 1.3


def section(
    k: float = 0.55,
    *,
    near_bars: int = 4,
    sides: bool = False,
    from_steel: bool = False,
    load: float = 1.0,
) -> Sketch:
    """The section, its stresses and the load. With `from_steel`, depths are shares of d."""
    depth = min(k, 1) * DEPTH
    steel = DEPTH - _COVER
    left, right = 1.0, _WIDTH - 1.0
    x, peak = _WIDTH + 4.8, 2.4
    load = load if k < 1 else -3.0
    origin = -steel if from_steel else -DEPTH / 2

    def tip(at: float) -> complex:
        return complex(x + peak * (1 - at / (k * DEPTH)), -at)

    block = (complex(x, 0), tip(0), tip(depth), complex(x, -depth))
    shapes: Sketch = (
        Area(box(0, -depth, _WIDTH, 0)),
        closed(*box(0, -DEPTH, _WIDTH, 0)),
        *row_of_bars(left, right, -steel, 4),
        *dimension(0, _WIDTH, 1.0j, "$b$"),
        *dimension(0, -1j * (steel if from_steel else DEPTH), -1.2, "$d$" if from_steel else "$h$"),
        *dimension(_WIDTH - DEPTH * 1j, _WIDTH - steel * 1j, 0.8, "$d'$"),
        Area(block),
        closed(*block),
        Line((complex(x, 0), complex(x, -DEPTH))),
        Note("$f_c$", complex(x + peak / 2, 0), 1j),
        Line((complex(x, origin), complex(x + 6.4, origin)), "axis"),
        Arrow(complex(x + 7.4, load), complex(x + 3.6, load)),
        Note("$N$", complex(x + 7.4, load), 1),
        Arrow(complex(x + 5.8, origin), complex(x + 5.8, load), True),
        Note("$e_s$" if from_steel else "$e$", complex(x + 5.8, (origin + load) / 2), 1),
    )
    if near_bars:
        shapes += row_of_bars(left, right, -_COVER, near_bars)
    if sides:
        shapes += bars([complex(at, -y) for at in (left, right) for y in (3.77, 6.23)])
    if near_bars != 4:
        shapes += (Note("$A_s$", complex(_WIDTH / 2, -steel + 0.3), 1j),)
    if 0 < near_bars < 4:
        shapes += (Note("$A'_s$", complex(_WIDTH / 2, -_COVER - 0.6)),)
    if k < 1:
        shapes += (
            Line((tip(depth), tip(steel)), "thin"),
            Arrow(complex(x, -steel), tip(steel)),
            Line((complex(-0.4, -depth), complex(x, -depth)), "axis"),
            *dimension(x, complex(x, -depth), -0.8, "$kd$" if from_steel else "$kh$"),
        )
    return shapes
