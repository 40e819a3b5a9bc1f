"""The `linear` law of a recipe's curves."""

from math import exp

import pytest

from made_sources import B0, worked_out, write_source, write_yaml
from mortcat.errors import SourceError


def line_source(raw, **end):
    """A table for ages 20 to 29 on a line from μ = 0.002 at 20."""
    folder = write_source(raw)
    table = {
        "name": "On a line",
        "force": {"curve": "line"},
        "columns": [{"segments": [{"method": "integral", "ages": [20, 29], "curve": "line"}]}],
    }
    printed = {"name": "Made", "columns": [{"segments": [{"method": "printed", "ages": [60, 69]}]}]}
    curves = {
        "line": {"law": "linear", "from_age": 20, "from_mu": 0.002} | end,
        "gompertz": {"law": "gm", "b": [B0, 5]},
    }
    tables = {"LINE": table, "MADE": printed}
    write_yaml(folder / "recipes.yaml", {"curves": curves, "tables": tables})
    return folder


def test_the_rates_are_those_of_mu_at_mid_year_and_the_line_runs_on(tmp_path):
    source = worked_out(line_source(tmp_path, to_age=25, to_mu=0.003))
    assert source.problems == []
    table = source.tables[0]
    assert table.mux[0] == pytest.approx([0.002 + 0.0002 * n for n in range(10)], rel=1e-12)
    wanted = [1 - exp(-0.0021 - 0.0002 * n) for n in range(10)]
    assert table.rates.q[0] == pytest.approx(wanted, rel=1e-10)


def test_a_line_meets_a_curve_and_its_account_says_so(tmp_path):
    table = worked_out(line_source(tmp_path, to_age=70, meets="gompertz")).tables[0]
    assert table.mux[0, 5] == pytest.approx(0.9 * 0.002 + 0.1 * exp(B0), rel=1e-12)
    assert "at 70, where it meets gompertz" in table.derivations[0].steps[1].detail


@pytest.mark.parametrize(
    ("end", "message"),
    [
        ({"to_age": 30}, "either `to_mu` or `meets`"),
        ({"to_age": 30, "to_mu": 0.1, "meets": "gompertz"}, "either `to_mu` or `meets`"),
        ({"to_age": 30, "to_mu": -0.1}, "to_mu"),
        ({"to_age": 20, "to_mu": 0.1}, "two different ages"),
        ({"to_age": 30, "meets": "absent"}, "no curve is named absent"),
        ({"to_age": 30, "meets": "line"}, "in terms of itself"),
        ({"to_age": 22, "to_mu": 0}, "not a probability"),
    ],
)
def test_a_bad_line_is_refused(tmp_path, end, message):
    try:
        problems = worked_out(line_source(tmp_path, **end)).problems
    except SourceError as error:
        problems = error.problems
    assert any("recipes.yaml" in problem and message in problem for problem in problems), problems
