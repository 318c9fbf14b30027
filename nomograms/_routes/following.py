"""Following a route for many members at once. It sees the printed plates and nothing else."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from nomograms._engine.arrays import Array, Range, Values
from nomograms._engine.chart.domain import select
from nomograms._engine.chart.terms import term
from nomograms._engine.figure import Figure
from nomograms._engine.layout.plan import Move, plan
from nomograms._engine.reading.reader import STEADY, Hand
from nomograms._routes.arithmetic import evaluate, names_in, operations_in, parse, three_figures
from nomograms._routes.book import Book
from nomograms._routes.outline import MOST_TRIALS, Row, reachable
from nomograms._routes.route import Calculate, If, LookUp, Read, Repeat, Route, Stop, Take, Use
from nomograms._support.errors import OffScaleError

# A reading may slip this share past the range that the next plate prints.
RANGE_SLACK = 0.02
_LOGIC = {"isfinite", "and", "or", "not"}


@dataclass(frozen=True)
class Done:
    """A row, as done for some of the members. A reading's values have the plate's names."""

    row: Row
    members: Array
    given: dict[str, Array]
    found: dict[str, Array] = field(default_factory=dict)
    holds: bool = True  # False where a condition fails, or a step cannot be done
    plate: str = ""
    moves: Sequence[Move] = ()
    points: dict[str, Array] = field(default_factory=dict)

    @property
    def is_idle(self) -> bool:
        """A branch that only asks what was given, and need not be written down."""
        step = self.row.step
        return isinstance(step, If) and {*operations_in(parse(step.condition))} <= _LOGIC

    @property
    def lines(self) -> int:
        return sum(len(move.lines) for move in self.moves)


@dataclass(frozen=True)
class Journey:
    values: dict[str, Array]  # NaN where a member has none
    covered: Array
    log: list[Done]


def route_for(routes: Sequence[Route], given: Values) -> Array:
    """For each member, the index of the first route that is for it; -1 if there is none."""
    shape = np.broadcast(*given.values(), 0).shape
    fits = [np.broadcast_to(evaluate(parse(r.when or "1"), given) != 0, shape) for r in routes]
    return np.select([*fits, np.ones(shape, bool)], [*range(len(routes)), -1])


def follow(route: Route, book: Book, given: Values, hand: Hand = STEADY) -> Journey:
    """`given` holds an array for each input, with an element for each member."""
    count = len(next(iter(given.values())))
    journey = Journey({n: np.array(v, float) for n, v in given.items()}, np.ones(count, bool), [])
    rows = reachable(route)
    index = {row: place for place, row in enumerate([*rows, None])}
    at, trials = np.zeros(count, int), np.zeros((len(rows), count), int)
    while (place := at.min()) < len(rows):
        row, members = rows[place], np.flatnonzero(at == place)
        holds = _do(row, book, members, journey, hand)
        at[members] = np.where(
            holds, index[row.inner[0] if row.inner else row.next], index[row.other]
        )
        failed = members[~holds]
        if isinstance(row.step, Repeat):
            trials[place, members[holds]] = 0  # an outer trial may come here again
            trials[place, failed] += 1
            failed = failed[trials[place, failed] >= MOST_TRIALS]
        elif isinstance(row.step, If) or row.other:
            continue
        at[failed] = index[row.next] if row.aside else len(rows)
        journey.covered[failed] &= row.aside
    return journey


def _do(row: Row, book: Book, members: Array, journey: Journey, hand: Hand) -> Array:
    """Do one row for some members, and say for which of them it holds."""
    step, known = row.step, select(journey.values, members)
    holds = np.full(len(members), not isinstance(step, Stop))
    given: dict[str, Array] = {}
    found: dict[str, Array] = {}

    def values_of(names: Sequence[str]) -> dict[str, Array]:
        return {name: known.get(name, np.full(len(members), np.nan)) for name in names}

    if isinstance(step, Read):
        sources = values_of(list(step.sources.values()))
        given = {own: sources[name] for own, name in step.sources.items()}
        return _read(row, step, book, members, given, journey, hand)
    if isinstance(step, If | Repeat):
        given = values_of(names_in(parse(step.condition)))
        holds &= evaluate(parse(step.condition), known)
    elif isinstance(step, Calculate | Take):
        given = values_of(names_in(step.expression))
        value = evaluate(step.expression, known) + np.zeros(len(members))
        if isinstance(step, Calculate):
            unit = book.variable(row.route, step.target).unit.size
            value = three_figures(value / unit) * unit
        found, holds = {step.target: value}, np.isfinite(value)
    elif isinstance(step, Use) and not row.inner:  # back from the other route
        given = values_of(step.finds.split())
    elif isinstance(step, LookUp):
        given = values_of(step.given.split())
        found, holds = _look_up(step, np.array(list(given.values())))
    for outcome in (True, False):
        if (some := holds == outcome).any():
            done = Done(row, members[some], select(given, some), select(found, some), outcome)
            journey.log.append(done)
    _keep(journey, members, found)
    return holds


def _keep(journey: Journey, members: Array, found: Values) -> None:
    for name, value in found.items():
        journey.values.setdefault(name, np.full(len(journey.covered), np.nan))[members] = value


def _look_up(step: LookUp, keys: Array) -> tuple[dict[str, Array], Array]:
    columns = np.array(step.rows, float).T
    own, results = columns[: len(keys)], columns[len(keys) :]
    if step.between:
        holds = (keys[0] >= own[0, 0]) & (keys[0] <= own[0, -1])
        cells = np.array([np.interp(keys[0], own[0], column) for column in results])
    else:
        matches = np.isclose(keys[:, :, None], own[:, None], rtol=1e-6).all(axis=0)
        holds, cells = matches.any(axis=1), results[:, matches.argmax(axis=1)]
    return dict(zip(step.finds.split(), np.where(holds, cells, np.nan), strict=True)), holds


def _read(
    row: Row,
    step: Read,
    book: Book,
    members: Array,
    given: dict[str, Array],
    journey: Journey,
    hand: Hand,
) -> Array:
    waiting = np.ones(len(members), bool)
    for name in step.plates.split():
        chart = book.chart(name)
        printed = {**chart.inputs, **chart.limits, **{n: (v, v) for n, v in chart.fixed.items()}}
        fits = waiting.copy()
        for variable, values in given.items():
            slack = 1e-6 if variable in chart.fixed else RANGE_SLACK
            fits &= _within(values, printed.get(variable, (-np.inf, np.inf)), slack)
        if not fits.any():
            continue
        try:
            figure = book.figure(name)
        except OffScaleError:  # this edition has no such plate
            continue
        own = {key: value[fits] for key, value in given.items() if key not in chart.fixed}
        moves = plan(figure.drawing.roles, figure.drawing.alignments, own)
        readings = figure.reader.read(moves, own, chart.pick, hand)
        good = _sound(figure, own, readings.values, strictly=hand is STEADY)
        for variable, twice in readings.ambiguous.items():
            good &= ~twice | (variable in chart.pick)
        if good.any():
            found = select({n: readings.values[n] for n in step.targets.values()}, good)
            read = members[fits][good]
            needed, points = needed_moves(figure, step), select(readings.points, good)
            journey.log.append(
                Done(row, read, select(own, good), found, True, name, needed, points)
            )
            _keep(journey, read, {ours: found[theirs] for ours, theirs in step.targets.items()})
            waiting[np.flatnonzero(fits)[good]] = False
    if waiting.any():
        journey.log.append(Done(row, members[waiting], select(given, waiting), holds=False))
    return ~waiting


def _within(values: Array, span: Range, slack: float) -> Array:
    low, high = span
    return np.asarray((values >= low - slack * abs(low)) & (values <= high + slack * abs(high)))


def _sound(figure: Figure, given: Values, read: Values, *, strictly: bool) -> Array:
    """Whether each line met its scale, and the plate's printed conditions hold for what it read."""
    good = np.asarray(np.isfinite(list(read.values())).all(axis=0))
    for name, values in given.items() if strictly else ():
        good &= _within(values, figure.drawing.span(name), 1e-10)
    known = {**figure.chart.fixed, **read}
    for condition in figure.chart.conditions:
        holds = term(condition.holds)
        if set(holds.names) <= set(known):
            good &= holds.evaluate(known)
    return good


def needed_moves(figure: Figure, step: Read) -> list[Move]:
    """The moves that lead to what the step finds. Others may follow from the same values."""
    roles, given = figure.drawing.roles, set(step.sources) - set(figure.chart.fixed)
    wanted, needed = set(step.targets.values()), list[Move]()
    for move in reversed(plan(roles, figure.drawing.alignments, given)):
        if move.target in wanted or wanted & set(move.finds):
            needed.insert(0, move)
            carriers = {move.target, *(name for line in move.lines for name in line)}
            wanted |= {v for name in carriers & set(roles) for v in roles[name].variables}
            wanted |= carriers
    return needed
