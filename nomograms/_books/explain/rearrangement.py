"""The section that leads from the formula to its standard forms."""

from collections.abc import Sequence

from nomograms._books.explain.algebra import Formula, antilogarithm, total
from nomograms._books.explain.diagram import set_determinant
from nomograms._books.explain.forms import Forms
from nomograms._books.explain.notation import upright
from nomograms._books.explain.proofs import F1, F2, F3, STANDARD
from nomograms._books.explain.standard_forms import Form, Functions
from nomograms._engine.arrays import Values
from nomograms._engine.chart.markup import listed
from nomograms._engine.chart.numerals import number_text
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import line

_GAP = r" $\qquad$ "
# The numbers in braces are the form's carriers.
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
    "double": "Two quantities that determine each other share one line, or stand level:",
}


class Rearrangement:
    def __init__(self, prose: Prose, forms: Forms, example: Values) -> None:
        self._prose, self._forms, self._example = prose, forms, example
        self._notation, self._symbol = forms.equations.notation, forms.equations.symbol

    def set_all(self) -> None:
        """In the order of the lines. A chain of sums is set whole, where its first line is."""
        chains = _chains(self._forms.all)
        for form in self._forms.all:
            for chain in chains:
                if form is chain[0]:
                    self._set_chain(chain, is_first=chain is chains[0])
            if not any(form in chain for chain in chains):
                self._introduce_pivots(form)
                self._set_form(form)
        unwritten = [f"${atom.name}$" for atom in self._forms.unwritten.values()]
        if unwritten and self._forms.all[0].kind != "fitted":
            self._prose.text(
                f"There is no short formula for {listed(unwritten)}. That does no harm: a scale "
                "needs only the values of its function, which are worked out tick by tick."
            )

    def _introduce_pivots(self, form: Form) -> None:
        """Those that no earlier line has."""
        earlier = [before for before in self._forms.all if 0 < before.number < form.number]
        met = {carrier for before in earlier for carrier in before.carriers}
        roles = self._forms.equations.figure.drawing.roles
        for carrier in form.carriers:
            if roles[carrier].kind == "pivot" and carrier not in met:
                self._prose.text(
                    "One line cannot solve the whole formula, so a part of it is named "
                    f"{self._symbol(carrier)} and found first. It gets a pivot: a line without "
                    "graduations.",
                    keep=24,
                )

    def _set_form(self, form: Form) -> None:
        """Its equation, and then which function is which in the standard form."""
        opening = _OPENINGS.get(form.kind, "").format(*map(self._symbol, form.carriers))
        match form.kind:
            case "sum":
                self._set_sum(form.functions[:2], form.functions[2], form.number)
                self._name_functions(form)
            case "z":
                f1, f2, f3 = _rounded(form.functions)
                product = f"{self._notation.markup(f1)} = {self._notation.times(f2, f3)}"
                self._show(opening, product, form.number)
                self._name_functions(form, self._check(form.sides[0]))
            case "linear":
                f1, f2, a, b, c = _rounded(form.functions)
                collected = self._notation.joined([(a, f1), (b, f2), c])
                self._show(opening, f"{collected} = 0", form.number)
                self._name_functions(form)
            case "concurrent":
                self._show(opening, self._equation(*form.sides), form.number)
                self._name_functions(form, self._check(form.sides[0]))
            case "level" | "double":
                self._show(opening, self._equation(*form.sides), form.number)
            case "determinant":
                self._prose.step(form.number, opening)
                set_determinant(self._prose, [list(map(self._markup, row)) for row in form.rows])
            case "fitted":
                self._set_fitted(form)

    def _set_sum(self, terms: Functions, result: Formula, number: int) -> None:
        """The product, if this is the logarithm of one, and then the sum."""
        as_sum = self._sum(terms, result)
        left, right = antilogarithm(total(terms)), antilogarithm(result)
        if left and right:
            words = "Gather each quantity into a factor of its own:"
            self._show(words, self._equation(left, right), number)
            self._show(f"{self._check(left)} Logarithms turn the product into a sum:", as_sum)
        else:
            how = ", by logarithms where they multiply" if "{log}" in as_sum else ""
            self._show(f"Gather each quantity into a term of its own{how}:", as_sum, number)
            self._prose.text(self._check(total(terms)))

    def _set_chain(self, chain: Sequence[Form], is_first: bool) -> None:
        """As one long sum, and then line by line."""
        last = chain[-1]
        self._set_sum(_terms_without_pivots(last, chain[:-1]), last.functions[2], 0)
        if is_first:
            words = (
                f"One line of the ruler adds two terms, in the standard form {STANDARD['sum']}. So "
                "give each partial sum a name. It gets a line without graduations, a pivot, as "
                "nobody needs its value:"
            )
        else:
            words = "Split this sum over pivots too:"
        self._prose.text(words, keep=7 * len(chain))
        for form in chain:
            self._prose.step(form.number, self._sum(form.functions[:2], form.functions[2]), 11)
        self._prose.space(2)

    def _set_fitted(self, form: Form) -> None:
        symbols = list(map(self._symbol, form.carriers))
        self._prose.step(
            form.number,
            "This chart rests on no exact standard form, and its scales have no short "
            "equations. They are fitted to the formula instead: their points make this "
            f"determinant nearly zero for all {listed(symbols)} that satisfy it.",
        )
        rows = []
        for index, symbol in enumerate(symbols, 1):
            x, y = upright(f"x_{index}"), upright(f"y_{index}")
            rows.append([f"{x}({symbol})", f"{y}({symbol})", "1"])
        set_determinant(self._prose, rows)

    def _name_functions(self, form: Form, check: str = "") -> None:
        prose = self._prose
        words = f"{check} This is the standard form {STANDARD[form.kind]}, with"
        prose.text(words.strip(), keep=12)
        letters = [F1, F2, "A", "B", "C"] if form.kind == "linear" else [F1, F2, F3]
        meanings = [
            f"{letter} = {self._markup(function)}"
            for letter, function in zip(letters, form.functions, strict=True)
        ]
        groups = [meanings[:2], meanings[2:]] if form.kind == "linear" else [meanings]
        for group in groups:
            abreast = _GAP.join(group)
            fits = line(abreast, 10.5 * prose.zoom).box.width < prose.box.width
            for row in [abreast] if fits else group:
                prose.centred(row, 10.5)
        prose.space(1)

    def _show(self, words: str, equation: str, number: int = 0) -> None:
        """A sentence, with its line's ringed number if it has one, and a displayed equation."""
        self._prose.reserve(24 * self._prose.zoom)
        if number:
            self._prose.step(number, words)
        else:
            self._prose.text(words)
        self._prose.centred(equation, 11)

    def _check(self, side: Formula) -> str:
        try:
            value = float(side(self._example))
        except KeyError:  # the example need not reach every variable
            return ""
        return f"In the example each side is {number_text(round(value, 12), 4)}."

    def _markup(self, function: Formula) -> str:
        return self._notation.markup(function.rounded(5))

    def _equation(self, left: Formula, right: Formula) -> str:
        return f"{self._markup(left)} = {self._markup(right)}"

    def _sum(self, terms: Functions, result: Formula) -> str:
        """With the terms kept apart and in their order."""
        return f"{self._notation.joined(_rounded(terms))} = {self._markup(result)}"


def _rounded(functions: Functions) -> list[Formula]:
    return [function.rounded(5) for function in functions]


def _chains(forms: Sequence[Form]) -> list[list[Form]]:
    """The sums that hand their results to one another over pivots, in the order of their lines."""
    sums = [form for form in forms if form.kind == "sum"]

    def leading_to(form: Form) -> list[Form]:
        """With the form itself."""
        chain = []
        for feeder in sums:
            ends_on_pivot = not feeder.functions[2].variables
            if ends_on_pivot and feeder.carriers[2] in form.carriers[:2]:
                chain += leading_to(feeder)
        return [*chain, form]

    chains = [sorted(leading_to(last), key=lambda form: form.number) for last in sums]
    continued = [form for chain in chains for form in chain[:-1]]
    return [chain for chain in chains if len(chain) > 1 and chain[-1] not in continued]


def _terms_without_pivots(form: Form, earlier: Sequence[Form]) -> list[Formula]:
    """The left side of a sum, with each pivot replaced by the terms that it stands for."""
    definitions = {before.carriers[2]: before for before in earlier}
    terms = []
    for carrier, function in zip(form.carriers[:2], form.functions[:2], strict=True):
        if carrier in definitions:
            inner = _terms_without_pivots(definitions[carrier], earlier)
            terms += [term * function.leading for term in inner]
        else:
            terms.append(function)
    return terms
