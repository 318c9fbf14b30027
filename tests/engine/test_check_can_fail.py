"""Each fault that the check exists for is planted, and must be caught."""

from dataclasses import replace

import numpy as np
import pytest
from forms import FORMS, chart

from nomograms import InputError, Nomogram, plate
from nomograms._cli import main
from nomograms._concrete import catalogue, printing
from nomograms._engine.chart.steps import Linear
from nomograms._engine.chart.terms import uniform
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import parse_paper
from nomograms._sheet.legibility import faults
from nomograms._sheet.sheet import compose
from nomograms._sheet.typeset import line


def fresh(name="beam-neutral-axis", **changes):
    return Figure(replace(printing.prepare(catalogue.find(name)), **changes))


def tampered(figure, variable, change):
    scales = [change(s) if s.variable == variable else s for s in figure.drawing.scales]
    figure.drawing = replace(figure.drawing, scales=scales)
    return figure


def passes(figure):
    return all(check.passed for check in Nomogram(figure).check())


def test_the_untouched_plate_passes():
    assert passes(fresh())


@pytest.mark.parametrize("variable", ["p", "k"])
def test_a_scale_moved_by_a_millimetre(variable):
    moved = tampered(fresh(), variable, lambda s: replace(s, feet=s.feet + 1j, line=s.line + 1j))
    assert moved.accuracy[0].ideal_max > 0.005
    assert not passes(moved)


def test_a_field_moved_by_a_millimetre():
    figure = Figure(FORMS["field"])
    (field,) = figure.drawing.fields
    curves = tuple(replace(curve, points=curve.points + 1) for curve in field.curves)
    figure.drawing = replace(figure.drawing, fields=[replace(field, curves=curves)])
    assert figure.accuracy[0].ideal_max > 0.005


def test_a_tick_with_the_wrong_value():
    def change(scale):
        return replace(scale, values=np.where(np.isclose(scale.values, 0.3), 0.302, scale.values))

    assert not tampered(fresh(), "k", change).accuracy[0].passed


def test_a_tick_with_the_wrong_number_printed():
    def change(scale):
        return replace(scale, labels=tuple("0.80" if t == "0.30" else t for t in scale.labels))

    assert "the tick of k at 0.3 is numbered 0.80" in faults(
        compose(tampered(fresh(), "k", change))
    )


@pytest.mark.parametrize(("paper", "remedy"), [("A5", "larger paper"), ("150x600mm", "a strip")])
def test_a_plate_that_reads_wrongly_is_refused_with_a_remedy(paper, remedy, monkeypatch, tmp_path):
    figure = Figure(fresh().chart, parse_paper(paper))
    moved = tampered(figure, "k", lambda s: replace(s, feet=s.feet + 9j, line=s.line + 9j))
    monkeypatch.setattr(printing, "figure_of", lambda *_: moved)
    with pytest.raises(InputError, match=remedy):
        plate("beam-neutral-axis", paper=paper).save(tmp_path / "spoilt.pdf")


def test_a_wrong_formula_fails_and_is_never_printed(tmp_path):
    wrong = {"k": lambda n, p: np.sqrt(2 * n * p) - n * p / 2, "j": lambda k: 1 - k / 3}
    assert not passes(fresh(results=wrong))
    with pytest.raises(InputError, match="disagrees with its formula"):
        Nomogram(fresh(results=wrong)).save(tmp_path / "wrong.pdf")
    assert list(tmp_path.iterdir()) == []


def test_a_scale_that_is_too_short_fails_rather_than_dropping_readings():
    def shorten(s):
        kept = {name: getattr(s, name)[:-12] for name in ("values", "feet", "ranks", "labels")}
        return replace(s, line=s.feet[[0, -13]], **kept)

    accuracy = tampered(fresh(), "k", shorten).accuracy[0]
    assert accuracy.unreadable > 0
    assert not accuracy.passed


def test_an_off_scale_case_that_reads_as_the_other_root_is_caught():
    larger_root = {"x": lambda b, c: (b + np.sqrt(b * b - 4 * c)) / 2}
    steps = [Linear(uniform("b"), uniform("c"), lambda x: (-x, 1, x * x))]
    inputs = {"b": (5, 12), "c": (1, 6)}
    figure = Figure(
        chart("c", inputs, larger_root, steps, {}, limits={"x": (1, 8)}, pick={"x": "larger"})
    )
    assert figure.accuracy[0].unreadable == 0
    # Drawn this far, the scale offers the smaller root when the larger is past its end.
    figure = Figure(figure.chart)
    figure.domain.ranges["x"] = figure.domain.extents["x"] = (0.3, 8)
    assert figure.accuracy[0].unreadable > 0


def test_a_range_too_wide_for_a_hand_fails_and_the_sheet_says_so(tmp_path):
    wide = fresh("steel-area", inputs={"count": (1, 10000), "phi": (0.1, 10)})
    assert wide.accuracy[0].hand_rms > 0.01
    with pytest.warns(UserWarning, match="misses the limits"):
        Nomogram(wide).save(tmp_path / "wide.json")
    assert "OUTSIDE" in (tmp_path / "wide.json").read_text(encoding="utf-8")


def test_the_warning_is_about_the_layout_that_several_lines_leave(tmp_path):
    figure = fresh("beam-moment-factor-light")
    assert figure.accuracy[0].passed
    with pytest.warns(UserWarning, match="misses the limits"):
        Nomogram(figure).save(tmp_path / "six.json", [{"M": 3.2, "b": 25, "d": 40}] * 6)


def test_hand_error_agrees_with_propagation_by_hand():
    figure = Figure(FORMS["parallel"])
    u, v, w = (next(s for s in figure.drawing.scales if s.variable == name) for name in "uvw")
    share = (w.line[0] - u.line[0]).real / (v.line[0] - u.line[0]).real
    modulus = abs(np.diff(w.line)[0]) / np.log(w.values[-1] / w.values[0])
    level = 0.1 * np.sqrt(1 + share**2 + (1 - share) ** 2) / modulus
    # Sloping lines add a little, as a slip sideways then counts too.
    assert level < figure.accuracy[0].hand_rms * 1.03 < 1.2 * level


@pytest.mark.parametrize(
    ("at", "points", "fault"),
    [
        (lambda sheet: sheet.ink.labels[0].box.centre, 7, "touches '"),
        (lambda sheet: sheet.figure.drawing.scales[0].feet[9], 7, "touches a scale"),
        (lambda sheet: 3 + 100j, 7, "leaves the margin"),
        (lambda sheet: 80 + 100j, 5, "smaller than 6 pt"),
    ],
)
def test_a_misplaced_label(at, points, fault):
    sheet = compose(fresh())
    sheet.ink.labels.append(line("stray", points).placed(at(sheet)))
    assert any(fault in found for found in faults(sheet))


@pytest.mark.parametrize("by", [-40, 40, -15j, 30j])
def test_a_chart_moved_into_the_frame_or_the_panels(by):
    figure = fresh("doubly-lever-arm")
    (field,) = figure.drawing.fields
    curves = tuple(replace(curve, points=curve.points + by) for curve in field.curves)
    scales = [replace(s, feet=s.feet + by, line=s.line + by) for s in figure.drawing.scales]
    moved = replace(figure.drawing, scales=scales, fields=[replace(field, curves=curves)])
    figure.drawing = moved
    assert any("runs into the frame or the panels" in fault for fault in faults(compose(figure)))


def test_a_worked_line_that_runs_into_the_panels():
    figure = fresh()
    working = figure.work(figure.examples[0])
    working.points["k"] = figure.page.key.centre
    assert "the example runs into the frame or the panels" in faults(compose(figure, [working]))


@pytest.mark.parametrize(
    ("name", "fixed"), [("hollow-neutral-axis", {}), ("doubly-lever-arm", {"n": 5})]
)
def test_a_field_that_runs_on_past_its_range_stays_in_the_figure(name, fixed):
    figure = printing.figure_of(name, fixed=fixed)
    points = np.concatenate([curve.points for curve in figure.drawing.fields[0].curves])
    assert points.real.min() > figure.page.figure.left
    assert points.imag.min() > figure.page.figure.bottom
    assert passes(figure)


def test_the_command_exits_1_on_a_failure(monkeypatch, capsys):
    moved = tampered(fresh(), "k", lambda s: replace(s, feet=s.feet + 1j, line=s.line + 1j))
    monkeypatch.setattr(printing, "figure_of", lambda *_: moved)
    assert main(["check", "beam-neutral-axis"]) == 1
    assert "FAIL" in capsys.readouterr().out
