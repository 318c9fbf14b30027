"""Seeded materials and members, for measuring the routes of ultimate load."""

from math import pi
from random import Random

from formulas.ultimate import columns, materials, shear

from ..routekit import units
from ..shared.block_cases import Materials, Member, Sample
from .plates import axial_materials, bending_materials


def any_materials(random: Random, wide: bool) -> Materials:
    grade = random.choice(materials.GRADES if wide else (110, 140, 170, 200))
    fy = random.uniform(2000, 5000) if wide else random.choice((2500, 2850))
    fc, counted, _ = map(float, bending_materials(grade, fy))
    return Materials({"grade": grade, "fy": fy}, fc, counted)


def factored(random: Random, wide: bool) -> Materials:
    inputs, fc, fy = any_materials(random, wide)
    return Materials({**inputs, "K": random.choice((1.6, 1.8, 2.0, 2.2))}, fc, fy)


def _span(sample: Sample, h: float) -> Member:
    divisor = sample.random.choice((8, 11, 14, 16))
    return {"h": h, "l": h * sample.between((22, 35), (15, 40)), "divisor": divisor}


def slab(sample: Sample) -> Member:
    h = sample.thickness()
    return {**_span(sample, h), "Asw": sample.steel({"b": 1, "d": h - 2})}


def loaded_slab(sample: Sample) -> Member:
    strip = sample.loaded_slab()
    span = _span(sample, strip["h"])
    return {**span, "q": strip["Mw"] * span["divisor"] / span["l"] ** 2}


def sheared(random: Random, wide: bool) -> Materials:
    inputs, fc, fy = factored(random, wide)
    j = random.choice((shear.LEVER_ARM, 0.8, 0.9)) if wide else shear.LEVER_ARM
    return Materials({"grade": inputs["grade"], "K": inputs["K"], "j": j}, fc, fy)


def web(sample: Sample) -> Member:
    section = sample.rectangle()
    return {**section, "V": sample.between((3, 12), (1, 25)) * section["b"] * section["d"]}


def _section(sample: Sample) -> Member:
    b, h = (sample.between((25, 60), (20, 100)) for _ in "bh")
    return {"b": b, "h": h, "l0": min(b, h) * sample.between((8, 24), (5, 30))}


def tied_column(sample: Sample) -> Member:
    section = _section(sample)
    return {
        **section,
        "As": section["b"] * section["h"] * sample.between((0.006, 0.025), (0.004, 0.04)),
    }


def loaded_column(sample: Sample) -> Member:
    section, given = _section(sample), sample.materials.inputs
    phi = columns.buckling_factor(section["l0"] / min(section["b"], section["h"]))
    Rpr, _ = axial_materials(given["grade"], given["fy"])
    concrete = float(phi * Rpr * section["b"] * section["h"])
    return {**section, "N": concrete * sample.between((1.05, 1.4), (0.6, 1.8)) / given["K"]}


def spiral_column(sample: Sample) -> Member:
    D = round(sample.between((35, 70), (30, 80)))
    As = pi * D**2 / 4 * sample.between((0.008, 0.025), (0.005, 0.04))
    turns = {
        "wire": sample.between((8, 12), (6, 16)) * units.MM,
        "s": sample.between((4, 7), (3, 10)),
    }
    return {"D": D, "Dc": D - 5, "As": As, "l0": D * sample.between((5, 12), (4, 14)), **turns}
