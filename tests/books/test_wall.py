"""A whole procedure on one sheet."""

from functools import cache

import numpy as np
import pypdfium2
import pytest

from nomograms._books.atlas.wall import paper_for, set_wall
from nomograms._books.edition import Edition
from nomograms._cli import main
from nomograms._concrete.catalogue import find_problem
from nomograms._concrete.procedures import EVERYDAY, find_procedure
from nomograms._concrete.solving.route_checks import check_case
from nomograms._engine.layout.page import frame_of
from nomograms._routes.outline import plates_of
from nomograms._sheet.colours import STEP_INKS
from nomograms._sheet.fonts import font_for
from nomograms._sheet.ink import Fill, Stroke
from nomograms._sheet.legibility import faults
from nomograms._sheet.room import overlapping
from nomograms._support.errors import InputError


@cache
def wall(name, paper="A1", style="poster", units="si", lang="en", n="15"):
    edition = Edition((), units, paper, lang, {"n": n}, style=style, procedure=name)
    return set_wall(edition, paper_for(edition))


def slow_but(quick, names):
    return [name if name in quick else pytest.param(name, marks=pytest.mark.ci) for name in names]


def assert_clear(ink):
    boxes, margin = np.array([label.box for label in ink.labels]), frame_of(ink.paper).grown(-2)
    for index, label in enumerate(ink.labels):
        assert margin.holds(label.box), label.text
        assert not overlapping(boxes[:index], label.box).any(), label.text


def words_of(ink):
    return " ".join(label.text for label in ink.labels)


@pytest.mark.parametrize("name", slow_but(("beam", "slab-design", "doubly"), EVERYDAY))
def test_an_everyday_sheet_is_legible_and_holds_its_error(name):
    sheet, procedure = wall(name), find_procedure(name)
    assert tuple(sheet.ink.paper) == (841, 594)
    assert_clear(sheet.ink)
    figures = [plate.figure for plate in sheet.plates]
    assert [figure.chart.name for figure in figures] == plates_of(procedure.route, main_way=True)
    for plate in sheet.plates:
        assert faults(plate) == []
        assert sheet.book.figure(plate.figure.chart.name) is plate.figure

    of_steps = [label for label in sheet.ink.labels if label.part in STEP_INKS and not label.group]
    assert min(label.points for label in of_steps) >= 19
    checks = check_case(find_problem(procedure.problem), procedure.route.cases[0], sheet.book)
    assert max(check.hand_p99 for check in checks if not check.ordered) <= 0.02
    assert "In 99 of 100 simulated workings" in words_of(sheet.ink)


def test_the_beam_runs_from_its_inputs_to_its_verdict():
    ink = wall("beam").ink
    texts = [label.text for label in ink.labels]
    assert texts.count("Check a beam") == 1
    # 1963 mm² in 300 × 500 mm: where it is read, at both scales that take it up, and in its step.
    ratios = [label for label in ink.labels if "1.309" in label.text]
    assert [label.part for label in ratios] == ["step 1"] * 4
    arrows = [
        s.part for s in ink.shapes if isinstance(s, Fill) and len(s.outline) > 500 and s.grey < 0.8
    ]
    assert arrows == ["step 1", "step 1", "step 2", "step 3", "step 4"]
    assert "both hold" in texts
    lines = [line for shape in ink.shapes if isinstance(shape, Stroke) for line in shape.lines]
    assert any(abs(line[-1] - line[0] - 100) < 1e-9 for line in lines)


def test_the_engraved_sheet_is_black_alone():
    assert not wall("beam", style="engraved").ink.colours


def test_each_ink_of_a_step_stands_out_from_white():
    for ink in STEP_INKS.values():
        shares = np.array(ink) / 255
        linear = np.where(shares < 0.04045, shares / 12.92, ((shares + 0.055) / 1.055) ** 2.4)
        assert 1.05 / (linear @ [0.2126, 0.7152, 0.0722] + 0.05) >= 4.5


@pytest.mark.parametrize(
    "name", slow_but(["moment-continuous"], ["moment-continuous", "moment-two-way", "hollow-trial"])
)
def test_tables_trials_and_no_plate_at_all(name):
    assert_clear(wall(name).ink)


@pytest.mark.ci
@pytest.mark.parametrize(
    "options",
    [
        {"paper": "A2", "n": "8"},
        {"paper": "24x36in", "units": "us"},
        {"paper": "A0", "units": "book"},
    ],
)
def test_other_papers_and_editions(options):
    assert_clear(wall("beam", **options).ink)


def test_chinese():
    try:
        font_for("梁", "roman")
    except InputError as error:
        pytest.skip(str(error))
    ink = wall("beam", lang="zh").ink
    assert_clear(ink)
    assert "Join" not in words_of(ink)
    assert "atlas" not in words_of(ink)


def test_tiles(tmp_path):
    path = tmp_path / "tiles.pdf"
    assert main(["atlas", "--procedure", "beam", "--wall", "--tile", "A4", "-o", str(path)]) == 0
    assert len(pypdfium2.PdfDocument(path)) == 1 + 9


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--wall", "--procedure beam"),
        ("--wall --problem beam", "--procedure beam"),
        ("--wall --procedure beam --paper A3", "too small for a wall sheet"),
        ("--wall --procedure beam --on A4", "--tile A4"),
        ("--procedure beam --tile A4", "Add --wall"),
    ],
)
def test_refusals(words, message, tmp_path, capsys):
    assert main(["atlas", *words.split(), "-o", str(tmp_path / "wall.pdf")]) == 2
    assert message in capsys.readouterr().err
