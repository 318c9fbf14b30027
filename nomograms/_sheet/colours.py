"""The inks of the coloured styles.

Colour only repeats what pen and type say. Each ink is dark enough for a grey photocopy, and those
of the chart stay apart under protanopia, deuteranopia and tritanopia.
"""

from collections.abc import Mapping

from nomograms._sheet.ink import Colour, Part

INKS: Mapping[Part, Colour] = {
    "solid family": (0x11, 0x3A, 0x90),
    "dotted family": (0xA8, 0x62, 0x04),
    "result scale": (0x9F, 0x0D, 0x2C),
    "worked line": (0x0B, 0x7D, 0x74),
    "zone": (0x5B, 0x2C, 0x83),
    "heading": (0x14, 0x2B, 0x57),
}
