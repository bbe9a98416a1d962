"""Values as a terminal or a JSON reader wants them."""

import json
import re
from collections.abc import Mapping
from typing import Any

import click

from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import Grid, shown

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(text: str = "", error: bool = False) -> None:
    """Text from a file must not be able to steer the terminal."""
    click.echo(_CONTROL.sub("?", text), err=error)


def say_json(value: Any) -> None:
    click.echo(
        json.dumps(value, indent=2, default=lambda item: item.code if isinstance(item, CellError) else str(item))
    )


def table(rows: Grid, digits: int = 5) -> str:
    """Rows in aligned columns, without the empty ones."""
    rows = [row for row in rows if any(cell not in (None, "") for cell in row)]
    columns = []
    for cells in zip(*rows, strict=True):
        texts = [" ".join(shown(_without_noise(cell), digits).split()) for cell in cells]
        width, numeric = max(map(len, texts)), any(isinstance(cell, float) for cell in cells)
        if width:
            columns.append([text.rjust(width) if numeric else text.ljust(width) for text in texts])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _without_noise(cell: Any) -> Any:
    return round(cell, 10) if isinstance(cell, float) else cell


def results(named: Mapping[str, Any]) -> str:
    singles = [[name, shown(value)] for name, value in named.items() if not isinstance(value, list)]
    tables = [f"{name}\n{table(value)}" for name, value in named.items() if isinstance(value, list)]
    return "\n\n".join(filter(None, [table(singles), *tables]))


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"
