import base64
import io
import re

import numpy as np
import pypdfium2
import pytest
from fontTools.ttLib import TTCollection, TTFont
from PIL import Image, ImageDraw, ImageFont

import nomograms
from nomograms._engine.layout.paper import Paper
from nomograms._render.pages import to_pdf, to_png
from nomograms._render.svg import to_svg
from nomograms._sheet import fonts
from nomograms._sheet.ink import Ink
from nomograms._sheet.typeset import line

SIGN = "直"  # drawn quite differently in Japan and in Taiwan


def silhouette(image):
    dark = image.convert("L").point(lambda level: 255 * (level < 128))
    return np.asarray(dark.crop(dark.getbbox()).resize((60, 60))) > 127


def drawn_by_pillow(file, index=0):
    image = Image.new("L", (400, 400), 255)
    ImageDraw.Draw(image).text((50, 0), SIGN, font=ImageFont.truetype(file, 240, index=index))
    return silhouette(image)


@pytest.mark.parametrize(("style", "weight"), [("roman", "Regular"), ("bold", "Bold")])
def test_every_format_has_the_traditional_face_at_the_right_weight(style, weight):
    installed = [path for path in fonts.findSystemFonts() if f"NotoSerifCJK-{weight}.ttc" in path]
    if not installed:
        pytest.skip("Noto Serif CJK is not installed")
    names = [font["name"].getDebugName(1) for font in TTCollection(installed[0], lazy=True)]
    traditional, japanese = (
        drawn_by_pillow(installed[0], names.index(f"Noto Serif CJK {region}"))
        for region in ("TC", "JP")
    )
    ink = Ink(Paper(40, 40), "")
    ink.labels.append(line(SIGN, 80, style).moved(5 + 10j))
    embedded = TTFont(io.BytesIO(base64.b64decode(re.search(r"base64,([^)]*)", to_svg(ink))[1])))
    embedded.flavor, file = None, io.BytesIO()
    embedded.save(file)
    file.seek(0)
    for shape in (
        silhouette(Image.open(io.BytesIO(to_png(ink, 216)))),
        silhouette(pypdfium2.PdfDocument(to_pdf([ink]))[0].render(scale=3).to_pil()),
        drawn_by_pillow(file),
    ):
        assert (shape != traditional).mean() < 0.04 < 0.1 < (shape != japanese).mean()


@pytest.mark.parametrize(
    ("text", "script"),
    [("تدفق 25", "Arabic"), ("זרימה", "Hebrew"), ("प्रवाह", "Devanagari"), ("น้ำ", "Thai")],
)
def test_a_script_that_would_come_out_wrong_is_refused_by_name(text, script, tmp_path):
    chart = nomograms.from_equation("z = x*y", {"x": (1, 9), "y": (1, 9), "z": None}, title=text)
    with pytest.raises(nomograms.InputError, match=f"^{script} text cannot be printed"):
        chart.save(tmp_path / "chart.svg")
    assert not list(tmp_path.iterdir())


def test_another_script_takes_any_installed_font_that_has_it(tmp_path, monkeypatch):
    cherokee = "\u13e3"
    font = TTFont(fonts.font_for("A", "roman"))
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord(cherokee)] = "G"
    font.save(tmp_path / "own.ttf")
    (tmp_path / "damaged.ttf").write_text("no font")
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: list(map(str, tmp_path.iterdir())))
    monkeypatch.setattr(fonts, "_installed", fonts._installed.__wrapped__)
    assert fonts.located(fonts.font_for.__wrapped__(cherokee, "roman")).path.endswith("own.ttf")
    with pytest.raises(nomograms.InputError, match="Install a font for Ethiopic"):
        fonts.font_for.__wrapped__("\u1200", "roman")
