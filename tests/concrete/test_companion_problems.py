"""Ultimate load, limit state and least cost through `solve`, on their books' own examples."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import nomograms
from nomograms import InputError
from nomograms._concrete.catalogue import all_problems, find_problem
from nomograms._concrete.solving.route_checks import check_case
from nomograms._concrete.solving.solving import book_for, exact_results
from nomograms._engine.layout.paper import A4


def solve(line, units="book"):
    problem, *words = line.split()
    return nomograms.solve(problem, units=units, **dict(word.split("=") for word in words))


def exact(line):
    """In kg and cm, without laying out any plate."""
    name, *words = line.split()
    problem = find_problem(name)
    given = {key: problem.parse(key, value, "book") for key, value in (w.split("=") for w in words)}
    return exact_results(problem, {**problem.defaults, **given})


PUBLISHED = [
    ("ultimate-beam b=100 d=10 As=7 grade=110", "book", {"Mu": 1.610}),
    ("ultimate-beam b=100 d=7.5 As=2.63 grade=110", "book", {"Mu": 0.473}),
    ("ultimate-slab h=9 Asw=5.25 l=2.5 divisor=11 grade=110", "book", {"qu": 1594}),
    ("ultimate-slab h=10 Asw=5.95 l=1.5 divisor=16 grade=110", "book", {"qu": 8275}),
    ("ultimate-slab-design h=9 q=816 l=2.5 divisor=11 K=2 grade=110", "book", {"Asw": 5.38}),
    ("gbj-beam b=200 d=365 M=36.45 fcm=11 fy=210", "si", {"xi": 0.133, "As": 508.6}),
    ("gbj-beam b=200 d=365 M=36.45 fcm=C20 fy=I", "si", {"xi": 0.133, "As": 508.6}),
    ("gbj-beam b=200 d=365 M=54.8 fcm=10 fy=210", "si", {"xi": 0.232, "As": 806}),
    ("tj-beam b=20 d=36.5 M=2.756 fcm=156 fy=2400", "book", {"xi": 0.0978, "As": 4.64}),
    ("tj-beam b=20 d=36.5 M=4.4 fcm=140 fy=2400", "book", {"xi": 0.181, "As": 7.76}),
    ("economy xi=0.4 W=5", "book", {"rho": 7.1}),
    ("economy xi=0.32 W=4.5", "book", {"rs": 2.78}),
]
BY_HAND = [
    # 30.8 t on the overhangs at 51 cm, and 39.2 t on 14.25 cm of web.
    ("ultimate-tee b=60 bw=25 t=8 d=55 As=28 grade=110", "book", {"Mu": 34.474}),
    ("ultimate-tee-design b=60 bw=25 t=8 d=55 M=34.474 K=1 grade=110", "book", {"As": 28}),
    ("ultimate-tee b=60 bw=25 t=8 d=55 As=13.2 grade=110", "book", {"Mu": 33 * 0.525}),
    # l0/b = 18: 0.8 × (108 × 1575 + 2500 × 19).
    ("ultimate-column b=45 h=35 As=19 l0=630 grade=140", "book", {"Nu": 174.08, "phi": 0.8}),
    # K = 2.5 under 30 cm: (100 t − 108 × 625)/2500.
    ("ultimate-column-design b=25 h=25 N=40 l0=300 grade=140", "book", {"As": 13, "phi": 1}),
    ("ultimate-column-design b=40 h=40 N=10 l0=300 grade=140", "book", {"As": 8}),
    ("ultimate-spiral D=50 Dc=45 As=25 wire=10 s=5 l0=450 grade=140", "book", {"Nu": 373.06}),
    ("ultimate-shear b=25 d=40 V=3.5 grade=110", "book", {"v": 8.8}),
    # Mb = 0.4255 × 11 × 200 × 365² = 124.7 kN·m; the other 27.3 on 210 MPa at 325 mm.
    ("gbj-beam b=200 d=365 dc=40 M=152 fcm=11 fy=210", "si", {"Asc": 400, "As": 2747.5}),
    # 462 kN on a block 210 mm deep is 120.1 kN·m, and the top bars add 27.3.
    ("gbj-capacity b=200 d=365 dc=40 As=2600 Asc=400 fcm=11 fy=210", "si", {"Mu": 147.42}),
    ("gbj-beam b=200 d=365 h=400 M=6.5 fcm=11 fy=210", "si", {"Asmin": 120}),
    ("gbj-slab h=120 Mw=10.45 fcm=11 fy=210", "si", {"xi": 0.1, "Asw": 523.8}),
]


@pytest.mark.parametrize(("line", "units", "expected"), PUBLISHED + BY_HAND)
def test_exact_answer_and_the_plates(line, units, expected):
    solution = solve(line, units)
    for name, value in expected.items():
        assert solution.exact[name] == pytest.approx(value, rel=0.005)
        assert solution.read[name] == pytest.approx(solution.exact[name], rel=0.01)


def test_a_beam_designed_at_the_limit_has_its_design_moment():
    solution = solve("gbj-capacity b=200 d=365 dc=40 As=2747 Asc=400 fcm=11 fy=210", "si")
    assert solution.exact["Mu"] == pytest.approx(152, rel=0.005)


def test_a_column_designed_from_the_book_carries_its_load():
    solution = solve("ultimate-column-design b=35 h=45 N=87.04 l0=630 grade=140")
    assert solution.exact["As"] == pytest.approx(19, rel=0.005)
    # The steel is a small difference, so it is judged by the load that it lets the column carry.
    assert 0.8 * (108 * 1575 + 2500 * solution.read["As"]) == pytest.approx(174_080, rel=0.01)


@pytest.mark.parametrize(
    "problem",
    [p for p in all_problems() if p.name.startswith(("ultimate", "gbj", "tj", "economy"))],
    ids=lambda problem: problem.name,
)
def test_ordinary_members_are_covered_and_within_two_per_cent_by_hand(problem):
    book = book_for(problem, "book", A4, {})
    for route in problem.routes:
        for check in check_case(problem, route.cases[0], book):
            assert check.covered > 0.99, check
            assert check.hand_p99 <= 0.02, check


def test_a_route_stops_where_its_plates_would_mislead():
    solution = solve("ultimate-spiral D=45 Dc=40 As=20 wire=8 s=5 l0=541 grade=140")
    assert solution.read is None
    assert "does not count" in solution.note


@pytest.mark.parametrize(
    "line",
    [
        "gbj-capacity b=25 d=50 As=12 Asc=10 dc=4 fcm=C25 fy=II",
        "gbj-capacity b=25 d=50 As=12 Asc=12 dc=4 fcm=C25 fy=II",
        "economy-design b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca=0.55",
    ],
)
def test_idle_top_bars_and_a_depth_set_by_the_block_are_read(line):
    solution = solve(line)
    assert solution.read == pytest.approx(solution.exact, rel=0.01)


def test_a_bare_grade_in_place_of_its_strength_is_doubted():
    with pytest.warns(UserWarning, match="not a grade.*11 MPa.*fcm=C20"):
        solve("gbj-beam b=200 d=365 M=36 fcm=20 fy=210", "si")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("fcm", ["C20", "11", "20MPa", "19"])
def test_a_plain_strength_is_not_doubted(fcm):
    solve(f"gbj-beam b=200 d=365 M=36 fcm={fcm} fy=210", "si")


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("ultimate-beam b=20 d=40 As=20 grade=110", "over-reinforced.*0.55"),
        ("ultimate-beam-design b=20 d=40 M=40 grade=110", "over-reinforced.*0.55"),
        ("ultimate-beam b=20 d=40 As=5 grade=150", "grade.*140, 170"),
        ("ultimate-column b=40 h=20 As=8 l0=610 grade=140", "slender.*30"),
        ("ultimate-spiral D=40 Dc=35 As=20 wire=8 s=5 l0=1100 grade=140", "slender.*26"),
        ("gbj-beam b=20 d=36.5 M=12.2 fcm=C20 fy=II", "over-reinforced.*0.544"),
        ("gbj-beam b=20 d=36.5 M=3 fcm=C55 fy=I", "C50, C60"),
        ("gbj-beam b=20 d=36.5 M=3 fcm=11 fy=210", "--units"),
        ("gbj-beam b=20 d=36.5 M=15 dc=12 fcm=C20 fy=I", "would not yield"),
        ("tj-beam b=20 d=36.5 M=11 fcm=140 fy=2400", "over-reinforced.*0.55"),
        ("economy-design b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca=0.92 d2=30", "at d2.*0.55"),
    ],
)
def test_a_refusal_names_the_limit(line, limit):
    with pytest.raises(InputError, match=limit):
        solve(line)


def test_a_plate_refuses_an_unknown_grade_and_too_much_steel():
    with pytest.raises(InputError, match="140, 170"):
        nomograms.plate("ultimate-beam", grade=150).read(Mu=12, b=25, d=50)
    with pytest.raises(InputError, match=r"0\.55.*over-reinforced"):
        nomograms.plate("ultimate-beam").read(Mu=30, b=25, d=50)


def test_minimum_steel_is_what_gets_ordered():
    remarks = " ".join(solve("ultimate-beam-design b=25 d=50 M=0.5 grade=110").remarks)
    assert "minimum steel" in remarks
    assert "Bars for As = 2.50 cm²" in remarks


def test_weak_concrete_and_a_slender_spiral_column_lose_their_extra_strength():
    weak = [exact(f"ultimate-beam b=25 d=50 As=8 grade=90 fy={fy}")["Mu"] for fy in (2500, 3500)]
    assert weak[0] == weak[1]
    slender = exact("ultimate-spiral D=40 Dc=35 As=20 wire=8 s=5 l0=692 grade=140")
    assert slender["Nu"] == pytest.approx(0.73 * (108 * 400 * np.pi + 50_000))


@pytest.mark.parametrize(("Ca", "voids"), [(0.92, 0), (3, 0.4), (0.1, 0)])
def test_the_cheapest_beam_against_direct_minimisation(Ca, voids):
    def bill(d):  # metres and tonnes
        concrete = 0.25 * 1.1 * d * (1 - voids)
        M = (2.5 + 1.1 * 2.4 * concrete) * 6**2 / 8
        x = d - np.sqrt(max(d * d - 2 * M / (1000 * 0.25), 0))
        steel = 1000 * 0.25 * x / 21_000
        return 325 * concrete + Ca * 7850 * 1.5 * steel + 1e4 * max(x / d - 0.55, 0)

    best = minimize_scalar(bill, bounds=(0.32, 2), options={"xatol": 1e-10})
    found = exact(
        f"economy-design b=25 l=6 q=2.5 Ru=100 Ra=2100 Cb=325 Ca={Ca} voids={voids} d2=80"
    )
    assert (found["d"] / 100, found["cost"] * 100) == pytest.approx((best.x, best.fun), rel=1e-5)
    assert found["extra"] == pytest.approx(bill(0.8) / best.fun - 1, rel=1e-4)
