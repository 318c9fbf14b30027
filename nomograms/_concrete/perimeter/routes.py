"""The procedures that check a rectangle with bars on four faces."""

from ..eccentric import cases, steps
from ..routekit import Case, Paragraph, Read, Route, Step, Work
from .plates import SECTION

_NEEDS = {**steps.SECTION, "As": "all the bars, spread evenly on the four faces"}
_RATIOS = Step("Ratios", "pt = As/(b*h)", steps.COVER_RATIO, "bh = b/h")
_SPREAD = Step(
    "Spread of the steel",
    Read(
        "perimeter-spread",
        given="bh dh",
        finds="g",
        formulas=["g = (3*b + h)*(1 - 2*dh)**2/(12*(b + h))"],
    ),
    words=r"The bars' radius of gyration is $h\sqrt{g}$.",
)
_CONCRETE_FACTOR = "Lc = k*(3 - 2*k)/12 + n*pt*g/k"
_CONCRETE_STRESS = "fc = M/(Lc*b*h**2)"

BENDING = Route(
    name="perimeter-bending",
    title="Check a beam with bars on four faces",
    purpose="Finds the stresses in a rectangle with bars all round it, under a moment alone.",
    when="N == 0",
    needs={**_NEEDS, "M": "moment under working load", **steps.ALLOWABLES},
    steps=[
        _RATIOS,
        Step(
            "Neutral axis",
            Read(
                "perimeter-neutral-axis",
                given="n pt",
                finds="k",
                formulas=["k = sqrt(n*pt + (n*pt)**2) - n*pt"],
            ),
        ),
        _SPREAD,
        Step(
            "Concrete factor",
            Read("perimeter-concrete-factor", given="k g", finds="Lc", formulas=[_CONCRETE_FACTOR]),
        ),
        Step("Concrete stress", _CONCRETE_STRESS),
        Step("Steel stresses", steps.FAR_BARS, steps.NEAR_BARS),
        Step(
            "Verdict",
            *steps.VERDICT.parts,
            words="If all hold, the section is strong enough in bending.",
        ),
    ],
    paragraphs=[
        Paragraph(
            "Without a calculator",
            "[[plate perimeter-stress-quotient]] gives $f_s/f_c$, and "
            "[[plate perimeter-stresses]] then gives both stresses.",
        ),
        Paragraph("With a load as well", "See [[procedure perimeter]]."),
    ],
    example="b=40 h=60 dc=6 As=16x20mm M=7 fca=70 fsa=1400",
    cases=[Case("bars-on-four-faces-in-bending", cases.four_faces_bent)],
    symbols=steps.SYMBOLS,
    sketch=SECTION,
)

COLUMN = Route(
    name="perimeter",
    title="Check a column with bars on four faces",
    purpose="Finds the stresses in a rectangle with bars all round it, under a load and a moment, "
    "cracked or not.",
    needs={**_NEEDS, **steps.LOADS, **steps.ALLOWABLES},
    steps=[
        _RATIOS,
        _SPREAD,
        Step("Eccentricity", "e = M/N", "eh = e/h", "he = h/e"),
        Step(
            "Kern",
            "ek = h*(1/6 + 2*n*pt*g)/(1 + n*pt)",
            words="A load beyond the kern cracks the section.",
        ),
        Step(
            "Neutral axis",
            Work("k = (1 + ek/e)/2", only_if="e <= ek"),
            Read("eccentric-axis", given="eh g pt", finds="k", only_if="ek < e <= 0.6*h"),
            Read(
                "eccentric-axis-far eccentric-axis-far-light eccentric-axis-far-heavy",
                given="he g pt",
                finds="k",
                only_if="e > 0.6*h",
            ),
            words="The example needs only the first plate. The second bears an example of its own.",
        ),
        Step(
            "Concrete factor",
            Work(_CONCRETE_FACTOR, only_if="k <= 1"),
            Work("Lc = (1/12 + n*pt*g)/k", only_if="k > 1"),
            words="[[plate eccentric-concrete-factor]] gives the first of these too.",
        ),
        Step("Concrete stress", _CONCRETE_STRESS),
        steps.STEEL_STRESSES,
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "A central load",
            "With no moment the stress is uniform: [[formula fc]], [[formula fsc]] and "
            "[[formula fs]].",
            when="M == 0",
            instead=["fc = N/(b*h + n*As)", "fsc = n*fc", "fs = -fsc"],
        ),
        Paragraph(
            "Off the plates",
            r"The bars act as two equal layers at the cover $h(1/2 - \sqrt{g})$. Find $k$ and "
            "$f_c$ for those by [[procedure eccentric-uncracked]] or "
            "[[procedure eccentric-cracked]], and the steel stresses with the true cover.",
        ),
    ],
    example="b=40 h=60 dc=6 As=16x20mm N=40 M=10 fca=70 fsa=1400",
    cases=[Case("bars-on-four-faces", cases.four_faces)],
    symbols=steps.SYMBOLS,
    sketch=SECTION,
)

ROUTES = (BENDING, COLUMN)
