"""The worked floor, as the pages that end the handbook."""

from collections.abc import Sequence
from itertools import zip_longest

from formulas import bars
from nomograms._books.atlas import floor_sketches
from nomograms._books.atlas.chapters import FLOOR
from nomograms._books.atlas.floor import FLOORS, Floor, Line, Member
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._concrete.printing import number_of
from nomograms._concrete.shared import bar_advice
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import unbroken
from nomograms._engine.layout.page import Box
from nomograms._input.units import INCH, LENGTH, SPAN
from nomograms._sheet.ink import Fill, Ink, rectangle
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line

# Where each column of the working starts, as a share of the width of the text.
_STARTS = (0.0, 0.035, 0.31, 0.62, 0.73, 1.0)
_POINTS, _ROW_MM, _SHADE = 10, 5.9, 0.93


def floor_pages(edition: Edition, floor: Floor, pages: Pages) -> list[Ink]:
    return well_filled(lambda scale: _Setter(edition, floor, pages, scale).set())


class _Setter:
    def __init__(self, edition: Edition, floor: Floor, pages: Pages, scale: float) -> None:
        self._system, self._floor, self._pages = edition.units, floor, pages
        self._say = Language(edition.lang)
        self._text = Text(edition.paper, self._say(FLOOR.title), scale)

    def set(self) -> Text:
        say, floor = self._say, self._floor
        self._set_data()
        self._set_member(
            say("The slab"),
            say(
                "Take a strip of unit width. It runs on over the beams, and one moment will serve "
                "both there and in the spans, wherever the live load stands."
            ),
            floor.slab,
        )
        self._set_member(
            say("The beam, over the column"),
            say(
                "An inner support draws a tenth more than its share of the slab. The beam's own "
                "weight needs a depth, so one is tried. Over the column the moment is greatest and "
                "the slab is in tension: the section is a rectangle, with its bars at the top."
            ),
            floor.support,
        )
        self._text.text(
            say("With the cover, that depth is within the {} that was tried.", self._length("h"))
        )
        self._set_member(
            say("The beam, in the span"),
            say(
                "The moment allows for the other span being empty. The depth is now fixed, so "
                "follow the paragraph for that. The slab would serve as a flange; to leave it out "
                "is on the safe side."
            ),
            floor.span,
        )
        self._set_member(
            say("The stirrups"),
            say(
                "The shear is greatest beside the column. Try {} bars with two legs.",
                self._bar(floor.stirrup),
            ),
            floor.shear,
        )
        self._set_member(
            say("The column"),
            say(
                "In the lowest storey it carries {} such floors, each with a beam on both sides, "
                "and its own weight. The spans are equal, so the load is taken as central.",
                FLOORS,
            ),
            floor.column,
        )
        self._set_order()
        return self._text

    def _length(self, name: str) -> str:
        return self._shown(self._floor.values[name])

    def _shown(self, length: float) -> str:
        return unbroken(LENGTH.unit(self._system).show(length, zeros=False))

    def _bar(self, diameter: float) -> str:
        return unbroken(bar_advice.bar_name(diameter, self._system))

    def _set_data(self) -> None:
        say, text, floor = self._say, self._text, self._floor
        text.text(
            say(
                "A slab spans between two beams and the walls. Each beam runs on over a column, "
                "and the walls take the wind. Where a page stands beside a step, its result was "
                "read on the plate there: follow it with your ruler."
            )
        )
        spans = [
            SPAN.unit(self._system).show(floor.values[name], zeros=False) for name in ("l", "ls")
        ]
        names = (say("slab"), say("beam"), say("column"), say("wall"))
        row = 5.6 * text.zoom
        block = text.block(row * (len(floor.data) + 1))
        left = block.left + 0.56 * block.width
        room = block._replace(right=left - 6 * text.zoom)
        draw_sketch(
            text.ink, floor_sketches.named_plan(spans[0], spans[1], names), room, 1.15 * text.zoom
        )
        size = text.points(9)
        for index, datum in enumerate(floor.data, 1):
            baseline = block.top - index * row
            value = line(datum.values[0], size)
            start = left + 8 * text.zoom
            meaning = fitted(datum.meaning, size, block.right - value.box.right - start - 2)
            text.ink.labels += [
                line(datum.formulas[0], size).moved(complex(left, baseline)),
                meaning.moved(complex(start, baseline)),
                value.moved(complex(block.right - value.box.right, baseline)),
            ]

    def _set_member(self, heading: str, words: str, member: Member) -> None:
        say, text = self._say, self._text
        rows = sum(len(self._rows(told, member)) for told in (*member.loads, *member.steps))
        text.heading(heading, keep=34 + _ROW_MM * rows)
        text.text(words)
        for load in member.loads:
            self._set_rows(self._rows(load, member))
        text.rule()
        text.space(2)
        procedure = self._pages.resolved(f"[[procedure {member.procedure.route.name}]]")
        text.text(say("By {}, with {}:", procedure, member.given))
        for step in member.steps:
            self._set_rows(self._rows(step, member))
        text.rule()
        text.space(3)

    def _rows(self, told: Line, member: Member) -> list[tuple[str, ...]]:
        pages = self._pages.seen_from(member.procedure.number).of
        page = pages.get(number_of(told.plate)) if told.plate else None
        place = "" if page is None else self._say("page\u00a0{}", page + 1)
        meaning = told.meaning[:1].upper() + told.meaning[1:]
        columns = ([told.number], [meaning], told.formulas, [place], told.values)
        return list(zip_longest(*columns, fillvalue=""))

    def _set_rows(self, rows: Sequence[Sequence[str]]) -> None:
        """Under one rule, with the results shaded as a procedure's example is."""
        text = self._text
        size, pad = text.points(_POINTS), 0.9 * text.zoom
        starts = [text.box.left + share * text.box.width for share in _STARTS]
        text.reserve(_ROW_MM * text.zoom * len(rows))
        text.rule()
        for row in rows:
            cells = []
            for column, cell in enumerate(row):
                room = starts[column + 1] - starts[column] - 2 * pad
                label = fitted(cell, size, room, "roman" if column else "bold")
                cells += [label.moved(starts[column] + pad * bool(column))] if cell else []
            above = max(4.1 * text.zoom, *(cell.box.top + pad for cell in cells))
            below = max(1.8 * text.zoom, *(pad / 2 - cell.box.bottom for cell in cells))
            block = text.block(above + below)
            shade = Box(starts[-2], block.bottom, block.right, block.top)
            text.ink.shapes.insert(0, Fill(rectangle(shade), _SHADE))
            text.ink.labels += [cell.moved(1j * (block.top - above)) for cell in cells]

    def _set_order(self) -> None:
        say, text, floor, system = self._say, self._text, self._floor, self._system
        text.heading(say("The bars to order"), keep=130)
        self._draw_sections()
        beam = f"{self._length('bw')} × {self._length('h')}"
        side = self._length("a")
        thickest = floor.column_bars.groups[0][1]
        tie, pitch = bars.column_ties(thickest, floor.values["a"], bar_advice.stock_for(system))
        if system == "us":
            pitch = INCH * (pitch // INCH)
        slab, across = (
            bar_advice.slab_name(laid, system) for laid in (floor.slab_bars, floor.cross_bars)
        )
        top, bottom, upright = (
            bar_advice.group_name(chosen, system)
            for chosen in (floor.top_bars, floor.bottom_bars, floor.column_bars)
        )
        rows = [
            [say("member"), say("place"), say("bars")],
            [say("Slab, {}", self._length("t")), say("bottom, and top over the beams"), slab],
            ["", say("across them"), across],
            [say("Beam, {}", beam), say("top, over the column"), top],
            ["", say("bottom, in the spans"), bottom],
            [
                "",
                say("stirrups with two legs"),
                say("{} at {}", self._bar(floor.stirrup), floor.shear.steps[-1].values[-1]),
            ],
            [say("Column, {}", f"{side} × {side}"), say("upright"), upright],
            ["", say("ties"), say("{} at {}", self._bar(tie), self._shown(pitch))],
        ]
        text.table(rows, "lll", 10, wide=True)
        text.text(
            say(
                "The ties are customary: a quarter of the bar thick, and no farther apart than 15 "
                "bars. Deflection, anchorage, and where the bars may stop remain to be settled."
            )
        )

    def _draw_sections(self) -> None:
        say, text, floor = self._say, self._text, self._floor
        width, depth, slab, side = (floor.values[name] for name in ("bw", "h", "t", "a"))
        sections = []
        for chosen, top, caption in (
            (floor.top_bars, True, say("over the column")),
            (floor.bottom_bars, False, say("in the span")),
        ):
            section = floor_sketches.beam_section(width, depth, slab, chosen, top=top)
            sections.append((section, width, caption))
        sections.append(
            (floor_sketches.column_section(side, floor.column_bars), side, say("column"))
        )
        room = text.block(62 * text.zoom).grown(-2 * text.zoom)
        draw_sketch(text.ink, floor_sketches.abreast(sections, depth), room, 1.2 * text.zoom)
