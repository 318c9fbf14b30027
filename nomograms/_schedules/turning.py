"""From a schedule's own signs to the problem's: compression positive, and As in tension.

Values are arrays with one number for each row, in kg and cm, and NaN for none.
"""

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array
from nomograms._schedules import signs, unused
from nomograms._schedules.headers import as_typed
from nomograms._schedules.schedule import Finding, Schedule
from nomograms._schedules.wishes import Wishes
from nomograms._schedules.words import meanings_in

_MOST_LABELS = 1000  # a column with more different cells holds marks or numbers


def _swap_steel(values: dict[str, Array], hogs: Array) -> None:
    """Put the top steel in tension. Without h or ds, the two covers are taken as equal."""
    nothing = np.full(len(hogs), np.nan)
    old = {name: values.get(name, nothing) for name in ("As", "Asc", "dc", "ds", "d", "h")}
    new = {"As": old["Asc"], "Asc": old["As"], "dt": nothing}
    bottom_cover = np.where(np.isnan(old["h"] - old["d"]), old["ds"], old["h"] - old["d"])
    is_known = ~np.isnan(bottom_cover)
    new["dc"] = np.where(is_known, bottom_cover, old["dc"])
    new["ds"] = np.where(np.isnan(old["ds"]), np.nan, old["dc"])
    new["d"] = np.where(is_known, old["d"] + bottom_cover - old["dc"], old["d"])
    for name in new.keys() & values.keys():
        values[name] = np.where(hogs, new[name], values[name])


def _find_tension_steel(
    problem: Problem, schedule: Schedule, values: dict[str, Array], hogs: Array, wishes: Wishes
) -> None:
    top = values.get("Asc", np.zeros(len(hogs)))
    if not signs.has_a_top(problem):
        hogs = hogs & (top != values["As"])
    holder = signs.top_steel(schedule, wishes)
    if not holder:
        schedule.refuse(hogs, "M hogs. Say which steel is at the top, with --top-steel.")
    elif holder == "Asc":
        schedule.refuse(hogs & ~(top > 0), "M hogs, but there is no top steel. Give it as Asc.")
        _swap_steel(values, hogs)
    elif signs.is_top_steel_only(schedule):
        schedule.refuse(~hogs & (values["M"] > 0), "M sags, but As is the top steel.")


def _turn_over(
    problem: Problem, schedule: Schedule, values: dict[str, Array], wishes: Wishes
) -> None:
    name = signs.moment_of(problem)
    nothing = np.full(len(schedule), np.nan)
    moments = values.get(name, nothing)
    hogs = moments > 0 if wishes.hogging == "positive" else moments < 0
    if signs.is_top_steel_only(schedule):  # with no moment, that steel's resistance is wanted
        hogs |= np.isnan(moments)
    values[name] = np.abs(moments)
    if "As" in problem.inputs and "Asc" in problem.inputs:
        _find_tension_steel(problem, schedule, values, hogs, wishes)
    if "bw" in problem.inputs:
        on_the_web = hogs & ~np.isnan(values.get("t", nothing))
        web = values.get("bw", nothing)
        schedule.refuse(on_the_web & np.isnan(web), "M hogs, so only the web counts. Give bw.")
        values["b"] = np.where(on_the_web, web, values["b"])
    elif "t" in problem.inputs:  # a gable
        schedule.refuse(hogs, problem.if_negative[name])
    if signs.has_a_top(problem):
        schedule.hogs = hogs


def _skip_zero_moments(schedule: Schedule, moments: Array) -> None:
    """A diagram of moments passes through zero, which a program may write as 1e-14."""
    sizes = np.abs(moments)
    is_zero = sizes <= 1e-9 * np.nan_to_num(sizes).max()
    for row in np.flatnonzero(is_zero & schedule.solved()).tolist():
        schedule.skipped[row] = "there is no moment to check."


def to_our_signs(
    problem: Problem, schedule: Schedule, values: dict[str, Array], wishes: Wishes
) -> None:
    moment = signs.moment_of(problem)
    if wishes.far_end == "reversed":
        far = signs.far_rows(schedule)
        for name in {"N", moment} & schedule.inputs.keys():
            values[name] = np.where(far, 0 - values[name], values[name])
    if wishes.compression == "negative" and "N" in schedule.inputs:
        values["N"] = 0 - values["N"]  # -0.0 would reach the results
    elif "N" in schedule.inputs and "N" not in problem.signed and not wishes.compression:
        message = "N is negative. Tension is not covered; for a compression, add --compression."
        schedule.refuse(values["N"] < 0, message)
    has_beam_moments = moment in schedule.inputs and signs.has_a_top(problem)
    if has_beam_moments and (wishes.hogging or signs.is_a_force_table(schedule)):
        _skip_zero_moments(schedule, values[moment])
    if wishes.hogging and (moment in problem.inputs or signs.is_top_steel_only(schedule)):
        _turn_over(problem, schedule, values, wishes)
    elif has_beam_moments:
        message = f"{moment} is negative, as a hogging moment may be. Add --hogging."
        schedule.refuse(values[moment] < 0, message)


def _tells_of_tension(heading: str, label: str) -> bool:
    return "tension" in meanings_in(label) or (label.strip() == "T" and "/" in heading)  # C/T


def _tells_of_hogging(heading: str, label: str) -> bool:
    """In a member's mark, "left" or "top" says nothing of its moment."""
    said = meanings_in(label)
    is_of_a_place = meanings_in(heading) & {"station", "section", "face", "moment"}
    is_at_an_end = said & {"negative", "top", "left", "node"} and not said & {"span", "floor"}
    return bool(said & {"hogging", "support"} or (is_of_a_place and is_at_an_end))


def _doubt_labelled(schedule: Schedule, wishes: Wishes, positive: Array, name: str) -> None:
    """Doubt the rows that are solved as positive, where a cell says "Support" or "Tension"."""
    sense, option = ("compressed", "--compression") if name == "N" else ("sagging", "--hogging")
    tells = _tells_of_tension if name == "N" else _tells_of_hogging
    for place in unused.open_places(schedule, wishes):
        heading, cells = schedule.label(place), schedule.shown(place)
        labels = set(cells)
        if len(labels) > _MOST_LABELS:
            continue
        telling = {label for label in labels if tells(heading, label)}
        rows = np.flatnonzero(positive & [cell in telling for cell in cells])
        if len(rows):
            brief = f"Solved as {sense}, despite {heading!r}."
            schedule.findings.append(Finding(rows, brief, ""))
            schedule.advice.append(
                f"Rows whose {heading!r} says {cells[rows[0]]!r} are solved as {sense}. If they "
                f"are not, give their {name} the other sign, and say which is which with {option}. "
                f"If they are, add --ignore {as_typed(schedule.header, place)}."
            )


def heed_labels(
    problem: Problem, schedule: Schedule, values: dict[str, Array], wishes: Wishes
) -> None:
    """A row may state its sense in words, and not by a sign. `values` have our signs."""
    if "N" in schedule.inputs:
        _doubt_labelled(schedule, wishes, values["N"] > 0, "N")
    is_beam = "M" in values and signs.has_a_top(problem)
    if is_beam and signs.can_be_misread(problem, schedule, wishes):
        sags = values["M"] > 0 if schedule.hogs is None else ~schedule.hogs
        _doubt_labelled(schedule, wishes, sags, "M")
