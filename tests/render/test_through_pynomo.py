"""Sheets drawn by the real PyNomo."""

import io
import shutil
import tempfile
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pypdfium2
import pytest
from forms import FORMS, positive_root
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject

import nomograms
from formulas import beam
from nomograms._cli import main
from nomograms._engine.chart.markup import literal
from nomograms._engine.figure import Figure
from nomograms._engine.reading.reader import value_at
from nomograms._render import through_pynomo
from nomograms._render.through_pynomo.latex import to_latex
from nomograms._render.through_pynomo.order import order_for

ODD_TEXT = r"</script><b>&$ \input{x} 5_% #1 ^^M ~ nan"


@pytest.fixture(scope="module")
def installed():
    if not (find_spec("pynomo") and shutil.which("latex")):
        pytest.skip("PyNomo or LaTeX is not installed")


def darkness(pdf):
    """True where there is ink, at ten points to the millimetre from the lower left corner."""
    image = pypdfium2.PdfDocument(pdf)[0].render(scale=10 * 25.4 / 72).to_pil()
    return np.array(image.convert("L"))[::-1] < 200


@pytest.mark.ci
def test_the_command_draws_our_geometry_true_to_size_and_leaves_nothing_else(
    installed, tmp_path, monkeypatch, capfd
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert (
        main(
            ["draw", "beam-stress-ratio", "--paper", "Letter", "--engine", "pynomo", "-o", "k.pdf"]
        )
        == 0
    )
    assert capfd.readouterr() == ("Wrote k.pdf\n", "")
    assert [path.name for path in tmp_path.iterdir()] == ["k.pdf"]

    (page,) = PdfReader("k.pdf").pages
    assert np.array(page.mediabox, float) * 25.4 / 72 == pytest.approx([0, 0, 215.9, 279.4])
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert fonts and all(font.startswith("/CM") for font in fonts)
    dark = darkness("k.pdf")
    sheet = nomograms.plate("beam-stress-ratio", paper="Letter")._sheet()
    for inked in sheet.scales:
        spots = 10 * inked.ticks @ [0.3, 0.7]
        assert dark[spots.imag.astype(int), spots.real.astype(int)].mean() > 0.9
        between = (spots[1:] + spots[:-1]) / 2
        assert dark[between.imag.astype(int), between.real.astype(int)].mean() < 0.05
    for label in sheet.ink.labels:
        left, bottom, right, top = (int(10 * side) for side in label.box)
        assert dark[bottom:top, left:right].any(), label.text


@pytest.mark.ci
def test_pynomos_solution_of_a_worked_line_agrees_with_ours_and_the_formula(installed):
    plate = nomograms.plate("beam-neutral-axis")
    cases = [{"n": 15, "p": "1%"}, {"n": 6, "p": "0.2%"}, {"n": 10, "k": 0.4}]
    sheet = plate._sheet(cases)
    _, crossings = through_pynomo._run(order_for(sheet)[0])
    scales = {scale.variable: scale for scale in sheet.figure.drawing.scales}
    exact = [("k", beam.neutral_axis(15, 0.01)), ("k", beam.neutral_axis(6, 0.002))]
    exact.append(("p", 0.4**2 / (2 * 10 * 0.6)))
    for point, working, (name, value) in zip(crossings, sheet.workings, exact, strict=True):
        (theirs,) = value_at(scales[name], np.array([point]))
        assert theirs == pytest.approx(working.read[name], rel=1e-4)
        assert theirs == pytest.approx(value, rel=1e-3)


@pytest.mark.ci
def test_a_field_is_solved_and_users_text_stays_text(installed):
    chart = replace(FORMS["clipped-field"], title=literal(ODD_TEXT), source="Жук")
    sheet = nomograms.Nomogram(Figure(chart))._sheet()
    pdf, (point,) = through_pynomo._run(order_for(sheet)[0])
    (mesh,) = sheet.figure.reader.meshes.values()
    read = dict(zip(mesh.variables, mesh.values_at(np.array([point]), 0.1), strict=True))
    assert read["x"][0] == pytest.approx(positive_root(2, 3, 14), rel=5e-3)

    pdf = through_pynomo._finished(pdf, ODD_TEXT)
    text = pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range()
    assert ODD_TEXT.replace(" ", "") in "".join(text.split())
    # What TeX has no font for is there as outlines.
    (box,) = (label.box for label in sheet.ink.labels if label.text == "Жук")
    left, bottom, right, top = (int(10 * side) for side in box)
    assert darkness(pdf)[bottom:top, left:right].mean() > 0.1


@pytest.mark.parametrize("markup", [r"$\input{x}$", r"$a%$", r"$\\$", "$a#$", "中", "\x00"])
def test_what_is_not_listed_never_reaches_latex(markup):
    assert to_latex(markup) is None


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Saves a chart with this page and these crossings in place of PyNomo's."""
    monkeypatch.setattr(through_pynomo, "_require_tools", lambda: None)
    chart = nomograms.Nomogram(Figure(FORMS["z-chart"]))

    def save(operators, miss):
        writer, buffer, stream = PdfWriter(), io.BytesIO(), DecodedStreamObject()
        stream.set_data(operators)
        writer.add_blank_page(100, 100).replace_contents(stream)
        writer.write(buffer)
        crossings = [point + miss for point in order_for(chart._sheet())[1]]
        monkeypatch.setattr(through_pynomo, "_run", lambda _: (buffer.getvalue(), crossings))
        chart.save(tmp_path / "z.pdf", engine="pynomo")

    return save


def test_a_page_with_nan_or_another_solution_is_refused(stand_in, tmp_path):
    with pytest.raises(nomograms.InputError, match="could not place"):
        stand_in(b"0 0 m nan 5 l S", 0)
    with pytest.raises(nomograms.InputError, match="differently"):
        stand_in(b"0 0 m 5 5 l S", 0.2j)
    assert not list(tmp_path.iterdir())
    stand_in(b"0 0 m 5 5 l S", 0)
    assert (tmp_path / "z.pdf").exists()


@pytest.mark.ci
def test_what_pynomo_cannot_solve_is_said(installed, tmp_path):
    network = nomograms.Nomogram(Figure(FORMS["network"]))
    with pytest.raises(nomograms.InputError, match="inside a network"):
        network.save(tmp_path / "n.pdf", {"x": 4, "y": 3}, engine="pynomo")


@pytest.mark.parametrize(
    ("found", "words"), [(None, "PyNomo is not installed"), (1, "needs LaTeX")]
)
def test_a_missing_tool_is_named(found, words, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(through_pynomo, "find_spec", lambda _: found)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(["draw", "steel-area", "--engine", "pynomo", "-o", str(tmp_path / "a.pdf")]) == 2
    assert words in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
