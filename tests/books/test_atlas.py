import re

import pytest
from nomograms._books.atlas.facing import facing_page
from pypdf import PdfReader
from reading import texts, typesetting_faults

from nomograms._books.atlas import front
from nomograms._books.atlas.appendix import appendix
from nomograms._books.atlas.primer import primer
from nomograms._books.edition import Edition
from nomograms._cli import main
from nomograms._concrete.catalogue import GROUPS, plates_of


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("atlas") / "atlas.pdf"
    assert main(["atlas", "hollow", "n=9", "-o", str(path)]) == 0
    return PdfReader(path), texts(path)


def words(pages):
    return " ".join(label.text for page in pages for label in page.labels)


def test_every_plate_is_on_the_right_and_faces_its_own_page(book):
    _, pages = book
    for plate in plates_of("hollow"):
        facing, own = (i for i, text in enumerate(pages) if re.search(rf"· {plate.name} ", text))
        assert (facing % 2, own) == (1, facing + 1)
        assert all(word in pages[facing] for word in ("Relation", "Steps", "Worked example"))
        assert pages[own].endswith(f" {own + 1}")
        assert ("n = 9" in pages[own].replace("𝑛", "n")) == ("n" in plate.fixed)
    assert not any("beam-neutral-axis" in text[:200] for text in pages)


def test_bookmarks_links_and_printed_numbers_lead_to_the_same_pages(book):
    reader, pages = book
    marks = [m for item in reader.outline for m in (item if isinstance(item, list) else [item])]
    targets = [reader.get_destination_page_number(mark) for mark in marks]
    titles = [re.sub(r"^[A\d.]+ ", "", mark.title) for mark in marks]
    assert {"Symbols", GROUPS["hollow"], "Bar areas", plates_of("hollow")[0].title} <= set(titles)
    for title, target in zip(titles[1:], targets[1:], strict=True):
        assert f"{title} {target + 1}" in pages[1]
        assert title in pages[target] or title == "Appendix"
    links = [link.get_object()["/A"]["/D"][0].get_object() for link in reader.pages[1]["/Annots"]]
    assert links == [reader.pages[target] for target in targets[1:]]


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
    edition = Edition(["beam"], "si", paper, lang)
    plates = edition.plates()
    pages = [
        front.title_page(edition, plates),
        *primer(edition.paper, lang),
        *front.symbols(edition, plates),
        facing_page(edition.nomogram("beam-slab")._sheet(), lang),
        *(page for own in appendix(edition).values() for page in own),
    ]
    assert not list(typesetting_faults(pages))
    assert ("中立軸比" in words(pages)) == (lang == "zh")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("baem -o a.pdf", "Did you mean 'beam'"),
        ("steel n=9 -o a.pdf", "none of these plates fixes n"),
        ("beam n=50 -o a.pdf", "from 6 to 20"),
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
