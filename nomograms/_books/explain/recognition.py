"""Finding a short formula for a function that the engine knows only by its values.

The candidates are the parts of the chart's own functions. One counts only if it fits the values.
"""

import math
import operator
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from itertools import product as every_choice
from typing import Any

import numpy as np

from nomograms._books.explain.algebra import Expression, lift, logarithm, total, variable
from nomograms._books.explain.notation import Notation
from nomograms._engine.arrays import Array, Values
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.steps import Beside, Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._support.files import PathLike

# Misfits, as shares of the function's range. A chart file's scales may rest on numerical tables.
_EXACT, _CLOSE = 1e-7, 1e-4
_LONGEST, _LONGEST_TERM = 150, 70  # in characters; a term cannot break over two lines
_MOST_SHIFTED, _MOST_PAIRED = 25, 60
# How a formula shows that it needs real numbers: it compares them, indexes them or searches.
_UNTRACEABLE = (TypeError, ValueError, AttributeError, ArithmeticError)


class Recogniser:
    """Its formulas count each variable in units of its entry in `sizes`."""

    def __init__(
        self, chart: Chart, sizes: Mapping[str, float], notation: Notation, source: PathLike | None
    ) -> None:
        self._notation = notation
        values: dict[str, Any] = {name: variable(name) * size for name, size in sizes.items()}
        values |= {name: np.float64(value) for name, value in chart.fixed.items()}
        # For a second graduation, the first one's variable in terms of it.
        self.inverses: dict[str, Expression] = {}
        self._traces = list(_traces(chart, values, source))
        for step in chart.steps:
            if isinstance(step, Beside):
                inverse = term(step.inverse)
                for traced in _traced(inverse, values):
                    (new,) = inverse.free(chart.fixed)
                    self.inverses[new] = traced / sizes[step.variable]
                    self._traces += _traces(chart, {**values, step.variable: traced}, source)

    def formula(self, shown: Values, target: Array) -> Expression | None:
        """The shortest one that gives `target` from the values `shown`, if there is one."""
        if np.ptp(target) <= 1e-12 * np.abs(target).max():
            return lift(target[0])
        candidates = self._candidates(frozenset(shown))
        return _fitted(candidates, shown, target) or _fitted(
            [x for part in candidates[:_MOST_SHIFTED] for x in _shifted(part, shown, target)],
            shown,
            target,
        )

    def homogeneous(self, shown: Values, coordinates: Array) -> list[Expression]:
        """Three formulas in the ratios of `coordinates`, which may hide a common denominator."""
        offered = self._candidates(frozenset(shown))[:_MOST_PAIRED]
        candidates = [part for part in offered if np.isfinite(part(shown)).all()]
        table = np.array([np.ones(coordinates.shape[1]), *(part(shown) for part in candidates)])
        sizes = np.linalg.norm(table, axis=1)
        some = np.linspace(0, table.shape[1] - 1, 30).astype(int)
        points = (coordinates / np.linalg.norm(coordinates, axis=0))[:, some]
        # The formulas' cross product with each point is zero, which is linear in their factors.
        crossings = np.cross(points.T[:, None], np.eye(3))
        for count in (1, 2) if candidates[1:] else ():
            choices = np.array([(0, *c) for c in combinations(range(1, len(table)), count)])
            bases = (table / sizes[:, None])[:, some][choices]
            systems = np.einsum("nij,ckn->cnjik", crossings, bases).reshape(len(choices), 90, -1)
            gains = np.linalg.svd(systems, compute_uv=False)
            # Two solutions mean that the candidates depend on each other.
            for best in np.flatnonzero((gains[:, -1] < 1e-10) & (gains[:, -2] > 1e-6))[:1]:
                factors = np.linalg.svd(systems[best])[2][-1].reshape(3, -1) / sizes[choices[best]]
                parts = [lift(1), *(candidates[index - 1] for index in choices[best][1:])]
                return [total(map(operator.mul, parts, row)) for row in factors]
        return []

    def _candidates(self, names: frozenset[str]) -> list[Expression]:
        """Shortest first."""
        parts = [variable(name) for name in sorted(names)]
        parts += [part for trace in self._traces for part in _parts(trace, names)]
        found: list[Expression] = []
        for part in dict.fromkeys(part for part in parts if part.size < _LONGEST / 2):
            found += [part, logarithm(part), logarithm(-part), 1 / part, part**2, part**0.5]
        powers = [[variable(name) ** p for p in (0, 1, 2, 3, -1, -2)] for name in sorted(names)]
        found += [math.prod(choice, start=lift(1)) for choice in every_choice(*powers)]
        lengths = {c.shape: self._notation.length(c.shape) for c in found if c.variables}
        short = [
            c
            for c, length in lengths.items()
            if length <= _LONGEST and max(map(self._notation.length, c.each())) <= _LONGEST_TERM
        ]
        return sorted(short, key=lengths.__getitem__)


def _fitted(offered: Sequence[Expression], shown: Values, target: Array) -> Expression | None:
    spread = np.ptp(target)
    candidates, columns = [], []
    for candidate in offered:
        column = candidate(shown)
        if np.isfinite(column).all() and np.ptp(column) > 1e-9 * np.abs(column).max():
            candidates.append(candidate)
            columns.append(column)
    if not columns:
        return None
    table = np.array(columns)
    centred = table - table.mean(axis=1, keepdims=True)
    unit = centred / np.linalg.norm(centred, axis=1, keepdims=True)
    aim = (target - target.mean()) / spread
    for chosen in _fits(unit, aim):
        means = table[chosen].mean(axis=1)
        sizes = np.linalg.norm(centred[chosen], axis=1)
        factors = np.linalg.lstsq(unit[chosen].T, aim * spread, rcond=None)[0] / sizes
        constant = target.mean() - factors @ means
        constant *= abs(constant) > _EXACT * spread
        return total([lift(constant), *map(operator.mul, [candidates[i] for i in chosen], factors)])
    return None


def _shifted(part: Expression, shown: Values, target: Array) -> Iterator[Expression]:
    """log(part + c) and 1/(part + c), with the c that bends each as `target` is bent."""
    from scipy.optimize import brentq

    values = part(shown)
    if not np.isfinite(values).all():
        return
    three = np.argsort(values, kind="stable")[[0, len(values) // 2, -1]]
    (low, middle, high), heights = values[three], target[three]
    if not low < middle < high or heights[0] == heights[2]:
        return
    share = (heights[1] - heights[0]) / (heights[2] - heights[0])
    for side, edge in ((1, low), (-1, high)):
        for bend, written in ((np.log, logarithm), (np.reciprocal, lambda x: 1 / x)):

            def miss(power: float, side: int = side, edge: float = edge, bend: Any = bend) -> float:
                first, second, third = bend(
                    side * (values[three] - edge) + (high - low) * 10**power
                )
                return float((second - first) / (third - first) - share)

            if miss(-6) * miss(3) < 0:
                yield written((part - edge) * side + (high - low) * 10 ** brentq(miss, -6, 3))


def _fits(unit: Array, aim: Array) -> Iterator[list[int]]:
    """Rows of `unit` that add up to `aim`: one exactly, two exactly, or one closely."""
    rests = aim - (unit @ aim)[:, None] * unit
    misfits = np.abs(rests).max(axis=1)
    yield from ([index] for index in np.flatnonzero(misfits < _EXACT).tolist())
    for second in range(len(unit)):
        others = unit[:second] - np.outer(unit[:second] @ unit[second], unit[second])
        others /= np.maximum(np.linalg.norm(others, axis=1, keepdims=True), 1e-6)
        left = rests[second] - (others @ rests[second])[:, None] * others
        firsts = np.flatnonzero(np.abs(left).max(axis=1) < _EXACT / 100).tolist()
        yield from ([first, second] for first in firsts)
    yield from ([index] for index in np.flatnonzero(misfits < _CLOSE).tolist())


def _parts(expression: Expression, names: frozenset[str]) -> Iterator[Expression]:
    """The sums and products within an expression that hold no variable but `names`."""
    own = total(part for part in expression.each() if part.variables <= names)
    if own.variables:
        yield own
    for product, _ in expression.terms:
        if factors := tuple(pair for pair in product if pair[0].variables <= names):
            yield Expression(((factors, 1.0),))
        for atom, _ in product:
            if atom.variables & names:
                for argument in atom.arguments:
                    yield from _parts(argument, names)


def _traced(function: Term, values: Values) -> list[Expression]:
    with suppress(*_UNTRACEABLE), np.errstate(all="ignore"):
        result = function.function(*(values[name] for name in function.names))
        return [lift(part) for part in (result if isinstance(result, tuple | list) else [result])]
    return []


def _traces(chart: Chart, values: Values, source: PathLike | None) -> Iterator[Expression]:
    if source:
        yield from _sides(source, values)
        return
    functions = list(chart.results.values())
    for step in chart.steps:
        members = [*step.terms, step.equals] if isinstance(step, Sum) else vars(step).values()
        functions += [m for m in members if isinstance(m, Term) or callable(m)]
    for function in functions:
        yield from _traced(term(function), values)


def _sides(source: PathLike, values: Mapping[str, Any]) -> Iterator[Expression]:
    """Every part of a chart file's equation that can be written down."""
    from nomograms._equations.chart_file.description import describe_chart, read_table

    for equation in describe_chart(read_table(source)).parsed():
        for node in equation.walk():
            with suppress(*_UNTRACEABLE):
                yield lift(node.evaluate(values))
