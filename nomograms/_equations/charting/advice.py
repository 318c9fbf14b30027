"""Why there is no good chart, and what would help."""

import numpy as np

from nomograms._engine.chart.markup import plain
from nomograms._engine.figure import Figure
from nomograms._engine.reading.accuracy import Accuracy, is_too_coarse
from nomograms._engine.reading.statement import errors_text
from nomograms._equations.chart_file.description import LAYOUTS
from nomograms._equations.forms.kinds import Form, devices, layouts
from nomograms._equations.forms.search import candidates
from nomograms._equations.numerics.parts import Part, turning_point
from nomograms._equations.numerics.ranges import cover, describe, pick, place
from nomograms._equations.study.relation import Relation


def shortfall(
    form: Form, figure: Figure, worst: Accuracy, is_untrue: bool, relation: Relation
) -> str:
    """How the best chart would mislead, and what would help."""
    if is_untrue:
        return (
            f"the steps disagree with the relation: {worst.result} is off by up to "
            f"{100 * worst.ideal_max:.1f} %, and {worst.unreadable} of {worst.readings} lines miss "
            "its scale. Correct the steps, or leave them out to have the form found."
        )
    kinds = ", ".join(sorted(devices(form) - {"carried"}))
    if worst.unreadable and not is_too_coarse(worst, figure.domain):
        fault = "gives no reading, or a false one, for some values"
        fault += f", as near {describe(worst.weak_spot)}" if worst.weak_spot else ""
    else:
        errors = plain(errors_text(worst, figure.domain)).replace("\u00a0", " ")
        fault = f"is too coarse to mean much on this paper. Its error is: {errors}"
    remedies = [f"a narrower range for {_most_telling(relation)}", "larger paper"]
    if figure.chart.positions:
        remedies.insert(0, "other positions")
    return f"the best chart of {worst.result} ({kinds}) {fault}. Try {', or '.join(remedies)}."


def _most_telling(relation: Relation) -> str:
    """The input that stretches the result's scale most."""
    whole = Part(relation.inputs, relation.solve)

    def stretch(name: str) -> float:
        shares = relation.span.fraction(whole.only([name]).everywhere)
        return float(np.ptp(shares[np.isfinite(shares)])) if np.isfinite(shares).any() else 0.0

    return max(relation.inputs, key=stretch)


def no_form(relation: Relation, layout: str) -> str:
    if layout:
        found = {n for batch in candidates(relation, None) for f in batch for n in layouts(f)}
        if "parallel" in found and len(relation.inputs) == 2:
            found |= {"z-chart", "concurrent"}
        if others := [name for name in LAYOUTS if name in found]:
            return (
                f'layout = "{layout}" does not fit this relation over these ranges. '
                f"Leave it out, or choose from: {', '.join(others)}."
            )
    whole = Part(relation.inputs, relation.solve)
    if not whole.is_finite:
        points = place(relation.inputs, cover(len(relation.inputs), 800))
        where = describe(pick(points, int(np.isnan(whole(points)).argmax())))
        return (
            f"no form of chart fits, and the equation has no root for {relation.result} within its "
            f"range at {where}. Widen that range, or narrow the others."
        )
    for name in relation.inputs:
        if (turn := turning_point(whole.only([name]))) is not None:
            return (
                f"{relation.result} turns back near {name} = {turn:.3g}, so a scale would fold "
                f"over itself. Split the range of {name} there."
            )
    return (
        f"no form of chart fits this relation of {len(relation.ranges)} variables. Fix one under "
        "[constants]: a relation of three variables can be fitted or drawn as a network."
    )
