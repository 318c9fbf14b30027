"""The files that `draw` writes."""

import json
import os
import subprocess
import sys
import xml.etree.ElementTree as ET
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest
from forms import FORMS
from PIL import Image
from pypdf import PdfReader

import nomograms
from nomograms._engine.chart.markup import literal
from nomograms._engine.figure import Figure
from nomograms._support.files import write_atomically


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outputs")
    for suffix in ("pdf", "svg", "png", "json"):
        nomograms.plate("beam-neutral-axis").save(folder / f"k.{suffix}")
    return folder


def geometry(path):
    return json.loads(path.read_text(encoding="utf-8"))


def test_pdf_is_vector_true_to_size_with_embedded_fonts(folder):
    (page,) = PdfReader(folder / "k.pdf").pages
    assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx([210, 297])
    assert not page.images
    for font in page["/Resources"]["/Font"].values():
        assert "/FontFile2" in font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]
    assert "Neutral axis and lever arm" in page.extract_text()


@pytest.mark.parametrize("suffix", ["pdf", "png"])
def test_the_picture_shows_what_the_json_says(folder, suffix):
    if suffix == "pdf":
        image = pypdfium2.PdfDocument(folder / "k.pdf")[0].render(scale=200 / 72).to_pil()
    else:
        image = Image.open(folder / "k.png")
    dark = np.array(image.convert("L"))[::-1] < 215
    per_mm = 200 / 25.4

    def inked(left, bottom, right, top):
        return dark[
            int(bottom * per_mm) : int(top * per_mm) + 1,
            int(left * per_mm) : int(right * per_mm) + 1,
        ]

    page = geometry(folder / "k.json")
    for tick in (tick for scale in page["scales"] for tick in scale["ticks"]):
        x, y = (tick["x"] + 3 * tick["tip"][0]) / 4, tick["y"]
        assert inked(x, y - 0.15, x, y + 0.15).any()
    assert all(inked(*label["box"]).any() for label in page["labels"])
    # Above the chart there is only text, and all of it lies in its boxes.
    for label in page["labels"]:
        inked(*(np.array(label["box"]) + np.array([-0.3, -0.3, 0.3, 0.3])))[:] = False
    assert not inked(9, 262, 201, 288).any()


def test_a_ruler_laid_on_the_json_solves_the_formula(folder):
    page = geometry(folder / "k.json")
    assert (page["format"], page["page_mm"]) == (1, [210, 297])
    assert [sorted(alignment) for alignment in page["alignments"]] == [["k", "n", "p"]]
    ticks = {
        scale["variable"]: np.array([[t["value"], t["x"], t["y"]] for t in scale["ticks"]]).T
        for scale in page["scales"]
    }
    for n, p in np.random.default_rng(1).uniform([6, 0.002], [20, 0.04], (200, 2)):
        (x1, y1), (x2, y2) = (
            (ticks[name][1, 0], np.interp(value, ticks[name][0], ticks[name][2]))
            for name, value in (("n", n), ("p", p))
        )
        y = y1 + (y2 - y1) * (ticks["k"][1, 0] - x1) / (x2 - x1)
        k = np.interp(y, ticks["k"][2], ticks["k"][0])
        assert k == pytest.approx(max(np.roots([0.5, n * p, -n * p])), rel=5e-4)


def test_another_process_writes_the_same_bytes_whatever_its_settings(folder, tmp_path):
    (tmp_path / "matplotlibrc").write_text(
        "savefig.bbox: tight\nfont.family: monospace\nmathtext.default: bf\n"
    )
    script = (
        "import nomograms\nfor s in ('pdf', 'svg', 'png', 'json'):\n"
        "    nomograms.plate('beam-neutral-axis').save(f'k.{s}')"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    for path in folder.iterdir():
        assert (tmp_path / path.name).read_bytes() == path.read_bytes(), path.name


def test_users_text_stays_text(tmp_path):
    title = r"</script><b>&$ 5_% \frac $x^"
    chart = nomograms.Nomogram(Figure(replace(FORMS["parallel"], title=literal(title))))
    for suffix in ("svg", "pdf"):
        chart.save(tmp_path / f"t.{suffix}")
    texts = ET.parse(tmp_path / "t.svg").iter("{http://www.w3.org/2000/svg}text")
    assert title in [text.text for text in texts]
    assert title in PdfReader(tmp_path / "t.pdf").pages[0].extract_text()


def test_a_character_without_a_font_is_refused_not_boxed(tmp_path):
    chart = nomograms.Nomogram(Figure(replace(FORMS["parallel"], title="\U0001d000")))
    with pytest.raises(nomograms.InputError, match=r"U\+1D000.*Install"):
        chart.save(tmp_path / "t.pdf")


def test_chinese_stands_beside_the_english(tmp_path):
    chart = nomograms.plate("beam-stress-ratio", lang="zh")
    try:
        chart.save(tmp_path / "zh.pdf")
    except nomograms.InputError as error:
        pytest.skip(str(error))
    text = pypdfium2.PdfDocument(tmp_path / "zh.pdf")[0].get_textpage().get_text_range()
    assert all(words in text for words in ("中立軸比", "用法", "Neutral axis"))
    assert all(check.passed for check in chart.check())


def test_a_chart_shows_itself_in_a_notebook():
    assert ET.fromstring(nomograms.plate("steel-area")._repr_svg_()).get("width") == "210mm"


def test_si_is_graduated_afresh(tmp_path):
    nomograms.plate("beam-stress-ratio", units="si").save(tmp_path / "si.json")
    (fs,) = (s for s in geometry(tmp_path / "si.json")["scales"] if s["variable"] == "fs")
    assert fs["unit"] == "MPa"
    assert all(tick["value"] == round(tick["value"]) for tick in fs["ticks"])


def test_a_larger_sheet_has_finer_ticks_larger_type_and_less_error():
    small, large = (nomograms.plate("beam-stress-ratio", paper=paper) for paper in ("A4", "A1"))
    assert large.check()[0].passed
    assert large.check()[0].hand_rms < small.check()[0].hand_rms / 2.5
    ticks = [len(chart._figure.drawing.scales[0].values) for chart in (small, large)]
    sizes = [min(label.points for label in chart._sheet().ink.labels) for chart in (small, large)]
    assert ticks[1] > 1.9 * ticks[0] and sizes[1] > 1.9 * sizes[0]


@pytest.mark.parametrize(
    ("paper", "size"),
    [
        ("a5", [148, 210]),
        ("Letter", [215.9, 279.4]),
        ("A3-landscape", [420, 297]),
        ("24x36in", [609.6, 914.4]),
        ("500x300", [500, 300]),
    ],
)
def test_paper_sizes(paper, size, tmp_path):
    chart = nomograms.plate("beam-neutral-axis", paper=paper)
    chart.save(tmp_path / "k.json")
    assert geometry(tmp_path / "k.json")["page_mm"] == pytest.approx(size)
    assert all(check.passed for check in chart.check())


def test_an_interrupted_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    (tmp_path / "k.pdf").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "k.pdf", b"new")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("k.pdf", b"old")]
