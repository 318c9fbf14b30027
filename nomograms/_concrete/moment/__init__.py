"""Bending moments from loads."""

from ..shared.group import Group

GROUPS = (Group(14, "moment", "Bending moments", "105–109"),)
PROBLEMS_START = ("moment",)
