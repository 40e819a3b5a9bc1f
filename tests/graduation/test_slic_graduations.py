"""The seven graduations of the Pakistan report at ages 20 to 65: its Appendices 1, 5, 6 and 8."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import chisquare

from mortcat.actuarial.graduation import Experience, fit, graduation_tests
from mortcat.actuarial.laws import law_named

FIGURES = np.genfromtxt(
    Path(__file__).with_name("slic_figures.csv"), delimiter=",", skip_header=1, names=True
)
WHOLE = Experience(FIGURES["age"], FIGURES["exposure"], FIGURES["deaths"], "initial")
SLIC = WHOLE.between(20, 65)
APPENDIX_8 = FIGURES[np.isin(FIGURES["age"], SLIC.ages)]
LIC, EFU = APPENDIX_8["lic"], APPENDIX_8["efu"]
REFERENCES = {"linear": [LIC], "linear2": [LIC, EFU]}

# fmt: off
APPENDIX_5 = {  # The report's "Gompertz" has a constant, so it is Makeham's law.
    "gompertz": ("makeham", [0.000554368, 0.000023970, 1.112900118]),
    "makeham": ("makeham", [0.000591108, 0.000022027, 1.114502580]),
    "hp1": ("heligman_pollard", [0.1147763, 0.0090051, 0.6169435, 0.0006369,
                                 6.3867615, 22.6190244, 0.0000423, 1.1041380]),
    "hp2": ("heligman_pollard", [0.190853988, 1.135327424, 0.557086805, 0.000598847,
                                 7.356833715, 23.598878299, 0.000041986, 1.104343341]),
    "linear": ("linear", [1.190749465, -0.000148923]),
    "linear2": ("linear2", [0.842457922, 0.198385185]),
    "perks": ("perks", [0.0006503, 0.00000231, 1.14832328, 0.00007307,
                        0.0171780, -3.9643778, 4.942316523]),
}
COLUMNS =        ("freedom", "chi", "deviations", "likelihood", "smoothness", "signs", "changes")
APPENDIX_6 = {
    "gompertz":  (42, 97.99, 12.29, -113545, 0.000257, -0.88, -1.34),
    "makeham":   (42, 96.94,  9.69, -113545, 0.000266, -0.59, -0.75),
    "hp1":       (37, 67.77,  3.46, -113531, 0.000228, -1.18, -0.15),
    "hp2":       (37, 66.90,  2.50, -113531, 0.000227, -0.59,  0.45),
    "linear":    (43, 62.39,  0.62, -113528, 0.000851,  0.00, -0.15),
    "linear2":   (43, 53.44,  0.05, -113524, 0.000678,  0.00,  0.45),
    "perks":     (38, 41.50,  3.65, -113517, 0.000214,  0.00,  0.45),
}
# fmt: on

# The figures that the printed inputs do not give. Each has a test below that shows why.
DIFFERENCES = {
    "gompertz": {"chi"},
    "makeham": {"chi"},
    "hp1": {"chi", "deviations"},
    "hp2": {"chi"},
    "linear": {"chi", "likelihood", "smoothness"},
    "linear2": {"smoothness"},
    "perks": {"chi"},
}


def printed(name):
    return dict(zip(COLUMNS, APPENDIX_6[name], strict=True))


def printed_rates(name, **changed):
    law, values = law_named(APPENDIX_5[name][0]), APPENDIX_5[name][1]
    parameters = dict(zip(law.parameters, values, strict=True)) | changed
    return law.rates(SLIC.ages, parameters, REFERENCES.get(name, []))


def as_the_report(name, q, experience=SLIC):
    """Our figures, in the report's conventions and to its places."""
    tests = graduation_tests(experience, q, len(APPENDIX_5[name][1]))
    cells = np.histogram(tests.deviations, [-np.inf, -1, 0, 1, np.inf])[0]
    return {
        "freedom": tests.degrees_of_freedom - 1,
        "chi": round(tests.poisson_chi_squared, 2),
        "deviations": round(chisquare(cells, 46 * np.array([0.16, 0.34, 0.34, 0.16]))[0], 2),
        "likelihood": round(tests.log_likelihood),
        "smoothness": round(tests.smoothness, 6),
        "signs": -round(tests.signs_z, 2),
        "changes": round(tests.sign_changes_z, 2),
    }


@pytest.mark.parametrize("name", APPENDIX_6)
def test_appendix_6_is_reproduced_but_for_the_listed_differences(name):
    ours = as_the_report(name, printed_rates(name))
    assert {key for key in COLUMNS if ours[key] != printed(name)[key]} == DIFFERENCES[name]


@pytest.mark.parametrize(
    ("name", "parameter", "unrounded"), [("hp1", "G", 4.2273e-5), ("perks", "b", 2.311e-6)]
)
def test_a_parameter_printed_to_three_figures_explains_the_difference(name, parameter, unrounded):
    assert float(f"{unrounded:.3g}") in APPENDIX_5[name][1]
    assert as_the_report(name, printed_rates(name, **{parameter: unrounded})) == printed(name)


@pytest.mark.parametrize("name", ["gompertz", "makeham", "hp2", "linear"])
def test_exposures_rounded_up_from_halves_explain_the_last_digit(name):
    """The census formula gives halves. Here they are at the ages where they lower χ²."""
    q = printed_rates(name)
    halves = 0.5 * (SLIC.expected(q) > SLIC.deaths)
    unrounded = Experience(SLIC.ages, SLIC.exposure - halves, SLIC.deaths, "initial")
    ours = as_the_report(name, q, unrounded)
    assert ours["chi"] <= printed(name)["chi"] < as_the_report(name, q)["chi"]
    assert ours["likelihood"] == printed(name)["likelihood"]


@pytest.mark.parametrize("name", ["linear", "linear2"])
def test_the_rounding_of_the_reference_table_covers_the_difference_in_smoothness(name):
    """The printed figure lies between ours and that of the smoothest table that rounds to LIC."""
    q, third = printed_rates(name), np.diff(np.eye(46), 3, axis=0)
    shift, steps, slack = APPENDIX_5[name][1][0] * third, third @ q * 1e6, -np.eye(43)
    smoothest = linprog(
        [0] * 46 + [1] * 43,
        np.block([[shift, slack], [-shift, slack]]),
        np.concatenate([-steps, steps]),
        bounds=[(-0.5, 0.5)] * 46 + [(0, None)] * 43,
    )
    assert smoothest.fun / 1e6 < printed(name)["smoothness"] < graduation_tests(SLIC, q).smoothness


def test_perks_from_appendix_1_alone_gives_appendix_8():
    perks = fit("perks", SLIC, "least_squares")
    assert perks.converged
    assert perks.rates(SLIC.ages) == pytest.approx(APPENDIX_8["perks"], rel=0.005)
    assert [name for name, error in perks.standard_errors.items() if error] == ["c"]
    assert "common factor: a, b, d, f, k" in perks.message
    assert "range allowed: e" in perks.message
    assert perks.free_parameters == 6


@pytest.mark.parametrize("name", APPENDIX_5)
def test_least_squares_scores_no_worse_than_the_printed_parameters(name):
    bases = {"hp2": LIC, "linear": LIC, "linear2": (LIC + EFU) / 2}
    weights = SLIC.exposure / bases.get(name, SLIC.crude_rates)
    tables = REFERENCES.get(name, [])
    ours = fit(
        APPENDIX_5[name][0], SLIC, "least_squares", tables, weights if name in bases else None
    )

    def score(q):
        return weights @ (q - SLIC.crude_rates) ** 2

    assert ours.converged
    assert ours.score == pytest.approx(score(ours.rates(SLIC.ages, tables)))
    assert ours.score <= score(printed_rates(name))


@pytest.mark.parametrize("name", APPENDIX_5)
def test_maximum_likelihood_is_no_less_likely_than_the_printed_parameters(name):
    ours = fit(APPENDIX_5[name][0], SLIC, references=REFERENCES.get(name, []))
    assert ours.converged
    assert ours.log_likelihood >= SLIC.log_likelihood(printed_rates(name))


def test_all_of_appendix_1_is_fitted_with_its_empty_ages_named():
    ours = fit("perks", WHOLE, "least_squares")
    assert ours.converged
    assert "want of exposure: ages 1 to 2" in ours.message
    assert "want of deaths: age 8" in ours.message
    assert graduation_tests(WHOLE, ours.rates(WHOLE.ages), 6).chi_squared_p > 0.01
