"""The least steel, or the least depth, of a rectangle under N and M."""

from functools import partial
from typing import Any

import numpy as np

from formulas import eccentric, perimeter
from formulas.roots import bracketed_root
from nomograms._concrete.eccentric.shared import SYMBOLS
from nomograms._concrete.eccentric.walks import Column
from nomograms._concrete.shared.axial_load import (
    RULES,
    governs_design,
    has_reserve,
    needs_trials,
    regime,
    results,
    usage,
)
from nomograms._concrete.shared.bar_advice import beam_bars, column_bars
from nomograms._concrete.shared.bar_room import beam_room, column_room
from nomograms._concrete.shared.plate import DEFAULT_N, P_RANGE
from nomograms._concrete.shared.readings import steel_area
from nomograms._concrete.shared.slide_rule import over, times
from nomograms._concrete.shared.trial import by_trial
from nomograms._concrete.solving.problem import Problem, Rule
from nomograms._concrete.solving.signs import TWO_FACES
from nomograms._concrete.solving.walk import Walk
from nomograms._engine.arrays import Real, Values
from nomograms._input.symbol import Symbol
from nomograms._input.units import NUMBER
from nomograms._support.errors import OffScaleError

# The depths that are searched, in covers.
_LEAST_DEPTH, _MOST_DEPTH = 5, 1000


def _section(v: Values, h: Real, pt: Real) -> dict[str, Any]:
    total, four = pt * v["b"] * h, v["faces"] == 4
    As = total / (1 + v["Asc_As"])
    dh = v["dc"] / h
    g = np.where(four, perimeter.spread(v["b"] / h, dh), eccentric.spread(dh))
    return {
        "h": h,
        "pt": pt,
        "As": np.where(four, total, As),
        "Asc": np.where(four | (v["Asc_As"] == 0), np.nan, total - As),
        **results(v, h, As, total - As, g),
    }


def _bounds(v: Values) -> tuple[Real, Real]:
    """The least and the most of whichever is unknown. Given with h, pt is the least steel."""
    if "h" not in v:
        return _LEAST_DEPTH * v["dc"], _MOST_DEPTH * v["dc"]
    share = 1 + v["Asc_As"]
    least = v.get("pt", P_RANGE[0] * share)
    return least, np.maximum(least, P_RANGE[1] * share / np.maximum(v["Asc_As"], 1))


def _design(v: Values) -> dict[str, Any]:
    """Where nothing within the bounds is enough, the most; a rule then refuses it."""

    def section(unknown: Real) -> dict[str, Any]:
        return _section(v, v["h"], unknown) if "h" in v else _section(v, unknown, v["pt"])

    def overload(unknown: Real) -> Any:
        return usage(v, section(unknown)) - 1

    least, most = _bounds(v)
    root = bracketed_root(overload, least, most)
    found = section(np.where(overload(least) <= 0, least, np.where(np.isnan(root), most, root)))
    del found["h" if "h" in v else "pt"]
    return found


def _read_stresses(walk: Walk, v: Values, h: float, pt: float) -> dict[str, float]:
    column = Column(walk, v["N"], v["M"], v["b"], h, v["dc"], v["n"])
    if v["faces"] == 4:
        return column.four_faces(pt)
    p = pt / 2 if v["Asc_As"] == 1 else over(walk, pt, 1 + v["Asc_As"])
    found = column.two_faces(p, pt - p if v["Asc_As"] else 0.0)
    return found if v["Asc_As"] else {**found, "fsc": 0.0}


def _by_interaction(walk: Walk, v: Values) -> dict[str, float]:
    """Equal steel in one pass: for the concrete's limit, and then if need be for the steel's."""
    column = Column(walk, v["N"], v["M"], v["b"], v["h"], v["dc"], v["n"])
    force, moment = over(walk, v["N"], v["b"], v["h"]), column.moment_factor(v["M"])
    dh = round(column.dh, 4)
    try:
        nu, mu = over(walk, force, v["fca"]), over(walk, moment, v["fca"])
        read = walk.read("eccentric-interaction", nu=nu, mu=mu, dh=dh)
        found = column.with_bars(read["k"], v["fca"])
    except OffScaleError:
        found = {}
    if not found or found["fs"] > v["fsa"]:
        nu, mu = over(walk, force, v["fsa"]), over(walk, moment, v["fsa"])
        read = walk.read("eccentric-interaction-steel", nus=nu, mus=mu, dh=dh)
        k = read["k"]
        found = column.with_bars(k, over(walk, times(walk, v["fsa"], k), v["n"], 1 - dh - k))
    if usage(v, found) > 1.005 or read["pt"] < _bounds(v)[0]:
        raise OffScaleError("neither interaction chart gives steel within all the limits.")
    return {"pt": read["pt"], **found}


def _by_trial(walk: Walk, v: Values, unknown: str) -> dict[str, float]:
    """The unknown, h or pt, with the stresses that are read for it."""

    def read(guess: float) -> dict[str, float]:
        tried = {**v, unknown: guess}
        return _read_stresses(walk, v, tried["h"], tried["pt"])

    least, most = map(float, _bounds(v))
    value, found = by_trial(walk, read, partial(usage, v), walk.exact[unknown], (least, most))
    return {unknown: value, **found}


def _steel(walk: Walk, v: Values) -> dict[str, float]:
    if v["faces"] == 2 and v["Asc_As"] == 1 and not needs_trials(v, walk.exact):
        try:
            return _by_interaction(walk, v)
        except OffScaleError:
            walk.steps.clear()
    return _by_trial(walk, v, "pt")


def _walk(walk: Walk, v: Values) -> dict[str, float]:
    found = _steel(walk, v) if "h" in v else _by_trial(walk, v, "h")
    known = {**v, **found}
    if v["faces"] == 4:
        return {**found, "As": steel_area(walk, known["pt"], v["b"], known["h"])}
    if v["Asc_As"] == 1:
        As = steel_area(walk, known["pt"] / 2, v["b"], known["h"])
        return {**found, "As": As, "Asc": As}
    As = steel_area(walk, over(walk, known["pt"], 1 + v["Asc_As"]), v["b"], known["h"])
    return {**found, "As": As, "Asc": times(walk, As, v["Asc_As"])}


def _steel_on(faces: int, name: str, v: Values) -> Any:
    return np.where(v["faces"] == faces, v[name], np.nan)


def _girth(v: Values) -> Any:
    return 2 * (v["b"] + v["h"])


_BARS_FIT = (
    column_room(partial(_steel_on, 4, "As"), _girth, lambda v: 8),
    beam_room("As", partial(_steel_on, 2, "As"), lambda v: v["b"]),
    beam_room("Asc", partial(_steel_on, 2, "Asc"), lambda v: v["b"]),
)


def _remarks(v: Values, units: str) -> list[str]:
    remarks = regime(v)
    if has_reserve(v) and np.isclose(v["h"], _LEAST_DEPTH * v["dc"]):
        remarks.append("The loads need less than this, but h is no less than five times dc.")
    elif has_reserve(v):
        remarks.append("The loads need less than the least steel: pt if given, or 0.2 % for As.")
    if v["faces"] == 4:
        return [*remarks, column_bars(v["As"], _girth(v), units, least_count=8)]
    if v["Asc_As"] == 1:
        return [*remarks, "Each of the two faces takes As.", beam_bars(v["As"], v["b"], units)]
    faces = [name for name in ("As", "Asc") if name in v]
    return [*remarks, *(beam_bars(v[name], v["b"], units, name=name) for name in faces)]


DESIGN = Problem(
    name="eccentric-design",
    summary="Steel for a given h, or h for a given pt, of a rectangle under a load and a moment",
    required=("b", "dc", "N", "M", "fca", "fsa"),
    optional=("h", "pt"),
    defaults={"Asc_As": 1.0, "faces": 2.0, **DEFAULT_N},
    either=(("h",), ("pt",)),
    may_be_zero=("N", "M", "Asc_As"),
    rules=[
        *RULES,
        Rule(lambda faces: (faces == 2) | (faces == 4), "faces must be 2 or 4."),
        Rule(
            lambda faces, Asc_As: (faces != 4) | (Asc_As == 1),
            "steel on four faces is symmetrical. Leave out Asc_As.",
        ),
        Rule(lambda faces, dc, b: (faces != 4) | (dc < b / 2), "dc must be less than half of b."),
        Rule(lambda pt: pt < 0.2, "pt is a share of the section. Type it as 0.02 or as 2%."),
        Rule(
            lambda fc, fs, fsc, fca, fsa: (
                usage({"fca": fca, "fsa": fsa}, {"fc": fc, "fs": fs, "fsc": fsc}) <= 1 + 1e-9
            ),
            "the section is too small even with 4 % of steel on a face. Increase b or h, or give "
            "pt in place of h to find the depth.",
        ),
    ],
    if_negative={"M": TWO_FACES},
    exact=_design,
    walk=_walk,
    governs=governs_design,
    verdicts=_BARS_FIT,
    remarks=_remarks,
    symbols={
        "pt": SYMBOLS["pt"],
        "Asc_As": Symbol("A'_s/A_s", "ratio of the two steels", "抗壓與抗拉鋼筋之比", NUMBER),
        "faces": Symbol("m", "faces with steel", "配筋面數", NUMBER),
    },
    example="b=40 h=60 dc=6 N=50 M=12 fca=50 fsa=1200",
)
