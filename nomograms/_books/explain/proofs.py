"""Why each line of the example reads what it does."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from nomograms._books.explain.algebra import Expression
from nomograms._books.explain.diagram import Proof, carrier_symbol, draw_diagram, lines_of, meeting
from nomograms._books.explain.equations import Equations
from nomograms._engine.arrays import Array, cross
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.steps import Concurrent
from nomograms._engine.figure import Figure
from nomograms._engine.layout.carriers import project
from nomograms._engine.layout.plan import GUIDES
from nomograms._engine.reading.working import Working
from nomograms._sheet.ink import Stroke, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import line

_SUBSTITUTED = "With the equations of the three in place of their coordinates, this comes to"


def mm(length: float) -> str:
    return f"{round(length, 2) + 0:.2f}".replace("-", "−")


def _of(letter: str, point: str) -> str:
    return rf"\mathrm{{{letter}_{point}}}"


class Proofs:
    def __init__(
        self, prose: Prose, figure: Figure, equations: Equations, working: Working
    ) -> None:
        self._prose, self._figure, self._equations = prose, figure, equations
        self._working = working
        self._along = "XY"[equations.along]
        self._proved: set[Proof] = set()
        # From the exact values, so that the arithmetic below comes out.
        values = {**figure.chart.fixed, **working.given, **working.exact}
        self._points = dict(working.points)
        for name, carrier in figure.layout.skeleton.carriers.items():
            with suppress(KeyError):  # the example need not reach every variable
                matrix = figure.layout.matrices[name]
                self._points[name] = complex(project(matrix, carrier.locus(values)))

    def set_all(self) -> None:
        number = 0
        for move in self._working.moves:
            if not move.lines:
                self._set_double(move.target)
            for ends in move.lines:
                number += 1
                if set(ends) & set(GUIDES):
                    self._set_projection(number, ends, move.target)
                else:
                    self._set_line(number, ends, move.target)
            if (
                move.lines
                and len(move.finds) > 1
                and self._figure.drawing.roles[move.target].kind == "scale"
            ):
                self._set_double(move.target)

    def _symbol(self, carrier: str) -> str:
        return carrier_symbol(self._figure, carrier)

    def _show(self, words: str, sides: tuple[Expression, Expression]) -> None:
        self._prose.text(words, keep=12)
        left, right = map(self._equations.notation.markup, sides)
        self._prose.centred(f"{left} = {right}", 10.5)

    def _set_double(self, carrier: str) -> None:
        first, second = (p for p in self._equations.placements if p.carrier == carrier)
        symbols = [self._equations.variables[p.variables[0]].symbol for p in (first, second)]
        self._prose.reserve(25 * self._prose.zoom)
        self._prose.text(f"The double scale of {listed(symbols)}", style="italic")
        inverse = self._equations.inverses.get(second.variables[0])
        if inverse:
            self._prose.text(f"Each value of {symbols[1]} is ticked at the place of", keep=8)
            markup = self._equations.notation.markup(inverse.rounded(5))
            self._prose.centred(f"{symbols[0]} = {markup}", 10.5)
        else:
            self._show(
                "Values that stand opposite each other have the same place, so",
                self._equations.equality(first, second),
            )

    def _set_projection(self, number: int, ends: tuple[str, str], target: str) -> None:
        start, guide = sorted(ends, key=lambda name: name in GUIDES)
        is_level = bool(self._figure.reader.guide(guide).real)
        point = self._points[target]
        self._prose.reserve(30 * self._prose.zoom)
        way = "across" if is_level else "vertically"
        self._prose.step(number, f"From {self._symbol(start)} {way} to {self._symbol(target)}")
        kept = f"Y, which is {mm(point.imag)}" if is_level else f"X, which is {mm(point.real)}"
        self._show(
            f"Going {way} keeps {kept} in the example. So",
            self._equations.relation([*ends, target], target),
        )

    def _set_line(self, number: int, ends: tuple[str, str], target: str) -> None:
        prose = self._prose
        turn = 1j if self._figure.chart.horizontal else 1
        carriers = sorted([*ends, target], key=lambda name: (self._points[name] / turn).real)
        proof = self._proof(carriers)
        prose.reserve(85 * prose.zoom)
        symbols = [self._symbol(name) for name in carriers]
        prose.step(
            number, f"The line meets {symbols[0]} at P, {symbols[1]} at Q and {symbols[2]} at R"
        )
        draw_diagram(prose, self._figure, carriers, proof)
        {"parallel": self._set_parallel, "z": self._set_z, "determinant": self._set_determinant}[
            proof
        ](carriers, target)
        self._proved.add(proof)
        prose.space(3)

    def _proof(self, carriers: Sequence[str]) -> Proof:
        lines = [lines_of(self._figure, name) for name in carriers]
        if any(len(own) > 1 or len(own[0]) > 2 for own in lines):
            return "determinant"
        ways = [np.diff(own[0])[0] / abs(np.diff(own[0])[0]) for own in lines]
        upright = 1j if self._equations.along else 1
        is_upright = [abs(cross(way, upright)) < 1e-7 for way in ways]
        affine = [p.is_affine for p in self._equations.placements if p.carrier in carriers]
        if all(is_upright) and all(affine):
            return "parallel"
        if is_upright == [True, False, True]:
            corners = [meeting(lines[index][0], lines[1][0]) for index in (0, 2)]
            # Far off the sheet, the corners of the Z cannot be drawn or measured.
            if abs(corners[0] - corners[1]) < 1.5 * max(self._figure.page.paper):
                return "z"
        return "determinant"

    def _coordinates(self, carriers: Sequence[str]) -> tuple[Array, Array]:
        """Across the uprights, and along them."""
        points = np.array([self._points[name] for name in carriers])
        return (points.real, points.imag) if self._equations.along else (points.imag, points.real)

    def _set_parallel(self, carriers: Sequence[str], target: str) -> None:
        prose, equations = self._prose, self._equations
        across, along = self._coordinates(carriers)
        a, b = np.diff(across)
        p, q, r = (_of(self._along, point) for point in "PQR")
        spacing = f"The spacings are a\u00a0=\u00a0{mm(a)} and b\u00a0=\u00a0{mm(b)}\u00a0mm."
        again = "As before, the" if "parallel" in self._proved else "The"
        prose.text(f"{spacing} {again} two shaded triangles are similar, so", keep=13)
        prose.centred(
            rf"$\dfrac{{{q} - {p}}}{{\mathrm{{a}}}} = \dfrac{{{r} - {q}}}{{\mathrm{{b}}}}\qquad$"
            rf"or$\qquad {q} = {b / (a + b):.5f}\,{p} + {a / (a + b):.5f}\,{r}$"
        )
        self._show(
            f"In the example ${p}$ = {mm(along[0])} and ${r}$ = {mm(along[2])}, which gives "
            f"${q}$ = {mm((b * along[0] + a * along[2]) / (a + b))}. " + _SUBSTITUTED,
            equations.relation(carriers, target),
        )

        positions = [equations.position(name) for name in carriers]
        ratios = np.array([(a + b) / b, 1, (a + b) / a])
        first = next(index for index, name in enumerate(carriers) if name != target)
        moduli = ratios * positions[first].leading / ratios[first]
        terms = [
            equations.notation.markup((position.varying / modulus).rounded(5))
            for position, modulus in zip(positions, moduli, strict=True)
        ]
        mp, mq, mr = (_of("m", point) for point in "PQR")
        prose.text(
            f"The line adds two terms. At P it is {terms[0]}, with the modulus "
            f"${mp}$\u00a0=\u00a0{mm(moduli[0])}\u00a0mm; at R it is {terms[2]}, with "
            f"${mr}$\u00a0=\u00a0{mm(moduli[2])}\u00a0mm. Those two moduli fix the place and the "
            "modulus of their sum, at Q:",
            keep=13,
        )
        prose.centred(
            rf"$\dfrac{{\mathrm{{a}}}}{{\mathrm{{b}}}} = \dfrac{{{mp}}}{{{mr}}}$ = "
            f"{number_text(a / b, 4, zeros=True)} "
            rf"$\qquad {mq} = \dfrac{{{mp}\,{mr}}}{{{mp} + {mr}}}$ = {mm(moduli[1])} mm"
        )

    def _set_z(self, carriers: Sequence[str], target: str) -> None:
        prose = self._prose
        lines = [lines_of(self._figure, name)[0] for name in carriers]
        u, v = (meeting(lines[index], lines[1]) for index in (0, 2))
        p, q, r = (self._points[name] for name in carriers)
        spacing = np.ptp(self._coordinates(carriers)[0])
        prose.text(
            f"The outer scales are parallel and {mm(spacing)}\u00a0mm "
            f"apart. The diagonal meets them at U\u00a0({mm(u.real)}, {mm(u.imag)}) and "
            f"V\u00a0({mm(v.real)}, {mm(v.imag)}). The two shaded triangles are similar, so",
            keep=13,
        )
        prose.centred(r"$\dfrac{\mathrm{UP}}{\mathrm{VR}} = \dfrac{\mathrm{UQ}}{\mathrm{VQ}}$")
        self._show(
            f"In the example that is {mm(abs(u - p))}/{mm(abs(v - r))} = "
            f"{mm(abs(u - q))}/{mm(abs(v - q))}. The ratio on the right depends on "
            f"{self._symbol(carriers[1])} alone, so the chart divides. {_SUBSTITUTED}",
            self._equations.relation(carriers, target),
        )

    def _set_determinant(self, carriers: Sequence[str], target: str) -> None:
        prose = self._prose
        points = [self._points[name] for name in carriers]
        prose.text(
            "Three points are in line when their triangle has no area. Twice that area is the "
            "determinant of their coordinates. In general, and in the example:",
            keep=20,
        )
        general = [[f"${_of('X', name)}$", f"${_of('Y', name)}$", "1"] for name in "PQR"]
        numbers = [[mm(point.real), mm(point.imag), "1"] for point in points]
        area = abs(cross(points[1] - points[0], points[2] - points[0]))
        miss = area / abs(points[2] - points[0])
        _set_determinants(prose, [(general, "= 0"), (numbers, "≈ 0")])
        own = [p for p in self._equations.placements if p.carrier in carriers]
        prose.text(
            f"There Q lies {mm(miss)}\u00a0mm from the line PR. Each row depends on its own "
            "scale or field alone, which is what lets the three be drawn apart."
        )
        if all(None in placement.names.values() for placement in own):
            return
        self._show(_SUBSTITUTED, self._equations.relation(carriers, target))
        if isinstance(self._figure.chart.steps[0], Concurrent):
            prose.text(
                "The three scales run from one point. Divided by the product of their three "
                "functions, this is a sum of reciprocals."
            )


def _set_determinants(prose: Prose, parts: Sequence[tuple[list[list[str]], str]]) -> None:
    """Side by side, each with the words that follow it."""
    zoom, pitch = prose.zoom, 5 * prose.zoom
    area = prose.block(3 * pitch + 4 * zoom)
    top = area.top - zoom
    for index, (rows, after) in enumerate(parts):
        cells = [[line(cell, 10 * zoom) for cell in row] for row in rows]
        widths = [
            max(c.box.right for c in column) + 3 * zoom for column in zip(*cells, strict=True)
        ]
        centre = area.centre.real + (index - (len(parts) - 1) / 2) * 54 * zoom
        edges = centre - 4 * zoom - sum(widths) / 2 + np.cumsum([0, *widths])
        for level, row in enumerate(cells):
            prose.ink.labels += [
                cell.moved(
                    complex(edge - 1.5 * zoom - cell.box.right, top - (level + 0.72) * pitch)
                )
                for cell, edge in zip(row, edges[1:], strict=True)
            ]
        bars = [segment(complex(x, top), complex(x, top - 3 * pitch)) for x in edges[[0, -1]]]
        prose.ink.shapes.append(Stroke(bars, 0.2 * zoom))
        at = complex(edges[-1] + 2 * zoom, top - 1.72 * pitch)
        prose.ink.labels.append(line(after, 10 * zoom).moved(at))
