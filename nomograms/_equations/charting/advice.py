"""Why there is no good chart, and what would help."""

from dataclasses import replace

import numpy as np

from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import listed, plain
from nomograms._engine.reading.accuracy import Accuracy, is_too_coarse
from nomograms._engine.reading.statement import errors_text
from nomograms._equations.chart_file.description import LAYOUTS
from nomograms._equations.charting.attempt import Attempt
from nomograms._equations.forms.kinds import devices, layouts
from nomograms._equations.forms.search import candidates
from nomograms._equations.numerics.parts import turning_point
from nomograms._equations.numerics.ranges import describe, first_point, points_covering
from nomograms._equations.study.relation import Relation


def shortfall(attempt: Attempt, relation: Relation) -> str:
    """How the best chart would mislead, and what would help."""
    worst, figure = attempt.worst, attempt.figure
    if attempt.is_untrue:
        return (
            f"the steps disagree with the relation: {worst.result} is off by up to "
            f"{100 * worst.ideal_max:.1f} %, and {worst.unreadable} of {worst.readings} lines miss "
            "its scale. Correct the steps, or leave them out to have the form found."
        )
    kinds = ", ".join(sorted(devices(attempt.form) - {"carried"}))
    if worst.unreadable and not is_too_coarse(worst, figure.domain):
        fault = "gives no reading, or a false one, for some values"
        if worst.weak_spot:
            fault += f", as near {describe(worst.weak_spot)}"
    else:
        errors = plain(errors_text(worst, figure.domain)).replace("\u00a0", " ")
        fault = f"is too coarse to mean much on this paper. Its error is: {errors}"
    remedies = [f"a narrower range for {_most_telling(relation)}", "larger paper"]
    if figure.chart.positions:
        remedies.insert(0, "other positions")
    return f"the best chart of {worst.result} ({kinds}) {fault}. Try {', or '.join(remedies)}."


def shortfall_of_points(accuracy: Accuracy, domain: Domain) -> str:
    errors = plain(errors_text(accuracy, domain)).replace("\u00a0", " ")
    fault = "fail for some values" if accuracy.unreadable else f"are too coarse ({errors})"
    return (
        f"the readings of {accuracy.result} from its points {fault}. Try a range for "
        f"{accuracy.result}, narrower ranges for the inputs, or larger paper."
    )


def _most_telling(relation: Relation) -> str:
    """The input that stretches the result's scale most."""

    def stretch(name: str) -> float:
        fractions = relation.span.fraction(relation.solved.only([name]).everywhere)
        finite = fractions[np.isfinite(fractions)]
        return float(np.ptp(finite)) if finite.size else 0.0

    return max(relation.inputs, key=stretch)


def no_spacing(relation: Relation, layout: str | None) -> str:
    """Why no form has the even and log scales that are asked for."""
    for name, spacing in relation.spacings.items():
        alone = replace(relation, spacings={name: spacing})
        if len(relation.spacings) == 1 or not any(candidates(alone, layout)):
            forms = f'with layout = "{layout}"' if layout else "in every form of this relation"
            return (
                f'{name} cannot have scale = "{spacing}": {forms}, the formula spaces it '
                "otherwise, or puts it on a diagonal or a curve. Leave that out."
            )
    return (
        f"{listed(relation.spacings)} can each have the scale that it asks for, but no form gives "
        "them all at once: one fixes the spacing of the next. Leave out the scale of one."
    )


def no_form(relation: Relation, layout: str | None) -> str:
    """The likeliest reason why no form was found."""
    if layout and (fitting := _layouts_that_fit(relation)):
        return (
            f'layout = "{layout}" does not fit this relation over these ranges. '
            f"Leave it out, or choose from: {', '.join(fitting)}."
        )
    solved = relation.solved
    if not solved.is_finite:
        points = points_covering(relation.inputs, 800)
        where = describe(first_point(points, np.isnan(solved(points))))
        return (
            f"no form of chart fits, and the equation has no root for {relation.result} within its "
            f"range at {where}. Widen that range, or narrow the others."
        )
    for name in relation.inputs:
        turn = turning_point(solved.only([name]))
        if turn is not None:
            return (
                f"{relation.result} turns back near {name} = {turn:.3g}, so a scale would fold "
                f"over itself. Split the range of {name} there."
            )
    return (
        f"no form of chart fits this relation of {len(relation.ranges)} variables. Fix one under "
        "[constants]: a relation of three variables can be fitted or drawn as a network."
    )


def _layouts_that_fit(relation: Relation) -> list[str]:
    fitting: set[str] = set()
    for batch in candidates(relation, None):
        for form in batch:
            fitting |= layouts(form)
    if "parallel" in fitting and len(relation.inputs) == 2:
        fitting |= {"z-chart", "concurrent"}  # which are sought only when they are asked for
    return [name for name in LAYOUTS if name in fitting]
