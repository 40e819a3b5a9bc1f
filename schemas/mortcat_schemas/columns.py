"""The types of columns, and the columns that several relations share."""

from typing import Any, TypeAlias

import pandas as pd

from mortcat_schemas.relation import column

Integer: TypeAlias = pd.Int32Dtype
Flag: TypeAlias = pd.BooleanDtype

OLDEST_AGE = 200


def table_id(null: bool = False) -> Any:
    return column("The table's id, as in mortality_tables.", null=null)


def source_id() -> Any:
    return column("The source's id: its folder's name under raw/.")


def age(null: bool = False) -> Any:
    return column("Attained age, in whole years.", null=null, ge=0, le=OLDEST_AGE)


def duration(null: bool = False) -> Any:
    return column(
        "Whole years since selection, from 0. On ultimate rows it is the table's select_period.",
        null=null,
        ge=0,
    )


def is_ultimate() -> Any:
    return column("Whether the row is in the ultimate column.")


def sex() -> Any:
    return column("male, female or unisex.", null=True, isin=("male", "female", "unisex"))


def weighting() -> Any:
    return column(
        "What was counted: lives, amounts or policies.",
        null=True,
        isin=("lives", "amounts", "policies"),
    )


def age_basis() -> Any:
    return column(
        "exact, or age nearest, last or next birthday.",
        null=True,
        isin=("exact", "nearest", "last", "next"),
    )


def qx() -> Any:
    return column("The probability of dying within a year.", ge=0, le=1)


def interest(null: bool = False) -> Any:
    return column("The effective yearly rate of interest: 0.05 is 5%.", null=null, gt=-1)


def closing_rule() -> Any:
    return column(
        "What whole-life values assume where the table ends with q < 1; NULL if it is closed.",
        null=True,
    )


def line() -> Any:
    return column("The line of the scanned document.", ge=1)


def printed_table() -> Any:
    return column("The table's number in the publication.")
