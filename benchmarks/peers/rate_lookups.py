"""Looks up ten million rates of PMA80 with one library. Prints the seconds and a hash of the rates.

With `prepare` in place of the library, it writes the ages and years, and the peers' table.
"""

import hashlib
import sys
import time

import numpy as np

COUNT = 10_000_000
AGES, YEARS = range(20, 121), range(2000, 2101)


def prepare() -> None:
    import duckdb

    with duckdb.connect("catalog/catalog.duckdb", read_only=True) as db:
        rates = db.execute(
            """SELECT qx FROM projected_rates
            WHERE table_id = 'PMA80' AND age BETWEEN ? AND ? AND calendar_year BETWEEN ? AND ?
            ORDER BY age, calendar_year""",
            [AGES[0], AGES[-1], YEARS[0], YEARS[-1]],
        ).fetchnumpy()["qx"]
    np.save("grid.npy", rates.reshape(len(AGES), len(YEARS)))
    random = np.random.default_rng(1980)
    np.save("ages.npy", random.integers(AGES.start, AGES.stop, COUNT, dtype=np.int64))
    np.save("years.npy", random.integers(YEARS.start, YEARS.stop, COUNT, dtype=np.int64))


def with_mortcat(ages, years):
    import mortcat

    table = mortcat.open("catalog").projected("PMA80")
    return lambda count: table.qx(ages[:count], years[:count])


def with_numpy(ages, years):
    grid = np.load("grid.npy")
    return lambda count: grid[ages[:count] - AGES.start, years[:count] - YEARS.start]


def with_gaspatchio(ages, years):
    import polars as pl
    from gaspatchio.assumptions import Table

    cells = {
        "age": np.repeat(AGES, len(YEARS)),
        "year": np.tile(YEARS, len(AGES)),
        "rate": np.load("grid.npy").ravel(),
    }
    table = Table("pma80", pl.DataFrame(cells), {"age": "age", "year": "year"}, value="rate")
    pairs = pl.DataFrame({"age": ages, "year": years})
    return lambda count: (
        pairs.head(count).select(table.lookup(age=pl.col("age"), year=pl.col("year"))).to_series()
    )


def measure(library: str) -> None:
    set_up = {"mortcat": with_mortcat, "numpy": with_numpy, "gaspatchio": with_gaspatchio}[library]
    look_up = set_up(np.load("ages.npy"), np.load("years.npy"))
    look_up(10)  # loads whatever the library imports on first use
    start = time.perf_counter()
    rates = look_up(COUNT)
    seconds = time.perf_counter() - start
    print(seconds, hashlib.sha256(np.asarray(rates, dtype=np.float64).tobytes()).hexdigest())


if __name__ == "__main__":
    if sys.argv[1] == "prepare":
        prepare()
    else:
        measure(sys.argv[1])
