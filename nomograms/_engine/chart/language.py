"""Printed text in the reader's language.

The source is English. Each `zh.json` in the package gives the Chinese for some of it, keyed on the
English: the one at the top for templates and shared words, and a member's for what it declares.
"""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from nomograms._engine.chart.markup import listed

_PACKAGE = Path(__file__).parents[2]
# Chinese keeps a space only beside Latin letters, numbers and mathematics.
_MARK, _HAN = "[，。、；：？！（）「」]", "[\u4e00-\u9fff]"
_IDLE_SPACE = re.compile(f"(?<={_MARK}) +| +(?={_MARK})|(?<={_HAN}) +(?={_HAN})")


def catalogue_files(lang: str) -> list[Path]:
    return sorted(_PACKAGE.rglob(f"{lang}.json"))


@cache
def _catalogue(lang: str) -> dict[str, str]:
    parts = (json.loads(path.read_text(encoding="utf-8")) for path in catalogue_files(lang))
    return {english: text for part in parts for english, text in part.items()}


@dataclass(frozen=True)
class Language:
    """Called `say` wherever it is used, which is how the tests find the templates."""

    code: str = "en"

    def __call__(self, english: str, *values: object) -> str:
        """The text, or the English if it has no translation. With `values`, it is a template."""
        text = english if self.code == "en" else _catalogue(self.code).get(english, english)
        return self._closed_up(text.format(*values)) if values else text

    def both(self, english: str, gap: str = "\u2002") -> str:
        return gap.join(dict.fromkeys([english, self(english)]))

    def either(self, english: str, chinese: str) -> str:
        """Of what is declared in both, as a title or a label."""
        return chinese if self.code == "zh" and chinese else english

    def listed(self, words: Iterable[str], last: str = "and") -> str:
        if self.code == "en":
            return listed(words, last)
        every = list(words)
        parts = filter(None, ["、".join(every[:-1]), *every[-1:]])
        return self._closed_up((" 或 " if last == "or" else "、").join(parts))

    def sentences(self, texts: Iterable[str]) -> str:
        return self._closed_up(" ".join(filter(None, texts)))

    def _closed_up(self, text: str) -> str:
        return text if self.code == "en" else _IDLE_SPACE.sub("", text)


ENGLISH = Language()
