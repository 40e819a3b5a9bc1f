"""Values policies.parquet at 5% without DuckDB. Prints [policies without a value, total]."""

import json
import math
import sys

import pyarrow.parquet as pq

KEYS = ["table_id", "age", "duration"]


def rows(relation, *columns):
    table = pq.read_table(f"{sys.argv[1]}/{relation}.parquet", columns=list(columns))
    return zip(*table.to_pydict().values(), strict=True)


TABLES = {
    row[0]: row[1:]
    for row in rows(
        "mortality_tables", "table_id", "kind", "parent_id", "year", "select_period", "max_age"
    )
}
RATES = {row[:-1]: row[-1] for row in rows("rates", *KEYS, "qx")}
PROJECTED = {row[:-1]: row[-1] for row in rows("projected_rates", *KEYS, "calendar_year", "qx")}


def annuity_due(table_id, age, duration):
    if table_id not in TABLES:
        return None
    kind, parent_id, year, select_period, max_age = TABLES[table_id]
    if age > max_age:
        return None
    alive = value = 1.0
    for k in range(max_age + 1 - age):
        cell = (age + k, min(duration + k, select_period))
        if kind == "year_of_use":
            alive *= 1 - PROJECTED[parent_id, *cell, year + k]
        else:
            alive *= 1 - RATES[table_id, *cell]
        value += alive / 1.05 ** (k + 1)
    return value


groups = pq.read_table("policies.parquet").group_by(KEYS)
points = groups.aggregate([("amount", "sum"), ("amount", "count")]).to_pylist()
factors = [(point, annuity_due(*(point[key] for key in KEYS))) for point in points]
without_value = sum(point["amount_count"] for point, factor in factors if factor is None)
total = math.fsum(point["amount_sum"] * factor for point, factor in factors if factor is not None)
print(json.dumps([without_value, total]))
