"""Writing files so that a failure leaves the old one whole."""

import errno
import io
import os
import shutil
from pathlib import Path
from typing import IO, Any

from nomograms._support.errors import InputError

PathLike = str | os.PathLike[str]
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_BUSY = (errno.EBUSY, errno.ETXTBSY)


def cannot_read(path: PathLike, error: OSError) -> InputError:
    remedy = "Check the name."
    # Windows refuses a file that a spreadsheet holds open as it does a forbidden one.
    if isinstance(error, PermissionError) or error.errno in _BUSY:
        remedy = "If another program has it open, close it there. Otherwise check its permissions."
    return InputError(f"cannot read {path}: {error.strerror}. {remedy}")


def cannot_write(path: PathLike, error: OSError, *, replacing: bool = False) -> InputError:
    """`replacing` says that the folder has taken a new file, so only the old one is in the way."""
    if error.errno in _NO_ROOM:
        remedy = "Free some space, or write to another disk."
    elif error.errno in _BUSY or (replacing and isinstance(error, PermissionError)):
        remedy = "If another program has it open, close it there. Or choose another name."
    else:
        remedy = "Choose a folder that exists and is writable."
    return InputError(f"cannot write {path}: {error.strerror}. {remedy}")


def refuse_overwriting(source: PathLike, target: PathLike) -> None:
    """Raise if `target` is the input file `source` under any name."""
    if os.path.exists(source) and os.path.exists(target) and os.path.samefile(source, target):
        raise InputError(f"{target} is the input file. Choose another name for the output.")


def write_to_open_file(file: IO[Any], content: bytes, *, is_text: bool) -> None:
    """Text is UTF-8, whatever encoding the file was opened with. The file stays open."""
    if not hasattr(file, "write"):
        raise InputError(f"cannot write to {file!r:.40}. Give a file's name, or an open file.")
    if hasattr(file, "buffer"):
        file.flush()
        file.buffer.write(content)
    elif not isinstance(file, io.TextIOBase):
        file.write(content)
    elif is_text:
        file.write(content.decode())
    else:
        raise InputError("PDF and PNG are not text. Give a binary file, such as io.BytesIO().")


def write_atomically(path: PathLike, content: bytes) -> None:
    """Write beside `path`, then rename over it."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise InputError(f"cannot write {path}: it is not a plain file. Choose another name.")
    partial = target.with_name(f".nomograms-{os.urandom(6).hex()}.part")
    replacing = False
    try:
        with partial.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        replacing = target.exists()
        if replacing:
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise cannot_write(path, error, replacing=replacing) from error
    finally:
        if os.path.lexists(partial):
            partial.unlink()
