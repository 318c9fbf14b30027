"""Renew all that is generated: layouts, the tables and reference of the docs, and the gallery."""

import re
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

import numpy as np
import reference
from PIL import Image

import nomograms
from nomograms._books.atlas import atlas
from nomograms._books.edition import Edition
from nomograms._books.gallery import build, preview
from nomograms._concrete import catalogue
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.renewal import renew_layouts, stale_plates
from nomograms._concrete.solving.route_checks import RouteCheck, check_problem
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4
from nomograms._support.parallel import each

DOCS = Path(__file__).parent


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _code(names: Iterable[str]) -> str:
    return f"`{joined}`" if (joined := " ".join(names)) else ""


def plates_table() -> str:
    sections = []
    for group in catalogue.GROUPS.values():
        charts = f" (the book's charts: {group.luo_charts})" if group.luo_charts else ""
        rows = [
            [_code([p.name]), plain(p.title), _code(p.inputs), _code(p.advertised), _code(p.fixed)]
            for p in catalogue.plates_of(group.name)
        ]
        table = _table(["Plate", "Title", "From", "Reads", "Fixed"], rows)
        sections.append(f"## `{group.name}`: {group.title}{charts}\n\n{table}")
    return "\n\n".join(sections)


def problems_table() -> str:
    rows = [
        [_code([p.name]), p.summary, _code(p.required), _code([*p.optional, *p.defaults])]
        for p in all_problems()
    ]
    return _table(["Problem", "Answers", "Needs", "Also takes"], rows)


def _check(name: str) -> list[nomograms.Check]:
    return nomograms.plate(name).check()


def accuracy_table() -> str:
    names = [plate["name"] for plate in nomograms.plates()]
    checks = list(chain.from_iterable(each(_check, names, "Checking")))
    errors = [(check.ideal_max, check.hand_rms, check.hand_p99) for check in checks]
    rows = []
    for check, its_errors in zip(checks, errors, strict=True):
        percents = [f"{100 * error:.2f}" for error in its_errors]
        rows.append([_code([check.plate]), check.result, *percents, f"{100 * check.off_scale:.0f}"])
    worst = ["**worst**", "", *(f"**{100 * max(e):.2f}**" for e in zip(*errors, strict=True)), ""]
    passed = len(names) - len({check.plate for check in checks if not check.passed})
    header = ["Plate", "Result", "Ideal, worst", "Hand, RMS", "Hand, 99th", "Off scale"]
    return f"{passed} of {len(names)} plates pass.\n\n{_table(header, [worst, *rows])}"


def _worst(checks: Iterable[RouteCheck], case: str) -> RouteCheck:
    return max((check for check in checks if check.case == case), key=lambda check: check.hand_p99)


def _route_rows(name: str) -> list[tuple[bool, list[str]]]:
    """For each family of members, whether it is usual, and its figures for its worst result."""
    problem = catalogue.find_problem(name)
    fine, coarse = (check_problem(problem, "book", A4, k * HAND_ERROR_MM) for k in (1, 2))
    rows = []
    for case in dict.fromkeys(check.case for check in fine):
        steady, shaky = _worst(fine, case), _worst(coarse, case)
        counts = zip((steady.plates, steady.lines, steady.figures), steady.most, strict=True)
        efforts = [
            str(median) if median == most else f"{median} ({most})" for median, most in counts
        ]
        shares = [f"{100 * x:.1f}" for x in (steady.covered, steady.hand_p99, shaky.hand_p99)]
        rows.append((steady.usual, [_code([name]), case, *efforts, *shares]))
    return rows


def routes_tables() -> str:
    names = [problem.name for problem in all_problems()]
    rows = list(chain.from_iterable(each(_route_rows, names, "Measuring")))
    header = ["Problem", "Family", "Plates", "Lines", "Sums", "Covered", "0.1 mm", "0.2 mm"]
    usual = _table(header, [cells for is_usual, cells in rows if is_usual])
    others = _table(header, [cells for is_usual, cells in rows if not is_usual])
    return f"## Usual members\n\n{usual}\n\n## Other families\n\n{others}"


def _draw_beam() -> None:
    """The README's beam, on its two facing pages."""
    path, pages = DOCS / "beam.png", []
    steps = nomograms.solve("beam", b=25, d=60, As=12.6, M=7.8).steps
    for name in ("beam-section", "beam-stresses"):
        given = {n: v for step in steps if step["plate"] == name for n, v in step["given"].items()}
        nomograms.plate(name).save(path, given, dpi=100)
        with Image.open(path) as page:
            pages.append(np.array(page.convert("L")))
    Image.fromarray(np.hstack(pages)).save(path, optimize=True)


def renew_docs() -> None:
    reference.write()
    tables = {"plates": plates_table, "problems": problems_table, "accuracy": accuracy_table}
    tables["whole-problems"] = routes_tables
    for name, make in tables.items():
        path = DOCS / f"{name}.md"
        before, _, after = re.split(
            r"(?s)(?<=<!-- generated -->)(.*)(?=<!-- end -->)", path.read_text("utf-8")
        )
        path.write_text(f"{before}\n{make()}\n{after}", "utf-8")
    _draw_beam()


def renew_handbook() -> None:
    (DOCS.parent / "gallery/handbook.pdf").write_bytes(atlas(Edition(units="si", handbook=True)))


def renew_poster() -> None:
    poster = nomograms.plate("eccentric-interaction", paper="A0", style="poster")
    poster.save(DOCS.parent / "gallery/poster.pdf")
    (DOCS.parent / "gallery/poster.png").write_bytes(preview(poster._sheet().ink, 900)[0])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("plates", nargs="*", help="to lay out afresh; by default the stale ones")
    parser.add_argument("--only", choices=("layouts", "docs", "handbook", "previews", "poster"))
    arguments = parser.parse_args()
    if arguments.only in (None, "layouts"):
        renew_layouts(arguments.plates or stale_plates())
    if arguments.only in (None, "docs"):
        renew_docs()
    if arguments.only in (None, "handbook"):
        renew_handbook()
    if arguments.only in (None, "previews"):
        build(DOCS.parent / "gallery", Edition(), DOCS.parent / "gallery/charts", markdown=True)
    if arguments.only in (None, "previews", "poster"):
        renew_poster()


if __name__ == "__main__":
    main()
