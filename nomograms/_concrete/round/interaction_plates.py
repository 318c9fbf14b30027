"""Interaction charts, which give the steel of a round section straight from its loads."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from formulas import ring
from formulas.roots import bracketed_root

from ..platekit import Border, Mark, Network, Plate, Real, Term, log
from ..shared import blanks, ranges, sources
from .shapes import CIRCLE, RING_RANGE, SYMBOLS, USUAL_RING, Shape

_HOW = (
    "To design, work backwards: enter both factors with the allowable stress and read $p$. "
    "Directly under the lowest curve, its steel meets this limit. For the other limit use {0}."
)


def _by_concrete(outline: ring.Outline, n: Real, rs_r: Real, p: Real, k: Real) -> list[Real]:
    """N/(fc·Ac) and M/(fc·Ac·r)."""
    area = ring.area(outline)
    return [total / (2 * k * area) for total in ring.sums(outline, n * p * area, rs_r, k)]


def _by_steel(outline: ring.Outline, n: Real, rs_r: Real, p: Real, k: Real) -> list[Real]:
    ratio = ring.stress_ratio(n, rs_r, k)
    return [factor / ratio for factor in _by_concrete(outline, n, rs_r, p, k)]


def _network(
    shape: Shape,
    factors: Callable[..., list[Real]],
    load: str,
    moment: str,
    offset: float,
    most_k: float,
) -> dict[str, Any]:
    """A plate's relation. The `offset` lets a logarithmic scale of the load reach zero."""
    both = shape.bind(factors)

    def part(index: int, scale: Callable[[Real], Real] = np.positive) -> Term:
        return Term(both.names, lambda *values: scale(both.function(*values)[index]))

    def across(value: Real) -> Real:
        return np.log(value + offset)

    def axis(wanted: Real, *section: Real) -> Real:
        return bracketed_root(lambda k: both.function(*section, k)[0] - wanted, 0.01, most_k)

    return {
        "results": {"k": Term((load, *both.names[:-1]), axis), moment: part(1)},
        "steps": [Network(part(0, across), Term((load,), across), part(1, np.log), log(moment))],
        "marks": [Mark(load, 0, "$N$ = 0")],
    }


def plates(shape: Shape) -> tuple[Plate, ...]:
    names = [f"eccentric-round-interaction{kind}{shape.suffix}" for kind in ("", "-steel")]
    concrete = Plate(
        name=names[0],
        title=f"Steel for {shape.noun}: the concrete's limit",
        title_zh=f"由荷重求{shape.noun_zh}之鋼筋（混凝土控制）",
        source=sources.OUR_DERIVATION,
        formula=[
            r"$\nu = \dfrac{N}{f_c A_c} \qquad \mu = \dfrac{M}{f_c A_c r} \qquad p = A_s/A_c$"
        ],
        symbols=SYMBOLS,
        inputs={"p": ranges.P, "nu": (0, 1.3)},
        fixed={**ranges.DEFAULT_N, "rs_r": USUAL_RING, **shape.fixed},
        rebuilds={"rs_r": RING_RANGE, **shape.rebuilds},
        limits={"k": (0.05, 2.0)},
        borders=[Border("k", lambda p: 1 + 0 * p, "uncracked beyond")],
        blanks=[*blanks.by_concrete("p"), blanks.NEARLY_CENTRAL],
        examples=[{"p": 0.015, "nu": 0.55}],
        notes=[_HOW.format(names[1])],
        sketch=shape.sketch(load=True),
        **_network(shape, _by_concrete, "nu", "mu", 0.8, 50),
    )
    return concrete, replace(
        concrete,
        name=names[1],
        title=f"Steel for {shape.noun}: the steel's limit",
        title_zh=f"由荷重求{shape.noun_zh}之鋼筋（鋼筋控制）",
        formula=[
            r"$\nu_s = \dfrac{N}{f_s A_c} \qquad \mu_s = \dfrac{M}{f_s A_c r} \qquad p = A_s/A_c$"
        ],
        inputs={"p": ranges.P, "nus": (0, 0.03)},
        limits={"k": (0.05, 0.55)},
        borders=[],
        blanks=blanks.by_steel("p"),
        examples=[{"p": 0.015, "nus": 0.005}],
        notes=[_HOW.format(names[0])],
        **_network(shape, _by_steel, "nus", "mus", 0.02, 0.79),
    )


FOR_CONCRETE, _for_steel = plates(CIRCLE)
FOR_STEEL = replace(_for_steel, notes=[_HOW.format("eccentric-round-design")])
# The part of the circle's first chart in which ordinary columns fall, at twice the size.
DESIGN = replace(
    FOR_CONCRETE,
    name="eccentric-round-design",
    title="Steel for a circular column",
    title_zh="圓柱之鋼筋",
    inputs={"p": (0.003, ranges.P[1]), "nu": (0, 0.6)},
    limits={"k": (0.05, 0.75)},
    borders=[],
    blanks=blanks.by_trial("p"),
    examples=[{"p": 0.015, "nu": 0.25}],
    notes=[
        "To design, work backwards: enter both factors with the allowable stress and read $p$. "
        "For the steel's limit use eccentric-round-interaction-steel; for a heavier load, "
        "eccentric-round-interaction."
    ],
)
