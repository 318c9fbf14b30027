"""Pages as one PDF, with their fonts, links and bookmarks."""

from collections.abc import Sequence
from typing import NamedTuple

from nomograms._engine.layout.page import MM_PER_PT
from nomograms._render.pdf.objects import Objects, text_string
from nomograms._render.pdf.painting import in_points, operators
from nomograms._render.pdf.subsets import Subset
from nomograms._sheet.ink import Ink


class Bookmark(NamedTuple):
    title: str
    page: int  # counted from 0
    under: Sequence["Bookmark"] = ()


def to_pdf(inks: Sequence[Ink], bookmarks: Sequence[Bookmark] = (), layout: str = "") -> bytes:
    """It has the title of its first page, and asks its viewer not to scale it for printing.

    `layout` is how a viewer is to show the pages, such as "TwoPageRight".
    """
    objects = Objects()
    tree, fonts = objects.reserve(), objects.reserve()
    pages = [objects.reserve() for _ in inks]
    subsets: dict[str, Subset] = {}

    def subset_of(font: str) -> Subset:
        if font not in subsets:
            subsets[font] = Subset(font, f"F{len(subsets) + 1}")
        return subsets[font]

    for ink, page in zip(inks, pages, strict=True):
        content = objects.stream("\n".join(operators(ink, subset_of)).encode())
        size = " ".join(f"{side / MM_PER_PT:.8f}" for side in ink.paper)
        objects.dictionary(
            f"/Type /Page /Parent {tree} /MediaBox [0 0 {size}] "
            f"/Resources <</Font {fonts}>> /Contents {content} {_links(objects, ink, pages)}",
            page,
        )
    embedded = [f"/{subset.name} {subset.embed(objects)}" for subset in subsets.values()]
    objects.dictionary(" ".join(embedded), fonts)
    objects.dictionary(f"/Type /Pages /Count {len(pages)} /Kids [{' '.join(pages)}]", tree)

    catalogue = f"/Type /Catalog /Pages {tree} /ViewerPreferences <</PrintScaling /None>>"
    if layout:
        catalogue += f" /PageLayout /{layout}"
    if bookmarks:
        root = objects.reserve()
        ends = _outline(objects, bookmarks, root, pages)
        objects.dictionary(f"/Type /Outlines {ends} /Count {len(bookmarks)}", root)
        catalogue += f" /Outlines {root} /PageMode /UseOutlines"
    information = f"/Title {text_string(inks[0].title)} /Creator (nomograms)"
    return objects.file(objects.dictionary(catalogue), objects.dictionary(information))


def _links(objects: Objects, ink: Ink, pages: Sequence[str]) -> str:
    links = [
        objects.dictionary(
            f"/Type /Annot /Subtype /Link /Rect [{in_points(*link.box)}] /Border [0 0 0] "
            f"/A <</S /GoTo /D [{pages[link.page]} /Fit]>>"
        )
        for link in ink.links
    ]
    return f"/Annots [{' '.join(links)}]" if links else ""


def _outline(
    objects: Objects, bookmarks: Sequence[Bookmark], parent: str, pages: Sequence[str]
) -> str:
    """Write one level, and return the entries by which its parent names it."""
    items = [objects.reserve() for _ in bookmarks]
    for index, bookmark in enumerate(bookmarks):
        entries = f"/Title {text_string(bookmark.title)} /Parent {parent}"
        entries += f" /Dest [{pages[bookmark.page]} /Fit]"
        if index > 0:
            entries += f" /Prev {items[index - 1]}"
        if index + 1 < len(items):
            entries += f" /Next {items[index + 1]}"
        if bookmark.under:  # a negative count shows it closed
            ends = _outline(objects, bookmark.under, items[index], pages)
            entries += f" {ends} /Count -{len(bookmark.under)}"
        objects.dictionary(entries, items[index])
    return f"/First {items[0]} /Last {items[-1]}"
