"""From a schedule's own signs to the problem's: compression positive, and As in tension.

Values are arrays with one number for each row, in kg and cm, and NaN for none.
"""

import numpy as np

from nomograms._concrete.solving.problem import Problem
from nomograms._engine.arrays import Array
from nomograms._schedules import signs
from nomograms._schedules.schedule import Schedule
from nomograms._schedules.wishes import Wishes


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
    moments = values.get(name, np.full(len(schedule), np.nan))
    hogs = moments > 0 if wishes.hogging == "positive" else moments < 0
    if signs.is_top_steel_only(schedule):  # with no moment, that steel's resistance is wanted
        hogs |= np.isnan(moments)
    values[name] = np.abs(moments)
    if "As" in problem.inputs and "Asc" in problem.inputs:
        _find_tension_steel(problem, schedule, values, hogs, wishes)
    if "bw" in problem.inputs:
        web = values.get("bw", np.full(len(hogs), np.nan))
        schedule.refuse(hogs & np.isnan(web), f"{name} hogs, so only the web counts. Give bw.")
        values["b"] = np.where(hogs, web, values["b"])
    elif "t" in problem.inputs:  # a gable
        schedule.refuse(hogs, problem.if_negative[name])
    if signs.has_a_top(problem):
        schedule.hogs = hogs
        for row in np.flatnonzero(moments == 0).tolist():
            if row not in schedule.errors:
                schedule.skipped.setdefault(row, "there is no moment to check.")


def to_our_signs(
    problem: Problem, schedule: Schedule, values: dict[str, Array], wishes: Wishes
) -> None:
    moment = signs.moment_of(problem)
    if wishes.far_end == "reversed":
        far = signs.far_rows(schedule)
        for name in {"N", moment} & schedule.inputs.keys():
            values[name] = np.where(far, 0 - values[name], values[name])
    if wishes.compression == "negative" and "N" in schedule.inputs:
        values["N"] = 0 - values["N"]
    if wishes.hogging and moment in problem.inputs:
        _turn_over(problem, schedule, values, wishes)
    elif moment in schedule.inputs and signs.has_a_top(problem):
        message = f"{moment} is negative, as a hogging moment may be. Add --hogging."
        schedule.refuse(values[moment] < 0, message)
