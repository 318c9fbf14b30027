"""The ways through the plates to the stresses of a rectangle under N and M."""

from dataclasses import dataclass
from math import inf

from nomograms._concrete.shared.common import STEEL_RATIO
from nomograms._concrete.shared.readings import bar_stress, moment_factor
from nomograms._concrete.shared.slide_rule import eccentricity, length_ratio, over, quotient, times
from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import OffScaleError

_FAR = ("eccentric-axis-far", "eccentric-axis-far-light", "eccentric-axis-far-heavy")
_UNEQUAL = ("eccentric-unequal", "eccentric-unequal-light", "eccentric-unequal-near")
_MEAN_STRESS = ("eccentric-mean-stress", "eccentric-mean-stress-light")
# No symmetrical section on the plates is uncracked beyond this e/h.
_WIDEST_KERN = 0.35
_FAR_FROM = 0.6


@dataclass
class Column:
    """A section with its loads, and the plates as they are read for it."""

    walk: Walk
    N: float
    M: float
    b: float
    h: float
    dc: float
    n: float

    def __post_init__(self) -> None:
        self.dh = length_ratio(self.walk, self.dc, self.h)

    def steel_ratio(self, As: float) -> float:
        return quotient(self.walk, STEEL_RATIO, "p", As=As, b=self.b, d=self.h)

    def two_faces(self, p: float, pc: float) -> dict[str, float]:
        return self._symmetrical(p + pc) if p == pc else self._unequal(p, pc)

    def four_faces(self, pt: float) -> dict[str, float]:
        bh = length_ratio(self.walk, self.b, self.h)
        try:
            g = self.walk.read("perimeter-spread", bh=bh, dh=self.dh)["g"]
        except OffScaleError:
            core = 1 - 2 * self.dh
            g = over(self.walk, times(self.walk, 3 * bh + 1, core, core), 12, bh + 1)
        return self._symmetrical(pt, g)

    def _symmetrical(self, pt: float, g: float | None = None) -> dict[str, float]:
        """Without `g`, the steel is on two faces."""
        spread = self.walk.read("eccentric-spread", pt=pt, **({"g": g} if g else {"dh": self.dh}))
        g = g or spread["g"]
        e = self._eccentricity()
        if e > _FAR_FROM * self.h:
            k = self.walk.read(_FAR, he=self._nearness(self.h, e), g=g, pt=pt)["k"]
        else:
            eh = min(length_ratio(self.walk, e, self.h), _FAR_FROM)
            if eh < _WIDEST_KERN and eh <= (kern := self._kern(pt, g)):
                return self._within_kern(pt, kern, eh)
            k = min(self.walk.read("eccentric-axis", eh=eh, g=g, pt=pt)["k"], 1.0)
        Lc = self.walk.read("eccentric-concrete-factor", k=k, pg=spread["pg"])["Lc"]
        return self.from_concrete_factor(k, Lc)

    def from_concrete_factor(self, k: float, Lc: float) -> dict[str, float]:
        R = self.moment_factor(self.M)
        return self.with_bars(k, over(self.walk, R, Lc))

    def with_bars(self, k: float, fc: float) -> dict[str, float]:
        distances = 1 - self.dh - k, k - self.dh
        fs, fsc = (bar_stress(self.walk, self.n, fc, k, t) for t in distances)
        return {"k": k, "fc": fc, "fs": fs, "fsc": fsc}

    def moment_factor(self, M: float) -> float:
        return moment_factor(self.walk, M, self.b, self.h)

    def _eccentricity(self) -> float:
        return eccentricity(self.walk, self.M, self.N) if self.N else inf

    def _nearness(self, depth: float, distance: float) -> float:
        return length_ratio(self.walk, depth, distance) if self.N else 0.0

    def _kern(self, pt: float, g: float) -> float:
        return self.walk.read("eccentric-kern", pt=pt, g=g)["kern"]

    def _mean_stress(self, pt: float) -> float:
        try:
            return self.walk.read(_MEAN_STRESS, N=self.N, b=self.b, h=self.h, pt=pt)["f0"]
        except OffScaleError:
            return over(self.walk, self.N, self.b, self.h, 1 + times(self.walk, self.n, pt))

    def _within_kern(self, pt: float, kern: float, eh: float) -> dict[str, float]:
        f0 = self._mean_stress(pt)
        try:
            found = self.walk.read("eccentric-uncracked", kern=kern, eh=eh, f0=f0)
        except OffScaleError:
            return self._uncracked(f0, over(self.walk, eh + eh, kern), 0.5)
        return self.with_bars(found["k"], found["fc"])

    def _uncracked(self, f0: float, slope: float, y: float) -> dict[str, float]:
        """The stress is f0 at the centroid, and rises by `slope` times f0 over the depth."""
        if not slope:
            steel = times(self.walk, self.n, f0)
            return {"fc": f0, "fs": -steel, "fsc": steel}
        fc = times(self.walk, f0, 1 + times(self.walk, slope, y))
        return self.with_bars(y + over(self.walk, 1, slope), fc)

    def _unequal(self, p: float, pc: float) -> dict[str, float]:
        walk, pt = self.walk, p + pc
        e = self._eccentricity()
        if e > self.h / 2:
            return self._cracked(p, pc, e)
        if e > self.h / 6:
            # Probably cracked. If it is not, the line misses the plate.
            before = len(walk.steps)
            try:
                return self._cracked(p, pc, e)
            except OffScaleError:
                del walk.steps[before:]
        y0 = self._centroid(pt, pc - p)
        offset = length_ratio(walk, e, self.h) - y0
        kern = self._kern(pt, walk.read("eccentric-spread", dh=self.dh)["g"])
        slope = over(walk, abs(offset), kern / 2 - times(walk, y0, y0))
        y = 0.5 - y0 if offset >= 0 else 0.5 + y0
        if times(walk, slope, 1 - y) <= 1:
            return self._uncracked(self._mean_stress(pt), slope, y)
        if offset < 0:
            raise OffScaleError("Asc is so heavy that its own face cracks.")
        return self._cracked(p, pc, e)

    def _centroid(self, pt: float, excess: float) -> float:
        try:
            y0 = self.walk.read("eccentric-centroid", excess=abs(excess), dh=self.dh, pt=pt)["y0"]
        except OffScaleError:
            moment = times(self.walk, self.n, excess, 0.5 - self.dh)
            return over(self.walk, moment, 1 + times(self.walk, self.n, pt))
        return y0 if excess > 0 else -y0

    def _one_sided_axis(self, p: float, e: float) -> float:
        """Its plate measures by d, so the ratios are converted on the way in and out."""
        d, share = self.h - self.dc, 1 - self.dh
        de = self._nearness(d, e + d - self.h / 2)
        k = self.walk.read("eccentric-one-sided", p=over(self.walk, p, share), de=de)["k"]
        return times(self.walk, k, share)

    def _unequal_axis(self, q: float, qc: float, e: float) -> float:
        walk, dh = self.walk, self.dh
        nearness = self._nearness(self.h, e + self.h / 2)
        shift = times(walk, nearness, dh)
        tension, compression = times(walk, q, 1 - shift), times(walk, qc, 1 - nearness + shift)
        moved = times(walk, dh, tension - compression)
        far, near = tension - moved, compression + moved
        return walk.read(_UNEQUAL, far=far, near=near, nearness=nearness)["k"]

    def _cracked(self, p: float, pc: float, e: float) -> dict[str, float]:
        walk, dh = self.walk, self.dh
        q, qc = times(walk, self.n, p), times(walk, self.n, pc)
        try:
            k = self._unequal_axis(q, qc, e) if pc else self._one_sided_axis(p, e)
        except OffScaleError:
            if pc:
                raise
            k = self._unequal_axis(q, qc, e)
        inertia = self._inertia(q, 1 - dh - k) + self._inertia(qc, k - dh)
        try:
            inertia += walk.read("eccentric-inertia", t=k)["Ic"]
        except OffScaleError:
            inertia += over(walk, times(walk, k, k, k), 3)
        R = self.moment_factor(self.M + times(walk, self.N, self.h, k - 0.5))
        return self.with_bars(k, over(walk, times(walk, R, k), inertia))

    def _inertia(self, q: float, t: float) -> float:
        try:
            return self.walk.read("eccentric-inertia", q=q, t=abs(t))["Is"]
        except OffScaleError:
            return times(self.walk, q, t, t)
