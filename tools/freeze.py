"""Freezes today's template format for the audit. Run `python -m tools.freeze` once, at the release that brings it."""

import sys
from pathlib import Path

from xlnsf.checking.original import FOLDER
from xlnsf.templates import TEMPLATES
from xlnsf.templates.template import FORMAT


def freeze(folder: Path) -> None:
    records = {name: template.original().as_json() for name, template in TEMPLATES.items()}
    if folder.exists():
        sys.exit(f"{folder} exists, and a released format never changes. Raise FORMAT for a new one.")
    folder.mkdir(parents=True)
    for name, record in records.items():
        (folder / f"{name}.json").write_bytes(record.encode())


if __name__ == "__main__":
    freeze(FOLDER / str(FORMAT))
    print(f"Froze format {FORMAT} in {FOLDER / str(FORMAT)}")
