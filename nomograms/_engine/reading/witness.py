"""A second reader, to catch the readings that a field's curves are too sparse to give truly.

Near a peak or a pole, curves may bend more sharply than any legible ruling can follow. The witness
reads the same scales, but its meshes have true nodes, and as many as the bends need. Where the two
readers disagree, the drawing misleads. The witness is geometry alone, so a live page has it too.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nomograms._engine.arrays import Array
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.markup import listed
from nomograms._engine.engraving.family import Family
from nomograms._engine.layout.carriers import Carrier
from nomograms._engine.reading.accuracy import HAND_P99, Accuracy
from nomograms._engine.reading.mesh import Mesh
from nomograms._engine.reading.reader import Reader, ideal_hand
from nomograms._engine.reading.working import Working
from nomograms._support.errors import OffScaleError

_MOST_HALVINGS = 4
_STRAIGHT_MM = 0.02  # the error of interpolation that needs no further node


class Allowance(NamedTuple):
    """How far a value may be misread: a share of it, but within two amounts."""

    share: float
    least: float
    most: float

    def at(self, value: float) -> float:
        return min(max(self.share * abs(value), self.least), self.most)


def allowance(domain: Domain, name: str) -> Allowance:
    """The usual 2 % of the value, or of its range if that is less; or a looser tolerance."""
    low, high = domain.ranges[name]
    tolerance = domain.chart.tolerances.get(name)
    share = max(HAND_P99, tolerance.amount) if tolerance and tolerance.is_share else HAND_P99
    least = share * float(domain.error_base(name, np.array(0.0)))
    if tolerance and not tolerance.is_share:
        least = max(least, tolerance.amount)
    return Allowance(share, least, max(share * (high - low), least))


def may_mislead(accuracies: Sequence[Accuracy], domain: Domain) -> bool:
    """Whether the search for the worst reading came within half of what is allowed."""
    for accuracy in accuracies:
        greatest = max(map(abs, domain.ranges[accuracy.result]))
        allowed = allowance(domain, accuracy.result).at(greatest)
        if accuracy.unreadable or accuracy.ideal_max * greatest > allowed / 2:
            return True
    return False


def witness_of(
    reader: Reader, carriers: Mapping[str, Carrier], matrices: Mapping[str, Array], domain: Domain
) -> Reader:
    witness = Reader(reader.drawing)
    witness.meshes = {}
    for name, mesh in reader.meshes.items():
        first, second = (Family(carriers[name], matrices[name], domain, v) for v in mesh.variables)
        rows = _refined(first, mesh.values[0], mesh.values[1])
        columns = _refined(second, mesh.values[1], rows)
        nodes = first.points(rows[:, None], columns)
        nodes[~np.isfinite(nodes)] = complex(np.nan, np.nan)
        witness.meshes[name] = Mesh(mesh.variables, (rows, columns), nodes)
    return witness


def _refined(family: Family, values: Array, along: Array) -> Array:
    """The values of a family, with each interval halved for as long as that shows a bend."""
    variable = family.domain.chart.variables[family.variable]
    if variable.choices:
        return values
    for _ in range(_MOST_HALVINGS):
        middles = (values[:-1] + values[1:]) / 2
        ends, ends_inside = family.trace(values[:, None], along)
        points, inside = family.trace(middles[:, None], along)
        with np.errstate(all="ignore"):
            is_straight = np.abs((ends[:-1] + ends[1:]) / 2 - points) <= _STRAIGHT_MM
        is_drawn = inside | ends_inside[:-1] | ends_inside[1:]
        values = np.union1d(values, middles[(is_drawn & ~is_straight).any(axis=1)])
    return values


def require_agreement(witness: Reader, domain: Domain, working: Working) -> None:
    """Refuse a reading that is wrong, unless the witness's shows that no field is to blame."""
    chart = domain.chart
    given = {name: np.array([value]) for name, value in working.given.items()}
    truer = witness.read(working.moves, given, chart.pick, ideal_hand(chart)).values
    for name, read in working.read.items():
        allowed = allowance(domain, name).at(read)
        if not any(abs(read - true) <= allowed for true in (working.exact[name], truer[name][0])):
            variables = dict.fromkeys(v for mesh in witness.meshes.values() for v in mesh.variables)
            raise OffScaleError(
                f"the curves of {listed(variables)} bend too sharply here for {name} to be read "
                "truly. Narrow their ranges, or use larger paper."
            )
