"""A measured accuracy, in words."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.numerals import decimal_text, grouped, number_text, percent_up
from nomograms._engine.layout.captions import equalities
from nomograms._engine.reading.accuracy import Accuracy

_FIGURES = ("ideal_max", "hand_rms", "hand_p99")
_POINTS = "\u00a0percentage points"


def accuracy_sentence(accuracy: Sequence[Accuracy], domain: Domain) -> str:
    """As markup, for the foot of a sheet."""
    chart = domain.chart
    if chart.is_promised:
        shares = [percent_up(max(getattr(a, name) for a in accuracy)) for name in _FIGURES]
        missed = not all(a.passed for a in accuracy)
        verdict = " OUTSIDE THE LIMITS of 0.5, 1 and 2\u00a0%." * missed
        return f"Error over {accuracy[0].readings} simulated readings: {_worded(shares)}.{verdict}"
    # A second unit has the symbol of the first, and adds nothing to its error.
    own = {chart.variables[a.result].symbol: a for a in reversed(accuracy)}
    for name in chart.inputs:
        own.pop(chart.variables[name].symbol, None)
    verdict = "".join(
        f" {symbol} misses its tolerance of {tolerance_text(a, chart)}."
        for symbol, a in own.items()
        if a.tolerance and not a.passed
    )
    for a in own.values():
        if a.weak_spot:
            near = equalities(chart, {k: float(f"{v:.3g}") for k, v in a.weak_spot.items()})
            verdict += f" Worst near {near}" + ("; a few lines fail." if a.unreadable else ".")
            break
    if len(own) > 1:
        each = [f"{symbol} {_hand(a, domain)}" for symbol, a in reversed(own.items())]
        return f"Error of 99 in 100 simulated readings by hand: {'; '.join(each)}.{verdict}"
    errors = errors_text(accuracy[0], domain)
    return f"Error over {accuracy[0].readings} simulated readings: {errors}.{verdict}"


def brief_accuracy(accuracy: Sequence[Accuracy], domain: Domain) -> str:
    """For a pocket card: the hand's error, and the ideal ruler's worst where that is greater."""
    chart, each = domain.chart, []
    for own in accuracy:
        errors = own.in_unit or own
        text = f"{chart.variables[own.result].symbol}\u00a0{_hand(own, domain)}"
        if errors.ideal_max > errors.hand_p99:
            text += f" (at worst {_figure(own, 'ideal_max', chart)})"
        if own.tolerance and not own.passed:
            text += f", which misses its tolerance of {tolerance_text(own, chart)}"
        each.append(text)
    lost = " Some values cannot be read." * any(own.unreadable for own in accuracy)
    return f"$\\mathbf{{Error}}$ by hand, 99 in 100: {'; '.join(each)}.{lost}"


def errors_text(accuracy: Accuracy, domain: Domain) -> str:
    ideal, rms = (_figure(accuracy, name, domain.chart) for name in _FIGURES[:2])
    text = _worded([ideal, rms, _hand(accuracy, domain)])
    return text.replace(_POINTS, "\u00a0points", 2)


def tolerance_text(accuracy: Accuracy, chart: Chart) -> str:
    amount, is_share = chart.tolerances[accuracy.result]
    if is_share:
        return f"{number_text(100 * amount)}\u00a0%"
    return _with_unit(number_text(amount), accuracy, chart)


def _worded(figures: Sequence[str]) -> str:
    return "ideal ruler at most {}; by hand {} RMS, 99 in 100 within {}".format(*figures)


def _hand(accuracy: Accuracy, domain: Domain) -> str:
    """An amount alone would slander the small end of a scale that spans decades."""
    text = _figure(accuracy, "hand_p99", domain.chart)
    low, high = domain.ranges[accuracy.result]
    is_wide = 0 < 20 * low < high
    if accuracy.in_unit and is_wide and accuracy.hand_p99 < 0.1:
        return f"{text} (and {percent_up(accuracy.hand_p99, 1)} of the value)"
    return text


def _figure(accuracy: Accuracy, name: str, chart: Chart) -> str:
    if not accuracy.in_unit:
        return percent_up(getattr(accuracy, name))
    # Rounded up, so that print never claims too much; and an exact scale's error is only dust.
    amount = max(getattr(accuracy.in_unit, name), accuracy.in_unit.hand_rms / 100)
    rounded = Context(prec=2, rounding=ROUND_CEILING).create_decimal(repr(amount))
    return _with_unit(grouped(decimal_text(rounded)), accuracy, chart)


def _with_unit(number: str, accuracy: Accuracy, chart: Chart) -> str:
    unit = chart.variables[accuracy.result].unit.text
    if unit == "%":
        return number + _POINTS
    return number + ("" if unit in ("", "°") else "\u00a0") + unit
