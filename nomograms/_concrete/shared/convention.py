"""How compressed bars are counted: as Luo does, unless nc, displace or fsca says otherwise."""

from typing import Any

from nomograms._concrete.solving.problem import Rule
from nomograms._engine.arrays import Values

INPUTS = ("nc", "displace", "fsca")
RULES = (
    Rule(lambda nc, n: nc >= n - 1, "nc is less than n. Write a multiple of n as in nc=2n."),
    Rule(lambda displace: (displace == 0) | (displace == 1), "displace must be yes or no."),
)


def stress_ratio(v: Values) -> Any:
    """A compressed bar's stress over that of the concrete beside it."""
    return v.get("nc", v["n"])


def area_ratio(v: Values) -> Any:
    """The concrete that a unit area of compressed bars adds to the section."""
    return stress_ratio(v) - v.get("displace", 0.0)


def allowable(v: Values) -> Any:
    """Of compressed bars in bending."""
    return v["fsca"] if "fsca" in v else v["fsa"]


def remark(v: Values, working: str = "") -> str:
    """For one case that has bars in compression. `working` replaces the stress that they take."""
    ratio = f"nc = {stress_ratio(v):.4g}" if "nc" in v else f"n = {v['n']:.4g}"
    working = working or f"{ratio} times the stress of the concrete beside them"
    displaced = "the concrete that they occupy" if v.get("displace") else "no concrete"
    said = f"Compressed bars take {working}, and displace {displaced}"
    if any(name in v for name in INPUTS):
        return f"{said}."
    return f"{said}, as in Luo. For ACI or IS 456, give nc=2n or nc=1.5n, and displace=yes."
