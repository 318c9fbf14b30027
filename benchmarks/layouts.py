"""Our hand reader, on our layout and on the one that PyNomo draws by default."""

from pathlib import Path
from typing import Any

import numpy as np

import nomograms
from benchmarks.pynomo_charts import RELATIONS, draw
from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain
from nomograms._engine.engraving.drawing import Drawing, Pivot, Scale
from nomograms._engine.figure import Figure
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.plan import plan
from nomograms._engine.reading.reader import Hand, Reader

CHARTS = Path(__file__).parents[1] / "gallery" / "charts"
_MARGIN_MM = 20  # for PyNomo's numbers and titles, which lie outside the size it is given
_BATCHES, _BATCH = 50, 2000
_SCATTER = 0.02  # between one seed and another
_CELL = "{:.3f} / {:.3f}"


def figure_of(name: str) -> Figure:
    path = CHARTS / f"{name}.toml"
    return (nomograms.load(path) if path.exists() else nomograms.plate(name))._figure


def _points(atom: Any) -> Array:
    return 10 * np.array(atom.line) @ [1, 1j]


def _scale(variable: str, atom: Any) -> Scale:
    """A tick at every fifth vertex of PyNomo's line, so that its graduation costs it nothing."""
    kept = np.r_[1 : len(atom.line) - 2 : 5, -1]
    values, feet = np.array(atom.value_list)[kept], _points(atom)[kept]
    return Scale(variable, variable, values, feet, np.zeros(len(feet)), ("",) * len(feet), feet)


def pynomo_drawing(name: str, figure: Figure, size: tuple[float, float], folder: Path) -> Drawing:
    variables = list(RELATIONS[name].scales)
    ranges = figure.domain.ranges
    block = draw(name, ranges, size, str(folder / f"{name}.pdf"))
    scales = [_scale(*pair) for pair in zip(variables, block.atom_stack, strict=False)]
    if len(variables) == 3:
        return Drawing(scales, [], [], [(variables[0], variables[1], variables[2])])
    a, b, c, d = variables
    ends = _points(block.atom_stack[-1])[[0, -1]]
    return Drawing(scales, [], [Pivot("T", ends)], [(a, b, "T"), ("T", c, d)])


def hand_error(drawing: Drawing, domain: Domain) -> Array:
    """The RMS and the 99th percentile of the first result's error, in per cent.

    Two layouts may differ by less than the scatter of the 2,000 readings of `check`.
    """
    chart, random = domain.chart, np.random.RandomState(1949)
    result, errors = next(iter(chart.results)), []
    hand = Hand(lambda count: random.normal(0, HAND_ERROR_MM, (count, 2)) @ [1, 1j], 2.0)
    moves = plan(drawing.roles, drawing.alignments, chart.inputs)
    for _ in range(_BATCHES):
        exact = domain.at(random.random_sample((_BATCH, len(chart.inputs))))
        given = {name: exact[name] for name in chart.inputs}
        read = Reader(drawing).read(moves, given, chart.pick, hand).values[result]
        errors.append(100 * abs(read - exact[result]) / domain.error_base(result, exact[result]))
    if np.isnan(errors).any():
        raise SystemExit(f"a line misses a scale of {chart.name}: the comparison is void.")
    return np.array([np.sqrt(np.mean(np.square(errors))), np.percentile(errors, 99)])


def _standing(ours: Array, theirs: Array) -> str:
    ratios = ours / theirs
    if (ratios > 1 + _SCATTER).any():
        return "**worse**"
    return "better" if (ratios < 1 - _SCATTER).all() else "level"


def compare(folder: Path) -> list[list[str]]:
    rows = [["Relation", "PyNomo's block", "Ours", "PyNomo, same area", "Ours is"]]
    rows[0] += ["PyNomo, bare sheet", "Ours is"]
    for name, relation in RELATIONS.items():
        figure = figure_of(name)
        ours, page = hand_error(figure.drawing, figure.domain), figure.page
        row = [f"`{name}`", relation.block_type.replace("_", " "), _CELL.format(*ours)]
        for size in (
            (page.scales.width, page.scales.height),
            (page.paper.width - 2 * _MARGIN_MM, page.paper.height - 2 * _MARGIN_MM),
        ):
            theirs = hand_error(pynomo_drawing(name, figure, size, folder), figure.domain)
            row += [_CELL.format(*theirs), _standing(ours, theirs)]
        rows.append(row)
    return rows
