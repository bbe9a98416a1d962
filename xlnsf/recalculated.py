"""What `xlnsf calc` prints."""

from collections.abc import Iterator, Mapping
from typing import Any

from xlnsf import console
from xlnsf.catalogue.values import is_blank, shown
from xlnsf.checking import main_results
from xlnsf.console import counted
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Cell

_MOST_NAMED = 5


def _listed(cells: Mapping[Cell, str]) -> list[dict[str, str]]:
    return [{"sheet": cell.sheet, "cell": cell.a1, "reason": why} for cell, why in cells.items()]


def as_json(book: Book) -> dict[str, Any]:
    calculation, errors = book.calculation, book.error_cells.items()
    return {
        "results": book.results,
        "errors": [{"sheet": c.sheet, "cell": c.a1, "error": e.code, "reason": e.reason} for c, e in errors],
        "not_recalculated": _listed(calculation.kept),
        "unknown": _listed(calculation.unknown),
        "unverified": _listed(calculation.unverified),
    }


def _by_cause(cells: Mapping[Cell, str], what: str) -> Iterator[str]:
    causes: dict[str, list[Cell]] = {}
    for cell, why in cells.items():
        causes.setdefault(why, []).append(cell)
    for why, own in causes.items():
        more = f" and {len(own) - _MOST_NAMED:,} more" if len(own) > _MOST_NAMED else ""
        yield f"{', '.join(map(str, own[:_MOST_NAMED]))}{more}: {what}: {why}"


def _labels(book: Book) -> dict[str, str]:
    """A name is marked where its value is not xlnsf's own, or cannot be vouched for."""
    calculation = book.calculation
    marks = {"unverified": calculation.unverified, "as stored": calculation.kept, "unknown": calculation.unknown}
    labels = {}
    for name, area in book.named_results.items():
        mark = [f" ({word})" for word, cells in marks.items() if any(area.among(cells))][-1:]
        labels[name] = "".join([name, *mark])
    return labels


def _results(book: Book) -> list[str]:
    """A template's verdict, then its main results with their units, then all other names."""
    main, labels, values = main_results.of(book.document), _labels(book), book.results
    first = {name: values.pop(name) for name in main.names if not isinstance(values.get(name, []), list)}
    said = {labels[name]: first[name] for name in main.sentences if not is_blank(first.get(name))}
    numbers = [
        [labels[name], f"{shown(first[name])} {unit if isinstance(first[name], float) else ''}"]
        for name, unit in main.units.items()
        if not is_blank(first.get(name))
    ]
    others = console.results({labels[name]: value for name, value in values.items()})
    return [
        console.results(said),
        f"Main results\n{console.table(numbers)}" if numbers else "",
        f"Other named results\n{others}" if first and others else others,
    ]


def as_text(book: Book) -> str:
    calculation, errors = book.calculation, book.error_cells
    unknown, kept = calculation.unknown, calculation.kept
    lines = [f"{cell}: {error.code} {error.reason}" for cell, error in errors.items() if cell not in unknown]
    lines += _by_cause(unknown, "unknown")
    as_stored = {cell: why for cell, why in kept.items() if cell not in unknown}
    lines += _by_cause(as_stored, "not recalculated, so it keeps its stored value")
    lines += _by_cause(calculation.unverified, "unverified")
    done = counted(len(book.document.formulas) - len(kept), "formula")
    lines.append(f"{done} recalculated, {counted(len(errors), 'error')}, {len(kept):,} not recalculated")
    return "\n\n".join(filter(None, [*_results(book), "\n".join(lines)]))
