"""The declaration of a chart."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from nomograms._engine.arrays import Range, Values
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.sketch import Sketch
from nomograms._engine.chart.steps import Step
from nomograms._engine.chart.tally import Tally
from nomograms._engine.chart.terms import TermLike
from nomograms._engine.chart.variables import Variable


class Condition(NamedTuple):
    """A printed limit of validity, and what to do when it does not hold."""

    holds: TermLike
    text: str
    otherwise: str = ""


class Mark(NamedTuple):
    """A named point on a scale. `value` may be a function of the fixed parameters."""

    variable: str
    value: float | TermLike
    text: str


class Border(NamedTuple):
    """A named heavy curve in a field: `variable` as a function of the field's other variable."""

    variable: str
    value: TermLike
    text: str


class Blank(NamedTuple):
    """What it means if a point falls past the curve of a family's least value, or its greatest."""

    variable: str
    side: Literal["below", "above"]  # in value, and not on the page
    text: str


class Cut(NamedTuple):
    """That a range is drawn shorter than it was asked for, and why."""

    text: str
    loses_readings: bool


class Tolerance(NamedTuple):
    """The limit for 99 hand readings in 100: a share of the result, or an amount of it."""

    amount: float
    is_share: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Chart:
    """What a chart solves and says. Numbers are in the units that its functions take."""

    name: str
    title: str

    # What it solves

    inputs: Mapping[str, Range]
    # The exact functions, of the inputs, the fixed parameters and earlier results.
    results: Mapping[str, TermLike]
    steps: Sequence[Step]
    tally: Tally | None = None  # rows of points, in place of steps
    variables: Mapping[str, Variable] = field(default_factory=dict)
    fixed: Mapping[str, float] = field(default_factory=dict)
    # Where a result's scale is cut short of its derived range.
    limits: Mapping[str, Range] = field(default_factory=dict)
    # For each input that runs to infinity, the size of its usual values. A result does so if its
    # limits do.
    knees: Mapping[str, float] = field(default_factory=dict)
    conditions: Sequence[Condition] = ()
    # Two inputs that may change places. A condition leaves out the half that this makes needless.
    interchangeable: tuple[str, str] | None = None
    # The printed rule for a line that crosses a curve twice.
    pick: Mapping[str, Literal["smaller", "larger"]] = field(default_factory=dict)

    # How it is judged

    # Results that only carry a number from one scale to another. Their accuracy is not measured.
    unadvertised: Collection[str] = ()
    # The book's limits of accuracy are promised, as on a plate. If not, as on a user's chart or
    # a pocket card, the sheet just states the error.
    is_promised: bool = True
    # A result's own limit, in place of the book's.
    tolerances: Mapping[str, Tolerance] = field(default_factory=dict)
    # Results of which a share means little, as decibels: their error is stated in their unit.
    absolute: Collection[str] = ()
    cuts: Sequence[Cut] = ()
    # From the inputs to the results, were the formula's tables out by as much as they may be.
    with_tables_out: Callable[[Values], Values] | None = None

    # What its sheet says

    examples: Sequence[Mapping[str, float]] = ()
    # Whether the examples may be rounded to the units, or changed so that their lines stand apart.
    examples_may_move: bool = False
    formula: Sequence[str] = ()  # a row of markup each
    source: str = ""
    notes: Sequence[str] = ()
    # The words to print for each name of another chart in the notes, given the language.
    references: Mapping[str, Callable[[str], str]] = field(default_factory=dict)
    sketch: Sketch = ()
    marks: Sequence[Mark] = ()
    borders: Sequence[Border] = ()
    blanks: Sequence[Blank] = ()
    number: str = ""
    footnote: str = ""
    title_zh: str = ""

    # How it is drawn

    ticks: Mapping[str, Sequence[float]] = field(default_factory=dict)
    # Places of straight scales, from 0 at the left to 1 at the right.
    positions: Mapping[str, float] = field(default_factory=dict)
    # Those that differ on a pocket card, whose numbers take more of its width.
    card_positions: Mapping[str, float] = field(default_factory=dict)
    # 1 for a scale whose values rise up the page, or rightwards if horizontal; -1 otherwise.
    directions: Mapping[str, int] = field(default_factory=dict)
    # Results that are only looked up. On lines of their own, they stand clear of the ruler.
    look_ups: Collection[str] = ()
    kept_clear: Collection[str] = ()  # results whose scales only their own lines should cross
    horizontal: bool = False
    graduated_pivots: bool = False
    # A user's chart is laid out for the error as its sheet states it, and to fill the page.
    is_users: bool = False
    # Its functions take a column and a row for a whole grid, which is quicker.
    broadcasts: bool = False

    def named_values(self, name: str) -> dict[str, float]:
        """What a variable's marks, ticks and choices stand for, by their plain text."""
        marks = [(mark.text, mark.value) for mark in self.marks if mark.variable == name]
        named = [*marks, *self.variables[name].words]
        return {plain(text): value for text, value in named if isinstance(value, int | float)}

    @property
    def spacings(self) -> dict[str, str]:
        """By variable: "even" or "log". A perspective would spoil either."""
        return {
            name: variable.spacing for name, variable in self.variables.items() if variable.spacing
        }

    @property
    def advertised(self) -> list[str]:
        """The results whose accuracy is measured and stated."""
        return [name for name in self.results if name not in self.unadvertised]
