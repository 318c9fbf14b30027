"""A table as plain text for the terminal, and as CSV."""

import csv
import io
from textwrap import fill

from .contents import SOURCE
from .model import Band, Cell, DesignTable, Grid, grids, split_bands

_WIDTH = 100
_RULE = "| "


def as_text(number: int, table: DesignTable, *, terminal: bool = False) -> str:
    """Bold figures carry a star, and on a `terminal` are bold too."""
    notes = [SOURCE, *table.notes, *([f"* marks {table.bold_means}."] if table.bold_means else [])]
    parts = ["\n".join([f"Table {number}. {table.title}", *(fill(n, _WIDTH) for n in notes)])]
    for grid in grids(table):
        parts += _grid_text(grid, terminal)
    return "\n\n".join(parts) + "\n"


def as_csv(table: DesignTable) -> str:
    """One record to a row, however the page arranges them."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    names = [f"{one.key} ({one.unit})" if one.unit else one.key for one in table.columns]
    writer.writerow([*names, "bold"])
    for record in table.records:
        cells = [column.show(record.values[column.key]) for column in table.columns]
        writer.writerow([*cells, "yes" if record.bold else "no"])
    return out.getvalue()


def _grid_text(grid: Grid, terminal: bool) -> list[str]:
    stub = _band_lines(grid.stub, terminal)
    bands = [_band_lines(band, terminal) for band in grid.bands]
    parts = []
    for run in split_bands([len(band[0] + _RULE) for band in bands], _WIDTH - len(stub[0])):
        rows = zip(stub, *(bands[index] for index in run), strict=True)
        lines = [_RULE.join(row).rstrip() for row in rows]
        parts.append("\n".join([grid.caption, *lines]).lstrip("\n"))
    return parts


def _band_lines(band: Band, terminal: bool) -> list[str]:
    heads = [
        tuple(Cell(column.symbol) for column in band.columns),
        tuple(Cell(column.unit) for column in band.columns),
    ]
    widths = [
        max(len(cell.text) for cell in cells) for cells in zip(*heads, *band.rows, strict=True)
    ]
    natural = sum(widths) + 2 * len(widths) - 1
    total = max(natural, *(len(line) for line in band.caption or ("",)))
    widths[0] += total - natural

    def line(cells: tuple[Cell, ...]) -> str:
        shown = " ".join(f"{cell.text:>{w}} " for cell, w in zip(cells, widths, strict=True))
        if not cells[0].bold:
            return shown
        return f"\033[1m{shown[:-1]}*\033[0m" if terminal else f"{shown[:-1]}*"

    captions = [text.center(total) for text in band.caption]
    return [*captions, *map(line, heads), "-" * total, *map(line, band.rows)]
