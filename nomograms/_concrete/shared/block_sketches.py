"""Sketches for the methods that work at failure, with a rectangular stress block."""

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

from .sketches import DEPTH, bars, box, closed, dimension, ring, row_of_bars

_STEEL = 8.8


def _block(left: float, x: float, concrete: str, steel: str) -> Sketch:
    outline = box(left, -x, left + 2.4, 0)
    return (
        Area(outline),
        closed(*outline),
        Line((left, complex(left, -DEPTH))),
        Note(f"${concrete}$", left + 1.2, 1j),
        *dimension(left + 2.4, complex(left + 2.4, -x), 1.0, "$x$"),
        Arrow(complex(left, -_STEEL), complex(left + 3.4, -_STEEL)),
        Note(f"$A_s{steel}$", complex(left + 2.2, -_STEEL + 0.3), 1j),
    )


def rectangle(concrete: str, steel: str, *, compression_steel: bool = False) -> Sketch:
    """`concrete` and `steel` are the symbols of the two strengths."""
    width, x, cover = 6.0, 4.4 if compression_steel else 3.2, 1.2
    shapes: Sketch = (
        Area(box(0, -x, width, 0)),
        closed(*box(0, -DEPTH, width, 0)),
        *row_of_bars(1.1, width - 1.1, -_STEEL, 4),
        Note("$A_s$", complex(width / 2, -_STEEL + 0.3), 1j),
        *dimension(0, width, 1.0j, "$b$"),
        *dimension(0, -_STEEL * 1j, -1.2, "$d$"),
        *_block(width + (3.8 if compression_steel else 2.4), x, concrete, steel),
    )
    if compression_steel:
        shapes += (
            *row_of_bars(1.1, width - 1.1, -cover, 2),
            Note("$A'_s$", complex(width / 2, -cover - 0.9)),
            *dimension(width, width - cover * 1j, 0.9, "$d'$"),
        )
    return shapes


def tee(concrete: str, steel: str) -> Sketch:
    b, left, right, t, x = 11.0, 3.3, 7.7, 2.0, 3.8
    corners = [(0, 0), (b, 0), (b, t), (right, t), (right, DEPTH), (left, DEPTH), (left, t), (0, t)]
    return (
        Area(box(0, -t, b, 0), 0.7),
        Area(box(left, -x, right, 0)),
        closed(*(complex(across, -down) for across, down in corners)),
        *row_of_bars(left + 0.9, right - 0.9, -_STEEL, 3),
        *dimension(0, b, 1.0j, "$b$"),
        *dimension(complex(left, -DEPTH), complex(right, -DEPTH), -0.9j, "$b_w$"),
        *dimension(0, -_STEEL * 1j, -1.2, "$d$"),
        *dimension(b, b - t * 1j, 0.8, "$t$"),
        *_block(b + 3.0, x, concrete, steel),
    )


def span(load: str) -> Sketch:
    length = 16.0
    supports = (closed(at - 1j, at - 0.7 - 2.2j, at + 0.7 - 2.2j) for at in (0, length))
    return (
        Area(box(0, -1, length, 0)),
        closed(*box(0, -1, length, 0)),
        *supports,
        Line((2j, length + 2j), "thin"),
        *(Arrow(at + 2j, complex(at)) for at in range(0, 17, 2)),
        Note(f"${load}$", length / 2 + 2j, 1j),
        *dimension(-2.2j, length - 2.2j, -1.2j, "$l$"),
    )


def tied_column() -> Sketch:
    b, h = 7.0, 9.0
    return (
        Area(box(0, -h, b, 0)),
        closed(*box(0, -h, b, 0)),
        Line(closed(*box(0.7, 0.7 - h, b - 0.7, -0.7)).points, "thin"),
        *bars([complex(x, -y) for x in (1.1, b - 1.1) for y in (1.1, h / 2, h - 1.1)]),
        Note("$A_s$", complex(b / 2, -h / 2)),
        *dimension(0, b, 1.0j, "$b$"),
        *dimension(0, -h * 1j, -1.2, "$h$"),
    )


def slender_column() -> Sketch:
    bow = tuple(complex(4.8 * s * (1 - s), -DEPTH * s) for s in (i / 20 for i in range(21)))
    return (
        Area(box(-0.5, -DEPTH, 0.5, 0)),
        closed(*box(-0.5, -DEPTH, 0.5, 0)),
        Line(tuple(1.6 * at.real + 1j * at.imag for at in bow), "axis"),
        Arrow(2.2j, 0),
        Note(r"$K{\cdot}N$", 0.3 + 1.4j, 1),
        *dimension(-0.5, -0.5 - DEPTH * 1j, -1.5, "$l_0$"),
        Note("$b$", -DEPTH * 1j, -1j),
    )


def spiral_column() -> Sketch:
    core, left = 3.9, 7.0
    turns = tuple(complex(left + 5 * (i % 2), 4.5 - 0.9 * i) for i in range(11))
    return (
        Area(ring(0, core)),
        closed(*ring(0, 4.8)),
        Line(closed(*ring(0, core)).points, "thin"),
        *bars(ring(0, core - 0.4, 8)),
        Note("$A_s$", 0),
        *dimension(-core + 4.8j, core + 4.8j, 0.8j, "$D_c$"),
        Line(turns),
        *(Line((x + 4.8j, x - 4.8j), "thin") for x in (left - 0.6, left + 5.6)),
        *dimension(turns[3] + 0.6, turns[5] + 0.6, 0.9, "$s$"),
    )


def diagonal_crack() -> Sketch:
    length, depth = 15.0, 6.0
    return (
        Line((length, 0, -depth * 1j, length - depth * 1j)),
        Line((length + 0.5j, length - (depth + 0.5) * 1j), "axis"),
        Line((0.6 - 5.2j, length - 5.2j)),
        Line((3.5 - 6j, 4.6 - 4.6j, 5.5 - 4j, 6.6 - 2.6j, 7.7 - 2j, 8.8 - 1j), "thin"),
        Arrow(4.6 - 1.8j, 7.4 - 4.8j, True),
        Note("$v$", 4.6 - 1.8j, -1),
        Arrow(1.5 - 8.6j, 1.5 - 6j),
        Note(r"$K{\cdot}V$", 1.8 - 7.6j, 1),
        *dimension(length - 0.8j, length - 5.2j, 1.0, "$jd$"),
    )
