"""Reading and writing users' files: bounded reads, atomic writes, and never over an input."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from xlnsf import limits
from xlnsf.limits import FileError


def read(path: Path) -> bytes:
    try:
        limits.FILE_BYTES.check(path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES.most + 1)  # a pipe has no size
        limits.FILE_BYTES.check(len(data))
    except OSError as error:
        raise FileError(f"{path}: cannot be read: {error.strerror}") from None
    except FileError as error:
        raise FileError(f"{path}: {error}") from None
    return data


def write(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write all of `data` or nothing."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise FileError(f"{path}: this is the input, which is never overwritten; choose another name")
    draft = path.parent / f".{secrets.token_hex(6)}.xlnsf"
    try:
        try:
            draft.write_bytes(data)
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"{path}: cannot be written: {error.strerror}") from None


def write_new(path: Path, data: bytes) -> None:
    """For a workbook that people fill in: a file of that name may hold their work."""
    if path.suffix.lower() != ".xlsx":
        raise FileError(f"{path}: Excel opens this workbook only if its name ends in .xlsx")
    if path.exists():
        raise FileError(f"{path}: already exists and may hold your work; choose another name or remove it")
    write(path, data)
