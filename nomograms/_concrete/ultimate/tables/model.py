"""A design table as flat records, and its arrangement into the grids that a page shows."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

Value: TypeAlias = float | str | None


@dataclass(frozen=True)
class TableColumn:
    """One quantity. `decimals` is None for a round argument, which is shown as it is."""

    key: str
    symbol: str
    unit: str = ""
    decimals: int | None = None

    @property
    def heading(self) -> str:
        return f"{self.symbol} ({self.unit})" if self.unit else self.symbol

    def show(self, value: Value) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if self.decimals is None:
            return f"{value:.5g}"
        return f"{value * (1 + 1e-12):.{self.decimals}f}"  # halves round up, as in print


@dataclass(frozen=True)
class Record:
    values: Mapping[str, Value]
    bold: bool = False


@dataclass(frozen=True)
class DesignTable:
    """Each value of the `block_by` columns gets a grid of its own.

    The `body` columns are repeated across it for each value of the `across` columns, and the other
    columns head the rows. `bold_means` says what the bold records have in common.
    """

    title: str
    title_zh: str
    notes: tuple[str, ...]
    columns: tuple[TableColumn, ...]
    records: Sequence[Record]
    bold_means: str = ""
    block_by: tuple[str, ...] = ()
    across: tuple[str, ...] = ()
    body: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cell:
    text: str = ""
    bold: bool = False


@dataclass(frozen=True)
class Band:
    """Columns that stay together under the lines of `caption`."""

    caption: tuple[str, ...]
    columns: tuple[TableColumn, ...]
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True)
class Grid:
    """`stub` heads the rows and names the captions; it is repeated where the `bands` split."""

    caption: str
    stub: Band
    bands: tuple[Band, ...]


def grids(table: DesignTable) -> list[Grid]:
    by_key = {column.key: column for column in table.columns}
    block_by, across, body = (
        tuple(by_key[key] for key in keys) for keys in (table.block_by, table.across, table.body)
    )
    stub = tuple(column for column in table.columns if column not in block_by + across + body)
    result = []
    for caption, block in _grouped(table.records, block_by).items():
        rows = _grouped(block, stub)
        # Beside a body it is the cells that are bold, not the heads of their rows.
        heads = tuple(_cells(row[0], stub, may_be_bold=not body) for row in rows.values())
        bands = []
        for band_caption, band in _grouped(block, across).items() if body else ():
            found = _grouped(band, stub)
            cells = tuple(
                _cells(found[row][0], body) if row in found else (Cell(),) * len(body)
                for row in rows
            )
            bands.append(Band(band_caption, body, cells))
        stated = ", ".join(
            f"{column.symbol} = {text} {column.unit}".rstrip()
            for column, text in zip(block_by, caption, strict=True)
        )
        legend = tuple(column.heading for column in across)
        result.append(Grid(stated, Band(legend, stub, heads), tuple(bands)))
    return result


def split_bands(widths: Sequence[float], room: float) -> list[range]:
    """The fewest runs of bands that each fit `room`, as nearly equal as can be."""
    for parts in range(1, len(widths)):
        size = -(-len(widths) // parts)
        runs = [range(at, min(at + size, len(widths))) for at in range(0, len(widths), size)]
        if all(sum(widths[index] for index in run) <= room for run in runs):
            return runs
    return [range(index, index + 1) for index in range(len(widths))] or [range(0)]


def _grouped(
    records: Iterable[Record], columns: Sequence[TableColumn]
) -> dict[tuple[str, ...], list[Record]]:
    groups: dict[tuple[str, ...], list[Record]] = {}
    for record in records:
        key = tuple(column.show(record.values[column.key]) for column in columns)
        groups.setdefault(key, []).append(record)
    return groups


def _cells(
    record: Record, columns: Sequence[TableColumn], may_be_bold: bool = True
) -> tuple[Cell, ...]:
    bold = record.bold and may_be_bold
    return tuple(Cell(column.show(record.values[column.key]), bold) for column in columns)
