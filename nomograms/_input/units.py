"""Kinds of quantity and their units in each system. Plates and problems work in kg and cm."""

from typing import NamedTuple

from nomograms._engine.chart.variables import Unit
from nomograms._support.errors import unknown_name

SYSTEMS = ("book", "si", "us")

MM = 0.1
METRE = 100.0
TONNE = 1000.0
TM = TONNE * METRE
NEWTON = 1 / 9.80665
MPA = NEWTON / MM**2
INCH = 2.54
FOOT = 12 * INCH
POUND = 0.45359237
KN = 1000 * NEWTON
KIP = 1000 * POUND


class Kind(NamedTuple):
    """What a variable measures. Kinds of one `name` take the same typed units."""

    name: str
    book: Unit
    si: Unit
    us: Unit

    def unit(self, system: str) -> Unit:
        require_system(system)
        return {"book": self.book, "si": self.si, "us": self.us}[system]


def require_system(system: str) -> None:
    if system not in SYSTEMS:
        raise unknown_name("system of units", system, SYSTEMS)


def same_everywhere(name: str, unit: Unit) -> Kind:
    return Kind(name, unit, unit, unit)


NUMBER = same_everywhere("number", Unit())
RATIO = same_everywhere("ratio", Unit())
PERCENT = same_everywhere("ratio", Unit("%", 0.01))
ANGLE = same_everywhere("angle", Unit("°"))
LENGTH = Kind("length", Unit("cm"), Unit("mm", MM), Unit("in", INCH))
BAR_SIZE = Kind("length", Unit("mm", MM), Unit("mm", MM), Unit("in", INCH))
SPAN = Kind("length", Unit("m", METRE), Unit("m", METRE), Unit("ft", FOOT))
AREA = Kind("area", Unit("cm²"), Unit("mm²", MM**2), Unit("in²", INCH**2))
FORCE = Kind("force", Unit("t", TONNE), Unit("kN", KN), Unit("kip", KIP))
MOMENT = Kind("moment", Unit("t·m", TM), Unit("kN·m", KN * METRE), Unit("kip·ft", KIP * FOOT))
STRESS = Kind("stress", Unit("kg/cm²"), Unit("MPa", MPA), Unit("psi", POUND / INCH**2))
AREA_PER_WIDTH = Kind(
    "area per width",
    Unit("cm²/m", 1 / METRE),
    Unit("mm²/m", MM**2 / METRE),
    Unit("in²/ft", INCH**2 / FOOT),
)
MOMENT_PER_WIDTH = Kind(
    "moment per width", Unit("t·m/m", TONNE), Unit("kN·m/m", KN), Unit("kip·ft/ft", KIP)
)
LINE_LOAD = Kind(
    "line load", Unit("t/m", TONNE / METRE), Unit("kN/m", KN / METRE), Unit("kip/ft", KIP / FOOT)
)
AREA_LOAD = Kind(
    "stress",
    Unit("kg/m²", 1 / METRE**2),
    Unit("kN/m²", KN / METRE**2),
    Unit("psf", POUND / FOOT**2),
)
