"""Builds that die, run out of room, or meet other processes."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

import made_catalogues
from made_catalogues import prepared, publish_from
from mortcat.errors import MortcatError
from mortcat.store.publish import publish
from mortcat.store.reader import Reader
from mortcat.store.verify import verify

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs fork, and replacing an open file")

RAW, CATALOG = Path("raw"), Path("catalog")
RATE = "SELECT qx FROM rates WHERE table_id = 'MADEBase' AND age = 65"


def assert_recovers(catalog, content):
    """Whatever is there is whole, and the next build needs no help."""
    assert not [check for check in verify(catalog) if check.failed]
    for path in (catalog, catalog / "catalog.duckdb"):
        with Reader(path) as reader:
            assert (reader.rows(RATE)[0]["qx"] == 0.019075) == (reader.version == 2)
    assert publish(catalog, RAW, *content).version == 2
    assert {check.status for check in verify(catalog)} == {"ok"}
    left = {path.name for path in catalog.iterdir() if path.suffix != ".lock"}
    assert left == {".kept", "catalog.duckdb", "versions"}


def test_a_build_stopped_at_any_step_does_no_harm(first, change_one_rate, nothing_shipped):
    change_one_rate("0.019075")
    command = [sys.executable, made_catalogues.__file__, nothing_shipped, RAW, CATALOG.absolute()]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    endings = {name: int(status) for name, status in map(str.split, report.splitlines())}
    *stopped, finished = endings
    assert len(stopped) > 15
    assert endings[finished] == 0
    assert {name for name in stopped if endings[name] >= 0} == {"full-1000", "full-100000"}
    assert endings["full-1000"] == endings["full-100000"] == 1
    assert {Path(name, "versions/2").exists() for name in stopped} == {False, True}
    content = prepared(RAW)
    for name in stopped:
        assert_recovers(Path(name), content)


def test_a_disk_that_fills_at_the_last_copy_leaves_no_version(first, change_one_rate, monkeypatch):
    def half_copy(source, target):
        target.write_bytes(source.read_bytes()[:5000])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    change_one_rate("0.019075")
    with monkeypatch.context() as patch, pytest.raises(MortcatError, match="No space left"):
        patch.setattr(shutil, "copyfile", half_copy)
        publish_from(RAW, CATALOG)
    assert not (CATALOG / "versions/2").exists()
    assert_recovers(CATALOG, prepared(RAW))


@pytest.mark.parametrize("read_only", [True, False])
def test_a_process_that_holds_the_database_keeps_its_version(
    terminal, first, change_one_rate, read_only
):
    script = f"""import duckdb
db = duckdb.connect('catalog/catalog.duckdb', read_only={read_only})
print('open', flush=True)
input()
print(db.execute({RATE!r}).fetchall()[0][0])"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    old = terminal.json("sql", RATE)[0]["qx"]
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as holder:
        assert holder.stdout.readline() == "open\n"
        change_one_rate("0.019075")
        terminal("build")
        assert terminal.json("sql", RATE) == [{"qx": 0.019075}]
        assert float(holder.communicate("\n")[0]) == old
    with duckdb.connect(CATALOG / "catalog.duckdb", read_only=True) as db:
        assert db.execute(RATE).fetchall() == [(0.019075,)]


def test_two_builds_at_once_make_one_version(terminal, first, change_one_rate, nothing_shipped):
    change_one_rate("0.019075")
    script = f"""import atexit, gc, os, sys
gc.disable(), atexit.register(gc.freeze)
from pathlib import Path
import mortcat.defs.runner
from mortcat import locations
from mortcat.cli.main import run
locations._PACKAGE = Path({str(nothing_shipped)!r})
builds = [os.fork() or run() for _ in range(2)]  # loaded already, so they start together
sys.exit(any([os.waitpid(build, 0)[1] for build in builds]))"""
    command = [sys.executable, "-c", script, "build", "--force"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("Published version 2") == done.stdout.count("Nothing changed") == 1
    assert [row["version"] for row in terminal.json("versions")] == [1, 2]
