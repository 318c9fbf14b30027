"""Every procedure is sound, short, true to what `solve` reports, and within its error."""

import math
from functools import cache

import pytest

import nomograms
from nomograms._concrete.catalogue import all_plates, all_problems, find, find_problem
from nomograms._concrete.examples import example_of
from nomograms._concrete.procedures import EVERYDAY, procedures
from nomograms._concrete.shared.usual import USUAL
from nomograms._concrete.solving.route_checks import check_case, members_of
from nomograms._concrete.solving.solving import book_for, solve
from nomograms._engine.layout.paper import A4
from nomograms._input.unit_words import measure_of
from nomograms._routes.arithmetic import evaluate, names_in, parse
from nomograms._routes.following import follow
from nomograms._routes.outline import outline, parts_of, plates_of
from nomograms._routes.route import Hold, Only, Read, Trial, Work, finds, uses, walk
from nomograms._routes.wording import MARK, Wording
from nomograms._sheet.typeset import line

ROUTES = [pytest.param(find_problem(p.problem), p.route, id=p.route.name) for p in procedures()]
CASES = [
    pytest.param(problem, case, id=f"{problem.name}/{case.name}")
    for problem in all_problems()
    for route in problem.routes
    for case in route.cases
]
USUAL_CASES = [param for param in CASES if param.values[1].usual]
SYSTEMS = pytest.mark.parametrize(
    "units", ["book", *(pytest.param(units, marks=pytest.mark.ci) for units in ("si", "us"))]
)


@cache
def book_of(name, units, n=None):
    return book_for(find_problem(name), units, A4, {"n": n} if n else {})


def formulas_of(route):
    """Those of its parts, of its readings and of its definitions."""
    parts = list(parts_of(route))
    texts = [text for part in parts if isinstance(part, Read) for text in part.formulas]
    return [*(part for part in parts if isinstance(part, Work)), *map(Work, [*texts, *route.where])]


def test_the_everyday_procedures_are_all_there_and_names_are_unique():
    names = [route.name for route in {r for p in all_problems() for r in p.routes}]
    assert len(names) == len(set(names)) == len(procedures()) and set(EVERYDAY) <= set(names)
    assert all(problem.routes for problem in all_problems())
    assert set(USUAL) <= {param.values[1].name for param in USUAL_CASES}
    assert all(p.route.cases[0].usual for p in procedures() if p.is_everyday)


@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_it_is_short(problem, route):
    is_everyday = route.name in EVERYDAY
    assert len(route.steps) <= (10 if is_everyday else 15)
    assert not is_everyday or 1 <= len(plates_of(route, main_way=True)) <= 4


@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_a_step_needs_only_what_is_listed_or_found_and_never_a_paragraph_below(problem, route):
    defined = {Work(text).target for text in route.where}
    listed = {name for names in route.needs for name in names.split()}
    known = {"n", *listed, *defined, *(Work(text).target for text in route.unless_given)}
    assert listed <= {*problem.inputs}
    for section in outline(route):
        parts = list(walk(section.parts))
        for part in parts:
            inner = walk(part.formulas) if isinstance(part, Read) else ()
            needed = {*uses(part), *names_in(parse(part.only_if or "1"))}
            for formula in inner:
                needed |= set(uses(formula)) - {n for f in walk(part.formulas) for n in finds(f)}
            assert needed <= (known if section.number else known | {*problem.inputs}), part
            assert not section.heading or not defined & set(finds(part))
            if section.number or not section.is_aside or section.heading:
                known |= set(finds(part))


@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_a_paragraph_prints_all_that_it_works(problem, route):
    for paragraph in route.paragraphs:
        marks = MARK.findall(paragraph.words)
        printed = {name for kind, name in marks if kind in ("formula", "value", "moves")}
        for part in walk([*paragraph.before, *paragraph.instead, *paragraph.after]):
            if isinstance(part, Work | Read):
                assert set(finds(part)) & printed, (paragraph.heading, part)
            if isinstance(part, Read) and part.formulas:
                assert {("formula", Work(text).target) for text in part.formulas} <= set(marks)


@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_its_formulas_hold_in_any_consistent_units(problem, route):
    def rescaled(name):
        """As from kg and cm to a force of 3 and a length of 7."""
        text = book_of(problem.name, "book").variable(route, name).unit.text
        if text.startswith("per "):  # a price
            per = measure_of(text.removeprefix("per "))
            return 3.0**-per.force * 7.0**-per.length
        measure = measure_of(text) if text not in ("", "%", "°") else None
        return 3.0**measure.force * 7.0**measure.length if measure else 1.0

    for work in formulas_of(route):
        if not work.is_rule:
            for trial in (0.11, 0.37, 1.3, 4.1):
                values = {name: trial / (1 + place) ** 2 for place, name in enumerate(uses(work))}
                others = {name: value * rescaled(name) for name, value in values.items()}
                expected = float(evaluate(work.expression, values)) * rescaled(work.target)
                found = float(evaluate(work.expression, others))
                assert found == pytest.approx(expected, nan_ok=True), work.text


@pytest.mark.ci
@SYSTEMS
@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_it_prints_in_the_units_of_its_plates_and_reads_as_one_list(problem, route, units):
    book = book_of(problem.name, units)
    wording = Wording(route, book)
    texts = [route.purpose, wording.definitions(), *route.needs.values()]
    texts += [text for step in wording.steps() for text in (*step.formulas, *step.how)]
    texts += map(wording.paragraph, route.paragraphs)
    names = {
        "procedure": {p.route.name for p in procedures()},
        "plate": {plate.name for plate in all_plates()},
    }
    for text in filter(None, texts):
        assert line(text, 10).runs
        assert not any(w in text.lower() for w in ("go to", "go back", "is given", "nomograms "))
        for kind, name in MARK.findall(text):
            assert kind not in names or name in names[kind], text
    for part in parts_of(route):
        if isinstance(part, Read):
            pairs = [*((ours, theirs) for theirs, ours in part.sources.items())]
            for plate in part.plates.split():
                assert set(find(plate).fixed) <= {"n", *part.sources}, plate
                for ours, theirs in (*pairs, *part.targets.items()):
                    unit = book.chart(plate).variables[theirs].unit
                    assert wording.variable(ours).unit == unit, (plate, ours)


@SYSTEMS
@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_the_example_takes_this_route_on_its_plates_and_is_sound(problem, route, units):
    solved = solve(problem, example_of(problem, route, units), units)
    passage = solved.passage
    assert passage.route is route and not solved.doubts and not solved.overstressed
    assert solved.read == pytest.approx(solved.exact, rel=0.02)
    for part in parts_of(route, main_way=True):
        if isinstance(part, Hold | Only) and not part.only_if:
            assert evaluate(parse(part.condition), passage.values), part.condition
        if isinstance(part, Read) and not part.only_if:
            assert part.plate in passage.plates
        assert not isinstance(part, Trial) or len(passage.log) < 120


@pytest.mark.parametrize(("problem", "route"), ROUTES)
def test_a_reader_can_repeat_each_step_of_the_json(problem, route):
    typed = dict(word.split("=") for word in route.example.split())
    passage = nomograms.solve(problem.name, **typed)._solved.passage
    finding = [done for done in passage.log if done.found and type(done.part).__name__ != "Use"]
    for done, step in zip(finding, passage.steps(), strict=True):
        if step["plate"]:
            again = nomograms.plate(step["plate"], **step["fixed"]).read(**step["given"]).read
            assert {name: again[name] for name in step["found"]} == pytest.approx(step["found"])
        elif "formula" not in step:
            assert step["rule"]
        else:
            given = {name: float(done.given[name][0]) for name in step["given"]}
            functions = {"sqrt": math.sqrt, "pi": math.pi, "min": min, "max": max}
            value = eval(step["formula"], {"__builtins__": {}}, functions | given)
            assert [value] == pytest.approx([v[0] for v in done.found.values()], rel=0.003)


@pytest.mark.ci
@pytest.mark.parametrize(("problem", "case"), CASES)
def test_a_steady_ruler_is_right_and_finds_every_result(problem, case):
    book = book_of(problem.name, "book")
    for check in check_case(problem, case, book, slip_mm=0):
        assert check.covered > 0.5
        assert check.ordered or check.hand_rms < 0.01, check
    given = members_of(problem, case, 200)
    found = follow(problem.routes, book, given)
    for name, exact in problem.exact(given).items():
        applies = found.covered & (exact == exact)
        assert not applies.any() or (found.values[name] == found.values[name])[applies].all(), name


@pytest.mark.parametrize(
    ("units", "n"),
    [
        ("book", 15),
        *(
            pytest.param(*edition, marks=pytest.mark.ci)
            for edition in (("si", 15), ("us", 15), ("si", 8), ("book", 10), ("si", 18))
        ),
    ],
)
@pytest.mark.parametrize(("problem", "case"), USUAL_CASES)
def test_usual_members_are_within_two_per_cent(problem, case, units, n):
    common = {"n": n} if "n" in problem.inputs else {}
    for check in check_case(problem, case, book_of(problem.name, units, n), **common):
        assert check.passed, check


def test_a_strong_concrete_needs_no_top_bars_though_they_would_govern():
    solution = nomograms.solve("beam-design", b=30, d=50, dc=3, M=21.3, fca=120, fsa=1200)
    assert solution.read["As"] == pytest.approx(44.3, rel=0.015)
