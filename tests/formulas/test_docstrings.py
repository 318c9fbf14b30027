"""`help` on a formula gives its source and its units, and the API reference says the same."""

import inspect
import re
import runpy
import tomllib
from pathlib import Path

import pytest

import nomograms
from nomograms._cli import main

ROOT = Path(__file__).parents[2]
REFERENCE = runpy.run_path(str(ROOT / "docs/reference.py"))
CITATION = (
    r"(Luo \(1949\)|Antonov \(1957\)|Xu and Xu \(1953\)|НиТУ 3-49 \(1949\)|Institute \(1992\)), "
    r"[^.]*\d"
)
UNIT = r"\[[^\]]+\]"


def public_functions():
    for module in REFERENCE["modules"]():
        for name in module.__all__ if module.__name__.startswith("formulas") else ():
            member = getattr(module, name)
            found = {name: member} if inspect.isroutine(member) else {}
            if inspect.isclass(member):
                found = {f"{name}.{k}": f for k, f in REFERENCE["methods"](member).items()}
            yield from ((f"{module.__name__}.{k}", f) for k, f in found.items())


def faults(function):
    about, _, arguments = " ".join((function.__doc__ or "").split()).partition("Args:")
    if not re.search(f"{CITATION}|Derived|Customary", about):
        yield "no source"
    if not re.search(UNIT, about):
        yield "no unit of the result"
    for name, parameter in inspect.signature(function).parameters.items():
        clauses = [clause for clause in arguments.split(";") if f"`{name}` " in clause]
        is_number = parameter.annotation in (int, float) or "float64" in str(parameter.annotation)
        is_number &= "Callable" not in str(parameter.annotation)
        if name != "self" and not clauses:
            yield f"{name} is not described"
        elif is_number and not re.search(rf"{UNIT}\.?$", clauses[0]):
            yield f"{name} has no unit"


def test_every_formula_gives_its_source_arguments_and_units():
    found = {name: list(faults(function)) for name, function in public_functions()}
    assert {"formulas.bars.Bars.area", "formulas.moment.continuous"} < set(found)
    assert {name: faults for name, faults in found.items() if faults} == {}


@pytest.mark.parametrize(
    ("doc", "fault"),
    [
        ("k [ratio]. Luo (1949). Args: `p` steel [ratio].", "no source"),
        ("k. Derived. Args: `p` steel [ratio].", "no unit of the result"),
        ("k [ratio]. Derived. Args: `pc` steel [ratio].", "p is not described"),
        ("k [ratio]. Derived. Args: `p` steel; `b` width [length].", "p has no unit"),
    ],
)
def test_a_poor_docstring_is_caught(doc, fault):
    def formula(p: float): ...

    formula.__doc__ = doc
    assert list(faults(formula)) == [fault]


def test_the_api_reference_is_up_to_date():
    written = REFERENCE["PATH"].read_text(encoding="utf-8")
    assert written == REFERENCE["page"](), "run: python docs/reference.py"
    for name, _ in public_functions():
        assert re.search(rf"(?m)^- `(\w+\.)?{name.rpartition('.')[2]}[(:]", written), name


def test_the_version_has_one_source(capsys):
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    assert settings["tool"]["setuptools"]["dynamic"]["version"] == {"attr": "nomograms.__version__"}
    assert main(["--version"]) == 0
    assert capsys.readouterr().out == f"nomograms {nomograms.__version__}\n"
