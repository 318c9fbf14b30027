"""A worksheet on procedures: a column for each exercise, then the steps and plates; and its key."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil
from string import ascii_lowercase
from typing import NamedTuple

from nomograms._books.atlas import margins, tables
from nomograms._books.atlas.handout import HandoutPages, chosen_procedures, without_lists_of_plates
from nomograms._books.atlas.plate_page import head_for_steps, plate_page
from nomograms._books.atlas.procedure_page import procedure_pages
from nomograms._books.atlas.procedures import ProcedureText, beside_steps, write
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.atlas.volume import Pages, bold
from nomograms._books.concrete_exercises import Task, tasks
from nomograms._books.edition import Edition
from nomograms._books.exercises import USUAL_TOLERANCE, require_options
from nomograms._books.worksheet import ends_of, set_name_and_date
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import Procedure, procedure_of
from nomograms._concrete.shared.as_built import bars_of
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import unbroken
from nomograms._engine.chart.numerals import number_text
from nomograms._routes.outline import parts_of, plates_of
from nomograms._routes.route import Choose, Hold, Only, Read, Step, Use, finds, walk
from nomograms._routes.wording import MARK, StepText, Wording
from nomograms._sheet.ink import Fill, Ink, Label, Stroke, rectangle, segment
from nomograms._sheet.typeset import line, stacked, wrapped
from nomograms._support.errors import InputError

_ABREAST = 3
_POINTS = 9.5
_PAD_MM, _BLANK_MM, _BLANK_ROW_MM, _MOST_ROOM_MM = 1.2, 20, 6.0, 24
_SHADE = 0.93
_MOST_SETTINGS = 8


class _Abreast(NamedTuple):
    """Exercises on one procedure that stand side by side."""

    procedure: Procedure
    wording: Wording
    tasks: dict[str, Task]  # by letter


class _Leaf(NamedTuple):
    ink: Ink | None  # a plate is drawn when the pages are known
    text: ProcedureText | None = None
    plate: str = ""


def worksheet(
    edition: Edition, count: int, seed: int, tolerance: float | None
) -> tuple[list[Ink], list[Ink]]:
    """The pupils' pages, and the key. A problem's procedures share the exercises."""
    require_options(count, seed, tolerance)
    if edition.paper.is_card:
        raise InputError("a pocket card is too small for these pages. Use A5 or larger.")
    say = Language(edition.lang)
    groups = list(_groups(edition, count, seed, tolerance))
    texts = {held: write(edition, held.number) for held in _procedures(groups)}
    pages: Pages = HandoutPages({}, edition.lang, are_facing=False)
    for _ in range(_MOST_SETTINGS):
        leaves, settled = _in_order(edition, groups, texts, pages)
        if settled == pages:
            break
        pages = settled
    else:
        raise InputError("the worksheet's pages do not settle on this paper. Use another size.")

    inks = []
    for page, (ink, text, plate) in enumerate(leaves):
        if ink:
            margins.head_text(ink, page, say("Set {}", seed))
        elif text:
            near = pages.seen_from(text.number)
            ink = plate_page(edition, near, plate, text)
            is_for_steps = any(stop.plate == plate for stop in text.stops)
            head = head_for_steps(plate, text, near) if is_for_steps else say("Set {}", seed)
            margins.head_plate(ink, page, head)
        inks += [ink] if ink else []
    key = well_filled(partial(_key, edition, groups, texts, tolerance), one_page=True)
    for page, ink in enumerate(key, len(inks)):
        margins.head_text(ink, page, say("Key to set {}", seed))
    return inks, key


def _groups(edition: Edition, count: int, seed: int, tolerance: float | None) -> Iterator[_Abreast]:
    """Each procedure takes a page of exercises before the next has any."""
    procedures = chosen_procedures(edition)[: ceil(count / _ABREAST)]
    letters = iter(ascii_lowercase)
    for index, procedure in enumerate(procedures):
        share = len(range(index, count, len(procedures)))
        chosen = tasks(edition, procedure, share, seed, tolerance)
        wording = Wording(procedure.route, chosen[0].passage.book, Language(edition.lang))
        abreast = ceil(share / ceil(share / _ABREAST))
        for start in range(0, share, abreast):
            lettered = {next(letters): task for task in chosen[start : start + abreast]}
            yield _Abreast(procedure, wording, lettered)


def _procedures(groups: Sequence[_Abreast]) -> dict[Procedure, list[str]]:
    """All that the exercises follow, with their plates."""
    needed: dict[Procedure, list[str]] = {}
    for group in groups:
        steps = parts_of(group.procedure.route, main_way=True)
        borrows = any(isinstance(part, Use) for part in steps)  # and not only in a paragraph
        for done in (done for task in group.tasks.values() for done in task.passage.log):
            if done.section.number and (borrows or not done.is_borrowed):
                plates = needed.setdefault(
                    procedure_of(done.route), plates_of(done.route, main_way=True)
                )
                if done.plate and done.plate not in plates:
                    plates.append(done.plate)
    return needed


def _in_order(
    edition: Edition,
    groups: Sequence[_Abreast],
    texts: dict[Procedure, ProcedureText],
    pages: Pages,
) -> tuple[list[_Leaf], Pages]:
    """The pupils' pages, and where that puts things."""
    leaves: list[_Leaf] = []
    for group in groups:
        near = pages.seen_from(group.procedure.number)
        leaves += map(_Leaf, _questions(edition, group, near))
    places: dict[str, int] = {}
    behind: dict[str, dict[str, int]] = {}
    for procedure, plates in _procedures(groups).items():
        text = without_lists_of_plates(procedure.route, texts[procedure])
        near = pages.seen_from(text.number)
        places[text.number], behind[text.number] = len(leaves), {}
        leaves += map(_Leaf, procedure_pages(edition.paper, text, near, len(leaves)))
        for plate in plates:
            behind[text.number][number_of(plate)] = len(leaves)
            leaves.append(_Leaf(None, text, plate))
        places = behind[text.number] | places
    # An exercise gives the area of its bars, so only a design needs a table.
    words = " ".join(step.words for procedure in texts for step in procedure.route.steps)
    for name in dict.fromkeys(name for kind, name in MARK.findall(words) if kind == "page"):
        places[name] = len(leaves)
        leaves += map(_Leaf, tables.table(edition, name))
    return leaves, HandoutPages(places, edition.lang, behind, are_facing=False)


def _questions(edition: Edition, group: _Abreast, pages: Pages) -> list[Ink]:
    """Set once without room to work, to find how much the page has to share among the steps."""
    say, route = group.wording.say, group.procedure.route

    def set_with(room: float) -> Text:
        page = Text(edition.paper, say("Exercises: {}", say(route.title)))
        set_name_and_date(page, say)
        procedure = pages.resolved(f"[[procedure {route.name}]]")
        page.text(
            say(
                "Follow {} with a straightedge and a sharp pencil. Write down your working, and "
                "what each step finds.",
                procedure,
            )
        )
        table = _Table(page, group)
        table.set_members()
        for step, text in zip(route.steps, group.wording.steps(), strict=True):
            table.set_blanks(_heading(step, text, pages), _asked(group.wording, step), room)
        return page

    bare = set_with(0)
    spare = bare.level - bare.box.bottom - 0.1 if len(bare.pages) == 1 else 0.0
    return set_with(min(max(spare, 0) / len(route.steps), _MOST_ROOM_MM * bare.zoom)).pages


def _heading(step: Step, text: StepText, pages: Pages | None = None) -> str:
    """Its number, name and formulas; and for the pupils, the pages of its plates."""
    words = [f"{bold(text.number)}\u2002{text.heading}", *text.formulas]
    if pages:
        plates = dict.fromkeys(part.plate for part in walk(step.parts) if isinstance(part, Read))
        words += [pages.resolved(f"[[plate {plate}]]") for plate in plates]
    return "\u2002\u2002 ".join(words)


def _asked(wording: Wording, step: Step) -> list[tuple[str, str]]:
    """The words before and after each blank."""
    parts, say = list(walk(step.parts)), wording.say
    variables = map(wording.variable, dict.fromkeys(name for p in parts for name in finds(p)))
    blanks = [(f"{variable.symbol} =", variable.unit.text) for variable in variables]
    for part in parts:
        if isinstance(part, Choose):
            blanks.append((say("Take"), ""))
        elif isinstance(part, Hold | Only):
            blanks.append((say("Does it hold?"), ""))
    return blanks


def _key(
    edition: Edition,
    groups: Sequence[_Abreast],
    texts: dict[Procedure, ProcedureText],
    tolerance: float | None,
    scale: float,
) -> Text:
    say = Language(edition.lang)
    page = Text(edition.paper, say("Answers"), scale)
    bands = say(
        "Each step has what an ideal ruler gives, and in brackets the band to accept: "
        "{}\u00a0% either way, or more where a careful hand needs it.",
        number_text(100 * (tolerance or USUAL_TOLERANCE)),
    )
    parts = (part for group in groups for part in parts_of(group.procedure.route))
    is_design = any(isinstance(part, Choose) for part in parts)
    others = say("Any other bars that meet the steps are right too.") if is_design else ""
    page.text(say.sentences([bands, others]), _POINTS)
    for group in groups:
        steps = list(zip(group.procedure.route.steps, group.wording.steps(), strict=True))
        spare = texts[group.procedure].spare
        columns = [_worked(group.wording, task, spare) for task in group.tasks.values()]
        rows = list(zip(*columns, strict=True))
        lines = sum(max(map(len, cells)) for cells in rows)
        page.heading(group.procedure.citation(say.code), keep=28 + 7 * len(rows) + 4 * lines)
        table = _Table(page, group)
        table.set_members()
        for (step, text), cells in zip(steps, rows, strict=True):
            table.set_row(_heading(step, text), cells)
    return page


def _worked(wording: Wording, task: Task, spare: dict[str, float]) -> list[list[str]]:
    """The lines of each step: its values with their bands, then its verdicts and choices."""
    say, steps = wording.say, []
    beside = beside_steps(wording, task.passage, spare)
    for number, (step, told) in enumerate(zip(wording.route.steps, beside, strict=True), 1):
        lines = []
        for name, (read, accepted) in task.answers.get(str(number), {}).items():
            low, high = ends_of(accepted, wording.variable(name))
            band = unbroken(say("({} to {})", low, high)) if low != high else ""
            lines.append(f"{wording.equality(name, read, zeros=True)} {band}")
        in_words = sum(isinstance(part, Choose | Hold | Only) for part in walk(step.parts))
        steps.append(lines + told[len(told) - in_words :] or [say("not needed")])
    return steps


def _statement(wording: Wording, task: Task) -> str:
    """What the procedure needs, and anything else that sets this member apart."""
    needs = " ".join(wording.route.needs).split()
    values = {**task.passage.values, **task.given}
    parts = []
    for name in dict.fromkeys([*needs, *(name for name in task.given if task.given[name])]):
        if name in values:
            bars = bars_of(name, values[name], wording.book.units)
            bars = f"\u00a0({unbroken(bars)})" if bars else ""
            parts.append(wording.equality(name, values[name]) + bars)
    return wording.say(", ").join(parts)


class _Table:
    """A column for each exercise. A step's heading runs across them all."""

    def __init__(self, page: Text, group: _Abreast) -> None:
        self._page, self._group = page, group
        self._size, self._pad = page.points(_POINTS), _PAD_MM * page.zoom
        self._width = page.box.width / len(group.tasks)
        self._lefts = [page.box.left + index * self._width for index in range(len(group.tasks))]

    def _lines(self, paragraphs: Sequence[str], left: float, width: float) -> list[Label]:
        room = width - 2 * self._pad
        rows = [row for text in paragraphs for row in wrapped(text, self._size, room)]
        return [row.moved(complex(left + self._pad, -self._pad)) for row in stacked(rows)]

    def _height(self, labels: Sequence[Label]) -> float:
        return self._pad - min(label.box.bottom for label in labels)

    def _open_row(self, heading: str, height: float) -> None:
        """The shaded heading, and under it the frames of cells of this height."""
        page = self._page
        if heading:
            labels = self._lines([heading], page.box.left, page.box.width)
            page.reserve(self._height(labels) + height)
            strip = page.block(self._height(labels))
            page.ink.shapes.append(Fill(rectangle(strip), _SHADE))
            page.ink.labels += [label.moved(1j * strip.top) for label in labels]
        row = page.block(height)
        lines = [segment(complex(x, row.top), complex(x, row.bottom)) for x in self._lefts[1:]]
        page.ink.shapes.append(Stroke(lines, 0.1 * page.zoom, grey=0.5))
        page.rule()

    def set_row(self, heading: str, cells: Sequence[Sequence[str]]) -> None:
        labels = []
        for left, cell in zip(self._lefts, cells, strict=True):
            labels += self._lines(cell, left, self._width)
        height = self._height(labels)
        self._open_row(heading, height)
        self._page.ink.labels += [label.moved(1j * (self._page.level + height)) for label in labels]

    def set_members(self) -> None:
        wording, members = self._group.wording, self._group.tasks.items()
        self._page.rule(0.25)
        cells = [[f"{bold(f'({letter})')} {_statement(wording, task)}"] for letter, task in members]
        self.set_row("", cells)

    def set_blanks(self, heading: str, blanks: Sequence[tuple[str, str]], room: float) -> None:
        """At the foot of each cell, under the `room` for the working."""
        page, pitch = self._page, _BLANK_ROW_MM * self._page.zoom
        self._open_row(heading, room + pitch * len(blanks) + self._pad)
        unit_width = max((line(unit, self._size).box.right for _, unit in blanks), default=0.0)
        for left in self._lefts:
            end = left + self._width - 2 * self._pad - unit_width
            start = end - _BLANK_MM * page.zoom
            for index, (before, unit) in enumerate(reversed(blanks)):
                baseline = 1j * (page.level + 1.6 * self._pad + index * pitch)
                lead = line(before, self._size)
                page.ink.labels.append(lead.moved(start - self._pad - lead.box.right + baseline))
                if unit:
                    page.ink.labels.append(line(unit, self._size).moved(end + self._pad + baseline))
                rule = segment(start, end) + baseline - 0.4j * self._pad
                page.ink.shapes.append(Stroke([rule], 0.12 * page.zoom))
