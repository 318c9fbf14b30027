"""Bars and steel ratios."""

from nomograms._concrete.shared.group import Group

GROUPS = (Group(1, "steel", "Bars and steel ratios", "1–3"),)
