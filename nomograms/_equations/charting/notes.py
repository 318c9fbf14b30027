"""What a user's chart says of itself: its source, and the notes that a reader needs."""

from collections.abc import Collection, Iterator

from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Unit
from nomograms._equations.chart_file.description import Description
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Form, shows_both_roots
from nomograms._equations.forms.plans import Graph, Network
from nomograms._equations.numerics.folds import is_overlaid
from nomograms._equations.numerics.ranges import Ranges
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.studies import Study
from nomograms._equations.text.typeset import symbol


def source_line(description: Description, form: Form) -> str:
    caution = "Approximate: the scales are fitted" if isinstance(form, Fit) else ""
    return " · ".join(filter(None, [literal(description.source), caution]))


def notes_for(study: Study, form: Form, drawn_inputs: Ranges) -> list[str]:
    notes = list(_on_short_scales(study.description, drawn_inputs))
    if isinstance(form, Fit):
        notes.append(
            "Approximate chart: the scales are fitted to the formula, and depart from it by up to "
            f"{number_text(max(100 * form.misfit, 0.01), 2)} %."
        )
    notes += _on_fixed_values(study.description)
    notes += _on_readings(study.relation, form)
    return notes + users_notes(study.description)


def notes_on_points(description: Description, inputs: Ranges, cut: Collection[str]) -> list[str]:
    notes = [*_on_short_scales(description, inputs), *_on_fixed_values(description)]
    return [*notes, *map(_on_cut_scale, cut), *users_notes(description)]


def _on_cut_scale(result: str) -> str:
    return f"There is no reading where {symbol(result)} would pass the ends of its scale."


def users_notes(description: Description) -> list[str]:
    text = literal(description.notes)
    return [text] if text else []


def _on_short_scales(description: Description, drawn_inputs: Ranges) -> Iterator[str]:
    for name, drawn in drawn_inputs.items():
        asked = description.variables[name].span or drawn
        lost = [end for end, kept in zip(asked.ends, drawn.ends, strict=True) if end != kept]
        if lost:
            ends = " and ".join(map(number_text, lost))
            yield f"The scale of {symbol(name)} stops short of {ends}, which lies at infinity."


def _on_fixed_values(description: Description) -> Iterator[str]:
    constants = []
    for name, value in description.constants.items():
        unit = Unit(literal(description.constant_units[name]))
        constants.append(f"{symbol(name)} = {unit.show(value, 8)}")
    if constants:
        yield f"Drawn for {', '.join(constants)}."
    for name, table in description.tables.items():
        curve = "a smooth curve" if table.count > 2 else "a straight line, of unknown error,"
        yield (
            f"{symbol(name)} is {curve} through {table.count} points of a table, from "
            f"{number_text(table.span.low)} to {number_text(table.span.high)}."
        )


def _on_readings(relation: Relation, form: Form) -> Iterator[str]:
    """Where a line has two readings, or none."""
    result = symbol(relation.result)
    if relation.root and not shows_both_roots(form):
        yield f"Of two roots, {result} is the {relation.root}."
    if isinstance(form, Balance) and isinstance(form.plan, Network | Graph):
        height = form.plan.part
        curves_turn_back = len(height.names) == 1 or is_overlaid(height.transposed())
        if curves_turn_back:
            across = symbol(height.names[0])
            yield f"Read backwards, a line may meet a curve twice: both values of {across} hold."
    if relation.off_scale:
        yield _on_cut_scale(relation.result)
