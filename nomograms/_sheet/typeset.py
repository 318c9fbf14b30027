"""Markup to positioned glyphs.

Only what stands between dollar signs goes through mathtext, so users' words are never parsed, and
each character can fall back to a font that has it.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Literal, NamedTuple, TypeAlias

from nomograms._engine.chart.markup import LITERAL_DOLLAR, plain
from nomograms._engine.chart.numerals import LOWERED, THIN_SPACE
from nomograms._engine.layout.page import LEADING, MM_PER_PT, SMALLEST_PT, Box
from nomograms._sheet.fonts import Style, font_for, glyph
from nomograms._sheet.ink import Label, Run, enclosing, scaled
from nomograms._sheet.mathematics import formula

Align: TypeAlias = Literal["left", "centre", "right"]

# The ordinary character for each raised one, such as 4 for ⁴.
_UNRAISED = {raised: sign.replace("-", "−") for raised, sign in LOWERED.items()}
_RAISED_IN_THE_FONT = {"²", "³"}
_THIN_SPACE_EM = 0.17  # few fonts have one

# A word runs to the next plain space. Chinese may break beside any character, but no line ends
# with an opening mark or starts with a closing one.
_CHINESE = "[\u2e80-\u9fff\uff00-\uffef]"
_OPENING = "[（「『《(“\u00a0]"
_CLOSING = "[，。、；：？！）」』》,.;:)”\u00a0]"
_NO_BREAK = f"(?<!{_CHINESE})(?!{_CHINESE})|(?<={_OPENING})|(?={_CLOSING})"
_FORMULA_OR_CHARACTER = r"(?:\$[^$]*\$|[^ $])"
_WORD = re.compile(f"{_FORMULA_OR_CHARACTER}(?:(?:{_NO_BREAK}){_FORMULA_OR_CHARACTER})* *")


class _Letter(NamedTuple):
    character: str
    font: str
    is_raised: bool


def _letters(text: str, style: Style) -> list[_Letter]:
    text = unicodedata.normalize("NFC", text.replace(LITERAL_DOLLAR, "$"))
    # If one raised digit must be made from an ordinary one, all are, so that they match.
    makes_raised = any(raised in text for raised in _UNRAISED.keys() - _RAISED_IN_THE_FONT)
    letters = []
    for character in text:
        is_raised = makes_raised and character in _UNRAISED
        if is_raised:
            character = _UNRAISED[character]
        elif character.isspace():
            character = " "
        if character.isprintable():
            letters.append(_Letter(character, font_for(character, style), is_raised))
    return letters


def _set_words(text: str, style: Style, em: float, pen: float) -> tuple[list[Run], float]:
    """The runs of plain text that starts at `pen`, and where it ends."""
    runs = []
    for index, piece in enumerate(text.split(THIN_SPACE)):
        if index > 0:
            pen += _THIN_SPACE_EM * em
        alike = groupby(_letters(piece, style), lambda letter: (letter.font, letter.is_raised))
        for (font, is_raised), letters in alike:
            characters = "".join(letter.character for letter in letters)
            size, rise = (0.7 * em, 0.36 * em) if is_raised else (em, 0.0)
            runs.append(Run(characters, font, size, complex(pen, rise)))
            pen += advance(runs[-1])
    return runs, pen


def advance(run: Run) -> float:
    """How far a run moves the pen."""
    return sum(glyph(run.font, character).advance for character in run.text) * run.size


def _box_of(run: Run) -> Box:
    """From the pen's start to its end, and wider where a glyph overhangs."""
    glyphs = [glyph(run.font, character) for character in run.text]
    first, last = glyphs[0], glyphs[-1]
    in_ems = Box(
        left=min(first.left, 0),
        bottom=min(measured.bottom for measured in glyphs),
        right=sum(measured.advance for measured in glyphs) + max(last.right - last.advance, 0),
        top=max(measured.top for measured in glyphs),
    )
    return scaled(in_ems, run.size).moved(run.at)


@lru_cache(4096)
def line(markup: str, points: float, style: Style = "roman") -> Label:
    """One line, starting on the baseline at the origin."""
    em, pen = points * MM_PER_PT, 0.0
    runs: list[Run] = []
    rules: list[Box] = []
    for index, piece in enumerate(markup.split("$")):
        is_math = index % 2 == 1
        if is_math and piece:
            math = formula(piece)
            runs += [run._replace(size=run.size * em, at=pen + run.at * em) for run in math.glyphs]
            rules += [scaled(rule, em).moved(pen) for rule in math.rules]
            pen += math.width * em
        else:
            words, pen = _set_words(piece, style, em, pen)
            runs += words
    boxes = [*map(_box_of, runs), *rules]
    box = enclosing(boxes) if boxes else Box(0, 0, 0, 0)
    text = plain(markup).replace("\u00a0", " ")
    return Label(text, tuple(runs), box, points, tuple(rules), markup=markup)


def fitted(markup: str, points: float, width: float, style: Style = "roman") -> Label:
    """One line, in smaller type if it needs that to fit."""
    natural = line(markup, points, style).box.width
    return line(markup, max(points * min(1, width / (natural or 1)), SMALLEST_PT), style)


def wrapped(markup: str, points: float, width: float, style: Style = "roman") -> list[Label]:
    """As many words to a line as fit. The lines all start at the origin."""
    rows, used = [""], 0.0
    for word in _WORD.findall(re.sub(r"[ \t\r\n]+", " ", markup)):
        if rows[-1] and used + line(word.rstrip(" "), points, style).box.right > width:
            rows.append("")
            used = 0.0
        rows[-1] += word
        used += line(word, points, style).box.right
    return [line(row.rstrip(" "), points, style) for row in rows if row]


def stacked(lines: Sequence[Label], align: Align = "left", leading: float = LEADING) -> list[Label]:
    """Lines one below another, hanging from the origin. Tall ones get the room that they need."""
    placed: list[Label] = []
    baseline = 0.0
    for row in lines:
        em = row.points * MM_PER_PT
        if placed:
            above = placed[-1]
            # Of the step, this line's type takes the part above the baseline.
            step = leading * (0.72 * em + 0.28 * above.points * MM_PER_PT)
            baseline = min(baseline - step, above.box.bottom - row.box.top - 0.12)
        else:
            baseline = -max(0.75 * em, row.box.top)
        x = {"left": 0, "centre": -row.box.centre.real, "right": -row.box.right}[align]
        placed.append(row.moved(complex(x, baseline)))
    return placed


def shrinking(points: float, factor: float = 0.95) -> Iterator[float]:
    """Sizes of type to try, from `points` down to the smallest that is legible."""
    yield points
    while points > SMALLEST_PT:
        points = max(factor * points, SMALLEST_PT)
        yield points


def paragraph(markup: str, points: float, box: Box, style: Style = "roman") -> list[Label]:
    """Text from the top of `box`, in smaller type if it needs that to fit."""
    for size in shrinking(points):
        rows = stacked(wrapped(markup, size, box.width - 0.5, style))
        if not rows or -rows[-1].box.bottom <= box.height:
            break
    return [row.moved(complex(box.left, box.top)) for row in rows]
