"""A plate: a chart whose variables are quantities of concrete design."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nomograms._concrete.shared.symbols import SYMBOLS
from nomograms._engine.chart.declaration import Chart
from nomograms._input.symbol import Symbol


@dataclass(frozen=True, kw_only=True, eq=False)
class Plate(Chart):
    """Its name starts with its group's. The catalogue fills in `variables` and `number`."""

    # Symbols of its own, and those that mean something else here.
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    # The values that it may be rebuilt with. Any other fixed parameter need only be positive.
    rebuilds: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    # Where the formula ends, if no condition says so: a job's own ranges stay within these.
    bounds: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    examples_may_move: bool = True
    footnote: str = "A historical method, for teaching and estimates."
    broadcasts: bool = True

    def used_symbols(self) -> dict[str, Symbol]:
        known = {**SYMBOLS, **self.symbols}
        return {name: known[name] for name in (*self.inputs, *self.results, *self.fixed)}
