"""The procedures that check a rectangle under N and M, with steel on one face or two.

Two read the neutral axis from a plate. Two more, for a calculator, take whatever is off the plates.
"""

from ..routekit import Case, Only, Paragraph, Read, Route, Step, Trial, Use, Work
from ..shared.usual import USUAL
from . import cases, sketches, steps, variables

STRESSES = "k fc fs fsc"
_AS_LUO = "not given(nc) and not displace == 1"
_ANY_STEEL = {
    **steps.SECTION,
    "As": "steel on one face, far from the load",
    "Asc": "steel on the near face, or 0",
    **steps.LOADS,
    **steps.ALLOWABLES,
}
_NO_NEAR_BARS = ["Asc = 0", "fsc = 0"]
_RATIOS = Step("Ratios", "p = As/(b*h)", "pc = Asc/(b*h)", steps.COVER_RATIO)
# Moments about the load leave one equation in k.
_WEIGHTED_STEEL = (
    Step(
        "Place of the load",
        "nearness = N*h/(M + N*h/2)",
        words="This is $h$ over the distance of the load from the far face.",
    ),
    Step(
        "Weights",
        "m = 1 - nearness*dh",
        "mc = 1 - nearness*(1 - dh)",
        words="Each layer counts by its distance from the load. If the load lies between them, "
        r"$\alpha'$ is negative.",
    ),
    Step("Weighted steel", "wt = m*p + mc*pc", "wd = m*p*(1 - dh) + mc*pc*dh"),
)

UNCRACKED = Route(
    name="eccentric-uncracked",
    title="Check an uncracked column or wall",
    purpose="Finds the stresses in a rectangle that is wholly in compression, with any steel on "
    "one face or two. It needs only a calculator.",
    when=_AS_LUO,
    needs=_ANY_STEEL,
    unless_given=_NO_NEAR_BARS,
    steps=[
        Step("Ratios", "pt = (As + Asc)/(b*h)", steps.COVER_RATIO),
        Step("Mean stress", "f0 = N/(b*h*(1 + n*pt))"),
        Step(
            "Centroid",
            "y0 = n*(Asc - As)*(1/2 - dh)/(b*h*(1 + n*pt))",
            "c = 1/2 - y0",
            words="It lies $y_0h$ from the centre towards the near face, and $ch$ from that face.",
        ),
        Step("Moment of inertia", "I = 1/12 + n*pt*(1/2 - dh)**2 - (1 + n*pt)*y0**2"),
        Step("Moment about the centroid", "R = (M - N*h*y0)/(b*h**2)"),
        Step(
            "Heavy near steel",
            Work("c = 1/2 + y0", only_if="R < 0"),
            Work("R = -R", only_if="R < 0"),
            words="Drop the sign of $R$. The face of $A_s$ is the more compressed, so $f_s$ "
            "will be the stress in $A'_s$, and $f'_s$ that in $A_s$.",
        ),
        Step(
            "Concrete stress",
            "fc = f0 + R*c/I",
            Only(
                "f0 >= R*(1 - c)/I",
                "If this fails, the section is cracked: use [[procedure eccentric-cracked]].",
            ),
        ),
        Step(
            "Neutral axis",
            Work("k = c + f0*I/R", only_if="R > 0"),
            words="The stress would fall to zero at the depth $kh$. If $R$ is almost zero, $k$ is "
            "large and rough.",
        ),
        Step(
            "Steel stresses",
            "fs = n*(R*(1 - dh - c)/I - f0)",
            Work("fsc = n*(f0 + R*(c - dh)/I)", only_if="Asc > 0"),
            words=steps.SIGNS,
        ),
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "With the ruler",
            "[[plate eccentric-mean-stress]] or [[plate eccentric-mean-stress-light]] gives $f_0$, "
            "and [[plate eccentric-centroid]] gives $y_0$. With equal steel, "
            "[[plate eccentric-spread]] and [[plate eccentric-kern]] show whether the section "
            "cracks, and [[plate eccentric-uncracked]] gives $k$ and $f_c$.",
        )
    ],
    example="b=40 h=60 dc=6 As=2x25mm Asc=4x25mm N=120 M=6 fca=70 fsa=1400",
    cases=[Case("nearly-central-loads", cases.nearly_central)],
    symbols=steps.SYMBOLS,
    sketch=sketches.section(1.6, near_bars=2),
)

CRACKED = Route(
    name="eccentric-cracked",
    title="Check a cracked column or wall by calculator",
    purpose="Finds the stresses in a rectangle with any steel and any cover, if its far face "
    "cracks. It does so under a load outside the section; if in doubt, start with "
    "[[procedure eccentric-uncracked]].",
    # The load is on the near side of the uncracked centroid.
    when=f"{_AS_LUO} and not M*(b*h + n*(As + Asc)) < N*n*(Asc - As)*(h/2 - dc)",
    needs=_ANY_STEEL,
    unless_given=_NO_NEAR_BARS,
    steps=[
        _RATIOS,
        *_WEIGHTED_STEEL,
        Step(
            "First guess",
            "k0 = 1",
            words="Start with the whole depth compressed. Three to five trials will do.",
        ),
        Step(
            "Neutral axis",
            Trial(
                [
                    "k = (nearness*k0**3/3 + (1 - nearness)*k0**2/2 + n*wd)"
                    "/(nearness*k0**2/2 + (1 - nearness)*k0 + n*wt)"
                ],
                until="k >= 0.98*k0",
                correction=["k0 = k"],
            ),
        ),
        Step("Moment of inertia", "I = k**3/3 + n*p*(1 - dh - k)**2 + n*pc*(k - dh)**2"),
        Step("Concrete stress", "fc = k*(M + N*h*(k - 1/2))/(I*b*h**2)"),
        steps.ANY_STEEL_STRESSES,
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "Walls",
            "Take a strip of any width, with its steel and its loads. One central layer is $A_s$, "
            "with $d' = h/2$ and $A'_s = 0$. With a deep cover $f'_s$ may be negative, a tension.",
        ),
        Paragraph(
            "With the ruler",
            "[[plate eccentric-unequal]], [[plate eccentric-unequal-light]] or "
            "[[plate eccentric-unequal-near]] gives $k$ without trials, from $q_1 = nw_d$ and "
            "$q_2 = n(w_t - w_d)$. For steel on one face, see [[plate eccentric-one-sided]]. "
            "[[plate eccentric-inertia]] gives the terms of $I$, and "
            "[[plate eccentric-bar-stress]] the stress in any bar.",
        ),
    ],
    example="b=100 h=15 dc=7.5 As=12mm@125mm N=6 M=0.6 fca=70 fsa=1400",
    cases=[Case("small-walls", cases.wall)],
    symbols=steps.SYMBOLS,
    sketch=sketches.section(near_bars=2),
)

UNEQUAL = Route(
    name="eccentric-unequal",
    title="Check a column with unequal steel",
    purpose="Finds the stresses in a rectangle with any steel on one face or two, cracked or not.",
    when=_AS_LUO,
    needs=_ANY_STEEL,
    unless_given=_NO_NEAR_BARS,
    steps=[
        _RATIOS,
        *_WEIGHTED_STEEL,
        Step(
            "Neutral axis",
            "he = N*h/M",
            Read(
                "eccentric-weighted-axis-usual eccentric-weighted-axis "
                "eccentric-weighted-axis-light",
                given="wt wd he",
                finds="k",
            ),
        ),
        Step("Concrete factor", Read("eccentric-weighted-factor", given="pc k dh", finds="Ls")),
        Step("Concrete stress", "Ms = M + N*(h/2 - dc)", "fc = Ms/(Ls*b*h**2)"),
        steps.ANY_STEEL_STRESSES,
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "Off the plates",
            "For a load within $h/16$ of the centre, a cover over $h/5$, or any other member that "
            "is off a scale, use [[procedure eccentric-uncracked]] or "
            "[[procedure eccentric-cracked]].",
        ),
        Paragraph(
            "Without a calculator",
            r"[[plate eccentric-weights]] gives $\alpha$ and $\alpha'$, "
            "[[plate eccentric-section]] or [[plate eccentric-section-light]] the steel ratios, "
            "[[plate eccentric-arm]] or [[plate eccentric-arm-light]] the eccentricity, and "
            "[[plate eccentric-far-bars]] the ratio $f_s/f_c$. For the rest there are "
            "[[plate eccentric-ratio]] and [[plate eccentric-product]].",
        ),
    ],
    example="b=40 h=60 dc=6 As=6x25mm Asc=3x25mm N=30 M=13 fca=70 fsa=1400",
    cases=[
        USUAL["eccentric-unequal"],
        Case("unequal-steel", cases.unequal),
        Case("steel-on-one-face", cases.one_sided),
    ],
    symbols=steps.SYMBOLS,
)


def _check_with(far: str, near: str, only_if: str = "") -> Use:
    given = f"b h dc N M As={far} Asc={near}"
    return Use((UNEQUAL, UNCRACKED, CRACKED), given=given, finds=STRESSES, only_if=only_if)


# A bar's area moves its stress, but never past zero: so the first pass tells its sign.
_COUNTED_OTHERWISE = Paragraph(
    "Compressed bars by ACI or IS 456",
    "These codes count them $n_c = 2n$ and $1.5n$ times, less the concrete that they displace "
    "($z_c = 1$). So use [[procedure eccentric-unequal]] with [[formula Aec]]. If the far bars "
    "prove compressed too, repeat it with [[formula Ae]]; if the near bars prove stretched, with "
    "the true areas. Compressed bars then bear [[value fsc]] or [[value fs]].",
    when=f"not ({_AS_LUO})",
    instead=[
        "Aec = Asc*(nc - displace)/n",
        _check_with("As", "Aec"),
        Work("Ae = As*(nc - displace)/n", only_if="fs < 0"),
        _check_with("Ae", "Aec", only_if="fs < 0"),
        _check_with("As", "Asc", only_if="fsc < 0"),
        Work("fsc = fsc*nc/n", only_if="fsc > 0"),
        Work("fs = fs*nc/n", only_if="fs < 0"),
    ],
)

EQUAL = Route(
    name="eccentric",
    title="Check a column under load and moment",
    purpose="Finds the stresses in a rectangular column with equal steel on two faces, cracked "
    "or not. $f_s$ is the stress in the far bars, and $f'_s$ that in the near bars, at the more "
    "compressed face.",
    when=f"Asc == As or not ({_AS_LUO})",
    needs={
        **steps.SECTION,
        "As": "steel on one face; the other has as much",
        **steps.LOADS,
        **steps.ALLOWABLES,
    },
    unless_given=["Asc = 0", "nc = n", "displace = 0"],
    steps=[
        Step("Steel and cover", "p = As/(b*h)", steps.COVER_RATIO),
        Step("Eccentricity", "eh = M/(N*h)"),
        Step("Neutral axis", Read("eccentric-equal-axis", given="eh dh p", finds="k")),
        Step("Concrete factor", Read("eccentric-equal-factor", given="p dh k", finds="Lc")),
        Step("Concrete stress", "fc = M/(Lc*b*h**2)"),
        steps.STEEL_STRESSES,
        steps.VERDICT,
    ],
    paragraphs=[
        Paragraph(
            "Off the plates, and other columns",
            "For a larger $e/h$, more or less steel, or unequal steel, use "
            "[[procedure eccentric-unequal]]. For a smaller $e/h$ or a deeper cover, use "
            "[[procedure eccentric-uncracked]]; for bars on four faces, [[procedure perimeter]].",
        ),
        _COUNTED_OTHERWISE,
    ],
    example="b=40 h=50 dc=6 As=5x25mm Asc=5x25mm N=40 M=9 fca=70 fsa=1400",
    cases=[
        USUAL["eccentric"],
        Case("equal-steel", cases.equal),
        Case("compressed-bars-of-a-column-counted-otherwise", cases.counted_otherwise),
    ],
    symbols=steps.SYMBOLS | variables.EACH_FACE,
)

ROUTES = (EQUAL, UNEQUAL, UNCRACKED, CRACKED)
