"""Checking and designing a T-beam. The web's compression counts only when bw is given."""

from contextlib import suppress
from typing import Any

from formulas import beam, tee
from nomograms._concrete.beam import bending, walks
from nomograms._concrete.beam import problems as rectangle
from nomograms._concrete.shared.common import no_load
from nomograms._concrete.shared.plate import DEFAULT_N
from nomograms._concrete.shared.readings import moment, moment_factor, steel_area
from nomograms._concrete.shared.slide_rule import length_ratio, over, times
from nomograms._concrete.solving.problem import Problem, Rule
from nomograms._concrete.solving.signs import HOGGING_TEE
from nomograms._concrete.solving.walk import Walk
from nomograms._concrete.tee.plates import FLANGE_P_RANGE, RHO_MOST, SYMBOLS, TAU_RANGE, WELL_BELOW
from nomograms._engine.arrays import Values
from nomograms._support.errors import OffScaleError


class _Flange:
    """The plates of one outline of concrete."""

    def __init__(self, walk: Walk, v: Values) -> None:
        self._walk, self._n = walk, v["n"]
        self.tau = walks.onto(TAU_RANGE, length_ratio(walk, v["t"], v["d"]))
        self.beta = _web_ratio(walk, v)

    def _counts_web(self, k: float) -> bool:
        return self.beta > 0 and k > self.tau

    def with_web(self, ignored: float, area: float) -> float:
        """k, from its value with the web ignored."""
        if not self._counts_web(ignored):
            return ignored
        s0 = ignored - self.tau
        return self.tau + self._walk.read("tee-web", beta=self.beta, area=area, s0=s0)["s"]

    def axis_and_arm(self, p: float) -> tuple[float, float]:
        k = self._walk.read("tee-neutral-axis", p=p, tau=self.tau)["k"]
        if not self._counts_web(k):
            return k, self._walk.read("tee-lever-arm", p=p, tau=self.tau)["j"]
        k = self.with_web(k, self.tau + times(self._walk, self._n, p))
        return k, self._arm_with_web(k)

    def _arm_with_web(self, k: float) -> float:
        rho = length_ratio(self._walk, 100 * self.tau, 100 * k)
        return self._walk.read("tee-lever-arm-web", rho=min(rho, RHO_MOST), beta=self.beta, k=k)[
            "j"
        ]

    def concrete_factor(self, k: float) -> float:
        Lf = self._walk.read("tee-concrete-factor", k=k, tau=self.tau)["Lf"]
        if not self._counts_web(k):
            return Lf
        return self._walk.read("tee-concrete-factor-web", Lf=Lf, k=k, beta=self.beta)["Lc"]

    def balanced(self, fc: float, fs: float) -> tuple[float, float]:
        """The p and R at which both stresses are reached."""
        k = self._walk.read("tee-concrete-stress", fc=fc, fs=fs)["k"]
        R = walks.permitted_factor(self._walk, fc, self.concrete_factor(k))
        if self._counts_web(k):
            return _steel_ratio(self._walk, R, fs, self._arm_with_web(k)), R
        with suppress(OffScaleError):
            return self._walk.read("tee-neutral-axis", k=k, tau=self.tau)["p"], R
        j = 1 - over(self._walk, k, 3) if k <= self.tau else self._arm_near(over(self._walk, R, fs))
        return _steel_ratio(self._walk, R, fs, j), R

    def _arm_near(self, p: float) -> float:
        """j, which hardly changes with p: a little way off the plates, their edge will do."""
        low, high = FLANGE_P_RANGE
        return self.axis_and_arm(min(max(p, low), high) if 0.7 * low < p < 1.3 * high else p)[1]

    def steel_alone(self, R: float, fs: float) -> float:
        """p, by one correction of a guess at j."""
        trial = _steel_ratio(self._walk, R, fs, 1 - self.tau / 2)
        return _steel_ratio(self._walk, R, fs, self._arm_near(trial))


def _web_ratio(walk: Walk, v: Values) -> float:
    return min(length_ratio(walk, v["bw"], v["b"]), 1.0) if "bw" in v else 0.0


def _steel_ratio(walk: Walk, R: float, fs: float, j: float) -> float:
    with suppress(OffScaleError):
        return walk.read("tee-steel-stress", R=R, fs=fs, j=j)["p"]
    return over(walk, R, fs, j)


def _acts_as_rectangle(v: Values, k: float) -> bool:
    """Whether a flange too thick for the plates holds the whole of the compression."""
    return bool(v["t"] > max(TAU_RANGE[1], k) * v["d"])


def _walk_check(walk: Walk, v: Values) -> dict[str, float]:
    if _acts_as_rectangle(v, bending.check(v)["k"]):
        return rectangle.walk_check(walk, v)
    p, flange = walks.steel_ratio(walk, v, "As", FLANGE_P_RANGE), _Flange(walk, v)
    if v.get("Asc"):
        return _walk_with_top_bars(walk, v, p, flange)
    k, j = flange.axis_and_arm(p)
    found = {"k": k, "j": j}
    if "M" in v:
        R = moment_factor(walk, v["M"], v["b"], v["d"])
        try:
            fs = walk.read("tee-steel-stress", R=R, p=p, j=j)["fs"]
        except OffScaleError:
            fs = over(walk, R, p, j)
        found |= {"fs": fs, "fc": walks.concrete_stress(walk, v["n"], fs, k)}
    if "fca" in v and "fsa" in v:
        fs = v["fsa"]
        if walks.concrete_stress(walk, v["n"], fs, k) > v["fca"]:
            fs = walks.steel_stress(walk, v["n"], v["fca"], k)
        try:
            R = walk.read("tee-steel-stress", fs=fs, p=p, j=j)["R"]
        except OffScaleError:
            R = times(walk, fs, p, j)
        found["Mr"] = moment(walk, R, v["b"], v["d"])
    return found


def _walk_with_top_bars(walk: Walk, v: Values, p: float, flange: _Flange) -> dict[str, float]:
    bars = walks.top_bars(walk, v)
    pc, delta = bars["pc"], bars["delta"]
    try:
        ignored = walk.read(
            "tee-doubly-neutral-axis", pt=p + pc, pq=p + times(walk, pc, delta), tau=flange.tau
        )
        k = flange.with_web(ignored["k"], ignored["area"])
    except OffScaleError:
        k = walk.read("doubly-neutral-axis", p=p, **bars)["k"]
        if k > WELL_BELOW * flange.tau:
            raise
    Lc = walks.factor_with_top_bars(walk, v["n"], flange.concrete_factor(k), k, **bars)
    j = walks.lever_arm_by_figures(walk, v["n"], p, k, Lc)
    return {"k": k, "j": j, **walks.stresses_with_top_bars(walk, v, k, Lc, delta)}


def _design(v: Values) -> dict[str, Any]:
    if "d" in v:
        return bending.design(v)
    k = beam.neutral_axis_from_stresses(v["n"], v["fca"], v["fsa"])
    beta = v.get("bw", 0.0) / v["b"]
    tau = tee.flange_ratio_for_moment(v["M"] / (v["fca"] * v["b"] * v["t"] ** 2), k, beta)
    d = v["t"] / tau
    return {"d": d, "As": tee.ratio_from_neutral_axis(v["n"], k, tau, beta) * v["b"] * d}


def _walk_design(walk: Walk, v: Values) -> dict[str, float]:
    fc, fs = v["fca"], v["fsa"]
    if "d" in v:
        if _acts_as_rectangle(v, bending.check({**v, **_design(v), "Asc": 0.0})["k"]):
            return rectangle.walk_design(walk, v)
        flange = _Flange(walk, v)
        return walks.steel_for_depth(
            walk, v, lambda R: flange.steel_alone(R, fs), lambda fc: flange.balanced(fc, fs)
        )
    found = rectangle.walk_design(walk, v)
    k = walk.read("tee-concrete-stress", fc=fc, fs=fs)["k"]
    tau_r = length_ratio(walk, v["t"], found["d"])
    if k <= tau_r:
        return found
    if k < WELL_BELOW * tau_r:
        d = found["d"]
    else:
        tau = walk.read("tee-depth", tau_r=tau_r, k=k, beta=_web_ratio(walk, v))["tau"]
        d = walk.read("eccentric-ratio", length=v["t"], ratio=tau)["base"]
    p = _Flange(walk, {**v, "d": d}).balanced(fc, fs)[0]
    return {"d": d, "As": steel_area(walk, p, v["b"], d)}


_RULES = (
    Rule(
        lambda t, d: t < d,
        "t must be less than d. Check the unit of t. Only a flange that truly reaches the steel "
        "makes a rectangle, for beam or beam-design.",
    ),
    Rule(lambda bw, b: bw <= b, "bw cannot exceed b, which is the width of the flange."),
)

PROBLEMS = (
    Problem(
        name="tee",
        summary="Stresses and resisting moment of a T-beam",
        required=("b", "t", "d", "As"),
        optional=("bw", "Asc", "dc", "M", "fca", "fsa"),
        defaults=DEFAULT_N,
        needs={"Asc": ("dc",)},
        idle_without={"dc": "Asc"},
        either=(("M",), ("fca", "fsa")),
        may_be_zero=("Asc", "dc"),
        rules=[*_RULES, *bending.CHECK_RULES],
        if_negative={"M": HOGGING_TEE.format("beam")},
        exact=bending.check,
        walk=_walk_check,
        governs=bending.governs,
        verdicts=[no_load("M", "Mr")],
        remarks=bending.regimes,
        symbols=SYMBOLS,
        example="b=120 t=9 d=60 As=36 M=23 fca=50 fsa=1200",
    ),
    Problem(
        name="tee-design",
        summary="Depth and steel of a T-beam",
        required=("b", "t", "M", "fca", "fsa"),
        optional=("bw", "d", "dc"),
        idle_without={"dc": "d"},
        defaults=DEFAULT_N,
        rules=[*_RULES, bending.COVER_RULE, *bending.DESIGN_RULES],
        if_negative={"M": HOGGING_TEE.format("beam-design")},
        exact=_design,
        walk=_walk_design,
        governs=bending.governs,
        verdicts=bending.BARS_FIT,
        remarks=bending.bar_remarks,
        symbols=SYMBOLS,
        example="b=120 t=9 bw=36 d=60 M=20 fca=50 fsa=1200",
    ),
)
