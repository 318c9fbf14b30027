"""Finding a short formula for a function that the engine knows only by its values.

A scale's function is nearly always a part of the chart's own formula, or a part's logarithm,
reciprocal, square or root. So the chart's functions are traced and taken apart, and those are the
candidates. They are only guesses: one counts if it fits the values.
"""

import itertools
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from nomograms._books.explain import fitting
from nomograms._books.explain.algebra import Formula, as_formula, logarithm, total, variable
from nomograms._books.explain.notation import Notation
from nomograms._books.explain.simplifying import simplified
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.steps import Beside
from nomograms._engine.chart.terms import Term, term
from nomograms._equations.chart_file.description import describe_chart
from nomograms._equations.chart_file.toml_file import read_table
from nomograms._equations.forms.stated import terms_of
from nomograms._expressions.tracing import UNTRACEABLE, trace, traced_variables, tree_of
from nomograms._support.files import PathLike

_LONGEST, _LONGEST_TERM = 150, 70  # in characters; a term cannot break over two lines
_MOST_SHIFTED, _MOST_PAIRED = 25, 60  # of the candidates, for the dearer searches
_PLAIN_POWERS = (0, 1, 2, 3, -1, -2)


class Recogniser:
    """Its formulas count each variable in units of its entry in `sizes`."""

    def __init__(
        self, chart: Chart, sizes: Mapping[str, float], notation: Notation, source: PathLike | None
    ) -> None:
        self._notation = notation
        values = {name: traced * sizes[name] for name, traced in traced_variables(sizes).items()}
        values |= {name: np.float64(value) for name, value in chart.fixed.items()}
        self._traces = _traces(chart, values, source)
        # For a second graduation, the first one's variable in terms of it.
        self.inverses: dict[str, Formula] = {}
        for step in chart.steps:
            if not isinstance(step, Beside):
                continue
            inverse = term(step.inverse)
            for first in _formulas_of(inverse, values):
                (second,) = inverse.free(chart.fixed)
                self.inverses[second] = first / sizes[step.variable]
                in_second = {**values, step.variable: trace(inverse, values)}
                self._traces += _traces(chart, in_second, source)

    def formula(self, shown: Values, target: Array) -> Formula | None:
        """The shortest one that gives `target` from the values `shown`, if there is one."""
        if np.ptp(target) <= 1e-12 * np.abs(target).max():
            return as_formula(target[0])
        candidates = self._candidates(frozenset(shown))
        if formula := fitting.fitted(candidates, shown, target):
            return formula
        shifted: list[Formula] = []
        for candidate in candidates[:_MOST_SHIFTED]:
            shifted += fitting.shifted(candidate, shown, target)
        return fitting.fitted(shifted, shown, target)

    def homogeneous(self, shown: Values, coordinates: Array) -> list[Formula]:
        """Three formulas in the ratios of `coordinates`, which may hide a common denominator."""
        candidates = self._candidates(frozenset(shown))
        return fitting.in_ratios(candidates[:_MOST_PAIRED], shown, coordinates)

    def _candidates(self, names: frozenset[str]) -> list[Formula]:
        """Shapes in those variables that are short enough to print, the shortest first."""
        shapes = [guess.shape for guess in self._guesses(names) if guess.variables]
        lengths = {shape: self._notation.length(shape) for shape in dict.fromkeys(shapes)}
        short = []
        for shape, length in lengths.items():
            term_lengths = map(self._notation.length, shape.summands())
            if length <= _LONGEST and max(term_lengths) <= _LONGEST_TERM:
                short.append(shape)
        return sorted(short, key=lambda shape: lengths[shape])

    def _guesses(self, names: frozenset[str]) -> Iterator[Formula]:
        variables = [variable(name) for name in sorted(names)]
        parts = variables.copy()
        for formula in self._traces:
            parts += _parts(formula, names)
        for part in dict.fromkeys(parts):
            if part.size < _LONGEST / 2:
                yield from (part, logarithm(part), logarithm(-part), 1 / part, part**2, part**0.5)
        for powers in itertools.product(_PLAIN_POWERS, repeat=len(variables)):
            factors = [base**power for base, power in zip(variables, powers, strict=True)]
            yield math.prod(factors, start=as_formula(1))


def _parts(formula: Formula, names: frozenset[str]) -> Iterator[Formula]:
    """The sums and products within a formula that hold no variable but `names`."""
    partial_sum = total(summand for summand in formula.summands() if summand.variables <= names)
    if partial_sum.variables:
        yield partial_sum
    for product, _ in formula.terms:
        factors = tuple((atom, power) for atom, power in product if atom.variables <= names)
        if factors:
            yield Formula(((factors, 1.0),))
        for atom, _ in product:
            if atom.variables & names:
                for argument in atom.arguments:
                    yield from _parts(argument, names)


def _traces(chart: Chart, values: Values, source: PathLike | None) -> list[Formula]:
    """All that can be written down of a chart's functions, or of the equations in its file."""
    formulas = []
    if source:
        for equation in describe_chart(read_table(source)).parsed():
            # Node by node, so that a table or the like loses only what holds it.
            for node in equation.walk():
                with suppress(*UNTRACEABLE), np.errstate(all="ignore"):
                    formulas.append(simplified(tree_of(node.evaluate(values))))
    else:
        of_steps = [function for step in chart.steps for function in terms_of(step)]
        for function in (*map(term, chart.results.values()), *of_steps):
            formulas += _formulas_of(function, values)
    return formulas


def _formulas_of(function: Term, values: Values) -> list[Formula]:
    """One for each value that it returns, or none if it cannot be written down."""
    try:
        result = trace(function, values)
        returned = result if isinstance(result, tuple | list) else [result]
        return [simplified(tree_of(value)) for value in returned]
    except UNTRACEABLE:
        return []
