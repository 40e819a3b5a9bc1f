"""The chain from one rate to its publication, read from a published version alone."""

from mortcat.errors import MortcatError
from mortcat.results import Row
from mortcat.store.explain.chain import Chain
from mortcat.store.explain.links import Link, Records
from mortcat.store.explain.walk import walk_scale
from mortcat.store.explain.working import projection

__all__ = ["Link", "Records", "explain", "projection"]


def explain(
    records: Records, table: Row, age: int, duration: int | None = None, year: int | None = None
) -> list[Link]:
    """The chain of one rate of a listed table. `year` is for a double-entry table."""
    if table["kind"] == "improvement_scale":
        return _scale(records, table, age, year)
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


def _scale(records: Records, listing: Row, age: int, year: int | None) -> list[Link]:
    scale, chain = records.scale(listing["table_id"]), Chain(records)
    if scale.first_year is not None and (year or 0) < scale.first_year:
        raise MortcatError(f"{scale.id} is by age and year: give --year, from {scale.first_year}")
    if age < 0 or not (scale.hold_ends or scale.min_age <= age <= scale.max_age):
        raise MortcatError(f"{scale.id} has ages {scale.min_age} to {scale.max_age}, not {age}")
    walk_scale(chain, None, listing, age, year or 0)
    chain.cite()
    return chain.links
