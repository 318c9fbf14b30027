import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from nomograms._cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command):
        status = main(command.split())
        return status, *capsys.readouterr()

    return run


def data(run, command):
    status, out, _ = run(f"{command} --json")
    assert status == 0
    return json.loads(out)


def test_list(run):
    plates = data(run, "list")
    assert {
        "name": "beam-neutral-axis",
        "group": "beam",
        "title": "Neutral axis and lever arm",
    } in plates
    assert all(plate["name"] in run("list")[1] for plate in plates[:3])
    assert "beam-design" in run("list --problems")[1]


def test_read_gives_fractions_in_json(run):
    answer = data(run, "read beam-neutral-axis n=10 k=0.5")
    assert answer["exact"] == pytest.approx({"p": 0.025, "j": 5 / 6})
    assert answer["read"] == pytest.approx(answer["exact"], rel=0.002)
    assert answer["read"] != answer["exact"]
    assert (answer["units"]["p"], answer["plates"]) == ("", ["beam-neutral-axis"])


def test_a_fixed_parameter_rebuilds_the_plate(run, tmp_path):
    assert data(run, "read beam-stress-ratio n=9 fc=100 fs=900")["read"]["k"] == pytest.approx(
        0.5, rel=0.002
    )
    assert run("draw beam-stress-ratio n=9 -o z.pdf")[0] == 0
    assert "= 9." in PdfReader(tmp_path / "z.pdf").pages[0].extract_text()


def test_check(run):
    (row,) = data(run, "check beam-stress-ratio")
    assert {"plate", "result", "ideal_max", "hand_rms", "hand_p99", "passed"} <= set(row)
    assert row["passed"] is True and row["readings"] >= 2000


def test_a_beam_is_the_same_in_every_system(run):
    book = data(run, "solve beam b=25.4 d=50.8 As=12.9032 M=5")["exact"]
    si = data(run, "solve beam b=254 d=508 As=1290.32 M=49.03325 --units si")["exact"]
    us = data(run, "solve beam b=10 d=20 As=2 M=36.16507 --units us")["exact"]
    assert book["k"] == pytest.approx(si["k"]) == pytest.approx(us["k"])
    assert si["fs"] == pytest.approx(book["fs"] * 0.0980665)
    assert us["fs"] == pytest.approx(book["fs"] * 14.223343, rel=1e-6)


@pytest.mark.parametrize(("As", "governs"), [(6, "steel"), (25, "concrete")])
def test_solve_says_which_material_governs(run, As, governs):
    answer = data(run, f"solve beam b=30 d=50 As={As} fca=50 fsa=1200")
    assert answer["governs"] == governs
    at_the_limit = data(run, f"solve beam b=30 d=50 As={As} M={answer['exact']['Mr']}")["exact"]
    assert max(at_the_limit["fc"] / 50, at_the_limit["fs"] / 1200) == pytest.approx(1)
    assert answer["read"]["Mr"] == pytest.approx(answer["exact"]["Mr"], rel=0.01)


def test_solve_flags_overstress_and_writes_the_working(run, tmp_path):
    answer = data(run, "solve beam b=30 d=50 As=8 M=6.5 fca=70 fsa=1200 -o worked.pdf")
    assert answer["overstressed"] == ["fs"]
    pages = PdfReader(tmp_path / "worked.pdf").pages
    assert len(pages) > len(answer["plates"]) == 2
    assert "OVERSTRESSED" in pages[0].extract_text()
    assert "Your values" in pages[1].extract_text()


def test_solve_works_the_formula_off_the_scales(run):
    answer = data(run, "solve beam b=30 d=50 As=15 M=0.2")
    assert answer["exact"]["k"] == pytest.approx(0.41789, rel=1e-4)
    assert answer["read"] == pytest.approx(answer["exact"], rel=0.005)


def test_solve_gives_the_exact_answer_where_no_plate_covers(run):
    answer = data(run, "solve eccentric b=30 h=50 dc=5 As=10 Asc=10 N=-20 M=1")
    assert answer["read"] is None and "No plate" in answer["note"]
    # The bars alone carry it: N/2 + M/(h - 2·dc) on the far ones.
    assert answer["exact"]["fs"] == pytest.approx((10_000 + 100_000 / 40) / 10, rel=1e-4)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("read beam-neutral-axis n=30 p=1%", "n = 30 is off the scale"),
        ("read beam-neutral-axis n=6 k=0.69", "misses the p scale"),
        ("read beam-neutral-axis n=15", "too few values"),
        ("read beam-neutral-axis n=15 p=1% k=0.2", "too many values"),
        ("read beam-neutral-axis n=15 P=1%", "Did you mean 'p'"),
        ("read beam-neutral-axis n=15 n=9", "given twice"),
        ("read beam-nuetral-axis n=15", "Did you mean 'beam-neutral-axis'"),
        ("read beam-moment-factor M=5 b=100 d=20", "or beam-moment-factor-shallow"),
        ("draw beam-stress-ratio n=0 -o x.pdf", "from 5 to 25"),
        ("draw beam-neutral-axis n=15 p=9% -o x.pdf", "off the scale"),
        ("draw beam-neutral-axis -o x.doc", "End the name with"),
        ("draw beam-neutral-axis -o missing/x.json", "cannot write"),
        ("draw beam-neutral-axis --paper A7 -o x.pdf", "too small"),
        ("draw beam-neutral-axis --paper 9000x9000 -o x.pdf", "too large"),
        ("draw beam-neutral-axis --dpi 99999 -o x.png", "dpi"),
        ("draw beam-neutral-axis", "required"),
        ("solve baem b=30", "Did you mean 'beam'"),
        ("solve beam b=30 d=50", "needs As"),
        ("solve beam b=30 d=50 As=12", "needs M, or fca and fsa"),
        ("solve beam b=-30 d=50 As=12 M=5", "b must be greater than zero"),
        ("raed", "Did you mean 'read'"),
    ],
)
def test_bad_input_exits_2_with_its_cause(run, tmp_path, command, message):
    status, out, err = run(command)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in err


def test_read_solve_and_list_import_no_plotting_code():
    script = (
        "import sys\nfrom nomograms._cli import main\n"
        "assert not main(['list']) + main('read beam-neutral-axis n=15 p=1%'.split())\n"
        "assert not main('solve beam b=30 d=50 As=12.6 M=6.5'.split())\n"
        "assert not {'matplotlib', 'scipy'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
