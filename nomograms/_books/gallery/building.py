"""Drawing all that a gallery holds, and writing it."""

import io
import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeAlias
from urllib.parse import unquote

from PIL import Image

from nomograms._api.custom import load
from nomograms._books.edition import Edition
from nomograms._books.gallery.contents import CHARTS, MARKER, Exhibit, problems_in
from nomograms._books.gallery.markdown import readme
from nomograms._books.gallery.site import Site, with_way_back
from nomograms._concrete.catalogue import find_problem, group_of
from nomograms._concrete.printing import number_of
from nomograms._engine.chart.markup import plain
from nomograms._render.pages import to_pdf, to_png
from nomograms._sheet.ink import Ink
from nomograms._support.errors import InputError
from nomograms._support.files import write_atomically
from nomograms._support.parallel import each

Files: TypeAlias = dict[str, bytes]

_PREVIEW_PIXELS = 600  # on the long side
_GREYS = 16
_OWN_FILE = re.compile(
    r'"((?:previews|pdf|live|plates|problems)/(?:charts/|problems/)?[^"/]+\.(?:png|pdf|html))"'
)


def build(folder: Path, edition: Edition, charts: Path | None, *, markdown: bool) -> Path:
    """Write the gallery and return its index. Nothing is written until everything is drawn."""
    index = folder / ("README.md" if markdown else "index.html")
    stale = _files_of(index)
    names = [plate.name for plates in edition.plates().values() for plate in plates]
    # The chart files go first, as they are the slowest and the likeliest to be refused.
    paths = _chart_files(charts)
    drawn = each(partial(_exhibit, edition, markdown), [*paths, *names], "Drawing the gallery")
    groups: dict[str, list[Exhibit]] = {}
    contents: Files = {}
    chart_files, plates = drawn[: len(paths)], drawn[len(paths) :]
    for exhibit, files in [*plates, *chart_files]:
        groups.setdefault(exhibit.group, []).append(exhibit)
        contents |= files
    if markdown:
        text = readme(groups, folder)
    else:
        for files in each(partial(_problem, edition), problems_in(groups), "Writing the problems"):
            contents |= files
        site = Site(groups, edition)
        contents |= {path: page.encode() for path, page in site.pages().items()}
        text = site.index()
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
    if MARKER not in text:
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


def _exhibit(edition: Edition, markdown: bool, chart: Path | str) -> tuple[Exhibit, Files]:
    """`chart` is a chart file, or a plate's name."""
    if isinstance(chart, Path):
        nomogram = load(chart, paper=edition.paper_name, lang=edition.lang, style=edition.style)
        group, stem, source, name, number = CHARTS, f"{CHARTS}/{chart.stem}", chart, chart.name, ""
    else:
        nomogram = edition.nomogram(chart)
        group, stem, source, name, number = group_of(chart), chart, None, chart, number_of(chart)
    sheet = nomogram._sheet()
    picture, pixels = preview(sheet.ink)
    files = {f"previews/{stem}.png": picture}
    if not markdown:
        from nomograms._render.live import to_html

        live, page = f"live/{stem}.html", to_html(sheet, edition.lang)
        files[live] = with_way_back(page, live, f"plates/{stem}.html", "About this chart").encode()
        files[f"pdf/{stem}.pdf"] = to_pdf([sheet.ink])
    declared = sheet.figure.chart
    chinese = plain(declared.title_zh) if edition.lang == "zh" else ""
    caption = f"{number} {plain(declared.title)} {chinese}"
    variables = " ".join(plain(variable.label) for variable in declared.variables.values())
    return Exhibit(group, stem, source, name, " ".join(caption.split()), variables, pixels), files


def _problem(edition: Edition, name: str) -> Files:
    """Its live page, and its procedures and plates to print."""
    from nomograms._books.atlas import atlas, pack
    from nomograms._concrete.solving.live import problem_page

    # A procedure is followed at a desk, even where the plates are posters.
    style = "engraved" if edition.style == "poster" else edition.style
    problem, alone = find_problem(name), replace(edition, groups=(), problem=name, style=style)
    typed = {key: text for key, text in edition.typed.items() if key in problem.inputs}
    live = f"live/problems/{name}.html"
    page = problem_page(problem, typed, edition.units, edition.paper, edition.lang)
    return {
        live: with_way_back(page, live, f"problems/{name}.html", "About this problem").encode(),
        f"pdf/problems/{name}.pdf": pack(alone).pdf if edition.paper.is_card else atlas(alone),
    }


def preview(ink: Ink, pixels: int = _PREVIEW_PIXELS) -> tuple[bytes, tuple[int, int]]:
    """Drawn at twice the size and reduced, which keeps hairlines; a few greys keep it small."""
    dpi = 2 * 25.4 * pixels / max(ink.paper)
    whole = Image.open(io.BytesIO(to_png(ink, dpi)))
    buffer = io.BytesIO()
    if ink.colours:
        image = whole.convert("RGB").reduce(2)
        image.save(buffer, "PNG", optimize=True)
    else:
        image = whole.convert("L").reduce(2).point(lambda level: round(level * (_GREYS - 1) / 255))
        image.putpalette([255 * level // (_GREYS - 1) for level in range(_GREYS) for _ in "rgb"])
        image.save(buffer, "PNG", optimize=True, bits=4)
    return buffer.getvalue(), image.size
