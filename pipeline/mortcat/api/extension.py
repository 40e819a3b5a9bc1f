"""Carrying a table on to older or younger ages."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.table import Table
from mortcat.api.unwrapping import TableOrId, model_of
from mortcat.author import extending
from mortcat.author.drafts import working_id
from mortcat.errors import OptionError
from mortcat.jobs.calls import refusing, several
from mortcat.results import UniqueRows
from mortcat.tables import AgeTable

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Settings(TypedDict, total=False):
    """The figures that a method needs."""

    target: float
    mu: float
    improvement: float
    a: float
    b: float
    over: int
    final_slope: float
    constant: float


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Extension(UniqueRows):
    """An extended `table`, and a row for each ultimate rate that says whether it is new."""

    table: Table

    def plot(self) -> "Figure":
        """The ultimate rates, with the new ones dashed."""
        from mortcat.present.charts import drawing, tables

        statuses = {row["age"]: row["status"] for row in self.rows}
        rows = [row | {"status": statuses.get(row["age"])} for row in self.table.records()]
        shown = tables.Table(self.table._model.listing(), rows)
        return drawing.drawn(
            tables.rates_chart([shown], tables.Choice(), [f"Source: {self.table.citation}"])
        )


@refusing
def extend(
    table: TableOrId,
    method: str,
    to_age: int,
    *,
    from_age: int | None = None,
    reference: TableOrId | list[TableOrId] | None = None,
    smooth: int = 0,
    close: bool = False,
    catalogue: Catalogue | None = None,
    **settings: Unpack[Settings],
) -> Extension:
    """Carry a table's ultimate rates on to older or younger ages.

    Args:
        table: An id, a `Table`, or a result that has one.
        method: Such as "kannisto". Some need `settings`, or a table as their `reference`.
        to_age: The new last or first age. The rates are kept as far as `from_age`.
        smooth: 1 replaces the rate at the join, and 2 its neighbours too.
        close: Add q = 1 after the last age.
        catalogue: Where ids are looked up; by default $MORTCAT_CATALOG, or ./catalog.

    >>> mortcat.extend("SLIC2001-05", "kannisto", 119, close=True).table.max_age
    120
    """
    whole = {"to_age": to_age, "from_age": from_age or 0, "smooth": smooth}
    for name, number in whole.items():
        if number not in range(200):
            raise OptionError(f"`{name}` is a whole number from 0 to 199, not {number!r}")
    given: dict[str, Any] = dict(settings)
    figures = {name: float(value) for name, value in given.items() if value is not None}
    references: list[TableOrId] = several(reference)
    version, join = version_of(catalogue), None if from_age is None else int(from_age)
    base, *others = (version.age_table(model_of(each)) for each in (table, *references))
    method = method.lower().replace("-", "_")
    ages = int(to_age), join
    recipe = extending.Extension(base, method, *ages, others, figures, int(smooth), close)
    made = recipe._draft(working_id(f"{base.id[:80]} extended"), None).work_out(recipe)
    assert isinstance(made, AgeTable)
    q = dict(zip(made.rates.ages.tolist(), made.qx[-1].tolist(), strict=True))
    rows = [
        {"age": age, "qx": q[age], "status": run.status or "kept"}
        for run in made.derivations
        if run.duration == made.rates.select_period
        for age in range(run.min_age, run.max_age + 1)
    ]
    return Extension(made.facts.name, rows, table=Table._of(made))
