"""From loads and sizes to the ratios that the other plates take. Round sections use these too."""

from dataclasses import replace

from ..platekit import Plate, Sum, log, units
from ..shared import ranges
from . import sketches, variables

_SOURCE = "Arithmetic for the plates of eccentric load"
_ABOUT_CENTRE = "$M$ is taken about the centre of the section, whatever its shape."

_arm = Plate(
    name="eccentric-arm",
    title="Eccentricity of the load",
    title_zh="偏心距",
    source=_SOURCE,
    formula=["$e = M/N$"],
    symbols=variables.SYMBOLS,
    inputs={"M": (4 * units.TM, ranges.M[1]), "N": variables.N_LOAD_RANGE},
    results={"e": lambda M, N: M / N},
    steps=[Sum(log("M"), -log("N"), equals=log("e"))],
    examples=[{"M": 12 * units.TM, "N": 40 * units.TONNE}],
    notes=[_ABOUT_CENTRE, "For a smaller $M$ use eccentric-arm-light."],
    sketch=sketches.section(),
)

_ratio = Plate(
    name="eccentric-ratio",
    title="Ratio of two lengths",
    title_zh="長度比",
    source=_SOURCE,
    formula=[r"$a/h$, for any of  $e/h \qquad d'/h \qquad d/e_s \qquad e/r \qquad r_s/r$"],
    symbols=variables.SYMBOLS,
    inputs={"length": (0.5, 500), "base": (6, 300)},
    results={"ratio": lambda length, base: length / base},
    limits={"ratio": (0.025, 6)},
    steps=[Sum(log("length"), -log("base"), equals=log("ratio"))],
    examples=[{"length": 30, "base": 60}],
    notes=["Enter the numerator on $a$ and the denominator on $h$, or simply divide."],
    sketch=sketches.section(),
)

SPARE_PLATES = (
    _ratio,
    _arm,
    replace(
        _arm,
        name="eccentric-arm-light",
        title="Eccentricity of the load, small moments",
        title_zh="偏心距（小力矩）",
        inputs={"M": (ranges.M[0], 4 * units.TM), "N": variables.N_LOAD_RANGE},
        examples=[{"M": 2.4 * units.TM, "N": 40 * units.TONNE}],
        notes=[_ABOUT_CENTRE, "For a larger $M$ use eccentric-arm."],
    ),
    Plate(
        name="eccentric-product",
        title="Any product or quotient",
        title_zh="乘除",
        source=_SOURCE,
        formula=[r"$x \cdot y = xy$"],
        symbols=variables.SYMBOLS,
        inputs={"x": (1, 10), "y": (1, 10)},
        results={"xy": lambda x, y: x * y},
        steps=[Sum(log("x"), log("y"), equals=log("xy"))],
        examples=[{"x": 2.4, "y": 6.5}],
        notes=["Use the figures alone and place the decimal point yourself, as on a slide rule."],
        sketch=sketches.section(near_bars=2),
    ),
)
