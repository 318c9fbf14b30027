"""Choosing bars for a required area, by the rules of Xu and Xu's design tables (1953). cm and cm².

Every list of options is ordered best first. The tables accept an area within 5 % of the need, on
either side. Here the options that fall short come last, and the first one always meets the need,
even if nothing within 5 % does.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, islice, pairwise
from math import ceil, floor
from typing import TypeVar

from formulas import steel

__all__ = [
    "METRIC",
    "STOCK_1953",
    "TOLERANCE",
    "US",
    "US_SIZES",
    "Bars",
    "SlabBars",
    "Stock",
    "bar_area",
    "beam_combinations",
    "beam_options",
    "column_options",
    "column_ties",
    "distribution_bars",
    "slab_combinations",
    "slab_options",
    "standard_width",
]

TOLERANCE = 0.05

_COVER = 2.5
_BOTTOM_GAP, _TOP_GAP, _COLUMN_GAP = 2.5, 3.5, 5.0
_NARROW_WIDTHS = (10, 12, 15, 18, 20, 22, 25)
_MOST_BARS, _MOST_MIXED_BARS = 80, 10
_SLACK = 1e-9  # bars that fit exactly must not be lost to rounding


@dataclass(frozen=True)
class Stock:
    """The diameters on sale and the spacings that a drawing would show, in cm and rising order."""

    slab: tuple[float, ...]
    beam: tuple[float, ...]
    spacings: tuple[float, ...]


_SPACINGS = tuple(sorted((*range(7, 21), 7.5, 8.5, 9.5, 12.5, 22, 24, 25, 27, 30)))
STOCK_1953 = Stock((0.6, 0.8, 1.0, 1.2), (1.2, 1.6, 1.9, 2.2, 2.5, 2.8), _SPACINGS)
METRIC = Stock(
    (0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.2, 2.5),
    (1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.2, 2.5, 2.8, 3.2),
    _SPACINGS,
)
US_SIZES = {
    number: (2.54 * inches, 2.54**2 * square_inches)
    for number, inches, square_inches in (
        *((2, 0.25, 0.05), (3, 0.375, 0.11), (4, 0.5, 0.2), (5, 0.625, 0.31)),
        *((6, 0.75, 0.44), (7, 0.875, 0.6), (8, 1.0, 0.79), (9, 1.128, 1.0)),
        *((10, 1.27, 1.27), (11, 1.41, 1.56), (14, 1.693, 2.25), (18, 2.257, 4.0)),
    )
}
"""The nominal diameter and area of each US bar, by its number (ASTM A615)."""
_US_AREAS = {round(diameter, 5): area for diameter, area in US_SIZES.values()}
US = Stock(
    tuple(US_SIZES[number][0] for number in range(3, 9)),
    tuple(US_SIZES[number][0] for number in range(4, 12)),
    tuple(1.27 * halves for halves in range(6, 25)),
)
"""Bars #3 to #11, at spacings in half inches."""


def _clear_gap(thickest: float, *, top: bool = False) -> float:
    """Between the bars of a beam [cm], in a row or from one row to the next."""
    return max(thickest, _TOP_GAP if top else _BOTTOM_GAP)


def bar_area(diameter: float) -> float:
    """One bar's area [cm²]: the circle's, or for a US size its nominal area. Customary.

    Args: `diameter` of the bar [cm].
    """
    return _US_AREAS.get(round(diameter, 5)) or float(steel.area(1, diameter))


@dataclass(frozen=True)
class Bars:
    """Bars of one or two sizes, as (count, diameter in cm), the thinner first."""

    groups: tuple[tuple[int, float], ...]

    @cached_property
    def area(self) -> float:
        """Total area [cm²]. Derived."""
        return sum(count * bar_area(diameter) for count, diameter in self.groups)

    @property
    def perimeter(self) -> float:
        """Total perimeter Σo [cm]. Derived."""
        return float(sum(steel.perimeter(*group) for group in self.groups))

    @cached_property
    def count(self) -> int:
        """The number of bars [count]. Derived."""
        return sum(count for count, _ in self.groups)

    def least_width(self, *, top: bool = False, rows: int = 1) -> float:
        """The beam width [cm] that holds the bars with their cover and clear gaps.

        The gaps are from Xu and Xu (1953), notes to table 2; the cover from НиТУ 3-49 (1949), §41.
        Args: `top` the bars lie at the top; `rows` of bars [count].
        """
        diameters = [diameter for count, diameter in self.groups for _ in range(count)]
        fullest_row = diameters[-ceil(self.count / rows) :]
        gap = _clear_gap(diameters[-1], top=top)
        return 2 * _COVER + sum(fullest_row) + gap * (len(fullest_row) - 1)

    def rows(self, b: float, *, top: bool = False) -> int | None:
        """The rows [count] that the bars take: 1, 2, or None if neither fits.

        Derived from `least_width`.
        Args: `b` beam width [cm]; `top` the bars lie at the top.
        """
        for rows in (1, 2) if self.count >= 4 else (1,):
            if self.least_width(top=top, rows=rows) <= b + _SLACK:
                return rows
        return None


@dataclass(frozen=True)
class SlabBars:
    """Bars `spacing` cm apart, of one size or of two in turn."""

    diameters: tuple[float, ...]
    spacing: float

    @cached_property
    def area(self) -> float:
        """Steel in a metre of width [cm²/m]. Derived."""
        each = [bar_area(diameter) / self.spacing for diameter in self.diameters]
        return float(100 * sum(each) / len(each))

    @property
    def least_thickness(self) -> float:
        """The thinnest slab [cm] for this spacing. Xu and Xu (1953), notes to table 1.

        Bars over 20 cm apart need more than 15 cm, and 2/3 of the spacing.
        """
        return 0.0 if self.spacing <= 20 else max(15 + 2 * _SLACK, self.spacing / 1.5)


_Choice = TypeVar("_Choice", Bars, SlabBars)


def standard_width(least: float) -> float:
    """The next usual beam width [cm]: 10, 12, 15, 18, 20, 22, 25, then every 5.

    Derived to fit the examples of Xu and Xu (1953), notes to table 2.
    Args: `least` width needed [cm].
    """
    least -= _SLACK
    return next((width for width in _NARROW_WIDTHS if width >= least), 5 * ceil(least / 5))


@cache
def slab_combinations(stock: Stock = METRIC) -> tuple[SlabBars, ...]:
    """Each size, and each pair of neighbouring sizes, at each spacing [cm], by rising area.

    Derived on the pattern of Xu and Xu (1953), table 1.
    Args: `stock` the bars on sale.
    """
    sizes = [*((diameter,) for diameter in stock.slab), *pairwise(stock.slab)]
    every = (SlabBars(size, spacing) for size in sizes for spacing in stock.spacings)
    return tuple(sorted(every, key=lambda bars: bars.area))


@cache
def beam_combinations(stock: Stock = METRIC) -> tuple[Bars, ...]:
    """Bars of one size, and symmetric mixes of two at most 0.6 apart [cm], by rising area.

    Derived on the pattern of Xu and Xu (1953), table 2.
    Args: `stock` the bars on sale.
    """
    every = [Bars(((n, diameter),)) for diameter in stock.beam for n in range(2, _MOST_BARS + 1)]
    every += [
        Bars(((n, thin), (m, thick)))
        for thin, thick in combinations(stock.beam, 2)
        if thick - thin <= 0.6 + _SLACK
        for n in range(1, _MOST_MIXED_BARS)
        for m in range(1, _MOST_MIXED_BARS + 1 - n)
        if n * m % 2 == 0  # two odd counts cannot be laid symmetrically
    ]
    return tuple(sorted(every, key=lambda bars: bars.area))


def _options(
    required: float,
    by_area: Sequence[_Choice],
    fits: Callable[[_Choice], bool],
    drawbacks: Callable[[_Choice], tuple[int, ...]],
) -> list[_Choice]:
    start = bisect_left(by_area, (1 - TOLERANCE) * required, key=lambda bars: bars.area)
    enough: list[_Choice] = []
    short: list[_Choice] = []
    for bars in islice(by_area, start, None):
        if enough and bars.area > (1 + TOLERANCE) * required:
            break
        if fits(bars):
            (enough if bars.area >= required else short).append(bars)

    def rank(bars: _Choice) -> tuple[tuple[int, ...], float]:
        return drawbacks(bars), abs(bars.area - required)

    return sorted(enough, key=rank) + sorted(short, key=rank) if enough else []


def slab_options(required: float, h: float, stock: Stock = METRIC) -> list[SlabBars]:
    """Slab bars [cm], best first; empty if none give enough. Xu and Xu (1953), notes to table 1.

    The order is ours: a spacing of 10 to 20 cm before a closer or wider one, and one size before
    two.
    Args: `required` steel [cm²/m]; `h` slab thickness [cm]; `stock` the bars on sale.
    """
    return _options(
        required,
        slab_combinations(stock),
        lambda bars: bars.least_thickness <= h + _SLACK,
        lambda bars: (not 10 <= bars.spacing <= 20, len(bars.diameters)),
    )


def distribution_bars(main_area: float, stock: Stock = METRIC, *, least: float = 0.0) -> SlabBars:
    """Cross bars [cm] of a one-way slab. Xu and Xu (1953), notes to table 1.

    They are 15 % of the main steel, and at least three in a metre. Ours: at least 15 cm apart.
    Args: `main_area` main steel [cm²/m]; `stock` the bars on sale; `least` a floor for the cross
    bars [cm²/m].
    """
    for diameter in stock.slab:
        for spacing in reversed(stock.spacings):
            bars = SlabBars((diameter,), spacing)
            if spacing >= 15 and bars.area >= max(0.15 * main_area, least):
                return bars
    raise ValueError(f"no distribution bars give 15 % of {main_area:g} cm² a metre")


def beam_options(
    required: float, b: float, stock: Stock = METRIC, *, top: bool = False
) -> list[Bars]:
    """Beam bars [cm] in one or two rows, best first; empty if none fit.

    Xu and Xu (1953), notes to table 2. The order is ours: one row before two, three to six bars
    before fewer or more, one size before two. So are these rules: a wide beam gets a bar for each
    20 cm, and where the best option takes two rows, a single row up to 15 % over the need comes
    second.
    Args: `required` steel [cm²]; `b` beam width [cm]; `stock` the bars on sale; `top` the bars lie
    at the top.
    """

    def drawbacks(bars: Bars) -> tuple[int, ...]:
        return bars.rows(b, top=top) != 1, bars.count < 3, max(bars.count, 6), len(bars.groups)

    def among(rows: tuple[int, ...]) -> list[Bars]:
        return _options(
            required,
            beam_combinations(stock),
            lambda bars: bars.count >= b / 20 and bars.rows(b, top=top) in rows,
            drawbacks,
        )

    options = among((1, 2))
    if options and options[0].rows(b, top=top) == 2:
        options[1:1] = [bars for bars in among((1,))[:1] if bars.area <= 1.15 * required]
    return options


def column_options(
    required: float, girth: float, stock: Stock = METRIC, *, least_count: int = 4
) -> list[Bars]:
    """An even number of equal bars [cm] round a column, best first; empty if none fit.

    They are 5 cm clear of each other: НиТУ 3-49 (1949), §42. Ours: at least 12 mm thick, at most 40
    cm apart, and by preference few, in a multiple of four.
    Args: `required` steel [cm²]; `girth` of the column's outline [cm]; `stock` the bars on sale;
    `least_count` of bars [count].
    """

    def fits(bars: Bars) -> bool:
        diameter = bars.groups[0][1]
        if len(bars.groups) > 1 or bars.count % 2 or bars.count < least_count or diameter < 1.2:
            return False
        pitch = (girth - 8 * (_COVER + diameter / 2)) / bars.count
        return diameter + _COLUMN_GAP <= pitch <= 40

    return _options(
        required, beam_combinations(stock), fits, lambda bars: (bars.count + 2 * (bars.count % 4),)
    )


def column_ties(diameter: float, least_side: float, stock: Stock = METRIC) -> tuple[float, float]:
    """Diameter and spacing [cm] of a column's ties.

    Customary, since our copy of the tables ends before their rule: a quarter of the bar thick, and
    no farther apart than 15 bars, the column's least side or 40 cm.
    Args: `diameter` of the main bars, `least_side` of the column [cm]; `stock` the bars on sale.
    """
    tie = next(size for size in stock.slab if size >= diameter / 4 - _SLACK)
    return tie, floor(min(15 * diameter, least_side, 40) + _SLACK)
