"""A block's rows in groups by its key columns, for the readers of scales and of counts."""

import re
from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.files import Options
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.columns import is_named
from mortcat.ingest.formats.tabular.headings import key_role
from mortcat.ingest.formats.tabular.vocabulary import age_kind, is_blank, plain, sex_in, unreadable


class Key(NamedTuple):
    """What tells some rows from the rest. `others` are the cells of any further key columns."""

    sex: Sex | None
    year: str | None
    others: tuple[str, ...]


def figure_columns(block: Block, options: Options | None = None) -> list[int]:
    """The columns that are neither ages, keys nor empty; with `options`, those asked for."""
    return [
        column
        for column in block.headings
        if column != block.age_column
        and not (age_kind(block.heading(column)) or key_role(block.heading(column)))
        and any(block.sheet.rows[row][column] != "" for row in block.ages)
        and not (options and options.columns and not is_named(block, column, options.columns))
    ]


def grouped(block: Block) -> dict[Key, list[int]]:
    """The rows of each group. Ages are single, none is repeated, and only an end may be open."""
    block.check()
    sheet, groups = block.sheet, defaultdict(list)
    keys = {role: n for n in block.headings if (role := key_role(block.heading(n)))}
    cells: dict[str, str] = {}
    for row in block.ages:  # a blank key stands for the one above
        cells = {role: sheet.text(row, n) or cells.get(role, "") for role, n in keys.items()}
        sex = sex_in(cells.get("sex", ""), letters=True)
        others = [
            cell if role in ("table", "country") else f"{role} {cell}"
            for role, cell in cells.items()
            if role != "year" and not (role == "sex" and sex)
        ]
        groups[Key(sex, cells.get("year"), tuple(others))].append(row)
    for rows in groups.values():
        _check_ages(block, rows)
    return groups


def _check_ages(block: Block, rows: list[int]) -> None:
    sheet, seen = block.sheet, set()
    ages = [block.ages[row].age for row in rows]
    for row in rows:
        age, text = block.ages[row], sheet.text(row, block.age_column)
        place = sheet.place(row, block.age_column)
        if age.age in seen:
            sheet.file.refuse(f"age {age.age} is given twice", place)
        if (age.last or 0) > age.age + 1 or (age.last == age.age + 1 and age.last not in ages):
            sheet.file.refuse(f"{text!r} is a band; these figures must be by single ages", place)
        if (age.above and age.age < max(ages)) or (age.below and age.age > min(ages)):
            sheet.file.refuse(f"age {text} is open-ended, but there are ages beyond it", place)
        seen.add(age.age)


def figure_at(block: Block, row: int, column: int) -> Decimal | None:
    """None if it is missing. Any other text is refused."""
    sheet = block.sheet
    if is_blank(text := sheet.text(row, column)):
        return None
    if (value := sheet.exact(row, column)) is None:
        cause = unreadable(text, block.heading(column), block.ages[row].age)
        sheet.file.refuse(cause, sheet.place(row, column))
    return value


def titled_sex(block: Block) -> Sex | None:
    """By the nearest title that names one, or by the sheet's name."""
    texts = [*reversed(block.titles), block.sheet.name or ""]
    return next(filter(None, (sex_in(re.sub(r"(?i)total|persons", "", t)) for t in texts)), None)


def label_of(*texts: str | None) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", plain(" ".join(filter(None, texts)))).strip("-")
