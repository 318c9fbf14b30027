import re
from urllib.parse import unquote

import numpy as np
import pytest
from PIL import Image

from nomograms._cli import main
from nomograms._concrete import catalogue

CHART = """title = "</script><b>&$ {{marker}}"
equation = "w = u * v"
[variables]
u = { range = [1, 9] }
v = { range = [2, 30] }
w = {}
"""


@pytest.fixture
def build(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first = catalogue.plates_of("steel")[:1]
    monkeypatch.setattr(catalogue, "plates_of", lambda group: first)
    (tmp_path / "out" / "charts").mkdir(parents=True)
    (tmp_path / "out" / "charts" / "a #1.toml").write_text(CHART)
    return lambda arguments: main(["gallery", "steel", "-o", "out", *arguments.split()])


def linked(index):
    text = index.read_text(encoding="utf-8")
    assert "&lt;/script&gt;&lt;b&gt;&amp;$ {{marker}}" in text and "</script><b>" not in text
    addresses = re.findall(r'(?:href|src)="(?!#|data:)([^"]+)"', text)
    return {index.parent / unquote(address) for address in addresses}


def test_the_site_links_a_page_a_preview_a_pdf_and_a_live_page_of_each_chart(build, tmp_path):
    assert build("--charts out/charts") == 0
    files = linked(tmp_path / "out" / "index.html")
    assert len(files) == 4 * 2
    starts = {".png": b"\x89PNG", ".pdf": b"%PDF", ".html": b"<!doc"}
    for path in files:
        assert path.read_bytes().lower().startswith(starts[path.suffix].lower())
    assert all(path.is_file() for path in linked(tmp_path / "out/plates/charts/a #1.html"))
    assert build("") == 0
    assert not list(tmp_path.glob("out/*/charts/*"))


def test_a_rebuilt_index_drops_its_own_stale_previews_and_nothing_else(build, tmp_path):
    out = tmp_path / "out"
    assert build("--markdown --charts out/charts") == 0
    assert all(path.is_file() for path in linked(out / "README.md"))
    preview = out / "previews" / "steel-area.png"
    before = preview.read_bytes()
    assert (
        len(before) < 40_000
        and 0.02 < np.mean(np.array(Image.open(preview).convert("L")) < 230) < 0.5
    )
    (out / "previews" / "mine.png").write_text("mine")
    assert build("--markdown") == 0
    assert not list(out.glob("previews/charts/*"))
    assert (out / "previews" / "mine.png").exists() and (out / "charts" / "a #1.toml").exists()
    assert preview.read_bytes() == before


def test_an_index_of_the_users_own_is_kept(build, tmp_path, capsys):
    (tmp_path / "out" / "README.md").write_text("mine")
    assert build("--markdown") == 2
    assert "would be lost" in capsys.readouterr().err
    assert (tmp_path / "out" / "README.md").read_text() == "mine"


def test_a_bad_chart_file_stops_the_build_before_anything_is_written(build, tmp_path, capsys):
    (tmp_path / "out" / "charts" / "a #1.toml").write_text("title = ")
    assert build("--charts out/charts") == 2
    assert "a #1.toml" in capsys.readouterr().err
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["charts"]
