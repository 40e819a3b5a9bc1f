"""The tables in a plain file or a workbook, found by their headings."""

from collections import Counter
from decimal import Decimal
from pathlib import PurePath

import numpy as np

from mortcat.actuarial.rates import Rates
from mortcat.errors import SourceError
from mortcat.ingest.formats.contents import Contents, OtherTable, RateTable
from mortcat.ingest.formats.conversions import METHODS
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.sheets.sheet import Sheet, read_sheets
from mortcat.ingest.formats.tabular import about, exposures, grids, quantities, scales
from mortcat.ingest.formats.tabular.across import upright
from mortcat.ingest.formats.tabular.blocks import Block, find_blocks, unheaded_blocks
from mortcat.ingest.formats.tabular.columns import Columns, choose, is_named
from mortcat.ingest.formats.tabular.naming import Naming, naming
from mortcat.ingest.formats.tabular.series import Entry, Series, gather, joined

_UNREAD = "columns not read as rates: "
_NO_AGES = (
    "no column is headed as the age, with ages below it; head one `age`, or if the first "
    "column is the age, say what the others hold with --quantity"
)


def read(file: File, options: Options) -> Contents:
    """Every table of every sheet. What is passed over is named in the notes."""
    sheets = read_sheets(file, options)
    contents = Contents(_format(sheets), "")
    passed: list[tuple[Sheet, Block | None, str]] = []
    for sheet in map(upright, sheets):
        before = len(contents.parts)
        block, cause = _read_sheet(sheet, options, contents)
        if len(contents.parts) == before:
            passed.append((sheet, block, cause))
    passed = [item for item in passed if not about.describe(item[0], contents)]
    if passed and not contents.parts:
        sheet, block, cause = next((item for item in passed if item[1]), passed[0])
        file.refuse(cause, sheet.place(block.heading_row) if block else None)
    if empty := [str(sheet.name) for sheet, block, _ in passed if not block]:
        contents.notes.append(f"sheets passed over, with no column of ages: {', '.join(empty)}")
    contents.notes += [f"sheet {s.name} passed over: {why}" for s, block, why in passed if block]
    contents.notes = _merged(contents.notes)
    contents.title = contents.title or PurePath(file.path).stem
    _tell_apart(contents)
    return contents


def _merged(notes: list[str]) -> list[str]:
    """Each note once, and one list of the columns left unread in all the sheets."""
    lists = [note.removeprefix(_UNREAD) for note in notes if note.startswith(_UNREAD)]
    unread = _UNREAD + ", ".join(dict.fromkeys(", ".join(lists).split(", ")))
    return list(dict.fromkeys(unread if note.startswith(_UNREAD) else note for note in notes))


def _format(sheets: list[Sheet]) -> str:
    if sheets and sheets[0].name is None:
        return "delimited text" if sheets[0].separator else "Parquet"
    return "workbook"


def _read_sheet(sheet: Sheet, options: Options, contents: Contents) -> tuple[Block | None, str]:
    """Add the sheet's tables. In case there are none, give the place and the cause."""
    contents.others += (scaled := scales.read_sheet(sheet, options))
    blocks = find_blocks(sheet)
    if not blocks and options.quantity and (sheet.name is None or options.sheets):
        blocks = unheaded_blocks(sheet)
    if not blocks:
        return None, _NO_AGES
    titles = blocks[0].titles
    contents.title = contents.title or " ".join(next(iter(titles), "").split())[:200]
    chosen = [(block, choose(block, options)) for block in blocks]
    for block, columns in chosen if scaled else []:
        for column in scales.scale_columns(block, titles, options):
            columns.rates.pop(column, None)
    contents.counts += (counted := exposures.read_sheet(sheet, options))
    try:
        _add_tables(chosen, titles, options, contents)
    except SourceError as error:
        # Crude rates beside an experience may have gaps, or exceed 1, and the counts still serve.
        if not counted or options.quantity or options.unit or options.columns:
            raise
        problem = str(error).removeprefix(sheet.file.path).lstrip(": ")
        line = "line " if problem[0].isdigit() else ""
        contents.notes.append(f"the rates beside the counts are passed over: {line}{problem}")
    block, columns = next((pair for pair in chosen if pair[1].doubt), chosen[0])
    return block, columns.doubt or _no_rates(block, options)


def _add_tables(
    chosen: list[tuple[Block, Columns]], titles: list[str], options: Options, contents: Contents
) -> None:
    found = []
    for block, columns in chosen:
        if columns.rates:
            block.check()
            found += gather(block, columns)
    for series in (found := joined(found)):
        is_alone = all(other.block is series.block for other in (found[0], found[-1]))
        named = naming(series, titles, PurePath(series.block.sheet.file.path).stem, is_alone)
        _add_table(series, named, options, contents)
    if found:
        _check_named([block for block, _ in chosen], options)
        contents.notes += [note for pair in chosen for note in _passed_over(*pair)]


def _check_named(blocks: list[Block], options: Options) -> None:
    """A mistyped --column is not passed over. In a workbook it may be on another sheet."""
    sheet = blocks[0].sheet
    for name in options.columns if sheet.name is None else []:
        if not any(is_named(block, n, [name]) for block in blocks for n in block.headings):
            cause = f"there is no column {name!r}; the headings are {_listed(blocks[0])}"
            sheet.file.refuse(cause, sheet.place(blocks[0].heading_row))


def _listed(block: Block) -> str:
    return ", ".join(list(filter(None, map(block.heading, block.headings)))[:20])


def _no_rates(block: Block, options: Options) -> str:
    wanted = " or ".join(map(repr, options.columns)) or options.quantity or "q, l, m or μ"
    return (
        f"no column has figures for {wanted}; the headings are {_listed(block)}; "
        "pick one with --column and say what it holds with --quantity"
    )


def _passed_over(block: Block, columns: Columns) -> list[str]:
    sheet, notes = block.sheet, []
    if not columns.rates:
        where = sheet.region(list(block.ages), list(block.headings))
        return [f"{where} passed over: {columns.doubt or 'no rates were asked for or found'}"]
    if columns.assumed:
        notes.append("no heading names the quantity, so it is taken as q; --quantity changes that")
    if names := [(block.headings[n] or [f"column {n + 1}"])[-1] for n in columns.unread]:
        read = {block.headings[n][-1] for n in columns.rates if block.headings[n]}
        if read & set(names):
            names = [block.heading(n) or f"column {n + 1}" for n in columns.unread]
        notes.append(_UNREAD + ", ".join(dict.fromkeys(names)))
    for row in sorted(block.totals + block.strays):
        at = sheet.place(row)
        text = sheet.text(row, block.age_column)[:40]
        notes.append(f"{f'line {at}' if isinstance(at, int) else at} passed over: {text!r}")
    return notes


def _add_table(series: Series, named: Naming, options: Options, contents: Contents) -> None:
    read, unit = quantities.read_figures(series, options)
    rows, columns = [entry.row for entry in read], [entry.column for entry in read]
    place = series.block.sheet.region(rows, columns)
    if grids.is_abridged(read):
        contents.others.append(_abridged(series, read, named, place))
        return
    grid, period, by_issue = grids.place(series, read, options)
    rates = quantities.as_q(series, grid, period)
    if not any(duration == period for duration, _ in rates):
        series.refuse(f"there are too few ages to give a rate from {series.said.quantity}")
    ages = [age for _, age in rates]
    first = min(ages)
    q = np.full((period + 1, max(ages) - first + 1), np.nan)
    for (duration, age), rate in rates.items():
        q[duration, age - first] = rate
    steps = [unit, METHODS.get(series.said.quantity or ""), by_issue and "by issue age"]
    contents.tables.append(
        RateTable(
            place=place,
            rates=Rates(first, q),
            method="; ".join(step for step in steps if step) or None,
            **named._asdict(),
        )
    )
    contents.notes += [f"{named.label}: {note}" for note in series.notes]


def _abridged(series: Series, read: dict[Entry, Decimal], named: Naming, place: str) -> OtherTable:
    axes = {"age": [float(entry.age.age) for entry in read]}
    if len({entry.durations for entry in read}) > 1:
        after = 1 + max((entry.durations and entry.durations.last) or 0 for entry in read)
        starts = [entry.durations.first if entry.durations else None for entry in read]
        axes["duration"] = [after if start is None else start for start in starts]
    seen = set()
    for entry, key in zip(read, zip(*axes.values(), strict=True), strict=True):
        if key in seen:
            series.refuse(f"age {entry.age.age} is repeated", entry)
        seen.add(key)
    return OtherTable(
        named.label,
        named.name,
        place,
        own_id=named.own_id,
        sex=named.sex,
        kind="abridged",
        reason="the ages go in steps of five or ten years, so these are not one-year rates",
        axes=list(axes),
        keys=[np.array(key, dtype=float) for key in axes.values()],
        values=np.array([float(value) for value in read.values()]),
        content=series.said.quantity,
        open_ended=any(entry.age.above for entry in read),
    )


def _tell_apart(contents: Contents) -> None:
    """Labels that are alike but for case get a number, in the file's order."""
    seen: Counter[str] = Counter()
    for part in contents.parts:
        label = part.label
        while seen[part.label.lower()]:
            seen[label.lower()] += 1
            part.label = f"{label}-{seen[label.lower()]}"
        seen[part.label.lower()] = 1
