"""The printed ways to the stresses of a rectangle with symmetrical steel, by its spread."""

from ..eccentric import cases
from ..eccentric.steps import FAR_BARS, MOMENT_AS_FORCE, NEAR_BARS, ROUTE_SYMBOLS
from ..oldkit import Aside, Calculate, Case, If, Read, Route, Step, Switch, Take
from ..shared.axial_load import IN_COMPRESSION

_RATIOS = [
    Calculate("cover ratio", "dh = dc / h"),
    Calculate("area of the section", "A = b * h"),
    MOMENT_AS_FORCE,
    Calculate("moment factor", "R = V / A"),
]
_SPREAD: list[Step] = [
    Calculate("shape ratio", "bh = b / h"),
    Read("spread of the steel", "perimeter-spread", given="bh dh", finds="g"),
]
_CRACKED: list[Step] = [
    Calculate("inverse eccentricity", "he = fN / R"),
    Read(
        "neutral axis",
        "eccentric-axis-far eccentric-axis-far-light eccentric-axis-far-heavy",
        given="he g pt",
        finds="k",
        otherwise=[
            Calculate("eccentricity ratio", "eh = R / fN"),
            Read("neutral axis", "eccentric-axis", given="eh g pt", finds="k"),
        ],
    ),
    Calculate("steel ratio times spread", "pg = pt * g"),
    Read("concrete factor", "eccentric-concrete-factor", given="k pg", finds="Lc"),
    Calculate("concrete stress", "fc = R / Lc"),
    Calculate("fall of stress over the depth", "fall = fc / k"),
]
_UNCRACKED: list[Step] = [
    Calculate("steel ratio times n", "q = n * pt"),
    Calculate("transformed area ratio", "gain = 1 + q"),
    Calculate("mean stress", "f0 = fN / gain"),
    Calculate("eccentricity over the kern", "ek = R / Rk"),
    Calculate("bending stress", "fb = ek * f0"),
    Calculate("concrete stress", "fc = f0 + fb"),
    Calculate("fall of stress over the depth", "fall = 2 * fb"),
    If("M > 0", "the stress is not uniform", [Calculate("neutral axis", "k = fc / fall")]),
]
_BARS = [
    Calculate("fall of stress over the cover", "drop = fall * dh"),
    Calculate("fall of stress to the far bars", "span = fall - drop"),
    Calculate("tension at the far bars, over n", "f1 = span - fc"),
    Calculate("stress in the far bars", "fs = n * f1"),
    Calculate("concrete stress at the near bars", "f2 = fc - drop"),
    Calculate("stress in the near bars", "fsc = n * f2"),
]

SYMMETRICAL = Route(
    title="Check a column with bars on four faces, or any symmetrical steel",
    example="b=40 h=60 dc=6 As=48 N=25 M=11 fca=60 fsa=1200",
    cases=[Case("bars-on-four-faces", cases.four_faces)],
    symbols=ROUTE_SYMBOLS,
    notes=[
        IN_COMPRESSION,
        "With bars on four faces, $A_s$ is all of them and there is no $A'_s$. "
        "A negative $f_s$ is a compression.",
    ],
    steps=[
        *_RATIOS,
        Calculate("nominal stress", "fN = N / A"),
        Take("steel on a second face, if any", "Asc = max(Asc, 0)"),
        Calculate("all the steel", "At = As + Asc"),
        Calculate("total steel ratio", "pt = At / A"),
        If(
            "Asc > 0",
            "the bars are on two faces",
            [Read("spread of the steel", "eccentric-spread", given="dh", finds="g")],
            _SPREAD,
        ),
        Read("kern", "eccentric-kern", given="g pt", finds="kern"),
        Calculate("moment factor at first cracking", "Rk = kern * fN"),
        If("R > Rk", "the section is cracked", _CRACKED, _UNCRACKED),
        *_BARS,
    ],
)

_OTHER_WAY = [Switch(SYMMETRICAL)]

BENDING = Route(
    title="Check a beam with bars on four faces",
    when="N == 0",
    example="b=40 h=60 dc=6 As=48 M=8 fca=60 fsa=1600",
    cases=[Case("bars-on-four-faces-in-bending", cases.four_faces_bent)],
    symbols=ROUTE_SYMBOLS,
    notes=["$A_s$ is all the bars. $f'_s$ is less than $f_s$."],
    steps=[
        *_RATIOS,
        Calculate("total steel ratio", "pt = As / A"),
        *_SPREAD,
        Read(
            "neutral axis", "perimeter-neutral-axis", given="n pt", finds="k", otherwise=_OTHER_WAY
        ),
        Read(
            "concrete factor",
            "perimeter-concrete-factor",
            given="k g",
            finds="Lc",
            otherwise=_OTHER_WAY,
        ),
        Calculate("concrete stress", "fc = R / Lc"),
        Read(
            "ratio of the stresses",
            "perimeter-stress-quotient",
            given="k dh",
            finds="fs_fc",
            otherwise=_OTHER_WAY,
        ),
        FAR_BARS,
        Aside(NEAR_BARS),
    ],
)
