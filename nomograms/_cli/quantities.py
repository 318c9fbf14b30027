"""name=value arguments for the commands that work with neither a chart nor a problem."""

import warnings
from collections.abc import Mapping, Sequence

from nomograms._cli.options import assignments
from nomograms._concrete.shared.symbols import SYMBOLS
from nomograms._concrete.shared.typed_values import parse_typed
from nomograms._concrete.solving.mix_ups import unknown_quantity
from nomograms._concrete.solving.practice import impossible, unusual
from nomograms._input.units import Kind
from nomograms._support.errors import InputError


def quantities(
    words: Sequence[str],
    kinds: Mapping[str, Kind],
    units: str,
    may_be_zero: Sequence[str] = (),
    grades: Mapping[str, Mapping[str, float]] | None = None,
) -> dict[str, float]:
    """Positive values in kg and cm. `grades` holds the words that some take, such as C20."""
    values = {}
    for name, typed in assignments(words).items():
        if name not in kinds:
            meanings = {key: SYMBOLS[key].label if key in SYMBOLS else "" for key in kinds}
            raise unknown_quantity("value", name, meanings)
        grade = (grades or {}).get(name, {}).get(typed.strip().upper())
        values[name] = grade or parse_typed(name, typed, kinds[name].unit(units), kinds[name])
        for broken, message in impossible(name, values[name], name in may_be_zero):
            if broken:
                raise InputError(message)
    for outside, message in unusual(values, kinds.__getitem__, units):
        if outside:
            warnings.warn(message, stacklevel=2)
    return values


def stated(values: Mapping[str, float], kinds: Mapping[str, Kind], units: str) -> str:
    """The values, repeated with their units."""
    shown = (f"{name} = {kinds[name].unit(units).show(value)}" for name, value in values.items())
    return f"Given {', '.join(shown)}"
