"""Why a chart works, and how to build it by hand.

The engine knows a chart's functions only by their values, so their formulas are first recovered:

    algebra, simplifying, notation   a formula in normal form: from a tree, and to markup
    fitting, recognition             the shortest formula that has given values
    equations                        a formula for each scale, and for its place on the page
    standard_forms, tidying, forms   the standard form that each line of the ruler solves

`pages` then sets the lesson, with a section each from `rearrangement`, `proofs`, `moduli` and
`millimetres`. A chart of points needs no formulas, and has its lesson in `points`.
"""

from nomograms._books.explain.pages import explanation

__all__ = ["explanation"]
