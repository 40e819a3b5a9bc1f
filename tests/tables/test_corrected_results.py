"""What a step does to μ and e, and the results that the one evaluator corrected."""

import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from pytest import approx

import mortcat
from mortcat import Basis, MortcatWarning


@pytest.fixture(scope="module")
def tables(catalog):
    with mortcat.open(catalog) as catalogue:
        yield catalogue


def test_rounding_does_not_move_mu_at_a_join(shipped, tables):
    options = "--then S1PMA --from-age 65 --then-multiplier 70% --age 65 -f mux"
    words = ["value", "S1PML", *options.split()]
    a, b, c = -np.log1p(-0.7 * tables.table("S1PMA").qx([65, 66, 67]))
    forward = (11 * a - 7 * b + 2 * c) / 6
    assert shipped.json(*words)[0]["mux"] == approx(forward, rel=1e-12)
    rounding = (11 + 7 + 2) / 6 * 0.5e-6
    assert shipped.json(*words, "--decimals", 6)[0]["mux"] == approx(forward, abs=rounding)


@pytest.mark.filterwarnings("ignore::mortcat.DoubtfulTableWarning")
@pytest.mark.parametrize("id", ["PMA80Base", "S1PMA", "AM80(5)", "PMA80B35", "LIC1961-64"])
@pytest.mark.parametrize(
    "steps",
    [
        lambda id: {},
        lambda id: {"multiplier": 1},
        lambda id: {"decimals": 9},
        lambda id: {"then": id, "from_age": 65},
        lambda id: {"blend": id, "blend_weight": 0.3},
        lambda id: {"years_younger": 3},
    ],
)
def test_a_step_that_leaves_the_rates_leaves_the_whole_life_table(tables, id, steps):
    made = mortcat.derive_basis(id, catalogue=tables, **steps(id)).table.to_dict()
    for name in ("qx", "mux", "lx", "curtate_ex", "complete_ex"):
        assert_array_equal(made[name], tables.table(id).to_dict()[name], name)


def test_a_changed_table_keeps_its_parent_s_breaks(tables):
    """The "80" tables change formula at 17, and q16 is not on the curve of the later ages."""
    light = tables.table("PMA80Base").adjusted(0.9)
    a, b, c, d = -np.log1p(-light.qx([16, 17, 18, 19]))
    assert light.mux([16, 17]) == approx([a, (11 * b - 7 * c + 2 * d) / 6], rel=1e-12)


def test_a_projected_basis_keeps_its_expectation_rule(tables):
    basis = mortcat.derive_basis("S1PMA", improvement=0.015, base_year=2002, catalogue=tables)
    table = basis.table.birth_year(1960)
    expected = table.curtate_expectation(95) + 0.5 - table.mux(95) / 12
    assert table.complete_expectation(95) == approx(expected, rel=1e-14)


def test_a_base_year_that_is_not_the_table_s_own_works_and_warns(shipped, tables):
    options = "--improvement 2% --calendar-year 2010 --age 65 -f qx --base-year"
    words = ["value", "S1PMA", *options.split()]
    assert shipped(*words, 2002).stderr == ""
    assert (
        "base year of S1PMA is 2002, but it is projected from 2000" in shipped(*words, 2000).stderr
    )
    expected = tables.table("S1PMA").qx(65) * 0.98**10
    assert shipped.json(*words, 2000)[0]["qx"] == approx(expected, rel=1e-14)
    with pytest.warns(MortcatWarning, match="base year of PMA80Base is 1980"):
        steps = Basis(then="PMA80Base", from_age=70, improvement=0.02, base_year=2002)
        mortcat.derive_basis("S1PMA", steps, catalogue=tables)


def test_any_number_of_joins_is_saved(terminal, nothing_shipped):
    project, ages = mortcat.Project(), np.arange(20, 100)
    project.add({"age": ages, "qx": np.round(0.0003 * 1.08 ** (ages - 20), 6)}, id="BASE")
    project.build()
    basis, joins = "BASE", range(25, 95, 5)
    for age in joins:
        basis = mortcat.derive_basis(basis, then="BASE", from_age=age, then_multiplier=age / 100)
    project.save(basis, "STEPS")
    project.build()
    with project.open() as catalogue:
        base, saved = catalogue.table("BASE"), catalogue.table("STEPS")
        assert saved.qx(joins) == approx(base.qx(joins) * joins / 100, rel=1e-15)
        assert_array_equal(saved.mux(ages), basis.table.mux(ages))
        (listed,) = catalogue.tables("STEPS").to_dict()["break_ages"]
        assert listed == ",".join(map(str, joins))


def test_rates_in_bulk_are_those_looked_up_one_by_one(tables):
    table, draw = tables.projected("IM80"), np.random.default_rng(1)
    ages, years = draw.integers(17, 100, 50), draw.integers(1980, 2200, 50)
    years[0] = 9999  # beyond any one grid of years
    for some in (slice(None), slice(1, None)):
        cases = zip(ages[some].tolist(), years[some].tolist(), strict=True)
        alone = [table.calendar_year(year).qx(age, 0) for age, year in cases]
        assert table.qx(ages[some], years[some], 0).tolist() == alone
    with pytest.raises(mortcat.OutOfRangeError, match="ages 16 to 100 at duration 0, not 101"):
        table.qx(np.array([65, 101]), np.array([2000, 2000]), 0)
    with pytest.raises(mortcat.OutOfRangeError, match="1980 or more, not 1979"):
        table.qx(np.array([65, 66]), np.array([2000, 1979]))


def test_a_renamed_projection_names_its_cuts(catalog):
    with mortcat.open(catalog) as catalogue:
        renamed = dataclasses.replace(catalogue.projected("PMA80"), id="OURS")
    assert renamed.birth_year(1950).id == "OURS(B=1950)"
