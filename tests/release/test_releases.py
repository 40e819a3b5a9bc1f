"""Programs written against a release, and what users stored with it, work in this one.

Each folder here is a release. Nothing in it is ever regenerated.
"""

import inspect
import json
import pkgutil
import shutil
from pathlib import Path

import duckdb
import pytest

import mortcat
import release_surface as surface
from made_sources import RAW

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))
FROZEN = {r: json.loads((r / "surface.json").read_text("utf-8")) for r in RELEASES}
CALLS = [(release, call) for release in RELEASES for call in FROZEN[release]["outputs"]]
# An optimiser stops within about the square root of a double's precision of its optimum, and less
# near along a ridge. Anything else differs only by the order of its arithmetic.
FITTED, COMPUTED = 1e-4, 1e-10
# One rate, worked out again from the same inputs, differs by no more than its last few bits.
SAME_FIGURE = 1e-12


def each_release_with(section):
    releases = [release for release in RELEASES if section in FROZEN[release]]
    assert releases
    return pytest.mark.parametrize("release", releases, ids=lambda path: path.name)


each_release = each_release_with("commands")
each_pushed_copy = pytest.mark.parametrize(
    "release",
    [r for r in RELEASES if "push" in FROZEN[r]["commands"]],
    ids=lambda path: path.name,
)


@pytest.fixture(autouse=True)
def _own_download_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("MORTCAT_CACHE", str(tmp_path / "downloads"))


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """Each release's raw/ and catalog/, unpacked once."""
    folders = {release: tmp_path_factory.mktemp(release.name) for release in RELEASES}
    for release, folder in folders.items():
        surface.unpack(release, folder)
    return folders


@each_release
def test_its_commands_take_its_flags(release):
    now = surface.commands()
    for command, parameters in FROZEN[release]["commands"].items():
        for name, then in parameters.items():
            assert name in now[command], (command, name)
            present = now[command][name]
            assert present["is_flag"] == then["is_flag"], (command, name)
            assert present["repeats"] >= then["repeats"], (command, name)
            assert not present["choices"] or set(present["choices"]) >= set(then["choices"] or "?")
        required = {name for name, facts in now[command].items() if facts["required"]}
        assert required <= {name for name, facts in parameters.items() if facts["required"]}


@each_release
def test_its_python_names_take_its_arguments(release):
    for name, then in FROZEN[release]["python"].items():
        module, path = name.split(":")
        top, _, member = path.partition(".")
        value = pkgutil.resolve_name(f"{module}:{top}")
        if member:
            assert inspect.isclass(value) and member in surface.members_of(value), name
            value = getattr(value, member, None)
        if then is not None:
            _assert_accepts(surface.parameters_of(value), then, name)


@each_release_with("results")
def test_its_results_have_its_members(release, terminal, nothing_shipped):
    surface.unpack(release, ".")
    frozen = FROZEN[release]["results"]
    for call, result in surface.results(frozen):
        for name, then in frozen[call].items():
            member = getattr(result, name)
            assert inspect.ismethod(member) == (then is not None), (call, name)
            if then is not None:
                _assert_accepts(surface.parameters_of(member), then, f"{call}.{name}")


def _assert_accepts(now, then, name):
    """Each former argument has its place and its default, and each new one is optional."""
    # A bare `**options` names no argument, and may give way to the names that it stood for.
    former = [text for text in then["positional"] + then["keywords"] if text != "**="]
    present = {text.partition("=")[0]: text for text in now["positional"] + now["keywords"]}
    order = [[text.partition("=")[0] for text in side["positional"]] for side in (then, now)]
    assert order[1][: len(order[0])] == order[0], name
    for text in former:
        key, _, default = text.partition("=")
        assert key in present, (name, key)
        assert "=" not in text or "=" in present[key], (name, key)
        assert default in ("", "<factory>") or present[key] in (text, f"{key}="), (name, key)
    for key in present.keys() - {text.partition("=")[0] for text in former}:
        assert "=" in present[key] or key.startswith("*"), (name, key)


@each_release
def test_its_relations_columns_and_ids_are_published(release, catalog):
    now = surface.relations(catalog / "catalog.duckdb")
    for name, columns in FROZEN[release]["relations"].items():
        assert columns.items() <= now[name].items(), name
    ids = (release / "ids.txt").read_text("utf-8").splitlines()
    assert set(ids) <= set(surface.table_ids(catalog))


@each_release_with("shipped")
def test_its_shipped_figures_are_unchanged(release, catalog):
    ids = (release / "ids.txt").read_text("utf-8").splitlines()
    now = surface.shipped_figures(catalog, ids)
    changed = [
        (name, column)
        for name, columns in FROZEN[release]["shipped"].items()
        for column, (count, checksum) in columns.items()
        if now[name][column] != [count, pytest.approx(checksum, rel=0, abs=count * SAME_FIGURE)]
    ]
    assert changed == []


@pytest.mark.parametrize(
    ("release", "call"), CALLS, ids=[f"{release.name} {call}" for release, call in CALLS]
)
def test_its_calls_give_its_columns_and_figures(release, call, stored, tmp_path, monkeypatch):
    if call.startswith(("push", "prune")) or "--save" in call:  # these change the stored project
        surface.unpack(release, tmp_path)
        monkeypatch.chdir(tmp_path)
    else:
        monkeypatch.chdir(stored[release])
    _assert_same_outcome(release, call)


def _assert_same_outcome(release, call):
    then, now = FROZEN[release]["outputs"][call], surface.outcome(call)
    assert now["status"] == then["status"], call
    assert set(now["csv"]) >= set(then["csv"]) and set(now["json"]) >= set(then["json"])
    assert now["rows"] >= then["rows"], call
    precision = FITTED if call.startswith(("graduate", "project")) else COMPUTED
    for former, present in zip(then["figures"], now["figures"], strict=False):
        assert {key: present[key] for key in former} == pytest.approx(former, rel=precision), call


def _assert_opens_whole(catalog, versions):
    """Python gives every rate that each version has stored."""
    assert versions
    for version in versions:
        with mortcat.open(catalog, version) as catalogue:
            for id, rows in catalogue.sql("FROM rates").groupby("table_id"):
                found = catalogue.table(id).qx(rows["age"].to_numpy(), rows["duration"].to_numpy())
                assert found.tolist() == rows["qx"].tolist(), id
            for id, rows in catalogue.sql("FROM projected_rates").groupby("table_id"):
                keys = (rows[key].to_numpy() for key in ("age", "calendar_year", "duration"))
                found = catalogue.projected(id).qx(*keys)
                assert found == pytest.approx(rows["qx"].to_numpy(), rel=SAME_FIGURE, abs=0), id


@each_release
def test_its_catalogue_opens_whole(release, stored, terminal):
    catalog = stored[release] / "catalog"
    _assert_opens_whole(catalog, [int(path.name) for path in catalog.glob("versions/*")])
    for name in ("rates.csv", "rates.xlsx", "rates.parquet", "rates.xml"):
        terminal("export", "SELECT", "--to", name, "--catalog", catalog)
    terminal("plot", "PLAIN", "MADEB40", "--to", "rates.svg", "--catalog", catalog)
    terminal("site", "--to", "site", "--catalog", catalog)
    assert Path("site/index.html").exists()


@each_pushed_copy
def test_its_pushed_copy_opens_whole_and_verifies(release, stored, terminal):
    shared = stored[release] / "shared"
    versions = [row["version"] for row in terminal.json("versions", "--catalog", shared)]
    assert len(versions) == len(list(shared.glob("versions/*")))
    _assert_opens_whole(shared, versions)
    checked = terminal.json("verify", "--catalog", shared)
    assert {(row["version"], row["status"]) for row in checked} == {(v, "ok") for v in versions}


@each_pushed_copy
def test_its_pushed_copy_takes_its_own_versions_and_new_ones(
    release, terminal, nothing_shipped, snapshot
):
    surface.unpack(release, ".")
    before = snapshot(Path("shared/versions"))
    terminal("derive", "PLAIN", "--multiplier", "50%", "--save", "HALF")
    terminal("build")
    terminal("push", "shared")
    assert snapshot(Path("shared/versions")).items() > before.items()
    terminal("verify", "--catalog", "shared")
    assert terminal.json("versions", "--catalog", "shared") == terminal.json("versions")
    with mortcat.open("shared") as catalogue:
        assert catalogue.table("HALF").qx(65) == catalogue.table("PLAIN").qx(65) / 2


@each_release
def test_its_sources_build_on_its_catalogue_to_the_same_figures(
    release, terminal, nothing_shipped, snapshot
):
    surface.unpack(release, ".")
    shutil.copytree(RAW / "psoa-slic", nothing_shipped / "shipped" / "raw" / "psoa-slic")
    last = terminal.json("versions")[-1]["version"]
    before = snapshot(Path("raw")), snapshot(Path("catalog/versions"))
    terminal("build")
    terminal("verify")
    assert snapshot(Path("raw")) == before[0]
    assert snapshot(Path("catalog/versions")).items() >= before[1].items()
    latest = terminal.json("versions")[-1]["version"]
    for relation, columns in {
        "mortality_tables": "table_id, kind, sex, select_period, min_age, max_age",
        "rates": "table_id, age, duration, qx",
        "projected_rates": "table_id, age, duration, calendar_year, qx",
        "experience": "experience_id, age, exposure, deaths",
        "other_values": "table_id, key_1, key_2, value",
    }.items():
        then, now = (
            f"SELECT {columns} FROM 'catalog/versions/{version}/{relation}.parquet'"
            for version in (last, latest)
        )
        assert duckdb.sql(then).fetchall()
        assert duckdb.sql(f"{then} EXCEPT {now}").fetchall() == [], relation
    if release.name == "2cc99b1":  # where a basis made from a joined one lost the join's break
        changes = terminal.json("diff", last, latest, "--table", "STACKED")
        corrected = {row["age"] for row in changes if row["column_name"] == "mux"}
        assert 65 in corrected and corrected <= {64, 65, 66}
    # The stored versions hold the release's own macros and rows. The new version has today's.
    for call in FROZEN[release]["outputs"]:
        if call.startswith(("value", "sql")):
            _assert_same_outcome(release, call)
