"""Every plate is within the limits and legible."""

import zlib

import pytest

import nomograms
from nomograms._concrete import catalogue, printing
from nomograms._concrete.renewal import is_current
from nomograms._engine.figure import Figure

PLATES = list(catalogue.all_plates())


def failures(chart):
    return [check for check in chart.check() if not check.passed]


def editions(plate):
    """A plate of ratios alone is the same sheet in every system of units."""
    yield pytest.param(plate.name, "book")
    kinds = [symbol.kind for symbol in plate.used_symbols().values()]
    for units in ("si", "us"):
        if any(kind.unit(units) != kind.book for kind in kinds):
            yield pytest.param(plate.name, units, marks=pytest.mark.ci)


@pytest.mark.parametrize(("name", "units"), [e for plate in PLATES for e in editions(plate)])
def test_plate_passes(name, units):
    assert failures(nomograms.plate(name, units=units)) == []


@pytest.mark.ci
@pytest.mark.parametrize("plate", PLATES, ids=lambda plate: plate.name)
def test_plate_passes_on_other_paper(plate):
    """Letter is the tightest. The large sheets are slow, so each plate tries one of them."""
    large = f"A{zlib.crc32(plate.name.encode()) % 4}"
    for paper in ("Letter", large):
        assert failures(nomograms.plate(plate.name, paper=paper)) == [], paper


@pytest.mark.ci
@pytest.mark.parametrize("n", [5, 9, 25])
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
    assert is_current(plate.name)


def test_a_kept_layout_that_no_longer_fits_is_searched_afresh():
    plate = printing.prepare(catalogue.find("beam-neutral-axis"))
    searched = Figure(plate).layout.choice
    for stale in (searched._replace(genes=[0.5, 0.3]), searched._replace(variant=9)):
        assert Figure(plate, kept=stale).layout.choice == searched


def construction(chart):
    """The scales from left to right, each with whether its values rise."""
    scales = sorted(chart._figure.drawing.scales, key=lambda s: s.feet.real.mean().round(3))
    return [(s.variable, bool(s.feet[-1].imag > s.feet[0].imag)) for s in scales]


@pytest.mark.parametrize("name", ["beam-depth", "column-spiral", "moment-point", "shear-stirrups"])
def test_a_plate_has_one_construction(name):
    usual = construction(nomograms.plate(name))
    for paper in ("Letter", "A5", "A0", "A3 landscape"):
        assert construction(nomograms.plate(name, paper=paper)) == usual
    for units in ("si", "us"):
        assert construction(nomograms.plate(name, units=units)) == usual


def test_a_plate_keeps_its_construction_for_another_n():
    usual = construction(nomograms.plate("beam-depth"))
    assert construction(nomograms.plate("beam-depth", n=9)) == usual


def test_a_wall_chart_with_a_steep_field_passes():
    assert failures(nomograms.plate("hollow-concrete-stress", paper="A2")) == []


def test_every_group_has_plates_with_its_name():
    assert len({plate.name for plate in PLATES}) == len(PLATES)
    for group in catalogue.GROUPS:
        assert {catalogue.group_of(plate.name) for plate in catalogue.plates_of(group)} == {group}
