"""Circular and octagonal sections in bending."""

from . import bending_plates, size_plates

PLATES = (*size_plates.PLATES, *bending_plates.PLATES)
