"""What the engine calls back: our functions, the mended ones, and the helpers that rewritten formulas use."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from xlnsf.catalogue.arrays import fitted
from xlnsf.catalogue.errors import NA, CellError, errors_in
from xlnsf.catalogue.function import PREFIX, call
from xlnsf.catalogue.values import Grid
from xlnsf.workbook import native
from xlnsf.workbook.document import Document
from xlnsf.workbook.mends import MENDS, Declined
from xlnsf.workbook.references import Area, Cell
from xlnsf.workbook.rewrite import Site
from xlnsf.workbook.syntax import Node


class Call(NamedTuple):
    cell: Cell
    node: Node
    arguments: list[Any]
    result: Any


def band_rows(columns: int) -> int:
    return max(native.LARGEST_SPILL // columns, 1)


class Callbacks:
    """Each takes the number of its `Site` first, and keeps a record of what it met."""

    def __init__(self, document: Document, sites: Sequence[Site], arrays: Mapping[Cell, Area]) -> None:
        self.document, self.sites, self.arrays = document, sites, arrays
        self.calls: dict[int, Call] = {}
        self.caught: dict[Cell, str] = {}  # the errors that reached an IFERROR
        self.declined: dict[Cell, str] = {}  # why each cell is to keep its stored value
        self.failure: Exception | None = None  # a fault of ours, which the engine would pass off as #VALUE!
        self.step: Callable[[], object] = lambda: None
        self._whole: dict[float, Grid] = {}

    def engine(self) -> Any:
        engine = native.new_engine(self.document.dates_from_1904)
        for sheet in self.document.sheets:
            engine.add_sheet(sheet)
        callbacks = {"CALL": self._ours, "MEND": self._mended, "WATCH": self._watch, "FIT": self._fit}
        for name, callback in (callbacks | {"BAND": self._band, "EACH": native.each, "BLANK": lambda: None}).items():
            engine.register_function(f"XLNSF_{name}", callback, min_args=0, max_args=256)
        return engine

    def _ours(self, site: float, *raw: Any) -> Any:
        cell, node = self.sites[int(site)]
        arguments = [value if type(value) is float else native.from_engine(value) for value in raw]
        try:
            result = call(node.function.removeprefix(PREFIX).lower(), *arguments)
        except Exception as error:
            self.failure = error
            raise
        self.calls[int(site)] = Call(cell, node, arguments, result)
        self.step()
        return native.to_engine(result)

    def _mended(self, site: float, *raw: Any) -> Any:
        cell, node = self.sites[int(site)]
        try:
            arguments, single = [native.from_engine(value) for value in raw], native.single_places(node.function)
            return native.to_engine(native.spread(MENDS[node.function].body, arguments, single))
        except Declined as why:
            self.declined[cell] = f"xlnsf cannot vouch for {node.function} here: {why}"
            return native.to_engine(CellError(NA))
        except Exception as error:
            self.failure = error
            raise

    def _watch(self, site: float, raw: Any) -> Any:
        if error := next(errors_in(value := native.from_engine(raw)), None):
            self.caught[self.sites[int(site)].cell] = error.code
        return raw if error is None else native.to_engine(value)

    def _fit(self, site: float, value: Any) -> Any:
        cell, result = self.sites[int(site)].cell, native.grid(native.from_engine(value))
        area = self.arrays[cell]
        if self.document.formulas[cell].spills and result.shape != area.shape and result.size > 1:
            result = native.grid(CellError("#SPILL!"))
        rows = fitted(result, *area.shape).tolist()
        self._whole[site] = [[0.0 if each is None else each for each in row] for row in rows]
        return self._band(site, 0, None)

    def _band(self, site: float, top: float, _anchor: Any) -> Any:
        whole = self._whole[site]
        return native.to_engine(whole[int(top) : int(top) + band_rows(len(whole[0]))])
