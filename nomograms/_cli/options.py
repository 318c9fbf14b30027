"""Arguments that several commands share."""

import json
import os
import re
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import Any

from nomograms._api.custom import load
from nomograms._api.nomogram import LANGUAGES, Nomogram
from nomograms._engine.chart.infinity import for_json
from nomograms._engine.figure import STYLES
from nomograms._input.typed_ranges import is_range
from nomograms._input.unit_words import measure_of, normalised
from nomograms._input.units import SYSTEMS
from nomograms._support.errors import InputError

# What a Chinese keyboard types for ASCII.
_NARROW = {code + 0xFEE0: code for code in range(0x21, 0x7F)}


def add_common(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--units",
        choices=SYSTEMS,
        default="book",
        help="book (cm, t, kg/cm²), si (mm, kN, MPa) or us (in, kip, psi)",
    )
    parser.add_argument(
        "--paper",
        default="A4",
        help="A6 to A0, Letter, Legal, Tabloid, 500x700mm or 24x36in; add -landscape to turn it",
    )
    parser.add_argument(
        "--lang", choices=LANGUAGES, default="en", help="zh adds Traditional Chinese"
    )


def add_style(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--style",
        choices=STYLES,
        default="engraved",
        help="engraved in black, in colour, or as a poster with large type",
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_values(parser: ArgumentParser, which: str = "a bare number is in the chosen units") -> None:
    parser.add_argument("values", nargs="*", default=[], metavar="name=value", help=which)


def add_chart(parser: ArgumentParser) -> None:
    parser.add_argument("chart", metavar="CHART", help="a plate's name, or a chart file")
    add_values(
        parser, "a bare number is in the chosen units; a range, as in b=20..40, redraws a plate"
    )


def assignments(words: Sequence[str]) -> dict[str, str]:
    """name=value pairs. A unit or a fraction belongs to the value before it, as in b=0.5 m."""
    values: dict[str, str] = {}
    name = ""
    for word in words:
        key, equals, value = word.translate(_NARROW).partition("=")
        if not equals and name and re.match(r"\D|\d+/\d|$", normalised(word)):
            values[name] += f" {word}"
            continue
        name = key.strip()
        if not equals or not name:
            raise InputError(
                f"cannot read {word!r}. Write each value as name=value, with no spaces."
            )
        if name in values:
            raise InputError(f"{name} is given twice. Give it once.")
        if name in ("units", "paper", "lang"):
            raise InputError(f"{name} is an option. Write --{name} {value}.")
        values[name] = value
    return values


def names_and_values(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """The words that name things, and those for `assignments`: pairs, and the units after them."""
    names: list[str] = []
    values: list[str] = []
    after_pair = False
    for word in words:
        is_pair = "=" in word.translate(_NARROW)
        (values if is_pair or (after_pair and measure_of(word)) else names).append(word)
        after_pair = is_pair
    return names, values


def is_chart_file(name: str) -> bool:
    if "." in name or os.sep in name:
        return True
    from nomograms._concrete import catalogue

    return os.path.isfile(name) and all(plate.name != name for plate in catalogue.all_plates())


def _pairs(words: Sequence[str], *, ranges: bool) -> Iterator[str]:
    """The words that give ranges, or the others. A variable may have both, as in b=20..40 b=30."""
    pairs: list[list[str]] = []
    for word in words:
        if "=" in word.translate(_NARROW) or not pairs:
            pairs.append([])
        pairs[-1].append(word)
    return (word for pair in pairs if is_range(" ".join(pair)) == ranges for word in pair)


def open_chart(
    name: str, options: Namespace, words: Sequence[str] = (), *, strict: bool = True
) -> tuple[Nomogram, dict[str, str]]:
    """The chart, rebuilt for any fixed parameter or range among `words`, and the other values."""
    ranges = assignments(list(_pairs(words, ranges=True)))
    values = assignments(list(_pairs(words, ranges=False)))
    look = {"paper": options.paper, "lang": options.lang, "style": options.style}
    if is_chart_file(name):
        if ranges:
            raise InputError(f"a chart file has its own ranges. Change them in {name}.")
        if options.units != "book":
            warnings.warn("a chart file keeps its own units, so --units is not used.", stacklevel=2)
        return load(name, strict=strict, **look), values
    from nomograms._api.concrete import plate
    from nomograms._concrete import catalogue

    fixed = {key: values.pop(key) for key in catalogue.find(name).fixed if key in values} | ranges
    return plate(name, units=options.units, **look, **fixed), values


def print_json(data: Any) -> None:
    print(json.dumps(for_json(data), indent=2, allow_nan=False))
