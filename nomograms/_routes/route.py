"""The declaration of a route, which the book prints as a procedure.

A route is one straight list of numbered steps, with short paragraphs below for other questions and
other members. Numbers are in the units that the plates' functions take, and a formula holds in any
consistent units. What lacks one of its values is passed over, so nothing asks what was given.

Words may hold these marks:

    [[procedure NAME]], [[plate NAME]], [[page NAME]]    a reference, with its page
    [[formula X]], [[value X]], [[moves X]]    in a paragraph, how one of its parts finds X: the
                                               whole formula, its right side, or the ruler's moves
    [[divisor X]]                              in a step, what turns steel per width into a length
    [[example X]]                              "X = …" in the example
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from random import Random
from typing import NamedTuple, TypeAlias

from nomograms._engine.chart.sketch import Sketch
from nomograms._expressions.tree import Expression
from nomograms._input.symbol import Symbol
from nomograms._routes.arithmetic import has_arithmetic, names_in, parse


def _pairs(words: str) -> dict[str, str]:
    """From "a=b c", as in a call: {"a": "b", "c": "c"}."""
    return {word.split("=")[0]: word.split("=")[-1] for word in words.split()}


@dataclass(frozen=True, eq=False)
class _Part:
    _: KW_ONLY
    only_if: str = ""  # a condition, which is printed with the part: "fc > fca"


@dataclass(frozen=True, eq=False)
class Work(_Part):
    """A formula, such as "R = M/(b*d**2)", worked to the figures of a slide rule.

    One with no arithmetic is a rule: "j = 0.875", "s = min(s, 50)". Only a rule or a condition may
    hold a number that has a unit. Plain text among the parts of a step stands for a `Work`.
    """

    text: str

    @property
    def target(self) -> str:
        return self.text.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.text.partition("=")[2].replace(" ", "")

    @property
    def expression(self) -> Expression:
        return parse(self.formula)

    @property
    def is_rule(self) -> bool:
        return not has_arithmetic(self.expression)


@dataclass(frozen=True, eq=False)
class _Exchange(_Part):
    """Names are parted by spaces, and assigned from right to left where the other side has its
    own: ``given="As=Asc b d", finds="pc=p"``."""

    _: KW_ONLY
    given: str
    finds: str

    @property
    def sources(self) -> dict[str, str]:
        """By the other side's name for a given value, the route's."""
        return _pairs(self.given)

    @property
    def targets(self) -> dict[str, str]:
        """By the route's name for a found value, the other side's."""
        return _pairs(self.finds)


@dataclass(frozen=True, eq=False)
class Read(_Exchange):
    """A reading with the ruler. Off the scales, the `formulas` are worked in its place.

    A relation that has no closed form names wider plates after the first instead. A value that the
    plate fixes may be given, and must then be the printed one.
    """

    plates: str
    _: KW_ONLY
    formulas: Sequence[str] = ()

    @property
    def plate(self) -> str:
        return self.plates.split()[0]


@dataclass(frozen=True, eq=False)
class LookUp(_Exchange):
    """A look-up in a table that is printed with the step. Its columns are `given`, then `finds`.

    A cell that does not apply is NaN. With `between`, the one given value may fall between rows.
    """

    rows: Sequence[Sequence[float]]
    _: KW_ONLY
    between: bool = False


@dataclass(frozen=True, eq=False)
class Use(_Exchange):
    """Work the first of these routes that covers the values. It sees only `given`, and n."""

    routes: Sequence["Route"]


@dataclass(frozen=True, eq=False)
class Trial(_Part):
    """Make the `check`; and `until` it is close enough, the `correction` and the check again.

    The first guess is a part before this one.
    """

    check: Sequence["PartLike"]
    until: str
    correction: Sequence["PartLike"]


@dataclass(frozen=True, eq=False)
class Only(_Part):
    """The route is only for members that meet this; others go on to the problem's next route.

    `otherwise` is a whole sentence, which says when that is and what to do.
    """

    condition: str
    otherwise: str


@dataclass(frozen=True, eq=False)
class Hold(_Part):
    """A limit for the reader to check, such as "fc <= fca". It finds nothing."""

    condition: str


@dataclass(frozen=True, eq=False)
class Choose(_Part):
    """What the reader orders. From the example's values and system of units, the words for it."""

    example: Callable[[Mapping[str, float], str], str]


Part: TypeAlias = Work | Read | LookUp | Use | Trial | Only | Hold | Choose
PartLike: TypeAlias = Part | str


def as_parts(parts: Sequence[PartLike]) -> tuple[Part, ...]:
    return tuple(Work(part) if isinstance(part, str) else part for part in parts)


class Step:
    """A numbered step. Its `words` follow those that its parts print for themselves."""

    def __init__(self, heading: str, *parts: PartLike, words: str = "") -> None:
        self.heading, self.parts, self.words = heading, as_parts(parts), words


@dataclass(frozen=True, eq=False)
class Paragraph:
    """Another question or another member, in words that print each of its parts by a mark.

    For the inputs that meet `when`, which is not printed, its parts are done `before` the numbered
    steps, `instead` of them, or `after` them. A reading after them may fail without loss.
    """

    heading: str
    words: str
    _: KW_ONLY
    when: str = ""
    before: Sequence[PartLike] = ()
    instead: Sequence[PartLike] = ()
    after: Sequence[PartLike] = ()


class Case(NamedTuple):
    """A seeded family of members on which a route is measured. They all give the same inputs."""

    name: str
    member: Callable[[Random], Mapping[str, float]]
    usual: bool = False  # held to the limit, and every member must be covered


@dataclass(frozen=True, kw_only=True, eq=False)
class Route:
    name: str
    title: str  # the task, in a reader's words: "Check a T-beam"
    purpose: str  # a sentence on what it finds, and for which members
    chapter: str = ""  # a group of plates, where it is not the first of its member's
    # The inputs that it is for, not printed. A member takes the first route that covers it.
    when: str = ""
    needs: Mapping[str, str]  # what the reader must have, by one name or several: "fca fsa"
    unless_given: Sequence[str] = ()  # rules that stand for inputs, not printed: "nc = n"
    steps: Sequence[Step]
    # Formulas of the quantities that other formulas name. Each is worked when it is needed.
    where: Sequence[str] = ()
    also_finds: str = ""  # those of them that are answers too
    paragraphs: Sequence[Paragraph] = ()
    example: str  # as typed on the command line, in the book's units and in real bars
    cases: Sequence[Case]  # the book quotes the error of the first
    symbols: Mapping[str, Symbol] = field(default_factory=dict)  # beyond the problem's
    sketch: Sketch = ()  # where it is not that of its first plate


def walk(parts: Sequence[PartLike]) -> Iterator[Part]:
    """Each part, followed by those of its trials."""
    for part in as_parts(parts):
        yield part
        if isinstance(part, Trial):
            yield from walk([*part.check, *part.correction])


def uses(part: Part) -> list[str]:
    """The names of the values that it starts from."""
    if isinstance(part, Work):
        return names_in(part.expression)
    if isinstance(part, Only | Hold):
        return names_in(parse(part.condition))
    return list(part.sources.values()) if isinstance(part, _Exchange) else []


def finds(part: Part) -> list[str]:
    if isinstance(part, Work):
        return [part.target]
    return list(part.targets) if isinstance(part, _Exchange) else []
