"""Prints the seconds that one library takes from base rates to 50,000 annuities, and the values."""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pyliferisk  # type: ignore[import-untyped]

import mortcat

BIRTHS, INTERESTS, AGES = range(1960, 2060), (0.01, 0.02, 0.03, 0.04, 0.05), range(20, 120)


def by_mortcat(base: list[float]) -> Any:
    projected = mortcat.Table.from_rates(base, AGES[0]).projected(1980)
    births = np.array(BIRTHS)[:, None, None]
    return projected.annuity_immediate(AGES, np.array(INTERESTS)[:, None], birth_year=births)


def by_pyliferisk(base: list[float]) -> Any:
    limits = [min(max((age - 10) / 100, 0.5), 1) for age in range(AGES[0], 121)]
    values: list[float] = []
    for birth in BIRTHS:
        per_mille = [
            1000 * q * (limit + (1 - limit) * 0.4 ** ((birth + age - 1980) / 20))
            for age, (q, limit) in enumerate(zip(base, limits, strict=True), AGES[0])
        ]
        for interest in INTERESTS:
            table = pyliferisk.Actuarial(lx=[], qx=per_mille, i=interest)
            values += [pyliferisk.ax(table, x) for x in range(len(AGES))]
    return values


if __name__ == "__main__":
    value = {"mortcat": by_mortcat, "pyliferisk": by_pyliferisk}[sys.argv[1]]
    rates = [row["qx"] for row in json.loads(Path(sys.argv[2]).read_text())]
    value(rates)  # loads whatever either library imports on first use
    start = time.perf_counter()
    found = value(rates)
    print(json.dumps([time.perf_counter() - start, np.ravel(found).tolist()]))
