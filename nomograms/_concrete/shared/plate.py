"""A plate: a chart whose variables are quantities of concrete design."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nomograms._concrete.shared.symbols import SYMBOLS
from nomograms._engine.chart.declaration import Chart
from nomograms._input.symbol import Symbol

# What the plates cover between them, in kg and cm.
N_RANGE = (5.0, 25.0)
P_RANGE = (0.002, 0.04)
B_RANGE = (15.0, 200.0)
D_RANGE = (6.0, 150.0)
M_RANGE = (1e4, 2e7)
FC_RANGE = (10.0, 150.0)
FS_RANGE = (200.0, 2500.0)
DEFAULT_N = {"n": 15.0}

OUR_DERIVATION = "Working stress; our derivation, on the assumptions of Luo (1949)"


def luo(equations: str) -> str:
    """The source line of a plate that solves some of the book's equations."""
    plural = "s" if equations.count("(") > 1 else ""
    return f"Working stress; Luo (1949), equation{plural} {equations}"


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
