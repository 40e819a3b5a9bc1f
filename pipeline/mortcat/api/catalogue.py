"""One version of the catalogue, open in Python."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Self

from mortcat.actuarial.projection import DoubleEntry, ReductionFactors
from mortcat.api.projected import ProjectedTable
from mortcat.api.table import Table
from mortcat.errors import MortcatError
from mortcat.store.arrays import as_grid
from mortcat.store.reader import Reader, Row

if TYPE_CHECKING:
    import pandas


class Catalogue:
    """It stays on the version that it opened, whatever is published meanwhile."""

    def __init__(self, path: str | Path = "catalog", version: int | None = None) -> None:
        self._reader = Reader(Path(path), version)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Catalogue version {self.version} at {self._reader.path}>"

    def close(self) -> None:
        """Tables that were taken from it go on working."""
        self._reader.close()

    @property
    def version(self) -> int:
        return self._reader.version

    @property
    def content_hash(self) -> str:
        return self._reader.content_hash

    def table_ids(self, kind: str | None = "base") -> list[str]:
        """The ids of one kind of table, or with None of all."""
        kinds = [
            row["kind"] for row in self._reader.rows("SELECT DISTINCT kind FROM mortality_tables")
        ]
        if kind is not None and kind not in kinds:
            raise MortcatError(
                f"no table is of the kind {kind}; there are {', '.join(sorted(kinds))}"
            )
        query = "SELECT table_id FROM mortality_tables WHERE kind = coalesce(?, kind)"
        return [row["table_id"] for row in self._reader.rows(query, kind)]

    def sql(self, query: str) -> "pandas.DataFrame":
        """The result of a query, which can change nothing."""
        return self._reader.execute(query).df()

    def table(self, table_id: str) -> Table:
        """A table by its id, or as `PMA80(B=2005)` for any year."""
        listing = self._reader.listing(str(table_id))
        id, kind = listing["table_id"], listing["kind"]
        if kind == "double_entry":
            raise MortcatError(
                f"{id} is a double-entry table; name a year, as in {id}(B=1960), {id}(C=2030) or "
                f"{id}(U=2030)"
            )
        rows = self._reader.rows("FROM rates WHERE table_id = ?", id)
        if not rows:
            if kind not in ("calendar_year", "birth_year", "year_of_use"):
                raise MortcatError(f"{id} has no one-year rates of mortality")
            cut: Table = getattr(self.projected(listing["parent_id"]), kind)(listing["year"])
            return replace(cut, id=id, name=listing["name"])
        (source,) = self._reader.rows("FROM sources WHERE source_id = ?", listing["source_id"])
        return Table(
            id,
            as_grid(rows, "qx"),
            **{name: listing[name] for name in ("name", "sex", "age_basis", "expectation_rule")},
            citation=source["citation"],
            version=self.version,
            radix=min((r["age"], r["lx"]) for r in rows if r["is_ultimate"])[1],
            _mu=as_grid(rows, "mux").q,
        )

    def projected(self, table_id: str) -> ProjectedTable:
        """A double-entry table, such as PMA80."""
        listing = self._reader.listing(str(table_id))
        id = listing["table_id"]
        if listing["kind"] != "double_entry":
            raise MortcatError(f"{id} is not a double-entry table; `Table.projected` makes one")
        rows = self._reader.rows("FROM projection_bases WHERE table_id = ? ORDER BY age", id)
        breaks = tuple(dict.fromkeys(row["age"] for row in rows if row["is_break"]))
        base = replace(self.table(listing["parent_id"]), _breaks=breaks)
        rates = DoubleEntry(
            as_grid(rows, "base_qx"),
            listing["base_year"],
            _factors(rows),
            listing["decimals"],
            rows[0]["ties"],
        )
        return ProjectedTable(id, base, rates)


def _factors(rows: list[Row]) -> ReductionFactors:
    limits = {row["age"]: row["limit_factor"] for row in rows}
    return ReductionFactors(
        tuple(limits), tuple(limits.values()), rows[0]["fraction"], rows[0]["years"]
    )
