"""Writing an installation's files so that it can be undone exactly."""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path

from xlnsf import files
from xlnsf.limits import FileError


def own_folder() -> Path:
    """For logs, and the list of the folders that installing made."""
    variable, fallback = (
        ("LOCALAPPDATA", "AppData/Local") if sys.platform == "win32" else ("XDG_STATE_HOME", ".local/state")
    )
    return Path(os.environ.get(variable) or Path.home() / fallback) / "xlnsf"


def make_folder(folder: Path) -> list[Path]:
    new = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{folder}: cannot be made: {error.strerror}") from None
    return new


def made(note: Path) -> list[Path]:
    with suppress(OSError, ValueError, TypeError):
        return list(map(Path, json.loads(note.read_text())))
    return []


def install(contents: dict[Path, bytes], note: Path) -> None:
    """`note` is where the new folders are listed."""
    folders = made(note) + [folder for path in (note, *contents) for folder in make_folder(path.parent)]
    files.write(note, json.dumps([str(folder.absolute()) for folder in folders]).encode())
    for path, data in contents.items():
        files.write(path, data)


def remove(paths: list[Path], note: Path) -> None:
    folders = made(note)
    for path in (*paths, note):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(f"{path}: cannot be removed: {error.strerror}; close the program that uses it") from None
    for folder in sorted(folders, reverse=True):
        with suppress(OSError):  # something else has been put in it
            folder.rmdir()
