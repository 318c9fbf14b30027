"""A sheet drawn by the real PyNomo, from our geometry, and lettered by LaTeX."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from nomograms._render.through_pynomo.order import order_for
from nomograms._sheet.sheet import Sheet
from nomograms._support.errors import InputError

__all__ = ["to_pynomo_pdf"]

_AGREEMENT_MM = 0.05
_PATIENCE_S = 300
_INSTEAD = "Leave out --engine pynomo."
_PDF_STRING = re.compile(rb"\((?:\\.|[^\\)])*\)")


def to_pynomo_pdf(sheet: Sheet) -> bytes:
    _require_tools()
    order, our_crossings = order_for(sheet)
    pdf, their_crossings = _run(order)
    for ours, theirs in zip(our_crossings, their_crossings, strict=True):
        if not abs(ours - theirs) <= _AGREEMENT_MM:  # or is NaN
            raise InputError(f"PyNomo solves a worked line differently. {_INSTEAD}")
    return _finished(pdf, sheet.ink.title)


def _require_tools() -> None:
    if not all(map(find_spec, ("pynomo", "pyx", "six"))):
        raise InputError(
            'PyNomo is not installed. In the project\'s folder, run: pip install ".[pynomo]"'
        )
    if not shutil.which("latex"):
        raise InputError(
            "PyNomo needs LaTeX, which is not on the PATH. Install it (on Debian or Ubuntu: "
            "apt install texlive-latex-base texlive-fonts-recommended)."
        )


def _run(order: dict[str, Any]) -> tuple[bytes, list[complex]]:
    """The PDF, and where PyNomo found each worked line to cross its target.

    It gets a process and a folder of its own, as it reseeds `random` and sets up PyX globally.
    """
    with tempfile.TemporaryDirectory(prefix="nomograms") as name:
        folder = Path(name)
        (folder / "order.json").write_text(json.dumps(order, allow_nan=False))
        try:
            done = subprocess.run(
                [sys.executable, "-P", Path(__file__).with_name("worker.py")],
                cwd=folder,
                env={**os.environ, "TMPDIR": name},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_PATIENCE_S,
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"PyNomo did not finish in {_PATIENCE_S} s. {_INSTEAD}") from None
        if done.returncode:
            raise InputError(f"PyNomo or LaTeX failed ({_cause(done.stderr)}). {_INSTEAD}")
        crossings = json.loads((folder / "crossings.json").read_text())
        return (folder / "sheet.pdf").read_bytes(), [10 * complex(*point) for point in crossings]


def _cause(errors: bytes) -> str:
    """TeX's first complaint, which starts with "!", or else Python's last line."""
    rows = [row.strip() for row in errors.decode(errors="replace").strip().splitlines()]
    complaints = [row for row in rows if row.startswith("!")]
    return (complaints or rows[-1:] or ["no message"])[0][:200]


def _finished(pdf: bytes, title: str) -> bytes:
    """With a title and no date. PyNomo can write `nan` for a coordinate and still succeed."""
    from pypdf import PdfReader, PdfWriter
    from pypdf.generic import NameObject

    (page,) = PdfReader(io.BytesIO(pdf)).pages
    contents = page.get_contents()
    drawing = b"" if contents is None else contents.get_data()
    operators = _PDF_STRING.sub(b"", drawing)  # a label may well say "inf"
    if re.search(rb"\b(nan|inf)\b", operators):
        raise InputError(f"PyNomo could not place every mark of this chart. {_INSTEAD}")
    writer, buffer = PdfWriter(), io.BytesIO()
    writer.add_page(page)
    writer.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")
    writer.add_metadata({"/Title": title, "/Creator": "nomograms, through PyNomo"})
    writer.write(buffer)
    return buffer.getvalue()
