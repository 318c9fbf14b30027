"""A static site of the plates, or a Markdown index with small previews."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote, unquote

from PIL import Image

from nomograms._api.custom import load
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import GROUPS
from nomograms._concrete.printing import number_of
from nomograms._engine.chart.markup import plain
from nomograms._render.pages import to_pdf, to_png
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.files import write_atomically
from nomograms._support.parallel import each

_MARKER = "<!-- Written by `nomograms gallery`. Rebuild it; do not edit it. -->"
_CHARTS, _CHARTS_HEADING = "charts", "Charts of other formulas"
_PREVIEW_PIXELS = 600  # on the long side
_GREYS, _COLOURS = 16, 128
_ABREAST = 4
_UNITS = {"book": "kilograms and centimetres", "si": "SI units", "us": "US customary units"}
_OWN_FILE = re.compile(r'"((?:previews|pdf|live)/(?:charts/)?[^"/]+\.(?:png|pdf|html))"')


@dataclass(frozen=True)
class _Item:
    group: str
    stem: str  # of its files
    number: str = ""
    source: Path | None = None


@dataclass(frozen=True)
class _Card:
    item: _Item
    name: str
    title: str
    pixels: tuple[int, int]
    files: Mapping[str, bytes]


def build(folder: Path, edition: Edition, charts: Path | None, *, markdown: bool) -> Path:
    """Write the gallery and return its index. Nothing is written until everything is drawn."""
    index = folder / ("README.md" if markdown else "index.html")
    stale = _files_of(index)
    items = [
        _Item(group, plate.name, number_of(plate.name))
        for group, plates in edition.plates().items()
        for plate in plates
    ]
    # The chart files go first, as they are the slowest and the likeliest to be refused.
    own = [_Item(_CHARTS, f"{_CHARTS}/{path.stem}", source=path) for path in _chart_files(charts)]
    cards = each(partial(_card, edition, markdown), [*own, *items], "Drawing the gallery")
    groups: dict[str, list[_Card]] = {}
    for card in [*cards[len(own) :], *cards[: len(own)]]:
        groups.setdefault(card.item.group, []).append(card)
    text = _markdown(groups, folder) if markdown else _html(groups, edition)
    contents = {name: content for card in cards for name, content in card.files.items()}
    try:
        for name, content in contents.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, content)
        write_atomically(index, text.encode())
        for name in stale - contents.keys():
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot write {error.filename}: {error.strerror}. Choose a writable folder."
        ) from error
    return index


def _files_of(index: Path) -> set[str]:
    """What an earlier build left, which alone may be removed."""
    if index.parent.exists() and not index.parent.is_dir():
        raise InputError(f"{index.parent} is a file. Name a folder for the gallery.")
    if not index.exists():
        return set()
    try:
        text = index.read_text(encoding="utf-8", errors="replace")
    except OSError:
        text = ""
    if _MARKER not in text:
        raise InputError(
            f"{index} is not a gallery's index, and would be lost. Choose another folder."
        )
    names = {unquote(name) for name in _OWN_FILE.findall(text)}
    return {name for name in names if _OWN_FILE.fullmatch(f'"{name}"') and "\\" not in name}


def _chart_files(folder: Path | None) -> list[Path]:
    paths = sorted(folder.glob("*.toml")) if folder else []
    if folder and not paths:
        raise InputError(f"{folder} holds no .toml files. Name a folder of chart files.")
    return paths


def _card(edition: Edition, markdown: bool, item: _Item) -> _Card:
    if item.source:
        nomogram = load(
            item.source, paper=edition.paper_name, lang=edition.lang, style=edition.style
        )
    else:
        nomogram = edition.nomogram(item.stem)
    sheet = nomogram._sheet()
    chart = sheet.figure.chart
    preview, pixels = _preview(sheet.ink)
    contents = {f"previews/{item.stem}.png": preview}
    if not markdown:
        from nomograms._render.live import to_html

        contents[f"pdf/{item.stem}.pdf"] = to_pdf([sheet.ink])
        contents[f"live/{item.stem}.html"] = to_html(sheet, edition.lang).encode()
    title = f"{plain(chart.title)} {plain(chart.title_zh) * (edition.lang == 'zh')}".strip()
    return _Card(item, item.source.name if item.source else item.stem, title, pixels, contents)


def _preview(ink: Ink) -> tuple[bytes, tuple[int, int]]:
    """Drawn at twice the size and reduced, which keeps hairlines; a few greys keep it small."""
    dpi = 2 * 25.4 * _PREVIEW_PIXELS / max(ink.paper)
    whole = Image.open(io.BytesIO(to_png(ink, dpi)))
    if ink.colours:
        return _few_colours(whole.convert("RGB").reduce(2))
    grey = whole.convert("L").reduce(2)
    image = grey.point(lambda level: round(level * (_GREYS - 1) / 255))
    image.putpalette([255 * level // (_GREYS - 1) for level in range(_GREYS) for _ in "rgb"])
    buffer = io.BytesIO()
    image.save(buffer, "PNG", optimize=True, bits=4)
    return buffer.getvalue(), image.size


def _few_colours(image: Image.Image) -> tuple[bytes, tuple[int, int]]:
    buffer = io.BytesIO()
    image.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(buffer, "PNG", optimize=True)
    return buffer.getvalue(), image.size


def _heading(group: str) -> str:
    return GROUPS[group].title if group in GROUPS else _CHARTS_HEADING


def _caption(card: _Card) -> str:
    return escape(" ".join(f"{card.item.number} {card.title}".split()))


def _html(groups: Mapping[str, Sequence[_Card]], edition: Edition) -> str:
    def figure(card: _Card) -> str:
        stem, (width, height) = quote(card.item.stem), card.pixels
        return (
            f'<li><a href="live/{stem}.html"><img src="previews/{stem}.png" width="{width}" '
            f'height="{height}" loading="lazy" alt=""><b>{_caption(card)}</b></a>'
            f'<code>{escape(card.name)}</code> <a href="live/{stem}.html">Live</a> · '
            f'<a href="pdf/{stem}.pdf">PDF</a></li>'
        )

    parts = {
        "marker": _MARKER,
        "edition": escape(f"{edition.paper_name} paper, {_UNITS[edition.units]}"),
        "contents": "\n".join(
            f'<li><a href="#{group}">{escape(_heading(group))}</a> ({len(cards)})</li>'
            for group, cards in groups.items()
        ),
        "sections": "\n".join(
            f'<section id="{group}"><h2>{escape(_heading(group))}</h2><ul>\n'
            + "\n".join(map(figure, cards))
            + "\n</ul></section>"
            for group, cards in groups.items()
        ),
    }
    template = files(__package__).joinpath("gallery.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda field: parts[field[1]], template)


def _markdown(groups: Mapping[str, Sequence[_Card]], folder: Path) -> str:
    lines = [
        _MARKER,
        "",
        "# Gallery",
        "",
        "These are previews, too coarse to read from. `nomograms draw NAME -o chart.pdf` draws a "
        "chart to print, and `nomograms gallery -o site` builds a site of PDFs and live pages.",
        "",
        *(f"- [{_heading(group)}](#{group}) ({len(cards)})" for group, cards in groups.items()),
    ]
    for group, cards in groups.items():
        lines += ["", f'<a id="{group}"></a>', "", f"## {_heading(group)}", "", "<table>"]
        for start in range(0, len(cards), _ABREAST):
            lines += ["<tr>", *_cells(cards[start : start + _ABREAST], folder), "</tr>"]
        lines.append("</table>")
    return "\n".join([*lines, ""])


def _cells(cards: Sequence[_Card], folder: Path) -> Iterator[str]:
    """In HTML, inside which Markdown leaves a user's title alone."""
    for card in cards:
        picture = f"previews/{quote(card.item.stem)}.png"
        name, source = f"<code>{escape(card.name)}</code>", card.item.source
        if source and source.resolve().is_relative_to(folder.resolve()):
            address = quote(source.resolve().relative_to(folder.resolve()).as_posix())
            name = f'<a href="{address}">{name}</a>'
        yield (
            f'<td width="{100 // _ABREAST}%" valign="top"><a href="{picture}"><img src="{picture}" '
            f'width="190" alt=""></a><br>{_caption(card)}<br>{name}</td>'
        )
