"""Any steel on two faces, cracked or not, from a nearly central load to none."""

from dataclasses import replace

from formulas import eccentric
from formulas.roots import bracketed_root

from ..platekit import Condition, Linear, Plate, Real, uniform
from ..shared import ranges, sources
from . import sketches, variables

_HE_RANGE = (0, 16)
_K_RANGE = (0.16, 2)
_NUMBERED_K = (0.16, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.3, 1.6, 2)
_COVER = uniform("dh")


def _nearness(he: Real) -> Real:
    return he / (1 + he / 2)


def _concrete(k: Real, he: Real) -> Real:
    """The concrete's moment about the load, over e + h/2, where the stress is k at the top."""
    thrust, couple = eccentric.load_factor(0, 0, k), eccentric.moment_factor(0, 0, 0, k)
    return k * (thrust - he * couple) / (1 + he / 2)


def _neutral_axis(n: Real, wt: Real, wd: Real, he: Real) -> Real:
    return bracketed_root(
        lambda k: _concrete(k, he) / n + wt * k - wd, 1e-3 + 0 * he * wt * wd, 200.0
    )


def _factor(n: Real, pc: Real, dh: Real, k: Real) -> Real:
    """The moment about the far bars, over fc·b·h²."""
    concrete = eccentric.moment_factor(0, 0, 0, k) + (0.5 - dh) * eccentric.load_factor(0, 0, k)
    return concrete + n * pc * (1 - dh / k) * (1 - 2 * dh)


_weights = Plate(
    name="eccentric-weights",
    title="Unequal steel: the weights of the two layers",
    title_zh="不對稱配筋之鋼筋權數",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$\alpha = \dfrac{e + h/2 - d'}{e + h/2} \qquad \alpha' = \dfrac{e - h/2 + d'}{e + h/2}$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"he": _HE_RANGE, "dh": variables.DH_RANGE},
    results={
        "m": lambda he, dh: 1 - _nearness(he) * dh,
        "mc": lambda he, dh: 1 - _nearness(he) * (1 - dh),
    },
    steps=[
        Linear(uniform("m"), _COVER, lambda he: (1, _nearness(he), -1)),
        Linear(_COVER, uniform("mc"), lambda he: (-_nearness(he), 1, _nearness(he) - 1)),
    ],
    examples=[{"he": 3, "dh": 0.1}],
    notes=[
        r"Each layer counts by its distance from the load. For a load between them, $\alpha' < 0$."
    ],
    sketch=sketches.section(near_bars=2),
)


def _balance(n: Real, k: Real, wt: Real) -> tuple[Real, Real, Real]:
    bending, at_the_centre = _concrete(k, 0), _concrete(k, 2)
    return (at_the_centre - bending) / n, -1, bending / n + wt * k


_axis = Plate(
    name="eccentric-weighted-axis",
    title="Unequal steel: the neutral axis",
    title_zh="不對稱配筋之中立軸比",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$n(w_d - w_t k) = \dfrac{k^2}{2} \cdot \dfrac{e/h - 1/2 + k/3}{e/h + 1/2}"
        r" \qquad (k \leq 1)$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"he": _HE_RANGE, "wd": (0.007, 0.035), "wt": (0, 0.06)},
    fixed=ranges.DEFAULT_N,
    results={"k": _neutral_axis},
    limits={"k": _K_RANGE},
    ticks={"he": [0, 0.2, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 16], "k": _NUMBERED_K},
    steps=[Linear(_nearness, uniform("wd"), _balance, trim=True)],
    conditions=[
        # Real sections meet this. Beyond it a line can cross a curve twice.
        Condition(
            lambda wt, wd, he: (he <= 2) | (wd >= 0.55 * wt),
            r"$w_d \geq 0.55w_t$ if $h/e > 2$",
            "Otherwise check $w_t$ and $w_d$.",
        ),
    ],
    examples=[{"he": 2, "wd": 0.008, "wt": 0.01}],
    notes=[
        r"$w = \alpha p$ and $w' = \alpha'p'$; $w_t = w + w'$ and $w_d = w - (w - w')d'/h$. "
        "Past $k$ = 1 the section is uncracked."
    ],
    sketch=sketches.section(near_bars=2),
)

_axis_light = replace(
    _axis,
    name="eccentric-weighted-axis-light",
    title="Unequal steel: the neutral axis, light steel",
    title_zh="不對稱少量配筋之中立軸比",
    inputs={"he": _HE_RANGE, "wd": (0.001, 0.007), "wt": (0, 0.016)},
    examples=[{"he": 2, "wd": 0.004, "wt": 0.005}],
)

_axis_usual = replace(
    _axis,
    name="eccentric-weighted-axis-usual",
    title="Unequal steel: the neutral axis of an ordinary column",
    title_zh="不對稱配筋常用柱之中立軸比",
    inputs={"he": (1, 12), "wd": (0.0025, 0.017), "wt": (0.002, 0.022)},
    limits={"k": (0.3, 1.6)},
    ticks={"he": [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12], "k": _NUMBERED_K[2:-1]},
    examples=[{"he": 2, "wd": 0.008, "wt": 0.01}],
)

_concrete_factor = Plate(
    name="eccentric-weighted-factor",
    title="Unequal steel: the concrete factor",
    title_zh="不對稱配筋之混凝土係數",
    source=sources.OUR_DERIVATION,
    formula=[
        r"$L_s = \dfrac{k}{2}\left(1 - \dfrac{d'}{h} - \dfrac{k}{3}\right) + "
        r"np'\left(1 - \dfrac{d'}{kh}\right)\left(1 - \dfrac{2d'}{h}\right)"
        r" \qquad (k \leq 1)$"
    ],
    symbols=variables.SYMBOLS,
    inputs={"pc": (0, 0.04), "k": _K_RANGE, "dh": (0.03, 0.2)},
    fixed=ranges.DEFAULT_N,
    results={"Ls": _factor},
    limits={"Ls": (0.05, 0.8)},
    steps=[
        Linear(
            uniform("pc"),
            uniform("Ls"),
            lambda n, k, dh: (
                _factor(n, 1, dh, k) - _factor(n, 0, dh, k),
                -1,
                _factor(n, 0, dh, k),
            ),
        )
    ],
    conditions=[
        Condition(lambda k, dh: k >= dh + 0.1, r"$k \geq d'/h + 0.1$"),
        Condition(lambda k, dh: (k <= 1) | (dh <= 0.16), r"$d'/h \leq 0.16$ if $k > 1$"),
    ],
    ticks={
        "k": sorted([*_NUMBERED_K[:-4], 0.25, 0.35, 1.2, 1.5, 2]),
        "dh": [0.03, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.2],
    },
    examples=[{"pc": 0.005, "k": 0.6, "dh": 0.1}],
    notes=["$p' = A'_s/bh$. The moment about the far bars is $L_s f_c bh^2$."],
    sketch=sketches.section(near_bars=2),
)

PLATES = (_axis_usual, _concrete_factor, _axis, _axis_light, _weights)
