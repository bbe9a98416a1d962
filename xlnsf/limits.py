"""The sizes past which input is refused. Each is far above real use."""

from typing import NamedTuple


class FileError(Exception):
    """A file, or a request about one, cannot be used. The message is one line that says why."""


class Limit(NamedTuple):
    most: int
    what: str

    def check(self, count: float, error: type[Exception] = FileError) -> None:
        if count > self.most:
            raise error(f"too many {self.what}: the limit is {self.most:,}; split the work into smaller parts")


FILE_BYTES = Limit(100_000_000, "bytes in one file")
UNPACKED_BYTES = Limit(500_000_000, "bytes in the unpacked workbook")
CELLS = Limit(5_000_000, "cells in one workbook, table or array")
LAYERS = Limit(50_000, "layers in one table")
PILES = Limit(200_000, "piles in one schedule")
DEPTH_ROWS = Limit(20_000, "rows in a depth table")
TESTS = Limit(200_000, "holes, tests and remarks in one import")
