"""The choice of moduli and spacing, from the ranges and the paper."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms._books.explain.algebra import Expression, total, variable
from nomograms._books.explain.diagram import set_determinant
from nomograms._books.explain.forms import Form, Forms
from nomograms._books.explain.notation import Notation, mm
from nomograms._books.explain.proofs import F1, F2, M1, M2, M3, upright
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


def straight(forms: Forms, carrier: str, function: Expression) -> Straight | None:
    """None if the line is in perspective."""
    drawing = forms.equations.figure.drawing
    lines = {own.carrier: own.line for own in drawing.pivots}
    lines |= {own.carrier: own.line for own in drawing.scales[::-1]}
    ends, points = lines[carrier][[0, -1]], forms.points(carrier, forms.samples)
    way = 1j if np.ptp(ends.imag) > np.ptp(ends.real) else 1
    values, along = function(forms.samples), dot(way, points)
    modulus, zero = np.polyfit(values, along, 1)
    across = dot(1j / way, points)
    if max(np.abs(modulus * values + zero - along).max(), np.ptp(across)) > 0.03:
        return None
    low, high = sorted((dot(way, ends) - zero) / modulus)
    return Straight(*map(float, (low, high, modulus, across[0])))


def perspective(forms: Forms, form: Form) -> Array:
    """The matrix that takes a form's rows to the page."""
    equations = []
    for carrier, row in zip(form.carriers, form.rows, strict=True):
        points = forms.points(carrier, forms.samples) / 100
        own = np.array([part(forms.samples) + 0 * points.real for part in row]).T
        own /= np.linalg.norm(own, axis=1, keepdims=True)
        equations.append(np.hstack([own, 0 * own, -points.real[:, None] * own]))
        equations.append(np.hstack([0 * own, own, -points.imag[:, None] * own]))
    table = np.vstack(equations)
    sizes = np.linalg.norm(table, axis=0)
    matrix = (np.linalg.svd(table / sizes, full_matrices=False)[2][-1] / sizes).reshape(3, 3)
    matrix *= np.abs(matrix * sizes.reshape(3, 3)) > 1e-7
    divisor = matrix[2, 2] or max(matrix[2], key=abs)
    return np.asarray(matrix * [[100], [100], [1]] / divisor)


def _figures(value: float, size: float = 0.0) -> str:
    """To five figures. Far below `size` it is rounding error, and zero."""
    return number_text(value * (abs(value) > 1e-5 * size), 5)


def _factor(value: float) -> str:
    return f"({_figures(value)})" if value < 0 else _figures(value)


class Moduli:
    def __init__(self, prose: Prose, forms: Forms) -> None:
        self._prose, self._forms, self._symbol = prose, forms, forms.equations.symbol
        self._figure = forms.equations.figure
        self._settled: set[str] = set()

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
            elif form.kind in ("sum", "z", "linear") and all(self._lines(form)):
                self._set_uprights(form)
            else:
                self._set_perspective(form)
            self._settled.update(form.carriers)
            self._prose.space(1.5)

    def _lines(self, form: Form) -> list[Straight | None]:
        pairs = list(zip(form.carriers, form.functions, strict=False))
        return [straight(self._forms, *pair) for pair in pairs[: 3 if form.kind == "sum" else 2]]

    def _set_table(self, rows: Sequence[tuple[str, str, Straight]]) -> None:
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

    def _set_uprights(self, form: Form) -> None:
        prose, lines = self._prose, [line for line in self._lines(form) if line]
        names = list(map(self._symbol, form.carriers))
        m1, m2, spacing = lines[0].modulus, lines[1].modulus, abs(lines[1].place - lines[0].place)
        prose.step(form.number, self._choice(form.carriers[:2]))
        self._set_table(list(zip(form.carriers[:2], (F1, F2), lines, strict=False)))
        apart = f"The two stand D = {mm(spacing)}\u00a0mm apart."
        if form.kind == "sum":
            both = f"{_figures(m1)} + {_factor(m2)}"
            place = spacing * m1 / (m1 + m2)
            prose.text(f"{apart} The rules leave no choice for {names[2]}:", keep=22)
            for letter, above, result in (
                ("a", rf"{mm(spacing)} \times {_factor(m1)}", mm(place)),
                (M3, rf"{_figures(m1)} \times {_factor(m2)}", _figures(m1 * m2 / (m1 + m2))),
            ):
                fraction = rf"$\dfrac{{{above}}}{{{both}}}$".replace("−", "-")
                prose.centred(f"{letter} = {fraction} = {result} mm", 10.5)
            span = lines[2].high - lines[2].low
            prose.text(
                f"So it stands {mm(abs(place))}\u00a0mm from {names[0]}, "
                f"{'towards' if place > 0 else 'on the side away from'} {names[1]}. Its function "
                f"spans {_figures(span)}, so it is {abs(span * lines[2].modulus):.1f}\u00a0mm long."
            )
        elif form.kind == "z":
            ratio = -m2 / m1
            prose.text(
                f"{apart} With r = −{M2}/{M1} = {_figures(ratio)}, each value of {names[2]} lies "
                f"on the diagonal, at this distance across from the scale of {names[0]}:",
                keep=12,
            )
            prose.centred(
                upright(rf"x = {mm(spacing)}\,\dfrac{{f_3}}{{f_3 + {_factor(ratio)}}}").replace(
                    "−", "-"
                ),
                10.5,
            )
        else:
            prose.text(
                f"{apart} Each point of {names[2]} follows, with x from the scale of {names[0]}, "
                f"and y from the line that joins {F1} = 0 to {F2} = 0:",
                keep=12,
            )
            below = f"A {'+' if m1 / m2 > 0 else '-'} {_figures(abs(m1 / m2))}" + r"\,B"
            x, y = (
                rf"\dfrac{{{_figures(factor)}\,{letter}}}{{{below}}}".replace("−", "-")
                for factor, letter in ((spacing * m1 / m2, "B"), (-m1, "C"))
            )
            prose.centred(upright(rf"x = {x} \qquad\qquad y = {y}"), 10.5)

    def _set_level(self, form: Form) -> None:
        field, carrier = form.carriers
        line = straight(self._forms, carrier, form.functions[1])
        self._prose.step(
            form.number,
            f"{self._choice([carrier])} The network of {self._symbol(field)} is plotted to the "
            "same modulus."
            + (
                ""
                if sum(own.carriers[0] == field for own in self._forms.all) > 1
                else " Its width is free: take enough that its curves do not rise steeply."
            ),
        )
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

    def _first_try(self, form: Form) -> Iterator[tuple[str, str, Straight]]:
        if form.kind == "determinant":
            return
        for carrier, letter, function in zip(form.carriers, (F1, F2), form.functions, strict=False):
            scale = next(own for own in self._figure.drawing.scales if own.carrier == carrier)
            values = function(self._forms.equations.shown({scale.variable: scale.values}))
            if form.kind == "concurrent":  # its scales start from zero
                values = np.append(values, 0)
            if np.isfinite(values).all():
                height = self._figure.page.scales.height
                sign = -1 if form.kind == "z" and letter == F2 else 1
                modulus = sign * height / np.ptp(values)
                yield carrier, letter, Straight(values.min(), values.max(), modulus, 0)

    def _set_perspective(self, form: Form) -> None:
        prose, matrix = self._prose, perspective(self._forms, form)
        first_try = list(self._first_try(form))
        if first_try:
            prose.step(form.number, "The classical first try gives two scales the whole height:")
            self._set_table(first_try)
        prose.step(
            0 if first_try else form.number,
            "This chart is drawn in perspective, which opens out what would be crowded and keeps "
            "every straight line straight. It takes the place of the moduli. Start from the "
            "rows of this determinant, where a row (x, y, w) is the point (x/w,\u00a0y/w):",
        )
        notation = self._forms.equations.notation
        if form.kind != "determinant" and sum(map(notation.length, form.functions)) > 45:
            letters = ["f_1", "f_2", *("ABC" if form.kind == "linear" else ["f_3"])]
            notation = Notation({letter: upright(letter) for letter in letters})
            form = replace(form, functions=list(map(variable, letters)))
        set_determinant(prose, [[notation.markup(f.rounded(5)) for f in row] for row in form.rows])
        prose.text(
            "A perspective has eight constants. Choose places on the paper for four points, no "
            "three in line: the ends of the outer scales near the corners are a good first try. "
            "Each place gives two linear equations for the constants. Here they come to",
            keep=25,
        )
        notation = Notation({letter: upright(letter) for letter in "xyw"})
        x, y, w = (
            notation.math(
                total(variable(n) * c for n, c in zip("xyw", row, strict=True)).rounded(6)
            )
            for row in matrix
        )
        for name, above in (("X", x), ("Y", y)):
            prose.centred(rf"{name} = $\dfrac{{{above}}}{{{w}}}$ mm", 10.5)
