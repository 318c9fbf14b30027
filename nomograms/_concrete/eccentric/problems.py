"""A rectangle under an axial load and a moment, with steel on one face or two."""

from nomograms._concrete.eccentric.design import DESIGN
from nomograms._concrete.eccentric.equivalent_route import EQUIVALENT
from nomograms._concrete.eccentric.routes import EQUAL, UNEQUAL
from nomograms._concrete.shared import convention
from nomograms._concrete.shared.axial_load import RULES, TENSION, regime, results
from nomograms._concrete.shared.common import governs_by_stresses
from nomograms._concrete.shared.plate import DEFAULT_N
from nomograms._concrete.solving.problem import Problem, Rule
from nomograms._concrete.solving.signs import TWO_FACES
from nomograms._engine.arrays import Values


def _remarks(v: Values, _units: str) -> list[str]:
    face = "other" if v["N"] < 0 else "compressed"
    assumed = [f"No Asc was given, so the {face} face has no steel."] if "Asc" not in v else []
    return assumed + regime(v)


PROBLEMS = (
    Problem(
        name="eccentric",
        summary="Stresses in a rectangle under an axial load and a moment",
        required=("b", "h", "dc", "As", "N", "M"),
        optional=("Asc", "fca", "fsa", *convention.INPUTS),
        defaults=DEFAULT_N,
        may_be_zero=("Asc", "N", "M"),
        signed=("N",),
        rules=[
            *RULES,
            Rule(lambda As, b, h: As < b * h, "As is larger than the section. Check its unit."),
            Rule(lambda Asc, b, h: Asc < b * h, "Asc is larger than the section. Check its unit."),
        ],
        if_negative={"M": TWO_FACES},
        exact=lambda v: results(v, v["h"], v["As"], v.get("Asc", 0.0)),
        routes=(EQUAL, UNEQUAL, EQUIVALENT),
        exact_only=[TENSION],
        governs=governs_by_stresses,
        remarks=_remarks,
        example="b=40 h=60 dc=6 As=24 Asc=24 N=50 M=12 fca=60 fsa=1200",
    ),
    DESIGN,
)
