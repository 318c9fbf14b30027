"""A chart to read, check and save."""

import json
import math
import os
import re
import unicodedata
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from nomograms._api.results import Answer, Check, in_units
from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.markup import listed, plain
from nomograms._engine.chart.tally import POINTS, TOTAL
from nomograms._engine.chart.variables import Variable
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import Paper
from nomograms._engine.points import PointsFigure
from nomograms._engine.reading.accuracy import HAND_P99, excess, is_too_coarse
from nomograms._engine.reading.witness import require_agreement
from nomograms._engine.reading.working import Working
from nomograms._input.typed_numbers import is_infinity
from nomograms._input.values import parse_in_either_unit
from nomograms._support.errors import InputError, OffScaleError, unknown_name, unknown_symbol
from nomograms._support.files import (
    PathLike,
    refuse_overwriting,
    write_atomically,
    write_to_open_file,
)

if TYPE_CHECKING:
    from nomograms._sheet.sheet import Sheet

Value: TypeAlias = float | str
_SAME_TICK_MM = 0.1
LANGUAGES = ("en", "zh")
_SUFFIXES = (".pdf", ".svg", ".png", ".html", ".json")


def require_language(lang: str) -> None:
    if lang not in LANGUAGES:
        raise unknown_name("language", lang, LANGUAGES)


class Nomogram:
    """A chart laid out on a sheet. Get one from `plate`, `load` or their kin.

    A value is a number in the unit of its scale, text with a unit, such as ``"45 kN*m"``, or the
    name of a choice, tick or mark.
    """

    def __init__(self, figure: Figure, lang: str = "en", source: PathLike | None = None) -> None:
        require_language(lang)
        self._figure, self._lang, self._source = figure, lang, source

    @property
    def name(self) -> str:
        """The plate's name, or the one made for a chart of your own."""
        return self._figure.chart.name

    def read(self, /, **values: Value | ArrayLike) -> Answer:
        """Lay the ruler through the given values, and read whatever follows from them.

        Arrays or lists of values are broadcast together, and the answer holds arrays. A point that
        is off the scales then reads NaN, where a single one raises `OffScaleError`.
        """
        arrays = {name: _as_array(value) for name, value in values.items()}
        if any(array.ndim for array in arrays.values()):
            return self._read_arrays(arrays)
        working = self._work({name: array.item() for name, array in arrays.items()})
        chart = self._figure.chart
        units = {name: variable.unit for name, variable in chart.variables.items()}
        given = {**working.given, **chart.fixed}
        return Answer(
            given=in_units(given, units),
            exact=in_units(_rounded(chart, working.exact), units),
            read=in_units(_rounded(chart, working.read), units),
            other=in_units(working.other, units),
            units={name: units[name].for_programs.text for name in (*given, *working.exact)},
            plates=[self.name],
            remarks=_points_of(self._figure, working)
            + _on_steps(chart, working)
            + _zones_of(chart, working)
            + _past_the_numbers(self._figure, working),
            _shown_units=units,
            _words={
                name: f"{word} ({units[name].show(value)})"
                for name, value in working.given.items()
                if (word := _name_of(chart, name, value))
            },
        )

    def _read_arrays(self, arrays: Mapping[str, Array]) -> Answer:
        chart, given = self._figure.chart, self._broadcast(arrays)
        shape = next(iter(given.values())).shape
        workings = {}
        for index in np.ndindex(shape):
            point = {name: float(values[index]) for name, values in given.items()}
            if not np.isnan(list(point.values())).any():
                with suppress(OffScaleError):
                    workings[index] = self._worked(point)
        given |= {name: np.full(shape, value) for name, value in chart.fixed.items()}

        read = _gathered({index: working.read for index, working in workings.items()}, shape)
        exact = _gathered({index: working.exact for index, working in workings.items()}, shape)
        other = _gathered({index: working.other for index, working in workings.items()}, shape)
        if not workings:
            unknowns = [name for name in (*chart.inputs, *chart.results) if name not in given]
            read = exact = {name: np.full(shape, np.nan) for name in unknowns}
        units = {name: chart.variables[name].unit for name in (*given, *exact, *read)}
        count = math.prod(shape)
        missed = f"No reading (NaN) at {count - len(workings)} of {count} points."
        return Answer(
            given=in_units(given, units),
            exact=in_units(_rounded(chart, exact), units),
            read=in_units(_rounded(chart, read), units),
            other=in_units(other, units),
            units={name: unit.for_programs.text for name, unit in units.items()},
            plates=[self.name],
            remarks=[missed] if len(workings) < count else [],
            _shown_units=units,
        )

    def _broadcast(self, arrays: Mapping[str, Array]) -> dict[str, Array]:
        """Typed values as numbers, in arrays of one shape."""
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = listed([f"{name} {array.shape}" for name, array in arrays.items()])
            raise InputError(f"the shapes of {shapes} differ. Give arrays of one length.") from None
        given = {}
        for name, array in arrays.items():
            self._require_variable(name)
            # NaN stands for a missing value, and is the one thing that differs from itself.
            numbers = [self._parse(name, item) if item == item else item for item in array.flat]
            given[name] = np.broadcast_to(np.reshape(numbers, array.shape), shape)
        return given

    def check(self) -> list[Check]:
        """Measure how well each result can be read off the page."""
        from nomograms._sheet.legibility import faults
        from nomograms._sheet.sheet import compose

        try:
            found = faults(compose(self._figure, lang=self._lang))
        except OffScaleError as error:
            found = [f"the example cannot be read: {error}"]
        cuts = self._figure.chart.cuts
        found += [plain(cut.text) for cut in cuts if cut.loses_readings]
        harmless = tuple(plain(cut.text) for cut in cuts if not cut.loses_readings)
        return [
            Check(plate=self.name, faults=tuple(found), cuts=harmless, **vars(accuracy))
            for accuracy in self._figure.accuracy
        ]

    def save(
        self,
        path: PathLike | IO[Any],
        lines: Mapping[str, Value] | Sequence[Mapping[str, Value]] | None = None,
        *,
        dpi: float = 200,
        tile: str | None = None,
        engine: str = "native",
        format: str | None = None,
    ) -> None:
        """Write a .pdf, .svg, .png, .html or .json file.

        `path` is a name or an open file. Without a `format`, such as "svg", its name tells that.
        `lines` are values to draw in place of the chart's example; an empty list leaves it blank.
        """
        suffix = _suffix(path, format)
        if engine not in ("native", "pynomo"):
            raise unknown_name("engine", engine, ("native", "pynomo"))
        if (tile or engine == "pynomo") and suffix != ".pdf":
            raise InputError(
                f"{'tiles are' if tile else 'PyNomo output is'} PDF only. End the name with .pdf."
            )
        if tile and engine == "pynomo":
            raise InputError("PyNomo output cannot be tiled. Leave out one of the two.")
        if self._figure.style != "engraved" and engine == "pynomo":
            raise InputError("PyNomo output is engraved, in black. Leave out the style.")
        owner, tiles = self, None
        if tile:
            from nomograms._render.tiles import grid_for

            grid = grid_for(self._figure.page.paper, tile)
            owner, tiles = copy(self), grid.tile
            owner._figure = self._figure.redrawn(self._figure.style, grid.sheet)
        if self._source and isinstance(path, str | os.PathLike):
            refuse_overwriting(self._source, path)
        sheet = owner._sheet(lines)
        for cut in self._figure.chart.cuts:
            warnings.warn(plain(cut.text), stacklevel=2)
        if sheet.unplaced and not self._figure.chart.is_promised:
            warnings.warn(
                f"the sheet has no room for the name of {listed(dict.fromkeys(sheet.unplaced))}. "
                "Use larger paper, or fewer or shorter names.",
                stacklevel=2,
            )
        content = _render(sheet, suffix, dpi, tiles, engine, self._lang)
        if isinstance(path, str | os.PathLike):
            write_atomically(path, content)
        else:
            write_to_open_file(path, content, is_text=suffix not in (".pdf", ".png"))

    def _repr_svg_(self) -> str:
        from nomograms._render.svg import to_svg

        return to_svg(self._sheet().ink)

    def __repr__(self) -> str:
        return f"<Nomogram {self.name}>"

    def _work(self, values: Mapping[str, Value]) -> Working:
        for name in values:
            self._require_variable(name)
        return self._worked({name: self._parse(name, value) for name, value in values.items()})

    def _require_variable(self, name: str) -> None:
        chart = self._figure.chart
        if name in chart.fixed:
            raise InputError(f"{name} is fixed on {self.name}. Give it when making the chart.")
        if name not in chart.variables:
            raise self._unknown(name, {key: plain(v.label) for key, v in chart.variables.items()})

    def _worked(self, given: Mapping[str, float]) -> Working:
        try:
            working = self._figure.work(given)
        except OffScaleError as miss:
            raise OffScaleError(f"{miss} {self._if_off_scale(given)}") from None
        if self._figure.witness:
            require_agreement(self._figure.witness, self._figure.domain, working)
        return working

    def _unknown(self, name: str, meanings: Mapping[str, str]) -> InputError:
        return unknown_symbol("variable", name, meanings)

    def _parse(self, name: str, value: Value) -> float:
        chart = self._figure.chart
        variable = chart.variables[name]
        words = chart.named_values(name)
        if is_infinity(value) and value not in words and not chart.is_promised:
            return math.inf
        if not isinstance(value, str) or not words or chart.is_promised:
            return parse_in_either_unit(name, value, variable.unit, variable.second)
        typed = " ".join(value.split())
        alike = [word for word in words if _spelling(word) == _spelling(typed)]
        if typed in words:
            return words[typed]
        if len(alike) == 1:
            return words[alike[0]]
        try:
            return parse_in_either_unit(name, value, variable.unit, variable.second)
        except InputError:
            if typed[:1].isdigit() and not variable.choices:
                raise
            raise unknown_name(name, typed, words) from None

    def _if_off_scale(self, given: Mapping[str, float]) -> str:
        cuts = [plain(cut.text) for cut in self._figure.chart.cuts if cut.loses_readings]
        return " ".join(cuts) or "Check the values, or widen the ranges."

    def _if_untrue(self, better_paper: str) -> str:
        return "Correct its steps, or narrow its ranges"

    def _sheet(
        self, lines: Mapping[str, Value] | Sequence[Mapping[str, Value]] | None = None
    ) -> "Sheet":
        from nomograms._sheet.sheet import compose

        if lines is None or lines == {}:
            self._require_true()
            return compose(self._figure, lang=self._lang)
        lines = [lines] if isinstance(lines, Mapping) else lines
        if len(lines) > 6:
            raise InputError(
                f"{len(lines)} worked lines are too many for one sheet. Draw at most 6."
            )
        owner = self
        if len(lines) > max(len(self._figure.chart.examples), 1):
            owner = type(self)(self._figure.with_room_for(len(lines)))
        owner._require_true()
        return compose(
            owner._figure, [owner._work(line) for line in lines], self._lang, "Your values"
        )

    def _require_true(self) -> None:
        """Never print a wrong chart in silence."""
        paper = self._figure.page.paper
        better = "paper that is less of a strip" if max(paper) > 3 * min(paper) else "larger paper"
        is_promised = self._figure.chart.is_promised
        for accuracy in self._figure.accuracy:
            is_untrue = accuracy.ideal_max > HAND_P99 and (
                is_promised or is_too_coarse(accuracy, self._figure.domain)
            )
            if is_untrue or accuracy.unreadable == accuracy.readings:
                remedy = self._if_untrue(better)
                raise InputError(
                    f"{self.name} disagrees with its formula: {accuracy.result} is off by up to "
                    f"{accuracy.ideal_max:.1%}. {remedy}."
                )
        held = [a for a in self._figure.accuracy if is_promised or a.tolerance]
        if missed := [a.result for a in held if excess(a) > 1 or (is_promised and a.unreadable)]:
            limits = "the limits of accuracy" if is_promised else "its tolerance"
            if any(a.tolerance and 2 * a.table_error > a.tolerance.amount for a in held):
                better = f"more points in its table, {better}"
            warnings.warn(
                f"{', '.join(missed)} of {self.name} misses {limits} on this paper, "
                f"and the sheet says so. Use {better} or narrower ranges.",
                stacklevel=4,
            )


def _as_array(value: Value | ArrayLike) -> Array:
    """In an array, what is masked or None is missing, and true is 1."""
    array = np.array(np.ma.getdata(value) if np.ma.isMaskedArray(value) else value, object)
    if array.ndim:
        array.flat[:] = [float(item) if isinstance(item, bool) else item for item in array.flat]
        array[np.ma.getmask(value) | np.equal(array, np.array(None))] = np.nan
    return array


def _spelling(text: str) -> str:
    """The same for ½ in, 1/2in and 1/2 IN, but not for 1 1/2 and 11/2."""
    text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text))
    return re.sub(r"(?<!\d) | (?!\d)", "", text).replace("⁄", "/").casefold()


def _name_of(chart: Chart, name: str, value: float) -> str:
    words = {} if chart.is_promised else chart.named_values(name)
    return ", ".join(word for word, named in words.items() if math.isclose(named, value))


def _points_of(figure: Figure, working: Working) -> list[str]:
    if not isinstance(figure, PointsFigure):
        return []
    texts = [f"{name} {points:.1f}" for name, (_, points) in figure.scored(working).items()]
    off = [name for name in figure.chart.limits if name not in working.given | working.read]
    missed = [f"{name} is off its scale." for name in off]
    return [f"Points: {', '.join(texts)}.", *missed, *_left_open(figure, working)]


def _left_open(figure: PointsFigure, working: Working) -> Iterator[str]:
    """Of what is read on a tick for many values, or on the bare end of a row."""
    for scale in figure.drawing.scales:
        name = scale.variable
        if name not in working.read or name in (POINTS, TOTAL):
            continue
        at = working.points.get(scale.carrier, np.nan)
        for label, foot in zip(scale.labels, scale.feet, strict=True):
            if " to " in label and abs(foot - at) < _SAME_TICK_MM:
                yield f"{name} may be anything from {label}."
    for row in figure.drawing.results:
        (run,), value = row.placed.row.runs, working.read.get(row.variable, np.nan)
        low, high = min(*run.span, *run.tails), max(*run.span, *run.tails)
        if run.reach[0] < low and value < low:
            yield f"The scale shows only that {row.variable} is under {low:g}."
        if run.reach[1] > high and value > high:
            yield f"The scale shows only that {row.variable} is over {high:g}."


def _rounded(chart: Chart, values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: chart.variables[name].rounded(value) for name, value in values.items()}


def _gathered(
    points: Mapping[tuple[int, ...], Mapping[str, float]], shape: tuple[int, ...]
) -> dict[str, Array]:
    """From the values at some indices, an array for each variable, with NaN elsewhere."""
    arrays: dict[str, Array] = defaultdict(lambda: np.full(shape, np.nan))
    for index, values in points.items():
        for name, value in values.items():
            arrays[name][index] = value
    return arrays


def _on_steps(chart: Chart, working: Working) -> list[str]:
    """Of what is read, where only some values exist."""
    remarks = []
    for name, value in working.exact.items():
        variable = chart.variables[name]
        if variable.rounds and not variable.exists(value):
            way = "up" if variable.rounds > 0 else "down"
            taken = variable.show(variable.rounded(value))
            found = variable.unit.show(value, 7 if variable.unit.show(value) == taken else 4)
            remarks.append(plain(f"{name} is rounded {way} from {found} to {taken}."))
        elif not chart.is_promised and (
            between := _neighbours(variable.nominal or variable, value)
        ):
            remarks.append(f"{name} falls between the values that exist: {between}.")
    return remarks


def _zones_of(chart: Chart, working: Working) -> list[str]:
    zones = {name: chart.variables[name].zone_of(value) for name, value in working.exact.items()}
    return [f"{name} is in the zone: {plain(zone)}." for name, zone in zones.items() if zone]


def _past_the_numbers(figure: Figure, working: Working) -> list[str]:
    """Of what is read between the last number of a scale and ∞."""
    return [
        f"The scale shows only that {scale.variable} is over {scale.labels[-2]}."
        for scale in figure.drawing.scales
        if scale.values[-1] == math.inf
        and scale.values[-2] < working.read.get(scale.variable, math.inf) < math.inf
    ]


def _neighbours(variable: Variable, value: float) -> str:
    """The choices or whole numbers on each side of a value that does not exist."""
    if variable.exists(value):
        return ""
    known = variable.choices or (math.floor(value), math.ceil(value))
    below = [number for number in known if number < value]
    above = [number for number in known if number > value]
    return plain(listed(map(variable.show, below[-1:] + above[:1])))


def _suffix(path: PathLike | IO[Any], format: str | None) -> str:
    if format is not None:
        suffix = f".{str(format).lower().removeprefix('.')}"
        if suffix not in _SUFFIXES:
            raise unknown_name("format", str(format), [known[1:] for known in _SUFFIXES])
        return suffix
    name = os.fspath(path) if isinstance(path, str | os.PathLike) else getattr(path, "name", "")
    suffix = Path(str(name)).suffix.lower()
    if suffix in _SUFFIXES:
        return suffix
    if isinstance(path, str | os.PathLike):
        raise InputError(
            f"cannot tell the format of {path}. End the name with {', '.join(_SUFFIXES)}."
        )
    raise InputError('cannot tell the format of the open file. Give one, as in format="svg".')


def _render(
    sheet: "Sheet", suffix: str, dpi: float, tile: Paper | None, engine: str, lang: str
) -> bytes:
    if suffix == ".json":
        from nomograms._render.geometry import to_geometry

        return json.dumps(to_geometry(sheet), ensure_ascii=False).encode()
    if suffix == ".svg":
        from nomograms._render.svg import to_svg

        return to_svg(sheet.ink, in_layers=True).encode()
    if suffix == ".html":
        from nomograms._render.live import to_html

        return to_html(sheet, lang).encode()
    if engine == "pynomo":
        from nomograms._render.through_pynomo import to_pynomo_pdf

        return to_pynomo_pdf(sheet)
    from nomograms._render.pages import to_pdf, to_png

    if tile:
        from nomograms._render.tiles import tiled

        return to_pdf(tiled(sheet.ink, tile))
    return to_png(sheet.ink, dpi) if suffix == ".png" else to_pdf([sheet.ink])
