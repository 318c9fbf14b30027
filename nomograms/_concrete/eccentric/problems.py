"""A rectangle under an axial load and a moment, with steel on one face or two."""

from ..problemkit import Problem, Rule, Values, signs
from ..shared import axial_load, common, convention, ranges
from . import design, equivalent_route, routes


def _remarks(v: Values, _units: str) -> list[str]:
    face = "other" if v["N"] < 0 else "compressed"
    assumed = [f"No Asc was given, so the {face} face has no steel."] if "Asc" not in v else []
    return assumed + axial_load.regime(v)


PROBLEMS = (
    Problem(
        name="eccentric",
        summary="Stresses in a rectangle under an axial load and a moment",
        required=("b", "h", "dc", "As", "N", "M"),
        optional=("Asc", "fca", "fsa", *convention.INPUTS),
        defaults=ranges.DEFAULT_N,
        may_be_zero=("Asc", "N", "M"),
        signed=("N",),
        rules=[
            *axial_load.RULES,
            Rule(lambda As, b, h: As < b * h, "As is larger than the section. Check its unit."),
            Rule(lambda Asc, b, h: Asc < b * h, "Asc is larger than the section. Check its unit."),
        ],
        if_negative={"M": signs.TWO_FACES},
        exact=lambda v: axial_load.results(v, v["h"], v["As"], v.get("Asc", 0.0)),
        routes=(routes.EQUAL, routes.UNEQUAL, equivalent_route.EQUIVALENT),
        exact_only=[axial_load.TENSION],
        governs=common.governs_by_stresses,
        remarks=_remarks,
        example="b=40 h=60 dc=6 As=24 Asc=24 N=50 M=12 fca=60 fsa=1200",
    ),
    design.DESIGN,
)
