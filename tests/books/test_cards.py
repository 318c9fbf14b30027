import re

import numpy as np
import pypdfium2
import pytest
from reading import texts, typesetting_faults

import nomograms
from nomograms._books.atlas import cards, procedures
from nomograms._books.atlas.card_text import procedure_cards
from nomograms._books.atlas.handout import CardNumbers
from nomograms._books.edition import Edition
from nomograms._cli import main
from nomograms._concrete.catalogue import all_plates
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import EVERYDAY, find_procedure
from nomograms._concrete.procedures import procedures as all_procedures
from nomograms._sheet.legibility import faults

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
COLUMN = Edition(paper_name="A6", problem="column")


def words(card):
    return " ".join(label.text for label in card.labels)


def route_error(text):
    return float(re.search(r"answers by at most ([\d.]+)", text)[1])


@pytest.fixture(scope="module")
def pack():
    return cards.set_pack(COLUMN)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("beam-section", {}),
        ("beam-section", {"units": "si"}),
        ("column-load", {"units": "si"}),
        ("beam-stresses", {"lang": "zh", "units": "si"}),
        ("doubly-neutral-axis", {"paper": "4x6in"}),
        ("hollow-area", {}),
        ("moment-triangular", {}),
    ],
)
def test_a_card_is_legible_and_mostly_scales(name, options):
    sheet = nomograms.plate(name, **{"paper": "A6", **options})._sheet()
    assert not faults(sheet) and not list(typesetting_faults([sheet.ink]))
    scales = sheet.figure.drawing.scales
    assert min(abs(np.diff(scale.feet)).min() for scale in scales) >= 0.8
    assert sheet.figure.page.scales.height > 0.64 * sheet.ink.paper.height


def test_a_card_states_its_own_error_and_keeps_its_conditions():
    card, sheet = (nomograms.plate("beam-section", paper=paper) for paper in ("A6", "A4"))
    text = words(card._sheet().ink)
    stated = float(re.search(r"99 in 100:.*; R ([\d.]+) %", text)[1]) / 100
    assert stated == pytest.approx(card.check()[1].hand_p99, abs=1e-4)
    # The scales are about half as long, and the hand slips as far.
    assert stated > 0.02 and 1.6 < stated / sheet.check()[1].hand_p99 < 2.6
    assert "OUTSIDE" not in text and "Luo" not in text
    assert "Only for an axis well below" in words(
        nomograms.plate("tee-axis", paper="A6")._sheet().ink
    )


@pytest.mark.ci
@pytest.mark.parametrize("name", EVERYDAY)
def test_an_everyday_procedure_is_a_few_legible_cards_that_stand_alone(name):
    pack = cards.set_pack(Edition(units="si", paper_name="A6", procedure=name))
    pages = [words(card) for card in pack]
    assert len(pack) <= (4 if name == "beam" else 6) and not list(typesetting_faults(pack))
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"Card {number} of {len(pages)}")
    for step in find_procedure(name).route.steps:
        assert step.heading in pages[0]
    assert "On these cards" in pages[0] and re.search("Area.* of (so many|the|all)", pages[-1])
    text = " ".join(page.partition("\u2002")[2] for page in pages)
    assert not re.search(r"\(p\.|[Pp]age \d|Part 2|larger sheet|\[\[", text)
    for cited, card in re.findall(r"(Plate \d+\.\d+) \(card (\d+)\)", text):
        assert f"{cited}\u2002" in pages[int(card) - 1]
    for card in re.findall(r"Card ?(\d+)\.", pages[0]):
        assert "on a true print" in pages[int(card) - 1]
    for card in re.findall(r"table of \w+ \(card (\d+)\)", pages[0]):
        assert "Area" in pages[int(card) - 1]


def test_a_beams_cards_bear_its_example_and_send_the_rest_to_the_handbook():
    pack = cards.set_pack(Edition(units="si", paper_name="A6", procedure="beam"))
    steps, section, stresses, bars = map(words, pack)
    assert "Procedure 13A in the atlas" in steps and "Other plates" not in steps
    assert "b = 300 mm, d = 500 mm" in section and "Step 3" in stresses
    assert "25 mm 491 982 1473 1963" in bars


def test_a_problem_has_its_everyday_procedures_and_each_table_once():
    pages = [words(card) for card in cards.set_pack(Edition(paper_name="A6", problem="beam"))]
    assert len(pages) <= 8 and pages[0].startswith("2A") and pages[4].startswith("3A")
    assert "Procedure 3A (card 5)" in pages[0]
    assert sum("Area of so many bars" in page for page in pages) == 1


def test_the_procedures_error_is_that_of_the_cards(pack):
    on_a4 = procedures.write(Edition(problem="column"), "10A").foot
    assert 1.5 < route_error(words(pack[0])) / route_error(on_a4) < 2.8


def test_a_plate_with_no_card_leaves_a_note_and_the_pack(pack, monkeypatch):
    def refuse(nomogram):
        if nomogram.name == "column-load":
            raise nomograms.InputError("No room.")

    monkeypatch.setattr(nomograms.Nomogram, "_require_true", refuse)
    with pytest.warns(UserWarning, match="No room. The pack has a note"):
        pages = [words(card) for card in cards.set_pack(COLUMN)]
    assert len(pages) == len(pack) and sum("Carry it on A4" in text for text in pages) == 1
    assert route_error(pages[0]) < route_error(words(pack[0]))


@pytest.mark.ci
def test_the_steps_of_every_procedure_fit_on_cards(monkeypatch):
    monkeypatch.setattr(procedures, "_error", lambda *_: "")
    numbers = CardNumbers(dict.fromkeys((number_of(plate.name) for plate in all_plates()), 20))
    for procedure in all_procedures():
        text = procedures.write(Edition(), procedure.number)
        steps, later, _ = procedure_cards(COLUMN.paper, text, numbers, {})
        assert not list(typesetting_faults(steps + later)), procedure.number


def test_four_cards_lie_on_a_sheet_at_their_true_size(pack, tmp_path, capsys):
    single, four = tmp_path / "single.pdf", tmp_path / "four.pdf"
    command = ["atlas", "--problem", "column", "--paper", "A6", "-o"]
    assert main([*command, str(single)]) == 0
    assert "--on A4" in capsys.readouterr().out
    assert main([*command, str(four), "--on", "A4"]) == 0
    assert len(texts(single)) == len(pack) and len(texts(four)) == -(-len(pack) // 4)
    card, sheet = (
        np.array(
            pypdfium2.PdfDocument(path)[page].render(scale=4 * 25.4 / 72).to_pil().convert("L")
        )
        for path, page in ((single, 1), (four, 0))
    )
    # At 4 pixels a millimetre, the second card is at the top right, half a millimetre down.
    inside, placed = card[16:576, 16:404], sheet[18:578, 436:824]
    assert np.corrcoef(inside.ravel(), placed.ravel())[0, 1] > 0.9
    assert sheet[592:596, 380:460].min(axis=0).max() < 240  # the mark where all four meet


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("atlas steel --paper A6", "--problem beam"),
        ("atlas --problem beam --on A4", "Add --paper A6"),
        ("atlas --problem beam --paper A6 --on A5", "fewer than two cards"),
        ("atlas --problem beam n=50 --paper A6", "from 5 to 25"),
        ("draw steel-area --paper A6-landscape", "upright"),
        ("draw steel-area --paper A6 --style poster", "too small for a poster"),
        ("explain steel-area --paper A6", "Use A5 or larger"),
    ],
)
def test_what_a_card_cannot_be(command, message, tmp_path, capsys):
    assert main([*command.split(), "-o", str(tmp_path / "a.pdf")]) == 2
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_a_procedure_that_a_hand_often_cannot_finish_says_so(monkeypatch):
    monkeypatch.setattr(procedures, "HAND_ERROR_MM", 40)
    assert "reach no answer" in procedures.write(COLUMN, "10A").foot
