"""Rectangles with bars on four faces."""

from ..shared.group import Group

GROUPS = (Group(4, "perimeter", "Bars on four faces", "37"),)
PROBLEMS_START = ("perimeter",)
