"""Rectangles under an axial load and a moment, in the order of use."""

from nomograms._concrete.eccentric import any_steel_plates as any_steel
from nomograms._concrete.eccentric import design_plates as design
from nomograms._concrete.eccentric import equal_plates as equal
from nomograms._concrete.eccentric import interaction_plates as interaction
from nomograms._concrete.eccentric import ratio_plates as ratios
from nomograms._concrete.eccentric import symmetrical_plates as symmetrical
from nomograms._concrete.eccentric import unequal_plates as unequal

PLATES = (
    *equal.PLATES,
    *design.PLATES,
    equal.LIGHT_SECTION,
    *any_steel.PLATES,
    ratios.RATIO,
    *symmetrical.PLATES,
    # No route needs the rest.
    *symmetrical.SPARE_PLATES,
    *ratios.SPARE_PLATES,
    *unequal.PLATES,
    *interaction.PLATES,
)
