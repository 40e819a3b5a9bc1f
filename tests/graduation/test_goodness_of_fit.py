"""The tests of a graduation against SciPy, counting, and Working Paper 35's Table 7.1."""

import json
from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from mortcat.actuarial.graduation import Experience, graduation_tests

pytestmark = pytest.mark.filterwarnings("error")


def with_deviations(z, parameters=0):
    """Each age expects 100 deaths, with a standard deviation of 10."""
    data = Experience(range(len(z)), [1e4] * len(z), 100 + 10 * np.array(z), "central")
    return graduation_tests(data, np.full(len(z), -np.expm1(-0.01)), parameters)


def signs_in_runs(positive, negative, runs):
    signs = [(-1) ** i for i in range(runs)]
    extra = [1] * (positive - signs.count(1)), [-1] * (negative - signs.count(-1))
    return [*extra[0], 1, *extra[1], *signs[1:]]


def test_the_statistics_agree_with_scipy():
    z = np.random.default_rng(4).normal(0.3, 1.2, 40)
    ours = with_deviations(z, parameters=3)
    assert ours.deviations == pytest.approx(z)
    assert (ours.chi_squared, ours.degrees_of_freedom) == (pytest.approx(z @ z), 37)
    assert ours.chi_squared_p == pytest.approx(stats.chi2.sf(z @ z, 37))
    assert ours.signs_p == pytest.approx(stats.binomtest(int(sum(z > 0)), 40).pvalue)
    changes = int(sum(z[1:] * z[:-1] < 0))
    assert ours.sign_changes_p == pytest.approx(stats.binom.cdf(changes, 39, 0.5))
    edges = [-np.inf, -1, 0, 1, np.inf]
    cells = stats.chisquare(np.histogram(z, edges)[0], 40 * np.diff(stats.norm.cdf(edges)))
    assert (ours.deviations_chi_squared, ours.deviations_p) == pytest.approx(tuple(cells))
    assert ours.largest_deviation == pytest.approx(max(z, key=abs))
    lagged = np.correlate(stats.zscore(z), stats.zscore(z), "full")[40:43] / 40
    assert [ours.serial_1, ours.serial_2, ours.serial_3] == pytest.approx(lagged)
    assert ours.serial_2_p == pytest.approx(stats.norm.sf(lagged[1] * np.sqrt(40)))
    assert ours.aic == pytest.approx(6 - 2 * ours.log_likelihood)


def test_kolmogorov_smirnov_compares_the_ages_at_death():
    ours = with_deviations([3, 2, 0, -1, -3])
    samples = np.repeat(range(5), [130, 120, 100, 90, 70]), np.repeat(range(5), 100)
    gap = stats.ks_2samp(*samples).statistic
    assert ours.kolmogorov_smirnov == pytest.approx(gap)
    assert ours.kolmogorov_smirnov_p == pytest.approx(
        stats.kstwobign.sf(gap * np.sqrt(510 * 500 / 1010))
    )


@pytest.mark.parametrize("runs", range(2, 10))
def test_the_chance_of_so_few_runs_is_a_count_of_the_orders(runs):
    orders = [np.isin(range(9), places) for places in combinations(range(9), 5)]
    share = np.mean([1 + np.count_nonzero(np.diff(order)) <= runs for order in orders])
    ours = with_deviations(signs_in_runs(5, 4, runs))
    assert (ours.runs, ours.runs_p) == (runs, pytest.approx(share))


def test_the_cmi_s_printed_probabilities_are_tails_of_the_same_distributions():
    assert round(with_deviations(signs_in_runs(20, 21, 19)).runs_p, 6) == 0.263627
    assert round(1 - with_deviations(signs_in_runs(21, 20, 22)).runs_p, 6) == 0.373166
    light = with_deviations(signs_in_runs(19, 22, 22))
    assert (round(light.signs_p / 2, 6), round(1 - light.runs_p, 6)) == (0.377614, 0.361393)
    chi = with_deviations([np.sqrt(40.70 / 41)] * 41, parameters=5)
    assert (chi.degrees_of_freedom, round(chi.chi_squared_p, 3)) == (36, 0.271)


def test_small_groups_are_merged_and_the_rest_joins_the_last():
    data = Experience(range(60, 66), [20, 20, 20, 100, 70, 10], [1, 2, 6, 10, 9, 0], "initial")
    ours = graduation_tests(data, [0.1] * 6)
    assert [(g.first_age, g.last_age) for g in ours.groups] == [(60, 62), (63, 63), (64, 65)]
    assert ours.chi_squared == pytest.approx(9 / 5.4 + 1 / 7.2)
    assert ours.poisson_chi_squared == pytest.approx(9 / 6 + 1 / 8)
    assert (ours.positive, ours.negative) == (2, 0)


def test_smoothness_does_not_cross_a_gap():
    ages = np.array([1, 2, 3, 4, 5, 9, 10, 11, 20, 21, 22, 23])
    data = Experience(ages, [100] * 12, [1] * 12, "initial")
    assert graduation_tests(data, 1e-5 * ages**3).smoothness == pytest.approx(3 * 6e-5)


@pytest.mark.parametrize(("deaths", "q"), [(0, 0.1), (1, 0.0), (1, 0.1), (10, 1.0)])
def test_what_is_not_defined_is_none(deaths, q):
    summary = graduation_tests(Experience([60], [10], [deaths], "initial"), [q], 2).summary()
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary
    undefined = ("chi_squared_p", "runs_p", "serial_1", "smoothness", "kolmogorov_smirnov")
    assert {summary[name] for name in undefined} == {None}
    assert (summary["log_likelihood"] is None) == (q == 0)
