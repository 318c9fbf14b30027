"""What blank paper means on a plate that gives the steel from the loads."""

from ..platekit import Blank

# Under the edge at which the load is nearly central. A greater moment errs on the safe side.
NEARLY_CENTRAL = Blank("k", "above", "go straight up to the edge")


def by_concrete(*ratios: str) -> list[Blank]:
    """For each family of steel ratios, on a plate of the concrete's limit."""
    return _beyond(ratios, "the steel of the lowest curve is enough")


def by_steel(*ratios: str) -> list[Blank]:
    return _beyond(ratios, "the steel does not govern")


def by_trial(*ratios: str) -> list[Blank]:
    """Where the steel's limit is not read unless the point is on the curves."""
    return _beyond(ratios, "design by trial")


def _beyond(ratios: tuple[str, ...], too_little: str) -> list[Blank]:
    blanks = [Blank(ratio, "below", too_little) for ratio in ratios]
    return blanks + [Blank(ratio, "above", "enlarge the section") for ratio in ratios]
