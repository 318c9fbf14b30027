"""What each of the ten tables holds. Values are in the units of their column, the book's."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

from formulas import bars, stress_block
from formulas.ultimate import columns, materials, slabs

from .model import DesignTable, Record, TableColumn

_STOCK = bars.STOCK_1953
_BEAM_COVER = 3.5  # to the centre of one row of bars
_TEE_COVER = 5.0  # allows for a second row

_P = TableColumn("p", "p", "%", 2)
_H, _D, _B = (TableColumn(key, key, "cm") for key in "hdb")
_AS = TableColumn("As", "As", "cm²", 2)
_SLAB_AS = TableColumn("As", "As", "cm²/m", 2)
_BEAM_MOMENT = TableColumn("Mu", "K·M", "t·m", 3)
_SLAB_BOLD = "the economical range, p = 0.3 to 0.8 %"
_BENDING = "K·M = As·σ·d·(1 − p·σ/2Ru), with p = As/bd."


class Concrete(NamedTuple):
    grade: float
    Ru: float
    Rpr: float
    Rp: float


def concrete(grade: float) -> Concrete:
    strengths = materials.bending_strength, materials.axial_strength, materials.tensile_strength
    return Concrete(grade, *(float(strength(grade)) for strength in strengths))


def _materials_note(mix: Concrete, fy: float) -> str:
    return (
        f"Concrete grade {mix.grade:g} (Ru = {mix.Ru:g}, Rpr = {mix.Rpr:g} kg/cm²); "
        f"steel σ = {fy:g} kg/cm²."
    )


def _allowed_ratios(hundredths: range, mix: Concrete, fy: float) -> list[float]:
    least, most = materials.minimum_ratio(mix.grade, fy), materials.maximum_ratio(mix.Ru, fy)
    return [p for p in (step / 10_000 for step in hundredths) if least <= p <= most]


def _economical_slab(p: float) -> bool:
    low, high = slabs.ECONOMICAL_RATIOS
    return low <= p <= high


def _slab_bars(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for choice in bars.slab_combinations(_STOCK):
        cross = bars.distribution_bars(choice.area, _STOCK)
        values: dict[str, float | str | None] = {
            "As": choice.area,
            "bars": " & ".join(f"{10 * size:g}" for size in choice.diameters),
            "s": choice.spacing,
            "h_min": ceil(choice.least_thickness) or None,
            "cross": f"{10 * cross.diameters[0]:g}",
            "cross_s": cross.spacing,
        }
        records.append(Record(values, 10 <= choice.spacing <= 20))
    return DesignTable(
        "Slab bars by spacing",
        "版內圓鋼筋表",
        (
            "Two sizes lie in turn, s apart. A spacing over 20 cm needs a slab at least h thick.",
            "Cross (distribution) bars, s′ apart, give 15 % of As and three bars in a metre.",
        ),
        (
            _SLAB_AS,
            TableColumn("bars", "bars", "mm"),
            TableColumn("s", "s", "cm"),
            TableColumn("h_min", "h ≥", "cm"),
            TableColumn("cross", "cross", "mm"),
            TableColumn("cross_s", "s′", "cm"),
        ),
        records,
        "handy spacings, 10 to 20 cm (our choice)",
    )


def _beam_bars(mix: Concrete, fy: float) -> DesignTable:
    records = [
        Record(
            {
                "As": choice.area,
                "bars": " + ".join(f"{count}×{10 * size:g}" for count, size in choice.groups),
                "b_bottom": bars.standard_width(choice.least_width()),
                "b_top": bars.standard_width(choice.least_width(top=True)),
                "perimeter": choice.perimeter,
            },
            3 <= choice.count <= 5,
        )
        for choice in bars.beam_combinations(_STOCK)
        if choice.count <= (8 if len(choice.groups) == 1 else 6)
    ]
    return DesignTable(
        "Beam bars, least width and perimeter",
        "梁內圓鋼筋表",
        (
            "b is the least usual width that holds the bars in one row, at the bottom or the top.",
            "Cover 2.5 cm; clear gap one diameter, and 2.5 cm at the bottom or 3.5 cm at the top.",
        ),
        (
            _AS,
            TableColumn("bars", "bars", "mm"),
            TableColumn("b_bottom", "b bottom", "cm"),
            TableColumn("b_top", "b top", "cm"),
            TableColumn("perimeter", "Σo", "cm", 1),
        ),
        records,
        "three to five bars",
    )


def _slab_moment(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for h in range(6, 18):
        d = float(slabs.effective_depth(h))
        for p in _allowed_ratios(range(20, 125, 5), mix, fy):
            moment = float(stress_block.moment(100 * p * d, 100, d, mix.Ru, fy))
            values = {"p": 100 * p, "h": h, "d": d, "As": 100 * p * d, "Mu": moment / 100}
            records.append(Record(values, _economical_slab(p)))
    return DesignTable(
        "Failure moment of slabs",
        "版的破損彎矩表",
        (
            _materials_note(mix, fy),
            _BENDING + " For the upper bars of a two-way slab, enter with their own d.",
            "A one-way span may be 35·h when simply supported and 40·h when restrained.",
        ),
        (_P, _H, _D, _SLAB_AS, TableColumn("Mu", "K·M", "kg·m/m", 0)),
        records,
        _SLAB_BOLD,
        across=("h", "d"),
        body=("As", "Mu"),
    )


def _slab_load(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for h in range(6, 13):
        d = float(slabs.effective_depth(h))
        spans = [l for l in range(150, 310, 5) if l <= slabs.longest_span(h, restrained=True)]
        for divisor in (11, 14, 16):
            for p in _allowed_ratios(range(25, 95, 5), mix, fy):
                moment = stress_block.moment(p * d, 1, d, mix.Ru, fy)
                records += [
                    Record(
                        {
                            "h": h,
                            "c": f"1/{divisor}",
                            "l": l / 100,
                            "ends": "any" if l <= slabs.longest_span(h) else "held",
                            "p": 100 * p,
                            "As": 100 * p * d,
                            "qu": 1e4 * float(slabs.load(moment, 1 / divisor, l)),
                        },
                        _economical_slab(p),
                    )
                    for l in spans
                ]
    return DesignTable(
        "Failure load of one-way slabs",
        "單向版表",
        (
            _materials_note(mix, fy),
            "K·q = K·M/(c·l²) includes the slab's own weight. For c = 1/8, halve the 1/16 figure.",
            "Ends “held”: the span is over 35·h, so the slab must be restrained at its supports.",
        ),
        (
            _H,
            TableColumn("c", "c"),
            TableColumn("l", "l", "m", 2),
            TableColumn("ends", "ends"),
            _P,
            _SLAB_AS,
            TableColumn("qu", "K·q", "kg/m²", 0),
        ),
        records,
        _SLAB_BOLD,
        block_by=("h", "c"),
        across=("p", "As"),
        body=("qu",),
    )


def _beam(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for b, shallowest, step in ((15, 25, 5), (20, 30, 5), (25, 40, 5), (30, 50, 10), (40, 70, 10)):
        for h in range(shallowest, shallowest + 6 * step, step):
            d = h - _BEAM_COVER
            for p in _allowed_ratios(range(20, 250, 10), mix, fy):
                moment = float(stress_block.moment(p * b * d, b, d, mix.Ru, fy))
                values = {"b": b, "p": 100 * p, "h": h, "d": d, "As": p * b * d, "Mu": moment / 1e5}
                records.append(Record(values, 0.006 <= p <= 0.015))
    return DesignTable(
        "Failure moment of rectangular beams",
        "矩形梁表",
        (_materials_note(mix, fy), _BENDING + " d is for one row of bars."),
        (_B, _P, _H, _D, _AS, _BEAM_MOMENT),
        records,
        "the customary range, p = 0.6 to 1.5 % (our choice)",
        block_by=("b",),
        across=("h", "d"),
        body=("As", "Mu"),
    )


def _tee(mix: Concrete, fy: float) -> DesignTable:
    records = []
    least = materials.minimum_ratio(mix.grade, fy)
    for bw, b, depths in ((20, 100, range(35, 65, 5)), (30, 150, range(50, 110, 10))):
        for t, h in ((t, h) for t in (6, 8, 10) for h in depths):
            d = h - _TEE_COVER
            for p in (step / 10_000 for step in range(40, 320, 20)):
                xi = stress_block.tee_depth_from_steel(p * bw * d, b, bw, t, d, mix.Ru, fy)
                if p >= least and xi <= materials.MAX_BLOCK_DEPTH:
                    moment = float(stress_block.tee_moment(xi, b, bw, t, d, mix.Ru))
                    sizes = {"bw": bw, "b": b, "t": t, "h": h, "d": d}
                    values = {**sizes, "p": 100 * p, "As": p * bw * d, "Mu": moment / 1e5}
                    records.append(Record(values, 0.01 <= p <= 0.018))
    return DesignTable(
        "Failure moment of T-beams",
        "T形梁表",
        (
            _materials_note(mix, fy),
            "The flange is b wide and t thick, and the web bw wide; p = As/(bw·d).",
            "The block is rectangular, and enters the web where the flange is too thin for it.",
        ),
        (
            TableColumn("bw", "bw", "cm"),
            _B,
            TableColumn("t", "t", "cm"),
            _P,
            _H,
            _D,
            _AS,
            _BEAM_MOMENT,
        ),
        records,
        "the customary range, p = 1 to 1.8 % of the web (our choice)",
        block_by=("bw", "b", "t"),
        across=("h", "d"),
        body=("As", "Mu"),
    )


def _column(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for p in (0.005, 0.006, 0.008, 0.01, 0.0125, 0.015, 0.0175, 0.02, 0.025, 0.03):
        for b in range(20, 85, 5):
            load = float(columns.tied_load(b * b, p * b * b, mix.Rpr, fy))
            values = {"b": b, "p": 100 * p, "As": p * b * b, "Nu": load / 1000}
            records.append(Record(values, p <= 0.01 and b >= 30))
    return DesignTable(
        "Failure load of square tied columns",
        "方形柱受壓破損強度表",
        (
            _materials_note(mix, fy),
            "K·N = Rpr·b² + σ·As, for l0/b up to 14. Multiply a slenderer column's load by 1/φ.",
            "A column under 30 cm takes 1.25·K.",
        ),
        (_B, _P, _AS, TableColumn("Nu", "K·N", "t", 1)),
        records,
        "the customary range, p = 0.5 to 1 %, from 30 cm up (our choice)",
        across=("p",),
        body=("As", "Nu"),
    )


def _ties(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for b in range(20, 45, 5):
        for size in _STOCK.beam:
            tie, spacing = bars.column_ties(size, b, _STOCK)
            values = {"bars": f"{10 * size:g}", "tie": f"{10 * tie:g}"}
            records.append(Record({**values, "b": b, "s": spacing}))
    return DesignTable(
        "Column ties",
        "鋼箍表",
        (
            "Ties are a quarter of the bar thick, and at most 15 bars, the least side b or 40 cm "
            "apart.",
            "This is the customary rule: our copy of the book ends before its own.",
        ),
        (
            TableColumn("bars", "bars", "mm"),
            TableColumn("tie", "ties", "mm"),
            _B,
            TableColumn("s", "s", "cm"),
        ),
        records,
        across=("b",),
        body=("s",),
    )


def _buckling(mix: Concrete, fy: float) -> DesignTable:
    records = []
    for slenderness in (halves / 2 for halves in range(28, 61)):
        phi = float(columns.buckling_factor(slenderness))
        values = {"slenderness": slenderness, "phi": phi, "inverse": 1 / phi}
        records.append(Record(values, slenderness <= 25))
    return DesignTable(
        "Buckling factor and its reciprocal",
        "屈折係數逆數表",
        ("Interpolated in table 6 of the code; b is the lesser side. φ = 1 up to l0/b = 14.",),
        (
            TableColumn("slenderness", "l0/b", "", 1),
            TableColumn("phi", "φ", "", 3),
            TableColumn("inverse", "1/φ", "", 3),
        ),
        records,
        "l0/b up to 25, as the code advises",
    )


def _grades(mix: Concrete, fy: float) -> DesignTable:
    base = concrete(110)
    records = []
    for other in map(concrete, materials.GRADES):
        counted = materials.design_yield(other.grade, fy)
        values = {
            "grade": other.grade,
            "Ru": other.Ru,
            "Rpr": other.Rpr,
            "Rp": other.Rp,
            "bending": float(materials.conversion_factor(other.Ru)),
            "axial": other.Rpr / base.Rpr,
            "shear": other.Rp / base.Rp,
            "p_min": 100 * float(materials.minimum_ratio(other.grade, counted)),
            "p_max": 100 * float(materials.maximum_ratio(other.Ru, counted)),
        }
        records.append(Record(values, other.grade in (110, 140)))
    return DesignTable(
        "Concrete grades and conversion factors",
        "混凝土標號換算係數表",
        (
            "Divide K·M or K·N by the factor, enter a grade 110 table, and multiply its As by the "
            "factor.",
            f"The limits of p in bending are for σ = {fy:g} kg/cm² (at most 2500 up to grade 90).",
        ),
        (
            TableColumn("grade", "grade"),
            *(TableColumn(key, key, "kg/cm²") for key in ("Ru", "Rpr", "Rp")),
            *(TableColumn(key, key, "", 3) for key in ("bending", "axial", "shear")),
            TableColumn("p_min", "least p", "%", 2),
            TableColumn("p_max", "most p", "%", 2),
        ),
        records,
        "the grades in common use in 1953",
    )


TABLES: dict[str, Callable[[Concrete, float], DesignTable]] = {
    "slab-bars": _slab_bars,
    "beam-bars": _beam_bars,
    "slab-moment": _slab_moment,
    "slab-load": _slab_load,
    "beam": _beam,
    "tee": _tee,
    "column": _column,
    "ties": _ties,
    "buckling": _buckling,
    "grades": _grades,
}
"""In the book's order."""

SOURCE = (
    "Ultimate load, НиТУ 3-49 (1949). Computed afresh after the design tables of "
    "Xu Zhijiang and Xu Yingjiang (1953)."
)
