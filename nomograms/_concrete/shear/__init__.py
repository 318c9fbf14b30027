"""Shear, bond and web steel."""

from ..shared.group import Group

GROUPS = (Group(13, "shear", "Shear, bond and web steel", "97–104"),)
PROBLEMS_START = ("shear",)
