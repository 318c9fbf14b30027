"""Outcomes of the layout search, kept in each member's folder so that `solve` need not repeat it.

A plate's first is for A4. The rest are where the search starts on other paper or with other fixed
values. They only save time: any layout gives a true chart.
"""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from nomograms._concrete.catalogue import MEMBER_OF, all_plates, group_of
from nomograms._engine.layout.search import Choice


def _file(plate: str) -> Path:
    return Path(MEMBER_OF[group_of(plate)].__path__[0], "layouts.json")


@cache
def _rows(file: Path) -> Any:
    return json.loads(file.read_bytes()) if file.exists() else {}


def kept_layouts(plate: str) -> list[Choice]:
    return [Choice(*row) for row in _rows(_file(plate)).get(plate, ())]


def keep(renewed: Mapping[str, Sequence[Choice]]) -> None:
    for file in set(map(_file, renewed)):
        names = (plate.name for plate in all_plates() if _file(plate.name) == file)
        rows = (f'"{n}": {json.dumps(renewed.get(n) or kept_layouts(n))}' for n in names)
        file.write_text("{\n" + ",\n".join(rows) + "\n}\n", newline="\n")
    _rows.cache_clear()
