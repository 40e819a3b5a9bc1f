"""The one reader of scanned tables, driven by the declared layout.

Each line of a table's file is the document's line number, a tab, and the line as scanned.
Every line ends up as a heading, values, a blank, a declared omission, a ghost or a problem.
"""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from mortcat.ingest.cells import COUNTS, Cell
from mortcat.ingest.errata import Repair
from mortcat.ingest.labels import Keys, read_label, read_labels
from mortcat.ingest.layout import Block, Column, PrintedTable
from mortcat.ingest.numerals import is_blank, is_dash, plain

_AGES = Column.model_validate({"key": "age"})


@dataclass
class Scan:
    """What was read, what was wrong, and how many lines were of each kind."""

    cells: list[Cell] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    lines: Counter[str] = field(default_factory=Counter)
    errata_used: set[str] = field(default_factory=set)


@dataclass
class _Line:
    number: int
    file_line: int
    texts: list[str]


def read_table(
    table: PrintedTable, text: str, path: str, repairs: list[Repair], scan: Scan
) -> None:
    """Add one printed table to `scan`. `repairs` are the errata of this table."""
    _Reader(table, path, repairs, scan).read(text)


def _unquoted(text: str) -> str:
    """A field without the quotes that a spreadsheet may put round it."""
    text = text.strip()
    quoted = len(text) > 1 and text[0] == text[-1] == '"'
    return text[1:-1].replace('""', '"').strip() if quoted else text


class _Reader:
    def __init__(self, table: PrintedTable, path: str, repairs: list[Repair], scan: Scan) -> None:
        self.table, self.path, self.scan = table, path, scan
        self.blocks = table.all_blocks
        self.repairs: dict[tuple[int, int | None], list[Repair]] = defaultdict(list)
        for repair in repairs:
            self.repairs[repair.place.line, repair.place.column].append(repair)
        self.carried: dict[int, str] = {}
        self.found: dict[tuple[int, int], list[Cell]] = defaultdict(list)

    def read(self, text: str) -> None:
        if not re.search(r'^ *"?[0-9]+"? *\t', text, re.MULTILINE):
            self.scan.problems.append(
                f"{self.path}: Table {self.table.number}: no line starts with a line number and "
                "a tab; the file must be tab-separated, with the document's line numbers first"
            )
            return
        lines = self._numbered(text)
        declared = [number for page in self.table.lines for number in page.values]
        unread = self.table.unread_lines
        for number in sorted(lines.keys() - set(declared)):
            self._complain(lines[number], "this line is not among the table's `lines`")
        for number in declared:
            if number not in lines:
                self.scan.problems.append(
                    f"{self.path}: Table {self.table.number}, line {number}: the line is missing"
                )
            elif number in self.table.headings:
                self.scan.lines["heading"] += 1
            elif number in unread:
                self.scan.lines["not read"] += 1
            else:
                self.scan.lines[self._read_line(lines[number])] += 1
        self._check_ages([number for number in declared if number not in lines])

    def _numbered(self, text: str) -> dict[int, _Line]:
        lines: dict[int, _Line] = {}
        for file_line, row in enumerate(text.split("\n"), 1):
            label, *texts = map(_unquoted, row.split("\t"))
            if not row.strip():
                continue
            if not re.fullmatch(r"[0-9]{1,9}", label):
                self.scan.problems.append(
                    f"{self.path}:{file_line}: a line must start with its number in the "
                    f"document and a tab, not {label[:30]!r}"
                )
            elif int(label) in lines:
                self._complain(_Line(int(label), file_line, texts), "this line is here twice")
            else:
                lines[int(label)] = _Line(int(label), file_line, texts)
        return lines

    def _complain(self, line: _Line, cause: str) -> None:
        self.scan.problems.append(
            f"{self.path}:{line.file_line}: Table {self.table.number}, line {line.number}: {cause}"
        )

    def _repair(self, line: _Line, column: int | None, kind: str, text: str) -> Repair | None:
        for repair in self.repairs.get((line.number, column), ()):
            if repair.kind == kind and repair.scanned.split() == text.split():
                self.scan.errata_used.add(repair.id)
                return repair
        return None

    def _read_line(self, line: _Line) -> str:
        if self._repair(line, None, "ghost", " ".join(line.texts)):
            return "ghost"
        if all(map(is_blank, line.texts)):
            return "blank"
        within = [b.lines is None or line.number in b.lines for b in self.blocks]
        if not any(within):
            self._complain(line, "no block of the layout covers this line")
            return "problem"
        before = len(self.scan.cells), len(self.scan.problems)
        self._read_columns(line, within.index(True))
        if before == (len(self.scan.cells), len(self.scan.problems)):
            self._complain(line, "the line has text but no value; is it a heading or a ghost?")
        return "values"

    def _read_columns(self, line: _Line, block_index: int) -> None:
        block = self.blocks[block_index]
        for number, text in enumerate(line.texts[len(block.columns) :], len(block.columns) + 1):
            if not is_blank(text) and not self._repair(line, number, "ghost", text):
                self._complain(
                    line, f"column {number} holds {text!r}, and the layout has no such column"
                )
        keys: dict[str, Keys] = {}
        placed_by = None
        for number, column in enumerate(block.columns, 1):
            text = line.texts[number - 1] if number <= len(line.texts) else ""
            if column.skip or self._repair(line, number, "ghost", text):
                continue
            if column.key is None:
                cells = self._values(line, block, number, text, keys, placed_by)
                self.scan.cells += cells
                self.found[block_index, number] += cells
                continue
            if column.key == "age" and line.number in block.rows_with_ages:
                continue
            label = self._repair(line, number, "label", text)
            read = self._keys(line, column, number, label.value or "" if label else text)
            if not column.echo:
                keys[column.key], placed_by = read, label.id if label else None
            elif read and read != keys.get(column.key):
                self._complain(
                    line, f"{text!r} in column {number} does not go with the row's {column.key}"
                )

    def _keys(self, line: _Line, column: Column, number: int, text: str) -> Keys:
        text = plain(text)
        if is_blank(text):
            text = self.carried.get(number, "") if column.carried else ""
        self.carried[number] = text
        keys = read_labels(text, column)
        if keys is None:
            self._complain(line, f"cannot read the {column.key} {text!r} in column {number}")
        return keys or []

    def _values(
        self,
        line: _Line,
        block: Block,
        number: int,
        text: str,
        keys: dict[str, Keys],
        placed_by: str | None,
    ) -> list[Cell]:
        column = block.columns[number - 1]
        meaning = self.table.stated() | block.stated()
        if line.number in block.rows:
            meaning |= block.rows[line.number].stated()
        rows = self._rows(column, keys)
        repairs = self.repairs.get((line.number, number), ())
        nil = rows and is_dash(text) and (meaning | column.stated()).get("quantity") in COUNTS
        if is_blank(text) and not nil and not any(r.kind == "misread" for r in repairs):
            return []
        texts = text.split() if len(rows) > 1 else [text]
        if slip := self._repair(line, number, "slipped", text):
            placed_by, rows, texts = slip.id, *self._slipped(slip, text, rows)
        elif len(texts) != len(rows) and (expected := column.expected_ages):
            rows = [row for row in rows if row.get("age") in expected]
        if len(texts) != len(rows):
            self._complain(
                line,
                f"{column.table or meaning.get('table') or ''} column {number}: {len(texts)} "
                f"value(s) in {text!r} for {len(rows)} row label(s)".strip(),
            )
            return []
        where = (self.table.number, self.path, line.file_line, line.number, number)
        return [
            Cell(*where, part, placed_by, **(meaning | row | column.stated()))
            for part, row in zip(texts, rows, strict=True)
        ]

    @staticmethod
    def _rows(column: Column, keys: dict[str, Keys]) -> Keys:
        """The rows that a line stands for: several if they were merged, none if unlabelled."""
        rows: Keys = [{}]
        for name, read in keys.items():
            if name not in column.model_fields_set:
                rows = [row | key for row in rows for key in read]
        if column.offset:
            rows = [row | {"age": row["age"] + column.offset} for row in rows if "age" in row]
        return rows

    @staticmethod
    def _slipped(slip: Repair, text: str, rows: Keys) -> tuple[Keys, list[str]]:
        ages = (slip.value or "").split()
        texts = text.split() if len(ages) > 1 else [text]
        texts += [""] * (len(ages) - len(texts))  # lost from the scan: each needs a `misread`
        if len(texts) != len(ages):
            return [], texts
        labels = [read_label(age.lower(), _AGES) for age in ages]
        kept = [(row, part) for row, part in zip(labels, texts, strict=True) if row is not None]
        shared = (rows[0] if rows else {}) | {"age": None, "to_age": None, "and_over": False}
        return [shared | row for row, _ in kept], [part for _, part in kept]

    def _check_ages(self, missing_lines: list[int]) -> None:
        for index, block in enumerate(self.blocks):
            for number, column in enumerate(block.columns, 1):
                if (expected := column.expected_ages) is None:
                    continue
                seen: dict[tuple[Any, ...], Cell] = {}
                for cell in self.found[index, number]:
                    if cell.experience and not cell.is_one_age and cell.age not in expected:
                        continue  # an open band or a total
                    first = seen.setdefault((cell.age, cell.to_age, cell.interest), cell)
                    if cell.age not in expected:
                        self.scan.problems.append(
                            cell.problem(f"this column has ages {column.ages}")
                        )
                    elif first is not cell:
                        self.scan.problems.append(cell.problem(f"already on line {first.line}"))
                for age in sorted(set(expected) - {age for age, *_ in seen}):
                    self._report_gap(column, age, list(seen.values()), missing_lines)

    def _report_gap(self, column: Column, age: int, cells: list[Cell], missing: list[int]) -> None:
        place = f"{self.path}: Table {self.table.number}"
        if cells:
            near = min(cells, key=lambda cell: abs((cell.age or 0) - age))
            gone = [number for number in missing if abs(number - near.line) <= 1]
            place += f", line {gone[0]}" if gone else f", near line {near.line}"
        name = column.table or (cells[0].table if cells else self.table.table) or "a column"
        duration = "" if column.duration is None else f", duration {column.duration}"
        self.scan.problems.append(f"{place}: {name} has no value at age {age}{duration}")
