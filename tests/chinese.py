"""The English that the Chinese catalogues must cover."""

import ast
import re
from functools import cache
from pathlib import Path

import nomograms
from nomograms._books.atlas import chapters, front, listings, primer, tables, volume
from nomograms._books.atlas.index_words import WORDS
from nomograms._books.atlas.procedures import CONSISTENT_UNITS
from nomograms._concrete.catalogue import GROUPS, MEMBER_OF, all_plates, all_problems, group_of
from nomograms._concrete.procedures import procedures
from nomograms._routes.outline import parts_of

_SPEAKERS = ("say", "say.both", "self.say", "self._say", "wording.say", "titled")
MATHS = re.compile(r"\$[^$]*\$")


def _declarations():
    for group in GROUPS.values():
        yield group.name, [group.title]
    for plate in all_plates():
        conditions = [text for rule in plate.conditions for text in (rule.text, rule.otherwise)]
        marks = [mark.text for mark in (*plate.marks, *plate.borders, *plate.blanks)]
        yield group_of(plate.name), [*conditions, *plate.notes, *marks]
    problems = {problem.name: problem for problem in all_problems()}
    for _, group, name, route in procedures():
        words = [word for names in problems[name].words.values() for word in names]
        yield group, [problems[name].summary, *words, route.title, route.purpose]
        yield group, list(route.needs.values())
        for step in (*route.steps, *route.paragraphs):
            yield group, [step.heading, step.words]
        yield group, [getattr(part, "otherwise", "") for part in parts_of(route)]


@cache
def declared():
    """Each text that has words, with the folders of the members that print it."""
    folders = {}
    for group, texts in _declarations():
        for text in texts:
            if re.search("[a-z]{2}", MATHS.sub("", text)):
                folders.setdefault(text, set()).add(MEMBER_OF[group].__name__.rpartition(".")[2])
    return folders


@cache
def _nodes():
    paths = Path(nomograms.__file__).parent.rglob("*.py")
    return [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def constants():
    return {node.value for node in _nodes() if isinstance(node, ast.Constant)}


def templates():
    """What is handed as it stands to `say`, `say.both` or `titled`."""
    found = {}
    for node in _nodes():
        if isinstance(node, ast.Call) and ast.unparse(node.func) in _SPEAKERS:
            first = node.args[0]
            for branch in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                if isinstance(branch, ast.Constant):
                    found[branch.value] = None
    return [*found, *_words_of_the_atlas()]


def _words_of_the_atlas():
    """What it keeps in tables."""
    for section in chapters._DOWN_THE_EDGE:
        yield from filter(None, (section.tab, section.title, section.opening))
    for table in (front._FOLLOWING, primer._PARAGRAPHS):
        yield from (*table, *table.values())
    for table in (chapters.OPENINGS, tables.TITLES, listings._BESIDES, volume._TABLES):
        yield from table.values()
    yield from (*front._ASSUMPTIONS, *CONSISTENT_UNITS.values(), *WORDS)
