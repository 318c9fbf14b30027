"""Sketches of sections. The compressed face is at y = 0 and the section hangs below it."""

from cmath import exp, pi
from collections.abc import Sequence

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

DEPTH = 10.0


def closed(*points: complex) -> Line:
    return Line((*points, points[0]))


def box(left: float, bottom: float, right: float, top: float) -> tuple[complex, ...]:
    return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)


def ring(centre: complex, radius: float, sides: int = 48) -> tuple[complex, ...]:
    """A regular polygon through points at `radius`, with a level top."""
    return tuple(centre + radius * 1j * exp(1j * pi * (2 * i + 1) / sides) for i in range(sides))


def bars(centres: Sequence[complex], radius: float = 0.32) -> Sketch:
    return tuple(Area(ring(centre, radius, 16), 0.0) for centre in centres)


def row_of_bars(left: float, right: float, y: float, count: int) -> Sketch:
    return bars([complex(left + (right - left) * i / (count - 1), y) for i in range(count)])


def dimension(start: complex, stop: complex, offset: complex, text: str) -> Sketch:
    """An arrow between two points, moved aside by `offset`, with `text` beyond it."""
    witnesses = (
        Line((at + 0.25 * offset / abs(offset), at + offset * (1 + 0.3 / abs(offset))), "thin")
        for at in (start, stop)
    )
    return (
        *witnesses,
        Arrow(start + offset, stop + offset, True),
        Note(text, (start + stop) / 2 + offset, offset),
    )


def stress_block(
    x: float,
    axis: float,
    steel: float,
    *,
    axis_text: str = "$kd$",
    compression_steel: float | None = None,
) -> Sketch:
    """The linear stresses, drawn from an upright at `x`; `axis` and `steel` are depths."""
    peak = 2.6
    top, neutral = complex(x, 0), complex(x, -axis)

    def tip(depth: float) -> complex:
        return complex(x + peak * (1 - depth / axis), -depth)

    shapes: Sketch = (
        Area((top, top + peak, neutral)),
        Line((complex(x, -DEPTH), top, top + peak, neutral)),
        Line((neutral, tip(steel)), "thin"),
        Arrow(complex(x, -steel), tip(steel)),
        Note("$f_c$", top + peak / 2, 1j),
        Note("$f_s/n$", complex(x, -steel), 1),
        *dimension(top + peak, neutral + peak, 1.0, axis_text),
    )
    if compression_steel is not None:
        shapes += (Arrow(tip(compression_steel), complex(x, -compression_steel)),)
    return shapes


def rectangle(*, compression_steel: bool = False, stresses: bool = True) -> Sketch:
    width, axis, steel, cover = 6.0, 4.0, 8.8, 1.2
    shapes: Sketch = (
        *((Area(box(0, -axis, width, 0)),) if stresses else ()),
        closed(*box(0, -DEPTH, width, 0)),
        *row_of_bars(1.1, width - 1.1, -steel, 4),
        Note("$A_s$", complex(width / 2, -steel + 0.3), 1j),
        *dimension(0, width, 1.0j, "$b$"),
        *dimension(0, -steel * 1j, -1.2, "$d$"),
    )
    if compression_steel:
        shapes += (
            *row_of_bars(1.1, width - 1.1, -cover, 2),
            Note("$A'_s$", complex(width / 2, -cover - 0.6)),
            *dimension(width, width - cover * 1j, 0.9, "$d'$"),
        )
    if stresses:
        x = width + 4.6
        shapes += (
            Line((complex(-0.4, -axis), complex(x + 3.4, -axis)), "axis"),
            *stress_block(x, axis, steel, compression_steel=cover if compression_steel else None),
        )
    return shapes


def slab() -> Sketch:
    width, depth, steel = 18.0, 5.0, 4.0
    return (
        Area(box(0, -1.7, width, 0)),
        Line((0, width)),
        Line((-depth * 1j, width - depth * 1j)),
        Line((0.5j, -(depth + 0.5) * 1j), "axis"),
        Line((width + 0.5j, width - (depth + 0.5) * 1j), "axis"),
        *row_of_bars(1.8, width - 1.8, -steel, 5),
        *dimension(1.8 - depth * 1j, 5.4 - depth * 1j, -1.0j, "$s$"),
        *dimension(0, width, 1.2j, "unit width"),
        *dimension(0, -steel * 1j, -1.2, "$d$"),
        Note(r"$\phi$", complex(12.9, -steel + 0.3), 1 + 0.3j),
    )
