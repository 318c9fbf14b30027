"""Going from plate to plate with the ideal reader."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nomograms._concrete.catalogue import find
from nomograms._concrete.printing import figure_of
from nomograms._engine.arrays import Range
from nomograms._engine.chart.domain import is_logarithmic
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import A4, Paper
from nomograms._engine.reading.working import Working
from nomograms._support.errors import OffScaleError


@dataclass
class Walk:
    units: str = "book"
    paper: Paper = A4
    # Handed to every plate that has them: the modular ratio.
    common: Mapping[str, float] = field(default_factory=dict)
    # The true results. They choose the way and the first trial, which the plates must bear out.
    exact: Mapping[str, float] = field(default_factory=dict)
    steps: list[tuple[Figure, Working]] = field(default_factory=list)

    def read(self, plates: str | Sequence[str], /, **values: float) -> dict[str, float]:
        """Read the first of `plates` that covers the values. One that it fixes rebuilds it."""
        names = [plates] if isinstance(plates, str) else list(plates)
        # Laying a plate out takes time, so start with those whose declared ranges fit.
        first, *others = sorted(names, key=lambda name: not _holds(_ranges(name), values))
        misses = []
        for name in (first, *(name for name in others if _holds(_reach(name), values))):
            plate = find(name)
            known = {
                key: v for key, v in self.common.items() if key in {*plate.inputs, *plate.fixed}
            }
            known |= {key: float(value) for key, value in values.items()}
            fixed = {key: known.pop(key) for key in plate.fixed if key in known}
            try:
                figure = figure_of(name, self.units, self.paper, fixed)
                working = figure.work(known)
            except OffScaleError as miss:
                misses.append(miss)
                continue
            self.steps.append((figure, working))
            return dict(working.read)
        raise misses[0]


def _ranges(name: str) -> dict[str, Range]:
    plate = find(name)
    return {**plate.inputs, **plate.limits}


def _reach(name: str) -> dict[str, Range]:
    """A scale runs on past its range to a round value, but never beyond these."""
    return {
        key: (low / 2.5, high * 2.5)
        if is_logarithmic((low, high))
        else (low - (high - low) / 4, high + (high - low) / 4)
        for key, (low, high) in _ranges(name).items()
    }


def _holds(ranges: Mapping[str, Range], values: Mapping[str, float]) -> bool:
    return all(low <= values[key] <= high for key, (low, high) in ranges.items() if key in values)
