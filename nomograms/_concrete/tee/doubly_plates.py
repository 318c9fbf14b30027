"""The T-section with compression steel."""

import numpy as np

from formulas import doubly, tee

from ..beam.variables import DELTA_RANGE, PC_RANGE
from ..platekit import Condition, Linear, Plate, Real, Sum, log, pivot, uniform
from ..shared import ranges, sources
from . import sketches, variables

_SECTION = sketches.section(compression_steel=True)
_TOP_BARS = pivot(lambda n, k, delta: doubly.steel_factor(n, 1, k, delta))


def _axis(n: Real, pt: Real, pq: Real, tau: Real) -> Real:
    area, moment = tee.transformed_flange(n, pt, pq, tau)
    return moment / area


PLATES = (
    Plate(
        name="tee-doubly-neutral-axis",
        title="Neutral axis of a T-beam with top bars, web ignored",
        title_zh="複筋丁字梁之中立軸比（不計梁腹）",
        source=sources.OUR_DERIVATION,
        formula=[
            r"$k = \dfrac{np_q + \tau^2/2}{a} \qquad a = np_t + \tau \qquad p_t = p + p'"
            r" \qquad p_q = p + p'\,d'/d \qquad \tau = t/d$"
        ],
        symbols=variables.SYMBOLS,
        inputs={"pt": (0.001, 0.05), "pq": (0.001, 0.026), "tau": variables.TAU_RANGE},
        fixed=ranges.DEFAULT_N,
        results={"area": lambda n, pt, tau: tee.transformed_flange(n, pt, 0, tau)[0], "k": _axis},
        limits={"k": variables.K_RANGE},
        steps=[
            Sum(
                lambda n, tau, pt: np.log(tee.transformed_flange(n, pt, 0, tau)[0]),
                equals=log("area"),
            ),
            Sum(
                lambda n, tau, pq: np.log(tee.transformed_flange(n, 0, pq, tau)[1]),
                -log("area"),
                equals=log("k"),
            ),
        ],
        conditions=[
            Condition(
                lambda k, tau: k >= tau,
                r"an axis below the flange, $k \geq t/d$",
                "Otherwise the section is a rectangle of width $b$: use doubly-neutral-axis.",
            )
        ],
        examples=[{"pt": 0.007, "pq": 0.0052, "tau": 0.15}],
        notes=["$p = A_s/bd$, $p' = A'_s/bd$, and $d'$ is the depth of the top bars."],
        sketch=sketches.section(web=False, compression_steel=True),
    ),
    Plate(
        name="tee-doubly-concrete-factor",
        title="Concrete factor of a T-beam with top bars",
        title_zh="複筋丁字梁之混凝土係數",
        source=sources.OUR_DERIVATION,
        formula=[r"$L_c = L_1 + np'(k - \delta)(1 - \delta)/k \qquad \delta = d'/d$"],
        symbols=variables.SYMBOLS,
        inputs={"pc": PC_RANGE, "delta": DELTA_RANGE, "k": variables.K_RANGE, "L1": (0.04, 0.31)},
        fixed=ranges.DEFAULT_N,
        results={"Lc": lambda n, pc, k, delta, L1: L1 + doubly.steel_factor(n, pc, k, delta)},
        limits={"Lc": (0.04, 0.7)},
        steps=[
            Linear(
                _TOP_BARS,
                lambda k: 1 / k,
                lambda n, delta: (1, n * delta * (1 - delta), n * (delta - 1)),
            ),
            Linear(_TOP_BARS, uniform("L1"), lambda Lc, pc: (pc, 1, -Lc), trim=True),
        ],
        conditions=[
            Condition(lambda k, delta: k >= 0.65 * delta, r"$k \geq 0.65\,d'/d$"),
            Condition(
                lambda k, L1: 1.01 * tee.concrete_factor(k, k) >= L1, "$L_1$ read for the same $k$"
            ),
        ],
        ticks={"pc": [pc / 500 for pc in range(16)]},
        positions={"k": 0, "T1": 0.42, "L1": 1},
        examples=[{"pc": 0.01, "delta": 0.1, "k": 0.33, "L1": 0.12}],
        notes=[
            "$L_1$ is the factor without top bars. $p' = A'_s/bd$, at depth $d'$; in "
            "tension if $k < d'/d$."
        ],
        sketch=_SECTION,
    ),
)
