"""The command line. Each command is a module with `EXAMPLES`, `configure` and `run`."""

import argparse
import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from nomograms import __version__
from nomograms._support.errors import InputError, unknown_name

# Only the command that runs is imported, which keeps `read` quick.
COMMANDS = {
    "list": "list the plates or the problems, or the variables of one",
    "draw": "draw a chart as PDF, SVG, PNG, HTML or JSON",
    "read": "read a chart with the ideal ruler",
    "check": "measure how well charts can be read",
    "solve": "solve a concrete problem, exactly and by the plates",
    "atlas": "write the book of all plates",
    "worksheet": "set exercises on a chart, with an answer key",
    "explain": "show why a chart works and how to build it by hand",
    "gallery": "build a static site of all plates",
    "table": "print the ultimate-load design tables",
    "bars": "choose bars for an area of steel",
    "compare": "design one beam by three methods",
}
_EXAMPLES = """\
examples:
  nomograms draw beam-neutral-axis n=15 p=1% -o k.pdf
  nomograms read beam-neutral-axis n=15 k=0.42
  nomograms solve beam b=30 d=50 As=12.6 M=6.5

`nomograms COMMAND --help` tells more."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _overview() -> str:
    commands = "\n".join(f"  {name:10} {summary}" for name, summary in COMMANDS.items())
    return f"usage: nomograms COMMAND ...\n\ncommands:\n{commands}\n\n{_EXAMPLES}"


def _run(arguments: Sequence[str]) -> int:
    if not arguments:
        raise InputError(f"give a command.\n{_overview()}")
    name, *rest = arguments
    if name == "help" and rest:
        name, rest = rest[0], ["--help"]
    if name in ("-h", "--help", "help"):
        print(_overview())
        return 0
    if name == "--version":
        print(f"nomograms {__version__}")
        return 0
    if name not in COMMANDS:
        raise unknown_name("command", name, COMMANDS)
    command = import_module(f"nomograms._cli.{name}")
    parser = _Parser(
        prog=f"nomograms {name}",
        description=f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}.",
        epilog="examples:\n" + "\n".join(f"  {example}" for example in command.EXAMPLES),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.configure(parser)
    return int(command.run(parser.parse_intermixed_args(rest)))


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"nomograms: warning: {message}", file=sys.stderr)


def _collect_less_garbage(arguments: Sequence[str]) -> None:
    """Searching Matplotlib's modules for garbage would take a fifth of the time to draw a plate."""
    atexit.register(gc.freeze)  # no search on the way out
    if arguments and arguments[0] == "draw":  # one sheet leaves little garbage, unlike a book
        gc.set_threshold(100_000)


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:  # the process is ours
        arguments = sys.argv[1:]
        _collect_less_garbage(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            status = _run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"nomograms: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("nomograms: interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
