"""A failed write and a Ctrl-C end in one line."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from nomograms._cli import main

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and signals")
SOLVE = ["solve", "beam", "--batch", "in.csv", "-o"]
AS_SCRIPT = "from nomograms._cli import main; sys.exit(main())"
AS_MODULE = "import runpy; runpy.run_module('nomograms', run_name='__main__')"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text("b,d,As,M\n" + "30,50,12,6\n" * 200)


def ending(code, *words, stdout=subprocess.DEVNULL):
    command = [sys.executable, "-c", f"import sys\n{code}", *words]
    done = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)
    (line,) = done.stderr.splitlines()
    return done.returncode, line


@posix
@pytest.mark.parametrize("words", [["--version"], ["solve", "--help"], [*SOLVE, "out.csv"]])
def test_standard_output_on_a_full_disk(words):
    with open("/dev/full", "w") as full:
        status, line = ending(AS_SCRIPT, *words, stdout=full)
    assert status == 2 and "cannot write the output: No space left" in line


@posix
def test_standard_output_into_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    status, line = ending(AS_SCRIPT, "--version", stdout=writing)
    os.close(writing)
    assert status == 141 and "Broken pipe" in line


@posix
@pytest.mark.parametrize(("name", "room"), [("out.xlsx", 0), ("out.xlsx", 20_000), ("out.csv", 99)])
def test_no_room_for_a_schedule(name, room):
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    Path(name).write_text("old")
    status, line = ending(f"{limit}; sys.dont_write_bytecode = True; {AS_SCRIPT}", *SOLVE, name)
    assert status == 2 and "Free some space" in line
    assert Path(name).read_text() == "old" and sorted(os.listdir()) == ["in.csv", name]


@posix
@pytest.mark.parametrize("start", [AS_SCRIPT, AS_MODULE])
# NumPy's C code imports datetime, and turns any failure of that into an ImportError.
@pytest.mark.parametrize("module", ["argparse", "numpy", "datetime"])
def test_ctrl_c_while_a_module_loads(start, module):
    press = (
        "import os\n"
        f"sys.addaudithook(lambda event, about: event == 'import' and about[0] == {module!r}"
        " and os.kill(os.getpid(), 2))\n"
        "import signal; signal.signal(2, signal.default_int_handler)"
    )
    assert ending(f"{press}\n{start}", *SOLVE, "out.csv") == (130, "nomograms: interrupted.")


@pytest.mark.parametrize("step", ["open", "replace"])
def test_a_file_that_a_spreadsheet_holds_open(step, monkeypatch, capsys):
    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Access is denied")

    Path("out.csv").write_text("old")
    main([*SOLVE, "loads-the-modules.csv"])
    monkeypatch.setattr(Path, step, refuse)
    assert main([*SOLVE, "out.csv"]) == 2
    assert "another program has it open, close it" in capsys.readouterr().err
