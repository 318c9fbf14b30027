"""What a program can see of the project, found through the public API and the commands alone.

As a script, it freezes a release for test_first_promise.py:

    PYTHONPATH=path/to/release python tests/public_surface.py tests/data/release-COMMIT
"""

import contextlib
import csv
import dataclasses
import importlib
import inspect
import io
import json
import os
import pkgutil
import random
import re
import runpy
import sys
import tempfile
import typing
import warnings
from pathlib import Path
from unittest import mock

import formulas
import nomograms

SYSTEMS = ("book", "si", "us")
PRIVATE_CONSTRUCTORS = ("Answer", "Check", "Nomogram", "Solution")
JSON_COMMANDS = (
    "list --json",
    "list --problems --json",
    "read beam-neutral-axis n=15 p=1% --json",
    "solve beam b=30 d=50 As=12.6 M=9 fca=50 fsa=1200 --json",
    "solve beam-design b=30 M=6.5 fca=50 fsa=1200 --json",
    "check steel-area --json",
    "bars As=9.8 b=25 --json",
    "bars Asw=4.72 h=9 --json",
    "compare b=25 d=50 Mg=4 Mq=2.5 --json",
    "draw beam-depth -o FILE",
)
# Optional inputs that the problems' own examples leave out.
VARIANTS = (
    "beam b=300mm d=0.5m As=4φ20 M=45kNm fca=7MPa fsa=20ksi n=10",
    "beam b=30 d=50 As=2x22+3x25 Asc=8 dc=5 M=9",
    "beam b=30 d=50 As=12,6 fca=50 fsa=1200",
    "beam-design b=30 d=50 dc=5 M=9 fca=50 fsa=1200",
    "beam-design b=30 d=70 M=6.5 fca=50 fsa=1200",
    "tee b=120 bw=30 t=9 d=60 As=36 Asc=10 dc=5 M=23",
    "eccentric b=40 h=60 dc=6 As=24 Asc=12 N=90 M=4",
    "eccentric-design b=40 dc=6 pt=2% N=50 M=12 fca=50 fsa=1200",
    "circular r=40 ri=25 rs=34 As=75 M=10",
    "circular-design p=2% rs_r=0.85 M=16 fca=50 fsa=1200",
    "column r=20 As=18.8 fca=45",
    "shear b=30 d=50 V=9 Av=2x16 s=40 fsa=1200 alpha=45 j=0.9",
    "gbj-beam b=20 d=36.5 dc=3.5 h=40 M=13 fcm=C20 fy=II",
)
# More kinds of member, whose readings are frozen with those of the examples and the variants.
MEMBERS = (
    "beam b=100 d=12 As=7.5 M=0.9",
    "beam b=100 d=7 As=2.5 M=0.18 fca=50 fsa=1200",
    "beam b=30 h=60 ds=7 dt=56 As=19 M=9 fca=70 fsa=1400",
    "beam b=35 d=45 As=25 Asc=13 dc=6 M=15 nc=2n displace=yes fca=90 fsa=1400",
    "beam-design b=100 d=12 M=0.9 fca=50 fsa=1200",
    "beam-design b=30 d=50 dc=5 M=12 fca=70 fsa=1400 nc=1.5n displace=yes",
    "tee b=120 bw=30 t=9 d=60 As=36 M=23",
    "tee-design b=120 t=9 M=20 fca=50 fsa=1200",
    "tee-design b=90 bw=30 t=9 d=55 dc=5 M=25 fca=50 fsa=1200",
    "eccentric b=40 h=60 dc=6 As=24 Asc=12 N=40 M=12",
    "eccentric b=40 h=60 dc=6 As=12 Asc=24 N=60 M=8",
    "eccentric b=40 h=60 dc=6 As=24 N=30 M=10",
    "eccentric b=100 h=25 dc=4 As=10 Asc=10 N=25 M=3",
    "eccentric b=40 h=60 dc=6 As=24 Asc=24 N=50 M=12 nc=2n displace=yes",
    "eccentric-design b=40 h=60 dc=6 Asc_As=0.5 N=40 M=14 fca=60 fsa=1200",
    "eccentric-design b=40 h=60 dc=6 faces=4 N=50 M=12 fca=60 fsa=1200",
    "perimeter b=40 h=60 dc=6 As=48 M=11",
    "circular r=100 ri=75 rs=88 As=200 N=200 M=170",
    "circular-design r=100 ri=75 rs=88 N=200 M=200 fca=60 fsa=1200",
    "column b=30 h=40 As=18 fca=50 N=60",
    "column-design b=35 h=45 N=90 fca=45 L=4",
    "shear-design b=30 d=50 V=10 va=4.5 fsa=1200 Av=1.57",
)
SCATTERS = 12
SOLVED_IN_EVERY_SYSTEM = ("beam", "column", "shear", "moment", "gbj-slab")
LOADS = ("M", "Mw", "V", "w", "q", "P", "N")


def run(*words):
    """What `python -m nomograms` prints."""
    printed = io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["nomograms", *words]),
        mock.patch.dict(os.environ, COLUMNS="1000", NO_COLOR="1"),
        contextlib.redirect_stdout(printed),
        contextlib.redirect_stderr(io.StringIO()) as errors,
    ):
        try:
            runpy.run_module("nomograms", run_name="__main__")
        except SystemExit as stop:
            assert not stop.code, f"nomograms {' '.join(words)}: {errors.getvalue()}"
    return printed.getvalue()


def constant(value):
    if dataclasses.is_dataclass(value):
        value = {f.name: getattr(value, f.name) for f in dataclasses.fields(value)}
    if isinstance(value, dict):
        return {str(key): constant(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [constant(item) for item in value]
    return value if isinstance(value, int | float | str | None) else "an object"


def parameters(function):
    """Each as its name, its kind, and its default if it has one."""
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [constant(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def described(thing):
    if inspect.ismodule(thing) or typing.get_origin(thing):
        return {}
    if not inspect.isclass(thing):
        return {"parameters": parameters(thing)} if callable(thing) else {"value": constant(thing)}
    ours = [base for base in thing.__mro__ if base.__module__ != "builtins"]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    members = {name: getattr(thing, name, None) for name in sorted(names) if name[0] != "_"}
    found = {
        "is a": {
            base.__name__: True
            for base in thing.__mro__[1:-1]
            if base not in ours or base.__name__ in nomograms.__all__
        },
        "attributes": {
            name: described(member) if inspect.isfunction(member) else {}
            for name, member in members.items()
        },
    }
    if thing.__name__ not in PRIVATE_CONSTRUCTORS and not issubclass(thing, Exception):
        found["parameters"] = parameters(thing)
    return found


def names_in(module_name):
    module = importlib.import_module(module_name)
    return {name: described(getattr(module, name)) for name in module.__all__}


def flags_of(command):
    text = run(command, "--help")
    usage = text.partition("\n\n")[0]
    while re.search(r"\[[^][]*\]", usage):
        usage = re.sub(r"\[[^][]*\]", "", usage)
    flags = {}
    for line in re.findall(r"^  (-\S.*?)(?:  |$)", text, re.M):
        spellings = [spelling.split() for spelling in line.split(", ")]
        value = "".join(spellings[-1][1:])
        choices = value.strip("{}").split(",") if value.startswith("{") else []
        for flag, *_ in spellings:
            flags[flag] = {"takes a value": bool(value), "choices": dict.fromkeys(choices, True)}
    return {"flags": flags, "required": re.findall(r"(?<= )--?\w[\w-]*", usage)}


def shape(value):
    """The keys and types of JSON. A list's items are merged into one."""
    if isinstance(value, dict):
        return {key: shape(item) for key, item in value.items()}
    if isinstance(value, list):
        if value and all(isinstance(item, dict) for item in value):
            filled = {key: v for item in value for key, v in item.items() if v or v == 0}
            return {"each": shape(value[0] | filled)}
        return {"each": shape(value[0])} if value else {}
    return "number" if type(value) in (int, float) else type(value).__name__


def json_keys(command):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "geometry.json")
        printed = run(*(str(file) if word == "FILE" else word for word in command.split()))
        data = json.loads(file.read_text("utf-8") if file.exists() else printed)
    return shape(data) | ({"format": data["format"]} if "format" in data else {})


def problem_inputs():
    return {
        p["name"]: {
            "inputs": dict.fromkeys(p["required"] + p["optional"], True),
            "required": p["required"],
        }
        for p in json.loads(run("list", "--problems", "--json"))
    }


def _solved_row(problem, units, values):
    """The results of a schedule of one row. It reads no plates, so it is quick."""
    with tempfile.TemporaryDirectory() as folder:
        source, solved = Path(folder, "in.csv"), Path(folder, "out.csv")
        with source.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([values, values.values()])
        run("solve", problem, "--batch", str(source), "-o", str(solved), "--units", units)
        (row,) = csv.DictReader(solved.read_text("utf-8-sig").splitlines())
    return {
        heading: float(cell)
        for heading, cell in row.items()
        if heading not in values and re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", cell)
    }


def answer_to(question):
    """The promised part of the answer to 'solve|batch|read NAME UNITS name=value ...'."""
    verb, name, units, *words = question.split()
    values = dict(word.split("=") for word in words)
    if verb == "batch":
        return {"columns": _solved_row(name, units, values)}
    with warnings.catch_warnings(action="ignore"):
        if verb == "solve":
            answer = nomograms.solve(name, units=units, **values).as_dict()
        else:
            answer = nomograms.plate(name, units=units).read(**values).as_dict()
            if fixed := {key: v for key, v in answer["given"].items() if key not in values}:
                nomograms.plate(name, units=units, **fixed)  # raises unless they can be set
    promised = ("given", "exact", "read", "units", "governs", "overstressed")
    return {key: answer[key] for key in promised if answer.get(key)}


def _rows(name, heading, units):
    """The table of variables in `nomograms list NAME`."""
    parts = run("list", name, "--units", units).split("\n\n")
    (part,) = [part for part in parts if part.startswith(heading)]
    return [re.split(r"  +", line.strip()) for line in part.splitlines() if line[:2] == "  "]


def _typed(values):
    return " ".join(f"{name}={value}" for name, value in values.items())


def _plate_question(name, units):
    """A point well inside the plate's ranges, from which all its other variables follow."""
    rows, chance = _rows(name, "Plate", units), random.Random(name)
    ranges = {
        row[0]: (float(found[1]), float(found[2]), found[3] or "")
        for row in rows
        if (found := re.match(r"(\S+) to ([-.\d]+)( %)?", row[-1].replace("−", "-")))
    }
    for _ in range(300):
        values = {}
        for key, (low, high, sign) in ranges.items():
            part = chance.uniform(0.15, 0.85)
            value = low * (high / low) ** part if low > 0 else low + (high - low) * part
            values[key] = f"{value:.3g}{sign.strip()}"
        question = f"read {name} {units} {_typed(values)}"
        with contextlib.suppress(nomograms.InputError):
            if set(answer_to(question)["units"]) == {row[0] for row in rows}:
                return question
    raise AssertionError(f"no point of {name} gives all its variables")


def _problem_questions():
    """Each example; the same under other loads in the other units; each word that inputs take."""
    seen = set()
    for problem in json.loads(run("list", "--problems", "--json")):
        name = problem["name"]
        example = dict(word.split("=") for word in problem["example"].split())
        yield f"solve {name} book {problem['example']}"
        book = nomograms.solve(name, **example)
        numbers = [
            key
            for key, text in example.items()
            if text[0].isdigit() and book.units[key] and "per" not in book.units[key]
        ]
        with_units = example | {key: f"{book.given[key]} {book.units[key]}" for key in numbers}
        for units, factor in (("si", 0.7), ("us", 1.1)):
            given = nomograms.solve(name, units=units, **with_units).given
            bare = {key: f"{given[key] * (factor if key in LOADS else 1):.4g}" for key in numbers}
            verb = "solve" if name in SOLVED_IN_EVERY_SYSTEM else "batch"
            yield f"{verb} {name} {units} {_typed(example | bare)}"
        for key, *_, role in _rows(name, "Problem", "book"):
            for word in re.findall(r"[^, ]+", role.partition("takes ")[2].partition(";")[0]):
                if (key, word) not in seen:
                    question = f"batch {name} book {_typed(example | {key: word})}"
                    with contextlib.suppress(AssertionError):
                        answer_to(question)
                        seen.add((key, word))
                        yield question
    for variant in VARIANTS:
        yield "batch " + variant.replace(" ", " book ", 1)


def read_keys(question):
    """The results that the plates give for 'PROBLEM name=value ...', in the book's units."""
    name, *words = question.split()
    with warnings.catch_warnings(action="ignore"):
        return list(nomograms.solve(name, **dict(word.split("=") for word in words)).read or ())


def _scattered(member, chance):
    """The member with each size, load and stress up to 1.6 times more or less."""
    name, *words = member.split()
    values = dict(word.split("=") for word in words)
    with warnings.catch_warnings(action="ignore"):
        units = nomograms.solve(name, **values).units
    for key, text in values.items():
        if units[key] and re.fullmatch(r"[\d.]+", text) and key not in ("grade", "fy", "phi"):
            values[key] = f"{float(text) * 1.6 ** chance.uniform(-1, 1):.3g}".replace("e+0", "e")
    return f"{name} {_typed(values)}"


# At the edges of plates, or slow to settle by trial.
EDGE_MEMBERS = (
    "tee-design b=392.85 d=63.086 bw=285.86 t=7.0432 fca=59.582 fsa=3829.1 M=89.592",
    "tee-design b=102.84 t=13.266 bw=39.203 M=17.522 fca=78.438 fsa=1332.7",
    "ridge-design b=43.199 d=83.292 t=10.003 fca=66.126 fsa=1746.1 M=4.7008",
    "ridge-design b=13.954 d=41.887 t=13.895 fca=29.26 fsa=2171.8 M=1.0688",
    "circular-design r=76.333 rs=63.795 N=212.71 M=105.72 fca=60.712 fsa=716.49",
    "circular-design r=38.339 rs=33.703 N=34.438 M=29.18 fca=44.641 fsa=1620.6",
    "circular-design r=31.307 rs=24.694 ri=17.309 N=0 M=8.8788 fca=34.331 fsa=1204.4",
    "octagonal-design r=25.179 rs=18.652 N=34.241 M=9.1163 fca=58.032 fsa=1379.9",
    "eccentric-design faces=4 b=46.238 h=32.622 dc=4.3089 N=87.364 M=5.6234 fca=55.437 fsa=1454.7",
    "eccentric-design Asc_As=0 b=181.05 h=51.744 dc=3.124 N=339.72 M=54.654 fca=97.906 fsa=539.08",
    "eccentric-design b=26.126 dc=10.038 N=44.981 M=17.298 fca=143.19 fsa=1493.3 pt=1.1009%",
)


def _readings():
    """By problem: seeded members far and wide, with the results that are read for each."""
    problems = json.loads(run("list", "--problems", "--json"))
    examples = [f"{problem['name']} {problem['example']}" for problem in problems]
    readings = {problem["name"]: {} for problem in problems}
    for member in (*examples, *VARIANTS, *MEMBERS):
        chance = random.Random(member)
        for question in {member: 0, **{_scattered(member, chance): 0 for _ in range(SCATTERS)}}:
            name, _, values = question.partition(" ")
            with contextlib.suppress(nomograms.InputError):
                if keys := read_keys(question):
                    readings[name][values] = " ".join(keys)
    for member in EDGE_MEMBERS:
        name, _, values = member.partition(" ")
        readings[name][values] = " ".join(read_keys(member))
    return readings


def freeze(folder):
    modules = ["nomograms", "nomograms.builders", "formulas"]
    walked = pkgutil.walk_packages(formulas.__path__, "formulas.")
    modules += [module.name for module in walked if "._" not in module.name]
    commands = re.findall(r"^  (\w+)  ", run("--help"), re.M)
    plates = nomograms.plates()
    questions = [_plate_question(p["name"], SYSTEMS[i % 3]) for i, p in enumerate(plates)]
    files = {
        "names": {module: names_in(module) for module in modules},
        "commands": {command: flags_of(command) for command in commands},
        "json": {command: json_keys(command) for command in JSON_COMMANDS},
        "plates": {plate["name"]: plate["group"] for plate in plates},
        "problems": problem_inputs(),
        "answers": {q: answer_to(q) for q in (*questions, *_problem_questions())},
        "readings": _readings(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, entries in files.items():
        lines = []
        for key, entry in entries.items():
            short = json.loads(json.dumps(entry), parse_float=lambda x: float(f"{float(x):.9g}"))
            lines.append(json.dumps({key: short}, ensure_ascii=False, separators=",:")[1:-1])
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
