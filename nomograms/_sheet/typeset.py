"""Markup to positioned glyphs.

Only what stands between dollar signs goes through mathtext, so users' words are never parsed, and
each character can fall back to a font that has it.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, Literal

import matplotlib
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser

from nomograms._engine.chart.markup import LITERAL_DOLLAR, plain
from nomograms._engine.chart.numerals import LOWERED, THIN_SPACE
from nomograms._engine.layout.page import LEADING, MM_PER_PT, SMALLEST_PT, Box
from nomograms._sheet.fonts import Style, font_for, glyph
from nomograms._sheet.ink import Label, Run, enclosing

_MATH_PT = 100.0
_RAISED = {raised: sign.replace("-", "−") for raised, sign in LOWERED.items()}
_WIDE = "\u2e80-\u9fff\uff00-\uffef"
_ATOM = r"(?:\$[^$]*\$|[^ $])"
# A word runs to the next plain space. Chinese may break beside any character, but no line ends
# with an opening mark or starts with a closing one.
_JOINED = (
    f"(?<![{_WIDE}])(?![{_WIDE}])|(?<=[（「『《(“\u00a0])|(?=[，。、；：？！）」』》,.;:)”\u00a0])"
)
_WORD = re.compile(f"{_ATOM}(?:(?:{_JOINED}){_ATOM})* *")


@cache
def _math(source: str) -> tuple[list[Run], list[Box], float]:
    """Glyphs, rules and width, in ems."""
    # Mathtext stacks a prime over a subscript only if the subscript comes first.
    source = re.sub(r"'(_\{[^{}]*\}|_\w)", r"\1'", source)
    source = source.replace("≥", r"\geq ").replace("≤", r"\leq ")
    font = FontProperties(
        size=_MATH_PT, family="STIXGeneral", math_fontfamily="stix", style="normal", weight="normal"
    )
    defaults: Any = {
        k: v for k, v in matplotlib.rcParamsDefault.items() if k.startswith("mathtext")
    }
    with matplotlib.rc_context(defaults):
        parsed: Any = MathTextParser("path").parse(f"${source}$", 72, font)
    runs = [
        Run(chr(code), str(face.fname), size / _MATH_PT, complex(*rest[-2:]) / _MATH_PT, True)
        for face, size, code, *rest in parsed.glyphs
    ]
    # The font's prime is already small and raised, and mathtext does both again.
    runs = [
        run._replace(size=run.size / 0.7, at=run.at - 0.02 - 0.52j * run.size)
        if run.text == "′"
        else run
        for run in runs
    ]
    rules = [
        Box(*(float(side) / _MATH_PT for side in (x, y, x + w, y + h)))
        for x, y, w, h in parsed.rects
    ]
    return runs, rules, float(parsed.width) / _MATH_PT


def _words(text: str, style: Style) -> Iterator[tuple[str, str, bool]]:
    """Runs of plain text with their font, and whether they are raised."""
    text = unicodedata.normalize("NFC", text.replace(LITERAL_DOLLAR, "$"))
    printable = [" " if c.isspace() else c for c in text if c.isspace() or c.isprintable()]
    # The font has ² and ³, but not the other raised digits.
    raised = set(_RAISED) if set(printable) & set(_RAISED) - {"²", "³"} else set()

    def setting(character: str) -> tuple[str, bool]:
        is_raised = character in raised
        return font_for(_RAISED[character] if is_raised else character, style), is_raised

    for (font, is_raised), characters in groupby(printable, setting):
        yield "".join(_RAISED[c] if is_raised else c for c in characters), font, is_raised


def _extent(run: Run) -> tuple[Box, float]:
    """A run's box and advance."""
    glyphs = [glyph(run.font, character) for character in run.text]
    advance = sum(g.advance for g in glyphs)
    sides = (
        min(glyphs[0].left, 0),
        min(g.bottom for g in glyphs),
        advance + max(glyphs[-1].right - glyphs[-1].advance, 0),
        max(g.top for g in glyphs),
    )
    return Box(*(side * run.size for side in sides)).moved(run.at), advance * run.size


@lru_cache(4096)
def line(markup: str, points: float, style: Style = "roman") -> Label:
    """One line, starting on the baseline at the origin."""
    em, pen = points * MM_PER_PT, 0.0
    runs: list[Run] = []
    rules: list[Box] = []
    for index, piece in enumerate(markup.split("$")):
        if index % 2 and piece:
            glyphs, bars, width = _math(piece)
            runs += [run._replace(size=run.size * em, at=pen + run.at * em) for run in glyphs]
            rules += [Box(*(side * em for side in bar)).moved(pen) for bar in bars]
            pen += width * em
            continue
        # Few fonts have a thin space.
        for place, group in enumerate(piece.split(THIN_SPACE)):
            pen += 0.17 * em * bool(place)
            for text, font, is_raised in _words(group, style):
                size = em * (0.7 if is_raised else 1)
                runs.append(Run(text, font, size, complex(pen, 0.36 * em * is_raised)))
                pen += _extent(runs[-1])[1]
    box = enclosing([*(_extent(run)[0] for run in runs), *rules] or [Box(0, 0, 0, 0)])
    return Label(
        plain(markup).replace("\u00a0", " "), tuple(runs), box, points, tuple(rules), markup=markup
    )


def fitted(markup: str, points: float, width: float, style: Style = "roman") -> Label:
    """One line, in smaller type if it needs that to fit."""
    natural = line(markup, points, style).box.width
    return line(markup, max(points * min(1, width / (natural or 1)), SMALLEST_PT), style)


def wrapped(markup: str, points: float, width: float, style: Style = "roman") -> list[Label]:
    rows, used = [""], 0.0
    for word in _WORD.findall(" ".join(re.split(r"[ \t\r\n]+", markup))):
        if rows[-1] and used + line(word.rstrip(" "), points, style).box.right > width:
            rows.append("")
            used = 0.0
        rows[-1] += word
        used += line(word, points, style).box.right
    return [line(row.rstrip(" "), points, style) for row in rows if row]


def stacked(
    lines: Sequence[Label],
    align: Literal["left", "centre", "right"] = "left",
    leading: float = LEADING,
) -> list[Label]:
    """Lines one below another, hanging from the origin."""
    placed: list[Label] = []
    baseline = 0.0
    for index, row in enumerate(lines):
        em = row.points * MM_PER_PT
        if index:
            usual = leading * (0.72 * em + 0.28 * lines[index - 1].points * MM_PER_PT)
            baseline = min(baseline - usual, placed[-1].box.bottom - row.box.top - 0.12)
        else:
            baseline = -max(0.75 * em, row.box.top)
        x = {"left": 0, "centre": -row.box.centre.real, "right": -row.box.right}[align]
        placed.append(row.moved(complex(x, baseline)))
    return placed


def paragraph(markup: str, points: float, box: Box, style: Style = "roman") -> list[Label]:
    """Text from the top of `box`, in smaller type if it needs that to fit."""
    while True:
        rows = stacked(wrapped(markup, points, box.width - 0.5, style))
        if not rows or -rows[-1].box.bottom <= box.height or points <= SMALLEST_PT:
            return [row.moved(complex(box.left, box.top)) for row in rows]
        points = max(0.95 * points, SMALLEST_PT)
