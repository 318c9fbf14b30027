"""A user's chart states its error, and is held to a limit only if it sets one."""

import json
import re
from pathlib import Path

import pytest

import nomograms
from nomograms._cli import main
from nomograms._support.errors import InputError

FAGAN = "post/(100 - post) = LR * pre/(100 - pre)"


def fagan(**post):
    chance = {"range": (0.1, 99), "unit": "%"}
    variables = {"pre": chance, "LR": (0.001, 1000), "post": chance | post}
    return nomograms.from_equation(FAGAN, variables, result="post")


def words(chart, tmp_path):
    chart.save(tmp_path / "sheet.json")
    labels = json.loads((tmp_path / "sheet.json").read_text("utf-8"))["labels"]
    return " ".join(" ".join(label["text"] for label in labels).split())


@pytest.mark.filterwarnings("error")
def test_fagans_nomogram_is_drawn_with_its_error_and_no_stamp(tmp_path):
    chart = fagan()
    assert chart.read(pre=10, LR=9).read["post"] == pytest.approx(50, abs=0.2)
    text = words(chart, tmp_path)
    assert "OUTSIDE" not in text and "tolerance" not in text
    (check,) = chart.check()
    stated = float(re.search(r"99 in 100 within ([\d.]+) percentage points", text)[1])
    assert check.in_unit.hand_p99 <= stated < 1.1 * check.in_unit.hand_p99
    assert not check.passed and not check.faults


@pytest.mark.parametrize(
    ("tolerance", "passed"), [("5%", True), ("2.5 %", False), (1.5, True), (0.3, False)]
)
def test_a_tolerance_replaces_the_limits(tolerance, passed):
    (check,) = fagan(tolerance=tolerance).check()
    assert check.passed is passed
    assert json.loads(json.dumps(check.as_dict()))["tolerance"]["is_share"] is (
        "%" in str(tolerance)
    )


def test_a_missed_tolerance_is_on_the_sheet(tmp_path):
    variables = {"x": (1, 10), "y": (1, 10), "z": {"tolerance": "0.1%"}}
    with pytest.warns(UserWarning, match="misses its tolerance"):
        text = words(nomograms.from_equation("z = x y", variables), tmp_path)
    assert "misses its tolerance of 0.1 %" in text


@pytest.mark.parametrize("tolerance", [0, -1, "5", "0%", "five%", True, [1], "200%"])
def test_a_senseless_tolerance_is_refused(tolerance):
    with pytest.raises(InputError, match="tolerance of post"):
        fagan(tolerance=tolerance)


def test_an_input_has_no_tolerance():
    with pytest.raises(InputError, match="x is an input"):
        nomograms.from_equation("z = 2x", {"x": {"range": (1, 2), "tolerance": 1}, "z": None})


def test_the_error_in_decibels_is_what_the_hand_makes_of_the_scale(tmp_path):
    variables = {"a": (0, 40), "b": (0, 40), "L": {"unit": "dB"}}
    chart = nomograms.from_equation("L = 30 + a + b", variables)
    assert re.search(r"within [\d.]+ dB", words(chart, tmp_path))
    # On a middle scale, slips of 0.1 mm at three points add up to 0.1·√1.5 mm, or more if slanted.
    (scale,) = (scale for scale in chart._figure.drawing.scales if scale.variable == "L")
    per_mm = (scale.values[-1] - scale.values[0]) / abs(scale.feet[-1] - scale.feet[0])
    assert 1 <= chart.check()[0].in_unit.hand_rms / (0.1 * 1.5**0.5 * per_mm) < 1.3


@pytest.mark.ci
def test_a_coarse_chart_is_drawn_and_fails_the_check_and_a_meaningless_one_is_refused(
    tmp_path, capsys
):
    path, output = tmp_path / "wide.toml", tmp_path / "wide.svg"
    for high, status in (("1e60", 2), ("1e4", 0)):
        text = f'equation = "z = x y"\n[variables]\nx = [1, {high}]\ny = [1, {high}]\nz = {{}}'
        path.write_text(text, "utf-8")
        assert main(["draw", str(path), "-o", str(output)]) == status
        assert ("narrower range" in capsys.readouterr().err) == bool(status) != output.exists()
        assert main(["check", str(path)]) == 1


def test_a_narrow_range_is_printed_with_enough_figures(tmp_path):
    variables = {"x": (1012, 1018), "z": {"unit": "hPa"}}
    made = nomograms.from_equation("z = x + 0.37", variables, examples=[{"x": 1013.25}])
    text = words(made, tmp_path)
    assert all(part in text for part in ("1012 to 1018", "1013.25", "1013.62"))
    assert re.search(r"within [\d.]+ hPa", text)


def test_a_fitted_chart_gives_the_published_wet_bulb_temperature():
    chart = nomograms.load(Path(__file__).parents[2] / "gallery" / "charts" / "wet-bulb.toml")
    assert "fitted" in chart._figure.chart.source
    assert chart.read(T=20, H=50).read["T_w"] == pytest.approx(13.7, abs=0.05)  # Stull, 2011


@pytest.mark.ci
def test_altmans_chart_is_drawn_though_a_hand_may_slip_off_its_end():
    variables = {
        "d": {"range": (0, 1.2), "scale": "even"},
        "N": (8, 10000),
        "alpha": {"choices": [0.01, 0.05]},
        "power": {"range": (0.05, 0.995), "tolerance": 0.02},
    }
    equation = "power = normal_cdf(d*sqrt(N)/2 - probit(1 - alpha/2))"
    chart = nomograms.from_equation(equation, variables)
    # The usual rule: 64 in each group find half a standard deviation 8 times in 10.
    assert chart.read(d=0.5, N=128, alpha=0.05).read["power"] == pytest.approx(0.807, abs=0.005)


def test_check_gives_a_remedy_for_a_file_though_it_has_a_plates_name(tmp_path, capsys):
    path = tmp_path / "steel-area.toml"
    path.write_text('equation = "z = x y"\n[variables]\nx = [1, 1e4]\ny = [1, 1e4]\nz = {}\n')
    assert main(["check", str(path)]) == 1
    assert "steel-area: narrow the ranges, use larger paper" in capsys.readouterr().out
