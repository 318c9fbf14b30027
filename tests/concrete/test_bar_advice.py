from nomograms._concrete.shared import bar_advice


def test_beam_bars_in_each_system_of_units():
    assert "As = 9.80 cm²: 5 × 16 mm (10.05 cm²)" in bar_advice.beam_bars(9.8, 25)
    assert "As = 980 mm²: 5 × 16 mm (1005 mm²)" in bar_advice.beam_bars(9.8, 25, "si")
    assert "As = 1.52 in²: 5 × #5 (1.55 in²)" in bar_advice.beam_bars(9.8, 25, "us")


def test_a_second_row_and_a_misfit_are_said():
    # 2.5 of cover, a stirrup, a bar of 3.2 and half the gap between the rows.
    assert "5 × 32 mm (40.21 cm², in two rows: allow about 8.3 cm" in bar_advice.beam_bars(40, 25)
    assert "widen or deepen" in bar_advice.beam_bars(90, 25)


def test_slab_bars_come_with_distribution_bars():
    sentence = bar_advice.slab_bars(3.98, 9)
    assert "8 mm at 12.5 cm (4.02 cm²/m)" in sentence
    assert sentence.endswith("distribution bars 6 mm at 30 cm.")


def test_column_bars():
    assert "8 × 22 mm (30.41 cm²)" in bar_advice.column_bars(30, 160)
