"""From the size of a round section to the ratios that the other plates take, and back."""

from dataclasses import replace
from math import pi

import numpy as np

from formulas import circular, octagonal

from ..platekit import Beside, Plate, Sum, log, units
from ..shared import ranges, sources
from . import shapes, sketches

_ANY_SHAPE = "For circles, hollow circles and octagons ($2r$ across the flats)."
_DIVIDE = Sum(log("As"), -log("Ac"), equals=log("p"))

USUAL_RADII = (24, 72)
_LOG_R = log("r")

SECTION = Plate(
    name="eccentric-round-section",
    title="Ratios of a circle of usual size",
    title_zh="常用圓形斷面之各項比值",
    source=sources.OUR_DERIVATION,
    formula=[r"$p = \dfrac{A_s}{\pi r^2} \qquad R_h = \dfrac{H}{\pi r^2} \qquad H = M/r$"],
    symbols=shapes.SYMBOLS,
    inputs={
        "r": USUAL_RADII,
        "rs": (17, 68),
        "As": (10, 650),
        "H": (2 * units.TONNE, 700 * units.TONNE),
    },
    results={
        "rs_r": lambda r, rs: rs / r,
        "p": lambda r, As: As / circular.area(r),
        "Rh": lambda r, H: H / circular.area(r),
    },
    limits={"rs_r": (0.7, 0.95), "p": (0.005, 0.04), "Rh": (1, 42)},
    steps=[
        Sum(-_LOG_R, log("rs"), equals=log("rs_r")),
        Sum(-2 * _LOG_R, log("As"), -np.log(pi), equals=log("p")),
        Sum(-2 * _LOG_R, log("H"), -np.log(pi), equals=log("Rh")),
    ],
    examples=[{"r": 40, "rs": 32, "As": 45, "H": 100 * units.TONNE}],
    positions={"r": 0, "rs": 0.2, "rs_r": 1, "As": 0.36, "p": 0.68, "H": 0.52, "Rh": 0.84},
    notes=["Every line starts from $r$. With $N$ in place of $H$, $R_h$ is the mean stress."],
    sketch=sketches.circle(),
)

_ratio = Plate(
    name="round-steel-ratio",
    title="Area and steel ratio of a circle",
    title_zh="圓形斷面之面積與鋼筋比",
    source=sources.OUR_DERIVATION,
    formula=[r"$A_c = \pi r^2 \qquad p = A_s/A_c$"],
    symbols=shapes.SYMBOLS,
    inputs={"r": (6.4, shapes.RADIUS_RANGE[1]), "As": (0.25, 3000)},
    results={"Ac": lambda r: circular.area(r), "p": lambda As, Ac: As / Ac},
    limits={"p": ranges.P},
    steps=[_DIVIDE, Beside("Ac", lambda r: pi * r**2)],
    examples=[{"r": 50, "As": 72}],
    notes=["For a hollow circle, enter with the $A_c$ of hollow-area in place of $r$."],
    sketch=sketches.circle(),
)

_moment_factor = Plate(
    name="round-moment-factor",
    title="Moment factor of a round section",
    title_zh="圓形斷面之力矩係數",
    source=sources.OUR_DERIVATION,
    formula=["$R = M/r^3$"],
    symbols=shapes.SYMBOLS,
    inputs={"M": (8 * units.TM, ranges.M[1]), "r": shapes.RADIUS_RANGE},
    results={"R": lambda M, r: M / r**3},
    limits={"R": shapes.R_RANGE},
    steps=[Sum(log("M"), -3 * log("r"), equals=log("R"))],
    examples=[{"M": 16 * units.TM, "r": 40}],
    notes=[_ANY_SHAPE, "Smaller $M$: round-moment-factor-light."],
    sketch=sketches.circle(),
)

PLATES = (
    _ratio,
    replace(
        _ratio,
        name="round-steel-ratio-octagon",
        title="Area and steel ratio of an octagon",
        title_zh="八角形斷面之面積與鋼筋比",
        formula=[r"$A_c = 8(\sqrt{2} - 1)\,r^2 \qquad p = A_s/A_c$"],
        inputs={"r": shapes.RADIUS_RANGE, "As": (1.4, 3000)},
        results={**_ratio.results, "Ac": octagonal.area},
        steps=[_DIVIDE, Beside("Ac", octagonal.area)],
        notes=["$r$ is half the width across the flats."],
        sketch=sketches.octagon(),
    ),
    _moment_factor,
    replace(
        _moment_factor,
        name="round-moment-factor-light",
        title="Moment factor of a lightly loaded round section",
        title_zh="輕載圓形斷面之力矩係數",
        inputs={"M": (ranges.M[0], 8 * units.TM), "r": (shapes.RADIUS_RANGE[0], 100)},
        examples=[{"M": 3.5 * units.TM, "r": 25}],
        notes=[_ANY_SHAPE, "Larger $M$: round-moment-factor."],
    ),
)
