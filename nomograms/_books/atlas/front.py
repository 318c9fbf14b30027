"""The title page, the way in by problem, the assumptions and the contents."""

from collections.abc import Sequence
from typing import NamedTuple

from nomograms._books.atlas.links import Link
from nomograms._books.atlas.volume import Chapter, Pages, mention
from nomograms._books.common import titled
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.solving.route_checks import MEMBERS
from nomograms._engine.chart.language import Language
from nomograms._engine.layout import captions
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._input.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import fitted, line

TITLE = "An Atlas of Nomograms for Reinforced Concrete"
_MOST_GROUPS_NAMED = 5
_WORKING_STRESS = (
    "Plane sections stay plane, both materials are linear, and the concrete takes no tension.",
    "All steel counts $n$ times its area, compression steel too, and displaces no concrete. Some "
    "codes count compressed bars at $1.5n$ or $2n$, and find a higher stress in them.",
    "Loads are service loads, with no factor. The allowable stresses are yours to choose.",
    "$d$ runs from the compressed face to the centre of the tension bars, and $d'$ from a face to "
    "the centre of its own bars. A column's moment is taken about the centre of its section.",
)
_IN_GENERAL = (
    "The chapters on ultimate load, limit state and least cost follow their own sources, which "
    "their plates name.",
    "A procedure checks only what it says: never deflection, cracking, anchorage or fire.",
    "These are historical methods, for teaching and estimates. Design to the code in force.",
)
_FOLLOWING = (
    "Do the numbered steps in order, unless one sends you to another. A lettered step, such as 1a, "
    "is only for values that are off the scales in step 1, and stands after the numbered ones.",
    "A step on a plate says which values to start from. The key under the plate gives the order of "
    "the lines for its own example. Starting from other values, lay each line through the two "
    "points that you know.",
    "Keep each sum to three figures. Enter every number in the unit that the procedure gives it, "
    "and a percentage as it is printed: the factors in the steps allow for that.",
    "A step marked “if wanted” gives a by-product, and nothing later needs it.",
    "Each procedure ends with its error, measured on {} simulated members for a hand that "
    "slips {:g}\u00a0mm at every point. For a design, it is the error in the governing stress "
    "of the section that was read. A steel stress is judged against at least $nf_c$.",
)


class Entry(NamedTuple):
    """A line of the contents, and a bookmark."""

    number: str
    title: str
    page: int  # counted from 0
    is_section: bool = False


def title_page(edition: Edition, chapters: Sequence[Chapter]) -> Ink:
    say = Language(edition.lang)
    every = [edition.prepared(name) for chapter in chapters for name in chapter.plates]
    is_low = edition.paper.width > edition.paper.height
    prose = Prose(edition.paper, "", 0.75 if is_low else 1)
    prose.ink.title = TITLE
    prose.level = prose.box.top - 0.16 * prose.box.height
    prose.centred("An Atlas of Nomograms", 30, "bold")
    prose.centred("for Reinforced Concrete", 20)
    if edition.lang == "zh":
        prose.centred(say(TITLE), 20)
    middle = prose.block(16 * prose.zoom).centre
    prose.ink.shapes.append(
        Stroke([segment(middle - 20 * prose.zoom, middle + 20 * prose.zoom)], 0.3 * prose.zoom)
    )
    count = sum(len(chapter.procedures) for chapter in chapters)
    procedures = ""
    if count:
        procedures = say("{} procedure and " if count == 1 else "{} procedures and ", count)
    prose.centred(say("A handbook of {}{} plates", procedures, len(every)), 13)
    if len(edition.groups) <= _MOST_GROUPS_NAMED:
        for group in edition.groups:
            prose.centred(say.both(GROUPS[group].title), 12, "italic")
    prose.space(4)
    units = [kind.unit(edition.units).text for kind in (LENGTH, AREA, FORCE, MOMENT, STRESS)]
    prose.centred(say("Units: {}", say.listed(units)), 11)
    for name in dict.fromkeys(["n", *edition.typed]):
        if fixing := [plate for plate in every if name in plate.fixed]:
            value = captions.equalities(fixing[0], {name: fixing[0].fixed[name]})
            prose.centred(say("{} on the plates that fix it", value), 11)
    prose.level = prose.box.bottom + 30 * prose.zoom
    for sentence in (
        "After Luo Jigang, Reinforced Concrete Design Charts (Shanghai, 1949).",
        "The plates are computed afresh. They are not facsimiles of his.",
        "These are historical methods, for teaching and estimates.",
        "Design real structures to the code in force.",
    ):
        prose.centred(say(sentence), 9, "italic")
    return prose.pages[0]


def contents(edition: Edition, entries: Sequence[Entry]) -> tuple[list[Ink], list[Link]]:
    """The links count their own pages from the first of the contents."""
    prose = Prose(edition.paper, titled("Contents", edition.lang))
    links, zoom, box = [], prose.zoom, prose.box
    for entry in entries:
        size = (10.5 if entry.is_section else 9.5) * zoom
        style: Style = "bold" if entry.is_section else "roman"
        if entry.is_section:
            prose.reserve(17 * zoom)
            prose.space(2.5 * (prose.level < box.top))
        row = prose.block(1.38 * size * MM_PER_PT)
        baseline = row.bottom + 0.35 * size * MM_PER_PT
        left = box.left + (0 if entry.is_section else 7 * zoom)
        start = left + (7 if entry.is_section else 10) * zoom
        folio = line(str(entry.page + 1), size, style)
        title = fitted(entry.title, size, box.right - 9 * zoom - start, style)
        prose.ink.labels += [
            line(entry.number, size, style).moved(complex(left, baseline)),
            title.moved(complex(start, baseline)),
            folio.moved(complex(box.right - folio.box.right, baseline)),
        ]
        # From the right, so that the dots of all the rows stand in columns.
        dots = (
            complex(box.right - 8 * zoom, baseline),
            complex(start + title.box.right + 2, baseline),
        )
        if not entry.is_section and dots[1].real < dots[0].real:
            prose.ink.shapes.append(
                Stroke([segment(*dots)], 0.25 * zoom, (0.25 * zoom, 1.75 * zoom))
            )
        links.append(Link(len(prose.pages) - 1, row, entry.page))
    return prose.pages, links


def which_problem(edition: Edition, chapters: Sequence[Chapter], pages: Pages) -> list[Ink]:
    if not any(chapter.procedures for chapter in chapters):
        return []
    prose = Prose(edition.paper, titled("Which problem do you have?", edition.lang))
    say = Language(edition.lang)
    prose.text(
        say(
            "Find your task and turn to its procedure, which names every plate that you need. If "
            "nomograms are new to you, first read the two sections after this list."
        )
    )
    for chapter in chapters:
        tasks = [procedure for procedure in chapter.procedures if procedure.route.example]
        for place, procedure in enumerate(tasks):
            member = "" if place else say(GROUPS[chapter.group].title)
            reference = pages.resolved(mention(procedure.number))
            prose.entry("", member, reference, 9.5, bold=True, ruled=not place)
    return prose.pages


def assumptions(edition: Edition, chapters: Sequence[Chapter]) -> list[Ink]:
    if not any(chapter.procedures for chapter in chapters):
        return []
    prose = Prose(edition.paper, titled("Assumptions", edition.lang))
    prose.heading(titled("Working stress", edition.lang))
    say = Language(edition.lang)
    prose.text(
        say(
            "This edition is for a modular ratio $n = E_s/E_c$ of {:g}. A plate that says so "
            "holds for no other.",
            edition.n,
        )
    )
    for paragraph in (*_WORKING_STRESS, *_IN_GENERAL):
        prose.text(say(paragraph))
    prose.heading(titled("Following a procedure", edition.lang))
    for paragraph in _FOLLOWING:
        prose.text(say(paragraph, MEMBERS, HAND_ERROR_MM))
    return prose.pages
