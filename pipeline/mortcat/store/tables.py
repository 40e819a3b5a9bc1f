"""A published version's tables and scales, read into the table model."""

from dataclasses import replace
from typing import Any

import numpy as np

from mortcat.actuarial import Rates, floats
from mortcat.actuarial.life_table import RADIX
from mortcat.actuarial.projection import ProjectionFormula, ReductionFactors
from mortcat.cuts import CutOf
from mortcat.errors import MortcatError
from mortcat.results import Row
from mortcat.store.reader import Reader
from mortcat.tables import AgeTable, ImprovementScale, YearTable
from mortcat.tables.by_year import PUBLISHED_YEARS_BACK
from mortcat.tables.facts import NO_FACTS, TableFacts
from mortcat.tables.rows import as_grid

_FIRST_LX = "SELECT arg_min(lx, age) AS lx FROM rates WHERE table_id = ? AND is_ultimate"


def load_age_table(reader: Reader, listing: Row) -> AgeTable:
    """Return a base, C, B or U table. A year that is not stored is cut from its parent."""
    id, kind, year = listing["table_id"], listing["kind"], listing["year"]
    rows = reader.rows("FROM rates WHERE table_id = ?", id)
    if not rows:
        whole = load_year_table(reader, reader.listing(listing["parent_id"]))
        return replace(whole.listed_cut(kind, year), id=id)
    if year is not None:
        listing = listing | {"base_year": year if kind == "calendar_year" else None}
    is_population = listing["expectation_rule"] == "population"
    return AgeTable(
        **_described(reader, listing),
        cut=None if year is None else CutOf(listing["parent_id"], kind, year),
        rates=as_grid(rows, "qx"),
        given_mu=as_grid(rows, "mux").q,
        given_complete_ex=as_grid(rows, "complete_ex").q if is_population else None,
    )


def load_year_table(reader: Reader, listing: Row) -> YearTable:
    """Return a double-entry table."""
    id, first_year, min_age = listing["table_id"], listing["base_year"], listing["min_age"]
    table = YearTable(**_described(reader, listing), min_age=min_age, first_year=first_year)
    if rows := reader.rows("FROM projection_bases WHERE table_id = ? ORDER BY age", id):
        table.formula = _formula(rows, listing)
        # The versions of earlier releases have no `break_ages` and no `years_back`.
        table.breaks = table.breaks or tuple(sorted({r["age"] for r in rows if r["is_break"]}))
        usual = PUBLISHED_YEARS_BACK if listing["parent_id"] else 0
        table.years_back = rows[0].get("years_back", usual)
    if not table.years_back:
        query = "SELECT calendar_year, duration, age, qx FROM projected_rates WHERE table_id = ?"
        *place, q = np.array([list(row.values()) for row in reader.rows(query, id)]).T
        index = np.array(place, dtype=int) - [[first_year], [0], [min_age]]
        shape = index[0].max() + 1, listing["select_period"] + 1, listing["max_age"] - min_age + 1
        table.listed = np.full(shape, np.nan)
        table.listed[*index] = q
    return table


def load_scale(reader: Reader, listing: Row) -> ImprovementScale:
    """Return an improvement scale, given its row of `other_tables`."""
    id, axes = listing["table_id"], [listing.get(f"axis_{n}") for n in (1, 2, 3)]
    if listing["kind"] != "improvement_scale":
        raise MortcatError(f"{id} is not an improvement scale: its kind is {listing['kind']}")
    if axes not in (["age", None, None], ["age", "year", None]):
        raise MortcatError(f"{id} is by {', '.join(filter(None, axes))}, not by age and year")
    rows = reader.rows("FROM other_values WHERE table_id = ?", id)
    ages, years, rates = (floats([r[name] for r in rows]) for name in ("key_1", "key_2", "value"))
    own = {"id": id, "source_id": listing["source_id"], "sex": listing["sex"]}
    held = bool(listing["open_ended"])
    return ImprovementScale.from_cells(ages, years if axes[1] else None, rates, held, **own)


def _described(reader: Reader, listing: Row) -> dict[str, Any]:
    facts = {name: listing[name] for name in TableFacts.model_fields if name in listing}
    if listing["expectation_rule"] == "euler_maclaurin":
        facts["expectation"] = "euler_maclaurin"
    if "radix" not in listing:  # a version of an earlier release
        holder = listing["parent_id" if listing["kind"] == "double_entry" else "table_id"]
        facts["radix"] = reader.rows(_FIRST_LX, holder)[0]["lx"] or RADIX
    return {
        "id": listing["table_id"],
        "source_id": listing["source_id"],
        "facts": NO_FACTS.model_copy(update=facts),
        "breaks": tuple(int(age) for age in (listing.get("break_ages") or "").split(",") if age),
        "version": reader.version,
    }


def _formula(rows: list[Row], listing: Row) -> ProjectionFormula:
    first = min(rows[0]["age"], listing["min_age"])
    base = np.full((listing["select_period"] + 1, listing["max_age"] - first + 1), np.nan)
    for row in rows:
        base[row["duration"], row["age"] - first] = row["base_qx"]
    by_age = {row["age"]: (row["limit_factor"], row["fraction"]) for row in rows}
    limits, fractions = zip(*by_age.values(), strict=True)
    fraction = fractions if len(set(fractions)) > 1 else fractions[0]
    factors = ReductionFactors(tuple(by_age), limits, fraction, rows[0]["years"])
    from_year: int = rows[0].get("from_year") or listing["base_year"]
    rounding = listing["decimals"], rows[0]["ties"]
    return ProjectionFormula(Rates(first, base), from_year, factors, *rounding)
