"""Circular, octagonal and hollow sections under an eccentric load, in the order of use."""

from . import cracked_plates, interaction_plates, stress_plates, uncracked_plates
from .hollow_plates import AS_SOLID
from .shapes import CIRCLE, HOLLOW, OCTAGON, TUBE
from .size_plates import SECTION

_CIRCLE_AXIS, *_CIRCLE_FAR = cracked_plates.solid_axes(CIRCLE)
_OCTAGON_AXIS, *_OCTAGON_FAR = cracked_plates.solid_axes(OCTAGON)

PLATES = (
    *(_CIRCLE_AXIS, stress_plates.concrete_factor(CIRCLE)),
    *(interaction_plates.DESIGN, interaction_plates.FOR_STEEL),
    *_CIRCLE_FAR,
    *(cracked_plates.TUBE_AXIS, stress_plates.concrete_factor(TUBE), AS_SOLID),
    *(_OCTAGON_AXIS, stress_plates.concrete_factor(OCTAGON), *_OCTAGON_FAR),
    *interaction_plates.plates(OCTAGON),
    # The procedures only name the rest.
    *(interaction_plates.FOR_CONCRETE, SECTION, cracked_plates.RING_STEEL, stress_plates.BARS),
    *(*uncracked_plates.PLATES, stress_plates.UNCRACKED_BARS),
    *(cracked_plates.stress(shape) for shape in (CIRCLE, OCTAGON, HOLLOW)),
    cracked_plates.hollow_axis(),
    *interaction_plates.plates(HOLLOW),
)
