import contextlib
import math
import random

import pytest
from matplotlib.mathtext import MathTextParser

from nomograms._equations.text.parser import parse
from nomograms._equations.text.typeset import formula_rows, symbol
from nomograms._support.errors import InputError

VALUES = {
    **{"x": 2.0, "y": 3.0, "n": 15.0, "p": 0.01, "E": 5.0, "I": 7.0, "N": 11.0, "S": 13.0},
    **{"lambda": 0.5, "ρ": 1.25, "μ": 4.0, "寬度": 6.0, "R1": 8.0, "p'": 9.0, "θ": 30.0},
}


def value_of(text):
    return float(parse(f"z = {text}", [*VALUES, "z"]).right(VALUES))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x^y^2", 512),
        ("x**y", 8),
        ("-x^2", -4),
        ("x^-1", 0.5),
        ("y - x - 1", 0),
        ("12/x/y", 2),
        ("x × y · 2 − 1", 11),
        ("x² + y³ + x⁻¹", 31.5),
        ("√(x + 7) * √4", 6),
        ("√x²", 2),
        ("E*I/(N + S)", 35 / 24),
        ("lambda * ρ", 0.625),
        ("µ", 4),  # the micro sign, for the Greek letter
        ("寬度（ｘ＋１）", 18),
        ("R₁ + p′", 17),
        ("2x + 3(x + 1)(y − 1)", 22),
        ("2πx", 4 * math.pi),
        ("x^2 y", 12),
        ("½ x", 1),
        ("1.5e3 + .5 + 2E-1", 1500.7),
        ("e^x", math.exp(2)),
        ("log(x) + ln(y) + log10(1000)", math.log(6) + 3),
        ("sin(θ°) + cos(radians(2θ))", 1),
        ("atan2(y, x) + tanh(x) + arcsin(0.5)", math.atan(1.5) + math.tanh(2) + math.pi / 6),
        ("[x + 1]/y", 1),
    ],
)
def test_equations_as_people_type_them(text, expected):
    assert value_of(text) == pytest.approx(expected)


def test_a_declared_name_wins_over_a_built_in_one():
    assert parse("z = e * min", ["z", "e", "min"]).right({"e": 2, "min": 3}) == 6


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2np", r"2np is ambiguous: it may mean 2\*n\*p"),
        ("xy", r"may mean x\*y"),
        ("1/2x", "ambiguous: is x part of the divisor"),
        ("e^2x", "ambiguous"),
        ("√2 x", "ambiguous"),
        ("9^9^9^9", "too large"),
        ("1e999", "too large"),
        ("x + 1/0", "1/0 is infinite"),
        ("sqrt(-1)", "no value"),
        ("0,5 * x", "decimals with a point"),
        ("sin x", "needs brackets"),
        ("sqr(x)", "Did you mean sqrt"),
        ("lamda", "Did you mean lambda"),
        ("(x + 1", r'ends where "\)"'),
        ("x + 1)", "closes no bracket"),
        ("x 2", "sign such as"),
        ("x = y", "exactly one"),
        ("5% * x", "percentage"),
        ("x.real", r"cannot hold '\.'"),
        ("__import__('os')", "cannot hold"),
        ("eval(x)", "not a known function"),
        ("(" * 40 + "x" + ")" * 40, "nested too deeply"),
        ("-" * 300 + "x", "nested too deeply"),
        ("x+" * 300 + "x", "limit is 400"),
        ("x" * 2000, "limit is 1000"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        value_of(text)


def random_expression(chance, depth):
    """Text with the fewest brackets that precedence allows, its value, and that precedence."""
    if depth == 0 or chance.random() < 0.15:
        name = chance.choice([*VALUES, "1.5", "2", "4e-1"])
        return name, VALUES.get(name) or float(name), 9

    def operand(at_least):
        text, value, precedence = random_expression(chance, depth - 1)
        return (text if precedence >= at_least else f"({text})"), value

    kind = chance.choice("+-*/^nf")
    if kind == "f":
        name, (text, value) = chance.choice(["sin", "atan", "tanh"]), operand(0)
        return f"{name}({text})", getattr(math, name)(value), 9
    if kind == "n":
        text, value = operand(3)
        return f"−{text}", -value, 3
    if kind == "^":
        text, value = operand(9)
        return text + chance.choice(["²", "^2", "**2"]), value**2, 4
    level = 1 if kind in "+-" else 2
    (left, a), (right, b) = operand(level), operand(level + 1)
    if kind == "/" and abs(b) < 1e-6:
        kind = "*"
    value = {"+": a + b, "-": a - b, "*": a * b, "/": a / (b or 1)}[kind]
    sign = chance.choice({"+": "+", "-": "-−", "*": "*×·", "/": "/÷"}[kind])
    return f"{left} {sign} {right}", value, level


def test_random_expressions_have_the_value_they_were_built_with():
    chance = random.Random(1)
    for _ in range(600):
        text, value, _ = random_expression(chance, 4)
        assert value_of(text) == pytest.approx(value, rel=1e-6, abs=1e-9), text


def test_random_text_is_parsed_or_refused_but_never_crashes():
    chance = random.Random(2)
    pieces = [*"xy2.e+-*/^()[], √²⁻½°π'_=$\\\n\0٣①Ⅷ寬", "**", "sin(", "max(", "1e9", "x", "(x)"]
    parsed = 0
    for _ in range(8000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        with contextlib.suppress(InputError):
            equation = parse(f"z = {text}", ["x", "y", "z"])
            equation.right(VALUES)
            formula_rows(equation)
            parsed += 1
    assert parsed > 200


def test_random_expressions_are_valid_mathtext():
    chance, mathtext = random.Random(3), MathTextParser("path")
    for _ in range(25):
        text = random_expression(chance, 3)[0].replace("寬度", "x")
        for row in formula_rows(parse(f"z = {text}", [*VALUES, "z"])):
            assert mathtext.parse(row).width > 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x - (y - 1)", "x - (y - 1)"),
        ("(x*y)^2", r"{(x\,y)}^{2}"),
        ("(-x)^2", "{({-}x)}^{2}"),
        ("x^(2/3)", "{x}^{2/3}"),
        ("2 * 3", r"2 \cdot 3"),
        ("2 * (1/3)", r"2 \cdot \dfrac{1}{3}"),
        ("1/(x/(y*n))", r"\dfrac{1}{x/(y\,n)}"),
        ("2e3^x", r"{(2\times 10^{3})}^{x}"),
        ("log(lambda)", r"\mathrm{ln}({\lambda})"),
    ],
)
def test_typesetting_keeps_the_meaning(text, expected):
    assert formula_rows(parse(f"z = {text}", [*VALUES, "z"])) == [f"$z = {expected}$"]


def test_chinese_names_stay_out_of_mathtext():
    assert formula_rows(parse("z = 寬度 * x", [*VALUES, "z"])) == ["z = 寬度 · x"]
    assert (symbol("寬度"), symbol("rho_w")) == ("寬度", r"${\rho}_{w}$")


def test_a_long_sum_is_broken_between_terms():
    rows = formula_rows(parse("z = " + " + ".join(["1.2345678 x"] * 9), ["x", "z"]))
    assert len(rows) == 2
    assert "".join(rows).count("1.2345678") == 9
