"""Adding cell formats to a workbook's own, which stay as they are."""

from copy import deepcopy

from lxml import etree

from xlnsf.workbook.package import Element, Package, child

_BARE = (
    '<styleSheet xmlns="{}"><fonts><font><sz val="11"/></font></fonts><fills><fill><patternFill patternType="none"/>'
    '</fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>'
    '<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellXfs></styleSheet>'
)


class Looks:
    def __init__(self, package: Package, workbook: str) -> None:
        self.package, self.namespace = package, etree.QName(package.xml(workbook)).namespace
        if not package.related(workbook, "styles"):
            package.attach(workbook, "styles", etree.fromstring(_BARE.format(self.namespace)))
        self.part = package.related(workbook, "styles")[0]
        self.root = package.xml(self.part)
        self._made: dict[bytes, str] = {}

    def _copy(self, group: str, number: int) -> Element:
        items = self.root.find("{*}" + group)
        return deepcopy(items[number if number < len(items) else 0])

    def _add(self, group: str, element: Element) -> str:
        if (key := etree.tostring(element)) not in self._made:
            items = self.root.find("{*}" + group)
            items.append(element)
            items.set("count", str(len(items)))
            self._made[key] = str(len(items) - 1)
        return self._made[key]

    def text(self, bold: bool) -> str:
        font, look = self._copy("fonts", 0), self._copy("cellXfs", 0)
        if bold and font.find("{*}b") is None:
            font.insert(0, child(font, "b"))
        look[:] = []
        child(look, "alignment", vertical="top", wrapText="1")
        look.attrib.update({"fontId": self._add("fonts", font), "applyFont": "1", "applyAlignment": "1"})
        return self._add("cellXfs", look)

    def filled(self, style: str, colour: str) -> str:
        fill, look = self._copy("fills", 0), self._copy("cellXfs", int(style))
        fill[:] = []
        child(child(fill, "patternFill", patternType="solid"), "fgColor", rgb=colour)
        look.attrib.update({"fillId": self._add("fills", fill), "applyFill": "1"})
        return self._add("cellXfs", look)

    def save(self) -> None:
        self.package.put(self.part, self.root)
