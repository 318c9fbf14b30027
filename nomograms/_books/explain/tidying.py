"""The plainest way to write a standard form.

A form stays true if it is multiplied through, or if its functions are counted from other zeros and
in other units. The engine's choice of those means nothing to a reader. So each function here tries
the likely choices, and takes the one with the fewest figures and signs.

`samples` are values of all the variables, at which a term shows whether it is rounding error.
"""

import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from nomograms._books.explain.algebra import Formula, pruned, weighted_sum
from nomograms._books.explain.standard_forms import Functions
from nomograms._engine.arrays import Array, Values

UNWRITTEN = "?"  # starts the name of a function that has no short formula
_MOST_BASES = 20


def is_unwritten(function: Formula) -> bool:
    """Whether any part of it has no formula."""
    return any(
        atom.name.startswith(UNWRITTEN) or any(map(is_unwritten, atom.arguments))
        for atom in function.atoms()
    )


def plainest(choices: Iterable[Functions], samples: Values) -> Functions:
    """The first of those with the least clutter."""
    return min(choices, key=lambda functions: round(_clutter(functions, samples), 6))


def _clutter(functions: Functions, samples: Values) -> float:
    """Each term costs something, and more for a minus sign or an awkward coefficient."""
    clutter = 0.0
    for function in functions:
        if is_unwritten(function):
            continue
        for product, coefficient in pruned(function, samples).terms:
            weight = 1 if product else 0.4  # a constant matters less
            for_sign = 0.3 if coefficient < 0 else 0
            clutter += weight * _awkwardness(abs(coefficient)) + for_sign + 0.5
    return clutter


def _awkwardness(coefficient: float) -> float:
    if abs(coefficient - 1) < 1e-5:
        return 0
    twelfths = 12 * coefficient
    if coefficient < 13 and abs(round(twelfths) / twelfths - 1) < 1e-5:
        return 0.5
    has_three_figures = abs(float(f"{coefficient:.3g}") / coefficient - 1) < 1e-6
    if has_three_figures:
        return 1
    return 3.1 if coefficient < 0.01 else 3


def scaled(functions: Functions, samples: Values) -> Functions:
    """All divided by one number, which makes some coefficient 1 or −1."""
    coefficients = [coefficient for function in functions for _, coefficient in function.terms]
    choices = []
    for coefficient, sign in itertools.product(coefficients, (1, -1)):
        choices.append([function / (sign * coefficient) for function in functions])
    return plainest(choices, samples)


def equality(first: Formula, second: Formula, samples: Values) -> Functions:
    """Of first = second, with one side or the other made bare."""
    choices = []
    for bare in (second, first):
        choices.append([(side - bare.constant) / bare.leading for side in (first, second)])
    return plainest(choices, samples)


def product(f1: Formula, f2: Formula, f3: Formula, samples: Values) -> Functions:
    """Of f₁ = f₂·f₃, with f₁ and f₂ in other units."""
    choices = []
    for unit1 in (f1.leading, -f1.leading, 1):
        for unit2 in (f2.leading, -f2.leading, 1):
            choices.append([f1 / unit1, f2 / unit2, f3 * (unit2 / unit1)])
    return plainest(choices, samples)


def linear(f1: Formula, f2: Formula, coefficients: Functions, samples: Values) -> Functions:
    """Of A·f₁ + B·f₂ + C = 0, with f₁ and f₂ in other units and from other zeros."""
    a, b, c = coefficients
    choices = []
    for unit1, zero1 in _units_and_zeros(f1):
        for unit2, zero2 in _units_and_zeros(f2):
            recounted = scaled([a * unit1, b * unit2, c + a * zero1 + b * zero2], samples)
            choices.append([(f1 - zero1) / unit1, (f2 - zero2) / unit2, *recounted])
    return plainest(choices, samples)


def _units_and_zeros(function: Formula) -> list[tuple[float, float]]:
    unit = function.leading
    return [(unit, function.constant), (unit, 0.0), (-unit, 0.0)]


def determinant(rows: Sequence[Functions], samples: Values) -> Functions:
    """Its nine entries. Combining its columns leaves it zero, and may clear it of numbers.

    A product that occurs in a row has a coefficient in each of the three columns. Any three such
    triples can be made (1, 0, 0), (0, 1, 0) and (0, 0, 1), by the inverse of their matrix.
    """
    if any(is_unwritten(entry) for row in rows for entry in row):
        return [entry for row in rows for entry in scaled(row, samples)]
    triples = []
    for row in rows:
        columns = [dict(entry.terms) for entry in row]
        for atoms in dict.fromkeys(itertools.chain(*columns)):
            triples.append([column.get(atoms, 0.0) for column in columns])
    bases = [np.array(three) for three in itertools.combinations(triples, 3)]
    bases = [basis for basis in bases if np.linalg.cond(basis) < 1e6]
    bases = [np.eye(3), *bases[:_MOST_BASES]]
    return plainest((_combined(rows, np.linalg.inv(basis), samples) for basis in bases), samples)


def _combined(rows: Sequence[Functions], matrix: Array, samples: Values) -> Functions:
    """The entries of the rows times a matrix, with each row made plain."""
    entries: list[Formula] = []
    for row in rows:
        combined = [weighted_sum(row, column) for column in matrix.T]
        size = max(np.abs(entry(samples)).max() for entry in combined)
        entries += scaled([pruned(entry, samples, size) for entry in combined], samples)
    return entries
