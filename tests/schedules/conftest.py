import csv
import io
import shlex
from pathlib import Path

import openpyxl
import pytest

from nomograms._cli import main


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    """The rows written (None if the file is refused) and all that was printed."""
    monkeypatch.chdir(tmp_path)

    def solve(content, more="", problem="beam", units="si", output="out.csv"):
        if isinstance(content, openpyxl.Workbook):
            content.save("in")
        else:
            Path("in").write_bytes(content.encode() if isinstance(content, str) else content)
        Path(output).unlink(missing_ok=True)
        main(shlex.split(f"solve {problem} --batch in -o {output} --units {units} {more}"))
        said = "".join(capsys.readouterr())
        if not Path(output).exists():
            return None, said
        if output.endswith("xlsx"):
            return list(openpyxl.load_workbook(output).active)[1:], said
        return list(csv.DictReader(io.StringIO(Path(output).read_text("utf-8-sig")))), said

    return solve
