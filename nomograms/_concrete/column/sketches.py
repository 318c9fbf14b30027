"""The small figures on the plates of columns."""

from nomograms._engine.chart.sketch import Note, Sketch

from ..shared import block_sketches


def long_column() -> Sketch:
    renamed = {r"$K{\cdot}N$": "$P$", "$l_0$": "$L$"}
    return tuple(
        shape._replace(text=renamed.get(shape.text, shape.text))
        if isinstance(shape, Note)
        else shape
        for shape in block_sketches.slender_column()
    )
