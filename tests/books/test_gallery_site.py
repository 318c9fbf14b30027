"""The site of one chapter, opened from its folder at the size of a phone."""

import re
from urllib.parse import unquote

import pytest
from reading import texts

from nomograms._cli import main
from nomograms._concrete.catalogue import plates_of
from nomograms._concrete.printing import number_of


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["gallery", "shear", "-o", str(folder)]) == 0
    return folder


@pytest.fixture
def page(browser, site):
    page = browser.new_page(offline=True, viewport={"width": 390, "height": 800}, is_mobile=True)
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error))
    page.goto((site / "index.html").as_uri())
    yield page
    page.close()
    assert not troubles


def links(path):
    addresses = re.findall(r'(?:href|src)="(?!#|data:)([^"]+)"', path.read_text(encoding="utf-8"))
    return {(path.parent / unquote(address)).resolve() for address in addresses}


def shown(page):
    return page.locator("[data-words]:visible > a").all_inner_texts()


@pytest.mark.ci
def test_every_link_leads_somewhere_and_every_page_back_to_the_index(site):
    index = site / "index.html"
    assert links(index) == {path for path in site.rglob("*.*") if path != index}
    for path in set(site.rglob("*.html")) - {index}:
        assert index in links(path) and all(link.is_file() for link in links(path)), path


@pytest.mark.ci
def test_a_problem_and_the_plates_of_its_pdf_link_each_other(site):
    for name in ("shear", "shear-design"):
        problem = site / "problems" / f"{name}.html"
        printed = " ".join(texts(site / "pdf" / "problems" / f"{name}.pdf"))
        heads = re.findall(r"Plate (13\.\d+) Working stress", printed)
        used = {p.name for p in plates_of("shear") if number_of(p.name) in heads}
        assert used and "Procedure 13" in printed
        for plate in site.glob("plates/*.html"):
            assert (plate in links(problem)) == (problem in links(plate)) == (plate.stem in used)


@pytest.mark.ci
def test_it_opens_with_the_tasks_and_finds_them_by_a_users_words(page):
    design, check = "Design the stirrups", "Check shear and bond"
    everything = shown(page)
    assert everything[:3] == [design, check, "Design bent bars"]
    assert page.get_by_text(design).bounding_box()["y"] < 500
    for words, found in {"Check the BONDS": [check], "13a": [design], "T-beam": []}.items():
        page.fill("#search", words)
        assert shown(page) == found
    assert "Nothing found" in page.inner_text("#found")
    page.fill("#search", "13.2")
    assert shown(page) == everything[4:5]
    page.fill("#search", "")
    assert shown(page) == everything


@pytest.mark.ci
def test_a_walk_from_a_search_to_the_live_pages_and_back(page):
    page.fill("#search", "check")
    for text in ("Check shear", "Solve on the screen", "About this problem", "13.1 "):
        page.get_by_role("link", name=text).first.click()
        page.wait_for_load_state()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for _ in range(4):
        page.go_back()
    assert shown(page) == ["Check shear and bond"]


@pytest.mark.ci
def test_the_markdown_opens_with_the_tasks_and_links_them_both_ways(tmp_path):
    assert main(["gallery", "shear", "--markdown", "-o", str(tmp_path)]) == 0
    text = (tmp_path / "README.md").read_text(encoding="utf-8")
    assert text.index("13A | **Design the stirrups** | `shear-design`") < text.index("<img")
    targets = set(re.findall(r'(?:\]\(|href=")#([^")]+)', text))
    assert {"problem-shear", "plate-shear-stress"} < targets <= set(re.findall('id="(.+?)"', text))
