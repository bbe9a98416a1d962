"""What the engine calls back: our functions, the mended ones, and the helpers that rewritten formulas use."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from inspect import signature
from typing import Any, NamedTuple

from xlnsf.catalogue.arrays import fitted
from xlnsf.catalogue.errors import NA, VALUE, CellError, errors_in
from xlnsf.catalogue.function import PREFIX, call
from xlnsf.catalogue.values import Grid
from xlnsf.workbook import native
from xlnsf.workbook.document import Document
from xlnsf.workbook.mends import MENDS, Declined
from xlnsf.workbook.mends.cells import Cells
from xlnsf.workbook.mends.operators import compare, join
from xlnsf.workbook.references import LAST_COLUMN, LAST_ROW, Area, Cell
from xlnsf.workbook.rewrite import HOLDING_SHEET, Site
from xlnsf.workbook.syntax import Node


class Call(NamedTuple):
    cell: Cell
    node: Node
    arguments: list[Any]
    result: Any


def band_rows(columns: int) -> int:
    return max(native.LARGEST_SPILL // columns, 1)


def _cells(raw: Any, area: Area) -> Cells:
    if type(raw) is list and area.shape[0] == LAST_ROW:  # the engine hands over every row of an empty column
        blank = [None] * len(raw[0]) if raw else []
        raw = raw[: next((row for row in range(len(raw), 0, -1) if raw[row - 1] != blank), 1)]
    return Cells(native.from_engine(raw), area.shape)


def _position(raw: Any) -> Any:
    """A row or column for INDEX, where a negative one is #VALUE! and not the engine's #REF!."""
    is_negative = type(raw) in (int, float) and raw <= -1
    return native.to_engine(CellError(VALUE) if is_negative else native.from_engine(raw))


@cache
def _accepts(body: Callable[..., Any], count: int) -> bool:
    try:
        signature(body).bind(*range(count))
    except TypeError:
        return False
    return True


class Callbacks:
    """Most take the number of its `Site` first, and keep a record of what they met."""

    def __init__(self, document: Document, sites: Sequence[Site], arrays: Mapping[Cell, Area]) -> None:
        self.document, self.sites, self.arrays = document, sites, arrays
        self.calls: dict[int, Call] = {}
        self.caught: dict[Cell, str] = {}  # the errors that reached an IFERROR
        self.declined: dict[Cell, str] = {}  # why each cell is to keep its stored value
        self.swallowed: set[Cell] = set()  # where the engine's "unsupported" was taken for one of Excel's errors
        self._holders = {given.row: given.area for site in sites for given in site.ranges if given.row}
        self._held: dict[Area, Cells] = {}
        self.failure: Exception | None = None  # a fault of ours, which the engine would pass off as #VALUE!
        self.step: Callable[[], object] = lambda: None
        self._whole: dict[float, Grid] = {}

    def engine(self) -> Any:
        engine = native.new_engine(self.document.dates_from_1904)
        for sheet in self.document.sheets:
            engine.add_sheet(sheet)
        callbacks: dict[str, Callable[..., Any]] = {
            "CALL": self._ours,
            "MEND": self._mended,
            "WATCH": self._watch,
            "FIT": self._fit,
            "BAND": self._band,
            "EACH": native.each,
            "BLANK": lambda: None,
            "HOLD": self._hold,
            "COMPARE": self._compare,
            "JOIN": self._join,
            "NOTICE": self._notice,
            "ADDRESS": self._address,
            "POSITION": _position,
            "SIZE": self._size,
        }
        for name, callback in callbacks.items():
            engine.register_function(f"XLNSF_{name}", callback, min_args=0, max_args=256)
        if self._holders:
            engine.add_sheet(HOLDING_SHEET)
            for row, area in self._holders.items():
                engine.set_formula(HOLDING_SHEET, row, 1, f"=XLNSF_HOLD({row},{area.absolute})")
        return engine

    def _hold(self, row: float, raw: Any) -> float:
        """Reads a range once for all the formulas that search it. They refer to this cell, and so wait for it."""
        area = self._holders[int(row)]
        self._held[area] = _cells(raw, area)
        return row

    def _compare(self, sign: str, left: Any, right: Any) -> Any:
        if type(left) is float and type(right) is float:
            return compare(sign, left, right)
        return self._operate(partial(compare, sign), left, right)

    def _join(self, *raw: Any) -> Any:
        return self._operate(join, *raw)

    def _operate(self, body: Callable[..., Any], *raw: Any) -> Any:
        try:
            return native.to_engine(native.spread(body, list(map(native.from_engine, raw)), range(len(raw))))
        except Exception as error:
            self.failure = error
            raise

    def _notice(self, site: float, raw: Any) -> Any:
        if type(raw) not in (list, dict):
            return raw
        if CellError(native.UNSUPPORTED) in errors_in(value := native.from_engine(raw)):
            self.swallowed.add(self.sites[int(site)].cell)
        return native.to_engine(value)

    def _address(self, site: float, text: Any) -> Any:
        """INDIRECT's text as a plain address, since the engine knows no names or tables."""
        cell = self.sites[int(site)].cell
        if type(text) is str and (area := self.document.area(text, cell)):
            if LAST_ROW not in area.shape and area.shape[1] < LAST_COLUMN:
                return area.a1 if area.sheet == cell.sheet else str(area)
            self.declined[cell] = "its INDIRECT is of whole rows or columns"
        elif type(text) is list or (type(text) is str and ("[" in text or self.document.name(text, cell.sheet))):
            self.declined[cell] = "it uses INDIRECT in a way that xlnsf cannot calculate"
        return native.to_engine(native.from_engine(text))

    def _size(self, site: float, size: Any) -> Any:
        """Excel counts a negative height or width backwards, and the engine refuses it."""
        if type(size) in (int, float) and size < 0:
            self.declined[self.sites[int(site)].cell] = "it gives OFFSET a negative size"
        return native.to_engine(native.from_engine(size))

    def _ours(self, site: float, *raw: Any) -> Any:
        cell, node, _ = self.sites[int(site)]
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
        cell, node, ranges = self.sites[int(site)]
        name, arguments = node.function, list(raw)
        try:
            for place, area, row in ranges:
                if not row:
                    arguments[place] = _cells(raw[place], area)
                elif type(raw[place]) is not dict:  # it is an error only in a circle
                    arguments[place] = self._held[area]
            body, kinds = MENDS[name].body, set(map(type, arguments))
            if kinds & {int, dict, list}:
                arguments = list(map(native.from_engine, arguments))
                if any(CellError(native.UNSUPPORTED) in errors_in(value) for value in arguments):
                    self.swallowed.add(cell)
            if not _accepts(body, len(arguments)):
                raise Declined("it has too few or too many arguments")
            result = native.spread(body, arguments, native.single_places(name)) if list in kinds else body(*arguments)
            return native.to_engine(result)
        except Declined as why:
            self.declined[cell] = f"xlnsf cannot vouch for {node.function} here: {why}"
            return native.to_engine(CellError(NA))
        except Exception as error:
            self.failure = error
            raise

    def _watch(self, site: float, raw: Any) -> Any:
        if error := next(errors_in(value := native.from_engine(raw)), None):
            self.caught[self.sites[int(site)].cell] = error.code
            self._notice(site, raw)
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
