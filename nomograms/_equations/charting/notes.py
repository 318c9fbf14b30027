"""What a user's chart says of itself: its source, and the notes that a reader needs."""

from collections.abc import Collection, Iterator, Sequence

from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.numerals import number_text
from nomograms._engine.chart.variables import Unit
from nomograms._equations.chart_file.description import Description
from nomograms._equations.charting.reach import cut_inputs
from nomograms._equations.forms.fit import Fit
from nomograms._equations.forms.kinds import Balance, Form, shows_both_roots
from nomograms._equations.forms.plans import Network
from nomograms._equations.numerics.folds import is_overlaid
from nomograms._equations.study.relation import Relation
from nomograms._equations.study.studies import Study
from nomograms._equations.text.typeset import symbol


def source_line(description: Description, form: Form) -> str:
    caution = "Approximate: the scales are fitted" if isinstance(form, Fit) else ""
    return " · ".join(filter(None, [literal(description.source), caution]))


def notes_for(study: Study, form: Form) -> list[str]:
    notes = [cut.text for cut in cut_inputs(study)]
    if isinstance(form, Fit):
        notes.append(
            "Approximate chart: the scales are fitted to the formula, and depart from it by up to "
            f"{number_text(max(100 * form.misfit, 0.01), 2)} %."
        )
    notes += _on_fixed_values(study.description)
    notes += _on_readings(study.relation.drawn, form)
    return notes + users_notes(study.description)


def notes_on_points(
    description: Description, studies: Sequence[Study], cut: Collection[str]
) -> list[str]:
    notes = [short.text for study in studies for short in cut_inputs(study)]
    notes += _on_fixed_values(description)
    return [*notes, *map(_on_cut_scale, cut), *users_notes(description)]


def _on_cut_scale(result: str) -> str:
    return f"There is no reading where {symbol(result)} would pass the ends of its scale."


def users_notes(description: Description) -> list[str]:
    text = literal(description.notes)
    return [text] if text else []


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
    if isinstance(form, Balance) and isinstance(form.plan, Network):
        height = form.plan.part
        curves_turn_back = len(height.names) == 1 or is_overlaid(height.transposed())
        if curves_turn_back:
            across = symbol(height.names[0])
            yield f"Read backwards, a line may meet a curve twice: both values of {across} hold."
    if relation.off_scale:
        yield _on_cut_scale(relation.result)
