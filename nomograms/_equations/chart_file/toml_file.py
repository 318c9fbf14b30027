"""Read a chart file as TOML, and explain the mistakes that people make in typing one."""

import re
import tomllib
from typing import Any

from nomograms._input.decoding import decode
from nomograms._support.errors import InputError
from nomograms._support.files import PathLike

MAX_BYTES = 65536


def read_table(path: PathLike) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is too large for a chart file; the limit is 64 KiB.")
    # Text pasted from a web page or typed in Chinese brings spaces that TOML does not know.
    text = re.sub("[\u00a0\u2009\u202f\u3000]", " ", decode(data, str(path)))
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path} is nested too deeply for a chart file.") from None
    except ValueError as error:
        raise InputError(f"{path} is not valid TOML: {error}.{_toml_hint(text, error)}") from None


def _toml_hint(text: str, error: ValueError) -> str:
    line_number = re.search(r"at line (\d+)", str(error))
    if not line_number:
        return ""
    line = text.split("\n")[int(line_number[1]) - 1]
    key = line.partition("=")[0].strip()
    if not key.isascii() and '"' not in key:
        return ' A name that is not plain ASCII needs quotes, as in "ρ" = { range = [1, 2] }.'
    if "'" in key:
        return """ A name with a prime needs quotes, as in "p'" = { range = [1, 2] }."""
    if set(line) & set("“”‘’"):
        return ' Use straight quotes (").'
    return f" The line is: {line.strip()[:80]}" if line.strip() else ""
