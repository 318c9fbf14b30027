"""One beam under one load, designed by working stress, ultimate load and limit state."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from formulas import beam, stress_block
from formulas.limit_state import gbj89
from formulas.ultimate import materials, safety
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.limit_state import plates as limit_state
from nomograms._concrete.shared import bar_advice
from nomograms._concrete.shared.ranges import DEFAULT_N
from nomograms._concrete.solving.solving import broken_rules, exact_results
from nomograms._concrete.ultimate import plates as ultimate
from nomograms._engine.arrays import Real
from nomograms._input.units import AREA, LENGTH, LINE_LOAD, MOMENT, MPA, NUMBER, RATIO, SPAN, STRESS
from nomograms._support.errors import InputError

INPUTS = {
    **dict.fromkeys(("b", "d", "dc"), LENGTH),
    **dict.fromkeys(("Mg", "Mq"), MOMENT),
    "l": SPAN,
    **dict.fromkeys(("g", "q"), LINE_LOAD),
    **dict.fromkeys(("grade", "n", "K"), NUMBER),
    **dict.fromkeys(("fca", "fsa", "fy", "fcm", "fyd"), STRESS),
}
RESULTS = {
    "M": ("design moment", MOMENT),
    "concrete": ("concrete stress or strength", STRESS),
    "steel": ("steel stress or strength", STRESS),
    "least_d": ("least d without Asc", LENGTH),
    "x_d": ("compressed depth x/d", RATIO),
    "As": ("tension steel As", AREA),
    "Asc": ("compression steel Asc", AREA),
}
_DEFAULTS = {
    **DEFAULT_N,
    "grade": 200.0,
    "fsa": 1200.0,
    "fy": materials.DEFAULT_YIELD,
    "fyd": gbj89.STEEL_STRENGTHS["I"] * MPA,
}


@dataclass(frozen=True)
class Design:
    """`results` are in kg and cm, and lack the steel where the method gives none."""

    method: str
    source: str
    assumptions: str
    results: dict[str, float]
    remarks: list[str]


def compare(given: Mapping[str, float], units: str) -> list[Design]:
    v = _complete(given)
    return [method(v, units) for method in (_working_stress, _ultimate_load, _limit_state)]


def _complete(given: Mapping[str, float]) -> dict[str, float]:
    v = {**_DEFAULTS, **given}
    loads = set(v) & {"Mg", "Mq", "l", "g", "q"}
    if not {"b", "d"} <= set(v) or loads not in ({"Mg", "Mq"}, {"l", "g", "q"}):
        raise InputError(
            "give b and d, and either the dead and live moments Mg and Mq, or the span l with the "
            "dead and live loads g and q. For example: nomograms compare b=25 d=50 Mg=4 Mq=2.5"
        )
    if "l" in v:
        v |= {"Mg": v["g"] * v["l"] ** 2 / 8, "Mq": v["q"] * v["l"] ** 2 / 8}
    if v["grade"] not in materials.GRADES:
        raise InputError(ultimate.UNKNOWN_GRADE)
    return {"dc": min(4.0, v["d"] / 5), **v}


def _solved(name: str, v: Mapping[str, float]) -> tuple[dict[str, float], str]:
    """A problem's exact results, or else the reason that it has none."""
    problem = find_problem(name)
    given = {key: value for key, value in v.items() if key in problem.inputs}
    results = exact_results(problem, given)
    with np.errstate(all="ignore"):
        for broken, message in broken_rules(problem, {**given, **results}):
            if broken:
                return {}, f"No design: {message}"
    return {key: float(value) for key, value in results.items() if value > 0}, ""


def _steel(
    found: Mapping[str, float], refusal: str, b: float, units: str
) -> tuple[dict[str, float], list[str]]:
    if refusal:
        return {}, [refusal]
    steel = {"As": found.get("Asmin", found["As"])}
    remarks = ["The minimum steel governs."] if "Asmin" in found else []
    remarks.append(bar_advice.beam_bars(steel["As"], b, units))
    if "Asc" in found:
        steel["Asc"] = found["Asc"]
        remarks.append(bar_advice.beam_bars(found["Asc"], b, units, top=True, name="Asc"))
    return steel, remarks


def _working_stress(v: Mapping[str, float], units: str) -> Design:
    M, fca = v["Mg"] + v["Mq"], v.get("fca", v["grade"] / 3)
    found, refusal = _solved("beam-design", {**v, "M": M, "fca": fca})
    steel, remarks = _steel(found, refusal, v["b"], units)
    least_d = float(beam.balanced_depth(M, v["b"], v["n"], fca, v["fsa"]))
    if "Asc" in steel:
        steel["x_d"] = float(beam.neutral_axis_from_stresses(v["n"], fca, v["fsa"]))
    elif steel:
        steel["x_d"] = float(beam.neutral_axis(v["n"], steel["As"] / (v["b"] * v["d"])))
    guessed = " The allowable concrete stress is a third of the grade, our assumption."
    return Design(
        "working stress",
        "Luo, 1949",
        f"Service loads, unfactored. Both materials are elastic, with n = {v['n']:g}, and the "
        f"safety lies in their allowable stresses.{guessed * ('fca' not in v)}",
        {"M": M, "concrete": fca, "steel": v["fsa"], "least_d": least_d, **steel},
        remarks,
    )


def _at_failure(
    problem: str, v: Mapping[str, float], M: float, strengths: tuple[Real, Real, Real], units: str
) -> tuple[dict[str, float], list[str]]:
    fc, fy, xi_max = map(float, strengths)
    found, refusal = _solved(problem, v)
    steel, remarks = _steel(found, refusal, v["b"], units)
    least_d = float(np.sqrt(M / (stress_block.moment_factor(xi_max) * fc * v["b"])))
    block = {"x_d": found["xi"]} if found else {}
    return {"M": M, "concrete": fc, "steel": fy, "least_d": least_d, **block, **steel}, remarks


def _ultimate_load(v: Mapping[str, float], units: str) -> Design:
    M, K = v["Mg"] + v["Mq"], v.get("K", safety.factor("beam", v["Mq"] / v["Mg"]))
    strengths = ultimate.bending_materials(v["grade"], v["fy"])
    return Design(
        "ultimate load",
        "НиТУ 3-49, 1949",
        f"One safety factor, K = {K:g}, on the whole load. At failure the steel yields and grade "
        f"{v['grade']:g} concrete carries a rectangular block, at most {strengths[2]}·d deep.",
        *_at_failure("ultimate-beam-design", {**v, "M": M, "K": K}, K * M, strengths, units),
    )


def _limit_state(v: Mapping[str, float], units: str) -> Design:
    M, fcm, matched = float(gbj89.design_moment(v["Mg"], v["Mq"])), v.get("fcm"), ""
    if fcm is None:
        fcm = float(gbj89.bending_strength_of_old_grade(v["grade"])) * MPA
        matched = f" Grade {v['grade']:g} is taken as C{v['grade'] / 10 - 2:g}." if fcm > 0 else ""
    strengths = limit_state.bending_materials(fcm, v["fyd"])
    outcome: tuple[dict[str, float], list[str]] = (
        {"M": M},
        ["No design: this code starts at C15, or grade 170. Give fcm only for stronger concrete."],
    )
    if np.isfinite(fcm):
        values = {**v, "M": M, "fcm": fcm, "fy": v["fyd"]}
        outcome = _at_failure("gbj-beam", values, M, strengths, units)
    return Design(
        "limit state",
        "GBJ 10-89, 1989",
        "Partial factors: 1.2 on the dead load, 1.4 on the live, and reduced design strengths. "
        f"The same rectangular block, at most {strengths[2]:.3f}·d deep.{matched}",
        *outcome,
    )
