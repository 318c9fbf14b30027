"""The Chinese catalogues against the English, and Chinese on the page."""

import json
import re
from collections import Counter
from string import Formatter

import numpy as np
import pytest
from chinese import MATHS, constants, declared, templates

import nomograms
from nomograms._books.atlas.links import links_on
from nomograms._books.atlas.order import set_book
from nomograms._books.atlas.volume import Pages
from nomograms._books.edition import Edition
from nomograms._concrete.catalogue import all_plates
from nomograms._engine.chart.language import Language, catalogue_files
from nomograms._engine.layout.captions import CHART_NAME
from nomograms._engine.layout.paper import A4
from nomograms._routes.wording import MARK
from nomograms._sheet.fonts import font_for
from nomograms._sheet.ink import Ink
from nomograms._sheet.typeset import wrapped

FILES = [json.loads(path.read_text("utf-8")) for path in catalogue_files("zh")]
CHINESE = {english: text for catalogue in FILES for english, text in catalogue.items()}


@pytest.fixture
def font():
    try:
        font_for("梁", "roman")
    except nomograms.InputError as error:
        pytest.skip(str(error))


def test_every_text_has_a_translation():
    assert [text for text in (*templates(), *declared()) if text not in CHINESE] == []


def test_no_entry_is_stale_or_stands_twice():
    assert sorted(set(CHINESE) - constants() - set(declared())) == []
    assert [
        key for key, n in Counter(key for catalogue in FILES for key in catalogue).items() if n > 1
    ] == []


def test_mathematics_numbers_references_and_blanks_survive():
    plates = {plate.name for plate in all_plates()}

    def kept(text):
        words = MARK.sub("", MATHS.sub("", text))
        blanks = [field for _, field, _, _ in Formatter().parse(words) if field is not None]
        return (
            Counter(maths for maths in MATHS.findall(text) if "mathbf" not in maths),
            sorted(name for name in CHART_NAME.findall(words) if name in plates),
            set(re.findall(r"\d+(?:\.\d+)?", re.sub(r"\{\d\}", "", words))),
            len(blanks),
            Counter(MARK.findall(text)),
        )

    assert [english for english, text in CHINESE.items() if kept(english) != kept(text)] == []


def test_marks_that_take_their_parts_in_turn_keep_their_order():
    """[[formula p]] and [[value p]] count together, and the moves follow one another."""

    def order(text):
        marks = MARK.findall(text)
        formulas = [mark for mark in marks if mark[0] in ("formula", "value")]
        moves = [mark for mark in marks if mark[0] == "moves"]
        return sorted(formulas, key=lambda mark: mark[1]), moves, text.count("[["), text.count("]]")

    assert sum("[[" in english for english in CHINESE) > 50
    assert [english for english, text in CHINESE.items() if order(english) != order(text)] == []


def test_text_without_a_translation_stays_as_it_is():
    assert Language("zh")("My own {note}, 5 % off") == "My own {note}, 5 % off"


@pytest.mark.parametrize("width", range(20, 44, 3))
def test_lines_break_between_characters_but_not_beside_the_wrong_mark(font, width):
    text = "在圖\u00a02.1「鋼筋比」（第\u00a012\u00a0頁）上，由 $b$、$A_s$ 讀得 $p$。否則結束。"
    rows = wrapped(text, 9, width)
    assert "".join(row.markup for row in rows).replace(" ", "") == text.replace(" ", "")
    for row in rows:
        assert row.box.width <= width + 0.2
        assert row.markup[0] not in "，。、）」\u00a0" and row.markup[-1] not in "（「\u00a0"


@pytest.mark.parametrize("width", [25, 200])
def test_a_reference_is_a_link_even_where_a_line_breaks_it(font, width):
    pages, ink = Pages({"2.1": 11}, "zh"), Ink(A4)
    ink.labels += wrapped(
        pages.resolved("[[place beam-section]]在[[plate beam-section]]上"), 9, width
    )
    assert [link.page for link in links_on(ink)] == [11, 11]


def test_a_plate_keeps_its_scales_and_has_its_words_in_chinese(font):
    english, chinese = (nomograms.plate("tee-depth", lang=lang) for lang in ("en", "zh"))
    for one, other in zip(
        *(chart._figure.drawing.scales for chart in (english, chinese)), strict=True
    ):
        assert np.array_equal(one.feet, other.feet)
    text = "".join(label.text for label in chinese._sheet().ink.labels)
    for words in ("實線（粗體）", "已知", "適用範圍", "僅限於中立軸", "模擬讀數", "此尺長"):
        assert words in text
    assert not re.search("Given|Valid|Only for|Error over", text)


@pytest.mark.ci
def test_the_handbook_has_no_running_english(font):
    leaves = set_book(Edition(units="si", lang="zh", handbook=True)).leaves
    rows = [label.markup for leaf in leaves[1:] if leaf.ink for label in leaf.ink.labels]
    rows += [leaf.head for leaf in leaves] + [leaf.tab.words for leaf in leaves if leaf.tab]
    for leaf in leaves:
        if leaf.procedure:
            script = leaf.procedure.scripts[leaf.plate]
            rows += [*script.example, *(sentence.text for sentence in script.key)]
    assert len(rows) > 1000
    words = {word for row in rows for word in re.findall("[a-z]{3,}", MATHS.sub("", row))}
    assert words <= {"kip", "psi", "psf"}
