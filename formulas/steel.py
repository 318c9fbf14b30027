"""Areas, ratios and perimeters of round bars."""

from math import pi

from formulas._arrays import Real

__all__ = ["area", "area_per_width", "perimeter", "ratio"]


def area(count: Real, diameter: Real) -> Real:
    """Total area As [area] of round bars. Derived.

    Args: `count` of bars [count]; `diameter` of a bar [length].
    """
    return count * pi * diameter**2 / 4


def area_per_width(diameter: Real, spacing: Real) -> Real:
    """Steel in a unit width of slab [area/length]. Derived.

    Args: `diameter` of a bar, `spacing` between centres [length].
    """
    return area(1 / spacing, diameter)


def perimeter(count: Real, diameter: Real) -> Real:
    """Total perimeter Σo [length] of round bars. Derived.

    Args: `count` of bars [count]; `diameter` of a bar [length].
    """
    return count * pi * diameter


def ratio(As: Real, b: Real, d: Real) -> Real:
    """Steel ratio p = As/bd [ratio]. Derived.

    Args: `As` tension steel [area]; `b` width, `d` effective depth [length].
    """
    return As / (b * d)
