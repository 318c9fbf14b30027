"""Interaction charts, which give equal steel straight from the loads."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from formulas import eccentric

from ..platekit import Border, Mark, Network, Plate, Real, Term, log, term
from ..shared import blanks, ranges, sources
from . import sketches, variables


def _moment(n: Real, dh: Real, pt: Real, k: Real) -> Real:
    return eccentric.moment_factor(n, pt, eccentric.spread(dh), k)


def _load_by_steel(n: Real, dh: Real, pt: Real, k: Real) -> Real:
    return eccentric.load_factor(n, pt, k) / eccentric.bar_stress(n, 1, k, 1 - dh - k)


def _moment_by_steel(n: Real, dh: Real, pt: Real, k: Real) -> Real:
    return _moment(n, dh, pt, k) / eccentric.bar_stress(n, 1, k, 1 - dh - k)


def _logarithm(factor: Callable[[Real, Real, Real, Real], Real], offset: float = 0) -> Term:
    """An offset lets the scale reach zero, and still gives small values more room."""
    # The floor keeps the undrawn part of the field, where N is a tension, finite.
    return term(lambda n, dh, pt, k: np.log(np.maximum(factor(n, dh, pt, k) + offset, 1e-6)))


_concrete = Plate(
    name="eccentric-interaction",
    title="Equal steel from the loads: the concrete's limit",
    title_zh="由荷重求對稱鋼筋（混凝土控制）",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$\nu = \dfrac{N}{f_c bh} = \dfrac{k}{2} + np_t\,\dfrac{k - 1/2}{k} \qquad "
        r"\mu = \dfrac{M}{f_c bh^2} = \dfrac{k(3 - 2k)}{12} + np_t\,\dfrac{(1/2 - d'/h)^2}{k}"
        r" \qquad (k \leq 1)$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"pt": (0.004, 0.08), "k": (0.18, 5)},
    fixed={**ranges.DEFAULT_N, "dh": 0.1},
    rebuilds={"dh": variables.DH_RANGE},
    results={"nu": eccentric.load_factor, "mu": _moment},
    limits={"nu": (-0.02, 3)},
    steps=[
        Network(
            _logarithm(lambda n, dh, pt, k: eccentric.load_factor(n, pt, k), 0.8),
            lambda nu: np.log(nu + 0.8),
            _logarithm(_moment),
            log("mu"),
        )
    ],
    borders=[Border("k", lambda pt: 1 + 0 * pt, "$k$ = 1: the crack closes")],
    blanks=[*blanks.by_concrete("pt"), blanks.NEARLY_CENTRAL],
    marks=[Mark("nu", 0, "$N$ = 0")],
    examples=[{"pt": 0.02, "k": 0.6}],
    notes=[
        r"To design, work backwards: enter $\nu$ and $\mu$ with the allowable stress, and read "
        "$p_t$: all the steel over $bh$, half for each face. Read eccentric-interaction-steel too, "
        "and take the larger. Directly under the lowest curve, its steel meets this limit. "
        "For any other cover use eccentric-design-concrete."
    ],
    sketch=sketches.section(),
)

_steel = replace(
    _concrete,
    name="eccentric-interaction-steel",
    title="Equal steel from the loads: the steel's limit",
    title_zh="由荷重求對稱鋼筋（鋼筋控制）",
    formula=[
        r"$\nu_s = \dfrac{N}{f_s bh} \qquad \mu_s = \dfrac{M}{f_s bh^2} \qquad "
        r"f_s = nf_c\,\dfrac{1 - d'/h - k}{k}$"
    ],
    inputs={"pt": (0.004, 0.08), "k": (0.18, 0.55)},
    results={"nus": _load_by_steel, "mus": _moment_by_steel},
    limits={"nus": (-0.0005, 0.1)},
    steps=[
        Network(
            _logarithm(_load_by_steel, 0.02),
            lambda nus: np.log(nus + 0.02),
            _logarithm(_moment_by_steel),
            log("mus"),
        )
    ],
    borders=[],
    blanks=blanks.by_steel("pt"),
    marks=[Mark("nus", 0, "$N$ = 0")],
    examples=[{"pt": 0.02, "k": 0.4}],
    notes=[
        r"To design, work backwards: enter $\nu_s$ and $\mu_s$ with the allowable stress, and read "
        "$p_t$: all the steel over $bh$, half for each face. Read eccentric-interaction too, "
        "and take the larger. Directly under the lowest curve, its steel meets this limit. "
        "For any other cover use eccentric-design-steel."
    ],
    sketch=sketches.section(0.42),
)

PLATES = (_concrete, _steel)
