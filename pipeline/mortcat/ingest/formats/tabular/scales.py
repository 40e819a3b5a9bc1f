"""Improvement scales in a sheet: by age and year, or by age alone."""

import math
import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from mortcat.actuarial.arrays import Floats, floats
from mortcat.ingest.formats.contents import OtherTable, Sex
from mortcat.ingest.formats.conversions import UNITS
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.sheets.sheet import Sheet
from mortcat.ingest.formats.tabular.blocks import Block, find_blocks, unheaded_blocks
from mortcat.ingest.formats.tabular.headings import meaning, other_subject, quantity_in_title
from mortcat.ingest.formats.tabular.keyed import (
    figure_at,
    figure_columns,
    grouped,
    label_of,
    titled_sex,
)
from mortcat.ingest.formats.tabular.vocabulary import age_in, sex_in, unit_in, words

_YEAR = re.compile(
    r"((?:1[89]|2[012])\d\d)(?:\.0+)?(?: ?\+| (?:and|or|&) (?:later|after|over)| onwards?)?"
)
_SCALE = re.compile(r"improvement|(^|projection |^(fe)?males? )scale\b|\bscale (mp|aa|bb|g2?|h)\b")
_APPLIED = re.compile(
    r"\b(q ?x?|probabilit\w+|projected|with|without|using|no|before|after|includ\w+|exclud\w+"
    r"|allow\w+|(mortality|life) tables?)\b"
)
_LARGEST = Decimal("0.5")


class _Cell(NamedTuple):
    row: int
    column: int
    year: int | None


def read_sheet(sheet: Sheet, options: Options) -> list[OtherTable]:
    """The sheet's scales. A grid by age and year with nothing to say what it is, is refused."""
    if options.quantity not in (None, "improvement"):
        return []
    blocks = find_blocks(_with_corners(sheet))
    if not blocks and options.quantity and (sheet.name is None or options.sheets):
        blocks = unheaded_blocks(sheet)
    scales = []
    for block in blocks:
        titles = list(dict.fromkeys([*blocks[0].titles, *block.titles]))
        if columns := scale_columns(block, titles, options):
            scales += _scales(block, columns, titles, options, len(blocks) == 1)
    return scales


def _names_mortality(heading: str) -> bool:
    """Whether a heading itself names a rate of mortality, so that it is no scale's."""
    said = meaning(heading)
    is_bare = said.quantity == "q" and not said.life and {"rate", "rates"} & {*words(heading)}
    return said.quantity in ("q", "l", "m", "mu", "p") and not is_bare and not _says_scale(heading)


def _year(text: str) -> int | None:
    found = _YEAR.fullmatch(text.strip().lower())
    return int(found[1]) if found else None


def _column_year(block: Block, column: int) -> int | None:
    return next(filter(None, map(_year, block.headings[column])), None)


def _with_corners(sheet: Sheet) -> Sheet:
    """Left of a run of years and above the ages, a blank or `Age / Year` heads the ages."""
    rows, across = list(sheet.rows), range(len(sheet.rows[0]) if sheet.rows else 0)
    for row, cells in enumerate(rows[:-1]):
        for column in range(min(len(cells) - 2, 4)):
            if (
                not age_in(sheet.text(row, column))
                and sum(bool(_year(sheet.text(row, n))) for n in across[column + 1 :][:4]) > 1
                and {*words(sheet.text(row, column))} <= {"age", "x", "year", "calendar", "t"}
                and any(age_in(sheet.text(n, column)) for n in range(row, len(rows))[1:4])
            ):
                rows[row] = [*cells[:column], "age", *cells[column + 1 :]]
                break
    return replace(sheet, rows=rows)


def _says_scale(text: str) -> bool:
    said = " ".join(words(text))
    return bool(_SCALE.search(said)) and not _APPLIED.search(said) and not other_subject(text)


def scale_columns(block: Block, titles: list[str], options: Options) -> list[int]:
    """The block's columns that hold a scale. `titles` are those at the top of the sheet."""
    sheet, offered = block.sheet, figure_columns(block, options)
    if named := [column for column in offered if _says_scale(block.heading(column))]:
        return named
    if options.quantity and options.columns:
        return offered
    silent = [
        column
        for column in offered
        if not _names_mortality(block.heading(column))
        and meaning(block.heading(column)).quantity in (None, "q")
        and (_column_year(block, column) or any(_figures(block, [column])))
    ]
    said = [*titles, *block.titles, sheet.name or ""]
    is_applied = any(quantity_in_title(text) not in (None, "other") for text in said)
    if options.quantity or (any(map(_says_scale, said)) and not is_applied):
        return silent
    years = [column for column in silent if _column_year(block, column)]
    if len(years) < 2 or len(silent) < len(offered) or is_applied:
        return []
    if any(quantity_in_title(text) and not _SCALE.search(text.lower()) for text in said):
        return []
    if any(figure.startswith(("-", "−")) for figure in _figures(block, years)):
        return years
    if len(years) == len(offered):
        sheet.file.refuse(
            "these figures by age and year may be an improvement scale or rates of mortality; say "
            "which with --quantity improvement or --quantity q"
            + (", or pick other sheets with --sheet" if sheet.name else ""),
            sheet.place(block.heading_row),
        )
    return []


def _figures(block: Block, columns: list[int]) -> list[str]:
    texts = (block.sheet.text(row, column) for row in block.ages for column in columns)
    return [text for text in texts if any_figure(text) is not None]


def _scales(
    block: Block, columns: list[int], titles: list[str], options: Options, is_alone: bool
) -> list[OtherTable]:
    sheet = block.sheet
    is_grid = any(_column_year(block, column) for column in columns)
    found: dict[tuple[Sex | None, str], list[_Cell]] = defaultdict(list)
    for key, rows in grouped(block).items():
        if key.year is not None and not _year(key.year):
            sheet.file.refuse(f"cannot read {key.year!r} as a year", sheet.place(rows[0]))
        for column in columns:
            heading = " ".join(text for text in block.headings[column] if not _year(text))
            year = _column_year(block, column)
            if is_grid and not year:
                place = sheet.place(block.heading_row, column)
                sheet.file.refuse(f"cannot read the heading {heading!r} as a year", place)
            said = meaning(re.sub(r"(?i)improvements?|scale|annual", "", heading))
            sex = said.sex or key.sex
            rest = said.rest if len(columns) > 1 and not is_grid else ()
            told = " ".join([*key.others, *rest])
            found[sex, told] += [_Cell(row, column, year or _year(key.year or "")) for row in rows]
    scales = []
    for (sex, told), cells in found.items():
        told = " ".join(filter(None, (told, sex or (None if is_alone else titled_sex(block)))))
        title = next(iter(titles), sheet.name or PurePath(sheet.file.path).stem)[:200]
        scale = OtherTable(
            label_of(sheet.name, told) or "scale",
            ", ".join(filter(None, (title, told if sex or not sex_in(title) else ""))),
            sheet.region([cell.row for cell in cells], [cell.column for cell in cells]),
            "improvement_scale",
            "these are yearly rates of improvement, not of mortality",
            ["age", "year"] if cells[0].year else ["age"],
            _keys(block, cells),
            _rates(block, cells, titles, options),
            "improvement",
            any(block.ages[cell.row].above or block.ages[cell.row].below for cell in cells),
            sex=sex or titled_sex(block),
        )
        scales.append(scale)
    return scales


def _keys(block: Block, cells: list[_Cell]) -> list[Floats]:
    seen = set()
    for cell in cells:
        if (key := (block.ages[cell.row].age, cell.year)) in seen:
            cause = f"age {key[0]}{f' in {cell.year}' if cell.year else ''} is given twice"
            block.sheet.file.refuse(cause, block.sheet.place(cell.row, cell.column))
        seen.add(key)
    ages, years = [block.ages[cell.row].age for cell in cells], [cell.year or 0 for cell in cells]
    return [floats(ages), floats(years)] if cells[0].year else [floats(ages)]


def _rates(block: Block, cells: list[_Cell], titles: list[str], options: Options) -> Floats:
    sheet, rates = block.sheet, []
    texts = [*titles, *block.footnotes, *{block.heading(cell.column) for cell in cells}]
    stated = {options.unit} if options.unit else {unit_in(text)[0] for text in texts} - {None}
    if len(stated) > 1:
        sheet.file.refuse("the titles give several units; say which with --unit")
    unit = next(iter(stated), None)
    signed = {cell for cell in cells if sheet.text(cell.row, cell.column).endswith(("%", "‰"))}
    for cell in cells:
        value, place = figure_at(block, cell.row, cell.column), sheet.place(cell.row, cell.column)
        if value and cell not in signed:
            if signed and not unit:
                sheet.file.refuse("other cells have a unit, and not this; give --unit", place)
            value = value.scaleb(-UNITS[unit or "probability"][0])
        if value and abs(value) > _LARGEST:
            sheet.file.refuse(
                f"{value} is too large for a year's improvement; if the figures are per cent, say "
                "so with --unit percent; reduction factors are not read",
                place,
            )
        rates.append(math.nan if value is None else float(value))
    # A workbook holds a cell that shows as 1.2% as 0.012.
    is_shown = sheet.name and unit == "percent" and not (options.unit or signed)
    if is_shown and not (np.abs(rates) > 0.002).any():
        sheet.file.refuse(
            "the figures are said to be per cent, but look like fractions; say which with "
            "--unit percent or --unit probability",
            sheet.place(block.heading_row),
        )
    return floats(rates)
