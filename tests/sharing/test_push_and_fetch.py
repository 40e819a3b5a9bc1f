"""Pushing to a folder and to S3, and reading from those and from a web server."""

import hashlib
import json
import os
import shutil
import socket
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pytest

import mortcat
from mortcat import MortcatError, Project
from mortcat.defs.definitions import make_definitions
from mortcat.store.sharing import places


def tables(address, version=None):
    with mortcat.open(address, version) as catalogue:
        return sorted(catalogue.table_ids())


def test_a_reader_fetches_only_what_it_needs_and_then_works_offline(project, serving, terminal):
    project.push("shared")
    with serving("shared") as (url, asked):
        assert terminal.json("show", "T1", "--catalog", url, "--version", 2)
        assert asked == ["index.json", "datapackage.json", "catalog.duckdb"]
        assert terminal.json("diff", 1, 2, "--catalog", url) == terminal.json("diff", 1, 2)
        with pytest.raises(MortcatError, match="there is no version 9; it has 1 to 3"):
            tables(url, 9)
        assert "only read" in terminal("build", "--catalog", url, status=1).stderr
    assert tables(url, 2) == ["T1", "T2"]
    with pytest.raises(MortcatError, match=r"cannot be fetched.*The cache has version 2"):
        tables(url)


def test_a_truncated_file_is_refused_and_not_cached(project, serving):
    project.push("shared")
    (path,) = Path("shared").glob("versions/3-*/catalog.duckdb")
    whole = path.read_bytes()
    path.write_bytes(whole[:-1000])
    with serving("shared") as (url, _):
        with pytest.raises(MortcatError, match=r"catalog\.duckdb: damaged"):
            tables(url)
        assert not list(Path("cache").rglob("*.duckdb"))
        assert len(Project(catalog=url).verify(3).notes) == 1
        path.write_bytes(whole)
        assert tables(url) == ["T1", "T2", "T3"]


def test_a_damaged_file_is_not_taken_into_the_index_and_can_be_repaired(project, terminal):
    project.push("shared")
    (path,) = Path("shared").glob("versions/3-*/catalog.duckdb")
    whole = path.read_bytes()
    path.write_bytes(whole[::-1])
    rows = terminal.json("push", "shared", "--repair")
    assert [row["outcome"] for row in rows] == ["present", "present", "repaired"]
    assert path.read_bytes() == whole
    path.write_bytes(whole[::-1])
    Path("shared/index.json").unlink()
    assert "`mortcat push` puts" in terminal("list", "--catalog", "shared", status=1).stderr
    assert project.push("shared").to_dict()["files_copied"] == [0, 0, 1]


def test_a_push_says_what_is_there_and_refuses_a_mistyped_place(project):
    for address, cause in (("", "empty"), ("s3:/x", "starts s3://"), ("raw/x", "their sources")):
        with pytest.raises(MortcatError, match=cause):
            project.push(address)
    project.push("shared")
    shutil.rmtree("catalog/versions/3")
    assert "which has version 3" in project.push("shared").title
    shutil.rmtree("catalog/versions/1")
    assert "Version 1 is lost" in project.push("second").notes[0]


def test_a_server_that_does_not_answer_times_out(project, monkeypatch):
    monkeypatch.setenv("MORTCAT_TIMEOUT", "0.1")
    with (
        socket.create_server(("127.0.0.1", 0)) as silent,
        pytest.raises(MortcatError, match="no answer"),
    ):
        tables(f"http://127.0.0.1:{silent.getsockname()[1]}")


def test_no_name_on_the_server_leads_outside_the_cache(project):
    project.push("shared")
    index = json.loads(Path("shared/index.json").read_text())
    entry = index["versions"][-1]
    manifest = json.loads(Path("shared", entry["folder"], "datapackage.json").read_text())
    manifest["resources"][0]["path"] = "../../../../escaped.parquet"
    data = json.dumps(manifest).encode()
    entry["manifest_sha256"] = digest = hashlib.sha256(data).hexdigest()
    Path("shared", entry["folder"]).rename(folder := Path(f"shared/versions/3-{digest[:16]}"))
    (folder / "datapackage.json").write_bytes(data)
    for change, cause in (({}, "does not list the files"), ({"version": "../3"}, "not the index")):
        entry |= change
        Path("shared/index.json").write_text(json.dumps(index))
        with pytest.raises(MortcatError, match=cause):
            tables("shared")


def test_a_push_that_is_stopped_at_each_step_resumes(project, monkeypatch, snapshot):
    """Each attempt gets one file further, and stops before or after that file is in place."""
    project.prune(2)
    replace, seen = Path.replace, set()

    for attempt in count():

        def stopping(part, target, is_before=attempt % 2 == 0):
            if part.name == ".part" and is_before:
                raise KeyboardInterrupt
            replace(part, target)
            if part.name == ".part":
                raise KeyboardInterrupt

        with monkeypatch.context() as patch:
            patch.setattr(Path, "replace", stopping)
            patch.setattr(places, "flush", lambda _: None)
            try:
                project.push("shared")
                break
            except KeyboardInterrupt:
                pass
        index = Path("shared/index.json")
        state = index.read_text() if index.exists() else None
        if state not in seen:  # readers see nothing else
            seen.add(state)
            if state:
                assert Project(catalog="shared").verify()
            else:
                with pytest.raises(MortcatError, match="no catalogue here"):
                    tables(Path("shared").resolve().as_uri())
    project.push("whole")
    assert len(seen) == 3 and snapshot(Path("shared")) == snapshot(Path("whole"))


@pytest.fixture
def bucket(project, monkeypatch):
    server = pytest.importorskip("moto.server").ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)
    settings = {"ENDPOINT_URL": f"http://127.0.0.1:{server.get_host_and_port()[1]}"}
    settings |= {"DEFAULT_REGION": "us-east-1", "EC2_METADATA_DISABLED": "true"}
    settings |= {"ACCESS_KEY_ID": "dummy-id", "SECRET_ACCESS_KEY": "dummy-secret"}
    settings |= {"CONFIG_FILE": os.devnull, "SHARED_CREDENTIALS_FILE": os.devnull}
    for name, value in settings.items():
        monkeypatch.setenv(f"AWS_{name}", value)
    places.Bucket("s3://tables").client.create_bucket(Bucket="tables")
    yield "s3://tables/ours"
    server.stop()


@pytest.mark.parametrize("where", ["folder", "bucket"])
def test_two_pushes_at_once_and_another_history(where, project, request, snapshot):
    address = request.getfixturevalue("bucket") if where == "bucket" else "shared"
    project.prune(1, keep_version=1)
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(project.push, [address] * 2))
    assert (tables(address, 1), tables(address)) == (["T1"], ["T1", "T2", "T3"])
    assert set(project.push(address).to_dict()["outcome"]) == {"present"}
    with pytest.raises(MortcatError, match="another history"):
        Project(catalog="other").push(address)
    assert not any(b"dummy-secret" in data for data in snapshot(Path()).values())


def test_an_index_that_changed_meanwhile_is_not_overwritten(bucket):
    place = places.Bucket(f"{bucket}-race")
    place.swap("index.json", b"first", None)
    _, mark = place.state("index.json")
    place.swap("index.json", b"second", mark)
    for stale in (None, mark):
        with pytest.raises(places.ConflictError):
            place.swap("index.json", b"third", stale)


def test_the_scheduled_job_pushes_after_it_publishes(project):
    shutil.rmtree("raw/t1")
    definitions = make_definitions(project.raw, project.catalog, "shared")
    assert definitions.resolve_job_def("build").execute_in_process().success
    assert tables("shared") == ["T2", "T3"]


def test_pruning_asks_and_leaves_the_history_whole(project, terminal):
    assert "versions/2" in terminal("prune", "--keep", 1, input="n\n", status=1).stderr
    assert tables("catalog", 2) == ["T1", "T2"]
    terminal("prune", "--keep", 1, "--keep-version", 1, input="y\n")
    assert "version 2 was pruned" in terminal("show", "T1", "--version", 2, status=1).stderr
    assert project.verify()
    shutil.rmtree("catalog/versions/1")
    faults = {
        row["version"]: row["status"] for row in project.verify().records() if row["status"] != "ok"
    }
    assert faults == {1: "missing", 2: "pruned"}
    shutil.rmtree("raw/t1")
    assert project.build().version == 4
    with project.open() as catalogue:
        assert list(catalogue.sql("SELECT DISTINCT version FROM changes ORDER BY 1").version) == [
            2,
            3,
            4,
        ]
