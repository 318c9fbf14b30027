"""Curved bands, each of which carries a value from where it is read to where it is next needed."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from nomograms._books.atlas.wall.example import Value
from nomograms._routes.route import Choose, Read, Route, finds, uses, walk
from nomograms._sheet.ink import Fill, Part

# Lengths are in millimetres on A1.
_WIDTH_MM, _HIGHEST_MM = 5.5, 78.0
_TINT = 0.72


def bands(
    values: Sequence[Value], route: Route, inlets: Mapping[int, complex], unit: float
) -> list[Fill]:
    """`inlets` are the tops of the steps that a band can reach."""
    width = _WIDTH_MM * unit
    shapes = list(_between_plates(values, unit))
    for step, inlet in inlets.items():
        sources = [value for value in values if _is_taken_by(route, step, value)]
        for index, source in enumerate(sorted(sources, key=lambda value: value.at.real)):
            end = inlet + 5 * width * (index - (len(sources) - 1) / 2)
            across, down = (end - source.at).real, 1j * (end - source.at).imag
            path = source.at, source.at + 0.6 * across + 0.3 * down, end - 0.45 * down, end
            shapes.append(_arrow(path, width, source.part, short=0.0))
    return shapes


def _between_plates(values: Sequence[Value], unit: float) -> Iterator[Fill]:
    """A plate's upper readings arch over, and its lower ones under."""
    for source, value in combinations(values, 2):
        if source.is_read and source.text == value.text and source.plate != value.plate:
            levels = [v.at.imag for v in values if v.plate == source.plate and v.is_read]
            across = (value.at - source.at).real
            lift = 1j * min(0.28 * abs(across), _HIGHEST_MM * unit)
            if source.at.imag < np.mean(levels) - 1:
                lift = -lift
            lean = np.clip(across / 4, -45 * unit, 45 * unit)
            path = source.at, source.at + lean + lift, value.at - lean + lift, value.at
            yield _arrow(path, _WIDTH_MM * unit, source.part, short=4 * unit)


def _is_taken_by(route: Route, step: int, value: Value) -> bool:
    """Whether a step works with a reading, off the plates. Bars are for what was found last."""
    if not value.is_read or step <= value.step:
        return False
    *between, taker = route.steps[value.step : step]
    found = [name for passed in between for part in walk(passed.parts) for name in finds(part)]
    parts = list(walk(taker.parts))
    if not found and any(isinstance(part, Choose) for part in parts):
        return True
    used = [name for part in parts if not isinstance(part, Read) for name in uses(part)]
    return value.name in used and value.name not in found


def _arrow(path: Sequence[complex], width: float, part: Part, short: float) -> Fill:
    """It swells along the Bézier curve of four points, and stops `short` of the last."""
    t = np.linspace(0, 1, 400)
    first, second, third, last = path
    curve = (1 - t) ** 3 * first + 3 * t * (1 - t) * ((1 - t) * second + t * third) + t**3 * last
    tip = curve[np.abs(curve - last) >= short][-1]
    shaft = curve[np.abs(curve - last) > short + 2.2 * width]
    along = np.gradient(shaft)
    side = 0.5j * width * along / np.abs(along) * np.linspace(0.3, 1, len(shaft))
    head = [shaft[-1] + 2.2 * side[-1], tip, shaft[-1] - 2.2 * side[-1]]
    return Fill(np.concatenate([shaft + side, head, (shaft - side)[::-1]]), _TINT, part)
