"""The printed ways to the stresses of a rectangle under N and M, with steel on two faces."""

from ..oldkit import Aside, Calculate, Case, If, Read, Route, Switch, Take
from ..perimeter.routes import SYMMETRICAL
from ..shared.axial_load import IN_COMPRESSION
from ..shared.usual import USUAL
from . import cases, steps

_AREA = Calculate("area of the section", "A = b * h")
_STEEL_RATIO = Calculate("steel ratio", "p = As / A")
_WHEN_NEAR_BARS_COUNT = (
    "A negative $f_s$ is a compression. $f'_s$ is less than $nf_c$: find it if $nf_c$ exceeds the "
    "allowable steel stress."
)
COUNTED_OTHERWISE = "given(nc) or displace == 1"
_AS_LUO = "not given(nc) and not displace == 1"
_OTHER_WAY = [Switch(SYMMETRICAL)]

EQUAL = Route(
    title="Check a column with equal steel on two faces",
    when=f"Asc == As and {_AS_LUO}",
    example="b=40 h=60 dc=6 As=24 Asc=24 N=50 M=12 fca=60 fsa=1200",
    cases=[USUAL["eccentric"], Case("equal-steel-of-any-size", cases.equal)],
    symbols=steps.ROUTE_SYMBOLS,
    notes=[IN_COMPRESSION, _WHEN_NEAR_BARS_COUNT],
    steps=[
        If("N == 0 or M == 0", "there is only one load", _OTHER_WAY),
        steps.COVER,
        steps.MOMENT_AS_FORCE,
        Calculate("eccentricity ratio", "eh = V / N"),
        Read(
            "steel ratio and moment factor",
            steps.SECTION,
            given="b h As F=V",
            finds="p R=nominal",
            otherwise=[_AREA, _STEEL_RATIO, Calculate("moment factor", "R = V / A")],
        ),
        Read(
            "neutral axis", "eccentric-equal-axis", given="eh dh p", finds="k", otherwise=_OTHER_WAY
        ),
        Read(
            "concrete factor",
            "eccentric-equal-factor",
            given="p dh k",
            finds="Lc",
            otherwise=_OTHER_WAY,
        ),
        Calculate("concrete stress", "fc = R / Lc"),
        Read(
            "ratio of the stresses",
            "eccentric-far-bars",
            given="k dh",
            finds="fs_fc",
            otherwise=_OTHER_WAY,
        ),
        steps.FAR_BARS,
        Aside(steps.NEAR_BARS),
    ],
)

UNEQUAL = Route(
    title="Check a column with unequal steel, or steel on one face",
    when=f"not Asc == As and {_AS_LUO}",
    example="b=40 h=60 dc=6 As=24 Asc=12 N=40 M=12 fca=70 fsa=1200",
    cases=[
        USUAL["eccentric-unequal"],
        Case("unequal-steel-of-any-size", cases.unequal),
        Case("steel-on-one-face", cases.one_sided),
    ],
    symbols=steps.ROUTE_SYMBOLS,
    notes=[
        IN_COMPRESSION,
        "The load must be at least $h/16$ from the centre.",
        _WHEN_NEAR_BARS_COUNT,
    ],
    steps=[
        Calculate("cover ratio", "dh = dc / h"),
        steps.MOMENT_AS_FORCE,
        Calculate("inverse eccentricity", "he = N / V"),
        Calculate("arm of the bars", "arm = 0.5 - dh"),
        Calculate("moment of the load about the far bars, over the depth", "VN = arm * N"),
        Calculate("whole moment about the far bars, over the depth", "Vs = V + VN"),
        Read(
            "steel ratio and moment factor",
            "eccentric-section",
            given="b h As F=Vs",
            finds="p Rs=nominal",
            otherwise=[_AREA, _STEEL_RATIO, Calculate("moment factor", "Rs = Vs / A")],
        ),
        Take("steel on the near face, if any", "Asc = max(Asc, 0)"),
        Read(
            "ratio of the near steel",
            "eccentric-section",
            given="b h As=Asc",
            finds="pc=p",
            otherwise=[_AREA, Calculate("ratio of the near steel", "pc = Asc / A")],
        ),
        Read("weights of the two layers", "eccentric-weights", given="he dh", finds="m mc"),
        Calculate("weighted far steel", "w = m * p"),
        Calculate("weighted near steel", "wc = mc * pc"),
        Calculate("their sum", "wt = w + wc"),
        Calculate("their difference", "wx = w - wc"),
        Calculate("allowance for the cover", "wy = wx * dh"),
        Calculate("weighted steel times its depth", "wd = w - wy"),
        Read(
            "neutral axis",
            "eccentric-weighted-axis-light eccentric-weighted-axis",
            given="wt wd he",
            finds="k",
        ),
        Read("concrete factor", "eccentric-weighted-factor", given="pc k dh", finds="Ls"),
        Calculate("concrete stress", "fc = Rs / Ls"),
        Read(
            "ratio of the stresses",
            "eccentric-far-bars perimeter-stress-quotient",
            given="k dh",
            finds="fs_fc",
        ),
        steps.FAR_BARS,
        Aside([If("Asc > 0", "the near face has steel", steps.NEAR_BARS)]),
    ],
)
