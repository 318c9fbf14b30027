"""A plate for a job's own ranges, narrower or wider than the book's.

The ranges that are asked for are kept. The others follow: they shrink to what the job can reach,
and give way where they would cut it off. They are found by sampling. Points are scattered over the
inputs' ranges, and those that give the asked results are kept. A range is trimmed to the points
that were kept, or widened where they crowd against its end; and so on, until the ranges settle.
"""

import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import ceil, floor, inf

import numpy as np

from nomograms._concrete.shared.plate import Plate
from nomograms._engine.arrays import Array, Range
from nomograms._engine.chart.cube import scatter
from nomograms._engine.chart.domain import Domain, is_logarithmic, select, spread
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.numerals import roundest
from nomograms._engine.layout.forms import skeletons
from nomograms._engine.layout.plan import plan
from nomograms._support.errors import InputError, OffScaleError

_SAMPLES, _ENOUGH = 3000, 12
_ROUNDS = 7
_PLENTY = 10 * _ENOUGH  # samples that show closely how far a variable reaches
_EDGE = 0.04  # the share of a range within which a sample is at its end
_NARROWEST, _FARTHEST = 0.01, 1000.0  # of a range, against its values and against the book's
_GIVE = 30.0  # how many times over a limit may give way


def with_ranges(plate: Plate, asked: Mapping[str, Range]) -> Plate:
    book = Domain(plate)
    bounds = {name: _bounds(plate, name, span) for name, span in book.ranges.items()}
    for name, span in asked.items():
        _require_sense(plate, name, span, book.ranges[name])
    asked = {name: _within(plate, name, span, bounds[name]) for name, span in asked.items()}
    skeleton = next(iter(skeletons(book, [0]).values()))
    moves = plan(skeleton.roles, skeleton.alignments, asked)
    following = {name for move in moves for name in move.finds}  # from the asked variables alone

    inputs, samples = _inputs(plate, book, asked, following, bounds)
    limits = _limits(plate, samples, asked, following, bounds)
    for name, (low, high) in limits.items():
        samples = select(samples, (samples[name] >= low) & (samples[name] <= high))
    for name in inputs.keys() - asked.keys() - following:
        inputs[name] = _trimmed(plate, name, inputs[name], samples[name])

    unchanged = {name for name, span in inputs.items() if span == book.ranges[name]}
    symbols = ", ".join(plate.variables[name].symbol for name in asked)
    number = plate.number.partition(" · ")[0]
    return replace(
        plate,
        inputs=inputs,
        limits=limits,
        ticks={name: ticks for name, ticks in plate.ticks.items() if name in unchanged},
        blanks=(),  # they speak of the book's outermost curves
        number=f"Not the book's plate: own ranges, after {number}",
        notes=[f"Drawn for a job's own ranges of {symbols}.", *plate.notes],
    )


def _bounds(plate: Plate, name: str, book: Range) -> Range:
    """Where a variable has a meaning. A ratio that the book keeps to one side of 1 stays there."""
    if name in plate.bounds:
        return plate.bounds[name]
    low = -inf if book[0] < -1e-9 else 0.0
    high = inf
    is_ratio = plate.variables[name].unit.text in ("", "%")
    if is_ratio and book[0] == 1:
        low = 1.0
    if is_ratio and book[1] <= 1 + 1e-9:
        high = 1.0
    return low, high


def _require_sense(plate: Plate, name: str, span: Range, book: Range) -> None:
    (low, high), unit = span, plate.variables[name].unit
    if high - low < _NARROWEST * max(abs(low), abs(high)) or low == high:
        raise InputError(
            f"{name} = {unit.show_range(*span)} is no range. "
            "Give the smaller end first, and make them at least 1 % apart."
        )
    size = max(abs(low), abs(high)) / max(map(abs, book))
    is_far = size > _FARTHEST or 0 < max(abs(low), abs(high)) < abs(book[0]) / _FARTHEST
    if is_far:
        raise InputError(
            f"{name} = {unit.show_range(*span)} is far from the {unit.show_range(*book)} of "
            f"{plate.name}. Check its unit."
        )
    if name in plate.inputs and low <= 0 < book[0]:
        raise InputError(f"the range of {name} must start above zero.")
    if plate.variables[name].whole and high < low + 1:
        raise InputError(f"{name} is a count. Give a range of two whole values or more.")


def _within(plate: Plate, name: str, span: Range, bounds: Range) -> Range:
    """The part of a range that has a meaning."""
    low, high = max(span[0], bounds[0]), min(span[1], bounds[1])
    if (low, high) != span:
        unit = plate.variables[name].unit
        end = f"up to {unit.show(high)}" if high < span[1] else f"from {unit.show(low)}"
        message = f"{plate.name} holds only for {name} {end}"
        if high - low <= 0.1 * (span[1] - span[0]):
            raise OffScaleError(f"{message}. Check the range.")
        warnings.warn(f"{message}, so its scale ends there.", stacklevel=4)
    if plate.variables[name].whole:
        return floor(low), ceil(high)
    return low, high


def _inputs(
    plate: Plate,
    book: Domain,
    asked: Mapping[str, Range],
    following: Collection[str],
    bounds: Mapping[str, Range],
) -> tuple[dict[str, Range], dict[str, Array]]:
    """The inputs' ranges, and samples of the job, from the last round that had enough of them."""
    spans = {name: asked.get(name, span) for name, span in plate.inputs.items()}
    free = [name for name in spans if name not in asked]
    asked_results = {name: span for name, span in asked.items() if name in plate.results}
    shares = _scattered_shares(book, list(spans))
    outcome = None
    for _ in range(_ROUNDS if free else 1):
        values = book.exact({name: spread(spans[name], shares[name]) for name in spans})
        fits = _fits_job(plate, book, values, asked_results)
        samples = select(values, fits)
        if fits.sum() >= _ENOUGH:
            outcome = dict(spans), samples
        falls_short = not fits.any() or _fall_short(samples, asked_results)
        before = dict(spans)
        for name in free:
            may_widen = falls_short or name in following
            if ends := _next_ends(shares[name][fits], may_widen):
                spans[name] = _part(plate, name, spans[name], *ends, bounds[name])
        if outcome and _have_settled(spans, before):
            break
    if not outcome:
        raise _no_answers(plate)
    return outcome


def _scattered_shares(book: Domain, names: Sequence[str]) -> dict[str, Array]:
    """Points as shares of each range. Some lie on its ends, and the corners are among them."""
    overflowing = 1.1 * scatter(_SAMPLES, len(names)) - 0.05
    shares = np.clip(np.vstack([overflowing, book.corners]), 0, 1)
    return dict(zip(names, shares.T, strict=True))


def _fits_job(
    plate: Plate, book: Domain, values: Mapping[str, Array], asked_results: Mapping[str, Range]
) -> Array:
    """Where the plate holds, and each result is in its asked range or else within its bounds."""
    fits = book.valid(values)
    for name in plate.results:
        low, high = asked_results.get(name, plate.bounds.get(name, (-inf, inf)))
        fits &= np.isfinite(values[name]) & (values[name] >= low) & (values[name] <= high)
    return fits


def _fall_short(samples: Mapping[str, Array], asked_results: Mapping[str, Range]) -> bool:
    """Whether the samples leave over a tenth of some asked range unreached."""
    return any(
        np.ptp(samples[name]) < 0.9 * (high - low) for name, (low, high) in asked_results.items()
    )


def _next_ends(fitting: Array, may_widen: bool) -> Range | None:
    """Where a range should end, as shares of it, given the shares at which the job fits.

    None if it is not worth changing.
    """
    least, most = (fitting.min(), fitting.max()) if len(fitting) else (0.0, 1.0)
    widening = 0.25 if may_widen else 0.0
    margin = _EDGE if len(fitting) > _PLENTY else 0.15
    first = -widening if least < _EDGE else max(least - margin, 0)
    last = 1 + widening if most > 1 - _EDGE else min(most + margin, 1)
    return (first, last) if may_widen or last - first < 0.85 else None


def _have_settled(spans: Mapping[str, Range], before: Mapping[str, Range]) -> bool:
    return all(np.allclose(spans[name], before[name], rtol=0.03, atol=0) for name in spans)


def _no_answers(plate: Plate) -> OffScaleError:
    rules = "".join(f" It holds only for {plain(rule.text)}." for rule in plate.conditions)
    return OffScaleError(f"{plate.name} has no answers in those ranges.{rules} Check the ranges.")


def _part(plate: Plate, name: str, span: Range, first: float, last: float, bounds: Range) -> Range:
    """A range between two shares of another, which may lie beyond it."""
    (low, high), book = span, plate.inputs[name]
    if is_logarithmic(span):
        ends = [low * (high / low) ** share for share in (first, last)]
    else:
        ends = [low + (high - low) * share for share in (first, last)]
    if book[0] > 0:
        ends[0] = max(ends[0], low / 2, book[0] / _GIVE)
    # The formula may have no value at the very end of its meaning.
    most = bounds[1] if bounds[1] == book[1] else (high + bounds[1]) / 2
    ends[1] = min(ends[1], most, _GIVE * abs(book[1]))
    return _rounded(plate, name, (ends[0], ends[1]), bounds)


def _rounded(plate: Plate, name: str, span: Range, bounds: Range) -> Range:
    """Outwards, to round ends."""
    variable = plate.variables[name]
    low, high = (end / variable.unit.size for end in span)
    if variable.whole:
        low, high = floor(low), ceil(high)
    slack = [0.03 * min(abs(end), high - low) for end in (low, high)]
    low, high = roundest(low, -slack[0]), roundest(high, slack[1])
    return max(low * variable.unit.size, bounds[0]), min(high * variable.unit.size, bounds[1])


def _trimmed(plate: Plate, name: str, span: Range, values: Array) -> Range:
    """A range, cut to a little beyond these values if there are enough of them to trust."""
    if len(values) <= _PLENTY:
        return span
    least, most = values.min(), values.max()
    return _rounded(plate, name, (least - 0.15 * abs(least), most + 0.15 * abs(most)), span)


def _limits(
    plate: Plate,
    samples: Mapping[str, Array],
    asked: Mapping[str, Range],
    following: Collection[str],
    bounds: Mapping[str, Range],
) -> dict[str, Range]:
    """For the results whose scales must be cut short."""
    limits = {}
    for name in plate.results:
        low, high = bounds[name]
        if name in asked:
            limits[name] = asked[name]
        elif name in plate.limits:
            ends_of = () if name in following else asked
            limits[name] = _limit(plate, name, samples, ends_of, bounds[name])
        elif not low <= samples[name].min() <= samples[name].max() <= high:
            limits[name] = bounds[name]
    return limits


def _limit(
    plate: Plate, name: str, samples: Mapping[str, Array], ends_of: Collection[str], bounds: Range
) -> Range:
    """The book's limit, widened to hold a tenth of the readings at each end of `ends_of`.

    With none of those, it holds every reading.
    """
    (low, high), values = plate.limits[name], samples[name]
    least, most = (inf, -inf) if ends_of else (values.min(), values.max())
    for asked in ends_of:
        order = np.argsort(samples[asked], kind="stable")
        for end in (order[: 1 + len(order) // 10], order[-1 - len(order) // 10 :]):
            lower, upper = np.quantile(values[end], (0.1, 0.9))
            least, most = min(least, upper), max(most, lower)
    # A result may run off to zero or infinity at the edge of the ranges.
    usual = float(np.median(np.abs(values)))
    low = min(low, max(least - 0.05 * abs(least), usual / _GIVE if low > 0 else -_GIVE * usual))
    high = max(high, min(most + 0.05 * abs(most), _GIVE * usual))
    return _rounded(plate, name, (low, high), bounds)
