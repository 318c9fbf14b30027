"""Writing files so that a failure leaves the old one whole."""

import os
import shutil
from pathlib import Path

from nomograms._support.errors import InputError

PathLike = str | os.PathLike[str]


def refuse_overwriting(source: PathLike, target: PathLike) -> None:
    """Raise if `target` is the input file `source` under any name."""
    if os.path.exists(source) and os.path.exists(target) and os.path.samefile(source, target):
        raise InputError(f"{target} is the input file. Choose another name for the output.")


def write_atomically(path: PathLike, content: bytes) -> None:
    """Write beside `path`, then rename over it."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise InputError(f"cannot write {path}: it is not a plain file. Choose another name.")
    partial = target.with_name(f".nomograms-{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}. Choose a folder that exists and is writable."
        ) from error
    finally:
        if os.path.lexists(partial):
            partial.unlink()
