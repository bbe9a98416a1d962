"""From a formula as Excel stores it to one that the engine calculates as Excel would."""

from typing import NamedTuple

from xlnsf import limits
from xlnsf.catalogue.formula import Formula
from xlnsf.workbook import native, syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.mends import MENDS
from xlnsf.workbook.references import LAST_ROW, Cell, area_of, sheet_prefix, split_sheet
from xlnsf.workbook.syntax import ARRAY, BRACKETS, CALL, OPERATOR, REFERENCE, SPACE, Node


class Unsupported(Exception):
    """The formula is beyond us, so its cell keeps its stored value."""


class Site(NamedTuple):
    """Where one of our functions is called, an error may be caught, or an array is fitted to its range."""

    cell: Cell
    node: Node


class Piece(NamedTuple):
    text: str
    many: bool = False  # it may be more than one value


class Rewriter:
    """Calls of ours become `XLNSF_CALL(site, …)`, so that each is recorded with the place it came from."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.sites: list[Site] = []

    def formula(self, cell: Cell) -> str:
        self.cell, self.open_names = cell, set[str]()
        text, array, spills = self.document.formulas[cell]
        try:
            piece = self._sequence(syntax.parse(text), as_array=array is not None)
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
        if len(nodes) == 1:
            return self._node(nodes[0], as_array)
        signs = {node.text for node in nodes if node.kind == OPERATOR}
        if any(sign.isspace() or sign == "," for sign in signs):
            raise Unsupported("it uses a union or an intersection of ranges")
        # In an ordinary formula, Excel takes the one cell of a range that is in line with the formula.
        intersects = not as_array and not signs & {":", "#"} and bool(signs - {"@"})
        texts, many = [], bool(signs & {":", "#"})
        for node in nodes:
            piece = self._node(node, as_array)
            if piece.many and intersects and node.kind in (REFERENCE, BRACKETS) and self._is_range(node):
                piece = Piece(f"(@{piece.text})")
            texts.append(piece.text)
            many |= piece.many
        while ":" in (texts := [text for text in texts if text])[1:-1]:
            at = texts.index(":", 1)  # the engine cannot calculate with such a range until it has been through INDEX
            texts[at - 1 : at + 2] = [f"INDEX({texts[at - 1]}:{texts[at + 1]},0,0)"]
        return Piece("".join(texts), many)

    def _is_range(self, node: Node) -> bool:
        inner = syntax.solid(node.arguments[0]) if node.arguments else []
        if node.kind == BRACKETS:
            return len(inner) == 1 and self._is_range(inner[0])
        return node.kind == REFERENCE and self.document.area(node.text, self.cell) is not None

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
        inner = self._sequence(nodes, as_array=True)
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
        pieces = [self._sequence(argument, as_array) for argument in node.arguments]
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
        if name not in MENDS and not native.is_known(name):
            raise Unsupported(f"it calls {node.text[:-1]}, which xlnsf cannot calculate")
        forced = [name in native.FORCE_ARRAYS and (name != "INDEX" or not p) for p in range(len(node.arguments))]
        pieces = [self._sequence(nodes, as_array or force) for nodes, force in zip(node.arguments, forced, strict=True)]
        texts, many = [piece.text for piece in pieces], [place for place, piece in enumerate(pieces) if piece.many]
        if many and name not in native.KNOWN_WITH_ARRAYS:
            raise Unsupported(f"it gives {name} a range, which xlnsf cannot calculate reliably")
        if name == "INDIRECT" and (len(texts) > 1 or "[" in texts[0]):
            raise Unsupported("it uses INDIRECT in a way that xlnsf cannot calculate")
        if name in ("IFERROR", "IFNA") and texts[0]:
            self.sites.append(Site(self.cell, node))
            texts[0] = f"XLNSF_WATCH({len(self.sites) - 1},{texts[0]})"
        spread = [place for place in many if place in native.single_places(name)]
        ranges = [p for p in many if len(node.arguments[p]) == 1 and self._is_range(node.arguments[p][0])]
        for place in () if as_array else ranges:
            if place in spread or (name, place) == ("IF", 0):
                texts[place] = f"@{texts[place]}"
        if spread and (as_array or not set(spread) <= set(ranges)):
            if name not in MENDS:
                return Piece(f'XLNSF_EACH("{name}",{",".join(text or "XLNSF_BLANK()" for text in texts)})', True)
            return Piece(self._mended(node, texts), True)
        whole_line = name == "INDEX" and (bool({"", "0"} & set(texts[1:])) or as_array)
        passes = bool(many) and name in native.PASS_ARRAYS_ON
        text = self._mended(node, texts) if name in MENDS else f"{name}({','.join(texts)})"
        return Piece(text, passes or whole_line or name in native.RETURN_ARRAYS)

    def _mended(self, node: Node, texts: list[str]) -> str:
        self.sites.append(Site(self.cell, node))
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
