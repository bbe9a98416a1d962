"""Stand-ins for the Windows objects and dialogs that the ribbon uses. The files and the process are real."""

import os
import secrets
import shlex
import shutil
import subprocess
from pathlib import Path

from pyopenvba.apps.excel import _io, _model
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY

from tests.excel_model import add, array
from xlnsf import ribbon


class Thing(VBAObject):
    """An object whose members are given as values, or as functions."""

    def __init__(self, **members):
        self.members = {name.lower(): value for name, value in members.items()}

    def vba_get(self, name, args=(), named=None):
        found = self.members[name.lower()]
        result = found(*args) if callable(found) else found
        return EMPTY if result is None else result


class Control(VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, name, tag=""):
        self.name, self.tag = name, tag

    @member
    def ID(self):
        return self.name

    @method
    def Tag(self):
        return self.tag


def _stream(path, mode, is_unicode):
    file = open(path, mode, encoding="utf-16" if is_unicode else "cp1252", newline="")  # noqa: SIM115
    return Thing(Write=file.write, ReadAll=file.read, Close=file.close)


class Desktop:
    """What the user picks and sees. With `save_as` None, the suggested name is taken."""

    def __init__(self, excel, documents, temporary):
        self.documents, self.temporary = documents, temporary
        self.picked, self.save_as, self.messages, self.shown, self.commands = [], None, [], [], []
        self.run = self.in_this_process
        disk = Thing(
            BuildPath=os.path.join,
            FileExists=os.path.isfile,
            FolderExists=os.path.isdir,
            GetParentFolderName=os.path.dirname,
            GetBaseName=lambda path: Path(path).stem,
            GetExtensionName=lambda path: Path(path).suffix[1:],
            GetTempName=lambda: secrets.token_hex(4),
            GetSpecialFolder=lambda _: Thing(Path=str(temporary)),
            CreateFolder=lambda path: os.mkdir(path) or Thing(Path=path),
            DeleteFolder=lambda path, _: shutil.rmtree(path),
            CreateTextFile=lambda path, _, is_unicode: _stream(path, "x", is_unicode),
            OpenTextFile=lambda path, _, __, is_unicode: _stream(path, "r", is_unicode),
        )
        shell = Thing(Run=self._run, Popup=lambda text, *_: self.messages.append(text))
        objects = {"Scripting.FileSystemObject": disk, "WScript.Shell": shell}
        objects["Shell.Application"] = Thing(ShellExecute=self.shown.append)
        excel.interpreter.host.create = objects.__getitem__
        excel.workbook.application.desktop = self

    def _run(self, line, *_):
        self.commands.append(line)
        self.run(shlex.split(line))

    def in_this_process(self, words):
        ribbon.main(Path(words[-1]))

    def as_a_process(self, words):
        # -E would hide this checkout from a Python in which another is installed.
        subprocess.run([word for word in words if word != "-E"], check=True)


def _save_as(app, suggestion, *_):
    return suggestion if app.desktop.save_as is None else app.desktop.save_as


def _save_copy(book, path):
    before = book.path, book.name, book.saved
    _io.save_workbook(book, Path(path))
    book.path, book.name, book.saved = before
    return EMPTY


def _picked(app, *_):
    return array(list(map(str, app.desktop.picked))) if app.desktop.picked else False


add(_model.Application, "DefaultFilePath", lambda app: str(app.desktop.documents))
add(_model.Application, "GetSaveAsFilename", _save_as, "Name", "Filter", "Index", "Title")
add(_model.Application, "GetOpenFilename", _picked, "Filter", "Index", "Title", "Button", "Many")
add(_model.Workbook, "SaveCopyAs", _save_copy, "Filename")
