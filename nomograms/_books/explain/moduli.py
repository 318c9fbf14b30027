"""The section on the choice of moduli and spacing, from the ranges and the paper.

The engine found its layout by search. So the moduli, or the perspective, are measured from the
drawn chart, and then told as a designer would have chosen them.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms._books.explain.algebra import Formula, variable, weighted_sum
from nomograms._books.explain.diagram import set_determinant
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.notation import Notation, mm, upright
from nomograms._books.explain.proofs import F1, F2, M1, M2, M3
from nomograms._books.explain.standard_forms import Form
from nomograms._engine.arrays import Array, dot
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._sheet.prose import Prose


class Straight(NamedTuple):
    """A straight line that is evenly divided in a function."""

    low: float  # of the function
    high: float
    modulus: float  # negative if the function rises downwards, or to the left
    place: float  # across the line


def straight(forms: Forms, carrier: str, function: Formula) -> Straight | None:
    """None if the line is in perspective."""
    drawing = forms.equations.figure.drawing
    lines = [scale.line for scale in drawing.scales if scale.carrier == carrier]
    lines += [pivot.line for pivot in drawing.pivots if pivot.carrier == carrier]
    ends = lines[0][[0, -1]]
    way, sideways = (1j, 1) if np.ptp(ends.imag) > np.ptp(ends.real) else (1, 1j)
    points, values = forms.points(carrier, forms.samples), function(forms.samples)
    along, across = dot(way, points), dot(sideways, points)
    modulus, zero = np.polyfit(values, along, 1)
    unevenness = np.abs(modulus * values + zero - along).max()
    if max(unevenness, np.ptp(across)) > 0.03:
        return None
    low, high = sorted((dot(way, ends) - zero) / modulus)
    return Straight(float(low), float(high), float(modulus), float(across[0]))


def perspective(forms: Forms, form: Form) -> Array:
    """The 3×3 matrix that takes a form's rows to the page.

    If its rows are a, b and c, then a form's row r that lands at (X, Y) has a·r − X·c·r = 0 and
    b·r − Y·c·r = 0. The nine entries are the null vector of those equations over all the samples.
    """
    equations = []
    for carrier, row in zip(form.carriers, form.rows, strict=True):
        points = forms.points(carrier, forms.samples) / 100  # near 1, like the rows
        # (samples, 3)
        rows = np.array([np.broadcast_to(entry(forms.samples), points.shape) for entry in row]).T
        rows = rows / np.linalg.norm(rows, axis=1, keepdims=True)
        equations.append(np.hstack([rows, 0 * rows, -points.real[:, None] * rows]))
        equations.append(np.hstack([0 * rows, rows, -points.imag[:, None] * rows]))
    table = np.vstack(equations)
    sizes = np.linalg.norm(table, axis=0)
    null = np.linalg.svd(table / sizes, full_matrices=False).Vh[-1]
    matrix = np.where(np.abs(null) > 1e-7, null / sizes, 0).reshape(3, 3)
    divisor = matrix[2, 2] or max(matrix[2], key=abs)
    return np.asarray(matrix * [[100], [100], [1]] / divisor)


def _figures(value: float, size: float = 0.0) -> str:
    """To five figures. Far below `size` it is rounding error, and zero."""
    return number_text(value if abs(value) > 1e-5 * size else 0.0, 5)


def _factor(value: float) -> str:
    """The same, to follow another sign."""
    return f"({_figures(value)})" if value < 0 else _figures(value)


def _fraction(above: str, below: str) -> str:
    """In mathtext, which makes its own minus signs."""
    return rf"\dfrac{{{above}}}{{{below}}}".replace("−", "-")


def _apart(spacing: float) -> str:
    return f"The two stand D = {mm(spacing)}\u00a0mm apart."


def _in_letters(letters: Sequence[str]) -> tuple[Notation, list[Formula]]:
    """Variables that are set as upright letters, and the notation that does so."""
    return Notation({letter: upright(letter) for letter in letters}), list(map(variable, letters))


class Moduli:
    def __init__(self, prose: Prose, forms: Forms) -> None:
        self._prose, self._forms, self._symbol = prose, forms, forms.equations.symbol
        self._figure = forms.equations.figure
        self._settled: set[str] = set()  # the carriers whose length an earlier line has fixed

    def set_all(self) -> None:
        room, forms = self._figure.page.scales, self._forms.all
        self._prose.text(
            f"This paper leaves about {room.width:.0f}\u00a0mm across and {room.height:.0f}\u00a0mm"
            " up for the scales. The longer a scale and the wider the spacing, the less a slip of "
            "the ruler matters. So start with all the room, and give some up only to keep the "
            "other scales on the paper and clear of one another. A modulus is a scale's length "
            "divided by the span of its function over the range, and is negative where the "
            "function rises downwards or to the left."
        )
        has_lines = any(form.number for form in forms)
        for form in forms:
            if form.kind == "double" and has_lines:
                continue
            self._prose.reserve(50 * self._prose.zoom)
            if form.kind == "level":
                self._set_level(form)
            elif form.kind == "double":
                self._set_double(form)
            elif form.kind == "fitted":
                self._set_fitted(form)
            elif uprights := self._uprights(form):
                self._set_uprights(form, uprights)
            else:
                self._set_perspective(form)
            self._settled.update(form.carriers)
            self._prose.space(1.5)

    def _uprights(self, form: Form) -> list[Straight]:
        """The form's parallel scales; or none, if it has none or is drawn in perspective."""
        count = {"sum": 3, "z": 2, "linear": 2}.get(form.kind, 0)
        lines = [straight(self._forms, form.carriers[i], form.functions[i]) for i in range(count)]
        return [line for line in lines if line] if all(lines) else []

    def _set_table(self, rows: Sequence[tuple[str, str, Straight]]) -> None:
        """A row is a carrier, the letter of its function, and its line."""
        table = [["scale", "function", "from", "to", "span", "length, mm", "modulus, mm"]]
        for carrier, letter, line in rows:
            span = line.high - line.low
            numbers = [_figures(value, span) for value in (line.low, line.high, span)]
            length = f"{abs(span * line.modulus):.1f}"
            table.append([self._symbol(carrier), letter, *numbers, length, _figures(line.modulus)])
        self._prose.table(table, "llrrrrr", 9.5, indent=6.5)

    def _choice(self, carriers: Sequence[str]) -> str:
        kept = [self._symbol(name) for name in carriers if name in self._settled]
        free = [self._symbol(name) for name in carriers if name not in self._settled]
        words = f"An earlier line has fixed the length of {listed(kept)}. " if kept else ""
        words += f"Choose a length for {listed(free)}. " if free else ""
        return words.strip()

    def _set_uprights(self, form: Form, lines: Sequence[Straight]) -> None:
        """Two scales are chosen, and the third carrier follows from their moduli and spacing."""
        first, second = lines[:2]
        self._prose.step(form.number, self._choice(form.carriers[:2]))
        self._set_table([(form.carriers[0], F1, first), (form.carriers[1], F2, second)])
        symbols = list(map(self._symbol, form.carriers))
        m1, m2, spacing = first.modulus, second.modulus, abs(second.place - first.place)
        if form.kind == "sum":
            self._set_third_scale(symbols, m1, m2, spacing, lines[2])
        elif form.kind == "z":
            self._set_diagonal(symbols, m1, m2, spacing)
        else:
            self._set_curve(symbols, m1, m2, spacing)

    def _set_third_scale(
        self, symbols: Sequence[str], m1: float, m2: float, spacing: float, third: Straight
    ) -> None:
        prose = self._prose
        prose.text(f"{_apart(spacing)} The rules leave no choice for {symbols[2]}:", keep=22)
        both = f"{_figures(m1)} + {_factor(m2)}"
        place = spacing * m1 / (m1 + m2)
        working = _fraction(rf"{mm(spacing)} \times {_factor(m1)}", both)
        prose.centred(f"a = ${working}$ = {mm(place)} mm", 10.5)
        working = _fraction(rf"{_figures(m1)} \times {_factor(m2)}", both)
        prose.centred(f"{M3} = ${working}$ = {_figures(m1 * m2 / (m1 + m2))} mm", 10.5)
        side = "towards" if place > 0 else "on the side away from"
        span = third.high - third.low
        prose.text(
            f"So it stands {mm(abs(place))}\u00a0mm from {symbols[0]}, {side} {symbols[1]}. Its "
            f"function spans {_figures(span)}, so it is {abs(span * third.modulus):.1f}\u00a0mm "
            "long."
        )

    def _set_diagonal(self, symbols: Sequence[str], m1: float, m2: float, spacing: float) -> None:
        ratio = -m2 / m1
        self._prose.text(
            f"{_apart(spacing)} With r = −{M2}/{M1} = {_figures(ratio)}, each value of "
            f"{symbols[2]} lies on the diagonal, at this distance across from the scale of "
            f"{symbols[0]}:",
            keep=12,
        )
        share = _fraction("f_3", f"f_3 + {_factor(ratio)}")
        self._prose.centred(upright(rf"x = {mm(spacing)}\,{share}"), 10.5)

    def _set_curve(self, symbols: Sequence[str], m1: float, m2: float, spacing: float) -> None:
        self._prose.text(
            f"{_apart(spacing)} Each point of {symbols[2]} follows, with x from the scale of "
            f"{symbols[0]}, and y from the line that joins {F1} = 0 to {F2} = 0:",
            keep=12,
        )
        below = rf"A {'+' if m1 / m2 > 0 else '-'} {_figures(abs(m1 / m2))}\,B"
        x = _fraction(rf"{_figures(spacing * m1 / m2)}\,B", below)
        y = _fraction(rf"{_figures(-m1)}\,C", below)
        self._prose.centred(upright(rf"x = {x} \qquad\qquad y = {y}"), 10.5)

    def _set_level(self, form: Form) -> None:
        field, carrier = form.carriers
        words = (
            f"{self._choice([carrier])} The network of {self._symbol(field)} is plotted to the "
            "same modulus."
        )
        lines_from_field = [leaving for leaving in self._forms.all if leaving.carriers[0] == field]
        if len(lines_from_field) == 1:
            words += " Its width is free: take enough that its curves do not rise steeply."
        self._prose.step(form.number, words)
        line = straight(self._forms, carrier, form.functions[1])
        self._set_table([(carrier, "f", line)] if line else [])

    def _set_double(self, form: Form) -> None:
        line = straight(self._forms, form.carriers[0], form.functions[0])
        self._prose.text(f"{self._choice(form.carriers)} Both sides of the line share it.")
        self._set_table([(form.carriers[0], "f", line)] if line else [])

    def _set_fitted(self, form: Form) -> None:
        first, result, second = map(self._symbol, form.carriers)
        self._prose.step(
            form.number,
            f"Fitted scales have no moduli. By hand, draw {first} and {second} down the two sides. "
            f"For one value of {result}, lay several lines that the formula says should read it, "
            "and put its tick where they most nearly meet. When every value has its tick, correct "
            "each outer scale from the other two in the same way, and repeat. The scales of this "
            "chart were fitted by least squares, which makes all those corrections at once.",
        )

    def _first_try(self, form: Form) -> list[tuple[str, str, Straight]]:
        """Rows of a table, in which the first two scales each have the whole height."""
        if form.kind == "determinant":
            return []
        rows = []
        for carrier, letter, function in zip(form.carriers, (F1, F2), form.functions, strict=False):
            scale = next(scale for scale in self._figure.drawing.scales if scale.carrier == carrier)
            values = function(self._forms.equations.shown({scale.variable: scale.values}))
            if form.kind == "concurrent":  # its scales start from zero
                values = np.append(values, 0)
            if np.isfinite(values).all():
                sign = -1 if form.kind == "z" and letter == F2 else 1
                modulus = sign * self._figure.page.scales.height / np.ptp(values)
                rows.append((carrier, letter, Straight(values.min(), values.max(), modulus, 0)))
        return rows

    def _set_perspective(self, form: Form) -> None:
        prose, first_try = self._prose, self._first_try(form)
        if first_try:
            prose.step(form.number, "The classical first try gives two scales the whole height:")
            self._set_table(first_try)
        prose.step(
            0 if first_try else form.number,
            "This chart is drawn in perspective, which opens out what would be crowded and keeps "
            "every straight line straight. It takes the place of the moduli. Start from the "
            "rows of this determinant, where a row (x, y, w) is the point (x/w,\u00a0y/w):",
        )
        self._set_rows(form)
        prose.text(
            "A perspective has eight constants. Choose places on the paper for four points, no "
            "three in line: the ends of the outer scales near the corners are a good first try. "
            "Each place gives two linear equations for the constants. Here they come to",
            keep=25,
        )
        notation, letters = _in_letters("xyw")
        matrix = perspective(self._forms, form)
        x, y, w = (notation.math(weighted_sum(letters, row).rounded(6)) for row in matrix)
        prose.centred(f"X = ${_fraction(x, w)}$ mm", 10.5)
        prose.centred(f"Y = ${_fraction(y, w)}$ mm", 10.5)

    def _set_rows(self, form: Form) -> None:
        """The form as a determinant. Long functions go by their letters in the standard form."""
        notation = self._forms.equations.notation
        if form.kind != "determinant" and sum(map(notation.length, form.functions)) > 45:
            last = ["A", "B", "C"] if form.kind == "linear" else ["f_3"]
            notation, letters = _in_letters(["f_1", "f_2", *last])
            form = replace(form, functions=letters)
        cells = [[notation.markup(entry.rounded(5)) for entry in row] for row in form.rows]
        set_determinant(self._prose, cells)
