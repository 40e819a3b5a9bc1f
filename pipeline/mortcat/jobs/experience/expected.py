"""The deaths that a table expects of cells, each in its own year and at its own duration."""

import numpy as np

from mortcat.actuarial import Floats, Rates, floats
from mortcat.actuarial.bands import single_ages
from mortcat.actuarial.graduation.cells import UNKNOWN, Cells
from mortcat.errors import MortcatError, OptionError
from mortcat.jobs.version import TableRef, Version
from mortcat.results import Row
from mortcat.tables import AgeTable, AnyTable, YearTable
from mortcat.tables.facts import NO_FACTS

EXPANDED = "The bands are first expanded to single ages, by a curve that keeps their survival."


def as_standard(version: Version, table: TableRef, notes: list[str]) -> AnyTable:
    """Return a table of any kind to compare deaths with. A table in bands of ages serves too."""
    if not isinstance(table, str):
        return table if isinstance(table, YearTable) else version.age_table(table)
    if (listing := version.reader.any_listing(table))["kind"] != "abridged":
        return version.table(table)
    notes.append(EXPANDED)
    return _by_single_ages(version, listing)


def _by_single_ages(version: Version, listing: Row) -> AgeTable:
    id = listing["table_id"]
    if not listing.get("quantity") or listing["axis_2"]:
        raise MortcatError(f"{id} is not a one-year mortality table: {listing['reason']}")
    rows = version.reader.rows("FROM other_values WHERE table_id = ?", id)
    firsts, lasts, figures = (
        floats([r[name] for r in rows]) for name in ("key_1", "to_age", "value")
    )
    try:
        rates = single_ages(listing["quantity"], firsts, lasts, figures, "smooth", listing["sex"])
    except MortcatError as error:
        raise MortcatError(f"{id}: {error}") from None
    facts = NO_FACTS.model_copy(update={"name": listing["name"], "sex": listing["sex"]})
    return AgeTable(id=id, rates=rates, facts=facts, version=version.reader.version)


def expected_deaths(standard: AnyTable, cells: Cells, duration: int | None = None) -> Floats:
    """By the ultimate rates, where neither `duration` nor a cell gives a duration."""
    (single, _), period = cells.by_single_ages(), standard.rates.select_period
    known = np.where(single.durations == UNKNOWN, period, np.minimum(single.durations, period))
    durations = known if duration is None else np.full(len(known), duration)
    q = np.empty(len(durations))
    if isinstance(standard, YearTable) and np.any(single.years == UNKNOWN):
        raise OptionError(
            f"{standard.id} has rates for every year, and the data are not by year; name one, as "
            f"{standard.id}(C={standard.first_year})"
        )
    try:
        if isinstance(standard, YearTable):
            q = standard.look_up(single.ages, single.years, durations)
        else:
            rates = Rates(standard.rates.min_age, standard.qx)
            for each in np.unique(durations).tolist():
                q[durations == each] = rates.at(single.ages[durations == each], each, standard.id)
    except MortcatError as error:
        raise MortcatError(f"{error}; --ages chooses the ages to compare") from None
    if (
        cells.exposure_type == "central"
        and (ages := single.ages[(q == 1) & (single.exposure > 0)]).size
    ):
        raise MortcatError(
            f"q is 1 at age {ages[0]}, so the deaths expected of central exposure are infinite; "
            "leave that age out"
        )
    return cells.spread(q)[1]
