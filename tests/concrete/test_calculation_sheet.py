"""The worked problem, as a checker would read it."""

import re
import unicodedata

import pypdfium2

from nomograms._cli import main

BEAM = "solve beam b=300 d=500 As=4x20mm M=60 fca=5 fsa=140 --units si"


def test_the_sheet_is_in_the_users_units_and_ends_in_the_verdict(tmp_path, capsys):
    assert main([*BEAM.split(), "--steps", "-o", str(tmp_path / "a.pdf")]) == 0
    printed = capsys.readouterr().out
    pages = [
        " ".join(unicodedata.normalize("NFKC", page.get_textpage().get_text_range()).split())
        for page in pypdfium2.PdfDocument(tmp_path / "a.pdf")
    ]
    sheet = " ".join(page for page in pages if "This bar is" not in page)
    assert "kg" not in " ".join(pages) + printed
    # R = M/bd² = 0.800 MPa, and fc = 2R/kj = 4.71 MPa.
    assert re.search(r"read R = 0\.(799|800|801) MPa", sheet)
    assert re.search(r"Moment factor\. .* read R = 0\.(799|800|801) MPa", printed)
    assert "within the allowables" in sheet.partition("Verdict")[2].partition("Checked by")[0]
    for number, page in re.findall(r"Plate (\d+\.\d+) “[^”]*” \(p\. (\d+)", sheet):
        assert pages[int(page) - 1].startswith(f"Plate {number} ")
    assert len(set(re.findall(r"Plate 2\.1 “[^”]*” \(p\. (\d+)", sheet)[:2])) == 1
