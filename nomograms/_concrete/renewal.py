"""Searching the layouts of plates afresh."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from nomograms._concrete import layouts
from nomograms._concrete.catalogue import all_plates, find
from nomograms._concrete.printing import prepare
from nomograms._concrete.shared.plate import N_RANGE, Plate
from nomograms._engine.figure import Figure
from nomograms._engine.layout.forms import skeletons
from nomograms._engine.layout.paper import A4, Paper, parse_paper
from nomograms._engine.layout.search import AS_GOOD, Choice, refine
from nomograms._support.errors import InputError
from nomograms._support.parallel import each

_PAPERS = ("Letter", "A5", "Legal", "A3", "A2", "A0")
_FIXED_VALUES = 8  # every even n
_WORTH_KEEPING = 0.01  # a gain in cost, which is about a share of the reading error


def _occasions(plate: Plate) -> Iterator[tuple[Paper, dict[str, float]]]:
    """Other fixed values, and other papers."""
    for name, value in plate.fixed.items():
        span = {"n": N_RANGE, **plate.rebuilds}.get(name, (value / 2, 2 * value))
        # The best order of a chain may change anywhere in the range.
        yield from ((A4, {name: float(other)}) for other in np.linspace(*span, _FIXED_VALUES))
    yield from ((parse_paper(name), {}) for name in _PAPERS)
    yield from ((parse_paper(f"{name} landscape"), {}) for name in ("A4", *_PAPERS))


def _worth_keeping(name: str) -> list[Choice]:
    plate = find(name)
    usual = Figure(prepare(plate))
    kept = [usual.layout.choice]
    for paper, fixed in _occasions(plate):
        with suppress(InputError):  # it cannot be drawn so
            chart = prepare(plate, fixed=fixed)
            fresh, quick = (Figure(chart, paper, own).layout.choice for own in ((), kept))
            needed_search = fresh == quick and fresh.cost > max(c.cost for c in kept) + AS_GOOD
            if needed_search or fresh.cost < quick.cost - _WORTH_KEEPING:
                kept.append(fresh._replace(genes=[round(gene, 4) for gene in fresh.genes]))
    # Another occasion may have found what the search on A4 missed.
    best = refine(kept, skeletons(usual.domain), usual.domain, usual.page.scales, usual.page.zoom)
    if best and best.choice.cost < kept[0].cost - AS_GOOD and best.error < usual.layout.error:
        kept.insert(0, best.choice)
    return [choice._replace(cost=round(choice.cost, 4)) for choice in kept]


def stale_plates() -> list[str]:
    """Those with no kept layout, or one that no longer costs what it did."""

    def is_current(plate: Plate) -> bool:
        if not (kept := layouts.kept_layouts(plate.name)):
            return False
        used = Figure(prepare(plate), A4, kept).layout.choice
        return used.genes == kept[0].genes and abs(used.cost - kept[0].cost) <= 0.002

    return [plate.name for plate in all_plates() if not is_current(plate)]


def renew_layouts(names: Sequence[str]) -> None:
    layouts.keep(dict(zip(names, each(_worth_keeping, names, "Searching"), strict=True)))
