"""Each command against its yardstick."""

import csv
import random
import shlex
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import nomograms
from benchmarks.processes import Cost, Job, measure
from nomograms._concrete.catalogue import all_problems

ITEMS = ("draw", "charts", "read", "solve", "atlas", "batch")
_PLATE = "beam-neutral-axis n=15 p=1%"
_CHARTS = Path(__file__).parents[1] / "gallery" / "charts"
# A network and the fits, which are found after all other forms.
_INEXACT = (
    "darcy-friction",
    "wet-bulb",
    "fitted",
    "effective-length-braced",
    "effective-length-sway",
)
# The longest routes, from a survey of random inputs: they rebuild plates, or need a dozen.
_HARD_SOLVES = {
    "circular, hollow": "circular r=48.5 ri=33.95 rs=41.23 As=57.09 N=49.58 M=26.45",
    "eccentric, n=9": "eccentric b=43.6 h=69.3 dc=5.5 As=31 Asc=31 N=24 M=15 n=9",
    "tee, all inputs": "tee b=90 bw=30 t=11 d=74 dc=5 As=28 Asc=11 M=27 fca=50 fsa=1200",
    "tee, n=20": "tee b=90 bw=32 t=10.4 d=74 dc=5.4 As=33 Asc=11 M=15.6 fca=52 fsa=1200 n=20",
    "circular, hollow, bent": "circular r=48.5 ri=21.6 rs=41.6 As=78.1 M=37.7 n=6",
    "circular-design, n=6": "circular-design r=45 rs=38 ri=25.5 N=27 M=5.1 fca=55 fsa=1000 n=6",
    "circular-design, bent": "circular-design r=45 rs=37.8 ri=23.1 M=7 fca=47 fsa=1030 n=15",
    "octagonal-design, n=9": "octagonal-design r=40 rs=34 N=50 M=16 fca=50 fsa=1200 n=9",
    "octagonal-design, n=8": "octagonal-design r=40 rs=34.4 N=93.9 M=27.5 fca=51 fsa=825 n=8",
}
# Named sizes from the least to the greatest.
_PAPERS = ("A5 landscape", "Letter", "A2", "A0")
_FEW, _MANY = 10_000, 100_000
_COPY = f"""import csv
with open("{_MANY}.csv", newline="") as source, open("copy.csv", "w", newline="") as copy:
    csv.writer(copy).writerows(csv.reader(source))
"""


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def _command(text: str, *, is_long: bool = False) -> Job:
    return Job(["-m", "nomograms", *shlex.split(text)], is_long)


def _write_schedule(path: Path, count: int) -> None:
    """Seeded beams of ordinary proportions, each with its own steel and moment."""
    chance = random.Random(1949)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["mark", "b", "d", "As", "M"])
        for index in range(count):
            b, d = chance.randrange(20, 65, 5), chance.randrange(30, 101)
            steel, moment = chance.uniform(0.004, 0.02) * b * d, chance.uniform(3, 12) * b * d * d
            writer.writerow([f"B{index + 1}", b, d, f"{steel:.2f}", f"{moment / 1e5:.3f}"])


def _jobs(item: str, folder: Path) -> dict[str, Job]:
    pynomo = {"PyNomo": Job([str(Path(__file__).with_name("pynomo_charts.py"))])}
    numpy = {"NumPy": Job(["-c", "import numpy"])}
    if item == "draw":
        return pynomo | {"draw": _command(f"draw {_PLATE} -o plate.pdf")}
    if item == "charts":
        paths = [*sorted(_CHARTS.glob("*.toml")), Path(__file__).with_name("fitted.toml")]
        return pynomo | {
            f"{'inexact' if path.stem in _INEXACT else 'exact'} {path.stem}": _command(
                f"draw {shlex.quote(str(path))} -o chart.pdf"
            )
            for path in paths
        }
    if item == "read":
        return numpy | {"read": _command(f"read {_PLATE}")}
    if item == "solve":
        cases = {p.name: f"{p.name} {p.example}" for p in all_problems()} | _HARD_SOLVES
        solves = {f"solve {name}": _command(f"solve {case}") for name, case in cases.items()}
        elsewhere = {
            f"{paper}: solve {name}": _command(f"solve {case} --paper '{paper}'")
            for paper in _PAPERS
            for name, case in _HARD_SOLVES.items()
        }
        return numpy | solves | elsewhere
    if item == "atlas":
        return pynomo | {"atlas": _command("atlas -o atlas.pdf", is_long=True)}
    jobs = {"copy": Job(["-c", _COPY])}
    for count in (_FEW, _MANY):
        _write_schedule(folder / f"{count}.csv", count)
        jobs[f"batch {count}"] = _command(f"solve beam --batch {count}.csv -o solved.csv")
    return jobs


def _row(subject: str, timed: Cost, yardstick: str, other: Cost, most: float) -> list[str]:
    ours, theirs = (f"{cost.seconds:.3f} s, {cost.mebibytes:.0f} MiB" for cost in (timed, other))
    ratio = timed.seconds / other.seconds
    return [subject, ours, yardstick, theirs, f"{ratio:.2f}", f"{most:g}", _verdict(ratio <= most)]


def rows_of(costs: Mapping[str, Cost]) -> Iterator[list[str]]:
    if "draw" in costs:
        yield _row("One plate to PDF", costs["draw"], "PyNomo", costs["PyNomo"], 1)
    for kind, most in (("exact", 1.5), ("inexact", 3)):
        charts = sorted((n for n in costs if n.split()[0] == kind), key=lambda n: costs[n].seconds)
        ranks = {"median": len(charts) // 2} if len(charts) > 2 else {}
        for rank, index in (ranks | {"slowest": -1}).items() if charts else ():
            subject = (
                f"`{charts[index].split()[1]}`, the {rank} of {len(charts)} {kind} chart files"
            )
            yield _row(subject, costs[charts[index]], "PyNomo", costs["PyNomo"], most)
    if "read" in costs:
        yield _row("`read`", costs["read"], "`import numpy`", costs["NumPy"], 3)
    for paper in ("", *_PAPERS):
        start, where = (f"{paper}: solve", f" on {paper}") if paper else ("solve", "")
        solves = sorted((n for n in costs if n.startswith(start)), key=lambda n: costs[n].seconds)
        ranks = {"slowest": -1} if paper else {"median": len(solves) // 2, "slowest": -1}
        for rank, index in ranks.items() if solves else ():
            subject = f"`{solves[index].rpartition(': ')[2]}`, the {rank} of {len(solves)}{where}"
            yield _row(subject, costs[solves[index]], "`import numpy`", costs["NumPy"], 6)
    if "atlas" in costs:
        count, whole = len(nomograms.plates()), costs["atlas"]
        each = whole._replace(seconds=whole.seconds / count)
        yield _row(f"Atlas, for each of {count} plates", each, "PyNomo", costs["PyNomo"], 0.5)
    if "copy" in costs:
        few, many = costs[f"batch {_FEW}"], costs[f"batch {_MANY}"]
        growth, most = many.mebibytes / few.mebibytes, _MANY / _FEW
        yield _row(f"{_MANY:,} beams", many, "copying by `csv`", costs["copy"], 5)
        in_time = _row(f"{_MANY:,} beams, time", many, f"{_FEW:,} beams", few, most)
        yield in_time
        in_memory = [f"{growth:.2f}", f"{most:g}", _verdict(growth <= most)]
        yield [f"{_MANY:,} beams, memory", *in_time[1:4], *in_memory]


def compare(items: Sequence[str], folder: Path, rounds: int) -> list[list[str]]:
    jobs = {name: job for item in items for name, job in _jobs(item, folder).items()}
    header = ["Command", "Time, memory", "Against", "Time, memory", "Ratio", "At most", "Target"]
    return [header, *rows_of(measure(jobs, folder, rounds))]
