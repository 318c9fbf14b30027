"""Printing a book: its procedures are measured, its pages set, its plates drawn, and all bound."""

from collections.abc import Sequence
from functools import partial

from nomograms._books.atlas import margins
from nomograms._books.atlas.links import links_on
from nomograms._books.atlas.order import Leaf, Setting, set_book
from nomograms._books.atlas.plate_page import plate_page
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._render.pdf import to_pdf
from nomograms._sheet.ink import Ink
from nomograms._support.parallel import each


def atlas(edition: Edition) -> bytes:
    setting = set_book(edition)
    return bound(finished_pages(edition, setting), setting)


def bound(inks: Sequence[Ink], setting: Setting) -> bytes:
    # A book starts on a right-hand page. Loose leaves may show a procedure beside its plate.
    layout = "TwoPageRight" if setting.pages.are_facing else "TwoPageLeft"
    return to_pdf(inks, setting.bookmarks, layout)


def finished_pages(edition: Edition, setting: Setting) -> list[Ink]:
    plates = [leaf for leaf in setting.leaves if leaf.plate]
    drawn = iter(each(partial(_draw, edition, setting.pages), plates, "Drawing the plates"))
    inks = []
    for page, leaf in enumerate(setting.leaves):
        ink = leaf.ink or next(drawn)
        if leaf.head:
            set_head = margins.head_plate if leaf.plate else margins.head_text
            set_head(ink, page, leaf.head)
        if leaf.tab:
            margins.draw_tab(ink, page, leaf.tab, on_plate=bool(leaf.plate))
        ink.links += links_on(ink)
        inks.append(ink)
    return inks


def _draw(edition: Edition, pages: Pages, leaf: Leaf) -> Ink:
    near = pages.seen_from(leaf.procedure.number) if leaf.procedure else pages
    return plate_page(edition, near, leaf.plate, leaf.procedure)
