"""A rectangle with bars on all four faces, in bending or with an axial load too."""

from nomograms._concrete.perimeter import routes
from nomograms._concrete.shared import convention
from nomograms._concrete.shared.axial_load import OFF_THE_PLATES, RULES, regime, results
from nomograms._concrete.shared.common import governs_by_stresses
from nomograms._concrete.shared.plate import DEFAULT_N
from nomograms._concrete.solving.problem import Problem, Rule
from nomograms._concrete.solving.signs import SYMMETRICAL

PROBLEMS = (
    Problem(
        name="perimeter",
        summary="Stresses in a rectangle with bars on four faces, with or without an axial load",
        required=("b", "h", "dc", "As", "M"),
        optional=("fca", "fsa", *convention.INPUTS),
        defaults={"N": 0.0, **DEFAULT_N},
        may_be_zero=("N", "M"),
        signed=("N",),
        rules=[
            *RULES,
            Rule(lambda dc, b: dc < b / 2, "dc must be less than half of b. Check its unit."),
            Rule(lambda As, b, h: As < b * h, "As is larger than the section. Check its unit."),
        ],
        if_negative={"M": SYMMETRICAL},
        exact=lambda v: results(v, v["h"], v["As"] / 2, v["As"] / 2, four_faces=True),
        routes=(routes.BENDING, routes.SYMMETRICAL),
        exact_only=OFF_THE_PLATES,
        governs=governs_by_stresses,
        remarks=lambda v, _units: regime(v),
        example="b=40 h=60 dc=6 As=48 N=25 M=11 fca=60 fsa=1200",
    ),
)
