"""A whole problem as a live page, in a real browser at the size of a phone."""

import json
import re
import warnings
from dataclasses import replace
from itertools import product
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest

import nomograms
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving import live, route_checks
from nomograms._concrete.solving.live import families
from nomograms._concrete.solving.problem import Rule, Verdict
from nomograms._concrete.solving.solving import book_for, exact_results
from nomograms._concrete.solving.verdicts import verdicts
from nomograms._engine.layout.paper import A4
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
ANSWERS = """all => all.map((typed) => {
  const { state, findings, results, journey } = solver.solve(typed);
  return {
    state,
    results: Object.fromEntries(Object.entries(results).filter(([, v]) => Number.isFinite(v))),
    findings: findings.map((own) => [own.state, own.text ?? ""]),
    plates: [...new Set(journey?.log.filter((done) => done.way).map((done) => done.way.plate))],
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
        page.fill(f"input[name={name}]", str(value))
        page.locator(f"input[name={name}]").blur()


def headline(page):
    return page.locator("#verdict strong").evaluate("own => own.firstChild.textContent")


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
        if state in ("overstress", "verdict"):
            assert words_of(text) in faults
        if state == "verdict":
            alike = [figures_of(said) for said in sentences if words_of(said) == words_of(text)]
            assert pytest.approx(figures_of(text), rel=0.01) in alike, text


def assert_agrees(answer, solution, typed):
    typed = str(typed)
    if solution is None:
        assert answer["state"] not in ("ok", "doubt", "verdict", "designed"), typed
        return
    theirs = solution._solved
    if theirs.read is None:
        assert answer["state"] == "off", typed
        return
    assert answer["plates"] == solution.plates, typed
    # A last figure that rounds the other way, in a step by figures, may be 1 %.
    ours = {name: answer["results"].get(name) for name in theirs.read}
    assert ours == pytest.approx(theirs.read, rel=0.01), typed
    assert_same_verdicts(answer["findings"], theirs)
    assert not (theirs.doubts and answer["state"] == "ok"), typed


def members_of(case, random):
    """With one so lightly, and one so heavily loaded that the problem's limits come into play."""
    for times in (1, 0.25, 2.5, *[1, 1] * case.usual):
        member = case.member(random)
        yield {n: value * (times if n in ("M", "N", "V") else 1) for n, value in member.items()}


@pytest.mark.parametrize("name", ROUTED)
def test_the_page_agrees_with_solve_on_every_family(name, quick, visit):
    problem, random = ROUTED[name], Random(name)
    cases = [case for route in problem.routes for case in route.cases]
    members = [as_typed(problem, own) for case in cases for own in members_of(case, random)]
    examples = [problem.example, *(route.example for route in problem.routes)]
    members += [dict(word.split("=") for word in own.split()) for own in examples]
    # A page is for one n.
    members = [{key: text for key, text in own.items() if key != "n"} for own in members]
    page = visit(quick(problem))
    answers = page.evaluate(ANSWERS, members)
    for typed, answer in zip(members, answers, strict=True):
        assert_agrees(answer, solved(problem, typed), typed)
    page.evaluate("all => [...all, model.example].forEach((typed) => fill(typed))", members)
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
    assert page.locator("figure").count() == len(readings)
    assert page.locator(".lines .edge").count() == sum(step["lines"] for step in readings)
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


def test_a_design_at_its_allowable_is_neither_a_pass_nor_a_fault(quick, visit):
    page = visit(quick(ROUTED["eccentric-design"]))
    page.tap("#example")
    assert headline(page) == "Designed to the limit"
    assert "too small" not in page.inner_text("#findings")


def test_no_depth_that_solve_refuses_passes(quick, visit):
    problem, given = ROUTED["beam-design"], {"b": "30", "M": "6.5", "fca": "50", "fsa": "1200"}
    balanced = nomograms.solve("beam-design", **given).exact["d"]
    members = [{**given, "d": str(balanced * share)} for share in (0.7, 0.79, 0.9, 1.1)]
    states = [own["state"] for own in visit(quick(problem)).evaluate(ANSWERS, members)]
    assert [solved(problem, typed) is None for typed in members] == [True, True, False, False]
    assert "ok" not in states[:2] and states[2:] == ["ok", "ok"]


@pytest.mark.parametrize(
    ("typed", "expected", "remedy"),
    [
        ({"d": ""}, "Type the member", "Give d."),
        ({"Asc": "4"}, "No answer", "give dc too"),
        ({"M": "-5"}, "No answer", "turn the section over"),
        ({"M": "5kN"}, "No answer", "Use t·m"),
        ({"n": "10"}, "No answer", "nomograms solve beam n=10 -o"),
        ({"dc": "5"}, "Check the values", "dc has no effect without Asc"),
        ({"M": ""}, "Not a pass", "No load M was given"),
        ({"fca": "", "fsa": ""}, "Solved, not checked", "give fca and fsa"),
        (
            {"M": "5000"},
            "Beyond the plates",
            "nomograms solve beam n=15 b=30 d=50 As=4x20mm M=5000",
        ),
    ],
)
def test_what_is_no_pass_says_what_to_do(typed, expected, remedy, beam, visit):
    page = visit(beam)
    type_in(page, **typed)
    assert headline(page) == expected
    assert remedy in page.inner_text("#verdict") + page.inner_text("#findings")
    assert page.is_visible("#results") == (
        expected not in ("Type the member", "No answer", "Beyond the plates")
    )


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


def test_the_command_needs_no_values_and_the_page_with_most_plates_is_under_2_mb(folder, visit):
    name = max(ROUTED, key=lambda n: len({p for r in ROUTED[n].routes for p in plates_of(r)}))
    assert main(["solve", name, "-o", str(folder / "largest.html")]) == 0
    assert (folder / "largest.html").stat().st_size < 2e6
    assert headline(visit(folder / "largest.html")) == "Type the member"
    assert main(["solve", name, "zz=1", "-o", str(folder / "none.html")]) != 0
    assert not (folder / "none.html").exists()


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


@pytest.mark.parametrize("units", ["book", "si", "us"])
def test_typed_values_are_read_as_on_the_command_line(units, beam, visit):
    inputs = {}
    for problem in all_problems():
        for name in problem.inputs:
            own = live.describe_input(problem, name, units)
            key = json.dumps({**own, "name": name in ("av", "As"), "isRequired": None})
            inputs.setdefault(key, (problem, own))
    spellings = [*SPELLINGS.replace("\n", "|").split("|"), "9" * 81]
    ours = visit(beam).evaluate(
        """([inputs, texts, units]) => inputs.flatMap((input) => texts.map((text) => {
          const { value, doubts } = new Typing(model.grammar, units).read(input, text, 100, 100);
          return [value ?? null, doubts?.length ?? 0];
        }))""",
        [[own for _, own in inputs.values()], spellings, units],
    )
    for ((problem, own), text), got in zip(product(inputs.values(), spellings), ours, strict=True):
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always")
            try:
                value = problem.parse(own["name"], text, units, base=100)
                expected = [pytest.approx(value, rel=1e-12), len(doubts)]
            except nomograms.InputError:
                expected = [None, 0]
        assert got == expected, (own["name"], text)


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
    ours = visit(beam).evaluate("all => all.map((own) => +evaluate(...own))", trees)
    with np.errstate(all="ignore"):
        for (name, x, y), got in zip(cases, ours, strict=True):
            expected = float(call(name, np.float64(x), np.float64(y)))
            assert got == pytest.approx(expected, nan_ok=True), (name, x, y)


def test_a_member_beyond_the_plates_assumptions_gets_no_numbers(quick, visit):
    given = {"r": "40", "rs": "34", "N": "50", "M": "16", "fca": "50", "fsa": "1200"}
    changes = [{}, {"N": "-50"}, {"nc": "2n"}, {"displace": "yes"}, {"fsca": "900"}]
    page = visit(quick(ROUTED["circular-design"]))
    usual, *others = page.evaluate(ANSWERS, [given | change for change in changes])
    assert usual["results"]
    assert [(own["state"], own["results"]) for own in others] == [("refused", {})] * 4
