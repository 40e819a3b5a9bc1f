"""Where the rates come from, and how they were checked."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from mortcat_schemas import columns as shared
from mortcat_schemas.columns import Flag, Integer
from mortcat_schemas.relation import Relation, column

VERDICTS = ("exact", "within_tolerance", "restored", "printed_only")
CHECK_KINDS = ("second_copy", "other_columns", "identity", "recipe")


class Sources(Relation):
    """The publications and files that the tables come from."""

    source_id: str = shared.source_id()
    title: str = column("The publication's title.")
    citation: str = column("How to cite it.")
    publisher: str = column("Who published it.", null=True)
    date: str = column("When it was published.", null=True)
    terms: str = column("The publisher's terms of use.", null=True)
    document_sha256: str = column("The SHA-256 of the document that lines refer to.", null=True)
    notes: str = column("What a reader of the publication should know, one a line.", null=True)
    tolerances: str = column("Each declared tolerance with its reason, one a line.", null=True)

    class Config:
        name = "sources"
        unique = ["source_id"]


class PrintedCells(Relation):
    """The cells of a source's printed tables, as scanned, with what the layout says they are."""

    source_id: str = shared.source_id()
    printed_table: str = shared.printed_table()
    file: str = column("The file that holds the cell, within the source's folder.")
    line: Integer = shared.line()
    column_number: Integer = column("The cell's column on that line, from 1.", ge=1)
    table_id: str = column("The table that the figure belongs to.", null=True)
    quantity: str = column("What the figure is: qx, mux, annuity_due, parameter and so on.")
    age: Integer = shared.age(null=True)
    duration: Integer = shared.duration(null=True)
    interest: float = shared.interest(null=True)
    qualifier: str = column("Whatever else identifies the figure, such as a term.", null=True)
    printed_text: str = column("The cell as scanned, damage included.")

    class Config:
        name = "printed_cells"


class PrintedValues(PrintedCells):
    """Every figure read from a publication, beside the recipe's. Figures are in the quantity's
    own unit, even where the column is printed per mille.
    """

    printed_value: float = column("The number in the text; NULL if illegible.", null=True)
    derived_value: float = column(
        "The recipe's figure, to three places beyond the print; NULL if there is no recipe.",
        null=True,
    )
    value: float = column("The figure accepted: as printed, or as restored.")
    verdict: str = column("exact, within_tolerance, restored or printed_only.", isin=VERDICTS)
    erratum_id: str = column("The erratum that restores or places the cell.", null=True)

    class Config:
        name = "printed_values"
        unique = [
            "source_id",
            "printed_table",
            "line",
            "column_number",
            "table_id",
            "age",
            "interest",
            "qualifier",
        ]

    @pa.dataframe_check
    @classmethod
    def a_restored_cell_has_an_erratum(cls, frame: pd.DataFrame) -> pd.Series:
        return (frame["verdict"] != "restored") | frame["erratum_id"].notna()

    @pa.dataframe_check
    @classmethod
    def an_agreeing_cell_has_a_recipe(cls, frame: pd.DataFrame) -> pd.Series:
        agrees = frame["verdict"].isin(["exact", "within_tolerance"])
        return ~agrees | frame["derived_value"].notna()


class Errata(Relation):
    """Each repair of a scan, with its evidence."""

    source_id: str = shared.source_id()
    erratum_id: str = column("The erratum's id within its source.")
    kind: str = column(
        "misread, label, slipped, ghost, misprint or clipped; correction in an added file."
    )
    printed_table: str = column("The printed table, or for a rule all that it covers.")
    line: Integer = column("The line of the scanned document; NULL for a rule.", null=True)
    column_number: Integer = column("The column, from 1; NULL for a whole line.", null=True)
    scanned: str = column("The text as scanned; NULL for a rule.", null=True)
    value: str = column("What was printed, or for a rule its range.", null=True)
    evidence: str = column("Why the repair is believed.")
    labelled_by: str = column("Who made the repair: model, for those that ship.")

    class Config:
        name = "errata"
        unique = ["source_id", "erratum_id"]


class Derivations(Relation):
    """How the rates of each table are made: a list of steps for each run of ages."""

    table_id: str = shared.table_id()
    source_id: str = shared.source_id()
    duration: Integer = shared.duration()
    min_age: Integer = column("The first age of the run.")
    max_age: Integer = column("The last age of the run.")
    step: Integer = column("The step's place, from 1 at the rate down to the formulae.", ge=1)
    method: str = column("The recipe's method or law.")
    detail: str = column("The step in words, with its parameters.")
    section: str = column("Where the publication describes it.", null=True)
    curve: str = column("The curve that the step defines.", null=True)
    from_table: str = column("A table whose rate the step uses.", null=True)
    from_duration: Integer = column("That table's duration; NULL for its ultimate.", null=True)
    from_age: Integer = column("That rate's age; NULL for the same age.", null=True)
    weight: float = column(
        "In a saved basis, what multiplies that rate. For rating it is the multiplier, for "
        "yearly_fall the yearly factor, and for reduction_factors their limit.",
        null=True,
        computed=True,
    )
    addition: float = column("What a rating adds.", null=True)
    base_year: Integer = column("The year from which the step projects.", null=True)
    calendar_year: Integer = column(
        "The year to which it projects, or of that rate; NULL for the rate's own.", null=True
    )
    from_qx: float = column("That rate, if its table is not published.", null=True, computed=True)
    data_source_id: str = column(
        "The source of the experience that a step was fitted to.", null=True
    )

    class Config:
        name = "derivations"
        unique = ["table_id", "duration", "min_age", "step"]


class Recipes(Relation):
    """The recipe of each saved basis and scale, with ids for names and values for files."""

    table_id: str = shared.table_id()
    source_id: str = shared.source_id()
    recipe: str = column("The recipe's keys, as JSON.")

    class Config:
        name = "recipes"
        unique = ["source_id", "table_id"]


class Lineage(Relation):
    """The graph of tables: one row for each table that another is made from."""

    table_id: str = shared.table_id()
    parent_id: str = column("A table that it is made from.")
    relationship: str = column(
        "How: projection, calendar_year, birth_year, year_of_use, curve, a recipe's method, or for "
        "one year of a file's grid such as calendar_year=2030."
    )

    class Config:
        name = "lineage"
        unique = ["table_id", "parent_id", "relationship"]


def _check_kind() -> Any:
    return column("second_copy, other_columns, identity or recipe.", isin=CHECK_KINDS)


def _check_name() -> Any:
    return column("What the rate was held against, in words.")


def _against_id() -> Any:
    return column("The other table, where the check has one.", null=True)


class Disputes(Relation):
    """Each rate that disagrees with a check, once for each such check. It is published as given."""

    table_id: str = shared.table_id()
    age: Integer = shared.age()
    duration: Integer = shared.duration()
    is_ultimate: Flag = shared.is_ultimate()
    qx: float = column("The rate as published.", ge=0, le=1)
    expected_qx: float = column("The figure that the check gives.", computed=True)
    tolerance: float = column("The most that rounding could part the two.", computed=True, ge=0)
    check_kind: str = _check_kind()
    check_name: str = _check_name()
    against_id: str = _against_id()

    class Config:
        name = "disputes"
        unique = ["table_id", "age", "duration", "check_name"]

    @pa.dataframe_check
    @classmethod
    def the_gap_is_beyond_the_tolerance(cls, frame: pd.DataFrame) -> pd.Series:
        return (frame["qx"] - frame["expected_qx"]).abs() > frame["tolerance"]


class Corroborations(Relation):
    """Each run of ages whose rates agree with a second copy, other columns or an identity."""

    table_id: str = shared.table_id()
    duration: Integer = shared.duration()
    min_age: Integer = column("The first age of the run.")
    max_age: Integer = column("The last age of the run.")
    tolerance: float = column(
        "The widest gap that the check allows in the run, for rounding.", computed=True, ge=0
    )
    check_kind: str = _check_kind()
    check_name: str = _check_name()
    against_id: str = _against_id()

    class Config:
        name = "corroborations"
        unique = ["table_id", "duration", "min_age", "check_name"]
