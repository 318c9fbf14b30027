import re
import unicodedata

import numpy as np
import pytest
from forms import FORMS
from reading import texts, typesetting_faults

import nomograms
from nomograms._books import concrete_exercises
from nomograms._books.concrete_exercises import PlatePractice
from nomograms._books.edition import Edition
from nomograms._books.exercises import exercises
from nomograms._books.procedure_worksheet import worksheet
from nomograms._books.worksheet import key_pages, question_pages
from nomograms._cli import main
from nomograms._concrete.procedures import EVERYDAY, find_procedure
from nomograms._concrete.shared.as_built import bars_of
from nomograms._engine.figure import Figure


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda arguments: main(["worksheet", *arguments.split()])


def test_the_printed_key_solves_the_printed_exercises(write, tmp_path):
    (tmp_path / "area.toml").write_text(
        'title = "$5 & <b>"\nequation = "w = u * v"\n'
        "[variables]\nu = { range = [1, 9] }\nv = { range = [2, 30] }\nw = {}\n"
    )
    assert write("area.toml --tolerance 3 -o sheet.pdf --key key.pdf") == 0
    (questions, blank), (answers, *plates) = texts("sheet.pdf"), texts("key.pdf")
    assert "$5 & <b>" in questions and "Example" not in blank and "1f" in plates[-1]
    pattern = r"\(\w\) ((\w) = ([\d.]+), (\w) = ([\d.]+)) (\w) ([\d.]+) [\d.]+ ([\d.]+) to ([\d.]+)"
    rows = re.findall(pattern, answers)
    assert len(rows) == 6 and len({row[5] for row in rows}) > 1
    for given, first, a, second, b, asked, exact, low, high in rows:
        assert f"Given {given}, find {asked}" in questions
        values = {first: float(a), second: float(b), asked: float(exact)}
        assert values["w"] == pytest.approx(values["u"] * values["v"], rel=1e-3)
        assert 0.96 <= float(low) / float(exact) <= 0.9705
        assert 1.0295 <= float(high) / float(exact) <= 1.04


def test_a_seed_gives_the_same_file_and_another_seed_another(write, tmp_path):
    for name, seed in (("a", 5), ("b", 5), ("c", 6)):
        assert write(f"steel-area --count 1 --seed {seed} -o {name}.pdf") == 0
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    assert texts("a.pdf")[0].partition("Set")[0] != texts("c.pdf")[0].partition("Set")[0]


@pytest.mark.parametrize("name", ["double", "clipped-field", "network", "mixed-chain"])
def test_exercises_are_valid_distinct_and_readable(name):
    figure = Figure(FORMS[name])
    tasks = exercises(figure, 9, 3, 0.02)
    assert len({tuple(task.working.given.items()) for task in tasks}) == 9
    for task in tasks:
        known = {**task.working.given, **task.working.exact}
        exact = figure.domain.exact({key: known[key] for key in figure.chart.inputs})
        assert figure.domain.valid(exact)
        for key, (low, high) in task.accepted.items():
            assert low < exact[key] < high and low < task.working.read[key] < high


def test_the_key_draws_every_line_on_the_pupils_own_plate():
    blank = nomograms.plate("steel-ratio", units="us")._sheet([])
    tasks = exercises(blank.figure, 7, 1, 0.02)
    questions, (table, *plates) = (
        question_pages(blank, tasks, 1, "en"),
        key_pages(blank, tasks, 1, 0.02, "en"),
    )
    assert not list(typesetting_faults([*questions, table, *plates]))
    dashed = np.concatenate(
        [x for p in plates for s in p.shapes if getattr(s, "dash", ()) for x in s.lines]
    )
    for task in tasks:
        for end in np.ravel(task.working.segments()):
            assert np.abs(dashed - end).min() < 0.5
    assert all(plate.shapes[: len(blank.ink.shapes)] == blank.ink.shapes for plate in plates)


def test_bars_come_in_whole_numbers():
    for task in exercises(nomograms.plate("steel-area")._figure, 12, 1, 0.02):
        assert task.working.given["count"] % 1 == 0


@pytest.mark.parametrize("units", ["book", "si"])
def test_members_are_plausible_and_bars_are_real(units):
    def drawn(name):
        figure = nomograms.plate(name, units=units)._figure
        return exercises(figure, 9, 1, None, PlatePractice(name, units))

    for task in drawn("steel-area"):
        assert round(10 * task.working.given["phi"], 6) in {*range(6, 23, 2), 25, 28, 32}
    for task in drawn("beam-moment-factor"):
        known = {**task.working.given, **task.working.exact}
        assert 0.95 < known["d"] / known["b"] < 3.3
        assert task.working.given.get("b", 5) % 5 == pytest.approx(0)


def test_the_usual_band_is_a_few_millimetres_long():
    figure = nomograms.plate("beam-neutral-axis")._figure
    scales = {scale.variable: scale for scale in figure.drawing.scales}
    for task in exercises(figure, 9, 1, None):
        for name, ends in task.accepted.items():
            low, high = np.interp(ends, scales[name].values, scales[name].feet)
            assert 0.5 < abs(high - low) < 6


def key_text(path):
    return unicodedata.normalize("NFKC", " ".join(texts(path)))


def test_a_problem_has_its_route_as_the_key(write):
    assert write("column --count 2 -o sheet.pdf --key key.pdf") == 0
    questions, steps, *plates = texts("sheet.pdf")
    key = key_text("key.pdf")
    assert "(b)" in questions and "10A Check a column" in steps and len(plates) == 2
    members = re.findall(r"b = (\d+) cm, h = (\d+) cm, A ?s = ([\d.]+) cm.*? f ?ca = (\d+) ", key)
    bands = re.findall(r"P ?0 = [\d.]+ t \(([\d.]+) to ([\d.]+)\)", key)
    assert len(members) == 2
    for member, band in zip(members, bands, strict=True):
        b, h, steel, stress, low, high = map(float, (*member, *band))
        load = stress * (b * h + 15 * steel) / 1000
        assert 0.97 * load < low < load < high < 1.03 * load


@pytest.mark.parametrize("options", ["--units si", "n=9 --units us --paper Letter --style colour"])
def test_a_beams_worksheet_is_six_pages_with_its_key(write, options):
    assert write(f"--procedure beam {options} -o sheet.pdf") == 0
    first, second, steps, section, stresses, key = texts("sheet.pdf")
    assert "(a)" in first and "(f)" in second and "Procedure 2A (p. 3)" in first
    assert "2A Check a beam" in steps and "Plate 2.1 " in section and "Plate 2.2 " in stresses
    assert key.count("both hold") == 4 and key.count("does not hold") == 2


def test_the_bands_of_a_beams_steps_hold_the_textbooks_values():
    for task in concrete_exercises.tasks(
        Edition(typed={"n": "10"}), find_procedure("beam"), 6, 4, None
    ):
        b, d, steel, moment = (task.given[name] for name in ("b", "d", "As", "M"))
        p = steel / (b * d)
        k = (20 * p + 100 * p**2) ** 0.5 - 10 * p
        fs = moment / (steel * (1 - k / 3) * d)
        expected = {"p": p, "R": moment / (b * d**2), "fs": fs, "fc": 2 * p * fs / k}
        assert b % 1 == d % 1 == 0 and bars_of("As", steel, "book")
        for step, (name, value) in enumerate(expected.items(), 1):
            low, high = task.answers[str(step)][name].accepted
            assert 0.97 * value < low < 0.985 * value and 1.015 * value < high < 1.03 * value


@pytest.mark.ci
@pytest.mark.parametrize("name", EVERYDAY)
def test_every_everyday_procedure_has_a_short_worksheet(name):
    pages, key = worksheet(Edition(units="si", procedure=name), 6, 1, None)
    assert len(pages + key) <= 9 and not list(typesetting_faults(pages + key))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "--procedure NAME"),
        ("--procedure bean", "beam"),
        ("steel-area --procedure beam", "Leave out steel-area"),
        ("--procedure beam b=30", "chooses its own values"),
        ("--procedure beam n=50", "from 5 to 25"),
        ("--procedure beam --paper A6", "Use A5 or larger"),
        ("--procedure beam --style poster", "for the desk"),
    ],
)
def test_bad_requests_for_a_procedure_write_nothing(write, arguments, message, tmp_path, capsys):
    assert write(f"{arguments} -o a.pdf") == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--count 27", "1 to 26"),
        ("--seed -1", "seed"),
        ("--tolerance nan", "tolerance"),
        ("phi=20", "chooses its own values"),
        ("--key ./a.pdf", "same file"),
    ],
)
def test_bad_requests_write_nothing(write, arguments, message, tmp_path, capsys):
    assert write(f"steel-area -o a.pdf {arguments}") == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
