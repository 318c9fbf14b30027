"""A plate laid out for a job's own ranges."""

import json
import re
import shlex

import pytest

import nomograms
from nomograms import InputError, OffScaleError
from nomograms._cli import main


def span(chart, name):
    return chart._figure.drawing.span(name)


def test_narrow_ranges_read_better_than_the_book():
    book, narrow = (
        nomograms.plate("steel-ratio"),
        nomograms.plate("steel-ratio", b=(20, 40), d="30..60"),
    )
    assert span(narrow, "b") == pytest.approx((20, 40)) and span(narrow, "d") == pytest.approx(
        (30, 60)
    )
    (before,), (after,) = book.check(), narrow.check()
    assert after.passed and after.hand_p99 < 0.8 * before.hand_p99


def test_the_books_limit_gives_way_to_wider_ranges():
    values = {"b": 300, "d": 200, "As": 30}
    with pytest.raises(OffScaleError):
        nomograms.plate("steel-ratio").read(**values)
    plate = nomograms.plate("steel-ratio", b=(225, 375), d=(150, 250), As=(22, 38))
    assert plate.read(**values).read["p"] == pytest.approx(30 / 300 / 200, rel=0.005)


def test_an_input_follows_the_range_of_a_result():
    plate = nomograms.plate("steel-ratio", b=(225, 375), d=(150, 250), p="2%..3%")
    assert plate.read(b=370, d=245, p=0.029).read["As"] == pytest.approx(
        370 * 245 * 0.029, rel=0.005
    )
    assert span(plate, "As")[0] > 0.5 * 225 * 150 * 0.02


@pytest.mark.parametrize("typed", ["200..400mm", "0.2m..400 mm", "20..40", ("200mm", 40), [20, 40]])
def test_ways_to_give_a_range(typed):
    assert span(nomograms.plate("steel-ratio", b=typed), "b") == pytest.approx((20, 40))


def test_conditions_still_hold():
    plate = nomograms.plate("ultimate-beam", b=(20, 30), d=(30, 40), Mu=(5, 30))
    with pytest.raises(OffScaleError):
        plate.read(b=20, d=30, Mu=9)  # x/d is 0.7, so the section is over-reinforced


def test_a_range_stops_where_its_formula_ends():
    with pytest.warns(UserWarning, match="up to 0.5"):
        plate = nomograms.plate("moment-point-fixed", place=(0.3, 0.7))
    assert span(plate, "place")[1] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({"b": "40..20"}, "smaller end first"),
        ({"b": (30, 30)}, "is no range"),
        ({"b": "0..40"}, "above zero"),
        ({"b": "20.."}, "two ends"),
        ({"b": "1...5"}, "two ends"),
        ({"b": (20, 30, 40)}, "two ends"),
        ({"b": "20..wide"}, "not a number"),
        ({"b": "20..40kN"}, "cannot be in kN"),
        ({"b": "20..1e9"}, "Check its unit"),
        ({"n": "9..15"}, "one value"),
    ],
)
def test_nonsense_gets_a_short_message(ranges, message):
    with pytest.raises(InputError, match=message):
        nomograms.plate("beam-depth", **ranges)


def test_the_sheet_says_that_it_is_not_the_books(tmp_path, capsys):
    path = tmp_path / "job.json"
    ranges = ["steel-ratio", "b=40..80", "p=0.5..2%"]
    assert main(["draw", *ranges, "-o", str(path)]) == 0
    words = " ".join(label["text"] for label in json.loads(path.read_text("utf-8"))["labels"])
    assert "Not the book's plate" in words and "0.5 to 2 %" in words
    assert 40 <= float(re.search(r"Given.*?b = ([\d.]+)", words)[1]) <= 80
    assert main(["check", *ranges]) == 0
    capsys.readouterr()
    assert main(["read", *ranges, "b=50", "d=60", "As=30", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["read"]["p"] == pytest.approx(0.01, rel=0.002)


def test_the_command_that_solve_suggests_draws_a_plate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    note = nomograms.solve("circular", r=45, rs=38, As=1, M=1).note
    assert main(shlex.split(note.partition("nomograms ")[2])) == 0
    assert (tmp_path / "plate.pdf").exists()
