"""The zip of XML parts that a workbook is. Parts that nobody changes are copied byte for byte."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from xlnsf import limits
from xlnsf.limits import FileError

Element = Any

_OLE_SIGNATURE = bytes.fromhex("d0cf11e0")
_TYPES = "[Content_Types].xml"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_SAFELY = {"resolve_entities": False, "no_network": True, "load_dtd": False}
_DAMAGE = (zipfile.BadZipFile, zlib.error, etree.LxmlError, EOFError, OSError, RuntimeError, OverflowError)


class Relationship(NamedTuple):
    kind: str
    target: str


@contextmanager
def reading() -> Iterator[None]:
    """Whatever breaks while a workbook's parts are taken apart is damage in the file."""
    try:
        yield
    except (*_DAMAGE, KeyError, IndexError, ValueError, TypeError, AttributeError) as error:
        detail = " ".join(str(error).split())[:100]
        raise FileError(f"the workbook is damaged ({detail}); open it in Excel and save it again") from None


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", name + ".rels")


def _refuse_entities(element: Element) -> None:
    if element.getroottree().docinfo.doctype:
        raise FileError("the workbook declares XML entities, which Excel never writes and xlnsf does not expand")


def parsed(data: bytes) -> Element:
    with reading():
        root = etree.fromstring(data, etree.XMLParser(**_SAFELY))
    _refuse_entities(root)
    return root


def serialised(root: Element) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))


class Package:
    def __init__(self, data: bytes) -> None:
        if data.startswith(_OLE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise FileError("the workbook is encrypted; save a copy without its password")
            raise FileError("this is an old .xls workbook, or an encrypted one; save it as .xlsx, with no password")
        if not data.startswith(b"PK"):
            raise FileError("this is not an .xlsx or .xlsm workbook")
        with reading():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        limits.UNPACKED_BYTES.check(sum(entry.file_size for entry in self._zip.infolist()))
        self._names = {name.lower(): name for name in self._zip.namelist()}
        self._changed: dict[str, bytes | None] = {}

    def __contains__(self, part: str) -> bool:
        return self._changed[part] is not None if part in self._changed else part.lower() in self._names

    def parts(self) -> list[str]:
        return [part for part in dict.fromkeys([*self._names.values(), *self._changed]) if part in self]

    def read(self, part: str) -> bytes:
        with reading():
            return self._changed.get(part) or self._zip.read(self._names[part.lower()])

    def count(self, part: str, *marks: bytes) -> int:
        """About how often the marks occur, found without holding the part in memory."""
        with self._zip.open(self._names[part.lower()]) as stream:
            return sum(chunk.count(mark) for chunk in iter(lambda: stream.read(1 << 22), b"") for mark in marks)

    def xml(self, part: str) -> Element:
        return parsed(self.read(part))

    def stream(self, part: str, tag: str) -> Iterator[Element]:
        """The elements of one tag, each forgotten once it has been seen."""
        with self._zip.open(self._names[part.lower()]) as stream:
            for number, (_, element) in enumerate(etree.iterparse(stream, tag="{*}" + tag, **_SAFELY)):
                if number == 0:
                    _refuse_entities(element)
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]

    def relationships(self, part: str) -> dict[str, Relationship]:
        if relationships_part(part) not in self:
            return {}
        found = {}
        for link in self.xml(relationships_part(part)).iterfind("{*}Relationship"):
            target = link.get("Target", "")
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join(posixpath.dirname(part), unquote(target))).lstrip("/")
                target = self._names.get(target.lower(), target)
            found[link.get("Id")] = Relationship(link.get("Type", "").rpartition("/")[2], target)
        return found

    def related(self, part: str, kind: str) -> list[str]:
        return [link.target for link in self.relationships(part).values() if link.kind == kind]

    def put(self, part: str, root: Element) -> None:
        self.write(part, serialised(root))

    def write(self, part: str, data: bytes) -> None:
        self._changed[part] = data

    def attach(self, owner: str, kind: str, root: Element) -> tuple[str, str]:
        """Add a part of a workbook. Gives the attribute by which its owner names it, and that name."""
        links, types = self.xml(relationships_part(owner)), self.xml(_TYPES)
        taken = {link.get("Id") for link in links}
        folder = posixpath.dirname(owner)
        key = next(
            key for key in (f"xlnsf{n}" for n in count(1)) if key not in taken and f"{folder}/{key}.xml" not in self
        )
        family = next(link.get("Type") for link in links if link.get("Type").endswith("/worksheet")).rpartition("/")[0]
        child(links, "Relationship", Id=key, Type=f"{family}/{kind}", Target=f"{key}.xml")
        part = posixpath.join(folder, f"{key}.xml")
        child(types, "Override", PartName="/" + part, ContentType=_CONTENT.format(kind))
        for name, xml in ((relationships_part(owner), links), (_TYPES, types), (part, root)):
            self.put(name, xml)
        return f"{{{family}}}id", key

    def detach(self, owner: str, key: str) -> None:
        part = self.relationships(owner)[key].target
        for name, attribute, value in ((relationships_part(owner), "Id", key), (_TYPES, "PartName", "/" + part)):
            root = self.xml(name)
            root[:] = [element for element in root if element.get(attribute) != value]
            self.put(name, root)
        self._changed[part] = self._changed[relationships_part(part)] = None

    def add_sheet(self, workbook: str, name: str, sheet: Element, printed: str) -> str:
        root, (attribute, key) = self.xml(workbook), self.attach(workbook, "worksheet", sheet)
        tabs, names = root.find("{*}sheets"), root.find("{*}definedNames")
        number = max(int(tab.get("sheetId", 0)) for tab in tabs) + 1
        child(tabs, "sheet", name=name, sheetId=str(number)).set(attribute, key)
        if names is None:
            names = child(root, "definedNames")
            [*root.iterchildren("{*}sheets", "{*}functionGroups", "{*}externalReferences")][-1].addnext(names)
        child(names, "definedName", f"'{name}'!{printed}", name="_xlnm.Print_Area", localSheetId=str(len(tabs) - 1))
        self.put(workbook, root)
        return self.relationships(workbook)[key].target

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part in self.parts():
                archive.writestr(zipfile.ZipInfo(part), self.read(part), zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def child(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
    """Add an element in its parent's namespace."""
    element = etree.SubElement(parent, parent.tag[: parent.tag.find("}") + 1] + tag, attributes)
    element.text = text
    return element


def relationship_id(element: Element) -> str:
    return str(next(value for key, value in element.attrib.items() if key.endswith("}id")))
