"""The procedures that ultimate load and limit state have in common.

A code's own route finds the factored moment Mu, the strengths fc and fyd, the limit ximax and, for
a design, the least steel Aswmin of a unit width. Then it switches to one of these, which belong to
no problem and so have no example or cases of their own.
"""

from collections.abc import Sequence

from formulas.ultimate import slabs

from ..oldkit import Calculate, If, Read, Route, Step, Stop, Switch, Symbol, Take, units
from . import block_plates
from .symbols import SYMBOLS

ROUTE_SYMBOLS = {
    **block_plates.BLOCK_SYMBOLS,
    **block_plates.ANY_BLOCK_SYMBOLS,
    "Mu": Symbol("M_u", "moment at failure", "極限彎矩", units.MOMENT),
    "ximax": Symbol(r"\xi_{\max}", "deepest block allowed", "受壓區相對高度限值"),
    "pmin": Symbol(r"p_{\min}", "least steel ratio", "最小配筋率", units.PERCENT),
    "bd": Symbol("bd", "effective area", "有效截面積", units.AREA),
    "bwd": Symbol("b_w d", "effective area of the web", "腹板有效截面積", units.AREA),
    "F": Symbol("F", "moment over d", "彎矩與有效高之比", units.FORCE),
    "tau": Symbol(r"\tau", "flange ratio t/d", "翼緣厚度比"),
    "bo": Symbol("b_o", "width of the overhangs", "翼緣挑出寬", units.LENGTH),
    "Ao": Symbol("A_o", "area of the overhangs", "翼緣挑出面積", units.AREA),
    "Co": Symbol("C_o", "force on the overhangs", "翼緣挑出部分之壓力", units.FORCE),
    "to": Symbol("t_o", "depth of that force", "翼緣壓力之深度", units.LENGTH),
    "M1": Symbol("M_1", "moment on the rectangle's concrete", "矩形部分之彎矩", units.MOMENT),
    "M2": Symbol("M_2", "moment on the overhangs or top bars", "翼緣或壓筋之彎矩", units.MOMENT),
    "As1": Symbol("A_{s1}", "steel for the rectangle's concrete", "矩形部分之鋼筋", units.AREA),
    "As2": Symbol("A_{s2}", "steel for the overhangs", "翼緣所需鋼筋", units.AREA),
    "xmin": Symbol(
        r"x_{\min}", "block at which the top bars yield", "最小受壓區高度", units.LENGTH
    ),
    "ximin": Symbol(r"\xi_{\min}", "that block over d", "最小受壓區相對高度"),
    "Cs": Symbol("C_s", "force in the top bars", "抗壓鋼筋之壓力", units.FORCE),
}
_PLATES = "ultimate-block ultimate-block-light"
_AREA = Calculate("effective area", "bd = b * d")
_WEB_AREA = Calculate("effective area of the web", "bwd = bw * d")
_TOP_BARS_ARM = Calculate("lever arm of the top bars", "z = d - dc")
_STEEL_RATIO = Read("block depth and steel ratio", _PLATES, given="R fc fyd", finds="xi p")
MOMENT_FACTOR = Read("block depth and moment factor", _PLATES, given="p fc fyd", finds="xi R")
NOT_OVER_REINFORCED = If(
    "xi > ximax",
    "the concrete would crush before the steel yields",
    [Stop("The section is over-reinforced: enlarge it, or use stronger concrete.")],
)
_OVERHANGS = (
    Calculate("width of the overhangs", "bo = b - bw"),
    Calculate("their area", "Ao = bo * t"),
    Calculate("their force", "Co = fc * Ao"),
    Calculate("its depth", "to = t / 2"),
    Calculate("its lever arm", "z = d - to"),
    Calculate("its moment", "M2 = Co * z"),
    Calculate("the steel that balances it", "As2 = Co / fyd"),
)
_BELOW_FLANGE = "the block reaches below the flange"
FLANGE_RATIO = Calculate("flange ratio", "tau = t / d")
FACTORED_MOMENT = Calculate("moment at failure", "Mu = K * M")

_THIN_SLAB = 10.0
_THIN_COVER, _THICK_COVER = (h - float(slabs.effective_depth(h)) for h in (_THIN_SLAB, 20.0))
SLAB_DEPTH = If(
    f"h <= {_THIN_SLAB}",
    "the cover is less",
    [Calculate("effective depth", f"d = h - {_THIN_COVER}")],
    [Calculate("effective depth", f"d = h - {_THICK_COVER}")],
)


def least_steel(ratio: str, depth: str) -> list[Step]:
    return [Calculate("minimum steel per width", f"Aswmin = {ratio} * {depth}")]


def strip(moment: str) -> list[Step]:
    """A slab as a beam, from its `moment` per unit width."""
    return [
        Take("width of a strip", f"b = {units.METRE}"),
        Calculate("moment on the strip", f"M = {moment} * b"),
    ]


def _steel_ratio(moment: str, area: str) -> list[Step]:
    return [
        Calculate("moment over depth", f"F = {moment} / d"),
        Calculate("moment factor", f"R = F / {area}"),
        _STEEL_RATIO,
    ]


def _moment(moment: str, area: str) -> list[Step]:
    return [
        Calculate("moment over depth", f"F = R * {area}"),
        Calculate("moment that the block resists", f"{moment} = F * d"),
    ]


def _shared(title: str, steps: Sequence[Step], *notes: str) -> Route:
    # Every symbol is its own, so that it prints alike under each code.
    symbols = {**SYMBOLS, **ROUTE_SYMBOLS}
    return Route(title=title, steps=steps, symbols=symbols, notes=notes)


_PROVIDE = "Provide the steel for strength or the minimum steel, whichever is more."
_BEAM_STEEL = (
    Calculate("steel for strength", "As = p * bd"),
    Calculate("minimum steel", "Asmin = Aswmin * b"),
)
_TEE_STEEL = _shared(
    "Stress block: steel of a T-beam",
    [
        Calculate("minimum steel, on the web", "Asmin = Aswmin * bw"),
        If(
            "xi > tau",
            _BELOW_FLANGE,
            [
                *_OVERHANGS,
                Calculate("moment left for the web", "M1 = Mu - M2"),
                _WEB_AREA,
                *_steel_ratio("M1", "bwd"),
                NOT_OVER_REINFORCED,
                Calculate("steel for the web", "As1 = p * bwd"),
                Calculate("steel for strength", "As = As1 + As2"),
            ],
            [Calculate("steel for strength", "As = p * bd")],
        ),
    ],
    _PROVIDE,
)
STEEL = _shared(
    "Stress block: steel for a moment",
    [
        _AREA,
        *_steel_ratio("Mu", "bd"),
        NOT_OVER_REINFORCED,
        If("given(t)", "it is a T-beam", [Switch(_TEE_STEEL)]),
        If(
            "given(Mw)",
            "it is a slab",
            [Calculate("steel for strength", "Asw = p * d")],
            _BEAM_STEEL,
        ),
    ],
    _PROVIDE,
)
STEEL_WITH_TOP_BARS = _shared(
    "Stress block: steel with top bars",
    [
        _AREA,
        Read("the deepest block", "ultimate-block", given="xi=ximax fc fyd", finds="R p"),
        *_moment("M1", "bd"),
        If(
            "Mu > M1",
            "top bars are needed",
            [
                Take("block depth", "xi = ximax"),
                Calculate("moment left for the top bars", "M2 = Mu - M1"),
                _TOP_BARS_ARM,
                Calculate("their force", "Cs = M2 / z"),
                Calculate("compression steel", "Asc = Cs / fyd"),
                Calculate("steel for the block", "As1 = p * bd"),
                Calculate("tension steel", "As = As1 + Asc"),
            ],
            [Take("compression steel", "Asc = 0"), *_steel_ratio("Mu", "bd"), *_BEAM_STEEL],
        ),
    ],
    _PROVIDE,
    r"The top bars yield only if $d'$ is at most half of $\xi_{\max} d$.",
)

_TOTAL_MOMENT = Calculate("moment at failure", "Mu = M1 + M2")
_TEE_STRENGTH = _shared(
    "Stress block: strength of a T-beam",
    [
        *_OVERHANGS,
        Calculate("steel left for the web", "As1 = As - As2"),
        _WEB_AREA,
        Calculate("its ratio", "p = As1 / bwd"),
        MOMENT_FACTOR,
        NOT_OVER_REINFORCED,
        *_moment("M1", "bwd"),
        _TOTAL_MOMENT,
    ],
)
STRENGTH = _shared(
    "Stress block: strength of a section",
    [
        _AREA,
        Calculate("steel ratio", "p = As / bd"),
        MOMENT_FACTOR,
        If("given(t) and xi > tau", _BELOW_FLANGE, [Switch(_TEE_STRENGTH)]),
        NOT_OVER_REINFORCED,
        *_moment("Mu", "bd"),
    ],
)

_TOP_BARS_IDLE = Stop(
    "The top bars do not yield. The strength is the moment of the tension steel about them, or "
    "that of the beam without them, whichever is more."
)
STRENGTH_WITH_TOP_BARS: Sequence[Step] = (
    Calculate("steel left for the block", "As1 = As - Asc"),
    _AREA,
    Calculate("its ratio", "p = As1 / bd"),
    If("p > 0", "the concrete is in compression", [MOMENT_FACTOR]),
    Calculate("block depth at which the top bars yield", "xmin = 2 * dc"),
    Calculate("the same over the depth", "ximin = xmin / d"),
    If("p <= 0 or xi < ximin", "the block is too shallow", [_TOP_BARS_IDLE]),
    NOT_OVER_REINFORCED,
    *_moment("M1", "bd"),
    Calculate("force in the top bars", "Cs = Asc * fyd"),
    _TOP_BARS_ARM,
    Calculate("their moment", "M2 = Cs * z"),
    _TOTAL_MOMENT,
)
