"""Checking a round section whose compressed bars count more than n times.

What they count beyond n works only in compression, as concrete does. So it joins the concrete, in
a section of the same shape that has the same area and moment of inertia.
"""

from collections.abc import Sequence

from ..routekit import Case, Only, Route, Step, Symbol, Use, Work, units
from . import hollow_routes, members, routes, steps
from .shapes import CIRCLE, HOLLOW, OCTAGON, Shape

_SYMBOLS = {
    **steps.SYMBOLS,
    "Ae": Symbol("A_e", "concrete that the bars add", "鋼筋折算之附加混凝土面積", units.AREA),
    "w": Symbol("w", "width factor", "寬度係數"),
    "ri0": Symbol("r_{i0}", "its inner radius", "當量斷面之內半徑", units.LENGTH),
    "As0": Symbol("A_{s0}", "its steel area", "當量斷面之鋼筋截面積", units.AREA),
    "N0": Symbol("N_0", "its axial load", "當量斷面之軸壓力", units.FORCE),
    "M0": Symbol("M_0", "its moment", "當量斷面之力矩", units.MOMENT),
    "fs0": Symbol("f_{s0}", "its steel stress", "當量斷面之鋼筋拉應力", units.STRESS),
    "fsc0": Symbol("f'_{s0}", "its compression steel stress", "當量斷面之鋼筋壓應力", units.STRESS),
}
_CONVENTION = {
    "nc": "modular ratio of compressed bars: $2n$ in ACI 318, $1.5n$ in IS 456",
    "displace": "whether they displace concrete: yes is 1, no is 0",
}


def _transformed(
    name: str, title: str, shape: Shape, checks: Sequence[Route], cases: Sequence[Case]
) -> Route:
    is_circle = shape is HOLLOW
    # The ring's radius of gyration over the concrete's, squared.
    spread = "2*Ae*rs**2/(r**2 + ri**2)" if is_circle else "1.89*Ae*rs**2/r**2"
    hole = ["ri0 = ri*r0/r"] if is_circle else []
    given = "r=r0 rs As=As0 N=N0 M=M0" + (" ri=ri0" if is_circle else "")
    return Route(
        name=name,
        title=title,
        purpose="Finds the stresses where a code counts compressed bars more than $n$ times. The "
        "excess is taken as concrete, in an equivalent section of the same shape.",
        chapter="eccentric-round",
        when=f"not ({steps.AS_LUO})",
        needs=steps.RADIUS[shape.suffix]
        | steps.RING
        | steps.STEEL
        | steps.LOADS
        | _CONVENTION
        | steps.ALLOWABLES,
        unless_given=["nc = n", "displace = 0", "ri = 0"],
        steps=[
            Step("Concrete area", steps.AREA[shape.suffix]),
            Step(
                "Added concrete",
                "Ae = (nc - displace - n)*As",
                Only("nc <= 2*n and Ae <= 0.6*Ac", "If either fails, this method is too rough."),
            ),
            Step(
                "Equivalent radius",
                f"r0 = r*sqrt((Ac + {spread})/(Ac + Ae))",
                *hole,
                words="This keeps the radius of gyration of the concrete with the added ring.",
            ),
            Step("Width factor", "w = (1 + Ae/Ac)*(r/r0)**2"),
            Step("Its steel and loads", "As0 = As/w", "N0 = N/w", "M0 = M/w"),
            Step(
                "Its stresses",
                Use(checks, given=given, finds="k0=k fs0=fs fsc0=fsc"),
                words="Enter with the values of steps 3 and 5, and the true $r_s$.",
            ),
            Step("Concrete stress", "fc = (fsc0*(r + rs) + fs0*(r - rs))/(2*n*rs)"),
            Step(
                "Steel stresses",
                Work("fs = fs0", only_if="fs0 >= 0"),
                Work("fs = fs0*nc/n", only_if="fs0 < 0"),
                Work("fsc = fsc0*nc/n", only_if="fsc0 > 0"),
                Work("fsc = fsc0", only_if="fsc0 <= 0"),
                words="A bar that is compressed takes $n_c$ in place of $n$.",
            ),
            steps.VERDICT,
        ],
        where=["k = 0.5 + (k0 - 0.5)*r0/r"],
        also_finds="k",
        example="r=40 rs=33 As=12x25mm N=60 M=20 nc=2n displace=yes fca=70 fsa=1400"
        + (" ri=0" if is_circle else ""),
        cases=cases,
        symbols=_SYMBOLS,
        sketch=shape.sketch(load=True),
    )


LUO_CIRCLES = (routes.CIRCULAR, hollow_routes.BY_TUBE, routes.UNCRACKED, hollow_routes.BY_TRIAL)

CIRCULAR = _transformed(
    "circular-transformed",
    "Check a circle with bars at a raised ratio",
    HOLLOW,
    LUO_CIRCLES,
    [
        Case("circles-to-aci", members.to_aci(members.any_check(CIRCLE))),
        Case("hollow-circles-to-aci", members.to_aci(members.any_check(HOLLOW))),
    ],
)
OCTAGONAL = _transformed(
    "octagonal-transformed",
    "Check an octagon with bars at a raised ratio",
    OCTAGON,
    [routes.OCTAGONAL],
    [Case("octagons-to-aci", members.to_aci(members.any_check(OCTAGON)))],
)
