"""A project that already uses an id or a folder's name of a newly shipped source still builds."""

import shutil
from pathlib import Path

import pytest

import mortcat
from made_catalogues import publish_from
from made_sources import copy_shipped

IRS_TABLE = "IRS-430-base-annuitant-male"


@pytest.fixture
def project(terminal, nothing_shipped):
    for id in ("soa-mp-2021", "irs-430"):
        copy_shipped(id, nothing_shipped / "shipped" / "raw")
    Path("rates.csv").write_text("age,qx\n60,0.01\n61,0.02\n62,1\n")
    Path("scale.csv").write_text("age,improvement\n60,0.1\n61,0.05\n62,0\n")
    return mortcat.Project()


def published_sources(project):
    """Publish a version, and return the source of each table and scale."""
    publish_from(project.raw, project.catalog)
    with project.open() as catalogue:
        rows = catalogue.sql(
            "SELECT table_id, source_id FROM mortality_tables "
            "UNION ALL SELECT table_id, source_id FROM other_tables"
        )
    return dict(zip(rows.table_id, rows.source_id, strict=True))


def test_an_own_scale_keeps_its_id_and_nothing_shipped_is_made_from_it(project, terminal):
    shipped = published_sources(project)
    assert {"MP-2021-male", IRS_TABLE} <= shipped.keys()
    project.add("scale.csv", id="mp-2021-MALE")
    assert published_sources(project) == {"mp-2021-MALE": "mp-2021-male"}
    for _ in ("built", "cached"):
        assert "the source mp-2021-male also has the id mp-2021-MALE" in " ".join(
            terminal("build").output.split()
        )
    assert terminal.json("add", "scale.csv", "--id", "mp-2021-MALE")[0]["outcome"] == "unchanged"
    terminal("verify")
    shutil.rmtree("raw/mp-2021-male")
    assert published_sources(project) == shipped


def test_a_saved_basis_keeps_using_the_own_scale(project):
    project.add("scale.csv", id="MP-2021-male")
    project.add("rates.csv", id="BASE")
    published_sources(project)
    project.save(
        mortcat.derive_basis("BASE", improvement="MP-2021-male", base_year=2020), id="OURS"
    )
    published_sources(project)
    with project.open() as catalogue:
        assert catalogue.table("OURS(C=2021)").qx(60) == pytest.approx(0.009)


def test_an_own_table_displaces_only_the_source_with_its_id(project):
    project.add("rates.csv", id=IRS_TABLE)
    assert set(published_sources(project).values()) == {IRS_TABLE.lower(), "soa-mp-2021"}


@pytest.mark.parametrize(
    ("name", "sources"),
    [("irs-430", {"irs-430", "soa-mp-2021"}), ("soa-mp-2021", {"soa-mp-2021"})],
)
def test_an_own_folder_may_have_the_name_of_a_shipped_one(project, terminal, name, sources):
    project.add("rates.csv", id="MINE")
    Path("raw/mine").rename(f"raw/{name}")
    terminal("build")
    found = published_sources(project)
    assert found["MINE"] == name and IRS_TABLE not in found
    assert set(found.values()) == sources


def test_a_new_source_does_not_take_the_name_of_a_shipped_one(project):
    project.add("rates.csv", id="SOA-MP-2021")
    published_sources(project)
    project.save(mortcat.derive_basis("SOA-MP-2021", multiplier=0.5), id="IRS-430")
    found = published_sources(project)
    assert (found["SOA-MP-2021"], found["IRS-430"]) == ("soa-mp-2021-2", "irs-430-2")
    assert IRS_TABLE in found


def test_a_source_that_an_own_basis_needs_keeps_its_ids(project):
    published_sources(project)
    basis = mortcat.derive_basis(IRS_TABLE, multiplier=0.5)
    with pytest.raises(mortcat.MortcatError, match="is taken by irs-430"):
        project.save(basis, id="IRS-430-base-annuitant-female")
    project.save(basis, id="HALF")
    with pytest.raises(mortcat.MortcatError, match="is taken by the source soa-mp-2021"):
        project.add("scale.csv", id="MP-2021-male")


def test_replace_takes_no_reading_from_a_shipped_source(project):
    project.add("scale.csv", id="MP-2021-male", replace=True)
    assert published_sources(project) == {"MP-2021-male": "mp-2021-male"}


def test_a_recipe_may_take_an_id_unless_it_needs_that_source(project):
    project.add("rates.csv", id="BASE")
    recipe = "bases: {{IRS-417e-2025: {{table: {}, steps: [multiply: 0.5]}}}}"
    Path("ours.yaml").write_text(recipe.format(IRS_TABLE))
    with pytest.raises(mortcat.MortcatError, match="is taken by irs-430"):
        project.add("ours.yaml")
    Path("ours.yaml").write_text(recipe.format("BASE"))
    project.add("ours.yaml")
    assert published_sources(project)["IRS-417e-2025"] == "ours"
