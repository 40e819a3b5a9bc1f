"""The arithmetic of a projected rate, as the columns of its links."""

from itertools import groupby

import numpy as np

from mortcat.actuarial.projection import ReductionFactors
from mortcat.cuts import CutOf
from mortcat.results import Row
from mortcat.store.explain.links import Records


def family_of(table: Row) -> str:
    """The id of the double-entry table that a projected table is, or is cut from."""
    return str(table["table_id" if table["kind"] == "double_entry" else "parent_id"])


def calendar_year(table: Row, age: int) -> int:
    return CutOf(table["table_id"], table["kind"], table["year"]).calendar_year(age)


def projection(records: Records, table: Row, age: int, duration: int, year: int | None) -> Row:
    """The working of a projected rate, as the columns of its link.

    It needs only a listing row, so the table itself need not be in the catalogue.
    """
    year = calendar_year(table, age) if year is None else year
    (basis,) = records.at("projection_bases", family_of(table), age, duration)
    formula = records.year_table(family_of(table)).formula
    assert formula
    factor = float(formula.improvement(np.array(age), np.array(year), formula.base_year))
    detail = f"α + (1 - α) × {1 - basis['fraction']:.12g}^(t/{basis['years']:.12g})"
    return {
        "table_id": family_of(table),
        "calendar_year": year,
        "value": projected_rate(records, table, age, duration, year),
        "decimals": table["decimals"],
        "method": f"ties_{basis['ties']}",
        "detail": detail,
        "section": basis["section"],
        "base_qx": basis["base_qx"],
        "limit_factor": basis["limit_factor"],
        "years_projected": year - formula.base_year,
        "reduction_factor": factor,
        "product": basis["base_qx"] * factor,
        "source_id": table["source_id"],
    }


def projected_rate(
    records: Records, table: Row, age: int, duration: int, year: int
) -> float | None:
    """Return the rate of a double-entry table, or of the one that `table` is cut from."""
    rates = records.year_table(family_of(table)).calendar_year(year)
    q = float(rates.q[duration, age - rates.min_age]) if age in rates.ages else np.nan
    return None if np.isnan(q) else q


def improvement(records: Records, step: Row, age: int, year: int) -> Row:
    """The factor of a saved basis's projection, as the columns of its link."""
    elapsed, weight = year - step["base_year"], step["weight"]
    working = {"age": age, "calendar_year": year, "years_projected": elapsed}
    when = np.array(age), np.array(year), step["base_year"]
    if step["method"] == "yearly_fall":
        return working | {"reduction_factor": weight**elapsed, "detail": f"{weight:.12g}^{elapsed}"}
    if step["method"] == "reduction_factors":
        return working | {
            "reduction_factor": float(ReductionFactors()(*when)),
            "limit_factor": weight,
            "detail": f"α + (1 - α) × 0.4^({elapsed}/20), with α = {weight:.9g}",
        }
    (listing,) = records.of("other_tables", table_id=step["from_table"])
    scale = records.scale(step["from_table"]).with_ends_held()
    row = min(max(age, scale.min_age), scale.max_age)
    first, last = sorted((step["base_year"], year))
    yearly = scale.rate(row, np.arange(first + 1, last + 1)).tolist()
    runs = ((rate, len(list(same))) for rate, same in groupby(yearly))
    factors = (f"(1 {-rate:+.12g})" + f"^{times}" * (times > 1) for rate, times in runs)
    product = " × ".join(factors).replace("1 -", "1 - ").replace("1 +", "1 + ") or "1"
    return working | {
        "age": row,
        "reduction_factor": float(scale(*when)),
        "detail": product if elapsed >= 0 else f"1/({product})",
        "table_id": listing["table_id"],
        "source_id": listing["source_id"],
        "section": listing["place"],
    }
