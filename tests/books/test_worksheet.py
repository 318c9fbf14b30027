import re
import unicodedata

import numpy as np
import pytest
from forms import FORMS
from reading import texts, typesetting_faults

import nomograms
from nomograms._books.concrete_exercises import PlatePractice
from nomograms._books.exercises import exercises
from nomograms._books.worksheet import key_pages, question_pages
from nomograms._cli import main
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


def test_a_problem_has_its_route_as_the_key(write):
    assert write("column --count 2 -o sheet.pdf --key key.pdf") == 0
    questions, *booklet = texts("sheet.pdf")
    key = unicodedata.normalize("NFKC", " ".join(texts("key.pdf")))
    assert "(b)" in questions and "Procedure 10A" in booklet[0] and "On Plate 10." in key
    pattern = r"b = (\d+) cm, h = (\d+) cm, A ?s = ([\d.]+) cm.*? f ?ca = (\d+) "
    pattern += r".*?accept ([\d.]+) t to ([\d.]+)"
    rows = [list(map(float, row)) for row in re.findall(pattern, key)]
    assert len(rows) == 2
    for b, h, steel, stress, low, high in rows:
        load = stress * (b * h + 15 * steel) / 1000
        assert 0.97 * load < low < load < high < 1.03 * load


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
