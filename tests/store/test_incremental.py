"""A build that redoes only what changed gives what a build from nothing gives."""

import random
import shutil
from collections import Counter

import pytest

import mortcat
from made_catalogues import build_state
from made_sources import write_source
from mortcat.store.changes import Side, compare
from mortcat.store.content import content_hash
from mortcat.store.database import macro_text
from mortcat.store.layout import version_numbers
from mortcat.store.sql import connect
from mortcat_schemas import CONTENT


def from_nothing(raw, folder):
    rows = build_state(raw, folder, clear=True).rows
    return content_hash({schema: rows.of(schema).content.hash for schema in CONTENT}, macro_text())


def assert_agrees_with_its_files(catalog):
    """The database is revised in place, and `changes` looks only at the tables revised."""
    last = version_numbers(catalog)[-1]
    new = Side.published(catalog, last)
    with connect() as db:
        db.execute(f"ATTACH '{new.folder / 'catalog.duckdb'}' AS held (READ_ONLY)")
        for name in new.resources:
            held, filed = (
                db.sql(f"FROM {it}").fetchall() for it in (f"held.{name}", new.file(name))
            )
            assert Counter(held) == Counter(filed), name
        if last > 1:
            compare(db, Side.published(catalog, last - 1), new)
            noted = db.sql(f"SELECT * EXCLUDE (version) FROM held.changes WHERE version = {last}")
            assert Counter(noted.fetchall()) == Counter(db.sql("FROM changes").fetchall())


@pytest.mark.parametrize("seed", [1, 2])
def test_any_sequence_of_changes_gives_the_hash_of_a_first_build(
    seed, terminal, tmp_path, nothing_shipped
):
    """The added tables are often copies of each other, so one's evidence depends on the rest."""
    chance, project = random.Random(seed), mortcat.Project(tmp_path / "raw", tmp_path / "catalog")
    write_source(nothing_shipped / "shipped/raw", "ours", "OURS", projected=True)

    def rates():
        lines = [f"{age},{0.01234 * 1.1 ** (age - 60):.5f}" for age in range(60, 72)]
        return "\n".join(["age,qx", *lines, f"72,{chance.choice([0.041, 0.042, 0.043])}\n"])

    for step in range(4):
        for _ in range(2):
            id = chance.choice("ABC")
            if not (folder := project.raw / id.lower()).exists():
                (tmp_path / "t.csv").write_text(rates())
                project.add(
                    tmp_path / "t.csv", id=id, sex=chance.choice(["male", "male", "female"])
                )
            elif chance.random() < 0.6:
                (folder / "t.csv").write_text(rates())
            elif id != "A":
                shutil.rmtree(folder)
        if (project.raw / "a").exists() and not (project.raw / "basis").exists():
            (project.raw / "basis").mkdir()
            (project.raw / "basis/source.yaml").write_text("{title: t, citation: c, requires: [a]}")
            recipe = "bases: {BASIS: {name: n, table: A, multiplier: 0.9}}"
            (project.raw / "basis/recipes.yaml").write_text(recipe)
        assert project.build().content_hash == from_nothing(project.raw, tmp_path / f"new{step}")
        assert_agrees_with_its_files(project.catalog)
