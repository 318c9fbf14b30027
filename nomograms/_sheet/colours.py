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
# The steps of a wall sheet take these in turn. Their numbers say the same.
STEP_INKS: Mapping[Part, Colour] = {
    "step 1": (0xB8, 0x1D, 0x3A),
    "step 2": (0x08, 0x7A, 0x70),
    "step 3": (0xC2, 0x54, 0x00),
    "step 4": (0x6A, 0x35, 0xA8),
    "step 5": (0x3D, 0x7A, 0x14),
    "step 6": (0xB0, 0x24, 0x86),
    "step 7": (0x0A, 0x6C, 0xBE),
}
