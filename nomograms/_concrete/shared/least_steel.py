"""The least steel of a working-stress member: `pmin` if it is given, or else a customary floor.

Luo's own floors are in the lost part of his book. These come from the Soviet code of the same year
where it has one, and otherwise from IS 456 (2000), which still keeps the method.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from formulas.ultimate.columns import MINIMUM_RATIO

from ..problemkit import Values, Verdict, units
from . import strips

Measure = Callable[[Values], Any]

IN_BENDING = 0.002  # НиТУ 3-49, §30, table 5, for grades 90 to 140
# IS 456, 26.5.2.1 and 26.5.1.6, for mild steel and for high-yield bars.
_IN_SLAB = 0.0015, 0.0012
IN_WEB = 0.4 / (0.87 * 250), 0.4 / (0.87 * 415)
_HIGH_YIELD_FSA = 190 * units.MPA
# A printed size is rounded up, which must not put the steel that goes with it under the floor.
_LEEWAY = 1.005


class Floor(NamedTuple):
    where: Measure  # the members that it is for
    share: float
    concrete: Measure  # what it is a share of
    words: str  # after the share: "of bd in a beam (НиТУ 3-49)"
    held: tuple[str, Measure] | None = None  # the steel that answers to it, if not all


@dataclass(frozen=True, kw_only=True)
class LeastSteel:
    """For one kind of member. No two of its floors are for the same member."""

    section: Measure  # what pmin is a share of
    floors: Sequence[Floor]
    name: str = "As"
    steel: Measure = lambda v: v["As"]
    kind: units.Kind = units.AREA

    def of_pmin(self, v: Values) -> Any:
        return v["pmin"] * self.section(v)

    def area(self, v: Values) -> Any:
        if "pmin" in v:
            return self.of_pmin(v)
        return sum(np.where(floor.where(v), _area(floor, v), 0.0) for floor in self.floors)

    def shortfall(self, v: Values) -> Any:
        """What the steel must be multiplied by to reach its floor: 1 or more."""
        factor: Any = 1.0
        for floor in () if "pmin" in v else self.floors:
            _, steel = floor.held or (self.name, self.steel)
            factor = np.maximum(factor, np.where(floor.where(v), _area(floor, v) / steel(v), 1.0))
        return factor

    def check_verdicts(self) -> list[Verdict]:
        under_pmin = Verdict(
            lambda v, _: "pmin" in v and self.steel(v) * _LEEWAY < self.of_pmin(v),
            f"TOO LITTLE STEEL: {self.name} is under the {{}} that pmin asks for.",
            (self.of_pmin, self.kind),
            fails=True,
        )
        lead = "TOO LITTLE STEEL: {name} is under {{}}"
        return [under_pmin, *(self._verdict(floor, lead, fails=True) for floor in self.floors)]

    def design_verdicts(self) -> list[Verdict]:
        """A design is raised to pmin, so only a customary floor is left to report."""
        lead = "The least steel governs: provide {name} = {{}}"
        return [self._verdict(floor, lead, fails=False) for floor in self.floors]

    def _verdict(self, floor: Floor, lead: str, *, fails: bool) -> Verdict:
        name, steel = floor.held or (self.name, self.steel)

        def applies(v: Values, _: str) -> Any:
            return "pmin" not in v and floor.where(v) & (steel(v) * _LEEWAY < _area(floor, v))

        lead, share = lead.format(name=name), f"{100 * floor.share:.3g} %"
        return Verdict(
            applies,
            f"{lead}. The customary floor is {share} {floor.words}; pmin sets another.",
            (lambda v: _area(floor, v), self.kind),
            brief=f"{lead}.",
            fails=fails,
        )


def _area(floor: Floor, v: Values) -> Any:
    return floor.share * floor.concrete(v)


def _by_grade(
    where: Measure, shares: tuple[float, float], concrete: Measure, words: str
) -> list[Floor]:
    """The allowable stress tells mild steel from high-yield bars. Without one, the less holds."""

    def is_mild(v: Values) -> Any:
        return np.less(v.get("fsa", np.inf), _HIGH_YIELD_FSA)

    mild, high_yield = shares
    return [
        Floor(lambda v: where(v) & is_mild(v), mild, concrete, f"{words} (IS 456, mild steel)"),
        Floor(
            lambda v: where(v) & ~is_mild(v),
            high_yield,
            concrete,
            f"{words} (IS 456, high-yield bars)",
        ),
    ]


# Beams and slabs


def _full_depth(v: Values) -> Any:
    return np.fmax(v["d"], v.get("h", 0.0))


def _web(v: Values) -> Any:
    """A T-beam whose web is not given has the narrowest that is usual."""
    return v["bw"] if "bw" in v else np.minimum(v["b"], v["d"] / 4)


def _in_beam(web: Measure, words: str) -> Floor:
    return Floor(
        lambda v: ~strips.is_strip(v),
        IN_BENDING,
        lambda v: web(v) * strips.effective_depth(v),
        f"{words} (НиТУ 3-49)",
        ("As", lambda v: v["As"]),
    )


def _rectangle(v: Values) -> Any:
    return v["b"] * _full_depth(v)


_OF_BD = _in_beam(lambda v: v["b"], "of b·d in a beam")
BEAM = LeastSteel(
    section=_rectangle,
    floors=[_OF_BD, *_by_grade(strips.is_strip, _IN_SLAB, _rectangle, "of a slab's section")],
)
TEE = LeastSteel(
    section=lambda v: v["b"] * v["t"] + _web(v) * (_full_depth(v) - v["t"]),
    floors=[_in_beam(_web, "of bw·d, with bw = d/4 if it is not given")],
)
RIDGE = LeastSteel(section=lambda v: _rectangle(v) - v["b"] * v["t"] / 2, floors=[_OF_BD])


# Columns and walls


def _in_column(where: Measure, section: Measure, of: str = "section") -> Floor:
    return Floor(where, MINIMUM_RATIO, section, f"of a column's {of} (НиТУ 3-49)")


def column(section: Measure, of: str = "section") -> LeastSteel:
    return LeastSteel(section=section, floors=[_in_column(lambda v: np.True_, section, of)])


def all_round(section: Measure, depth: Measure) -> LeastSteel:
    """Bars all round a section under N and M."""

    def is_column(v: Values) -> Any:
        return _acts_within(v, depth(v))

    in_bending = Floor(
        lambda v: ~is_column(v), IN_BENDING, section, "of a section in bending (after НиТУ 3-49)"
    )
    return LeastSteel(section=section, floors=[_in_column(is_column, section), in_bending])


def _acts_within(v: Values, depth: Any) -> Any:
    """A member whose load acts within its section is a column, and any other a beam."""
    return np.greater(v["N"] * depth / 2, v["M"])


def _is_column(v: Values) -> Any:
    return ~strips.is_strip(v) & _acts_within(v, v["h"])


def _bh(v: Values) -> Any:
    return v["b"] * v["h"]


TWO_FACES = LeastSteel(
    name="As + Asc",
    steel=lambda v: v["As"] + np.fmax(v.get("Asc", 0.0), 0.0),
    section=_bh,
    floors=[
        _in_column(_is_column, _bh),
        _OF_BD._replace(where=lambda v: ~strips.is_strip(v) & ~_is_column(v)),
        *_by_grade(strips.is_strip, _IN_SLAB, _bh, "of a wall's section"),
    ],
)
FOUR_FACES = all_round(_bh, lambda v: v["h"])


def web(name: str, steel: Measure, is_needed: Measure) -> LeastSteel:
    """Of the web steel in a unit length of beam. A web that needs none has no floor."""
    return LeastSteel(
        name=name,
        steel=steel,
        kind=units.AREA_PER_WIDTH,
        section=lambda v: v["b"],
        floors=_by_grade(is_needed, IN_WEB, lambda v: v["b"], "of b·s"),
    )
