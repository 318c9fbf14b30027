"""Checking a solid circle or an octagon."""

from ..oldkit import Case, Read, Route, Switch
from ..shared.axial_load import IN_COMPRESSION
from ..shared.usual import USUAL
from . import members, shapes, size_plates, steps


def _any_solid(shape: shapes.Shape, title: str, case: str, example: str, when: str = "") -> Route:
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
        cases=[Case(case, members.any_check(shape))],
        symbols=steps.STEP_SYMBOLS,
        notes=[IN_COMPRESSION],
    )


ANY_CIRCLE = _any_solid(
    shapes.CIRCLE,
    "Check a circular section of any size, or in bending alone",
    "circles-of-any-size",
    "r=90 rs=80 As=300 N=300 M=200",
    "not ri > 0",
)

USUAL_CIRCLE = Route(
    title="Check a circular column or pier",
    when="N > 0 and M > 0 and r >= {} and r <= {} and not ri > 0".format(*size_plates.USUAL_RADII),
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
        *steps.from_axis(shapes.CIRCLE),
        steps.governing_bar(),
    ],
    example="r=45 rs=38 As=80 N=60 M=25",
    cases=[USUAL["circular"]],
    symbols=steps.STEP_SYMBOLS,
    notes=[IN_COMPRESSION],
)

ANY_OCTAGON = _any_solid(
    shapes.OCTAGON,
    "Check an octagonal section",
    "octagons-of-any-size",
    "r=45 rs=38 As=80 N=60 M=25",
)
