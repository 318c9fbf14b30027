"""Rectangular beams and slabs."""

from ..shared.group import Group

GROUPS = (
    Group(2, "beam", "Singly reinforced beams and slabs", "4–15"),
    Group(3, "doubly", "Doubly reinforced beams", "16–36", "doubly_plates"),
)
PROBLEMS_START = ("beam",)
