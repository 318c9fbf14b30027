"""Write the API reference from the docstrings and signatures: python docs/reference.py"""

import ast
import inspect
import pkgutil
import re
import textwrap
from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import ModuleType
from typing import Any

import formulas

PATH = Path(__file__).with_name("api.md")
_OPENING = """\
# API reference

`python docs/reference.py` writes this page from the docstrings. [Python](python.md) has examples,
and says what is promised. In `formulas`, whatever has no type here is a number or an array.
"""


def modules() -> list[ModuleType]:
    found = [module.name for module in pkgutil.walk_packages(formulas.__path__, "formulas.")]
    names = ["nomograms", "nomograms.builders", "formulas", *sorted(found)]
    return [import_module(name) for name in names if "._" not in name]


def methods(owner: type) -> dict[str, Any]:
    """The public methods and properties that the project's own classes give it, as functions."""
    found = {}
    for base in reversed(owner.__mro__):
        if base.__module__.startswith(("formulas", "nomograms")):
            for name, member in vars(base).items():
                if isinstance(member, property):
                    member = member.fget
                elif isinstance(member, cached_property):
                    member = member.func
                if inspect.isfunction(member) and not name.startswith("_"):
                    found[name] = member
    return found


def _definition(defined: Any) -> Any:
    """Read from the source, which keeps the names of aliases and of defaults."""
    return ast.parse(textwrap.dedent(inspect.getsource(defined))).body[0]


def _arguments(function: Any) -> str:
    text = ast.unparse(_definition(function).args).replace(": Real=", "=").replace(": Real,", ",")
    return text.removesuffix(": Real").removeprefix("self").removeprefix(", /").removeprefix(", ")


def _signature(function: Any, *, called: bool = True) -> str:
    result = re.sub(r"^_\w+\.", "", ast.unparse(_definition(function).returns))
    if not called:
        return f": {result}"
    return f"({_arguments(function)})" + ("" if result == "Real" else f" -> {result}")


def _fields(owner: type) -> list[str]:
    names = (name for base in reversed(owner.__mro__) for name in inspect.get_annotations(base))
    return [name for name in names if not name.startswith("_")]


def _entry(heading: str, doc: str | None) -> str:
    paragraphs = inspect.cleandoc(doc or "").replace("\nArgs:", "\n\nArgs:").split("\n\n")
    lines = [f"- `{heading}`", *(" ".join(text.split()) for text in paragraphs if text)]
    return "<br>\n  ".join(lines)


def _class(name: str, owner: type, *, constructed: bool) -> Iterator[str]:
    doc = inspect.cleandoc(owner.__doc__ or "")
    if constructed:
        parameters = inspect.signature(owner).parameters.values()
        bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
        yield _entry(f"class {name}{bare}", doc)
    else:
        fields = _fields(owner)
        listed = f"\n\nAttributes: `{'`, `'.join(fields)}`." if fields else ""
        yield _entry(f"class {name}", doc + listed)
    for method, function in methods(owner).items():
        signature = _signature(function, called=callable(getattr(owner, method)))
        yield _entry(f"{name}.{method}{signature}", function.__doc__)


def _constant(module: ModuleType, name: str) -> str:
    value, doc = getattr(module, name), None
    for statement, following in pairwise(ast.parse(inspect.getsource(module)).body):
        match statement, following:
            case (
                ast.Assign(targets=[ast.Name(id=target)])
                | ast.AnnAssign(target=ast.Name(id=target)),
                ast.Expr(value=ast.Constant(value=str(text))),
            ) if target == name:
                doc = text
    value = dict(value) if isinstance(value, Mapping) else value
    is_plain = isinstance(value, int | float | tuple | dict)
    return _entry(f"{name} = {value}" if is_plain else name, doc)


def _section(module: ModuleType) -> str:
    entries: list[str] = []
    for name in module.__all__:
        member = getattr(module, name)
        if inspect.isclass(member):
            # The classes of `nomograms` itself are handed out, and their constructors are private.
            entries += _class(name, member, constructed=module.__name__ != "nomograms")
        elif inspect.isroutine(member):
            entries.append(_entry(name + _signature(member), member.__doc__))
        elif not inspect.ismodule(member):
            entries.append(_constant(module, name))
    parts = [f"## {module.__name__}", inspect.getdoc(module), "\n".join(entries)]
    return "\n\n".join(filter(None, parts)) + "\n"


def page() -> str:
    names = [module.__name__ for module in modules()]
    contents = ", ".join(f"[{name}](#{name.replace('.', '')})" for name in names) + "\n"
    return "\n".join([_OPENING, contents, *map(_section, modules())])


def write() -> None:
    PATH.write_text(page(), "utf-8", newline="\n")


if __name__ == "__main__":
    write()
