import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nomograms
from nomograms._cli import main
from nomograms._concrete.shared.typed_values import parse_typed
from nomograms._input import units as kinds

G = 9.80665


def parse(text, kind, units="book"):
    return parse_typed("As", text, kind.unit(units), kind)


@pytest.mark.filterwarnings("ignore:.*US bars")
@pytest.mark.parametrize(
    ("kind", "expected", "spellings"),
    [
        (
            kinds.LENGTH,
            30,
            ["30", "300mm", "0.3 m", "0,3m", "３００ｍｍ", "30公分", "3e2 MM", ".3m"],
        ),
        (kinds.LENGTH, 12.5, ["12,5", "12.5", "１２．５", "25/2"]),
        (kinds.LENGTH, 30.48, ["1ft", "12in", '12"']),
        (kinds.LENGTH, 1200.5, ["1,200.5", "1.200,5", "1 200,5"]),
        (kinds.AREA, 12.5, ["12.5cm²", "12.5 cm2", "1250mm^2", "12.5 sq cm", "12.5㎠"]),
        (kinds.AREA, 4 * math.pi, ["4x20mm", "4φ20", "4Ø20", "4 × 2 cm", "4-20φ", "2x20+2Φ20"]),
        (
            kinds.AREA,
            4 * math.pi,
            ["4T20", "4Y20", "4H20", "4N20", "4D20", "4-D20", "4–20", "4t20"],
        ),
        (kinds.AREA, 4 * math.pi, ["4 HA 20", "4-DB20", "4/N20", "4 No. T20", "4 nos 20 dia"]),
        (kinds.AREA, 4 * math.pi, ["2T20 & 2T20", "2T20, 2T20", "4-20mm φ bars", "４Ｔ２０"]),
        (kinds.AREA, 4 * math.pi, ["4ɸ20", "4根20", "4根Φ20", "4K20"]),
        (kinds.AREA, 12, ["4-20M", "4x20M", "2-25M+1-15M"]),
        (kinds.AREA, math.pi * 2.54**2, ["4x1in", "16x1/2in", '16-½"φ']),
        (kinds.AREA, 3.16 * 2.54**2, ["4#8", "4-#8", "(4) #8", "3.16 in.²"]),
        (kinds.AREA_PER_WIDTH, 0.0753982, ["T12@150", "φ12@15", "Ø12/15", "T12-150", "12@150"]),
        (kinds.AREA_PER_WIDTH, 0.0753982, ["Y12 at 150 c/c", "12mm @ 0.15m", "T12@300+T12@300"]),
        (kinds.AREA_PER_WIDTH, 2 / 30, ["15M@300"]),
        (kinds.AREA_PER_WIDTH, 0.2 * 2.54 / 12, ["#4@12in", '#4 @ 12" o.c.', "#4@304.8"]),
        (kinds.LENGTH, 45.72, ["1'-6\"", "1' 6\"", "1'6", "1 ft 6 in", "1′–6″", "1’-6”", "18''"]),
        (kinds.LENGTH, 46.99, ["1'-6 1/2\"", "1'-6½\"", "1'6.5\"", "18-1/2in", '18½"']),
        (kinds.LENGTH, 17.5, ["17½", "17 ½", "17 1/2", "17-1/2", "17¹⁄₂", "17 1⁄2"]),
        (kinds.LENGTH, -17.5, ["-17½", "−17 1/2"]),
        (kinds.LENGTH, 1.905, ["3/4in", '3/4"', "¾ in", "0'-3/4\""]),
        (kinds.LENGTH, 2.38125, ["15/16in"]),
        (kinds.LENGTH, 1200, ["1'200", "1 200"]),
        (kinds.LENGTH, 17.5, [Decimal("17.5"), Fraction(35, 2), np.array(17.5), np.float32(17.5)]),
        (kinds.NUMBER, 1 / 11, ["1/11", "10/110"]),
        (kinds.MOMENT, 13825.495, ["1k-ft", "1 ft-k", "1 K·FT", "1kft", "1 ft-kips", "1k'"]),
        (kinds.MOMENT, 13825.495, ["12 k-in", "12 in.-kips", "1000 ftlb", "1000 foot-pounds"]),
        (kinds.LINE_LOAD, 14.881639, ["1 k/ft", "1 klf", "1 kip per foot"]),
        (kinds.MOMENT, 45e5 / G, ["45kNm", "45 kN·m", "45kN*m", "45 kN-m", "45KNM", "45e6 N.mm"]),
        (kinds.MOMENT, 6.5e5, ["6.5", "6500kg*m", "6.5tm", "650000 kgf cm"]),
        (kinds.STRESS, 1200, ["1200kg/cm2", "1200 kgf/cm²", "117.6798MPa", "117.6798N/mm2"]),
        (kinds.STRESS, 1406.1392, ["20ksi", "20000 psi"]),
        (kinds.PERCENT, 0.012, ["1.2%", "1,2 %", "0.012", "0,012", "１.２％"]),
        (kinds.AREA_PER_WIDTH, 0.05, ["5", "500mm2/m"]),
    ],
)
def test_spellings(kind, expected, spellings):
    assert [parse(text, kind) for text in spellings] == pytest.approx([expected] * len(spellings))


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("1,200", kinds.STRESS, "either 1200 or 1.2"),
        ("1.2", kinds.PERCENT, "As=1.2% or As=0.012"),
        (0.5, kinds.PERCENT, "would be 50 %"),
        ("30kN", kinds.LENGTH, "which is a force"),
        ("30cm", kinds.AREA, "which is a length"),
        ("5 ton", kinds.FORCE, "cannot be in 'ton'"),
        ("15mm", kinds.NUMBER, "plain number"),
        ("nan", kinds.LENGTH, "not a number"),
        (math.nan, kinds.LENGTH, "not a finite"),
        ("1e999", kinds.LENGTH, "not a finite"),
        ("10²", kinds.LENGTH, "not a number"),
        ("1.2.3", kinds.LENGTH, "separators"),
        ("30x500", kinds.AREA, "500 mm thick"),
        ("", kinds.LENGTH, "empty"),
        ("120/95", kinds.MOMENT, "may part two values"),
        ("3/4", kinds.MOMENT, "may part two values"),
        ("120/95 kNm", kinds.MOMENT, "may part two values"),
        ("25/50", kinds.LENGTH, "may part two values"),
        ("171/2", kinds.LENGTH, "may part two values"),
        ("3/16", kinds.AREA, "may part two values"),
        ("30-50", kinds.LENGTH, "not a number"),
        ("(60)", kinds.MOMENT, "either -60 or 60"),
        ("60-", kinds.MOMENT, "either -60 or 60"),
        ("1'-13\"", kinds.LENGTH, "not feet and inches"),
        ("1'-6\"", kinds.FORCE, "which is a length"),
        ("60k", kinds.FORCE, "cannot be in 'k'"),
        ("60 k-m", kinds.MOMENT, "cannot be in 'k-m'"),
        ("4-3/4", kinds.AREA, "4x3/4in"),
        ("T20", kinds.AREA, "a count"),
        ("2T20+T12@150", kinds.AREA, "a count"),
        ("4#20", kinds.AREA, "write 4x20mm"),
        ("4-22M", kinds.AREA, "no Canadian bar"),
        ("4 No. 8", kinds.AREA, "4#8 for US bars, or 4x8mm"),
        ("T12@150", kinds.AREA, "Each metre of width has 7.54 cm²"),
        ("4T20", kinds.AREA_PER_WIDTH, "no spacing"),
        ("2T12@150", kinds.AREA_PER_WIDTH, "both a count and a spacing"),
        ("#4@12", kinds.AREA_PER_WIDTH, "12cm or 12in"),
        ("φ8@50", kinds.AREA_PER_WIDTH, "50cm or 50mm"),
        ("φ8@100/200", kinds.AREA_PER_WIDTH, "no single spacing"),
        ("4@20", kinds.AREA_PER_WIDTH, "ambiguous"),
        ("T12@0", kinds.AREA_PER_WIDTH, "0 mm apart"),
        (Decimal("sNaN"), kinds.LENGTH, "not a finite"),
        (Fraction(10**400), kinds.LENGTH, "not a finite"),
        (np.array(True), kinds.LENGTH, "one number"),
        (np.ma.masked, kinds.LENGTH, "one number"),
        ([1, 2], kinds.LENGTH, "one number"),
    ],
)
def test_refusals_name_the_variable_and_the_cause(text, kind, cause):
    with pytest.raises(nomograms.InputError) as error:
        parse(text, kind)
    assert str(error.value).startswith("As ") and cause in str(error.value)


@pytest.mark.filterwarnings("ignore")
@given(st.text("0123456789.,e-+/ x#φ%²mcNk'٣T@½\"(", max_size=14))
def test_any_text_gives_a_finite_number_or_a_message(text):
    try:
        assert math.isfinite(parse(text, kinds.AREA))
    except nomograms.InputError as error:
        assert str(error).startswith("As ")


def test_the_output_repeats_each_input_with_its_unit(capsys):
    assert main(["solve", "beam", "b=300mm", "d=0.5", "m", "As=4φ20", "M=6500kg*m"]) == 0
    assert "b = 30 cm, d = 50 cm, As = 12.566 cm², M = 6.5 t·m" in capsys.readouterr().out


@pytest.mark.filterwarnings("default")
def test_a_value_far_outside_practice_points_to_units(capsys):
    assert main(["solve", "beam", "b=300", "d=50", "As=100", "M=6.5"]) == 0
    warning = capsys.readouterr().err
    assert "b = 300 cm" in warning and "--units" in warning


@pytest.mark.parametrize(
    ("size", "area"),
    [(3, 0.11), (4, 0.2), (5, 0.31), (6, 0.44), (7, 0.6), (8, 0.79), (9, 1), (11, 1.56), (18, 4)],
)
def test_us_bars_have_the_areas_of_astm_a615(size, area):
    assert parse(f"3#{size}", kinds.AREA, "us") == pytest.approx(3 * area * 2.54**2)


@pytest.mark.parametrize("text", ["4-8", "4x8", "2-9+2#8"])
def test_a_bare_bar_size_is_ambiguous_in_us_units(text):
    with pytest.raises(nomograms.InputError, match="for US bars, or"):
        parse(text, kinds.AREA, "us")
    with pytest.raises(nomograms.InputError, match="for US bars, or"):
        parse_typed("As", text, kinds.AREA.si, kinds.AREA, heading="in2")


def test_what_only_us_units_make_plain():
    assert parse("#4@12", kinds.AREA_PER_WIDTH, "us") == pytest.approx(0.2 * 2.54 / 12)
    assert parse("#4@7½", kinds.AREA_PER_WIDTH, "us") == pytest.approx(0.2 * 2.54 / 7.5)
    assert parse("60k", kinds.FORCE, "us") == pytest.approx(27215.54)
    assert parse("4x20", kinds.AREA, "us") == pytest.approx(4 * math.pi)


@pytest.mark.parametrize(("text", "other"), [("4#10", "4x10mm"), ("4-D13", "4x12.7mm")])
def test_a_mark_that_means_less_steel_elsewhere_is_warned_of(text, other):
    with pytest.warns(UserWarning, match=other):
        parse(text, kinds.AREA, "si")


def test_stirrups_need_their_legs_counted():
    kind = kinds.AREA_PER_WIDTH
    assert parse_typed("av", "2φ10@200", kind.si, kind) == pytest.approx(math.pi / 40)
    with pytest.raises(nomograms.InputError, match="count of legs"):
        parse_typed("av", "φ10@200", kind.si, kind)


@pytest.mark.parametrize("As", ["T12@150", "754 mm2/m"])
def test_a_strip_of_slab_takes_values_for_each_unit_of_width(As):
    given = nomograms.solve("beam", As=As, M="20kNm/m", b=500, d=150, units="si").given
    assert (given["As"], given["M"]) == pytest.approx((377, 10), rel=1e-4)
    with pytest.raises(nomograms.InputError, match="each unit of width"):
        nomograms.solve("tee", As=As, b=1200, t=90, d=600, M=200, units="si")


def test_a_fraction_may_be_a_word_of_its_own(capsys):
    assert main(["solve", "beam", "b=1'", "d=17", "1/2", "As=3#8", "M=60", "--units", "us"]) == 0
    assert "b = 12 in, d = 17.5 in, As = 2.37 in²" in capsys.readouterr().out
