"""Seeded recipes of ordered steps, and their rates by plain arithmetic on one rate at a time."""

import math
import random
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

import numpy as np

FILE_SHARES = {age: round(0.2 + age / 250, 3) for age in range(141)}
FACTORS_FILE = "age,share\n" + "".join(f"{age},{share}\n" for age, share in FILE_SHARES.items())
FROM_FILE = {"file": "factors.csv", "column": "share"}
TABLES = ["S1PMA", "S1PFA", "PMA80Base", "IM80Base"]
SCALES = {
    "CAPPED": {
        "scale": "BY-YEAR",
        "steps": [
            {"cap": {"rate": 0, "years": "2021-2024"}},
            {"floor": {"rate": 0.009, "years": "2025-2040", "ages": "60-"}},
            {"multiply": {"rate": FROM_FILE, "ages": "-80"}},
        ],
    },
    "RAISED": {
        "scale": "BY-AGE",
        "steps": [{"add": {"rate": {"by": "year", "values": {2000: 0, 2030: 0.004}}}}],
    },
    "CONVERGED": {"scale": "CAPPED", "steps": [{"converge": {"last_year": 2026, "rate": 0.01}}]},
}
PROJECTIONS = [
    *({"scale": id, "hold_ends": True} for id in SCALES),
    {"rate": {"by": "age", "values": {60: 0.02, 100: 0.002}, "between": "linear"}},
    {"trend": {"by": "age", "values": {60: 0.02, 90: 0.005}}, "first_year": 1960},
    {"rate": {"by": "year", "values": {2003: 0.02, 2010: 0.01}}},
    {"factors": 92},
    {"factors": 80},
    {"factors": {"ages": [50, 100], "limits": [0.2, 0.9], "fractions": [0.5, 0.3], "years": 15}},
]
SHIFT = {"by": "birth_year", "values": {1940: 3, 1960: 0, 1970: -2, 1990: -4}}


def random_recipe(seed):
    draw = random.Random(seed)

    def share(has_years):
        return draw.choice(
            [
                0.85,
                FROM_FILE,
                {"by": "age", "values": {60: 0.7, 90: 0.95}, "between": "linear"},
                {"by": "duration", "values": {0: 0.5, 1: 0.75, 2: 0.9}},
                *[{"by": "year", "values": {2020: 0.9, 2045: 0.6}}] * (2 * has_years),
            ]
        )

    def some(has_years):
        other = {"table": draw.choice(TABLES), "steps": draw.choice([[], [{"multiply": 0.9}]])}
        choices = [
            {"multiply": share(has_years)},
            {"add": draw.choice([0.0005, {"by": "age", "values": {0: 0, 70: 0.002}}])},
            {"years_younger": draw.choice([-2, 3])},
            {"adjust": {"multiplier": share(has_years), "years_younger": 1, "addition": 0.001}},
            {"blend": other | {"weight": share(has_years)}},
            {"then": other | {"from_age": 75}},
            {"round": 7},
        ]
        return draw.sample(choices, draw.randint(1, 3))

    steps = some(False)
    if seed % 11 == 10:
        steps.append({"age_basis": "last"})
    else:
        projection = {"project": PROJECTIONS[seed % 11 % 9] | {"base_year": 2002}}
        steps += [{"age_shift": SHIFT} if seed % 11 == 9 else projection, *some(True)]
        plus = {"by": "age", "values": {60: 10, 90: 0}, "between": "linear"}
        cuts = [{"calendar_year": 2030}, {"calendar_year": 2030.25}]
        cuts += [{"calendar_year": {"year": 2026, "plus": plus}}, {"birth_year": 1975}]
        steps += [draw.choice(cuts), *some(False)] if seed % 11 != 9 and draw.random() < 0.5 else []
    return {"table": draw.choice(TABLES), "steps": steps}


RECIPE = {"scales": SCALES, "bases": {f"R{seed}": random_recipe(seed) for seed in range(33)}}


def figure(given, duration=None, age=None, year=None):
    if not isinstance(given, dict):
        return given
    if "file" in given:
        return FILE_SHARES[age]
    key = {"age": age, "duration": duration, "year": year}.get(given["by"]) or 0
    key, values = year - age if given["by"] == "birth_year" else key, given["values"]
    if given.get("between") == "linear":
        return np.interp(key, list(values), list(values.values()))
    return values[max((known for known in values if known <= key), default=min(values))]


def is_within(key, extent):
    first, last = extent.split("-")
    return int(first or 0) <= key <= int(last or 9999)


def plain_scale(catalogue, id):
    """A converged scale is taken as published, since the tests of `converge` check it."""
    recipe = SCALES.get(id, {"steps": [{"converge": {}}]})
    if "converge" in recipe["steps"][0]:
        return catalogue.scale(id).rate
    parent = plain_scale(catalogue, recipe["scale"])

    def rate(age, year):
        value = parent(age := min(max(age, 30), 105), year)
        for ((name, keys),) in map(dict.items, recipe["steps"]):
            if is_within(age, keys.get("ages", "-")) and is_within(year, keys.get("years", "-")):
                by = figure(keys["rate"], None, age, year)
                results = {"cap": min(value, by), "floor": max(value, by), "add": value + by}
                value = results.get(name, value * by)
        return value

    return rate


def plain_rates(catalogue, recipe):
    """Return q(duration, age, year) of a basis."""
    table = catalogue.table(recipe["table"])

    @cache
    def q(duration, age, year):
        return float(table.qx(age, min(duration, table.select_period)))

    for ((name, keys),) in map(dict.items, recipe.get("steps", [])):
        q = plain_step(catalogue, q, name, keys)
    return q


def plain_step(catalogue, q, name, keys):
    other = plain_rates(catalogue, keys) if name in ("blend", "then") else None
    scale = plain_scale(catalogue, keys["scale"]) if name == "project" and "scale" in keys else None

    def after(d, x, y):
        match name:
            case "multiply":
                return q(d, x, y) * figure(keys, d, x, y)
            case "add":
                return q(d, x, y) + figure(keys, d, x, y)
            case "years_younger":
                return q(d, x - keys, y)
            case "adjust":
                return figure(keys["multiplier"], d, x, y) * q(d, x - 1, y) + keys["addition"]
            case "blend":
                weight = figure(keys["weight"], d, x, y)
                return (1 - weight) * q(d, x, y) + weight * other(d, x, y)
            case "then":
                return (q if x < keys["from_age"] else other)(d, x, y)
            case "round":
                exact = Decimal(f"{q(d, x, y):.14f}")
                return float(exact.quantize(Decimal(10) ** -keys, ROUND_HALF_UP))
            case "age_basis":
                return 1 - (1 - q(d, x, y)) * (2 - q(d, x + 1, y)) / (2 - q(d, x, y))
            case "age_shift":
                return q(d, x + figure(keys, d, x, y), None)
            case "birth_year":
                return q(d, x, keys + x)
            case "calendar_year":
                year = keys["year"] + figure(keys["plus"], d, x) if isinstance(keys, dict) else keys
                whole, part = divmod(year, 1)
                return (1 - part) * q(d, x, int(whole)) + part * q(d, x, int(whole) + 1)
        return q(d, x, None) * plain_factor(keys, scale, x, y)

    return after


def plain_factor(keys, scale, age, year):
    t = year - keys["base_year"]
    if scale:
        return math.prod(1 - scale(age, year - back) for back in range(t))
    if "rate" in keys:
        return math.prod(1 - figure(keys["rate"], None, age, year - back) for back in range(t))
    if "trend" in keys:
        return math.exp(-figure(keys["trend"], age=age) * t)
    known = {
        80: {"ages": [60, 110], "limits": [0.5, 1], "fractions": [0.6, 0.6], "years": 20},
        92: {"ages": [60, 110], "limits": [0.13, 1], "fractions": [0.55, 0.29], "years": 20},
    }
    own = keys["factors"] if isinstance(keys["factors"], dict) else known[keys["factors"]]
    limit, fraction = (np.interp(age, own["ages"], own[key]) for key in ("limits", "fractions"))
    return limit + (1 - limit) * (1 - fraction) ** (t / own["years"])
