"""T-beams."""

from ..shared.group import Group

GROUPS = (
    Group(5, "tee", "T-beams", "38–49"),
    Group(6, "tee-doubly", "T-beams with compression steel", "50–51", "doubly_plates"),
)
PROBLEMS_START = ("tee",)
