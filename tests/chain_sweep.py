"""Redoes the arithmetic of a chain from its own words, as an auditor would.

`python tests/chain_sweep.py CATALOG` does so for every rate of every base table.
"""

import itertools
import json
import math
import re
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval
from numpy.polynomial.polynomial import polyfit, polyval

from mortcat.actuarial.laws import law_named
from mortcat.store.explain import Records, explain
from mortcat.store.reader import Reader

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
BASE_RATES = """
    SELECT table_id, age, duration, qx FROM rates JOIN mortality_tables USING (table_id)
    WHERE kind = 'base' ORDER BY ALL"""


def numbers(pattern, text):
    return [float(found) for found in re.findall(pattern.replace("#", f"({NUMBER})"), text)]


def coefficients(letter, text):
    found = re.search(rf"\b{letter} = (\[.*?\])", text)
    return json.loads(found[1]) if found else []


def force(curves, name, x):
    text, t = curves[name].detail.removeprefix(f"{name} = "), (x - 70) / 50
    match curves[name].method:
        case "gm" | "quadratic_adjustment" | "young_age_gm":
            a, b = coefficients("a", text), coefficients("b", text)
            return chebval(t, a or [0]) + math.exp(chebval(t, b))
        case "polynomial" | "old_age_cubic":
            return polyval(t, coefficients("c", text))
        case "linear":
            return np.interp(x, numbers(r"\d at (?:age )?#", text)[:2], numbers("μ = #", text))
        case "ratio":
            return numbers("k = #", text)[0] * force(curves, re.match("k × (.*?),", text)[1], x)
        case "blend":
            (k,), parts = numbers("k = #", text), re.search(r"× (.*) \+ k × (.*?),", text)
            return (1 - k) * force(curves, parts[1], x) + k * force(curves, parts[2], x)
        case "average":
            parts = text.removeprefix("the mean of ").split(" and ")
            return np.mean([force(curves, part, x) for part in parts])
        case "splice":
            pieces = [piece.partition(" from age ") for piece in text.split(", then ")]
            return force(curves, [n for n, _, age in pieces if float(age or 0) <= x][-1], x)


def integral(steps, age):
    curves = {step.curve: step for step in steps if step.curve}
    name = re.search("with μ from (.*), integrated", steps[0].detail)[1]
    if "five-point" in steps[0].detail:
        points = np.minimum(age + np.arange(5) / 4, age + 1 - 1e-12)
        return np.dot([force(curves, name, x) for x in points], [7, 32, 12, 32, 7]) / 90
    joins = [x for s in steps if s.method == "splice" for x in numbers("from age #", s.detail)]
    edges = sorted({age, age + 1, *(x for x in joins if age < x < age + 1)})
    nodes, weights = np.polynomial.legendre.leggauss(5)
    return sum(
        (b - a) / 2 * weight * force(curves, name, (a + b + (b - a) * node) / 2)
        for a, b in itertools.pairwise(edges)
        for node, weight in zip(nodes, weights, strict=True)
    )


def through(text, age, there=lambda q: q, back=lambda y: y):
    ages, rates = np.array(numbers(r"q(\d+) =", text)), np.array(numbers(r"q\d+ = #", text))
    return back(polyval(0, polyfit(ages - age, there(rates), len(ages) - 1)))


def worked(steps, drawn, age):
    """The rate that the steps give. `drawn` are the rates that they draw on."""
    text = steps[0].detail
    match steps[0].method:
        case "constant":
            return numbers("q = #", text)[0]
        case "copy":
            return drawn[0]
        case "integral":
            return 1 - math.exp(-integral(steps, age))
        case "proportion":
            above, below = (numbers(r"q\d+ = #", step.detail)[0] for step in steps[1:])
            ratio = numbers("^# ×", text)[0]
            assert math.isclose(ratio, above / below, rel_tol=2e-8), "the multiple is not the ratio"
            return ratio * drawn[0]
        case "polynomial":
            return polyval(age, coefficients("c", text))
        case "law":
            stated = re.findall(rf"(\w+) = ({NUMBER})", text.partition(", with ")[2])
            parameters = {name: float(value) for name, value in stated}
            law = law_named(text.partition(":")[0])
            return law.rates(np.array([age]), parameters, [np.array([q]) for q in drawn])[0]
        case "smooth" | "coale_kisker":
            return through(text, age, np.log, np.exp)
        case "cubic":
            return through(text, age)
        case "gompertz":
            return through(
                text, age, lambda q: np.log(-np.log1p(-q)), lambda y: -np.expm1(-np.exp(y))
            )
        case "run_off":
            share = np.interp(age, numbers("% at (?:age )?#", text), numbers("#%", text))
            return drawn[0] * (1 - share / 100)
    raise AssertionError(f"no way to redo {steps[0].method}")


def check_ordered(q, steps, below):
    """Redo the steps of a recipe from the figures shown, which have twelve digits."""
    for step in steps:
        if step.method == "rounding":
            assert abs(step.value - q) <= 0.5 / 10 ** numbers("to # places", step.detail)[0] + 1e-15
        elif step.method == "scale":
            factor = 1 if q == 1 else below(step, "improvement")[0].reduction_factor
            assert step.value == pytest.approx(q * factor, rel=1e-12), step
        elif step.method in ("blend", "calendar_year") and "×" in step.detail:
            weights, rates = numbers("# ×", step.detail), numbers("× #", step.detail)
            assert (rates[0], np.dot(weights, rates)) == pytest.approx((q, step.value), rel=1e-11)
        else:
            assert (step.method, step.value) == ("calendar_year", q), step
        q = step.value


def check(links):
    """Redo every rate of a chain. Gives the method of the first."""
    assert links[-1].kind == "source" and links[-1].citation

    def below(link, kind):
        return [other for other in links if other.parent == link.link and other.kind == kind]

    for rate in (link for link in links if link.kind == "rate" and not link.same_as):
        steps, cells = below(rate, "step"), below(rate, "printed")
        for step in below(rate, "projection"):
            assert step.base_qx == below(step, "rate")[0].value
            assert step.value == rate.value
            product = 1 if step.base_qx == 1 else step.base_qx * step.reduction_factor
            assert abs(product - rate.value) <= 0.5e-6 + 1e-15
        if steps and steps[-1].value is not None:
            check_ordered(below(rate, "rate")[0].value, steps, below)
            assert steps[-1].value == pytest.approx(rate.value, rel=1e-12), rate
            continue
        if rate.calendar_year:
            continue
        assert all(cell.value == rate.value for cell in cells), rate
        if steps[0].method == "printed":
            assert cells, rate
            continue
        drawn = [other.value for step in steps for other in below(step, "rate")]
        q = worked(steps, drawn, rate.age)
        stated = 2e-8 * q  # k is stated to eight places, and other figures to nine digits
        if cells:  # the print stands, and the recipe's figure is given to three more places
            fullest = max(cells, key=lambda cell: len(cell.printed_text))
            assert abs(q - fullest.derived_value) <= 0.5e-3 / 10**rate.decimals + stated, (q, rate)
        else:
            assert abs(q - rate.value) <= 0.5 / 10**rate.decimals + stated, (q, rate)
    return next(
        link.method if link.kind == "step" else link.kind
        for link in links
        if link.kind in ("step", "projection")
    )


def sweep(records, rates):
    methods = Counter()
    for rate in rates:
        links = explain(records, records.listing(rate["table_id"]), rate["age"], rate["duration"])
        assert links[0].value == rate["qx"], rate
        methods[check(links)] += 1
    return methods


if __name__ == "__main__":
    with Reader(Path(sys.argv[1])) as reader:
        found = sweep(Records(reader), reader.rows(BASE_RATES))
    print(f"{found.total():,} rates work out: {dict(found.most_common())}")
