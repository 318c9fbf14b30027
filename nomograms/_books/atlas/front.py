"""The title page, how to follow a procedure, and the symbols."""

from collections.abc import Collection, Iterable

from nomograms._books.atlas.procedures import CONSISTENT_UNITS, ProcedureText
from nomograms._books.atlas.text_page import Text, well_filled
from nomograms._books.atlas.volume import Volume
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.shared import sketches
from nomograms._concrete.solving.route_checks import MEMBERS
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout import captions
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._input.units import AREA, FORCE, LENGTH, MOMENT, STRESS
from nomograms._routes.outline import plates_of
from nomograms._sheet.ink import Ink, Stroke, segment
from nomograms._sheet.sketches import draw_sketch
from nomograms._sheet.typeset import fitted, line, stacked, wrapped

_MOST_GROUPS_NAMED = 5
_SYMBOL_MM, _UNIT_MM = 14, 13
_FOLLOWING = {
    "The steps": "Do them in order. Each has its formula and, where a plate solves it, the "
    "moves of the ruler. There “$f_{{sa}}$ (on $f_s$)” means your $f_{{sa}}$, on the scale "
    "headed $f_s$. The plates stand close behind the procedure, and the head of each says what "
    "comes next. For another question or another member, read the paragraphs under the steps.",
    "The example": "The shaded column works one member, and the same member is drawn on the "
    "plates, where each dashed line bears the number of its step: 1a, then 1b, if the step has "
    "two. Lay your ruler on those lines once before you trust your own.",
    "Off a scale": "Never extend a scale. Work the step's formula in its place, or take the wider "
    "plate that the step names.",
    "Units": "On a plate, keep to the unit at the head of each scale. A formula holds in any "
    "consistent units, with a percentage as a fraction: 1.2\u00a0% is 0.012. Three figures are "
    "enough. {units}",
    "Another modular ratio": "This book is for $n$ = {n:g}. Another $n$ needs no other book, since "
    "only the product $nA_s$ matters. To check a member, enter all its steel times $n$/{n:g}, and "
    "multiply the steel stresses that you find by $n$/{n:g}. To design one, enter the allowable "
    "steel stresses times {n:g}/$n$, and work all the steps that find stresses and steel. Only "
    "then multiply the steel by {n:g}/$n$, and go on to the least steel and the bars with the true "
    "allowables. Keep {n:g} in the formulas. This is exact.",
    "How good an answer is": "The error at the foot of a procedure was measured on {members} "
    "simulated members, for a hand that slips {slip:g}\u00a0mm at every point and carries its "
    "slips from step to step. That hand is a model, not a trial with people. A steel stress is "
    "judged against at least $nf_c$, below which it never governs. Add no margin to a reading: "
    "rounding up to whole bars covers a slip, unless the step asks for more. "
    "A check that comes within its error of a limit is too close to call.",
}
_ASSUMPTIONS = (
    "Plane sections stay plane, both materials are linear, and the concrete takes no tension. "
    "Loads are working loads, with no factor. The allowable stresses are yours to choose.",
    "All steel counts $n$ times its area, compression steel too, and displaces no concrete. Some "
    "codes count compressed bars at $1.5n$ or $2n$, and find a higher stress in them.",
    "$d$ runs from the compressed face to the centre of the tension bars, and $d'$ from a face to "
    "the centre of its own bars. A column's moment is taken about the centre of its section.",
    "A procedure checks only what it says: never deflection, cracking, anchorage or fire.",
    "These are historical methods, for teaching and estimates. Design to the code in force.",
)


def title_page(edition: Edition, volume: Volume) -> Ink:
    say = Language(edition.lang)
    text = Text(edition.paper, "", 0.8 if edition.paper.is_landscape else 1)
    if edition.handbook:
        title = "A Handbook of Nomograms for Reinforced Concrete"
    else:
        title = "An Atlas of Nomograms for Reinforced Concrete"
    text.ink.title = title
    text.level -= 0.12 * text.box.height
    kind, _, subject = title.partition(" for ")
    text.centred(kind, 30, "bold")
    text.centred(f"for {subject}", 20)
    if edition.lang != "en":
        text.centred(say(title), 20)
    middle, half = text.block(14 * text.zoom).centre, 20 * text.zoom
    text.ink.shapes.append(Stroke([segment(middle - half, middle + half)], 0.3 * text.zoom))
    if edition.handbook:
        text.centred(say("The everyday procedures, for a ruler and a pencil"), 13)
    elif not edition.groups:
        counts = (len(volume.procedures), len(volume.plates))
        text.centred(say("{} procedures and {} plates", *counts), 13)
    if len(edition.groups) <= _MOST_GROUPS_NAMED:
        for group in edition.groups:
            text.centred(say(GROUPS[group].title), 12, "italic")
    text.space(4)
    for words in _edition_lines(edition, volume):
        text.centred(words, 11)
    foot = text.box.bottom + 26 * text.zoom
    room = text.box._replace(bottom=foot, top=text.level)
    if room.height > 80 * text.zoom:
        room = room._replace(
            bottom=room.centre.imag - 30 * text.zoom, top=room.centre.imag + 30 * text.zoom
        )
        draw_sketch(text.ink, sketches.rectangle(), room, 1.5 * text.zoom)
    text.level = foot
    for sentence in (
        "After Luo Jigang, Reinforced Concrete Design Charts (Shanghai, 1949).",
        "The plates are computed afresh. They are not facsimiles of his.",
        "Print at actual size, on both sides of the paper.",
    ):
        text.centred(say(sentence), 9.5, "italic")
    return text.pages[0]


def _edition_lines(edition: Edition, volume: Volume) -> list[str]:
    """Its units, and the values that its plates fix."""
    say = Language(edition.lang)
    units = [kind.unit(edition.units).text for kind in (LENGTH, AREA, FORCE, MOMENT, STRESS)]
    lines = [say("Units: {}", say.listed(units))]
    names = [name for procedure in volume.everyday for name in plates_of(procedure.route)]
    plates = [edition.prepared(name) for name in (*names, *volume.plates)]
    for name in dict.fromkeys(["n", *edition.typed]):
        if fixing := [plate for plate in plates if name in plate.fixed]:
            value = captions.equalities(fixing[0], {name: fixing[0].fixed[name]})
            lines.append(say("{} on the plates that fix it", value))
    return lines


def following(edition: Edition, volume: Volume) -> list[Ink]:
    say = Language(edition.lang)
    units = say(CONSISTENT_UNITS[edition.units])

    def set_at(scale: float) -> Text:
        text = Text(edition.paper, say("How to follow a procedure"), scale)
        for heading, words in _FOLLOWING.items():
            text.heading(say(heading))
            filled = say(words).format(
                units=units, n=edition.n, members=MEMBERS, slip=HAND_ERROR_MM
            )
            text.text(say.sentences([filled]), 10.5)
        text.heading(say("What is assumed"))
        for paragraph in _ASSUMPTIONS:
            text.text(say(paragraph), 10.5)
        if volume.others:
            text.text(
                say(
                    "The chapters on ultimate load, limit state and least cost follow their own "
                    "sources, which their plates name."
                ),
                10.5,
            )
        return text

    return well_filled(set_at, one_page=True)


def symbols(edition: Edition, procedures: Iterable[ProcedureText]) -> list[Ink]:
    say = Language(edition.lang)
    meanings: dict[tuple[str, str], dict[str, None]] = {}
    for procedure in procedures:
        for variable in procedure.quantities:
            meaning = say.either(variable.label, variable.label_zh)
            meanings.setdefault((variable.symbol, variable.unit.text), {})[meaning] = None

    def set_at(scale: float) -> Text:
        text = Text(edition.paper, say("Symbols"), scale)
        text.text(
            say(
                "Where a symbol has several meanings, the procedure says which. On "
                "$A_s$, $d$, $p$ or a stress, a prime marks the bars of the compressed face."
            )
        )
        text.space(2)
        pieces = []
        for symbol, unit in sorted(meanings, key=lambda pair: _alphabetical(pair[0])):
            pieces.append(
                _symbol(text, symbol, say("; ").join(_distinct(meanings[symbol, unit])), unit)
            )
        text.in_columns(pieces, gap=0.2)
        return text

    return well_filled(set_at, one_page=True)


def _distinct(meanings: Collection[str]) -> list[str]:
    """Without those that only add words to another."""
    return [one for one in meanings if not any(other in one for other in set(meanings) - {one})]


def _alphabetical(symbol: str) -> tuple[str, str]:
    letters = plain(symbol)
    return letters.replace("'", "").lstrip("(").lower(), letters


def _symbol(text: Text, symbol: str, meaning: str, unit: str) -> Ink:
    size, indent = text.points(9.5), _SYMBOL_MM * text.zoom
    rows = stacked(
        wrapped(meaning, size, text.column_width - indent - _UNIT_MM * text.zoom), leading=1.15
    )
    drop = -0.9j * text.zoom
    baseline = drop + 1j * rows[0].runs[0].at.imag
    labels = [fitted(symbol, size, indent - 1).moved(baseline)]
    if unit:
        label = line(unit, text.points(8.5))
        labels.append(label.moved(baseline + text.column_width - label.box.right))
    return Ink(text.paper, labels=[*labels, *(row.moved(indent + drop) for row in rows)])
