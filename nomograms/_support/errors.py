"""The errors that users can cause."""

from collections.abc import Iterable, Mapping, Sequence

_LONGEST_SYMBOL = 3


class InputError(ValueError):
    """Bad input. The message names the cause and the remedy."""


class OffScaleError(InputError):
    """A value lies outside what a chart draws, or breaks one of its printed conditions."""


def _nearest(name: str, known: Sequence[str]) -> str | None:
    """What `name` is a slip for. In a symbol or a grade, one other character is another thing."""
    from difflib import get_close_matches

    by_lower_case = {known_name.lower(): known_name for known_name in known}
    if len(name) <= _LONGEST_SYMBOL or any(map(str.isdigit, name)):
        return by_lower_case.get(name.lower())
    words = [word for word in by_lower_case if len(word) >= _LONGEST_SYMBOL]
    nearest = get_close_matches(name.lower(), words, n=1, cutoff=0.75)
    return by_lower_case[nearest[0]] if nearest else None


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the nearest known one."""
    names = list(known)
    message = f"unknown {kind} {name[:60]!r}."
    if nearest := _nearest(name, names):
        message += f" Did you mean {nearest!r}?"
    if len(names) <= 16:
        message += f" Choose from: {', '.join(names)}."
    elif not nearest:
        alike = [known_name for known_name in names if name.lower() in known_name.lower()]
        message += f" Choose one such as {', '.join(alike[:6] or names[:3])}."
    return InputError(message)


def unknown_symbol(
    kind: str,
    name: str,
    meanings: Mapping[str, str],
    advice: Sequence[str] = (),
    *,
    guess: bool = True,
) -> InputError:
    """The error for an unknown quantity. No symbol is offered without its meaning."""
    sentences = [f"unknown {kind} {name[:60]!r}.", *advice]
    if guess and (nearest := _nearest(name, list(meanings))) and meanings[nearest]:
        sentences.append(f"Did you mean {nearest!r} ({meanings[nearest]})?")
    known = (f"{symbol} ({meaning})" if meaning else symbol for symbol, meaning in meanings.items())
    return InputError(" ".join([*sentences, f"Choose from: {', '.join(known)}."]))
