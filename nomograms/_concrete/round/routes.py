"""Checking a solid circle or an octagon."""

from nomograms._concrete.round import steps
from nomograms._concrete.round.members import any_check
from nomograms._concrete.round.shapes import CIRCLE, OCTAGON, Shape
from nomograms._concrete.round.size_plates import USUAL_RADII
from nomograms._concrete.round.steps import STEP_SYMBOLS
from nomograms._concrete.shared.axial_load import IN_COMPRESSION
from nomograms._concrete.shared.usual import USUAL
from nomograms._routes.route import Case, Read, Route, Switch


def _any_solid(shape: Shape, title: str, case: str, example: str, when: str = "") -> Route:
    return Route(
        title=title,
        when=when,
        steps=[
            steps.RING,
            *steps.area(shape),
            steps.STEEL_RATIO,
            *steps.by_regime(shape, [steps.axis(shape), *steps.from_axis(shape)]),
            *steps.bar_stresses(),
        ],
        example=example,
        cases=[Case(case, any_check(shape))],
        symbols=STEP_SYMBOLS,
        notes=[IN_COMPRESSION],
    )


ANY_CIRCLE = _any_solid(
    CIRCLE,
    "Check a circular section of any size, or in bending alone",
    "circles-of-any-size",
    "r=90 rs=80 As=300 N=300 M=200",
    "not ri > 0",
)

USUAL_CIRCLE = Route(
    title="Check a circular column or pier",
    when="N > 0 and M > 0 and r >= {} and r <= {} and not ri > 0".format(*USUAL_RADII),
    steps=[
        steps.MOMENT_OVER_RADIUS,
        steps.NEARNESS,
        Read(
            "ratios of the section",
            "eccentric-round-section",
            given="r rs As H",
            finds="rs_r p Rh",
            otherwise=[Switch(ANY_CIRCLE)],
        ),
        Read(
            "neutral axis",
            "eccentric-round-axis",
            given="r_e rs_r p",
            finds="k",
            otherwise=[Switch(ANY_CIRCLE)],
        ),
        *steps.from_axis(CIRCLE),
        steps.governing_bar(),
    ],
    example="r=45 rs=38 As=80 N=60 M=25",
    cases=[USUAL["circular"]],
    symbols=STEP_SYMBOLS,
    notes=[IN_COMPRESSION],
)

ANY_OCTAGON = _any_solid(
    OCTAGON, "Check an octagonal section", "octagons-of-any-size", "r=45 rs=38 As=80 N=60 M=25"
)
