import math
from pathlib import Path

import numpy as np
import pytest

import nomograms
from nomograms._equations import chart_from_equation, load_chart
from nomograms._support.errors import InputError

# These files are frozen: what format 1 accepted once, it must accept for ever.
FROZEN = Path(__file__).parents[1] / "data" / "charts"
PIPE = (FROZEN / "format-1-shortest.toml").read_text(encoding="utf-8")
GALLERY = sorted((Path(__file__).parents[2] / "gallery" / "charts").glob("*.toml"))


def scale_of(figure, name):
    return next(scale for scale in figure.drawing.scales if scale.variable == name)


@pytest.mark.parametrize(
    ("name", "given", "result", "expected"),
    [
        ("shortest", {"d": 0.2, "v": 2}, "Q", 0.02 * math.pi),
        ("shortest", {"Q": 0.02 * math.pi, "v": 2}, "d", 0.2),
        ("implicit", {"M": 2 - 0.5 * math.sin(2), "e": 0.5}, "E", 2),
        ("every-key", {"ρ": 2000, "litres": 3000, "share": 0.5}, "W", 29.43),
    ],
)
def test_files_of_format_1_still_read(name, given, result, expected):
    working = load_chart(FROZEN / f"format-1-{name}.toml").work(given)
    assert working.exact[result] == pytest.approx(expected, rel=1e-9)
    assert working.read[result] == pytest.approx(expected, rel=0.005)


def test_every_setting_reaches_the_drawing():
    figure = load_chart(FROZEN / "format-1-every-key.toml")
    assert all(np.ptp(scale.feet.imag) < 1e-6 for scale in figure.drawing.scales)
    assert [text for text in scale_of(figure, "share").labels if text] == [
        "0.5",
        "0.65",
        "0.8",
        "1",
    ]
    assert scale_of(figure, "litres").carrier == scale_of(figure, "V").carrier
    assert {mark.text for mark in figure.drawing.landmarks} == {"water", "concrete"}
    assert len(figure.chart.examples) == 2
    assert figure.chart.graduated_pivots
    assert "9.81 m/s²" in " ".join(figure.chart.notes)


def test_positions_set_the_order_and_spacing():
    positions = {"x": 0, "y": 0.4, "z": 1}
    ranges = {"x": [2, 6], "y": [2, 6], "z": None}
    variables = {k: {"range": ranges[k], "position": at} for k, at in positions.items()}
    figure = chart_from_equation("z = x*y", variables)
    x, y, z = (scale_of(figure, name).feet[0].real for name in "xyz")
    assert x < z
    assert (y - x) / (z - x) == pytest.approx(0.4)


def test_a_second_unit_goes_on_a_slanted_scale_too():
    second = {"unit": "°F", "factor": 1.8, "offset": 32}
    variables = {"x": [0, 10], "t": {"range": [10, 50], "second_unit": second}, "z": None}
    figure = chart_from_equation("z = 100 + x*t", variables, layout="z-chart")
    assert figure.work({"x": 5, "t_2": 86}).read["z"] == pytest.approx(250, rel=0.005)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_saved_on_windows_gives_the_same_chart(tmp_path, encoding):
    path = tmp_path / "pipe.toml"
    path.write_bytes(PIPE.replace("\n", "\r\n").replace(" = ", " =\u00a0").encode(encoding))
    chart = load_chart(path).chart
    assert (chart.title, chart.variables["Q"].unit.text) == ("Flow in a pipe", "m³/s")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("title", "titel", "unknown key 'titel'. Did you mean 'title'"),
        ("range = [0.1", "rnage = [0.1", "variable d: unknown key 'rnage'. Did you mean 'range'"),
        ("title", "format = 2\ntitle", "format = 2 is unknown"),
        ("title", 'layout = "paralel"\ntitle', "Did you mean 'parallel'"),
        ("title", 'layout = "field"\ntitle', "does not fit .* parallel, z-chart, concurrent"),
        ("title", 'result = "q"\ntitle', "Did you mean 'Q'"),
        ("title", "horizontal = 1\ntitle", "true or false"),
        ("title", "examples = [{ d = 9, v = 1 }]\ntitle", "example: d = 9 m is off the scale"),
        ("title", "#" * 70000 + "\ntitle", "limit is 64 KiB"),
        ("title", "a = " + "[" * 9000 + "\ntitle", "nested too deeply"),
        ('equation = "Q = pi/4 * d^2 * v"', "", "equation is missing"),
        ("[0.1, 0.3]", "[0.3, 0.1]", "range of d is reversed"),
        ("[0.1, 0.3]", "[0.3, 0.3]", "range of d is empty"),
        ("[0.1, 0.3]", "[]", "range of d is empty"),
        ("[0.1, 0.3]", "[0,1, 0,3]", "range of d has 4 values"),
        ("[0.1, 0.3]", "[0.1, nan]", "range of d must be a finite number"),
        ("[0.1, 0.3]", '["0.1", 3]', "range of d must be a number"),
        ("[0.1, 0.3]", "[0.1, 0.3], marks = { big = 5 }", "mark 'big' at 5 is off its scale"),
        ("[0.1, 0.3]", "[0.1, 0.3], ticks = [1, 2]", "ticks of d are all off its scale"),
        ("range = [0.1, 0.3], ", "", "d has no range"),
        ("Q = { ", "Q = { range = [5, 6], ", "Q runs from 0.002356 to 0.3181, mostly outside"),
        ("Q = { ", "Q = { range = [0.318, 6], ", "mostly outside its range"),
        ("Q = {", "w = [1, 2]\nQ = {", "variable w is unused"),
        ("Q = {", 'result = "Q"\nQ = {', r"result must come before \[variables\]"),
        ("Q = {", "ρ = [1, 2]\nQ = {", "needs quotes"),
        ("Q = {", "".join(f"x{i} = [1, 2]\n" for i in range(6)) + "Q = {", "2 to 8 variables"),
        ("* v", "* v/v", "v has no effect on Q"),
        ("* v", "/ (v - 2)", "pole inside the ranges: v - 2 is zero at v = 2"),
        ("* v", "/ (v - 2)^2", "pole inside the ranges: v - 2 is zero at v = 2"),
        ("* v", "+ 1e-9/(v - 10d)", "pole inside the ranges: v - 10d is zero"),
        ("* v", "* tan(v)", r"cos\(v\) is zero at v = 1.571"),
        ("* v", "/ (v^2 - 4v + 4)", "pole.* v = 2"),
        ("* v", "* sqrt(v - 1)", r"sqrt\(v - 1\) has no real value \(NaN\) at v = 0.3"),
        ("* v", "* exp(200 v)", "infinite"),
    ],
    ids=lambda text: text[:24],
)
def test_a_fault_in_the_file_is_named(tmp_path, old, new, message):
    path = tmp_path / "pipe.toml"
    path.write_text(PIPE.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        load_chart(path)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent\.toml"):
        load_chart(tmp_path / "absent.toml")


def test_degrees_are_never_taken_for_radians():
    variables = {"a": {"range": [10, 60], "unit": "°"}, "r": [1, 5], "y": None}
    with pytest.raises(InputError, match=r"a is in degrees, but sin\(a\) takes radians"):
        chart_from_equation("y = r*sin(a)", variables)
    with pytest.raises(InputError, match="a is in degrees, but atan gives radians"):
        chart_from_equation("a = atan(y/r)", {"a": {"unit": "deg"}, "r": [1, 5], "y": [1, 5]})
    for angle in ("a°", "a*pi/180"):
        figure = chart_from_equation(f"y = r*sin({angle})", variables)
        assert figure.work({"a": 30, "r": 4}).read["y"] == pytest.approx(2, rel=0.005)


@pytest.mark.ci
@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.stem)
def test_the_gallery_passes_the_check(path):
    assert [check for check in nomograms.load(path).check() if not check.passed] == []
