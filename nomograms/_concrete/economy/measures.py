"""The densities and the units of price that least cost needs."""

from nomograms._engine.chart.variables import Unit
from nomograms._input.units import FOOT, KN, METRE, POUND, Kind

STEEL_DENSITY = 7850 / METRE**3
CONCRETE_DENSITY = 2400 / METRE**3

_CUBIC_METRE, _METRE = Unit("per m³", METRE**-3), Unit("per m", 1 / METRE)
BY_VOLUME = Kind("price by volume", _CUBIC_METRE, _CUBIC_METRE, Unit("per yd³", (3 * FOOT) ** -3))
BY_WEIGHT = Kind("price by weight", Unit("per kg"), Unit("per kg"), Unit("per lb", 1 / POUND))
BY_LENGTH = Kind("price by length", _METRE, _METRE, Unit("per ft", 1 / FOOT))

_KG_M3 = Unit("kg/m³", METRE**-3)
DENSITY = Kind("density", _KG_M3, _KG_M3, Unit("lb/yd³", POUND / (3 * FOOT) ** 3))
UNIT_WEIGHT = Kind(
    "unit weight", _KG_M3, Unit("kN/m³", KN / METRE**3), Unit("lb/ft³", POUND / FOOT**3)
)
