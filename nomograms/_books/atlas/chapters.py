"""The sections of the first part, and the words that open them and the chapters of the second."""

from collections.abc import Sequence
from typing import NamedTuple

from nomograms._books.atlas.margins import Tab
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.procedures import Procedure
from nomograms._engine.chart.language import Language


class Section(NamedTuple):
    tab: str
    title: str
    procedures: tuple[str, ...] = ()
    opening: str = ""

    def among(self, held: Sequence[Procedure]) -> list[Procedure]:
        return [procedure for procedure in held if procedure.route.name in self.procedures]


SECTIONS = (
    Section(
        "Beams",
        "Rectangular beams",
        ("beam", "beam-design"),
        "The concrete above the neutral axis takes the compression, and the bars take all the "
        "tension. Check a beam whose bars you know, and design one whose bars you seek.",
    ),
    Section(
        "Slabs",
        "Slabs",
        ("slab-design",),
        "A slab that spans one way is a wide, shallow beam. Its thickness is chosen first, and its "
        "bars are given by their spacing.",
    ),
    Section(
        "Top bars",
        "Beams with compression steel",
        ("doubly", "doubly-design"),
        "Where a beam must be shallow, bars in the compressed face help the concrete. They "
        "work at a low stress, so depth is cheaper if you can have it.",
    ),
    Section(
        "T-beams",
        "T-beams",
        ("tee", "tee-design"),
        "A slab that is cast with its beam serves as a flange. Over a support the flange is in "
        "tension, and the beam is a rectangle as wide as its web.",
    ),
    Section(
        "Columns",
        "Columns under axial load",
        ("column", "column-design"),
        "Under a central load, steel and concrete shorten together. A slender column is allowed "
        "less load than a short one.",
    ),
    Section(
        "Eccentric",
        "Columns with a moment",
        ("eccentric", "eccentric-design"),
        "A load $N$ with a moment $M$ acts as if it stood $e = M/N$ from the centre. Once that is "
        "more than about a sixth of the depth, the far face cracks.",
    ),
    Section(
        "Round",
        "Round columns, piers and piles",
        ("circular", "circular-design"),
        "The bars of a round section, six or more, are taken as a thin ring of the same area.",
    ),
    Section(
        "Shear",
        "Shear and stirrups",
        ("shear-design",),
        "Shear cracks a web diagonally, near its supports. The concrete is allowed a share of it, "
        "and stirrups carry the rest.",
    ),
)
TABLES = Section("Tables", "Tables")
FLOOR = Section("Floor", "A floor, from loads to bars")
BESIDES = Section("", "Also in this book")
_DOWN_THE_EDGE = (*SECTIONS, TABLES, FLOOR, BESIDES)
_SECOND_PART_GREY = 0.5

# By group of plates.
OPENINGS = {
    "steel": "These plates turn bars into areas, perimeters and steel ratios, and back again. They "
    "serve for sizes and spacings that the tables lack.",
    "beam": "These plates take a rectangle with tension steel further: to girders and thin slabs, "
    "to a depth or a steel area that is fixed, and from the moment to a stress at one laying.",
    "doubly": "Bars in the compressed face add their share to the neutral axis and the lever arm. "
    "Where they are a quarter, a half or all of the tension steel, one plate gives the stresses.",
    "perimeter": "A rectangle has its bars spread round all four faces, as a column often has. "
    "The bars in the sides add less to its strength in bending than those in the ends.",
    "tee": "The compression in the web of a T-beam is small, and may be ignored or counted. These "
    "plates give the neutral axis, the lever arm and the stresses both ways.",
    "tee-doubly": "A T-beam seldom needs compression steel. Where its flange is narrow or thin, "
    "bars in the flange lower the stress in the concrete.",
    "round": "A circle or an octagon is bent with no axial load, as a pile is when it is lifted. "
    "Its bars are taken as a thin ring.",
    "hollow": "A tube is bent with no axial load, as a mast or a hollow pile is. Its bars are "
    "taken as a thin ring within the wall.",
    "ridge": "The top of a ridge beam slopes to both sides, so its compressed zone is narrowest "
    "where the stress is highest. It needs more depth than a rectangle of the same width.",
    "column": "A column under a central load is tied, or wound with a spiral that confines its "
    "core. Either is allowed less load when it is slender.",
    "eccentric": "A rectangle carries a load and a moment, as a column, a wall or an arch does. "
    "Its two faces may have equal steel or not, and it may be cracked or wholly in compression.",
    "eccentric-round": "A circle, an octagon or a tube carries a load and a moment, as a pier or "
    "a chimney does. While the load stays within the kern, the section does not crack.",
    "shear": "Shear strains the web of a beam, and the bond of its tension bars. What the concrete "
    "may not carry goes to stirrups or bent bars.",
    "moment": "These procedures lead from spans and loads to the moments and shears with which "
    "the others start. They take the beam as elastic, and of one section throughout.",
    "ultimate": "The Soviet code of 1949 finds the load at which a section fails, and divides it "
    "by a factor of safety. It knows concrete by its grade, and has no modular ratio.",
    "limit-state": "The Chinese codes of 1974 and 1989 also take a section at failure, with a "
    "rectangular block of stress. Use their own strengths and factors, never allowable stresses.",
    "economy": "A deeper beam needs less steel, and more concrete. From their prices, Antonov's "
    "method of 1957 finds the depth that costs least.",
}


def section_tab(section: Section, lang: str) -> Tab:
    say = Language(lang)
    return Tab(say(section.tab), _DOWN_THE_EDGE.index(section), len(_DOWN_THE_EDGE))


def chapter_tab(group: str) -> Tab:
    slot = list(GROUPS).index(group)
    return Tab(str(GROUPS[group].number), slot, len(GROUPS), _SECOND_PART_GREY)
