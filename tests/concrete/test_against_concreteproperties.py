"""Cracked bending, against an independent program."""

import pytest

import nomograms

pytest.importorskip("concreteproperties")

N, HEIGHT = 15, 56


def analysed(b, d, As, M, t=HEIGHT, bw=None, Asc=0, dc=0, *, k):
    """k, fc and fs. The program deducts the concrete that bars displace, and Luo does not."""
    from concreteproperties import Concrete, ConcreteSection, SteelBar, add_bar
    from concreteproperties import stress_strain_profile as laws
    from sectionproperties.pre import Geometry
    from shapely import box

    block = laws.RectangularStressBlock(1, 0.85, 0.85, 0.003)
    concrete = Concrete("concrete", 0, laws.ConcreteLinearNoTension(1e5), "grey", block, 1)

    def steel(n):
        return SteelBar("steel", 0, laws.SteelElasticPlastic(1e4, n * 1e5, 0.5), "black")

    web = bw or b
    outline = box(-b / 2, -t, b / 2, 0).union(box(-web / 2, -HEIGHT, web / 2, 0))
    geometry = Geometry(outline, concrete)
    # A bar in the compressed concrete is given the stiffness of what it displaces too.
    for area, depth in ((As, d), (Asc, dc)):
        for x in (-web / 3, 0, web / 3) if area else ():
            geometry = add_bar(geometry, area / 3, steel(N + (depth < k * d)), x, -depth)
    section = ConcreteSection(geometry)
    cracked = section.calculate_cracked_properties()
    stresses = section.calculate_cracked_stress(cracked, m=M * 1e5)
    return {
        "k": cracked.d_nc / d,
        "fc": max(part.max() for part in stresses.concrete_stresses),
        "fs": -min(stresses.lumped_reinforcement_stresses),
    }


@pytest.mark.parametrize(
    "section",
    [
        {"b": 30, "As": 12.6, "M": 6.5},
        {"b": 30, "As": 24, "Asc": 12, "dc": 5, "M": 12},
        {"b": 100, "As": 5, "Asc": 8, "dc": 10, "M": 3},
        {"b": 100, "t": 8, "bw": 30, "As": 36, "M": 18},
        {"b": 100, "t": 18, "bw": 30, "As": 15, "M": 8},
        {"b": 100, "t": 8, "bw": 30, "As": 45, "Asc": 18, "dc": 4, "M": 24},
    ],
    ids=["singly", "doubly", "top bars in tension", "tee", "axis in flange", "tee with top bars"],
)
def test_cracked_bending(section):
    exact = nomograms.solve("tee" if "t" in section else "beam", d=50, n=N, **section).exact
    theirs = analysed(d=50, k=exact["k"], **section)
    assert {name: exact[name] for name in theirs} == pytest.approx(theirs, rel=0.002)
