"""The cells of an xls, xlsx, xlsb or ods workbook, within the limits."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple, NoReturn

from mortcat.ingest.formats.files import MAX_EXPANDED_BYTES, File
from mortcat.ingest.formats.sheets.appearance import ods, xls, xlsb, xlsx
from mortcat.ingest.formats.sheets.appearance.archive import Archive
from mortcat.ingest.formats.sheets.appearance.shown import Appearance, Sign
from mortcat.ingest.formats.sheets.delimited import check_size
from mortcat.ingest.formats.sheets.figures import PLACES, Percentage, Signed
from mortcat.ingest.formats.sheets.isolated import unpacked
from mortcat.ingest.numerals import column_number

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MEMORY_TO_START, _MEMORY_PER_CELL = 150_000_000, 700  # bytes, in the process that unpacks
_CELL = re.compile(rb"""<(?:\w+:)?c [^<>]*?\br=["']([A-Z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>""")
# What the readers of a workbook's parts raise on damage. lxml's error is a SyntaxError.
_DAMAGE = (SyntaxError, ValueError, LookupError, AssertionError, StopIteration, struct.error)


class Worksheet(NamedTuple):
    """`rows` start at cell A1. `hidden_columns` are those that are hidden and hold something."""

    name: str
    rows: list[list[object]]
    hidden: bool
    hidden_columns: frozenset[int]


def recognises(file: File) -> bool:
    return file.data.startswith((_ZIP, _OLE))


def read(file: File, wanted: list[str]) -> list[Worksheet]:
    """Every sheet, hidden or not. Only those `wanted`, if any are."""
    if file.data.startswith(_ZIP):
        _check_archive(file, sizes=not wanted)
    asked = [name.strip().casefold() for name in wanted]
    memory = _MEMORY_TO_START + _MEMORY_PER_CELL * file.most_cells
    sheets = unpacked(
        file, "unpack_workbook.py", "workbook", str(file.most_cells), *asked, memory=memory
    )
    if sheets is None:
        _refuse_damaged(file)
    _check_sizes(file, {sheet["name"]: sheet.get("size", (0, 0)) for sheet in sheets})
    names = [sheet["name"] for sheet in sheets]
    for name in wanted:
        if name.strip().casefold() not in [known.strip().casefold() for known in names]:
            file.refuse(f"there is no sheet {name!r}; --sheet takes {', '.join(names)}")
    sheets = {sheet["name"]: sheet for sheet in sheets if "rows" in sheet}
    shown = {name: Appearance() for name in sheets} | _appearances(file, sheets)
    _check_sizes(file, {name: _size(sheets[name]["size"], shown[name]) for name in sheets})
    return [_as_shown(name, s["rows"], s["hidden"], shown[name]) for name, s in sheets.items()]


def _check_sizes(file: File, sizes: dict[str, tuple[int, int]]) -> None:
    cells = 0
    for name, (height, width) in sizes.items():
        check_size(file, height, width, f"sheet {name}", cells)
        cells += height * width


def _size(values: tuple[int, int], appearance: Appearance) -> tuple[int, int]:
    """An error may lie beyond the last value."""
    ends = [values, *((row + 1, column + 1) for row, column in appearance.errors)]
    return max(end[0] for end in ends), max(end[1] for end in ends)


def _appearances(file: File, names: Collection[str]) -> dict[str, Appearance]:
    try:
        if file.data.startswith(_OLE):
            return xls.read(file.data, names)
        archive = Archive(file.data, file.most_cells)
        kind = next(kind for kind in (xlsx, xlsb, ods) if kind.BOOK in archive)
        return dict(kind.read(archive, names))
    except OverflowError:
        file.refuse(f"there are more cells than {file.cell_limit}")
    except (*_DAMAGE, *xls.DAMAGE):
        _refuse_damaged(file)


def _as_shown(name: str, rows: list[list[object]], hidden: bool, shown: Appearance) -> Worksheet:
    for (row, column), sign in shown.signs.items():
        cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            rows[row][column] = _with_sign(cell, sign)
    for (row, column), text in shown.errors.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    hidden_columns = frozenset(
        column
        for column in shown.hidden_columns & set(range(max(map(len, rows), default=0)))
        if any(column < len(row) and row[column] != "" for row in rows)
    )
    return Worksheet(name, rows, hidden, hidden_columns)


def _with_sign(number: float, sign: Sign) -> float:
    if not sign.literal:
        return Percentage(number)
    shown = Decimal(repr(number)).scaleb(-3 * sign.thousands)
    cell = Signed(shown.scaleb(-PLACES[sign.text]))
    cell.text = f"{shown.normalize():f}{sign.text}"
    return cell


def _refuse_damaged(file: File) -> NoReturn:
    file.refuse("this is a damaged workbook, or an archive or document of another kind")


def _check_archive(file: File, sizes: bool) -> None:
    """zipfile reads only a member's stated size, and fails its checksum if that is false."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_EXPANDED_BYTES:
                limit = MAX_EXPANDED_BYTES // 10**6
                file.refuse(f"the workbook expands to more than the limit of {limit} MB")
            values = 0
            for member in archive.infolist():
                with archive.open(member) as stream:
                    tail = b""
                    while chunk := stream.read(1 << 20):
                        if member.filename.lower().endswith((".xml", ".rels")):
                            _check_xml(file, member.filename, tail + chunk, sizes)
                        if sizes and "worksheets/" in member.filename:
                            values += chunk.count(b"</v>")  # cells need not state their places
                            check_size(file, 0, 0, member.filename, values)
                        tail = chunk[-200:]
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        _refuse_damaged(file)


def _check_xml(file: File, member: str, xml: bytes, sizes: bool) -> None:
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        file.refuse("XML entities are not allowed", member)
    if sizes and "worksheets/" in member and (cells := _CELL.findall(xml)):
        letters = max({cell[0] for cell in cells}, key=lambda name: (len(name), name))
        check_size(file, int(cells[-1][1]), column_number(letters.decode()), member)
