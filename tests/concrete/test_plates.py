"""Every plate is within the limits and legible."""

import pytest

import nomograms
from nomograms._concrete import catalogue, printing
from nomograms._concrete.layouts import kept_layouts
from nomograms._concrete.solving.walk import _reach
from nomograms._engine.figure import Figure
from nomograms._engine.layout.paper import parse_paper

PLATES = list(catalogue.all_plates())


def failures(chart):
    return [check for check in chart.check() if not check.passed]


@pytest.mark.parametrize("units", ["book", "si", "us"])
@pytest.mark.parametrize("name", [plate.name for plate in PLATES])
def test_plate_passes(name, units):
    assert failures(nomograms.plate(name, units=units)) == []


@pytest.mark.parametrize("n", [6, 9, 20])
@pytest.mark.parametrize("name", [plate.name for plate in PLATES if "n" in plate.fixed])
def test_plate_passes_when_rebuilt(name, n):
    assert failures(nomograms.plate(name, n=n)) == []


@pytest.mark.parametrize("plate", PLATES, ids=lambda plate: plate.name)
def test_plate_has_every_part(plate):
    assert all((plate.title_zh, plate.source, plate.formula, plate.sketch, plate.examples))
    assert all(symbol.label and symbol.label_zh for symbol in plate.used_symbols().values())


@pytest.mark.parametrize("plate", PLATES, ids=lambda plate: plate.name)
def test_the_kept_layout_is_current(plate):
    """If not, run `python docs/renew.py`."""
    kept, used = kept_layouts(plate.name)[0], printing.figure_of(plate.name).layout.choice
    assert (used.genes, used.cost) == (kept.genes, pytest.approx(kept.cost, abs=0.002))


@pytest.mark.parametrize("paper", ["A4", "A5 landscape"])
def test_a_walk_passes_over_no_plate_that_could_be_read(paper):
    for plate in PLATES:
        chart = printing.prepare(plate, "us")
        drawing = Figure(chart, parse_paper(paper), kept_layouts(plate.name)).drawing
        for name, (least, most) in _reach(plate.name).items():
            low, high = drawing.span(name)
            assert least <= low < high <= most, (plate.name, name)


def test_a_kept_layout_that_no_longer_fits_is_searched_afresh():
    plate = printing.prepare(catalogue.find("beam-neutral-axis"))
    searched = Figure(plate).layout.choice
    for stale in (searched._replace(genes=[0.5, 0.3]), searched._replace(variant=9)):
        assert Figure(plate, kept=[stale]).layout.choice == searched


def test_a_kept_layout_that_no_longer_suits_is_searched_afresh():
    plate = printing.prepare(catalogue.find("beam-neutral-axis"))
    searched = Figure(plate).layout.choice
    stale = searched._replace(genes=[0, 0.01, 0.5, 0.3])
    assert Figure(plate, kept=[stale]).layout.choice == searched


@pytest.mark.parametrize(
    ("name", "paper", "fixed"),
    [
        ("eccentric-mean-stress-light", "A4", {"n": 17}),
        ("column-spiral", "A4", {"n": 6}),
        ("ultimate-column", "Letter", {}),
        ("doubly-compression-stress", "A1", {}),
        ("moment-point", "Tabloid landscape", {}),
    ],
)
def test_starting_from_kept_layouts_loses_little_against_a_whole_search(name, paper, fixed):
    quick = printing.figure_of(name, paper=parse_paper(paper), fixed=fixed)
    whole = Figure(quick.chart, parse_paper(paper))
    alone = Figure(quick.chart, parse_paper(paper), kept_layouts(name)[:1])
    assert quick.layout.choice.cost <= whole.layout.choice.cost + 0.05
    assert quick.layout.choice.cost < alone.layout.choice.cost


def test_a_wall_chart_with_a_steep_field_passes():
    assert failures(nomograms.plate("hollow-concrete-stress", paper="A2")) == []


def test_every_group_has_plates_with_its_name():
    assert len({plate.name for plate in PLATES}) == len(PLATES)
    for group in catalogue.GROUPS:
        assert {catalogue.group_of(plate.name) for plate in catalogue.plates_of(group)} == {group}
