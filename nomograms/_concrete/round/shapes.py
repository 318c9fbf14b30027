"""What the plates of circular, hollow and octagonal sections share."""

from collections.abc import Callable
from dataclasses import dataclass

from formulas import circular, octagonal
from nomograms._engine.chart.sketch import Sketch

from ..platekit import Symbol, Term, term, units
from . import sketches

RADIUS_RANGE = (15.0, 150.0)
R_RANGE = (0.3, 250.0)
RING_RANGE = (0.6, 0.98)
HOLE_RANGE = (0.0, 0.9)
USUAL_RING = 0.85
TUBE_HOLE = 0.75
STEEL_RANGE = (0.001, 0.04)

SYMBOLS = {
    "r": Symbol("r", "radius", "半徑", units.LENGTH),
    "rs": Symbol("r_s", "radius of the bars", "鋼筋圈半徑", units.LENGTH),
    "ri": Symbol("r_i", "inner radius", "內半徑", units.LENGTH),
    "rs_r": Symbol("r_s/r", "ring ratio", "鋼筋圈半徑比"),
    "ri_r": Symbol("r_i/r", "hole ratio", "內外半徑比"),
    "r_e": Symbol("r/e", "radius over eccentricity", "半徑與偏心距之比"),
    "kern": Symbol("e_k/r", "kern ratio", "核心半徑比"),
    "Ac": Symbol("A_c", "concrete area", "混凝土截面積", units.AREA),
    "k8": Symbol("k_8", "octagon", "八角形"),
    "place": Symbol("w", "place of the bars in the wall", "鋼筋在壁中之位置"),
    "pr": Symbol("p_r", "ring steel ratio", "折算鋼筋比", units.PERCENT),
    "H": Symbol("H", "moment over radius", "力矩與半徑之比", units.FORCE),
    "Rh": Symbol("R_h", "moment factor", "力矩係數", units.STRESS),
    "Lc": Symbol("L_c", "concrete factor", "混凝土抗力係數"),
    "fs_fc": Symbol(r"\phi", "farthest bar", "最遠鋼筋之應力比"),
    "fsc_fc": Symbol(r"\phi'", "nearest bar", "最近鋼筋之應力比"),
    "bent": Symbol("w", "share of bending", "彎曲應力所佔比例"),
    "a": Symbol("a", "force ratio", "合力比"),
    "b": Symbol("b", "moment ratio", "力矩比"),
    "f0": Symbol("f_0", "mean stress", "平均應力", units.STRESS),
    "nu": Symbol(r"\nu", "load factor", "軸力係數"),
    "mu": Symbol(r"\mu", "moment factor", "力矩係數"),
    "nus": Symbol(r"\nu_s", "load factor", "軸力係數", units.PERCENT),
    "mus": Symbol(r"\mu_s", "moment factor", "力矩係數", units.PERCENT),
}

SUMS = (
    "$Q$ and $S$ are the integrals of $(y - y_0)$ and $(y - y_0)y$ over the compressed concrete, "
    "for $r$ = 1 and $y_0 = 1 - 2k$."
)


@dataclass(frozen=True)
class Shape:
    suffix: str  # of its plates' names
    noun: str
    noun_zh: str
    outline: Term  # from its proportions to a `ring.Outline`
    sketch: Callable[..., Sketch]

    def bind(self, function: Callable[..., object]) -> Term:
        """The function as a term, with this shape's outline for its first argument."""
        later_names = term(function).names[1:]
        count = len(self.outline.names)
        return Term(
            (*self.outline.names, *later_names),
            lambda *values: function(self.outline.function(*values[:count]), *values[count:]),
        )

    @property
    def fixed(self) -> dict[str, float]:
        """The proportions that a plate fixes when it has no room for them."""
        return dict.fromkeys(self.outline.names, 0.7)

    @property
    def rebuilds(self) -> dict[str, tuple[float, float]]:
        return dict.fromkeys(self.outline.names, HOLE_RANGE)


CIRCLE = Shape("", "a circle", "圓形斷面", term(lambda: circular.outline(0.0)), sketches.circle)
OCTAGON = Shape("-octagon", "an octagon", "八角形斷面", term(octagonal.outline), sketches.octagon)
HOLLOW = Shape(
    "-hollow", "a hollow circle", "空心圓形斷面", term(circular.outline), sketches.hollow
)
TUBE = Shape(
    "-tube",
    "the standard tube",
    "標準空心圓形斷面",
    term(lambda: circular.outline(TUBE_HOLE)),
    sketches.hollow,
)
