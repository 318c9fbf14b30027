"""What the procedures for T-beams share."""

from ..beam import top_bars
from ..routekit import Read, Step, Symbol, Work
from . import variables

SYMBOLS = {
    **variables.LETTERS,
    **top_bars.SYMBOLS,
    "kr": Symbol("k_r", "neutral axis ratio of a rectangle", "矩形梁之中立軸比"),
    "k0": Symbol("k_0", "neutral axis ratio, web ignored", "不計梁腹之中立軸比"),
}

OUTLINE = {
    "b t": "width and thickness of the flange",
    "bw": "width of the web",
}
WEB_IGNORED = "bw = 0"

FLANGE_RATIO = "tau = t/d"
WEB_RATIO = "beta = bw/b"


AXIS_WITHOUT_WEB = "k0 = (n*p + tau**2/2)/(n*p + tau)"
# The root of the balance, in the form that holds for a web of no width too.
_AXIS_WITH_WEB = "k = tau + 2*(k0 - tau)/(1 + sqrt(1 + 2*beta*(k0 - tau)/(n*p + tau)))"
AXIS_AND_ARM = (
    Step(
        "Axis as a rectangle",
        "kr = sqrt(2*n*p + (n*p)**2) - n*p",
        words=r"If $k_r \leq 1.1\,\tau$, the beam acts as a rectangle of width $b$.",
    ),
    Step(
        "Neutral axis",
        Work("k = kr", only_if="kr <= 1.1*tau"),
        Read(
            "tee-usual-axis",
            given="beta p tau",
            finds="k",
            formulas=[_AXIS_WITH_WEB],
            only_if="kr > 1.1*tau",
        ),
    ),
    Step(
        "Lever arm",
        "rho = tau/k",
        Read(
            "tee-usual-arm",
            given="rho beta k",
            finds="j",
            # The web takes what the flange leaves of the steel's pull, so its width drops out.
            formulas=["j = 1 - (k + 2*tau)/3 + tau*k**2/(3*n*p*(1 - k))"],
        ),
        words="If $k = k_r$, take $j = 1 - k/3$.",
    ),
)

RATIO_FOR_AXIS = "(k**2 - (1 - beta)*max(k - tau, 0)**2)/(2*n*(1 - k))"


def concrete_factor(name: str = "Lc", k: str = "k", only_if: str = "") -> Read:
    """Of the concrete alone: a rectangle of width b, less what is missing beside the web."""
    missing = f"(1 - beta)*max({k} - tau, 0)**2*(3 - {k} - 2*tau)/(6*{k})"
    return Read(
        "tee-factor",
        given=f"k={k} tau beta",
        finds=f"{name}=Lc",
        formulas=[f"{name} = {k}*(3 - {k})/6 - {missing}"],
        only_if=only_if,
    )
