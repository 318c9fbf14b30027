"""The printed way for a rectangle whose compressed bars count otherwise than Luo's."""

from ..beam.variant_steps import SYMBOLS, USUAL_RATIO, WORTH
from ..oldkit import Calculate, Case, If, Route, Stop, Use
from ..shared.axial_load import IN_COMPRESSION
from . import cases, routes

_STRESSES = Use("stresses", routes.UNEQUAL, finds="k fc fs fsc")

EQUIVALENT = Route(
    title="Check a column with steel on two faces as ACI or IS 456 does",
    when=routes.COUNTED_OTHERWISE,
    example="b=40 h=60 dc=6 As=24 Asc=12 N=40 M=12 nc=2n displace=yes fca=70 fsa=1400",
    cases=[Case("compressed-bars-of-a-column-counted-otherwise", cases.counted_otherwise)],
    symbols=SYMBOLS,
    notes=[IN_COMPRESSION],
    steps=[
        USUAL_RATIO,
        *WORTH,
        Calculate("true stress over equivalent stress", "creep = nc / n"),
        If("Asc > 0", "", [Calculate("equivalent near steel", "Asc = worth * Asc")]),
        _STRESSES,
        # A bar's area moves its stress, but never past zero: so the first pass tells its sign.
        If(
            "fs < 0",
            "the far bars are compressed too",
            [
                Calculate("equivalent far steel", "As = worth * As"),
                _STRESSES,
                Calculate("true stress in the far bars", "fs = fs * creep"),
            ],
        ),
        If(
            "fsc < 0",
            "",
            [Stop("The near bars are in tension, where they count n times in every convention.")],
        ),
        If("Asc > 0", "", [Calculate("true stress in the near bars", "fsc = fsc * creep")]),
    ],
)
