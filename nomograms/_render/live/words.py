"""The live page's own words, and markup as HTML."""

from html import escape

from nomograms._engine.chart.markup import plain
from nomograms._engine.layout.page import MM_PER_PT
from nomograms._engine.layout.paper import Paper
from nomograms._render.svg import to_svg
from nomograms._sheet.ink import Ink
from nomograms._sheet.typeset import line

_EM_MM = 10.0
_PHRASES = {
    "hint": (
        "Drag a point or a line, or type a value.",
        "拖動圓點或直線，或輸入數值。",
    ),
    "colours": (
        "The values that you set last are given (blue), and the others are read (red).",
        "最後設定者為已知（藍），其餘為讀數（紅）。",
    ),
    "rows": ("Drag a ring or tap a row, or type a value.", "拖動圓環、輕點標尺，或輸入數值。"),
    "sums": (
        "The inputs are given (blue), and their total and the results are read (red).",
        "輸入值為已知（藍），總分與結果為讀數（紅）。",
    ),
    "keys": (
        "Arrow keys move by a tick, and with Shift by a tenth of one.",
        "方向鍵每次移一格，按住 Shift 移十分之一格。",
    ),
    "touch": (
        "Drag a ring, or tap a scale. Tap + or spread two fingers to see the ticks.",
        "拖動圓環或輕點標尺。按 + 或以兩指放大，可看清刻度。",
    ),
    "help": ("Help and limits", "說明與適用範圍"),
    "find": ("find", "求"),
    "given": ("Given", "已知"),
    "read": ("read", "讀得"),
    "values": ("Your values", "本題"),
    "reset": ("Reset", "重設"),
    "print": ("Print", "列印"),
    "larger": ("Enlarge", "放大"),
    "smaller": ("Reduce", "縮小"),
    "lines": ("Show the lines", "顯示直線"),
    "noscript": (
        "The straightedge needs JavaScript. The sheet prints without it.",
        "直尺需要 JavaScript，列印則不需要。",
    ),
    "number": (
        "Type a plain number for {0}, from {1}.",
        "請輸入 {0} 的數值。",
    ),
    "parts": ("Type {0} as its scale is numbered, from {1}.", "請依標尺的寫法輸入 {0}。"),
    "comma": (
        "The comma in {0} could mark thousands or decimals. Leave it out, or use a point.",
        "{0} 的逗號含義不明，請刪去或改用小數點。",
    ),
    "choice": ("{0} has no such value. Take one from its scale.", "{0} 無此值，請取標尺上的值。"),
    "off": ("{0} is off its scale, which runs from {1}. Check its unit.", "{0} 超出標尺範圍。"),
    "miss": ("The line misses {0}, which runs from {1}.", "直線未交於 {0}。"),
    "pivot": ("The line misses the pivot {0}.", "直線未交於轉軸 {0}。"),
    "outside": ("The point lies outside the field of {0} and {1}.", "此點在 {0}、{1} 曲線網之外。"),
    "bends": (
        "The curves bend too sharply here for {0} to be read truly.",
        "此處曲線彎曲過急，無法準確讀出 {0}。",
    ),
    "only": ("The chart holds only for {0}. {1}", "本圖僅適用於 {0}。"),
    "near": ("Close to the limit: check that {0}.", "接近界限，請核對 {0}。"),
    "rule": (
        "The printed rule takes the other crossing for {0}.",
        "依圖上規則，{0} 應取另一交點。",
    ),
    "twice": ("There is a second crossing, at {0}.", "另一交點為 {0}。"),
}


def phrases(lang: str) -> dict[str, str]:
    """As on the sheet, Chinese stands beside the English."""
    if lang == "zh":
        return {key: f"{english} {chinese}" for key, (english, chinese) in _PHRASES.items()}
    return {key: english for key, (english, _) in _PHRASES.items()}


def to_fragment(markup: str) -> str:
    """Words as text, and mathematics as pictures that sit on the baseline."""
    html = ""
    for index, piece in enumerate(markup.split("$")):
        is_math = index % 2 == 1
        html += _picture(piece) if is_math and piece else escape(plain(piece))
    return html


def _picture(math: str) -> str:
    label = line(f"${math}$", _EM_MM / MM_PER_PT)
    box = label.box.grown(0.03 * _EM_MM)
    moved = label.moved(-complex(box.left, box.bottom))
    picture = to_svg(Ink(Paper(box.width, box.height), label.text, labels=[moved]))
    width, height, drop = (f"{mm / _EM_MM:.3f}em" for mm in (box.width, box.height, box.bottom))
    return (
        f'<span class="math" role="img" aria-label="{escape(label.text)}"'
        f' style="width:{width};height:{height};vertical-align:{drop}">{picture.strip()}</span>'
    )
