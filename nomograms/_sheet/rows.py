"""Inking a chart of points: its rows and their names, a pale grid, and the sum of the example."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import literal, plain
from nomograms._engine.chart.tally import TOTAL
from nomograms._engine.chart.variables import Variable
from nomograms._engine.engraving.drawing import Scale
from nomograms._engine.engraving.rows import DrawnRow
from nomograms._engine.layout.page import LABEL_PT, MM_PER_PT, SMALLEST_PT, Box
from nomograms._engine.layout.rows import COLUMN_MM, MARGIN_MM, RISE_MM, TICK_MM
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.working import Working
from nomograms._sheet.bands import name_bands, shade_bands
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import (
    Fill,
    Label,
    Numbered,
    Part,
    Shape,
    Stroke,
    arrowhead,
    circle,
    enclosing,
    pen_zoom,
    rectangle,
    segment,
)
from nomograms._sheet.landmarks import set_landmarks
from nomograms._sheet.room import Room
from nomograms._sheet.scales import InkedScale
from nomograms._sheet.typeset import line, shrinking, stacked, wrapped
from nomograms._sheet.worked_lines import between_labels, letter_of

_TICK_SHARES = np.array([1, 0.85, 0.65, 0.42])  # of the longest, by rank
_NAME_PT = 9.0
_TINT = 0.945


class InkedRow(InkedScale):
    """A level scale. `ways` has 1 for each tick that stands above it, and -1 for one below."""

    def __init__(self, scale: Scale, ways: Array, room: Room, part: Part) -> None:
        self.scale, self.part, self.is_double = scale, part, True
        self._zoom, self._numerals = room.zoom, room.numerals
        self.side = -int(ways[0] * np.sign((scale.line[1] - scale.line[0]).real))
        self.normals = 1j * ways
        tips = scale.feet + self.normals * TICK_MM * _TICK_SHARES[scale.ranks] * room.zoom
        self.ticks = np.stack([scale.feet, tips], 1)
        self.printed = np.zeros(len(scale.values), bool)
        self.framed = set()

    def numbers(self, *, opposite: bool = False) -> Iterator[tuple[int, Label]]:
        """The roundest first."""
        scale = self.scale
        labelled = [tick for tick, text in enumerate(scale.labels) if text]
        for tick in sorted(labelled, key=lambda tick: scale.ranks[tick]):
            yield tick, self._number(tick, scale.feet[tick].real)

    def _number(self, tick: int, x: float, rise: float = 0.0) -> Label:
        scale, size = self.scale, LABEL_PT * self._zoom * self._numerals
        number = line(scale.labels[tick], size)
        reach = (TICK_MM + 0.75 + rise) * self._zoom
        above = reach if self.normals[tick].imag > 0 else -reach - 0.6 * size * MM_PER_PT
        start = complex(x - number.box.centre.real, scale.feet[tick].imag + above)
        numbered = Numbered(scale.carrier, scale.variable, scale.values[tick])
        group = f"{self.group}\nnumbers"
        return replace(number.moved(start), part=self.part, numbers=numbered, group=group)

    def set_row_of_numbers(self, room: Room) -> None:
        """The ends come after the round numbers, and step outwards if they have to."""
        scale = self.scale
        numbers = dict(self.numbers())
        ends = [tick for tick in (min(numbers, default=0), max(numbers, default=0)) if numbers]
        inner = [tick for tick in numbers if tick not in ends]
        middle = scale.line.mean().real
        for tick in inner if len(inner) > 1 else ():
            self._set_if_free(tick, numbers[tick], room)
        for tick in ends:
            outwards = np.sign(scale.feet[tick].real - middle) * numbers[tick].box.width
            for share in (0, 0.2, 0.4, 0.6, 0.85):
                self._set_if_free(tick, numbers[tick].moved(share * outwards), room)
        for tick in inner:
            self._set_if_free(tick, numbers[tick], room)

    def _set_if_free(self, tick: int, number: Label, room: Room) -> None:
        wide = number.box._replace(left=number.box.left - 0.7, right=number.box.right + 0.7)
        if not self.printed[tick] and room.is_free(wide, clearance=0.1):
            room.take([number])
            self.printed[tick] = True

    def set_words(self, room: Room, box: Box) -> list[Shape]:
        """Every choice has its word. Where they crowd they move apart, and get leaders."""
        scale, leaders = self.scale, []
        for way in (1j, -1j):
            ticks = [tick for tick, _ in self.numbers() if self.normals[tick] == way]
            ticks.sort(key=lambda tick: scale.feet[tick].real)
            if not ticks:
                continue
            wanted = scale.feet[ticks].real
            widths = np.array([self._number(tick, 0).box.width for tick in ticks])
            places = _spread(wanted, widths + 1.6 * self._zoom, box.grown(MARGIN_MM * self._zoom))
            needs_leaders = (np.abs(places - wanted) > widths / 2).any()
            rise = RISE_MM if needs_leaders else 0.0
            for tick, x in zip(ticks, places, strict=True):
                room.take([self._number(tick, x, rise)])
                self.printed[tick] = True
                if needs_leaders:
                    tip = self.ticks[tick, 1] = scale.feet[tick] + way * 0.5 * TICK_MM * self._zoom
                    end = complex(x, scale.feet[tick].imag) + way * (TICK_MM + rise) * self._zoom
                    leaders.append(segment(tip, end))
        return [Stroke(leaders, 0.13 * pen_zoom(self._zoom), part=self.part)] if leaders else []


def _spread(wanted: Array, widths: Array, box: Box) -> Array:
    """The nearest rising places at which things of these widths do not overlap, within a box."""
    packed = np.cumsum(widths) - widths / 2
    # Each group of neighbours that touch moves as one, by the mean of what its members want.
    groups: list[list[float]] = []
    for shift in wanted - packed:
        groups.append([shift])
        while len(groups) > 1 and np.mean(groups[-2]) > np.mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    shifts = np.concatenate([np.full(len(group), np.mean(group)) for group in groups])
    return np.asarray(packed + np.maximum(np.minimum(shifts, box.right - widths.sum()), box.left))


class RowLettering:
    """All of the chart but its worked lines. The labels go into the room."""

    def __init__(self, figure: PointsFigure, room: Room, lang: str) -> None:
        self._figure, self._room, self._say = figure, room, Language(lang)
        self.scales: list[InkedScale] = []
        self.shapes: list[Shape] = []
        rows = figure.drawing.rows
        self._set_names(rows)
        for row in rows:
            self._ink_row(row)
        self.shapes += set_landmarks(figure.drawing.landmarks, self.scales, room)

    def _ink_row(self, row: DrawnRow) -> None:
        room, lines, part = self._room, row.placed.lines, self._part(row)
        sides = [(scale, line.side) for scale, line in zip(row.scales, lines, strict=True)]
        for scale, side in sides + [(scale, -1) for scale in row.seconds]:
            ways = np.full(len(scale.values), side) if side else _by_turns(scale)
            inked = InkedRow(scale, ways, room, part)
            room.lines.add(inked.lines)
            if row.placed.row.runs:
                inked.set_row_of_numbers(room)
            else:
                self.shapes += inked.set_words(room, row.placed.box)
            name_bands(inked, self._figure.chart.variables[scale.variable], room)
            self.shapes += [*shade_bands(inked), *inked.strokes()]
            self.scales.append(inked)
        folds = []
        for upper, lower in pairwise(row.scales):
            folds += between_labels(upper.feet[-1], lower.feet[0], room.boxes, 0.3 * room.zoom)
        if folds:
            self.shapes.append(Stroke(folds, 0.28 * pen_zoom(room.zoom), part=part))

    def _set_names(self, rows: Sequence[DrawnRow]) -> None:
        """Level with their lines, all in one type: the largest in which each has room."""
        page = self._figure.page
        left = page.figure.left + 1.5 * page.zoom
        right = page.scales.left - MARGIN_MM * page.zoom
        # A name may reach half way to its neighbours.
        boxes = [row.placed.box for row in rows]
        between = [(above.bottom + below.top) / 2 for above, below in pairwise(boxes)]
        edges = [boxes[0].top, *between, boxes[-1].bottom - 2 * page.zoom]
        slots = [Box(left, bottom, right, top) for top, bottom in pairwise(edges)]
        for size in shrinking(_NAME_PT * page.zoom * page.numerals):
            names = [self._name(row, size, slot) for row, slot in zip(rows, slots, strict=True)]
            if all(names):
                break
        for row, name in zip(rows, names, strict=True):
            if not name:  # a row is of no use without one
                self._room.unplaced.append(row.variable)
                variables = self._figure.chart.variables
                choices = [variables[key].show(value) for key, value in row.when.items()]
                brief = line(", ".join([variables[row.variable].symbol, *choices]), size)
                name = [brief.moved(complex(left, row.placed.lines[0].y))]
            self._room.take([replace(label, part=self._part(row)) for label in name])

    def _name(self, row: DrawnRow, size: float, slot: Box) -> list[Label]:
        """With its details under it, or else run on; nothing if neither fits."""
        zoom, (name, details) = self._room.zoom, self._wording(row)
        is_input = any(row is drawn for drawn in self._figure.drawing.inputs)
        style: Style = "roman" if is_input else "bold"
        small = max((0.95 if row.when else 0.8) * size, SMALLEST_PT)
        under = wrapped(details, small, slot.width, "italic" if row.when else "roman")
        run_on = wrapped(", ".join(filter(None, [name, details])), size, slot.width, style)
        for lines in (wrapped(name, size, slot.width, style) + under, run_on):
            block = stacked(lines, leading=1.15)
            outline = enclosing(label.box for label in block)
            if outline.height <= slot.height - 0.5 and outline.right <= slot.width + zoom:
                level = fmean(line.y for line in row.placed.lines) + 1.2 * zoom
                reach = outline.height / 2 + 0.2
                level = max(min(level, slot.top - reach), slot.bottom + reach)
                shift = complex(slot.left, level - outline.centre.imag)
                return [label.moved(shift) for label in block]
        return []

    def _part(self, row: DrawnRow) -> Part:
        return "result scale" if row.variable in self._figure.chart.advertised else ""

    def _wording(self, row: DrawnRow) -> tuple[str, str]:
        """A row's name; and under that its symbol and unit, or else when it applies."""
        say, drawing, variables = self._say, self._figure.drawing, self._figure.chart.variables
        if row is drawing.points:
            return say.both("Points"), ""
        if row is drawing.total:
            return say.both("Total points"), ""
        variable = variables[row.variable]
        words = row.variable.replace("_", " ")
        is_words = all(word.isalpha() and len(word) > 1 for word in words.split())
        is_spelt = is_words and plain(variable.symbol) == words.replace(" ", "")  # and not Greek
        name = _capitalised(variable.label) or (words if is_spelt else variable.symbol)
        is_told = not variable.label or f" {words} ".casefold() in f" {plain(name)} ".casefold()
        unit = literal(variable.unit.text)
        if row.seconds:
            second = literal(variables[row.seconds[0].variable].unit.text)
            unit = say("{} above, {} below", unit or variable.symbol, second)
        details = ", ".join(filter(None, ["" if is_told else variable.symbol, unit]))
        if row.when:
            return f"{name} ({details})" if details else name, _choices(row.when, variables, say)
        return name, details

    def background(self) -> list[Shape]:
        """A tint behind the points and the results, a grid to keep the ruler plumb, and blanks."""
        drawing, page, zoom = self._figure.drawing, self._figure.page, self._room.zoom
        pad = min(drawing.points.placed.box.bottom - drawing.inputs[0].placed.box.top, 3 * zoom)
        shapes: list[Shape] = []
        for first, last in ((drawing.points, drawing.points), (drawing.total, drawing.results[-1])):
            top, bottom = first.placed.box.top + 0.6 * pad, last.placed.box.bottom - pad
            band = page.figure._replace(top=top, bottom=bottom)
            shapes.append(Fill(rectangle(band), _TINT, "heading"))

        blocks = (drawing.points, drawing.inputs[-1]), (drawing.total, drawing.results[-1])
        for first, last in blocks:
            (scale,) = first.scales
            grid = []
            for foot in scale.feet[scale.ranks < (3 if first is drawing.points else 2)]:
                end = complex(foot.real, last.placed.lines[-1].y)
                grid += between_labels(foot, end, self._room.boxes, 0.5 * zoom)
            shapes.append(Stroke(grid, 0.09 * pen_zoom(zoom), grey=0.68))

        left, right = page.scales.right + (MARGIN_MM + 1) * zoom, page.figure.right - zoom
        blanks = [segment(left, right) + 1j * y for y in levels_of_blanks(self._figure).values()]
        shapes.append(Stroke(blanks[:-1], 0.12 * pen_zoom(zoom), grey=0.35))
        shapes.append(Stroke([blanks[-1], blanks[-1] - 0.5j * zoom], 0.15 * pen_zoom(zoom)))
        return shapes


def _capitalised(label: str) -> str:
    """Unless it starts with a word such as pH."""
    first_word = label.partition(" ")[0]
    is_ordinary = first_word.isascii() and first_word.islower() and len(first_word) > 2
    return label[0].upper() + label[1:] if is_ordinary else label


def _by_turns(scale: Scale) -> Array:
    """From left to right, the words stand above and below by turns."""
    places = np.unique(scale.feet.real.round(2), return_inverse=True)[1]
    return np.asarray(1 - 2 * (places % 2))


def _choices(when: Mapping[str, float], variables: Mapping[str, Variable], say: Language) -> str:
    texts = []
    for name, value in when.items():
        variable = variables[name]
        word = variable.word_for(value) or variable.unit.show(value)
        texts.append(f"{variable.label or variable.symbol}\u00a0= {word}")
    return say("if {}", say.listed(texts))


def levels_of_blanks(figure: PointsFigure) -> dict[str, float]:
    """One for each input, however many rows it has, and last that of the total."""
    drawing = figure.drawing
    levels: dict[str, list[float]] = {}
    for row in (*drawing.inputs, drawing.total):
        levels.setdefault(row.variable, []).extend(line.y for line in row.placed.lines)
    return {name: fmean(heights) for name, heights in levels.items()}


def draw_sums(figure: PointsFigure, workings: Sequence[Working], room: Room) -> list[Shape]:
    """For each reading its plumb lines, and its points in a column."""
    drawing, zoom = figure.drawing, room.zoom
    (points_scale,) = drawing.points.scales
    lines, heads, rings = [], [], []
    for index, working in enumerate(workings):
        scored = figure.scored(working)
        feet = [foot for foot, _ in scored.values()]
        ends = [(foot, complex(foot.real, points_scale.line[0].imag)) for foot in feet]
        reached = [row.variable for row in (drawing.total, *drawing.results)]
        lower = [working.points[name] for name in reached if name in working.points]
        ends.append((lower[0], lower[-1]))
        for start, stop in ends:
            lines += between_labels(start, stop, room.boxes, 0.6 * zoom)
        heads += [arrowhead(stop, stop - start, 1.8 * zoom) for start, stop in ends[:-1]]
        rings += [circle(point, 0.7 * zoom) for point in (*feet, *lower)]

        cells = {name: points for name, (_, points) in scored.items()}
        cells[TOTAL] = (working.given | working.read)[TOTAL]
        _set_column(figure, cells, index, len(workings), room)
    weight = pen_zoom(zoom) * room.numerals
    return [
        Stroke(lines, 0.24 * weight, (1.6 * zoom, 0.9 * zoom), part="worked line"),
        Stroke(rings, 0.2 * weight, part="worked line"),
        *(replace(head, part="worked line") for head in heads),
    ]


def _set_column(
    figure: PointsFigure, cells: Mapping[str, float], index: int, count: int, room: Room
) -> None:
    page, zoom = figure.page, room.zoom
    right = page.figure.right - (1.6 + COLUMN_MM * page.numerals * (count - 1 - index)) * zoom
    levels = levels_of_blanks(figure)
    entries = [(f"{points:.1f}", levels[name]) for name, points in cells.items()]
    if count > 1:
        entries.append((f"({letter_of(index)})", figure.drawing.points.placed.lines[0].y))
    for text, level in entries:
        label = line(text, 8.5 * zoom * page.numerals, "italic")
        at = complex(right - label.box.right, level + 0.9 * zoom)
        room.take([replace(label.moved(at), part="worked line")])
