"""From a formula as Excel stores it to one that the engine calculates as Excel would."""

from typing import NamedTuple

from xlnsf import limits
from xlnsf.catalogue.formula import Formula
from xlnsf.workbook import native, syntax
from xlnsf.workbook.addresses import WORKS_OUT_ADDRESSES, Addresses, Unsupported
from xlnsf.workbook.document import Document
from xlnsf.workbook.mends import MENDS
from xlnsf.workbook.mends.operators import COMPARISONS
from xlnsf.workbook.references import LAST_COLUMN, LAST_ROW, Area, Cell, area_of, sheet_prefix, split_sheet
from xlnsf.workbook.syntax import ARRAY, BRACKETS, CALL, CONSTANT, OPERATOR, REFERENCE, SPACE, Node

__all__ = ["HOLDING_SHEET", "Rewriter", "Site", "Unsupported"]

HOLDING_SHEET = "xlnsf holds ranges on this sheet"  # one letter too long to be the name of a sheet in Excel
_GIVE_REFERENCES = ("CHOOSE", "IF", "INDEX", "INDIRECT", "OFFSET")


class GivenRange(NamedTuple):
    """A reference among a mend's arguments. `row` is that of its cell on the holding sheet, or 0 if it has none."""

    place: int
    area: Area
    row: int


class Site(NamedTuple):
    """Where one of our functions is called, an error may be caught, or an array is fitted to its range."""

    cell: Cell
    node: Node
    ranges: tuple[GivenRange, ...] = ()


class Piece(NamedTuple):
    text: str
    many: bool = False  # it may be more than one value


class Rewriter:
    """Calls of ours become `XLNSF_CALL(site, …)`, so that each is recorded with the place it came from."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.sites: list[Site] = []
        self._addresses = Addresses(document)
        self._seen: set[Area] = set()
        self._holding_rows: dict[Area, int] = {}

    def formula(self, cell: Cell) -> str:
        self.cell, self.open_names = cell, set[str]()
        text, array, spills = self.document.formulas[cell]
        try:
            nodes = syntax.parse(text)
            if WORKS_OUT_ADDRESSES.search(text):
                nodes = self._addresses.settled(nodes, cell)
            piece = self._sequence(nodes, as_array=array is not None)
        except (syntax.FormulaError, RecursionError) as error:
            raise Unsupported(f"its formula cannot be read ({error})") from None
        if array and (not spills or array.size > native.LARGEST_SPILL):
            self.sites.append(Site(cell, Node(SPACE, "")))
            return f"=XLNSF_FIT({len(self.sites) - 1},{piece.text})"
        return f"=@({piece.text})" if piece.many and not array else "=" + piece.text

    def is_many(self, nodes: list[Node], cell: Cell) -> bool:
        """Whether part of a cell's formula may be more than one value."""
        self.cell, self.open_names = cell, set()
        try:
            return self._sequence(nodes, as_array=False).many
        except Unsupported:
            return False

    def _sequence(self, nodes: list[Node], as_array: bool) -> Piece:
        if len(nodes) == 1 or len(nodes := syntax.solid(nodes)) == 1:
            return self._node(nodes[0], as_array)
        signs = {node.text for node in nodes if node.kind == OPERATOR}
        if any(sign.isspace() or sign == "," for sign in signs):
            raise Unsupported("it uses a union or an intersection of ranges")
        # In an ordinary formula, Excel takes the one cell of a range that is in line with the formula.
        intersects = not as_array and not signs & {":", "#"} and bool(signs - {"@"})
        texts, many = [], bool(signs & {":", "#"})
        for node in nodes:
            piece = self._node(node, as_array)
            if piece.many and intersects and self._is_range([node]):
                piece = Piece(f"(@{piece.text})")
            elif piece.many and as_array and ":" not in signs:
                self._refuse_whole_lines([node])
            if ":" in signs and piece.text.startswith("XLNSF_MEND("):
                raise Unsupported(f"it uses the result of {node.function} as a reference")
            texts.append(piece.text)
            many |= piece.many
        while ":" in (texts := [text for text in texts if text])[1:-1]:
            at = texts.index(":", 1)  # the engine cannot calculate with such a range until it has been through INDEX
            texts[at - 1 : at + 2] = [f"INDEX({texts[at - 1]}:{texts[at + 1]},0,0)"]
        return Piece(_with_operators(texts) if "&" in signs or signs & COMPARISONS.keys() else "".join(texts), many)

    def _refuse_whole_lines(self, nodes: list[Node]) -> None:
        """The engine cuts each whole column at its own last value, so arrays made from them do not line up."""
        area = self._addresses.area(nodes, self.cell)
        if area and _is_whole(area):
            raise Unsupported("it calculates with whole rows or columns as an array")

    def _is_range(self, nodes: list[Node]) -> bool:
        return self._addresses.area(nodes, self.cell) is not None

    def _node(self, node: Node, as_array: bool) -> Piece:
        if node.kind == REFERENCE:
            return self._reference(node.text)
        if node.kind == CALL:
            return self._ours(node, as_array) if node.is_ours else self._native(node, as_array)
        if node.kind == BRACKETS:
            if len(node.arguments) > 1:
                raise Unsupported("it uses a union of ranges")
            inner = self._sequence(node.arguments[0], as_array)
            return Piece(f"({inner.text})", inner.many)
        if node.text.endswith("#REF!"):
            return Piece("#REF!")
        return Piece("" if node.kind == SPACE else node.text, node.kind == ARRAY)

    def _reference(self, text: str) -> Piece:
        if area := self.document.area(text, self.cell):
            sheet, rest = split_sheet(text)
            a1 = rest if area_of("", rest) else area.a1  # whole columns stay so, for the engine to trim
            if area.bottom < LAST_ROW or area.top > 1 or any(map(str.isdigit, a1)):
                limits.CELLS.check(area.size)
            return Piece(a1 if area.sheet == self.cell.sheet else sheet_prefix(area.sheet) + a1, area.size > 1)
        sheet, rest = split_sheet(text.removeprefix("[0]!"))
        if (
            "[" in sheet
            or (text.startswith("[") and "!" in text)
            or (sheet and not rest[:1].isalpha() and "." in sheet)
        ):
            raise Unsupported("it links to another file")
        if ":" in sheet:
            return self._across_sheets(sheet, rest)
        if text.startswith("_xlpm."):
            return Piece(text, True)
        nodes = self.document.named(text, self.cell)
        if nodes is None:
            return Piece("#REF!" if sheet or "[" in text else "#NAME?")
        if text.casefold() in self.open_names:
            raise Unsupported(f"the name {text} is defined by itself")
        self.open_names.add(text.casefold())
        inner = self._sequence(self._addresses.settled(nodes, self.cell), as_array=True)
        self.open_names.discard(text.casefold())
        if len(inner.text) > 100_000:
            raise Unsupported(f"the name {text} is too deeply nested")
        return Piece(f"({inner.text})", inner.many)

    def _across_sheets(self, span: str, a1: str) -> Piece:
        sheets = list(self.document.sheets)
        ends = [sheets.index(name) for name in map(self.document.sheet, span.split(":", 1)) if name]
        if len(ends) < 2:
            return Piece("#REF!")
        return Piece(",".join(sheet_prefix(sheet) + a1 for sheet in sheets[min(ends) : max(ends) + 1]), True)

    def _ours(self, node: Node, as_array: bool) -> Piece:
        site = len(self.sites)
        self.sites.append(Site(self.cell, node))
        pieces = [self._sequence(self._addresses.settled(nodes, self.cell), as_array) for nodes in node.arguments]
        # The engine would pass a skipped argument as 0.
        texts = [piece.text or "XLNSF_BLANK()" for piece in pieces] if len(pieces) > 1 or pieces[0].text else []
        function = syntax.function_of(node)
        many = not isinstance(function, Formula) or any(piece.many for piece in pieces)
        return Piece(f"XLNSF_CALL({','.join([str(site), *texts])})", many)

    def _native(self, node: Node, as_array: bool) -> Piece:
        name = node.function
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and (piece := self._position(node)):
            return piece
        if name == "SINGLE":
            return Piece(f"(@({self._sequence(node.arguments[0], True).text}))")
        if name == "ANCHORARRAY":
            return Piece(self._sequence(node.arguments[0], True).text + "#", True)
        if name == "SUBTOTAL":
            return self._node(self._addresses.settled([node], self.cell)[0], as_array)
        if name in ("MIN", "MAX") and not as_array:
            node = node._replace(arguments=tuple(map(_text_refused, node.arguments)))
        if name not in MENDS and not native.is_known(name):
            raise Unsupported(f"it calls {node.text[:-1]}, which xlnsf cannot calculate")
        forced = [name in native.FORCE_ARRAYS and (name != "INDEX" or not p) for p in range(len(node.arguments))]
        pieces = [self._sequence(nodes, as_array or force) for nodes, force in zip(node.arguments, forced, strict=True)]
        texts, many = [piece.text for piece in pieces], [place for place, piece in enumerate(pieces) if piece.many]
        if many and name not in native.KNOWN_WITH_ARRAYS:
            raise Unsupported(f"it gives {name} a range, which xlnsf cannot calculate reliably")
        if name == "INDIRECT" and (len(texts) > 1 or "[" in texts[0]):
            raise Unsupported("it uses INDIRECT in a way that xlnsf cannot calculate")
        self._watch_arguments(node, texts)
        spread = [place for place in many if place in native.single_places(name)]
        ranges = [p for p in many if self._is_range(node.arguments[p])]
        for place in ranges:
            if (as_array or name == "LET") and (place in spread or name in ("IF", "IFERROR", "IFNA", "LET")):
                self._refuse_whole_lines(node.arguments[place])
            elif place in spread or (name, place) == ("IF", 0):
                texts[place] = f"@{texts[place]}"
        if spread and (as_array or not set(spread) <= set(ranges)):
            if name not in MENDS:
                return Piece(f'XLNSF_EACH("{name}",{",".join(text or "XLNSF_BLANK()" for text in texts)})', True)
            return Piece(self._mended(node, texts), True)
        whole_line = name == "INDEX" and (bool({"", "0"} & set(texts[1:])) or as_array)
        passes = bool(many) and name in native.PASS_ARRAYS_ON
        if name == "XLOOKUP" and len(texts) > 2:
            among, results = (self._addresses.area(nodes, self.cell) for nodes in node.arguments[1:3])
            whole_line = not (among and results and among.shape == results.shape) or 3 in many
        if name == "INDEX" and self._may_be_reference(node.arguments[0]):
            return Piece(self._index_of_range(node, texts), whole_line)
        text = self._mended(node, texts) if name in MENDS else f"{name}({','.join(texts)})"
        return Piece(text, passes or whole_line or name in native.RETURN_ARRAYS or (name, len(texts)) == ("INDEX", 2))

    def _watch_arguments(self, node: Node, texts: list[str]) -> None:
        """Sends through a callback the arguments in which the engine may meet what it would get wrong."""
        name = node.function
        if name in ("OFFSET", "ROW", "COLUMN", "ISREF") and texts[0].startswith("XLNSF_MEND("):
            raise Unsupported(f"it gives {name} the result of a lookup as a reference")
        if name in ("IFERROR", "IFNA"):
            callback, places = "WATCH", [0]
        elif name == "INDIRECT":
            callback, places = "ADDRESS", [0]
        elif name == "OFFSET":
            callback, places = "SIZE", list(range(3, len(texts)))
        elif name in native.HIDE_ERRORS:
            callback, places = "NOTICE", [place for place, text in enumerate(texts) if "(" in text]
        else:
            return
        for place in places:
            if texts[place]:
                self.sites.append(Site(self.cell, node))
                texts[place] = f"XLNSF_{callback}({len(self.sites) - 1},{texts[place]})"

    def _may_be_reference(self, nodes: list[Node]) -> bool:
        nodes = syntax.solid(nodes)
        if len(nodes) != 1:
            return any(node.text in (":", "#") for node in nodes)
        if nodes[0].kind == BRACKETS:
            return self._may_be_reference(nodes[0].arguments[0])
        return nodes[0].kind == REFERENCE or nodes[0].function in _GIVE_REFERENCES

    def _index_of_range(self, node: Node, texts: list[str]) -> str:
        source, *positions = texts
        area = self._addresses.area(node.arguments[0], self.cell)
        if positions[2:] not in ([], [""], ["1"]):
            raise Unsupported("it gives INDEX the number of an area")
        if area and len(positions) == 1 and min(area.shape) > 1:
            raise Unsupported("it gives INDEX a block of cells, but no column")
        if area and _is_whole(area):  # or the engine would refuse a place beyond the last value
            source = area.a1 if area.sheet == self.cell.sheet else str(area)
        positions = [text if text.isdecimal() else f"XLNSF_POSITION({text})" if text else "0" for text in positions[:2]]
        return f"INDEX({','.join([source, *positions])})"

    def _mended(self, node: Node, texts: list[str]) -> str:
        """A range that is searched again and again is sent to Python only once, by a cell of the holding sheet."""
        texts, ranges, places = list(texts), [], MENDS[node.function].ranges
        references = (each.text for nodes in node.arguments for each in nodes if each.kind == REFERENCE)
        if places and any(":" in split_sheet(text)[0] for text in references):  # it has become several arguments
            raise Unsupported(f"it gives {node.function} a range across sheets")
        for place, nodes in enumerate(node.arguments):
            if place in places and (area := self._addresses.area(nodes, self.cell)):
                row = 0
                if area.size > 1 and (area in self._seen or _is_whole(area)) and not area.holds(self.cell):
                    row = self._holding_rows.setdefault(area, len(self._holding_rows) + 1)
                    texts[place] = f"'{HOLDING_SHEET}'!A{row}"
                self._seen.add(area)
                ranges.append(GivenRange(place, area, row))
        if node.function == "XLOOKUP" and texts[3:4] == [""]:  # a blank cell there would be the result
            texts[3] = "NA()"
        self.sites.append(Site(self.cell, node, tuple(ranges)))
        return f"XLNSF_MEND({len(self.sites) - 1},{','.join(text or 'XLNSF_BLANK()' for text in texts)})"

    def _position(self, node: Node) -> Piece | None:
        """ROW and its kin as constants: they do not read the cells, so ROWS(A$1:A5) in A5 is no circle."""
        inner = syntax.solid(node.arguments[0])
        area = self.document.area(inner[0].text if inner else self.cell.a1, self.cell) if len(inner) < 2 else None
        if not inner:
            area = self.document.formulas[self.cell].array or area
        if area is None:
            return None
        rows, columns = area.shape
        if node.function.endswith("S"):
            return Piece(str(rows if node.function == "ROWS" else columns))
        count, shape, start = (
            (rows, f"{rows},1", area.top) if node.function == "ROW" else (columns, f"1,{columns}", area.left)
        )
        return Piece(str(start)) if count == 1 else Piece(f"SEQUENCE({shape},{start})", True)


def _is_whole(area: Area) -> bool:
    return area.shape[0] == LAST_ROW or area.shape[1] == LAST_COLUMN


def _with_operators(texts: list[str]) -> str:
    """Operands and signs, with each comparison and & as a callback. Those two bind more loosely than any other sign."""
    operands: list[list[str]] = [[""]]
    signs = []
    for text in texts:
        if text in COMPARISONS:
            signs.append(text)
            operands.append([""])
        elif text == "&":
            operands[-1].append("")
        else:
            operands[-1][-1] += text
    if any("" in parts or len(parts) > 255 for parts in operands):
        raise Unsupported("its formula cannot be read")
    left, *others = (f"XLNSF_JOIN({','.join(parts)})" if len(parts) > 1 else parts[0] for parts in operands)
    for sign, right in zip(signs, others, strict=True):
        engine_is_right = right == "0" or (right[0] == '"' and sign in ("=", "<>"))  # no digits are at stake
        left = f"({left}{sign}{right})" if engine_is_right else f'XLNSF_COMPARE("{sign}",{left},{right})'
    return left


def _text_refused(nodes: list[Node]) -> list[Node]:
    """In MIN and MAX, Excel skips a text in a range, but refuses one that is typed. The engine skips both."""
    if len(solid := syntax.solid(nodes)) != 1:
        return nodes
    node = solid[0]
    if node.kind == CONSTANT and node.text.startswith('"') and not any(map(str.isdigit, node.text)):
        return [Node(CONSTANT, "#VALUE!")]
    if node.function in ("IF", "IFERROR", "IFNA") and not any(
        ":" in n.text or n.kind == ARRAY for n in syntax.walk(solid)
    ):
        return [node._replace(arguments=(node.arguments[0], *map(_text_refused, node.arguments[1:])))]
    return nodes
