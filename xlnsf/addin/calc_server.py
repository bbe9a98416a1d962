"""Answers LibreOffice's calls, one line of JSON for each, until Calc closes the pipe."""

import json
import sys
import traceback
from typing import Any

from xlnsf.catalogue.errors import VALUE, CellError
from xlnsf.catalogue.function import call


def answer(line: bytes) -> str:
    name, arguments = json.loads(line, parse_int=float, object_hook=lambda error: CellError(error["error"]))
    result: Any = CellError(VALUE)
    try:
        result = call(name, *arguments)
    except Exception:  # a fault of ours must not take the other cells with it
        traceback.print_exc()
    return json.dumps(result, default=lambda error: {"error": error.code})


if __name__ == "__main__":
    for request in sys.stdin.buffer:
        print(answer(request), flush=True)
