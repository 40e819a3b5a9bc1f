import numpy as np
import pytest

from made_sources import shipped_table
from mortcat.actuarial import contingencies, life_table
from mortcat.actuarial.projection import ReductionFactors
from mortcat.actuarial.rates import Rates
from mortcat.actuarial.statuses import single_life

DE_MOIVRE = Rates(0, 1 / (100 - np.arange(100.0))[None])


def path(rates, age, duration=0):
    return single_life(rates.paths(np.array(age), np.array(duration)))


def pml80():
    return shipped_table("PML80Base").family.table


def at(rates, values, age):
    return values[-1, age - rates.min_age]


def test_de_moivre_in_closed_form():
    left = 100 - np.arange(100)
    assert life_table.survivors(DE_MOIVRE, 100)[0] == pytest.approx(left)
    curtate = life_table.curtate_expectations(DE_MOIVRE)[0]
    complete = life_table.complete_expectations(curtate, 1 / left, "half_year")
    assert complete == pytest.approx(left / 2)
    certain = (1 - 1.05**-60) / 0.05
    assert contingencies.assurance(path(DE_MOIVRE, 40), 0.05) == pytest.approx(certain / 60)


def test_euler_maclaurin_under_a_constant_force():
    mu = np.array(0.05)
    complete = life_table.complete_expectations(1 / np.expm1(mu), mu, "euler_maclaurin")
    assert complete == pytest.approx(1 / mu, abs=1e-6)


@pytest.mark.parametrize("id", ["AM80", "AM80(5)", "TM80", "IF80Base"])
def test_select_lives_join_the_ultimate_column(id):
    rates = shipped_table(id).rates
    lx, n = life_table.survivors(rates), rates.select_period
    assert lx[-1, 0] == life_table.RADIX
    for x in np.flatnonzero(~np.isnan(rates.q[0])):
        for d in range(n):
            assert lx[d, x + d] * (1 - rates.q[d, x + d]) == pytest.approx(lx[d + 1, x + d + 1])


@pytest.mark.parametrize(("age", "duration"), [(0, 0), (40, 0), (43, 3), (94, 4), (120, 5)])
def test_the_recursion_agrees_with_the_sum_along_a_path(age, duration):
    rates = shipped_table("TM80").rates
    due = contingencies.annuity(path(rates, age, duration), 0.04)
    assert life_table.annuities_immediate(rates, 0.04)[duration, age] + 1 == pytest.approx(due)


@pytest.mark.parametrize(("term", "benefit"), [(np.inf, "whole_life"), (20, "endowment")])
def test_premium_conversion_and_policy_value(term, benefit):
    q = path(shipped_table("AM80").rates, 45)
    due = contingencies.annuity(q, 0.04, term)
    assert contingencies.assurance(q, 0.04, term, benefit=benefit) == pytest.approx(
        1 - due * 0.04 / 1.04
    )
    later = contingencies.annuity(path(shipped_table("AM80").rates, 50, 2), 0.04, term - 5)
    assert contingencies.policy_value(q, 0.04, 5, term, benefit=benefit) == pytest.approx(
        1 - later / due
    )


def test_an_open_table_is_closed_a_year_after_its_last_age():
    rates = Rates(99, np.array([[0.5, 0.5]]))
    assert (rates.is_closed, rates.closing_rule) == (False, "q = 1 at age 101")
    assert life_table.curtate_expectations(rates).tolist() == [[0.75, 0.5]]
    assert contingencies.assurance(path(rates, 99), 0) == 1
    assert (DE_MOIVRE.is_closed, DE_MOIVRE.closing_rule) == (True, None)


def test_reduction_factors_of_section_4_3():
    ages = np.array([20, 60, 85, 110, 119])
    assert ReductionFactors()(ages, np.array(2000), 1980) == pytest.approx([0.7, 0.7, 0.85, 1, 1])
    assert ReductionFactors()(ages, np.array(1980), 1980) == pytest.approx(1)


def test_published_rates_and_annuities_of_pml80():
    c00, c10, b35 = (
        pml80().calendar_year(2000),
        pml80().calendar_year(2010),
        pml80().birth_year(1935),
    )
    assert (at(c10, c10.q, 65), at(b35, b35.q, 80)) == (0.017175, 0.080852)
    assert round(at(c00, life_table.annuities_immediate(c00, 0.05), 65), 3) == 9.578
    assert round(at(b35, life_table.annuities_immediate(b35, 0.05), 65), 3) == 9.756
    assert round(at(c00, pml80().year_of_use_annuities(1990, 0), 75), 3) == 8.504


def test_a_generation_is_not_projected_backwards():
    b35 = pml80().birth_year(1935)
    assert b35.ages[~np.isnan(b35.q[-1])].tolist() == list(range(45, 121))
    assert b35.is_closed


def test_year_of_use_follows_each_generation_in_a_select_table():
    table = shipped_table("IM80Base").family.table
    used = table.year_of_use_annuities(np.array([1990, 2000]), 0.05)
    index = 70 - table.min_age
    own = life_table.annuities_immediate(table.birth_year(1930), 0.05)
    assert used[1, :, index].tolist() == own[:, index].tolist()
