"""A stranger can name every curve of a field, and the check sees it when they cannot."""

from copy import copy
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from nomograms._concrete.printing import figure_of
from nomograms._engine.engraving import ruling
from nomograms._engine.engraving.ticks import Division
from nomograms._equations.entry import load_chart
from nomograms._render.geometry import to_geometry
from nomograms._sheet.ink import Stroke
from nomograms._sheet.legibility import faults
from nomograms._sheet.segments import Segments
from nomograms._sheet.sheet import compose

CLIPPED, CROSSED = "eccentric-interaction", "doubly-neutral-axis"
PLATES = [CLIPPED, CROSSED, "eccentric-axis", "eccentric-round-axis-far"]


@cache
def sheet_of(name):
    return compose(figure_of(name))


def relabelled(name, change):
    """The faults of a sheet after each label has become `change(label)`, or gone for None."""
    sheet = sheet_of(name)
    labels = [label for label in map(change, sheet.ink.labels) if label]
    return faults(replace(sheet, ink=replace(sheet.ink, labels=labels)))


def numbers(label, variable, *values):
    named = label.numbers
    return named and named.variable == variable and np.isclose(named.value, values).any()


def curve(name, variable, value):
    curves = sheet_of(name).figure.drawing.fields[0].curves
    return next(c for c in curves if c.variable == variable and np.isclose(c.value, value))


@pytest.mark.parametrize("name", PLATES)
def test_the_geometry_alone_shows_which_curve_a_number_names(name):
    assert faults(sheet_of(name)) == []
    geometry = to_geometry(sheet_of(name))
    (field,) = geometry["fields"]
    for variable in field["variables"]:
        labels = [label for label in geometry["labels"] if label.get("variable") == variable]
        printed = {label["value"] for label in labels}
        curves = [curve for curve in field["curves"] if curve["variable"] == variable]
        assert {curves[0]["value"], curves[-1]["value"]} <= printed
        for label in labels:
            left, bottom, right, top = label["box"]
            centre = complex(left + right, bottom + top) / 2

            def distance(curve, centre=centre):
                points = np.array(curve["points"]) @ [1, 1j]
                return np.abs(np.linspace(points[:-1], points[1:], 6) - centre).min()

            nearest = min((curve for curve in curves if curve["value"] in printed), key=distance)
            # A curve that lies on a scale is numbered by an arrow, from among the others.
            assert nearest["value"] == label["value"] or label["value"] == 0


def test_the_geometry_gives_the_value_of_each_number_on_a_scale():
    geometry = to_geometry(sheet_of(CROSSED))
    (scale,) = (scale for scale in geometry["scales"] if scale["variable"] == "p")
    found = {x["text"]: x["value"] for x in geometry["labels"] if x.get("variable") == "p"}
    assert found == {tick["label"]: tick["value"] for tick in scale["ticks"] if tick["label"]}
    assert found["1.5"] == 0.015


def test_the_families_differ_in_line_and_type_as_the_key_says():
    ink = sheet_of(CLIPPED).ink
    assert "Solid curves (bold): pt. Dotted (italic): k." in [x.text for x in ink.labels]
    for variable, part, face in (("pt", "solid family", "Bol"), ("k", "dotted family", "Italic")):
        labels = [x for x in ink.labels if x.numbers and x.numbers.variable == variable]
        assert all(x.part == part and face in x.runs[0].font for x in labels)
        strokes = [s for s in ink.shapes if isinstance(s, Stroke) and s.part == part]
        assert {bool(stroke.dash) for stroke in strokes} == {variable == "k"}
    assert {"result scale", "worked line"} <= {shape.part for shape in ink.shapes}


@pytest.mark.parametrize("name", PLATES)
def test_no_curve_floats_beside_its_field(name):
    (field,) = sheet_of(name).figure.drawing.fields
    for curve in field.curves:
        others = np.concatenate([c.points for c in field.curves if c.variable != curve.variable])
        assert np.isin(curve.points.round(5), others.round(5)).any(), (curve.variable, curve.value)


def test_an_outermost_curve_without_its_number():
    found = relabelled(CLIPPED, lambda x: None if numbers(x, "pt", 0.08) else x)
    assert found == ["the outermost curve pt = 8 has no number"]


def test_a_change_of_step_without_its_number():
    found = relabelled(CLIPPED, lambda x: None if numbers(x, "k", 1, 2) else x)
    assert any(fault.endswith("do not follow from the numbers") for fault in found)


def test_a_curve_missing_from_between_two_numbers():
    figure = copy(figure_of(CLIPPED))
    (field,) = figure.drawing.fields
    lost = next(c for c in field.curves if c.variable == "pt" and c.value > 0.03)
    kept = tuple(c for c in field.curves if (c.variable, c.value) != ("pt", lost.value))
    figure.drawing = replace(figure.drawing, fields=[replace(field, curves=kept)])
    assert "curves of pt between 3 and 4 do not follow from the numbers" in faults(compose(figure))


def test_a_curve_with_the_wrong_number():
    found = relabelled(CLIPPED, lambda x: replace(x, text="5") if numbers(x, "pt", 0.04) else x)
    assert found == ["the curve pt = 4 is numbered 5"]


def test_a_long_curve_numbered_at_one_end_only():
    found = relabelled(CLIPPED, lambda x: None if numbers(x, "pt", 0.04) and x.box.left > 50 else x)
    assert [fault[:21] for fault in found] == ["the curve pt = 4 runs"]


@pytest.mark.parametrize("onto", [("pt", 0.06), ("k", 1.4)])
def test_a_number_on_another_curve(onto):
    points = curve(CLIPPED, *onto).points
    at = points[2 * len(points) // 3]
    found = relabelled(CLIPPED, lambda x: x.placed(at) if numbers(x, "pt", 0.04) else x)
    assert "the number 4 of pt is not plainly its curve's" in found


def test_two_families_numbered_on_one_edge():
    stray = curve(CLIPPED, "k", 0.3)
    assert stray.ends[1] == "cut"
    tip, way = stray.points[-1], stray.points[-1] - stray.points[-3]
    found = relabelled(CLIPPED, lambda x: x.placed(tip, way) if numbers(x, "k", 0.3) else x)
    assert "the numbers of pt and k share an edge" in found


def test_a_scale_that_crosses_a_field_needs_frames_for_its_numbers():
    found = faults(replace(sheet_of(CROSSED), framed=set()))
    assert found
    assert all(fault.endswith("of p could be a curve's") for fault in found)


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([8000, 10000, 250000], ["8000", "10 000", "250 000"]),
        ([8000, 10000, 1500000, 8000000], ["8000", "10⁴", "1.5×10⁶", "8×10⁶"]),
        ([1000500, 1001500], ["1 000 500", "1 001 500"]),
    ],
)
def test_long_numbers_of_curves_are_grouped_or_powers_of_ten(values, texts):
    found = ruling._easy_to_read([Division(value, 0, str(value)) for value in values])
    assert [curve.label.replace("\u202f", " ") for curve in found] == texts


def test_a_curve_too_crowded_for_a_break_is_numbered_at_both_ends():
    # In a poster's type, the number of this long curve is wider than the gap to the next.
    figure = load_chart(Path(__file__).parents[2] / "gallery" / "charts" / "darcy-friction.toml")
    sheet = compose(figure.redrawn("poster"))
    assert faults(sheet) == []
    heights = [label.box.centre.imag for label in sheet.ink.labels if numbers(label, "Re", 8e6)]
    (points,) = (c.points for c in sheet.figure.drawing.fields[0].curves if c.value == 8e6)
    assert min(heights) < points.imag.min() < points.imag.max() < max(heights)


def curves_of(sheet):
    return Segments(curve.points for field in sheet.figure.drawing.fields for curve in field.curves)


@pytest.mark.parametrize("name", ["eccentric-design-concrete", "eccentric-round-interaction"])
def test_no_number_hides_the_place_of_an_ordinary_point_even_on_a_blank_sheet(name):
    figure = figure_of(name)
    points = figure.work(figure.examples[0]).points
    sheet = compose(figure, [])
    for field in figure.drawing.fields:
        for label in sheet.ink.labels:
            assert abs(label.box.centre - points[field.carrier]) > 10, label.text


@pytest.mark.parametrize("name", ["eccentric-equal-axis", CLIPPED])
def test_the_name_of_a_border_stands_outside_its_field(name):
    sheet = sheet_of(name)
    (label,) = (x for x in sheet.ink.labels if "crack" in x.text)
    assert not curves_of(sheet).touch(label.box)


@pytest.mark.parametrize(("words", "steel", "way"), [("lowest", 0.004, 1), ("enlarge", 0.08, -1)])
def test_blank_paper_says_what_it_means_on_the_right_side_of_the_curves(words, steel, way):
    sheet = sheet_of(CLIPPED)
    (label,) = (x for x in sheet.ink.labels if words in x.text and x.backed)
    assert not curves_of(sheet).touch(label.box.grown(1))
    edge = curve(CLIPPED, "pt", steel).points
    assert way * (np.interp(label.box.centre.real, edge.real, edge.imag) - label.box.top) > 0
