"""What the documents share."""

import os
from pathlib import Path

from nomograms._engine.figure import Figure
from nomograms._engine.layout import captions
from nomograms._engine.reading.working import Working
from nomograms._sheet.prose import Prose
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike

_CHINESE = {
    "Answer": "答案",
    "Answers": "答案",
    "Assumptions": "基本假定",
    "Following a procedure": "計算步驟之用法",
    "Index": "索引",
    "Measured error": "實測誤差",
    "Which problem do you have?": "問題索引",
    "Working stress": "工作應力法",
    "Appendix": "附錄",
    "Balanced design": "平衡設計係數表",
    "Bar areas": "鋼筋截面積表",
    "Beam coefficients": "梁之係數表",
    "Contents": "目錄",
    "Conversion of units": "單位換算表",
    "Designing the next chart": "設計步驟",
    "Exercises": "習題",
    "How the chart is made": "圖解之作法",
    "How to read a nomogram": "圖解用法",
    "Moduli and spacing": "尺係數與間距",
    "Positions of the ticks": "刻度位置表",
    "Steps": "用法",
    "The formula": "公式",
    "The scales in millimetres": "各尺之方程式",
    "The standard form": "標準式",
    "Why a straight line solves it": "原理",
    "Worked example": "例題",
}


def titled(heading: str, lang: str) -> str:
    return f"{heading}\u2002{_CHINESE[heading]}" if lang == "zh" else heading


def require_pdf_target(path: PathLike, what: str) -> None:
    """Refuse a bad name before the work is done, not after."""
    if Path(path).suffix.lower() != ".pdf":
        raise InputError(f"{what} has several pages. End {path} with .pdf.")
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError(
            f"cannot write {path}. Name a file in a folder that exists and is writable."
        )


def set_steps(prose: Prose, figure: Figure, working: Working, lang: str) -> None:
    """The key of a reading, as on the plate."""
    arguments = (figure.chart, figure.drawing.roles, working.moves, list(working.given))
    for (number, text), (_, chinese) in zip(
        captions.key(*arguments, "en"), captions.key(*arguments, "zh"), strict=True
    ):
        prose.step(number, f"{text} {chinese}" if lang == "zh" else text)
    prose.space(1)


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
