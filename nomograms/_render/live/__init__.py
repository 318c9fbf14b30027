"""One self-contained web page: the sheet, under a straightedge that moves."""

import base64
import hashlib
import json
from html import escape
from importlib.resources import files
from string import Template

from nomograms._engine.chart.infinity import for_json
from nomograms._engine.chart.language import Language
from nomograms._engine.layout import captions
from nomograms._render.live.model import describe
from nomograms._render.live.words import phrases, to_fragment
from nomograms._render.svg import to_svg
from nomograms._sheet.sheet import Sheet, compose

__all__ = ["assets", "digest_of", "to_html"]

# They are joined into one script, in this order, and so share their names.
_SCRIPTS = (
    *("plane.js", "reader.js", "adding.js", "address.js"),
    *("state.js", "notation.js", "numerals.js", "showing.js", "moving.js", "page.js"),
)


def assets(*names: str, package: str = __name__) -> str:
    return "".join(files(package).joinpath(name).read_text(encoding="utf-8") for name in names)


def digest_of(script: str) -> str:
    """For the page's security policy, which lets no other script run."""
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def to_html(sheet: Sheet, lang: str) -> str:
    """The sheet's worked lines are not printed: they are where the straightedge starts."""
    say, figure = Language(lang), sheet.figure
    page, words = figure.page, phrases(lang)
    if figure.chart.tally:
        words |= {"hint": words["rows"], "colours": words["sums"]}
    blank = compose(figure, [], lang) if sheet.workings else sheet
    model = describe(figure, sheet.workings, lang) | {"words": words}
    if figure.domain.endless:
        model = for_json(model, {"∞": True})
    script = assets(*_SCRIPTS)
    validity = say.sentences(
        [captions.validity(figure.chart, lang=lang), say(figure.chart.footnote)]
    )
    return Template(assets("page.html")).substitute(
        words,
        lang="zh-Hant" if lang == "zh" else "en",
        title=escape(sheet.ink.title),
        width=page.paper.width,
        height=page.paper.height,
        zoom=page.zoom,
        style=assets("page.css"),
        sheet=to_svg(blank.ink),
        validity=to_fragment(validity),
        # Without a "<", nothing in the data can end its element.
        model=json.dumps(model, separators=(",", ":"), allow_nan=False).replace("<", r"\u003c"),
        script=script,
        digest=digest_of(script),
    )
