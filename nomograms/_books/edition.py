"""Which plates an atlas or a gallery holds, and how they are drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nomograms._api.concrete import plate
from nomograms._api.nomogram import Nomogram
from nomograms._concrete import catalogue, printing
from nomograms._concrete.shared.plate import Plate
from nomograms._concrete.shared.ranges import DEFAULT_N
from nomograms._concrete.shared.typed_values import parse_typed
from nomograms._concrete.solving.problem import Problem
from nomograms._engine.layout.paper import Paper, parse_paper
from nomograms._input.units import NUMBER
from nomograms._support.errors import InputError


@dataclass(frozen=True)
class Edition:
    groups: Sequence[str] = ()  # all of them, if empty
    units: str = "book"
    paper_name: str = "A4"
    lang: str = "en"
    typed: Mapping[str, str] = field(default_factory=dict)  # fixed parameters, as in n=9
    problem: str = ""  # in place of groups: just its procedures and their plates
    style: str = "engraved"
    procedure: str = ""  # or just this one, and its plates
    handbook: bool = False  # or just the first part: the everyday procedures

    @property
    def paper(self) -> Paper:
        return parse_paper(self.paper_name)

    def plates(self) -> dict[str, list[Plate]]:
        """By group, in the catalogue's order and with this edition's units and parameters."""
        chosen = {group: catalogue.plates_of(group) for group in self.groups or catalogue.GROUPS}
        for key in self.typed:
            if not any(key in p.fixed for plates in chosen.values() for p in plates):
                raise InputError(f"none of these plates fixes {key}. See `nomograms list PLATE`.")
        return {
            group: [self.prepared(p.name) for p in chosen[group]]
            for group in catalogue.GROUPS
            if chosen.get(group)
        }

    @property
    def n(self) -> float:
        return parse_typed("n", self.typed.get("n", DEFAULT_N["n"]), NUMBER.book, NUMBER)

    def inputs_of(self, problem: Problem) -> dict[str, float]:
        """Those that the edition settles for every member."""
        return {"n": self.n} if "n" in problem.inputs else {}

    def prepared(self, name: str) -> Plate:
        declared = catalogue.find(name)
        return printing.prepare(declared, self.units, self._fixed(declared))

    def fixed(self) -> dict[str, float]:
        values: dict[str, float] = {}
        for declared in catalogue.all_plates():
            values |= self._fixed(declared)
        return values

    def _fixed(self, declared: Plate) -> dict[str, float]:
        kinds = {name: symbol.kind for name, symbol in declared.used_symbols().items()}
        return {
            name: parse_typed(name, text, kinds[name].unit(self.units), kinds[name])
            for name, text in self.typed.items()
            if name in declared.fixed
        }

    def nomogram(self, name: str) -> Nomogram:
        typed = {key: text for key, text in self.typed.items() if key in catalogue.find(name).fixed}
        return plate(
            name, units=self.units, paper=self.paper_name, lang=self.lang, style=self.style, **typed
        )
