"""What the documents share."""

import os
from pathlib import Path

from nomograms._engine.chart.language import Language
from nomograms._engine.figure import Figure
from nomograms._sheet.prose import Prose
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike


def titled(heading: str, lang: str) -> str:
    return Language(lang).both(heading)


def require_pdf_target(path: PathLike, what: str) -> None:
    """Refuse a bad name before the work is done, not after."""
    if Path(path).suffix.lower() != ".pdf":
        raise InputError(f"{what} has several pages. End {path} with .pdf.")
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError(
            f"cannot write {path}. Name a file in a folder that exists and is writable."
        )


def set_title_block(prose: Prose, figure: Figure, lang: str) -> None:
    """Which chart a worksheet or an explanation is about."""
    chart = figure.chart
    prose.space(-2)
    prose.centred(f"{chart.title} {chart.title_zh}" if lang == "zh" else chart.title, 12)
    if chart.number:
        prose.centred(chart.number, 9, "italic")
    for row in chart.formula:
        prose.centred(row, 11)
    prose.space(2)
