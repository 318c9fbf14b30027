"""The order in which the lines of the ruler are laid, from what is known.

A carrier is located once the reader can put a finger on a point of it: its values are known, or a
line has crossed it. An alignment with two located carriers gives a line, which locates the third.
Planning repeats that until nothing more follows, and then drops the moves that led nowhere.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from nomograms._engine.arrays import Array

# Points at infinity: a line through one of them is horizontal or vertical.
ACROSS, UP = "(across)", "(up)"
GUIDES = {ACROSS: 1 + 0j, UP: 1j}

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
    progress = _Progress(roles, given)
    moves = []
    while move := progress.read_across() or progress.lay_lines(alignments):
        progress.record(move)
        moves.append(move)
    return _without_dead_ends(moves)


class _Progress:
    """What a reader knows so far, and what they can do next."""

    def __init__(self, roles: Mapping[str, Role], given: Iterable[str]) -> None:
        self._roles = roles
        self._known = set(given)
        self._marked = set(GUIDES)

    def record(self, move: Move) -> None:
        self._marked.add(move.target)
        self._known.update(move.finds)

    def read_across(self) -> Move | None:
        """From the known side of a double scale to the other."""
        for name, role in self._roles.items():
            if role.kind == "scale" and self._unknown_on(name) and self._is_located(name):
                return Move((), name, self._unknown_on(name))
        return None

    def lay_lines(self, alignments: Sequence[Alignment]) -> Move | None:
        """Onto the first carrier that can be located. A field needs a line for each unknown."""
        lines_onto: dict[str, list[tuple[str, str]]] = {}
        for alignment in alignments:
            located = [name for name in alignment if self._is_located(name)]
            if len(located) != 2:
                continue
            (target,) = set(alignment) - set(located)
            lines = lines_onto.setdefault(target, [])
            lines.append((located[0], located[1]))
            unknown = self._unknown_on(target)
            if self._roles[target].kind != "field" or len(lines) == len(unknown):
                return Move(tuple(lines), target, unknown)
        return None

    def _unknown_on(self, carrier: str) -> tuple[str, ...]:
        return tuple(name for name in self._roles[carrier].variables if name not in self._known)

    def _is_located(self, carrier: str) -> bool:
        if carrier in self._marked:
            return True
        role = self._roles[carrier]
        if role.kind == "field":
            return self._known.issuperset(role.variables)
        return not self._known.isdisjoint(role.variables)


def _without_dead_ends(moves: Sequence[Move]) -> list[Move]:
    """Leave out the marks on pivots from which no later line starts."""
    useful = []
    needed: set[str] = set()
    for move in reversed(moves):
        if move.finds or move.target in needed:
            useful.append(move)
            needed.update(*move.lines)
    return useful[::-1]


def chain(moves: Sequence[Move]) -> list[list[str]]:
    """The carriers on each line that runs across the page, in the order of the key."""
    lines = []
    for move in moves:
        for ends in move.lines:
            if UP not in ends:
                lines.append([name for name in (*ends, move.target) if name not in GUIDES])
    return lines


def advances(lines: Sequence[Sequence[str]], x_of: Mapping[str, Any]) -> Array:
    """How far right of the line before it each line starts (row 0) and ends (row 1).

    `x_of` has each carrier's x: a number, or an array over candidate layouts, which then make the
    last axis.
    """
    left_ends, right_ends = [], []
    for line in lines:
        xs = np.array([x_of[name] for name in line])
        left_ends.append(xs.min(axis=0))
        right_ends.append(xs.max(axis=0))
    return np.diff([left_ends, right_ends], axis=1)
