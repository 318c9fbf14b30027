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
    equal_plates.LIGHT_SECTION,
    *any_steel_plates.PLATES,
    ratio_plates.RATIO,
    *symmetrical_plates.PLATES,
    *symmetrical_plates.SPARE_PLATES,
    *ratio_plates.SPARE_PLATES,
    *unequal_plates.PLATES,
    *interaction_plates.PLATES,
)
