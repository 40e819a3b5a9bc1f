"""Calls that can be carried out, and were probably not meant."""

import warnings

import numpy as np
import pytest

import mortcat
from mortcat import Basis, MortcatError, MortcatWarning, SecondLife


@pytest.fixture(autouse=True)
def _no_other_warning():
    with warnings.catch_warnings(action="error", category=MortcatWarning):
        yield


def test_a_percentage_without_its_sign(tables):
    table = tables.table("S1PMA")
    for call in (
        lambda: table.annuity_due(65, [0.04, 4]),
        lambda: table.annuity_due(65, 0.04, escalation=3),
        lambda: table.adjusted(95),
        lambda: mortcat.derive_basis("S1PMA", multiplier=95, catalogue=tables),
    ):
        with pytest.warns(MortcatWarning, match=r"is taken as \d+00%") as caught:
            call()
        assert caught[0].filename == __file__
    table.adjusted(3).annuity_due(65, 0.99)


def test_dates_that_do_not_suit_the_cut(tables):
    def value(table, born, on, **cut):
        return tables.value(
            table, None, 0.04, birth_date=born, valuation_date=on, basis=Basis(**cut)
        )

    value("PMA80(U=2026)", "1960-05-17", "2025-12-31")
    value("PMA80", "1959-12-17", "2026-01-01", birth_year=1960)
    with pytest.warns(MortcatWarning, match="year of use 2026, and the date given is in 2027"):
        value("PMA80(U=2026)", "1960-05-17", "2027-01-01")
    with pytest.warns(MortcatWarning, match="year of birth 1960, and the date given is in 1950"):
        value("PMA80", "1950-01-01", "2026-01-01", birth_year=1960)


def test_rounding_comes_last(tables):
    def rate(**steps):
        return tables.value("S1PMA", 70, functions="qx", basis=Basis(**steps)).rows[0]["qx"]

    q = tables.table("S1PMA").qx(70)
    assert rate(multiplier=0.93, decimals=4) == round(0.93 * q, 4)
    steps = {"improvement": 0.015, "base_year": 2002, "calendar_year": 2031}
    assert rate(multiplier=0.9, decimals=4, **steps) == round(0.9 * q * 0.985**29, 4)


def test_a_table_is_valued_as_its_id_is(tables):
    man, woman = tables.table("S1PMA"), tables.table("PFA80U10")
    by_id, given = (
        tables.value(first, 65, 0.04, second=SecondLife(second, 62), basis=Basis(multiplier=0.9))
        for first, second in ((man.id, woman.id), (man, woman))
    )
    assert given.rows == by_id.rows


def test_a_wrong_kind_of_argument_is_refused(tables, tmp_path):
    table = tables.table("S1PMA")
    for call, cause in (
        (lambda: tables.export(table, tmp_path / "t.csv"), "takes the id"),
        (lambda: tables.value("S1PMA", 65, 0.04, multiplier=0.9), "mortcat.Basis"),
        (lambda: tables.value("S1PMA", 65, 0.04, second_age=62), "mortcat.SecondLife"),
        (lambda: Basis(multiplier="95%"), "such as 0.95"),
        (lambda: Basis(improvement=np.ones(3)), "not a ndarray"),
    ):
        with pytest.raises(MortcatError, match=cause):
            call()
    assert Basis(improvement=80) == Basis(improvement="80")
