"""Where the parts of a wall sheet stand. Lengths are in millimetres, and type in points, on A1."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nomograms._books.atlas.wall.blocks import Block, in_columns, tallest
from nomograms._books.atlas.wall.words import Words
from nomograms._engine.layout.page import Box, frame_of
from nomograms._engine.layout.paper import Paper
from nomograms._sheet.typeset import shrinking

TEXT_PT = 20.0
TITLE_MM, FOOT_MM, GIVEN_MM, SKETCH_MM = 58.0, 26.0, 150.0, 85.0
_A1 = Paper(841, 594)
_PAD_MM = 9.0
_COLUMN_MM = 150.0  # about as wide as a step should be
_ROW_MM = 90.0  # steps that take less height than this get larger type
_GAP_EM = 1.2  # the least between two steps


class Plan(NamedTuple):
    given: Box
    plates: Box
    steps: Box
    columns: int  # of steps
    points: float  # their type


class Division:
    def __init__(self, paper: Paper, plates: int, steps: int) -> None:
        self._paper, self._plates, self._steps = paper, plates, steps
        self.unit = min(max(paper) / _A1.width, min(paper) / _A1.height)
        self.pad, self.frame = _PAD_MM * self.unit, frame_of(paper)

    def plan(self, words: Words) -> Plan:
        """What is given stands left of the plates, or over them; the steps under them."""
        frame, unit = self.frame, self.unit
        body = frame._replace(bottom=frame.bottom + FOOT_MM * unit, top=frame.top - TITLE_MM * unit)
        if self._paper.is_landscape:
            given = body._replace(right=body.left + GIVEN_MM * unit)
            rest = body._replace(left=given.right)
        else:
            given = body._replace(bottom=body.top - SKETCH_MM * unit - 2 * self.pad)
            rest = body._replace(top=given.bottom)
        if not self._plates or (self._plates == 1 and self._paper.is_landscape):
            return self._side_by_side(words, given, rest)

        for growth in (1.2, 1.1, 1.0):
            sized = replace(words, points=growth * words.points)
            count = self._best_count(sized, body)
            height = self._height(sized, body, count)
            if height <= _ROW_MM * unit:
                break
        steps = body._replace(top=body.bottom + height + 2 * self.pad)
        given = given._replace(bottom=max(given.bottom, steps.top))
        return Plan(given, rest._replace(bottom=steps.top), steps, count, sized.points)

    def columns(self, words: Words, box: Box, count: int) -> list[Sequence[Block]]:
        """Under a long row of plates, the last step has a column to itself."""
        steps = words.steps(box.width / count - 2 * self.pad, in_a_row=count == self._steps)
        if self._plates > 1 and self._paper.is_landscape:
            return [*in_columns(steps[:-1], count - 1, _GAP_EM * words.em), steps[-1:]]
        return in_columns(steps, count, _GAP_EM * words.em)

    def _height(self, words: Words, box: Box, count: int) -> float:
        return tallest(self.columns(words, box, count), _GAP_EM * words.em)

    def _best_count(self, words: Words, box: Box) -> int:
        """Of columns: no formula should shrink, and a single row is worth some height."""

        def cost(count: int) -> tuple[float, float]:
            columns = self.columns(words, box, count)
            sizes = [label.points for blocks in columns for b in blocks for label in b.labels]
            height = tallest(columns, _GAP_EM * words.em) * (0.85 if count == self._steps else 1)
            return round(1 - min(sizes) / words.points, 1), height

        usual = round(box.width / (_COLUMN_MM * self.unit))
        most = usual + 2 if self._steps == usual + 2 else usual + 1
        return min({min(count, self._steps) for count in range(usual - 1, most + 1)}, key=cost)

    def _side_by_side(self, words: Words, given: Box, rest: Box) -> Plan:
        """A lone plate leaves the steps half of the room, and they take the largest type."""
        steps = rest._replace(left=rest.left + 0.47 * rest.width * self._plates)
        count = min(2 if self._plates else 3, (self._steps + 2) // 3)
        for points in shrinking(1.5 * words.points, 0.97):
            height = self._height(replace(words, points=points), steps, count)
            if height <= steps.height - 3 * self.pad:
                break
        return Plan(given, rest._replace(right=steps.left), steps, count, points)
