"""Where the tables are in a sheet: each age column, with its headings, its rows and its titles."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise
from typing import Any, NoReturn

from mortcat.ingest.formats.ages import Age, age_in, age_kind
from mortcat.ingest.formats.recorded.reading import Column, Range, Where
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.sheets.sheet import Sheet
from mortcat.ingest.formats.tabular.headings import key_role, meaning
from mortcat.ingest.formats.tabular.sexes import sex_in_title
from mortcat.ingest.formats.tabular.units import unit_in
from mortcat.ingest.formats.vocabulary import is_error, is_term, mentions, phrase, unmarked

_HEADING_ROWS = 5
_MOST_PARTS_OF_YEAR = 20
_TOTAL = re.compile(r"sum|all( ages)?|mean")


@dataclass
class Block:
    """`headings[column]` reads from the top down, with any heading that spans the column.

    `ages[row]` is the age of each row of figures. `titles` stand above the block and `footnotes`
    below. `strays` are rows with figures and no age, and `totals` those that say they are sums.
    """

    sheet: Sheet
    age_column: int
    heading_row: int
    headings: dict[int, list[str]]
    ages: dict[int, Age] = field(default_factory=dict)
    titles: list[str] = field(default_factory=list)
    footnotes: list[str] = field(default_factory=list)
    strays: list[int] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    #: The sheet's first titles and last footnotes, which may speak for all its tables.
    sheet_titles: list[str] = field(default_factory=list)
    sheet_footnotes: list[str] = field(default_factory=list)
    heading_rows: list[int] = field(default_factory=list)

    def heading(self, column: int) -> str:
        return " ".join(" ".join(self.headings[column]).split())

    def refuse(self, cause: str, column: int | None = None) -> NoReturn:
        """Refuse the file at the block's headings."""
        self.sheet.refuse(cause, self.heading_row, column)

    def holds_ages(self, column: int) -> bool:
        """By its heading and its cells, since `ANB` may also head rates."""
        cells = (self.sheet.text(row, column) for row in self.ages)
        first = list(islice(filter(None, cells), 3))
        return any(map(age_kind, self.headings[column])) and all(map(age_in, first))

    @cached_property
    def _rows(self) -> dict[str, Any]:
        sheet, first, last = self.sheet, min(self.ages), max(self.ages)
        goes_on = any(cell != "" for row in islice(sheet.rows, last + 1, None) for cell in row)
        others = (row for row in range(first, last) if row not in self.ages)
        is_plain = sheet.name is not None and sheet.mark == "point" and not sheet.decimal
        return {
            "sheet": sheet.name,
            "across": sheet.is_across,
            "decimal": None if is_plain else sheet.mark,
            "heading_rows": [sheet.lines[row] for row in self.heading_rows],
            "rows": (
                sheet.lines[first],
                sheet.lines[last] if goes_on or sheet.is_across else "end",
            ),
            "skip": [sheet.lines[row] for row in others if any(c != "" for c in sheet.rows[row])],
            "age": sheet.column_name(self.age_column),
        }

    def range_of(self, columns: list[Column], where: Where, **keys: int | None) -> Range:
        """These columns of the block's rows, as a reading records them."""
        named: dict[str, Any] = {
            role: self.sheet.column_name(n) for role, n in keys.items() if n is not None
        }
        return Range(columns=columns, where=where, **self._rows, **named)

    def column_of(self, column: int, quantity: Any, **facts: Any) -> Column:
        return Column(
            column=self.sheet.column_name(column),
            heading=self.heading(column) if self.heading_rows else None,
            quantity=quantity,
            where=self.sheet.narrowing(column),
            **facts,
        )

    def check(self) -> None:
        """Refuse a row that belongs to the table and cannot be placed in it."""
        sheet, last = self.sheet, max(self.ages)
        for row in self.strays:
            text = sheet.text(row, self.age_column)
            is_remark = len(text) > 20 or bool(re.search(r"(?i):|^\*|source|note|quelle", text))
            is_remark = is_remark or (not text and self.ages[last].above)  # nobody is older
            if row < last or (not is_remark and (row == last + 1 or text[:1].isdigit())):
                cause = f"cannot read {text!r} as an age" if text else "this row has no age"
                sheet.refuse(cause, row, self.age_column)
        if sheet.separator not in (",", " "):
            return
        headed = (enumerate(sheet.rows[row]) for row in [self.heading_row, *self.heading_rows])
        width = max(n for cells in headed for n, cell in cells if cell != "" or not n)
        width = max(width, *(column for column, texts in self.headings.items() if texts))
        for row in self.ages:
            if any(_is_figure(cell) for cell in sheet.rows[row][width + 1 :]):
                sheet.refuse(
                    "this row has more figures than there are headings; a number with the "
                    "separator in it needs quotation marks",
                    row,
                )


def find_blocks(sheet: Sheet) -> list[Block]:
    """The tables that have a heading for age, stacked or side by side, in reading order."""
    starts = [(row, columns) for row in range(len(sheet.rows)) if (columns := _ages_at(sheet, row))]
    # Of `Age` with `x` below it, the upper starts the headings.
    starts = starts[:1] + [
        (row, columns)
        for (above, same), (row, columns) in pairwise(starts)
        if same != columns or _first_age(sheet, above, same[0]) != _first_age(sheet, row, same[0])
    ]
    blocks: list[Block] = []
    last_rows: dict[int, int] = {}  # of the tables so far, by their column of ages
    for index, (row, columns) in enumerate(starts):
        for age_column, span in _spans(sheet, row, columns):
            below = (starts[n] for n in range(index + 1, len(starts)))
            ends = (r for r, later in below if any(c in span for c in later))
            before = [last for column, last in last_rows.items() if column in span]
            rows = range(max(before, default=-1) + 1, next(ends, len(sheet.rows)))
            blocks += (found := _blocks(sheet, row, age_column, span, rows))
            if found:
                last_rows[age_column] = max(found[-1].ages)
    footnotes = [text for block in blocks for text in block.footnotes]
    for block in blocks:
        block.sheet_titles, block.sheet_footnotes = blocks[0].titles, footnotes
    return blocks


def unheaded_blocks(sheet: Sheet) -> list[Block]:
    """The sheet as one table whose first column is the age, whatever stands above it."""
    rows = range(len(sheet.rows))
    span = range(len(sheet.rows[0]) if rows else 0)
    first = next((row for row in rows if len(span) > 1 and age_in(sheet.text(row, 0))), None)
    if first is None:
        return []
    if first and any(sheet.rows[first - 1][1:]):
        return _blocks(sheet, first - 1, 0, span, rows)
    headings = {column: [f"column {column + 1}"] for column in span}
    titles = [text for row in range(first) if (text := _line(sheet, row, span))]
    return _filled(Block(sheet, 0, first, headings, titles=titles), span, rows[first:])


def _is_figure(cell: str | float) -> bool:
    """An error counts, so that a row of them is refused and not taken for a footnote."""
    if isinstance(cell, float):
        return True
    return cell != "" and (any_figure(unmarked(cell)) is not None or is_error(cell))


def _line(sheet: Sheet, row: int, span: range) -> str:
    cells = (sheet.text(row, column) for column in span)
    line = (", " if sheet.separator == "," else " ").join(filter(None, cells))
    return re.sub(r"(?<=\d), (?=000\b)", ",", line)


def _ages_at(sheet: Sheet, row: int) -> list[int]:
    """The columns in which this row has a heading for age, with ages below."""
    return [
        column
        for column, cell in enumerate(sheet.rows[row])
        if isinstance(cell, str)
        and cell
        and not cell[0].isdigit()
        and age_kind(cell)
        and _first_age(sheet, row, column) is not None
    ]


def _first_age(sheet: Sheet, heading_row: int, column: int) -> int | None:
    passed = 0
    for row in range(heading_row + 1, len(sheet.rows)):
        if age_in(text := sheet.text(row, column)):
            return row
        passed += any(cell != "" for cell in sheet.rows[row]) and not _is_total(text)
        if passed > _HEADING_ROWS:
            break
    return None


def _spans(sheet: Sheet, row: int, age_columns: list[int]) -> list[tuple[int, range]]:
    """An age column of another kind than the one before it, such as `x+2`, starts no new table."""
    leading = age_columns[:1]
    for column in age_columns[1:]:
        alike = age_kind(sheet.text(row, column)) == age_kind(sheet.text(row, leading[-1]))
        if alike and column > leading[-1] + 1:
            leading.append(column)
    keys = 0  # the columns of year or sex before each age
    while keys < leading[0] and key_role(sheet.text(row, leading[0] - keys - 1)):
        keys += 1
    edges = [0]
    for column in leading[1:]:
        edges.append(column - keys * bool(key_role(sheet.text(row, column - 1))))
    spans = [range(*ends) for ends in pairwise([*edges, len(sheet.rows[row])])]
    return list(zip(leading, spans, strict=True))


def _blocks(sheet: Sheet, row: int, age_column: int, span: range, rows: range) -> list[Block]:
    first = _first_age(sheet, row, age_column)
    if first is None or first >= rows.stop:
        return []
    stack, titles = [row], []
    for below in range(row + 1, first):
        cells = [sheet.rows[below][column] for column in span if column != age_column]
        beside = sheet.text(below, age_column)
        if _are_rates(cells) and not age_kind(beside):
            first = below  # a damaged age, not a heading
            break
        if not any(cells):
            titles.append(beside)
        elif not all(re.fullmatch(r"[-=_:]*|\(\d+\)|-\d+\.0", str(cell)) for cell in cells):
            stack.append(below)
    while len(stack) < 4 and stack[0] > rows.start and _spans_over(sheet, stack, age_column, span):
        stack.insert(0, stack[0] - 1)
    above = [_line(sheet, n, span) for n in range(rows.start, stack[0])]
    if rows.start:  # what stands before the last blank row belongs to the table above
        above = "\0".join(above).strip("\0").rpartition("\0\0")[2].split("\0")
    headings = _headings(sheet, stack, age_column, span)
    block = Block(sheet, age_column, row, headings, titles=list(filter(None, above + titles)))
    block.heading_rows = stack
    return _filled(block, span, range(first, rows.stop))


def _are_rates(cells: list[str | float]) -> bool:
    """Numbers in a heading are durations, years or the columns' own: whole, small and several."""
    if any(is_error(str(cell)) for cell in cells):
        return True
    numbers = [n for cell in cells if (n := any_figure(str(cell))) is not None]
    return len(numbers) == 1 or any(n != int(n) or n > 2300 for n in numbers)


def _spans_over(sheet: Sheet, stack: list[int], age_column: int, span: range) -> bool:
    """Whether the row above the headings is more of them, and not a title."""
    row = stack[0] - 1
    if not any(sheet.rows[row][column] for column in span if column > age_column):
        return False
    below = [tuple(sheet.text(n, column) for n in stack) for column in span]
    below = [texts for texts in below if any(texts)]
    beside = sheet.text(row, age_column)
    return not beside or bool(key_role(beside)) or len(set(below)) < len(below)


def _headings(sheet: Sheet, stack: list[int], age_column: int, span: range) -> dict[int, list[str]]:
    headings: dict[int, list[str]] = {column: [] for column in span}
    for row in reversed(stack):
        texts = {column: sheet.text(row, column) for column in span}
        if key_role(texts[age_column]) == "table":  # its numbers are names, and no durations
            texts |= {n: f"table {text}" for n, text in texts.items() if text.isdigit()}
        headed = [column for column in span if headings[column] and column > age_column]
        over = [text for column, text in texts.items() if text and column > age_column]
        below = [headings[column] for column in headed]
        size = len(below) // max(len(over), 1)
        are_runs = len(over) > 1 and size > 1 and below == below[:size] * len(over)
        if are_runs and not _is_one_columns_unit(over[0], below[:size]):
            # Each spans one run of the headings below, wherever over it that it was typed.
            texts |= {column: over[n // size] for n, column in enumerate(headed)}
        elif len({text[0] for text in below}) < len(below) or not _is_units_row(below):
            for column in headed:
                is_within = column - 1 > age_column and not _starts_span(sheet, stack, row, column)
                if not texts[column] and is_within:
                    texts[column] = texts[column - 1]
        for column, text in texts.items():
            headings[column] = [text, *headings[column]] if text else headings[column]
    return headings


def _is_one_columns_unit(text: str, below: list[list[str]]) -> bool:
    """Over columns of several quantities, a unit does not reach back from where it is typed."""
    unit, rest = unit_in(text)
    quantities = {meaning(" ".join(texts)).quantity for texts in below}
    return bool(unit) and not phrase(rest) and len(quantities) > 1


def _starts_span(sheet: Sheet, stack: list[int], row: int, column: int) -> bool:
    """Whether a higher heading starts at this column. Nothing under the one before goes past it."""
    higher = (sheet.rows[n] for n in stack if n < row)
    return any(cells[column] != "" and cells[column - 1] == "" for cells in higher)


def _is_units_row(below: list[list[str]]) -> bool:
    return all(texts[0].startswith("(") for texts in below)


def _filled(block: Block, span: range, rows: range) -> list[Block]:
    """A line of text after which the ages start again is the title of another table."""
    sheet, blocks, texts = block.sheet, [block], list[str]()
    others = [column for column in span if column != block.age_column]
    previous = -1
    for row in rows:
        cell = sheet.text(row, block.age_column)
        age = age_in(cell)
        beside = [sheet.rows[row][column] for column in others]
        has_figures = any(map(_is_figure, beside))
        is_footnote = not has_figures and any(" " in str(text) for text in beside)
        if age and not (is_footnote and age.age < previous):
            if age.age == 0 and _are_parts_of_year(block):
                block.totals += block.ages
                block.ages, previous = {}, -1
            if texts and age.age < previous and (sex_in_title(texts[-1]) or len(texts) == 1):
                block = replace(block, ages={}, titles=texts[-1:], strays=[], totals=[])
                blocks.append(block)
            block.ages[row], previous, texts = age, age.age, []
        elif has_figures and _is_total(cell or _line(sheet, row, span).split(" ")[0]):
            block.totals.append(row)
        elif has_figures and (block.headings[block.age_column] or cell):
            block.strays.append(row)
        elif line := _line(sheet, row, span):
            texts.append(line)
    block.footnotes = texts if rows.stop == len(sheet.rows) else []
    return [block for block in blocks if block.ages]


def _are_parts_of_year(block: Block) -> bool:
    """Whether the ages so far go on from one such as `0 weeks`, whose unit is typed only once."""
    if not (block.totals and 0 < len(block.ages) <= _MOST_PARTS_OF_YEAR):
        return False
    first = block.totals[0]
    is_part = mentions(block.sheet.text(first, block.age_column), "part_of_year")
    return is_part and first < min(block.ages) and all(age.age for age in block.ages.values())


def _is_total(text: str) -> bool:
    """Or a part of the first year of life, which the row for age 0 sums."""
    is_part = bool(re.search(r"\d", text)) and mentions(text, "part_of_year")
    return is_part or is_term(text, "total") or bool(_TOTAL.fullmatch(phrase(text)))
