"""What makes a sheet easy for a stranger: order, whole ticks, round limits and clear examples."""

import io
from dataclasses import replace

import numpy as np
import pytest
from forms import FORMS
from pypdf import PdfReader

import nomograms
from nomograms._concrete import catalogue, printing
from nomograms._engine.chart.numerals import grouped, number_value
from nomograms._engine.chart.variables import Unit
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import parse_paper
from nomograms._render.pages import to_pdf


def words(chart):
    return [label.text for label in chart._sheet().ink.labels]


@pytest.mark.parametrize("name", ["beam-depth", "beam-steel", "column-tied", "shear-stirrups"])
def test_each_line_starts_and_ends_no_further_left_than_the_last(name):
    figure = printing.figure_of(name)
    ends = np.sort(np.real(figure.work(figure.examples[0]).segments()))
    assert len(ends) > 1 and (np.diff(ends, axis=0) > -1e-6).all()


@pytest.mark.parametrize("paper", ["Letter", "A5", "A0"])
def test_a_users_chart_is_only_stretched_on_other_upright_paper(paper):
    usual, other = Figure(FORMS["chain"]), Figure(FORMS["chain"], parse_paper(paper))
    assert other.layout.choice.genes == usual.layout.choice.genes


def test_a_count_has_whole_ticks_and_can_be_read_between_them():
    chart = nomograms.plate("steel-area")
    (scale,) = (s for s in chart._figure.drawing.scales if s.variable == "count")
    assert scale.values.tolist() == list(range(1, 41))
    assert scale.labels[:10] == tuple(map(str, range(1, 11)))
    assert chart.read(As=4.712, phi=20).read["count"] == pytest.approx(1.5, rel=0.002)


def test_an_example_whose_lines_coincide_is_a_fault_and_is_moved():
    plate = printing.prepare(catalogue.find("steel-ratio"))
    figure = printing.figure_of(plate.name)
    first, _ = figure.work(plate.examples[0]).segments()
    # The steel that lies on the first line, so that the second runs back along it.
    (steel,) = (s for s in figure.drawing.scales if s.variable == "As")
    side = ((steel.feet - first[0]) / (first[1] - first[0])).imag
    example = {**plate.examples[0], "As": float(steel.values[abs(side).argmin()])}
    for may_move in (False, True):
        chart = replace(plate, examples=[example], examples_may_move=may_move)
        (check,) = nomograms.Nomogram(Figure(chart, kept=figure.layout.choice)).check()
        assert any("on top of one another" in fault for fault in check.faults) != may_move


@pytest.mark.parametrize(
    ("span", "shown"),
    [((15, 200), "6 to 78 in"), ((25.4, 254), "10 to 100 in"), ((6, 150), "2.4 to 59 in")],
)
def test_limits_are_rounded_inwards(span, shown):
    inch = Unit("in", 2.54)
    assert inch.show_range(*inch.round_range(*span)) == shown


def test_long_numbers_are_grouped():
    text = grouped("2500, 35560.5, 0.00012345 and 1250000")
    assert text == "2500, 35\u202f560.5, 0.00012345 and 1\u202f250\u202f000"
    assert number_value("30\u202f000") == 30000
    assert "20\u202f000" in words(nomograms.plate("steel-area", units="si"))


def test_fixed_values_stand_by_the_title():
    labels = nomograms.plate("beam-depth", n=9)._sheet().ink.labels
    title = max(labels, key=lambda label: label.points)
    (fixed,) = (label for label in labels if label.text == "n = 9")
    assert abs(fixed.box.bottom - title.box.bottom) < 2 and 0 < fixed.box.left - title.box.right < 8


def test_a_pdf_asks_not_to_be_scaled():
    pdf = PdfReader(io.BytesIO(to_pdf([nomograms.plate("steel-area")._sheet().ink])), strict=True)
    assert pdf.viewer_preferences["/PrintScaling"] == "/None" and len(pdf.pages) == 1
