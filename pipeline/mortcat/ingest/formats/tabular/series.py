"""A block's columns and rows, gathered into one series for each table that they make up."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from mortcat.ingest.formats.ages import age_kind
from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.durations import Durations
from mortcat.ingest.formats.recorded.ranges import Book, Cell
from mortcat.ingest.formats.recorded.reading import Column, Range, TableReading
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.columns import Columns
from mortcat.ingest.formats.tabular.headings import Meaning
from mortcat.ingest.formats.tabular.keyed import Group, groups_of
from mortcat.ingest.formats.tabular.sexes import sex_in_title


class Piece(NamedTuple):
    """The part of a table that is in one block. `own` are its columns of rates."""

    block: Block
    columns: Columns
    own: list[int]
    range: Range


@dataclass
class Series:
    """`keys` are its cells in the columns that tell tables apart, by role or else by heading."""

    pieces: list[Piece]
    sex: Sex | None
    keys: dict[str, str]
    cells: list[Cell]

    @property
    def block(self) -> Block:
        return self.pieces[0].block

    @property
    def columns(self) -> Columns:
        return self.pieces[0].columns

    @property
    def meanings(self) -> list[Meaning]:
        return [piece.columns.rates[column] for piece in self.pieces for column in piece.own]

    @property
    def said(self) -> Meaning:
        return self.columns.rates[self.pieces[0].own[0]]

    @property
    def is_exported(self) -> bool:
        """The catalogue's own long form counts durations from 0, and may leave select cells out."""
        return {"table", "is_ultimate"} <= self.columns.keys.keys()


def gather(book: Book, block: Block, columns: Columns) -> list[Series]:
    tables: dict[object, list[int]] = defaultdict(list)
    for column, said in columns.rates.items():
        tables[said.sex, said.rest].append(column)
    found = []
    for own in tables.values():
        _check_distinct(block, columns, own)
    for group in _groups(block, columns):
        for own in tables.values():
            roles = ("duration", "is_ultimate") if "duration" in columns.keys else ()
            cells = block.range_of(
                [_column(block, columns, column) for column in own],
                group.where,
                **{role: columns.keys.get(role) for role in roles},
            )
            read = book.cells(TableReading(ranges=[cells]))
            if not all(cell.is_blank for cell in read):
                sex = columns.rates[own[0]].sex
                if sex is None or (sex == "unisex" and len(tables) == 1):  # values headed `Total`
                    sex = group.sex or sex
                found.append(Series([Piece(block, columns, own, cells)], sex, group.keys, read))
    return found


def _groups(block: Block, columns: Columns) -> list[Group]:
    keys = columns.keys
    always: dict[str, int] = {
        role: keys[role] for role in ("table", "country", "sex") if role in keys
    }
    years: dict[str, int] = {role: keys[role] for role in ("year", "cohort") if role in keys}
    others = [column for column, said in columns.unread.items() if not said.quantity]
    within = [keys[role] for role in ("duration", "is_ultimate") if role in keys]
    figures = list(columns.rates)
    return groups_of(block, always, years, others, within, figures)


def _column(block: Block, columns: Columns, column: int) -> Column:
    said, own_ages = columns.rates[column], None
    if said.durations and not said.durations.is_select:  # it may have ages of its own
        attained = (n for n in columns.other_ages if age_kind(block.headings[n][-1]) == "attained")
        own_ages = next(map(block.sheet.column_name, attained), None)
    duration = str(said.durations) if said.durations and "duration" not in columns.keys else None
    return block.column_of(column, str(said.quantity), duration=duration, attained_age=own_ages)


def joined(found: list[Series]) -> list[Series]:
    """A table that is folded, continued, or has its ultimate rates apart, is one series."""
    result: list[Series] = []
    latest: dict[object, Series] = {}
    for series in found:
        sex = series.sex or sex_in_title(" ".join(series.block.titles))
        identity = (series.said.quantity, series.said.rest, *series.keys.items())
        earlier = latest.get((sex, identity)) or (None if sex else latest.get(identity))
        if not (earlier and earlier.block is not series.block and _extend(earlier, series)):
            result.append(series)
            latest[sex, identity] = series
            if not series.sex:
                latest[identity] = series
    return result


def _extend(earlier: Series, later: Series) -> bool:
    old, new = ({cell.durations for cell in series.cells} for series in (earlier, later))
    (piece,) = later.pieces
    if all(d and d.is_select for d in old) and not any(d and d.is_select for d in new):
        columns = [
            column.model_copy(
                update={"duration": column.duration or "ultimate", "attained_age": piece.range.age}
            )
            for column in piece.range.columns
        ]
        piece = piece._replace(range=piece.range.model_copy(update={"columns": columns}))
        later.cells = [
            cell._replace(durations=cell.durations or Durations(None, None), is_attained=True)
            for cell in later.cells
        ]
    else:
        ages = [cell.age.age for cell in earlier.cells]
        first, is_beside = min(cell.age.age for cell in later.cells), _is_beside(earlier, later)
        follows = first in (max(ages) + 1, ages[-1] + 1) or (
            first > ages[-1] and not later.block.titles
        )
        if not (follows or (is_beside and first > ages[-1])):
            return False
    earlier.pieces.append(piece)
    earlier.cells += later.cells
    return True


def _is_beside(earlier: Series, later: Series) -> bool:
    """Folds of one page, under titles that run across them all."""
    return earlier.pieces[-1].block.heading_row == later.block.heading_row


def _check_distinct(block: Block, columns: Columns, own: list[int]) -> None:
    seen: dict[Durations | None, int] = {}
    for column in own:
        first = seen.setdefault(columns.rates[column].durations, column)
        if first != column:
            block.refuse(
                f"columns {first + 1} and {column + 1} are headed {block.heading(first)!r} and "
                f"{block.heading(column)!r}, which does not tell them apart; pick one by its "
                "number with --column"
            )
