"""The bending plates that ultimate load and limit state have in common.

Both use the rectangular stress block. A `Method` supplies what differs: the strengths, the limits,
the symbols, and the name that every plate carries.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from formulas import stress_block
from nomograms._engine.arrays import Range

from ..platekit import Beside, Condition, Mark, Plate, Real, Sum, Symbol, Term, log, term, units
from . import block_sketches, ranges, sketches

BLOCK_SYMBOLS = {
    "xi": Symbol(r"\xi", "block depth x/d", "受壓區相對高度"),
    "t": Symbol("t", "flange thickness", "翼緣厚", units.LENGTH),
    "bw": Symbol("b_w", "web width", "腹寬", units.LENGTH),
    "bf": Symbol("b_f", "flange width counted", "計算翼緣寬", units.LENGTH),
    "Asf": Symbol("A_{sf}", "steel for the flange", "翼緣所需鋼筋", units.AREA),
    "Asmin": Symbol(r"A_{s,\min}", "minimum steel", "最小鋼筋量", units.AREA),
    "Aswmin": Symbol(r"a_{s,\min}", "minimum steel", "最小鋼筋量", units.AREA_PER_WIDTH),
    "z": Symbol("z", "lever arm", "力臂", units.LENGTH),
}
# The strengths, whichever code they come from.
ANY_BLOCK_SYMBOLS = {
    "fc": Symbol("f_c", "concrete strength", "混凝土彎曲抗壓強度", units.STRESS),
    "fyd": Symbol("f_{yd}", "steel strength", "鋼筋計算強度", units.STRESS),
}
RATIO_LIMITS = (0.001, 0.06)
SLAB_RATIO_LIMITS = (0.0014, 0.06)  # from just under the least steel of either code
ROUNDING = 1 + 1e-9  # a section designed at a limit is within it

# From the two values that name a code's concrete and steel: fc, fy and the largest ξ.
Strengths: TypeAlias = Callable[[Real, Real], tuple[Real, Real, Real]]


class _BeamSize(NamedTuple):
    suffix: str  # of the plate's name
    title: str
    title_zh: str
    moments: Range  # in t·m
    widths: Range
    depths: Range
    example: tuple[float, float, float]  # of those three


_BEAM_SIZES = (
    _BeamSize("", "Rectangular beam", "矩形梁", (6, 60), ranges.B, (24, 150), (18, 25, 50)),
    _BeamSize(
        "-heavy",
        "Heavy rectangular beam",
        "重載矩形梁",
        (50, 500),
        ranges.B,
        (35, 150),
        (90, 40, 95),
    ),
    _BeamSize(
        "-light", "Light rectangular beam", "輕載矩形梁", (0.2, 8), ranges.B, (16, 80), (5, 30, 40)
    ),
    _BeamSize(
        "-shallow", "Wide shallow beam", "寬淺矩形梁", (0.2, 16), (50, 200), (5, 25), (4, 100, 16)
    ),
)


@dataclass(frozen=True, kw_only=True)
class Method:
    group: str
    name: str  # ends every title
    name_zh: str
    source: str
    moment: str  # the variable that holds the factored moment
    symbols: Mapping[str, Symbol]
    # Mathtext: what stands before a moment, the two strengths, and the steel ratio.
    factor: str
    fc: str
    fy: str
    p: str = "p"
    fixed: Mapping[str, float]
    rebuilds: Mapping[str, Range]
    materials: Strengths  # from the values of `fixed`, in order
    limit: str  # that largest ξ, as printed
    least: Mark  # the minimum steel, on p
    most: str  # the name of the mark at the largest ξ
    materials_note: str  # for every plate that is drawn for fixed materials
    loads: str  # how the moment is factored

    def term(self, function: Callable[..., Any], *names: str) -> Term:
        """A function of the variables `names`, and then of fc and fy."""

        def bound(*values: Real) -> Any:
            return function(*values[:-2], *self.materials(*values[-2:])[:2])

        return Term((*names, *self.fixed), bound)

    def plate(self, name: str, title: str, title_zh: str, **fields: Any) -> Plate:
        """A plate that carries this method's name."""
        usual = {"source": self.source, "symbols": self.symbols, "rebuilds": self.rebuilds}
        if "fy" in fields.get("fixed", ()):
            fields["notes"] = [*fields["notes"], self.materials_note]
        return Plate(
            name=f"{self.group}-{name}",
            title=f"{title} ({self.name})",
            title_zh=f"{title_zh}（{self.name_zh}）",
            **usual | fields,
        )

    def bending_fields(self, remedy: str, marks: Sequence[Mark] = ()) -> dict[str, Any]:
        """What every plate with a scale of p and ξ declares."""
        holds = Term(("xi", *self.fixed), lambda xi, *m: xi <= self.materials(*m)[2] * ROUNDING)
        over = f"Otherwise the section is over-reinforced: {remedy}."
        most = Term(tuple(self.fixed), lambda *m: _largest_ratio(*self.materials(*m)))
        return {
            "fixed": self.fixed,
            "conditions": [Condition(holds, f"$ξ$ ≤ ${self.limit}$", over)],
            "marks": [self.least, Mark("p", most, self.most), *marks],
        }

    def ratio_results(self, moment: str, R: Callable[..., Real], *names: str) -> dict[str, Term]:
        """ξ and p, for a moment factor that is `R` of the moment and the variables `names`."""
        return {
            "xi": self.term(
                lambda *v: stress_block.depth_for_factor(R(*v[:-2]) / v[-2]), moment, *names
            ),
            "p": self.term(lambda xi, fc, fy: stress_block.steel(xi, 1, 1, fc, fy), "xi"),
        }

    @property
    def log_moment_factor(self) -> Term:
        return self.term(lambda p, fc, fy: np.log(stress_block.moment(p, 1, 1, fc, fy)), "p")

    @property
    def xi_beside_p(self) -> Beside:
        return Beside("p", self.term(lambda xi, fc, fy: xi * fc / fy, "xi"))

    def equation(self, moment: str, size: str) -> str:
        return (
            rf"{self.factor}{moment} = {self.p}\,{self.fy}\,{size}\,(1 - \xi/2)"
            rf" \qquad \xi = x/d = {self.p}\,{self.fy}/{self.fc}"
        )


def _largest_ratio(fc: Real, fy: Real, xi_max: Real) -> Real:
    return stress_block.steel(xi_max, 1, 1, fc, fy)


def block_relations(R: str, fc: str, fy: str) -> dict[str, Any]:
    """The results and steps for ξ and p, under these names for M/bd² and the two strengths."""
    return {
        "results": {
            "xi": Term((R, fc), lambda R, fc: stress_block.depth_for_factor(R / fc)),
            "p": Term(("xi", fc, fy), lambda xi, fc, fy: stress_block.steel(xi, 1, 1, fc, fy)),
        },
        "steps": [
            Sum(log(R), -log(fc), equals=lambda xi: np.log(stress_block.moment_factor(xi))),
            Sum(log("xi"), log(fc), -log(fy), equals=log("p")),
        ],
    }


_ANY_CODE = (
    r"$M_u$ is the factored moment. $f_c$ is the code's $R_u$, $R_w$ or $f_{cm}$, and $f_{yd}$ "
    r"its $\sigma$, $R_g$ or $f_y$."
)
_ANY_STRENGTHS = {"fc": (50, 450), "fyd": (1900, 5500)}
ANY_BLOCK = Plate(
    name="ultimate-block",
    title="Stress block for any concrete and steel",
    title_zh="任意材料之矩形應力圖",
    source="The rectangular stress block of НиТУ 3-49 (1949), TJ 10-74 and GBJ 10-89",
    formula=[r"$R = M_u/bd^2 = f_c\,\xi\,(1 - \xi/2) \qquad p = A_s/bd = \xi\,f_c/f_{yd}$"],
    symbols={**BLOCK_SYMBOLS, **ANY_BLOCK_SYMBOLS},
    inputs={"R": (3, 190), **_ANY_STRENGTHS},
    **block_relations("R", "fc", "fyd"),
    limits={"xi": (0.05, 0.63), "p": (0.0015, 0.08)},
    examples=[{"R": 25, "fc": 135, "fyd": 2500}],
    notes=[
        _ANY_CODE,
        r"The section is over-reinforced past $\xi$ = 0.55, or by GBJ 10-89 past 0.614 with "
        "grade I steel and 0.544 with grade II. Less steel: ultimate-block-light.",
    ],
    sketch=block_sketches.rectangle("f_c", "f_{yd}"),
)
ANY_LIGHT_BLOCK = replace(
    ANY_BLOCK,
    name="ultimate-block-light",
    title="Stress block with little steel",
    title_zh="少筋截面之矩形應力圖",
    inputs={"R": (0.8, 30), **_ANY_STRENGTHS},
    limits={"xi": (0.008, 0.16), "p": (0.0004, 0.015)},
    examples=[{"R": 9, "fc": 110, "fyd": 2500}],
    notes=[_ANY_CODE, "More steel: ultimate-block."],
)


def slab_plate(method: Method, name: str, notes: str, marks: Sequence[Mark] = ()) -> Plate:
    results = method.ratio_results("Mw", lambda Mw, d: Mw / d**2, "d")
    return method.plate(
        name,
        "Slab steel from the moment",
        "平板之彎矩與鋼筋",
        formula=[rf"${method.equation('m', 'd^2')} \qquad a_s = {method.p}\,d$"],
        inputs={"Mw": (0.12 * units.TONNE, 10 * units.TONNE), "d": (4, 20)},
        results={**results, "Asw": term(lambda p, d: p * d)},
        limits={"p": SLAB_RATIO_LIMITS},
        steps=[
            Sum(log("Mw"), -2 * log("d"), equals=method.log_moment_factor),
            method.xi_beside_p,
            Sum(log("p"), log("d"), equals=log("Asw")),
        ],
        examples=[{"Mw": 2.5 * units.TONNE, "d": 10}],
        notes=[method.loads, notes],
        sketch=sketches.slab(),
        **method.bending_fields("thicken the slab", marks),
    )


def beam_plates(method: Method, remedy: str) -> list[Plate]:
    """One plate for all sizes would miss the limits of accuracy, so four share them."""
    return [_beam_plate(method, size, remedy) for size in _BEAM_SIZES]


def _beam_plate(method: Method, size: _BeamSize, remedy: str) -> Plate:
    M = method.moment
    least, most = size.moments
    moment, b, d = size.example
    return method.plate(
        f"beam{size.suffix}",
        size.title,
        size.title_zh,
        formula=[rf"${method.equation('M', 'b d^2')} \qquad {method.p} = A_s/bd$"],
        inputs={M: (least * units.TM, most * units.TM), "b": size.widths, "d": size.depths},
        results=method.ratio_results(M, lambda M, b, d: M / (b * d**2), "b", "d"),
        limits={"p": RATIO_LIMITS},
        steps=[
            Sum(log(M), -log("b"), -2 * log("d"), equals=method.log_moment_factor),
            method.xi_beside_p,
        ],
        examples=[{M: moment * units.TM, "b": b, "d": d}],
        notes=[method.loads, "Other sizes and materials: ultimate-block."],
        sketch=block_sketches.rectangle(method.fc, method.fy),
        **method.bending_fields(remedy),
    )


def tee_plate(method: Method) -> Plate:
    M, Mf = f"{method.factor}M", f"{method.factor}M_f"
    return method.plate(
        "tee",
        "Flange of a T-beam",
        "T形梁之翼緣",
        formula=[
            rf"$A_{{sf}} = b_f\,t\,{method.fc}/{method.fy} \qquad {Mf} = A_{{sf}}\,{method.fy}\,z"
            r" \qquad z = d - t/2$"
        ],
        symbols={**method.symbols, "Mf": Symbol(Mf, "flange moment", "翼緣抵抗矩", units.MOMENT)},
        inputs={"bf": (15, 250), "t": (5, 25), "z": (20, 145)},
        fixed=method.fixed,
        results={
            "Asf": method.term(lambda bf, t, fc, fy: bf * t * fc / fy, "bf", "t"),
            "Mf": method.term(lambda Asf, z, fc, fy: Asf * fy * z, "Asf", "z"),
        },
        steps=[
            Sum(
                method.term(lambda bf, fc, fy: np.log(bf * fc / fy), "bf"),
                log("t"),
                equals=log("Asf"),
            ),
            Sum(log("Asf"), method.term(lambda z, fc, fy: np.log(z * fy), "z"), equals=log("Mf")),
        ],
        examples=[{"bf": 60, "t": 8, "z": 52}],
        notes=[
            f"First take $b_f = b$. If ${M}$ is no more than ${Mf}$, the block is in the flange: "
            "design a rectangle of width $b$. Otherwise read again with "
            f"$b_f = b - b_w$, design a beam of width $b_w$ for ${M} - {Mf}$, "
            "and add $A_{sf}$ to its steel."
        ],
        sketch=block_sketches.tee(method.fc, method.fy),
    )
