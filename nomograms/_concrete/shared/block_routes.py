"""The procedures that ultimate load and limit state have in common: the rectangular stress block.

A `Block` holds what a code adds. Its `strengths` find the limit ximax and the least ratio pmin.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from nomograms._engine.chart.sketch import Sketch

from ..routekit import Case, Hold, Paragraph, Read, Route, Step, Symbol, Work, units
from . import block_cases, block_sketches, last_steps
from .block_cases import Materials, Member, Sample

SYMBOLS = {
    "Mu": Symbol("M_u", "moment at failure", "極限彎矩", units.MOMENT),
    "ximax": Symbol(r"\xi_b", "deepest block allowed", "受壓區相對高度限值"),
    "be": Symbol("b_e", "width at the foot of the block", "受壓區底寬", units.LENGTH),
    "Mf": Symbol("M_f", "moment of the whole flange", "翼緣抵抗矩", units.MOMENT),
    "M1": Symbol("M_1", "moment on the web", "腹板之彎矩", units.MOMENT),
    "Asf": Symbol("A_{sf}", "steel for the overhangs", "翼緣所需鋼筋", units.AREA),
}
RECTANGLE = {"b": "width", "d": "depth to the centre of the bars"}
TEE = {"b t": "width and thickness of the flange", "bw": "width of the web", "d": RECTANGLE["d"]}
STEEL = {"As": "area of the tension bars, from [[page bars]]"}
# The cover of НиТУ 3-49 and of TJ 10-74.
SLAB_DEPTH = Step(
    "Effective depth",
    Work("dc = 1.5", only_if="h <= 10"),
    Work("dc = 2", only_if="h > 10"),
    "d = h - dc",
)
NOT_OVER_REINFORCED = Step(
    "Deepest block",
    Hold("xi <= ximax"),
    words="If this fails, the section is over-reinforced: enlarge it, or use stronger concrete.",
)
_IN_FLANGE = "If the block lies within the flange, the beam acts as a rectangle of width $b$."


@dataclass(frozen=True, kw_only=True)
class Block:
    code: str  # ends each title: "by …"
    materials: Callable[[Random, bool], Materials]
    needs: Mapping[str, str]  # those that name the materials
    strengths: Sequence[Step]
    # The plate for any materials, and the route's names for its moment factor and its strengths.
    plate: str
    on_plate: str  # the strengths, as a reading is given them
    R: str
    fc: str
    moment: Mapping[str, str]  # the needs of a design
    factored: Sequence[Step] = ()  # they find Mu. Without them, M is factored already
    least_depth: str = "d"  # that pmin is taken on
    beam_needs: Mapping[str, str]
    unless_given: Sequence[str] = ()
    symbols: Mapping[str, Symbol]

    @property
    def Mu(self) -> str:
        return "Mu" if self.factored else "M"

    def cases(self, name: str, member: Callable[[Sample], Member]) -> list[Case]:
        return block_cases.cases(name, self.materials, member)

    def route(
        self, task: str, needs: Mapping[str, str], steps: Sequence[Step], **rest: Any
    ) -> Route:
        """One that starts from the code's strengths."""
        return Route(
            title=f"{task} by {self.code}",
            needs={**needs, **self.needs},
            steps=[*self.strengths, *steps],
            **{"unless_given": self.unless_given, "symbols": self.symbols, **rest},
        )

    def steel_for_moment(self, moment_factor: str) -> list[Step]:
        R, fc = self.R, self.fc
        formulas = [f"xi = 1 - sqrt(1 - 2*{R}/{fc})", f"p = xi*{fc}/fy"]
        reading = Read(self.plate, given=f"{R} {self.on_plate}", finds="xi p", formulas=formulas)
        return [
            Step("Moment factor", f"{R} = {moment_factor}"),
            Step("Block and steel ratio", reading),
            NOT_OVER_REINFORCED,
        ]

    def moment_of_steel(self, ratio: str) -> list[Step]:
        R, fc = self.R, self.fc
        formulas = [f"xi = p*fy/{fc}", f"{R} = {fc}*xi*(1 - xi/2)"]
        reading = Read(self.plate, given=f"p {self.on_plate}", finds=f"xi {R}", formulas=formulas)
        return [
            Step("Steel ratio", f"p = {ratio}"),
            Step("Block and moment factor", reading),
            NOT_OVER_REINFORCED,
        ]

    def least_to_provide(self, web: str = "b") -> Step:
        least = f"Asmin = pmin*{web}*{self.least_depth}"
        return Step("Least steel", least, words="If $A_s$ falls short, provide this least area.")

    def least_to_check(self, web: str = "b") -> Step:
        least = Hold(f"As >= pmin*{web}*{self.least_depth}")
        return Step("Least steel", least, words="If this fails, the member has too little steel.")

    def _overhangs(self, in_flange: str, below_flange: str) -> list[Step]:
        widths = Work("be = b", only_if=in_flange), Work("be = bw", only_if=below_flange)
        return [
            Step("Width of the block", *widths, words=_IN_FLANGE),
            Step("Steel for the overhangs", f"Asf = (b - be)*t*{self.fc}/fy"),
        ]

    def _sketch(self, outline: Callable[[str, str], Sketch]) -> Sketch:
        return outline(self.symbols[self.fc].math, self.symbols["fy"].math)

    def beam_check(self, name: str, verdict: Step, **rest: Any) -> Route:
        return self.route(
            "Check a beam",
            {**RECTANGLE, **self.beam_needs, **STEEL},
            [
                *self.moment_of_steel("As/(b*d)"),
                self.least_to_check(),
                Step("Moment at failure", f"Mu = {self.R}*b*d**2"),
                verdict,
            ],
            name=name,
            purpose="Finds the strength in bending of a rectangular beam with tension bars only.",
            cases=self.cases(name, lambda sample: sample.reinforced(sample.rectangle())),
            sketch=self._sketch(block_sketches.rectangle),
            **rest,
        )

    def tee_check(self, name: str, verdict: Step, **rest: Any) -> Route:
        flange = f"{self.fc}*b*t"
        return self.route(
            "Check a T-beam",
            {**TEE, **self.beam_needs, **STEEL},
            [
                *self._overhangs(f"As*fy <= {flange}", f"As*fy > {flange}"),
                *self.moment_of_steel("(As - Asf)/(be*d)"),
                self.least_to_check("bw"),
                Step("Moment at failure", f"Mu = {self.R}*be*d**2 + Asf*fy*(d - t/2)"),
                verdict,
            ],
            name=name,
            purpose="Finds the strength in bending of a T-beam whose flange is in compression.",
            cases=self.cases(name, lambda sample: sample.reinforced(sample.tee())),
            sketch=self._sketch(block_sketches.tee),
            **rest,
        )

    def beam_design(self, name: str, **rest: Any) -> Route:
        return self.route(
            "Design a beam",
            {**RECTANGLE, **self.beam_needs, **self.moment},
            [
                *self.factored,
                *self.steel_for_moment(f"{self.Mu}/(b*d**2)"),
                Step("Steel area", "As = p*b*d"),
                self.least_to_provide(),
                last_steps.bars_in_beam(),
            ],
            name=name,
            purpose="Finds the tension bars of a rectangular beam of chosen size.",
            cases=self.cases(name, lambda sample: sample.loaded(sample.rectangle())),
            sketch=self._sketch(block_sketches.rectangle),
            **rest,
        )

    def tee_design(self, name: str, **rest: Any) -> Route:
        Mu = self.Mu
        return self.route(
            "Design a T-beam",
            {**TEE, **self.beam_needs, **self.moment},
            [
                *self.factored,
                Step("Moment of the flange", f"Mf = {self.fc}*b*t*(d - t/2)"),
                *self._overhangs(f"{Mu} <= Mf", f"{Mu} > Mf"),
                Step("Moment on the rest", f"M1 = {Mu} - Asf*fy*(d - t/2)"),
                *self.steel_for_moment("M1/(be*d**2)"),
                Step("Steel area", "As = p*be*d + Asf"),
                self.least_to_provide("bw"),
                last_steps.bars_in_beam("bw"),
            ],
            name=name,
            purpose="Finds the bars of a T-beam of chosen size, whose flange is in compression.",
            cases=self.cases(name, lambda sample: sample.loaded(sample.tee())),
            sketch=self._sketch(block_sketches.tee),
            **rest,
        )

    def slab_steel(self, moment: str) -> list[Step]:
        """From the factored `moment` per unit width, to the bars."""
        return [
            *self.steel_for_moment(f"{moment}/d**2"),
            Step("Steel per unit width", "Asw = p*d"),
            Step(
                "Least steel",
                f"Aswmin = pmin*{self.least_depth}",
                words="If $a_s$ falls short, provide this least area.",
            ),
            Step(
                "Bars",
                last_steps.slab_bars(lambda v: v["Asw"], thickness="h"),
                words="From [[page spacings]], take a bar and a spacing that give $a_s$.",
            ),
        ]


def at_one_laying(words: str) -> list[Paragraph]:
    """It names the plates that are drawn for a code's commonest materials."""
    return [Paragraph("The commonest materials", words)]
