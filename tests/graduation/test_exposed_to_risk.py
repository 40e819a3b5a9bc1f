"""An experience, the census method, A/E, and confidence gates."""

import numpy as np
import pytest
from scipy import stats

from mortcat.actuarial.graduation import (
    Experience,
    actual_and_expected,
    census_exposure,
    crude_interval,
)
from mortcat.errors import MortcatError

pytestmark = pytest.mark.filterwarnings("error")

SMALL = Experience([64, 60, 61, 70], [40, 10, 0, 5], [8, 0, 0, 5], "initial")


def test_ages_are_ordered_and_those_without_exposure_left_out():
    assert SMALL.ages.tolist() == [60, 64, 70]
    assert SMALL.crude_rates.tolist() == [0, 0.2, 1]
    part = SMALL.between(0, 65)
    assert (part.left_out, part.missing_ages) == ((61,), (62, 63))
    with pytest.raises(ValueError, match="read-only"):
        SMALL.deaths[0] = 1


def test_central_deaths_may_be_fractional_and_exceed_the_exposure():
    data = Experience([109], [2], [2.5], "central")
    assert data.crude_rates == pytest.approx(1 - np.exp(-1.25))
    assert data.expected(data.crude_rates) == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("ages", "exposure", "deaths", "message"),
    [
        ([60, 61], [5, -1], [0, 0], "exposure at age 61 must be a number, 0 or more, not -1"),
        ([60, 61], [5, 5], [np.nan, 0], "deaths at age 60"),
        ([60, 61], [5, np.inf], [0, 0], "exposure at age 61"),
        ([60, 60], [5, 5], [0, 0], "age 60 is repeated"),
        ([60, 60.5], [5, 5], [0, 0], "age 60.5 is not a whole number"),
        ([60, 61], [5], [0, 0], "each of 2 ages, not 1"),
        ([60, 61], [5, "many"], [0, 0], "exposure must be a number"),
        ([60, 61], [5, 0], [0, 1], "age 61 has 1 .* no exposure"),
        ([60, 61], [5, 5], [6, 1], "age 60 has 6 .* initial exposure of 5"),
        ([60], [0], [0], "no exposure at any age"),
        ([], [], [], "one or more ages"),
    ],
)
def test_bad_data_are_refused_by_age(ages, exposure, deaths, message):
    with pytest.raises(MortcatError, match=message):
        Experience(ages, exposure, deaths, "initial")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Experience([1], [1], [1], "mid"), "initial or central"),
        (lambda: SMALL.between(80, 90), "runs from 60 to 70"),
        (lambda: SMALL.expected([0.1, 1.2, 0.1]), "q at age 64 is 1.2"),
        (lambda: Experience([9], [1], [1], "central").expected([1]), "q is 1 at age 9"),
        (lambda: actual_and_expected(SMALL, [0.1] * 3, band=0), "age band"),
        (lambda: crude_interval(SMALL, 95), "not 95"),
        (lambda: census_exposure([[1, 2]]), "two or more dates"),
        (lambda: census_exposure([[1, 2], [1, -2]]), "census 2 counts -2 in column 2"),
        (lambda: census_exposure([[1], [2]], times=[2001, 2000]), "rising order"),
        (lambda: census_exposure([[1], [2]], deaths=[1, 1]), "each of 1 ages"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(MortcatError, match=message):
        call()


def test_the_census_method_is_exact_for_a_population_that_grows_in_a_line():
    times = np.array([0, 0.25, 2, 3])
    counts = np.column_stack([100 + 10 * times, np.full(4, 50)])
    assert census_exposure(counts, times + 2000).tolist() == [345, 150]
    assert census_exposure(counts, times, deaths=[3, 0]).tolist() == [346.5, 150]


def test_bands_start_at_multiples_and_end_with_the_total():
    first, second, total = actual_and_expected(SMALL, [0.2, 0.2, 0])
    assert (first.first_age, first.last_age, first.exposure, first.ratio) == (60, 64, 50, 80)
    assert stats.poisson.sf(7, first.lower / 10) == pytest.approx(0.025)
    assert stats.poisson.cdf(8, first.upper / 10) == pytest.approx(0.025)
    assert (second.first_age, second.ratio, second.is_total) == (70, None, False)
    assert (total.actual, total.expected, total.ratio, total.is_total) == (13, 10, 130, True)


def test_binomial_gates_are_scipy_s_exact_interval():
    theirs = [stats.binomtest(k, n).proportion_ci(0.9) for k, n in ((0, 10), (8, 40), (5, 5))]
    assert np.transpose(crude_interval(SMALL, 0.9)) == pytest.approx(np.array(theirs))


def test_poisson_gates_leave_the_stated_tails():
    data = Experience([60, 61], [100, 100], [0, 7], "central")
    lower, upper = map(data.expected, crude_interval(data))
    assert lower[0] == 0
    assert stats.poisson.sf(6, lower[1]) == pytest.approx(0.025)
    assert stats.poisson.cdf([0, 7], upper) == pytest.approx(0.025)
