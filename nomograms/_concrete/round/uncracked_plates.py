"""Round sections that are compressed all over. One set of plates serves the three shapes."""

import numpy as np

from formulas import ring

from ..platekit import Condition, Linear, Mark, Plate, Real, Sum, log, units
from ..shared import ranges, sources
from .shapes import CIRCLE, HOLE_RANGE, HOLLOW, OCTAGON, RING_RANGE, STEEL_RANGE, SYMBOLS

# The hollow circle whose radius of gyration is the octagon's.
OCTAGON_AS_HOLE = float(np.sqrt(4 * ring.gyration(OCTAGON.outline.function()) - 1))
_MEAN_STRESS_RANGE = (5.0, 150.0)
_SKETCH = CIRCLE.sketch(load=True, cracked=False)


def _gyration(ri_r: Real) -> Real:
    return (1 + ri_r**2) / 4


PLATES = (
    Plate(
        name="eccentric-round-kern",
        title="Kern of a round section: is it cracked?",
        title_zh="圓形斷面之核心半徑（是否開裂）",
        source=sources.OUR_DERIVATION,
        formula=[r"$\dfrac{e_k}{r} = \dfrac{1 + (r_i/r)^2 + 2np\,(r_s/r)^2}{4\,(1 + np)}$"],
        symbols=SYMBOLS,
        inputs={"ri_r": HOLE_RANGE, "rs_r": RING_RANGE, "p": STEEL_RANGE},
        fixed=ranges.DEFAULT_N,
        results={"kern": lambda n, p, rs_r, ri_r: ring.kern(_gyration(ri_r), n, p, rs_r)},
        steps=[
            Linear(
                _gyration,
                lambda rs_r: rs_r**2 / 2,
                lambda n, p, kern: (1.0, n * p, -kern * (1 + n * p)),
                trim=True,
            )
        ],
        marks=[Mark("ri_r", 0.0, "circle"), Mark("ri_r", OCTAGON_AS_HOLE, "octagon")],
        examples=[{"ri_r": 0.7, "rs_r": 0.85, "p": 0.015}],
        notes=[
            "Up to $e = M/N = e_k$ the section is uncracked. "
            "An octagon starts from its own mark. $p = A_s/A_c$."
        ],
        sketch=HOLLOW.sketch(load=True, cracked=False),
    ),
    Plate(
        name="eccentric-round-mean-stress",
        title="Mean stress of an uncracked round section",
        title_zh="未開裂圓形斷面之平均應力",
        source=sources.OUR_DERIVATION,
        formula=[r"$f_0 = \dfrac{N}{A_c\,(1 + np)}$"],
        symbols=SYMBOLS,
        inputs={"N": (5 * units.TONNE, 1000 * units.TONNE), "Ac": (500, 75000), "p": ranges.P},
        fixed=ranges.DEFAULT_N,
        results={"f0": lambda N, Ac, n, p: N / (Ac * (1 + n * p))},
        limits={"f0": _MEAN_STRESS_RANGE},
        steps=[Sum(log("N"), -log("Ac"), lambda n, p: -np.log1p(n * p), equals=log("f0"))],
        examples=[{"N": 200 * units.TONNE, "Ac": 5030, "p": 0.015}],
        notes=["$p = A_s/A_c$. With $M$ = 0, $f_c = f_0$ and the steel takes $nf_0$."],
        sketch=_SKETCH,
    ),
    Plate(
        name="eccentric-round-uncracked",
        title="Uncracked circle, hollow circle or octagon",
        title_zh="未開裂之圓形、空心圓形及八角形斷面",
        source=sources.OUR_DERIVATION,
        formula=[r"$k = \dfrac{1}{2} + \dfrac{e_k}{2e} \qquad f_c = f_0\,(1 + e/e_k)$"],
        symbols=SYMBOLS,
        inputs={"kern": (0.21, 0.47), "r_e": (2, 60), "f0": _MEAN_STRESS_RANGE},
        results={
            "k": lambda kern, r_e: (1 + kern * r_e) / 2,
            "fc": lambda f0, k: f0 * 2 * k / (2 * k - 1),
        },
        limits={"k": (0.9, 10), "fc": ranges.FC},
        conditions=[Condition(lambda k: k >= 1, r"$k \geq 1$", "Below that it cracks.")],
        steps=[
            Sum(log("kern"), log("r_e"), equals=lambda k: np.log(2 * k - 1)),
            Sum(log("f0"), lambda k: np.log(2 * k / (2 * k - 1)), equals=log("fc")),
        ],
        marks=[Mark("k", 1, "cracks")],
        examples=[{"kern": 0.27, "r_e": 8, "f0": 54}],
        notes=["eccentric-round-kern gives $e_k$, and eccentric-round-mean-stress $f_0$."],
        sketch=_SKETCH,
    ),
)
