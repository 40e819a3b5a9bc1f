"""Known traps, refusals, and the manners of the objects."""

import subprocess
import sys
import warnings

import numpy as np
import pytest
from pytest import approx

from mortcat import (
    Basis,
    ImprovementScale,
    MortcatError,
    OpenTableWarning,
    OutOfRangeError,
    ReductionFactors,
    Table,
    derive_basis,
    joint_life,
    last_survivor,
    reversionary,
)

LINEAR = Table.from_survivors(range(100, 0, -10))
OPEN = Table.from_rates([0.1, 0.8, 0.3], 60)
SHORT = Table.from_rates([0.5, 1]).life(0)


def test_a_linear_table():
    assert LINEAR.complete_expectation(0) == approx(5.0)
    assert LINEAR.curtate_expectation(0) == approx(4.5)
    assert LINEAR.assurance(0, 0) == approx(1)
    assert LINEAR.nqx(0, 2.5, deferred=3) == approx(0.25)


def test_survival_within_a_year():
    table = Table.from_rates([0.2], 95)
    assert round(table.survival(95.6, 0.1), 6) == 0.977273
    assert table.survival(95.6, 0.1, assumption="constant_force") == approx(0.8**0.1)
    assert table.survival(95.6, 0.4, assumption="balducci") == approx(1 - 0.4 * 0.2)


def test_adjusted_rates_stay_probabilities_and_tables_stay_closed(tables):
    assert OPEN.adjusted(1.5).qx(61) == 1
    assert OPEN.adjusted(addition=-0.2).qx(60) == 0
    light = tables.table("PMA80Base").adjusted(0.75)
    assert light.is_closed and light.assurance(65, 0) == approx(1)
    level = sum(light.lx(range(65, 121)) / 1.04 ** np.arange(56)) / light.lx(65)
    assert light.annuity_due(65, 0.04, escalation=0) == light.annuity_due(65, 0.04) == approx(level)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda t: t.qx(10), "ages 0 to 9, not 10"),
        (lambda t: t.annuity_due([3, -1], 0), "ages 0 to 9, not -1"),
        (lambda t: t.qx(3.0000001), "whole ages 0 to 9, not 3.0000001"),
        (lambda t: t.qx(3, 1), "only duration 0, not 1"),
        (lambda t: t.qx(np.ma.array([1, 2], mask=[0, 1])), "finite"),
        (lambda t: t.annuity_due(3, np.timedelta64(1, "D")), "a number"),
        (lambda t: t.annuity_due(3, -1), "above -1"),
        (lambda t: t.annuity_due(3, 0, frequency=np.array([1, 2])), "one number"),
        (lambda t: t.annuity_due(3, 0, term=[1, 2], deferred=[1, 2, 3]), "broadcast"),
        (lambda t: t.assurance(3, 0, term=[1, 2], deferred=[1, 2, 3]), "broadcast"),
        (lambda t: t.commutation([1, 2], [0, 0, 0]), "broadcast"),
        (lambda t: t.nqx(1, [1, 2], deferred=[1, 2, 3]), "broadcast"),
        (lambda t: t.policy_value([1, 2], 0, elapsed=[1, 2, 3]), "broadcast"),
        (lambda t: t.policy_value(3, 0, elapsed=7), "ages 0 to 9, not 10"),
        (lambda t: t.adjusted([1, 2]), "one number"),
        (lambda t: t.blended("AM80"), "another Table"),
        (lambda t: t.projected(2000, 0), "ImprovementScale"),
        (lambda t: t.projected(2000.5), "whole"),
        (lambda t: t.projected(2000, ReductionFactors(ages=(110, 60))), "rising ages"),
        (lambda t: t.projected(2000).calendar_year(1999), "2000 or later"),
        (lambda t: t.projected(2000).annuity_due(3, 0, birth_year=1990), "2000 or later"),
        (lambda t: t.projected(2000).qx([1, 2], [2001] * 3), "broadcast"),
        (
            lambda t: t.projected(2000, ImprovementScale([0.01], 5)).qx(4, 2001),
            "has ages 5 to 9, not 4",
        ),
        (lambda t: t.from_rates([0.1, np.nan, 1]), "gap at age 1"),
        (lambda t: t.from_rates(["x"]), "a number"),
        (lambda t: t.from_rates([1], expectation_rule="euler"), "one of"),
        (lambda t: joint_life(t, t), "two single lives"),
        (lambda t: OPEN.survival(60, 3.5), "reaches age 63"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(OutOfRangeError, match=message):
        call(LINEAR)


@pytest.mark.parametrize(
    ("call", "warns"),
    [
        (lambda: OPEN.annuity_due(60, 0), True),
        (lambda: OPEN.annuity_due(60, 0, term=4), False),
        (lambda: OPEN.annuity_due(60, 0, term=4, frequency=2), True),
        (lambda: OPEN.annuity_immediate(60, 0, term=4), True),
        (lambda: OPEN.annuity_due(60, 0, term=9, guaranteed=9), False),
        (lambda: OPEN.assurance(60, 0.1, term=3), False),
        (lambda: OPEN.assurance(60, 0.1, term=4), True),
        (lambda: OPEN.adjusted(1.5).annuity_due(60, 0), False),
        (lambda: OPEN.adjusted(1.5).survival(60, 9), False),
        (lambda: OPEN.adjusted(1.5).annuity_due(62, 0), True),
        (lambda: OPEN.adjusted(4).annuity_due(62, 0), False),
        (lambda: joint_life(OPEN.life(60), SHORT).annuity_due(0), False),
        (lambda: joint_life(OPEN.life(60), LINEAR.life(0)).annuity_due(0), True),
        (lambda: last_survivor(OPEN.life(60), SHORT).annuity_due(0), True),
        (lambda: reversionary(OPEN.life(60), SHORT).annuity_due(0), False),
        (lambda: reversionary(SHORT, OPEN.life(60)).annuity_due(0), True),
        (lambda: OPEN.projected(2000).annuity_due(60, 0, birth_year=1950), True),
        (lambda: OPEN.adjusted(1.5).projected(2000).annuity_due(60, 0, birth_year=1950), False),
    ],
)
def test_the_warning_comes_when_a_value_rests_on_the_closing_rule(call, warns):
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        call()
    assert [(w.category, w.filename) for w in seen] == [(OpenTableWarning, __file__)] * warns


def test_no_array_changes_a_table():
    q = np.array([0.1, 0.2, 0.3, 1])
    table = Table.from_rates(q)
    before, ages = table.to_pandas(), range(4)
    for array in (
        q,
        table.ages,
        table.qx(ages),
        table.lx(ages),
        table.mux(ages),
        *table.to_dict().values(),
    ):
        array[:] = 0
    assert table.to_pandas().equals(before)
    for frozen in (table, ImprovementScale([0.01], 0)):
        with pytest.raises(AttributeError):
            frozen.min_age = 5


def test_arrays_broadcast_and_may_be_empty_or_long():
    ages, i = np.arange(9000) % 10, np.array([[0.0], [0.05]])
    alone = np.array([[LINEAR.annuity_due(age, rate) for age in range(10)] for rate in (0, 0.05)])
    np.testing.assert_allclose(LINEAR.annuity_due(ages, i), alone[:, ages], rtol=1e-13)
    assert type(LINEAR.annuity_due(0, 0)) is float
    empties = OPEN.qx([]), OPEN.annuity_due([], 0), OPEN.survival([], 1), OPEN.commutation([], 0).R
    assert [values.shape for values in empties] == [(0,)] * 4


def test_pandas_and_arrow_hold_the_published_rows(tables):
    rows = tables.sql("FROM rates WHERE table_id = 'AM80' ORDER BY age, duration")
    table = tables.table("AM80")
    for frame in (table.to_pandas(), table.to_arrow().to_pandas()):
        for name in ("age", "duration", "qx", "mux", "lx", "dx", "curtate_ex", "complete_ex"):
            np.testing.assert_allclose(frame[name], rows[name], rtol=1e-9)
    assert table.to_arrow().schema == OPEN.to_arrow().schema


def test_opening_a_table_loads_neither_dagster_nor_pandera(catalog):
    code = (
        "import sys, mortcat; mortcat.open(sys.argv[1]).table('PMA80U10').annuity_due(65, 0.05); "
        "assert not {'dagster', 'pandera'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, catalog], check=True)


@pytest.mark.parametrize("function", ["annuity_due", "assurance", "net_premium"])
@pytest.mark.parametrize("keyword", ["foo", "kind", "function", "elapsed"])
def test_an_unknown_term_names_the_public_function(function, keyword):
    with pytest.raises(TypeError, match=rf"^{function}\(\) got an unexpected .* '{keyword}'"):
        getattr(LINEAR, function)(0, 0.04, **{keyword: 1})


def test_a_missing_term_names_the_public_function():
    with pytest.raises(TypeError, match=r"^policy_value\(\) needs .* 'elapsed'"):
        LINEAR.cash_flows("policy_value", 0, 0.04)


def test_results_that_hold_more_than_rows_can_be_hashed(tables):
    from mortcat.api.extension import Extension
    from mortcat.jobs.ae import ActualAndExpected
    from mortcat.jobs.history import Changes

    assert len({tables.compare("S1PMA", "S1PML"), tables.compare("S1PMA", "S1PML")}) == 2
    for kind in (Extension, ActualAndExpected, Changes):
        assert (kind.__hash__, kind.__eq__) == (object.__hash__, object.__eq__)


def test_a_projected_table_is_refused_for_what_it_is(tables):
    pma, reason = tables.projected("PMA80"), r"is a ProjectedTable.*\.birth_year\(1960\)"
    with pytest.raises(MortcatError, match=reason):
        tables.value(pma, 65, 0.04, basis=Basis(birth_year=1960))
    with pytest.raises(MortcatError, match=reason):
        derive_basis(LINEAR.projected(2002), multiplier=0.9, catalogue=tables)
    with pytest.raises(MortcatError, match=r"name a year, as in PMA80\(B=1960\)"):
        tables.compare("PMA80", "S1PMA")
