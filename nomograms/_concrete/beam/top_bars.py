"""What the procedures for rectangles and T-beams with top bars share."""

from ..routekit import Hold, Only, Paragraph, Step, Symbol, Work, units
from ..shared import last_steps
from . import steps, variables

SYMBOLS = {
    **steps.SYMBOLS,
    **variables.SYMBOLS,
    **variables.DELTA,
    "R1": Symbol("R_1", "moment factor without top bars", "單筋梁之力矩係數", units.STRESS),
}

BOTTOM = {"d": "depth to the bottom bars' centre"}
COVER = {"dc": "depth to the top bars' centre"}
AREAS = {"As": "area of the bottom bars", "Asc": "area of the top bars"}
ALLOWABLES = {**steps.ALLOWABLES, "fsca": "allowable stress in the top bars; usually $f_{sa}$"}
AS_LUO_COUNTS = ("nc = n", "fsca = fsa")

STEEL_RATIOS = ("p = As/(b*d)", "pc = Asc/(b*d)")
COVER_RATIO = "delta = dc/d"
AXIS_OF_RECTANGLE = "sqrt(2*n*(p + pc*delta) + n**2*(p + pc)**2) - n*(p + pc)"
TOP_STRESS = "fsc = n*fc*(k - delta)/k"

STRESSES = (
    Step("Concrete stress", "fc = M/(Lc*b*d**2)"),
    Step(
        "Steel stresses",
        "fs = n*fc*(1 - k)/k",
        TOP_STRESS,
        words="A negative $f'_s$ is tension: the top bars lie below the axis.",
    ),
    Step(
        "Verdict",
        Hold("fc <= fca and fs <= fsa and fsc <= fsca"),
        words="If all hold, the beam is strong enough in bending. For shear, see "
        "[[procedure shear-design]].",
    ),
)

RESISTING_MOMENT = Paragraph(
    steps.RESISTING_MOMENT.heading,
    r"The bottom steel may work at [[formula fsr]]. If $k > \delta$, the top bars limit it to "
    "[[value fsr]]. Then [[formula Mr]]. In the example, [[example Mr]].",
    after=[
        steps.STRESS_AT_CAPACITY,
        Work("fsr = min(fsr, fsca*(1 - k)/(k - delta))", only_if="k > delta"),
        steps.CAPACITY,
    ],
)

# The plates count a bar n times, so they are given the area and the stress of such a bar.
_BY_CODE = "Top bars by ACI or IS 456"
_COUNTED_OTHERWISE = "given(nc) or displace == 1"
_DISPLACING, _NOT_DISPLACING = "displace == 1", "not displace == 1"
_EQUIVALENT_ALLOWABLE = "fsca = fsca*n/nc"

CHECK_BY_CODE = Paragraph(
    _BY_CODE,
    "A top bar counts $n_c = 2n$ times by ACI, and $1.5n$ times by IS 456. In place of $A'_s$ use "
    "[[value Asc]], or [[value Asc]] if the displaced concrete is not deducted. In place of "
    "$f'_{sa}$ use [[value fsca]]. The bars' true stress is then [[value fsc]]. This holds while "
    r"$k > \delta$.",
    when=_COUNTED_OTHERWISE,
    before=[
        Work("Asc = Asc*(nc - 1)/n", only_if=_DISPLACING),
        Work("Asc = Asc*nc/n", only_if=_NOT_DISPLACING),
        _EQUIVALENT_ALLOWABLE,
    ],
    after=[
        # Bars that a slip puts just below the axis carry next to nothing either way.
        Only("k > 0.99*delta", "The top bars are in tension, where they count $n$ times."),
        "fsc = fsc*nc/n",
    ],
)
DESIGN_BY_CODE = Paragraph(
    _BY_CODE,
    "A top bar counts $n_c = 2n$ times by ACI, and $1.5n$ times by IS 456. In place of $f'_{sa}$ "
    "use [[value fsca]]. At the top provide only [[value Asc]], or [[value Asc]] if the displaced "
    "concrete is not deducted.",
    when=_COUNTED_OTHERWISE,
    before=[_EQUIVALENT_ALLOWABLE],
    after=[
        Work("Asc = Asc*n/(nc - 1)", only_if=_DISPLACING),
        Work("Asc = Asc*n/nc", only_if=_NOT_DISPLACING),
    ],
)

BALANCED_AXIS = "k = n*fca/(n*fca + fsa)"
WORKING_STRESS = Step(
    "Concrete stress",
    "fc = min(fca, (fsca + delta*fsa)/(n*(1 - delta)))",
    Work("k = n*fc/(n*fc + fsa)", only_if="fc < fca"),
    Only("k > delta", r"If $k \leq \delta$, top bars cannot help, and the beam must be deeper."),
    words="The second value of $f_c$, which seldom governs, keeps the top bars within $f'_{sa}$.",
)


def bars(web: str = "b") -> Step:
    return Step(
        "Bars",
        *last_steps.bottom_and_top_bars(web),
        words="From [[page bars]], take bars that give $A_s$ and $A'_s$ and fit the width. Tie "
        "the top bars with closed stirrups.",
    )
