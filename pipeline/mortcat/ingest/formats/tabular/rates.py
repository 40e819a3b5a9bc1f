"""The reading of one mortality table: its unit, its rows, and the columns that can check it."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

import numpy as np

from mortcat.actuarial import Floats
from mortcat.actuarial.other_columns import Rounded, agreements, implied
from mortcat.ingest.formats.conversions import UNITS, Unit, rounded
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.recorded.mortality import columns_of, figures_of
from mortcat.ingest.formats.recorded.ranges import Book, Cell
from mortcat.ingest.formats.recorded.reading import Column, Quantity, TableReading
from mortcat.ingest.formats.tabular import shapes
from mortcat.ingest.formats.tabular.doubts import Remarks
from mortcat.ingest.formats.tabular.figures import unit_between
from mortcat.ingest.formats.tabular.headings import checking_quantity
from mortcat.ingest.formats.tabular.keyed import is_abridged
from mortcat.ingest.formats.tabular.naming import Naming
from mortcat.ingest.formats.tabular.select import select_rows
from mortcat.ingest.formats.tabular.series import Piece, Series
from mortcat.ingest.formats.tabular.units import SETTLE, Stated, stated_unit
from mortcat.ingest.formats.vocabulary import words


def table_reading(
    book: Book, series: Series, named: Naming, options: Options, remarks: Remarks
) -> TableReading:
    cells, notes = [cell for cell in series.cells if not cell.is_blank], list[str]()
    figures = {cell: cell.figure() for cell in cells}
    table = TableReading(ranges=[piece.range for piece in series.pieces], **named._asdict())
    is_plain = not any(cell.durations for cell in cells) and not series.is_exported
    bands = is_abridged(cell.age for cell in cells)
    headings = [column.heading or "" for column in table.columns]
    if is_plain and table.quantity != "l":
        remarks.misfit(series.block, shapes.in_heading(headings, bands))
    if is_plain and not bands:
        table = _with_other_columns(table, series)
    by_band = is_plain and bands and table.quantity == "q"
    columns = _band_figures(book, table, series) if by_band else _figures(book, table, cells)
    unit = _unit(series, figures, columns, options, remarks, notes)
    table = _changed(table, table.quantity, unit=unit)
    if by_band and len(columns) > 1:
        _hold_bands(table, _band_figures(book, table, series), series, remarks)
    elif len(columns) > 1:
        table = _with_those_that_fit(book, table, cells, series, remarks, notes)
    rows = None if bands else select_rows(series, cells, options, notes)
    remarks.notes += [f"{table.label}: {note}" for note in notes]
    return table.model_copy(
        update={
            "bands": bands,
            "expand": options.expand if bands else None,
            "select_rows": rows,
            "ultimate": options.ultimate if not is_plain else None,
            "sparse": series.is_exported,
        }
    )


def _with_other_columns(table: TableReading, series: Series) -> TableReading:
    ranges = [
        cells.model_copy(update={"columns": [*cells.columns, *_beside(piece)]})
        for cells, piece in zip(table.ranges, series.pieces, strict=True)
    ]
    return table.model_copy(update={"ranges": ranges})


def _beside(piece: Piece) -> Iterable[Column]:
    """For each other quantity, the one column that is headed as being of the same lives."""
    block, own = piece.block, piece.columns.rates[piece.own[0]]
    namesakes = sum(said.sex == own.sex for said in piece.columns.rates.values())
    is_by_letter = (
        own.life and own.sex and {said.life for said in piece.columns.rates.values()} >= {"x", "y"}
    )
    found: dict[Quantity, list[int]] = {}
    for column, said in piece.columns.unread.items():
        heading = block.heading(column)
        quantity = "l" if column in piece.columns.found else checking_quantity(heading)
        if said.quantity == "other" and quantity in ("l", "m"):
            continue  # its neighbours show it to be the years lived, or a commutation column
        if is_by_letter:
            is_same = str(own.life) in words(heading)[-1][-1:] if words(heading) else False
        else:
            is_same = said.sex == own.sex or (said.sex is None and len(piece.columns.rates) == 1)
        is_same &= namesakes == 1 or (
            bool(own.rest) and {*own.rest} <= {*words(heading), *said.rest}
        )
        if quantity and quantity != own.quantity and is_same:
            found.setdefault(quantity, []).append(column)
    if own.quantity != "mu":
        yield from (block.column_of(n[0], name) for name, n in found.items() if len(n) == 1)


def _figures(book: Book, table: TableReading, cells: list[Cell]) -> dict[str, Rounded]:
    first, last = (end(cell.age.age for cell in cells) for end in (min, max))
    return figures_of(columns_of(book, table), first, last + 1)


def _band_figures(book: Book, table: TableReading, series: Series) -> dict[str, Rounded]:
    """q and any l, a band at a time, as if each were one age."""
    columns = columns_of(book, _with_other_columns(table, series))
    columns = {name: columns[name] for name in ("q", "l") if name in columns}
    ages = sorted({age for by_age in columns.values() for age in by_age})
    return {
        name: rounded([*(by_age.get(age) for age in ages), None])
        for name, by_age in columns.items()
    }


def _hold_bands(
    table: TableReading, columns: Mapping[str, Rounded], series: Series, remarks: Remarks
) -> None:
    remarks.misfit(series.block, shapes.in_rounding(columns))
    for found in agreements("q", columns):
        if found.mostly_fails:
            cause = "q is not the share of l that dies in each band, so it may be for one year"
            remarks.misfit(series.block, shapes.Misfit(cause, "use l with --quantity l"))
        else:
            remarks.borne_out.add(table.label)


def _changed(table: TableReading, quantity: str, /, **changes: str) -> TableReading:
    """With these changes to its columns of one quantity or, with none, without those columns."""
    ranges = []
    for cells in table.ranges:
        kept = (column for column in cells.columns if changes or column.quantity != quantity)
        columns = [c.model_copy(update=changes) if c.quantity == quantity else c for c in kept]
        ranges.append(cells.model_copy(update={"columns": columns}))
    return table.model_copy(update={"ranges": ranges})


def _unit(
    series: Series,
    figures: Mapping[Cell, Decimal],
    columns: Mapping[str, Rounded],
    options: Options,
    remarks: Remarks,
    notes: list[str],
) -> Unit:
    """Survivors show the unit better than any heading does."""
    quantity, block = str(series.said.quantity), series.block
    bare = {cell: figure for cell, figure in figures.items() if not cell.has_sign}
    if quantity == "l" or not bare:
        return "probability"
    if len(bare) < len(figures) and not options.unit:
        for cell in (cell for cell in bare if bare[cell] not in (0, 1)):
            cell.refuse(f"other cells have % or ‰ and this one has no unit; {SETTLE}")
        return "probability"
    from_l = implied("l", columns) if "l" in columns and quantity in ("q", "m") else None
    shown = from_l and unit_between(columns[quantity].values[:-1], from_l.q, from_l.far)
    if shown and options.unit not in (None, shown):
        cause = f"by the column of l these figures are in the unit {shown}, not {options.unit}"
        remarks.doubt(block, "unit", cause, f"give --unit {shown}")
    if shown and not options.unit and shown != (series.said.unit or "probability"):
        notes.append(
            f"the column of l shows that the figures are {UNITS[shown][1] or 'probabilities'}"
        )
    stated = Stated(
        {said.unit for said in series.meanings},
        {said.unit for said in series.columns.rates.values()},
        series.said.rest,
        block.titles,
        [*block.footnotes, *block.sheet_titles, *block.sheet_footnotes[:50]],
        any(said.quantity == "l" for said in series.columns.unread.values()),
    )
    hint = "; if they are not q, use --quantity" if series.columns.assumed else ""
    return options.unit or shown or stated_unit(stated, bare, block.refuse, hint)


def _with_those_that_fit(
    book: Book,
    table: TableReading,
    cells: list[Cell],
    series: Series,
    remarks: Remarks,
    notes: list[str],
) -> TableReading:
    """Other deaths, a crude m or a cohort's e may stand beside q. Other survivors may not."""
    own, columns = table.quantity, _figures(book, table, cells)
    if (rates := implied(own, columns)) is None:
        return table
    if own == "q":
        remarks.misfit(series.block, shapes.in_rounding(columns))
    if "m" in columns and own != "m":
        unit = unit_between(m := columns["m"].values[:-1], rates.q)
        is_rate = unit or not (m[rates.q < 0.5] > 2).any()  # else a commutation column
        table = (
            _changed(table, "m", unit=unit or "probability") if is_rate else _changed(table, "m")
        )
    if "e" in columns and _is_curtate(columns["e"], rates.q):
        table = _changed(table, "e", quantity="curtate_e")
    if "a" in columns and not (columns["a"].values[: len(rates.q) - 1] <= 1).all():
        table = _changed(table, "a")  # it is an annuity
    for found in agreements(own, _figures(book, table, cells)):
        if found.mostly_fails and found.name == "l":
            cause = f"{own} disagrees with the column of l at most ages"
            advice = "pick the right one with --quantity or --column"
            remarks.doubt(series.block, "columns_disagree", cause, advice, table.label)
        elif found.mostly_fails:
            notes.append(
                f"the column of {found.name} does not go with these rates, and is not used"
            )
            table = _changed(table, found.name)
    return table


def _is_curtate(e: Rounded, q: Floats) -> bool:
    """Whether those who die in a year count for none of it, and not for half."""
    counted = e.values[:-1] - (1 - q) * (1 + e.values[1:])
    known = np.isfinite(counted)
    return bool(counted[known].sum() < q[known].sum() / 4)
