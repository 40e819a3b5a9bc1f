"""`mortcat add FILE.yaml`: real bases, mistakes, and revising."""

import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

import mortcat
from made_sources import SAMPLES
from reference_data import reference, reference_path

AGES = np.arange(50, 111)


@pytest.fixture
def project(terminal, nothing_shipped):
    project = mortcat.Project()
    q = np.append(np.round(1 - np.exp(-4e-5 * 1.095 ** AGES[:-1]), 6), 1)
    project.add({"age": AGES, "qx": q}, id="BASE", base_year=2010, sex="male")
    project.add({"age": AGES, "improvement": 0.02 - AGES / 10_000}, id="SC", name="Our scale")
    return project


def add(terminal, text, *options, status=0, name="plan.yaml"):
    Path(name).write_text(text)
    return terminal("add", name, *options, status=status).stderr


def one_step(step, section="bases"):
    parent = "table: BASE" if section == "bases" else "scale: SC"
    return f"{section}:\n  NEW:\n    {parent}\n    steps:\n      - {step}\n"


@pytest.mark.parametrize("sex", ["male", "female"])
def test_dav_1994_r(sex, terminal, nothing_shipped):
    dav, shifts = reference("dav1994r.csv"), reference("dav1994r-age-shifts.csv")
    for name in ("dav1994r.csv", "dav1994r-age-shifts.csv"):
        shutil.copy(reference_path(name), name)
    project = mortcat.Project()
    project.add({"age": dav.age, "qx": dav[f"q2000_{sex}"]}, id="Q2000", base_year=2000)
    project.add({"age": dav.age, "qx": dav[f"shift_base_{sex}"]}, id="SHIFT-BASE")
    text = f"""
bases:
  DAV:
    table: Q2000
    steps:
      - project: {{trend: {{file: dav1994r.csv, column: trend_{sex}}}, first_year: 1900}}
  SHIFTED:
    table: SHIFT-BASE
    steps:
      - age_shift: {{file: dav1994r-age-shifts.csv, column: shift_{sex}}}
"""
    assert "warning" not in add(terminal, text)
    project.build()
    with project.open() as catalogue:
        born = catalogue.table("DAV(B=1935)")
        # A stored formula keeps 14 places of the yearly fall, and compounds it for 46 years.
        np.testing.assert_allclose(born.qx(dav.age), dav[f"q_born1935_{sex}"], rtol=1e-12)
        np.testing.assert_allclose(
            born.annuity_due(dav.age, 0.04), dav[f"annuity_due_{sex}"], 1e-12
        )
        for year, shift in shifts[["birth_year", f"shift_{sex}"]].values[::7]:
            table, ages = catalogue.table(f"SHIFTED(B={year})"), np.arange(20, 100)
            np.testing.assert_array_equal(table.qx(ages), dav[f"shift_base_{sex}"][ages + shift])
            base = catalogue.table("SHIFT-BASE").annuity_due(65 + shift, 0.04)
            assert table.annuity_due(65, 0.04) == pytest.approx(base, rel=1e-14)


def test_pma92c20(terminal, nothing_shipped):
    if not (workbook := SAMPLES / "cmi-92series.xls").exists():
        pytest.skip("cmi-92series.xls is absent")
    project = mortcat.Project()
    project.add(workbook)
    steps = "[project: {factors: 92, base_year: 1992}, calendar_year: 2020, round: 6]"
    add(terminal, f"bases:\n  PMA92C20: {{table: PMA92, steps: {steps}}}")
    project.build()
    with project.open() as catalogue:
        table = catalogue.table("PMA92C20")
        assert (table.qx(65), round(table.annuity_due(75, 0.04), 3)) == (0.006032, 9.456)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (one_step("multipy: 2"), 5, "there is no step `multipy`; use one of multiply"),
        (one_step("{multiply: 2, round: 5}"), 5, "each step on a line of its own"),
        (one_step("multiply: 9o%"), 5, "write one as 0.95 or as 95%"),
        (one_step("add: {file: w.csv, column: m, by: age, values: {0: 0}}"), 5, "a factor has"),
        (one_step("cap: {rate: 0, years: [2021, 2024]}", "scales"), 5, "is not a range"),
        (one_step("multiply: {by: age}"), 5, "a factor has `by` and `values`"),
        (one_step("multiply: {by: year, values: {2020: 1}}"), 5, "project the table first"),
        (one_step("blend: {table: BASE, weight: 30}"), 5, "from 0 to 1"),
        (one_step("blend: {table: NONE}"), 5, "nor any source has the table NONE"),
        (one_step("blend: {table: SC}"), 5, "SC is not a table of mortality rates"),
        (one_step("blend: {table: NEW}"), 3, "NEW is made from NEW"),
        (one_step("project: {scale: BASE}"), 5, "not an improvement scale"),
        (one_step("project: {scale: SC, rate: 1%}"), 5, "give one of"),
        (one_step("birth_year: 1960"), 5, "Put `project` before it"),
        (one_step("multiply: {file: none.csv, column: m}"), 5, "from the recipe's folder"),
        (one_step("multiply: {file: ../w.csv, column: m}"), 5, "put it in the recipe's folder"),
        (one_step("cap: {rate: 0, years: 2024-2021}", "scales"), 5, "must rise"),
        (one_step("add: 1.5", "scales"), 5, "1.5% is 0.015"),
        ("bases:\n  A: {table: B}\n  B: {table: A}\n", 2, "A is made from B is made from A"),
        ("bases:\n  A:\n    table: BASE\n    tabel: X\n", 4, "tabel"),
        ("each: {n: [1, 2]}\nbases:\n  A<n>:\n    table: BASE<n>\n", 4, "the table BASE1"),
    ],
)
def test_a_mistake_is_refused_at_its_line(text, line, cause, project, terminal, snapshot):
    before = snapshot(project.raw)
    message = add(terminal, text, status=1)
    assert f"plan.yaml:{line}:" in message
    assert cause in message
    assert snapshot(project.raw) == before


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (one_step("multiply: 300%"), "takes the rate to 1 or above at ages 102 to 109"),
        (one_step("multiply: 0.95%"), "write it without the per cent sign"),
        (one_step("add: -0.004"), "to 0 or below at age 50"),
        (one_step("multiply: {file: w.csv, column: m}"), "no row for ages 52 to 110"),
        (one_step("round: 2"), "to 0 or below at ages 50 to 53"),
        (one_step("multiply: {by: duration, values: {1: 0.5, 2: 1}}"), "count from 0"),
        (one_step("cap: 0.78", "scales"), "If it is 0.78%, write that"),
        (one_step("cap: {rate: 0, ages: 20-30}", "scales"), "changes nothing"),
    ],
)
def test_a_likely_mistake_gets_a_warning_at_its_line(text, doubt, project, terminal):
    Path("w.csv").write_text("age,m\n50,90%\n51,0.95\n")
    (warning,) = [line for line in add(terminal, text).splitlines() if doubt in line]
    assert "plan.yaml:5:" in warning


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("age,m\n50,1\n50,2\n", "given twice"),
        ("age,m\n50,1\n51,\n", "is not a number"),
        ("age,m\n50,1,25\n51,1,25\n", "more cells than there are headings"),
        ("age,f\n50,1\n", "no column is headed m"),
        ("x,m\n50,1\n", "needs a column with the heading age"),
        ("age,year,m\n50,2020,1\n", "give `by`"),
    ],
)
def test_a_bad_file_of_factors_is_refused(rows, cause, project, terminal):
    Path("w.csv").write_text(rows)
    message = add(terminal, one_step("multiply: {file: w.csv, column: m}"), status=1)
    assert message.startswith("error: w.csv")
    assert cause in message


def test_a_name_is_resolved_once_and_recorded(project, terminal):
    project.build()
    add(terminal, one_step("project: {scale: Our scale}"))
    project.build()
    with project.open() as catalogue:
        edges = catalogue.sql("SELECT parent_id FROM lineage WHERE table_id = 'NEW' ORDER BY 1")
        assert list(edges.parent_id) == ["BASE", "SC"]


def test_a_recipe_is_revised_only_on_request_and_names_its_dependants(project, terminal, snapshot):
    add(terminal, one_step("multiply: 90%"))
    add(terminal, "bases: {CHILD: {table: NEW}, OTHER: {table: BASE}}", name="child.yaml")
    add(terminal, "bases: {GRANDCHILD: {table: CHILD}}", name="grandchild.yaml")
    before = snapshot(project.raw)
    assert "unchanged" in add(terminal, one_step("multiply: 90%"))
    assert "give --replace" in add(terminal, one_step("multiply: 80%"), status=1)
    assert "require each other" in add(
        terminal, one_step("blend: {table: CHILD}"), "--replace", status=1
    )
    assert "also remove OTHER" in add(
        terminal, "bases: {CHILD: {table: BASE}}", "--replace", status=1
    )
    assert snapshot(project.raw) == before
    assert "revises them: CHILD, GRANDCHILD." in add(
        terminal, one_step("multiply: 80%"), "--replace"
    )
    project.build()
    with project.open() as catalogue:
        assert catalogue.table("GRANDCHILD").qx(70) == 0.8 * catalogue.table("BASE").qx(70)


def test_derive_replace_revises_a_saved_basis(project, terminal):
    project.build()
    terminal("derive", "BASE", "--multiplier", "90%", "--save", "OURS")
    add(terminal, "bases: {CHILD: {table: OURS, steps: [multiply: 50%]}}")
    project.build()
    circle = terminal("derive", "CHILD", "--save", "OURS", "--replace", status=1)
    assert "from itself" in circle.stderr
    assert "taken" in terminal("derive", "OURS", "--save", "BASE", "--replace", status=1).stderr
    revised = terminal("derive", "BASE", "--multiplier", "80%", "--save", "OURS", "--replace")
    assert "revises them: CHILD." in revised.stderr
    project.build()
    with project.open() as catalogue:
        assert catalogue.table("CHILD").qx(70) == 0.4 * catalogue.table("BASE").qx(70)


def test_python_writes_its_steps_as_a_recipe_that_gives_the_same_rates(project, terminal):
    project.build()
    Path("w.csv").write_text("age,m\n50,90%\n80,1.1\n")
    steps = [{"multiply": {"file": "w.csv", "column": "m", "between": "linear"}}, {"round": 5}]
    basis = mortcat.derive_basis("BASE", steps=steps)
    Path("w.csv").unlink()
    add(terminal, basis.recipe("WRITTEN"))
    project.save(basis, "SAVED")
    project.build()
    with project.open() as catalogue:
        for id in ("WRITTEN", "SAVED"):
            np.testing.assert_array_equal(catalogue.table(id).qx(AGES), basis.table.qx(AGES))
        assert basis.table.qx(65) == round(catalogue.table("BASE").qx(65), 5)


def test_explain_walks_through_a_basis_that_is_not_published(project, terminal):
    hidden = "HALF: {table: BASE, publish: false, steps: [multiply: 50%]}"
    add(terminal, f"bases:\n  NEW: {{table: HALF, steps: [add: 0.01]}}\n  {hidden}\n")
    project.build()
    with project.open() as catalogue:
        with pytest.raises(mortcat.MortcatError, match="HALF is not published"):
            catalogue.table("HALF")
        q, links = catalogue.table("BASE").qx(70), catalogue.explain("NEW", 70).records()
    assert [link["value"] for link in links if link["method"] == "rating"] == [q / 2, q / 2 + 0.01]


def test_a_table_that_steps_have_made_can_be_pickled(catalog):
    with mortcat.open(catalog) as catalogue:
        one, other = catalogue.table("S1PMA"), catalogue.table("S1PFA")
    made = one.adjusted(0.9).then(other, 70).blended(other, 0.3, 65).to_age_basis("last")
    made = made.projected(2002).birth_year(1960)
    assert pickle.loads(pickle.dumps(made)).annuity_due(65, 0.04) == made.annuity_due(65, 0.04)
