"""Bending with the rectangular stress block, for the ultimate-load and limit-state problems.

A section with `t` and `bw` is a T-beam, and one with `dc` may have compression steel.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from formulas import stress_block

from ..problemkit import Effect, Real, Rule, Values, Verdict, units
from . import bar_advice, bar_room

SECTION_RULES = (
    Rule(
        lambda fy: (fy >= 1000) & (fy <= 10_000),
        "fy must be 1000 to 10 000 kg/cm² (about 100 to 1000 MPa). Check its unit, or --units.",
    ),
    Rule(lambda b, bw: bw <= b, "bw cannot exceed b, which is the width of the flange."),
    Rule(
        lambda t, d: t < d,
        "t is not less than d. Check the unit of t. Only a flange that truly reaches the steel "
        "makes a rectangle.",
    ),
    Rule(lambda d, h: d < h, "d must be less than the full depth h."),
    Rule(lambda d, dc: dc < d, "dc must be less than d: it is the depth of the compression steel."),
)
SLAB_RULE = Rule(lambda h: h > 2.5, "h leaves no depth below the cover. Check its unit.")
_TOO_LITTLE = "As is below the minimum steel of {code}."
_MINIMUM_GOVERNS = (
    "The minimum steel of {code} governs: provide {name}, not the steel for strength."
)


def _tee(v: Values) -> tuple[Real, Real, Real, Real]:
    """b, bw, t and d. A rectangle is a T-beam without overhangs."""
    return v["b"], v.get("bw", v["b"]), v.get("t", 0.0), v["d"]


def _if_it_governs(least: Real, needed: Real) -> Real:
    return np.where(least > needed, least, np.nan)


@dataclass(frozen=True, kw_only=True)
class Code:
    """What a code adds to the stress block. Each function takes a problem's values."""

    name: str
    strengths: tuple[str, str]  # the inputs that name the concrete and the steel
    materials: Callable[[Real, Real], tuple[Real, Real, Real]]  # from them: fc, fy, largest ξ
    least_ratio: Callable[[Values], Real]
    least_depth: Callable[[Values], Real]  # the depth that this ratio is taken on
    slab_depth: Callable[[Real], Real]

    def _materials(self, v: Values) -> tuple[Real, Real, Real]:
        return self.materials(*(v[name] for name in self.strengths))

    def least_steel(self, v: Values) -> Real:
        return self.least_ratio(v) * _tee(v)[1] * self.least_depth(v)

    def design(self, v: Values) -> dict[str, Any]:
        """The steel for M, times K if the code has one. Asmin is NaN unless it governs."""
        fc, fy, xi_max = self._materials(v)
        M = v.get("K", 1.0) * v["M"]
        xi = stress_block.tee_depth_for_moment(M, *_tee(v), fc)
        found = {"xi": xi, "As": stress_block.tee_steel(xi, *_tee(v), fc, fy)}
        if "dc" in v:
            As, Asc = stress_block.doubly_steel(M, v["b"], v["d"], v["dc"], fc, fy, xi_max)
            found = {"xi": np.fmin(xi, xi_max), "As": As, "Asc": np.where(Asc > 0, Asc, np.nan)}
        return {**found, "Asmin": _if_it_governs(self.least_steel(v), found["As"])}

    def capacity(self, v: Values) -> dict[str, Any]:
        fc, fy, _ = self._materials(v)
        unpaired = np.maximum(v["As"] - v.get("Asc", 0.0), 0.0)
        xi = stress_block.tee_depth_from_steel(unpaired, *_tee(v), fc, fy)
        Mu = stress_block.tee_moment(xi, *_tee(v), fc)
        if "Asc" in v and "dc" in v:
            both = stress_block.doubly_moment(v["As"], v["Asc"], v["b"], v["d"], v["dc"], fc, fy)
            Mu = np.where(v["Asc"] > 0, both, Mu)
        return {"Mu": Mu, "xi": xi}

    def strip(self, v: Values, **more: Real) -> dict[str, Any]:
        """A unit width of slab as a beam."""
        return {**v, "b": 1.0, "d": self.slab_depth(v["h"]), **more}

    def design_slab(self, v: Values) -> dict[str, Any]:
        found = self.design(self.strip(v, M=v["Mw"]))
        return {"xi": found["xi"], "Asw": found["As"], "Aswmin": found["Asmin"]}

    def _usage(self, v: Values) -> Any:
        Mu = self.capacity({**v, "Asc": np.nan_to_num(v.get("Asc", 0.0))})["Mu"]
        return v.get("K", 1.0) * v["M"] / Mu

    @property
    def effect(self) -> Effect:
        return Effect(("As", "Asc"), self._usage)

    def slab_effect(self, moment: Callable[[Values], Real]) -> Effect:
        return Effect(("Asw",), lambda v: self._usage(self.strip(v, As=v["Asw"], M=moment(v))))

    def too_little_steel(self, section: Callable[[Values], Values] = lambda v: v) -> Verdict:
        return Verdict(
            lambda v, _: section(v)["As"] < self.least_steel(section(v)),
            _TOO_LITTLE.format(code=self.name),
        )

    def _minimum_governs(self, name: str) -> Verdict:
        message = _MINIMUM_GOVERNS.format(code=self.name, name=name)
        return Verdict(lambda v, _: v[name] > v[name.removesuffix("min")], message)

    def design_verdicts(self) -> list[Verdict]:
        return [
            self._minimum_governs("Asmin"),
            bar_room.beam_room("As", lambda v: np.fmax(v["As"], v["Asmin"]), lambda v: _tee(v)[1]),
            bar_room.beam_room(
                "Asc", lambda v: v.get("Asc", np.nan), lambda v: _tee(v)[1], top=True
            ),
        ]

    def slab_verdicts(self) -> list[Verdict]:
        return [
            self._minimum_governs("Aswmin"),
            bar_room.slab_room(lambda v: units.METRE * np.fmax(v["Asw"], v["Aswmin"])),
        ]

    def design_remarks(self, v: Values, system: str) -> list[str]:
        web = float(_tee(v)[1])
        remarks = [bar_advice.beam_bars(v.get("Asmin", v["As"]), web, system)]
        if "Asc" in v:
            remarks.append(bar_advice.beam_bars(v["Asc"], web, system, top=True, name="Asc"))
        return remarks

    def slab_remarks(self, v: Values, system: str) -> list[str]:
        return [bar_advice.slab_bars(units.METRE * v.get("Aswmin", v["Asw"]), v["h"], system)]
