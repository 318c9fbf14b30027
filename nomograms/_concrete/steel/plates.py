"""Bars, their areas and steel ratios."""

from dataclasses import replace
from math import log as ln
from math import pi

from formulas import steel

from ..platekit import Plate, Sum, log, units
from ..shared import ranges, sketches

_SOURCE = "Geometry of round bars; the subject of charts 1 to 3 in Luo (1949)"
_SECTION = sketches.rectangle(stresses=False)
_ANY_STEEL = "$A'_s$ gives $p'$, and $h$ may stand for $d$."
_BARS = {"count": (1, 40), "phi": (6 * units.MM, 40 * units.MM)}

_RATIO = Plate(
    name="steel-ratio",
    title="Steel ratio",
    title_zh="鋼筋比",
    source=_SOURCE,
    formula=[r"$p = A_s/(bd)$"],
    inputs={"b": ranges.B, "d": (25, ranges.D[1]), "As": (0.35, 1200)},
    results={"p": steel.ratio},
    limits={"p": (0.001, 0.04)},
    steps=[Sum(-log("b"), -log("d"), log("As"), equals=log("p"))],
    examples=[{"b": 30, "d": 50, "As": 12.6}],
    notes=[_ANY_STEEL, "Smaller $d$: steel-ratio-shallow."],
    sketch=_SECTION,
)

PLATES = (
    Plate(
        name="steel-area",
        title="Area of a group of bars",
        title_zh="鋼筋截面積",
        source=_SOURCE,
        formula=[r"$A_s = m\,\pi\phi^2/4$"],
        inputs=_BARS,
        results={"As": lambda count, phi: steel.area(count, phi)},
        steps=[Sum(log("count"), 2 * log("phi"), ln(pi / 4), equals=log("As"))],
        examples=[{"count": 4, "phi": 20 * units.MM}],
        notes=["To choose bars, join the area to a diameter and round the number up."],
        sketch=_SECTION,
    ),
    Plate(
        name="steel-spacing",
        title="Slab steel from the spacing of bars",
        title_zh="平板之鋼筋間距",
        source=_SOURCE,
        formula=[r"$a_s = \pi\phi^2/(4s)$"],
        inputs={"phi": (6 * units.MM, 32 * units.MM), "s": (5, 50)},
        results={"Asw": lambda phi, s: steel.area_per_width(phi, s)},
        steps=[Sum(2 * log("phi"), -log("s"), ln(pi / 4), equals=log("Asw"))],
        examples=[{"phi": 12 * units.MM, "s": 15}],
        notes=["To choose bars, join the area to a diameter and round the spacing down."],
        sketch=sketches.slab(),
    ),
    _RATIO,
    replace(
        _RATIO,
        name="steel-ratio-shallow",
        title="Steel ratio of a slab or shallow beam",
        title_zh="平板及淺梁之鋼筋比",
        inputs={"b": ranges.B, "d": (ranges.D[0], 30), "As": (0.09, 240)},
        examples=[{"b": 100, "d": 12, "As": 7.5}],
        notes=[_ANY_STEEL, "Larger $d$: steel-ratio."],
    ),
    Plate(
        name="steel-perimeter",
        title="Perimeter of a group of bars",
        title_zh="鋼筋周長之總和",
        source=_SOURCE,
        formula=[r"$\Sigma o = m\,\pi\phi$"],
        inputs=_BARS,
        results={"So": lambda count, phi: steel.perimeter(count, phi)},
        steps=[Sum(log("count"), log("phi"), ln(pi), equals=log("So"))],
        examples=[{"count": 4, "phi": 20 * units.MM}],
        notes=[r"shear-bond turns $\Sigma o$ into the bond stress."],
        sketch=_SECTION,
    ),
)
