"""Functions that branch on a choice, arrays of readings, open files and the SVG's layers."""

import io
import json
import math
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import nomograms
from nomograms._render.svg import to_svg

GALLERY = Path(__file__).parents[2] / "gallery" / "charts"
LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"
SEX = {"choices": {"male": 0, "female": 1}}


def is_parallel(chart):
    return all(type(step).__name__ == "Sum" for step in chart._figure.chart.steps)


def test_cockcroft_and_gault_branch_on_sex():
    def clearance(age, weight, creatinine, female):
        assert np.isin(female, (0, 1)).all()
        return (140 - age) * weight / (72 * creatinine) * (0.85 if female else 1)

    variables = {"age": (20, 90), "weight": (40, 120), "creatinine": (0.6, 4), "female": SEX}
    chart = nomograms.from_function(clearance, variables | {"C": None})
    answer = chart.read(age=60, weight=72, creatinine=1, female="female")
    assert answer.exact["C"] == pytest.approx(68)
    assert answer.read["C"] == pytest.approx(68, rel=0.005)
    assert is_parallel(chart)


@pytest.mark.parametrize("layout", [None, "points"])
def test_a_dictionary_of_stages_within_a_logistic_model(layout):
    def risk(age, size, stage):
        score = -5 + 0.04 * age + 0.2 * size + {1: 0, 2: 0.5, 4: 1.7}[stage]
        return 1 / (1 + math.exp(-score))

    variables = {"age": (30, 80), "size": (1, 8), "stage": {"choices": [1, 2, 4]}, "p": None}
    chart = nomograms.from_function(risk, variables, layout=layout)
    assert chart.read(age=70, size=2.5, stage=4).read["p"] == pytest.approx(0.5, abs=0.003)
    assert is_parallel(chart)


def test_a_whole_number_can_count_and_index():
    variables = {"n": {"range": (1, 5), "whole": True}, "x": (1, 10), "y": None}
    chart = nomograms.from_function(lambda n, x: x * [1, 2, 3, 5, 8][n - 1], variables)
    assert chart.read(n=4, x=3).read["y"] == pytest.approx(15, rel=0.005)


def test_a_switch_that_is_given_a_range_is_told_of_choices():
    with pytest.raises(nomograms.InputError, match=r"choices = \[0, 1\]"):
        nomograms.from_function(
            lambda x, on: x * (0.85 if on else 1), {"x": (1, 9), "on": (0, 1), "y": None}
        )


@pytest.fixture(scope="module")
def product():
    return nomograms.from_equation("z = x y", {"x": (1, 10), "y": (1, 10), "z": None})


def test_arrays_are_broadcast_and_a_point_off_the_scales_is_nan(product):
    answer = product.read(x=[[2], [50], [np.nan]], y=np.array([3, 4]))
    np.testing.assert_allclose(answer.read["z"], [[6, 8], *[[np.nan] * 2] * 2], rtol=0.005)
    assert json.loads(json.dumps(answer.as_dict(), allow_nan=False))["exact"]["z"][1] == [None] * 2
    assert "4 of 6 points" in str(answer)
    assert product.read(z=[12, 20], y=4).exact["x"] == pytest.approx([3, 5])
    assert product.read(x=[], y=2).read["z"].shape == (0,)
    with pytest.raises(nomograms.InputError, match="shapes"):
        product.read(x=[1, 2], y=[1, 2, 3])


def test_a_plate_reads_arrays_of_typed_values():
    answer = nomograms.plate("beam-neutral-axis").read(n=15, p=["1%", 0.02])
    assert answer.exact["k"] == pytest.approx([0.4179, 0.5307], abs=1e-4)


def test_open_files_take_a_format_or_have_a_name(product, tmp_path):
    text, binary = io.StringIO(), io.BytesIO()
    product.save(text, format="svg")
    product.save(binary, format="PDF")
    assert binary.getvalue().startswith(b"%PDF")
    with open(tmp_path / "a.svg", "w", encoding="ascii") as file:
        product.save(file)
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == text.getvalue()
    for file, format, words in (
        (binary, None, "format="),
        (text, "png", "binary"),
        (text, "x", "x"),
    ):
        with pytest.raises(nomograms.InputError, match=words):
            product.save(file, format=format)


def test_the_svg_has_a_layer_for_each_part(product):
    file = io.StringIO()
    product.save(file, format="svg")
    root = ElementTree.fromstring(file.getvalue())
    layers = {group.get("id"): group for group in root if group.get(LABEL)}
    assert {"frame", "title", "scale-x", "scale-y", "scale-z", "example", "panels"} <= set(layers)
    assert [part.get(LABEL) for part in layers["scale-x"]] == ["line", "ticks", "numbers", "head"]
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(ids) == len(set(ids))


@pytest.mark.ci
@pytest.mark.parametrize(
    ("name", "style"),
    [("general-quadratic", "engraved"), ("darcy-friction", "poster"), ("risk-score", "colour")],
)
def test_layers_change_no_pixel(browser, name, style):
    ink = nomograms.load(GALLERY / f"{name}.toml", style=style)._sheet().ink
    page = browser.new_page(offline=True, device_scale_factor=2)
    pictures = []
    for in_layers in (False, True):
        page.set_content(to_svg(ink, in_layers=in_layers))
        page.evaluate("document.fonts.ready")
        pictures.append(page.screenshot(full_page=True))
    page.close()
    assert pictures[0] == pictures[1]


def test_in_an_array_what_is_masked_or_none_is_missing():
    chart = nomograms.from_equation("z = x y", {"x": (1, 9), "y": (1, 9), "z": None})
    for x in (np.ma.array([2, 3], mask=[0, 1]), [2, None]):
        assert chart.read(x=x, y=4).exact["z"] == pytest.approx([8, np.nan], nan_ok=True)
