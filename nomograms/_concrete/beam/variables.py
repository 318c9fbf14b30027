"""The symbols and ranges of compression steel, which the T-beam uses too."""

import numpy as np

from formulas import beam

from ..platekit import Symbol, term, units

MOST_STEEL = 0.04  # of the section, where steel is added only to relieve the concrete
PC_RANGE = (0.0, 0.03)
DELTA_RANGE = (0.05, 0.2)
# A little wider than the stresses that are allowed, so that an overstress can be read too.
STRESS_LIMITS = {"fc": (9.5, 160.0), "fs": (190.0, 2600.0)}

SYMBOLS = {
    "Lc": Symbol("L_c", "concrete factor", "混凝土係數"),
    "u": Symbol("A'_s/A_s", "ratio of the steel areas", "鋼筋面積比"),
    "R2": Symbol("R_2", "excess moment factor", "超出之力矩係數", units.STRESS),
    "f": Symbol("f", "stress in the bars", "鋼筋應力", units.STRESS),
    "p2": Symbol("p_2", "added steel ratio", "增加之鋼筋比", units.PERCENT),
}
# The procedures, and their plates, write a letter for a ratio that stands in long formulas.
DELTA = {"delta": Symbol(r"\delta", "cover ratio", "保護層比")}
LOG_STRESS_RATIO = term(lambda n, k: np.log(beam.stress_ratio(n, k)))
