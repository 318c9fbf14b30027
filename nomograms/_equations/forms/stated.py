"""A form that the user states with the builders, instead of having it found."""

from collections.abc import Sequence
from dataclasses import dataclass

from nomograms._engine.chart.steps import Step, Sum
from nomograms._engine.chart.terms import Term, term
from nomograms._equations.study.relation import Relation
from nomograms._support.errors import InputError, unknown_name


@dataclass(frozen=True)
class Stated:
    steps: tuple[Step, ...]
    trouble: float = 1.0


def stated(steps: Sequence[Step], relation: Relation) -> Stated:
    """The steps, if they have just the relation's variables. Their truth is measured later."""
    if not isinstance(steps, Sequence) or not all(isinstance(step, Step) for step in steps):
        raise InputError("steps must be a list of forms from nomograms.builders, such as [Sum(…)].")
    used: set[str] = set()
    for step in steps:
        for part in terms_of(step):
            used.update(part.names)
    if unknown := used - relation.ranges.keys():
        raise InputError(f"in the steps: {unknown_name('variable', min(unknown), relation.ranges)}")
    for name in relation.ranges:
        if name not in used:
            raise InputError(f"the steps leave out {name}. Give it a term.")
    return Stated(tuple(steps))


def terms_of(step: Step) -> list[Term]:
    """Its functions, without its numbers and settings. What a sum equals comes last."""
    members = (*step.terms, step.equals) if isinstance(step, Sum) else vars(step).values()
    return [term(member) for member in members if isinstance(member, Term) or callable(member)]
