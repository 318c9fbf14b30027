"""What the arrangement of the package promises, beyond what import-linter holds."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CHART = ROOT / "gallery/charts/pipe-flow.toml"


def run(code, folder):
    done = subprocess.run([sys.executable, *code], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "work",
    [
        f"import nomograms; nomograms.load({str(CHART)!r}).save('x.svg')",
        f"from nomograms._cli import main; main(['draw', {str(CHART)!r}, '-o', 'x.svg'])",
    ],
)
def test_a_chart_file_imports_no_concrete(work, tmp_path):
    modules = run(["-c", f"{work}; import sys; print(*sys.modules)"], tmp_path).split()
    assert "nomograms._equations" in modules
    assert [m for m in modules if m.startswith(("formulas", "nomograms._concrete"))] == []


@pytest.mark.ci
def test_layouts_are_renewed_where_processes_are_spawned(tmp_path):
    for folder in ("nomograms", "formulas", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    kept = tmp_path / "nomograms/_concrete/economy/layouts.json"
    before = kept.read_text()
    kept.unlink()
    spawning = "import multiprocessing, runpy, sys; multiprocessing.set_start_method('spawn'); "
    renewing = "sys.path.append('docs'); runpy.run_path('docs/renew.py', run_name='__main__')"
    run(["-c", spawning + renewing, "--only", "layouts"], tmp_path)
    plates = [
        [row.split(":")[0] for row in text.splitlines()] for text in (before, kept.read_text())
    ]
    assert plates[0] == plates[1]
