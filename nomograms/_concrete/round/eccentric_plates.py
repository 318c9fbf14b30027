"""Circular, octagonal and hollow sections under an eccentric load, in the order of use."""

from . import cracked_plates, interaction_plates, stress_plates, uncracked_plates
from .hollow_plates import AS_SOLID
from .shapes import CIRCLE, HOLLOW, OCTAGON, TUBE
from .size_plates import SECTION

_KERN, *_UNCRACKED = uncracked_plates.PLATES
_CIRCLE_AXIS, *_CIRCLE_FAR = cracked_plates.solid_axes(CIRCLE)
_OCTAGON_AXIS, *_OCTAGON_FAR = cracked_plates.solid_axes(OCTAGON)

PLATES = (
    *(SECTION, _CIRCLE_AXIS),
    *(cracked_plates.RING_STEEL, stress_plates.concrete_factor(CIRCLE)),
    *(stress_plates.BARS, _KERN),
    *interaction_plates.plates(CIRCLE),
    *(cracked_plates.TUBE_AXIS, stress_plates.concrete_factor(TUBE)),
    *(_OCTAGON_AXIS, stress_plates.concrete_factor(OCTAGON)),
    *interaction_plates.plates(OCTAGON),
    *_CIRCLE_FAR,
    *_OCTAGON_FAR,
    *(stress_plates.UNCRACKED_BARS, AS_SOLID),
    # No route needs the rest.
    *_UNCRACKED,
    *(cracked_plates.stress(shape) for shape in (CIRCLE, OCTAGON, HOLLOW)),
    cracked_plates.hollow_axis(),
    *interaction_plates.plates(HOLLOW),
)
