"""The tables and their rates."""

import numpy as np
import pandas as pd
import pandera.pandas as pa

from mortcat_schemas import columns as shared
from mortcat_schemas.columns import Flag, Integer
from mortcat_schemas.relation import Relation, column

KINDS = ("base", "double_entry", "calendar_year", "birth_year", "year_of_use")
EVIDENCE = (
    "disputed",
    "back_fitted",
    "recomputed",
    "restored",
    "corroborated",
    "derived",
    "unchecked",
)


class MortalityTables(Relation):
    """One row for each table in the catalogue."""

    table_id: str = column("The table's id. No two differ only by letter case or spaces.")
    name: str = column("What the table describes.")
    source_id: str = shared.source_id()
    series: str = column("The series that the table belongs to, such as 80 or S1.", null=True)
    kind: str = column(
        "base, calendar_year and birth_year tables are in rates, double_entry in "
        "projected_rates, and year_of_use in year_of_use_values.",
        isin=KINDS,
    )
    country: str = column("The country of the lives.", null=True)
    sex: str = shared.sex()
    weighting: str = shared.weighting()
    select_period: Integer = column("Years of select rates; 0 for an ultimate table.", ge=0)
    min_age: Integer = column("The first attained age with a rate.", ge=0)
    max_age: Integer = column("The last attained age with a rate.", le=shared.OLDEST_AGE)
    age_basis: str = shared.age_basis()
    base_year: Integer = column("The calendar year that the base rates apply to.", null=True)
    parent_id: str = column("The table that this one is projected or cut from.", null=True)
    is_closed: Flag = column("Whether the table ends with q = 1.")
    closing_rule: str = shared.closing_rule()
    soa_id: Integer = column(
        "The identity of the Society of Actuaries' copy of the table.", null=True
    )
    year: Integer = column("The calendar year, year of birth or year of use.", null=True)
    decimals: Integer = column("The places that rates are rounded to, if they are.", null=True)
    expectation_rule: str = column(
        "complete_ex is curtate_ex + 1/2 (half_year), or that less mux/12 (euler_maclaurin), or "
        "follows the file on when deaths fall and on life beyond the last age (population).",
        isin=("half_year", "euler_maclaurin", "population"),
    )
    last_year: Integer = column(
        "The last calendar year of a double_entry table; NULL if it goes on for ever.", null=True
    )
    smoker_status: str = column(
        "smoker, non_smoker, or composite for both together.",
        null=True,
        isin=("smoker", "non_smoker", "composite"),
    )
    radix: float = column("lx at the first ultimate age.", gt=0)
    break_ages: str = column(
        "The ages at which a new formula or table starts, such as 17,65. mux takes no "
        "differences across the start of these ages.",
        null=True,
    )
    caveat: str = column("What a user of the table must know, from its recipe.", null=True)

    class Config:
        name = "mortality_tables"
        unique = ["table_id"]

    @pa.dataframe_check
    @classmethod
    def ids_differ_by_more_than_case_and_spaces(cls, frame: pd.DataFrame) -> pd.Series:
        folded = frame["table_id"].str.replace(" ", "").str.lower()
        return ~folded.duplicated(keep=False)

    @pa.dataframe_check
    @classmethod
    def parent_is_in_the_catalogue(cls, frame: pd.DataFrame) -> pd.Series:
        return frame["parent_id"].isna() | frame["parent_id"].astype(object).isin(
            set(frame["table_id"])
        )

    @pa.dataframe_check
    @classmethod
    def an_open_table_names_its_closing_rule(cls, frame: pd.DataFrame) -> pd.Series:
        return frame["is_closed"].astype(bool) == frame["closing_rule"].isna()


class Rates(Relation):
    """The rates and life table of every base, calendar-year and birth-year table."""

    table_id: str = shared.table_id()
    age: Integer = shared.age()
    duration: Integer = shared.duration()
    is_ultimate: Flag = shared.is_ultimate()
    qx: float = shared.qx()
    px: float = column("The probability of surviving the year.", computed=True, ge=0, le=1)
    mux: float = column("The force of mortality at exact age.", null=True, computed=True, ge=0)
    lx: float = column(
        "Survivors from the radix at the first ultimate age. Select columns run into the ultimate.",
        null=True,
        computed=True,
        ge=0,
    )
    dx: float = column("Deaths in the year: lx times qx.", null=True, computed=True, ge=0)
    curtate_ex: float = column(
        "The expected number of whole years still to be lived.", null=True, computed=True, ge=0
    )
    complete_ex: float = column(
        "The complete expectation of life, by the table's expectation_rule.",
        null=True,
        computed=True,
        ge=0,
    )
    closing_rule: str = shared.closing_rule()
    status: str = column(
        "Such as adopted or extension, where the publication tells its rates apart.", null=True
    )
    evidence: str = column(
        f"What has checked qx: the first that applies of {', '.join(EVIDENCE)}.", isin=EVIDENCE
    )

    class Config:
        name = "rates"
        unique = ["table_id", "age", "duration"]

    @pa.dataframe_check
    @classmethod
    def survivors_are_those_who_did_not_die(cls, frame: pd.DataFrame) -> pd.Series:
        """l(x+1) = l(x) - d(x) down each ultimate column, whose rows are in order of age."""
        rows = frame[frame["is_ultimate"].astype(bool)]
        after = rows.shift(-1)
        follows = (after["table_id"] == rows["table_id"]) & (after["age"] == rows["age"] + 1)
        gap = (rows["lx"] - rows["dx"] - after["lx"]).abs()
        wrong = follows.fillna(False).astype(bool) & (gap > 1e-12 * rows["lx"])
        return ~wrong.reindex(frame.index, fill_value=False)

    @pa.dataframe_check
    @classmethod
    def p_and_q_sum_to_one(cls, frame: pd.DataFrame) -> pd.Series:
        return (frame["px"] + frame["qx"] - 1).abs() <= np.finfo(float).eps


class ProjectedRates(Relation):
    """The double-entry tables: a rate for each age in each calendar year from the base year.
    Later years than those listed follow projection_bases, and the macro table_rates gives any.
    """

    table_id: str = shared.table_id()
    age: Integer = shared.age()
    duration: Integer = shared.duration()
    is_ultimate: Flag = shared.is_ultimate()
    calendar_year: Integer = column("The year in which the age is attained.")
    birth_year: Integer = column("calendar_year less age.")
    qx: float = shared.qx()

    class Config:
        name = "projected_rates"
        unique = ["table_id", "age", "duration", "calendar_year"]


class YearOfUseValues(Relation):
    """Whole-life annuities for each age in a year of use, each on its own generation's rates."""

    table_id: str = shared.table_id()
    age: Integer = shared.age()
    duration: Integer = shared.duration()
    is_ultimate: Flag = shared.is_ultimate()
    interest: float = shared.interest()
    annuity_due: float = column("1 a year in advance, for life.", computed=True, ge=1)
    annuity_immediate: float = column("1 a year in arrear, for life.", computed=True, ge=0)

    class Config:
        name = "year_of_use_values"
        unique = ["table_id", "age", "duration", "interest"]


class ProjectionBases(Relation):
    """The formula of each double-entry table that has no last_year. In year from_year + t the
    rate is base_qx times limit_factor + (1 - limit_factor)(1 - fraction)^(t/years), rounded.
    """

    table_id: str = shared.table_id()
    age: Integer = column("Attained age, in whole years.", le=shared.OLDEST_AGE)
    duration: Integer = shared.duration()
    base_qx: float = column(
        "The rate in from_year. Ages below the table's min_age serve only for mux.", ge=0, le=1
    )
    limit_factor: float = column("What the reduction factor tends to.", computed=True, ge=0)
    fraction: float = column(
        "The share of the whole fall that comes in `years`; negative for a rise.",
        computed=True,
        lt=1,
    )
    years: float = column("The period of `fraction`.", gt=0)
    ties: str = column("Which way an exact half is rounded.", isin=("up", "down"))
    is_break: Flag = column("Whether mux takes no differences across the start of this age.")
    section: str = column("The publication's section for the method.", null=True)
    from_year: Integer = column("The table's base_year, or the year in which its scale settles.")
    years_back: Integer = column("How many years before from_year the formula serves mux.", ge=0)

    class Config:
        name = "projection_bases"
        unique = ["table_id", "age", "duration"]
