"""Carrying a table on to older or younger ages."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, cast

from mortcat.api.catalogue import Catalogue, version_of
from mortcat.api.table import Table
from mortcat.api.unwrapping import TableOrId, model_of
from mortcat.author import extending
from mortcat.author.drafts import Draft, as_standards, working_id
from mortcat.errors import OptionError
from mortcat.jobs.calls import refusing, several
from mortcat.results import Result, Row
from mortcat.tables.by_age import AgeTable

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


class Extension(Result):
    """An extended `table`, and a row for each ultimate rate that says whether it is new."""

    notes: Sequence[str] = ()

    def __init__(self, tables: list[AgeTable], options: dict[str, Any]) -> None:
        self._tables, self._options = tables, options
        draft = self._draft(working_id(f"{tables[0].id[:80]} extended"), None)
        self._made = cast(AgeTable, draft.work_out(self))
        self.table: Table = Table._of(self._made)

    def _draft(self, id: str, name: str | None) -> Draft:
        (base, *references), blocks = as_standards(self._tables, id)
        extension = extending.Extension(base=base, references=references, **self._options)
        return replace(extension.draft(id, name), blocks=blocks)

    @property
    def title(self) -> str:
        return str(self.table.name)

    def records(self) -> list[Row]:
        rates = self._made.rates
        return [
            {"age": age, "qx": float(rates.q[-1, age - rates.min_age])}
            | {"status": run.status or "kept"}
            for run in self._made.derivations
            if run.duration == rates.select_period
            for age in range(run.min_age, run.max_age + 1)
        ]

    def plot(self) -> "Figure":
        """The ultimate rates, with the new ones dashed."""
        from mortcat.present.charts import drawing, tables

        statuses = {row["age"]: row["status"] for row in self.records()}
        rows = [row | {"status": statuses.get(row["age"])} for row in self.table.records()]
        shown, credit = tables.Table(self._made.listing(), rows), f"Source: {self.table.citation}"
        return drawing.drawn(tables.rates_chart([shown], tables.Choice(), [credit]))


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
    options = {
        "method": method.lower().replace("-", "_"),
        "to_age": int(to_age),
        "from_age": None if from_age is None else int(from_age),
        "settings": {name: float(value) for name, value in given.items() if value is not None},
        "smooth": int(smooth),
        "close": close,
    }
    references: list[TableOrId] = several(reference)
    version = version_of(catalogue)
    return Extension([version.age_table(model_of(t)) for t in (table, *references)], options)
