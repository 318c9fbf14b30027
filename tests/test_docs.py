"""Every command and snippet in the docs and in `--help` runs, and every link leads somewhere."""

import re
import shlex
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import nomograms
from nomograms._cli import COMMANDS, main
from nomograms._concrete.catalogue import all_problems

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "gallery/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language):
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for index, block in enumerate(re.findall(rf"(?ms)^```(?:{language})\n(.*?)^```", text)):
            yield f"{page.stem}-{index}", block


def commands():
    for _, block in blocks("sh|console|bash"):
        yield from re.findall(r"(?m)(?:^|\$ |&& )(?:\.venv/bin/)?(nomograms .*)", block)
    for name in COMMANDS:
        yield from import_module(f"nomograms._cli.{name}").EXAMPLES


@pytest.fixture(autouse=True)
def beside_the_gallery(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "gallery", tmp_path / "gallery", ignore=shutil.ignore_patterns("*.png"))
    monkeypatch.chdir(tmp_path)


@pytest.mark.ci
@pytest.mark.parametrize("command", sorted(set(commands())))
def test_command(command, capsys):
    words = shlex.split(command, comments=True)[1:]
    status, printed = main(words), capsys.readouterr()
    if status and re.search("no installed font|needs (PyNomo|LaTeX)", printed.err):
        pytest.skip(printed.err)
    assert status == 0, printed.err
    assert Path(words[words.index("-o") + 1]).exists() if "-o" in words else printed.out


@pytest.mark.parametrize("code", [pytest.param(b, id=name) for name, b in blocks("python")])
def test_python_snippet(code, capsys):
    exec(code, {})
    assert capsys.readouterr().out or len(list(Path().iterdir())) > 1


@pytest.mark.parametrize("text", [pytest.param(b, id=name) for name, b in blocks("toml")])
def test_chart_file(text):
    Path("chart.toml").write_text(text, encoding="utf-8")
    assert all(check.passed for check in nomograms.load("chart.toml").check())


@pytest.mark.parametrize("problem", list(all_problems()), ids=lambda problem: problem.name)
def test_the_example_of_a_problem_is_read_within_two_per_cent(problem):
    values = dict(word.split("=") for word in problem.example.split())
    solution = nomograms.solve(problem.name, **values)
    assert solution.read
    assert solution.read == pytest.approx({n: solution.exact[n] for n in solution.read}, rel=0.02)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert f"examples:\n  nomograms {command}" in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_to_headings(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)#([^)]+)\)", page.read_text(encoding="utf-8")):
        text = (page.parent / target if target else page).read_text(encoding="utf-8")
        headings = re.findall(r"(?m)^#+ (.*)", text.lower())
        anchors = [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
        assert anchor in anchors + re.findall(r'<a id="(.+?)"', text), target


def test_the_generated_tables_name_every_plate_and_problem():
    plates = [plate["name"] for plate in nomograms.plates()]
    problems = [problem.name for problem in all_problems()]
    for page, names in (("plates", plates), ("accuracy", plates), ("problems", problems)):
        generated = (ROOT / "docs/tables" / f"{page}.md").read_text(encoding="utf-8")
        assert set(re.findall(r"(?m)^\| `([a-z-]+)` \|", generated)) == set(names), page
