"""The least steel, or the least depth, of a rectangle under N and M."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..problemkit import Effect, Problem, Real, Rule, Symbol, Values, Verdict, signs, units
from ..shared import (
    axial_load,
    bar_room,
    common,
    convention,
    least_steel,
    ranges,
    strips,
)
from ..shared.orders import Order, Ring, Row, placed
from . import design_routes, variables

# The depths that are searched, in covers.
_LEAST_DEPTH, _MOST_DEPTH = 5, 1000
_TOO_SMALL = (
    "the section is too small even with 4 % of steel on a face. Increase b or h, or give "
    "pt in place of h to find the depth."
)


def _section(v: Values, h: Real, pt: Real) -> dict[str, Any]:
    total, four = pt * v["b"] * h, v["faces"] == 4
    As = total / (1 + v["Asc_As"])
    return {
        "h": h,
        "pt": pt,
        "As": np.where(four, total, As),
        "Asc": np.where(four | (v["Asc_As"] == 0), np.nan, total - As),
        **axial_load.results(v, h, As, total - As, four),
    }


def _bounds(v: Values) -> tuple[Real, Real]:
    """The least and the most of whichever is unknown. Given with h, pt is the least steel."""
    if "h" not in v:
        return _LEAST_DEPTH * v["dc"], _MOST_DEPTH * v["dc"]
    share = 1 + v["Asc_As"]
    least = np.maximum(v.get("pt", ranges.P[0] * share), v.get("pmin", 0.0))
    return least, np.maximum(least, ranges.P[1] * share / np.maximum(v["Asc_As"], 1))


def _first_enough(overload: Callable[[Real], Real], least: Real, most: Real) -> Any:
    """The first of many rising depths that is enough, or else the most."""
    depths = np.geomspace(least, most, 100)
    return np.where(overload(depths) <= 0, depths, most).min(axis=0)


def _design(v: Values) -> dict[str, Any]:
    """Where nothing within the bounds is enough, fc is infinite; a rule then refuses it."""

    def section(unknown: Real) -> dict[str, Any]:
        return _section(v, v["h"], unknown) if "h" in v else _section(v, unknown, v["pt"])

    def overload(unknown: Real) -> Any:
        return axial_load.usage(v, section(unknown)) - 1

    least, most = _bounds(v)
    # A pull bends a section with unequal steel, and the more so the deeper it is.
    is_bent = (v["N"] < 0) & (v["Asc_As"] != 1)
    if "h" not in v and np.any(is_bent):
        least, most, *_ = np.broadcast_arrays(least, most, *v.values())
        most = np.where(is_bent, _first_enough(overload, least, most), most)
    found = section(axial_load.least_enough(overload, least, most))
    found["fc"] = np.where(axial_load.usage(v, found) > 1 + 1e-9, np.inf, found["fc"])
    del found["h" if "h" in v else "pt"]
    return found


def _check_as_read(v: Values) -> dict[str, Any]:
    four = v["faces"] == 4
    As = np.where(four, v["As"] / 2, v["As"])
    Asc = np.where(four, As, np.nan_to_num(v.get("Asc", 0.0)))
    return axial_load.results(v, v["h"], As, Asc, four)


def _needs_too_much(given: Values, results: Values) -> Any:
    if "h" not in given:
        return False
    _, most = _bounds({name: given[name] for name in given if name != "pt"})
    return results["pt"] > most


def _steel_on(faces: int, name: str, v: Values) -> Any:
    return np.where(v["faces"] == faces, v[name], np.nan)


def _girth(v: Values) -> Any:
    return 2 * (v["b"] + v["h"])


_BARS_FIT = (
    bar_room.column_room(partial(_steel_on, 4, "As"), _girth, lambda v: 8),
    bar_room.beam_room("As", partial(_steel_on, 2, "As"), lambda v: v["b"]),
    bar_room.beam_room("Asc", partial(_steel_on, 2, "Asc"), lambda v: v["b"]),
)


def _only_with(faces: int, verdict: Verdict) -> Verdict:
    return verdict._replace(
        applies=lambda v, system: (v["faces"] == faces) & verdict.applies(v, system)
    )


_FLOORS = {2: least_steel.TWO_FACES, 4: least_steel.FOUR_FACES}
_LEAST_STEEL = [
    _only_with(faces, verdict)
    for faces, least in _FLOORS.items()
    for verdict in least.design_verdicts()
]


def _is_symmetrical(v: Values) -> Any:
    is_central = axial_load.is_central(v["dc"], v["h"]) if "h" in v else False
    return np.logical_or(v["Asc_As"] == 1, is_central)


def _orders(v: Values, system: str) -> list[Order]:
    v = {"Asc": np.nan, **v}
    two, four = _FLOORS[2], _FLOORS[4]
    floor = two.area(v) / np.where(np.isnan(v["Asc"]), 1, 2)
    faces = [
        strips.face(v, name, two.shortfall(v) * _steel_on(2, name, v), floor=floor)
        for name in ("As", "Asc")
    ]
    return [Ring("As", four.shortfall(v) * _steel_on(4, "As", v), _girth(v), 8), *faces]


def _bars(v: Values, system: str) -> list[str]:
    orders = [order for order in placed(_orders(v, system)) if isinstance(order, Ring | Row)]
    if v["faces"] == 2 and v["Asc_As"] == 1:
        return ["Each of the two faces takes As.", orders[0].advice(system)]
    return [order.advice(system) for order in orders]


def _remarks(v: Values, system: str) -> list[str]:
    remarks = axial_load.regime(v)
    if axial_load.has_reserve(v):
        remarks.append(
            "The loads need less than this. The least steel is pt, pmin, or 0.2 % on the far face; "
            "and the least depth that is found is five times dc."
        )
    return [*remarks, *_bars(v, system)]


DESIGN = Problem(
    name="eccentric-design",
    summary="Steel for a given h, or h for a given pt, of a rectangle under a load and a moment",
    required=("b", "dc", "N", "M", "fca", "fsa"),
    optional=("h", "pt", *convention.INPUTS, "pmin"),
    defaults={"Asc_As": 1.0, "faces": 2.0, **ranges.DEFAULT_N},
    either=(("h",), ("pt",)),
    may_be_zero=("N", "M", "Asc_As", "pmin"),
    signed=("N",),
    by_size={"M": _is_symmetrical},
    per_width=("N", "M"),
    rules=[
        *axial_load.RULES,
        Rule(
            lambda Asc_As, dc, h: (Asc_As == 0) | ~axial_load.is_central(dc, h),
            f"{axial_load.COVER_TOO_DEEP} For one central layer, give Asc_As=0.",
        ),
        Rule(lambda faces: (faces == 2) | (faces == 4), "faces must be 2 or 4."),
        Rule(
            lambda faces, Asc_As: (faces != 4) | (Asc_As == 1),
            "steel on four faces is symmetrical. Leave out Asc_As.",
        ),
        Rule(lambda faces, dc, b: (faces != 4) | (dc < b / 2), "dc must be less than half of b."),
        Rule(lambda pt: pt < 0.2, "pt is a share of the section. Type it as 0.02 or as 2%."),
        Rule(lambda pt, pmin: pt >= pmin, "pt is less than pmin. Raise pt."),
        Rule(
            lambda N, Asc_As, fc, fca: (N >= 0) | (Asc_As == 1) | (fc <= fca * (1 + 1e-9)),
            "this tension is too much for such unequal steel. Bring Asc_As nearer 1, or give the "
            "section more width or steel.",
        ),
        Rule(
            lambda fc, fs, fca, fsa: np.maximum(fc / fca, fs / fsa) <= 1 + 1e-9,
            _TOO_SMALL,
        ),
    ],
    if_negative={"M": signs.TWO_FACES},
    exact=_design,
    routes=design_routes.ROUTES,
    exact_only=axial_load.DESIGN_OFF_THE_PLATES,
    # Its stresses only confirm a design, even where trials find them on the way.
    effect=Effect(
        ("h", "pt", "As", "Asc", "k", "fc", "fs", "fsc"),
        lambda v: axial_load.usage(v, _check_as_read(v)),
        _check_as_read,
    ),
    beyond_search=(_needs_too_much, _TOO_SMALL),
    orders=_orders,
    governs=axial_load.governs_design,
    verdicts=[*_LEAST_STEEL, *_BARS_FIT],
    unchecked=common.UNCHECKED_WITH_MOMENT,
    remarks=_remarks,
    symbols={
        "As": Symbol(
            "A_s", "steel on the far face, or on all four", "遠側或四面之鋼筋", units.AREA
        ),
        "Asc": variables.TWO_FACES["Asc"],
        "pt": variables.SYMBOLS["pt"],
        "Asc_As": Symbol("A'_s/A_s", "ratio of the two steels", "抗壓與抗拉鋼筋之比", units.NUMBER),
        "faces": Symbol("m", "faces with steel", "配筋面數", units.NUMBER),
    },
    example="b=40 h=60 dc=6 N=50 M=12 fca=50 fsa=1200",
)
