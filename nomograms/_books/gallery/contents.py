"""What a gallery shows, and which of its problems use which plates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from nomograms._concrete.catalogue import GROUPS, all_problems, find_problem
from nomograms._concrete.procedures import procedures
from nomograms._engine.chart.markup import plain
from nomograms._routes.outline import plates_of
from nomograms._routes.route import Route

MARKER = "<!-- Written by `nomograms gallery`. Rebuild it; do not edit it. -->"
CHARTS = "charts"  # the group of the user's chart files


@dataclass(frozen=True)
class Exhibit:
    """A plate or a chart file. Its text is plain."""

    group: str
    stem: str  # of its files
    source: Path | None
    name: str
    caption: str
    variables: str  # their names in words, to search by
    pixels: tuple[int, int]


class Task(NamedTuple):
    group: str
    number: str  # of its procedure
    title: str
    problem: str
    route: Route


def heading(group: str) -> str:
    return GROUPS[group].title if group in GROUPS else "Charts of other formulas"


def _tasks() -> list[Task]:
    return [
        Task(group, number, plain(route.title), problem, route)
        for number, group, problem, route in procedures()
    ]


def tasks_of(problem: str) -> list[Task]:
    return [task for task in _tasks() if task.problem == problem]


def tasks_in(groups: Iterable[str]) -> dict[str, list[Task]]:
    by_group = {group: [task for task in _tasks() if task.group == group] for group in groups}
    return {group: tasks for group, tasks in by_group.items() if tasks}


def problems_in(groups: Iterable[str]) -> list[str]:
    tasks = chain.from_iterable(tasks_in(groups).values())
    return list(dict.fromkeys(task.problem for task in tasks))


@cache
def plates_used(problem: str, *, main_way: bool = False) -> Sequence[str]:
    routes = find_problem(problem).routes
    return list(dict.fromkeys(n for route in routes for n in plates_of(route, main_way=main_way)))


def users_of(plate: str) -> list[str]:
    return [problem.name for problem in all_problems() if plate in plates_used(problem.name)]
