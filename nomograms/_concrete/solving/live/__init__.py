"""A whole problem as one web page, which follows the book's routes on the book's plates."""

import base64
import gzip
import json
from collections.abc import Mapping
from html import escape
from string import Template
from typing import Any

from nomograms._concrete.printing import citation
from nomograms._concrete.solving import overall_depth
from nomograms._concrete.solving.live.checks import UNSWITCHED, describe_checks
from nomograms._concrete.solving.live.families import measured_families
from nomograms._concrete.solving.live.grammar import grammar
from nomograms._concrete.solving.problem import MULTIPLE_OF_N, Problem
from nomograms._concrete.solving.solving import book_for
from nomograms._concrete.solving.verdicts import ALLOWABLES
from nomograms._engine.layout.paper import Paper
from nomograms._engine.reading.accuracy import HAND_P99
from nomograms._render.live import assets, digest_of
from nomograms._render.live.routes import Lettering, describe_book

__all__ = ["problem_page"]


def problem_page(
    problem: Problem, typed: Mapping[str, str], units: str, paper: Paper, lang: str
) -> str:
    """The page opens with the `typed` values, which need not be enough."""
    model = json.dumps(_model(problem, typed, units, paper, lang), separators=(",", ":"))
    script = assets(
        "plane.js", "reader.js", "arithmetic.js", "following.js", "plate.js", "address.js"
    )
    script += assets("typed.js", "verdict.js", "problem.js", package=__name__)
    return Template(assets("problem.html", package=__name__)).substitute(
        title=escape(problem.summary),
        style=assets("problem.css", package=__name__),
        model=base64.b64encode(gzip.compress(model.encode(), mtime=0)).decode(),
        script=script,
        digest=digest_of(script),
    )


def _model(
    problem: Problem, typed: Mapping[str, str], units: str, paper: Paper, lang: str
) -> dict[str, Any]:
    given = {**problem.defaults, **problem.parse_all(typed, units)}
    common = {"n": given["n"]} if "n" in given else {}
    book, set_ = book_for(problem, units, paper, common), Lettering()
    described = describe_book(problem.routes, book, citation, set_, lang)
    for route, families in zip(
        described["routes"], measured_families(problem, book, common), strict=False
    ):
        route["families"] = families
    is_fixed = any(common.keys() & plate["fixed"] for plate in described["plates"].values())
    edition = common if is_fixed else {}
    checks = describe_checks(problem, units)
    results = (name for choice in checks["choices"].values() for name in choice.get("results", ()))
    variables = {}
    for name in dict.fromkeys([*problem.inputs, *results]):
        variable = problem.symbol(name).variable(units)
        label = f"{variable.label} {variable.label_zh}" if lang == "zh" else variable.label
        variables[name] = set_.variable(variable) | {"label": set_(label)}
    return checks | {
        "name": problem.name,
        "units": units,
        "unchecked": problem.unchecked,
        "isDesign": problem.effect is not None,
        "stresses": [*ALLOWABLES, *ALLOWABLES.values(), "fsca"],
        "overall": problem.takes_overall_depth
        and {"noCover": overall_depth.NO_COVER, "besideD": overall_depth.BESIDE_D},
        "unswitched": UNSWITCHED,
        "inputs": [describe_input(problem, name, units) for name in problem.inputs],
        "defaults": {**problem.defaults, **edition},
        "edition": edition,
        "start": dict(typed),
        "example": _example(problem, units, edition),
        "variables": variables,
        "book": described,
        "pictures": set_.pictures,
        "grammar": grammar(),
        "handLimit": HAND_P99,
    }


def describe_input(problem: Problem, name: str, units: str) -> dict[str, Any]:
    kind = problem.symbol(name).kind
    return {
        "name": name,
        "kind": kind.name,
        "unit": kind.unit(units).text,
        "size": kind.unit(units).size,
        "words": dict(problem.words.get(name, {})),
        "isRequired": name in problem.required,
        "isStrip": problem.takes_strip(name),
        "multiple": MULTIPLE_OF_N.pattern if name == "nc" else None,
    }


def _example(problem: Problem, units: str, edition: Mapping[str, float]) -> dict[str, str]:
    """As declared, with its bare numbers in the page's units."""
    example = dict(word.split("=") for word in problem.example.split())
    for name, text in example.items():
        kind = problem.symbol(name).kind
        if kind.unit(units) != kind.book and text.replace(".", "").isdigit():
            value = float(text) * kind.book.size / kind.unit(units).size
            example[name] = f"{float(f'{value:.3g}'):.12g}"
    return {name: text for name, text in example.items() if name not in edition}
