"""The worked problem, as a checker would read it."""

import re
import unicodedata

import pypdfium2
import pytest

import nomograms
from nomograms._cli import main
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.solving.report import _Sheet
from nomograms._engine.chart.language import ENGLISH

BEAM = "solve beam b=300 d=500 As=4x20mm M=60 fca=5 fsa=140 --units si"


def pages_of(path):
    return [
        " ".join(unicodedata.normalize("NFKC", page.get_textpage().get_text_range()).split())
        for page in pypdfium2.PdfDocument(path)
    ]


@pytest.fixture
def pages_for(tmp_path):
    def pages_for(command):
        assert (
            main(["solve", *command.split(), "--units", "si", "-o", str(tmp_path / "a.pdf")]) == 0
        )
        return pages_of(tmp_path / "a.pdf")

    return pages_for


def test_the_sheet_is_in_the_users_units_and_ends_in_the_verdict(tmp_path, capsys):
    assert main([*BEAM.split(), "--steps", "-o", str(tmp_path / "a.pdf")]) == 0
    printed = capsys.readouterr().out
    pages = pages_of(tmp_path / "a.pdf")
    sheet = " ".join(page for page in pages if "This bar is" not in page)
    assert "kg" not in " ".join(pages) + printed
    # R = M/bd² = 0.800 MPa, and fc = 2R/kj = 4.71 MPa.
    assert re.search(r"read R = 0\.(799|800|801) MPa", sheet)
    assert re.search(
        r"2  Moment factor\n +R = M/\(b d²\)\. .* read R = 0\.(799|800|801) MPa", printed
    )
    assert "within the allowables" in sheet.partition("Verdict")[2].partition("Checked by")[0]
    for number, page in re.findall(r"Plate (\d+\.\d+) “[^”]*” \(p\. (\d+)", sheet):
        assert pages[int(page) - 1].startswith(f"Plate {number} ")
    assert len(set(re.findall(r"Plate 2\.1 “[^”]*” \(p\. (\d+)", sheet)[:2])) == 1


def test_a_beam_takes_one_page_with_its_sketch_and_says_where_each_value_came_from(pages_for):
    sheet, *plates = pages_for("beam b=300 d=500 As=4T20 M=60 fca=7 fsa=140")
    assert "4 × 20 mm" in sheet and "Checked by" in sheet
    assert re.search(r"steel stress [^.]*\.\d MPa a plate", sheet)
    assert re.search(r"resisting moment [^.]*\.\d kN·m a formula", sheet)
    assert [page.split()[1] for page in plates] == ["2.1", "2.2"]
    # Off the plates, the same stress comes from its formula.
    (sheet,) = pages_for("beam b=600 d=1500 As=4T20 M=2000 fca=7 fsa=140")
    assert "a plate" not in sheet


def test_a_design_by_trial_draws_each_plate_once_and_states_its_stresses(pages_for):
    pages = pages_for("eccentric-design b=400 h=600 dc=60 Asc_As=0.5 N=400 M=110 fca=6 fsa=140")
    plates = [page for page in pages if "This bar is" in page]
    assert len({page.split()[1] for page in plates}) == len(plates) == 2
    assert all("Step" in page and "The summary lists" not in page for page in plates)
    sheet = " ".join(pages[: -len(plates)])
    assert "Trial 1:" in sheet and "the last:" in sheet
    # The concrete governs, so it is at its allowable; the bars give a little more steel.
    assert re.search(r"concrete stress \S+ ?\S* 6\.000 MPa 5\.9\d\d MPa 6 MPa", sheet)


def test_with_nothing_calculated_nobody_signs(pages_for):
    (sheet,) = pages_for("circular r=400 rs=340 As=12T25 N=-200 M=50 fca=7 fsa=140")
    assert "12 × 25 mm" in sheet and "Verdict" in sheet
    assert "Calculat" not in sheet and "Checked by" not in sheet


@pytest.mark.ci
@pytest.mark.parametrize("problem", list(all_problems()), ids=lambda problem: problem.name)
def test_the_example_of_every_route_has_a_sheet(problem):
    for route in problem.routes:
        typed = dict(word.split("=") for word in route.example.split())
        if typed.keys() <= set(problem.inputs):
            solution = nomograms.solve(problem.name, **typed)
            assert _Sheet(solution._solved, typed, ENGLISH).set(1)
            assert solution._calculation().startswith("Procedure")
