"""`extend`, against the publications' own extensions and the definitions of the methods."""

from pathlib import Path

import numpy as np
import pytest

from made_sources import write_source


def rates(rows):
    return {row["age"]: row["qx"] for row in rows if row.get("is_ultimate", True)}


def extended(shipped, table, method, from_age, to_age, *settings):
    join = ("--from-age", from_age, "--to-age", to_age)
    return rates(shipped.json("extend", table, "--method", method, *join, *settings))


def test_the_old_age_cubic_finds_the_s1_rates_again(shipped):
    """The slope at 95 is known only from four rounded rates, which moves q by up to 1e-4."""
    found = extended(shipped, "S1PMA", "old_age_cubic", 94, 119, "--close")
    assert found == pytest.approx(rates(shipped.json("show", "S1PMA")), abs=1e-4)


def test_the_young_age_curve_finds_the_s1_rates_again(shipped):
    settings = "--mu", 0.000174, "--constant", 0.00015
    found = extended(shipped, "S1PFL", "young_age_gm", 55, 16, *settings)
    assert found == pytest.approx(rates(shipped.json("show", "S1PFL")), rel=0.02)


def test_a_straight_line_in_mu_gives_evenly_rising_forces(shipped):
    found = extended(shipped, "S1PMA", "linear_force", 90, 109, "--mu", 0.9)
    forces = -np.log1p(-np.array([found[age] for age in range(91, 110)]))
    np.testing.assert_allclose(np.diff(forces, 2), 0, atol=5e-6)
    assert 1.5 * forces[-1] - 0.5 * forces[-2] == pytest.approx(0.9, abs=5e-6)


@pytest.mark.parametrize(
    ("method", "straight", "order"),
    [
        ("gompertz", lambda q: np.log(-np.log1p(-q)), 2),
        ("cubic", lambda q: q, 4),
        ("coale_kisker", np.log, 3),
    ],
)
def test_curves_leave_the_table_and_reach_the_target(shipped, method, straight, order):
    found = extended(shipped, "S1PMA", method, 90, 105, "--target", 0.6)
    q = np.array([found[age] for age in range(92 - order, 106)])
    assert q[-1] == 0.6
    np.testing.assert_allclose(np.diff(straight(q), order), 0, atol=2e-5)


def test_methods_on_a_reference_table(shipped):
    own, other = (rates(shipped.json("show", id)) for id in ("S1PMA", "S1PFA"))

    def at_95(method, *settings):
        return extended(shipped, "S1PMA", method, 90, 99, "--reference", "S1PFA", *settings)[95]

    improvement = 0.3 * (99 - 95) / (99 - 91)
    blended = 1 - np.sqrt((1 - own[95]) * (1 - other[95]))
    assert at_95("ratio") == round(other[95] * own[90] / other[90], 6)
    assert at_95("linear", "--a", 1.1, "--b", 0.01) == round(1.1 * other[95] + 0.01, 6)
    assert at_95("run_off", "--improvement", 0.3) == round(other[95] * (1 - improvement), 6)
    assert at_95("blend", "--over", 9) == round(blended, 6)


def test_a_smoothed_join_is_the_geometric_mean_of_its_neighbours(shipped):
    q = extended(shipped, "S1PMA", "ratio", 90, 99, "--reference", "AF80", "--smooth", 1)
    assert q[90] == round(np.sqrt(q[89] * q[91]), 6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--method gompertz --from-age 90 --to-age 100", "needs --target"),
        ("--method cubic --from-age 90 --to-age 100 --target 0.5 --mu 1", "does not use --mu"),
        ("--method cubic --from-age 90 --to-age 100 --target 2", "not a probability"),
        ("--method cubic --to-age 100 --target 0.5", "--from-age"),
        ("--method cubic --to-age 130 --target 0.5", "closes at 120"),
        ("--method cubic --from-age 5 --to-age 0 --target 0.01", "ages 16 to 120"),
        ("--method ratio --to-age 0 --reference S1PFA", "S1PFA has no rate at age 0"),
        ("--method spline --to-age 0", "there are ratio"),
        ("--method ratio --to-age 0 --reference AM80 --save AF80", "taken by cmir10"),
        ("--method ratio --to-age 0 --reference AM80 --save ../up", "pattern"),
    ],
)
def test_refusals(shipped, tmp_path, arguments, message):
    result = shipped("extend", "S1PMA", *arguments.split(), "--raw", tmp_path / "raw", status=1)
    assert message in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("table", ["MADEBase", "MADEC01"])
def test_a_saved_extension_is_published_with_its_lineage(terminal, nothing_shipped, table):
    write_source(Path("raw"), closed=False, projected=True)
    terminal("build")
    method = "--method", "gompertz", "--to-age", 80, "--target", 0.1, "--close"
    shown = terminal.json("extend", table, *method, "--save", "LONG")
    terminal("build")
    published = terminal.json("show", "LONG")
    assert rates(published) == rates(shown)
    assert [row["status"] for row in published] == [None] * 10 + ["extension"] * 12
    lineage = terminal.json("sql", "SELECT parent_id FROM lineage WHERE table_id = 'LONG'")
    assert lineage == [{"parent_id": table}]
