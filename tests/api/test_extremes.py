"""Extreme values: interest far below zero, long guarantees, and missing rates."""

from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

import mortcat
from mortcat import ImprovementScale, MortcatWarning, OutOfRangeError, Table, YieldCurve

# A policy value keeps ten digits or is refused.
TEN_DIGITS = {"rel": 1e-10, "abs": 1e-10}
RATES = np.array([0.04, -0.05, -0.1, -0.2, -0.3, -0.4, -0.5, -0.9])


@pytest.fixture(scope="module")
def am80(tables):
    return tables.table("AM80")


@pytest.mark.parametrize("elapsed", [0, 1, 30, 90])
def test_a_policy_value_is_one_less_a_ratio_of_annuities(am80, elapsed):
    expected = 1 - am80.annuity_due(20 + elapsed, RATES) / am80.annuity_due(20, RATES)
    assert am80.policy_value(20, RATES, elapsed=elapsed) == approx(expected, **TEN_DIGITS)


@pytest.mark.parametrize(("frequency", "elapsed"), [(4, 1.25), ("continuous", 2.6)])
def test_the_ratio_holds_for_an_endowment_within_the_year(am80, frequency, elapsed):
    policy = {"benefit": "endowment", "term": 60, "claim_frequency": frequency}
    then = am80.annuity_due(20.5 + elapsed, RATES, term=60 - elapsed, frequency=frequency)
    expected = 1 - then / am80.annuity_due(20.5, RATES, term=60, frequency=frequency)
    found = am80.policy_value(20.5, RATES, elapsed=elapsed, frequency=frequency, **policy)
    assert found == approx(expected, **TEN_DIGITS)


@pytest.mark.parametrize("benefit", ["term", "endowment", "pure_endowment"])
@pytest.mark.parametrize("paying", [70, 80])
def test_a_policy_value_agrees_with_exact_fractions(am80, benefit, paying):
    q = [Fraction(rate) for rate in am80.qx(range(20, 100))]
    sides = [(Fraction(benefit != "term"), Fraction(0))]
    for year in reversed(range(80)):  # at -50%, v is 2
        outgo, income = (2 * (1 - q[year]) * side for side in sides[0])
        claims = 2 * q[year] * (benefit != "pure_endowment")
        sides.insert(0, (outgo + claims, income + (year < paying)))
    expected = [float(outgo - income * sides[0][0] / sides[0][1]) for outgo, income in sides]
    policy = {"benefit": benefit, "term": 80, "premium_term": paying}
    assert am80.policy_value(20, -0.5, elapsed=range(81), **policy) == approx(
        expected, **TEN_DIGITS
    )


def test_a_policy_value_is_refused_if_past_and_future_both_cancel():
    table = Table.from_rates([0.01] * 99 + [1])
    valley = YieldCurve([50, 100], [1, 0])
    # At a constant force the premium is that force, so the two sides are equal at any interest.
    flowing = {
        "frequency": "continuous",
        "claim_frequency": "continuous",
        "method": "constant_force",
    }
    with pytest.raises(OutOfRangeError, match="its digits are lost"):
        table.policy_value(0, valley, elapsed=50, benefit="term", term=99, **flowing)


def test_cash_flows_warn_if_their_sum_cancels(am80):
    with pytest.warns(MortcatWarning, match=r"lost digits: it is 0\.49960"):
        am80.cash_flows("policy_value", 20, -0.5, elapsed=1)


def test_a_guarantee_adds_nothing_to_a_variance(am80):
    assert am80.variance("annuity_due", 60, -0.3, term=50, guaranteed=50) == 0
    last = am80.pure_endowment(20, 0, term=50)
    found = am80.variance("annuity_due", 20, 0, term=51, guaranteed=50)
    assert found == approx(last * (1 - last), rel=1e-14)


@pytest.mark.parametrize("years", [200, 1001, 100_000])
def test_a_guarantee_that_outlasts_life_is_an_annuity_certain(am80, years):
    i = np.array([0.04, 1e-4, -1e-4])
    certain = -np.expm1(-years * np.log1p(i))
    assert am80.annuity_due(60, i, guaranteed=years) == approx(certain * (1 + i) / i, rel=1e-12)
    monthly = am80.annuity_immediate(60, i, guaranteed=years, deferred=5, frequency=12)
    started = am80.pure_endowment(60, i, term=5)
    assert monthly == approx(started * certain / (12 * np.expm1(np.log1p(i) / 12)), rel=1e-12)
    flowing = am80.annuity_due(60.5, i, guaranteed=years, frequency="continuous")
    assert flowing == approx(certain / np.log1p(i), rel=1e-12)


def test_long_and_short_guarantees_go_together(am80):
    found = am80.annuity_due(60, 0.03, guaranteed=[0, 1500.5], escalation=0.03)
    assert found == approx([am80.annuity_due(60, 0), 1500.5], rel=1e-12)


def test_nobody_outlives_the_closing_age_whatever_rates_are_missing(tables):
    scale = ImprovementScale([0.01] * 36, min_age=60)
    table = tables.table("S1PMA").projected(2002, scale).birth_year(1950)
    for life in (table.life(65), mortcat.joint_life(table.life(65.5), table.life(70))):
        assert life.pure_endowment(0.04, term=60) == life.survival(60) == 0
        assert life.annuity_due(0.04, deferred=200, guaranteed=5, frequency=12) == 0
        assert life.assurance(0.04, deferred=60) == 0
        with pytest.raises(OutOfRangeError, match="no rate for that life at age 96"):
            life.pure_endowment(0.04, term=40)


@pytest.mark.filterwarnings("error")
def test_rates_that_rise_for_ever_stop_at_one():
    rising = Table.from_rates([0, 0.1, 1]).projected(2002, ImprovementScale([-0.9] * 3, 0))
    assert rising.birth_year(9000).qx([0, 1, 2]).tolist() == [0, 1, 1]
