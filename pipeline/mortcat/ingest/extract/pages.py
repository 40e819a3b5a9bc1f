"""The stretches of a document that are laid out in columns, with their cells as scanned."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from mortcat.ingest.extract.captions import read_caption
from mortcat.ingest.numerals import is_blank, plain, read_numeral

_FIELD = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}[,.;:]?(?!\S)")
_SENTENCE_WORDS = 16  # in one cell; the longest headings have about a dozen
_SPACED_WORDS = 7  # fewer where only spaces part the cells, as they also part sentences


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def is_blank(self) -> bool:
        return all(map(is_blank, self.cells))

    @property
    def has_figures(self) -> bool:
        """Whether numbers fill at least half of the cells that are not blank."""
        filled = [cell for cell in self.cells if not is_blank(cell)]
        return bool(filled) and 2 * sum(map(is_figure, filled)) >= len(filled)


@dataclass
class Page:
    """Rows that stand together: a table, or one page of it."""

    rows: list[Row]

    @property
    def first(self) -> int:
        return self.rows[0].line

    @property
    def last(self) -> int:
        return self.rows[-1].line

    @cached_property
    def body(self) -> list[Row]:
        """The rows below the headings."""
        start = next((i for i, row in enumerate(self.rows) if _starts_body(row)), len(self.rows))
        return [row for row in self.rows[start:] if not row.is_blank]

    @property
    def headings(self) -> list[Row]:
        return [row for row in self.rows if not self.body or row.line < self.body[0].line]

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.body)

    @property
    def is_table(self) -> bool:
        """A list of contents or of names is in columns too, but its figures are page numbers."""
        rows = [row for row in self.body if row.has_figures]
        if 3 * len(rows) < len(self.body) or not rows or len(self.rows) < 2:
            return False
        return 2 * sum(map(_is_contents, rows)) <= len(rows)


def is_figure(cell: str) -> bool:
    """Whether a cell is a number, or the numbers of merged rows."""
    parts = plain(cell).rstrip("%+").split()
    numbers = sum(read_numeral(part, signed=True) is not None for part in parts)
    return 2 * numbers > len(parts)


def _starts_body(row: Row) -> bool:
    """Headings may be figures too, as in `Age 0 1 2`, but then they are whole numbers."""
    if not row.has_figures:
        return False
    first, *rest = (plain(cell) for cell in row.cells)
    is_label = re.match(r"(?i)\W*(age\b|x\b|duration)", first) and not re.search(r"\d", first)
    return not (is_label and all(re.fullmatch(r"(\d{1,4}\+?)?", cell) for cell in rest))


def _is_contents(row: Row) -> bool:
    figures = [plain(cell) for cell in row.cells if is_figure(cell)]
    is_page = re.fullmatch(r"\d{1,3}", plain(row.cells[-1]))
    return bool(is_page) and len(figures) == 1 and bool(_WORD.search(" ".join(row.cells)))


def find_pages(lines: list[str]) -> Iterator[Page]:
    """Every stretch in columns, whether or not it proves to be a table. Prose ends a stretch."""
    styles = [_style(line) for line in lines]
    _bridge_blank_lines(lines, styles)
    for style, group in groupby(range(len(lines)), styles.__getitem__):
        if style is None:
            continue
        texts = {index + 1: lines[index] for index in group if lines[index].strip()}
        if style == "spaces":
            yield Page(_aligned(texts))
        else:
            yield Page([Row(number, _cells(text, style)) for number, text in texts.items()])


def _style(line: str) -> str | None:
    """What parts the cells of a line, or None if it is no row of a table."""
    if not line.strip():
        return "tabs" if "\t" in line else None
    style = "tabs" if "\t" in line else "pipes" if "|" in line else "spaces"
    cells = _cells(line, style)
    most = _SPACED_WORDS if style == "spaces" else _SENTENCE_WORDS
    if len(cells) < 2 and not re.fullmatch(r"\s*[-=_]{5,}\s*", line):
        return None
    if any(len(_WORD.findall(cell)) >= most for cell in cells) or read_caption(0, line):
        return None
    return style


def _cells(line: str, style: str) -> list[str]:
    if style == "tabs":
        return line.split("\t")
    if style == "pipes":
        inside = line.strip().removeprefix("|").removesuffix("|")
        return [cell.strip() for cell in re.split(r"(?<!\\)\|", inside)]
    return [field[0] for field in _fields(line)]


def _fields(line: str) -> list[re.Match[str]]:
    """Two spaces part cells. So does one, in a row of numbers that show their decimal points."""
    fields = list(_FIELD.finditer(line))
    if re.fullmatch(r"\s*\d{1,3}(?: +\d+)*(?: +\d*[.·]\d+)+\s*", line) and len(fields) == 1:
        return list(re.finditer(r"\S+", line))
    return fields


def _bridge_blank_lines(lines: list[str], styles: list[str | None]) -> None:
    """A typed table leaves a line blank under its headings, and after every few ages."""
    for i in range(1, len(lines) - 1):
        between = not lines[i].strip() and styles[i - 1] == styles[i + 1] == "spaces"
        if between and _starts_body(Row(0, _cells(lines[i + 1], "spaces"))):
            styles[i] = "spaces"


def _aligned(texts: dict[int, str]) -> list[Row]:
    """Cells by their place on the line, so that a gap in a column stays a blank cell."""
    fields = {number: _fields(text) for number, text in texts.items()}
    rows = [Row(number, [field[0] for field in found]) for number, found in fields.items()]
    figures = [fields[row.line] for row in Page(rows).body if row.has_figures]
    spans: list[tuple[int, int]] = []
    for start, end in sorted({field.span() for found in figures for field in found}):
        if spans and start < spans[-1][1]:
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        else:
            spans.append((start, end))
    if not figures or (len(spans) != max(map(len, figures)) and len(set(map(len, figures))) == 1):
        return rows  # ragged, and with no gap to place
    return [Row(number, _placed(found, spans)) for number, found in fields.items()]


def _placed(fields: list[re.Match[str]], spans: list[tuple[int, int]]) -> list[str]:
    if len(fields) == len(spans):
        return [field[0] for field in fields]
    cells = [""] * len(spans)
    for field in fields:
        overlaps = [min(field.end(), end) - max(field.start(), start) for start, end in spans]
        index = overlaps.index(max(overlaps))
        cells[index] = f"{cells[index]} {field[0]}".strip()
    return cells
