"""The book's pages of text, which have no frame. `margins.py` adds their heads and tabs."""

from collections.abc import Callable, Sequence

from nomograms._engine.layout.page import MM_PER_PT, SMALLEST_PT, Box
from nomograms._engine.layout.paper import A4, Paper
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Fill, Ink, Link, Stroke, mapped, rectangle, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import fitted, line

_LEAST_ZOOM = 0.8  # 8 pt, on A5
_SIDE_MM, _TOP_MM, _BOTTOM_MM = 19, 23, 14
_GUTTER_MM = 8
_STRIPE = 0.94  # the grey of every other row of a table
_SCALES = (1.0, 0.95, 0.9, 0.86)
_LEAST_FILL = 0.3  # of a last page


def book_zoom(paper: Paper) -> float:
    """Text keeps its proportion to the paper, so that the pages break alike on any."""
    return max(min(paper.width / A4.width, paper.height / A4.height), _LEAST_ZOOM)


def text_box(paper: Paper) -> Box:
    zoom = book_zoom(paper)
    side = _SIDE_MM * zoom
    return Box(side, _BOTTOM_MM * zoom, paper.width - side, paper.height - _TOP_MM * zoom)


class Text(Prose):
    def _zoom_and_box(self, scale: float) -> tuple[float, Box]:
        return scale * book_zoom(self.paper), text_box(self.paper)

    def _decorate(self) -> None:
        pass

    def _title(self, title: str) -> None:
        if title:
            self.display(title)

    def _decorate_row(self, index: int, row: Box) -> None:
        if index % 2:
            self.ink.shapes.append(
                Fill(
                    rectangle(row.grown(self.zoom)._replace(bottom=row.bottom, top=row.top)),
                    _STRIPE,
                )
            )

    def display(self, title: str) -> None:
        """A title in large type."""
        self._set_line(fitted(title, 19 * self.zoom, self.box.width, "bold"), self.box.left)
        self.space(1.5)

    def points(self, on_a4: float) -> float:
        return max(on_a4 * self.zoom, SMALLEST_PT)

    def rule(self, pen: float = 0.1, left: float = 0.0) -> None:
        """At the present level. The finest is grey."""
        ends = segment(left or self.box.left, self.box.right) + 1j * self.level
        self.ink.shapes.append(Stroke([ends], pen * self.zoom, grey=0.0 if pen > 0.1 else 0.5))

    def put(self, piece: Ink, at: complex) -> None:
        """A piece is a few marks that hang from the origin."""
        self.ink.shapes += [mapped(shape, 1.0, at) for shape in piece.shapes]
        self.ink.labels += [label.moved(at) for label in piece.labels]
        self.ink.links += [link._replace(box=link.box.moved(at)) for link in piece.links]

    def append(self, piece: Ink) -> None:
        block = self.block(self.height_of(piece))
        self.put(piece, complex(block.left, block.top))

    def height_of(self, piece: Ink) -> float:
        """Down to its last baseline, with the room for one line's tails and leading."""
        baseline = min(label.runs[0].at.imag for label in piece.labels if label.runs)
        return 0.45 * piece.labels[-1].points * MM_PER_PT - baseline

    def leader(
        self,
        number: str,
        title: str,
        page: int | str,
        width: float,
        points: float,
        indent: float = 0.0,
        style: Style = "roman",
    ) -> Ink:
        """A line of contents: its number in bold, its title from `indent`, dots, and its page.

        Words may stand for a page that this book lacks.
        """
        size = self.points(points)
        baseline = -1j * size * MM_PER_PT
        folio = line(page if isinstance(page, str) else str(page + 1), size, style)
        em = size * MM_PER_PT
        dots_end = width - max(2 * em, folio.box.right + em / 2)
        words = fitted(title, size, dots_end - indent, style)
        piece = Ink(self.paper)
        if isinstance(page, int):
            piece.links.append(Link(Box(0, -1.3 * em, width, 0), page))
        piece.labels += [
            line(number, size, "bold").moved(baseline),
            words.moved(indent + baseline),
            folio.moved(width - folio.box.right + baseline),
        ]
        dots_start = indent + words.box.right + 1.5
        if dots_start < dots_end:  # from the right, so that the dots of all rows stand in columns
            dots, pen = segment(dots_end, dots_start) + baseline, 0.25 * self.zoom
            piece.shapes.append(Stroke([dots], pen, (pen, 7 * pen)))
        return piece

    def words(self, markup: str, points: float, style: Style = "roman") -> Ink:
        """One line, as a piece."""
        size = self.points(points)
        return Ink(self.paper, labels=[line(markup, size, style).moved(-1j * size * MM_PER_PT)])

    def joined(self, pieces: Sequence[Ink]) -> Ink:
        """One under another, as one piece."""
        page = Text(self.paper, "")
        level = 0.0
        for piece in pieces:
            page.put(piece, 1j * level)
            level -= self.height_of(piece)
        return page.ink

    @property
    def column_width(self) -> float:
        return (self.box.width - _GUTTER_MM * self.zoom) / 2

    def in_columns(self, pieces: Sequence[Ink], gap: float) -> None:
        """Two to a page, which end level on the last."""
        heights = [self.height_of(piece) + gap * self.zoom for piece in pieces]
        done = 0
        while done < len(pieces):
            if done:
                self.new_page()
            self.reserve(heights[done])
            top, room, bottoms = self.level, self.level - self.box.bottom, []
            half = sum(heights[done:]) / 2
            for left in (self.box.left, self.box.right - self.column_width):
                used, is_first = 0.0, left == self.box.left
                while done < len(pieces) and (not used or used + heights[done] <= room):
                    if is_first and used >= half:
                        break
                    self.put(pieces[done], complex(left, top - used))
                    used += heights[done]
                    done += 1
                bottoms.append(top - used)
            self.level = min(bottoms)


def well_filled(set_at: Callable[[float], Text], *, one_page: bool = False) -> list[Ink]:
    """The pages, in type a little smaller where that saves a last one with little on it.

    With `one_page`, also where it saves the second, however full.
    """
    usual = set_at(_SCALES[0])
    fill = (usual.box.top - usual.level) / usual.box.height
    count = len(usual.pages)
    if count > 1 and (fill < _LEAST_FILL or (one_page and count == 2)):
        for scale in _SCALES[1:]:
            smaller = set_at(scale)
            if len(smaller.pages) < count:
                return smaller.pages
    return usual.pages
