"""The cheapest beam."""

from ..shared.group import Group

GROUPS = (Group(17, "economy", "Least cost, 1957"),)
PROBLEMS_START = ("economy",)
