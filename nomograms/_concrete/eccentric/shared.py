"""The symbols and sketches of the group."""

from nomograms._concrete.shared.sketches import DEPTH, bars, box, closed, dimension, row_of_bars
from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch
from nomograms._input.symbol import Symbol
from nomograms._input.units import LENGTH, NUMBER, PERCENT, STRESS, TONNE

N_LOAD_RANGE = (5 * TONNE, 1000 * TONNE)
PT_RANGE = (0.002, 0.08)
DH_RANGE = (0.025, 0.2)
STRESS_LIMITS = (5.0, 200.0)

SYMBOLS = {
    "e": Symbol("e", "eccentricity", "偏心距", LENGTH),
    "eh": Symbol("e/h", "eccentricity ratio", "偏心比"),
    "dh": Symbol("d'/h", "cover ratio", "保護層比"),
    "g": Symbol("g", "spread of the steel", "鋼筋分佈係數"),
    "pt": Symbol("p_t", "total steel ratio", "總鋼筋比", PERCENT),
    "nu": Symbol(r"\nu", "load factor", "軸力係數"),
    "mu": Symbol(r"\mu", "moment factor", "力矩係數"),
    "Lc": Symbol("L_c", "concrete factor", "混凝土係數"),
    "pg": Symbol("p_t g", "steel ratio times spread", "鋼筋比乘分佈係數", PERCENT),
    "he": Symbol("h/e", "inverse eccentricity", "偏心比之倒數"),
    "nus": Symbol(r"\nu_s", "load factor", "軸力係數", PERCENT),
    "mus": Symbol(r"\mu_s", "moment factor", "力矩係數", PERCENT),
    "kern": Symbol("e_k/h", "kern ratio", "核心距比"),
    "f0": Symbol("f_0", "mean stress", "平均應力", STRESS),
    "excess": Symbol("|p' - p|", "excess steel ratio", "鋼筋比之差", PERCENT),
    "y0": Symbol("y_0", "shift of the centroid", "形心偏移比"),
    "de": Symbol("d/e_s", "nearness of the load", "有效高與偏心距之比"),
    "nearness": Symbol(r"\lambda", "nearness of the load", "總高與偏心距之比"),
    "far": Symbol("q_1", "steel at the far face", "遠側折算鋼筋"),
    "near": Symbol("q_2", "steel at the near face", "近側折算鋼筋"),
    "q": Symbol("q", "steel ratio times n", "折算鋼筋比"),
    "Ic": Symbol("t^3/3", "concrete's inertia", "混凝土慣性矩係數"),
    "Is": Symbol("qt^2", "steel's inertia", "鋼筋慣性矩係數"),
    "t": Symbol("t", "distance from the axis", "鋼筋至中立軸距離比"),
    "f": Symbol("f", "stress in the bar", "鋼筋應力", STRESS),
    "length": Symbol("a", "length", "長度", LENGTH),
    "base": Symbol("h", "depth or radius", "總高或半徑", LENGTH),
    "ratio": Symbol("a/h", "ratio", "比值"),
    "x": Symbol("x", "factor", "因數", NUMBER),
    "y": Symbol("y", "factor", "因數", NUMBER),
    "xy": Symbol("xy", "product", "乘積", NUMBER),
}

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
