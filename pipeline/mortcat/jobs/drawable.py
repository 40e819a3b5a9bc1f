"""Tables as a chart takes them, and the footnote that credits them."""

from collections.abc import Sequence

from mortcat.jobs.show import show
from mortcat.jobs.version import TableRef, Version
from mortcat.present.charts import tables as charts
from mortcat.present.charts.chart import credit
from mortcat.results import Row
from mortcat.tables.rows import records

_YEARS_ON = 60  # from the base year: how far a double-entry table with no end is drawn


def drawable(version: Version, tables: Sequence[TableRef]) -> list[charts.Table]:
    """Each table once. A double-entry table stands for a few of its calendar years."""
    shown: dict[object, charts.Table] = {}
    for table in tables:
        if not isinstance(table, str):
            given = version.age_table(table)
            listing = given.listing() | {"citation": given.citation}
            shown[given] = charts.Table(listing, records(given.columns()))
            continue
        listings = [version.reader.listing(table)]
        if listings[0]["kind"] == "double_entry":
            id, first = listings[0]["table_id"], listings[0]["base_year"]
            last = listings[0].get("last_year") or first + _YEARS_ON
            years = dict.fromkeys((first, (first + last) // 2, last))
            listings = [version.reader.listing(f"{id}(C={year})") for year in years]
        shown |= {row["table_id"]: charts.Table(row, _rates(version, row)) for row in listings}
    return list(shown.values())


def _rates(version: Version, listing: Row) -> list[Row]:
    """Those of a year-of-use table are its rates in that year."""
    by_year = listing["kind"] == "year_of_use"
    id = f"{listing['parent_id']}(C={listing['year']})" if by_year else listing["table_id"]
    return show(version, id).records()


def footnote(
    version: Version, tables: list[charts.Table], other_sources: Sequence[str] = ()
) -> list[str]:
    """Cautions, then the sources and the version. A `Table` has its own citation."""
    named = [table.listing for table in tables if "citation" not in table.listing]
    cited = dict.fromkeys(filter(None, (table.listing.get("citation") for table in tables)))
    behind = [row["source_id"] for each in named for row in version.reader.sources_behind(each)]
    sources = [*other_sources, *behind]
    return [
        *charts.cautions(tables),
        *(f"Source: {citation}" for citation in cited),
        *(credit(version.reader, sources) if sources else ()),
    ]
