"""The gallery as one README, for a repository's web view."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from html import escape
from itertools import chain
from pathlib import Path
from urllib.parse import quote

from nomograms._books.gallery.contents import (
    MARKER,
    Exhibit,
    Task,
    heading,
    problems_in,
    tasks_in,
    users_of,
)
from nomograms._concrete.printing import number_of
from nomograms._concrete.procedures import EVERYDAY
from nomograms._routes.outline import plates_of

_ABREAST = 4


def readme(groups: Mapping[str, Sequence[Exhibit]], folder: Path) -> str:
    lines = [MARKER, "", "# Gallery"]
    if (folder / "handbook.pdf").exists():
        lines += ["", "The [handbook](handbook.pdf) is ready to print, on both sides of A4."]
    if tasks := list(chain.from_iterable(tasks_in(groups).values())):
        shown = {exhibit.stem for exhibit in chain.from_iterable(groups.values())}
        lines += ["", *_task_table(tasks, shown)]
    lines += [
        "",
        "## Plates and charts",
        "",
        "These are previews, too coarse to read from. `nomograms draw NAME -o chart.pdf` draws a "
        "chart to print, and `nomograms gallery -o site` builds a site of PDFs and live pages.",
        "",
        *(
            f"- [{heading(group)}](#{group}) ({len(exhibits)})"
            for group, exhibits in groups.items()
        ),
    ]
    problems = problems_in(groups)
    for group, exhibits in groups.items():
        lines += ["", f'<a id="{group}"></a>', "", f"## {heading(group)}", "", "<table>"]
        for start in range(0, len(exhibits), _ABREAST):
            row = exhibits[start : start + _ABREAST]
            cells = (_cell(exhibit, folder, problems) for exhibit in row)
            lines += ["<tr>", *cells, "</tr>"]
        lines.append("</table>")
    return "\n".join([*lines, ""])


def _task_table(tasks: Sequence[Task], shown: Collection[str]) -> Iterator[str]:
    yield "## What do you want to do?\n"
    yield (
        "`nomograms atlas --procedure NAME -o task.pdf` prints a task's steps and plates, and "
        "`nomograms solve PROBLEM -o page.html` writes it as a live page. The everyday tasks, in "
        "bold, make up the handbook.\n"
    )
    yield "| Number | Task | Name | Problem | Plates of its steps |\n|---|---|---|---|---|"
    anchored = set()
    for task in tasks:
        plates = ", ".join(
            f"[{number_of(name)}](#plate-{name})" if name in shown else number_of(name)
            for name in plates_of(task.route, main_way=True)
        )
        anchor = "" if task.problem in anchored else f'<a id="problem-{task.problem}"></a>'
        anchored.add(task.problem)
        name = task.route.name
        title = f"**{task.title}**" if name in EVERYDAY else task.title
        yield f"| {anchor}{task.number} | {title} | `{name}` | `{task.problem}` | {plates} |"


def _cell(exhibit: Exhibit, folder: Path, problems: Collection[str]) -> str:
    """In HTML, inside which Markdown leaves a user's title alone."""
    picture = f"previews/{quote(exhibit.stem)}.png"
    name, source = f"<code>{escape(exhibit.name)}</code>", exhibit.source
    if source and source.resolve().is_relative_to(folder.resolve()):
        address = quote(source.resolve().relative_to(folder.resolve()).as_posix())
        name = f'<a href="{address}">{name}</a>'
    anchor = "" if source else f'<a id="plate-{exhibit.stem}"></a>'
    users = ", ".join(
        f'<a href="#problem-{user}">{user}</a>' if user in problems else user
        for user in users_of(exhibit.stem)
    )
    return (
        f'<td width="{100 // _ABREAST}%" valign="top">{anchor}<a href="{picture}">'
        f'<img src="{picture}" width="190" alt=""></a><br>{escape(exhibit.caption)}<br>{name}'
        f"{users and f'<br><sub>Used by {users}</sub>'}</td>"
    )
