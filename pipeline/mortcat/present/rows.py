"""Rows on standard output: as a table for people, or as CSV or JSON for programs."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from enum import StrEnum
from typing import Any, TextIO

from rich.cells import cell_len

_CONTROLS = dict.fromkeys([*range(32), *range(127, 160)], " ")
_CONTROLS |= dict.fromkeys(range(0xDC80, 0xDD00), "\ufffd")  # bytes of a name that is not UTF-8
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-]([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?%?")


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def print_records(
    records: Sequence[Mapping[str, Any]], format: Format, columns: Sequence[str] | None = None
) -> None:
    """`columns` are by default those of the first record."""
    columns = columns or list(records[0] if records else ())
    print_rows(columns, ([record.get(name) for name in columns] for record in records), format)


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], format: Format) -> None:
    if format is Format.CSV:
        write_csv(sys.stdout, columns, rows)
    elif format is Format.JSON:
        _print_json(_distinct(columns), rows)
    else:
        _print_table(columns, list(rows))


class _LineFeeds:
    """Ends each row with LF alone.

    Some Pythons quote a line break only if it is in the writer's own line ending. So the writer is
    given CR LF, or a bare CR would start a row in a spreadsheet, and with it a formula.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, row: str) -> int:
        return self._stream.write(row.removesuffix("\r\n") + "\n")


def write_csv(stream: TextIO, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    writer = csv.writer(_LineFeeds(stream), lineterminator="\r\n")
    writer.writerow(map(_inert, columns))
    writer.writerows([v if type(v) is float else _inert(v) for v in row] for row in rows)


def _inert(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(value, str) and _FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value):
        return f"'{value}"
    return _flag(value)


def _flag(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _distinct(columns: Sequence[str]) -> list[str]:
    """An object cannot hold two values under one name, so a repeated name gets a number."""
    names: list[str] = []
    for name in columns:
        while name in names:
            name += "_1"
        names.append(name)
    return names


def _print_json(columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    separator = "\n"
    sys.stdout.write("[")
    for row in rows:
        record = _plain(dict(zip(columns, row, strict=True)))
        sys.stdout.write(separator + json.dumps(record, ensure_ascii=False, default=str))
        separator = ",\n"
    sys.stdout.write("\n]\n")


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def one_line(text: str) -> str:
    """Text from a file, with nothing in it that a terminal would act on."""
    return text.translate(_CONTROLS)


def every_digit(value: float | None, places: int | None = None) -> str | None:
    """Return the shortest exact text of a double, with no exponent, padded to `places`."""
    if value is None:
        return None
    text = repr(value)
    whole, _, fraction = (format(Decimal(text), "f") if "e" in text else text).partition(".")
    return f"{whole}.{fraction.rstrip('0').ljust(places or 0, '0')}".removesuffix(".")


class Figure(str):
    """A number already written out, which a table aligns as a number."""


def _column_texts(values: Sequence[Any]) -> list[str]:
    """Doubles are shown to the places that the longest needs, up to ten significant digits."""
    doubles = [v for v in values if isinstance(v, float) and math.isfinite(v)]
    places = max((-int(Decimal(f"{v:.10g}").as_tuple().exponent) for v in doubles), default=0)
    style = f".{max(places, 0)}f" if places <= 12 else ".10g"
    return [
        "" if v is None else format(v, style) if isinstance(v, float) else one_line(str(_flag(v)))
        for v in values
    ]


def _print_table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Nothing is cut short to fit the screen, since half a number is a wrong number."""
    laid_out = []
    for index, name in enumerate(columns):
        values = [row[index] for row in rows]
        texts = [one_line(name), *_column_texts(values)]
        width = max(map(cell_len, texts))
        texts.insert(1, "-" * width)
        right = any(type(v) in (int, float, Decimal, Figure) for v in values)
        pads = (" " * (width - cell_len(text)) for text in texts)
        laid_out.append([p + t if right else t + p for p, t in zip(pads, texts, strict=True)])
    for line in zip(*laid_out, strict=True):
        print("  ".join(line).rstrip())
