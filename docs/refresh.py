"""Rewrite the generated tables, API reference and picture of the docs: python docs/refresh.py"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import reference

import nomograms
from nomograms._engine.variables import plain
from nomograms._parallel import each
from nomograms._plates import catalogue
from nomograms._problems.catalogue import all_problems

DOCS = Path(__file__).parent
BOOK_CHARTS = {
    "steel": "1–3",
    "beam": "4–15",
    "doubly": "16–36",
    "perimeter": "37",
    "tee": "38–49",
    "tee-doubly": "50–51",
    "round": "52",
    "hollow": "53",
    "ridge": "54–55",
    "column": "56–59",
    "eccentric": "60–79",
    "eccentric-round": "80–96",
    "shear": "97–104",
    "moment": "105–109",
}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _code(names: Iterable[str]) -> str:
    return f"`{joined}`" if (joined := " ".join(names)) else ""


def plates_table() -> str:
    sections = []
    for group, title in catalogue.GROUPS.items():
        charts = f" (the book's charts: {BOOK_CHARTS[group]})" if group in BOOK_CHARTS else ""
        rows = [
            [_code([p.name]), plain(p.title), _code(p.inputs), _code(p.advertised), _code(p.fixed)]
            for p in catalogue.plates_of(group)
        ]
        table = _table(["Plate", "Title", "From", "Reads", "Fixed"], rows)
        sections.append(f"## `{group}`: {title}{charts}\n\n{table}")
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
    checks = [check for found in each(_check, names, "Checking") for check in found]
    errors = [(check.ideal_max, check.hand_rms, check.hand_p99) for check in checks]
    rows = [
        [_code([c.plate]), c.result, *(f"{100 * e:.2f}" for e in own), f"{100 * c.off_scale:.0f}"]
        for c, own in zip(checks, errors, strict=True)
    ]
    worst = ["**worst**", "", *(f"**{100 * max(e):.2f}**" for e in zip(*errors, strict=True)), ""]
    passed = len(names) - len({check.plate for check in checks if not check.passed})
    header = ["Plate", "Result", "Ideal, worst", "Hand, RMS", "Hand, 99th", "Off scale"]
    return f"{passed} of {len(names)} plates pass.\n\n{_table(header, [worst, *rows])}"


if __name__ == "__main__":
    reference.write()
    tables = {"plates": plates_table, "problems": problems_table, "accuracy": accuracy_table}
    for name, make in tables.items():
        path = DOCS / f"{name}.md"
        before, _, after = re.split(
            r"(?s)(?<=<!-- generated -->)(.*)(?=<!-- end -->)", path.read_text("utf-8")
        )
        path.write_text(f"{before}\n{make()}\n{after}", "utf-8")
    nomograms.plate("beam-neutral-axis").save(DOCS / "neutral-axis.png", dpi=100)
