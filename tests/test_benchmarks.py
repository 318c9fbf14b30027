"""The benchmarks measure what they say. Nothing here is timed against a limit."""

import shutil
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from nomograms._engine.layout.plan import plan
from nomograms._engine.reading.reader import Reader


@pytest.fixture
def module(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1])
    return lambda name: import_module(f"benchmarks.{name}")


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="the benchmarks need Linux")
def test_memory_counts_child_processes_and_a_failure_stops_the_run(module, tmp_path):
    processes = module("processes")
    child = "import time; held = b'x' * (100 << 20); time.sleep(0.5)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    job = processes.Job(["-c", parent], is_long=True)
    assert 100 < processes.measure({"job": job}, tmp_path, 1)["job"].mebibytes < 200
    with pytest.raises(SystemExit, match="failed"):
        processes.measure({"job": processes.Job(["-c", "1/0"])}, tmp_path, 1)


def test_a_missed_target_is_marked_and_the_page_takes_its_table(module):
    cost, main = module("processes").Cost, module("__main__")
    costs = {"NumPy": cost(0.1, 30), "read": cost(0.25, 40)}
    costs |= {"solve a": cost(0.7, 40), "solve b": cost(0.2, 40), "solve c": cost(0.3, 40)}
    costs |= {"A0: solve a": cost(0.4, 40), "A0: solve b": cost(0.5, 40)}
    costs |= {"PyNomo": cost(1, 90), "exact a": cost(1.6, 90), "inexact b": cost(1.6, 90)}
    rows = [(row[0][:9], row[4], row[6]) for row in module("timings").rows_of(costs)]
    assert rows == [
        ("`a`, the ", "1.60", "**missed**"),
        ("`b`, the ", "1.60", "met"),
        ("`read`", "2.50", "met"),
        ("`solve c`", "3.00", "met"),
        ("`solve a`", "7.00", "**missed**"),
        ("`solve b`", "5.00", "met"),
    ]
    page = main.PAGE.read_text("utf-8")
    for name in ("timings", "layouts"):
        page = main.rewritten(page, name, f"<{name}>")
    assert "<timings>" in page and "<layouts>" in page and "thin-lens` | type 7" not in page


@pytest.mark.ci
@pytest.mark.parametrize(
    "name", ["beam-neutral-axis", "beam-stress-ratio", "thin-lens", "quadratic", "manning-flow"]
)
def test_pynomos_own_layout_reads_as_ours_does(module, tmp_path, name):
    if not (find_spec("pynomo") and shutil.which("tex")):
        pytest.skip("PyNomo or TeX is not installed")
    layouts = module("layouts")
    figure = layouts.figure_of(name)
    drawing = layouts.pynomo_drawing(name, figure, (160, 200), tmp_path)
    points = np.concatenate([carrier.line for carrier in (*drawing.scales, *drawing.pivots)])
    assert (np.ptp(points.real), np.ptp(points.imag)) == pytest.approx((160, 200), abs=0.5)

    ours = figure.work(figure.chart.examples[0])
    given = {variable: np.array([value]) for variable, value in ours.given.items()}
    moves = plan(drawing.roles, drawing.alignments, given)
    (result,) = moves[-1].finds
    theirs = Reader(drawing).read(moves, given, {}).values[result]
    assert theirs[0] == pytest.approx(ours.read[result], rel=2e-3)
