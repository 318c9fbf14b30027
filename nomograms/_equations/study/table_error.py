"""What the results would be if their tables were out by as much as they may be."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from nomograms._engine.arrays import Array, Values
from nomograms._equations.study.studies import Study
from nomograms._equations.text.tables import Table
from nomograms._expressions.tree import Expression


def with_tables_out(studies: Sequence[Study]) -> Callable[[Values], Values] | None:
    """A function from the inputs to all the values, or None if there is no table."""
    if any(study.description.tables for study in studies):
        return partial(_solve, studies)
    return None


def _solve(studies: Sequence[Study], inputs: Values) -> Values:
    values = dict(inputs)
    for study in studies:
        result = study.relation.result
        values[result] = study.relation.solve(values)
        values[result] = values[result] + _shift(study, values)
    return values


def _shift(study: Study, solution: Values) -> Array:
    """Of the result, to first order. Two uses of a table never cancel each other's error."""
    (equation,) = study.description.parsed()
    residual = equation.residual
    result, span = study.relation.result, study.relation.span
    at_solution = residual(solution)
    # Inwards, as a table may end with the range.
    step = 1e-7 * (span.at(0.5) - solution[result])
    slope = (residual({**solution, result: solution[result] + step}) - at_solution) / step
    change = np.zeros(())
    for node in residual.walk():
        if isinstance(node.function, Table):
            shaken = _replaced(residual, node, replace(node, function=node.function.at_worst))
            change = change + np.abs(shaken(solution) - at_solution)
    return np.asarray(change / np.abs(slope))


def _replaced(tree: Expression, old: Expression, new: Expression) -> Expression:
    if tree is old:
        return new
    return replace(tree, operands=tuple(_replaced(part, old, new) for part in tree.operands))
