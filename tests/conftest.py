import atexit
import gc
import json
import os
import subprocess
import sys

import duckdb
import pytest
from filelock import FileLock
from typer.testing import CliRunner

from made_sources import shipping_nothing
from mortcat.cli.main import app

SLOWEST = ("test_automation", "test_manual_pages", "test_safe_publication", "test_site_pages")


def pytest_configure():
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # spare threads would only spin
    gc.disable()  # loading modules makes many objects and no garbage
    atexit.register(gc.freeze)


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that the workers finish together."""
    places = {name: place for place, name in enumerate(SLOWEST)}
    items.sort(key=lambda item: places.get(item.path.stem, len(places)))


def pytest_collection_finish():
    gc.freeze()
    gc.unfreeze()  # which leaves them all counted as old


@pytest.fixture(scope="module", autouse=True)
def _garbage_collected_once():
    """What outlasts a file of tests is mostly modules and shared data, and is not seen again."""
    yield
    gc.collect(0)


class Terminal:
    """Runs `mortcat` in this process. An exception that would be a traceback fails the test."""

    def __init__(self, *options):
        self.options = options

    def __call__(self, *arguments, status=0, input=None):
        words = [str(word) for word in (*self.options, *arguments)]
        result = CliRunner().invoke(app, words, input=input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def json(self, *arguments, status=0):
        return json.loads(self(*arguments, "--format", "json", status=status).stdout)


@pytest.fixture(scope="session", autouse=True)
def _no_settings_of_the_user():
    for name in ("MORTCAT_RAW", "MORTCAT_CATALOG", "DAGSTER_HOME", "COLUMNS"):
        os.environ.pop(name, None)


@pytest.fixture(scope="session", autouse=True)
def _no_waiting_for_the_disk():
    """No test cuts the power. Builds that run as processes of their own still wait."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", os.fstat)
        yield


@pytest.fixture(scope="session")
def built(tmp_path_factory, _no_settings_of_the_user):
    """A folder where the shipped sources were built once, for all workers. Do not change it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "built"
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "stdout").exists():
            folder.mkdir(exist_ok=True)
            command = [sys.executable, "-m", "mortcat", "build"]
            done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
            assert done.returncode == 0, done.stderr
            (folder / "stdout").write_text(done.stdout, "utf-8")
    return folder


@pytest.fixture(scope="session")
def catalog(built):
    """The catalogue of the shipped sources."""
    return built / "catalog"


@pytest.fixture(scope="session")
def _open_catalogue(catalog):
    with duckdb.connect(catalog / "catalog.duckdb", read_only=True) as connection:
        yield connection


@pytest.fixture
def db(_open_catalogue):
    """A connection of the test's own: a result left half read would block a shared one."""
    with _open_catalogue.cursor() as connection:
        yield connection


@pytest.fixture(scope="session")
def shipped(catalog):
    """The terminal, on the catalogue of the shipped sources."""
    return Terminal("--catalog", catalog)


@pytest.fixture
def terminal(tmp_path, monkeypatch):
    """The terminal, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return Terminal()


@pytest.fixture
def nothing_shipped(tmp_path_factory):
    """Builds take only the test's own sources, which makes them quick."""
    with shipping_nothing(tmp_path_factory.mktemp("package")) as package:
        yield package


@pytest.fixture
def snapshot():
    """Gives every file under a folder with its bytes, to show that nothing changed."""
    return lambda folder: {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
