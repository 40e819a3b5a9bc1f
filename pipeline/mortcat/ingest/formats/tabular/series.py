"""A block's cells, gathered into one series for each table that they make up."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.columns import Columns
from mortcat.ingest.formats.tabular.headings import ULTIMATE, Durations, Meaning, durations_in
from mortcat.ingest.formats.tabular.vocabulary import Age, age_in, age_kind, is_blank, sex_in

_TRUTH = dict.fromkeys(("true", "t", "yes", "y", "1", "wahr", "vrai"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0", "falsch", "faux"), False
)


class Entry(NamedTuple):
    """One cell. `is_attained` if its age is so whatever the rows are."""

    row: int
    column: int
    age: Age
    durations: Durations | None
    said: Meaning
    is_attained: bool = False


@dataclass
class Series:
    """`keys` are its cells in the columns that tell tables apart, by role or else by heading."""

    block: Block
    columns: Columns
    sex: Sex | None
    keys: dict[str, str]
    entries: list[Entry]
    notes: list[str] = field(default_factory=list)

    @property
    def said(self) -> Meaning:
        return self.entries[0].said

    def refuse(self, cause: str, entry: Entry | None = None) -> NoReturn:
        """At a cell, or else at the headings."""
        sheet = self.block.sheet
        at = (entry.row, entry.column) if entry else (self.block.heading_row, None)
        sheet.file.refuse(cause, sheet.place(*at))

    def heading(self, entry: Entry) -> str:
        """A folded table's later columns go by the heading of its first."""
        is_own = entry.column in self.block.headings
        return self.block.heading((entry if is_own else self.entries[0]).column)

    def is_missing(self, entry: Entry) -> bool:
        cell = self.block.sheet.rows[entry.row][entry.column]
        return isinstance(cell, str) and is_blank(cell)


def gather(block: Block, columns: Columns) -> list[Series]:
    tables: dict[object, list[int]] = defaultdict(list)
    for column, said in columns.rates.items():
        tables[said.sex, said.rest].append(column)
    found = []
    for keys, rows in _groups(block, columns):
        sex = sex_in(keys["sex"], letters=True) if "sex" in keys else None
        for table in tables.values():
            entries = [_entry(block, columns, row, column) for column in table for row in rows]
            series = Series(block, columns, columns.rates[table[0]].sex or sex, keys, entries)
            _check_distinct(series, table)
            if not all(map(series.is_missing, entries)):
                found.append(series)
    return found


def joined(found: list[Series]) -> list[Series]:
    """A table that is folded, continued, or has its ultimate rates apart, is one series."""
    result: list[Series] = []
    latest: dict[object, Series] = {}
    for series in found:
        sex = series.sex or sex_in(" ".join(series.block.titles))
        identity = (series.said.quantity, series.said.rest, *series.keys.items())
        earlier = latest.get((sex, identity)) or (None if sex else latest.get(identity))
        if not (earlier and earlier.block is not series.block and _extend(earlier, series)):
            result.append(series)
            latest[sex, identity] = series
            if not series.sex:
                latest[identity] = series
    return result


def _extend(earlier: Series, later: Series) -> bool:
    old, new = ({entry.durations for entry in series.entries} for series in (earlier, later))
    if all(d and d.last is not None for d in old) and all(not d or d.last is None for d in new):
        earlier.entries += [
            entry._replace(durations=entry.durations or ULTIMATE, is_attained=True)
            for entry in later.entries
        ]
        return True
    last = max(entry.age.age for entry in earlier.entries)
    first = min(entry.age.age for entry in later.entries)
    if first == last + 1 or (first > last and not later.block.titles):
        earlier.entries += later.entries
        return True
    return False


def _check_distinct(series: Series, table: list[int]) -> None:
    seen: dict[Durations | None, int] = {}
    for column in table:
        first = seen.setdefault(series.columns.rates[column].durations, column)
        if first != column:
            series.refuse(
                f"columns {first + 1} and {column + 1} are headed "
                f"{series.block.heading(first)!r} and {series.block.heading(column)!r}, which "
                "does not tell them apart; pick one by its number with --column"
            )


def _groups(block: Block, columns: Columns) -> list[tuple[dict[str, str], list[int]]]:
    """A year, or a column of other text, parts the rows only where an age would else repeat."""
    sheet, keys = block.sheet, columns.keys
    within = [keys[role] for role in ("duration", "is_ultimate") if role in keys]

    def parted(by: dict[str, int]) -> dict[tuple[str, ...], list[int]]:
        groups, above = defaultdict(list), ("",) * len(by)
        for row in block.ages:  # a key that is typed once stands for the rows below it
            cells = (sheet.text(row, column) for column in by.values())
            above = tuple(cell or before for cell, before in zip(cells, above, strict=True))
            groups[above].append(row)
        return groups

    def repeats(groups: dict[tuple[str, ...], list[int]]) -> int:
        return sum(
            len(rows) - len({(block.ages[r], *(sheet.rows[r][c] for c in within)) for r in rows})
            for rows in groups.values()
        )

    by: dict[str, int] = {r: keys[r] for r in ("table", "country", "sex") if r in keys}
    groups = parted(by)
    optional = {role: keys[role] for role in ("year", "cohort") if role in keys} | {
        block.heading(column): column
        for column, said in columns.unread.items()
        if not said.quantity and any_figure(sheet.text(min(block.ages), column)) is None
    }
    for role, column in optional.items():
        before = repeats(groups)
        if before or role in keys:
            finer = parted(by | {role: column})
            is_constant = role in keys and len(finer) == len(groups)
            if is_constant or before - repeats(finer) >= max(2, len(finer) - len(groups)):
                by, groups = by | {role: column}, finer
    return [(dict(zip(by, cells, strict=True)), rows) for cells, rows in groups.items()]


def _entry(block: Block, columns: Columns, row: int, column: int) -> Entry:
    sheet, said = block.sheet, columns.rates[column]
    if "duration" in columns.keys:
        return Entry(row, column, block.ages[row], _duration(block, columns, row), said)
    if said.durations and said.durations.last is None:
        for other in columns.other_ages:  # the ultimate column may have ages of its own
            is_attained = age_kind(block.headings[other][-1]) == "attained"
            if is_attained and (age := age_in(sheet.text(row, other))):
                return Entry(row, column, age, said.durations, said, is_attained=True)
    return Entry(row, column, block.ages[row], said.durations, said)


def _duration(block: Block, columns: Columns, row: int) -> Durations:
    sheet, column = block.sheet, columns.keys["duration"]
    text, is_ultimate = re.sub(r"[.,]0+$", "", sheet.text(row, column)), False
    if (flag := columns.keys.get("is_ultimate")) is not None:
        if (truth := sheet.text(row, flag)).lower() not in _TRUTH:
            sheet.file.refuse(f"cannot read {truth!r} as true or false", sheet.place(row, flag))
        is_ultimate = _TRUTH[truth.lower()]
    if text.isascii() and text.isdigit() and len(text) < 4:
        return Durations(int(text), None if is_ultimate else int(text))
    durations, rest = durations_in(text) if text.lower() != "u" else (ULTIMATE, "")
    if is_ultimate and not text:
        return ULTIMATE
    if not durations or rest.strip():
        sheet.file.refuse(f"cannot read {text!r} as a duration", sheet.place(row, column))
    return durations
