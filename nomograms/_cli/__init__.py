"""The command line. Each command is a module with `EXAMPLES`, `configure` and `run`.

Nothing is loaded before `main` stands ready for Ctrl-C: not here, nor in nomograms/__init__.py.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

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


def main(arguments: "Sequence[str] | None" = None) -> int:
    try:
        from nomograms._support.interrupts import plain_interrupts

        with plain_interrupts():
            from nomograms._cli.dispatch import dispatch

            return dispatch(arguments)
    except KeyboardInterrupt:
        print("nomograms: interrupted.", file=sys.stderr)
        return 130
