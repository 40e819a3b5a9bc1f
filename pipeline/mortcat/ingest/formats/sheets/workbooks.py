"""The cells of an xls, xlsx, xlsb or ods workbook, within the limits."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path
from typing import NoReturn

from mortcat.ingest.formats.files import MAX_CELLS, MAX_EXPANDED_BYTES, File
from mortcat.ingest.formats.sheets.delimited import check_size

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CELL = re.compile(rb"""<(?:\w+:)?c [^<>]*?\br=["']([A-Z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>""")
_SECONDS = 120


def recognises(file: File) -> bool:
    return file.data.startswith((_ZIP, _OLE))


def read(file: File, wanted: list[str]) -> dict[str, list[list[object]]]:
    """The rows of each sheet from cell A1, by the sheet's name. Only those `wanted`, if any are."""
    if file.data.startswith(_ZIP):
        _check_archive(file, sizes=not wanted)
    sheets = json.loads(_unpacked(file, [name.strip().casefold() for name in wanted]))
    cells = 0
    for sheet in sheets:
        height, width = sheet.get("size", (0, 0))
        check_size(file, height, width, f"sheet {sheet['name']}", cells)
        cells += height * width
    names = [sheet["name"] for sheet in sheets]
    for name in wanted:
        if name.strip().casefold() not in [known.strip().casefold() for known in names]:
            file.refuse(f"there is no sheet {name!r}; --sheet takes {', '.join(names)}")
    return {sheet["name"]: sheet["rows"] for sheet in sheets if "rows" in sheet}


def _unpacked(file: File, wanted: list[str]) -> bytes:
    program = Path(__file__).with_name("unpack_workbook.py")
    command = [sys.executable, "-P", str(program), str(MAX_CELLS), *wanted]
    try:
        done = subprocess.run(command, input=file.data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        file.refuse(f"the workbook takes longer to open than the limit of {_SECONDS} seconds")
    if re.search(rb"memory allocation|MemoryError|limit exceeded", done.stderr):
        file.refuse(f"the workbook is damaged, or has more cells than the limit of {MAX_CELLS:,}")
    if b"it has a password" in done.stderr:
        file.refuse("the workbook has a password; save a copy without one")
    if done.returncode:
        _refuse_damaged(file)
    return done.stdout


def _refuse_damaged(file: File) -> NoReturn:
    file.refuse("this is a damaged workbook, or an archive or document of another kind")


def _check_archive(file: File, sizes: bool) -> None:
    """zipfile reads only a member's stated size, and fails its checksum if that is false."""
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_EXPANDED_BYTES:
                limit = MAX_EXPANDED_BYTES // 10**6
                file.refuse(f"the workbook expands to more than the limit of {limit} MB")
            for member in archive.infolist():
                with archive.open(member) as stream:
                    tail = b""
                    while chunk := stream.read(1 << 20):
                        if member.filename.lower().endswith((".xml", ".rels")):
                            _check_xml(file, member.filename, tail + chunk, sizes)
                        tail = chunk[-200:]
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        _refuse_damaged(file)


def _check_xml(file: File, member: str, xml: bytes, sizes: bool) -> None:
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        file.refuse("XML entities are not allowed", member)
    if sizes and "worksheets/" in member and (cells := _CELL.findall(xml)):
        letters = max({cell[0] for cell in cells}, key=lambda name: (len(name), name))
        columns = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters)))
        check_size(file, int(cells[-1][1]), columns, member)
