"""Bending with the rectangular stress block, for the ultimate-load and limit-state problems.

A section with `t` and `bw` is a T-beam, and one with `dc` may have compression steel.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from formulas import stress_block

from ..problemkit import Effect, Problem, Real, Rule, Symbol, Values, Verdict, signs, units
from ..routekit import Route
from . import bar_room, block_plates, common
from .orders import Row, Slab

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


def _tee(v: Values) -> tuple[Real, Real, Real, Real]:
    """b, bw, t and d. A rectangle is a T-beam without overhangs."""
    return v["b"], _web(v), v.get("t", 0.0), v["d"]


def _web(v: Values) -> Any:
    return v.get("bw", v["b"])


def _if_it_governs(least: Real, needed: Real) -> Real:
    return np.where(least > needed, least, np.nan)


@dataclass(frozen=True, kw_only=True)
class Code:
    """What a code adds to the stress block. Each function takes a problem's values."""

    name: str
    method: str  # ends the summary of each problem: "by …"
    strengths: tuple[str, str]  # the inputs that name the concrete and the steel
    materials: block_plates.Strengths  # from them
    least_ratio: Callable[[Values], Real]
    least_depth: Callable[[Values], Real]  # the depth that this ratio is taken on
    slab_depth: Callable[[Real], Real]
    material_remarks: Callable[[Values, str], list[str]] = lambda v, system: []
    # As in `Problem`, for each design. A strength that has no default is required.
    rules: Sequence[Rule]
    symbols: Mapping[str, Symbol]
    defaults: Mapping[str, float] = field(default_factory=dict)
    words: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def _materials(self, v: Values) -> tuple[Real, Real, Real]:
        return self.materials(*(v[name] for name in self.strengths))

    def least_steel(self, v: Values) -> Any:
        return self.least_ratio(v) * _web(v) * self.least_depth(v)

    def design(self, v: Values) -> dict[str, Any]:
        """The steel for M, times K if the code has one. Asmin is NaN unless it governs."""
        fc, fy, xi_max = self._materials(v)
        M = v.get("K", 1.0) * v["M"]
        xi = stress_block.tee_depth_for_moment(M, *_tee(v), fc)
        steel = {"xi": xi, "As": stress_block.tee_steel(xi, *_tee(v), fc, fy)}
        if "dc" in v:
            As, Asc = stress_block.doubly_steel(M, v["b"], v["d"], v["dc"], fc, fy, xi_max)
            steel = {"xi": np.fmin(xi, xi_max), "As": As, "Asc": np.where(Asc > 0, Asc, np.nan)}
        return {**steel, "Asmin": _if_it_governs(self.least_steel(v), steel["As"])}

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
        steel = self.design(self.strip(v, M=v["Mw"]))
        return {"xi": steel["xi"], "Asw": steel["As"], "Aswmin": steel["Asmin"]}

    def _strength(self, v: Values) -> dict[str, Any]:
        return self.capacity({**v, "Asc": np.nan_to_num(v.get("Asc", 0.0))})

    def usage(self, v: Values) -> Any:
        """The factored moment over the strength of the section."""
        return v.get("K", 1.0) * v["M"] / self._strength(v)["Mu"]

    def beam_effect(self) -> Effect:
        return Effect(("As", "Asc"), self.usage, self._strength)

    def slab_effect(self, moment: Callable[[Values], Real]) -> Effect:
        def strip(v: Values) -> dict[str, Any]:
            return self.strip(v, As=v["Asw"], M=moment(v))

        return Effect(
            ("Asw",),
            lambda v: self.usage(strip(v)),
            lambda v: {"xi": self._strength(strip(v))["xi"]},
        )

    def too_little_steel(self, section: Callable[[Values], Values] = lambda v: v) -> Verdict:
        return Verdict(
            lambda v, _: section(v)["As"] < self.least_steel(section(v)),
            f"As is below the minimum steel of {self.name}.",
            fails=True,
        )


def _required(code: Code, *names: str) -> tuple[str, ...]:
    return (*names, *(name for name in code.strengths if name not in code.defaults))


def _minimum_governs(code: Code, least: str, needed: str) -> Verdict:
    return Verdict(
        lambda v, _: v[least] > v[needed],
        f"The minimum steel of {code.name} governs: provide {least}, not the steel for strength.",
        brief=f"The minimum steel governs: provide {least}.",
    )


def _beam_bars(v: Values, system: str) -> list[Row]:
    bottom = Row("As", np.fmax(v["As"], v.get("Asmin", np.nan)), _web(v))
    return [bottom, Row("Asc", v.get("Asc", np.nan), _web(v), top=True)]


def _beam_advice(v: Values, system: str) -> list[str]:
    return [row.advice(system) for row in _beam_bars(v, system) if row.name in v]


def _slab_bars(v: Values) -> Slab:
    return Slab("As", units.METRE * np.fmax(v["Asw"], v.get("Aswmin", np.nan)), v["h"])


def beam_design(
    code: Code, name: str, routes: Sequence[Route], example: str, optional: Sequence[str] = ()
) -> Problem:
    return Problem(
        name=name,
        summary=f"Steel of a rectangular beam by {code.method}",
        required=_required(code, "b", "d", "M"),
        optional=optional,
        defaults=code.defaults,
        words=code.words,
        rules=code.rules,
        exact=code.design,
        routes=routes,
        per_width=("M",),
        unchecked=common.UNCHECKED_IN_BEAM,
        effect=code.beam_effect(),
        orders=_beam_bars,
        verdicts=[
            _minimum_governs(code, "Asmin", "As"),
            bar_room.beam_room("As", lambda v: np.fmax(v["As"], v["Asmin"]), _web),
            bar_room.beam_room("Asc", lambda v: v.get("Asc", np.nan), _web, top=True),
        ],
        remarks=lambda v, system: [*code.material_remarks(v, system), *_beam_advice(v, system)],
        symbols=code.symbols,
        example=example,
    )


def tee_design(code: Code, beam: Problem, name: str, route: Route, example: str) -> Problem:
    """`beam` is the code's `beam_design`, by which the web is solved under a hogging moment."""
    return replace(
        beam,
        name=name,
        summary=f"Steel of a T-beam by {code.method}",
        required=_required(code, "b", "bw", "t", "d", "M"),
        optional=tuple(key for key in beam.optional if key != "dc"),
        routes=[route],
        per_width=(),
        if_negative={"M": signs.HOGGING_TEE.format(beam.name)},
        example=example,
    )


def slab_design(code: Code, name: str, route: Route, example: str) -> Problem:
    return Problem(
        name=name,
        summary=f"Steel of a slab by {code.method}",
        required=_required(code, "h", "Mw"),
        defaults=code.defaults,
        words=code.words,
        rules=[SLAB_RULE, *code.rules],
        exact=code.design_slab,
        unchecked=common.UNCHECKED_IN_BEAM,
        routes=[route],
        effect=code.slab_effect(lambda v: v["Mw"]),
        orders=lambda v, _: [_slab_bars(v)],
        verdicts=[
            _minimum_governs(code, "Aswmin", "Asw"),
            bar_room.slab_room(lambda v: units.METRE * np.fmax(v["Asw"], v["Aswmin"])),
        ],
        remarks=lambda v, system: [*code.material_remarks(v, system), _slab_bars(v).advice(system)],
        symbols=code.symbols,
        example=example,
    )
