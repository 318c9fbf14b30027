"""A measured accuracy, in words."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain
from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.numerals import decimal_text, grouped, number_text, percent_up
from nomograms._engine.layout.captions import equalities
from nomograms._engine.reading.accuracy import Accuracy

_FIGURES = ("ideal_max", "hand_rms", "hand_p99")
_POINTS = "\u00a0percentage points"


def accuracy_sentence(accuracy: Sequence[Accuracy], domain: Domain, lang: str = "en") -> str:
    """As markup, for the foot of a sheet."""
    say, chart = Language(lang), domain.chart
    if chart.is_promised:
        shares = [percent_up(max(getattr(a, name) for a in accuracy)) for name in _FIGURES]
        missed = not all(a.passed for a in accuracy)
        verdict = say(" OUTSIDE THE LIMITS of 0.5, 1 and 2\u00a0%.") * missed
        errors = _worded(shares, say)
        return say("Error over {} simulated readings: {}.{}", accuracy[0].readings, errors, verdict)
    # A second unit has the symbol of the first, and adds nothing to its error.
    own = {chart.variables[a.result].symbol: a for a in reversed(accuracy)}
    for name in chart.inputs:
        own.pop(chart.variables[name].symbol, None)
    verdict = "".join(
        say(" {} misses its tolerance of {}.", symbol, tolerance_text(a, chart, say))
        for symbol, a in own.items()
        if a.tolerance and not a.passed
    )
    for a in own.values():
        if a.weak_spot:
            near = equalities(chart, {k: float(f"{v:.3g}") for k, v in a.weak_spot.items()}, lang)
            verdict += say(
                " Worst near {}; a few lines fail." if a.unreadable else " Worst near {}.", near
            )
            break
    if len(own) > 1:
        each = [f"{symbol} {_hand(a, domain, say)}" for symbol, a in reversed(own.items())]
        return say(
            "Error of 99 in 100 simulated readings by hand: {}.{}", say("; ").join(each), verdict
        )
    errors = errors_text(accuracy[0], domain, say)
    return say("Error over {} simulated readings: {}.{}", accuracy[0].readings, errors, verdict)


def brief_accuracy(accuracy: Sequence[Accuracy], domain: Domain, lang: str = "en") -> str:
    """For a pocket card: the hand's error, and the ideal ruler's worst where that is greater."""
    say, chart, each = Language(lang), domain.chart, []
    for own in accuracy:
        errors = own.in_unit or own
        text = f"{chart.variables[own.result].symbol}\u00a0{_hand(own, domain, say)}"
        if errors.ideal_max > errors.hand_p99:
            text += say(" (at worst {})", _figure(own, "ideal_max", chart, say))
        if own.tolerance and not own.passed:
            text += say(", which misses its tolerance of {}", tolerance_text(own, chart, say))
        each.append(text)
    lost = say(" Some values cannot be read.") if any(own.unreadable for own in accuracy) else ""
    return say("$\\mathbf{{Error}}$ by hand, 99 in 100: {}.{}", say("; ").join(each), lost)


def errors_text(accuracy: Accuracy, domain: Domain, say: Language = ENGLISH) -> str:
    ideal, rms = (_figure(accuracy, name, domain.chart, say) for name in _FIGURES[:2])
    text = _worded([ideal, rms, _hand(accuracy, domain, say)], say)
    return text.replace(_POINTS, "\u00a0points", 2)


def tolerance_text(accuracy: Accuracy, chart: Chart, say: Language = ENGLISH) -> str:
    amount, is_share = chart.tolerances[accuracy.result]
    if is_share:
        return f"{number_text(100 * amount)}\u00a0%"
    return _with_unit(number_text(amount), accuracy, chart, say)


def _worded(figures: Sequence[str], say: Language) -> str:
    return say("ideal ruler at most {}; by hand {} RMS, 99 in 100 within {}", *figures)


def _hand(accuracy: Accuracy, domain: Domain, say: Language) -> str:
    """An amount alone would slander the small end of a scale that spans decades."""
    text = _figure(accuracy, "hand_p99", domain.chart, say)
    low, high = domain.ranges[accuracy.result]
    is_wide = 0 < 20 * low < high
    if accuracy.in_unit and is_wide and accuracy.hand_p99 < 0.1:
        return say("{} (and {} of the value)", text, percent_up(accuracy.hand_p99, 1))
    return text


def _figure(accuracy: Accuracy, name: str, chart: Chart, say: Language) -> str:
    if not accuracy.in_unit:
        return percent_up(getattr(accuracy, name))
    # Rounded up, so that print never claims too much; and an exact scale's error is only dust.
    amount = max(getattr(accuracy.in_unit, name), accuracy.in_unit.hand_rms / 100)
    rounded = Context(prec=2, rounding=ROUND_CEILING).create_decimal(repr(amount))
    return _with_unit(grouped(decimal_text(rounded)), accuracy, chart, say)


def _with_unit(number: str, accuracy: Accuracy, chart: Chart, say: Language) -> str:
    unit = chart.variables[accuracy.result].unit.text
    if unit == "%":
        return number + say(_POINTS)
    return number + ("" if unit in ("", "°") else "\u00a0") + unit
