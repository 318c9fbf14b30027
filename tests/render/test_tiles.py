import io

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader
from scipy.ndimage import binary_dilation

import nomograms
from nomograms._engine.layout.page import Box, frame_of
from nomograms._engine.layout.paper import A4, parse_paper
from nomograms._render.pages import to_png
from nomograms._render.tiles import MARGIN_MM, OVERLAP_MM, grid_for, tiled
from nomograms._sheet.fonts import glyph
from nomograms._sheet.ink import Fill, Ink, Stroke

PER_MM = 4


def picture(ink):
    return np.array(Image.open(io.BytesIO(to_png(ink, 25.4 * PER_MM))).convert("L"))


@pytest.fixture(scope="module")
def wall():
    ink = nomograms.plate("beam-depth", paper="A3")._sheet().ink
    return ink, tiled(ink, A4)


def test_trimmed_tiles_assemble_into_the_sheet(wall):
    # A dashed line starts its pattern afresh on each tile, and a word loses its kerning.
    ink = Ink(wall[0].paper, shapes=[s for s in wall[0].shapes if not getattr(s, "dash", ())])
    _, *tiles = tiled(ink, A4)
    trim = int(PER_MM * (MARGIN_MM + OVERLAP_MM / 2))
    cells = [picture(tile)[trim:-trim, trim:-trim] for tile in tiles]
    assembled, sheet = np.block([cells[:2], cells[2:]]), picture(ink)
    top, left = np.subtract(assembled.shape, sheet.shape) // 2
    assembled = assembled[top : top + sheet.shape[0], left : left + sheet.shape[1]]
    lost = (sheet < 100) & ~binary_dilation(assembled < 200)
    assert not lost.any()
    # Only the register marks are new.
    added = (assembled < 160) & ~binary_dilation(sheet < 220)
    assert 0 < added.sum() < 0.02 * (sheet < 160).sum()


def test_every_character_is_printed_in_its_place(wall):
    ink, (_, *tiles) = wall

    def characters(labels, shift=0):
        for run in (run for label in labels for run in label.runs):
            pen = run.at + shift
            for character in run.text:
                yield character, pen
                pen += glyph(run.font, character).advance * run.size

    grid, printed = grid_for(ink.paper, "A4-portrait"), []
    for place, tile in zip(grid.places, tiles, strict=True):
        printed += characters(tile.labels, grid.cell(*place).centre - complex(*A4) / 2)
    letters, places = map(np.array, zip(*printed, strict=True))
    for character, at in characters(ink.labels):
        assert character == " " or np.abs(places[letters == character] - at).min() < 1e-6


def test_neighbours_print_the_same_strip_with_its_register_marks():
    first, second = map(picture, tiled(Ink(parse_paper("A3")), A4)[1:3])
    edge, strip = int(PER_MM * MARGIN_MM), int(PER_MM * OVERLAP_MM)
    shared = first[edge:-edge, -edge - strip : -edge]
    assert (shared < 220).any(axis=1).sum() > 2 * 4 * PER_MM
    assert np.abs(shared.astype(int) - second[edge:-edge, edge : edge + strip]).max() < 8


def test_shapes_are_cut_off_at_the_margin():
    corners = np.array([-50 - 50j, 400 - 50j, 400 + 500j, -50 + 500j, -50 - 50j])
    ink = Ink(parse_paper("A3"), shapes=[Fill(corners, 0.5), Stroke([corners[[0, 2]]], 0.3)])
    fill, diagonal = tiled(ink, A4)[2].shapes[:2]
    for points in (fill.outline, *diagonal.lines):
        assert points.real.min() >= MARGIN_MM - 1e-9 and points.imag.max() <= 297 - MARGIN_MM + 1e-9
    assert np.ptp(fill.outline.real) == pytest.approx(210 - 2 * MARGIN_MM)
    assert np.angle(np.diff(diagonal.lines[0])[0]) == pytest.approx(np.arctan2(550, 450))


def test_the_map_and_the_labels_name_every_tile(wall):
    _, (assembly, *tiles) = wall
    names = ["A1", "A2", "B1", "B2"]
    assert set(names) <= {label.text for label in assembly.labels}
    for name, tile in zip(names, tiles, strict=True):
        assert name in [label.text for label in tile.labels]
    assert "lay it on B1; trim the top edge and lay it on A2" in tiles[3].labels[-1].text


def test_tiles_are_saved_on_the_paper_asked_for(tmp_path):
    nomograms.plate("steel-area", paper="A3").save(tmp_path / "wall.pdf", tile="Letter-portrait")
    sizes = [page.mediabox[2:] for page in PdfReader(tmp_path / "wall.pdf").pages]
    assert np.array(sizes, float) == pytest.approx(np.array([[612, 792]] * 5))


@pytest.mark.parametrize(("sheet", "count"), [("A3", 2), ("A2", 4), ("A1", 9), ("A0", 18)])
def test_tiles_fill_their_pages(sheet, count):
    asked = parse_paper(sheet)
    grid = grid_for(asked, "A4")
    assert len(grid.places) == count
    assert all(0.93 * side <= size <= side for size, side in zip(grid.sheet, asked, strict=True))
    frame, first = frame_of(grid.sheet), grid.cell(0, 0)
    assert frame.width * frame.height > 0.95 * count * first.width * first.height
    last = grid.cell(grid.rows - 1, grid.columns - 1)
    printed = Box(first.left, last.bottom, last.right, first.top).grown(OVERLAP_MM / 2)
    assert printed.holds(frame.grown(1))


def test_a_trimmed_sheet_is_laid_out_afresh_and_not_scaled(tmp_path, monkeypatch):
    pages = []
    monkeypatch.setattr("nomograms._render.pages.to_pdf", lambda inks: pages.extend(inks) or b"")
    nomograms.plate("steel-area", paper="A2", style="colour").save(tmp_path / "a.pdf", tile="A4")
    assert [page.paper for page in pages] == [A4] * 5
    assert all(page.colours for page in pages)
    bars = [s.lines[0] for s in pages[-1].shapes if len(getattr(s, "lines", ())) == 12]
    assert [abs(bar[1] - bar[0]) for bar in bars if bar[0].imag < 30] == [pytest.approx(100)]


@pytest.mark.parametrize(
    ("sheet", "tile", "message"),
    [("2500x2500mm", "A5", "100 is the most"), ("A4-landscape", "A4", "fits on one tile")],
)
def test_too_many_tiles_or_none_are_refused(sheet, tile, message):
    with pytest.raises(nomograms.InputError, match=message):
        grid_for(parse_paper(sheet), tile)
