"""Rectangles under an axial load and a moment."""

from nomograms._concrete.eccentric import interaction_plates as interaction
from nomograms._concrete.eccentric import ratio_plates as ratios
from nomograms._concrete.eccentric import symmetrical_plates as symmetrical
from nomograms._concrete.eccentric import unequal_plates as unequal

PLATES = (*ratios.PLATES, *symmetrical.PLATES, *unequal.PLATES, *interaction.PLATES)
