"""The ways through the plates for a circular, hollow or octagonal section."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from nomograms._concrete.round.shapes import CIRCLE, HOLLOW, OCTAGON, Shape
from nomograms._concrete.round.uncracked_plates import OCTAGON_AS_HOLE
from nomograms._concrete.shared.readings import bar_stress
from nomograms._concrete.shared.slide_rule import eccentricity, length_ratio, over, times
from nomograms._concrete.solving.walk import Walk
from nomograms._support.errors import OffScaleError

_MOMENT_FACTOR = ("round-moment-factor", "round-moment-factor-light")
# Every section on the plates is cracked below this r/e.
_SURELY_CRACKED = 2.1
# The two regimes meet at the kern, so a load a hair outside it may be read as uncracked.
_NEARLY_ONE = 0.995
_ROUNDING = 1.005
# A stress at which a plate is read when the true one is off its scale. The rest is proportion.
_MIDDLING = {"fc": 40.0, "fs": 1000.0}


@dataclass
class Section:
    """A section's proportions, and the plates as they are read for it."""

    walk: Walk
    shape: Shape
    n: float
    rs_r: float
    ri_r: float
    place: float  # of the ring in the wall, for a hollow circle in bending

    @property
    def _hole(self) -> dict[str, float]:
        """For the plates that are redrawn for it, to the figures that a scale gives."""
        return {"ri_r": round(self.ri_r, 4)} if self.shape is HOLLOW else {}

    @property
    def _steel_ratio_plate(self) -> str:
        return "round-steel-ratio" + OCTAGON.suffix * (self.shape is OCTAGON)

    def _size(self, r: float) -> dict[str, float]:
        """What the plate of the steel ratio is entered with."""
        return {"Ac": self.area(r)} if self.shape is HOLLOW else {"r": r}

    def area(self, r: float) -> float:
        if self.shape is HOLLOW:
            return self.walk.read("hollow-area", r=r, ri_r=self.ri_r)["Ac"]
        return self.walk.read(self._steel_ratio_plate, r=r)["Ac"]

    def steel_ratio(self, r: float, As: float) -> float:
        return self.walk.read(self._steel_ratio_plate, As=As, **self._size(r))["p"]

    def steel_area(self, r: float, p: float) -> float:
        return self.walk.read(self._steel_ratio_plate, p=p, **self._size(r))["As"]

    def _moment_factor(self, M: float, r: float) -> float:
        try:
            return self.walk.read(_MOMENT_FACTOR, M=M, r=r)["R"]
        except OffScaleError:
            return over(self.walk, M, r, r, r)

    def _bending_factor(self, M: float, r: float) -> float:
        """What the plates of bending take for the moment: R, or Rh for a hollow circle."""
        R = self._moment_factor(M, r)
        if self.shape is not HOLLOW:
            return R
        return self.walk.read("hollow-moment-factor", R=R, ri_r=self.ri_r)["Rh"]

    def _bending(self, stress: str, **values: float) -> dict[str, float]:
        """Read the plate of fc or of fs in any direction. Its moment factor goes by the name R."""
        material = {"fc": "concrete", "fs": "steel"}[stress]
        if self.shape is not HOLLOW:
            plate = f"round-{material}-stress{self.shape.suffix}"
            return self.walk.read(plate, rs_r=self.rs_r, **values)
        given = {{"R": "Rh"}.get(name, name): value for name, value in values.items()}
        read = self.walk.read(
            f"hollow-{material}-stress", ri_r=self.ri_r, place=self.place, **given
        )
        return {{"Rh": "R"}.get(name, name): value for name, value in read.items()}

    def _bending_axis(self, p: float) -> float:
        if self.shape is HOLLOW:
            return self.walk.read("hollow-neutral-axis", p=p, ri_r=self.ri_r)["k"]
        return self.walk.read("round-neutral-axis", p=p)["k" if self.shape is CIRCLE else "k8"]

    def stresses(self, r: float, p: float, M: float, N: float) -> dict[str, float]:
        if not M:
            f0 = self._mean_stress(r, p, N)
            steel = times(self.walk, self.n, f0)
            return {"fc": f0, "fs": -steel, "fsc": steel}
        if not N:
            return self._bent(p, self._bending_factor(M, r))
        r_e = length_ratio(self.walk, r, eccentricity(self.walk, M, N))
        if r_e > _SURELY_CRACKED:
            hole = OCTAGON_AS_HOLE if self.shape is OCTAGON else self.ri_r
            kern = self.walk.read("eccentric-round-kern", ri_r=hole, rs_r=self.rs_r, p=p)["kern"]
            if uncracked := self._uncracked(r, p, N, kern, r_e):
                return uncracked
        k = min(self._cracked_axis(p, r_e), 1.0)
        pr = self.walk.read("eccentric-round-ring", p=p, rs_r=self.rs_r)["pr"]
        plate = f"eccentric-round-stress{self.shape.suffix}"
        fc = self._scaled(
            "fc",
            self._moment_factor(M, r),
            lambda **values: self.walk.read(plate, k=k, pr=pr, **self._hole, **values),
        )
        return self._with_steel(k, fc)

    def _scaled(self, stress: str, R: float, read: Callable[..., dict[str, float]]) -> float:
        """A stress from R, even where one of them is off its scale."""
        try:
            return read(R=R)[stress]
        except OffScaleError:
            usual = _MIDDLING[stress]
            return times(self.walk, usual, over(self.walk, R, read(**{stress: usual})["R"]))

    def _bent(self, p: float, R: float) -> dict[str, float]:
        found = {"k": self._bending_axis(p)}
        for stress in ("fc", "fs"):
            found[stress] = self._scaled(stress, R, partial(self._bending, stress, p=p))
        return self._with_steel(**found)

    def radius_in_bending(self, p: float, M: float, fca: float, fsa: float) -> dict[str, float]:
        R = min(self._bending("fc", p=p, fc=fca)["R"], self._bending("fs", p=p, fs=fsa)["R"])
        found = self._bent(p, R)
        if self.shape is HOLLOW:
            R = self.walk.read("hollow-moment-factor", Rh=R, ri_r=self.ri_r)["R"]
        return {"r": self.walk.read(_MOMENT_FACTOR, M=M, R=R)["r"], **found}

    def steel(self, r: float, M: float, N: float, fca: float, fsa: float) -> dict[str, float]:
        """p and the stresses in one pass: for one material's limit, and if need be the other's."""
        if N:
            return self._by_interaction(r, M, N, fca, fsa)
        R = self._bending_factor(M, r)
        with suppress(OffScaleError):
            p = self._bending("fs", R=R, fs=fsa)["p"]
            if (found := self._bent(p, R))["fc"] <= fca:
                return {"p": p, **found}
        p = self._bending("fc", R=R, fc=fca)["p"]
        if (found := self._bent(p, R))["fs"] > fsa * _ROUNDING:
            raise OffScaleError("the steel governs, but its plate does not reach.")
        return {"p": p, **found}

    def _cracked_axis(self, p: float, r_e: float) -> float:
        if self.shape is HOLLOW:
            plate, ring = "eccentric-round-axis-hollow", round(self.rs_r, 4)
            return self.walk.read(plate, r_e=r_e, p=p, rs_r=ring, **self._hole)["k"]
        plates = [
            f"eccentric-round-axis{part}{self.shape.suffix}" for part in ("", "-far", "-far-light")
        ]
        return self.walk.read(plates, r_e=r_e, p=p, rs_r=self.rs_r)["k"]

    def _mean_stress(self, r: float, p: float, N: float) -> float:
        Ac = self.area(r)
        try:
            return self.walk.read("eccentric-round-mean-stress", N=N, Ac=Ac, p=p)["f0"]
        except OffScaleError:
            return over(self.walk, N, Ac, 1 + times(self.walk, self.n, p))

    def _uncracked(
        self, r: float, p: float, N: float, kern: float, r_e: float
    ) -> dict[str, float] | None:
        """None if the load lies outside the kern."""
        kern_e = times(self.walk, kern, r_e)
        if kern_e < _NEARLY_ONE:
            return None
        f0 = self._mean_stress(r, p, N)
        try:
            found = self.walk.read("eccentric-round-uncracked", kern=kern, r_e=r_e, f0=f0)
        except OffScaleError:
            found = {"k": (1 + kern_e) / 2, "fc": f0 + over(self.walk, f0, kern_e)}
        return self._with_steel(found["k"], found["fc"])

    def _with_steel(self, k: float, fc: float, fs: float | None = None) -> dict[str, float]:
        at = partial(bar_stress, self.walk, self.n, fc, k)
        if fs is None:
            fs = at((1 + self.rs_r) / 2 - k)
        return {"k": k, "fc": fc, "fs": fs, "fsc": at(k - (1 - self.rs_r) / 2)}

    def _by_interaction(
        self, r: float, M: float, N: float, fca: float, fsa: float
    ) -> dict[str, float]:
        force = over(self.walk, N, Ac := self.area(r))
        moment = over(self.walk, M, Ac, r)

        def read(kind: str, allowable: float, load: str, couple: str) -> dict[str, float]:
            return self.walk.read(
                f"eccentric-round-interaction{kind}{self.shape.suffix}",
                rs_r=round(self.rs_r, 4),
                **self._hole,
                **{
                    load: over(self.walk, force, allowable),
                    couple: over(self.walk, moment, allowable),
                },
            )

        with suppress(OffScaleError):
            point = read("", fca, "nu", "mu")
            found = self._with_steel(point["k"], fca)
            if found["fs"] <= fsa:
                return {"p": point["p"], **found}
        point = read("-steel", fsa, "nus", "mus")
        k = point["k"]
        fc = over(self.walk, times(self.walk, fsa, k), self.n, (1 + self.rs_r) / 2 - k)
        if fc > fca * _ROUNDING:
            raise OffScaleError("the concrete governs, but its interaction chart does not reach.")
        return {"p": point["p"], **self._with_steel(k, fc, fsa)}
