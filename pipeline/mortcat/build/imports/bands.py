"""An abridged table by single ages."""

from mortcat.actuarial.bands import EXPANSIONS, single_ages
from mortcat.errors import MortcatError
from mortcat.ingest.formats.contents import OtherTable, RateTable
from mortcat.ingest.formats.files import File


def by_single_ages(table: OtherTable, file: File) -> RateTable:
    if table.axes != ["age"] or table.to_ages is None or table.expand is None:
        file.refuse("only ultimate rates in bands of ages can be expanded", table.place)
    try:
        rates = single_ages(
            table.quantity, table.keys[0], table.to_ages, table.values, table.expand, table.sex
        )
    except MortcatError as error:
        file.refuse(str(error), table.place)
    return RateTable(
        f"{table.label}-single",
        f"{table.name}, by single ages",
        table.place,
        rates,
        f"expanded by {EXPANSIONS[table.expand]}",
        own_id=f"{table.own_id}-single",
        sex=table.sex,
        expanded_from=table.own_id,
    )
