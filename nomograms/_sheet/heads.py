"""The head of a scale or of a family of curves (its name, symbol and unit), and lesser names."""

from dataclasses import replace

from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout.page import NOTE_PT, SMALLEST_PT, Box
from nomograms._sheet.ink import Label, Part, enclosing
from nomograms._sheet.typeset import Align, line, stacked, wrapped

_LEADING = 1.12
# The widths to which a head's name is wrapped, in millimetres as on A4.
WIDE, NARROW, NAMELESS = 23.0, 14.0, 0.0


def head(
    variable: Variable, part: Part, zoom: float, lang: str, align: Align, width: float
) -> list[Label]:
    """Its rows, hanging from the origin."""
    size = max(NOTE_PT * zoom, SMALLEST_PT)
    rows = []
    if width != NAMELESS:
        if lang == "zh":
            rows += wrapped(variable.label_zh, size, width * zoom)
        rows += wrapped(variable.label, size, width * zoom, "italic")

    symbol = line(variable.symbol, 11.5 * zoom)
    # Room for any descender, so that neighbouring heads share their baselines.
    symbol = replace(symbol, box=enclosing([symbol.box, Box(0, -1.1 * zoom, 0, 2.8 * zoom)]))
    unit = line(literal(variable.unit.text), size * 1.05)
    if not variable.unit.text:
        rows.append(symbol)
    elif symbol.box.width + unit.box.width + zoom > width * zoom:
        rows += [symbol, unit]
    else:
        rows.append(_side_by_side(symbol, unit, 1.2 * zoom))
    return [replace(row, part=part) for row in stacked(rows, align, _LEADING)]


def remark(text: str, width: float, zoom: float, points: float = NOTE_PT) -> list[Label]:
    """A few centred words in italics, such as the name of a mark or a zone."""
    rows = wrapped(text, max(points * zoom, SMALLEST_PT), width * zoom, "italic")
    return stacked(rows, "centre", _LEADING)


def _side_by_side(symbol: Label, unit: Label, gap: float) -> Label:
    unit = unit.moved(symbol.box.right + gap)
    box = symbol.box._replace(right=unit.box.right, bottom=min(symbol.box.bottom, unit.box.bottom))
    return replace(
        symbol,
        text=f"{symbol.text} {unit.text}",
        runs=symbol.runs + unit.runs,
        box=box,
        markup=f"{symbol.markup}\n{unit.markup}",
    )
