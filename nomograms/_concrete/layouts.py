"""Each plate's layout on A4, kept in its member's folder so that `solve` need not search for it.

It only saves time: any layout gives a true chart.
"""

import json
from collections.abc import Mapping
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


def kept_layout(plate: str) -> Choice | None:
    row = _rows(_file(plate)).get(plate)
    return Choice(*row) if row else None


def keep(renewed: Mapping[str, Choice]) -> None:
    for file in set(map(_file, renewed)):
        names = (plate.name for plate in all_plates() if _file(plate.name) == file)
        rows = (f'"{n}": {json.dumps(renewed.get(n) or kept_layout(n))}' for n in names)
        file.write_text("{\n" + ",\n".join(rows) + "\n}\n", newline="\n")
    _rows.cache_clear()
