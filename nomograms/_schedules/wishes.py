"""What the command line says about a schedule."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Wishes:
    system: str = "book"  # of units
    system_is_stated: bool = False
    typed: Mapping[str, str] = field(default_factory=dict)  # values for empty or missing cells
    columns: Mapping[str, str] = field(default_factory=dict)  # headings, by input
    units: Mapping[str, str] = field(default_factory=dict)  # by input
    ignored: Collection[str] = ()
    # Each of these is as its option is typed, or empty.
    compression: str = ""
    hogging: str = ""
    top_steel: str = ""
    far_end: str = ""
