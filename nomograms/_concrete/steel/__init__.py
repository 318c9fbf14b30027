"""Bars and steel ratios."""

from ..shared.group import Group

GROUPS = (Group(1, "steel", "Bars and steel ratios", "1–3"),)
