"""Circular and octagonal sections in bending."""

from nomograms._concrete.round import bending_plates as bending
from nomograms._concrete.round import size_plates as sizes

PLATES = (*sizes.PLATES, *bending.PLATES)
