"""Renew all that is generated: layouts, the tables and reference of the docs, and the gallery."""

from argparse import ArgumentParser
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


def _draw_beam() -> None:
    """The README's beam, on its two facing pages."""
    path, pages = DOCS / "beam.png", []
    steps = nomograms.solve("beam", b=25, d=60, As=12.6, M=7.8).steps
    for name in ("beam-section", "beam-stresses"):
        given = {n: v for step in steps if step["plate"] == name for n, v in step["given"].items()}
        nomograms.plate(name).save(path, given, dpi=100)
        with Image.open(path) as page:
            pages.append(np.array(page.convert("L")))
    Image.fromarray(np.hstack(pages)).save(path, optimize=True)


def renew_docs() -> None:
    reference.write()
    figures.write()
    _draw_beam()


def renew_handbook() -> None:
    (DOCS.parent / "gallery/handbook.pdf").write_bytes(atlas(Edition(units="si", handbook=True)))


def renew_poster() -> None:
    edition = Edition(units="si", paper_name="A1", style="poster", procedure="beam")
    pdf = wall(edition)
    (DOCS.parent / "gallery/wall.pdf").write_bytes(pdf)
    page = pypdfium2.PdfDocument(pdf)[0]
    twice_the_size = page.render(scale=3200 / page.get_width()).to_pil()
    twice_the_size.reduce(2).save(DOCS.parent / "gallery/wall.png", optimize=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("plates", nargs="*", help="to lay out afresh; by default the stale ones")
    parser.add_argument("--only", choices=("layouts", "docs", "handbook", "previews", "poster"))
    arguments = parser.parse_args()
    if arguments.only in (None, "layouts"):
        renew_layouts(arguments.plates or stale_plates())
    if arguments.only in (None, "docs"):
        renew_docs()
    if arguments.only in (None, "handbook"):
        renew_handbook()
    if arguments.only in (None, "previews"):
        build(DOCS.parent / "gallery", Edition(), DOCS.parent / "gallery/charts", markdown=True)
    if arguments.only in (None, "previews", "poster"):
        renew_poster()


if __name__ == "__main__":
    main()
