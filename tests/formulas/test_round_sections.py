"""Circular, hollow and octagonal sections, against thin strips and separate bars."""

import numpy as np
import pytest

from formulas import circular, octagonal, ring

COUNT = 150


def circle_width(y, r, ri):
    return 2 * (np.sqrt(r**2 - y**2) - np.sqrt(np.maximum(ri**2 - y**2, 0)))


def octagon_width(y, r, ri):
    return 2 * np.minimum(r, np.sqrt(2) * r - np.abs(y))


SHAPES = {
    "circle": (circular, circle_width),
    "hollow": (circular, circle_width),
    "octagon": (octagonal, octagon_width),
}


def random_sections(shape):
    random = np.random.RandomState(52)

    def between(low, high):
        return low * (high / low) ** random.random_sample(COUNT)

    r, n = between(15, 150), between(6, 20)
    hole = {"ri": r * between(0.2, 0.9)} if shape == "hollow" else {}
    ri = hole.get("ri", 0 * r)
    rs = np.maximum(r * between(0.6, 0.97), (r + ri) / 2)
    Ac = SHAPES[shape][0].area(r, **hole)
    M = between(1, 40) * r**3
    N = M / (r * between(0.02, 20))
    N[:15], M[15:20] = 0, 0
    return r, ri, rs, Ac * between(0.002, 0.04), Ac, M, N, n, hole


@pytest.mark.parametrize("shape", SHAPES)
def test_the_stresses_carry_the_loads(shape):
    module, width = SHAPES[shape]
    r, ri, rs, As, Ac, M, N, n, hole = random_sections(shape)
    k, fc, fs = module.stresses(r, rs, As, M, n, N=N, **hole)
    assert (k < 1).sum() > 30 and (k > 1).sum() > 30

    def stress(y):
        return fc * (1 - (r - y) / (2 * k * r))

    strips = r * ((np.arange(6000)[:, None] + 0.5) / 3000 - 1)
    areas = width(strips, r, ri) * r / 3000
    bars = rs * np.cos(np.arange(24)[:, None] * np.pi / 12)
    heights = np.vstack([strips, bars])
    forces = np.vstack([areas * np.maximum(stress(strips), 0), n * As / 24 * stress(bars)])
    scale = np.abs(forces).sum(axis=0)
    assert areas.sum(axis=0) == pytest.approx(Ac, rel=1e-4)
    assert (forces.sum(axis=0) - N) / scale == pytest.approx(0, abs=1e-4)
    assert ((forces * heights).sum(axis=0) - M) / (scale * r) == pytest.approx(0, abs=1e-4)
    assert fs == pytest.approx(-n * stress(-rs))


@pytest.mark.parametrize("shape", SHAPES)
def test_design_returns_the_section_that_gave_the_stresses(shape):
    module = SHAPES[shape][0]
    r, ri, rs, As, Ac, M, N, n, hole = random_sections(shape)
    _, fc, fs = module.stresses(r, rs, As, M, n, N=N, **hole)
    steel_governs = (np.arange(COUNT) % 2 == 0) & (fs > 4 * fc)
    limits = np.where(steel_governs, 1.3 * fc, fc), np.where(steel_governs, fs, 100 * fc + fs)
    assert module.steel_for_loads(r, rs, M, n, *limits, N=N, **hole) == pytest.approx(As)
    ratio = {"ri_r": ri / r} if hole else {}
    assert module.radius_for_loads(As / Ac, rs / r, M, n, *limits, N=N, **ratio) == pytest.approx(r)


@pytest.mark.parametrize("M", [0, 1e5, 6e5])
def test_no_steel_is_needed_where_plain_concrete_carries_the_load(M):
    assert circular.steel_for_loads(40, 34, M, 15, 50, 1200, N=3e4) == 0


def test_a_vanishing_hole_leaves_the_solid_circle():
    solid = circular.stresses(40, 34, 60, 2e6, 15, N=5e4)
    for hollow in zip(
        *circular.stresses(40, 34, 60, 2e6, 15, N=5e4, ri=np.array([0, 1e-3])), strict=True
    ):
        assert hollow == pytest.approx(solid)


@pytest.mark.parametrize("module", [circular, octagonal])
def test_a_vanishing_load_leaves_bending(module):
    assert module.stresses(40, 34, 60, 2e6, 15, N=1e-3) == pytest.approx(
        module.stresses(40, 34, 60, 2e6, 15)
    )


@pytest.mark.parametrize(
    ("module", "hole", "area", "inertia"),
    [
        (circular, {}, np.pi * 40**2, np.pi * 40**4 / 4),
        (circular, {"ri": 28}, np.pi * (40**2 - 28**2), np.pi * (40**4 - 28**4) / 4),
        (octagonal, {}, 0.828427 * 80**2, 0.0547379 * 80**4),
    ],
)
def test_the_regimes_meet_at_the_kern(module, hole, area, inertia):
    N, area, inertia = 1e5, area + 15 * 60, inertia + 15 * 60 * 34**2 / 2
    M = N * inertia / (area * 40) * np.array([1 - 1e-5, 1 + 1e-5])
    k, fc, _ = module.stresses(40, 34, 60, M, 15, N=N, **hole)
    assert k[0] > 1 > k[1]
    assert k == pytest.approx(1, rel=1e-4)
    assert fc == pytest.approx(2 * N / area, rel=1e-4)


@pytest.mark.parametrize("ri_r", [0, 0.3, 0.6, 0.9, 0.95])
def test_the_quick_neutral_axis_of_the_plates_is_the_bracketed_one(ri_r):
    p = np.geomspace(0.001, 0.2, 60)
    k, _, _ = circular.stresses(1, 0.97, p * circular.area(1, ri_r), 1, 6, ri=ri_r)
    assert ring.bending_axis(circular.outline(ri_r), 6, p) == pytest.approx(k, rel=1e-9)
