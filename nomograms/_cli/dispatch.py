"""From the words of a command line to the command that they name, and to its exit status."""

import argparse
import atexit
import errno
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any, NoReturn, TextIO

from nomograms import __version__
from nomograms._cli import COMMANDS
from nomograms._support.errors import InputError, unknown_name

_EXAMPLES = """\
examples:
  nomograms draw beam-neutral-axis n=15 p=1% -o k.pdf
  nomograms read beam-neutral-axis n=15 k=0.42
  nomograms solve beam b=30 d=50 As=12.6 M=6.5

`nomograms COMMAND --help` tells more."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")

    def print_help(self, file: Any = None) -> None:
        print(self.format_help(), end="", file=file)  # argparse would hide a failed write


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


def _abandon(stream: TextIO | None) -> None:
    """Drop what a stream cannot take, or Python would complain of it on the way out."""
    if stream is None:
        return
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _fail(message: str, status: int) -> int:
    _abandon(sys.stdout)
    with suppress(OSError):
        print(f"nomograms: {message}", file=sys.stderr)
    _abandon(sys.stderr)
    return status


def dispatch(arguments: Sequence[str] | None) -> int:
    if arguments is None:  # the process is ours
        arguments = sys.argv[1:]
        _collect_less_garbage(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            try:
                return _run(arguments)
            finally:
                if sys.stdout:
                    sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), 2)
    except OSError as error:
        # The error of a stream names no file.
        doing = f"use {error.filename}" if error.filename else "write the output"
        status = 141 if error.errno == errno.EPIPE else 2
        return _fail(f"cannot {doing}: {error.strerror or error}.", status)
