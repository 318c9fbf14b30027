"""`solve` for ridge beams, columns, shear and moments."""

from math import pi

import numpy as np
import pytest

from formulas import ridge
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.solving.solving import exact_results, solve
from nomograms._support.errors import InputError

pytestmark = pytest.mark.filterwarnings("ignore:.*far outside practice")


def solved(command, units="book"):
    name, *words = command.split()
    problem = find_problem(name)
    typed = (word.split("=") for word in words)
    return solve(problem, {key: problem.parse(key, text, units) for key, text in typed}, units)


class Dice:
    """Seeded inputs in kg and cm, spread by ratio."""

    def __init__(self):
        self.random = np.random.default_rng(1949)

    def __call__(self, low, high):
        return float(low * (high / low) ** self.random.random())

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def until(self, make, holds):
        return next(case for case in iter(make, None) if holds(case))


def ridge_case(roll):
    def make():
        b, d, p, tau = roll(15, 200), roll(6, 150), roll(0.002, 0.04), roll(0.08, 0.8)
        k, fc = ridge.neutral_axis(15, p, tau), roll(10, 150)
        M = fc * ridge.concrete_factor(k, tau) * b * d * d
        fs = 15 * fc * (1 - k) / k
        return {"b": b, "d": d, "t": tau * d, "As": p * b * d, "M": M, "fca": fc, "fsa": fs}

    return roll.until(make, lambda c: 200 <= c["fsa"] <= 2500 and 1e4 <= c["M"] <= 2e7)


def ridge_design_case(roll):
    case = roll.until(lambda: ridge_case(roll), lambda c: c["fca"] >= 20 and c["fsa"] >= 800)
    del case["As"]
    return roll.pick({**case, "fca": 1.1 * case["fca"]}, {k: case[k] for k in case if k != "d"})


def column_case(roll, spiral=False):
    def make():
        if spiral:
            size = {"Dc": roll(20, 200), "s": roll(3, 8)}
            size["phi"] = np.sqrt(roll(0.005, 0.03) * size["Dc"] * size["s"] / pi)
            area, i = pi * size["Dc"] ** 2 / 4, size["Dc"] / 4
        elif roll.pick(True, False):
            size = {"r": roll(15, 150)}
            area, i = pi * size["r"] ** 2, size["r"] / 2
        else:
            size = {"b": roll(15, 200), "h": roll(15, 150)}
            area, i = size["b"] * size["h"], min(size.values()) / 12**0.5
        case = {**size, "As": roll(0.002, 0.04) * area, "fca": roll(10, 150), "L": roll(6, 100) * i}
        name = "column-spiral" if spiral else "column"
        problem = find_problem(name)
        return {**case, "N": float(exact_results(problem, {**problem.defaults, **case})["P"])}

    return roll.until(
        make,
        lambda c: 5e3 <= c["N"] <= 1e6 and 100 <= c["L"] <= 2000 and 0.6 <= c.get("phi", 1) <= 2.5,
    )


def column_design_case(roll):
    case = column_case(roll)
    del case["As"]
    free = {"N": case["N"], "fca": case["fca"], "p": roll(0.005, 0.04), "L": roll(200, 400)}
    return roll.pick(case, free)


def spiral_design_case(roll):
    case = column_case(roll, spiral=True)
    Dc, As, s = (case.pop(name) for name in ("Dc", "As", "s"))
    return {**case, "p": 4 * As / (pi * Dc**2), "ps": pi * case["phi"] ** 2 / (Dc * s)}


def shear_case(roll):
    b, d = roll(15, 200), roll(6, 150)
    V = roll(1, 20) * b * d
    steel = {"Av": roll(0.5, 8), "s": roll(7, 50), "fsa": roll(800, 2500)}
    angle = roll.pick(45, 90)
    return dict(b=b, d=d, V=V, So=V / d / roll(2, 20), va=roll(2, 8), alpha=angle, **steel)


def shear_design_case(roll):
    b, d, va = roll(15, 200), roll(6, 150), roll(2, 8)
    V = va * roll.pick(0.8, roll(1.1, 3), roll(1.1, 3)) * b * 0.875 * d
    bars = {"Av": roll(0.5, 8), "alpha": roll.pick(45, 90)}
    return dict(b=b, d=d, V=V, va=va, fsa=roll(800, 2500), l=roll(100, 2000), **bars)


def span(roll):
    return {"w": roll(1, 200), "l": roll(100, 1500)}


def point_case(roll):
    l = roll(100, 1500)
    a = l * roll.random.uniform(0.03, 0.97)
    return {"P": roll(200, 5e4), "l": l, "a": a, "support": roll.pick(1, 2, 3, 4)}


def two_span_case(roll):
    case = span(roll)
    return {**case, "l2": case["l"] * roll(0.5, 1.3), "w2": case["w"] * roll(0.3, 1.5)}


def two_way_case(roll):
    lx = roll(150, 800)
    edges = {"support_x": roll.pick(1, 2, 3), "support_y": roll.pick(1, 2, 3)}
    return {"q": roll(0.02, 0.3), "lx": lx, "ly": lx * roll(1, 2.5), **edges}


CASES = {
    "ridge": ridge_case,
    "ridge-design": ridge_design_case,
    "column": column_case,
    "column-design": column_design_case,
    "column-spiral": lambda roll: column_case(roll, spiral=True),
    "column-spiral-design": spiral_design_case,
    "shear": shear_case,
    "shear-design": shear_design_case,
    "moment": lambda roll: {**span(roll), "support": roll.pick(1, 2, 3, 4)},
    "moment-point": point_case,
    "moment-triangular": lambda roll: {
        **span(roll),
        "support": roll.pick(1, 2, 3, 4),
        "peak": roll.pick(1, 2, 3),
    },
    "moment-continuous": lambda roll: {
        **span(roll),
        "live": roll(1, 200),
        "spans": roll.pick(2, 3, 4, 5),
    },
    "moment-two-span": two_span_case,
    "moment-two-way": two_way_case,
}


@pytest.mark.parametrize("name", CASES)
def test_the_plates_land_within_two_per_cent(name):
    roll = Dice()
    for _ in range(25):
        answer = solve(find_problem(name), CASES[name](roll))
        read, exact = dict(answer.read), dict(answer.exact)
        if name == "column-design" and "p" not in answer.given:
            # Steel for a given section is a small difference: judge it by the load it carries.
            section = {key: value for key, value in answer.given.items() if key != "pmin"}
            for design in (read, exact):
                check = exact_results(find_problem("column"), {**section, "As": design.pop("As")})
                design["P"] = float(check["P"])
        assert read == pytest.approx(exact, rel=0.02), (answer.given, answer.note)


@pytest.mark.parametrize(
    ("command", "unfit"),
    [
        ("column b=30 h=40 As=18 fca=45 L=4 c0=1.3 c1=0.01", "column-long"),
        ("column-design N=80 fca=45 p=1.2% L=6 c0=1.3 c1=0.01", "column-long-design"),
        ("column-spiral Dc=45 As=31.4 phi=10 s=5 fca=45 m=2", "column-spiral"),
        ("column-spiral-design N=120 fca=45 p=2% ps=1.4% phi=10 m=2", "column-spiral"),
        ("shear b=30 d=50 V=9 va=4.5 Av=2 s=20 fsa=1200 alpha=55 j=0.8", "shear-stress"),
        ("shear-design b=30 d=50 V=12 va=4.5 fsa=1200 Av=2 alpha=30 j=0.8", "shear-web-steel"),
    ],
)
def test_other_coefficients_go_by_figures_and_redraw_no_plate(command, unfit):
    answer = solved(command)
    assert unfit not in answer.passage.plates
    assert answer.read == pytest.approx(answer.exact, rel=0.02)


@pytest.mark.parametrize(
    ("command", "slip", "usage"),
    [
        # 45·(1600 + 15·10) kg is 78.75 t.
        ("column-design N=85.5 fca=45 b=40 h=40", {"As": 10}, 85.5 / 78.75),
        ("column-design N=85.5 fca=45 p=1.25%", {"side": 30}, 85.5 / 54),
        # The stirrups carry 4 of the 8 kg/cm² at 10 cm, and 2 at 20 cm.
        ("shear-design b=30 d=40 V=8.4 va=4 fsa=1200 Av=1", {"s": 20}, 8 / 6),
        ("shear-design b=30 d=40 V=8.4 va=4 fsa=1200", {"av": 0.05}, 8 / 6),
        # At 75 cm from the support the stress is still 6 kg/cm².
        ("shear-design b=30 d=40 V=8.4 va=4 fsa=1200 l=6", {"x": 75}, 6 / 4),
    ],
)
def test_a_weak_design_shows_in_its_effect(command, slip, usage):
    answer = solved(command)
    design = {**answer.given, **answer.exact}
    assert answer.problem.effect.usage(design) == pytest.approx(1)
    assert answer.problem.effect.usage({**design, **slip}) == pytest.approx(usage)


@pytest.mark.parametrize("name", CASES)
def test_arrays_give_what_single_cases_do(name):
    problem, roll = find_problem(name), Dice()
    cases = [{**problem.defaults, **CASES[name](roll)} for _ in range(12)]
    cases = [case for case in cases if case.keys() == cases[0].keys()]
    together = exact_results(problem, {key: [case[key] for case in cases] for key in cases[0]})
    for row, case in enumerate(cases):
        for key, value in exact_results(problem, case).items():
            assert together[key][row] == pytest.approx(float(value), nan_ok=True)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        # k = 1/2 in a triangle: p = k³/(6τn(1 − k)), j = 3/4 and Lc = k²j/6τ.
        (
            "ridge b=36 d=50 t=50 As=5 M=1.40625",
            {"k": 0.5, "j": 0.75, "fc": 50, "fs": 750},
        ),
        ("ridge-design b=36 t=25 M=2.8125 fca=50 fsa=750", {"d": 50, "As": 10}),
        ("column b=40 h=40 As=20 fca=45 N=57", {"P": 85500, "fc": 30}),
        ("column r=20 As=0 fca=50 L=4", {"factor": 0.75, "P": 0.75 * 50 * 400 * pi}),
        ("column r=20 As=0 fca=50 L=4 c0=1.3 c1=0.01", {"factor": 0.9, "P": 45 * 400 * pi}),
        ("column-design N=85.5 fca=45 b=40 h=40", {"As": 20}),
        ("column-design N=85.5 fca=45 p=1.25%", {"side": 40, "As": 20}),
        ("column-design N=20 fca=45 b=40 h=40", {"As": 8}),
        (
            "shear b=30 d=40 V=10.5 So=50 va=4 Av=1 s=10 fsa=1200",
            {"v": 10, "u": 6, "Vs": 4200, "Vr": 8400},
        ),
        (
            "shear-design b=30 d=40 V=8.4 va=4 fsa=1200 l=6 Av=1",
            {"v": 8, "Vs": 4200, "av": 0.1, "s": 10, "x": 150},
        ),
        ("moment w=2 l=6 support=fixed", {"M": 3e5, "Ms": 6e5, "V": 6000}),
        ("moment-point P=3 l=2 support=cantilever", {"Ms": 6e5, "V": 3000}),
        (
            "moment-point P=9 l=6 a=4 support=fixed",
            {"M": 16e5 / 3, "Ms": 4e5, "Mb": 8e5, "V": 9000 * 20 / 27},
        ),
        ("moment-triangular w=2 l=3 peak=far support=cantilever", {"Ms": 6e5, "V": 3000}),
        ("moment-continuous w=1 l=10 spans=3", {"M": 8e5, "Mi": 2.5e5, "Ms": 1e6, "V": 6000}),
        ("moment-two-span w=2 l=8 l2=8", {"M": 9e5, "Ms": 16e5, "V": 10000}),
        (
            "moment-two-way q=1000 lx=4 ly=4",
            {"share_x": 0.5, "share_y": 0.5, "Mx": 1000, "My": 1000},
        ),
    ],
)
def test_cases_worked_by_hand(command, expected):
    answer = solved(command)
    assert answer.exact == pytest.approx(expected)
    assert answer.read == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("design", "check"),
    [
        ("column-design N=80 fca=45 p=1.2% L=6", "column b={side} h={side} As={As} fca=45 L=6"),
        ("column-design N=80 fca=45 r=24 L=4", "column r=24 As={As} fca=45 L=4"),
        (
            "column-spiral-design N=80 fca=45 p=2% ps=1.4% phi=10 L=5 m=2",
            "column-spiral Dc={Dc} As={As} phi=10 s={s} fca=45 L=5 m=2",
        ),
    ],
)
def test_a_designed_column_carries_its_load(design, check):
    assert solved(check.format(**solved(design).exact)).exact["P"] == pytest.approx(80000)


@pytest.mark.parametrize(
    ("command", "overstressed"),
    [
        ("column b=40 h=40 As=20 fca=45 N=85", []),
        ("column b=40 h=40 As=20 fca=45 N=85 L=3", ["fc"]),
        ("shear b=30 d=40 V=8 va=4", ["V"]),
        ("shear b=30 d=40 V=8 va=4 Av=1 s=10 fsa=1200 So=20 ua=8", ["u"]),
    ],
)
def test_overstress_is_flagged(command, overstressed):
    assert solved(command).overstressed == overstressed


@pytest.mark.parametrize(
    ("command", "remark"),
    [
        ("ridge b=36 d=50 t=40 As=5 M=1.4", "within the ridge"),
        ("ridge-design b=36 t=25 M=2.8125 fca=50 fsa=750", "Bars for As = 10.00 cm²"),
        ("column-design N=20 fca=45 b=40 h=40", "least steel ratio governs"),
        ("column-spiral Dc=45 As=31 phi=12 s=12 fca=45", "may not confine"),
        (
            "column-spiral-design N=120 fca=45 p=2% ps=1.4% phi=10 L=3",
            "10 mm wire at a pitch of 4.5",
        ),
        # Two 8 mm legs have 1.005 cm², and 0.1 cm² is needed in each centimetre.
        ("shear-design b=30 d=40 V=8.4 va=4 fsa=1200", "2 legs: 8 mm at 10 cm"),
        ("shear-design b=30 d=40 V=4 va=4 fsa=1200", "concrete carries the shear alone"),
        ("shear-design b=30 d=40 V=14 va=4 fsa=1200", "enlarge the section"),
        ("shear-design b=30 d=40 V=5 va=4 fsa=1200 Av=1", "keep s within 20"),
    ],
)
def test_remarks(command, remark):
    assert remark in " ".join(solved(command).remarks)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("ridge b=30 d=50 t=55 As=9 M=4", "t is more than d"),
        ("ridge-design b=30 d=45 t=15 M=6.5 fca=60 fsa=1200", "less than the balanced depth"),
        ("column b=30 h=30 r=15 As=9 fca=45", "b or r, not both"),
        ("column b=20 h=30 As=9 fca=45 L=6", "too slender"),
        ("column b=20 h=30 As=9 fca=45 L=12", "too slender"),
        ("column-design N=200 fca=45 b=30 h=30", "Enlarge the section"),
        ("shear b=30 d=50 V=9 j=1.2", "j is over 1"),
        ("moment w=1 l=5 support=7", "support must be one of"),
        ("moment-point P=1 l=5 a=6", "within the span"),
        ("moment-continuous w=1 l=5 spans=2.5", "spans must be"),
        ("moment-two-way q=500 lx=5 ly=4", "lx is the short span"),
    ],
)
def test_bad_input_names_its_cause(command, message):
    with pytest.raises(InputError, match=message):
        solved(command)
