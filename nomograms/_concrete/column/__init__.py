"""Columns under axial load."""

from ..shared.group import Group

GROUPS = (Group(10, "column", "Columns under axial load", "56–59"),)
PROBLEMS_START = ("column",)
