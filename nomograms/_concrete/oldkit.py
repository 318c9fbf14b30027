# ruff: noqa
# mypy: ignore-errors
"""The declaration of a route. Each kind of step is something that a person can do from print."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from random import Random
from typing import NamedTuple, TypeAlias

from nomograms._input.symbol import Symbol
from nomograms._input import units
from nomograms._routes.route import Case


def _pairs(words: str) -> list[tuple[str, str]]:
    return [(word.split("=")[0], word.split("=")[-1]) for word in words.split()]


@dataclass(frozen=True, eq=False)
class Read:
    """A reading, on the first of `plates` whose scales hold the values.

    Names are parted by spaces, and assigned from right to left where the plate has its own:
    ``given="As=Asc b d", finds="pc=p"``. A value that the plate fixes may be given, and must then
    be the printed one. `otherwise` finds the same values where no plate holds them.
    """

    purpose: str
    plates: str
    _: KW_ONLY
    given: str
    finds: str
    otherwise: Sequence["Step"] = ()

    @property
    def sources(self) -> dict[str, str]:
        """By the plate's name for a given value, the route's."""
        return dict(_pairs(self.given))

    @property
    def targets(self) -> dict[str, str]:
        """By the route's name for a found value, the plate's."""
        return dict(_pairs(self.finds))


@dataclass(frozen=True, eq=False)
class _Assignment:
    purpose: str
    text: str

    @property
    def target(self) -> str:
        return self.text.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.text.partition("=")[2].replace(" ", "")


@dataclass(frozen=True, eq=False)
class Calculate(_Assignment):
    """A step by figures, such as "tau = t / d": one of + - * / or sqrt, kept to three figures."""


@dataclass(frozen=True, eq=False)
class Take(_Assignment):
    """A printed rule, which needs no sum: "j = 0.875", "fc = fca", "p = max(p, 0.004)"."""


@dataclass(frozen=True, eq=False)
class LookUp:
    """A look-up in a table that is printed with the route. Its columns are `given`, then `finds`.

    A cell that does not apply is NaN. With `between`, the one given value may fall between rows.
    """

    purpose: str
    _: KW_ONLY
    given: str
    finds: str
    rows: Sequence[Sequence[float]]
    between: bool = False


@dataclass(frozen=True, eq=False)
class _Test:
    condition: str


@dataclass(frozen=True, eq=False)
class If(_Test):
    """A branch, such as "k > 1" or "given(M)". `meaning` is a clause: "it is uncracked"."""

    meaning: str
    then: Sequence["Step"]
    otherwise: Sequence["Step"] = ()


@dataclass(frozen=True, eq=False)
class Repeat(_Test):
    """Trials: do `steps`, and until the condition holds, make the `correction` and do them again.

    The first guess is a step before this one.
    """

    steps: Sequence["Step"]
    correction: Sequence["Step"]


@dataclass(frozen=True, eq=False)
class Aside:
    """Steps that only give a by-product. They feed nothing, and the route goes on if they fail."""

    steps: Sequence["Step"]


@dataclass(frozen=True, eq=False)
class Switch:
    """Finish by another route, from its first step."""

    route: "Route"


@dataclass(frozen=True, eq=False)
class Use:
    """Work through another route with the values so far, and come back with what it `finds`."""

    purpose: str
    route: "Route"
    _: KW_ONLY
    finds: str


@dataclass(frozen=True, eq=False)
class Stop:
    """The book goes no further. `reason` is a sentence."""

    reason: str


Step: TypeAlias = Read | Calculate | Take | LookUp | If | Repeat | Aside | Switch | Use | Stop


@dataclass(frozen=True, kw_only=True, eq=False)
class Route:
    """Numbers are in the units that the plates' functions take."""

    title: str  # the task, in a reader's words: "Check a T-beam"
    # Which inputs it is for: a condition on them, as in `If`. The first route that fits is taken.
    when: str = ""
    steps: Sequence[Step]
    # As typed on the command line. A route that only finishes others has no example or cases.
    example: str = ""
    cases: Sequence[Case] = ()  # the book quotes the error of the first
    # Of its intermediate values, and of those that mean something else here.
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    notes: Sequence[str] = ()
