"""What a design asks one to order. `solve` words it, the sheet draws it, and the live page has it
as trees, so the numbers may be traced. In cm and cm². An `amount` of NaN orders nothing.
"""

from collections.abc import Iterable
from math import isnan, nan
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from formulas import bars
from nomograms._concrete.shared import bar_advice
from nomograms._concrete.shared.bar_advice import STIRRUP, stock_for
from nomograms._input.units import LENGTH, METRE

LEGS = (2, 4, 6)
CLOSEST_STIRRUPS, _THICKEST_STIRRUPS = 7.0, 1.6


class Slab(NamedTuple):
    """Bars at a spacing."""

    name: str
    amount: Any  # in each metre
    thickness: Any
    across: Any = 0.0  # the least in each metre of distribution bars

    def options(self, system: str) -> list[bars.SlabBars]:
        return bars.slab_options(float(self.amount), float(self.thickness), stock_for(system))

    def advice(self, system: str) -> str:
        amount, thickness, across = map(float, (self.amount, self.thickness, self.across))
        return bar_advice.slab_bars(amount, thickness, system, name=self.name, across=across)


class Row(NamedTuple):
    """Bars along one face. A strip takes them at a spacing, if one layer will do."""

    name: str
    amount: Any
    width: Any
    top: bool = False
    thickness: Any = nan  # of a strip
    across: Any = 0.0  # as for a slab, but in this width

    def _as_slab(self, system: str) -> Slab | None:
        widths = METRE / self.width
        slab = Slab(self.name, widths * self.amount, self.thickness, widths * self.across)
        return slab if not isnan(self.thickness) and slab.options(system) else None

    def options(self, system: str) -> list[bars.SlabBars] | list[bars.Bars]:
        if slab := self._as_slab(system):
            return slab.options(system)
        room = float(self.width) - 2 * STIRRUP
        return bars.beam_options(float(self.amount), room, stock_for(system), top=self.top)

    def advice(self, system: str) -> str:
        if slab := self._as_slab(system):
            return slab.advice(system)
        amount, width = float(self.amount), float(self.width)
        return bar_advice.beam_bars(amount, width, system, top=self.top, name=self.name)


class Ring(NamedTuple):
    """Bars all round a column."""

    name: str
    amount: Any
    girth: Any
    fewest: int

    def options(self, system: str) -> list[bars.Bars]:
        amount, room = float(self.amount), float(self.girth) - 8 * STIRRUP
        return bars.column_options(amount, room, stock_for(system), least_count=self.fewest)

    def advice(self, system: str) -> str:
        amount, girth = float(self.amount), float(self.girth)
        return bar_advice.column_bars(amount, girth, system, least_count=self.fewest)


def stirrup_sizes(system: str) -> list[float]:
    return [size for size in stock_for(system).slab if size <= _THICKEST_STIRRUPS]


class Stirrups(NamedTuple):
    name: str
    amount: Any  # in each centimetre of the beam
    widest: Any
    step: float  # of a spacing

    def spacing(self, area: Any) -> Any:
        """For stirrups whose legs have this area between them."""
        with np.errstate(divide="ignore"):
            return np.floor(np.minimum(area / self.amount, self.widest) / self.step) * self.step

    def advice(self, system: str) -> str:
        """Those with the fewest legs that can be spaced widely enough, if there are any."""
        for legs in LEGS:
            options = []
            for size in stirrup_sizes(system):
                spacing = self.spacing(legs * bars.bar_area(size))
                if spacing >= CLOSEST_STIRRUPS:
                    shown = LENGTH.unit(system).show(float(spacing))
                    options.append(f"{bar_advice.bar_name(size, system)} at {shown}")
                if spacing == self.spacing(np.inf):
                    break
            if options:
                either = ", or ".join(options[: bar_advice.SHOWN])
                return f"Upright stirrups with {legs} legs: {either}."
        return ""


class Spacing(NamedTuple):
    """Of bars that were given, rounded as a drawing would show it."""

    name: str
    amount: Any

    def shown(self, system: str) -> str:
        return LENGTH.unit(system).show(float(self.amount))


Order: TypeAlias = Slab | Row | Ring | Stirrups | Spacing


def placed(orders: Iterable[Order]) -> list[Order]:
    """Of one case, those that order something."""
    return [order for order in orders if not isnan(order.amount)]
