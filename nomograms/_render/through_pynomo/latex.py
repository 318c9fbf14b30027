"""Markup as LaTeX. Only listed characters and commands get through, so text can never be code."""

import re
import string
import unicodedata

from nomograms._engine.chart.markup import LITERAL_DOLLAR
from nomograms._engine.chart.numerals import LOWERED, THIN_SPACE

# Each entry is a sign, followed by the name of its command.
_SIGNS_AND_NAMES = (
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi "
    "ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi "
    "ΣSigma ΦPhi ΨPsi ΩOmega ·cdot ×times ≤leq ≥geq ±pm ≈approx …ldots √surd µmu"
)
_OTHER_COMMANDS = (
    "epsilon phi frac dfrac sqrt left right quad qquad mathrm langle rangle circ prime "
    "min max sin cos tan ln log exp infty sum"
)
_NAME_OF_SIGN = {entry[0]: entry[1:] for entry in _SIGNS_AND_NAMES.split()}
_COMMANDS = {*_NAME_OF_SIGN.values(), *_OTHER_COMMANDS.split(), ",", ";", "_", " "}
_COMMAND = re.compile(r"\\([a-zA-Z]+|.?)")

# From here on, each table gives the LaTeX for a character.
_SIGNS = {sign: f"\\{name} " for sign, name in _NAME_OF_SIGN.items()}
_SIGNS |= {"−": "-", "′": "'", "°": r"{}^\circ "}
_ALPHANUMERIC = string.ascii_letters + string.digits
_MATH = {kept: kept for kept in _ALPHANUMERIC + " .,:;()[]{}/+-=<>|^_'*\\"} | _SIGNS
_TEXT = {
    **{kept: kept for kept in _ALPHANUMERIC + ".,:;()[]/+=*@"},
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
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": r"\`",
    "\N{COMBINING ACUTE ACCENT}": r"\'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": r"\^",
    "\N{COMBINING TILDE}": r"\~",
    "\N{COMBINING DIAERESIS}": r"\"",
    "\N{COMBINING RING ABOVE}": r"\r",
    "\N{COMBINING CARON}": r"\v",
    "\N{COMBINING CEDILLA}": r"\c",
}


def to_latex(markup: str) -> str | None:
    """None if one of its characters or commands is not listed."""
    source = ""
    for index, piece in enumerate(markup.split("$")):
        is_math = index % 2 == 1
        translated = _math(piece) if is_math else _words(piece)
        if translated is None:
            return None
        source += translated
    return source


def _math(source: str) -> str | None:
    if not set(_COMMAND.findall(source)) <= _COMMANDS or not set(source) <= _MATH.keys():
        return None
    return "${" + "".join(_MATH[character] for character in source) + "}$"


def _words(text: str) -> str | None:
    pieces: list[str] = []
    for character in unicodedata.normalize("NFD", text):  # which puts an accent after its letter
        if character in _ACCENTS and pieces and pieces[-1] in string.ascii_letters:
            letter = r"\i" if pieces[-1] == "i" else pieces[-1]  # without its dot
            pieces[-1] = _ACCENTS[character] + "{" + letter + "}"
        elif character in _TEXT:
            pieces.append(_TEXT[character])
        else:
            return None
    return "".join(pieces)
