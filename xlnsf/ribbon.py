"""Runs a button of the ribbon, in a process of its own: `python -m xlnsf.ribbon FOLDER`.

The add-in makes the folder, and writes `request.txt` there: the button, the file to write, and what the button takes,
a line each. It gets back `answer.txt`: "done" or "refused", and then the words to show. Both are in UTF-16, which is
the only Unicode that VBA's files have.
"""

import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from lxml import etree

from xlnsf import cli
from xlnsf.addin import startup
from xlnsf.addin.buttons import BUTTONS, Button
from xlnsf.limits import FileError

_CUSTOM_UI = "http://schemas.microsoft.com/office/2006/01/customui"


def template_menu() -> str:
    from xlnsf.templates import TEMPLATES

    menu = etree.Element(f"{{{_CUSTOM_UI}}}menu", nsmap={None: _CUSTOM_UI})
    for name, template in TEMPLATES.items():
        shown = {"label": template.title.replace("&", "&&"), "supertip": template.purpose[:1024]}
        etree.SubElement(menu, f"{{{_CUSTOM_UI}}}button", shown, id=f"xlnsf_{name}", tag=name, onAction="XlnsfRibbon")
    return str(etree.tostring(menu, encoding="unicode"))


def _arguments(button: Button, out: str, taken: list[str]) -> list[str]:
    if not button.writes:
        return [button.command, *taken]
    if "://" in out:
        raise FileError(f"{out} is a web address. Choose a folder on this computer or on a network drive.")
    if os.path.lexists(out):
        raise FileError(f"{out} already exists and may hold your work. Choose another name.")
    return [button.command, *taken, out] if button.takes == "template" else [button.command, *taken, "-o", out]


def _run(button: Button, out: str, taken: list[str]) -> str:
    said, refusal = io.StringIO(), io.StringIO()
    with redirect_stdout(said), redirect_stderr(refusal):
        code = cli.main(_arguments(button, out, taken))
    if code not in (cli.FINE, cli.FOUND):
        raise FileError(refusal.getvalue().rpartition("xlnsf: ")[2])
    return said.getvalue()


def answer(folder: Path) -> str:
    try:
        button, out, *taken = (folder / "request.txt").read_text("utf-16").split("\n")
        text = template_menu() if button == "templates" else _run(BUTTONS[button], out, list(filter(None, taken)))
    except FileError as error:
        # The user knows the workbook by its name, and not by the place of our copy.
        return "refused\n" + str(error).replace(f"{folder}{os.sep}", "").strip()
    except Exception as error:  # there is no terminal to show it in
        return f"refused\nThis is a fault in xlnsf; please report it. {type(error).__name__}: {error}"
    return "done\n" + text.strip()


def main(folder: Path) -> None:
    exec(startup.conda_activation(), {"os": os, "sys": sys})  # the same lines as Excel's server runs
    (folder / "answer.txt").write_bytes(answer(folder).encode("utf-16", "replace"))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
