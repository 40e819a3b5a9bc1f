"""The appearance of an xlsb workbook's sheets. The records are those of Microsoft's [MS-XLSB]."""

import struct
from collections.abc import Collection, Iterator

from mortcat.ingest.formats.files import MAX_COLUMNS
from mortcat.ingest.formats.sheets.appearance.archive import Archive
from mortcat.ingest.formats.sheets.appearance.shown import (
    BUILT_IN_FORMATS,
    ERROR_CODES,
    Appearance,
    Sign,
    sign_in,
)

BOOK = "xl/workbook.bin"
_ROW, _FORMAT, _STYLE, _COLUMNS, _SHEET, _CELL_STYLES_BEGIN = 0, 44, 47, 60, 156, 617
_PROPERTIES = 153  # of the workbook
_NUMBERS, _ERRORS = (2, 5, 9), (3, 11)  # of each, the last is the result of a formula


def read(archive: Archive, names: Collection[str]) -> dict[str, Appearance]:
    members, signs = archive.linked("xl/_rels/workbook.bin.rels"), _signs_by_style(archive)
    sheets = {}
    for kind, record in _records(archive.read(BOOK)):
        if kind == _SHEET:
            link, end = _text(record, 8)
            if (name := _text(record, end)[0]) in names and link in members:
                sheets[name] = _sheet(archive.read(members[link]), signs)
    return sheets


def counts_from_1904(archive: Archive) -> bool:
    records = _records(archive.read(BOOK))
    return any(kind == _PROPERTIES and record and record[0] & 1 for kind, record in records)


def _signs_by_style(archive: Archive) -> dict[int, Sign]:
    codes, formats = dict(BUILT_IN_FORMATS), list[int]()
    for kind, record in _records(archive.read("xl/styles.bin")):
        if kind == _FORMAT:
            codes[struct.unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _CELL_STYLES_BEGIN:  # those before it are the named styles
            formats = []
        elif kind == _STYLE:
            formats.append(struct.unpack_from("<H", record, 2)[0])
    return {n: sign for n, id in enumerate(formats) if (sign := sign_in(codes.get(id, "")))}


def _sheet(data: bytes, signs: dict[int, Sign]) -> Appearance:
    appearance, row = Appearance(), 0
    for kind, record in _records(data):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", record)
        elif kind == _COLUMNS:
            first, last, width, _, flags = struct.unpack_from("<4IH", record)
            if flags & 1 or not width:
                appearance.hidden_columns.update(range(first, min(last + 1, MAX_COLUMNS)))
        elif kind in _NUMBERS or kind in _ERRORS:
            column, style, code = struct.unpack_from("<2IB", record)
            if kind in _ERRORS:
                appearance.errors[row, column] = ERROR_CODES.get(code, "#VALUE!")
            elif sign := signs.get(style & 0xFFFFFF):
                appearance.signs[row, column] = sign
    return appearance


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    position = 0
    while position < len(data):
        kind, position = _integer(data, position)
        size, position = _integer(data, position)
        yield kind, data[position : position + size]
        position += size


def _integer(data: bytes, start: int) -> tuple[int, int]:
    """Seven bits to a byte, in up to four bytes; and where it ends."""
    value = length = 0
    for length, byte in enumerate(data[start : start + 4], 1):
        value |= (byte & 0x7F) << 7 * (length - 1)
        if byte < 0x80:
            break
    return value, start + length


def _text(record: bytes, start: int) -> tuple[str, int]:
    """A length and so many UTF-16 units, or -1 for no text; and where it ends."""
    end = start + 4 + 2 * max(struct.unpack_from("<i", record, start)[0], 0)
    return record[start + 4 : end].decode("utf-16-le", "replace"), end
