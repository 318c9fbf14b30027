import io
import re
from itertools import combinations

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import nomograms
from nomograms._cli import main
from nomograms._render.geometry import to_geometry
from nomograms._sheet.colours import INKS
from nomograms._sheet.fonts import glyph

CHART_PARTS = ("solid family", "dotted family", "result scale", "worked line")
# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def xyz(colour, vision="normal"):
    shares = np.array(colour) / 255
    linear = np.where(shares <= 0.04045, shares / 12.92, ((shares + 0.055) / 1.055) ** 2.4)
    return TO_XYZ @ np.clip(VISIONS[vision] @ linear, 0, 1) / TO_XYZ.sum(axis=1)


def difference(first, second, vision):
    """CIE 1976."""
    pair = np.array([xyz(first, vision), xyz(second, vision)])
    x, y, z = np.subtract(*np.where(pair > 0.008856, np.cbrt(pair), 7.787 * pair + 16 / 116))
    return np.linalg.norm([116 * y, 500 * (x - y), 200 * (y - z)])


def code(part):
    return "#" + bytes(INKS[part]).hex()


@pytest.mark.parametrize("part", INKS)
def test_every_ink_is_dark_in_a_grey_copy(part):
    assert 1.05 / (xyz(INKS[part])[1] + 0.05) >= 4.5


@pytest.mark.parametrize("vision", VISIONS)
def test_inks_stay_apart_for_colour_blind_readers(vision):
    inks = [(0, 0, 0), *(INKS[part] for part in CHART_PARTS)]
    assert min(difference(*pair, vision) for pair in combinations(inks, 2)) > 20


def test_the_simulation_confuses_red_with_green():
    red, green = (200, 60, 40), (90, 135, 40)
    assert difference(red, green, "deuteranopia") < 10 < 60 < difference(red, green, "normal")


@pytest.fixture(scope="module")
def coloured():
    return nomograms.plate("eccentric-interaction", style="colour")


def test_colour_changes_nothing_but_the_ink(coloured):
    black, sheet = nomograms.plate("eccentric-interaction")._sheet(), coloured._sheet()
    assert to_geometry(sheet) == to_geometry(black)
    assert {black.ink.colour(label) for label in black.ink.labels} == {"#000000"}
    inks = {(x.numbers.variable, sheet.ink.colour(x)) for x in sheet.ink.labels if x.numbers}
    assert inks == {
        ("pt", code("solid family")),
        ("k", code("dotted family")),
        ("nu", code("result scale")),
        ("mu", code("result scale")),
    }


@pytest.mark.ci
def test_every_format_has_the_inks(coloured, tmp_path):
    for suffix in ("svg", "html", "png", "pdf"):
        coloured.save(tmp_path / f"a.{suffix}")
    svg, html = ((tmp_path / name).read_text("utf-8") for name in ("a.svg", "a.html"))
    pixels = np.array(Image.open(tmp_path / "a.png").convert("RGB"))
    content = PdfReader(tmp_path / "a.pdf").pages[0].get_contents().get_data()
    fills = 255 * np.array(re.findall(rb"([\d.]+)\s+([\d.]+)\s+([\d.]+)\s+rg", content), float)
    for part in CHART_PARTS:
        assert f'<g fill="{code(part)}">' in svg and f'stroke="{code(part)}"' in svg
        assert part == "worked line" or code(part) in html
        assert (pixels == INKS[part]).all(axis=2).any()
        assert np.abs(fills - INKS[part]).max(axis=1).min() < 0.5


@pytest.mark.parametrize("name", ["beam-section", "doubly-neutral-axis", "eccentric-interaction"])
def test_a_poster_is_read_across_a_room_and_matches_its_handout(name):
    poster = nomograms.plate(name, paper="A0", style="poster")
    assert all(check.passed for check in poster.check())
    sheet = poster._sheet()
    heights = [
        run.size * (glyph(run.font, digit).top - glyph(run.font, digit).bottom)
        for label in sheet.ink.labels
        for run in label.runs
        for digit in run.text
        if label.numbers and digit.isdigit()
    ]
    assert min(heights) >= 8 and max(heights) > 1.2 * min(heights)

    def shares(figure):
        ends = np.concatenate([scale.feet[[0, -1]] for scale in figure.drawing.scales])
        box = figure.page.scales
        return np.array([(ends.real - box.left) / box.width, (ends.imag - box.bottom) / box.height])

    assert shares(sheet.figure) == pytest.approx(shares(nomograms.plate(name)._figure), abs=0.04)


def test_a_style_lasts_through_several_lines_and_leaves_the_plain_plate_alone():
    poster = nomograms.plate("beam-neutral-axis", paper="A2-landscape", style="poster")
    assert poster._sheet([{"n": 15, "p": 0.01}, {"n": 9, "p": 0.02}]).figure.style == "poster"
    assert not nomograms.plate("beam-neutral-axis", paper="A2-landscape")._sheet().ink.colours


def test_a_formula_of_ones_own_makes_a_poster():
    variables = {"V": (1, 100), "I": (1, 10), "P": None}
    poster = nomograms.from_equation("P = V*I", variables, paper="A1", style="poster")
    assert all(check.passed for check in poster.check())
    assert poster.read(V=20, I=3).read["P"] == pytest.approx(60, rel=1e-3)


@pytest.mark.parametrize(
    "command",
    [
        "explain beam-neutral-axis",
        "worksheet beam-neutral-axis --count 1",
        "solve beam b=30 d=50 As=12 M=6",
    ],
)
def test_books_end_with_a_plate_in_colour(command, tmp_path):
    path = tmp_path / "a.pdf"
    assert main([*command.split(), "--style", "colour", "-o", str(path)]) == 0
    content = PdfReader(io.BytesIO(path.read_bytes())).pages[-1].get_contents().get_data()
    assert f"{INKS['worked line'][1] / 255:.4f}"[:5].encode() in content
    assert b" RG" in content


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("atlas steel --style poster", "for the desk"),
        ("solve beam b=30 d=50 As=12 M=6 --style poster", "for the desk"),
        ("draw steel-area --paper A5 --style poster", "too small for a poster"),
        ("draw steel-area --engine pynomo --style colour", "in black"),
    ],
)
def test_a_style_that_cannot_be_had_is_refused(command, message, tmp_path, capsys):
    assert main([*command.split(), "-o", str(tmp_path / "a.pdf")]) == 2
    assert message in capsys.readouterr().err and not any(tmp_path.iterdir())


def test_an_unknown_style_is_named():
    with pytest.raises(nomograms.InputError, match="colour"):
        nomograms.plate("steel-area", style="color")
