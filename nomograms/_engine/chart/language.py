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

from nomograms._engine.chart.markup import joined, listed

_PACKAGE = Path(__file__).parents[2]
# Chinese keeps a space only beside Latin letters, numbers and mathematics.
_MARK, _HAN = "[，。、；：？！（）「」]", "[\u4e00-\u9fff]"
_IDLE_SPACE = re.compile(f"(?<={_MARK}) +| +(?={_MARK})|(?<={_HAN}) +(?={_HAN})")


def catalogue_files(lang: str) -> list[Path]:
    return sorted(_PACKAGE.rglob(f"{lang}.json"))


@cache
def _catalogue(lang: str) -> dict[str, str]:
    translations: dict[str, str] = {}
    for path in catalogue_files(lang):
        translations |= json.loads(path.read_text(encoding="utf-8"))
    return translations


@dataclass(frozen=True)
class Language:
    """Called `say` wherever it is used, which is how the tests find the templates."""

    code: str = "en"

    def __call__(self, english: str, *values: object) -> str:
        """The text, or the English if it has no translation. With `values`, it is a template."""
        text = english if self.code == "en" else _catalogue(self.code).get(english, english)
        return self._closed_up(text.format(*values)) if values else text

    def both(self, english: str, gap: str = "\u2002") -> str:
        """The English, followed by its translation if it has one."""
        translation = self(english)
        return english if translation == english else english + gap + translation

    def either(self, english: str, chinese: str) -> str:
        """Of what is declared in both, as a title or a label."""
        return chinese if self.code == "zh" and chinese else english

    def listed(self, words: Iterable[str], last: str = "and") -> str:
        if self.code == "en":
            return listed(words, last)
        return self._closed_up(joined(words, "、", " 或 " if last == "or" else "、"))

    def sentences(self, texts: Iterable[str]) -> str:
        """As one paragraph, without the empty ones."""
        return self._closed_up(" ".join(filter(None, texts)))

    def _closed_up(self, text: str) -> str:
        return text if self.code == "en" else _IDLE_SPACE.sub("", text)


ENGLISH = Language()
