"""Searching the layouts of plates afresh."""

from collections.abc import Sequence
from math import isclose

from nomograms._concrete import layouts
from nomograms._concrete.catalogue import all_plates, find
from nomograms._concrete.printing import figure_of, prepare
from nomograms._engine.figure import Figure
from nomograms._engine.layout.search import Choice
from nomograms._support.parallel import each

_EFFORT = 4  # a kept layout is searched once and read for years


def is_current(name: str) -> bool:
    """Whether the plate has a kept layout, which reads as it did when it was searched."""
    kept, used = layouts.kept_layout(name), figure_of(name).layout.choice
    return bool(kept and used.genes == kept.genes and isclose(used.error, kept.error, rel_tol=0.02))


def stale_plates() -> list[str]:
    return [plate.name for plate in all_plates() if not is_current(plate.name)]


def _searched(name: str) -> Choice:
    """The kept layout stays unless the search finds a better, so that plates seldom change."""
    kept, fresh = figure_of(name).layout, Figure(prepare(find(name)), effort=_EFFORT).layout
    choice = (fresh if fresh.cost < kept.cost - 0.01 else kept).choice
    return choice._replace(error=round(choice.error, 6))


def renew_layouts(names: Sequence[str]) -> None:
    layouts.keep(dict(zip(names, each(_searched, names, "Searching"), strict=True)))
