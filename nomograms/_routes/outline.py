"""The order in which a route's parts are done, and what it draws on."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from nomograms._routes.route import Part, Read, Route, Use, Work, as_parts, uses, walk

MOST_TRIALS = 24  # two or three are usual


class Section(NamedTuple):
    """A numbered step, or the share of a paragraph that is done at one time."""

    heading: str
    parts: Sequence[Part]
    number: str = ""
    when: str = ""
    is_aside: bool = False  # the answer stands without it


@cache
def outline(route: Route) -> tuple[Section, ...]:
    before, instead, after = [], [], []
    for paragraph in route.paragraphs:
        section = Section(paragraph.heading, (), when=paragraph.when)
        before.append(section._replace(parts=as_parts(paragraph.before)))
        instead.append(section._replace(parts=as_parts(paragraph.instead)))
        after.append(section._replace(parts=as_parts(paragraph.after), is_aside=True))
    when = " and ".join(f"not ({section.when})" for section in instead if section.parts)
    steps = [
        Section(step.heading, step.parts, str(number), when)
        for number, step in enumerate(route.steps, 1)
    ]
    by_products = Section("", definitions(route, route.also_finds.split()), is_aside=True)
    sections = (*before, *steps, *instead, by_products, *after)
    return tuple(section for section in sections if section.parts)


def definitions(route: Route, names: Iterable[str]) -> list[Work]:
    """The formulas of `where` that lead to these names, in the order of working."""
    defined = {work.target: work for work in _where(route)}
    needed: list[Work] = []
    for name in names:
        if name in defined:
            needed += [*definitions(route, uses(defined[name])), defined[name]]
    return list(dict.fromkeys(needed))


@cache
def _where(route: Route) -> tuple[Work, ...]:
    return tuple(map(Work, route.where))


def parts_of(route: Route, *, main_way: bool = False) -> Iterator[Part]:
    """The `main_way` is the numbered steps alone."""
    for section in outline(route):
        if section.number or not main_way:
            yield from walk(section.parts)


def routes_used(route: Route) -> list[Route]:
    """Itself, and each route that it may turn to."""
    routes = [route]
    for part in parts_of(route):
        for other in part.routes if isinstance(part, Use) else ():
            routes += routes_used(other)
    return list(dict.fromkeys(routes))


def plates_of(route: Route, *, main_way: bool = False) -> list[str]:
    """In order of use. The `main_way` leaves out the paragraphs, wider plates and other routes."""
    if main_way:
        readings = (part for part in parts_of(route, main_way=True) if isinstance(part, Read))
        return list(dict.fromkeys(reading.plate for reading in readings))
    parts = (part for used in routes_used(route) for part in parts_of(used))
    names = (name for part in parts if isinstance(part, Read) for name in part.plates.split())
    return list(dict.fromkeys([*plates_of(route, main_way=True), *names]))
