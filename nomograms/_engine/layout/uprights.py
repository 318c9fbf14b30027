"""Skeletons built on upright straight lines: sums, Z-charts, curves, fields and networks.

An upright puts the value f of its term at (x, base + modulus·f). Steps that share a term share its
upright, so any of these forms can be chained.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import Domain, is_logarithmic, spread
from nomograms._engine.chart.steps import Linear, Network, Product, Sum
from nomograms._engine.chart.terms import Term, TermLike, log, term, uniform
from nomograms._engine.layout.carriers import Carrier, Locus, stack
from nomograms._engine.layout.skeleton import Matrices, Skeleton, matrices
from nomograms._support.errors import InputError

Chainable: TypeAlias = Sum | Linear | Product | Network

ORDERS = 4  # of the terms of a long sum; 0 keeps them as declared
_NETWORK_GAP = 0.07  # between a network and its line, as a share of the network's width
_SHARED_GAP = 0.2  # the same where the line, with its numbers, stands between two
_CLIP_MARGIN = 0.004
_ALIKE = 2.5


def _upright(x: Any, modulus: Any, base: Any, count: int) -> Array:
    return matrices(count, 0, 0, x, modulus, 0, base, 0, 0, 1)


def _parts(matrix: Array) -> tuple[Array, Array, Array]:
    """An upright's x, modulus and base."""
    return matrix[:, 0, 2], matrix[:, 1, 0], matrix[:, 1, 2]


def _running_total(terms: Sequence[Term]) -> Term:
    names = tuple(dict.fromkeys(name for part in terms for name in part.names))

    def total(*arguments: Array) -> Any:
        values = dict(zip(names, arguments, strict=True))
        return sum(part.factor * part.evaluate(values) for part in terms)

    return Term(names, total, is_pivot=True)


def is_row(spans: Sequence[float]) -> bool:
    """Whether a sum's terms are so many, and so alike, that they are best drawn alike."""
    return len(spans) > 3 and max(spans) <= _ALIKE * min(spans)


def field_clips(domain: Domain, names: Sequence[str], where: TermLike | None = None) -> list[Term]:
    """`where`, and the chart's conditions that concern only the variables `names`."""
    conditions = [term(condition.holds) for condition in domain.chart.conditions]
    clips = [c for c in conditions if set(c.free(domain.chart.fixed)) <= set(names)]
    return clips if where is None else [*clips, term(where)]


class UprightBuilder:
    """Adds steps to a skeleton, with the terms of its sums in one of the `ORDERS`."""

    def __init__(self, domain: Domain, order: int) -> None:
        self.skeleton = Skeleton()
        self._domain = domain
        self._fixed = domain.chart.fixed
        self._order = order
        self._names: dict[Term, str] = {}
        self._placed: set[str] = set()
        self._networks: dict[str, list[int | None]] = {}  # by line, the genes of their widths
        self._waiting_networks: list[tuple[Term, str]] = []

    def add(self, step: Chainable) -> None:
        if isinstance(step, Sum):
            self._add_sum(step)
        elif isinstance(step, Linear):
            self._add_linear(step)
        elif isinstance(step, Product):
            h = term(step.h)
            coefficients = Term(h.names, lambda *v: (1.0, -h.factor * h.function(*v), 0.0))
            self._add_linear(Linear(step.f, step.g, coefficients))
        else:
            self._add_network(step)
        while self._waiting_networks:
            self._add_families(*self._waiting_networks.pop(0))

    def _span(self, part: Term) -> Range:
        free = part.free(self._fixed)
        if len(free) == 1 and not part.is_pivot:
            ends = part.evaluate({**self._fixed, free[0]: np.array(self._domain.ranges[free[0]])})
            low, high = float(ends.min()), float(ends.max())
        else:
            low, high = self._domain.span_of(part)
        if not -np.inf < low < high < np.inf:
            raise InputError(
                f"the scale of {', '.join(free)} is not finite and rising or falling over its "
                "range. Narrow the range."
            )
        return low, high

    def _line_for(self, part: Term) -> str:
        """The name of the upright that carries a term."""
        if part not in self._names:
            free = part.free(self._fixed)
            if len(free) > 2 and not part.is_pivot:
                raise InputError(f"a term has the variables {', '.join(free)}; two is the most.")
            graduated = len(free) == 1 and not part.is_pivot
            taken = {*self.skeleton.carriers, *self._domain.ranges}
            spare = next(f"T{i}" for i in range(1, len(taken) + 2) if f"T{i}" not in taken)
            loci: dict[str, Locus] = {
                free[0] if graduated else spare: lambda v: stack(part.evaluate(v), 0, 1)
            }
            carrier = Carrier("scale" if graduated else "pivot", loci, self._span(part))
            self._names[part] = self.skeleton.add(carrier)
            if len(free) == 2 and not part.is_pivot:
                self._waiting_networks.append((part, self._names[part]))
        return self._names[part]

    def _extent(self, name: str) -> tuple[float, float]:
        """An upright's middle value and the width of its span."""
        low, high = self.skeleton.carriers[name].span or (0, 0)
        return (low + high) / 2, high - low

    def _slot(self, name: str) -> Any:
        """A function from genes to the x of an upright."""
        position = self._domain.chart.positions.get(name)
        if position is not None:
            return lambda genes: np.full(len(genes), position - 0.5)
        index = self.skeleton.gene("slot")
        return lambda genes: genes[:, index]

    def _place_freely(self, name: str) -> None:
        if name in self._placed:
            return
        middle, width = self._extent(name)
        slot = self._slot(name)
        # The first line sets the size and the height of the whole figure.
        free = [self.skeleton.gene("length"), self.skeleton.gene("offset")] if self._placed else []

        def rule(genes: Array, placed: Matrices) -> None:
            length, offset = genes[:, free].T if free else (1.0, 0.0)
            modulus = np.sign(length) * np.abs(length) ** 2 / width
            placed[name] = _upright(slot(genes), modulus, offset - modulus * middle, len(genes))

        self._placed.add(name)
        self.skeleton.rules.append(rule)

    def _add_sum(self, step: Sum) -> None:
        constant, parts = 0.0, []
        for item in step.terms:
            if isinstance(item, int | float):
                constant += item
            elif (part := term(item)).free(self._fixed):
                parts.append(part)
            else:
                constant += part.factor * float(part.evaluate(self._fixed))
        result = term(step.equals)
        if len(parts) == 1:
            self._add_equality(parts[0], result, constant)
            return
        if self._are_alike(parts):
            self._place_in_a_row(parts)
        else:
            parts = self._ordered(parts)
        total = parts[0]
        for count in range(2, len(parts)):
            following = _running_total(parts[:count])
            self._add_triple((total, parts[count - 1], -following), 0.0)
            total = following
        self._add_triple((total, parts[-1], -result), constant)

    def _are_alike(self, parts: list[Term]) -> bool:
        chart = self._domain.chart
        return (
            not (chart.is_promised or chart.positions or chart.directions)
            and all(len(p.names) == 1 and not p.is_pivot and p not in self._names for p in parts)
            and is_row([abs(part.factor) * float(np.ptp(self._span(part))) for part in parts])
        )

    def _place_in_a_row(self, parts: list[Term]) -> None:
        """From left to right and of one length. Each total then lies at its terms' centroid."""
        names = [self._line_for(part) for part in parts]
        gaps = [self.skeleton.gene("warp") for _ in parts[1:]]

        def rule(genes: Array, placed: Matrices) -> None:
            places = np.exp(0.6 * genes[:, gaps]).cumsum(axis=1).T
            for name, part, x in zip(names, parts, [0.0, *(places / places[-1])], strict=True):
                middle, width = self._extent(name)
                modulus = np.sign(part.factor) / width
                placed[name] = _upright(x - 0.5, modulus, -modulus * middle, len(genes))

        self._placed.update(names)
        self.skeleton.rules.append(rule)

    def _ordered(self, parts: list[Term]) -> list[Term]:
        if not self._order or len(parts) < 3:
            return parts
        if len(parts) == 3:  # three turns give the three ways to pair them
            return parts[self._order :] + parts[: self._order]
        # A pivot of short span has a large modulus, so that a slip on it costs little.
        values = [part.factor * part.evaluate(self._domain.samples) for part in parts]
        pairs = sorted(
            combinations(range(len(parts)), 2), key=lambda p: np.ptp(values[p[0]] + values[p[1]])
        )
        order = list(pairs[self._order - 1])
        while rest := [index for index in range(len(parts)) if index not in order]:
            total = sum(values[index] for index in order)
            order.append(rest[np.argmin([np.ptp(total + values[index]) for index in rest])])
        return [parts[index] for index in order]

    def _add_equality(self, part: Term, result: Term, constant: float) -> None:
        if part in self._names or len(result.free(self._fixed)) > len(part.free(self._fixed)):
            part, result, constant = result, part, -constant
        name = self._line_for(result)
        self._place_freely(name)
        moved = Term(
            part.names, lambda *v: (part.factor * part.function(*v) + constant) / result.factor
        )
        free = part.free(self._fixed)
        if len(free) == 2 or part.across:
            self._add_families(replace(moved, across=part.across), name)
        else:
            carrier = self.skeleton.carriers[name]
            carrier.loci[free[0]] = lambda v: stack(moved.evaluate(v), 0, 1)
            if carrier.span and not self._domain.chart.is_promised:
                # Where a range cuts one side short, the other must still fit the page.
                ends = (*carrier.span, *self._span(moved))
                carrier.span = min(ends), max(ends)

    def _add_triple(self, parts: tuple[Term, Term, Term], constant: float) -> None:
        """Σ factor·f + constant = 0.

        With weights w = factor/modulus, the three points are in line when Σw = 0, Σw·x = 0 and
        Σw·base = constant.
        """
        names = [self._line_for(part) for part in parts]
        self.skeleton.alignments.append((names[0], names[1], names[2]))
        if not self._placed & set(names):
            self._place_freely(names[0])
        order = sorted(range(3), key=lambda index: names[index] not in self._placed)
        first, second, third = (names[index] for index in order)
        factors = [parts[index].factor for index in order]
        if third in self._placed:
            raise InputError("the steps close a loop. Give one term its own scale with .again().")
        second_is_free = second not in self._placed
        if second_is_free:
            slots = self._slot(second), self._slot(third)
            offset = self.skeleton.gene("offset")
        middle = self._extent(second)[0]

        def rule(genes: Array, placed: Matrices) -> None:
            x1, modulus1, base1 = _parts(placed[first])
            w1 = factors[0] / modulus1
            if second_is_free:
                x2, x3 = slots[0](genes), slots[1](genes)
                modulus2 = factors[1] / w1 * (x2 - x3) / (x3 - x1)
                base2 = genes[:, offset] - modulus2 * middle
                placed[second] = _upright(x2, modulus2, base2, len(genes))
            x2, modulus2, base2 = _parts(placed[second])
            w2 = factors[1] / modulus2
            w3 = -w1 - w2
            base3 = (constant - w1 * base1 - w2 * base2) / w3
            placed[third] = _upright(-(w1 * x1 + w2 * x2) / w3, factors[2] / w3, base3, len(genes))

        self._placed.update(names)
        self.skeleton.rules.append(rule)

    def _add_linear(self, step: Linear) -> None:
        f, g, coefficients = term(step.f), term(step.g), term(step.coefficients)
        left, right = self._line_for(f), self._line_for(g)
        self._place_freely(left)
        self._place_freely(right)
        free = coefficients.free(self._fixed)

        def locus(values: Values) -> Array:
            a, b, c = coefficients.evaluate(values)
            return stack(a * f.factor, b * g.factor, c)

        if len(free) == 1:
            carrier = Carrier("scale", {free[0]: locus})
        else:
            clips = field_clips(self._domain, free, step.where)
            in_reach = self._between(left, right) if step.trim else None
            carrier = Carrier("field", dict.fromkeys(free, locus), clips=clips, in_reach=in_reach)
        name = self.skeleton.add(carrier)
        self.skeleton.alignments.append((left, name, right))

        def rule(genes: Array, placed: Matrices) -> None:
            (x1, m1, y1), (x2, m2, y2) = _parts(placed[left]), _parts(placed[right])
            placed[name] = matrices(
                len(genes), x1 / m1, x2 / m2, 0, y1 / m1, y2 / m2, -1, 1 / m1, 1 / m2, 0
            )

        self.skeleton.rules.append(rule)

    def _between(self, left: str, right: str) -> Callable[[Array], Array]:
        """Whether some line between two uprights passes through a point."""
        (f, f_width), (g, g_width) = self._extent(left), self._extent(right)

        def in_reach(coordinates: Array) -> Any:
            a, b, c = coordinates
            reach = (0.5 + _CLIP_MARGIN) * (abs(a) * f_width + abs(b) * g_width)
            return abs(a * f + b * g + c) <= reach

        return in_reach

    def _add_network(self, step: Network) -> None:
        x, across, y, up = term(step.x), term(step.across), term(step.y), term(step.up)
        line = self._line_for(up)
        self._place_freely(line)
        network = self._add_families(y, line, x, self._span(across), step.where)
        low, high = self._span(across)
        (variable,) = across.free(self._fixed)
        loci: dict[str, Locus] = {
            variable: lambda v: stack((across.evaluate(v) - low) / (high - low), 0, 1)
        }
        axis = self.skeleton.add(Carrier("scale", loci))
        self.skeleton.alignments.append((network, "(up)", axis))
        middle, width = self._extent(line)

        def rule(genes: Array, placed: Matrices) -> None:
            _, modulus, base = _parts(placed[line])
            placed[axis] = placed[network].copy()
            placed[axis][:, 1, 2] = base + modulus * (middle - 0.55 * width)

        self.skeleton.rules.append(rule)

    def _across(self, height: Term) -> Term:
        """How a network's first variable runs across: by ratio, unless its curves then rear up."""
        first, second = height.free(self._fixed)
        span, shares = self._domain.ranges[first], np.linspace(0, 1, 17)
        if not is_logarithmic(span):
            return uniform(first)
        curves = spread(self._domain.ranges[second], shares[::4, None])
        by_ratio, evenly = (
            np.nan_to_num(
                np.abs(np.diff(height.evaluate({**self._fixed, first: values, second: curves})))
            ).max()
            for values in (spread(span, shares), np.linspace(*span, len(shares)))
        )
        return uniform(first) if evenly < 0.72 * by_ratio else log(first)

    def _add_families(
        self,
        height: Term,
        line: str,
        across: Term | None = None,
        across_span: Range | None = None,
        where: TermLike | None = None,
    ) -> str:
        """A field whose points are carried horizontally to the upright `line`."""
        free = height.free(self._fixed)
        middle, width = self._extent(line)
        span = self._domain.ranges[free[0]]
        x = across or height.across or self._across(height)
        low, high = across_span or x.evaluate({free[0]: spread(span, np.array([0.0, 1.0]))})

        def locus(values: Values) -> Array:
            return stack((x.evaluate(values) - low) / (high - low), height.evaluate(values), 1)

        def in_reach(coordinates: Array) -> Any:
            level = abs(coordinates[1] - middle) <= (0.5 + _CLIP_MARGIN) * width
            return level & (abs(coordinates[0] - 0.5) <= 0.5 + _CLIP_MARGIN) if across else level

        clips = field_clips(self._domain, free, where)
        loci: dict[str, Locus] = dict.fromkeys(free, locus)
        name = self.skeleton.add(
            Carrier("field", loci, clips=clips, in_reach=in_reach)
            if len(free) == 2
            else Carrier("scale", loci)
        )
        self.skeleton.alignments.append((name, "(across)", line))
        alone = len(self.skeleton.alignments) == len(self._domain.chart.steps) == 1
        fellows = self._networks.setdefault(line, [])
        # A second network on a line faces the first, so that the two cannot overlap.
        side = -1 if fellows else 1
        index = fellows[0] if fellows else None if alone else self.skeleton.gene("length")
        fellows.append(index)

        def rule(genes: Array, placed: Matrices) -> None:
            line_x, modulus, base = _parts(placed[line])
            size = 1.0 if index is None else side * genes[:, index] / 2
            gap = _NETWORK_GAP if len(fellows) == 1 else _SHARED_GAP
            left = line_x + np.where(size > 0, gap * size, (1 + gap) * size)
            placed[name] = matrices(len(genes), np.abs(size), 0, left, 0, modulus, base, 0, 0, 1)

        self.skeleton.rules.append(rule)
        return name
