"""Beams and slabs by limit state."""

from ..shared.group import Group

GROUPS = (Group(16, "limit-state", "Limit state, 1989"),)
PROBLEMS_START = ("gbj", "tj")
