"""The printed way for a rectangle whose compressed bars count otherwise than Luo's."""

from nomograms._concrete.eccentric import cases
from nomograms._concrete.eccentric.routes import COUNTED_OTHERWISE, UNEQUAL
from nomograms._concrete.shared.axial_load import IN_COMPRESSION
from nomograms._input.symbol import Symbol
from nomograms._input.units import NUMBER
from nomograms._routes.route import Calculate, Case, If, Route, Stop, Take, Use

SYMBOLS = {
    "nd": Symbol("n_d", "ratio less the displaced concrete", "扣除混凝土後之彈性係數比", NUMBER),
    "worth": Symbol("w_a", "equivalent area over true area", "等效面積比"),
    "creep": Symbol("w_f", "true stress over equivalent stress", "實際與等效應力之比"),
}
_STRESSES = Use("stresses", UNEQUAL, finds="k fc fs fsc")

EQUIVALENT = Route(
    title="Check a column with steel on two faces as ACI or IS 456 does",
    when=COUNTED_OTHERWISE,
    example="b=40 h=60 dc=6 As=24 Asc=12 N=40 M=12 nc=2n displace=yes fca=70 fsa=1400",
    cases=[Case("compressed-bars-of-a-column-counted-otherwise", cases.counted_otherwise)],
    symbols=SYMBOLS,
    notes=[IN_COMPRESSION],
    steps=[
        If("not given(nc)", "", [Take("modular ratio of compressed bars", "nc = n")]),
        If(
            "displace == 1",
            "the bars displace concrete",
            [Calculate("ratio less the displaced concrete", "nd = nc - 1")],
            [Take("no concrete displaced", "nd = nc")],
        ),
        Calculate("equivalent area over true area", "worth = nd / n"),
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
