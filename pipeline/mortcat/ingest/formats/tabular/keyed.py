"""A block's rows in groups, by the columns that tell its tables apart."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from mortcat.ingest.formats.ages import Age
from mortcat.ingest.formats.contents import Sex
from mortcat.ingest.formats.files import MAX_CELLS, MAX_TABLES, Options
from mortcat.ingest.formats.recorded.reading import Where
from mortcat.ingest.formats.sheets.figures import any_figure
from mortcat.ingest.formats.sheets.sheet import RowGroups
from mortcat.ingest.formats.tabular.blocks import Block
from mortcat.ingest.formats.tabular.columns import is_named
from mortcat.ingest.formats.tabular.headings import key_role
from mortcat.ingest.formats.tabular.sexes import sex_in_title, sexes_of
from mortcat.ingest.formats.vocabulary import plain

_MOST_KEYS_TRIED = 12


class Group(NamedTuple):
    """`keys` has its cell in each key column, by the column's role or else its heading."""

    keys: dict[str, str]
    where: Where
    rows: list[int]
    sex: Sex | None


def groups_of(
    block: Block,
    always: Mapping[str, int],
    years: Mapping[str, int] = {},
    others: Sequence[int] = (),
    within: Sequence[int] = (),
    figures: Sequence[int] = (),
) -> list[Group]:
    """The columns of `years` and `others` part the rows only where an age would else repeat.

    Rows that differ in a column of `within` do not repeat, nor does one with none of the `figures`.
    """
    sheet, by = block.sheet, dict(always)
    counted = {
        row for row in block.ages if not figures or any(sheet.rows[row][n] != "" for n in figures)
    }

    def repeats(groups: RowGroups) -> int:
        places = (
            [(block.ages[r], *(sheet.rows[r][c] for c in within)) for r in rows if r in counted]
            for rows in groups.values()
        )
        return sum(len(each) - len(set(each)) for each in places)

    groups = sheet.grouped(block.ages, by.values())
    left = repeats(groups)
    texts_first = sorted(others, key=lambda n: _is_number(block, n))[:_MOST_KEYS_TRIED]
    optional = [
        *years.items(),
        *((_role(block, n), n) for n in texts_first if _may_be_key(block, n)),
    ]
    for role, column in optional:
        if left or role in years:
            finer = sheet.grouped(block.ages, [*by.values(), column])
            is_constant = role in years and len(finer) == len(groups)
            if is_constant or left - repeats(finer) >= max(2, len(finer) - len(groups)):
                by, groups, left = by | {role: column}, finer, repeats(finer)
    check_count(block, len(groups) * max(len(figures) // 20, 1))
    named = [dict(zip(by, cells, strict=True)) for cells in groups]
    context = f"{block.heading(block.age_column)} {block.heading(by['sex'])}" if "sex" in by else ""
    sexes = sexes_of({keys["sex"] for keys in named} if "sex" in by else (), context)
    return [
        Group(
            keys,
            {sheet.column_name(by[r]): keys[r] for r in by},
            rows,
            sexes.get(keys.get("sex", "")),
        )
        for keys, rows in zip(named, groups.values(), strict=True)
    ]


def check_count(block: Block, tables: int) -> None:
    file = block.sheet.file
    if tables > MAX_TABLES and file.most_cells <= MAX_CELLS:
        file.refuse(f"there are more tables than the limit of {MAX_TABLES:,}")


def _is_number(block: Block, column: int) -> bool:
    return any_figure(block.sheet.text(next(iter(block.ages)), column)) is not None


def _may_be_key(block: Block, column: int) -> bool:
    return (
        not _is_number(block, column) or block.sheet.text(next(iter(block.ages)), column).isdigit()
    )


def _role(block: Block, column: int) -> str:
    """A number means nothing in a label without its heading, and `#` asks for that."""
    return block.heading(column) + "#" * _is_number(block, column)


def told_by(keys: Mapping[str, str], has_sex: bool) -> list[str]:
    """The words that a group's keys give to its label and name."""
    return [
        f"{role.removesuffix('#')} {cell}" if role == "sex" or role.endswith("#") else cell
        for role, cell in keys.items()
        if not (role == "sex" and has_sex)
    ]


def figure_columns(block: Block, options: Options | None = None) -> list[int]:
    """The columns that are neither ages, keys nor empty; with `options`, those asked for."""
    return [
        column
        for column in block.headings
        if column != block.age_column
        and not (key_role(block.heading(column)) or block.holds_ages(column))
        and any(block.sheet.rows[row][column] != "" for row in block.ages)
        and not (options and options.columns and not is_named(block, column, options.columns))
    ]


def key_columns(block: Block) -> dict[str, int]:
    return {role: n for n in block.headings if (role := key_role(block.heading(n)))}


def other_keys(group: Group) -> list[str]:
    """Of a scale or an experience, what its keys say besides its sex and year."""
    return [
        cell if role in ("table", "country") else f"{role.removesuffix('#')} {cell}"
        for role, cell in group.keys.items()
        if role != "year" and not (role == "sex" and group.sex)
    ]


def is_abridged(ages: Iterable[Age]) -> bool:
    """Whether the ages go in fives or tens, after 0 and 1."""
    given = set(ages)
    firsts = sorted({age.age for age in given})
    steps = {later - age for age, later in pairwise(firsts) if age >= 5}
    is_grouped = any(age.is_band for age in given)
    return (len(firsts) > 2 or is_grouped) and bool(steps) and steps <= {5, 10} and firsts[1] != 2


def titled_sex(block: Block) -> Sex | None:
    """By the nearest title that names one, or by the sheet's name."""
    texts = [*reversed(block.titles), block.sheet.name or ""]
    return next(filter(None, map(sex_in_title, texts)), None)


def label_of(*texts: str | None) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", plain(" ".join(filter(None, texts)))).strip("-")
