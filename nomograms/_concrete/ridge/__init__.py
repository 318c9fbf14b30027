"""Beams with a gabled top."""

from ..shared.group import Group

GROUPS = (Group(9, "ridge", "Ridge beams", "54–55"),)
PROBLEMS_START = ("ridge",)
