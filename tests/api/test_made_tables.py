"""Projections, adjustments, blends and age bases."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx

from mortcat import ImprovementScale, OutOfRangeError, Table


@pytest.mark.parametrize("family", ["PMA80", "IM80", "IF80", "WL80"])
def test_any_year_equals_the_published_table(tables, family):
    projected = tables.projected(family)
    cuts = {
        "C10": projected.calendar_year(2010),
        "B35": projected.birth_year(1935),
        "B90": projected.birth_year(1990),
    }
    for suffix, table in cuts.items():
        rows = tables.sql(f"FROM rates WHERE table_id = '{family}{suffix}' ORDER BY age, duration")
        found = table.to_pandas()
        for name in ("age", "duration", "qx"):
            assert_array_equal(found[name], rows[name])
        assert_allclose(found.mux, rows.mux, atol=1e-9, rtol=0)
        assert_allclose(found.lx, rows.lx, rtol=1e-9)
    use, generation = projected.year_of_use(2000), tables.table(f"{family}B35")
    for name in ("qx", "mux", "complete_expectation"):
        assert getattr(use, name)(65, 0) == approx(getattr(generation, name)(65, 0), abs=1e-9)


@pytest.mark.parametrize("family", ["PMA80", "IM80"])
def test_the_year_of_entry_gives_the_annuities_of_the_year_of_use(tables, family):
    entry = tables.projected(family).year_of_entry(2010, 0.05)
    assert entry.min_age <= 50
    rows = tables.sql(f"FROM life_functions('{family}U10', 0.05) WHERE age >= {entry.min_age}")
    found = entry.annuity_immediate(rows.age, 0.05, rows.duration)
    assert_allclose(found, rows.annuity_immediate, rtol=1e-10)


def test_many_generations_at_once_equal_each_alone(tables, monkeypatch):
    monkeypatch.setattr("mortcat.valuation.generations._CELLS_AT_ONCE", 1000)
    projected, i = tables.projected("IM80"), np.array([0.05, -0.01, 0, 0.1, 0.02])
    found = projected.annuity_due(65, i, 0, birth_year=[[2005], [1935]])
    alone = [tables.table(f"IM80(B={year})").annuity_due(65, i, 0) for year in (2005, 1935)]
    assert_allclose(found, alone, rtol=1e-12)
    assert projected.annuity_due(65, 0.05, birth_year=[]).shape == (0,)


def test_each_life_must_reach_its_own_age_in_the_base_year_or_later():
    projected = Table.from_rates([0.1, 0.2, 1], 60).projected(2000)
    found = projected.annuity_due([60, 61], 0, birth_year=[1940, 1939])
    assert found[1] == approx(1.8)
    with pytest.raises(OutOfRangeError, match="2000 or later, not 1999"):
        projected.annuity_due([60, 61], 0, birth_year=[1939, 1940])


def test_scales_run_from_the_base_year():
    table = Table.from_rates([0.1, 0.2, 1], 60)
    by_age = table.projected(2000, ImprovementScale([0.02, 0.01], 60, hold_ends=True))
    assert by_age.qx([60, 61, 62], 2010) == approx([0.1 * 0.98**10, 0.2 * 0.99**10, 1])
    assert by_age.birth_year(1941).qx([60, 61]) == approx([0.1 * 0.98, 0.2 * 0.99**2])
    scale = ImprovementScale([[0.1, 0.2, 0.3]] * 3, 60, first_year=2001)
    assert table.projected(2000, scale).qx(60, [2000, 2001, 2002]) == approx([0.1, 0.09, 0.072])
    assert table.projected(2001, scale).qx(60, 2004) == approx(0.1 * 0.8 * 0.7**2)


def test_age_bases_follow_the_mean_of_l():
    table = Table.from_survivors([100, 90, 70, 30], 60, age_basis="nearest")
    expected = [15 / 95, 30 / 80, 35 / 50, 1]
    assert table.to_age_basis("last").qx(range(60, 64)) == approx(expected)
    assert table.to_age_basis("next").qx(range(61, 65)) == approx(expected)


def test_blends():
    one, other = Table.from_survivors([100, 80, 40]), Table.from_survivors([100, 90, 60, 30])
    assert one.blended(other, 0.25).qx(range(4)) == approx([0.175, 0.375 + 1 / 12, 0.875, 1])
    mixed = one.blended(other, 0.25, pivot_age=0)
    assert mixed.lx(range(4)) == approx([100, 82.5, 45, 7.5])
    assert mixed.is_closed


def test_an_adjustment_reaches_every_function(tables):
    table = tables.table("PMA80Base")
    adjusted = table.adjusted(0.9, years_younger=2, addition=0.001)
    same = Table.from_rates([*(0.9 * table.qx(range(63, 120)) + 0.001), 1], 65)
    assert adjusted.assurance(65, 0.04) == approx(same.assurance(65, 0.04), rel=1e-12)
    assert adjusted.mux(80) == approx(same.mux(80), rel=1e-12)
    assert table.adjusted(years_younger=-3).qx(62) == table.qx(65)


def test_no_expectation_is_negative_where_q_nears_one(tables):
    table = tables.table("S1PMA")
    heavy = table.adjusted(0.999999 / table.qx(110))
    assert np.all(heavy.complete_expectation(heavy.ages) > heavy.curtate_expectation(heavy.ages))
