"""Runs inside LibreOffice, whose Python may be old and lack NumPy. It passes each call to xlnsf's own interpreter."""

from __future__ import annotations

import json
import os
import struct
import subprocess
import sys
import threading
from typing import Any

SETTINGS: dict[str, Any] = {}  # filled in when installed

# Calc keeps an error as a NaN with its number inside.
_ERRORS = {"#NUM!": 503, "#VALUE!": 519, "#NULL!": 521, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767}
_CODES = {number: code for code, number in _ERRORS.items()}
_lock = threading.Lock()
_server: Any = None
_failed = False


def _to_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_to_calc, value))
    if isinstance(value, dict):
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | _ERRORS.get(value["error"], 519)))[0]
    return value


def _from_calc(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_from_calc(item) for item in value]
    if isinstance(value, float) and value != value:
        return {"error": _CODES.get(struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, "#VALUE!")}
    return value


def _start() -> Any:
    # LibreOffice points these at its own Python and libraries.
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    with open(SETTINGS["log"], "w") as log:
        return subprocess.Popen(
            SETTINGS["command"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env=environment,
            creationflags=0x08000000 if sys.platform == "win32" else 0,  # no console window
        )


def call(name: str, arguments: Any) -> Any:
    """A Python that does not start is tried once. One that stops later is started again by the next call."""
    global _server, _failed
    with _lock:
        fresh = _server is None
        try:
            if not _failed:
                _server = _server or _start()
                _server.stdin.write(json.dumps([name, _from_calc(arguments)], default=str).encode() + b"\n")
                _server.stdin.flush()
                return _to_calc(json.loads(_server.stdout.readline()))
        except (OSError, ValueError):
            _server, _failed = None, fresh
        return _to_calc({"error": "#VALUE!"})


g_exportedScripts = (call,)
