"""The API for the concrete plates and problems."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from nomograms._api.nomogram import Nomogram, Value, require_language
from nomograms._api.results import Answer, in_units
from nomograms._concrete import catalogue, printing
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.own_ranges import with_ranges
from nomograms._concrete.procedures import procedure_of
from nomograms._concrete.shared.typed_values import parse_typed
from nomograms._concrete.solving import solving
from nomograms._concrete.solving.mix_ups import unknown_quantity
from nomograms._concrete.solving.problem import Problem
from nomograms._concrete.solving.slips import slips
from nomograms._engine.chart.markup import plain
from nomograms._engine.figure import Figure, require_desk_style
from nomograms._engine.layout.paper import Paper, parse_paper
from nomograms._input.typed_ranges import is_range, range_ends
from nomograms._input.units import require_system
from nomograms._routes.calculation import Calculation
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike, write_atomically


class _PlateNomogram(Nomogram):
    """A plate takes bars for an area, and knows its neighbours."""

    def _unknown(self, name: str, meanings: Mapping[str, str]) -> InputError:
        return unknown_quantity("variable", name, meanings)

    def _parse(self, name: str, value: Value) -> float:
        kind = catalogue.find(self.name).used_symbols()[name].kind
        return parse_typed(name, value, self._figure.chart.variables[name].unit, kind)

    def _if_off_scale(self, given: Mapping[str, float]) -> str:
        others = printing.covering(self._figure, given)
        return f"Use {' or '.join(others[:2])}." if others else "Check the values and --units."

    def _if_untrue(self, better_paper: str) -> str:
        # A plate's steps are not the user's to correct.
        return f"Use {better_paper}"


def plates() -> list[dict[str, str]]:
    """The name, group and title of every plate."""
    return [
        {"name": p.name, "group": catalogue.group_of(p.name), "title": plain(p.title)}
        for p in catalogue.all_plates()
    ]


class _OwnPlate(_PlateNomogram):
    """A plate for a job's own ranges."""

    def _if_off_scale(self, given: Mapping[str, float]) -> str:
        return "Check the values, or widen the ranges."

    def _if_untrue(self, better_paper: str) -> str:
        return "Narrow the ranges"


def plate(
    name: str,
    /,
    *,
    units: str = "book",
    paper: str = "A4",
    lang: str = "en",
    style: str = "engraved",
    **fixed: Value | tuple[Value, Value],
) -> Nomogram:
    """A plate by name. `fixed` rebuilds it for other parameters, as in ``n=9``.

    A range, as in ``b=(20, 40)`` or ``b="200..400mm"``, lays it out afresh for that range.
    """
    declared = catalogue.find(name)
    symbols = declared.used_symbols()
    values, ranges = {}, {}
    for key, value in fixed.items():
        if key not in symbols:
            meanings = {known: plain(symbol.label) for known, symbol in symbols.items()}
            raise unknown_quantity("variable", key, meanings)
        kind = symbols[key].kind
        parse = partial(parse_typed, key, unit=kind.unit(units), kind=kind)
        if is_range(value) and key in declared.fixed:
            raise InputError(f"{key} is fixed on {name}, and has no scale. Give it one value.")
        if key in declared.fixed:
            values[key] = parse(value)
        elif is_range(value):
            low, high = map(parse, range_ends(key, value))
            ranges[key] = low, high
        else:
            raise InputError(
                f"{key} has a scale on {name}. Give it to read() or save(), or give a range here."
            )
    if not ranges:
        figure = printing.figure_of(name, units, parse_paper(paper), values)
        return _PlateNomogram(figure.redrawn(style), lang)
    for_job = with_ranges(printing.prepare(declared, units, values), ranges)
    return _OwnPlate(Figure(for_job, parse_paper(paper), effort=2).redrawn(style), lang)


@dataclass(frozen=True, kw_only=True)
class Solution(Answer):
    """The answer to a problem, which can be put on paper."""

    steps: list[dict[str, Any]] = field(default_factory=list)
    _solved: solving.Solved = field(repr=False, compare=False)
    _typed: Mapping[str, Value] = field(default_factory=dict, repr=False, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {**super().as_dict(), "steps": self.steps}

    def _calculation(self) -> str:
        """The steps in words, as on the sheet that `save` writes."""
        passage = self._solved.passage
        if not passage:
            return "No steps lead to this answer."
        calculation = Calculation(passage, printing.citation, lambda r: procedure_of(r).citation())
        return calculation.as_text()

    def save(self, path: PathLike, *, lang: str = "en", style: str = "engraved") -> None:
        """Write a .pdf: a calculation sheet, then each plate used, with its lines drawn.

        Or write .html: the whole problem as a live page, which opens with these values.
        """
        require_language(lang)
        require_desk_style(style, "a worked problem")
        if is_page(path):
            solved = self._solved
            save_page(solved.problem, self._typed, path, solved.units, solved.paper, lang, style)
            return
        if Path(path).suffix.lower() != ".pdf":
            raise InputError(f"a worked problem has several pages. End {path} with .pdf or .html.")
        from nomograms._concrete.solving.report import worked_pages
        from nomograms._render.pages import to_pdf

        write_atomically(path, to_pdf(worked_pages(self._solved, self._typed, lang, style)))


def is_page(path: PathLike) -> bool:
    return Path(path).suffix.lower() == ".html"


def save_page(
    problem: Problem,
    values: Mapping[str, Value],
    path: PathLike,
    units: str,
    paper: Paper,
    lang: str,
    style: str,
) -> None:
    from nomograms._concrete.solving.live import problem_page

    if style != "engraved":
        raise InputError("a problem's live page has its own colours. Leave out the style.")
    typed = {n: v if isinstance(v, str) else f"{float(v):.15g}" for n, v in values.items()}
    write_atomically(path, problem_page(problem, typed, units, paper, lang).encode())


def solve(problem: str, /, *, units: str = "book", paper: str = "A4", **values: Value) -> Solution:
    """Solve a problem exactly, and again by its route through the plates."""
    require_system(units)
    declared = find_problem(problem)
    declared.require_names(values)
    given = declared.parse_all(values, units)
    doubts = slips(declared, values, given, units)
    solved = solving.solve(declared, given, units, parse_paper(paper), doubts)
    shown = {
        name: declared.symbol(name).kind.unit(units) for name in (*solved.given, *solved.exact)
    }
    passage = solved.passage
    return Solution(
        given=in_units(solved.given, shown),
        exact=in_units(solved.exact, shown),
        read=None if solved.read is None else in_units(solved.read, shown),
        units={name: unit.for_programs.text for name, unit in shown.items()},
        plates=passage.plates if passage else [],
        steps=passage.steps() if passage else [],
        by_rule=[n for n in solved.read or () if passage and n not in passage.worked_out],
        note=solved.note,
        governs=solved.governs,
        overstressed=solved.overstressed,
        remarks=solved.remarks,
        _shown_units=shown,
        _rounded=in_units(solved.printed, shown),
        _words=declared.words_for(solved.given),
        _solved=solved,
        _typed=values,
    )
