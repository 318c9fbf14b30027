"""The declaration of a problem."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from nomograms._concrete.shared.orders import Order
from nomograms._concrete.shared.symbols import SYMBOLS
from nomograms._concrete.shared.typed_values import parse_typed
from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.mix_ups import unknown_quantity
from nomograms._engine.arrays import Values
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.terms import TermLike
from nomograms._input.symbol import Symbol
from nomograms._input.units import Kind
from nomograms._input.values import NeedsWidthError
from nomograms._routes.route import Route
from nomograms._support.errors import InputError, unknown_name

_YES_OR_NO = {"yes": 1.0, "no": 0.0}
# IS 456 calls the modular ratio m.
MULTIPLE_OF_N = re.compile(r"\s*(\d+(?:[.,]\d*)?)?\s*[*×x·]?\s*[nm]\s*$", re.I)


class Rule(NamedTuple):
    """A limit on inputs or results, applied whenever all of its variables have values."""

    holds: TermLike
    message: str  # the cause and the remedy


class Verdict(NamedTuple):
    """Something unsound or unchecked in a case that has an answer. It spoils a row's "ok"."""

    # From the inputs and results, on arrays too, and the system of units. A result may be NaN.
    applies: Callable[[Values, str], Any]
    message: str
    limit: tuple[Callable[[Values], Any], Kind] | None = None  # for the {} in the message
    brief: str = ""  # for a schedule's row, where the message is too long; it may have the {} too
    fails: bool = False  # the member will not do, as against being in doubt


class Effect(NamedTuple):
    """How a design is judged: by an exact check of the section that was read."""

    of: Sequence[str]  # the results that make the section
    # From the inputs and those results, on arrays: the governing stress over its allowable.
    # A result that does not apply is NaN or missing.
    usage: Callable[[Values], Any]
    # From the same, what that check finds: the stresses, or else the strength.
    check: Callable[[Values], Mapping[str, Any]]


@dataclass(frozen=True, kw_only=True)
class Problem:
    """All values are in kg and cm."""

    name: str
    summary: str
    required: Sequence[str]
    optional: Sequence[str] = ()
    defaults: Mapping[str, float] = field(default_factory=dict)
    # Optional inputs that are of use only with others: {"Asc": ("dc",)}. A zero needs none.
    needs: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # The same, where the input can simply be passed over, with a warning: {"dc": "Asc"}.
    idle_without: Mapping[str, str] = field(default_factory=dict)
    # Pairs of inputs that cannot both be given, with the remedy.
    exclusive: Mapping[tuple[str, str], str] = field(default_factory=dict)
    # Sets of optional inputs, of which at least one must be given whole.
    either: Sequence[Sequence[str]] = ()
    # Inputs must be positive, but for these.
    may_be_zero: Collection[str] = ()
    # Those of them that may be negative too.
    signed: Collection[str] = ()
    # Loads whose sign makes no difference, and where it makes none. They are taken by their size.
    by_size: Mapping[str, Callable[[Values], Any]] = field(default_factory=dict)
    # Inputs that may be given for each unit of a slab's or a wall's width.
    per_width: Collection[str] = ()
    # The remedy for a negative input, where that of `signs.IF_NEGATIVE` would mislead.
    if_negative: Mapping[str, str] = field(default_factory=dict)
    # Words that an input takes, and the numbers that they stand for: {"grade": {"C20": 20}}.
    words: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    rules: Sequence[Rule] = ()
    # From the inputs to the results, on arrays too. NaN means that a result does not apply.
    exact: Callable[[Values], Mapping[str, Any]]
    # The ways to the same results through the printed book.
    routes: Sequence[Route]
    # Members that no route takes: where the inputs describe one, and a note that says why.
    exact_only: Sequence[tuple[Callable[[Values], Any], str]] = ()
    effect: Effect | None = None
    # Where `exact` ends its search and a rule refuses the member, as a route's results show it.
    # From the inputs, and those results.
    beyond_search: tuple[Callable[[Values, Values], Any], str] | None = None
    # From a design's inputs and results, on arrays too, and the system of units.
    orders: Callable[[Values, str], Sequence[Order]] = lambda v, system: ()
    # The material that governs, from the inputs and exact results together.
    governs: Callable[[Values], str] | None = None
    verdicts: Sequence[Verdict] = ()
    unchecked: str = ""  # one sentence on what a pass does not cover
    # Sentences that only inform, from one case's inputs and results, and the system of units.
    remarks: Callable[[Values, str], Sequence[str]] | None = None
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    example: str  # as typed on the command line, in book units

    def __post_init__(self) -> None:
        if "displace" in self.optional:
            object.__setattr__(self, "words", {**self.words, "displace": _YES_OR_NO})
            object.__setattr__(self, "may_be_zero", {*self.may_be_zero, "displace"})

    @property
    def inputs(self) -> list[str]:
        return [*self.required, *self.optional, *self.defaults]

    @property
    def takes_overall_depth(self) -> bool:
        return "ds" in self.optional

    def by_effective_depth(self) -> "Problem":
        """The same, without h in place of d."""
        if not self.takes_overall_depth:
            return self
        return replace(self, optional=[n for n in self.optional if n not in overall_depth.INPUTS])

    def completed(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """With d, where it follows from the overall depth, and without signs that mean nothing."""
        values = overall_depth.with_d(given) if self.takes_overall_depth else dict(given)
        for name, is_idle in self.by_size.items():
            if name in values:
                is_symmetrical = is_idle({**self.defaults, **values})
                values[name] = np.where(is_symmetrical, abs(values[name]), values[name])[()]
        return values

    def symbol(self, name: str) -> Symbol:
        return self.symbols.get(name) or SYMBOLS[name]

    def parse(
        self,
        name: str,
        value: float | str,
        units: str,
        heading: str = "",
        decimal_comma: bool = False,
        base: float | None = None,
    ) -> float:
        """An input as typed, in kg and cm. `base` is the value of the input `base_of` it."""
        if name == "nc" and (multiple := MULTIPLE_OF_N.match(str(value))):
            if base is None:
                raise NeedsWidthError(f"nc = {value} needs the value of n.")
            return float((multiple[1] or "1").replace(",", ".")) * base
        words = {word.lower(): number for word, number in self.words.get(name, {}).items()}
        if words and isinstance(value, str):
            if value.strip().lower() in words:
                return words[value.strip().lower()]
            if value.strip()[:1].isalpha():
                raise unknown_name(name, value, self.words[name])
        kind = self.symbol(name).kind
        strip = base if self.takes_strip(name) else None
        return parse_typed(name, value, kind.unit(units), kind, heading, decimal_comma, strip)

    @staticmethod
    def base_of(name: str) -> str:
        """What an input may be typed as a multiple of: n for nc=2n, and b for a slab's steel."""
        return "n" if name == "nc" else "b"

    def takes_strip(self, name: str) -> bool:
        return name in self.per_width

    def parse_all(self, values: Mapping[str, float | str], units: str) -> dict[str, float]:
        bases = {name: self.parse(name, values[name], units) for name in "bn" if name in values}
        bases = {**self.defaults, **bases}
        return {
            name: self.parse(name, value, units, base=bases.get(self.base_of(name)))
            for name, value in values.items()
        }

    def example_values(self, example: str) -> dict[str, float]:
        """With the defaults. `example` is as typed on the command line, in book units."""
        typed = dict(word.split("=") for word in example.split())
        return {**self.defaults, **self.parse_all(typed, "book")}

    def words_for(self, values: Mapping[str, float]) -> dict[str, str]:
        """The word that stands for each value, where there is one."""
        return {
            name: word
            for name, words in self.words.items()
            for word, number in reversed(list(words.items()))
            if values.get(name) == number
        }

    def require_names(self, names: Collection[str], *, whole: bool = True) -> None:
        """Raise unless these inputs are known and enough. A table's columns need not be `whole`."""
        for name in names:
            if name not in self.inputs:
                meanings = {known: plain(self.symbol(known).label) for known in self.inputs}
                raise unknown_quantity(f"input of {self.name}", name, meanings)
        if self.takes_overall_depth:
            names = overall_depth.names_with_d(names)
        hint = (
            f"For example: nomograms solve {self.name} {self.example}\n"
            f"`nomograms list {self.name}` explains each name."
        )
        if missing := [name for name in self.required if name not in names]:
            raise InputError(f"too few values: {self.name} needs {', '.join(missing)}. {hint}")
        if whole:
            self._require_agreement(names)
        if self.either and not any(set(choice) <= set(names) for choice in self.either):
            choices = ", or ".join(" and ".join(choice) for choice in self.either)
            raise InputError(f"too few values: {self.name} needs {choices}. {hint}")

    def _require_agreement(self, names: Collection[str]) -> None:
        for name, message in self.unmet_needs(names):
            if name not in self.may_be_zero:  # those wait for their values
                raise InputError(message)
        for (first, second), remedy in self.exclusive.items():
            if first in names and second in names:
                raise InputError(f"too many values: give {first} or {second}, not both. {remedy}")

    def unmet_needs(self, names: Collection[str]) -> Iterator[tuple[str, str]]:
        """Each of these inputs that lacks its companions, and a message."""
        for name, others in self.needs.items():
            if name in names and (missing := [other for other in others if other not in names]):
                yield name, f"too few values: with {name}, give {' and '.join(missing)} too."

    def passed_over(self, names: Collection[str]) -> Iterator[str]:
        """A warning for each of these inputs that does less than its giver may think."""
        cover = overall_depth.cover_among(names) if self.takes_overall_depth else ""
        if self.takes_overall_depth and "h" in names and not cover:
            yield overall_depth.BESIDE_D
        used = {*names, "d"} if cover else names
        for name, other in self.idle_without.items():
            if name in names and name != cover and other not in used:
                note = " It is not taken off d." if name in ("dc", "ds") and "d" in names else ""
                yield (
                    f"{name} has no effect without {other}.{note} "
                    f"Give {other}, or leave out {name}."
                )
