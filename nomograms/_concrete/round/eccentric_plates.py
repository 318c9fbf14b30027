"""Circular, octagonal and hollow sections under an eccentric load, in the order of use."""

from nomograms._concrete.round import cracked_plates as cracked
from nomograms._concrete.round import interaction_plates as interaction
from nomograms._concrete.round import stress_plates as stress
from nomograms._concrete.round import uncracked_plates as uncracked
from nomograms._concrete.round.hollow_plates import AS_SOLID
from nomograms._concrete.round.shapes import CIRCLE, HOLLOW, OCTAGON, TUBE
from nomograms._concrete.round.size_plates import SECTION

_KERN, *_UNCRACKED = uncracked.PLATES
_CIRCLE_AXIS, *_CIRCLE_FAR = cracked.solid_axes(CIRCLE)
_OCTAGON_AXIS, *_OCTAGON_FAR = cracked.solid_axes(OCTAGON)

PLATES = (
    *(SECTION, _CIRCLE_AXIS),
    *(cracked.RING_STEEL, stress.concrete_factor(CIRCLE)),
    *(stress.BARS, _KERN),
    *interaction.plates(CIRCLE),
    *(cracked.TUBE_AXIS, stress.concrete_factor(TUBE)),
    *(_OCTAGON_AXIS, stress.concrete_factor(OCTAGON)),
    *interaction.plates(OCTAGON),
    *_CIRCLE_FAR,
    *_OCTAGON_FAR,
    *(stress.UNCRACKED_BARS, AS_SOLID),
    # No route needs the rest.
    *_UNCRACKED,
    *(cracked.stress(shape) for shape in (CIRCLE, OCTAGON, HOLLOW)),
    cracked.hollow_axis(),
    *interaction.plates(HOLLOW),
)
