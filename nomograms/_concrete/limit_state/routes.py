"""Bending by GBJ 10-89 and TJ 10-74, from the printed book."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from formulas import stress_block
from formulas.limit_state import gbj89, tj74

from ..oldkit import Calculate, If, LookUp, Route, Step, Switch, Take, Use, units
from ..shared import block_routes
from ..shared.block_cases import Materials, Member, Sample, cases

ONE_ROW = 3.5  # h − d where h is not given, as in the 1992 book's examples
SLAB_COVER = 2.0  # h − d by GBJ 10-89
_CONCRETES = [fcm * units.MPA for fcm in gbj89.BENDING_STRENGTHS.values()]
_STEELS = [fy * units.MPA for fy in gbj89.STEEL_STRENGTHS.values()]


class Designs(NamedTuple):
    beam: Route
    tee: Route
    slab: Route


def _gbj_materials(random: Random, wide: bool) -> Materials:
    fcm = random.choice(_CONCRETES if wide else _CONCRETES[1:4])
    fy = random.uniform(200, 400) * units.MPA if wide else random.choice(_STEELS)
    return Materials({"fcm": fcm, "fy": fy}, fcm, fy)


def _tj_materials(random: Random, wide: bool) -> Materials:
    Rw = random.uniform(60, 400) if wide else random.choice((105, 140, 180, 220))
    Rg = random.uniform(2000, 5000) if wide else random.choice((2400, 3400))
    return Materials({"fcm": Rw, "fy": Rg, "K": tj74.SAFETY_FACTOR}, Rw, Rg)


def _with_top_bars(sample: Sample) -> Member:
    section = sample.rectangle()
    return {**section, "dc": section["d"] * sample.between((0.05, 0.12), (0.04, 0.16))}


def _heavily_loaded(sample: Sample) -> Member:
    section, (given, fc, _) = _with_top_bars(sample), sample.materials
    Mu = sample.between((0.36, 0.55), (0.2, 0.7)) * fc * section["b"] * section["d"] ** 2
    return {**section, "M": Mu / given.get("K", 1)}


def _doubly_reinforced(sample: Sample) -> Member:
    section, (_, fc, fy) = _with_top_bars(sample), sample.materials
    xi = sample.between((0.25, 0.5), (0.12, 0.5))
    As = float(stress_block.steel(xi, section["b"], section["d"], fc, fy))
    Asc = As * sample.between((0.15, 0.5), (0.05, 1))
    return {**section, "As": As + Asc, "Asc": Asc}


def _least_ratio(minimum_ratio: Callable[[float], object], above: float, depth: str) -> If:
    """The minimum steel, where a code has two ratios that part at the strength `above`, in MPa."""
    more = block_routes.least_steel(f"{minimum_ratio(above + 1)}", depth)
    less = block_routes.least_steel(f"{minimum_ratio(above - 1)}", depth)
    return If(f"fc > {above * units.MPA}", "the concrete is strong", more, less)


_GBJ_STRENGTHS = (
    LookUp(
        "strength of the concrete",
        given="fcm",
        finds="fc",
        rows=[(fcm, fcm) for fcm in _CONCRETES],
        between=True,
    ),
    LookUp(
        r"strength of the steel, and its limit $\xi_b$",
        given="fy",
        finds="fyd ximax",
        # The modulus drops just above grade I, and the limit with it.
        rows=[
            (fy * units.MPA, fy * units.MPA, round(float(gbj89.balanced_depth(fy)), 3))
            for fy in (190, 210, 215, 260, 310, 360, 450, 550)
        ],
        between=True,
    ),
)


def _designs(
    prefix: str,
    code: str,
    materials: Callable[[Random, bool], Materials],
    strengths: str,
    first_steps: Sequence[Step],
    slab_depth: Step,
    note: str,
) -> Designs:
    beam = Route(
        title=f"Design a beam by {code}",
        steps=[
            *first_steps,
            If("given(dc)", "it may have top bars", [Switch(block_routes.STEEL_WITH_TOP_BARS)]),
            Switch(block_routes.STEEL),
        ],
        example=f"b=20 d=36.5 M=4.4 {strengths}",
        cases=[
            *cases(f"{prefix}-beam", materials, lambda s: s.loaded(s.rectangle())),
            *cases(f"{prefix}-top-bars", materials, _heavily_loaded),
        ],
        symbols=block_routes.ROUTE_SYMBOLS,
        notes=[note],
    )
    tee = Route(
        title=f"Design a T-beam by {code}",
        steps=[block_routes.FLANGE_RATIO, Use("the steel", beam, finds="xi As Asmin")],
        example=f"b=80 bw=25 t=10 d=55 M=25 {strengths}",
        cases=cases(f"{prefix}-tee", materials, lambda s: s.loaded(s.tee())),
        symbols=block_routes.ROUTE_SYMBOLS,
    )
    slab = Route(
        title=f"Design a slab by {code}",
        steps=[
            slab_depth,
            *block_routes.strip("Mw"),
            Use("the steel", beam, finds="xi Asw Aswmin"),
        ],
        example=f"h=12 Mw=1.5 {strengths}",
        cases=cases(f"{prefix}-slab", materials, Sample.loaded_slab),
        symbols=block_routes.ROUTE_SYMBOLS,
    )
    return Designs(beam, tee, slab)


GBJ_DESIGNS = _designs(
    "gbj",
    "GBJ 10-89",
    _gbj_materials,
    "fcm=C20 fy=I",
    [
        *_GBJ_STRENGTHS,
        If(
            "given(h)",
            "",
            [],
            [Calculate("full depth, with one row of bars", f"h = d + {ONE_ROW}")],
        ),
        _least_ratio(gbj89.minimum_ratio, 19.2, "h"),
        Take("moment at failure", "Mu = M"),
    ],
    Calculate("effective depth", f"d = h - {SLAB_COVER}"),
    "The design moment is 1.2 times the dead plus 1.4 times the live.",
)
TJ_DESIGNS = _designs(
    "tj",
    "TJ 10-74",
    _tj_materials,
    "fcm=140 fy=2400",
    [
        Take("strength of the concrete", "fc = fcm"),
        Take("strength of the steel", "fyd = fy"),
        Take("deepest block allowed", f"ximax = {tj74.MAX_BLOCK_DEPTH}"),
        _least_ratio(tj74.minimum_ratio, 14, "d"),
        block_routes.FACTORED_MOMENT,
    ],
    block_routes.SLAB_DEPTH,
    f"$M$ is the service moment, and $K$ = {tj74.SAFETY_FACTOR}.",
)

_VERDICT = (
    "$M_u$ must reach the design moment. The least steel is 0.15 % of the web's full section, or "
    "0.2 % above C35."
)
GBJ_CHECKS = (
    Route(
        title="Check a beam or T-beam by GBJ 10-89",
        when="not Asc > 0",
        steps=[
            *_GBJ_STRENGTHS,
            If("given(t)", "it is a T-beam", [block_routes.FLANGE_RATIO]),
            Switch(block_routes.STRENGTH),
        ],
        example="b=25 d=50 As=15 fcm=C25 fy=II",
        cases=[
            *cases("gbj-capacity", _gbj_materials, lambda s: s.reinforced(s.rectangle())),
            *cases("gbj-capacity-tee", _gbj_materials, lambda s: s.reinforced(s.tee())),
        ],
        symbols=block_routes.ROUTE_SYMBOLS,
        notes=[_VERDICT],
    ),
    Route(
        title="Check a beam with top bars by GBJ 10-89",
        steps=[*_GBJ_STRENGTHS, *block_routes.STRENGTH_WITH_TOP_BARS],
        example="b=25 d=50 As=28 Asc=6 dc=4 fcm=C25 fy=II",
        cases=cases("gbj-capacity-top-bars", _gbj_materials, _doubly_reinforced),
        symbols=block_routes.ROUTE_SYMBOLS,
        notes=[_VERDICT],
    ),
)
