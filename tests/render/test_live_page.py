"""The live page, in a real browser."""

import io
import json
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pypdfium2
import pytest
from forms import FORMS, chart, positive_root

import nomograms
from formulas import beam
from nomograms._engine.chart.declaration import Condition
from nomograms._engine.chart.domain import spread
from nomograms._engine.chart.markup import literal
from nomograms._engine.chart.steps import Linear
from nomograms._engine.chart.terms import uniform
from nomograms._engine.chart.variables import Unit, Variable
from nomograms._engine.figure import Figure
from nomograms._render.live import assets
from nomograms._render.live.model import describe

PHONE = {"viewport": {"width": 375, "height": 667}, "is_mobile": True, "has_touch": True}
ODD_TEXT = "</script><b>&$ <!-- $title"
CHARTS = {
    **FORMS,
    "turned": replace(FORMS["binary"], horizontal=True),
    "conditional": replace(
        FORMS["parallel"], conditions=[Condition(lambda u, w: w <= 30 * u, "$w ≤ 30u$", "Halve v.")]
    ),
    "odd-text": replace(
        FORMS["double"],
        title=literal(ODD_TEXT),
        notes=[literal(ODD_TEXT)],
        variables={v: Variable(f"${v}$", literal(ODD_TEXT), Unit("<b>$&")) for v in "cf"},
    ),
}


@cache
def figure_of(name):
    return Figure(CHARTS[name]) if name in CHARTS else nomograms.plate(name)._figure


@pytest.fixture(scope="module")
def tabs(browser):
    return cache(lambda phone: browser.new_page(offline=True, **(PHONE if phone else {})))


@pytest.fixture
def visit(tabs, tmp_path_factory):
    """Opens a chart's page. No script may fail, and nothing else may be asked for."""
    troubles = []

    def visit(name, *, phone=False, lines=None):
        path = tmp_path_factory.getbasetemp() / f"{name}-{len(lines or ())}.html"
        if not path.exists():
            nomograms.Nomogram(figure_of(name)).save(path, lines)
        page = tabs(phone)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: troubles.append(message.text))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or troubles.append(r.url))
        page.goto(path.as_uri())
        return page

    yield visit
    assert not troubles


def shown(page):
    boxes = page.eval_on_selector_all(".value input", "all => all.map(b => [b.name, b.value])")
    return {name: float(text.replace("−", "-")) if text else None for name, text in boxes}


def type_in(page, **values):
    for name, value in values.items():
        page.fill(f"input[name={name}]", str(value))


def handle(page, name):
    return page.get_by_role("slider", name=re.compile(rf" {name}(,|$)"))


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_screen(page, figure, point):
    box = page.locator("#sheet > svg").first.bounding_box()
    scale = box["width"] / figure.page.paper.width
    return box["x"] + scale * point.real, box["y"] + box["height"] - scale * point.imag


def tick(page, name, variable, value):
    figure = figure_of(name)
    scale = next(scale for scale in figure.drawing.scales if scale.variable == variable)
    return on_screen(page, figure, scale.feet[np.isclose(scale.values, value)][0])


def drag(page, start, stop):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*stop, steps=2)
    page.mouse.up()


def assert_neutral_axis(page):
    now = shown(page)
    assert now["k"] == pytest.approx(beam.neutral_axis(now["n"], now["p"] / 100), rel=2e-3)
    assert now["j"] == pytest.approx(1 - now["k"] / 3, rel=2e-3)
    return now


def test_the_reading_follows_the_mouse(visit):
    page = visit("beam-neutral-axis")
    drag(page, centre(handle(page, "p")), tick(page, "beam-neutral-axis", "p", 0.02))
    before = assert_neutral_axis(page)
    assert before["p"] == pytest.approx(2, rel=0.01)

    page.mouse.click(*tick(page, "beam-neutral-axis", "n", 9))
    before = assert_neutral_axis(page)
    assert before["n"] == pytest.approx(9, rel=0.01)

    x, y = 0.3 * np.array(centre(handle(page, "n"))) + 0.7 * np.array(centre(handle(page, "k")))
    drag(page, (x, y), (x, y - 30))
    after = assert_neutral_axis(page)
    assert after["n"] != before["n"] and after["p"] != before["p"]


def test_the_reading_follows_the_keyboard(visit):
    page = visit("beam-neutral-axis")
    type_in(page, n=15, p=1)
    handle(page, "p").focus()
    ticks = next(
        s.values for s in figure_of("beam-neutral-axis").drawing.scales if s.variable == "p"
    )
    following = 100 * ticks[ticks > 0.01001][0]
    for key, p in (
        ("ArrowUp", following),
        ("ArrowDown", 1),
        ("Shift+ArrowUp", 0.9 + following / 10),
        ("End", 4),
        ("ArrowUp", 4),
    ):
        page.keyboard.press(key)
        assert assert_neutral_axis(page)["p"] == pytest.approx(p)


def test_a_finger_drags_on_a_phone_where_all_is_in_view(visit):
    page = visit("beam-neutral-axis", phone=True)
    touch = page.context.new_cdp_session(page)
    start, stop = centre(handle(page, "p")), tick(page, "beam-neutral-axis", "p", 0.005)
    for kind, points in (("touchStart", [start]), ("touchMove", [stop]), ("touchEnd", [])):
        where = [{"x": x, "y": y} for x, y in points]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": where})
    assert assert_neutral_axis(page)["p"] == pytest.approx(0.5, rel=0.02)
    for part in page.locator("#sheet, .value input, #status").all():
        box = part.bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= 375 and box["y"] + box["height"] <= 667
    assert handle(page, "p").bounding_box()["width"] >= 44


def test_a_phone_shows_the_names_and_help_for_fingers(visit):
    page = visit("beam-neutral-axis", phone=True)
    assert all(name.is_visible() for name in page.locator(".value .name").all())
    page.tap("summary")
    assert "fingers" in page.inner_text("details") and "Shift" not in page.inner_text("details")


def test_reload_and_back_keep_the_values_and_what_is_given(visit):
    page = visit("chain")
    example = shown(page)
    type_in(page, a=3, w=2)
    first = shown(page)
    page.focus("input[name=b]")
    page.keyboard.type("7.5")
    second = shown(page)
    page.reload()
    assert shown(page) == second != first != example
    assert page.locator(".given input[name=w]").count() == 1
    page.go_back()
    page.wait_for_function("() => document.querySelector('input[name=b]').value !== '7.5'")
    assert shown(page) == first
    page.fill("input[name=a]", "<b>3")
    page.reload()
    assert page.input_value("input[name=a]") == "<b>3" and "plain number" in page.inner_text(
        "#status"
    )


def test_any_variable_can_be_the_unknown(visit):
    page = visit("chain")
    type_in(page, w=2, a=3, b=8, c=1.5)
    assert shown(page)["d"] == pytest.approx(8, rel=2e-3)
    page.get_by_label("find b").click()
    type_in(page, d=6)
    assert shown(page) == pytest.approx({"a": 3, "b": 6, "c": 1.5, "d": 6, "w": 2}, rel=2e-3)


def test_a_point_is_dragged_across_a_field(visit):
    page, figure = visit("clipped-field"), figure_of("clipped-field")
    (curve,) = (c for c in figure.drawing.fields[0].curves if (c.variable, c.value) == ("a", 3))
    drag(
        page,
        centre(handle(page, "a")),
        on_screen(page, figure, curve.points[len(curve.points) // 2]),
    )
    now = shown(page)
    assert now["a"] == pytest.approx(3, rel=0.02)
    assert now["x"] == pytest.approx(positive_root(now["a"], 3, 14), rel=5e-3)


@pytest.mark.ci
@pytest.mark.parametrize(
    ("name", "values", "unknown", "words"),
    [
        ("chain", {"a": 400}, "w", "off its scale"),
        ("chain", {"a": "1,200"}, "w", "comma"),
        ("chain", {"a": "3 kN"}, "w", "plain number"),
        ("chain", {"a": ""}, "w", "plain number"),
        ("chain", {"a": 4, "b": 9, "c": 1, "w": 0.3}, "d", "misses"),
        ("clipped-field", {"a": 4, "b": 3, "c": 20}, "x", "misses"),
        ("clipped-field", {"a": 4, "x": 1.9, "b": 3}, "c", "outside the field"),
        ("conditional", {"u": 2, "v": 31}, "w", "Halve v."),
    ],
)
def test_no_number_is_shown_where_the_chart_has_none(visit, name, values, unknown, words):
    page = visit(name)
    type_in(page, **values)
    assert page.input_value(f"input[name={unknown}]") == ""
    assert words in page.inner_text("#status")
    page.get_by_text("Reset").click()
    assert None not in shown(page).values()


def test_values_are_taken_as_people_type_them(visit):
    page = visit("beam-neutral-axis")
    type_in(page, n="１５", p="1,0 %")
    assert page.input_value("input[name=k]").startswith(("0.418", "0.4179"))


def test_it_starts_from_the_lines_asked_for(visit):
    page = visit("beam-neutral-axis", lines=[{"n": 10, "k": 0.4}, {"n": 8, "p": "2%"}])
    assert shown(page)["p"] == pytest.approx(100 * 0.4**2 / (2 * 10 * 0.6), rel=2e-3)
    page.get_by_text("Reset (b)").click()
    assert [assert_neutral_axis(page)[name] for name in "np"] == [8, 2]


def test_users_text_stays_text(visit):
    page = visit("odd-text")
    assert page.title() == page.inner_text("h1") == page.inner_text(".name") == ODD_TEXT
    assert ODD_TEXT in page.text_content("details")
    assert page.inner_text("#caption").count("<b>$&") == 2
    assert shown(page)["f"] == pytest.approx(98.6)


def test_it_prints_true_to_size_even_when_enlarged_on_a_phone(visit):
    page, figure = visit("beam-neutral-axis", phone=True), figure_of("beam-neutral-axis")
    page.get_by_label("Enlarge").click()
    (paper,) = pypdfium2.PdfDocument(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    assert np.array(paper.get_size()) * 25.4 / 72 == pytest.approx([210, 297], abs=0.2)
    assert "Reset" not in paper.get_textpage().get_text_range()
    dark = np.array(paper.render(scale=10 * 25.4 / 72).to_pil().convert("L")) < 128
    frame = figure.page.frame.grown(0.45 / 2)
    for axis, length in ((0, frame.width), (1, frame.height)):
        assert np.ptp(np.flatnonzero(dark.any(axis=axis))) / 10 == pytest.approx(length, abs=0.25)


@pytest.fixture(scope="module")
def ruler(browser):
    """The page's reader alone, for many readings at once."""
    page = browser.new_page(offline=True)
    page.add_script_tag(content=assets("plane.js", "reader.js"))
    script = """(text) => {
        const [model, cases] = JSON.parse(text), reader = new Reader(model);
        return JSON.stringify(model.plans.map((plan) => cases.map((given) => {
            const { values, notes } = reader.read(plan, new Map(Object.entries(given)));
            return [Object.fromEntries(values), notes.map((note) => note.kind)];
        })));
    }"""

    def read(figure, columns):
        model = describe(figure, [], "en")
        names = [variable["name"] for variable in model["variables"]]
        sizes = {name: figure.chart.variables[name].unit.size for name in names}
        rows = np.array([columns[name] / sizes[name] for name in names]).T.tolist()
        cases = [dict(zip(names, row, strict=True)) for row in rows]
        found = json.loads(page.evaluate(script, json.dumps([model, cases])))
        for plan, readings in zip(model["plans"], found, strict=True):
            values = {
                n: np.array([r.get(n, np.nan) for r, _ in readings]) * sizes[n] for n in names
            }
            yield plan["given"], values, [notes for _, notes in readings]

    return read


def worst_disagreement(figure, values):
    """How far complete readings are from satisfying the formula."""
    exact = figure.domain.exact({name: values[name] for name in figure.chart.inputs})
    complete = np.isfinite(list(values.values())).all(axis=0)
    errors = [
        abs(values[name] - exact[name]) / figure.domain.error_base(name, exact[name])
        for name in figure.chart.advertised
    ]
    return np.max(np.array(errors)[:, complete], initial=0)


@pytest.mark.parametrize("name", [name for name in CHARTS if name != "odd-text"])
def test_every_form_reads_its_formula_for_every_unknown(ruler, name):
    figure, random = figure_of(name), np.random.default_rng(5)
    domain = figure.domain
    valid = domain.at(random.uniform(0.01, 0.99, (60, len(figure.chart.inputs))))
    valid = {variable: values[domain.valid(valid)] for variable, values in valid.items()}
    ever_read = set()
    for given, values, _ in ruler(figure, valid):
        assert np.isfinite(list(values.values())).all(), given
        assert worst_disagreement(figure, values) < 0.005, given
        ever_read |= set(values) - set(given)
    assert ever_read == set(domain.ranges)

    # Values that have nothing to do with each other must give a true reading, or none.
    wild = {v: spread(figure.drawing.span(v), random.random(60)) for v in domain.ranges}
    for given, values, notes in ruler(figure, wild):
        assert worst_disagreement(figure, values) < 0.005, given
        complete = np.isfinite(list(values.values())).all(axis=0)
        assert (domain.valid(values) | ["near" in kinds for kinds in notes])[complete].all(), given


@pytest.mark.parametrize(("pick", "notes", "u"), [({}, ["twice"], 2), ({"u": "larger"}, [], 4)])
def test_a_second_crossing_is_told_or_ruled_out(ruler, pick, notes, u):
    hill = chart(
        "hill",
        {"u": (1, 5), "b": (5, 7)},
        {"c": lambda u, b: b * u - u * u},
        [Linear(uniform("b"), uniform("c"), lambda u: (u, -1, -u * u))],
        {"u": 2, "b": 6},
        pick=pick,
    )
    case = {"u": np.array([2.0]), "b": np.array([6.0]), "c": np.array([8.0])}
    ((values, found),) = (rest for given, *rest in ruler(Figure(hill), case) if "u" not in given)
    assert (values["u"][0], found[0]) == (pytest.approx(u, rel=5e-3), notes)


def test_a_crossing_that_the_printed_rule_rejects_is_not_read_backwards(ruler):
    smaller_root = chart(
        "smaller-root",
        {"b": (5, 7), "c": (4, 12)},
        {"u": lambda b, c: (b - np.sqrt(b * b - 4 * c)) / 2},
        [Linear(uniform("b"), uniform("c"), lambda u: (u, -1, -u * u))],
        {"b": 6, "c": 8},
        pick={"u": "smaller"},
        conditions=[Condition(lambda b, c: b * b >= 4 * c, "real roots")],
    )
    # With b = 5, the roots of c = 6 are 2 and 3.
    case = {"u": np.array([2.0, 3.0]), "b": np.array([5.0, 5.0]), "c": np.zeros(2)}
    (values,) = (v for given, v, _ in ruler(Figure(smaller_root), case) if "c" not in given)
    assert values["c"] == pytest.approx([6, np.nan], rel=5e-3, nan_ok=True)


def test_a_choice_is_typed_by_name_and_no_other_value_is_taken(tabs, tmp_path):
    gears = {"choices": {"<b>low": 1, "middle": 2, "top": 5}}
    nomograms.from_equation("v = g*n", {"g": gears, "n": (1, 9), "v": None}).save(
        tmp_path / "g.html"
    )
    page = tabs(False)
    page.goto((tmp_path / "g.html").as_uri())
    type_in(page, n=3, g="<b>low")
    assert float(page.input_value("input[name=v]")) == pytest.approx(3, rel=0.005)
    page.press("input[name=g]", "ArrowUp")
    assert page.input_value("input[name=g]") == "middle"
    type_in(page, g=3)
    assert page.input_value("input[name=v]") == ""
    assert "no such value" in page.inner_text("#status")


def test_infinity_and_the_names_of_marks_can_be_typed(tabs, tmp_path):
    lens = {"range": (10, np.inf), "marks": {"1/2 m": 50, "20": 25}}
    path = tmp_path / "lens.html"
    nomograms.from_equation("1/f = 1/u + 1/v", {"u": lens, "v": lens, "f": None}).save(path)
    page = tabs(False)
    page.goto(path.as_uri())

    def focal_length(u, v):
        page.fill("input[name=u]", u)
        page.fill("input[name=v]", v)
        return page.input_value("input[name=f]")

    assert float(focal_length("inf", "½m")) == pytest.approx(50, rel=0.005)
    assert float(focal_length("20", "20.0")) == pytest.approx(100 / 9, rel=0.005)
    assert focal_length("5000", "∞").endswith("… ∞")
    assert focal_length("∞", "inf") == "∞"
    page.reload()
    assert page.input_value("input[name=u]") == page.input_value("input[name=f]") == "∞"
    page.press("input[name=u]", "ArrowDown")
    assert float(page.input_value("input[name=u]")) >= 100
