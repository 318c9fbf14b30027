"""A table on paper, in the frame of a plate."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from math import inf

from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import line

from .contents import SOURCE
from .model import Band, DesignTable, Grid, grids, split_bands

_CAUTION = "НиТУ 3-49 (1949) is a historical method, for teaching and estimates."
# Up to so many records: the size of the type, and its leading.
_TYPE = ((100, 10.5, 1.4), (2000, 8.0, 1.3), (inf, 7.4, 1.18))
_PADDING = 0.9  # ems, for each column
_SUBSCRIPTED = re.compile(r"(?<![A-Za-z])(As|Ru|Rpr|Rp|bw|l0)\b")
_LETTER = re.compile(r"(?<![^\W\d])(?<![/'$_{])([KMNbcdhlpqst])(?![\w}'])")


def _markup(text: str) -> str:
    """The symbols in plain text, set as mathematics."""
    text = _LETTER.sub(r"$\1$", text)
    return _SUBSCRIPTED.sub(lambda name: f"${name[0][0]}_{{{name[0][1:]}}}$", text)


def table_pages(number: int, table: DesignTable, paper: Paper, lang: str = "en") -> list[Ink]:
    title = f"Table {number}. {table.title}"
    prose = Prose(paper, f"{title}  {table.title_zh}" if lang == "zh" else title)
    small = max(8.5, SMALLEST_PT / prose.zoom)
    prose.text(SOURCE, small, "italic")
    bold = [f"Bold: {table.bold_means}."] if table.bold_means else []
    prose.text(_markup(" ".join([*table.notes, *bold])), small)
    setter = _Setter(prose, *next(kind[1:] for kind in _TYPE if len(table.records) <= kind[0]))
    for grid in grids(table):
        setter.set_grid(grid)
    for index, page in enumerate(prose.pages, 1):
        foot = f"{title}, page {index} of {len(prose.pages)}. {_CAUTION}"
        at = complex(prose.box.centre.real, prose.box.bottom - 7.5 * prose.zoom)
        # A loose page must still say which materials it is for.
        for row, text in enumerate([foot, _markup(table.notes[0])][:index]):
            label = line(text, max(7 * prose.zoom, SMALLEST_PT))
            page.labels.append(label.placed(at + 3.2j * row * prose.zoom))
    return prose.pages


def _rows_of(band: Band, start: int, count: int) -> Band:
    return replace(band, rows=band.rows[start : start + count])


class _Setter:
    def __init__(self, prose: Prose, points: float, leading: float) -> None:
        self.prose = prose
        self.points = max(points * prose.zoom, SMALLEST_PT)
        self.em = self.points * MM_PER_PT
        self.pitch = leading * self.em

    def set_grid(self, grid: Grid) -> None:
        prose, count = self.prose, len(grid.stub.rows)
        overhead = (len(grid.stub.caption) + 6) * self.pitch
        stub_width = sum(self._widths(grid.stub))
        if not grid.bands:
            self._set_list(grid.stub, overhead, max(1, int(prose.box.width / (1.1 * stub_width))))
            return
        per_page = int((prose.box.height - overhead) / self.pitch)
        widths = [sum(self._widths(band)) for band in grid.bands]
        for run in split_bands(widths, prose.box.width - stub_width):
            for start in range(0, count, per_page):
                prose.reserve(overhead + min(per_page, count - start) * self.pitch)
                bands = [grid.stub, *(grid.bands[index] for index in run)]
                self._set_strip(grid.caption, [_rows_of(band, start, per_page) for band in bands])

    def _set_list(self, band: Band, overhead: float, abreast: int) -> None:
        """A plain list runs down the page, and on in further columns."""
        prose, start = self.prose, 0
        while left := len(band.rows[start:]):
            prose.reserve(overhead + 5 * self.pitch)
            fits = int((prose.level - prose.box.bottom - overhead) / self.pitch)
            columns = min(abreast, -(-left // 12))
            count = min(fits, -(-left // columns))
            parts = [_rows_of(band, start + index * count, count) for index in range(columns)]
            self._set_strip("", [part for part in parts if part.rows])
            start += columns * count

    def _width(self, markup: str, style: Style = "roman") -> float:
        return line(markup, self.points, style).box.right

    def _widths(self, band: Band) -> list[float]:
        widths = [
            max(
                self._width(_markup(column.symbol)),
                self._width(column.unit),
                *(self._width(cell.text, "bold") for cell in cells),
            )
            + _PADDING * self.em
            for column, cells in zip(band.columns, zip(*band.rows, strict=True), strict=True)
        ]
        caption = max((self._width(_markup(text)) for text in band.caption), default=0.0)
        spare = max(0.0, caption + _PADDING * self.em - sum(widths)) / len(widths)
        return [width + spare for width in widths]

    def _put(self, markup: str, right: float, baseline: float, style: Style = "roman") -> None:
        label = line(markup, self.points, style)
        if label.runs:
            self.prose.ink.labels.append(label.moved(complex(right - label.box.right, baseline)))

    def _set_strip(self, caption: str, bands: Sequence[Band]) -> None:
        """Bands side by side between rules, spread towards the width of the page."""
        prose, pitch = self.prose, self.pitch
        natural = [self._widths(band) for band in bands]
        total = sum(map(sum, natural))
        stretch = min(prose.box.width / total, 2.2)
        left = prose.box.centre.real - stretch * total / 2
        edges = list(accumulate((stretch * sum(widths) for widths in natural), initial=left))
        prose.level -= pitch
        if caption:
            heading = line(_markup(caption), 1.15 * self.points)
            prose.ink.labels.append(heading.moved(complex(left, prose.level - 0.4 * pitch)))
            prose.level -= pitch
        top = prose.level
        middle = top - (len(bands[0].caption) + 2.6) * pitch
        bottom = middle - (len(bands[0].rows) + 0.5) * pitch
        for band, widths, start, stop in zip(bands, natural, edges, edges[1:], strict=False):
            for row, text in enumerate(map(_markup, band.caption), 1):
                self._put(text, (start + stop + self._width(text)) / 2, top - row * pitch)
            ends = accumulate(stretch * width for width in widths)
            for index, (column, width, end) in enumerate(
                zip(band.columns, widths, ends, strict=True)
            ):
                right = start + end - ((stretch - 1) * width + _PADDING * self.em) / 2
                self._put(_markup(column.symbol), right, middle + 1.5 * pitch)
                self._put(column.unit, right, middle + 0.5 * pitch)
                for row, cells in enumerate(band.rows, 1):
                    style: Style = "bold" if cells[index].bold else "roman"
                    self._put(cells[index].text, right, middle - row * pitch, style)
        across = [segment(complex(left, y), complex(edges[-1], y)) for y in (top, bottom, middle)]
        down = [segment(complex(x, top), complex(x, bottom)) for x in edges[1:-1]]
        prose.ink.shapes += [
            Stroke(across[:2], 0.3 * prose.zoom),
            Stroke([across[2], *down], 0.1 * prose.zoom),
        ]
        prose.level = bottom
