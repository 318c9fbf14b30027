"""No input is passed over in silence, and no value ends in a traceback."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest

from nomograms import InputError
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.solving import solving

EVERY_PROBLEM = pytest.mark.parametrize("problem", list(all_problems()), ids=lambda p: p.name)
BEAM = "solve beam b=30 d=50 As=12.6 M=6.5"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda command: (main(command.split()), *capsys.readouterr())


def example(problem):
    typed = dict(word.split("=") for word in problem.example.split())
    return {name: problem.parse(name, text, "book") for name, text in typed.items()}


def exactly(problem, given):
    return solving.solve(replace(problem, routes=()), given).exact


def solved_rows():
    with open("out.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        (f"{BEAM} dc=5", "dc has no effect without Asc"),
        (f"{BEAM} fca=50", "the steel is not checked. Give fsa"),
        (f"{BEAM} fsa=1200", "the concrete is not checked. Give fca"),
        (f"{BEAM} n=150", "n = 150 is far outside practice"),
        ("solve beam b=30 d=50 As=1257 M=6.5", "As is over 10 % of the section"),
        ("solve beam-design b=30 M=6.5 fca=50 fsa=1200 dc=5", "dc has no effect without d"),
        ("solve shear b=30 d=50 V=9 alpha=45", "alpha has no effect without Av"),
        ("solve column b=35 h=45 As=18.8 fca=45 c0=1.2", "c0 has no effect without L"),
        ("solve ultimate-column b=35 h=45 As=19 l0=6.3 grade=140", "l0 = 6.3 cm is far outside"),
        ("solve moment w=1500 l=6", "w = 1500 t/m is far outside"),
        ("bars As=12 b=300", "b = 300 cm is far outside"),
        ("compare b=25 d=500 Mg=4 Mq=2.5", "d = 500 cm is far outside"),
    ],
)
def test_a_doubtful_input_is_solved_with_a_warning(run, command, warning):
    status, out, err = run(command)
    assert (status, out.startswith("Given")) == (0, True)
    assert warning in err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve beam b=30 d=1e200 As=12 M=5", "d is too large"),
        ("solve ridge-design b=30 t=15 M=6.5 fca=1e-30 fsa=1200", "fca is too small"),
        ("solve beam-design b=30 d=50 dc=5 M=1400 fca=50 fsa=1200", "more steel than the section"),
        ("solve gbj-beam b=20 d=36 dc=4 M=900 fcm=C20 fy=I", "more steel than the section"),
        ("solve gbj-capacity b=60 bw=25 t=8 d=50 As=9 Asc=3 dc=4 fcm=C20 fy=I", "Asc or t, not"),
        ("bars As=1e300 b=25", "As is too large"),
        ("bars Asw=5 h=9 --top", "--top is for"),
        ("compare b=25 d=1e200 Mg=4 Mq=2", "d is too large"),
        (f"{BEAM} --encoding gbk", "Give --batch"),
        ("draw beam-neutral-axis n=15 p=1% --blank -o x.json", "--blank draws no line"),
        ("solve ultimate-column b=35 h=45 As=19 l0=6m grade=140 --units si", "set --units"),
        ("table 5 6", "Name one table"),
        ("list baem", "Did you mean 'beam'"),
    ],
)
def test_what_cannot_be_meant_is_refused(run, command, message):
    status, out, err = run(command)
    assert (status, out) == (2, "")
    assert message in err


@EVERY_PROBLEM
def test_an_example_raises_no_doubt(problem, recwarn):
    assert exactly(problem, example(problem))
    assert not recwarn


@EVERY_PROBLEM
@pytest.mark.filterwarnings("ignore::UserWarning", "error::RuntimeWarning")
def test_extreme_values_are_answered_or_refused(problem):
    given = example(problem)
    for name in given:
        # An axial load below zero is a tension, and some signs make no difference.
        may_be_negative = name in problem.signed or problem.completed({**given, name: -1})[name] > 0
        for factor in (*(() if may_be_negative else (-1,)), 1e-300, 1e300):
            with pytest.raises(InputError, match=f"^{name} "):
                exactly(problem, {**given, name: given[name] * factor})
        for factor in (1e-6, 1e6):
            try:
                found = exactly(problem, {**given, name: given[name] * factor})
            except InputError:
                continue
            assert all(value >= 0 for key, value in found.items() if key not in ("fs", "fsc"))


@EVERY_PROBLEM
@pytest.mark.parametrize("units", ["si", "us"])
def test_a_schedule_in_any_units_equals_the_single_answer(run, problem, units):
    def size(name):
        return problem.symbol(name).kind.unit(units).for_programs.size

    given = example(problem)
    row = ",".join(repr(value / size(name)) for name, value in given.items())
    Path("in.csv").write_text(f"{','.join(given)}\n{row}\n")
    assert run(f"solve {problem.name} --batch in.csv -o out.csv --units {units}")[0] == 0
    (solved,) = solved_rows()
    cells = {heading.removeprefix("result ").split()[0]: solved[heading] for heading in solved}
    for name, value in exactly(problem, given).items():
        assert float(cells[name]) * size(name) == pytest.approx(value, rel=1e-5)


def test_a_row_with_inputs_that_exclude_each_other_fails_alone(run):
    Path("in.csv").write_text("r,rs,p,rs_r\n40,34,,\n40,34,,0.8\n,,2%,0.8\n")
    status, _, _ = run("solve circular-design --batch in.csv M=9 fca=50 fsa=1200 -o out.csv")
    first, second, third = (row["status"] for row in solved_rows())
    assert (status, first, third) == (2, "ok", "ok")
    assert "r or rs_r, not both" in second


def test_a_schedule_warns_of_an_idle_column_but_not_of_an_idle_cell(run):
    command = "solve beam --batch in.csv b=30 d=50 As=12 M=5 -o out.csv"
    Path("in.csv").write_text("M,dc,Asc\n5,5,\n5,5,4\n")
    assert run(command)[::2] == (0, "")
    Path("in.csv").write_text("M,dc\n5,5\n")
    assert "dc has no effect" in run(command)[2]


@pytest.mark.parametrize(
    ("allowables", "passes"),
    [("fca=60 fsa=1400", True), ("fca=45 fsa=1400", False), ("fca=60", False)],
)
def test_a_beam_passes_only_when_both_materials_do(run, allowables, passes):
    assert ("within the allowables" in run(f"{BEAM} {allowables}")[1]) == passes


def test_compare_takes_the_grades_of_the_code(run):
    beam = "compare b=25 d=50 Mg=4 Mq=2"
    assert run(f"{beam} fcm=c20 fyd=II") == run(f"{beam} fcm=11MPa fyd=310MPa")


def test_names_may_be_full_width_and_units_may_stand_apart(run):
    assert run("bars Ａｓ＝９.８ b=250 mm")[1] == run("bars As=9.8 b=25")[1]
    assert run("table ｆｙ＝３０００ kg/cm2 5")[1] == run("table 5 fy=3000")[1] != ""


@EVERY_PROBLEM
def test_list_explains_every_input_of_a_problem(run, problem):
    explained = {line.split()[0] for line in run(f"list {problem.name}")[1].split("\n") if line}
    assert set(problem.inputs) <= explained


def test_list_gives_a_plates_ranges_in_the_chosen_units(run):
    assert "150 to 2000 mm" in run("list steel-ratio --units si")[1]


def test_help_takes_a_command(capsys):
    with pytest.raises(SystemExit):
        main(["help", "solve"])
    assert "--batch" in capsys.readouterr().out
