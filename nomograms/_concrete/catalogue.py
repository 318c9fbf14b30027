"""Finding plates and problems by name.

A member is any folder here whose `__init__` has `GROUPS`, and `PROBLEMS_START` if it has a module
of `problems`. Only the module that is needed is imported, which keeps `read` and `solve` quick.
"""

import os
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from nomograms._concrete.shared.group import Group
from nomograms._concrete.shared.plate import Plate
from nomograms._support.errors import InputError, unknown_name

if TYPE_CHECKING:
    from nomograms._concrete.solving.problem import Problem


def _groups_and_members() -> list[tuple[Group, ModuleType]]:
    folders = (entry.name for entry in os.scandir(Path(__file__).parent) if entry.is_dir())
    members = (import_module(f"{__package__}.{name}") for name in folders)
    pairs = ((group, member) for member in members for group in getattr(member, "GROUPS", ()))
    return sorted(pairs, key=lambda pair: pair[0].number)


_FOUND = _groups_and_members()
GROUPS = {group.name: group for group, _ in _FOUND}
MEMBER_OF = {group.name: member for group, member in _FOUND}


@cache
def plates_of(group: str) -> tuple[Plate, ...]:
    if group not in GROUPS:
        raise unknown_name("group", group, GROUPS)
    return tuple(import_module(f"{MEMBER_OF[group].__name__}.{GROUPS[group].module}").PLATES)


def all_plates() -> Iterator[Plate]:
    for group in GROUPS:
        yield from plates_of(group)


def group_of(name: str) -> str:
    return max(
        (group for group in GROUPS if f"{name}-".startswith(f"{group}-")), key=len, default=""
    )


def find(name: str) -> Plate:
    group = group_of(name)
    for plate in plates_of(group) if group else ():
        if plate.name == name:
            return plate
    error = unknown_name("plate", name, (plate.name for plate in all_plates()))
    raise InputError(f"{error} `nomograms list` shows them all.")


def _problems(name: str | None = None) -> Iterator["Problem"]:
    """Those of every member, or of the members that may have one of this `name`."""
    for member in dict.fromkeys(MEMBER_OF.values()):
        starts = getattr(member, "PROBLEMS_START", ())
        if starts and (name is None or name.startswith(starts)):
            yield from import_module(f"{member.__name__}.problems").PROBLEMS


def all_problems() -> Iterator["Problem"]:
    return _problems()


def find_problem(name: str) -> "Problem":
    for problem in _problems(name):
        if problem.name == name:
            return problem
    raise unknown_name("problem", name, (problem.name for problem in all_problems()))
