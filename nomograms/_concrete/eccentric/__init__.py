"""Rectangles under an axial load and a moment."""

from ..shared.group import Group

GROUPS = (Group(11, "eccentric", "Rectangles under eccentric load", "60–79"),)
PROBLEMS_START = ("eccentric",)
