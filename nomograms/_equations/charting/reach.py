"""Whether a form's scales reach the ends of the whole ranges, and what is said if they are cut."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.declaration import Cut
from nomograms._engine.chart.steps import Determinant, Linear, Product, Step
from nomograms._engine.chart.terms import Term, term
from nomograms._engine.chart.variables import Unit
from nomograms._engine.layout.carriers import stack
from nomograms._equations.forms.stated import terms_of
from nomograms._equations.numerics.ranges import Interval, Ranges, points_covering, restricted
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.studies import Study
from nomograms._equations.text.typeset import symbol
from nomograms._support.errors import InputError

_NOTICEABLE = 0.05  # of a result's range


def require_reach(steps: Sequence[Step], relation: Relation, widened: Ranges) -> None:
    """Each term must settle at the ends. A field or a network has no curve for infinity."""
    for step in steps if widened else ():
        for part in _points_of(step):
            if not set(part.names) <= relation.ranges.keys():
                raise InputError("a carried number has no scale for the whole ranges.")
            for name, span in restricted(widened, part.names).items():
                is_in_field = len(part.names) > 1 and not part.is_pivot
                if (span.is_endless and is_in_field) or not _settles(part, name, span, relation):
                    raise InputError(f"the scale of {name} runs off to infinity.")


def _points_of(step: Step) -> list[Term]:
    """Its terms. Homogeneous coordinates may grow without limit, so they are given length 1."""

    def direction(part: Term, *others: float) -> Term:
        def unit_vector(*values: Array) -> Array:
            value = part.function(*values)
            point = stack(value, *others) if isinstance(step, Product) else stack(*value, *others)
            return np.asarray(point[:3] / np.linalg.norm(point[:3], axis=0))

        return replace(part, function=unit_vector)

    match step:
        case Linear():
            return [term(step.f), term(step.g), direction(term(step.coefficients))]
        case Product():
            return [term(step.f), term(step.g), direction(term(step.h), 1)]
        case Determinant():
            return [direction(row, 1) for row in terms_of(step)]
    return terms_of(step)


def _settles(part: Term, name: str, span: Interval, relation: Relation) -> bool:
    """Whether a term hardly moves over the last hairs of a range, against its move in the rest."""
    ends = np.array(span.ends)
    values = np.r_[ends, span.off_ends(ends, 100), relation.ranges[name].at([0.1, 0.5, 0.9])]
    held = {key: other.at(np.full(7, 0.57)) for key, other in relation.ranges.items()}
    points = np.atleast_2d(part.evaluate(held | {name: values}))
    drift = np.abs(points[:, :2] - points[:, 2:4]).max()
    return bool(drift <= 1e-3 * np.ptp(points[:, 4:], axis=1).max())


def cuts_of(study: Study) -> Iterator[Cut]:
    """Each range that is drawn shorter than it was asked for, and why."""
    yield from cut_inputs(study)
    relation, result = study.relation, study.relation.result
    quantity, drawn = study.description.variables[result], relation.drawn.span
    asked = None if quantity.choices else quantity.span
    if asked is None or np.allclose(asked.fraction(np.array(drawn.ends)), (0, 1), 0, _NOTICEABLE):
        return
    if relation.is_cut and relation.whole and _loses_results(relation, relation.whole):
        yield Cut(_shortened(result, drawn, asked, _out_of_reach(study)), loses_readings=True)
    else:
        why = "the inputs, as drawn, give no other values"
        yield Cut(_shortened(result, drawn, asked, why), loses_readings=False)


def _loses_results(relation: Relation, whole: Relation) -> bool:
    """Whether the inputs that are drawn give results that were asked for, but are not."""
    results = whole.solve(points_covering(relation.inputs, 800))
    is_asked = (results >= whole.span.low) & (results <= whole.span.high)
    is_off = relation.span.off_centre(results) > 0.5 + _NOTICEABLE
    return relation.inputs == whole.inputs or bool((is_asked & is_off).any())


def cut_inputs(study: Study) -> Iterator[Cut]:
    relation = study.relation
    if not (relation.is_cut and relation.whole):
        return
    for name, asked in relation.whole.inputs.items():
        if asked != relation.inputs[name]:
            loses = _loses_readings(relation, name)
            off_scale = f"beyond, {symbol(relation.result)} is off its scale"
            why = _out_of_reach(study) if loses else off_scale
            yield Cut(_shortened(name, relation.inputs[name], asked, why), loses)


def _out_of_reach(study: Study) -> str:
    if study.description.layout:
        return "the layout that was asked for reaches no further"
    return "no form was found that reaches further and can still be read"


def _loses_readings(relation: Relation, name: str) -> bool:
    """Whether some value of an input beyond its studied range has a result in the whole range."""
    whole, studied = relation.whole, relation.inputs[name]
    assert whole
    span = whole.inputs[name]
    ends = span.fraction(np.array(studied.ends))
    shares = np.array([0, 0.01, 0.3, 0.99])
    lost = span.at(np.r_[ends[0] * shares, 1 - (1 - ends[1]) * shares])
    lost = lost[(lost < studied.low) | (lost > studied.high)]
    results = whole.solve({**points_covering(whole.inputs, 100), name: lost[:, None]})
    return bool(((results >= whole.span.low) & (results <= whole.span.high)).any())


def _shortened(name: str, drawn: Interval, asked: Interval, why: str) -> str:
    spans = (Unit().show_range(*span.ends) for span in (drawn, asked))
    return "{} is drawn from {}, not {}: {}.".format(symbol(name), *spans, why)
