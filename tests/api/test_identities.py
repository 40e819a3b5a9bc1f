"""What holds on every table."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from mortcat import OutOfRangeError, Table, joint_life, last_survivor

pytestmark = pytest.mark.filterwarnings("ignore::mortcat.OpenTableWarning")

quick = settings(derandomize=True, max_examples=50, deadline=None, database=None)
made = st.lists(st.floats(0, 1), min_size=1, max_size=40).map(Table.from_rates)
interests = st.just(0.0) | st.floats(-0.1, 0.2)
assumptions = st.sampled_from(["uniform", "constant_force", "balducci"])


@quick
@given(made, made, interests)
def test_an_assurance_is_one_less_the_discount_on_the_annuity(one, other, i):
    x, y = one.life(one.ages), other.life(0)
    for life in (x, joint_life(x, y), last_survivor(x, y)):
        assert life.assurance(i) == approx(1 - i / (1 + i) * life.annuity_due(i), rel=1e-10)


@quick
@given(made, made, interests, assumptions)
def test_a_last_survivor_is_both_lives_less_the_joint_life(one, other, i, method):
    x, y = one.life(one.ages), other.life(0)
    ax, ay, joint, last = (
        life.annuity_immediate(i, frequency=4, method=method)
        for life in (x, y, joint_life(x, y), last_survivor(x, y))
    )
    assert last == approx(ax + ay - joint, rel=1e-10)


@quick
@given(st.lists(st.floats(0, 1), max_size=9), st.floats(0, 0.99), assumptions)
def test_survival_never_rises(q, age, assumption):
    chances = Table.from_rates([*q, 1]).survival(age, np.arange(120) / 10, assumption=assumption)
    assert chances[0] == 1 and chances[-1] == 0
    assert np.all(np.diff(chances) <= 1e-15)


@pytest.mark.parametrize(
    "id", ["S1PMA", "AM80(5)", "IM80B35", "IM80U10", "PML80U90", "LIC1961-64", "SLIC2001-05"]
)
@settings(quick, max_examples=3)
@example(drawn=0.0)
@given(drawn=st.floats(-0.05, 0.15))
def test_python_agrees_with_sql(tables, id, drawn):
    table = tables.table(id)
    for i in (drawn, -0.02) if drawn == 0 else (drawn,):
        rows = tables.sql(f"FROM life_functions('{id}', '{i!r}')")
        for gap in rows[rows.annuity_due.isna()].itertuples():
            with pytest.raises(OutOfRangeError, match="no rate for that life"):
                table.annuity_due(gap.age, i, gap.duration)
        rows = rows.dropna(subset="annuity_due")
        for name in ("annuity_due", "annuity_immediate", "assurance", "net_premium"):
            found = getattr(table, name)(rows.age, i, rows.duration)
            np.testing.assert_allclose(found, rows[name], rtol=1e-10)
        if "80U" not in id:
            for name, found in table.commutation(rows.age, i, rows.duration)._asdict().items():
                np.testing.assert_allclose(found, rows[f"commutation_{name.lower()}"], rtol=1e-10)
