"""Why there is no good chart, and what would help."""

import numpy as np

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.reading.accuracy import HAND_P99, HAND_RMS, IDEAL_MAX, Accuracy
from nomograms._equations.forms import LAYOUTS, Form, devices, layouts
from nomograms._equations.parts import Part, turning_point
from nomograms._equations.ranges import cover, describe, pick, place
from nomograms._equations.relation import Relation
from nomograms._equations.search import candidates
from nomograms._equations.stated import Stated


def shortfall(form: Form, chart: Chart, worst: Accuracy, relation: Relation) -> str:
    """What the best chart reached, and what would help."""
    if isinstance(form, Stated) and (worst.ideal_max > HAND_P99 or worst.unreadable):
        return (
            f"the steps disagree with the relation: {worst.result} is off by up to "
            f"{100 * worst.ideal_max:.1f} %, and {worst.unreadable} of {worst.readings} lines miss "
            "its scale. Correct the steps, or leave them out to have the form found."
        )
    kinds = sorted(devices(form) - {"carried"})
    reached = (
        f"the best chart of {worst.result} ({', '.join(kinds)}) misses the accuracy limits on this "
        f"paper. Its error is {worst.ideal_max:.2%} at worst for the ideal reader (limit "
        f"{IDEAL_MAX:.1%}); by hand, {worst.hand_rms:.2%} RMS ({HAND_RMS:.0%}) and "
        f"{worst.hand_p99:.2%} at the 99th percentile ({HAND_P99:.0%})"
    ).replace("%", " %")
    if worst.unreadable:
        reached += f"; {worst.unreadable} of {worst.readings} lines cannot be read"
    remedies = [f"a narrower range for {_most_telling(relation)}", "larger paper"]
    if chart.positions:
        remedies.insert(0, "other positions")
    return f"{reached}. Try {', or '.join(remedies)}."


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
