"""A program that takes a workbook on stdin and gives its cells as JSON on stdout.

calamine lays out a sheet's whole rectangle before it can be asked the size, and may abort on a
damaged file. So it runs in a process of its own, with a limit on memory where the system has one.
This module imports nothing of mortcat's, to start quickly.
"""

import io
import json
import sys

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_HAS_PASSWORD = 20  # the exit status that isolated.py knows


def unpack(data: bytes, wanted: list[str], max_cells: int) -> list[dict[str, object]]:
    """Each worksheet's name, and for those wanted the size and, within the limit, the rows."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: list[dict[str, object]] = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheets.append({"name": about.name, "hidden": about.visible != SheetVisibleEnum.Visible})
        if wanted and about.name.strip().casefold() not in wanted:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        height, width = (end + 1 for end in sheet.end or (-1, -1))
        sheets[-1]["size"] = height, width
        max_cells -= height * width
        if max_cells < 0:
            break
        sheets[-1]["rows"] = sheet.to_python(skip_empty_area=False) if sheet.end else []
    return sheets


def main() -> None:
    try:
        sheets = unpack(sys.stdin.buffer.read(), sys.argv[2:], int(sys.argv[1]))
    except PasswordError:
        sys.exit(_HAS_PASSWORD)
    sys.stdout.write(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main()
