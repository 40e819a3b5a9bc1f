"""Improvement scales in a sheet: by age and year, or by age alone."""

import re
from collections import defaultdict
from pathlib import PurePath

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.conversions import Unit
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.recorded.ranges import Book
from mortcat.ingest.formats.recorded.reading import Range, TableReading
from mortcat.ingest.formats.recorded.scales import year_in
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.columns import with_sexes_in_words
from mortcat.ingest.formats.tabular.headings import meaning, other_subject, quantity_in_title
from mortcat.ingest.formats.tabular.keyed import (
    figure_columns,
    groups_of,
    key_columns,
    label_of,
    other_keys,
    titled_sex,
)
from mortcat.ingest.formats.tabular.sexes import TOPICS, sex_in_title
from mortcat.ingest.formats.tabular.units import unit_in
from mortcat.ingest.formats.vocabulary import pattern, without, words

_SCALE = re.compile(
    rf"{pattern('improvement')}|(^|projection |^(fe)?males? )scale\b|\bscale (mp|aa|bb|g2?|h)\b"
)
_APPLIED = re.compile(
    r"\b(q ?x?|probabilit\w+|projected|with|without|using|no|before|after|includ\w+|exclud\w+"
    r"|allow\w+|(mortality|life) tables?)\b"
)


def scale_readings(book: Book, blocks: list[Block], options: Options) -> list[TableReading]:
    """A sheet's scales. A grid by age and year with nothing to say what it is, is refused."""
    scales: list[TableReading] = []
    for block in blocks if options.quantity in (None, "improvement") else ():
        titles = list(dict.fromkeys([*blocks[0].titles, *block.titles]))
        if columns := scale_columns(block, titles, options):
            scales += _scales(book, block, columns, titles, options, len(blocks) == 1)
    return scales


def _names_mortality(heading: str) -> bool:
    """Whether a heading itself names a rate of mortality, so that it is no scale's."""
    said = meaning(heading)
    is_bare = said.quantity == "q" and not said.life and {"rate", "rates"} & {*words(heading)}
    return said.quantity in ("q", "l", "m", "mu", "p") and not is_bare and not _says_scale(heading)


def _column_year(block: Block, column: int) -> int | None:
    return next(filter(None, map(year_in, block.headings[column])), None)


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
        block.refuse(
            "these figures by age and year may be an improvement scale or rates of mortality; say "
            "which with --quantity improvement, --quantity q or --quantity l"
            + (", or pick other sheets with --sheet" if sheet.name else "")
        )
    return []


def _figures(block: Block, columns: list[int]) -> list[str]:
    texts = (block.sheet.text(row, column) for row in block.ages for column in columns)
    return [text for text in texts if any_figure(text) is not None]


def _scales(
    book: Book,
    block: Block,
    columns: list[int],
    titles: list[str],
    options: Options,
    is_alone: bool,
) -> list[TableReading]:
    block.check()
    sheet, keys, years = (
        block.sheet,
        key_columns(block),
        {n: _column_year(block, n) for n in columns},
    )
    year_column, is_grid = keys.pop("year", None), any(years.values())
    spelt = with_sexes_in_words(block, columns)
    own: dict[tuple[Sex | None, str], list[int]] = defaultdict(list)
    for column in columns:
        heading = " ".join(text for text in block.headings[column] if not year_in(text))
        if is_grid and not years[column]:
            block.refuse(f"cannot read the heading {heading!r} as a year", column)
        heading = re.sub(
            r"(?i)improvements?|scale|annual",
            "",
            heading if is_grid else spelt.get(column, heading),
        )
        said = meaning(heading)
        left = without(heading, *TOPICS).split() if said.durations else said.rest  # as `25 year`
        own[said.sex, " ".join(left) if len(columns) > 1 and not is_grid else ""].append(column)
    title, scales = next(iter(titles), sheet.name or PurePath(sheet.file.path).stem)[:200], []
    for group in groups_of(block, keys):
        for (sex, rest), chosen in own.items():
            sex, listed = (
                sex or group.sex,
                [block.column_of(n, "improvement", year=years[n]) for n in chosen],
            )
            told = [*other_keys(group), rest, sex or (None if is_alone else titled_sex(block))]
            suffix = " ".join(filter(None, told))
            cells = block.range_of(listed, group.where, year=year_column)
            scales.append(
                TableReading(
                    kind="improvement",
                    label=label_of(sheet.name, suffix) or "scale",
                    name=", ".join(
                        filter(None, (title, suffix if sex or not sex_in_title(title) else ""))
                    ),
                    sex=sex or titled_sex(block),
                    improvement_sign=options.improvement_sign or "positive",
                    ranges=[_in_unit(book, block, cells, titles, options)],
                )
            )
    return scales


def _in_unit(book: Book, block: Block, cells: Range, titles: list[str], options: Options) -> Range:
    file, read = block.sheet.file, book.cells(TableReading(kind="improvement", ranges=[cells]))
    texts = [*titles, *block.footnotes, *{column.heading or "" for column in cells.columns}]
    stated = {options.unit} if options.unit else {unit_in(text)[0] for text in texts} - {None}
    if len(stated) > 1:
        file.refuse("the titles give several units; say which with --unit")
    unit: Unit | None = next(iter(stated), None)
    bare = [cell for cell in read if not (cell.is_blank or cell.has_sign) and cell.figure()]
    if bare and not unit and any(cell.has_sign for cell in read):
        bare[0].refuse("other cells have a unit, and not this; give --unit")
    if bare and unit == "percent" and not options.unit and block.sheet.name:
        # A workbook holds a cell that shows as 1.2% as 0.012.
        if all(cell.sheet.is_percentage(cell.row, cell.place) for cell in bare):
            return cells
        if all(abs(cell.figure()) <= 0.2 for cell in bare):
            block.refuse(
                "the figures are said to be per cent, but look like fractions; say which with "
                "--unit percent or --unit probability"
            )
    columns = [
        column.model_copy(update={"unit": unit or "probability"}) for column in cells.columns
    ]
    return cells.model_copy(update={"columns": columns})
