"""Bytes to text."""

import codecs
import re
from collections.abc import Mapping

from mortcat.errors import SourceError

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def marked_encoding(data: bytes, marks: Mapping[bytes, str] = BYTE_ORDER_MARKS) -> str | None:
    """Return the encoding whose mark starts the data, or None."""
    return next((name for mark, name in marks.items() if data.startswith(mark)), None)


def decode(data: bytes, path: str) -> str:
    """Unicode text with any line ending, as text with `\\n`. `path` is only for messages."""
    encoding = marked_encoding(data) or "utf-8-sig"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise SourceError([f"{path}:{line}: not UTF-8 text; save the file as UTF-8"]) from None
    return _with_newlines(text)


def decode_any(data: bytes, path: str, encoding: str | None = None) -> str:
    """Text in the encoding given, or else in any usual one, as text with `\\n`.

    >>> decode_any("âge ‰".encode("mac_roman"), "a.csv"), decode_any(b"\\xe2ge \\x89", "a.csv")
    ('âge ‰', 'âge ‰')
    """
    name = encoding or encoding_of(data)
    try:
        text = data.decode(name)
    except LookupError:
        raise SourceError([f"{path}: --encoding {name} is not a known encoding"]) from None
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        cause = f"not {name} text; name the file's encoding with --encoding"
        raise SourceError([f"{path}:{line}: {cause}"]) from None
    return _with_newlines(text.lstrip("\ufeff").rstrip("\x1a\0"))


def encoding_of(data: bytes) -> str:
    """By the byte order mark, the zero bytes of UTF-16, or the likelier of the 8-bit readings."""
    if marked := marked_encoding(data):
        return marked
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return max(("cp1252", "mac_roman"), key=lambda name: _likelihood(data, name))
    return "utf-8"


def _likelihood(data: bytes, encoding: str) -> int:
    """How many characters beyond ASCII are those of western headings, where they usually stand."""
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return -1
    letters = r"[àáâãäåæçèéêëíîïñóôõöøùúûüß]|(?<![a-z])[ÂÄÅÉÖÜ]"
    marks = r"[\xa0µ–—“”£€©§°]|‰(?![^\W\d])|(?<=\w)’|(?<![^\W\d])‘"
    inside_word = r"(?<=[a-z])[Â–—](?=[a-z])|(?<![^\W\d])[äâ](?![^\W\d])|(?<=\d)[êÊ](?=\d)"
    text = text[:100_000]
    return len(re.findall(f"{letters}|{marks}", text)) - len(re.findall(inside_word, text))


def _with_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
