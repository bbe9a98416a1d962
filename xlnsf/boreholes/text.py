"""The text of a file, however it was saved."""

import codecs
import re

from xlnsf.limits import FileError

_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_STARTS_AS_AGS = re.compile(r'\s*"(GROUP"|\*\*)')
_NOT_READ = {
    "GEF": re.compile(r"(?i)\s*#\s*(GEFID|COLUMN(INFO)?|FILEOWNER)\s*="),
    "HTML": re.compile(r"(?i)\s*<(!doctype html|html)"),
    "XML": re.compile(r"\s*<(\?xml|!--|[\w:.-]+(\s+[\w:.-]+\s*=|>\s*<))"),
    "PDF": re.compile("%PDF-"),
}
GUESSED = "It is not UTF-8, so it was read as Windows-1252. If letters are wrong, import it again with --encoding."


def _stated(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:200]
    if start.count(0) * 4 > len(start):  # UTF-16 with no mark
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def decoded(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text with plain line ends, and whether a code page had to be assumed."""
    guessed, stated = False, _stated(data) or encoding
    try:
        text = data.decode(stated or "utf-8")
    except LookupError:
        raise FileError(f"there is no encoding {encoding}; try one such as cp1250 or big5") from None
    except UnicodeError:
        if stated:
            raise FileError(f"it is not {stated} text, or it is cut short") from None
        # Only the bytes that are not UTF-8, since files are pasted together from several programs.
        guessed, text = True, data.decode(errors="surrogateescape").translate(_WINDOWS)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    for name, start in _NOT_READ.items():
        if start.match(text):
            raise FileError(f"it is {name}, and that format is not read; give AGS, CSV or .xlsx")
    if "\0" in text and not _STARTS_AS_AGS.match(text):
        raise FileError("it is not a text file; give AGS, CSV or .xlsx")
    return re.sub(r"\r+\n?", "\n", text), guessed
