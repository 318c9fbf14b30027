"""Why a straight line solves each standard form. Nothing here depends on the chart."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nomograms._books.explain.diagram import draw_diagram, set_determinant
from nomograms._books.explain.notation import upright
from nomograms._books.explain.standard_forms import Kind
from nomograms._sheet.prose import Prose


class _Step(NamedTuple):
    words: str
    equation: str = ""  # displayed after them


class _Proof(NamedTuple):
    title: str
    steps: Sequence[_Step]
    determinant: Sequence[Sequence[str]] = ()  # displayed at the end


F1, F2, F3 = upright("f_1"), upright("f_2"), upright("f_3")
M1, M2, M3 = upright("m_1"), upright("m_2"), upright("m_3")
STANDARD = {
    "sum": upright("f_1 + f_2 = f_3"),
    "z": upright(r"f_1 = f_2\,f_3"),
    "linear": upright(r"A\,f_1 + B\,f_2 + C = 0"),
    "concurrent": upright("1/f_1 + 1/f_2 = 1/f_3"),
}
_UPRIGHTS = (
    f"Stand the scales of {F1} and {F2} parallel, D apart, and mark each value at the height "
    f"{upright('m_1 f_1')} or {upright('m_2 f_2')}."
)
_SUM = _Proof(
    "A sum: three parallel scales",
    [
        _Step(
            f"{_UPRIGHTS} A third line stands at distances a and b from them. The ruler "
            "cuts it at a height y, and the shaded triangles are similar:",
            r"\dfrac{y - m_1 f_1}{a} = \dfrac{m_2 f_2 - y}{b} \qquad or \qquad "
            r"y = \dfrac{b\,m_1 f_1 + a\,m_2 f_2}{a + b}",
        ),
        _Step(
            f"Place the third line so that {upright('b m_1 = a m_2')}. Then y depends on the sum "
            f"{upright('f_1 + f_2')} alone, and the line can be graduated as "
            f"{upright('y = m_3 f_3')}. That gives the two rules of every such chart:",
            r"a = D\,\dfrac{m_1}{m_1 + m_2} \qquad\qquad m_3 = \dfrac{m_1 m_2}{m_1 + m_2}",
        ),
        _Step(
            "If the first two moduli differ in sign, the same rules put the third line outside "
            "them."
        ),
    ],
)
_Z = _Proof(
    "A product: the Z",
    [
        _Step(
            f"{_UPRIGHTS} Give the moduli opposite signs, and join the two zeros, U and V. The "
            "ruler cuts this diagonal x from the first scale, and the shaded triangles are "
            "similar:",
            r"\dfrac{x}{D - x} = \dfrac{UP}{VR} = \dfrac{m_1 f_1}{-m_2 f_2} = \dfrac{f_3}{r}"
            r"\qquad where \qquad r = -\dfrac{m_2}{m_1}",
        ),
        _Step(
            f"So the crossing depends on the ratio {F3} alone, and the diagonal is graduated by",
            r"x = D\,\dfrac{f_3}{f_3 + r}",
        ),
        _Step(
            f"Its middle reads {upright('f_3 = r')}: choose the moduli to put r among the values "
            "that matter most."
        ),
    ],
)
_LINEAR = _Proof(
    "Two straight scales and a curve, or a field",
    [
        _Step(
            f"{_UPRIGHTS} At x from the first scale the ruler has the height",
            r"y = \dfrac{(D - x)\,m_1 f_1 + x\,m_2 f_2}{D}",
        ),
        _Step(
            "Fix the remaining quantities, so that A, B and C are numbers. Choose x to make "
            f"{upright('(D - x) m_1')} and {upright('x m_2')} proportional to A and B. Then y is a "
            f"multiple of {upright('A f_1 + B f_2')}, which is −C. So every line that satisfies "
            "the equation passes through one point:",
            r"x = D\,\dfrac{m_1 B}{m_2 A + m_1 B} \qquad\qquad "
            r"y = -\dfrac{m_1 m_2\,C}{m_2 A + m_1 B}",
        ),
        _Step(
            "If A, B and C hold one quantity, its points make a curved scale. If they hold two, "
            "they make a field, with a family of curves for each. With D and the moduli as 1, the "
            "three points are the rows of this determinant, where a row (x, y, w) stands for the "
            "point (x/w,\u00a0y/w). Multiplied out, it is the standard form again."
        ),
    ],
    determinant=[["0", "f_1", "1"], ["1", "f_2", "1"], ["B", "-C", "A + B"]],
)
_CONCURRENT = _Proof(
    "A sum of reciprocals: three scales from one point",
    [
        _Step(
            f"Mark OP = {upright('m_1 f_1')} and OR = {upright('m_2 f_2')} along two lines from O. "
            f"Reach Q by going {upright('m_1 f_3')} along the first, to S, and "
            f"{upright('m_2 f_3')} parallel to the second. All such points lie on one line through "
            "O. Q is on the ruler when the shaded triangle is similar to POR:",
            r"\dfrac{SQ}{OR} = \dfrac{SP}{OP} \qquad or \qquad "
            r"\dfrac{f_3}{f_2} = \dfrac{f_1 - f_3}{f_1} \qquad or \qquad "
            r"\dfrac{1}{f_1} + \dfrac{1}{f_2} = \dfrac{1}{f_3}",
        ),
        _Step(
            "With equal moduli, the middle scale halves the angle θ between the others, and has",
            r"m_3 = 2\,m_1 \cos(\theta/2)",
        ),
    ],
)
_DETERMINANT = _Proof(
    "Any three scales: the determinant",
    [
        _Step(
            "Three points are in line when the slope from the first to the second is the slope "
            "from the second to the third:",
            r"\dfrac{y_2 - y_1}{x_2 - x_1} = \dfrac{y_3 - y_2}{x_3 - x_2}",
        ),
        _Step(
            "Cleared of fractions, that is the determinant below. So if each row of a vanishing "
            "determinant has its own quantity, the row gives that quantity's scale: divide it by "
            "its last entry, and plot the first two as x and y. A row of two quantities gives a "
            "field."
        ),
    ],
    determinant=[["x_1", "y_1", "1"], ["x_2", "y_2", "1"], ["x_3", "y_3", "1"]],
)
_LEVEL = _Proof(
    "A function of two quantities: the network",
    [
        _Step(
            "Draw an ordinary graph of the function f, with one quantity along the foot and a "
            "curve for each round value of the other. Give it the modulus and the zero of the line "
            "beside it. A point of the graph and its value on that line then have the same height,",
            r"y = m\,f",
        ),
        _Step(
            "so a level line carries one to the other. If the foot carries a second function of "
            "the two, both have curves, and a plumb line reads that function in the same way."
        ),
    ],
)
_PROOFS: dict[Kind, _Proof] = {
    "sum": _SUM,
    "z": _Z,
    "linear": _LINEAR,
    "concurrent": _CONCURRENT,
    "determinant": _DETERMINANT,
    "level": _LEVEL,
}


def set_proofs(prose: Prose, kinds: Iterable[Kind]) -> None:
    prose.text(
        "A scale marks each value at a distance that is proportional to its function f. The "
        "modulus m is the length of one unit of f; a negative one runs the other way. Upright "
        "letters belong to the method, and italic ones to the formula."
    )
    for kind in dict.fromkeys("determinant" if kind == "fitted" else kind for kind in kinds):
        if kind == "double":
            prose.text(
                "On a double scale both functions have one modulus and one zero, so values that "
                "make them equal stand opposite each other."
            )
        else:
            _set_proof(prose, kind)


def _set_proof(prose: Prose, kind: Kind) -> None:
    proof = _PROOFS[kind]
    prose.text(proof.title, style="italic", keep=80)
    draw_diagram(prose, kind)
    for step in proof.steps:
        if step.equation:
            prose.text(step.words, keep=12)
            prose.centred(upright(step.equation), 10.5)
        else:  # the last words
            prose.text(step.words, keep=22 if proof.determinant else 0)
    if proof.determinant:
        set_determinant(prose, [list(map(upright, row)) for row in proof.determinant])
    prose.space(2)
