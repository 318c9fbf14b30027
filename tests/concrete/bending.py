"""What the tests of rectangular beams and of T-beams share."""

import warnings

import numpy as np
import pytest

import nomograms

ALLOWED = {"fca": 50, "fsa": 1200}


def solve_quietly(problem, section, suffix="", **more):
    with warnings.catch_warnings(action="ignore"):  # random sizes may be far outside practice
        return nomograms.solve(problem + suffix, **section, **more)


def assert_plates_agree(answer):
    assert answer.read is not None, answer.note
    # A difference of two readings is judged against the size of what was read.
    floors = {"fsc": answer.exact.get("fs", 0) / 10, "Asc": answer.exact.get("As", 0) / 2}
    for name, value in answer.exact.items():
        assert answer.read[name] == pytest.approx(value, rel=0.02, abs=0.02 * floors.get(name, 0))


def random_sections(problem, count, *, top_bars, web=False):
    """Sections across the ranges of the plates, each with a moment that leaves it in them."""
    random = np.random.RandomState(1949)
    while count:
        b, d, p = np.exp(random.uniform(*np.log([[15, 6, 0.002], [200, 150, 0.04]])))
        section = {"b": b, "d": d, "As": p * b * d}
        if problem == "tee":
            section |= {"As": p * b * d / 2, "t": d * random.uniform(0.08, 0.4)}
        if web:
            section["bw"] = random.uniform(15, b)
        if top_bars:
            section |= {"Asc": b * d * random.uniform(0, 0.03), "dc": d * random.uniform(0.05, 0.2)}
        M = section["As"] * random.uniform(900, 2200) * 0.9 * d / 1e5
        if 0.1 <= M <= 200 and 20 <= solve_quietly(problem, section, M=M).exact["fc"] <= 150:
            count -= 1
            yield section | {"M": M}


def assert_checked_and_designed_again(problem, section):
    """At its own stresses, the design must give back the section."""
    checked = solve_quietly(problem, section, **ALLOWED)
    assert_plates_agree(checked)
    stresses = checked.exact
    if not 0 <= stresses.get("fsc", 0) <= stresses["fs"]:
        return
    limits = {"fca": stresses["fc"], "fsa": stresses["fs"]}
    design = {name: section[name] for name in ("d", "As", "Asc") if name in section}
    for unknowns in [("As", "Asc")] if "Asc" in section else [("As",), ("As", "d")]:
        given = {name: value for name, value in section.items() if name not in unknowns}
        designed = solve_quietly(problem, given, "-design", **limits)
        assert designed.exact == pytest.approx(design)
        assert_plates_agree(designed)
