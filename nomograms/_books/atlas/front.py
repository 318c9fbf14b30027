"""The title page, the contents and the list of symbols."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from nomograms._books.common import listed, titled
from nomograms._books.edition import Edition, number_of
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.shared.plate import Plate
from nomograms._engine.chart.markup import plain
from nomograms._engine.chart.variables import Variable
from nomograms._engine.layout import captions
from nomograms._engine.layout.page import MM_PER_PT, Box
from nomograms._input.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nomograms._sheet.fonts import Style
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.prose import Prose
from nomograms._sheet.typeset import fitted, line

TITLE = "An Atlas of Nomograms for Reinforced Concrete"
_TITLE_ZH = "鋼筋混凝土諾模圖集"
_MOST_GROUPS_NAMED = 5
_GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda"),
    *("mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
)


class Entry(NamedTuple):
    """A line of the contents, and a bookmark."""

    number: str
    title: str
    page: int  # counted from 0
    is_section: bool


class Link(NamedTuple):
    page: int
    box: Box
    target: int


def title_page(edition: Edition, plates: Mapping[str, Sequence[Plate]]) -> Ink:
    every = [plate for group in plates.values() for plate in group]
    is_low = edition.paper.width > edition.paper.height
    prose = Prose(edition.paper, "", 0.75 if is_low else 1)
    prose.ink.title = TITLE
    prose.level = prose.box.top - 0.16 * prose.box.height
    prose.centred("An Atlas of Nomograms", 30, "bold")
    prose.centred("for Reinforced Concrete", 20)
    if edition.lang == "zh":
        prose.centred(_TITLE_ZH, 20)
    middle = prose.block(16 * prose.zoom).centre
    prose.ink.shapes.append(
        Stroke([segment(middle - 20 * prose.zoom, middle + 20 * prose.zoom)], 0.3 * prose.zoom)
    )
    prose.centred(f"{len(every)} plates, with worked examples and tables", 13)
    if edition.groups and len(plates) <= _MOST_GROUPS_NAMED:
        for group in plates:
            prose.centred(GROUPS[group].title, 12, "italic")
    prose.space(4)
    units = [kind.unit(edition.units).text for kind in (LENGTH, AREA, FORCE, MOMENT, STRESS)]
    prose.centred(f"Units: {listed(units)}", 11)
    for name in dict.fromkeys(["n", *edition.typed]):
        if own := next((plate for plate in every if name in plate.fixed), None):
            value = captions.equalities(own, {name: own.fixed[name]})
            prose.centred(f"{value} on the plates that fix it", 11)
    prose.level = prose.box.bottom + 30 * prose.zoom
    for sentence in (
        "After Luo Jigang, Reinforced Concrete Design Charts (Shanghai, 1949).",
        "The plates are computed afresh. They are not facsimiles of his.",
        "These are historical methods, for teaching and estimates.",
        "Design real structures to the code in force.",
    ):
        prose.centred(sentence, 9, "italic")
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


def symbols(edition: Edition, plates: Mapping[str, Sequence[Plate]]) -> list[Ink]:
    first_uses: dict[tuple[str, str, str], tuple[Variable, Plate]] = {}
    for plate in (plate for group in plates.values() for plate in group):
        for v in plate.variables.values():
            first_uses.setdefault((v.symbol, v.label, v.unit.text), (v, plate))
    prose = Prose(edition.paper, titled("Symbols", edition.lang))
    prose.text(
        "A letter may mean different things in different groups, so the page that faces each plate "
        "lists its own. The last column names the first plate that has the quantity.",
        9.5,
    )
    rows = [["", "meaning", *([""] if edition.lang == "zh" else []), "unit", "plate"]]
    for own, first in sorted(first_uses.values(), key=lambda use: _alphabetical(use[0])):
        meaning = [own.label, own.label_zh][: 1 + (edition.lang == "zh")]
        rows.append([own.symbol, *meaning, own.unit.text, number_of(first)])
    prose.table(rows, "l" * len(rows[0]), 9.5)
    return prose.pages


def _alphabetical(variable: Variable) -> tuple[int, str, str]:
    """By the first letter, Latin before Greek."""
    text = re.sub(
        r"\\(mathrm|bar|sqrt|frac|var)", lambda m: "\\" if m[1] == "var" else "", variable.symbol
    )
    first = re.search(r"\\?[a-zA-Z]+", text)
    word = first[0].lower() if first else ""
    place = _GREEK.index(word[1:]) if word.startswith("\\") and word[1:] in _GREEK else -1
    return place, plain(f"${text[first.start() if first else 0 :]}").lower(), variable.label
