"""A form that the user states with the builders, instead of having it found."""

from collections.abc import Iterator, Sequence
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
    if not isinstance(steps, Sequence) or not all(isinstance(step, Step) for step in steps):
        raise InputError("steps must be a list of forms from nomograms.builders, such as [Sum(…)].")
    used = {name for step in steps for part in terms_of(step) for name in part.names}
    for name in sorted(used - relation.ranges.keys()):
        raise InputError(f"in the steps: {unknown_name('variable', name, relation.ranges)}")
    for name in relation.ranges:
        if name not in used:
            raise InputError(f"the steps leave out {name}. Give it a term.")
    return Stated(tuple(steps))


def terms_of(step: Step) -> Iterator[Term]:
    members = (*step.terms, step.equals) if isinstance(step, Sum) else vars(step).values()
    return (term(member) for member in members if isinstance(member, Term) or callable(member))
