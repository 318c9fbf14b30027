"""A whole problem as one web page, which follows the book's routes on the book's plates."""

import base64
import gzip
import json
from collections.abc import Mapping
from html import escape
from string import Template
from typing import Any

from nomograms._concrete.printing import citation, number_of
from nomograms._concrete.procedures import EVERYDAY, sketch_of
from nomograms._concrete.solving import slips
from nomograms._concrete.solving.live.checks import describe_checks
from nomograms._concrete.solving.live.families import measured_families
from nomograms._concrete.solving.live.grammar import grammar
from nomograms._concrete.solving.live.quantities import (
    CAPACITIES,
    LOADS,
    POWERS_OF_N,
    SIZES,
    STEEL,
    STRESSES,
)
from nomograms._concrete.solving.live.stock import stock
from nomograms._concrete.solving.live.words import fixed_words, script_words
from nomograms._concrete.solving.problem import MULTIPLE_OF_N, Problem
from nomograms._concrete.solving.solving import book_for
from nomograms._concrete.solving.verdicts import ALLOWABLES
from nomograms._engine.chart.language import Language
from nomograms._engine.layout.page import Box
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._input.units import SYSTEMS
from nomograms._render.live import assets, digest_of
from nomograms._render.live.routes import Lettering, describe_book
from nomograms._render.svg import to_svg
from nomograms._routes.route import Route
from nomograms._sheet.ink import Ink
from nomograms._sheet.sketches import draw_sketch

__all__ = ["problem_page"]

# They are joined into one script, in this order, and so share their names.
_SHARED = ("plane.js", "reader.js", "arithmetic.js", "following.js", "plate.js", "address.js")
_SCRIPTS = (
    *("typed.js", "slips.js", "ordering.js", "verdict.js"),
    *("setting.js", "answer.js", "steps.js", "problem.js"),
)
_SKETCH = Paper(85, 30)


def problem_page(
    problem: Problem, typed: Mapping[str, str], units: str, paper: Paper, lang: str
) -> str:
    """The page opens with the `typed` values, which need not be enough."""
    say = Language(lang)
    model = json.dumps(_model(problem, typed, units, paper, say), separators=(",", ":"))
    script = assets(*_SHARED) + assets(*_SCRIPTS, package=__name__)
    return Template(assets("problem.html", package=__name__)).substitute(
        {key: escape(words) for key, words in fixed_words(say).items()},
        lang="zh-Hant" if lang == "zh" else "en",
        title=escape(say(problem.summary)),
        style=assets("problem.css", package=__name__),
        model=base64.b64encode(gzip.compress(model.encode(), mtime=0)).decode(),
        script=script,
        digest=digest_of(script),
    )


def _model(
    problem: Problem, typed: Mapping[str, str], units: str, paper: Paper, say: Language
) -> dict[str, Any]:
    given = {**problem.defaults, **problem.parse_all(typed, units)}
    edition, set_ = {"n": given["n"]} if "n" in given else {}, Lettering()
    checks = describe_checks(problem, units, say)
    results = (name for member in checks["members"] for name in member["results"])
    variables = {}
    for name in dict.fromkeys([*problem.inputs, *results]):
        variable = problem.symbol(name).variable(units)
        label = say.either(variable.label, variable.label_zh)
        variables[name] = set_.variable(variable) | {"label": set_(label)}
    return (
        checks
        | _behaviour(problem)
        | {
            "name": problem.name,
            "units": units,
            "unchecked": say(problem.unchecked),
            "inputs": [describe_input(problem, name, units) for name in problem.inputs],
            "usual": usual_inputs(problem),
            "defaults": {**problem.defaults, **edition},
            "start": dict(typed),
            "example": _example(problem, units),
            "variables": variables,
            "book": _book(problem, units, paper, edition, set_, say),
            "pictures": set_.pictures,
            "sketch": _sketch(_usual_route(problem), say),
            "grammar": grammar(),
            "slips": slips.TEMPLATES | {"systems": slips.SYSTEM_NAMES},
            "stock": stock(units),
            "words": script_words(say),
        }
    )


def _book(
    problem: Problem,
    units: str,
    paper: Paper,
    edition: Mapping[str, float],
    set_: Lettering,
    say: Language,
) -> dict[str, Any]:
    book = book_for(problem, units, paper, edition)
    described = describe_book(problem.routes, book, set_, say)
    families = measured_families(problem, book, edition)
    for route, its_families in zip(described["routes"], families, strict=False):
        route["families"] = its_families
    for name, plate in described["plates"].items():
        plate["title"] = set_(citation(name, say.code))
        plate["number"] = set_(say("Plate\u00a0{}", number_of(name)))
    return described | {"powers": POWERS_OF_N}


def _behaviour(problem: Problem) -> dict[str, Any]:
    """What verdict.js may take for granted."""
    is_design = problem.effect is not None
    return {
        "isDesign": is_design,
        "isProportional": not is_design and bool({"fca", "va"} & {*problem.inputs}),
        "mayDropTopBars": problem.idle_without.get("dc") == "d",
        "loads": LOADS,
        "stresses": STRESSES,
        "steel": STEEL,
        "sizes": SIZES,
        "capacities": CAPACITIES,
        "aims": [*ALLOWABLES, *ALLOWABLES.values(), "fsca"],
        "handLimit": HAND_P99,
    }


def _usual_route(problem: Problem) -> Route:
    by_name = {route.name: route for route in problem.routes}
    return next((by_name[name] for name in EVERYDAY if name in by_name), problem.routes[0])


def usual_inputs(problem: Problem) -> list[str]:
    """What its first everyday route needs. A depth or an axial load is never folded away."""
    needed = " ".join(_usual_route(problem).needs).split()
    for name, place in (("d", 1), ("N", -3)):
        if name not in needed:
            needed.insert(place, name)
    names = dict.fromkeys([*needed, *problem.required])
    return [name for name in names if name in problem.inputs]


def _sketch(route: Route, say: Language) -> str:
    ink = Ink(_SKETCH)
    draw_sketch(ink, sketch_of(route, say), Box(0, 0, *_SKETCH), 1.2)
    return to_svg(ink)


def describe_input(problem: Problem, name: str, units: str) -> dict[str, Any]:
    kind = problem.symbol(name).kind
    systems = {s: {"unit": kind.unit(s).text, "size": kind.unit(s).size} for s in SYSTEMS}
    return systems[units] | {
        "name": name,
        "kind": kind.name,
        "systems": systems,
        "words": dict(problem.words.get(name, {})),
        "isRequired": name in problem.required,
        "isStrip": problem.takes_strip(name),
        "multiple": MULTIPLE_OF_N.pattern if name == "nc" else None,
    }


def _example(problem: Problem, units: str) -> dict[str, str]:
    """The usual route's, with its bare numbers in the page's units."""
    example = dict(word.split("=") for word in _usual_route(problem).example.split())
    for name, text in example.items():
        kind = problem.symbol(name).kind
        if kind.unit(units) != kind.book and text.replace(".", "").isdigit():
            value = float(text) * kind.book.size / kind.unit(units).size
            example[name] = f"{float(f'{value:.3g}'):.12g}"
    return example
