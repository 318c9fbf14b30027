"""What engineers call each input, in the words of words.py."""

from typing import NamedTuple

from nomograms._concrete.solving.problem import Problem
from nomograms._schedules.words import meanings_in


class _Term(NamedTuple):
    words: str = ""  # that agree with it, as those of its label and of its names do
    names: str = ""  # that mean it with no symbol beside them, as its label does
    symbols: str = ""  # beside its own, in any letter case


_SIZE = "size provided calculated concrete"
_STEEL = "steel area provided main"
_LOAD = "load force applied calculated max total"
_MOMENT = f"{_LOAD} bending sagging positive midspan span"
_STRESS = "material max bending service"
_TERMS = {
    "b": _Term(_SIZE, "width", "bw bf bf' beff"),
    "bw": _Term(_SIZE),
    "d": _Term(f"{_SIZE} tension steel centre", "effective height", "deff de h0 ho effd"),
    "h": _Term(f"{_SIZE} thickness", "height, slab thickness"),
    "t": _Term(f"{_SIZE} slab height", "flange depth, flange height", "hf hf' df tf"),
    "r": _Term(f"{_SIZE} total outer"),
    "dc": _Term("size effective thickness distance depth compression top", "", "d'"),
    "ds": _Term("size thickness distance bottom", "effective cover"),
    "As": _Term(_STEEL, "", "ast as1 asprov astprov asprovided astprovided"),
    "Asc": _Term(f"{_STEEL} top face", "compression steel", "as' a's as2 ascprov"),
    "Asw": _Term(f"{_STEEL} tension"),
    "Av": _Term("steel provided stirrup shear web legs", "", "asv"),
    "s": _Term("steel provided stirrup shear web spacing", "", "sv"),
    "M": _Term(_MOMENT, "moment", "bm mmax"),
    "Mw": _Term(_MOMENT, "moment", "bm"),
    "N": _Term(f"{_LOAD} compression main", "axial"),
    "V": _Term(f"{_LOAD} support node", "", "sf vmax"),
    "P": _Term(f"{_LOAD} concentrated"),
    **dict.fromkeys(("w", "q"), _Term("applied uniform line dead total")),
    "n": _Term("material provided", "es/ec", "αe"),
    "fca": _Term(f"{_STRESS} compression", "", "σcbc σcb scbc sigmacbc fcallow"),
    "fsa": _Term(f"{_STRESS} tension", "", "σst sigmast fsallow"),
    **dict.fromkeys(("va", "ua", "fsca"), _Term(f"{_STRESS} concrete compression")),
    **dict.fromkeys(("l", "lx", "ly"), _Term("size effective calculated length")),
    **dict.fromkeys(("L", "l0"), _Term("size effective calculated unsupported clear height")),
    **dict.fromkeys(("p", "pt"), _Term("main provided")),
    "fcm": _Term("material design grade strength", "concrete"),
    "fy": _Term("material design grade steel strength"),
    "grade": _Term("material strength"),
}
# Other symbols, where only this letter case has that meaning.
_CASED_SYMBOLS = {"D": "h", "P": "N", "M": "Mw", "as'": "dc", "a's": "dc"}
# Symbols that differ from an input by letter case alone, and what they usually stand for.
RIVALS = {
    **dict.fromkeys(("D", "Dt", "DT"), "the overall depth"),
    **dict.fromkeys(("m", "n"), "the modular ratio"),
    **dict.fromkeys(("N", "Nc", "NC"), "an axial load"),
    **dict.fromkeys(("as", "as'", "a's"), "the cover"),
    **{"d": "the effective depth", "k": "the depth of the neutral axis", "p": "a steel ratio"},
    **{"M": "a moment", "P": "a load", "W": "a total load", "Q": "a shear", "T": "a torque"},
    "v": "a shear stress",
}
# Words that say nothing against any input.
GENERAL = {"of", "section", "member", "beam", "slab", "column"}
LOADS = ("M", "Mw", "N", "V", "P", "w", "q")


def inputs_spelt(problem: Problem, symbol: str) -> list[str]:
    """Inputs that are spelt so, but for letter case."""
    return [name for name in problem.inputs if name.replace("_", "").lower() == symbol.lower()]


def input_also_written(problem: Problem, symbol: str) -> str | None:
    names = [_CASED_SYMBOLS[symbol]] if symbol in _CASED_SYMBOLS else []
    names += [name for name, term in _TERMS.items() if symbol.lower() in term.symbols.split()]
    return next((name for name in names if name in problem.inputs), None)


def _counts_all_bars(problem: Problem) -> bool:
    """Whether As is all the steel, as round a column, and not that of one face."""
    return "d" not in problem.inputs and "Asc" not in problem.inputs


def _is_factored(problem: Problem, name: str) -> bool:
    return problem.symbol(name).label.startswith("design")


def names_of(problem: Problem, name: str) -> list[set[str]]:
    """Each set of words that means this input with no symbol beside it."""
    phrases = [problem.symbol(name).label, *_TERMS.get(name, _Term()).names.split(",")]
    if name == "b" and "bw" in problem.inputs:  # a bare "width" may be the web's
        phrases = ["flange width"]
    if name == "As" and not _counts_all_bars(problem):
        phrases.append("tension steel")
    return [meanings_in(phrase) - {"of"} for phrase in phrases if phrase]


def agreeing(problem: Problem, name: str) -> set[str]:
    """Every word that is known to agree with this input."""
    words = GENERAL.union(_TERMS.get(name, _Term()).words.split(), *names_of(problem, name))
    is_beam, is_flanged = "d" in problem.inputs, "bw" in problem.inputs
    if name in LOADS:
        words |= {"factored", "design"} if _is_factored(problem, name) else {"service"}
    if name == "As" and _counts_all_bars(problem):
        words |= {"total"}
    elif name == "As":
        words |= {"bottom", "midspan", "face"} if is_beam else {"each", "per", "face"}
    if name == "b":
        words |= {"effective"} if is_flanged else {"web"}
    if name == "h" and is_flanged:  # the slab of a T-beam is its flange
        words -= {"slab"}
    return words


def described(problem: Problem, name: str) -> str:
    """What an input is, in words that a look-alike does not fit."""
    if name == "As" and _counts_all_bars(problem):
        return "the area of all the main bars"
    if name == "As":
        return "the area of the bars at the tension face alone, and not of the whole section"
    if name in ("M", "N", "V") and not _is_factored(problem, name):
        return f"the whole {problem.symbol(name).label} without load factors"
    return f"the {problem.symbol(name).label}"
