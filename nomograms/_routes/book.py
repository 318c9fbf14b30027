"""The printed book that a route is followed in."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._input.symbol import Symbol
from nomograms._routes.route import Route


class Book(NamedTuple):
    """One edition of the plates, and the names of one problem."""

    units: str
    # By a plate's name. Its declaration is at hand at once, while its figure must be laid out.
    chart: Callable[[str], Chart]
    figure: Callable[[str], Figure]
    symbol: Callable[[str], Symbol]
    # The words that an input takes, and the numbers that they stand for.
    words: Mapping[str, Mapping[str, float]]

    def variable(self, route: Route, name: str) -> Variable:
        return (route.symbols.get(name) or self.symbol(name)).variable(self.units)
