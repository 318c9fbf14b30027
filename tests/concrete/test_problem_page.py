"""A whole problem as a live page, in a real browser at the size of a phone."""

import json
import re
import warnings
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest

import nomograms
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems, find
from nomograms._concrete.printing import figure_of, prepare
from nomograms._concrete.shared.orders import Ring, Row, Slab, Stirrups
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving import live, route_checks
from nomograms._concrete.solving.live import families
from nomograms._concrete.solving.live.quantities import POWERS_OF_N, STRESSES
from nomograms._concrete.solving.live.stock import stock
from nomograms._concrete.solving.problem import Rule, Verdict
from nomograms._concrete.solving.solving import book_for, exact_results, solve
from nomograms._concrete.solving.verdicts import verdicts
from nomograms._engine.chart.domain import Domain
from nomograms._engine.layout.paper import A4
from nomograms._engine.reading.exact import solve_exactly
from nomograms._expressions.operations import FROM_NUMPY
from nomograms._expressions.tracing import traced_variables
from nomograms._render.live import routes
from nomograms._render.live.trees import page_tree
from nomograms._routes.outline import plates_of
from nomograms._sheet.ink import Ink

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
ROUTED = {problem.name: problem for problem in all_problems() if problem.routes}
BEAM = {"b": "30", "d": "50", "As": "4x20mm", "M": "50kNm", "fca": "50", "fsa": "1200"}
FIGURE = re.compile(r"\d+(?:\.\d+)?")
LOADS = ("M", "N", "V", "Mw", "q")
RED = ("refused", "overstress", "fails")
ANSWERS = """all => all.map((typed) => {
  const { state, findings, results, journey, orders } = solver.solve(typed);
  const plates = (walk) => walk.log.flatMap((done) =>
    done.walk ? plates(done.walk) : done.way?.plate ?? []);
  return {
    state,
    results: Object.fromEntries(Object.entries(results).filter(([, v]) => Number.isFinite(v))),
    findings: findings.map((finding) => [finding.state, finding.text ?? ""]),
    plates: journey ? [...new Set(plates(journey))] : [],
    orders: orders.map((order) => [order.name, order.amount]),
  };
})"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("pages")


@pytest.fixture(scope="module")
def tab(browser):
    page = browser.new_page(offline=True, **PHONE)
    page.troubles = []
    page.on("pageerror", lambda error: page.troubles.append(error))
    page.on("console", lambda message: page.troubles.append(message.text))
    page.on("request", lambda r: r.url[:5] in ("file:", "data:") or page.troubles.append(r.url))
    return page


@pytest.fixture
def visit(tab):
    """No script may fail, and nothing else may be asked for."""

    def visit(path, address=""):
        tab.goto("about:blank")
        tab.goto(path.as_uri() + address)
        tab.wait_for_selector("#verdict strong")
        return tab

    tab.troubles.clear()
    yield visit
    assert not tab.troubles


@pytest.fixture(scope="module")
def beam(folder):
    nomograms.solve("beam", **BEAM).save(folder / "beam.html")
    return folder / "beam.html"


@pytest.fixture
def quick(monkeypatch, folder):
    """Pages without the lettering of their plates, which takes most of the time."""
    monkeypatch.setattr(routes, "compose", lambda *_: SimpleNamespace(ink=Ink(A4)))
    monkeypatch.setattr(routes, "to_fragment", str)
    monkeypatch.setattr(families, "MEMBERS", 100)

    def quick(problem, units="book", **typed):
        path = folder / f"{'-'.join([problem.name, units, *typed.values()])}.html"
        if not path.exists():
            path.write_text(live.problem_page(problem, typed, units, A4, "en"), encoding="utf-8")
        return path

    return quick


def type_in(page, **values):
    for name, value in values.items():
        if not page.is_visible(f"input[name={name}]"):
            page.tap("#more summary")
        page.fill(f"input[name={name}]", str(value))
        page.locator(f"input[name={name}]").blur()


def headline(page):
    return page.locator("#verdict strong").evaluate("strong => strong.firstChild.textContent")


def on_first_screen(page, selector):
    bottoms = "all => all.map((element) => element.getBoundingClientRect().bottom + scrollY)"
    return max(page.locator(selector).evaluate_all(bottoms)) <= PHONE["viewport"]["height"]


def result(page, name):
    return float(page.inner_text(f"tr[data-name={name}] .amount").split()[0])


def as_typed(problem, member):
    words = problem.words_for(member)
    sizes = {name: problem.symbol(name).kind.book.for_programs.size for name in member}
    return {n: words.get(n) or f"{value / sizes[n]:.4g}" for n, value in member.items()}


def solved(problem, typed, units="book"):
    with warnings.catch_warnings(action="ignore"):
        try:
            return nomograms.solve(problem.name, units=units, **typed)
        except nomograms.InputError:
            return None


def words_of(verdict):
    # `solve` quotes an excessive stress and its allowable, which the page shows apart.
    verdict = re.sub(r"^(OVERSTRESSED: \w+) = .+ (exceeds \w+) = .+", r"\1 \2.", verdict)
    return FIGURE.sub("#", verdict)


def figures_of(verdict):
    return [float(figure) for figure in FIGURE.findall(verdict)]


def assert_same_verdicts(findings, theirs):
    """In the words of `solve`; but the page's figures follow from readings, not exact values."""
    faults = {words_of(fault) for fault in theirs.verdicts}
    assert faults <= {words_of(text) for _, text in findings}
    values = theirs.given | exact_results(theirs.problem, theirs.given) | theirs.read
    as_read = verdicts(theirs.problem, values, theirs.units)
    sentences = [str(finding.sentence) for finding in as_read if finding.where]
    for state, text in findings:
        if state in ("overstress", "fails", "verdict"):
            assert words_of(text) in faults
        if state in ("fails", "verdict"):
            alike = [figures_of(said) for said in sentences if words_of(said) == words_of(text)]
            assert pytest.approx(figures_of(text), rel=0.01) in alike, text


def assert_agrees(answer, solution, typed):
    typed, states = str(typed), {state for state, _ in answer["findings"]}
    if solution is None:
        assert states & {"refused", "close", "off"}, typed
        return
    theirs = solution._solved
    assert not (theirs.doubts and answer["state"] == "ok"), typed
    if theirs.read is None:  # but a check may be worked for other loads
        assert "off" in states or not theirs.problem.effect, typed
        return
    assert answer["plates"] == solution.plates, typed
    # A last figure that rounds the other way, in a step by figures, may be 1 %.
    ours = {name: answer["results"].get(name) for name in theirs.read}
    assert ours == pytest.approx(theirs.read, rel=0.01), typed
    assert_same_verdicts(answer["findings"], theirs)


def members_of(case, random):
    """With one so lightly, and one so heavily loaded that the problem's limits come into play."""
    for times in (1, 0.25, 2.5, *[1, 1] * case.usual):
        member = case.member(random)
        yield {n: value * (times if n in ("M", "N", "V") else 1) for n, value in member.items()}


@pytest.mark.ci
@pytest.mark.parametrize("name", ROUTED)
def test_the_page_agrees_with_solve_on_every_family(name, quick, visit):
    problem, random = ROUTED[name], Random(name)
    cases = [case for route in problem.routes for case in route.cases]
    members = [as_typed(problem, member) for case in cases for member in members_of(case, random)]
    examples = [problem.example, *(route.example for route in problem.routes)]
    members += [dict(word.split("=") for word in example.split()) for example in examples]
    # For another n, `solve` draws other plates.
    members = [{key: text for key, text in typed.items() if key != "n"} for typed in members]
    page = visit(quick(problem))
    answers = page.evaluate(ANSWERS, members)
    for typed, answer in zip(members, answers, strict=True):
        assert_agrees(answer, solved(problem, typed), typed)
    page.evaluate("all => [...all, model.example].forEach((typed) => fill(typed))", members)
    assert on_first_screen(page, "#verdict, #summary, #usual input, #more summary")
    plates = page.locator("figure").evaluate_all("all => all.map((figure) => figure.dataset.plate)")
    assert len(plates) == len(set(plates))
    assert page.locator("#results tr").count() and page.locator("#steps li").count()
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("kind", USUAL)
def test_each_usual_kind_is_among_those_families(kind):
    cases = [case for p in ROUTED.values() for route in p.routes for case in route.cases]
    assert any(case.name == kind and case.usual for case in cases)


def test_a_beam_is_typed_once_and_the_verdict_comes_first(beam, visit):
    page, theirs = visit(beam), nomograms.solve("beam", **BEAM)
    assert headline(page) == "OK"
    for name in ("fc", "fs", "Mr"):
        assert result(page, name) == pytest.approx(theirs.exact[name], rel=0.003)
    assert page.inner_text("label:has([name=As]) .echo").split() == ["=", "12.57", "cm²"]
    readings = [step for step in theirs.steps if step["plate"]]
    assert page.locator("figure").count() == len(theirs.plates) < len(readings)
    # Two steps start from the same line, through b and d.
    assert page.locator(".lines .edge").count() == sum(step["lines"] for step in readings) - 1
    assert page.locator("input:visible").count() == 6
    page.tap("#more summary")
    for name in page.locator(".name").all():
        box = name.bounding_box()
        assert box["height"] > 10 and 0 <= box["x"] < box["x"] + box["width"] <= 390
    type_in(page, M="80 kN·m")
    page.locator("figure").last.scroll_into_view_if_needed()
    assert headline(page) == "OVERSTRESSED" and page.locator("#verdict").bounding_box()["y"] == 0
    page.get_by_label("Enlarge").first.tap()
    assert page.locator(".sheet").first.bounding_box()["width"] > 700


def test_the_error_is_the_one_that_check_measures(beam, visit):
    problem, page = ROUTED["beam"], visit(beam)
    book = book_for(problem, "book", A4, {"n": 15})
    measured = {c.result: c.hand_p99 for c in route_checks.check_case(problem, USUAL["beam"], book)}
    shown = float(page.inner_text("tr[data-name=fc] .error").split()[1])
    assert -0.01 <= shown - measured["fc"] * result(page, "fc") <= 0.11


@pytest.mark.parametrize(
    ("share", "expected"),
    [
        (0.96, "OVERSTRESSED"),
        (0.999, "Too close to call"),
        (1.005, "Too close to call"),
        (1.04, "OK"),
    ],
)
def test_a_stress_within_its_error_of_the_allowable_is_no_pass(share, expected, beam, visit):
    page = visit(beam)
    type_in(page, fca=share * nomograms.solve("beam", **BEAM).exact["fc"])
    assert headline(page) == expected


@pytest.mark.ci
@pytest.mark.parametrize(
    "more", [{"ds": "5", "nc": "2n", "displace": "yes", "fsca": "700"}, {"dt": "52"}, {"nc": "2"}]
)
def test_the_page_takes_the_overall_depth_and_other_conventions(more, beam, visit):
    typed = {name: text for name, text in BEAM.items() if name != "d"}
    typed |= {"h": "55", "Asc": "6", "dc": "5", **more}
    (answer,) = visit(beam).evaluate(ANSWERS, [typed])
    if more.get("nc") == "2":
        assert answer["state"] == "refused" and "nc=2n" in answer["findings"][0][1]
        return
    solution = nomograms.solve("beam", **typed)
    for name in solution.read.keys() - {"Mr"}:
        assert answer["results"][name] == pytest.approx(solution.read[name], rel=1e-3)
    is_overstressed = any("OVERSTRESSED" in said for said in solution.remarks)
    assert answer["state"] == ("overstress" if is_overstressed else "ok")


@pytest.mark.ci
def test_a_design_at_its_allowable_is_neither_a_pass_nor_a_fault(quick, visit):
    page = visit(quick(ROUTED["eccentric-design"]))
    page.tap("#example")
    assert headline(page) == "Designed"
    assert "too small" not in page.inner_text("#findings")


@pytest.mark.ci
def test_no_depth_that_solve_refuses_passes(quick, visit):
    problem, given = ROUTED["beam-design"], {"b": "30", "M": "6.5", "fca": "50", "fsa": "1200"}
    balanced = nomograms.solve("beam-design", **given).exact["d"]
    members = [{**given, "d": str(balanced * share)} for share in (0.7, 0.79, 0.9, 1.1)]
    states = [answer["state"] for answer in visit(quick(problem)).evaluate(ANSWERS, members)]
    assert [solved(problem, typed) is None for typed in members] == [True, True, False, False]
    assert "ok" not in states[:2] and states[2:] == ["ok", "ok"]


@pytest.mark.ci
@pytest.mark.parametrize(
    ("typed", "expected", "remedy"),
    [
        ({"d": ""}, "Type the member", "Give d."),
        ({"Asc": "4"}, "No answer", "give dc too"),
        ({"M": "-5"}, "No answer", "turn the section over"),
        ({"M": "5kN"}, "No answer", "Use t·m"),
        ({"As": "1x8mm", "M": "0.1"}, "WILL NOT DO", "TOO LITTLE STEEL"),
        ({"b": "20", "As": "12x25mm", "M": "1"}, "WILL NOT DO", "CANNOT FIT"),
        ({"dc": "5"}, "Check the values", "dc has no effect without Asc"),
        ({"M": ""}, "Not a pass", "No load M was given"),
        ({"fca": "", "fsa": ""}, "Solved, not checked", "give fca and fsa"),
        ({"M": "5000"}, "OVERSTRESSED", "beyond any material"),
    ],
)
def test_what_is_no_pass_says_what_to_do(typed, expected, remedy, beam, visit):
    page = visit(beam)
    type_in(page, **typed)
    assert headline(page) == expected
    assert remedy in page.inner_text("#verdict") + page.inner_text("#findings")
    assert page.is_visible("#results") == (expected not in ("Type the member", "No answer"))


@pytest.mark.ci
def test_a_limit_that_cannot_be_traced_is_named_and_spoils_the_pass(quick, visit):
    problem = replace(
        ROUTED["shear-design"],
        name="untraceable",
        rules=[Rule(lambda b: np.asarray(b) > 1, "Too narrow.")],
        verdicts=[Verdict(lambda v, _: v["d"] > 99 if v["b"] > 1 else False, "Too deep.")],
    )
    page = visit(quick(problem))
    page.tap("#example")
    assert headline(page) == "Not fully checked"
    assert all(words in page.inner_text("#findings") for words in ("Too narrow", "Too deep"))


def test_reload_back_and_a_shared_address_keep_the_values(beam, visit):
    page = visit(beam)
    type_in(page, As="2T20+2T16", M="7")
    before, address = result(page, "fs"), page.evaluate("location.hash")
    page.reload()
    assert page.input_value("[name=As]") == "2T20+2T16" and result(page, "fs") == before
    page.go_back()
    page.wait_for_function("() => document.querySelector('[name=M]').value === '50kNm'")
    assert page.input_value("[name=As]") == "2T20+2T16" and result(page, "fs") < before
    page.tap("#clear")
    page.reload()
    assert page.input_value("[name=b]") == ""
    assert result(visit(beam, address), "fs") == before


def test_users_text_stays_text(beam, visit):
    page = visit(beam, "#b=<i>$x$</i>&<u>=1")
    said = page.inner_text("#findings")
    assert "b = <i>$x$</i> is not a number" in said and "<u>" in said
    assert not page.locator("#findings :is(i, u)").count()


@pytest.mark.ci
def test_the_command_needs_no_values_and_the_page_with_most_plates_is_about_1_mb(folder, visit):
    name = max(ROUTED, key=lambda n: len({p for r in ROUTED[n].routes for p in plates_of(r)}))
    assert main(["solve", name, "-o", str(folder / "largest.html")]) == 0
    assert (folder / "largest.html").stat().st_size < 1.1e6
    assert headline(visit(folder / "largest.html")) == "Type the member"
    assert main(["solve", name, "zz=1", "-o", str(folder / "none.html")]) != 0
    assert not (folder / "none.html").exists()


@pytest.mark.ci
def test_a_page_in_other_units_for_another_n(quick, visit):
    typed = {"b": "12", "d": "20", "As": "3#8", "M": "60", "fca": "1350", "fsa": "20ksi", "n": "9"}
    (answer,) = visit(quick(ROUTED["beam"], "us", n="9")).evaluate(ANSWERS, [typed])
    assert answer["results"]
    assert_agrees(answer, solved(ROUTED["beam"], typed, "us"), typed)


SPELLINGS = """\
30|12,5|1,200|1.200|1 200|1'200|1,200.5|1.200,5|1.2.3|.5|5.|1e3|1e999|-4|−4|(4)|4-|abc|３０
2n|1,5 n|1.5×m|n|2nn|yes
300mm|30 CM|0.3 m|12in|12"|1'-6"|1' 6 1/2"|1'-13"|17½|17 1/2|171/2|3/4|3/4in|120/95|1/0
1/3|30公分|30 cm2|65kNm|65 kN·m|6.5 t-m|48 kip-ft|48 k-ft|48 ft-k|20 kNm/m|5 ton|5kN|9 k
5 MPa|5 N/mm²|50 kg per cm2|20ksi|12 sq in|12.6cm²|1260 mm^2|500 mm2/m|2 t/m|300 plf|1.2%
1.2|0.012|45°|45deg|4 constructor|fixed|Simple|4x20mm|4×20|4T20|4φ20|4Φ20|4-20|2x22+3x25
2T20 & 2T16|2T20, 2T16|4#8|4#6|4#13|4-20M|4-21M|4x8|4 no. 8|4x3/4in|4-3/4|4D13|4d13|4x200
T20|#5|20 dia|4E20|(4) 20mm bars|2T20+T12@150|T12@150|T12@15|T12@55|T12-150|12@150|12@15
12mm@15cm c/c|#4@12|#4@12in|5T12@150|2x8mm@150|T12@10mm|T12@150/200|4@20|D22-4|T12/150"""


@pytest.mark.ci
@pytest.mark.parametrize("units", ["book", "si", "us"])
def test_typed_values_are_read_as_on_the_command_line(units, beam, visit):
    inputs = {}
    for problem in all_problems():
        for name in problem.inputs:
            described = live.describe_input(problem, name, units)
            key = json.dumps({**described, "name": name in ("av", "As"), "isRequired": None})
            inputs.setdefault(key, (problem, described))
    spellings = [*SPELLINGS.replace("\n", "|").split("|"), "9" * 81]
    ours = visit(beam).evaluate(
        """([inputs, texts, units]) => inputs.flatMap((input) => texts.map((text) => {
          const { value, doubts } = new Typing(model.grammar, units).read(input, text, 100, 100);
          return [value ?? null, doubts?.length ?? 0];
        }))""",
        [[described for _, described in inputs.values()], spellings, units],
    )
    for ((problem, described), text), got in zip(
        product(inputs.values(), spellings), ours, strict=True
    ):
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always")
            try:
                value = problem.parse(described["name"], text, units, base=100)
                expected = [pytest.approx(value, rel=1e-12), len(doubts)]
            except nomograms.InputError:
                expected = [None, 0]
        assert got == expected, (described["name"], text)


@pytest.mark.ci
def test_each_traced_operation_means_on_the_page_what_it_does_in_numpy(beam, visit):
    calls = {
        "where": lambda x, y: np.where(x > 1, x, y),
        "clip": lambda x, _: np.clip(x, 0, 1),
        "isclose": np.isclose,
        "isin": lambda x, _: np.isin(x, [2, 3]),
        "interp": lambda x, _: np.interp(x, [0, 1, 3], [5, 7, 6]),
        "digitize": lambda x, _: np.digitize(x, [0, 2, np.inf]),
    }

    def call(name, x, y):
        if name in calls:
            return calls[name](x, y)
        if name.startswith(("invert", "logical", "bitwise")):
            x, y = x > 1, y > 1
        return getattr(np, name)(*(x, y)[: getattr(np, name).nin])

    names = [function.__name__ for function in FROM_NUMPY.values()]
    names += ["invert", "bitwise_and", "bitwise_or"]
    traced = traced_variables("xy")
    cases = list(product(names, [-1.5, 0.5, 2.0, np.nan], [2.0, np.nan]))
    trees = [[page_tree(call(n, **traced)), {"x": x, "y": y}] for n, x, y in cases]
    ours = visit(beam).evaluate("all => all.map((call) => +evaluate(...call))", trees)
    with np.errstate(all="ignore"):
        for (name, x, y), got in zip(cases, ours, strict=True):
            expected = float(call(name, np.float64(x), np.float64(y)))
            assert got == pytest.approx(expected, nan_ok=True), (name, x, y)


@pytest.mark.ci
def test_a_member_beyond_the_plates_assumptions_gets_no_numbers(quick, visit):
    given = {"r": "40", "rs": "34", "N": "50", "M": "16", "fca": "50", "fsa": "1200"}
    page = visit(quick(ROUTED["circular-design"]))
    usual, pulled = page.evaluate(ANSWERS, [given, given | {"N": "-50"}])
    assert usual["results"] and (pulled["state"], pulled["results"]) == ("off", {})
    type_in(page, **given | {"N": "-50"})
    assert "nomograms solve circular-design n=15 r=40 rs=34 N=-50" in page.inner_text("#findings")


@pytest.mark.ci
@pytest.mark.parametrize(
    ("name", "address", "expected", "words"),
    [
        ("beam", "b=300&h=550&ds=5&As=4T20&M=80&fca=7&fsa=140", "Check the values", "ds = 5"),
        ("beam", "b=300&d=500&As=4T20&M=250&fca=7&fsa=140", "OVERSTRESSED", "is 3.3 times"),
        ("beam", "b=300&d=500&As=4T20&Asc=0&M=60&fca=7&fsa=140", "OK", "78"),
        ("beam-design", "b=400&M=100.9&fca=5&fsa=190&d=640&dc=50", "Designed", "6 × 14 mm"),
        (
            "eccentric-design",
            "b=350&h=350&dc=50&N=507&M=72.3&fca=5&fsa=140",
            "WILL NOT DO",
            "section is too small",
        ),
    ],
)
def test_the_first_screen_has_the_answer(name, address, expected, words, quick, visit):
    page = visit(quick(ROUTED[name], "si"), f"#{address}")
    assert headline(page) == expected and words in page.inner_text("#verdict")
    assert on_first_screen(page, "#verdict, #summary, #usual input")
    for pair in address.split("&"):
        assert page.is_visible(f"input[name={pair.partition('=')[0]}]")


def exactly(problem, typed):
    """What `solve` finds, without the time that its plates take; None for a refusal."""
    with warnings.catch_warnings(action="ignore"), suppress(nomograms.InputError):
        return solve(replace(problem, routes=()), problem.parse_all(typed, "book"))


def fails(theirs, margin=0.0):
    """With its stresses lowered by this share."""
    if theirs is None:
        return True
    values = theirs.given | exact_results(theirs.problem, theirs.given)
    values |= {name: values[name] * (1 - margin) for name in STRESSES if name in values}
    return any(f.where and f.fails for f in verdicts(theirs.problem, values, "book"))


def near_its_limit(problem, case, random):
    """A member, for any n. A check gets allowables, and loads that about reach them."""
    member = {**case.member(random)}
    if "n" in problem.defaults and "nc" not in member:
        member["n"] = random.choice([8, 10, 13.33, 15, 18])
    if "fca" not in problem.optional or "M" not in member:
        return member
    stresses = exact_results(problem, problem.defaults | member)
    times = random.uniform(0.8, 1.2) / max(stresses["fc"] / 60, abs(stresses["fs"]) / 1400)
    return loaded(member, times) | {"fca": 60, "fsa": 1400}


def loaded(member, times):
    return {name: value * (times if name in LOADS else 1) for name, value in member.items()}


@pytest.mark.ci
@pytest.mark.parametrize(
    "name", [name for name, p in ROUTED.items() if p.verdicts and {*p.inputs} & {*LOADS}]
)
def test_no_warning_passes_and_no_heavier_load_gets_a_milder_verdict(name, quick, visit):
    problem, random, page = ROUTED[name], Random(name), visit(quick(ROUTED[name]))
    cases = [case for route in problem.routes for case in route.cases]
    for case in random.choices(cases, k=4):
        member = near_its_limit(problem, case, random)
        ladder = [as_typed(problem, loaded(member, t)) for t in (0.25, 1, 1.5, 2.5, 4, 10)]
        was_red = False
        for typed, answer in zip(ladder, page.evaluate(ANSWERS, ladder), strict=True):
            theirs, is_red = exactly(problem, typed), answer["state"] in RED
            if answer["state"] == "ok":
                assert theirs and not theirs.verdicts and not theirs.doubts, typed
            assert fails(theirs) or not is_red, typed
            # A column that is sized for a light load may be too slender, or too thin for its bars.
            assert is_red or not (was_red and fails(theirs)), typed
            if theirs and theirs.overstressed and fails(theirs, margin=0.05):
                assert is_red, typed
            was_red = is_red and (was_red or not problem.effect or "p" not in typed)


@pytest.mark.ci
def test_a_check_that_is_off_the_plates_is_worked_for_other_loads_or_more_steel(quick, visit):
    tube = {"r": "22.74", "ri": "18.99", "rs": "20.87", "As": "2.423", "M": "0.5248", "n": "8"}
    tube |= {"fca": "60", "fsa": "1400"}
    page, theirs = visit(quick(ROUTED["circular"])), exactly(ROUTED["circular"], tube)
    type_in(page, **tube)
    assert headline(page) == "OVERSTRESSED" and "in proportion" in page.inner_text("#notes")
    assert result(page, "fs") == pytest.approx(theirs.exact["fs"], rel=0.02)
    type_in(page, r=38.72, ri=18.11, rs=28.42, As=8.679, M=26, n=6)
    assert headline(page) == "OVERSTRESSED" and "times the steel" in page.inner_text("#verdict")
    assert not page.is_visible("#results")


@pytest.mark.ci
def test_every_plate_that_fixes_n_serves_for_another_by_the_rule():
    names = {name for p in ROUTED.values() for route in p.routes for name in plates_of(route)}
    charts = [prepare(find(name)) for name in sorted(names) if "n" in find(name).fixed]
    assert len(charts) > 30
    for chart in charts:
        figure = figure_of(chart.name, "book", A4, {})
        working = figure.work(figure.examples[0])
        ratio = 14 / chart.fixed["n"]
        member = {
            name: value / ratio ** POWERS_OF_N.get(name, 0)
            for name, value in (working.given | working.exact).items()
        }
        other = Domain(replace(chart, fixed={**chart.fixed, "n": 14}))
        given, read = ({name: member[name] for name in names} for names in working[:2])
        assert solve_exactly(other, given, read) == pytest.approx(read, rel=1e-6), chart.name


@pytest.mark.ci
def test_another_n_is_read_on_the_same_plates_and_the_steps_say_so(beam, visit):
    page, theirs = visit(beam), exactly(ROUTED["beam"], BEAM | {"n": "9"})
    assert not page.inner_text("#notes")
    type_in(page, n=9)
    assert "drawn for n = 15" in page.inner_text("#notes") and page.locator("figure").count() == 2
    for name in ("fc", "fs"):
        assert result(page, name) == pytest.approx(theirs.exact[name], rel=0.004)


@pytest.mark.ci
@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("beam", "b=30 d=50 As=4T20 M=120kNm/m fca=70 fsa=1400"),
        ("beam", "b=30 d=50 As=T12@150 M=1 fca=70 fsa=1400"),
        ("beam", "b=30 d=50 As=4T20 M=6 fca=250 fsa=4150"),
        ("beam", "b=30 d=50 h=55 As=4T20 M=6 fca=70 fsa=1400"),
        ("beam", "b=30 h=55 dc=0.5 As=4T20 M=6 fca=70 fsa=1400"),
        ("beam", "b=30 d=50 ds=5 As=4T20 M=6 fca=70"),
        ("beam-design", "b=300mm M=6.5 fca=7MPa fsa=140MPa"),
        ("circular", "r=60 rs=23 As=8T20 N=50 M=15 fca=70 fsa=1400"),
        ("gbj-beam", "b=25 d=50 M=2 fcm=50 fy=II"),
    ],
)
def test_the_page_has_each_doubt_of_solve_in_its_words(name, typed, quick, visit):
    typed = dict(word.split("=") for word in typed.split())
    (answer,) = visit(quick(ROUTED[name])).evaluate(ANSWERS, [typed])
    doubts = solved(ROUTED[name], typed)._solved.doubts
    ours = {text for state, text in answer["findings"] if state == "doubt"}
    # The page quotes a value only as it shows the sentence.
    assert doubts and ours == {re.sub(r"^([\w −]+) = .+? (is )", r"\1 \2", d) for d in doubts}


@pytest.mark.ci
@pytest.mark.parametrize("units", ["si", "us"])
def test_the_same_steel_gets_the_bars_that_solve_advises(units, beam, visit):
    random, orders = Random(units), []
    for _ in range(60):
        area, size = 0.5 * 200 ** random.random(), random.uniform(12, 90)
        orders += [
            Row("As", area, size, top=random.random() < 0.5),
            Row("As", area / 2, 100.0, thickness=size / 2),
            Slab("As", area / 2, size / 2),
            Ring("As", area, 4 * size, random.choice([4, 6, 8])),
            Stirrups("av", area / 100, size / 2, 1.0),
        ]
    names = visit(beam).evaluate(
        """([stock, orders]) => {
          solver.stock = new Stock(stock);
          return orders.map((order) => solver.stock.optionsFor(...order).map(barsName));
        }""",
        [
            json.loads(json.dumps(stock(units))),
            [[type(order).__name__.lower(), order._asdict()] for order in orders],
        ],
    )
    for order, ours in zip(orders, names, strict=True):
        advice = order.advice(units).partition(": ")[2].partition(";")[0]
        theirs = re.sub(r" \(.*?\)", "", advice).removesuffix(".").split(", or ")
        if not order.advice(units).startswith(("Bars", "Upright")):
            theirs = []
        assert [name.replace("\u00a0", " ").partition(",")[0] for name in ours] == theirs, order


@pytest.mark.ci
def test_bars_cover_steel_that_is_read_a_little_short(quick, visit):
    problem, typed = ROUTED["eccentric-design"], {"Asc_As": "0.25", "n": "18", "dc": "5.169"}
    typed |= {"b": "53.14", "h": "29.74", "N": "85.92", "M": "3.56", "fca": "86.18", "fsa": "1277"}
    first_order = "typed => solver.solve(typed).orders[0]"
    order, needed = visit(quick(problem)).evaluate(first_order, typed), exactly(problem, typed)
    assert order["amount"] < 0.99 * needed.exact["As"]
    assert min(bars["area"] for bars in order["options"]) >= needed.exact["As"]


@pytest.mark.ci
def test_a_block_that_top_bars_hold_at_its_limit_is_no_close_call(quick, visit):
    typed = {"b": "30", "d": "40", "dc": "3.5", "M": "29", "fcm": "C25", "fy": "II"}
    (answer,) = visit(quick(ROUTED["gbj-beam"])).evaluate(ANSWERS, [typed])
    assert answer["state"] == "ok" and answer["results"]["Asc"] > 0


@pytest.mark.ci
def test_bars_without_top_bars_come_first_where_they_are_lighter(quick, visit):
    typed = {"b": "1000", "h": "140", "dc": "30", "M": "12.5", "fca": "7", "fsa": "230"}
    page = visit(quick(ROUTED["beam-design"], "si"))
    (answer,) = page.evaluate(ANSWERS, [typed | {"n": "13.33"}])
    (_, alone), _, (top, _) = answer["orders"]
    assert alone == pytest.approx(6.8, rel=0.02) and top == "Asc"


@pytest.mark.ci
def test_a_page_in_chinese_has_its_answer_and_its_steps_in_chinese(folder, visit):
    try:
        nomograms.solve("beam", **BEAM).save(folder / "zh.html", lang="zh")
    except nomograms.InputError as error:  # there is no font
        pytest.skip(str(error))
    page = visit(folder / "zh.html")
    assert headline(page) == "合格"
    for part in ("#verdict", "#usual", "#findings", "#answer", "#steps h3 >> nth=0"):
        assert not re.search("[a-z]{4}", page.inner_text(part))
