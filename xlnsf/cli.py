"""The commands. Each imports what it needs when it runs, so that the others start quickly."""

import io
import os
import sys
from contextlib import nullcontext
from importlib import import_module
from itertools import chain, groupby
from pathlib import Path
from typing import Any

import click

from xlnsf import console, files, limits, progress
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.help import VERSION, entry, search
from xlnsf.catalogue.values import shown, typed
from xlnsf.console import counted, say
from xlnsf.limits import FileError

FINE, FOUND, UNUSABLE = 0, 1, 2

_MOST_LISTED, _MOST_NOTES = 50, 10
_FILE = click.Path(path_type=Path, readable=False)
_as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="xlnsf")
def commands() -> None:
    """Negative skin friction on piles, as spreadsheet formulas that a checker can follow.

    Exit 0: fine. 1: the workbook has errors or findings. 2: the input could not be used.
    """


@commands.command("eval", context_settings={"ignore_unknown_options": True})
@click.argument("formula")
def eval_(formula: str) -> int:
    """Calculate one formula, such as "=NSF_K0(30)", and show its working."""
    from xlnsf.workbook.evaluate import evaluate

    rows, workings, reasons = evaluate(formula)
    say("\n".join("\t".join(shown(cell, 15) for cell in row) for row in rows))
    # A working ends with its own refusal, which is not printed twice.
    unsaid = [reason for reason in reasons if reason.split(": ", 1)[-1] not in "".join(workings)]
    for text in workings + unsaid:
        say("\n" + text)
    return FOUND if reasons else FINE


@commands.command()
@click.argument("template", required=False)
@click.argument("file", required=False, type=_FILE)
@click.option("--plain", is_flag=True, help="Write the checker's copy, which needs no add-in.")
def new(template: str | None, file: Path | None, plain: bool) -> None:
    """List the templates, or write one."""
    from xlnsf import templates

    if template is None:
        say(console.table([[each.name, each.title] for each in templates.TEMPLATES.values()]))
        return
    chosen = templates.find(template)
    file = file or Path(f"{chosen.name}.xlsx")
    files.write_new(file, chosen.plain() if plain else chosen.build())
    say(f"Wrote {file}")


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Set a named input, or Sheet!A1.")
@click.option("-o", "--out", type=_FILE, help="Write the workbook with fresh stored values.")
@_as_json
def calc(path: Path, settings: tuple[str, ...], out: Path | None, as_json: bool) -> int:
    """Recalculate a workbook without Excel, and print its named results."""
    from xlnsf import recalculated
    from xlnsf.workbook.book import Book

    book = Book(path)
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals or value.startswith("="):
            raise FileError(f"--set {setting}: write NAME=VALUE, with a value and not a formula")
        book[name.strip()] = typed(name, value)
    if out:
        book.save(out)
    if as_json:
        console.say_json(recalculated.as_json(book))
    else:
        say(recalculated.as_text(book))
    return FOUND if book.error_cells else FINE


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("-o", "--out", type=_FILE, metavar="REPORT.html", help="Write the report, with every cell's working.")
@_as_json
def audit(path: Path, out: Path | None, as_json: bool) -> int:
    """Recalculate a workbook, and list what a checker should look at."""
    from xlnsf import templates
    from xlnsf.checking.groups import listed
    from xlnsf.checking.report import Report
    from xlnsf.workbook.book import Book

    if out and out.suffix.lower() in (".xlsx", ".xlsm"):
        raise FileError(f"{out}: the report is a web page; give it a name that ends in .html")
    result = templates.audit(Book(path))
    if out:
        files.write(out, Report(result).html().encode(errors="replace"), [path])
    if as_json:
        lists: dict[str, list[Any]] = {"findings": result.findings, "remarks": result.remarks, "causes": result.causes}
        console.say_json({name: [each.as_dict() for each in group] for name, group in lists.items()})
        return FOUND if result.findings else FINE
    for name, group in (("finding", result.causes), ("remark", result.remark_causes)):
        heading = counted(len(group), name)
        say(f"{heading}:" if group else heading)
        for cause in group[:_MOST_LISTED]:
            say(f"  {listed(cause.cells)} ({cause.kind.replace('_', ' ')}): {' '.join(cause.message.split())}")
            if cause.spreads_to:
                say(f"    It spreads to {listed(cause.spreads_to)}.")
        if len(group) > _MOST_LISTED:
            say("  The rest are in --json, and in the report (-o).")
    say(f"Wrote {out}" if out else "For the working of each cell, add -o report.html")
    return FOUND if result.findings else FINE


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("-o", "--out", type=_FILE, required=True, metavar="REPORT.html", help="The report to write.")
@click.option(
    "--pile", "piles", multiple=True, metavar="NAME", help="A pile of a schedule, or all; repeat it for more."
)
def report(path: Path, out: Path, piles: tuple[str, ...]) -> int:
    """Write the calculation of a design or a schedule, to print and sign."""
    from xlnsf.report import Report

    written = Report(path, piles)
    written.save(out)
    say("\n".join([f"Wrote {out}", *written.outcome]))
    return FOUND if written.discrepancies else FINE


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("-o", "--out", type=_FILE, required=True, help="The copy to write.")
def export(path: Path, out: Path) -> int:
    """Write the checker's copy, which needs no add-in."""
    from xlnsf.checking.export import Export
    from xlnsf.checking.groups import listed
    from xlnsf.checking.ledger import sampling_note
    from xlnsf.checking.unvouched import by_cause
    from xlnsf.workbook.book import Book

    book = Book(path)
    copy = Export(book)
    book.write(out, copy.data)
    say(f"Wrote {out}: {counted(len(copy.live), 'cell')} in plain formulas, {len(copy.frozen):,} frozen")
    if copy.unsampled:
        say(sampling_note(len(copy.unsampled)))
    if copy.doubts:
        frozen = len(copy.frozen & copy.doubts.keys())
        say(f"xlnsf cannot vouch for {counted(len(copy.doubts), 'value')} in the copy, {frozen:,} of them frozen:")
        for doubt, cells in by_cause(copy.doubts).items():
            say(f"  {listed(cells)}: {' '.join(doubt.message.split())}")
    if book.error_cells:
        say(f"The workbook has {counted(len(book.error_cells), 'error')}; xlnsf calc gives the reasons")
    return FOUND if book.error_cells else FINE


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("-o", "--out", type=_FILE, required=True, help="The copy to write.")
def unlink(path: Path, out: Path) -> None:
    """Take out Excel's link to the add-in, for LibreOffice or another machine."""
    from xlnsf.checking import links
    from xlnsf.workbook.book import Book

    book = Book(path)
    data, changed = links.unlinked(book.document)
    book.write(out, data)
    say(f"Wrote {out}: {counted(changed, 'formula')} unlinked")


@commands.command()
@click.argument("path", metavar="BOOK", type=_FILE)
@click.option("-o", "--out", type=_FILE, required=True, help="The new workbook to write.")
def upgrade(path: Path, out: Path) -> int:
    """Carry the inputs of a template filled in with xlnsf 0.1.0 into the present format."""
    from xlnsf import upgrading
    from xlnsf.workbook.book import Book

    result = upgrading.upgrade(Book(path))
    files.write_new(out, result.data)
    say(f"Wrote {out}: {result.template}, with {counted(result.carried, 'input')} carried\n{result.as_text()}")
    return FINE if result.is_whole else FOUND


@commands.command("import")
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=_FILE)
@click.option("-o", "--out", type=_FILE, required=True, help="The schedule workbook to write.")
@click.option("--encoding", help="The files' code page, such as cp1250, if it is not Unicode or Windows-1252.")
@click.option("--piles", type=click.IntRange(1, limits.PILES.most), default=250, help="Leave room for so many piles.")
def import_(paths: tuple[Path, ...], out: Path, encoding: str | None, piles: int) -> None:
    """Fill a pile schedule from AGS files, and from CSV or .xlsx tables of layers or piles."""
    from xlnsf.boreholes import site as reader
    from xlnsf.templates import pile_schedule, schedule_contents

    site = reader.read(paths, encoding)
    files.write_new(out, pile_schedule.TEMPLATE.build(**schedule_contents.contents_of(site, piles)))
    tests = [test for test in site.tests if test.quantity == "n"]
    found: dict[str, list[Any]] = {
        "borehole": site.holes,
        "layer": site.strata,
        "SPT": tests,
        "pile": site.piles,
        "note": site.notes,
    }
    say(f"Wrote {out}: {', '.join(counted(len(rows), thing) for thing, rows in found.items())}")
    for where, text in site.notes[:_MOST_NOTES]:
        say(f"  {where}: {' '.join(text.split())}")
    if len(site.notes) > _MOST_NOTES:
        say("  The rest are on the sheet Notes.")
    for where, readings in groupby(site.readings, lambda reading: reading.where):
        say(f"Columns of {where}:")
        for _, header, label, unit in readings:
            say(f"  {' '.join(header.split())}: {label or 'not read'}{f', in {unit}' if label and unit else ''}")


@commands.command()
@click.argument("word", required=False, default="")
def functions(word: str) -> None:
    """List the functions, or look up those that match a word."""
    found = search(word)
    if len(found) <= 3:
        say("\n\n".join(map(entry, found)))
    else:
        say("\n".join(f"{function.usage}\n    {function.summary}" for function in found))


_host = click.option("--host", type=click.Choice(["excel", "libreoffice"], case_sensitive=False), default="excel")
_to = click.option("--to", "folder", type=_FILE, metavar="DIR", help="A folder for the file, or a LibreOffice profile.")


@commands.command()
@_host
@_to
def install(host: str, folder: Path | None) -> None:
    """Install the functions in Excel or LibreOffice, for this user."""
    say(import_module(f"xlnsf.addin.{host}").install(folder))


@commands.command()
@_host
@_to
def uninstall(host: str, folder: Path | None) -> None:
    """Undo what install did."""
    say(import_module(f"xlnsf.addin.{host}").uninstall(folder))


@commands.command()
@click.option("--excel", is_flag=True, help="Also test each template in Excel, and write the results to a file.")
def doctor(excel: bool) -> int:
    """Check the installation, and print the cure for each fault."""
    from xlnsf.addin import doctor, proof, proof_file, windows
    from xlnsf.templates import TEMPLATES

    findings, file = doctor.examine(), proof_file.ProofFile()
    if excel:
        windows.require()
        file.keep_log("before the test")
        findings = chain(findings, proof.in_excel({name: each.build() for name, each in TEMPLATES.items()}, file))
    code = FINE
    try:
        for what, cure in findings:
            file.findings.append(f"FAULT  {what}\n       Cure: {cure}" if cure else f"ok     {what}")
            say(file.findings[-1])
            code = FOUND if cure else code
    except BaseException as error:  # what was found before a refusal or Ctrl+C is still worth sending
        file.findings.append(f"STOPPED  {str(error) or 'by the user'}")
        raise
    finally:
        if excel:
            say(f"Wrote {file.write()}. Please send it to us. It names folders on this computer, so read it first.")
    return code


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would take a code page that has no Greek
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if is_chosen else "utf-8", errors="backslashreplace")
    try:
        with progress.shown() if sys.stderr.isatty() else nullcontext():
            return int(commands.main(arguments, "xlnsf", standalone_mode=False) or FINE)
    except click.exceptions.NoArgsIsHelpError as error:
        say(error.format_message())
        return FINE
    except click.Abort:
        return 130
    except (FileError, InputError, click.ClickException) as error:
        reason = error.format_message() if isinstance(error, click.ClickException) else str(error)
        say("xlnsf: " + " ".join(reason.split()), error=True)
        return UNUSABLE
