"""Any mixture of keys gives a chart that is true, or a refusal: never a traceback."""

import random
import warnings

import pytest

import nomograms

# Each with its inputs, and the function that gives z.
EQUATIONS = [
    ("z = 2*x + 1", "x", lambda x: 2 * x + 1),
    ("z = x*y", "xy", lambda x, y: x * y),
    ("z = x - y", "xy", lambda x, y: x - y),
    ("z = x/y", "xy", lambda x, y: x / y),
    ("1/z = 1/x + 1/y", "xy", lambda x, y: x * y / (x + y)),
    ("z = x*y + y^2", "xy", lambda x, y: x * y + y * y),
    ("z = x + y + w", "xyw", lambda x, y, w: x + y + w),
    ("z = x*y + w*y^2", "xyw", lambda x, y, w: x * y + w * y * y),
    (["u = x + y", "z = u*w"], "xyw", lambda x, y, w: (x + y) * w),
    (["u = x*y", "z = u^3"], "xy", lambda x, y: (x * y) ** 3),
    (["u = x*y", "z = x + y"], "xy", lambda x, y: x + y),
]
RANGES = [(1, 10), (2, 6), (0.001, 1000), (100, 101), (-5, 5), (-40, -2), (0, 8)]
LAYOUTS = ["double", "parallel", "z-chart", "concurrent", "curved", "field", "chain", "network"]


def variable(chance, is_input):
    low, high = chance.choice(RANGES)
    values = [low, low + 0.25 * (high - low), high]
    named = dict(zip(["low", "1/4 of the way $", "top"], values, strict=True))
    keys = {"range": [low, high]} if is_input or chance.random() < 0.15 else {}
    rivals = [{"whole": True}]
    if keys:
        rivals += [{key: value} for key in ("choices", "ticks") for value in (values, named)]
        rivals += [{"marks": named}]
    options = [
        (0.5, chance.choice(rivals)),
        (0.2, {"position": chance.choice([0, 0.5, 1])}),
        (0.2, {"direction": chance.choice(["up", "down"])}),
        (0.12, {"second_unit": {"unit": "°F", "factor": 1.8, "offset": 32}}),
        (0.3 * (not is_input), {"tolerance": chance.choice(["5%", 0.5])}),
    ]
    return keys | {
        k: v for share, keys in options if chance.random() < share for k, v in keys.items()
    }


def case(seed):
    chance = random.Random(seed)
    equation, inputs, function = EQUATIONS[seed % len(EQUATIONS)]
    results = "z" if isinstance(equation, str) else "uz"
    variables = {name: variable(chance, name in inputs) for name in inputs + results}
    keys = {key: chance.random() < 0.2 for key in ("horizontal", "graduated_pivots")}
    keys["paper"] = chance.choice(["A4", "A4", "A4", "A5", "A4-landscape"])
    if chance.random() < 0.12:
        keys["layout"] = chance.choice(LAYOUTS)
    return equation, variables, keys, function


def is_drawn(seed, folder):
    equation, variables, keys, function = case(seed)
    try:
        chart = nomograms.from_equation(equation, variables, **keys)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            chart.save(folder / "chart.html")
        example = chart._figure.examples[0]
        answer = chart.read(**example)
    except nomograms.InputError as refusal:
        assert str(refusal).endswith((".", "?")), seed
        return False
    low, high = chart._figure.domain.ranges["z"]
    assert answer.exact["z"] == pytest.approx(function(**example), rel=1e-9, abs=1e-9), seed
    assert answer.read["z"] == pytest.approx(function(**example), abs=0.1 * (high - low)), seed
    return True


@pytest.mark.ci
@pytest.mark.parametrize("start", [22, 33])
def test_no_mixture_of_keys_ends_in_a_traceback(start, tmp_path):
    drawn = [is_drawn(seed, tmp_path) for seed in range(start, start + len(EQUATIONS))]
    assert sum(drawn) >= 3
