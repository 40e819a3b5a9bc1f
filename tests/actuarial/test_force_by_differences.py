"""μ against CMI Report 10 §2.6.2, written out here age by age as the report states it."""

from math import log

import numpy as np
import pytest

from made_sources import shipped, shipped_table
from mortcat.actuarial.curves import GM, Polynomial
from mortcat.actuarial.force import force_from_rates
from mortcat.actuarial.integration import rates_from_force
from mortcat.actuarial.rates import Rates


def ultimate_by_the_report(rates, x):
    def lam(age):
        return -log(1 - rates.q[-1, age - rates.min_age])

    if x in (0, 17):
        return (11 * lam(x) - 7 * lam(x + 1) + 2 * lam(x + 2)) / 6
    if x in (1, 18):
        return (2 * lam(x - 1) + 5 * lam(x) - lam(x + 1)) / 6
    if x in (16, 119):
        return (-lam(x - 2) + 5 * lam(x - 1) + 2 * lam(x)) / 6
    return (-lam(x - 2) + 7 * lam(x - 1) + 7 * lam(x) - lam(x + 1)) / 12


def select_by_the_report(rates, x, d):
    def q(age, duration):
        return rates.q[duration, age - rates.min_age]

    def lam(age, duration):
        return -log(1 - q(age, duration))

    if (x, d) == (16, 0):
        return (3 * lam(16, 0) + log(1 - (2 * q(16, 1) - q(15, 1)))) / 2
    if (x, d) == (17, 4):
        return select_by_the_report(rates, 17, 3)
    if d == 0 or x == 17:
        return (3 * lam(x, d) - lam(x + 1, d + 1)) / 2
    return (lam(x - 1, d - 1) + lam(x, d)) / 2


def test_every_80_series_table_follows_the_report_at_every_age_and_duration():
    tables = [table for table in shipped("cmir10").tables if table.publish]
    assert len(tables) == 12
    for table in tables:
        rates = table.family.table.formula.base if table.family else table.rates  # with q14 and q15
        first, n = table.rates.min_age, rates.select_period
        wanted = {(n, x): ultimate_by_the_report(rates, x) for x in range(first, 120)}
        for d in range(n):
            for selected in range(first, 101 if table.family else 91):
                wanted[d, selected + d] = select_by_the_report(rates, selected + d, d)
        found = {(d, x): table.mux[d, x - first] for d, x in wanted}
        assert found == pytest.approx(wanted, rel=1e-10), table.id
        assert np.isnan(table.mux[-1, -1]), "μ is undefined where q = 1"


def test_it_recovers_the_graduated_force_of_am80():
    f13 = GM((-0.00338415, -0.00386512), (-3.352236, 4.656042))
    assert shipped_table("AM80").mux[-1, 19:78] == pytest.approx(f13(np.arange(19, 78)), abs=1e-6)


@pytest.mark.parametrize(
    ("coefficients", "ages"),
    [((0.05, 0.1, 0.2), slice(None)), ((0.05, 0.1, 0.2, 0.3), slice(2, -1))],
    ids=["a quadratic, ends included", "a cubic, away from the ends"],
)
def test_it_is_exact_for(coefficients, ages):
    curve, x = Polynomial(coefficients), np.arange(60, 80)
    mu = force_from_rates(Rates(60, rates_from_force(curve, x)[None]))
    assert mu[0, ages] == pytest.approx(curve(x)[ages], rel=1e-12)


def test_nothing_crosses_a_break():
    q = np.array([[0.01] * 5 + [0.2] * 5])
    assert force_from_rates(Rates(0, q), [5, 5, 0, 99]) == pytest.approx(-np.log(1 - q))


@pytest.mark.parametrize("q", [[0.1], [0.1, 0.2], [0.1, 0.2, 1]])
def test_too_few_ages_give_no_force(q):
    assert np.isnan(force_from_rates(Rates(0, np.array([q])))).all()


def test_a_negative_force_is_undefined():
    mu = force_from_rates(Rates(0, np.array([[0.1, 0.001, 0.001, 0.001, 0.001]])))
    assert np.isnan(mu[0]).tolist() == [False, False, True, False, False]


def test_a_stack_of_tables_is_worked_out_one_by_one():
    rates = shipped_table("TM80").rates
    stack = force_from_rates(Rates(0, np.stack([rates.q, rates.q / 2])), [17])
    np.testing.assert_array_equal(stack[1], force_from_rates(Rates(0, rates.q / 2), [17]))
