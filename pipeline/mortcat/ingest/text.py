"""Bytes to text."""

import codecs

from mortcat.errors import SourceError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, path: str) -> str:
    """Unicode text with any line ending, as text with `\\n`. `path` is only for messages."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise SourceError([f"{path}:{line}: not UTF-8 text; save the file as UTF-8"]) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
