"""A Windows user with a home folder of their own, at a prompt where nothing has been activated."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path

XLNSF = Path(sys.prefix) / "Scripts" / "xlnsf.exe"

# Wine starts its desktop from the first process that needs one, and the desktop keeps that process's output open.
ctypes.WinDLL("user32").GetDesktopWindow()


class User:
    def __init__(self, home):
        self.home, self.roaming, self.local = home, home / "AppData" / "Roaming", home / "AppData" / "Local"
        folders = {"USERPROFILE": home, "APPDATA": self.roaming, "LOCALAPPDATA": self.local, "TEMP": home / "Temp"}
        for folder in folders.values():
            folder.mkdir(parents=True)
        self.variables = {name: str(folder) for name, folder in (folders | {"TMP": folders["TEMP"]}).items()}
        self.addin = self.roaming / "Microsoft" / "Excel" / "XLSTART" / "xlnsf.xlam"

    def run(self, *command, code=0):
        """The output of a command that must end with this exit code."""
        done = subprocess.run(
            command,
            cwd=self.home,
            env=os.environ | self.variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=200,
        )
        output = done.stdout.decode(errors="replace")
        assert done.returncode == code, output
        return output

    def pip_install(self, python, *words):
        """From the wheels that .ci/windows/run has downloaded."""
        offline = ("--no-index", "--find-links", r"C:\wheels", "--no-deps", "--ignore-installed", "--no-compile")
        self.run(python, "-m", "pip", "install", *offline, *words)
