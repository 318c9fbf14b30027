"""The generated tables: short ones between the marks of a page, and long ones in `tables`."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

import nomograms
from nomograms._concrete import catalogue
from nomograms._concrete.catalogue import all_problems
from nomograms._concrete.solving.route_checks import RouteCheck, check_case
from nomograms._concrete.solving.solving import book_for
from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.cost import HAND_ERROR_MM
from nomograms._engine.layout.paper import A4
from nomograms._support.parallel import each

DOCS = Path(__file__).parent
_USUAL_N = (8, 10, 12, 15, 18)
_ERRORS = ["0.1 mm", "0.2 mm", "Ordered"]


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _code(names: Iterable[str]) -> str:
    return f"`{joined}`" if (joined := " ".join(names)) else ""


def _write_short(page: str, text: str) -> None:
    path = DOCS / f"{page}.md"
    between = r"(?s)(?<=<!-- generated -->).*(?=<!-- end -->)"
    before, after = re.split(between, path.read_text("utf-8"))
    path.write_text(f"{before}\n{text}\n{after}", "utf-8")


def _write_long(page: str, title: str, note: str, text: str) -> None:
    topic = page.replace("-", " ")
    origin = f"See [{topic}](../{page}.md). `python docs/renew.py` writes this page."
    whole = f"# {title}\n\n{note}\n{origin}\n\n{text}\n"
    (DOCS / "tables" / f"{page}.md").write_text(whole, "utf-8")


def _plates() -> None:
    groups, sections = [], []
    for group in catalogue.GROUPS.values():
        plates = catalogue.plates_of(group.name)
        groups.append([_code([group.name]), group.title, str(len(plates)), group.luo_charts or ""])
        rows = [
            [_code([p.name]), plain(p.title), _code(p.inputs), _code(p.advertised), _code(p.fixed)]
            for p in plates
        ]
        table = _table(["Plate", "Title", "From", "Reads", "Fixed"], rows)
        sections.append(f"## `{group.name}`: {group.title}\n\n{table}")
    _write_short("plates", _table(["Group", "Chapter", "Plates", "Luo's charts"], groups))
    _write_long("plates", "Every plate", "Any variable may be the unknown.", "\n\n".join(sections))


def _problems() -> None:
    rows = [
        [_code([p.name]), p.summary, _code(p.required), _code([*p.optional, *p.defaults])]
        for p in all_problems()
    ]
    table = _table(["Problem", "Answers", "Needs", "Also takes"], rows)
    _write_long("problems", "Every problem", "`nomograms list NAME` explains the inputs.", table)


def _check(name: str) -> list[nomograms.Check]:
    return nomograms.plate(name).check()


def _accuracy() -> None:
    names = [plate["name"] for plate in nomograms.plates()]
    checks = list(chain.from_iterable(each(_check, names, "Checking")))
    errors = [(check.ideal_max, check.hand_rms, check.hand_p99) for check in checks]
    rows = []
    for check, its_errors in zip(checks, errors, strict=True):
        percents = [f"{100 * error:.2f}" for error in its_errors]
        rows.append([_code([check.plate]), check.result, *percents, f"{100 * check.off_scale:.0f}"])
    header = ["Ideal, worst", "Hand, RMS", "Hand, 99th"]
    worst = _table(header, [[f"{100 * max(e):.2f} %" for e in zip(*errors, strict=True)]])
    passed = len(names) - len({check.plate for check in checks if not check.passed})
    _write_short("accuracy", f"{passed} of {len(names)} plates pass. The worst of all:\n\n{worst}")
    table = _table(["Plate", "Result", *header, "Off scale"], rows)
    _write_long("accuracy", "The error of each plate", "In per cent, on A4 in book units.", table)


def _worst(checks: Iterable[RouteCheck], ordered: bool = False) -> RouteCheck | None:
    among = (check for check in checks if check.ordered == ordered)
    return max(among, key=lambda check: check.hand_p99, default=None)


def _family_row(steady: Sequence[RouteCheck], shaky: Sequence[RouteCheck]) -> list[str]:
    first, size = steady[0], _worst(steady, ordered=True)
    counts = zip((first.plates, first.lines, first.figures), first.most, strict=True)
    efforts = [str(median) if median == most else f"{median} ({most})" for median, most in counts]
    covered = f"{100 * min(check.covered for check in steady):.1f}"
    errors = [f"{100 * c.hand_p99:.2f}" if c else "" for c in (_worst(steady), _worst(shaky))]
    ordered = f"{100 * size.hand_p99:.1f} (`{size.result}`)" if size else ""
    return [_code([first.problem]), first.case, *efforts, covered, *errors, ordered]


def _family_rows(name: str) -> list[tuple[bool, list[str]]]:
    """For each family of members, whether it is usual, and its figures."""
    problem, rows = catalogue.find_problem(name), []
    for case in (case for route in problem.routes for case in route.cases):
        editions = [{"n": float(n)} for n in _USUAL_N] if case.usual else [{}]
        steady: list[RouteCheck] = []
        shaky: list[RouteCheck] = []
        for fixed in editions if "n" in problem.defaults else [{}]:
            book = book_for(problem, "si", A4, fixed)
            steady += check_case(problem, case, book, HAND_ERROR_MM, **fixed)
            shaky += check_case(problem, case, book, 2 * HAND_ERROR_MM, **fixed)
        rows.append((case.usual, _family_row(steady, shaky)))
    return rows


def _whole_problems() -> None:
    names = [problem.name for problem in all_problems()]
    rows = list(chain.from_iterable(each(_family_rows, names, "Measuring")))
    header = ["Problem", "Family", "Plates", "Lines", "Formulas", "Covered", *_ERRORS]
    _write_short("whole-problems", _table(header, [cells for usual, cells in rows if usual]))
    others = _table(header, [cells for usual, cells in rows if not usual])
    note = "On A4 in SI units, for n = 15. These families are held to no limit."
    _write_long("whole-problems", "The error of other members", note, others)


def write() -> None:
    _plates()
    _problems()
    _accuracy()
    _whole_problems()
