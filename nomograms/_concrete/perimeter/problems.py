"""A rectangle with bars on all four faces, in bending or with an axial load too."""

from ..problemkit import Problem, Rule, Symbol, signs, units
from ..shared import axial_load, common, convention, least_steel, ranges
from . import routes

PROBLEMS = (
    Problem(
        name="perimeter",
        summary="Stresses in a rectangle with bars on four faces, with or without an axial load",
        required=("b", "h", "dc", "As", "M"),
        optional=("fca", "fsa", *convention.INPUTS, "pmin"),
        defaults={"N": 0.0, **ranges.DEFAULT_N},
        may_be_zero=("N", "M", "pmin"),
        signed=("N",),
        rules=[
            *axial_load.RULES,
            Rule(lambda dc, h: dc < h / 2, axial_load.COVER_TOO_DEEP),
            Rule(lambda dc, b: dc < b / 2, "dc must be less than half of b. Check its unit."),
            Rule(lambda As, b, h: As < b * h, "As is larger than the section. Check its unit."),
        ],
        by_size={"M": signs.always},
        exact=lambda v: axial_load.results(v, v["h"], v["As"] / 2, v["As"] / 2, four_faces=True),
        routes=routes.ROUTES,
        exact_only=axial_load.OFF_THE_PLATES,
        governs=common.governs_by_stresses,
        verdicts=least_steel.FOUR_FACES.check_verdicts(),
        unchecked=common.UNCHECKED_WITH_MOMENT,
        remarks=lambda v, _units: axial_load.regime(v),
        symbols={"As": Symbol("A_s", "steel on all four faces", "四面鋼筋總截面積", units.AREA)},
        example="b=40 h=60 dc=6 As=48 N=25 M=11 fca=60 fsa=1200",
    ),
)
