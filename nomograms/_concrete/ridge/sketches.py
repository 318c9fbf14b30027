"""The section of a ridge beam."""

from nomograms._engine.chart.sketch import Area, Line, Note, Sketch

from ..shared.sketches import DEPTH, closed, dimension, row_of_bars, stress_block


def section() -> Sketch:
    width, rise, axis, steel, x = 6.0, 2.6, 4.6, 8.8, 10.8
    gable = (complex(0, -rise), complex(width / 2), complex(width, -rise))
    return (
        Area((*gable, complex(width, -axis), -axis * 1j)),
        closed(*gable, complex(width, -DEPTH), -DEPTH * 1j),
        Line((0, width), "thin"),
        *row_of_bars(1.1, width - 1.1, -steel, 4),
        Note("$A_s$", complex(width / 2, -steel + 0.3), 1j),
        *dimension(0, width, 1.0j, "$b$"),
        *dimension(0, -steel * 1j, -1.2, "$d$"),
        *dimension(width, gable[2], 1.0, "$t$"),
        Line((complex(-0.4, -axis), complex(x + 3.4, -axis)), "axis"),
        *stress_block(x, axis, steel),
    )
