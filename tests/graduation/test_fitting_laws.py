"""Fits against known parameters, closed forms and SciPy's own optimiser."""

import numpy as np
import pytest
from scipy import optimize, stats

from mortcat.actuarial.graduation import Experience, fit
from mortcat.actuarial.laws import law_named
from mortcat.errors import MortcatError

pytestmark = pytest.mark.filterwarnings("error")

AGES = np.arange(30, 91)
GM_1_2 = {"a0": 0.001, "b0": -3.6, "b1": 5.0}
TABLES = [0.0002 * 1.08**AGES / 2, 0.001 + 1e-5 * 1.11**AGES]
KNOWN = {
    "gompertz": [3e-5, 1.1],
    "makeham": [5e-4, 3e-5, 1.1],
    "markan": [8e-4, 4e-5, 1.09],
    "markan_select": [8e-4, 4e-5, 1.09],
    "linear": [1.2, -1e-4],
    "linear2": [0.7, 0.4],
    "gm(0,1)": [-4],
    "gm(2,0)": [0.05, 0.04],
    "gm(0,4)": [-3.5, 4.5, 0.2, -0.1],
    "gm(2,3)": [0.002, 0.001, -3.8, 5.2, -0.3],
}


def exactly(q, ages, kind="initial", size=1e6):
    per_life = q if kind == "initial" else -np.log1p(-q)
    return Experience(ages, np.full(len(ages), size), size * per_life, kind)


def simulated(random, kind):
    q, lives = law_named("gm(1,2)").rates(AGES, GM_1_2), np.full(len(AGES), 20_000)
    binomial = kind == "initial"
    deaths = random.binomial(lives, q) if binomial else random.poisson(-lives * np.log1p(-q))
    return Experience(AGES, lives, deaths, kind)


@pytest.mark.parametrize("kind", ["initial", "central"])
@pytest.mark.parametrize("method", ["likelihood", "least_squares"])
@pytest.mark.parametrize("name", KNOWN)
def test_deaths_that_follow_a_law_give_back_its_parameters(name, method, kind):
    law = law_named(name)
    truth, tables = dict(zip(law.parameters, KNOWN[name], strict=True)), TABLES[: law.references]
    ours = fit(law, exactly(law.rates(AGES, truth, tables), AGES, kind), method, tables)
    assert ours.converged
    assert ours.parameters == pytest.approx(truth, rel=1e-5)
    assert ours.message == ""


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("heligman_pollard", [0.0005, 0.02, 0.1, 0.0008, 10, 21, 5e-5, 1.1]),
        ("perks", [5e-4, 2e-5, 1.11, 2e-5, 3, 1, -0.9]),
    ],
)
def test_the_whole_of_life_on_a_nation_s_exposure(name, values):
    law, ages = law_named(name), np.arange(111)
    q = law.rates(ages, dict(zip(law.parameters, values, strict=True)))
    ours = fit(law, exactly(q, ages, "central", 1e8))
    assert ours.converged
    assert ours.rates(ages) == pytest.approx(q, rel=1e-6)


@pytest.mark.parametrize(
    ("kind", "method"),
    [("initial", "likelihood"), ("central", "likelihood"), ("central", "least_squares")],
)
def test_simulated_gm_parameters_are_recovered_within_their_standard_errors(kind, method):
    random, trials, errors = np.random.default_rng(35), 150, []
    weights = np.ones(len(AGES)) if method == "least_squares" else None
    for _ in range(trials):
        ours = fit("gm(1,2)", simulated(random, kind), method, weights=weights)
        errors.append([(ours.parameters[p] - GM_1_2[p]) / ours.standard_errors[p] for p in GM_1_2])
    fewest, most = stats.binom.interval(0.999, trials, 0.95)
    for z in np.transpose(errors):
        assert fewest <= np.sum(np.abs(z) < 1.96) <= most
        assert stats.kstest(z, "norm").pvalue > 0.001


@pytest.mark.parametrize("kind", ["initial", "central"])
def test_the_maximum_and_its_curvature_are_those_of_scipy_s_distributions(kind):
    data = simulated(np.random.default_rng(1), kind)
    ours = fit("gm(1,2)", data)
    best, errors = (np.array([*each.values()]) for each in (ours.parameters, ours.standard_errors))

    def unlikelihood(z):
        q = ours.law.rates(AGES, dict(zip(GM_1_2, best + z * errors, strict=True)))
        if kind == "initial":
            return -stats.binom.logpmf(data.deaths, data.exposure, q).sum()
        return -stats.poisson.logpmf(data.deaths, -data.exposure * np.log1p(-q)).sum()

    theirs = optimize.minimize(unlikelihood, np.ones(3), jac="3-point")
    assert theirs.x == pytest.approx(0, abs=1e-3)
    steps = np.eye(3) / 10
    hessian = [
        [
            sum(i * j * unlikelihood(i * a + j * b) for i in (1, -1) for j in (1, -1)) / 0.04
            for a in steps
        ]
        for b in steps
    ]
    # Observed and expected information differ by sampling error.
    assert np.sqrt(np.diag(np.linalg.inv(hessian))) == pytest.approx(1, rel=0.01)


def test_a_constant_force_has_its_closed_form():
    ours = fit("gm(1,0)", Experience([50, 51, 53], [1000, 2000, 2000], [10, 0, 90], "central"))
    assert ours.parameters["a0"] == pytest.approx(100 / 5000, rel=1e-5)
    assert ours.standard_errors["a0"] == pytest.approx(10 / 5000, rel=1e-5)
    assert ours.t_ratios["a0"] == pytest.approx(10, rel=1e-5)
    assert ours.message == "missing from the data: age 52"


def test_a_linear_law_by_least_squares_is_a_weighted_regression():
    data = simulated(np.random.default_rng(2), "initial")
    ours = fit("linear", data, "least_squares", TABLES[1:])
    line = np.polyfit(TABLES[1], data.crude_rates, 1, w=np.sqrt(data.exposure / data.crude_rates))
    assert list(ours.parameters.values()) == pytest.approx(line, rel=1e-6)


def test_an_age_with_no_deaths_is_weighted_by_its_neighbours():
    data = Experience([50, 51, 52], [1000] * 3, [4, 0, 8], "initial")
    ours = fit("gm(0,1)", data, "least_squares")
    mean = np.average([0.004, 0, 0.008], weights=[1 / 4, 3 / 12, 1 / 8])
    assert ours.rates([51]) == pytest.approx(mean, rel=1e-6)


def test_a_fit_is_the_same_each_time_and_in_any_order_of_ages():
    data = simulated(np.random.default_rng(3), "central")
    backwards = Experience(data.ages[::-1], data.exposure[::-1], data.deaths[::-1], "central")
    assert fit("perks", data) == fit("perks", backwards)


def test_two_references_in_proportion_are_not_identified():
    ours = fit("linear2", exactly(TABLES[0], AGES), references=[TABLES[0], 2 * TABLES[0]])
    assert ours.t_ratios == {"a": None, "b": None}
    assert ours.message == "not identified by these data: a, b"


@pytest.mark.parametrize(
    ("law", "deaths", "reason"),
    [
        ("gompertz", [0, 0, 0, 0, 9], "driven to 0 at ages 60 to"),
        ("gompertz", [100] * 5, "driven to 1 at ages 60 to 64"),
        ("makeham", [10, 20, 30, 40, 45], "still falling"),
    ],
)
def test_a_fit_with_no_optimum_says_so(law, deaths, reason):
    ours = fit(law, Experience(range(60, 65), [100] * 5, deaths, "initial"))
    assert not ours.converged
    assert "did not converge" in ours.message
    assert reason in ours.message
    assert set(ours.standard_errors.values()) == {None}


@pytest.mark.parametrize(
    ("law", "options", "message"),
    [
        ("perks", {}, "too few ages for perks: it has 6 parameters to fit, and only 3"),
        ("makeham", {"method": "least_squares", "weights": [1, 0, 1]}, "only 2 .* have weight"),
        ("makeham", {"method": "least_squares", "weights": [1, -1, 1]}, "weight at age 61"),
        ("makeham", {"weights": [1, 1, 1]}, "weights belong to least squares"),
        ("makeham", {"method": "moments"}, "not moments"),
        ("linear", {}, "needs 1 reference"),
        ("linear", {"references": [[0.1, np.nan, 0.1]]}, "reference table's q at age 61"),
        ("linear", {"references": [[0, 0, 0]]}, "all 0"),
        ("weibull", {}, "no law is named weibull"),
    ],
)
def test_a_fit_that_cannot_be_made_is_refused(law, options, message):
    with pytest.raises(MortcatError, match=message):
        fit(law, Experience([60, 61, 62, 63], [90, 90, 90, 0], [1, 2, 3, 0], "initial"), **options)


def test_no_deaths_at_all_is_refused():
    with pytest.raises(MortcatError, match="no deaths at any age"):
        fit("gompertz", Experience([60, 61, 62], [9, 9, 9], [0, 0, 0], "central"))
