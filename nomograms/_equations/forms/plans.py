"""The steps by which a straightedge can work out a function.

A plan says how to lay the value of a `Part` off along a straight line, in even graduation. It is
a tree, whose leaves are scales and networks. `planning.py` finds one.
"""

from dataclasses import dataclass

from nomograms._equations.numerics.parts import Part

# The trouble that each device gives a reader, beside one line across parallel scales.
LINE, SLANT, CURVE, FIELD, NETWORK, TRANSFER = 1.0, 1.1, 1.2, 2.5, 2.6, 2.0


def carrier_trouble(variables: int) -> float:
    """Of a line through a curved scale of one variable, or through a field of two."""
    return CURVE if variables == 1 else FIELD


@dataclass(frozen=True, eq=False)
class Plan:
    part: Part  # the function that it works out

    @property
    def trouble(self) -> float:
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class Scale(Plan):
    """A function of one variable, graduated on the line itself."""

    @property
    def trouble(self) -> float:
        return 0.0


@dataclass(frozen=True, eq=False)
class Network(Plan):
    """A function of two variables: the first runs across, and the second numbers the curves.

    With one variable, it is a single curve that turns back.
    """

    across: Part | None = None  # the spacing of the first, if it is not left to the layout

    @property
    def trouble(self) -> float:
        return NETWORK


@dataclass(frozen=True, eq=False)
class Total(Plan):
    """The sum of the addends: parallel scales."""

    addends: tuple[Plan, ...]

    @property
    def trouble(self) -> float:
        return sum(addend.trouble + LINE for addend in self.addends) - LINE


@dataclass(frozen=True, eq=False)
class Times(Plan):
    """`upright · factor + constant`: a Z-chart, with the factor on its diagonal."""

    upright: Plan
    factor: Part
    constant: float

    @property
    def trouble(self) -> float:
        return self.upright.trouble + SLANT


@dataclass(frozen=True, eq=False)
class Through(Plan):
    """`upright · slope + offset`: a line through a curved scale or a field."""

    upright: Plan
    slope: Part
    offset: Part

    @property
    def trouble(self) -> float:
        return self.upright.trouble + carrier_trouble(len(self.slope.ranges))


@dataclass(frozen=True, eq=False)
class Carry:
    """A number from 0 to 100 that stands for several variables: read off, then entered again."""

    name: str
    number: Part  # of those variables
    source: Plan  # the steps that lead to the number
    scale: Part  # of the number, and equal to the source's value
    rest: Part  # the whole function, with the number in place of those variables


@dataclass(frozen=True, eq=False)
class Carried(Plan):
    """The reader finds a carried number, then goes on by a plan in which it is a variable."""

    carry: Carry
    rest: Plan

    @property
    def trouble(self) -> float:
        return self.carry.source.trouble + TRANSFER + self.rest.trouble
