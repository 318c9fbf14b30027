"""What engineers call the inputs, and the quantities that are easily taken for them.

Patterns are matched against lower-case words with single spaces between them.
"""

import re

from nomograms._concrete.solving.problem import Problem

# Other symbols for an input, in any letter case.
_SYMBOLS = {
    "b": "bw bf bf' beff",
    "d": "deff de h0 ho effd",
    "t": "hf hf' df tf",
    "As": "ast as1 asprov astprov asprovided astprovided",
    "Asc": "as' a's as2 ascprov",
    "dc": "d'",
    "M": "bm mmax",
    "Mw": "bm",
    "V": "sf vmax",
    "n": "αe",
    "fca": "σcbc σcb scbc sigmacbc fcallow",
    "fsa": "σst sigmast fsallow",
    "Av": "asv",
    "s": "sv",
}
# The same, where only this letter case has that meaning.
_CASED_SYMBOLS = {"D": "h", "P": "N", "M": "Mw", "as'": "dc", "a's": "dc"}
# Symbols that differ from an input by letter case alone, and what they usually stand for.
RIVALS = {
    "D": "the overall depth",
    "d": "the effective depth",
    "m": "the modular ratio",
    "M": "a moment",
    "N": "an axial load",
    "n": "the modular ratio",
    "v": "a shear stress",
    "as": "the cover",
    "as'": "the cover",
    "a's": "the cover",
    "P": "a load",
    "p": "a steel ratio",
    "W": "a total load",
    "Q": "a shear",
    "T": "a torque",
    "Nc": "an axial load",
    "NC": "an axial load",
    "Dt": "the overall depth",
    "DT": "the overall depth",
    "k": "the depth of the neutral axis",
}
# Words that name an input with no symbol beside them, as its own label does.
_PHRASES = {
    "b": "width|breadth|[梁樑柱]?[宽寬]度?",
    "bw": "(web|rib) width|(腹板|肋)[宽寬]度?",
    "d": "eff(ective)? (depth|height)|有效(高度?|深度?)",
    "h": "(overall|total|full) (depth|height)|height|[梁樑柱总總全]高度?|高度|板厚",
    "ds": "eff(ective)? cover",
    "t": "flange (thickness|depth)|翼[缘緣](厚|高)度?",
    "As": "(tension |tensile )?(steel|rebar|reinforcement|reinf) area|area (tension )?steel"
    "|(tension|tensile) (steel|reinforcement|reinf|bars)|(受拉)?([钢鋼纵縱配]筋)(截?面[积積])"
    "|受拉[钢鋼纵縱]筋",
    "Asc": "comp(ression)? (steel|reinforcement|reinf|bars)( area)?|受[压壓][钢鋼]筋(截?面[积積])?",
    "M": "(bending )?moment|[弯彎]矩",
    "Mw": "(bending )?moment|[弯彎]矩",
    "N": "axial( load| force)?|[轴軸]向?[压壓]?力",
    "V": "shear( force)?|剪力",
    "n": "mod(ular)? ratio|es/ec|[弹彈]性?模[量数數]?比",
    "fca": "(allowable|permissible) concrete stress|混凝土[容允][许許][应應]力",
    "fsa": "(allowable|permissible) steel stress|[钢鋼]筋[容允][许許][应應]力",
    "l": "(effective )?span|跨度",
    "p": "steel (ratio|percentage)|配筋率",
    "fcm": "concrete( grade)?|混凝土(强度)?(等级)?",
    "grade": "concrete grade|混凝土[标標][号號]",
}
_STEEL = "steel|bars?|reinf|area|筋|面[积積]"
_MOMENT = "moment|bending|[弯彎力]矩"
# Words that agree with a symbol, but would not name its input alone.
_KEYWORDS = {
    **dict.fromkeys(("b", "bw"), "width|breadth|[宽寬]"),
    **dict.fromkeys(("d", "h", "t"), "depth|height|thick|eff|overall|高|深|厚"),
    **dict.fromkeys(("As", "Asc", "Asw", "Av", "p", "pt"), _STEEL),
    **dict.fromkeys(("M", "Mw"), _MOMENT),
    **dict.fromkeys(("N", "P", "V", "w", "q"), "load|force|axial|shear|udl|力|荷"),
    **dict.fromkeys(("l", "L", "l0", "lx", "ly"), "span|length|height|跨|[长長]"),
    **dict.fromkeys(("fca", "fsa", "va", "ua"), "stress|allow|permiss|[应應]力"),
    **dict.fromkeys(("fcm", "fy", "grade"), "concrete|steel|grade|strength|[强強]度|等[级級]"),
    **dict.fromkeys(("dc", "ds"), "cover|保[护護]"),
}
_PLAIN = re.compile(
    r"\b(of|the|beam|section|column|slab|size|dimensions?|provided|prov|applied|max|maximum)\b"
    r"|\b(sagging|hogging|mid ?span)\b|\+ve|截面(?![积積])|尺寸|[实實]配|最大"
)
_PART_OF_A_LOAD = (
    r"\b(dead|live|dl|ll|wind|self|capacity|allowable)\b|resist|crack|tors|扭|恒|活|承[载載]|抵抗"
)
# Words that make a column something other than the input whose symbol it bears.
_CONTRARY = {
    "d": r"overall|total|gross|full|\bdia|cover|[总總全梁樑]高|截面高|直[径徑]",
    "h": "eff|有效",
    "As": r"comp|\bmin|\breq|stirrup|link|spac|间距|cover|\bdia|箍|受[压壓]|保[护護]|最小|直[径徑]",
    "ds": "clear|nominal|净|淨",
    "Asc": "cover|tensi|受拉|保[护護]",
    **dict.fromkeys(("M", "Mw", "N", "V"), _PART_OF_A_LOAD),
}
_FACTORED = r"\b(factored|ultimate|uls)\b|[设設][计計]值"
_UNFACTORED = r"\b(unfactored|service|working|sls)\b|[标標][准準]值?"

_LOAD = re.compile(
    rf"{_MOMENT}|\b(loads?|force|axial|shear|tension|torsion|torque|thrust|udl|[dl]l|b ?m|s ?f)\b"
    r"|[轴軸剪拉压壓]力|扭矩|荷[载載重]"
)
_LOAD_SYMBOL = re.compile(
    r"(?i:[mnvpt](u|d|ed|sd|k|s|a|w|max|min|ser|sag|hog|pos|neg|sup|mid|span|end|left|right|dl|ll|[xyz]{1,2}|u[xyz]|\d)|m[gqltfe]|w[udl]|[gq]k|f[xz])[-+]?"
    r"|[MNVPTQWwq][-+*']?"
)
_SIZE = re.compile(
    r"\b(width|breadth|depth|height|thickness|size|span|length|dia|diameter|radius|cover|flange"
    r"|steel|rebar|reinf\w*|bars)\b|[宽寬高厚]度|[梁樑柱板][宽寬高厚]|尺寸|跨度|[配钢鋼纵縱]筋|保[护護]|直[径徑]"
)
_SIZE_SYMBOL = re.compile(r"(?i)[bdhlrt][wfexy012']?'?|deff|dc|beff|b[x×*][dh]|a'?s[tcv12']?.*")
_LABEL = re.compile(
    r"\b(no|id|mark|name|case|type|ref|combination|grade|remarks?|notes?)$|[号號]$|等级"
)
QUANTITIES = re.compile(r"^(steel )?(weight|mass|vol)|重量|体积")
# With d in hand, these add nothing.
IMPLIED_BY_D = re.compile(
    rf"[dh]|as?|.*(cover|保[护護]).*|({_PHRASES['h']}|depth|截面高度?)( [dh])?"
)


def inputs_with_symbol(problem: Problem, symbol: str) -> list[str]:
    """Inputs that are spelt so, but for letter case."""
    return [name for name in problem.inputs if name.replace("_", "").lower() == symbol.lower()]


def input_with_other_symbol(problem: Problem, symbol: str) -> str | None:
    names = [_CASED_SYMBOLS[symbol]] if symbol in _CASED_SYMBOLS else []
    names += [name for name, others in _SYMBOLS.items() if symbol.lower() in others.split()]
    return next((name for name in names if name in problem.inputs), None)


def _factored(problem: Problem, name: str) -> bool:
    return problem.symbol(name).label.startswith("design")


def _bare(problem: Problem, name: str, words: str) -> str:
    words = re.sub(_FACTORED if _factored(problem, name) else _UNFACTORED, "", words)
    return " ".join(_PLAIN.sub("", words).split())


def names(problem: Problem, name: str, words: str) -> bool:
    """Whether the words alone mean this input."""
    symbol = problem.symbol(name)
    if words in (symbol.label.lower(), symbol.label_zh):
        return True
    if name == "b" and "bw" in problem.inputs:  # a bare "width" may be the web's
        return bool(re.fullmatch("翼[缘緣][宽寬]度?", words))
    return name in _PHRASES and bool(re.fullmatch(_PHRASES[name], _bare(problem, name, words)))


def agree(problem: Problem, name: str, words: str) -> bool:
    """Whether the words can stand beside this input's symbol."""
    bare = _bare(problem, name, words)
    return (
        not bare
        or names(problem, name, words)
        or set(bare.split()) <= set(problem.symbol(name).label.split())
        or (name in _KEYWORDS and bool(re.search(_KEYWORDS[name], bare)))
    )


def contradict(problem: Problem, name: str, words: str) -> bool:
    patterns = [_CONTRARY[name]] if name in _CONTRARY else []
    if name in ("M", "Mw", "N", "V"):
        patterns.append(_UNFACTORED if _factored(problem, name) else _FACTORED)
    if name == "b" and "bw" in problem.inputs:
        patterns.append("web|rib|腹|肋")
    return any(re.search(pattern, words) for pattern in patterns)


def resemblance(symbols: list[str], words: str) -> str:
    """What a heading of these words and possible symbols looks like, if like anything."""
    if _LABEL.search(words):
        return ""
    if re.search(r"\ballow|permiss|[容允][许許]", words):
        return "an allowable"
    if _LOAD.search(words) or any(map(_LOAD_SYMBOL.fullmatch, symbols)):
        return "a load"
    sized = (_SIZE_SYMBOL.fullmatch(s) for s in symbols if len(s) < 6 or s[:2] in ("As", "A_"))
    return "a size" if _SIZE.search(words) or any(sized) else ""
