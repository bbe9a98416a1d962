"""LibreOffice Calc, on a scratch profile."""

import os
import signal
import subprocess
from contextlib import contextmanager, suppress

from lxml import etree

from tests.helpers import program
from xlnsf import Book

# Debian's LibreOffice takes the first python3 on the path for its own, and a virtual environment's does not suit it.
ENVIRONMENT = os.environ | {"PATH": "/usr/bin:/bin"}


@contextmanager
def running(profile, *options):
    command = [program("soffice"), f"-env:UserInstallation={profile.as_uri()}", "--headless", *map(str, options)]
    quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    process = subprocess.Popen(command, env=ENVIRONMENT, start_new_session=True, **quiet)
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def printed(profile, data):
    """The sizes of the text on each page, in points and to a third of a point, as Calc prints the workbook."""
    source, pdf = profile.parent / "printed.xlsx", profile.parent / "printed.pdf"
    source.write_bytes(data)
    pdf.unlink(missing_ok=True)
    with running(profile, "--convert-to", "pdf", "--outdir", pdf.parent, source) as process:
        process.wait(300)
    xml = subprocess.check_output([program("pdftohtml"), "-xml", "-stdout", "-i", "-zoom", "3", pdf])
    root = etree.fromstring(xml, etree.XMLParser(recover=True))
    sizes = {font.get("id"): float(font.get("size")) / 3 for font in root.iter("fontspec")}
    return [[sizes[text.get("font")] for text in page.iter("text")] for page in root.iter("page")]


def recalculated(profile, data):
    """Every cell's value, as Calc works it out from a workbook with no stored results."""
    source, out = profile.parent / "book.xlsx", profile.parent / "out"
    source.write_bytes(Book(data).without_values())
    (out / source.name).unlink(missing_ok=True)
    with running(profile, "--convert-to", "xlsx", "--outdir", out, source) as process:
        process.wait(300)
    return Book(out / source.name).document.values
