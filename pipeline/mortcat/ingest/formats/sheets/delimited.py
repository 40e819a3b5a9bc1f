"""Text with a separator, or with columns aligned by spaces, as rows of cells."""

import csv
import io
import re
from bisect import bisect
from collections.abc import Iterator
from itertools import islice

from mortcat.ingest.formats.files import MAX_COLUMNS, MAX_ROWS, File
from mortcat.ingest.formats.sheets.figures import any_figure

_WORD = re.compile(r'"[^"]*"|[^ ]+')
_PHRASE = re.compile(r'"[^"]*"|[^ ]+(?: [^ ]+)*')


def split(
    file: File, text: str, separator: str | None = None
) -> tuple[list[list[str]], list[int], str]:
    """The rows, the line on which each starts, and the separator."""
    if control := re.search(r"[\x00-\x08\x0e-\x19]", text):
        file.refuse(
            "this is neither text nor a workbook, PDF, XTbML or Parquet file",
            text.count("\n", 0, control.start()) + 1,
        )
    if text.count("\n", 0, -1) >= MAX_ROWS:
        file.refuse(f"there are more rows than the limit of {MAX_ROWS:,}")
    if "\xa0" in text:
        text = "\n".join(map(_with_plain_spaces, text.split("\n")))
    if stated := re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE):
        text, separator = "\n" + text[stated.end() :], separator or stated[1]
    separator = separator or _separator(text)
    rows, lines, width = [], [], 0
    if separator != " " and text.count(separator) > file.most_cells:
        check_size(file, 1, 1, cells=text.count(separator))
    for line, row in _aligned(file, text) if separator == " " else _parsed(file, text, separator):
        while row and not row[-1].strip():
            row.pop()
        rows.append(row)
        lines.append(line)
        width = max(width, len(row))
        check_size(file, len(rows), width, line)
    return rows, lines, separator


def check_size(
    file: File, rows: int, columns: int, place: int | str | None = None, cells: int = 0
) -> None:
    """Refuse a sheet that is past the limits. `cells` are those counted already."""
    if rows > MAX_ROWS:
        file.refuse(f"there are more rows than the limit of {MAX_ROWS:,}", place)
    if columns > MAX_COLUMNS:
        file.refuse(f"there are more columns than the limit of {MAX_COLUMNS:,}", place)
    if cells + rows * columns > file.most_cells:
        file.refuse(f"there are more cells than {file.cell_limit}", place)


def _with_plain_spaces(line: str) -> str:
    """A lone no-break space is kept, as part of a number, if something else parts the cells."""
    if not re.search(r"[ \t;,|]", line):
        return line.replace("\xa0", " ")
    return re.sub(r"[ \xa0]{2,}", lambda run: " " * len(run[0]), line)


def _separator(text: str) -> str:
    """Judged on the lines with two or more numbers in them, so that titles have no say."""
    lines = [line[:2000] for line in text[:200_000].split("\n") if line.strip()]
    bare = [re.sub(r'=?"[^"]*"', "0", line) for line in lines]
    body = [line for line in bare if re.search(r"\d\D+\d", line)]
    body = [line for line in body if not re.search(r"[^\W\d]{2} [^\W\d]{2}", line)] or body or bare
    for separator in "\t;|":
        if 2 * sum(separator in line.strip(" ") for line in body) > len(body):
            return separator
    return max(", ", key=lambda mark: sum(_numbers(line, mark) for line in body[:200]))


def _numbers(line: str, separator: str) -> int:
    cells = [cell.strip() for cell in line.split(separator)]
    if len(cells) == 1:
        return 0
    return sum(any_figure(cell) is not None and cell[-1] != "," for cell in cells if cell)


def _parsed(file: File, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(_swallows_rows(cell, separator) for cell in row):
                file.refuse("a quotation mark opens here and is not closed", line)
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        file.refuse("a cell is too long, or a quotation mark opens here and is not closed", line)


def _swallows_rows(cell: str, separator: str) -> bool:
    return bool(re.search(rf"\n *\d+ *{re.escape(separator)} *[\d.]", cell))


def _aligned(file: File, text: str) -> Iterator[tuple[int, list[str]]]:
    """A short row's cells go under the columns that they stand in, if the columns line up."""
    lines = text.expandtabs().split("\n")
    body: list[list[re.Match[str]]] = []
    for number, line in enumerate(lines, 1):
        words = list(islice(_WORD.finditer(line), MAX_COLUMNS + 1))
        check_size(file, number, len(words), number)
        if len(body) < 2000 and _is_figures(words):
            body.append(words)
    pattern = _WORD
    spaced = [list(_PHRASE.finditer(words[0].string)) for words in body]
    if len({len(words) for words in spaced}) == 1 and all(map(_has_thousands_spaces, spaced)):
        pattern, body = _PHRASE, spaced
    width = max(map(len, body), default=0)
    edges = _edges([words for words in body if len(words) == width])
    for number, line in enumerate(lines, 1):
        words = list(pattern.finditer(line))
        if len(words) != width and not _is_figures(words):
            words = list(_PHRASE.finditer(line))
        cells = [word[0].strip('"') for word in words]
        places = [bisect(edges, (word.start() + word.end()) / 2) for word in words]
        if edges and 1 < len(words) < width and len(set(places)) == len(places):
            placed = dict(zip(places, cells, strict=True))
            cells = [placed.get(column, "") for column in range(width)]
        yield number, cells


def _is_figures(words: list[re.Match[str]]) -> bool:
    numbers = sum(any_figure(word[0].rstrip("+")) is not None for word in words)
    return len(words) > 1 and 2 * numbers > len(words)


def _has_thousands_spaces(phrases: list[re.Match[str]]) -> bool:
    """Whether any single space in the line is within a number."""
    spaced = [phrase[0] for phrase in phrases if " " in phrase[0]]
    return len(phrases) > 1 and all(any_figure(text) is not None for text in spaced)


def _edges(rows: list[list[re.Match[str]]]) -> list[float]:
    """The middle of each gutter between the columns; none unless every gutter is clear."""
    columns = list(zip(*rows, strict=True))
    ends = [max(word.end() for word in column) for column in columns[:-1]]
    starts = [min(word.start() for word in column) for column in columns[1:]]
    gutters = list(zip(ends, starts, strict=True))
    return [(a + b) / 2 for a, b in gutters] if all(a < b for a, b in gutters) else []
