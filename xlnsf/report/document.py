"""A report as one web page, which loads nothing and runs nothing."""

import hashlib
from collections.abc import Sequence
from importlib import resources
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from xlnsf import files, progress
from xlnsf.catalogue.help import VERSION
from xlnsf.limits import FileError
from xlnsf.report import summary
from xlnsf.report.blocks import Chapter, Verdict, fixed, printable
from xlnsf.report.calculation import calculation
from xlnsf.report.job import Job
from xlnsf.report.pile import Pile, no_such_pile, rows_named
from xlnsf.report.summary import Entry
from xlnsf.workbook.book import Book

_TITLE_BLOCK = ("project", "job", "made_by", "made_on", "checked_by", "checked_on")
_ALSO_IN_TITLE_BLOCK = ("client", "revision", "approved_by")
_FOOTER_LENGTH = 70


class Report:
    """The calculation of a design workbook, or of a schedule. `piles` names those of a schedule to show, or is "all".

    Without `piles`, a schedule's report has its summary and the calculation of its worst pile.
    """

    def __init__(self, book: Book | str | PathLike[str], piles: Sequence[str] | str = ()) -> None:
        self.book = book if isinstance(book, Book) else Book(book)
        try:
            self._job = Job(self.book)
            self.chapters = self._chapters([piles] if isinstance(piles, str) else [str(name) for name in piles])
        except FileError as error:
            raise FileError(f"{self.book.path}: {error}" if self.book.path else str(error)) from None

    def _named(self, name: str) -> list[Entry]:
        piles = summary.entries(self._job)
        found = [Entry(tables, row) for tables in self._job.parts for row in rows_named(tables.piles, name)]
        if not found and name.casefold() != "all":
            raise FileError(no_such_pile(name, [pile.name for pile in piles if pile.name]))
        return found or piles

    def _chapters(self, names: list[str]) -> list[Chapter]:
        job = self._job
        chosen = list({(id(pile.tables), pile.row): pile for name in names for pile in self._named(name)}.values())
        if not job.is_schedule:
            ((tables, row),) = summary.entries(job)
            if fault := Pile(tables.layers, tables.piles, row).fault:
                raise FileError(tables.placed(str(fault)))
            return [calculation(job, tables, row, [])]
        chosen, of_schedule = chosen or [summary.worst(summary.entries(job))], summary.discrepancies(job)
        piles = [calculation(job, *pile, of_schedule) for pile in progress.track(chosen, "Writing piles")]
        return [summary.summary(job, chosen, bool(names)), *piles]

    @property
    def _verdict(self) -> Verdict:
        first = self.chapters[0].sections[0].blocks[0]
        assert isinstance(first, Verdict)
        return first

    @property
    def discrepancies(self) -> list[str]:
        """Where the workbook does not say what the report says. The report shows them beside its verdict."""
        return list(self._verdict.discrepancies)

    @property
    def outcome(self) -> list[str]:
        """The verdict and all that stands beside it, as lines of text."""
        verdict = self._verdict
        lists = (f"{name}: {' '.join(said)}" for name, said in verdict.lists)
        return list(map(printable, [f"{verdict.word}. {verdict.reason}", *verdict.discrepancies, *lists]))

    def html(self) -> str:
        from xlnsf.report.svg import inline  # it loads matplotlib

        job, book, numbers = self._job, self.book, count(1)
        environment = jinja2.Environment(
            autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined, finalize=_printed
        )
        environment.filters |= {"fixed": fixed, "css": _css_string, "kind": lambda block: type(block).__name__}
        environment.filters["svg"] = lambda picture: Markup(
            inline(picture.figure, f"f{next(numbers)}-", picture.caption)
        )
        name, entries = book.path.name if book.path else "a workbook", {each: job.entry(each) for each in _TITLE_BLOCK}
        footer = " · ".join(filter(None, [entries["project"], entries["job"]])) or name
        return environment.from_string((resources.files(__package__) / "page.html.j2").read_text("utf-8")).render(
            chapters=self.chapters,
            entries=entries,
            more={
                each.replace("_", " ").capitalize(): job.entry(each) for each in _ALSO_IN_TITLE_BLOCK if job.entry(each)
            },
            name=name,
            footer=footer if len(footer) <= _FOOTER_LENGTH else footer[: _FOOTER_LENGTH - 1] + "…",
            digest=hashlib.sha256(book.document.data).hexdigest()[:16],
            changed=len(book.calculation.inputs) > 0,
            version=VERSION,
        )

    def save(self, path: str | PathLike[str]) -> None:
        """The name must be that of a web page, so that no workbook is ever written over."""
        out = Path(path)
        if out.suffix.lower() not in (".html", ".htm"):
            raise FileError(f"{out}: the report is a web page; give it a name that ends in .html")
        files.write(out, self.html().encode(errors="replace"), [self.book.path] if self.book.path else [])


def _printed(value: Any) -> Any:
    return printable(value) if type(value) is str else value


def _css_string(text: str) -> Markup:
    """With every character but ASCII letters and digits as an escape, so that none can end the string or the style."""
    return Markup("".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in printable(text)))
