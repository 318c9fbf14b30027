"""The procedures that lead from loads to bending moments and shears."""

from itertools import product
from math import nan

from formulas import moment
from nomograms._engine.arrays import Real

from ..routekit import Hold, LookUp, Paragraph, Read, Route, Step, Symbol, units
from . import cases, sketches

PEAKS = {"near": 1, "middle": 2, "far": 3}

_SYMBOLS = {
    "c": Symbol("c", "coefficient in the span", "跨中力矩係數"),
    "cs": Symbol("c_s", "coefficient at the support", "支點力矩係數"),
    "cb": Symbol("c_b", "coefficient at the far end", "遠端力矩係數"),
    "cv": Symbol("c_v", "coefficient of shear", "剪力係數"),
    "cd": Symbol("c_d", "coefficient of the dead load", "靜荷重係數"),
    "cl": Symbol("c_l", "coefficient of the live load", "活荷重係數"),
}
_SPAN = {"l": "span"}
_SUPPORTS = {"support": "supports; a propped span is fixed at one end"}


def _printed(*cells: Real) -> list[float]:
    """A table's row: four figures, and a blank for a moment that cannot arise."""
    return [float(f"{cell:.4g}") if cell > 1e-9 else nan for cell in map(float, cells)]


def _moment(heading: str, plate: str, result: str, c: str) -> Step:
    formula = f"{result} = {c}*w*l**2"
    return Step(heading, Read(plate, given=f"w l c={c}", finds=f"{result}=M", formulas=[formula]))


def _uniform_row(support: int) -> list[float]:
    moments = moment.uniform(support)
    return _printed(support, moments.span, moments.end_a, moment.greatest_shear(moments, 1.0, 0.5))


def _triangular_row(support: int, peak: int) -> list[float]:
    place = (peak - 1) / 2
    moments = moment.triangular(support, place)
    return _printed(support, peak, *moments, moment.greatest_shear(moments, 0.5, (1 + place) / 3))


_NO_MOMENT = "A dash means that there is no such moment."
_SHEAR = Step("Greatest shear", "V = cv*w*l")

UNIFORM = Route(
    name="moment",
    title="Find the moments under a uniform load",
    purpose="Finds the greatest moments and shear in one span.",
    needs={"w": "whole load per unit length, dead and live"} | _SPAN | _SUPPORTS,
    steps=[
        Step(
            "Coefficients",
            LookUp([*map(_uniform_row, cases.SUPPORTS)], given="support", finds="c cs cv"),
            words=_NO_MOMENT,
        ),
        _moment("Moment in the span", "moment-uniform", "M", "c"),
        _moment("Moment at a fixed end", "moment-uniform", "Ms", "cs"),
        _SHEAR,
    ],
    paragraphs=[
        Paragraph(
            "Light loads",
            "For a light or short beam, use [[plate moment-uniform-light]]. For a slab, "
            "[[plate moment-slab]] gives the moment per unit width from the load per unit area.",
        ),
    ],
    example="w=2.4 l=6 support=propped",
    cases=cases.UNIFORM,
    symbols=_SYMBOLS,
)

TRIANGULAR = Route(
    name="moment-triangular",
    title="Find the moments under a triangular load",
    purpose="Finds the greatest moments and shear in one span. If only one end is fixed, call "
    "that the near end.",
    needs={"w": "load per unit length at the peak", "peak": "where the load has its peak"}
    | _SPAN
    | _SUPPORTS,
    steps=[
        Step(
            "Coefficients",
            LookUp(
                [_triangular_row(*kind) for kind in product(cases.SUPPORTS, PEAKS.values())],
                given="support peak",
                finds="c cs cb cv",
            ),
            words=_NO_MOMENT,
        ),
        _moment("Moment in the span", "moment-triangular", "M", "c"),
        Step(
            "Moments at the ends",
            "Ms = cs*w*l**2",
            "Mb = cb*w*l**2",
            words="$M_s$ acts at the near end. The plate gives these too, as above.",
        ),
        _SHEAR,
    ],
    example="w=3 l=5 peak=near support=fixed",
    cases=cases.TRIANGULAR,
    symbols=_SYMBOLS,
)

_POINT_LOAD = {"P": "point load"} | _SPAN
_POINT_SYMBOLS = {
    "M": Symbol("M", "moment under the load", "荷重點力矩", units.MOMENT),
    "Va": Symbol("V_a", "shear at the near end", "近端剪力", units.FORCE),
}
_GREATER_SHEAR = Step("Greatest shear", "V = max(Va, P - Va)")

POINT = Route(
    name="moment-point",
    title="Find the moment under a point load",
    purpose="Finds the moment under a point load on a simple span, and the greatest shear.",
    when=f"support == {moment.SIMPLE} or support == {moment.CANTILEVER}",
    needs=_POINT_LOAD | {"a": "distance of the load from the nearer support"},
    # At midspan, or at the tip of a cantilever.
    unless_given=[f"a = max(l/2, l*(support == {moment.CANTILEVER}))"],
    steps=[
        Step(
            "Moment under the load",
            Read("moment-point", given="P a l", finds="M=M0", formulas=["M = P*a*(1 - a/l)"]),
        ),
        Step("Greatest shear", "V = max(a, l - a)*P/l"),
    ],
    paragraphs=[
        Paragraph(
            "A cantilever",
            "With $a$ measured from the root, [[formula Ms]] and [[formula V]]. "
            "[[plate moment-point-cantilever]] gives the product.",
            when=f"support == {moment.CANTILEVER}",
            instead=["Ms = P*a", "V = P"],
        ),
        Paragraph(
            "Fixed ends",
            "With one end fixed, see [[procedure moment-point-propped]]; with both, "
            "[[procedure moment-point-fixed]].",
        ),
    ],
    example="P=15 l=8 a=2.4",
    cases=[
        *cases.point_loads("point-load", moment.SIMPLE),
        *cases.point_loads("cantilever", moment.CANTILEVER),
    ],
    symbols=_POINT_SYMBOLS,
)


def _point_moments(plate: str, formulas: list[str], words: str) -> list[Step]:
    reading = Read(plate, given="M0 place", finds="Ms M", formulas=formulas)
    return [
        Step("Place of the load", "place = a/l"),
        Step("Free moment", "M0 = P*a*(1 - a/l)", words="[[plate moment-point]] also gives it."),
        Step("Moments", reading, words=words),
    ]


POINT_PROPPED = Route(
    name="moment-point-propped",
    title="Find the moments of a point load, one end fixed",
    purpose="Finds the moments and the greatest shear in a propped span under a point load.",
    when=f"support == {moment.PROPPED}",
    needs=_POINT_LOAD | {"a": "distance of the load from the fixed end"},
    unless_given=["a = l/2"],
    steps=[
        *_point_moments(
            "moment-point-propped",
            ["Ms = M0*(1 - a/(2*l))", "M = M0*a*(3 - a/l)/(2*l)"],
            "$M_s$ acts at the fixed end, and $M$ under the load.",
        ),
        Step("Shear at the fixed end", "Va = P*(1 - a/l) + Ms/l"),
        _GREATER_SHEAR,
    ],
    example="P=12 l=8 a=2 support=propped",
    cases=cases.point_loads("propped-point-load", moment.PROPPED),
    symbols=_POINT_SYMBOLS,
    sketch=sketches.point_load(True, False),
)

POINT_FIXED = Route(
    name="moment-point-fixed",
    title="Find the moments of a point load, both ends fixed",
    purpose="Finds the moments and the greatest shear in a fixed span under a point load.",
    when=f"support == {moment.FIXED}",
    needs=_POINT_LOAD | {"a": "distance of the load from the near end"},
    unless_given=["a = l/2"],
    steps=[
        *_point_moments(
            "moment-point-fixed",
            ["Ms = M0*(1 - a/l)", "M = 2*Ms*a/l"],
            "$M_s$ acts at the near end, and $M$ under the load.",
        ),
        Step("Moment at the far end", "Mb = M0*a/l"),
        Step("Shear at the near end", "Va = P*(1 - a/l) + (Ms - Mb)/l"),
        _GREATER_SHEAR,
    ],
    example="P=12 l=8 a=2 support=fixed",
    cases=cases.point_loads("fixed-point-load", moment.FIXED),
    symbols=_POINT_SYMBOLS,
    sketch=sketches.point_load(True, True),
)


def _in_continuous_beam(heading: str, result: str, place: str) -> Step:
    rows = []
    for spans in cases.SPAN_COUNTS:
        dead, live = moment.continuous(spans), moment.continuous(spans, live=True)
        rows.append(_printed(spans, getattr(dead, place), getattr(live, place)))
    table = LookUp(rows, given="spans", finds="cd cl")
    return Step(heading, table, f"{result} = (cd*w + cl*live)*l**2")


CONTINUOUS = Route(
    name="moment-continuous",
    title="Find the moments in equal continuous spans",
    purpose="Finds the greatest moments and shear, with the live load on the worst spans.",
    needs={
        "w": "dead load alone, per unit length",
        "live": "live load per unit length",
        "l": "each span",
        "spans": "number of spans; for more than five, take five",
    },
    steps=[
        _in_continuous_beam("First inner support", "Ms", "support"),
        _in_continuous_beam("End span", "M", "end_span"),
        _in_continuous_beam("Inner span", "Mi", "inner_span"),
        Step(
            "Greatest shear",
            "V = (w + live)*l/2 + Ms/l",
            words="It acts in the end span, at the inner support.",
        ),
        Step(
            "Uplift",
            Hold("live <= 6*w"),
            words="Under more live load the outer ends may lift: hold them down.",
        ),
    ],
    paragraphs=[
        Paragraph(
            "With the ruler",
            "[[plate moment-continuous]] gives the moment of each load from its coefficient. Read "
            "the dead and the live in turn, and add them.",
        ),
    ],
    example="w=1.5 live=1 l=6 spans=3",
    cases=cases.CONTINUOUS,
    symbols=_SYMBOLS,
    sketch=sketches.three_spans(),
)

TWO_SPANS = Route(
    name="moment-two-span",
    title="Find the moments in two unequal spans",
    purpose="Finds the moment over the middle support and in the first span, and the greatest "
    "shear. For the second span, exchange the two.",
    needs={"l l2": "first and second span", "w w2": "whole load per unit length on each"},
    unless_given=["w2 = w"],
    steps=[
        Step(
            "Support moment",
            "Ms = (w*l**3 + w2*l2**3)/(8*(l + l2))",
            words="Or read each span's part on [[plate moment-two-span]], and add them.",
        ),
        Step("Free moment", "M0 = w*l**2/8"),
        Step(
            "Moment in the span",
            Read(
                "moment-end-span",
                given="M0 Ms",
                finds="M",
                formulas=["M = M0*max(1 - Ms/(4*M0), 0)**2"],
            ),
        ),
        Step(
            "Greatest shear",
            "V1 = w*l/2 + Ms/l",
            "V2 = w2*l2/2 + Ms/l2",
            "V = max(V1, V2)",
            words="These act on the two sides of the middle support.",
        ),
        Step(
            "Uplift",
            Hold("V1 <= w*l and V2 <= w2*l2"),
            words="Where a shear exceeds the load on its span, the outer end lifts by the "
            "difference: hold it down.",
        ),
    ],
    example="w=1.5 w2=2 l=6 l2=4",
    cases=cases.TWO_SPANS,
    symbols={
        "V1": Symbol("V_1", "shear in the first span", "第一跨之剪力", units.FORCE),
        "V2": Symbol("V_2", "shear in the second span", "第二跨之剪力", units.FORCE),
    },
    sketch=sketches.two_spans(),
)


def _panel_row(along_x: int, along_y: int) -> list[float]:
    x, y = moment.uniform(along_x), moment.uniform(along_y)
    stiffness = moment.deflection(along_y) / moment.deflection(along_x)
    return _printed(along_x, along_y, stiffness, x.span, y.span, x.end_a, y.end_a)


def _strip(heading: str, axis: str) -> Step:
    q, l, c, M = (name + axis for name in "qlcM")
    formula = f"{M} = {c}*{q}*{l}**2"
    return Step(
        heading,
        Read("moment-slab", given=f"q={q} l={l} c={c}", finds=f"{M}=Mw", formulas=[formula]),
    )


TWO_WAY = Route(
    name="moment-two-way",
    title="Find the moments in a two-way slab",
    purpose="Shares the load of a panel between its two spans, and finds the moments per unit "
    "width. A panel over twice as long as wide is usually taken to span one way.",
    needs={
        "q": "whole load per unit area, dead and live",
        "lx ly": "short and long span",
        "support_x support_y": "supports of each; a propped span is fixed at one end",
    },
    steps=[
        Step(
            "Coefficients",
            LookUp(
                [_panel_row(*edges) for edges in product(cases.EDGES, repeat=2)],
                given="support_x support_y",
                finds="stiffness cx cy csx csy",
            ),
            words=_NO_MOMENT,
        ),
        Step("Ratio of the spans", "aspect = ly/lx"),
        Step(
            "Shares of the load",
            Read(
                "moment-two-way",
                given="aspect stiffness",
                finds="share_x share_y",
                formulas=["share_y = lx**4/(lx**4 + stiffness*ly**4)", "share_x = 1 - share_y"],
            ),
        ),
        Step("Load on each span", "qx = share_x*q", "qy = share_y*q"),
        _strip("Short span", "x"),
        _strip("Long span", "y"),
        Step(
            "Fixed edges",
            "Msx = csx*qx*lx**2",
            "Msy = csy*qy*ly**2",
            words="Sharing by strips understates these.",
        ),
    ],
    example="q=800 lx=4 ly=5 support_x=propped support_y=fixed",
    cases=cases.PANELS,
    symbols={
        "cx": Symbol("c_x", "coefficient, short span", "短跨力矩係數"),
        "cy": Symbol("c_y", "coefficient, long span", "長跨力矩係數"),
        "csx": Symbol("c_{sx}", "support coefficient, short span", "短跨支點力矩係數"),
        "csy": Symbol("c_{sy}", "support coefficient, long span", "長跨支點力矩係數"),
        "qx": Symbol("q_x", "load on the short span", "短跨荷重", units.AREA_LOAD),
        "qy": Symbol("q_y", "load on the long span", "長跨荷重", units.AREA_LOAD),
    },
)
