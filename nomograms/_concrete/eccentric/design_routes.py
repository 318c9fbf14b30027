"""The procedures that find the steel, or the depth, of a rectangle under N and M."""

from collections.abc import Sequence
from typing import NamedTuple

from ..perimeter import plates as perimeter_plates
from ..perimeter import routes as perimeter_routes
from ..routekit import (
    Case,
    Hold,
    LookUp,
    Only,
    Paragraph,
    PartLike,
    Read,
    Route,
    Step,
    Symbol,
    Trial,
    Use,
    Work,
)
from ..shared import last_steps, ranges
from ..shared.usual import USUAL
from . import cases, design_plates, routes, sketches, steps, variables

_LOADED = {**steps.LOADS, **steps.ALLOWABLES}
_LEAST = {"pmin": "least ratio of all the steel: 0.5 % in a column"}
# As in the exact design, a pt that comes with h is the least steel too.
_LEAST_UNLESS_GIVEN = [f"pt = {ranges.P[0]}*(1 + Asc_As)", "least = max(pt, pmin)"]
_CHECK_TWO_FACES = Use(routes.ROUTES, given="b h dc As Asc N M", finds=routes.STRESSES)
_TOO_MUCH = "If this fails, enlarge the section."
_STEEL_GOVERNS = "fse > fsa"
_FOR_THE_COVER = "p = p1*(p2/p1)**weight"

EQUAL_STEEL = Route(
    name="eccentric-design",
    title="Design a column for load and moment",
    purpose="Finds equal steel for two faces of a short rectangular column of given size. "
    "The near bars are in the more compressed face, and the far bars in the other. "
    "Throughout, $p$ is the steel of one face over $bh$.",
    when="given(h) and faces == 2 and Asc_As == 1",
    needs=steps.SECTION | _LOADED | _LEAST,
    unless_given=_LEAST_UNLESS_GIVEN,
    steps=[
        Step("Ratios", steps.COVER_RATIO, "nu = N/(fca*b*h)", "mu = M/(fca*b*h**2)"),
        Step(
            "Factor for the cover",
            LookUp(design_plates.WEIGHTS_OF_COVERS, given="dh", finds="weight", between=True),
            words="The plates give $p_1$ for a cover of $0.05h$, and $p_2$ for $0.2h$; $t$ "
            "leads from one to the other.",
        ),
        Step(
            "Steel for the concrete",
            Read("eccentric-design-concrete", given="nu mu", finds="p1 p2"),
            _FOR_THE_COVER,
        ),
        Step(
            "Stress in the far bars",
            "ke = nu - 2*n*p + sqrt((nu - 2*n*p)**2 + 2*n*p)",
            "fse = n*fca*((1 - dh)/ke - 1)",
            words="Take $p$ as a fraction: 0.6 % is 0.006.",
        ),
        Step(
            "Steel for the far bars",
            Work("nus = N/(fsa*b*h)", only_if=_STEEL_GOVERNS),
            Work("mus = M/(fsa*b*h**2)", only_if=_STEEL_GOVERNS),
            Read("eccentric-design-steel", given="nus mus", finds="p1 p2", only_if=_STEEL_GOVERNS),
            Work(_FOR_THE_COVER, only_if=_STEEL_GOVERNS),
            words="This $p$ replaces that of step 3.",
        ),
        Step(
            "Steel on each face",
            "As = max(p, least/2)*b*h",
            Hold(f"p <= {ranges.P[1]}"),
            words="Each face takes half the least steel, and at most 4 %. If it needs more, "
            "enlarge the section.",
        ),
        Step(
            "Near bars",
            Hold("n*fca <= fsa"),
            words="If this holds they are safe. If it fails, check them by [[procedure "
            "eccentric]].",
        ),
        Step(
            "Bars",
            last_steps.beam_bars(),
            words="From [[page bars]], take bars that give $A_s$ and fit the width, for each of "
            "the two faces.",
        ),
    ],
    paragraphs=[
        Paragraph(
            "The check",
            "It is needed only if step 7 fails. With [[formula Asc]] and [[formula pt]] "
            "in all, find the stresses by [[procedure eccentric]]. If $f'_s$ exceeds $f_{sa}$, "
            "add steel by [[procedure eccentric-trial]], which also takes unequal steel and "
            "other covers.",
            after=[
                "Asc = As",
                "pt = 2*As/(b*h)",
                _CHECK_TWO_FACES,
                Only("fsc <= fsa", "The near bars are overstressed."),
            ],
        ),
        Paragraph(
            "Light loads, and short cuts",
            "For a point below all the curves, take the first curve above it. If your calculator "
            "has no powers, read $p$ on [[plate eccentric-design-cover]]. For $d'/h$ = 0.1, "
            "[[plate eccentric-interaction]] and [[plate eccentric-interaction-steel]] give the "
            "steel at once.",
        ),
    ],
    example="b=40 h=60 dc=7.5 N=20 M=14 fca=70 fsa=1200 pmin=0.5%",
    cases=[USUAL["eccentric-design"], Case("design-of-equal-steel", cases.equal_design)],
    symbols=steps.SYMBOLS | variables.EACH_FACE,
)


# The designs by trial. Each tries the ratio p0 of all the steel, or the depth h0.
_SHARES = ["uc = max(fc/fca, fsc/fsa, -fs/fsa)", "us = max(fs, 0)/fsa"]
_RATIO_OF_STEELS = {"Asc_As": "near steel over far steel: 1 if equal, 0 for one face"}
_WITH_STEELS_RATIO = steps.SYMBOLS | {
    "Asc_As": Symbol(r"\beta", "near steel over far steel", "近側與遠側鋼筋之比")
}


class _Layout(NamedTuple):
    """Of bars on two faces or four."""

    areas: Sequence[str]  # formulas, with places for a steel ratio and a depth
    checks: Sequence[Route]
    next_guess: str  # for p0, within the reach of the checks
    ceiling: str
    bars: Step

    def steel(self, pt: str, h: str) -> list[PartLike]:
        return [formula.format(pt=pt, h=h) for formula in self.areas]

    def check(self, h: str, finds: str = "fc fs fsc") -> Use:
        areas = " ".join(Work(formula).target for formula in self.areas)
        return Use(self.checks, given=f"b h={h} dc {areas} N M", finds=finds)

    def steel_by_trial(self) -> list[Step]:
        # Compression is shared with the concrete, which counts as a steel ratio of about kc²/n.
        corrected = "pt = max(uc*p0 + (uc - 1)*kc**2/n, us*p0, least)"
        check = [*self.steel("p0", "h"), self.check("h"), "u = max(uc, us, least/p0)", corrected]
        return [
            Step("First guess", "p0 = least", words="Try the least steel, which is often enough."),
            Step(
                "Trials",
                Trial(check, until="0.985 <= u <= 1.015", correction=[self.next_guess]),
                words="Here $u$ is the largest share of a limit that is used. The next guess "
                "$p_t$ allows for the concrete, which helps as a steel ratio of $k_c^2/n$ would.",
            ),
            Step("Steel", *self.steel("pt", "h"), words="Take the last $p_t$."),
            Step("Greatest steel", Hold(self.ceiling), words=_TOO_MUCH),
            self.bars,
        ]

    def depth_by_trial(self) -> list[Step]:
        corrected = "h = max(h0*sqrt(uc), h0*us**(1/3), 5*dc)"
        check = [*self.steel("pt", "h0"), self.check("h0"), corrected]
        return [
            Step("First guess", "h0 = 10*dc"),
            Step(
                "Trials",
                Trial(check, until="0.99*h0 <= h <= 1.01*h0", correction=["h0 = h"]),
                words="$u_c$ and $u_s$ are the shares of the allowable stresses that are used. "
                "The powers only make the trials settle quickly.",
            ),
            Step("Steel", *self.steel("pt", "h"), words="Take the last $h$; then round it up."),
            self.bars,
        ]

    def confirmation(self) -> Paragraph:
        words = "For the stresses of the final section, check it once more as in the trials."
        return Paragraph("The check", words, after=[self.check("h", routes.STRESSES)])


_TWO_FACES = _Layout(
    areas=["As = {pt}*b*{h}/(1 + Asc_As)", "Asc = As*Asc_As"],
    checks=routes.ROUTES,
    next_guess="p0 = pt",
    ceiling=f"max(As, Asc) <= {ranges.P[1]}*b*h",
    bars=Step(
        "Bars",
        *last_steps.bottom_and_top_bars(),
        words="From [[page bars]], take bars that give $A_s$ and $A'_s$.",
    ),
)
_FOUR_FACES = _Layout(
    areas=["As = {pt}*b*{h}"],
    checks=perimeter_routes.ROUTES,
    next_guess=f"p0 = min(pt, {2 * ranges.P[1]})",
    ceiling=f"pt <= {2 * ranges.P[1]}",
    bars=Step(
        "Bars",
        last_steps.column_bars(lambda v: 2 * (v["b"] + v["h"]), least_count=8),
        words="From [[page bars]], take eight bars or more that give $A_s$. Spread them evenly.",
    ),
)
_COMPRESSED_SHARE = "kc = n*fc/(n*fc + max(fs, 0))"
_WIDTH = {"b": "width", "dc": steps.SECTION["dc"]}
_CHOSEN_STEEL = {"pt": "all the steel over $bh$: 0.5 % or more in a column"}

STEEL_BY_TRIAL = Route(
    name="eccentric-trial",
    title="Design unequal steel for a column, by trial",
    purpose="Finds the steel on one face or two of a short rectangular column or a wall of given "
    "size, with any cover.",
    when="given(h) and faces == 2",
    needs=steps.SECTION | _RATIO_OF_STEELS | _LOADED | _LEAST,
    unless_given=_LEAST_UNLESS_GIVEN,
    steps=_TWO_FACES.steel_by_trial(),
    where=[*_SHARES, _COMPRESSED_SHARE],
    paragraphs=[_TWO_FACES.confirmation()],
    example="b=40 h=60 dc=6 Asc_As=0.5 N=40 M=11 fca=60 fsa=1400 pmin=0.5%",
    cases=[Case("design-of-unequal-steel", cases.unequal_design)],
    symbols=_WITH_STEELS_RATIO,
    sketch=sketches.section(near_bars=2),
)

DEPTH_BY_TRIAL = Route(
    name="eccentric-depth",
    title="Find the depth of a column, by trial",
    purpose="Finds the least depth of a short rectangular column with a chosen ratio of steel, on "
    "one face or two.",
    when="not given(h) and faces == 2",
    needs=_WIDTH | _CHOSEN_STEEL | _RATIO_OF_STEELS | _LOADED,
    steps=_TWO_FACES.depth_by_trial(),
    where=_SHARES,
    paragraphs=[_TWO_FACES.confirmation()],
    example="b=40 dc=6 pt=1.5% Asc_As=1 N=50 M=12 fca=50 fsa=1200",
    cases=[Case("design-of-the-depth", cases.depth_design)],
    symbols=_WITH_STEELS_RATIO,
    sketch=sketches.section(),
)

FOUR_FACES_STEEL = Route(
    name="perimeter-design",
    title="Design bars on four faces, by trial",
    purpose="Finds the steel of a short rectangular column of given size, with bars all round it.",
    chapter="perimeter",
    when="given(h) and faces == 4",
    needs=steps.SECTION | _LOADED | _LEAST,
    unless_given=_LEAST_UNLESS_GIVEN,
    steps=_FOUR_FACES.steel_by_trial(),
    where=[*_SHARES, _COMPRESSED_SHARE],
    paragraphs=[_FOUR_FACES.confirmation()],
    example="b=40 h=60 dc=6 N=30 M=11 fca=60 fsa=1200 pmin=0.5% faces=4",
    cases=[Case("design-of-bars-on-four-faces", cases.four_faces_design)],
    symbols=steps.SYMBOLS,
    sketch=perimeter_plates.SECTION,
)

FOUR_FACES_DEPTH = Route(
    name="perimeter-depth",
    title="Find the depth with bars on four faces, by trial",
    purpose="Finds the least depth of a short rectangular column with a chosen ratio of steel, in "
    "bars all round it.",
    chapter="perimeter",
    when="not given(h) and faces == 4",
    needs=_WIDTH | _CHOSEN_STEEL | _LOADED,
    steps=_FOUR_FACES.depth_by_trial(),
    where=_SHARES,
    paragraphs=[_FOUR_FACES.confirmation()],
    example="b=40 dc=6 pt=2% N=50 M=12 fca=50 fsa=1200 faces=4",
    cases=[Case("depth-with-bars-on-four-faces", cases.four_faces_depth)],
    symbols=steps.SYMBOLS,
    sketch=perimeter_plates.SECTION,
)

ROUTES = (EQUAL_STEEL, STEEL_BY_TRIAL, DEPTH_BY_TRIAL, FOUR_FACES_STEEL, FOUR_FACES_DEPTH)
