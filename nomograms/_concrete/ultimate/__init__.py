"""Members by ultimate load."""

from ..shared.group import Group

GROUPS = (Group(15, "ultimate", "Ultimate load, 1949 and 1953"),)
PROBLEMS_START = ("ultimate",)
