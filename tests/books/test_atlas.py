import re

import pytest
from pypdf import PdfReader
from reading import texts, typesetting_faults

from nomograms._books.atlas.appendix import appendix
from nomograms._books.atlas.binding import set_book
from nomograms._books.edition import Edition
from nomograms._cli import main
from nomograms._concrete.catalogue import GROUPS, find_problem, plates_of
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import procedures
from nomograms._routes.outline import plates_of as plates_on
from nomograms._sheet.ink import Ink

REFERENCE = re.compile(r"(Plate|Procedure) (\d+[.\dA-Z]+) “([^”]+)” \(p\. (\d+)\)")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("atlas") / "atlas.pdf"
    assert main(["atlas", "column", "n=9", "-o", str(path)]) == 0
    return PdfReader(path), texts(path)


def words(pages):
    return " ".join(label.text for page in pages for label in page.labels)


def targets(reader, index):
    links = reader.pages[index].get("/Annots", [])
    pages = [link.get_object()["/A"]["/D"][0].get_object() for link in links]
    return [reader.get_page_number(page) for page in pages]


def test_it_opens_with_the_readers_problem_and_ends_with_an_index(book):
    reader, pages = book
    assert pages[1].startswith("Which problem do you have?")
    for route in find_problem("column").routes:
        assert route.title in pages[1]
    assert pages[2].startswith("Assumptions")
    assert reader.outline[-1].title == "Index"
    assert reader.viewer_preferences.print_scaling == "/None"


def test_a_chapter_has_its_procedures_and_then_each_plate_once(book):
    _, pages = book
    places = []
    for plate in plates_of("column"):
        (own,) = (i for i, text in enumerate(pages) if f"· {plate.name} " in text)
        assert pages[own].endswith(f" {own + 1}")
        assert ("n = 9" in pages[own].replace("𝑛", "n")) >= ("n" in plate.fixed)
        places.append(own)
    assert places == list(range(places[0], places[0] + len(places)))
    assert places[0] % 2 == 1  # on the left, facing the second
    before = " ".join(pages[: places[0]])
    count = len(re.findall(r"Procedure 10[A-Z] [^“]", before))
    own = [procedure.route for procedure in procedures() if procedure.group == "column"]
    assert count == len(own)
    # A procedure that only serves others has no example.
    with_example = sum(bool(route.example) for route in own)
    assert with_example == before.count("Worked example") == before.count("Measured error") > 3


def test_every_reference_has_its_number_title_and_page_and_is_a_link(book):
    reader, pages = book
    seen = 0
    for index, text in enumerate(pages):
        for kind, number, title, page in REFERENCE.findall(text):
            assert f"{kind} {number} " in pages[int(page) - 1]
            assert title in pages[int(page) - 1]
            assert int(page) - 1 in targets(reader, index)
            seen += 1
        bare = text.partition("·")[2].split(maxsplit=1)[-1] if " · column" in text else text
        assert not re.search(r"\b(column|steel|beam)-[a-z]+", bare.replace("· column-", "")), index
    assert seen > 30


def test_bookmarks_and_contents_lead_to_the_printed_pages(book):
    reader, pages = book
    marks = [m for item in reader.outline for m in (item if isinstance(item, list) else [item])]
    places = [reader.get_destination_page_number(mark) for mark in marks]
    titles = [re.sub(r"^[A\d][\d.A-Z]* ", "", mark.title) for mark in marks]
    assert {GROUPS["column"].title, "Bar areas", plates_of("column")[0].title} <= set(titles)
    contents = places[titles.index("Contents")]
    for title, place in zip(titles, places, strict=True):
        assert f"{title} {place + 1}" in " ".join(pages[contents : contents + 2])
    assert targets(reader, contents) == places[: len(targets(reader, contents))]


def test_one_problem_comes_with_its_plates_alone_and_a_beam_on_two_facing_pages():
    setting, pages = set_book(Edition(problem="beam"))
    routes = find_problem("beam").routes
    plates = {leaf for leaf in setting.leaves if isinstance(leaf, str)}
    assert plates == {name for route in routes for name in plates_on(route)}
    left, right = (pages.of[number_of(name)] for name in ("beam-section", "beam-stresses"))
    assert (left % 2, right) == (1, left + 1)


def test_the_tables_agree_with_handbook_values():
    metric = words(page for pages in appendix(Edition()).values() for page in pages)
    # n = 15, fs = 1200, fc = 40: k = 1/3, j = 8/9, p = 1/180 and d = 0.411 √(M/b).
    assert "40 0.3333 0.8889 0.556 5.93 0.4108 2.282" in metric
    assert "20 6.28 3.14 6.28 9.42 12.57" in metric
    assert "kg/cm² 0.0980665 MPa 14.2233 psi" in metric
    american = words(
        p for ps in appendix(Edition(units="us", typed={"n": "10"})).values() for p in ps
    )
    # n = 10, fs = 20000, fc = 1350: k = 0.403, j = 0.866, R = 235.
    assert "1350 0.4030 0.8657 1.360 235.5" in american
    assert "#8 3.14 0.79 1.58" in american


@pytest.mark.filterwarnings("ignore:.*misses the limits")
@pytest.mark.parametrize(("paper", "lang"), [("A5", "zh"), ("Letter-landscape", "en")])
def test_text_pages_are_legible_on_awkward_paper(paper, lang):
    leaves = set_book(Edition(["shear"], "si", paper, lang))[0].leaves
    pages = [leaf for leaf in leaves if isinstance(leaf, Ink) and leaf.labels]
    assert not list(typesetting_faults(pages))
    assert ("剪應力" in words(pages)) == (lang == "zh")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("baem -o a.pdf", "Did you mean 'beam'"),
        ("steel n=9 -o a.pdf", "none of these plates fixes n"),
        ("beam n=50 -o a.pdf", "from 5 to 25"),
        ("--problem baem -o a.pdf", "Did you mean 'beam'"),
        ("beam --problem tee -o a.pdf", "Leave out beam"),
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
