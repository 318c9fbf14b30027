"""The layout builders: each states one relation in a form that a ruler can solve."""

from dataclasses import dataclass
from typing import TypeAlias

from nomograms._engine.chart.terms import TermLike


class Sum:
    """f₁ + f₂ + … = g, on parallel scales.

    Three terms or more are chained over pivot lines. One term gives a double scale. A term of two
    variables becomes a network beside its line, with the first variable running across.
    """

    def __init__(self, *terms: TermLike | float, equals: TermLike) -> None:
        self.terms = terms
        self.equals = equals


@dataclass(frozen=True)
class Linear:
    """A·f + B·g + C = 0, with f and g on straight scales.

    `coefficients` returns (A, B, C). It gives a curved scale if it has one variable and a field if
    it has two. A field is clipped to `where`, to the chart's conditions on its variables and, with
    `trim`, to the part that lines between the two scales can reach. With `slanted` the figure is
    always put in perspective, which opens out a field that is crowded at one end.
    """

    f: TermLike
    g: TermLike
    coefficients: TermLike
    where: TermLike | None = None
    trim: bool = False
    slanted: bool = False


@dataclass(frozen=True)
class Product:
    """f = g·h as a Z-chart, with h on the diagonal."""

    f: TermLike
    g: TermLike
    h: TermLike


@dataclass(frozen=True)
class Concurrent:
    """1/f + 1/g = 1/h, on three scales that meet in a point. It cannot be chained."""

    f: TermLike
    g: TermLike
    h: TermLike


@dataclass(frozen=True)
class Determinant:
    """Three rows whose determinant vanishes. It cannot be chained.

    Each row returns (x, y) or homogeneous (x, y, w), from one variable or two.
    """

    first: TermLike
    second: TermLike
    third: TermLike


@dataclass(frozen=True)
class Network:
    """Two families of curves over two axes: x(u, v) = across and y(u, v) = up."""

    x: TermLike
    across: TermLike
    y: TermLike
    up: TermLike
    where: TermLike | None = None


@dataclass(frozen=True)
class Beside:
    """A second graduation on the scale of `variable`; `inverse` gives it from the new variable.

    If it stands `apart`, it is on an upright of its own, and is read level with that scale.
    """

    variable: str
    inverse: TermLike
    apart: bool = False


Step: TypeAlias = Sum | Linear | Product | Concurrent | Determinant | Network | Beside
