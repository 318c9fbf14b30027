"""Equal steel straight from the loads: two covers at each limit, and a plate to go between."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from formulas import eccentric
from formulas.roots import bracketed_root

from ..platekit import Condition, Linear, Plate, Real, Sum, Term, log, term, uniform
from ..shared import blanks, ranges, sources
from . import sketches, variables

_COVERS = (0.05, 0.2)
_STEEL = (0.001, 0.06)
_AS_READ = (0.0008, _STEEL[1])  # a reading may slip under the lowest curve
_NUMBERED = [
    percent / 100
    for percent in (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6)
]
# Steel varies nearly as a power of its arm. With this bend in the scale of the cover, the errors
# that remain fall evenly on the two limits.
_BEND = 0.3


def _by_concrete(n: Real, dh: Real, p: Real, nu: Real) -> Real:
    """M/(fc·b·h²). Past the section's central load it runs on, negative."""
    q, g = 2 * n * p, eccentric.spread(dh)
    k = nu - q + np.sqrt((nu - q) ** 2 + q)
    uncracked = 2 * (1 - nu / (1 + q)) * (1 / 12 + q * g)
    return np.where(k < 1, eccentric.moment_factor(n, 2 * p, g, k), uncracked)


def _by_steel(n: Real, dh: Real, p: Real, nus: Real) -> Real:
    """M/(fs·b·h²)."""
    half = n * (nus + 2 * p)
    k = np.sqrt(half**2 + 2 * n * (p + nus * (1 - dh))) - half
    moment = eccentric.moment_factor(n, 2 * p, eccentric.spread(dh), k)
    return moment / eccentric.bar_stress(n, 1, k, 1 - dh - k)


def _limit(
    factor: Callable[[Real, Real, Real, Real], Real], load: str, moment: str, height: Term
) -> dict[str, Any]:
    """The results and steps of a network for each cover, on both sides of one scale of moment."""
    thin, deep = _COVERS

    def same_in_deep(n: Real, force: Real, couple: Real) -> Real:
        return bracketed_root(lambda p: factor(n, deep, p, force) - couple, 1e-5 + 0 * couple, 0.2)

    def network(dh: float, steel: str) -> Sum:
        return Sum(
            Term(("n", load, steel), lambda n, force, p: height.function(factor(n, dh, p, force))),
            equals=height,
        )

    return {
        "results": {
            moment: Term(("n", "p1", load), lambda n, p, force: factor(n, thin, p, force)),
            "p2": Term(("n", load, moment), same_in_deep),
        },
        "steps": [network(thin, "p1"), network(deep, "p2")],
    }


def _directions(load: str, moment: str) -> str:
    return (
        f"To design, lay the ruler level through ${moment}$. Where it crosses your ${load}$, read "
        "$p_1$ in one network and $p_2$ in the other. For other covers, go between them by "
        "eccentric-design-cover."
    )


_concrete = Plate(
    name="eccentric-design-concrete",
    title="Equal steel for two covers: the concrete's limit",
    title_zh="兩種保護層之等量配筋（混凝土控制）",
    source=sources.OUR_DERIVATION,
    formula=[r"$\nu = N/(f_c bh) \qquad \mu = M/(f_c bh^2) \qquad p = A_s/(bh)$ on each face"],
    symbols=variables.EACH_FACE,
    inputs={"nu": (0, 1.2), "p1": (_STEEL[0], 0.04)},
    fixed=ranges.DEFAULT_N,
    **_limit(_by_concrete, "nu", "mu", uniform("mu")),
    limits={"mu": (0, 0.4), "p2": _STEEL},
    # A small p2 is a small difference, whose error is not that of the section. Routes measure it.
    unadvertised=["p2"],
    # In that corner the curves bend too sharply to be read between the lines of the load.
    conditions=[
        Condition(
            lambda n, nu, p1: (nu >= 0.1) | (n * p1 >= 0.045), r"$np_1 \geq 4.5$ % if $\nu < 0.1$"
        )
    ],
    ticks={"nu": [i / 5 for i in range(7)], "p1": _NUMBERED, "p2": _NUMBERED},
    blanks=blanks.by_concrete("p1", "p2"),
    examples=[{"nu": 0.4, "mu": 0.2}],
    notes=[_directions(r"\nu", r"\mu")],
    sketch=sketches.section(),
)

_steel = replace(
    _concrete,
    name="eccentric-design-steel",
    title="Equal steel for two covers: the steel's limit",
    title_zh="兩種保護層之等量配筋（鋼筋控制）",
    formula=[r"$\nu_s = N/(f_s bh) \qquad \mu_s = M/(f_s bh^2) \qquad p = A_s/(bh)$ on each face"],
    inputs={"nus": (0, 0.035), "p1": (_STEEL[0], 0.04)},
    **_limit(_by_steel, "nus", "mus", term(lambda mus: np.sqrt(mus + 0.005))),
    limits={"mus": (0.0015, 0.035), "p2": _STEEL},
    conditions=[],
    ticks={"p1": _NUMBERED, "p2": _NUMBERED},
    blanks=blanks.by_steel("p1", "p2"),
    examples=[{"nus": 0.01, "mus": 0.012}],
    notes=[_directions(r"\nu_s", r"\mu_s")],
    sketch=sketches.section(0.42),
)


def _share(dh: Real) -> Real:
    thin, deep, given = ((0.5 - cover) ** _BEND for cover in (*_COVERS, dh))
    return (given - thin) / (deep - thin)


WEIGHTS_OF_COVERS = [
    (dh, abs(round(float(_share(dh)), 3))) for dh in (0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2)
]

_between = Plate(
    name="eccentric-design-cover",
    title="Equal steel for any cover",
    title_zh="任意保護層之兩面等量配筋",
    source="Interpolation between the two plates of equal steel from the loads",
    formula=[
        r"$p = p_1\,(p_2/p_1)^t \qquad "
        r"t = \dfrac{0.45^{0.3} - (1/2 - d'/h)^{0.3}}{0.45^{0.3} - 0.3^{0.3}}$"
    ],
    symbols=variables.EACH_FACE,
    inputs={"p1": _AS_READ, "p2": _AS_READ, "dh": _COVERS},
    results={"p": lambda p1, p2, dh: p1 * (p2 / p1) ** _share(dh)},
    steps=[Linear(log("p1"), log("p2"), lambda dh, p: (1 - _share(dh), _share(dh), -np.log(p)))],
    examples=[{"p1": 0.01, "p2": 0.02, "dh": 0.12}],
    notes=["$p_1$ is the steel for $d'/h$ = 0.05, and $p_2$ for 0.20, at the same limit."],
    sketch=sketches.section(),
)

PLATES = (_concrete, _between, _steel)
