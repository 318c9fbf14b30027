"""A form laid out on paper, and the judgements that can be made of it."""

from dataclasses import dataclass

import numpy as np

from nomograms._engine.engraving.drawing import Scale
from nomograms._engine.engraving.graduation import TICK_GAP_MM
from nomograms._engine.figure import Figure
from nomograms._engine.reading.accuracy import HAND_P99, HAND_RMS, Accuracy, excess, is_too_coarse
from nomograms._equations.forms.kinds import Form
from nomograms._equations.forms.stated import Stated
from nomograms._support.errors import InputError

_LOST_AT_EDGES = 0.02  # the share of readings that may fail in a field
_SLIPPED_OFF = 0.001
_POSITION_SLACK_MM = 0.1
_FINE = 0.005  # an error in the unit of this share of the scale is as good as the usual limit


@dataclass(frozen=True)
class Attempt:
    """The first judgement engraves and measures the figure, which is slow and may be refused."""

    form: Form
    figure: Figure

    @property
    def worst(self) -> Accuracy:
        """That of the result which reads worst."""
        return max(self.figure.accuracy, key=times_over_limits)

    @property
    def excess(self) -> float:
        """How many times its limit the worst result errs, in the way that the sheet states it."""
        return max(map(self._excess_of, self.figure.accuracy))

    def _excess_of(self, accuracy: Accuracy) -> float:
        domain = self.figure.domain
        if accuracy.unreadable or not (
            accuracy.in_unit and domain.is_judged_in_unit(accuracy.result)
        ):
            return times_over_limits(accuracy)
        low, high = domain.ranges[accuracy.result]
        amount = max(accuracy.in_unit.hand_p99, accuracy.in_unit.ideal_max)
        return amount / (_FINE * (high - low))

    @property
    def is_evenly_ticked(self) -> bool:
        """The part of legibility that depends on the form, and needs no font to judge."""
        least, most = TICK_GAP_MM
        for scale in self.figure.drawing.scales:
            if scale.variable in self.figure.chart.ticks:
                continue  # the user chose them
            gaps = np.abs(np.diff((scale.fractions or scale).feet))
            if not (least <= gaps.min() and gaps.max() <= most):
                return False
        return True

    @property
    def is_untrue(self) -> bool:
        """Whether the user's own steps err by more than coarse ticks would explain."""
        if not isinstance(self.form, Stated):
            return False
        allowed = max(HAND_P99, 3 * self.figure.layout.error)
        return self.worst.ideal_max > allowed or bool(self.worst.unreadable)

    @property
    def is_usable(self) -> bool:
        """Whether it can be printed with its error stated, and mislead no one."""
        return not self.is_untrue and not any(
            accuracy.unreadable > self._may_fail(accuracy) * accuracy.readings
            or is_too_coarse(accuracy, self.figure.domain)
            for accuracy in self.figure.accuracy
        )

    def _may_fail(self, accuracy: Accuracy) -> float:
        """Where an edge cuts a field's curves, a few readings may fail; the sheet says where. And
        where the search finds no weak spot, it is only the hand that slips off a scale's end."""
        if self.figure.drawing.fields:
            return _LOST_AT_EDGES
        return 0 if accuracy.weak_spot else _SLIPPED_OFF

    @property
    def is_fair(self) -> bool:
        """Whether it misses the usual limits by too little to give way to a lesser form."""
        worst = self.worst
        is_near = worst.hand_rms <= 2 * HAND_RMS and worst.ideal_max <= 2 * HAND_P99
        is_near = is_near or self.excess <= 2
        return self.is_usable and is_near and not worst.unreadable

    def require_wishes(self) -> None:
        """A diagonal has no one position, and in a chain some places follow from the others."""
        require_spacings(self.figure)
        positions = self.figure.chart.positions
        if positions and not _keeps_positions(self.figure):
            raise InputError(
                f"the positions of {', '.join(positions)} cannot all be kept. A position suits an "
                "upright straight scale, and in a chain some follow from the others. "
                "Leave some out."
            )


def require_spacings(figure: Figure) -> None:
    """Each variable that asks for an even or a log scale has scales, and only such."""
    for name, spacing in figure.chart.spacings.items():
        scales = [scale for scale in figure.drawing.scales if scale.variable == name]
        if not scales or not all(_is_spaced(scale.fractions or scale, spacing) for scale in scales):
            reason = "its formula spaces it otherwise" if scales else "it is a family of curves"
            raise InputError(
                f'{name} cannot have scale = "{spacing}" here: {reason}. Leave that out.'
            )


def _is_spaced(scale: Scale, spacing: str) -> bool:
    values = np.log(scale.values) if spacing == "log" else scale.values
    expected = np.interp(values, values[[0, -1]], scale.feet[[0, -1]])
    return bool(np.abs(scale.feet - expected).max() <= _POSITION_SLACK_MM)


def times_over_limits(accuracy: Accuracy) -> float:
    """A failed reading counts as once more, and so does each per cent of the readings that fail."""
    failures = 1 + 100 * accuracy.unreadable / accuracy.readings if accuracy.unreadable else 0
    return excess(accuracy) + failures


def _keeps_positions(figure: Figure) -> bool:
    """Whether the scales that have positions are upright, and spaced in proportion to them."""
    turn = 1j if figure.chart.horizontal else 1
    places = []
    for name in figure.chart.positions:
        lines = [scale.line for scale in figure.drawing.scales if scale.variable == name]
        if not lines:
            return False  # it is in a field
        across = (lines[0] * turn).real
        if np.ptp(across) > _POSITION_SLACK_MM:
            return False
        places.append(across[0])
    asked = np.array(list(figure.chart.positions.values()))
    stretch = np.ptp(places) / (np.ptp(asked) or 1)
    return bool(np.ptp(places - stretch * asked) <= _POSITION_SLACK_MM)
