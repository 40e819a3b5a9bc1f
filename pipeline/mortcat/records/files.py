"""A text file, a workbook, a Parquet file or a frame of records, as rows that DuckDB can scan."""

import csv
import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Any

import duckdb

from mortcat.errors import OptionError
from mortcat.ingest.formats.files import File, FileRefusalError, Options
from mortcat.ingest.formats.sheets import workbooks
from mortcat.ingest.formats.sheets.epochs import USUAL_EPOCH, epoch_of
from mortcat.ingest.formats.sheets.sheet import read_sheets
from mortcat.ingest.text import decode_any, encoding_of
from mortcat.records.columns import simplified
from mortcat.store.sql import literal, parquet, pattern_of

_LINES_OF_TITLES = 50
_HEAD_BYTES = 1 << 18


@dataclass
class Rows:
    """`query` has the columns c0, c1 and so on, and with `has_lines` also `line` and `is_ragged`.

    Otherwise its first row is on `first_line`, and the others follow. `count` is then how many
    rows there must be for that to be so, if it is in doubt. `epoch` is day 0 of serial dates.
    """

    query: str
    headings: list[str]
    types: list[str]
    separator: str | None = None
    first_line: int = 1
    has_lines: bool = False
    count: int | None = None
    epoch: date = USUAL_EPOCH


def fingerprint(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def rows_of_frame(db: duckdb.DuckDBPyConnection, table: Any) -> Rows:
    db.register("frame", table)
    return _typed(db, "frame")


def readings(
    db: duckdb.DuckDBPyConnection, path: Path, births: Sequence[str], options: Options, work: Path
) -> Iterator[Rows]:
    """Ways to scan the file, of which the last always serves. `births` head the dates of birth.

    DuckDB reads tidy text by itself. Any other is first copied to `work`, with its lines' numbers.
    """
    if not path.is_file():
        cause = "this is not an ordinary file" if path.exists() else "there is no such file"
        raise FileRefusalError(str(path), cause)
    with path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
    if not head.strip():
        raise FileRefusalError(str(path), "the file is empty")
    if head.startswith(b"PAR1"):
        yield _typed(db, parquet(path))
    elif workbooks.recognises(File(str(path), head)):
        yield _of_workbook(path, births, options, work)
    else:
        yield from _of_text(path, head, births, options.encoding, work)


def _typed(db: duckdb.DuckDBPyConnection, source: str) -> Rows:
    described = db.execute(f"DESCRIBE FROM {source}").fetchall()
    columns = ", ".join(f"c{n}" for n in range(len(described)))
    query = f"FROM {source} AS given({columns})"
    return Rows(query, [row[0] for row in described], [row[1] for row in described])


def _is_headings(cells: Iterable[str], births: Sequence[str]) -> bool:
    return any(simplified(cell) in births for cell in cells)


def _no_headings(path: Path, births: Sequence[str], first: str) -> OptionError:
    return OptionError(
        f"{path}: no column is headed {births[0]}; name the dates of birth with `birth_date`. "
        f"The file starts {first[:200]!r}"
    )


def _of_workbook(path: Path, births: Sequence[str], options: Options, work: Path) -> Rows:
    file = File.read(path)
    sheets = [s for s in read_sheets(file, options) if options.sheets or not s.hidden]
    found = []
    for sheet in sheets:
        top = enumerate(sheet.rows[:_LINES_OF_TITLES])
        found += [(sheet, n) for n, row in top if _is_headings(map(str, row), births)][:1]
    if not found:
        first = (row for sheet in sheets for row in sheet.rows if any(row))
        raise _no_headings(path, births, ", ".join(map(str, next(first, []))))
    if len(found) > 1:
        names = ", ".join(str(sheet.name) for sheet, _ in found)
        raise OptionError(f"{path}: the sheets {names} all have records; pick one with `sheet`")
    ((sheet, top_row),) = found
    width = range(len(sheet.rows[top_row]))
    rows = ((sheet.lines[r], [sheet.text(r, c) for c in width]) for r in range(len(sheet.rows)))
    _, headings = next(islice(rows, top_row, None))
    return replace(_copied(rows, headings, None, work), epoch=epoch_of(file))


def _of_text(
    path: Path, head: bytes, births: Sequence[str], stated: str | None, work: Path
) -> Iterator[Rows]:
    if len(head) == _HEAD_BYTES and b"\0" not in head:  # so that no character is cut in two
        head = head[: max(head.rfind(b"\n"), head.rfind(b"\r")) + 1]
    encoding = stated or encoding_of(head)
    lines = decode_any(head, str(path), encoding).split("\n")[:_LINES_OF_TITLES]
    splits = (
        (number, separator, next(csv.reader([line[:100_000]], delimiter=separator), []))
        for number, line in enumerate(lines, 1)
        for separator in ",;\t|"
        if "\0" not in line
    )
    found = next((split for split in splits if _is_headings(split[2], births)), None)
    if found is None:
        raise _no_headings(path, births, next((line for line in lines if line.strip()), ""))
    top, separator, headings = found
    headings = [heading.strip().strip('"') for heading in headings]
    if encoding == "utf-8":
        query = _scan(path, dict.fromkeys(_names(headings), "VARCHAR"), separator, top)
        types, count = ["VARCHAR"] * len(headings), _count_lines(path) - top
        yield Rows(query, headings, types, separator, top + 1, count=count)
    for trial in [encoding, *["cp1252"] * (encoding == "utf-8" and not stated)]:
        try:
            yield _copied(_records(path, trial, separator, top), headings, separator, work)
        except UnicodeError:
            continue
        return
    raise OptionError(f"{path}: this is not {encoding} text; name its encoding with `encoding`")


def _count_lines(path: Path) -> int:
    """Up to the last that has anything on it."""
    count, blank = 0, 0
    with path.open("rb") as stream:
        while block := stream.read(1 << 20):
            count += block.count(b"\n")
            kept = len(block.rstrip(b"\r\n"))
            blank = block.count(b"\n", kept) + (0 if kept else blank)
    return count - blank + 1


def _names(headings: Sequence[str]) -> list[str]:
    return [f"c{n}" for n in range(len(headings))]


def _scan(path: Path, columns: dict[str, str], separator: str, skip: int) -> str:
    declared = ", ".join(f"{name}: '{kind}'" for name, kind in columns.items())
    return (
        f"FROM read_csv({pattern_of(path)}, auto_detect = false, header = false, skip = {skip}, "
        f"delim = {literal(separator)}, quote = '\"', escape = '\"', columns = {{{declared}}}, "
        "compression = 'none', hive_partitioning = false)"
    )


def _records(
    path: Path, encoding: str, separator: str, top: int
) -> Iterator[tuple[int, list[str]]]:
    """Each with the line on which it starts."""
    with path.open(encoding=encoding, newline="") as stream:
        reader = csv.reader(islice(stream, top, None), delimiter=separator, skipinitialspace=True)
        line, width = top + 1, 1
        try:
            for row in reader:
                spans_lines = top + reader.line_num > line
                if spans_lines and any("\n" in c and c.count(separator) >= width for c in row):
                    raise csv.Error
                yield line, row
                line, width = top + reader.line_num + 1, max(width, len(row) - 1)
        except csv.Error:
            cause = "a cell is too long, or a quotation mark opens here and is not closed"
            raise FileRefusalError(str(path), cause, line) from None


def _copied(
    rows: Iterable[tuple[int, list[str]]], headings: list[str], separator: str | None, work: Path
) -> Rows:
    """A spreadsheet may leave out a row's last empty cells, so only a longer row is ragged."""
    width, copy = len(headings), work / "records.csv"
    with copy.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(
            [line, any(map(str.strip, cells[width:])), *cells[:width], *[""] * (width - len(cells))]
            for line, cells in rows
            if any(cell.strip(" \x1a") for cell in cells)
        )
    columns = {"line": "BIGINT", "is_ragged": "BOOLEAN"} | dict.fromkeys(
        _names(headings), "VARCHAR"
    )
    return Rows(
        _scan(copy, columns, ",", 0), headings, ["VARCHAR"] * width, separator, has_lines=True
    )
