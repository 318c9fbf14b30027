"""Markup as LaTeX. Only listed characters and commands get through, so text can never be code."""

import re
import string
import unicodedata

from nomograms._engine.chart.markup import LITERAL_DOLLAR
from nomograms._engine.chart.numerals import LOWERED, THIN_SPACE

_NAMED = (
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi "
    "ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi "
    "ΣSigma ΦPhi ΨPsi ΩOmega ·cdot ×times ≤leq ≥geq ±pm ≈approx …ldots √surd µmu"
)
_OTHER_COMMANDS = (
    "epsilon phi frac dfrac sqrt left right quad qquad mathrm langle rangle circ prime "
    "min max sin cos tan ln log exp infty sum"
)
_SIGNS = {entry[0]: f"\\{entry[1:]} " for entry in _NAMED.split()}
_SIGNS |= {"−": "-", "′": "'", "°": r"{}^\circ "}
_COMMANDS = {*(entry[1:] for entry in _NAMED.split()), *_OTHER_COMMANDS.split(), *",;_ "}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
_TEXT = {
    **{
        character: character for character in string.ascii_letters + string.digits + ".,:;()[]/+=*@"
    },
    # The braces prevent ligatures such as -- and ?`.
    **{character: f"{character}{{}}" for character in "-'!?"},
    **{character: f"\\{character}" for character in "&%#"},
    **{character: f"{{\\ttfamily\\char{ord(character)}}}" for character in '\\{}^_~"`'},
    **{character: f"${{{character}}}$" for character in "<>|"},
    **{character: f"${{{sign}}}$" for character, sign in _SIGNS.items()},
    **{character: f"${{}}^{{{digit}}}$" for character, digit in LOWERED.items()},
    **{" ": "\\ ", "\u00a0": "\\ ", "–": "--{}", "—": "---{}", "’": "'{}", "ß": r"\ss{}"},
    THIN_SPACE: r"\,",
    LITERAL_DOLLAR: r"{\upshape\char36}",
}
_MATH = {character: character for character in string.ascii_letters + string.digits}
_MATH |= {character: character for character in " .,:;()[]{}/+-=<>|^_'*\\"} | _SIGNS


def to_latex(markup: str) -> str | None:
    """None if the Computer Modern fonts lack one of its characters."""
    try:
        return "".join(
            _math(piece) if index % 2 else _words(piece)
            for index, piece in enumerate(markup.split("$"))
        )
    except KeyError:
        return None


def _math(source: str) -> str:
    if unknown := set(re.findall(r"\\([a-zA-Z]+|.?)", source)) - _COMMANDS:
        raise KeyError(unknown)
    return f"${{{''.join(_MATH[character] for character in source)}}}$"


def _words(text: str) -> str:
    pieces: list[str] = []
    for character in unicodedata.normalize("NFD", text):
        if character in _ACCENTS and pieces and pieces[-1] in string.ascii_letters:
            letter = r"\i" if pieces[-1] == "i" else pieces[-1]
            pieces[-1] = f"\\{_ACCENTS[character]}{{{letter}}}"
        else:
            pieces.append(_TEXT[character])
    return "".join(pieces)
