"""Seeded members in bending, for measuring the routes of ultimate load and limit state."""

from collections.abc import Callable
from math import exp, log
from random import Random
from typing import NamedTuple

from formulas import stress_block

from ..routekit import Case

Member = dict[str, float]


class Materials(NamedTuple):
    inputs: Member  # as the code names them, with its factor K if it has one
    fc: float
    fy: float


class Sample(NamedTuple):
    """Each method draws a member: of ordinary size and materials, or over the `wide` ranges."""

    random: Random
    wide: bool
    materials: Materials

    def between(self, ordinary: tuple[float, float], wide: tuple[float, float]) -> float:
        low, high = wide if self.wide else ordinary
        return exp(self.random.uniform(log(low), log(high)))

    def block_depth(self) -> float:
        return self.between((0.06, 0.45), (0.025, 0.5))

    def rectangle(self) -> Member:
        return {"b": self.between((20, 50), (15, 200)), "d": self.between((30, 90), (10, 150))}

    def tee(self) -> Member:
        bw, d = self.between((20, 40), (15, 60)), self.between((40, 90), (25, 150))
        b, t = bw * self.between((2, 4), (1.2, 6)), d * self.between((0.12, 0.25), (0.08, 0.4))
        return {"b": b, "bw": bw, "t": t, "d": d}

    def thickness(self) -> float:
        return round(self.between((7, 16), (6, 30)))

    def _block(self, section: Member) -> tuple[float, float, float, float, float]:
        b = section["b"]
        return self.block_depth(), b, section.get("bw", b), section.get("t", 0), section["d"]

    def steel(self, section: Member) -> float:
        _, fc, fy = self.materials
        return float(stress_block.tee_steel(*self._block(section), fc, fy))

    def moment(self, section: Member) -> float:
        inputs, fc, _ = self.materials
        return float(stress_block.tee_moment(*self._block(section), fc)) / inputs.get("K", 1)

    def reinforced(self, section: Member) -> Member:
        return {**section, "As": self.steel(section)}

    def loaded(self, section: Member) -> Member:
        return {**section, "M": self.moment(section)}

    def loaded_slab(self) -> Member:
        h = self.thickness()
        return {"h": h, "Mw": self.moment({"b": 1, "d": h - 2})}


def cases(
    name: str, materials: Callable[[Random, bool], Materials], member: Callable[[Sample], Member]
) -> list[Case]:
    """The ordinary family, then the wide one."""

    def family(*, wide: bool) -> Callable[[Random], Member]:
        def draw(random: Random) -> Member:
            sample = Sample(random, wide, materials(random, wide))
            return {**sample.materials.inputs, **member(sample)}

        return draw

    return [
        Case(f"ordinary-{name}", family(wide=False)),
        Case(name, family(wide=True)),
    ]
