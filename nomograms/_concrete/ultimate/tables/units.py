"""A table in another system of units. The sizes that it lists stay the book's."""

from dataclasses import replace
from math import log10

from nomograms._engine.chart.variables import Unit
from nomograms._input import units

from .model import DesignTable, TableColumn

_KINDS = {
    kind.book.text: kind
    for kind in (
        units.LENGTH,
        units.SPAN,
        units.AREA,
        units.AREA_PER_WIDTH,
        units.FORCE,
        units.MOMENT,
        units.MOMENT_PER_WIDTH._replace(book=Unit("kg·m/m")),
        units.STRESS,
        units.AREA_LOAD,
    )
}


def _converted(column: TableColumn, system: str) -> tuple[TableColumn, float]:
    kind = _KINDS[column.unit]
    factor = kind.book.size / kind.unit(system).size
    decimals = column.decimals
    if decimals is not None:
        decimals = max(0, decimals - round(log10(factor)))
    return replace(column, unit=kind.unit(system).text, decimals=decimals), factor


def in_system(table: DesignTable, system: str) -> DesignTable:
    if system == "book":
        return table
    changed = {c.key: _converted(c, system) for c in table.columns if c.unit in _KINDS}
    records = [
        replace(
            record,
            values={
                key: value * changed[key][1]
                if key in changed and isinstance(value, int | float)
                else value
                for key, value in record.values.items()
            },
        )
        for record in table.records
    ]
    columns = tuple(changed[c.key][0] if c.key in changed else c for c in table.columns)
    return replace(table, columns=columns, records=records)
