"""A row is "ok" only if a single solve finds nothing amiss, and both say the same."""

import csv
import re
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader

from formulas import bars
from nomograms import InputError, solve
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.shared import bar_advice, bar_room
from nomograms._concrete.solving import solving
from nomograms._concrete.solving.verdicts import verdicts


@pytest.fixture
def schedule(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def solved(problem, text, *more):
        Path("in.csv").write_text(text)
        main(["solve", problem, "--batch", "in.csv", "-o", "out.csv", *more])
        with open("out.csv", encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return solved


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        # v = 60 000 / (25 × 0.875 × 50) = 55 kg/cm²
        ("shear-design b=25 d=50 V=60 va=4.5 fsa=1200", "too much for any web steel"),
        ("shear-design b=30 d=40 V=5 va=4 fsa=1200 Av=1", "keep s within 20 cm"),
        ("shear-design b=100 d=12 V=6 va=4 fsa=1200", "No stirrups fit"),
        ("shear b=30 d=50 va=4.5", "No load V"),
        ("shear b=30 d=50 V=5 So=20 va=4.5", "the bond is not checked"),
        ("shear b=30 d=50 V=5 Av=1 s=15 fsa=1200", "the shear is not checked"),
        ("ultimate-beam-design b=19.4 d=71.5 M=0.787 grade=140", "provide Asmin"),
        ("ultimate-beam b=30 d=60 As=1 grade=140", "below the minimum steel"),
        ("ultimate-slab h=8 Asw=5 l=4 grade=110", "TOO THIN"),
        ("ultimate-slab-design h=8 q=400 l=3 grade=110", "only with restrained ends"),
        ("ultimate-column b=40 h=40 As=4 l0=300 grade=140", "below the minimum steel"),
        ("ultimate-column-design b=30 h=30 N=20 l0=800 grade=140", "l0/b over 25"),
        ("ultimate-spiral D=50 Dc=45 As=25 wire=10 s=15 l0=450 grade=140", "pitch over 8 cm"),
        ("ultimate-shear b=25 d=50 V=20 grade=110", "must carry the diagonal tension"),
        ("gbj-slab h=20 Mw=0.2 fcm=C20 fy=I", "provide Aswmin"),
        ("beam b=30 d=50 As=12.6 fca=70 fsa=1400", "No load M"),
        ("ridge b=30 d=60 t=15 As=12.6 fca=60 fsa=1200", "No load M"),
        ("tee-design b=200 t=15 bw=15 d=60 M=45 fca=60 fsa=1200", "No bars give As"),
        ("column b=35 h=45 As=18.8 fca=45 L=3", "No load N"),
        ("column b=35 h=45 As=18.8 fca=45 N=50", "taken as short"),
        ("column-spiral Dc=30 As=20 phi=10 s=7 fca=45 L=3 N=40", "pitch over 6 cm"),
        ("moment-two-way q=800 lx=4 ly=5 support_x=fixed", "understates"),
    ],
)
def test_a_row_carries_the_verdict_of_a_single_solve(schedule, capsys, command, verdict):
    problem, *words = command.split()
    given = dict(word.split("=") for word in words)
    (said,) = (remark for remark in solve(problem, **given).remarks if verdict in remark)
    (row,) = schedule(problem, f"{','.join(given)}\n{','.join(given.values())}\n")
    assert row["status"].startswith("warning: ") and said in capsys.readouterr().err


def alone(problem, given):
    """The verdicts and warnings of one case, in brief and failures first; None if it is refused."""

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            solved = solving.solve(replace(problem, routes=()), given)
        except InputError:
            return None
    assert {remark for remark in solved.remarks if remark.startswith("No ")} <= {
        *solved.verdicts,
        "No Asc was given, so the compressed face has no steel.",
    }
    causes = (str(warning.message).partition(". ")[0].rstrip(".") + "." for warning in caught)
    values = {**solved.given, **solving.exact_results(problem, solved.given)}
    findings = [finding for finding in verdicts(problem, values, "book") if finding.where]
    assert [str(finding.sentence) for finding in findings] == solved.verdicts
    findings.sort(key=lambda finding: not finding.fails)
    return " ".join([*(str(finding.brief) for finding in findings), *causes])


def words_of(text):
    return re.sub(
        r" = [−\d. e+]*\d( (kg/cm²|kg/m²|t·m/m|t·m|t/m|cm²/m|cm²|cm|mm|m|t|%))?", "", text
    )


@pytest.mark.parametrize("problem", list(all_problems()), ids=lambda problem: problem.name)
def test_scattered_rows_are_judged_as_each_is_alone(schedule, problem):
    typed = dict(word.split("=") for word in problem.example.split())
    example = {name: problem.parse(name, text, "book") for name, text in typed.items()}
    sizes = {name: problem.symbol(name).kind.unit("book").for_programs.size for name in example}
    steady = {*problem.words, "grade", "spans"}
    random = np.random.default_rng(1)
    cases = [
        {n: x if n in steady else x * 3 ** random.uniform(-1, 1) for n, x in example.items()}
        for _ in range(12)
    ]
    lines = [",".join(repr(x / sizes[name]) for name, x in case.items()) for case in cases]
    rows = schedule(problem.name, "\n".join([",".join(example), *lines]))
    for case, row in zip(cases, rows, strict=True):
        said = alone(problem, case)
        if said is None:
            assert row["status"].startswith("error: ")
        else:
            assert words_of(row["status"]) == (f"warning: {words_of(said)}" if said else "ok")


def test_each_row_is_quoted_its_own_limit(schedule):
    text = "d,s\n40,30\n50,20\n30,30\n"
    rows = schedule("shear", text, "b=30", "V=3", "va=4", "Av=1", "fsa=1200")
    assert [row["status"][-13:] for row in rows] == ["within 20 cm.", "ok", "within 15 cm."]


def test_a_row_says_which_material_is_not_checked(schedule):
    rows = schedule("beam", "b,d,As,M,fsa\n30,50,12,5,\n30,50,12,5,1200\n", "fca=60")
    assert "the steel is not checked" in rows[0]["status"] and rows[1]["status"] == "ok"


def test_a_stress_beyond_any_material_is_not_ok(schedule):
    """60 kN·m taken as t·m: fs is near 60e5 / (12.57 × 0.87 × 50) = 11 000 kg/cm²."""
    (row,) = schedule("beam", "b,d,As,M\n30,50,12.57,60\n")
    assert "fs is beyond any material" in row["status"]
    with pytest.warns(UserWarning, match="fs is beyond any material"):
        solve("beam", b=30, d=50, As=12.57, M=60)


@pytest.mark.parametrize(
    ("problem", "more"), [("beam", ["M=6"]), ("gbj-capacity", ["fcm=C20", "fy=I"])]
)
def test_no_compression_steel_needs_no_cover(schedule, problem, more):
    text = "b,d,As,Asc,dc\n30,50,6,,\n30,50,6,0,\n30,50,6,0,9\n30,50,6,4,\n"
    plain, zero, with_cover, lacking = schedule(problem, text, *more)
    result = next(name for name in plain if name.startswith(("fs ", "Mu ")))
    assert plain[result] == zero[result] == with_cover[result] != ""
    assert zero["status"] == "ok" and "give dc" in lacking["status"]


def test_zeros_for_both_are_a_singly_reinforced_beam():
    beam = {"b": 30, "d": 50, "As": 12, "M": 6}
    assert solve("beam", **beam, Asc=0).exact == solve("beam", **beam).exact
    assert solve("beam", **beam, Asc=0, dc=0).exact == solve("beam", **beam).exact
    for more, message in (({}, "give dc"), ({"dc": 0}, "dc must be greater")):
        with pytest.raises(InputError, match=message):
            solve("beam", **beam, Asc=4, **more)


@pytest.mark.parametrize("units", ["book", "us"])
def test_room_for_bars_agrees_with_choosing_them(units):
    """Stirrups and ties take a centimetre at each face."""
    stock, random = bar_advice.stock_for(units), np.random.default_rng(2)
    v = {"A": 10 ** random.uniform(0.8, 2.7, 60), "h": random.uniform(6, 70, 60)}
    area, size, girth = (lambda v: v["A"]), (lambda v: v["h"]), (lambda v: 4 * v["h"])
    for verdict, options in (
        (bar_room.beam_room("As", area, size), lambda A, h: bars.beam_options(A, h - 2, stock)),
        (
            bar_room.beam_room("Asc", area, size, top=True),
            lambda A, h: bars.beam_options(A, h - 2, stock, top=True),
        ),
        (bar_room.slab_room(area), lambda A, h: bars.slab_options(A, h, stock)),
        (
            bar_room.column_room(area, girth, lambda v: 6),
            lambda A, h: bars.column_options(A, 4 * h - 8, stock, least_count=6),
        ),
    ):
        none = [not options(A, h) for A, h in zip(v["A"], v["h"], strict=True)]
        assert verdict.applies(v, units).tolist() == none
        assert any(none) and not all(none)


def test_the_worked_page_carries_the_warnings(tmp_path):
    with pytest.warns(UserWarning, match="m = 13.33"):
        answer = solve("column-spiral", Dc=45, As=31.4, phi=10, s=5, fca=45, m=13.33)
    answer.save(tmp_path / "worked.pdf")
    assert "far outside practice" in PdfReader(tmp_path / "worked.pdf").pages[0].extract_text()
