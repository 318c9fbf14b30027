"""A measured accuracy, in words."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, Context
from typing import Literal, TypeAlias

from nomograms._engine.chart.declaration import Chart
from nomograms._engine.chart.domain import Domain, spans_decades
from nomograms._engine.chart.language import ENGLISH, Language
from nomograms._engine.chart.numerals import decimal_text, grouped, number_text, percent_up
from nomograms._engine.layout.captions import equalities
from nomograms._engine.reading.accuracy import Accuracy, excess

_POINTS = "\u00a0percentage points"
_Statistic: TypeAlias = Literal["ideal_max", "hand_rms", "hand_p99"]


def accuracy_sentence(accuracies: Sequence[Accuracy], domain: Domain, lang: str = "en") -> str:
    """As markup, for the foot of a sheet."""
    say, chart = Language(lang), domain.chart
    if chart.is_promised:
        return _against_the_limits(accuracies, say)
    by_symbol = _by_symbol(accuracies, chart)
    warnings = "".join(_warnings(by_symbol, chart, say))
    if len(by_symbol) > 1:
        errors = say("; ").join(
            f"{symbol} {_hand_error(accuracy, domain, say)}"
            for symbol, accuracy in reversed(by_symbol.items())
        )
        return say("Error of 99 in 100 simulated readings by hand: {}.{}", errors, warnings)
    errors = errors_text(accuracies[0], domain, say)
    return say("Error over {} simulated readings: {}.{}", accuracies[0].readings, errors, warnings)


def _against_the_limits(accuracies: Sequence[Accuracy], say: Language) -> str:
    """A plate states the worst figures of all its results, and whether they keep its promise."""
    errors = _three_figures(
        percent_up(max(accuracy.ideal_max for accuracy in accuracies)),
        percent_up(max(accuracy.hand_rms for accuracy in accuracies)),
        percent_up(max(accuracy.hand_p99 for accuracy in accuracies)),
        say,
    )
    passed = all(accuracy.passed for accuracy in accuracies)
    verdict = "" if passed else say(" OUTSIDE THE LIMITS of 0.5, 1 and 2\u00a0%.")
    return say("Error over {} simulated readings: {}.{}", accuracies[0].readings, errors, verdict)


def _by_symbol(accuracies: Sequence[Accuracy], chart: Chart) -> dict[str, Accuracy]:
    """The results worth stating, last first.

    A second unit has the symbol of the first, or of an input, and adds nothing to its error.
    """
    by_symbol = {}
    for accuracy in reversed(accuracies):
        by_symbol[chart.variables[accuracy.result].symbol] = accuracy
    for name in chart.inputs:
        by_symbol.pop(chart.variables[name].symbol, None)
    return by_symbol


def _warnings(by_symbol: Mapping[str, Accuracy], chart: Chart, say: Language) -> Iterator[str]:
    """What the figures alone do not tell, one kind after another."""
    for accuracy in by_symbol.values():
        if accuracy.stretch:
            stretch = _stretch(accuracy, chart, say)
            yield say(" That is for {}; beyond, the scale closes up.", stretch)
    for symbol, accuracy in by_symbol.items():
        if error := _table_error(accuracy, chart, say):
            yield say(" Between its points, a table may add {} to the error of {}.", error, symbol)
    for symbol, accuracy in by_symbol.items():
        if accuracy.tolerance and excess(accuracy) > 1:
            tolerance = tolerance_text(accuracy, chart, say)
            yield say(" {} misses its tolerance of {}.", symbol, tolerance)
    yield _weak_spot(by_symbol, chart, say)
    rounded = [symbol for symbol in by_symbol if chart.variables[by_symbol[symbol].result].rounds]
    if rounded:
        names = say.listed(rounded)
        yield say(" That is before {} is rounded: so near an edge, it may be a step out.", names)


def _stretch(accuracy: Accuracy, chart: Chart, say: Language) -> str:
    assert accuracy.stretch
    variable, (low, high) = chart.variables[accuracy.result], accuracy.stretch
    unit = variable.unit
    return say("{} from {} to {}", variable.symbol, unit.number(low), unit.show(high))


def _table_error(accuracy: Accuracy, chart: Chart, say: Language) -> str:
    if not accuracy.table_error:
        return ""
    if accuracy.in_unit:
        return _amount(accuracy.table_error, accuracy, chart, say)
    return percent_up(accuracy.table_error)


def _weak_spot(by_symbol: Mapping[str, Accuracy], chart: Chart, say: Language) -> str:
    """Only one is named."""
    for accuracy in by_symbol.values():
        if accuracy.weak_spot:
            rounded = {name: float(f"{value:.3g}") for name, value in accuracy.weak_spot.items()}
            near = equalities(chart, rounded, say.code)
            if accuracy.unreadable:
                return say(" Worst near {}; a few lines fail.", near)
            return say(" Worst near {}.", near)
    some_fail = any(accuracy.unreadable for accuracy in by_symbol.values())
    return say(" Some values cannot be read.") if some_fail else ""


def brief_accuracy(accuracies: Sequence[Accuracy], domain: Domain, lang: str = "en") -> str:
    """For a pocket card: the hand's error, and the ideal ruler's worst where that is greater."""
    say, chart = Language(lang), domain.chart
    phrases = []
    for accuracy in accuracies:
        symbol = chart.variables[accuracy.result].symbol
        phrase = f"{symbol}\u00a0{_hand_error(accuracy, domain, say)}"
        errors = accuracy.in_unit or accuracy
        if errors.ideal_max > errors.hand_p99:
            phrase += say(" (at worst {})", _figure(accuracy, "ideal_max", chart, say))
        if accuracy.stretch:
            phrase += say(", for {}", _stretch(accuracy, chart, say))
        if error := _table_error(accuracy, chart, say):
            phrase += say(", and {} from a table", error)
        if accuracy.tolerance and excess(accuracy) > 1:
            tolerance = tolerance_text(accuracy, chart, say)
            phrase += say(", which misses its tolerance of {}", tolerance)
        phrases.append(phrase)
    some_fail = any(accuracy.unreadable for accuracy in accuracies)
    warning = say(" Some values cannot be read.") if some_fail else ""
    return say("$\\mathbf{{Error}}$ by hand, 99 in 100: {}.{}", say("; ").join(phrases), warning)


def errors_text(accuracy: Accuracy, domain: Domain, say: Language = ENGLISH) -> str:
    """All three figures of one result."""
    text = _three_figures(
        _figure(accuracy, "ideal_max", domain.chart, say),
        _figure(accuracy, "hand_rms", domain.chart, say),
        _hand_error(accuracy, domain, say),
        say,
    )
    # "Percentage points" is written out only the last time, unless points mean something else.
    return text if domain.chart.tally else text.replace(_POINTS, "\u00a0points", 2)


def tolerance_text(accuracy: Accuracy, chart: Chart, say: Language = ENGLISH) -> str:
    amount, is_share = chart.tolerances[accuracy.result]
    if is_share:
        return f"{number_text(100 * amount)}\u00a0%"
    amount, unit = chart.variables[accuracy.result].unit.of_difference(amount)
    return _with_unit(number_text(amount), unit, say)


def _three_figures(ideal_max: str, hand_rms: str, hand_p99: str, say: Language) -> str:
    return say(
        "ideal ruler at most {}; by hand {} RMS, 99 in 100 within {}", ideal_max, hand_rms, hand_p99
    )


def _hand_error(accuracy: Accuracy, domain: Domain, say: Language) -> str:
    """The error of 99 readings in 100."""
    text = _figure(accuracy, "hand_p99", domain.chart, say)
    low, high = domain.ranges[accuracy.result]
    # An amount alone would slander the small end of a scale that spans decades.
    if accuracy.in_unit and spans_decades((low, high)) and accuracy.hand_p99 < 0.1:
        return say("{} (and {} of the value)", text, percent_up(accuracy.hand_p99, 1))
    return text


def _figure(accuracy: Accuracy, statistic: _Statistic, chart: Chart, say: Language) -> str:
    """In per cent or in the result's unit; rounded up, so that print never claims too much."""
    if not accuracy.in_unit:
        return percent_up(getattr(accuracy, statistic))
    return _amount(getattr(accuracy.in_unit, statistic), accuracy, chart, say)


def _amount(amount: float, accuracy: Accuracy, chart: Chart, say: Language) -> str:
    assert accuracy.in_unit
    # An exact scale's error is only dust, and not worth its many zeros.
    amount = max(amount, accuracy.in_unit.hand_rms / 100)
    amount, unit = chart.variables[accuracy.result].unit.of_difference(amount)
    rounded = Context(prec=2, rounding=ROUND_CEILING).create_decimal(repr(amount))
    return _with_unit(grouped(decimal_text(rounded)), unit, say)


def _with_unit(number: str, unit: str, say: Language) -> str:
    if unit == "%":
        return number + say(_POINTS)
    return number + ("" if unit in ("", "°") else "\u00a0") + unit
