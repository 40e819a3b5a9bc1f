"""A program that takes a workbook on stdin and gives its cells as JSON on stdout.

calamine lays out a sheet's whole rectangle before it can be asked the size, and may abort on a
damaged file. So it runs in a process of its own, with a limit on memory where the system has one.
This module imports nothing of mortcat's, to start quickly.
"""

import contextlib
import io
import json
import re
import sys
import zipfile
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

MEMORY_BYTES = 1_500_000_000
_BOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"


def unpack(data: bytes, wanted: list[str], max_cells: int) -> list[dict[str, object]]:
    """Each worksheet's name, and for those wanted the size and, within the limit, the rows."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: list[dict[str, object]] = []
    members = _members(data)
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheets.append({"name": about.name})
        if wanted and about.name.strip().casefold() not in wanted:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        errors = _errors(data, members[about.name]) if about.name in members else {}
        height, width = (max(ends) + 1 for ends in zip(sheet.end or (-1, -1), *errors, strict=True))
        sheets[-1]["size"] = height, width
        max_cells -= height * width
        if max_cells < 0:
            break
        rows = sheet.to_python(skip_empty_area=False) if sheet.end else []
        rows += [[] for _ in range(height - len(rows))]
        for (row, column), text in errors.items():
            rows[row] += [""] * (width - len(rows[row]))
            rows[row][column] = text
        sheets[-1]["rows"] = rows
    return sheets


def _members(data: bytes) -> dict[str, str]:
    """The member of an xlsx archive that holds each sheet. Other workbooks have none."""
    if not data.startswith(b"PK"):
        return {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = {name.lower(): name for name in archive.namelist()}
        if not {_BOOK, _LINKS} <= names.keys():
            return {}
        book, links = (ElementTree.fromstring(archive.read(names[n])) for n in (_BOOK, _LINKS))
    paths = {link.get("Id"): link.get("Target", "").lower() for link in links}
    return {
        sheet.get("name", ""): member
        for sheet in book.iterfind(".//{*}sheet")
        for key, id in sheet.items()
        if key.endswith("}id") and (path := paths.get(id))
        if (member := names.get(path[1:] if path.startswith("/") else f"xl/{path}"))
    }


def _errors(data: bytes, member: str) -> dict[tuple[int, int], str]:
    """The error values, and the formulas with no result, which calamine gives as blanks."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        xml = archive.read(member)
        book = next(name for name in archive.namelist() if name.lower() == _BOOK)
        # A program that cannot calculate stores 0, and asks the spreadsheet to do so on opening.
        is_stale = re.search(rb"""fullCalcOnLoad=["'](1|true)""", archive.read(book))
    no_result = (None, "", "0") if is_stale else (None, "")
    if not re.search(rb"""t=["']e["']|[<:]f[ >/]""", xml):
        return {}
    errors, row = {}, -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.rpartition("}")[2] != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789").upper()[::-1]
            stated = sum((ord(letter) - 64) * 26**n for n, letter in enumerate(letters))
            column = stated - 1 if stated else column + 1
            value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
            if cell.get("t") == "e":
                errors[row, column] = value or "#VALUE!"
            elif formula is not None and value in no_result and cell.get("t", "n") == "n":
                errors[row, column] = f"={formula or '…'}"
        element.clear()
    return errors


def main() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    try:
        sheets = unpack(sys.stdin.buffer.read(), sys.argv[2:], int(sys.argv[1]))
    except PasswordError:
        sys.exit("it has a password")
    sys.stdout.write(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main()
