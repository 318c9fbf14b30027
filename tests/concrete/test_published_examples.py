"""Worked examples from textbooks and calculation sheets, with the answers that they print."""

import re
from functools import cache
from pathlib import Path

import pytest

import nomograms

PAGE = Path(__file__).parents[2] / "docs" / "published-examples.md"
IS_456 = "fca=5 fsa=140 n=18.66"
# The problem and its inputs, the units, the printed answers, and how closely they must be met.
EXAMPLES = {
    "mccormac-and-brown-2.7": (
        "beam b=14 d=17.5 As=4 Asc=2 dc=2.5 M=118 n=10 nc=2n displace=yes",
        *("us", {"fc": 1357, "fs": 23253, "fsc": 16624}, 0.005),
    ),
    "mccormac-and-brown-2.4-as-a-design": (
        "beam-design b=12 d=17 M=67.4 n=9 fca=1350 fsa=20000",
        *("us", {"As": 3.0}, 0.01),
    ),
    "fossee-3683-2.4": (
        f"beam b=250 d=500 As=4x25mm Asc=3x22mm dc=30 {IS_456} nc=1.5n displace=yes fsca=130",
        *("si", {"Mr": 117.4}, 0.005),
    ),
    "fossee-3683-2.8": (
        f"beam-design b=250 d=550 dc=50 M=95 {IS_456} nc=1.5n displace=yes",
        *("si", {"As": 1403, "Asc": 565}, 0.005),
    ),
    "fossee-3683-5.1": (
        "column b=300 h=300 As=4x25mm fca=4 fsca=130 displace=yes",
        *("si", {"P": 607.3}, 0.005),
    ),
    "fossee-3683-7.1-slab": (
        f"beam-design b=1000 M=14.531 {IS_456}",
        *("si", {"d": 129.5, "As": 925}, 0.005),
    ),
    "tank-wall-calculation-sheet": (
        "eccentric b=1000 h=350 dc=45 As=628 Asc=628 N=-62 M=30 n=9.33",
        *("si", {"fs": 218.4}, 0.005),
    ),
    "ce-ref-masonry-lintel": (
        "beam b=7.625 d=20.187 As=0.3 M=8 n=21.5",
        *("us", {"k": 0.251, "fc": 269, "fs": 17300}, 0.005),
    ),
    "blueprints-validation-case-a": (
        "beam b=300 d=537.5 As=4x25mm M=200 n=6.09",
        *("si", {"fc": 16.23, "fs": 212.0}, 0.005),
    ),
    "warner-3.2": (
        "tee b=1000 bw=300 t=120 d=710 dt=740 As=3720 Asc=2170 dc=60 M=450 n=6.645",
        *("si", {"fst": 193}, 0.02),
    ),
}


@cache
def solved(example):
    command, units, *_ = EXAMPLES[example]
    problem, *words = command.split()
    return nomograms.solve(problem, units=units, **dict(word.split("=") for word in words))


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_printed_answer_of(example):
    command, _, printed, within = EXAMPLES[example]
    solution = solved(example)
    assert {name: solution.exact[name] for name in printed} == pytest.approx(printed, rel=within)
    if "N=-" not in command:  # tension has no plates
        assert {name: solution.read[name] for name in printed} == pytest.approx(printed, rel=0.02)


@pytest.mark.parametrize(
    ("example", "remark"),
    [
        ("mccormac-and-brown-2.7", "nc = 20 times"),
        ("mccormac-and-brown-2.4-as-a-design", "The concrete governs."),
        ("mccormac-and-brown-2.4-as-a-design", "less than the balanced depth"),
        ("fossee-3683-5.1", "allowable stress fsca"),
        ("fossee-3683-7.1-slab", "12 mm at 120 mm"),
        ("warner-3.2", "displace no concrete"),
    ],
)
def test_the_remark_on(example, remark):
    assert remark in " ".join(solved(example).remarks)


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_docs_have_both_answers_to(example):
    command, units, printed, _ = EXAMPLES[example]
    (row,) = re.findall(
        rf"`{re.escape(command)} --units {units}` \|(.*)\|", PAGE.read_text("utf-8")
    )
    names, theirs, ours = (cell.strip().split("<br>") for cell in row.split("|"))
    names = [name.split("`")[1] for name in names]
    assert dict(zip(names, map(float, theirs), strict=True)) == printed
    assert list(map(float, ours)) == [float(f"{solved(example).exact[n]:.4g}") for n in names]
