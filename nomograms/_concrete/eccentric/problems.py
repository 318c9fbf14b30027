"""A rectangle under an axial load and a moment, with steel on one face or two."""

from typing import Any

import numpy as np

from ..problemkit import Problem, Rule, Values, signs
from ..shared import axial_load, bar_room, common, convention, least_steel, ranges
from . import design, routes, variables


def _is_symmetrical(v: Values) -> Any:
    return np.isclose(v["As"], v.get("Asc", 0.0)) | axial_load.is_central(v["dc"], v["h"])


def _remarks(v: Values, _units: str) -> list[str]:
    if axial_load.is_central(v["dc"], v["h"]):
        return ["As is one layer, at the middle of the section.", *axial_load.regime(v)]
    face = "other" if v["N"] < 0 else "compressed"
    assumed = [f"No Asc was given, so the {face} face has no steel."] if "Asc" not in v else []
    return assumed + axial_load.regime(v)


PROBLEMS = (
    Problem(
        name="eccentric",
        summary="Stresses in a rectangle under an axial load and a moment",
        required=("b", "h", "dc", "As", "N", "M"),
        optional=("Asc", "fca", "fsa", *convention.INPUTS, "pmin"),
        defaults=ranges.DEFAULT_N,
        may_be_zero=("Asc", "N", "M", "pmin"),
        signed=("N",),
        by_size={"M": _is_symmetrical},
        per_width=("As", "Asc", "N", "M"),
        rules=[
            *axial_load.RULES,
            Rule(
                lambda Asc, dc, h: (Asc == 0) | ~axial_load.is_central(dc, h),
                f"{axial_load.COVER_TOO_DEEP} For one central layer, leave out Asc.",
            ),
            Rule(lambda As, b, h: As < b * h, "As is larger than the section. Check its unit."),
            Rule(lambda Asc, b, h: Asc < b * h, "Asc is larger than the section. Check its unit."),
        ],
        if_negative={"M": signs.TWO_FACES},
        exact=lambda v: axial_load.results(v, v["h"], v["As"], v.get("Asc", 0.0)),
        routes=routes.ROUTES,
        exact_only=[axial_load.TENSION],
        governs=common.governs_by_stresses,
        verdicts=[
            *least_steel.TWO_FACES.check_verdicts(),
            bar_room.given_bars_fit("As", lambda v: v["b"]),
            bar_room.given_bars_fit("Asc", lambda v: v["b"]),
        ],
        unchecked=common.UNCHECKED_WITH_MOMENT,
        remarks=_remarks,
        symbols=variables.TWO_FACES,
        example="b=40 h=60 dc=6 As=24 Asc=24 N=50 M=12 fca=60 fsa=1200",
    ),
    design.DESIGN,
)
