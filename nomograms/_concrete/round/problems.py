"""Checking and designing circular, hollow and octagonal sections."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np

from formulas import circular, octagonal, section
from formulas.roots import bracketed_root
from nomograms._routes.route import Route

from ..problemkit import Effect, Problem, Real, Rule, Values, signs
from ..shared import axial_load, bar_room, common, convention, least_steel, ranges
from ..shared.orders import Ring
from . import bending_routes, design_routes, routes, shapes, steps, transformed_routes

_MOST_STEEL = 0.08
_LOG_RADII = (-20.0, 30.0)  # wide enough for any load that is accepted

_RULES = (
    Rule(lambda rs, r: rs < r, "rs must be less than r. It is the radius to the bars' centres."),
    Rule(lambda ri, rs: ri < rs, "ri must be less than rs, so that the bars lie in the wall."),
    Rule(lambda M, N: (M > 0) | (N != 0), "M and N are both zero. Give a load."),
    *convention.RULES,
)
_DESIGN_RULES = (
    Rule(lambda rs_r: rs_r < 1, "rs_r must be less than 1. It is rs/r."),
    Rule(
        lambda ri_r, rs_r: ri_r < rs_r, "ri_r must be less than rs_r, so the bars lie in the wall."
    ),
    Rule(
        lambda p: p <= _MOST_STEEL,
        "p exceeds 8 %. If you gave r, the section is too small: increase r, or give p and rs_r "
        "in its place. If you gave p, type it as 0.02 or as 2%.",
    ),
)


def _some(v: Values, *names: str) -> dict[str, Any]:
    return {name: v[name] for name in names if name in v}


def _relieved(
    v: Values, trial: Callable[[Real], dict[str, Any]], least: Real, most: Real
) -> dict[str, Any]:
    """The least section, made stronger where its compressed steel would be overstressed."""
    found = trial(least)
    overstressed = found["fsc"] > v["fsa"]
    if not np.any(overstressed):
        return found
    root = bracketed_root(lambda unknown: trial(unknown)["fsc"] - v["fsa"], least, most)
    return trial(np.where(overstressed, np.where(np.isnan(root), most, root), least))


def _least_ratio(v: Values) -> Any:
    """Given with r, p is the least steel."""
    return np.maximum(v.get("p", ranges.P[0]), v.get("pmin", 0.0))


def _bars(least: least_steel.LeastSteel, v: Values) -> Ring:
    return Ring("As", np.maximum(v["As"], least.area(v)), steps.girth(v), 6)


def _design_remarks(least: least_steel.LeastSteel, v: Values, system: str) -> list[str]:
    remarks = axial_load.regime(v)
    if axial_load.has_reserve(v):
        remarks.append("The loads need less than the least steel: p, pmin or 0.2 %.")
    return [*remarks, _bars(least, v).advice(system)]


@dataclass(frozen=True)
class _Family:
    """The two problems of one outline."""

    name: str
    noun: str
    formulas: ModuleType
    checks: tuple[Route, ...]
    designs: tuple[Route, ...]
    # The inputs that describe a hole, by its size and in proportion.
    hole: tuple[str, ...] = ()
    hole_ratio: tuple[str, ...] = ()

    def _area(self, v: Values) -> Any:
        return self.formulas.area(v["r"], **_some(v, "ri"))

    def _stresses(self, v: Values) -> dict[str, Any]:
        k, fc, fs = self.formulas.stresses(
            v["r"], v["rs"], v["As"], v["M"], v["n"], **_some(v, "N", "ri")
        )
        fsc = v["n"] * fc * (1 - (1 - v["rs"] / v["r"]) / (2 * k))
        found = {"k": np.where(np.isinf(k), np.nan, k), "fc": fc, "fs": fs, "fsc": fsc}
        return axial_load.amended(
            found, axial_load.is_general(v), partial(self._general_stresses, v)
        )

    def _general_stresses(self, v: Values) -> Values:
        return section.round_section(
            self.formulas.outline(*(v.get(name, 0.0) / v["r"] for name in self.hole)),
            **{name: v[name] for name in ("N", "M", "r", "rs", "As", "n")},
            nc=convention.stress_ratio(v),
            displace=v.get("displace", 0.0),
        )._asdict()

    def _with_steel(self, v: Values, p: Real) -> dict[str, Any]:
        found = {"p": p, "As": p * self._area(v)}
        return found | self._stresses({**v, **found})

    def _with_radius(self, v: Values, r: Real) -> dict[str, Any]:
        found = {"r": r, "rs": r * v["rs_r"], **({"ri": r * v["ri_r"]} if "ri_r" in v else {})}
        found["As"] = v["p"] * self._area(found)
        return found | self._stresses({**v, **found})

    def _design(self, v: Values) -> dict[str, Any]:
        general = axial_load.is_general(v) | (convention.allowable(v) != v["fsa"])
        luo = {name: v[name] for name in v if name not in convention.INPUTS}
        found = self._design_as_luo(luo | {"N": np.abs(v["N"])})
        return axial_load.amended(found, general, partial(self._general_design, v))

    def _general_design(self, v: Values) -> Values:
        trial = partial(self._with_steel if "r" in v else self._with_radius, v)

        def overload(size: Real) -> Any:
            return np.log(axial_load.usage(v, trial(size)))

        if "r" in v:
            least = _least_ratio(v)
            return trial(axial_load.least_enough(overload, least, least + _MOST_STEEL))
        return trial(
            np.exp(axial_load.least_enough(lambda log: overload(np.exp(log)), *_LOG_RADII))
        )

    def _design_as_luo(self, v: Values) -> dict[str, Any]:
        limits = v["M"], v["n"], v["fca"], v["fsa"]
        if "r" not in v:
            r = self.formulas.radius_for_loads(v["p"], v["rs_r"], *limits, **_some(v, "N", "ri_r"))
            # No bar takes more than n·fc, and the stresses fall at least as the area grows.
            enough = r * np.sqrt(np.maximum(v["n"] * v["fca"] / v["fsa"], 1)) * 1.01
            return _relieved(v, partial(self._with_radius, v), r, enough)
        As = self.formulas.steel_for_loads(v["r"], v["rs"], *limits, **_some(v, "N", "ri"))
        p = np.maximum(As / self._area(v), _least_ratio(v))
        return _relieved(v, partial(self._with_steel, v), p, p + _MOST_STEEL)

    def _usage(self, v: Values) -> Any:
        return axial_load.usage(v, self._stresses(v))

    def problems(self) -> tuple[Problem, Problem]:
        rules = [
            *_RULES,
            Rule(
                lambda As, r: As < self.formulas.area(r),
                "As is larger than the section. Check its unit.",
            ),
            Rule(
                lambda As, r, ri: As < circular.area(r, ri), "As is larger than the wall. Check ri."
            ),
        ]
        least = least_steel.all_round(self._area, lambda v: 2 * v["r"])
        check = Problem(
            name=self.name,
            summary=f"Stresses in {self.noun} under a moment, with or without an axial load",
            required=("r", "rs", "As", "M"),
            optional=(*self.hole, "fca", "fsa", *convention.INPUTS, "pmin"),
            defaults={"N": 0.0, **ranges.DEFAULT_N},
            may_be_zero=("M", "N", "ri", "ri_r", "pmin"),
            signed=("N",),
            rules=rules,
            by_size={"M": signs.always},
            exact=self._stresses,
            routes=self.checks,
            exact_only=[axial_load.TENSION],
            governs=common.governs_by_stresses,
            verdicts=least.check_verdicts(),
            unchecked=common.UNCHECKED_WITH_MOMENT,
            remarks=lambda v, _units: axial_load.regime(v),
            symbols=shapes.SYMBOLS,
            example="r=40 rs=34 As=75 N=50 M=16 fca=60 fsa=1200",
        )
        return check, replace(
            check,
            name=f"{self.name}-design",
            summary=f"Steel for a given r, or r for a given p, of {self.noun}",
            required=("M", "fca", "fsa"),
            optional=(
                "r",
                "rs",
                *self.hole,
                "p",
                "rs_r",
                *self.hole_ratio,
                *convention.INPUTS,
                "pmin",
            ),
            either=(("r", "rs"), ("p", "rs_r")),
            needs={"r": ("rs",), "rs": ("r",), "ri": ("r", "rs")},
            exclusive={
                ("r", "rs_r"): "With r, rs places the bars: leave out rs_r.",
                ("r", "ri_r"): "With r, give the hole's radius as ri, then leave out ri_r.",
            },
            rules=[*_RULES, *_DESIGN_RULES, common.P_MEETS_PMIN],
            exact=self._design,
            routes=self.designs,
            effect=Effect(("p", "As", "r", "rs", "ri"), self._usage, self._stresses),
            orders=lambda v, _: [_bars(least, v)],
            governs=axial_load.governs_design,
            verdicts=[
                *least.design_verdicts(),
                bar_room.column_room(lambda v: v["As"], steps.girth, lambda v: 6),
            ],
            remarks=partial(_design_remarks, least),
            example="r=40 rs=34 N=50 M=16 fca=50 fsa=1200",
        )


PROBLEMS = (
    *_Family(
        "circular",
        "a solid or hollow circle",
        circular,
        (
            bending_routes.CIRCULAR,
            bending_routes.HOLLOW_CIRCLE,
            *transformed_routes.LUO_CIRCLES,
            transformed_routes.CIRCULAR,
        ),
        design_routes.CIRCULAR,
        ("ri",),
        ("ri_r",),
    ).problems(),
    *_Family(
        "octagonal",
        "an octagon",
        octagonal,
        (routes.OCTAGONAL, transformed_routes.OCTAGONAL),
        design_routes.OCTAGONAL,
    ).problems(),
)
