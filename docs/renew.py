"""Renew all that is generated: layouts, the tables and reference of the docs, and the gallery."""

from argparse import ArgumentParser
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import figures
import numpy as np
import pypdfium2
import reference
from PIL import Image

import nomograms
from nomograms._books.atlas import atlas, wall
from nomograms._books.edition import Edition
from nomograms._books.gallery import build
from nomograms._concrete.renewal import renew_layouts, stale_plates

DOCS = Path(__file__).parent
GALLERY = DOCS.parent / "gallery"


def _picture(pdf: bytes, page: int, width: int) -> Image.Image:
    sheet = pypdfium2.PdfDocument(pdf)[page]
    twice_the_size: Image.Image = sheet.render(scale=2 * width / sheet.get_width()).to_pil()
    return twice_the_size.reduce(2)


def _save_side_by_side(path: Path, pages: Sequence[Image.Image]) -> None:
    Image.fromarray(np.hstack([np.array(page.convert("L")) for page in pages])).save(
        path, optimize=True
    )


def _chart_pdf(name: str) -> bytes:
    file = BytesIO()
    nomograms.load(GALLERY / "charts" / f"{name}.toml").save(file, format="pdf")
    return file.getvalue()


def renew_docs() -> None:
    reference.write()
    figures.write()


def renew_handbook() -> None:
    (GALLERY / "handbook.pdf").write_bytes(atlas(Edition(units="si", handbook=True)))


def renew_pictures() -> None:
    """The wall chart, and the README's pictures."""
    poster = wall(Edition(units="si", paper_name="A1", style="poster", procedure="beam"))
    (GALLERY / "wall.pdf").write_bytes(poster)
    _picture(poster, 0, 1600).save(GALLERY / "wall.png", optimize=True)
    leaves = atlas(Edition(units="si", procedure="beam-design"))
    _save_side_by_side(DOCS / "pages.png", [_picture(leaves, page, 800) for page in (0, 1)])
    charts = [_chart_pdf(name) for name in ("effective-length-sway", "risk-score")]
    _save_side_by_side(DOCS / "charts.png", [_picture(pdf, 0, 800) for pdf in charts])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("plates", nargs="*", help="to lay out afresh; by default the stale ones")
    parser.add_argument("--only", choices=("layouts", "docs", "handbook", "previews", "pictures"))
    arguments = parser.parse_args()
    if arguments.only in (None, "layouts"):
        renew_layouts(arguments.plates or stale_plates())
    if arguments.only in (None, "docs"):
        renew_docs()
    if arguments.only in (None, "handbook"):
        renew_handbook()
    if arguments.only in (None, "previews"):
        build(GALLERY, Edition(), GALLERY / "charts", markdown=True)
    if arguments.only in (None, "pictures"):
        renew_pictures()


if __name__ == "__main__":
    main()
