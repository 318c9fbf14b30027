"""One small floor, worked from its spans and loads to its bars by the handbook's procedures.

Only its data are typed. Its loads follow from the formulas that are printed, and each member is
then taken along a procedure, on the edition's own plates.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple, TypeVar

from formulas import bars
from nomograms._books.atlas.procedures import ProcedureText, beside_steps
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.procedures import Procedure, find_procedure
from nomograms._concrete.shared import bar_advice
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.chart.language import Language
from nomograms._engine.chart.variables import Unit
from nomograms._input import units
from nomograms._input.symbol import Symbol
from nomograms._routes.arithmetic import evaluate, slide_rule
from nomograms._routes.notation import Notation
from nomograms._routes.passage import Passage, first_of
from nomograms._routes.route import Work
from nomograms._routes.wording import Wording

PROCEDURES = ("slab-design", "beam-design", "shear-design", "column-design")
FLOORS = 3
_Bars = TypeVar("_Bars", bars.Bars, bars.SlabBars)
_LEGS = 2
_IN_A_BEAM, _IN_A_COLUMN = (3, 4, 5), (4, 8)  # bars
_THINNEST = 1.2  # bar of a column
_SPACINGS = (10, 20)  # that the table prefers in a slab
_LEAST_ACROSS = 0.0015
_DENSITY = units.Kind(
    "density",
    Unit("kg/m³", 1 / units.METRE**3),
    Unit("kN/m³", units.KN / units.METRE**3),
    Unit("lb/ft³", units.POUND / units.FOOT**3),
)
# Each with its value in the book's units, in SI and in US units.
_DATA = {
    "ls": (Symbol("l_s", "span of the slab", "板之跨度", units.SPAN), 3, 3, 10),
    "l": (Symbol("l", "span of the beams", "梁之跨度", units.SPAN), 6, 6, 20),
    "L": (Symbol("L", "height of a storey", "層高", units.SPAN), 3.5, 3.5, 12),
    "t": (Symbol("t", "thickness of the slab", "板厚", units.LENGTH), 12, 120, 5),
    "bw": (Symbol("b_w", "width of the beams", "梁寬", units.LENGTH), 30, 300, 12),
    "a": (Symbol("a", "side of the columns", "柱之邊長", units.LENGTH), 35, 350, 14),
    "cs": (
        Symbol("c_s", "cover to bar centres, slab", "板之鋼筋中心保護層", units.LENGTH),
        2.5,
        25,
        1,
    ),
    "cb": (
        Symbol("c_b", "cover to bar centres, beams", "梁之鋼筋中心保護層", units.LENGTH),
        5,
        50,
        2,
    ),
    "gamma": (Symbol(r"\gamma", "weight of concrete", "混凝土單位重", _DENSITY), 2400, 24, 150),
    "qf": (Symbol("q_f", "finishes", "鋪面荷重", units.AREA_LOAD), 100, 1, 20),
    "ql": (Symbol("q_l", "live load", "活荷重", units.AREA_LOAD), 250, 2.5, 50),
    "fca": (
        Symbol("f_{ca}", "allowable in bending", "混凝土許用彎曲應力", units.STRESS),
        70,
        7,
        1000,
    ),
    "fcd": (
        Symbol("f_{cd}", "allowable in a column", "混凝土許用軸壓應力", units.STRESS),
        50,
        5,
        700,
    ),
    "va": (Symbol("v_a", "allowable in shear", "許用剪應力", units.STRESS), 4, 0.4, 60),
    "fsa": (Symbol("f_{sa}", "allowable in steel", "鋼筋許用應力", units.STRESS), 1400, 140, 20000),
}
_FOUND = {
    "q": Symbol("q", "load on the slab", "板之荷重", units.AREA_LOAD),
    "w": Symbol("w", "load on a beam", "梁之荷重", units.LINE_LOAD),
    "b": Symbol("b", "width", "寬", units.LENGTH),
    "h": Symbol("h", "full depth", "總高", units.LENGTH),
    "d": Symbol("d", "effective depth", "有效高", units.LENGTH),
    "M": Symbol("M", "moment", "彎曲力矩", units.MOMENT),
    "V": Symbol("V", "shear", "剪力", units.FORCE),
    "N": Symbol("N", "axial load", "軸壓力", units.FORCE),
    "Av": Symbol("A_v", "area of a stirrup's legs", "箍筋各肢之截面積", units.AREA),
}
_SYMBOLS = {name: symbol for name, (symbol, *_) in _DATA.items()} | _FOUND


class Line(NamedTuple):
    """A datum, a formula of the loads, or a step. Its words are markup."""

    meaning: str
    formulas: list[str]
    values: list[str]
    number: str = ""
    plate: str = ""  # on which it was read


class Member(NamedTuple):
    loads: list[Line]
    procedure: Procedure
    given: str
    steps: list[Line]
    values: dict[str, float]
    to_order: float  # its steel, with what the procedure asks to spare


class Floor(NamedTuple):
    data: list[Line]
    values: dict[str, float]  # the data, and the beams' depth h
    slab: Member
    support: Member
    span: Member
    shear: Member
    column: Member
    slab_bars: bars.SlabBars
    cross_bars: bars.SlabBars
    top_bars: bars.Bars
    bottom_bars: bars.Bars
    stirrup: float  # its diameter
    column_bars: bars.Bars


class _OffThePlates(Exception):
    pass


def design_floor(edition: Edition, texts: Mapping[str, ProcedureText]) -> Floor | None:
    """None if the book lacks one of its procedures, or an unusual n takes it off their plates."""
    if any(find_procedure(name).number not in texts for name in PROCEDURES):
        return None
    try:
        return _Designer(edition, texts).floor()
    except _OffThePlates:
        return None


class _Designer:
    def __init__(self, edition: Edition, texts: Mapping[str, ProcedureText]) -> None:
        self._edition, self._texts, self._say = edition, texts, Language(edition.lang)
        self._is_us = edition.units == "us"
        self._values: dict[str, float] = {}
        for name, (symbol, *by_system) in _DATA.items():
            typed = dict(zip(units.SYSTEMS, by_system, strict=True))[edition.units]
            self._values[name] = typed * symbol.kind.unit(edition.units).size
        wording = self._wording(find_procedure(PROCEDURES[0]))
        self._notation = Notation(replace(wording.route, symbols=_SYMBOLS), wording.book, self._say)

    def floor(self) -> Floor:
        values, system = self._values, self._edition.units
        data = [self._datum(name) for name in _DATA]
        stock = bar_advice.stock_for(system)
        stirrup = stock.slab[0] if self._is_us else stock.slab[1]
        values["Av"] = _LEGS * bars.bar_area(stirrup)

        slab = self._slab()
        support = self._support()
        loads = self._work("M = w*l**2/10", "d = h - cb")
        span = self._member(loads, "beam-design", "b=bw d M fca fsa")
        loads = [*self._work("V = 5*w*l/8"), self._datum("Av")]
        shear = self._member(loads, "shear-design", "b=bw d V va fsa Av")
        loads = self._work(f"N = {FLOORS}*(2*V + gamma*a**2*L)")
        column = self._member(loads, "column-design", "b=a h=a N fca=fcd L")

        slab_bars = self._choose_spacing(slab, stock)
        least_across = _LEAST_ACROSS * units.METRE * values["t"]
        room = values["bw"] - 2 * bar_advice.STIRRUP
        in_beam = _of_one_size(_IN_A_BEAM, stock.beam)
        in_column = _of_one_size(_IN_A_COLUMN, [size for size in stock.beam if size >= _THINNEST])
        at_top = [group for group in in_beam if group.rows(room, top=True) == 1]
        at_bottom = [group for group in in_beam if group.rows(room) == 1]
        return Floor(
            *(data, values, slab, support, span, shear, column),
            slab_bars=slab_bars,
            cross_bars=bars.distribution_bars(slab_bars.area, stock, least=least_across),
            top_bars=self._choose(support, at_top),
            bottom_bars=self._choose(span, at_bottom),
            stirrup=stirrup,
            column_bars=self._choose(column, in_column),
        )

    def _choose(self, member: Member, options: Sequence[bars.Bars]) -> bars.Bars:
        """As a reader does from the table: a few bars of one size. They end the member's steps."""
        enough = [option for option in options if option.area >= member.to_order]
        chosen = _best(sorted(enough, key=lambda option: option.area))
        name = bar_advice.group_name(chosen, self._edition.units)
        words = self._say("{} ({})", name, self._notation.value("Av", chosen.area))
        if member.steps[-1].number:
            member.steps[-1] = member.steps[-1]._replace(values=[words])
        else:
            member.steps.append(Line(self._say("Bars"), [], [words]))
        return chosen

    def _choose_spacing(self, slab: Member, stock: bars.Stock) -> bars.SlabBars:
        needed = units.METRE * slab.to_order / slab.values["b"]
        closest, widest = _SPACINGS
        usual = [
            laid for laid in bars.slab_combinations(stock) if closest <= laid.spacing <= widest
        ]
        chosen = _best([laid for laid in usual if len(laid.diameters) == 1 and laid.area >= needed])
        words = bar_advice.slab_name(chosen, self._edition.units)
        slab.steps[-1] = slab.steps[-1]._replace(values=[words])
        return chosen

    def _slab(self) -> Member:
        self._values["b"] = units.FOOT if self._is_us else units.METRE
        loads = self._work("q = gamma*t + qf + ql", "M = q*b*ls**2/9", "d = t - cs")
        return self._member(loads, "slab-design", "b d M h=t fca fsa")

    def _support(self) -> Member:
        """The beam's weight needs its depth, so try a tenth of the span, and more until it does."""
        values = self._values
        step = 2 * units.INCH if self._is_us else 5.0
        values["h"] = step * ceil(values["l"] / 10 / step - 1e-9)
        while True:
            loads = self._work("w = 1.1*q*ls + gamma*bw*(h - t)", "M = w*l**2/8")
            support = self._member([self._datum("h"), *loads], "beam-design", "b=bw M fca fsa")
            if support.values["d"] + values["cb"] <= values["h"]:
                return support
            values["h"] += step

    def _datum(self, name: str) -> Line:
        variable = self._notation.variable(name)
        meaning = self._say.either(variable.label, variable.label_zh)
        return Line(meaning, [variable.symbol], [self._notation.value(name, self._values[name])])

    def _work(self, *formulas: str) -> list[Line]:
        """To the figures that are printed, so that a reader's next line agrees with ours."""
        lines = []
        for work in map(Work, formulas):
            size = self._notation.variable(work.target).unit.size
            exact = evaluate(work.expression, self._values)
            self._values[work.target] = float(slide_rule(exact / size)) * size
            lines.append(self._datum(work.target)._replace(formulas=[self._notation.formula(work)]))
        return lines

    def _wording(self, procedure: Procedure) -> Wording:
        edition = self._edition
        book = book_for(
            find_problem(procedure.problem), edition.units, edition.paper, edition.fixed()
        )
        return Wording(procedure.route, book, self._say)

    def _member(self, loads: list[Line], name: str, inputs: str) -> Member:
        """`inputs` are the procedure's, and ours after an equals sign where the names differ."""
        procedure = find_procedure(name)
        problem, wording = find_problem(procedure.problem), self._wording(procedure)
        pairs = (word.split("=") for word in inputs.split())
        given = {pair[0]: self._values[pair[-1]] for pair in pairs}
        member = {**problem.defaults, **self._edition.inputs_of(problem), **given}
        passage = Passage.along([procedure.route], wording.book, member)
        if not (passage and passage.covered):
            raise _OffThePlates
        steps = _steps(wording, passage) or _paragraph(wording, passage)
        spare = self._texts[procedure.number].spare
        to_order = passage.values.get("As", 0.0) * (1 + spare.get("As", 0))
        return Member(loads, procedure, wording.equalities(given), steps, passage.values, to_order)


def _steps(wording: Wording, passage: Passage) -> list[Line]:
    """None if a paragraph stood for them."""
    plates: dict[str, str] = {}
    for done in passage.log:
        plates[done.section.number] = done.plate or plates.get(done.section.number, "")
    if not any(plates):
        return []
    return [
        Line(step.heading, step.formulas, results, step.number, plates.get(step.number, ""))
        for step, results in zip(wording.steps(), beside_steps(wording, passage, {}), strict=True)
    ]


def _paragraph(wording: Wording, passage: Passage) -> list[Line]:
    lines = []
    for done in passage.log:
        for name, value in first_of(done.found).items():
            variable, part = wording.variable(name), done.part
            formula = wording.formula(part) if isinstance(part, Work) else variable.symbol
            meaning = wording.say.either(variable.label, variable.label_zh)
            shown = wording.value(name, value, zeros=bool(done.plate))
            lines.append(Line(meaning, [formula], [shown], plate=done.plate))
    return lines


def _of_one_size(counts: Sequence[int], sizes: Sequence[float]) -> list[bars.Bars]:
    return [bars.Bars(((count, size),)) for count in counts for size in sizes]


def _best(options: Sequence[_Bars]) -> _Bars:
    if not options:
        raise _OffThePlates
    return options[0]
