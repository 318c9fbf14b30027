"""The search finds faults that a sample of readings passes over."""

from dataclasses import replace

import numpy as np
import pytest
from forms import chart

import nomograms
from formulas import eccentric
from nomograms._concrete import catalogue, printing
from nomograms._engine.chart.declaration import Condition
from nomograms._engine.chart.steps import Sum
from nomograms._engine.chart.terms import log
from nomograms._engine.figure import Figure
from nomograms._engine.reading import accuracy
from nomograms._engine.reading.worst import Findings, Worst, search_worst

SEEDS = range(3)


def plate(name, **changes):
    return replace(printing.prepare(catalogue.find(name)), **changes)


def product(inputs, **more):
    steps = [Sum(log("u"), log("v"), equals=log("w"))]
    return Figure(chart("c", inputs, {"w": lambda u, v: u * v}, steps, {}, **more))


@pytest.fixture
def sample_alone(monkeypatch):
    def measure(figure):
        anywhere = {name: figure.domain.samples[name][0] for name in figure.chart.inputs}
        nothing = Findings(dict.fromkeys(figure.chart.results, Worst(0.0, anywhere)), [])
        with monkeypatch.context() as patch:
            patch.setattr(accuracy, "search_worst", lambda *_: nothing)
            return accuracy.measure(figure.reader, figure.domain)[0]

    return measure


def test_a_crowded_corner_of_a_field(sample_alone):
    (step,) = plate("doubly-concrete-factor").steps
    upright = Figure(
        plate("doubly-concrete-factor", steps=[replace(step, slanted=False)]), vouched=True
    )
    assert sample_alone(upright).passed
    assert not upright.accuracy[0].passed
    for seed in SEEDS:
        worst = search_worst(upright.reader, upright.domain, seed).worst["Lc"]
        assert worst.error > 0.007
        assert worst.at == pytest.approx({"pc": 0.03, "k": 0.2, "delta": 0.1905}, rel=0.01)


def test_a_sliver_where_a_line_crosses_twice(sample_alone):
    loose = Condition(lambda far, near, nearness: near <= far / 4 + (2 - nearness) / 5, "loose")
    figure = Figure(plate("eccentric-unequal-near", conditions=[loose]), vouched=True)
    assert sample_alone(figure).passed
    assert figure.accuracy[0].unreadable
    for seed in SEEDS:
        worst = search_worst(figure.reader, figure.domain, seed).worst["k"]
        assert worst.error > 1 - 0.296 / 0.782
        assert worst.at["far"] < 0.01


def test_a_wrong_tick_past_the_declared_range(sample_alone):
    figure = product({"u": (1, 9.9), "v": (1, 10)})
    last = figure.drawing.span("u")[1]
    assert last > 9.9

    def spoil(scale):
        values = np.where(scale.values == last, 1.03 * last, scale.values)
        return replace(scale, values=values) if scale.variable == "u" else scale

    figure.drawing = replace(figure.drawing, scales=list(map(spoil, figure.drawing.scales)))
    assert sample_alone(figure).passed
    assert figure.accuracy[0].ideal_max == pytest.approx(0.03 / 1.03, rel=0.02)


def test_a_fault_along_the_border_of_a_condition(sample_alone):
    sound = product({"u": (1, 10), "v": (1, 10)}, conditions=[Condition(lambda u, v: u <= v, "")])
    wrong = {"w": lambda u, v: u * v * np.where(np.abs(v / u - 1.00002) < 0.00001, 1.1, 1)}
    figure = Figure(replace(sound.chart, results=wrong))
    assert sample_alone(figure).ideal_max < 0.005
    assert figure.accuracy[0].ideal_max == pytest.approx(0.1 / 1.1, rel=0.02)


def test_the_weave_is_chosen_on_other_points_than_are_measured(monkeypatch):
    seeds = []

    def spy(reader, domain, seed):
        seeds.append(seed)
        return search_worst(reader, domain, seed)

    monkeypatch.setattr(accuracy, "search_worst", spy)
    figure = Figure(plate("doubly-concrete-factor"))
    assert figure.accuracy[0].passed
    assert seeds[0] != seeds[-1]


def test_the_crowded_corner_reads_true():
    k, delta = 0.2, 0.1905
    by_hand = k / 2 * (1 - k / 3) + 15 * 0.03 / k * (k - delta) * (1 - delta)
    reading = nomograms.plate("doubly-concrete-factor").read(pc="3%", k=k, delta=delta)
    assert reading.read["Lc"] == pytest.approx(by_hand, rel=0.002)


def test_the_sliver_is_refused():
    with pytest.raises(nomograms.OffScaleError, match="no section has such values"):
        nomograms.plate("eccentric-unequal-near").read(far=0.000328, nearness=1.5655, near=0.0616)


def test_refusing_the_sliver_loses_no_real_section():
    lows, highs = (5, 0.0005, 0, 0.025, 1), (25, 0.04, 0.04, 0.25, 2)
    n, p, pc, dh, nearness = np.random.RandomState(0).uniform(lows, highs, (50_000, 5)).T
    far, near = eccentric.weighted_steel(n, p, pc, dh, nearness)
    domain = printing.figure_of("eccentric-unequal-near").domain
    exact = domain.exact({"far": far, "near": near, "nearness": nearness})
    on_scale = (far >= 0) & domain.within_limits(exact)
    assert on_scale.sum() > 10_000
    assert domain.valid(exact)[on_scale].all()
