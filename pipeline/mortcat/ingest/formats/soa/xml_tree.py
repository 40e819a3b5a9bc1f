"""A user's XML as a tree, with no DOCTYPE, no entities and a bounded size."""

import codecs
import re
from typing import TypeAlias

from lxml import etree

from mortcat.ingest.formats.files import MAX_NESTING, File
from mortcat.ingest.text import BYTE_ORDER_MARKS, marked_encoding

Element: TypeAlias = etree._Element

_MARKS = BYTE_ORDER_MARKS | {
    codecs.BOM_UTF8: "utf-8",
    b"<\0\0\0": "utf-32-le",
    b"\0\0\0<": "utf-32-be",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
    b"Lo\xa7\x94": "cp037",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_DEFINITION = re.compile(rb"<!(?:DOCTYPE|ENTITY)", re.IGNORECASE)
_TOO_DEEP = etree.XPath("/*" * (MAX_NESTING + 1))


def opening(file: File) -> str:
    """The first few thousand characters, near enough to tell the format by."""
    text = file.data[:8192].decode(marked_encoding(file.data, _MARKS) or "utf-8", "replace")
    return text.lstrip("\ufeff \t\r\n")


def parse(file: File, encoding: str | None, max_elements: int) -> Element:
    """The root, with namespaces dropped.

    The parser is given UTF-8 and told so, and thus reads just the text that was checked here.
    """
    data = _as_utf8(file, encoding)
    if found := _DEFINITION.search(data):
        file.refuse(
            "the XML has a DOCTYPE or an entity declaration, which is not allowed",
            data.count(b"\n", 0, found.start()) + 1,
        )
    if len(data) > max_elements and data.count(b"<") - data.count(b"</") > max_elements:
        file.refuse(f"the XML has more than the limit of {max_elements:,} values and elements")
    root = _tree(file, data)
    if deep := _TOO_DEEP(root):
        file.refuse(f"the XML is nested beyond the limit of {MAX_NESTING} levels", line(deep[0]))
    if str(root.tag).startswith("{"):
        for element in root.iter():
            element.tag = str(element.tag).rpartition("}")[2]
    return root


def line(element: Element) -> int:
    return element.sourceline or 1


def _tree(file: File, data: bytes) -> Element:
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        remove_blank_text=True,
        collect_ids=False,
    )
    body = data.lstrip()
    if len(body) < len(data) and body.startswith(b"<?xml"):
        # Space may not come before the declaration. Moved after it, it keeps the line numbers.
        body = body.replace(b"?>", b"?>" + data[: len(data) - len(body)], 1)
        data = body
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg or "").strip()
        if "Excessive depth" in cause:
            file.refuse(f"the XML is nested beyond the limit of {MAX_NESTING} levels", error.lineno)
        file.refuse(f"the XML is malformed: {cause}", error.lineno)


def _as_utf8(file: File, chosen: str | None) -> bytes:
    """Editors save a file in another encoding and leave its declaration, so that comes last."""
    marked = chosen or marked_encoding(file.data, _MARKS)
    found = _DECLARED.match(file.data[:200])
    declared = found[1].decode() if found else "utf-8"
    if declared.lower().startswith(("utf-16", "utf-32")):  # it could be read a byte at a time
        declared = "utf-8"
    try:
        try:
            text = file.data.decode(marked or declared)
        except UnicodeDecodeError:
            if marked or declared.lower() != "utf-8":
                raise
            text = file.data.decode("cp1252")
        data = text.removeprefix("\ufeff").encode()
    except LookupError:
        file.refuse(f"the encoding {marked or declared!r} is not known; give --encoding", 1)
    except UnicodeError as error:
        at = file.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        file.refuse(f"the text is not in {marked or declared}; give --encoding", at)
    return data if b"\n" in data else data.replace(b"\r", b"\n")
