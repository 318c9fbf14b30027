import re
import shutil
import subprocess
from collections import Counter

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader
from reading import texts, typesetting_faults

import nomograms
from nomograms._books.atlas import chapters, tables
from nomograms._books.atlas.binding import bound, finished_pages
from nomograms._books.atlas.floor import PROCEDURES, design_floor
from nomograms._books.atlas.index_words import WORDS
from nomograms._books.atlas.order import set_book
from nomograms._books.atlas.procedures import write
from nomograms._books.edition import Edition
from nomograms._cli import main
from nomograms._concrete.catalogue import GROUPS, all_plates, plates_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import EVERYDAY, find_procedure, procedures
from nomograms._input.units import KN, MPA
from nomograms._routes import outline
from nomograms._sheet.ink import Fill, bounds

HANDBOOK = Edition(units="si", handbook=True)
REFERENCE = re.compile(r"(Plate|Procedure) (\d+[.\dA-Z]+)(?: “[^”]+”)? \(p\. (\d+)\)")
COMMAND_LINE = re.compile(r"nomograms |--[a-z]|[a-z]=\d|[a-z]_[a-z]|redraw|`|\[\[|\bnan\b")


class Printed:
    """A book, as its pages were drawn and as a PDF. Pages are counted from 0."""

    def __init__(self, edition, folder):
        self.setting = set_book(edition)
        self.leaves, self.place = self.setting.leaves, self.setting.pages.of
        self.inks = finished_pages(edition, self.setting)
        self.words = [words([ink]) for ink in self.inks]
        self.path = folder / "book.pdf"
        self.path.write_bytes(bound(self.inks, self.setting))
        self.reader = PdfReader(self.path)

    def targets(self, page):
        links = self.reader.pages[page].get("/Annots", [])
        pages = [link.get_object()["/A"]["/D"][0].get_object() for link in links]
        return [self.reader.get_page_number(target) for target in pages]


def words(inks):
    return " ".join(label.text for ink in inks for label in ink.labels)


def main_plates(procedure):
    return outline.plates_of(procedure.route, main_way=True)


@pytest.fixture(scope="module")
def handbook(tmp_path_factory):
    return Printed(HANDBOOK, tmp_path_factory.mktemp("handbook"))


@pytest.fixture(scope="module")
def columns(tmp_path_factory):
    return Printed(Edition(["column"], typed={"n": "9"}), tmp_path_factory.mktemp("columns"))


@pytest.fixture(params=[pytest.param("handbook", marks=pytest.mark.ci), "columns"])
def book(request):
    return request.getfixturevalue(request.param)


# The order of the pages


@pytest.mark.ci
def test_the_handbook_is_small_and_ready_to_print(handbook):
    assert len(handbook.reader.pages) <= 100 and handbook.path.stat().st_size < 5_000_000
    assert handbook.reader.viewer_preferences.print_scaling == "/None"
    titles = [mark.title for mark in handbook.reader.outline if not isinstance(mark, list)]
    assert titles[0] == "What do you want to do?"
    assert titles[-3:] == ["Tables", "A floor, from loads to bars", "Index"]


@pytest.mark.ci
@pytest.mark.parametrize("name", EVERYDAY)
def test_an_everyday_procedure_is_one_left_hand_page_with_its_plates_behind(handbook, name):
    procedure = find_procedure(name)
    page, plates = handbook.place[procedure.number], main_plates(procedure)
    assert page % 2 == 1 and f"Page {page + 2}, opposite." in handbook.words[page]
    assert [leaf.plate for leaf in handbook.leaves[page + 1 :]][: len(plates)] == plates
    for behind in range(page + 1, page + 1 + len(plates)):
        text = handbook.words[behind]
        assert re.search(rf"Procedure {procedure.number}, steps? \d.* Next: .*page \d", text)
        # What is read on the plate is the example that stands beside the steps.
        readings = re.findall(r"read [^=]+= (\d+\.?\d*\d)", text.partition("Example Step")[2])
        assert readings and all(value in handbook.words[page] for value in readings)


@pytest.mark.ci
def test_a_plate_bears_the_steps_and_the_direction_of_its_procedure(handbook):
    check, design = (handbook.place[number] for number in ("2A", "2B"))
    assert (
        f"2A, steps 1 and 2, for p and R. Next: step 3, page {check + 3}"
        in handbook.words[check + 1]
    )
    assert (
        f"2A, steps 3 and 4, for fs and fc. Next: step 5, page {check + 1}"
        in handbook.words[check + 2]
    )
    assert handbook.leaves[check + 2].plate == handbook.leaves[design + 1].plate
    assert "Join R to p (A); read fs." in handbook.words[check + 2]
    assert "Join fsa (on fs) to fca (on fc); read p (B)." in handbook.words[design + 1]
    badges = [
        label.text for label in handbook.inks[check + 2].labels if label.part == "worked line"
    ]
    assert sorted(badges) == ["3", "3", "4", "4"]  # on its line, and in the key


def require_each_plate_once_but_for_procedures(setting, plates):
    bearing_steps = {leaf.plate for leaf in setting.leaves if leaf.procedure}
    alone = Counter(leaf.plate for leaf in setting.leaves if leaf.plate and not leaf.procedure)
    assert set(alone.values()) == {1}
    assert {plate.name for plate in plates} <= bearing_steps | set(alone)


def require_procedures_before_their_plates(setting, held):
    for procedure in held:
        first, plates = setting.pages.of[procedure.number], main_plates(procedure)
        head = setting.leaves[first].head
        after = first + 1 + (setting.leaves[first + 1].head == head and bool(plates))
        assert [leaf.plate for leaf in setting.leaves[after : after + len(plates)]] == plates
        assert first % 2 == 1 or not plates


@pytest.mark.ci
def test_a_chapter_has_its_opening_its_other_procedures_and_its_remaining_plates(columns):
    require_each_plate_once_but_for_procedures(columns.setting, plates_of("column"))
    held = [procedure for procedure in procedures() if procedure.group == "column"]
    require_procedures_before_their_plates(columns.setting, held)
    opening = columns.words[columns.place["column"]]
    assert chapters.OPENINGS["column"] in opening
    for plate in plates_of("column"):
        page = columns.place[number_of(plate.name)]
        assert f"{number_of(plate.name)} {plate.title} {page + 1}" in opening
        assert ("n = 9" in columns.words[page]) >= ("n" in plate.fixed)


@pytest.mark.ci
def test_the_whole_atlas_starts_with_the_handbook_and_has_every_plate(handbook):
    setting = set_book(Edition(units="si"))
    first_part = handbook.place["index"]
    assert [leaf.plate for leaf in setting.leaves[:first_part]] == [
        leaf.plate for leaf in handbook.leaves[:first_part]
    ]
    require_each_plate_once_but_for_procedures(setting, all_plates())
    require_procedures_before_their_plates(setting, procedures())
    text_pages = [leaf.ink for leaf in setting.leaves if leaf.ink]
    assert not list(typesetting_faults(text_pages))
    assert not re.search(r"in Part 2|not in this volume", words(text_pages))


def test_one_procedure_comes_with_its_plates_and_the_table_that_it_names(tmp_path):
    assert main(["atlas", "--procedure", "slab-design", "-o", str(tmp_path / "a.pdf")]) == 0
    procedure, *plates, table = texts(tmp_path / "a.pdf")
    assert "Design a slab" in procedure and "opposite" not in procedure
    expected = outline.plates_of(find_procedure("slab-design").route)
    assert [re.search(r"Plate (\S+)", text)[1] for text in plates] == list(map(number_of, expected))
    assert table.startswith("Spacings in a slab")


def test_one_problem_comes_with_all_its_procedures_and_their_plates():
    leaves = set_book(Edition(problem="shear-design")).leaves
    routes = [find_procedure(name).route for name in ("shear-design", "shear-bent-bars")]
    assert [leaf.ink.title for leaf in leaves if leaf.ink][:2] == [route.title for route in routes]
    expected = {name for route in routes for name in outline.plates_of(route)}
    assert {leaf.plate for leaf in leaves if leaf.plate} == expected


# Finding the way


def test_every_page_has_its_number_and_enough_on_it_and_nothing_for_a_computer(book):
    assert not list(typesetting_faults(book.inks))
    for page, ink in enumerate(book.inks[1:], 1):
        folio = next(label for label in ink.labels[::-1] if label.text == str(page + 1))
        assert folio.box.bottom > 275 and (folio.box.left < 25) == (page % 2 == 1)
        assert len({round(label.box.bottom / 4) for label in ink.labels}) > 8
        assert not COMMAND_LINE.search(book.words[page]), page


def test_no_plate_of_the_atlas_speaks_of_the_command_line():
    for plate in all_plates():
        notes = [*plate.notes, *(condition.otherwise for condition in plate.conditions)]
        assert not COMMAND_LINE.search(re.sub(r"\$[^$]*\$", "", " ".join(notes))), plate.name


@pytest.mark.ci
def test_a_tab_is_where_a_printer_reaches_and_a_plate_keeps_its_scales(handbook):
    page = handbook.place["2A"]
    tabs = [
        bounds(next(s for s in ink.shapes[::-1] if isinstance(s, Fill)).outline)
        for ink in handbook.inks[page : page + 3]
    ]
    assert len({(tab.bottom, tab.top) for tab in tabs}) == 1
    assert tabs[0].left == tabs[2].left == 210 - tabs[1].right == 5
    assert tabs[2].right < 6.7 and tabs[1].left > 203.3  # outside the frame

    def scales(ink):
        return {(label.numbers, label.box) for label in ink.labels if label.numbers}

    alone = nomograms.plate("beam-section", units="si")._sheet().ink
    assert scales(handbook.inks[page + 1]) == scales(alone) != set()


def test_every_reference_names_the_right_page_and_is_a_link(book):
    seen = 0
    for page, text in enumerate(book.words):
        for kind, number, cited in REFERENCE.findall(text):
            assert f"{kind} {number} " in book.words[int(cited) - 1] + " "
            assert int(cited) - 1 in book.targets(page)
            seen += 1
    assert seen > 10


@pytest.mark.ci
def test_the_handbook_alone_says_what_is_in_the_second_part(handbook):
    text = " ".join(handbook.words)
    assert all(("†" in page) == ("† In Part 2." in page) for page in handbook.words) and "†" in text
    assert "(in Part 2)" in text and "not in this volume" not in text
    assert "with the rarer tasks and plates, is not bound here" in handbook.words[1]


@pytest.mark.ci
def test_the_task_list_has_its_pages_in_one_column_and_links_them(handbook):
    tasks = [find_procedure(name) for name in EVERYDAY]
    pages = [handbook.place[task.number] for task in tasks]
    assert handbook.targets(1)[: len(tasks)] == pages
    labels = handbook.inks[1].labels
    folios = [
        labels[i + 1]
        for i, label in enumerate(labels)
        if label.text in {t.route.title for t in tasks}
    ]
    assert [folio.text for folio in folios] == [str(page + 1) for page in pages]
    assert np.ptp([folio.box.right for folio in folios]) < 0.01


def test_bookmarks_lead_to_their_titles(book):
    marks = [mark for level in book.reader.outline if isinstance(level, list) for mark in level]
    assert len(marks) > 20
    for mark in marks:
        title = re.sub(r"^\d[\d.A-Z]* ", "", mark.title)
        assert title in book.words[book.reader.get_destination_page_number(mark)]


@pytest.mark.ci
def test_the_index_has_the_words_that_readers_seek_beside_the_quantities(handbook):
    index = " ".join(handbook.words[handbook.place["index"] :])
    stirrups, bars = handbook.place["13A"] + 1, handbook.place["bars"] + 1
    assert re.search(rf"links +Design the stirrups {stirrups}\b", index)
    assert re.search(rf"rebar +Bars: areas and widths {bars}\b", index)
    assert re.search(r"chimney +Check a chimney[a-z ]* Part 2", index)
    assert f"concrete stress, fc {handbook.place['2A'] + 1}," in index


def test_the_books_own_lists_keep_up_with_the_catalogue():
    assert list(chapters.OPENINGS) == list(GROUPS)
    assert tuple(name for section in chapters.SECTIONS for name in section.procedures) == EVERYDAY
    known = {procedure.route.name for procedure in procedures()}
    known |= {f"plate:{plate.name}" for plate in all_plates()}
    known |= {f"chapter:{group}" for group in GROUPS}
    known |= {f"page:{name}" for name in (*tables.TITLES, "floor", "following", "primer")}
    assert set(" ".join(WORDS.values()).split()) - known == set()


# The file


@pytest.mark.ci
def test_each_font_is_embedded_once(handbook):
    fonts = {}
    for page in handbook.reader.pages:
        for font in page["/Resources"]["/Font"].values():
            fonts[font.idnum] = font.get_object()["/BaseFont"].partition("+")[2]
    assert len(fonts) == len(set(fonts.values())) == handbook.path.read_bytes().count(b"/FontFile")


def test_the_same_pages_give_the_same_bytes(columns):
    assert bound(columns.inks, columns.setting) == columns.path.read_bytes()


@pytest.mark.ci
def test_two_renderers_show_the_same_page(handbook, tmp_path):
    if not shutil.which("pdftoppm"):
        pytest.skip("pdftoppm is not installed")
    page = handbook.place["2A"]
    command = ["pdftoppm", "-r", "144", "-gray", "-singlefile", "-f", str(page + 1)]
    done = subprocess.run([*command, handbook.path, tmp_path / "a"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    pdfium = pypdfium2.PdfDocument(handbook.path)[page].render(scale=2).to_pil().convert("L")
    pictures = (Image.open(tmp_path / "a.pgm"), pdfium)
    greys = [np.ravel(picture.resize((105, 148), Image.Resampling.BOX)) for picture in pictures]
    assert np.corrcoef(*greys)[0, 1] > 0.95


# The tables and the floor


def test_the_tables_agree_with_handbook_values():
    def all_tables(edition):
        return words(page for name in tables.TITLES for page in tables.table(edition, name))

    metric = all_tables(Edition())
    # n = 15, fs = 1200, fc = 40: k = 1/3, j = 8/9, p = 1/180 and d = 0.411 √(M/b).
    assert "40 0.3333 0.8889 0.556 5.93 0.4108 2.282" in metric
    assert "20 mm 3.14 6.28 9.42 12.57" in metric
    # Two 20 mm bars, 2.5 cm apart or 3.5 at the top, in 1 cm stirrups under 2.5 cm of cover.
    assert "20 mm 13.5 18.0 22.5" in metric and "20 mm 14.5 20.0 25.5" in metric
    assert "10 2.83 5.03 7.85 11.31" in metric  # in a slab, at 10 cm
    assert "20 2.83 5.03 7.85 11.31" in metric  # stirrups with two legs, at 20 cm
    assert "kg/cm² 0.0980665 MPa 14.2233 psi" in metric
    american = all_tables(Edition(units="us", typed={"n": "10"}))
    # n = 10, fs = 20000, fc = 1350: k = 0.403, j = 0.866, R = 235.
    assert "1350 0.4030 0.8657 1.360 235.5" in american
    assert "#8 0.79 1.58" in american and "12 0.11 0.20 0.31" in american


def floor_of(edition):
    numbers = [find_procedure(name).number for name in PROCEDURES]
    return design_floor(edition, {number: write(edition, number) for number in numbers})


def test_the_loads_of_the_floor_agree_with_a_calculation_by_hand():
    floor = floor_of(HANDBOOK)
    w = 1.1 * (24 * 0.12 + 1 + 2.5) * 3 + 24 * 0.3 * 0.48
    assert floor.support.values["M"] / KN / 100 == pytest.approx(w * 36 / 8, rel=0.003)
    assert floor.shear.values["V"] / KN == pytest.approx(5 * w * 6 / 8, rel=0.003)
    load = 3 * (10 * w * 6 / 8 + 24 * 0.35**2 * 3.5)
    assert floor.column.values["N"] / KN == pytest.approx(load, rel=0.003)
    assert floor.values["fca"] == pytest.approx(7 * MPA)


@pytest.mark.parametrize(("units", "n"), [("si", 15), ("book", 8), ("us", 18)])
def test_the_members_of_the_floor_pass_an_exact_check_with_their_bars(units, n):
    edition = Edition(units=units, typed={"n": str(n)}, handbook=True)
    floor = floor_of(edition)
    data, slab = floor.values, floor.slab.values

    def check(problem, **given):
        return nomograms.solve(problem, n=n, **given).exact

    for b, d, area, moment in (
        (100, slab["d"], floor.slab_bars.area, slab["M"] * 100 / slab["b"]),
        (data["bw"], data["d"], floor.top_bars.area, floor.support.values["M"]),
        (data["bw"], data["d"], floor.bottom_bars.area, floor.span.values["M"]),
    ):
        stresses = check("beam", b=b, d=d, As=area, M=moment / 1e5)
        assert stresses["fc"] <= data["fca"] and 0.7 < stresses["fs"] / data["fsa"] <= 1
    side, area = data["a"], floor.column_bars.area
    column = check("column", b=side, h=side, As=area, fca=data["fcd"], L=data["L"] / 100)
    assert 1 <= 1000 * column["P"] / floor.column.values["N"] < 1.2
    members = (floor.slab, floor.support, floor.span, floor.shear, floor.column)
    results = [value for member in members for step in member.steps for value in step.values]
    assert "does not hold" not in results


# Other editions


@pytest.mark.ci
@pytest.mark.filterwarnings("ignore:.*misses the limits")
@pytest.mark.parametrize(("paper", "lang"), [("A5", "zh"), ("Letter-landscape", "en")])
def test_text_pages_are_legible_on_awkward_paper(paper, lang):
    leaves = set_book(Edition(["shear"], "si", paper, lang)).leaves
    pages = [leaf.ink for leaf in leaves if leaf.ink]
    assert not list(typesetting_faults(pages))
    assert ("剪應力" in words(pages)) == (lang == "zh")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("baem -o a.pdf", "Did you mean 'beam'"),
        ("steel n=9 -o a.pdf", "none of these plates fixes n"),
        ("beam n=50 -o a.pdf", "from 5 to 25"),
        ("--handbook n=50 -o a.pdf", "from 5 to 25"),
        ("--problem baem -o a.pdf", "Did you mean 'beam'"),
        ("--procedure baem -o a.pdf", "Did you mean 'beam'"),
        ("beam --problem tee -o a.pdf", "Leave out beam"),
        ("--handbook --procedure tee -o a.pdf", "Leave out --procedure"),
        ("-o a.svg", "with .pdf"),
        ("-o nowhere/a.pdf", "folder that exists"),
    ],
)
def test_bad_requests_leave_the_old_atlas(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.pdf").write_text("old")
    assert main(["atlas", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
