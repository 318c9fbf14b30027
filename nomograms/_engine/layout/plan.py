"""The order in which lines are laid, from what is known."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array

# Points at infinity: a line through one of them is horizontal or vertical.
GUIDES = {"(across)": 1 + 0j, "(up)": 1j}

Alignment: TypeAlias = tuple[str, str, str]


class Role(NamedTuple):
    """A carrier, as far as planning needs it. A double scale has two variables, as a field has."""

    kind: Literal["scale", "field", "pivot"]
    variables: tuple[str, ...] = ()


class Move(NamedTuple):
    """Lay `lines`, each through two carriers, and read `finds` on `target`.

    With no line, a double scale is read across. With two, they meet in a field.
    """

    lines: tuple[tuple[str, str], ...]
    target: str
    finds: tuple[str, ...]


def plan(
    roles: Mapping[str, Role], alignments: Sequence[Alignment], given: Iterable[str]
) -> list[Move]:
    """Every move that leads from the `given` variables to another variable."""
    known, marked = set(given), set(GUIDES)
    moves: list[Move] = []

    def located(name: str) -> bool:
        if name in marked:
            return True
        has = [variable in known for variable in roles[name].variables]
        return all(has) if roles[name].kind == "field" else any(has)

    def next_move() -> Move | None:
        for name, role in roles.items():
            unknown = tuple(v for v in role.variables if v not in known)
            if role.kind == "scale" and unknown and located(name):
                return Move((), name, unknown)
        waiting: dict[str, list[tuple[str, str]]] = {}
        for alignment in alignments:
            ends = [name for name in alignment if located(name)]
            if len(ends) != 2:
                continue
            (target,) = set(alignment) - set(ends)
            unknown = tuple(v for v in roles[target].variables if v not in known)
            lines = waiting.setdefault(target, [])
            lines.append((ends[0], ends[1]))
            if roles[target].kind != "field" or len(lines) == len(unknown):
                return Move(tuple(lines), target, unknown)
        return None

    while move := next_move():
        moves.append(move)
        marked.add(move.target)
        known.update(move.finds)

    useful: list[Move] = []
    for move in reversed(moves):
        if move.finds or any(move.target in line for later in useful for line in later.lines):
            useful.insert(0, move)
    return useful


def chain(moves: Sequence[Move]) -> list[list[str]]:
    """The carriers on each line that runs across the page, in the order of the key."""
    lines = [(*ends, move.target) for move in moves for ends in move.lines if "(up)" not in ends]
    return [[name for name in line if name not in GUIDES] for line in lines]


def advances(lines: Sequence[Sequence[str]], places: Mapping[str, Any]) -> Array:
    """How far right each line starts (row 0) and ends (row 1) of the one before it."""
    own = [[places[name] for name in line] for line in lines]
    return np.diff([[end(xs, axis=0) for xs in own] for end in (np.min, np.max)], axis=1)
