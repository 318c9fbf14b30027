"""Circular, octagonal and hollow sections under an eccentric load."""

from nomograms._concrete.round import cracked_plates as cracked
from nomograms._concrete.round import interaction_plates as interaction
from nomograms._concrete.round import uncracked_plates as uncracked
from nomograms._concrete.round.shapes import CIRCLE, HOLLOW, OCTAGON

PLATES = (
    *uncracked.PLATES,
    cracked.RING_STEEL,
    *(
        plate
        for shape in (CIRCLE, OCTAGON, HOLLOW)
        for plate in (*cracked.plates(shape), *interaction.plates(shape))
    ),
)
