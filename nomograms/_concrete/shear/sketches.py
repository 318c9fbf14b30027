"""The small figures on the plates of shear and bond."""

import numpy as np

from nomograms._engine.chart.sketch import Area, Arrow, Line, Note, Sketch

from ..shared.sketches import DEPTH, box, closed, dimension, rectangle

_LENGTH, _DEPTH, _STEEL = 17.0, 6.0, 5.2


def _beam_end(*web: Line) -> Sketch:
    """The end of a beam from the side."""
    return (
        Line((_LENGTH, 0, -_DEPTH * 1j, complex(_LENGTH, -_DEPTH))),
        Line((_LENGTH + 0.5j, complex(_LENGTH, -_DEPTH - 0.5)), "axis"),
        Line((complex(0.6, -_STEEL), complex(_LENGTH, -_STEEL))),
        *web,
        Arrow(1.2 - 8.8j, 1.2 - 6j),
        Note("$V$", 1.5 - 7.8j, 1),
        *dimension(_LENGTH, complex(_LENGTH, -_STEEL), 1.2, "$d$"),
    )


def stirrups() -> Sketch:
    places = (2.5, 5.0, 7.5, 10.0, 12.5, 15.0)
    return (
        *_beam_end(*(Line((x - 0.6j, x - 5.5j)) for x in places)),
        *dimension(7.5 - 6j, 10 - 6j, -1.1j, "$s$"),
        Note("$A_v$", 5.0, 1j),
    )


def bends() -> Sketch:
    bends = (Line((x - 5.2j, x - 4.4 - 0.8j, x - 5.8 - 0.8j)) for x in (6.6, 11, 15.4))
    return (
        *_beam_end(*bends),
        *dimension(6.6 - 6j, 11 - 6j, -1.1j, "$s$"),
        Note(r"$\alpha$", 5.4 - 5.2j, -1 + 1j),
        Note("$A_v$", 3.1, 1j),
    )


def shear_block() -> Sketch:
    x, axis, bottom, peak = 9.0, 4.0, 8.8, 3.0
    curve = (complex(x + peak * y * (2 - y), -axis * y) for y in np.linspace(0, 1, 13))
    block = (*curve, complex(x + peak, -bottom), complex(x, -bottom))
    return (
        *rectangle(stresses=False),
        Line((complex(-0.4, -axis), complex(x + peak + 0.6, -axis)), "axis"),
        Area(block),
        closed(*block),
        Line((complex(x), complex(x, -DEPTH))),
        Note("$v$", complex(x + peak / 2, -6.4)),
    )


def bond() -> Sketch:
    return (
        closed(*box(0, -4, 10, 0)),
        Area(box(-1, -2.4, 11, -1.6), 0.0),
        *(Arrow(x + 2 + y * 1j, x + y * 1j) for x in (1, 4, 7) for y in (-1.0, -3.0)),
        Arrow(-1 - 2j, -3.5 - 2j),
        Arrow(11 - 2j, 15.5 - 2j),
        Note("$T$", -2.5 - 1.7j, 1j),
        Note(r"$T + V\,dx/jd$", 14.6 - 1.5j, 1j),
        Note(r"$u\,\Sigma o$", 5, 1j),
        *dimension(-4j, 10 - 4j, -1.1j, "$dx$"),
    )


def stress_along_span() -> Sketch:
    half, top, allowed = 16.0, 7.0, 3.0
    x = half * (1 - allowed / top)
    return (
        Area((top * 1j, allowed * 1j, complex(x, allowed))),
        closed(0, top * 1j, half),
        Line((allowed * 1j, complex(x, allowed)), "thin"),
        Line((complex(x, allowed), complex(x, top)), "thin"),
        Note("$v'$", 1.4 + 4.5j),
        Note("$v_a$", 1.4 + 1.5j),
        *dimension(0, top * 1j, -1.1, "$v$"),
        *dimension(top * 1j, complex(x, top), 0.8j, "$x$"),
        *dimension(0, half, -1.1j, "$l/2$"),
    )
