"""Even and log scales, zones, times, feet and inches, and second units."""

import io
import json
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import ConvexHull

import nomograms
from nomograms import InputError, from_equation
from nomograms._books.exercises import exercises
from nomograms._books.worksheet import key_pages, question_pages

CHARTS = Path(__file__).parents[1] / "data" / "scales"
FEET = {"unit": "in", "factor": 1 / 2.54, "notation": "ft-in"}
WHO = {"thin": [-np.inf, 18.5], "normal": [18.5, 25], "<b>$ over": [25, np.inf]}


def load(name):
    return nomograms.load(CHARTS / f"{name}.toml")


def geometry(chart):
    file = io.StringIO()
    chart.save(file, format="json")
    return json.loads(file.getvalue())


def ticks(chart, name):
    return next(s["ticks"] for s in geometry(chart)["scales"] if s["variable"] == name)


def departure(chart, name, spaced=np.positive):
    """In millimetres, from an even spacing."""
    values, x, y = np.array([[t["value"], t["x"], t["y"]] for t in ticks(chart, name)]).T
    along = np.hypot(x - x[0], y - y[0])
    return np.abs(np.interp(spaced(values), spaced(values[[0, -1]]), along[[0, -1]]) - along).max()


def words(chart):
    return " ".join(" ".join(label["text"] for label in geometry(chart)["labels"]).split())


def body_mass(**keys):
    height = {"range": (140, 210), "unit": "cm", "second_unit": FEET}
    variables = {"W": (40, 150), "H": height, "B": {"zones": WHO}}
    return from_equation("B = W/(H/100)^2", variables, **keys)


@pytest.mark.parametrize(
    ("name", "even", "error"),
    [("crosswind", "VXH", 0.35), ("infusion", ["rate", "w"], 0.2), ("radians", ["deg"], 0.012)],
)
def test_an_error_in_the_unit_gets_even_scales(name, even, error):
    chart = load(name)
    assert max(departure(chart, variable) for variable in even) < 0.01
    assert max(check.in_unit.hand_p99 for check in chart.check()) < error


@pytest.mark.parametrize("wish", [{}, {"tolerance": 0.3}])
def test_no_line_crosses_the_scale_of_another_result(wish):
    variables = {"V": (0, 60), "a": (0, 90), "X": wish, "H": wish}
    chart = from_equation(["X = V*sin(a°)", "H = V*cos(a°)"], variables)
    scales = geometry(chart)["scales"]
    x_of = {s["variable"]: [] for s in scales}
    for scale in scales:
        x_of[scale["variable"]].append(np.mean([tick["x"] for tick in scale["ticks"]]))
    left, right = sorted(x_of["X"] + x_of["H"])
    assert all(left < x < right for x in x_of["V"])
    if wish:
        assert all(check.passed for check in chart.check())


def test_decay_is_exact_and_fills_its_page():
    chart = load("decay")
    points, box = chart._figure.drawing.vertices(), chart._figure.page.scales
    assert ConvexHull(np.c_[points.real, points.imag]).volume > 0.9 * box.width * box.height
    assert "Approximate" not in words(chart)
    assert chart.check()[0].in_unit.hand_p99 < 0.6


@pytest.mark.parametrize(
    ("equation", "name", "spacing"),
    [
        ("z = x^0.63 y", "x", "even"),
        ("z = x y^2", "z", "even"),
        ("z = x y", "y", "log"),
        ("z = x y/(x + y)", "x", "even"),
        ("z = x^2 + 3", "x", "log"),
        ("z = x^2 + 3", "x", "even"),
    ],
)
def test_a_scale_is_spaced_as_asked(equation, name, spacing):
    variables = {key: {"range": (2, 10)} for key in "xy" if key in equation} | {"z": {}}
    variables[name]["scale"] = spacing
    chart = from_equation(equation, variables)
    assert departure(chart, name, np.log if spacing == "log" else np.positive) < 0.02
    assert chart.check()[0].ideal_max < 0.005


@pytest.mark.parametrize(
    ("equation", "low", "x", "y", "reason"),
    [
        ("z = x + y", 1, "log", "", "the formula spaces it otherwise"),
        ("z = x y", 0, "log", "", "cannot reach 0"),
        ("z = x y^2", 1, "even", "log", "all at once"),
        ("z = x y", 1, "linear", "", "even"),
    ],
)
def test_a_spacing_is_refused_with_its_reason(equation, low, x, y, reason):
    variables = {"x": {"range": (low, 9), "scale": x}, "y": {"range": (1, 9), "scale": y}}
    with pytest.raises(InputError, match=reason):
        from_equation(equation, variables | {"z": None})


def test_a_zone_runs_between_its_values_and_names_a_reading():
    chart = body_mass()
    sheet = chart._sheet()
    bands = [s.outline for s in sheet.ink.shapes if s.part == "zone" and hasattr(s, "outline")]
    level = {tick["value"]: tick["y"] for tick in ticks(chart, "B")}
    ends = bands[1].imag.min(), bands[1].imag.max()
    assert ends == pytest.approx(
        sorted(np.interp([18.5, 25], list(level), list(level.values()))), abs=0.01
    )
    assert set(WHO) <= {label.text for label in sheet.ink.labels}
    assert chart.read(W=70, H=175).remarks == ["B is in the zone: normal."]
    assert all(check.passed for check in chart.check())


def test_a_zone_may_start_between_the_last_number_and_infinity():
    distance = {"range": (10, np.inf), "zones": {"far": [2000, np.inf]}}
    chart = from_equation("z = 1/u + 1/v", {"u": distance, "v": (10, 100), "z": None})
    shapes = chart._sheet().ink.shapes
    (band,) = (s.outline for s in shapes if s.part == "zone" and hasattr(s, "outline"))
    first, *_, last, infinity = ticks(chart, "u")
    assert last["value"] < 2000
    # The scale is even in 1/u.
    share = (band[0].imag - infinity["y"]) / (first["y"] - infinity["y"])
    assert share == pytest.approx(10 / 2000, rel=0.02)


@pytest.mark.parametrize(
    ("zones", "reason"),
    [
        ({"a": [1, 5], "b": [4, 6]}, "overlap"),
        ({"a": [5, 1]}, "reversed"),
        ({"a": [20, 30]}, "off"),
    ],
)
def test_a_bad_zone_is_refused(zones, reason):
    with pytest.raises(InputError, match=reason):
        from_equation("y = 2x", {"x": {"range": (1, 9), "zones": zones}, "y": None})


def test_ticks_that_are_named_as_times_make_a_scale_of_times():
    chart = load("race-time")
    for tick in ticks(chart, "T"):
        assert tick["value"] * 4 % 1 == 0
        if tick["label"]:
            hours, minutes = map(int, tick["label"].split(":"))
            assert 60 * hours + minutes == tick["value"]
    # A marathon in three and a half hours is 4:59 a kilometre.
    for typed in ("3:30", "3:30:00", "3h30", "3.5 h", "210 min", "3:30 h:min", 210):
        answer = chart.read(T=typed, dist="marathon")
        assert answer.exact["pace"] == pytest.approx(210 / 42.195)
    assert "4:58.6" in str(answer)
    assert chart.read(pace="4:20/km", dist=10).exact["T"] == pytest.approx(130 / 3)
    for typed in ("3:75", "3:5", "3:30 min"):
        with pytest.raises(InputError, match="not a time"):
            chart.read(T=typed, dist="marathon")


def test_the_stretch_for_which_an_error_holds_is_written_in_times():
    pace = {"range": (3, np.inf), "unit": "min", "notation": "min:s"}
    assert "from 3:00 to" in words(from_equation("t = 60/v", {"v": (0, 20), "t": pace}))


def test_hours_and_seconds_are_not_guessed():
    variables = {"d": (0, 400), "v": (80, 200)}
    with pytest.warns(UserWarning, match='notation = "h:min"'):
        from_equation("t = d/v", variables | {"t": {"unit": "h:min"}})
    chart = from_equation("t = d/v", variables | {"t": {"unit": "h", "notation": "h:min:s"}})
    with pytest.raises(InputError, match="either 2:30:00 or 0:02:30"):
        chart.read(t="2:30", v=100)
    assert chart.read(t="2:30:00", v=100).exact["d"] == pytest.approx(250)
    assert "The formula takes t in h." in words(chart)


def test_a_worksheet_asks_and_answers_in_times():
    variables = {"d": (0, 400), "v": (80, 200), "t": {"unit": "h", "notation": "h:min"}}
    chart = from_equation("t = d/v", variables)
    tasks, blank = exercises(chart._figure, 3, 1, None), chart._sheet([])
    assert tasks[2].working.given["t"] * 60 == pytest.approx(
        round(tasks[2].working.given["t"] * 60)
    )
    assert any(":" in label.text[-12:] for label in question_pages(blank, tasks, 1, "en")[0].labels)
    key = [label.text for label in key_pages(blank, tasks, 1, None, "en")[0].labels]
    assert sum(" to " in text and text.count(":") >= 2 for text in key) >= 2


def test_feet_and_inches_beside_centimetres():
    chart = body_mass(examples=[{"W": 70, "H": "5'9\""}])
    labels = {tick["label"]: tick["value"] for tick in ticks(chart, "H_2")}
    assert (labels["5′"], labels["5′11″"]) == (60, 71)
    for typed in ("5'9\"", "5 ft 9 in", "5′9″", "69 in"):
        assert chart.read(W=70, H=typed).given["H"] == pytest.approx(175.26)


def test_a_value_may_be_typed_in_the_second_unit():
    chart = load("density-altitude")
    assert chart.read(PA=5000, T="86°F").given["T"] == 30
    assert chart.read(PA=5000, T="30").given["T"] == 30
    with pytest.raises(InputError, match="cannot be in"):
        chart.read(PA=5000, T="300 K")


@pytest.mark.ci
def test_the_live_page_types_and_shows_them(browser, tmp_path):
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: errors.append(error))

    def typed(chart, find, **values):
        chart.save(tmp_path / f"{find}.html")
        page.goto((tmp_path / f"{find}.html").as_uri())
        for name, text in values.items():
            page.fill(f"input[name={name}]", text)
        return page.input_value(f"input[name={find}]")

    assert typed(load("race-time"), "pace", dist="marathon", T="3:30").startswith("4:5")
    assert typed(load("race-time"), "T", dist="10 km", pace="4:30") == "0:45:00"
    assert typed(load("density-altitude"), "T_2", T="86°F").startswith("86")
    assert typed(body_mass(), "H_2", H="175.26") == "5′9″"
    assert typed(body_mass(), "B", W="70", H="5'9\"").startswith("22.")
    assert "(normal)" in page.text_content("main")
    assert not errors
    page.close()
