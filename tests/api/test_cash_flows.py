"""Monetary values against sums of single payments, closed forms and another library."""

from itertools import product
from math import prod

import numpy as np
import pyliferisk
import pytest
from pytest import approx

from mortcat import Table, joint_life, last_survivor, reversionary

METHODS = ["uniform", "constant_force", "balducci"]


def alive(q, time, method="uniform"):
    years, part = int(time // 1), time % 1
    if years >= len(q):
        return 0.0
    chance, rate = prod(1 - r for r in q[:years]), q[years]
    if not part:
        return chance
    if method == "balducci":
        return chance * (1 - rate) / (1 - (1 - part) * rate)
    return chance * (1 - part * rate if method == "uniform" else (1 - rate) ** part)


def payments(chance, i, due, term, deferred, guaranteed, escalation, frequency):
    total = 0
    for year, n in product(range(term or 60), range(frequency)):
        time = deferred + year + (n + (not due)) / frequency
        paid = chance(deferred if year < guaranteed else time)
        total += paid * (1 + escalation) ** year / frequency / (1 + i) ** time
    return total


@pytest.fixture(scope="module")
def lives(tables):
    """A select life and a year-of-use life, each with the rates that it meets."""

    def rates(query):
        return list(tables.sql(f"SELECT qx FROM {query} ORDER BY age").qx)

    return (
        tables.table("AM80").life(80, 0),
        rates("rates WHERE table_id = 'AM80' AND duration = least(age - 80, 2)"),
        tables.table("PFA80U10").life(75),
        rates("rates WHERE table_id = 'PFA80B35' AND age >= 75"),
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("status", ["select", "use", "joint", "last", "reversion"])
def test_annuities_with_every_option(lives, status, method):
    x, qx, y, qy = lives
    life, combine = {
        "select": (x, lambda a, b: a),
        "use": (y, lambda a, b: b),
        "joint": (joint_life(x, y), lambda a, b: a * b),
        "last": (last_survivor(x, y), lambda a, b: a + b - a * b),
        "reversion": (reversionary(x, y), lambda a, b: b - a * b),
    }[status]
    known = {n / 4: combine(*(alive(q, n / 4, method) for q in (qx, qy))) for n in range(260)}
    names = "term", "deferred", "guaranteed", "escalation", "frequency"
    guarantees = [0] if status == "reversion" else [0, 5]
    options = product([0.03, -0.02], [1, 0], [None, 12], [0, 3], guarantees, [0, 0.03], [1, 4])
    for i, due, *terms in options:
        value = life.annuity_due if due else life.annuity_immediate
        found = value(i, method=method, **dict(zip(names, terms, strict=True)))
        assert found == approx(payments(known.get, i, due, *terms), rel=1e-12)


def test_assurances_premiums_and_reserves(lives):
    life, q, *_ = lives

    def cover(q, first, end):
        return sum((alive(q, k) - alive(q, k + 1)) / 1.04 ** (k + 1) for k in range(first, end))

    def endowment(q, n):
        return cover(q, 0, n) + alive(q, n) / 1.04**n

    def due(q, n):
        return sum(alive(q, k) / 1.04**k for k in range(n))

    assert life.assurance(0.04, term=10, deferred=3) == approx(cover(q, 3, 13), rel=1e-12)
    assert life.pure_endowment(0.04, term=9) == approx(alive(q, 9) / 1.04**9, rel=1e-12)
    assert life.endowment_assurance(0.04, term=20) == approx(endowment(q, 20), rel=1e-12)
    policy = {"benefit": "endowment", "term": 20, "premium_term": 8}
    premium = endowment(q, 20) / due(q, 8)
    assert life.net_premium(0.04, **policy) == approx(premium, rel=1e-12)
    reserves = [endowment(q[t:], 20 - t) - premium * due(q[t:], 8 - t) for t in range(21)]
    assert life.policy_value(0.04, elapsed=range(21), **policy) == approx(reserves, abs=1e-12)


def test_monthly_annuities_have_their_closed_forms(tables):
    table, i = tables.table("S1PMA"), 0.05
    yearly, d = table.annuity_due(table.ages, i), i / (1 + i)
    im, dm = 12 * ((1 + i) ** (1 / 12) - 1), 12 * (1 - (1 + i) ** (-1 / 12))
    monthly = table.annuity_due(table.ages, i, frequency=12)
    assert monthly == approx((i * d * yearly - (i - im)) / (im * dm), rel=1e-10)
    terms = {"frequency": 12, "method": "woolhouse", "term": 10}
    lost = 11 / 24 * (1 - table.pure_endowment(65, i, term=10))
    assert table.annuity_due(65, i, **terms) == approx(table.annuity_due(65, i, term=10) - lost)
    in_arrear = table.annuity_immediate(65, i, term=10) + lost
    assert table.annuity_immediate(65, i, **terms) == approx(in_arrear)


def test_pyliferisk_agrees(tables):
    table = tables.table("PMA80Base")
    peer = pyliferisk.Actuarial(lx=[], qx=list(1000 * table.qx(table.ages)), i=0.04)
    for age in (20, 65, 90):
        x = age - table.min_age
        assert table.annuity_due(age, 0.04) == approx(pyliferisk.aax(peer, x), rel=1e-11)
        assert table.assurance(age, 0.04) == approx(pyliferisk.Ax(peer, x), rel=1e-11)
        assert table.assurance(age, 0.04, term=9) == approx(pyliferisk.Axn(peer, x, 9), rel=1e-11)
        assert table.complete_expectation(age) == approx(pyliferisk.ex(peer, x), rel=1e-11)


def test_the_printed_monetary_values(tables):
    cells = tables.sql(
        "FROM printed_values WHERE source_id = 'cmir10' AND printed_table LIKE '5.%' "
        "OR source_id = 'cmi-wp35' AND printed_table = 'D1'"
    )
    assert cells.printed_table.nunique() == 15
    for id, group in cells.groupby("table_id"):
        table = tables.table(id)
        for cell in group.itertuples():
            text = cell.qualifier if isinstance(cell.qualifier, str) else ""
            pairs = (pair.split("=") for pair in text.split(", ") if pair)
            terms = {name: int(v) if v.isdigit() else v for name, v in pairs}
            if "until_age" in terms:
                terms["term"] = terms.pop("until_age") - cell.age
            if cell.quantity == "complete_ex":
                found = table.complete_expectation(cell.age)
            else:
                found = getattr(table, cell.quantity)(
                    cell.age, cell.interest, cell.duration, **terms
                )
            unit = {"net_premium": 1e-5, "policy_value": 1e-4}.get(cell.quantity, 1e-3)
            units = 1 if cell.verdict == "within_tolerance" else 0.500001
            assert found == approx(cell.value, abs=unit * units), cell


def test_a_last_survivor_keeps_its_far_tail():
    q = [0.5] * 99 + [1]
    life = Table.from_rates(q).life(0)
    expected = sum(2 - 0.5**k for k in range(100))
    assert last_survivor(life, life).annuity_due(-0.5) == approx(expected, rel=1e-12)


def test_reserves_of_a_select_life_follow_its_own_durations():
    table = Table.from_rates(
        [[0.1] + [np.nan] * 3, [np.nan, 0.2, np.nan, np.nan], [np.nan, np.nan, 0.5, 1]]
    )
    later = [1 + 0.9 * (1 + 0.8 * 1.5), 1 + 0.8 * 1.5, 1.5, 1]
    expected = [1 - annuity / later[0] for annuity in later]
    assert table.policy_value(0, 0, 0, elapsed=[0, 1, 2, 3]) == approx(expected)
