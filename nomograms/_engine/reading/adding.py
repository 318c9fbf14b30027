"""Reading a chart of points, from its ticks alone.

Each input is found on its row, and its points are read plumb above. Their sum is found on the scale
of the total, and each result is read plumb below. Backwards, a result gives the total, and what the
known inputs leave of that belongs to the unknown one. Many readings are made at once.
"""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.tally import TOTAL, applies
from nomograms._engine.engraving.drawing import Scale
from nomograms._engine.engraving.rows import DrawnRow, RowDrawing
from nomograms._engine.layout.plan import Move
from nomograms._engine.reading.reader import STEADY, Hand, Reader, Readings
from nomograms._support.errors import InputError

HAND_STEP = 0.5  # to which a person rounds the points of a row, before adding them


class Adder(Reader):
    drawing: RowDrawing

    def plan(self, given: Collection[str]) -> list[Move]:
        """No line of the ruler is laid, so a move only names what is found."""
        drawing = self.drawing
        unknown = self.unknown_inputs(given)
        lower = [drawing.total, *drawing.results]
        finds = [row.variable for row in lower]
        has_result = any(_side_of(row, given) for row in lower)
        if len(unknown) > (1 if has_result else 0):
            return []
        if unknown:
            (name,) = unknown
            rows = [row for row in drawing.inputs if row.variable == name]
            if not rows or not rows[0].placed.row.runs or any(name in row.when for row in rows):
                raise InputError(f"{name} has only a few values, so it cannot be sought. Give it.")
            finds.append(name)
        moves = [Move((), name, (name,)) for name in finds if name not in given]
        for row in drawing.results:
            seconds = [scale for scale in row.seconds if scale.variable not in given]
            moves += [Move((), scale.carrier, (scale.variable,)) for scale in seconds]
        return moves

    def unknown_inputs(self, given: Collection[str]) -> set[str]:
        rows = self.drawing.inputs
        choices = {name for row in rows for name in row.when}
        return {row.variable for row in rows if not _side_of(row, given)} | (choices - set(given))

    def read(
        self,
        moves: Sequence[Move],
        given: Mapping[str, Array],
        pick: Mapping[str, str],
        hand: Hand = STEADY,
    ) -> Readings:
        """What is given settles the moves. A folded row gives its smaller value, unless picked."""
        drawing, unknown = self.drawing, self.unknown_inputs(given)
        sums = _Sum(drawing, given, hand)
        lower = [drawing.total, *drawing.results]
        if unknown:
            x = sums.place(next(filter(None, (_side_of(row, given) for row in lower))))
        else:
            sums.readings.values[TOTAL] = sums.add(drawing.inputs)
            x = sums.place(drawing.total.scales)
        for row in lower:
            for scale in (*row.scales, *row.seconds):
                if scale.variable not in sums.readings.values:
                    sums.readings.values[scale.variable] = sums.read(scale, x)
        for name in unknown:
            sums.find_input(name, take_last=pick.get(name) == "larger")
        return sums.readings


def _side_of(row: DrawnRow, given: Collection[str]) -> list[Scale]:
    """The row's scales in the unit that is given; none if neither is."""
    for side in (row.scales, row.seconds):
        if side and side[0].variable in given:
            return side
    return []


class _Sum:
    """One working. Only a point's x matters, as every line is plumb."""

    def __init__(self, drawing: RowDrawing, given: Mapping[str, Array], hand: Hand) -> None:
        self.readings = Readings(dict(given))
        self._drawing, self._hand = drawing, hand
        self._count = len(next(iter(given.values())))

    def add(self, rows: Sequence[DrawnRow]) -> Array:
        known, total = self.readings.values, np.zeros(self._count)
        for row in rows:
            is_used = applies(row.when, known)
            if not is_used.any():
                continue
            x, slip = self.place(_side_of(row, known)), self._slip()
            points = _value_at(self._drawing.points.scales[0], x + slip, np.inf)
            if slip.any():
                points = HAND_STEP * np.round(points / HAND_STEP)
            total += np.where(is_used, points, 0)
        return total

    def place(self, runs: Sequence[Scale]) -> Array:
        """The x of the known value, on the first run that has it."""
        values = self.readings.values[runs[0].variable]
        x = np.full(self._count, np.nan)
        for scale in runs:
            ticks = scale.fractions or scale
            slack = 1e-9 * np.ptp(ticks.values)
            # Rounding may take a sum past the end of its scale, and it is then read there.
            is_on = (values >= ticks.values[0] - slack) & (values <= ticks.values[-1] + slack)
            is_on = (is_on | (scale.variable == TOTAL)) & np.isnan(x)
            if is_on.any():
                x[is_on] = np.interp(values, ticks.values, ticks.feet.real)[is_on]
                self._mark(scale, np.where(is_on, x, np.nan))
        return x + self._slip()

    def read(self, scale: Scale, x: Array) -> Array:
        self._mark(scale, x)
        return _value_at(scale, x + self._slip(), self._hand.overshoot_mm)

    def find_input(self, name: str, take_last: bool) -> None:
        known, rows = self.readings.values, self._drawing.inputs
        left_over = known[TOTAL] - self.add([row for row in rows if row.variable != name])
        points = self._drawing.points.scales[0]
        (start, stop), most = points.line.real, points.values[-1]
        x = start + (stop - start) * left_over / most + self._slip()
        value, twice = np.full(self._count, np.nan), np.zeros(self._count, bool)
        for row in (row for row in rows if row.variable == name):
            for scale in row.scales[::-1] if take_last else row.scales:
                crossing = _value_at(scale, x + self._slip(), self._hand.overshoot_mm)
                is_hit = applies(row.when, known) & ~np.isnan(crossing)
                twice |= is_hit & ~np.isnan(value) & (crossing != value)
                is_first = is_hit & np.isnan(value)
                if is_first.any():
                    value[is_first] = crossing[is_first]
                    self._mark(scale, np.where(is_first, x, np.nan))
        known[name], self.readings.ambiguous[name] = value, twice

    def _mark(self, scale: Scale, x: Array) -> None:
        self.readings.points[scale.carrier] = x + 1j * scale.line[0].imag

    def _slip(self) -> Array:
        return self._hand.slip(self._count).real


def _value_at(scale: Scale, x: Array, overshoot: float) -> Array:
    """NaN where x is more than `overshoot` past an end."""
    ticks = scale.fractions or scale
    order = slice(None, None, 1 if ticks.feet[-1].real > ticks.feet[0].real else -1)
    places, values = ticks.feet.real[order], ticks.values[order]
    is_on = (x >= places[0] - overshoot) & (x <= places[-1] + overshoot)
    return np.where(is_on, np.interp(x, places, values), np.nan)
