"""Stretches of the walks that rectangular beams and T-beams share."""

from collections.abc import Callable
from contextlib import suppress

from nomograms._concrete.beam.doubly_plates import DELTA_RANGE, PC_RANGE
from nomograms._concrete.shared.common import MOMENT_FACTOR, STEEL_RATIO
from nomograms._concrete.shared.plate import P_RANGE
from nomograms._concrete.shared.readings import moment, moment_factor, steel_area
from nomograms._concrete.shared.slide_rule import length_ratio, over, quotient, times
from nomograms._concrete.solving.walk import Walk
from nomograms._engine.arrays import Range, Values
from nomograms._support.errors import OffScaleError

# Either plate joins fc, fs and k.
STRESS_TRIANGLE = ("doubly-stresses", "tee-concrete-stress")
_HAIR = 0.003


def onto(span: Range, value: float) -> float:
    """A reading that falls a hair past the end of the next scale is taken as that end."""
    nearest = min(max(value, span[0]), span[1])
    return nearest if abs(value - nearest) <= _HAIR * nearest else value


def steel_ratio(walk: Walk, v: Values, area: str, span: Range) -> float:
    return onto(span, quotient(walk, STEEL_RATIO, "p", As=v[area], b=v["b"], d=v["d"]))


def cover_ratio(walk: Walk, v: Values) -> float:
    return onto(DELTA_RANGE, length_ratio(walk, v["dc"], v["d"]))


def top_bars(walk: Walk, v: Values) -> dict[str, float]:
    return {"pc": steel_ratio(walk, v, "Asc", PC_RANGE), "delta": cover_ratio(walk, v)}


def permitted_factor(walk: Walk, fc: float, Lc: float) -> float:
    with suppress(OffScaleError):
        return walk.read("doubly-stresses", fc=fc, Lc=Lc)["R"]
    return times(walk, fc, Lc)


def steel_stress(walk: Walk, n: float, fc: float, k: float) -> float:
    with suppress(OffScaleError):
        return walk.read(STRESS_TRIANGLE, fc=fc, k=k)["fs"]
    return over(walk, times(walk, n, fc, 1 - k), k)


def concrete_stress(walk: Walk, n: float, fs: float, k: float) -> float:
    with suppress(OffScaleError):
        return walk.read(STRESS_TRIANGLE[::-1], fs=fs, k=k)["fc"]
    return over(walk, times(walk, fs, k), n, 1 - k)


def _top_stress(walk: Walk, n: float, fc: float, fs: float, delta: float) -> float:
    with suppress(OffScaleError):
        return walk.read("doubly-compression-stress", fc=fc, fs=fs, delta=delta)["fsc"]
    return times(walk, n, fc, 1 - delta) - times(walk, fs, delta)


def factor_with_top_bars(
    walk: Walk, n: float, L1: float, k: float, pc: float, delta: float
) -> float:
    with suppress(OffScaleError):
        return walk.read("tee-doubly-concrete-factor", L1=L1, k=k, pc=pc, delta=delta)["Lc"]
    return L1 + over(walk, times(walk, n, pc, k - delta, 1 - delta), k)


def lever_arm_by_figures(walk: Walk, n: float, p: float, k: float, Lc: float) -> float:
    return over(walk, times(walk, Lc, k), n, p, 1 - k)


def stresses_with_top_bars(
    walk: Walk, v: Values, k: float, Lc: float, delta: float
) -> dict[str, float]:
    """The stresses under M and the resisting moment, as far as they are asked for."""
    n, found = v["n"], {}
    if "M" in v:
        R = moment_factor(walk, v["M"], v["b"], v["d"])
        try:
            found = walk.read("doubly-stresses", R=R, Lc=Lc, k=k)
        except OffScaleError:
            fc = over(walk, R, Lc)
            found = {"fc": fc, "fs": steel_stress(walk, n, fc, k)}
        found["fsc"] = _top_stress(walk, n, found["fc"], found["fs"], delta)
    if "fca" in v and "fsa" in v:
        fc = concrete_stress(walk, n, v["fsa"], k)
        if k - delta > 1 - k:  # the top bars are the farther from the axis
            fc = over(walk, times(walk, fc, 1 - k), k - delta)
        R = permitted_factor(walk, min(fc, v["fca"]), Lc)
        found["Mr"] = moment(walk, R, v["b"], v["d"])
    return found


def _added_steel(walk: Walk, R2: float, delta: float, f: float) -> float:
    with suppress(OffScaleError):
        return walk.read("doubly-added-steel", R2=R2, delta=delta, f=f)["p2"]
    return over(walk, R2, f, 1 - delta)


def steel_for_depth(
    walk: Walk,
    v: Values,
    alone: Callable[[float], float],
    balanced: Callable[[float], tuple[float, float]],
) -> dict[str, float]:
    """For a section with no top bars, `alone` gives p from R, and `balanced` p and R from fc."""
    n, b, d, fc, fs = v["n"], v["b"], v["d"], v["fca"], v["fsa"]
    R = moment_factor(walk, v["M"], v["b"], v["d"])
    if "dc" in v:
        p1, R1 = balanced(fc)
    if "dc" not in v or R <= R1:
        return {"d": d, "As": steel_area(walk, alone(R), b, d), "Asc": 0.0}
    delta = cover_ratio(walk, v)
    fsc = _top_stress(walk, n, fc, fs, delta)
    if fsc > fs:
        fsc = fs
        p1, R1 = balanced(concrete_stress(walk, n, fs, (1 + delta) / 2))
    p2, pc = (_added_steel(walk, R - R1, delta, f) for f in (fs, fsc))
    return {"d": d, "As": steel_area(walk, p1 + p2, b, d), "Asc": steel_area(walk, pc, b, d)}


def walk_check(walk: Walk, v: Values) -> dict[str, float]:
    p = steel_ratio(walk, v, "As", P_RANGE)
    if v.get("Asc"):
        return _walk_with_top_bars(walk, v, p)
    found = walk.read("beam-neutral-axis", p=p)
    if "M" in v:
        R = moment_factor(walk, v["M"], v["b"], v["d"])
        found |= walk.read("beam-concrete-stress", R=R, p=p)
        found |= walk.read("beam-steel-stress", R=R, p=p)
    if "fca" in v and "fsa" in v:
        R = min(
            walk.read("beam-concrete-stress", fc=v["fca"], p=p)["R"],
            walk.read("beam-steel-stress", fs=v["fsa"], p=p)["R"],
        )
        found["Mr"] = moment(walk, R, v["b"], v["d"])
    return found


def _walk_with_top_bars(walk: Walk, v: Values, p: float) -> dict[str, float]:
    bars = top_bars(walk, v)
    k, delta = walk.read("doubly-neutral-axis", p=p, **bars)["k"], bars["delta"]
    if k >= DELTA_RANGE[1]:
        Lc = walk.read("doubly-concrete-factor", k=k, **bars)["Lc"]
    else:
        L1 = walk.read("tee-concrete-factor", k=k, tau=0.4)["Lf"]
        Lc = factor_with_top_bars(walk, v["n"], L1, k, **bars)
    try:
        j = walk.read("doubly-lever-arm", k=k, p=p, delta=delta)["j"]
    except OffScaleError:
        j = lever_arm_by_figures(walk, v["n"], p, k, Lc)
    return {"k": k, "j": j, **stresses_with_top_bars(walk, v, k, Lc, delta)}


def walk_design(walk: Walk, v: Values) -> dict[str, float]:
    def alone(R: float) -> float:
        return walk.read("beam-steel-for-depth", R=R, fs=v["fsa"])["p"]

    def balanced(fc: float) -> tuple[float, float]:
        fs = v["fsa"]
        with suppress(OffScaleError):
            p = walk.read("beam-balanced", fca=fc, fsa=fs)["p"]
            return p, walk.read("beam-steel-for-depth", p=p, fs=fs)["R"]
        k = walk.read("beam-stress-ratio", fc=fc, fs=fs)["k"]
        thrust = times(walk, fc, k, 0.5)
        return over(walk, thrust, fs), times(walk, thrust, 1 - over(walk, k, 3))

    if "d" in v:
        return steel_for_depth(walk, v, alone, balanced)
    with suppress(OffScaleError):
        p, R = balanced(v["fca"])
        d = walk.read(MOMENT_FACTOR, M=v["M"], b=v["b"], R=R)["d"]
        return {"d": d, "As": steel_area(walk, p, v["b"], d)}
    given = {name: v[name] for name in ("M", "b", "fca", "fsa")}
    return walk.read("beam-depth", **given) | walk.read("beam-steel", **given)
