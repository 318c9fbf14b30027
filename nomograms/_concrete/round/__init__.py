"""Circular, hollow and octagonal sections."""

from ..shared.group import Group

GROUPS = (
    Group(7, "round", "Circular and octagonal sections in bending", "52"),
    Group(8, "hollow", "Hollow circular sections in bending", "53", "hollow_plates"),
    Group(
        12, "eccentric-round", "Round sections under eccentric load", "80–96", "eccentric_plates"
    ),
)
PROBLEMS_START = ("circular", "octagonal")
