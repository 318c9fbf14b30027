"""From the formula to its standard forms."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from nomograms._books.explain.algebra import Expression, total
from nomograms._books.explain.diagram import set_determinant
from nomograms._books.explain.forms import Form, Forms, product_form
from nomograms._books.explain.proofs import F1, F2, F3, STANDARD, upright
from nomograms._engine.arrays import Values
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import line

_GAP = r" $\qquad$ "
_OPENINGS = {
    "z": "Gather each quantity into a factor of its own, with one alone on the left. Any power of "
    "both sides would do, and changes only where the divisions crowd:",
    "linear": "The equation is of the first degree in a function of {0} and a function of {1}. "
    "Collect the multiples of those two, which leaves {2} in the coefficients:",
    "concurrent": "Gather each quantity into a reciprocal of its own:",
    "determinant": "Write the equation as a determinant that is zero, with {0} alone in the first "
    "row, {1} in the second and {2} in the third. Multiplied out, it gives the formula again.",
    "level": "The two quantities {0} stay together, in one function that a network of curves "
    "will give:",
    "double": "Two quantities that determine each other need no ruler, and share one line:",
}


class Rearrangement:
    def __init__(self, prose: Prose, forms: Forms, example: Values) -> None:
        self._prose, self._forms, self._example = prose, forms, example
        self._notation = forms.equations.notation

    def set_all(self) -> None:
        chains = _chains(self._forms.all)
        chained = [form for chain in chains for form in chain]
        for form in self._forms.all:
            for chain in chains:
                if form is chain[0]:
                    self._set_chain(chain, is_first=chain is chains[0])
            if form not in chained:
                self._set_form(form)
        names = [f"${atom.name}$" for atom in self._forms.unwritten.values()]
        if names and self._forms.all[0].kind != "fitted":
            self._prose.text(
                f"There is no short formula for {listed(names)}. That does no harm: a scale needs "
                "only the values of its function, which are worked out tick by tick."
            )

    def _markup(self, function: Expression) -> str:
        return self._notation.markup(function.rounded(5))

    def _equation(self, sides: Sequence[Expression]) -> str:
        return " = ".join(map(self._markup, sides))

    def _show(self, words: str, equation: str, number: int = 0) -> None:
        self._prose.reserve(24 * self._prose.zoom)
        if number:
            self._prose.step(number, words)
        else:
            self._prose.text(words)
        self._prose.centred(equation, 11)

    def _set_sum(self, left: Sequence[Expression], right: Expression, number: int) -> None:
        """The product, where there is one, and then the sum."""
        terms = (
            f"{self._notation.joined([part.rounded(5) for part in left])} = {self._markup(right)}"
        )
        if product := product_form(total(left), right):
            words = "Gather each quantity into a factor of its own:"
            self._show(words, self._equation(product), number)
            self._show(f"{self._check(product)} Logarithms turn the product into a sum:", terms)
        else:
            how = ", by logarithms where they multiply" if "{log}" in terms else ""
            self._show(f"Gather each quantity into a term of its own{how}:", terms, number)
            self._prose.text(self._check((total(left), right)))

    def _check(self, sides: Sequence[Expression]) -> str:
        with suppress(KeyError):  # the example need not reach every variable
            value = float(sides[0](self._example))
            return f"In the example each side is {number_text(round(value, 12), 4)}."
        return ""

    def _set_chain(self, chain: Sequence[Form], is_first: bool) -> None:
        pivots = {form.carriers[2]: form for form in chain[:-1]}

        def spelt(form: Form) -> Iterator[Expression]:
            for carrier, part in zip(form.carriers[:2], form.functions, strict=False):
                if carrier in pivots:
                    yield from (own * part.leading for own in spelt(pivots[carrier]))
                else:
                    yield part

        self._set_sum(list(spelt(chain[-1])), chain[-1].functions[2], 0)
        self._prose.text(
            f"One line of the ruler adds two terms, in the standard form {STANDARD['sum']}. So "
            "give each partial sum a name. It gets a line without graduations, a pivot, as nobody "
            "needs its value:"
            if is_first
            else "Split this sum over pivots too:",
            keep=7 * len(chain),
        )
        for form in chain:
            left = [part.rounded(5) for part in form.functions[:2]]
            equation = f"{self._notation.joined(left)} = {self._markup(form.functions[2])}"
            self._prose.step(form.number, equation, 11)
        self._prose.space(2)

    def _set_form(self, form: Form) -> None:
        prose, functions = self._prose, [part.rounded(5) for part in form.functions]
        symbols = list(map(self._forms.equations.symbol, form.carriers))
        opening = _OPENINGS.get(form.kind, "").format(*symbols)
        for carrier, symbol in zip(form.carriers, symbols, strict=True):
            if self._forms.equations.figure.drawing.roles[carrier].kind != "pivot":
                continue
            if not any(
                carrier in own.carriers for own in self._forms.all if 0 < own.number < form.number
            ):
                prose.text(
                    f"One line cannot solve the whole formula, so a part of it is named {symbol} "
                    "and found first. It gets a pivot: a line without graduations.",
                    keep=24,
                )
        if form.kind == "fitted":
            prose.step(
                form.number,
                "This chart rests on no exact standard form, and its scales have no short "
                "equations. They are fitted to the formula instead: their points make this "
                f"determinant nearly zero for all {listed(symbols)} that satisfy it.",
            )
            rows = [
                [*(f"{upright(f'{axis}_{row}')}({symbol})" for axis in "xy"), "1"]
                for row, symbol in enumerate(symbols, 1)
            ]
            set_determinant(prose, rows)
            return
        if form.kind == "determinant":
            prose.step(form.number, opening)
            set_determinant(prose, [list(map(self._markup, row)) for row in form.rows])
            return
        if form.kind == "sum":
            self._set_sum(form.functions[:2], form.functions[2], form.number)
        else:
            self._show(opening, self._arranged(form), form.number)
        if form.kind in ("level", "double"):
            return
        letters = [F1, F2, "A", "B", "C"] if form.kind == "linear" else [F1, F2, F3]
        check = self._check(form.sides) if form.kind in ("z", "concurrent") else ""
        prose.text(
            f"{check} This is the standard form {STANDARD[form.kind]}, with".strip(), keep=12
        )
        entries = [f"{n} = {self._markup(f)}" for n, f in zip(letters, functions, strict=True)]
        groups = [entries[:2], entries[2:]] if form.kind == "linear" else [entries]
        for group in groups:
            is_short = line(_GAP.join(group), 10.5 * prose.zoom).box.width < prose.box.width
            for row in [_GAP.join(group)] if is_short else group:
                prose.centred(row, 10.5)
        prose.space(1)

    def _arranged(self, form: Form) -> str:
        f, notation = [part.rounded(5) for part in form.functions], self._notation
        if form.kind == "z":
            return f"{notation.markup(f[0])} = {notation.times(f[1], f[2])}"
        if form.kind == "linear":
            return f"{notation.joined([(f[2], f[0]), (f[3], f[1]), f[4]])} = 0"
        return self._equation(form.sides)


def _chains(forms: Sequence[Form]) -> list[list[Form]]:
    """The sums that hand their results to one another over pivots."""
    sums = [form for form in forms if form.kind == "sum"]

    def leading_to(form: Form) -> list[Form]:
        feeders = [
            other
            for other in sums
            if other.carriers[2] in form.carriers[:2] and not other.functions[2].variables
        ]
        return [*(own for other in feeders for own in leading_to(other)), form]

    chains = [sorted(leading_to(form), key=lambda own: own.number) for form in sums]
    inner = [form for chain in chains for form in chain[:-1]]
    return [chain for chain in chains if len(chain) > 1 and chain[-1] not in inner]
