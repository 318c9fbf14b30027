"""Pages of running text and simple tables, in the frame of a plate."""

from collections.abc import Sequence
from typing import NamedTuple

from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT, Box, frame_of, zoom_of
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.panels import draw_frame
from nomograms._sheet.typeset import fitted, line, stacked, wrapped
from nomograms._sheet.worked_lines import badge
from nomograms._support.errors import InputError


class _Columns(NamedTuple):
    """The measurements of a table."""

    points: float
    left: float
    widths: list[float]
    gap: float
    align: str

    @property
    def em(self) -> float:
        return self.points * MM_PER_PT

    @property
    def right(self) -> float:
        return self.left + sum(self.widths) + self.gap * (len(self.widths) - 1)


class Prose:
    """Sets markup from the top down, and starts a new page when one is full.

    `level` is the height down to which the page is filled. Sizes of type and of spaces are as
    on A4, but the heights for `reserve` and `block` are true millimetres. `scale` shrinks the type
    and spaces, for matter that must fit a page.
    """

    ENTRY_MM = 47  # where the text of an entry starts

    def __init__(self, paper: Paper, title: str, scale: float = 1.0) -> None:
        if paper.is_card:
            raise InputError("a pocket card is too small for these pages. Use A5 or larger.")
        self.paper, self.title = paper, title
        self.zoom, self.box = self._zoom_and_box(scale)
        self.pages: list[Ink] = []
        self.new_page()
        self._title(title)

    @property
    def ink(self) -> Ink:
        return self.pages[-1]

    def _zoom_and_box(self, scale: float) -> tuple[float, Box]:
        zoom = scale * zoom_of(self.paper)
        return zoom, frame_of(self.paper).grown(-13 * zoom)

    def _decorate(self) -> None:
        draw_frame(self.ink, frame_of(self.paper), zoom_of(self.paper))

    def _title(self, title: str) -> None:
        rows = [fitted(title, 16 * self.zoom, self.box.width, "bold")]
        if rows[0].points < 12 * self.zoom:
            rows = wrapped(title, 13 * self.zoom, self.box.width, "bold")
        for row in rows:
            x = self.box.centre.real - row.box.centre.real
            self.ink.labels.append(row.moved(complex(x, self.level - 4 * self.zoom)))
            self.space(6)
        self.space(4)

    def new_page(self) -> None:
        self.pages.append(Ink(self.paper, plain(self.title)))
        self._decorate()
        self.level = self.box.top

    def reserve(self, height: float) -> None:
        """Turn the page unless `height` is left on it."""
        if self.level - height < self.box.bottom - 1e-9 and self.level < self.box.top:
            self.new_page()

    def space(self, millimetres: float) -> None:
        self.level -= millimetres * self.zoom

    def block(self, height: float) -> Box:
        """Room for a figure, across the page."""
        self.reserve(height)
        self.level -= height
        return Box(self.box.left, self.level, self.box.right, self.level + height)

    def heading(self, text: str, keep: float = 22) -> None:
        """`keep` is the room that the heading and what must stay with it need."""
        self.reserve(keep * self.zoom)
        if self.level < self.box.top:
            self.space(3)
        self.text(text, 11.5, "bold")

    def _set_line(self, row: Label, x: float) -> float:
        """Set one line, and return its baseline."""
        em = row.points * MM_PER_PT
        above, below = max(em, row.box.top + 0.1 * em), max(0.3 * em, -row.box.bottom)
        baseline = self.block(above + below).top - above
        self.ink.labels.append(row.moved(complex(x, baseline)))
        return baseline

    def text(
        self, markup: str, points: float = 10, style: Style = "roman", keep: float = 0
    ) -> None:
        """`keep` is the height of what must follow on the same page."""
        rows = wrapped(markup, points * self.zoom, self.box.width, style)
        # No first line alone at the foot of a page.
        together = len(rows) if keep or len(rows) < 4 else 2
        self.reserve((1.3 * points * MM_PER_PT * together + keep) * self.zoom)
        for row in rows:
            self._set_line(row, self.box.left)
        self.space(0.45 * points * MM_PER_PT)

    def centred(self, markup: str, points: float = 10, style: Style = "roman") -> None:
        """A displayed formula or a subtitle. It breaks at spaces outside mathematics."""
        size = points * self.zoom
        widths = [row.box.width for row in wrapped(markup, size, self.box.width, style)]
        size *= self.box.width / max([self.box.width, *widths])  # for a row that cannot break
        for row in wrapped(markup, size, self.box.width, style):
            self._set_line(row, self.box.centre.real - row.box.centre.real)
            self.space(0.6)
        self.space(0.4 * points * MM_PER_PT)

    def step(self, number: int, markup: str, points: float = 10) -> None:
        """A sentence with a ringed number, as on the plates; 0 leaves the ring out."""
        indent, size = 6.5 * self.zoom, points * self.zoom
        for index, row in enumerate(wrapped(markup, size, self.box.width - indent)):
            baseline = self._set_line(row, self.box.left + indent)
            if number and index == 0:
                centre = complex(self.box.left + 2 * self.zoom, baseline + 0.3 * size * MM_PER_PT)
                ring, label = badge(str(number), centre, 1.15 * self.zoom)
                self.ink.shapes += ring
                self.ink.labels.append(label)
        self.space(0.25 * points * MM_PER_PT)

    def entry(
        self,
        label: str,
        side: str,
        markup: str,
        points: float,
        *,
        bold: bool = False,
        ruled: bool = True,
    ) -> None:
        """A number, a side heading and a paragraph, abreast."""
        size, box = points * self.zoom, self.box
        side_left = box.left + (7 * self.zoom if label else 0)
        text_left = box.left + min(self.ENTRY_MM * self.zoom, 0.3 * box.width)
        side_style: Style = "bold" if bold else "italic"
        columns = (
            (box.left, [line(label, size, "bold")] if label else []),
            (side_left, wrapped(side, size, text_left - side_left - 2, side_style)),
            (text_left, wrapped(markup, size, box.right - text_left)),
        )
        labels = []
        for left, rows in columns:
            labels += [row.moved(left) for row in stacked(rows, leading=1.25)]
        gap = 0.3 * size * MM_PER_PT
        block = self.block(2 * gap - min(row.box.bottom for row in labels))
        self.ink.labels += [row.moved(1j * (block.top - gap)) for row in labels]
        if ruled:
            rule = segment(complex(box.left, block.top), complex(box.right, block.top))
            self.ink.shapes.append(Stroke([rule], 0.1 * self.zoom, grey=0.6))

    def table(
        self,
        rows: Sequence[Sequence[str]],
        align: str,
        points: float = 10,
        *,
        wide: bool = False,
        indent: float = 0,
    ) -> None:
        """The first row is the header. `align` has an l or an r for each column.

        A `wide` table is spread across the page.
        """
        header, *body = rows
        columns = self._columns(rows, align, points, wide, indent)
        self.space(1)
        kept_together = len(rows) if len(rows) <= 12 else 4  # a short table stays in one piece
        self.reserve((1.45 * kept_together + 0.15) * columns.em)
        self._set_header(header, columns)
        for index, row in enumerate(body):
            cells = [line(cell, columns.points, "roman") for cell in row]
            above, below = _heights(cells, columns.em)
            if self.level - above - below < self.box.bottom:
                self.new_page()
                self._set_header(header, columns)
            top = self.level
            self._set_cells(cells, columns)
            self._decorate_row(index, Box(columns.left, self.level, columns.right, top))
        self.level -= columns.em

    def _decorate_row(self, index: int, row: Box) -> None:
        """The rows of these tables are plain."""

    def _columns(
        self, rows: Sequence[Sequence[str]], align: str, points: float, wide: bool, indent: float
    ) -> _Columns:
        """To fit the page, the gaps close up, and only then does the type shrink."""
        size = points * self.zoom
        widths = []
        for column in zip(*rows, strict=True):
            widths.append(max(line(cell, size).box.right for cell in column))
        gaps = max(len(widths) - 1, 1)
        shrink = min(1.0, self.box.width / (sum(widths) + 0.8 * size * MM_PER_PT * gaps))
        size, widths = size * shrink, [width * shrink for width in widths]
        em = size * MM_PER_PT
        gap = min((self.box.width - sum(widths)) / gaps, (7 if wide else 2) * em)
        spare = self.box.width - sum(widths) - gap * (len(widths) - 1)
        left = self.box.left + min(indent * self.zoom, max(spare, 0))
        return _Columns(size, left, widths, gap, align)

    def _set_header(self, header: Sequence[str], columns: _Columns) -> None:
        self._set_cells([line(cell, columns.points, "italic") for cell in header], columns)
        rule = segment(columns.left, columns.right) + 1j * self.level
        self.ink.shapes.append(Stroke([rule], 0.15 * self.zoom))
        self.level -= 0.15 * columns.em

    def _set_cells(self, cells: Sequence[Label], columns: _Columns) -> None:
        above, below = _heights(cells, columns.em)
        left, baseline = columns.left, self.level - above
        for cell, width, side in zip(cells, columns.widths, columns.align, strict=True):
            start = left if side == "l" else left + width - cell.box.right
            if cell.runs:
                self.ink.labels.append(cell.moved(complex(start, baseline)))
            left += width + columns.gap
        self.level = baseline - below


def _heights(cells: Sequence[Label], em: float) -> tuple[float, float]:
    """The room that a row of a table needs above its baseline, and below."""
    above = max(1.05 * em, *(cell.box.top + 0.2 * em for cell in cells))
    below = max(0.4 * em, *(0.15 * em - cell.box.bottom for cell in cells))
    return above, below


def set_folio(ink: Ink, text: str) -> None:
    """A page number in a break of the frame, where no plate has anything of its own."""
    zoom, frame = zoom_of(ink.paper), frame_of(ink.paper)
    at = complex(frame.centre.real, frame.bottom + 0.45 * zoom)
    label = line(text, max(8.5 * zoom, SMALLEST_PT)).placed(at)
    gap = label.box._replace(left=label.box.left - 2 * zoom, right=label.box.right + 2 * zoom)
    ink.shapes.append(Fill(rectangle(gap), 1.0))
    ink.labels.append(label)
