"""What is to be said of each pile beside its results."""

from xlnsf.catalogue.arguments import Caution, CautionKind
from xlnsf.inputs.table import Table

_MOST_LISTED = 40  # of one kind


class Remarks:
    """All the trials of a pile write here, and what they say twice stands once."""

    def __init__(self) -> None:
        self._by_row: dict[int, dict[Caution, None]] = {}

    def add(self, row: int, kind: CautionKind, text: str) -> None:
        self._by_row.setdefault(row, {})[Caution(kind, text)] = None

    def of(self, row: int) -> list[Caution]:
        return list(self._by_row.get(row, ()))

    def with_places(self, table: Table) -> list[Caution]:
        """Each with the place of its pile. Doubts come first, and notes last."""
        found = []
        for kind in ("doubt", "advice", "range", "note"):
            own = [(row, each) for row in sorted(self._by_row) for each in self._by_row[row] if each.kind == kind]
            for row, each in own[:_MOST_LISTED]:
                place = f"{table.where(row)}: " if table.is_schedule or kind != "note" else ""
                found.append(each._replace(message=place + each.message))
        return found
