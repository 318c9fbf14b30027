"""Find the sum inside a model: its linear predictor, or *score*.

The candidates are each part of an equation that holds all the inputs, and each result through each
usual link. A candidate will do if the effects of its inputs add, except that a choice may change
the effect of another input. The model is only ever called at values that exist.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.markup import listed, literal
from nomograms._equations.chart_file.description import MAX_VARIABLES, Description
from nomograms._equations.numerics.parts import EXACT, Pair, Transform, interactions, moved_in_pairs
from nomograms._equations.numerics.ranges import Function, Interval
from nomograms._equations.numerics.transforms import additive_transforms, unchanged
from nomograms._equations.study.studies import Study
from nomograms._equations.text.typeset import symbol
from nomograms._expressions.operations import OPERATIONS
from nomograms._support.errors import InputError

FEW = 12  # so many whole numbers are like choices
_SAMPLES = 48


def _of_probability(link: Transform, whole: float, value: Array) -> Array:
    """NaN where it is so nearly certain that its last figures are noise."""
    share = value / whole
    return np.asarray(link(np.where(share < 1 - 1e-9, share, np.nan)))


def _links_of_probability(whole: float, p: str) -> dict[str, Transform]:
    links: dict[str, Transform] = {
        f"logit({p})": OPERATIONS["logit"],
        f"ln(−ln({p}))": lambda survival: np.log(-np.log(survival)),
        f"ln(−ln(1 − {p}))": lambda risk: np.log(-np.log1p(-np.where(risk > 1e-9, risk, np.nan))),
        f"probit({p})": OPERATIONS["probit"],
    }
    return {words: partial(_of_probability, link, whole) for words, link in links.items()}


# By how each is written.
LINKS: dict[str, Transform] = {
    "{}": unchanged,
    "ln({})": np.log,
    **_links_of_probability(1, "{}"),
    **_links_of_probability(100, "{}/100"),
    "−1/{}": lambda value: -1 / value,
    "√{}": np.sqrt,
    "{}²": np.square,
}


class Model:
    """The equations of a sheet as one function of its inputs."""

    def __init__(self, description: Description, studies: Sequence[Study]) -> None:
        self.description, self.studies = description, studies
        self.relations = {study.relation.result: study.relation for study in studies}
        self.inputs: dict[str, Interval] = {}
        for name in description.variables:
            spans = [r.inputs[name] for r in self.relations.values() if name in r.inputs]
            if name not in self.relations:
                self.inputs[name] = min(spans, key=lambda span: span.width)

    def solve(self, inputs: Values, last: str | None = None) -> dict[str, Array]:
        """The inputs with every result, or with those up to the `last`."""
        values = dict(zip(inputs, np.broadcast_arrays(*inputs.values()), strict=True))
        for name, relation in self.relations.items():
            values[name] = relation.solve({key: values[key] for key in relation.inputs})
            if name == last:
                break
        return values

    def holds_all_inputs(self, names: Iterable[str]) -> bool:
        """Whether these variables are the inputs, or are worked out from them all."""
        sources = set(names)
        for name, relation in reversed(self.relations.items()):
            if name in sources:
                sources.update(relation.inputs)
        return sources >= self.inputs.keys()

    def choices(self, name: str) -> Sequence[float]:
        """The values of an input, if it has only a few."""
        quantity, span = self.description.variables[name], self.inputs[name]
        if quantity.whole and not quantity.choices and span.width < FEW:
            return [float(count) for count in range(int(span.low), int(span.high) + 1)]
        return quantity.choices

    def at(self, name: str, fractions: Array) -> Array:
        """Values that exist, some way along an input's range."""
        if choices := self.choices(name):
            return np.asarray(np.take(choices, (fractions * len(choices)).astype(int), mode="clip"))
        values = self.inputs[name].at(fractions)
        return values.round() if self.description.variables[name].whole else values

    def place(self, fractions: Array) -> dict[str, Array]:
        """The same for all the inputs, from a row of fractions for each."""
        return {name: self.at(name, row) for name, row in zip(self.inputs, fractions, strict=True)}


class Score(NamedTuple):
    words: str  # markup
    function: Function  # of the inputs
    reference: dict[str, float]  # inputs from which each is moved in turn
    interactions: set[Pair]


def scores(model: Model) -> list[Score]:
    """The sums that the model may hold, those with the fewest interactions first."""
    names = list(model.inputs)
    here, there = np.random.RandomState(0).uniform(0.02, 0.98, (2, len(names), _SAMPLES))
    values = model.solve(model.place(moved_in_pairs(here, there)))

    candidates = []
    for words, function in _candidates(model):
        after = function(values)  # (moves, samples)
        unmoved = after[0]
        usable = np.flatnonzero(np.isfinite(unmoved))
        if len(usable) < _SAMPLES / 2 or not np.ptp(unmoved[usable]):
            continue
        interacting = interactions(names, after, EXACT * np.ptp(unmoved[usable]))
        of_inputs = partial(_of_inputs, model, function)
        # From the median, one input may take a probability so near to 1 that its link is lost.
        for sample in usable[np.argsort(unmoved[usable])][[len(usable) // 2, 0, -1]]:
            reference = {name: float(values[name][0, sample]) for name in names}
            candidates.append(Score(words, of_inputs, reference, interacting))
    candidates.sort(key=lambda score: len(score.interactions))
    sums = [score for score in candidates if not _entangled(model, score)]
    if not candidates:
        raise InputError(
            f"{listed(model.relations)} has no value for most of the inputs, so no sum can be "
            "found in it. Widen its range, or narrow theirs."
        )
    if not sums:
        raise InputError(_no_sum(model, min(candidates, key=lambda s: len(_entangled(model, s)))))
    return sums


def _of_inputs(model: Model, function: Function, inputs: Values) -> Array:
    return function(model.solve(inputs))


def _candidates(model: Model) -> Iterator[tuple[str, Function]]:
    """Functions of the inputs and the results, with their words; the likeliest first."""
    results = [name for name in model.relations if model.holds_all_inputs([name])]
    if not results:
        raise InputError(
            'layout = "points" needs a result that depends on all the inputs. '
            "Put these equations in files of their own."
        )
    for name in results:
        for words, link in LINKS.items():
            yield words.format(symbol(name)), partial(_linked, link, itemgetter(name))
    if model.description.equations:
        yield from _parts_of_equations(model)
    else:
        yield from _through_traced_link(model, results[0])


def _parts_of_equations(model: Model) -> Iterator[tuple[str, Function]]:
    nodes = [node for equation in model.description.parsed() for node in equation.walk()]
    for words in ("{}", "ln({})"):
        for node in nodes:
            if node.operands and model.holds_all_inputs(node.variables):
                yield words.format(literal(node.text)), partial(_linked, LINKS[words], node)


def _through_traced_link(model: Model, result: str) -> Iterator[tuple[str, Function]]:
    """A Python function shows no parts, but any link can be traced from its slopes."""
    quantities = model.description.variables.values()
    is_smooth = not any(quantity.choices or quantity.whole for quantity in quantities)
    if is_smooth and 1 < len(model.inputs) < MAX_VARIABLES:
        for link in islice(additive_transforms(model.relations[result].solved), 1):
            yield f"a function of {symbol(result)}", partial(_linked, link, itemgetter(result))


def _linked(link: Transform, function: Function, values: Values) -> Array:
    return link(function(values))


def _entangled(model: Model, score: Score) -> list[Pair]:
    """The interactions that rows cannot show, as neither input is a choice."""
    return [pair for pair in score.interactions if not any(map(model.choices, pair))]


def _no_sum(model: Model, nearest: Score) -> str:
    first, second = min(map(sorted, _entangled(model, nearest)))
    return (
        'layout = "points" needs a sum with a term for each input, and here the effect of '
        f"{first} depends on {second}. Give one of them choices, make one input of the two, or "
        "leave the layout out."
    )
