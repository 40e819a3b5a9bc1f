"""The chain from one rate to its publication, read from a published version alone."""

from mortcat.errors import MortcatError
from mortcat.results import Row
from mortcat.store.explain.chain import Chain
from mortcat.store.explain.links import Link, Records
from mortcat.store.explain.working import projection

__all__ = ["Link", "Records", "explain", "projection"]


def explain(
    records: Records, table: Row, age: int, duration: int | None = None, year: int | None = None
) -> list[Link]:
    """The chain of one rate of a listed table. `year` is for a double-entry table."""
    id, first = table["table_id"], table["base_year"]
    if table["kind"] != "double_entry":
        if year is not None:
            raise MortcatError(f"--year is for a double-entry table, and {id} is not one")
        known = records.age_table(id)
    elif year is None:
        raise MortcatError(f"{id} is a double-entry table: give --year, from {first}")
    else:
        records.year_table(id).look_up(age, year, duration)  # refuses a rate that it lacks
        known = records.year_table(id).base
    duration = int(known.locate(age, duration)[1])
    chain = Chain(records)
    chain.rate(None, table["table_id"], table, age, duration, year)
    chain.cite()
    return chain.links
