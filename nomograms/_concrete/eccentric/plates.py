"""Rectangles under an axial load and a moment, in the order of use."""

from . import (
    any_steel_plates,
    design_plates,
    equal_plates,
    interaction_plates,
    ratio_plates,
    symmetrical_plates,
    unequal_plates,
)

PLATES = (
    *equal_plates.PLATES,
    *design_plates.PLATES,
    *any_steel_plates.PLATES,
    *symmetrical_plates.PLATES,
    # The rest stand in for a calculator.
    *equal_plates.SPARE_PLATES,
    *symmetrical_plates.SPARE_PLATES,
    *ratio_plates.SPARE_PLATES,
    *unequal_plates.PLATES,
    *interaction_plates.PLATES,
)
