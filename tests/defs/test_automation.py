"""The sensor, the schedule, the daemon and the executors."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import dagster as dg
import psutil
import pytest

import mortcat
import mortcat_schemas
from made_catalogues import publish_from
from made_sources import replace_once, write_source
from mortcat.defs.automation import raw_sensor
from mortcat.defs.plan import own_plan
from mortcat.store.layout import read_manifest, version_numbers


def test_the_sensor_asks_once_for_each_change(terminal, tmp_path, nothing_shipped, monkeypatch):
    raw, cursor = tmp_path / "raw", None
    instance = dg.DagsterInstance.ephemeral()

    def asks():
        nonlocal cursor
        context = dg.build_sensor_context(instance, cursor)
        answer = raw_sensor(own_plan(raw, tmp_path / "catalog", os.getenv("MORTCAT_PUSH")), [])(
            context
        )
        cursor = context.cursor
        return isinstance(answer, dg.RunRequest)

    write_source(raw)
    terminal("build")
    assert not asks()
    (raw / "made/source.yaml").touch()
    assert not asks()
    with monkeypatch.context() as patch:
        patch.setenv("MORTCAT_PUSH", "shared")  # which lacks the version that is built already
        assert [asks(), asks()] == [True, False]
    replace_once(raw / "made/source.yaml", "A table", "A TABLE")
    assert [asks(), asks()] == [True, False]  # nothing was published, as when a run fails
    publish_from(raw, tmp_path / "catalog")
    replace_once(raw / "made/source.yaml", "A TABLE", "A table")
    assert [asks(), asks()] == [True, False]
    write_source(nothing_shipped / "shipped/raw", "ours", "OURS")
    assert [asks(), asks()] == [True, False]
    shutil.rmtree(raw / "made")
    assert [asks(), asks()] == [True, False]


@pytest.fixture
def environment(tmp_path, nothing_shipped):
    """For processes whose copy of mortcat ships no source."""
    for package in (mortcat, mortcat_schemas):
        shutil.copytree(Path(package.__file__).parent, tmp_path / "lib" / package.__name__)
    shutil.copytree(nothing_shipped / "shipped", tmp_path / "lib/mortcat/shipped")
    # Dagster starts many processes, and each would look for garbage while it loads.
    (tmp_path / "lib/sitecustomize.py").write_text(
        "import atexit, gc; gc.disable(); atexit.register(gc.freeze)"
    )
    (tmp_path / "home").mkdir()
    settings = (nothing_shipped / "shipped/dagster.yaml").read_text()
    (tmp_path / "home/dagster.yaml").write_text(
        settings + "run_queue: {dequeue_interval_seconds: 1}"
    )
    write_source(tmp_path / "raw", projected=True)
    return os.environ | {
        "PYTHONPATH": str(tmp_path / "lib"),
        "DAGSTER_HOME": str(tmp_path / "home"),
    }


def test_with_the_daemon_running_an_edit_publishes_a_version(tmp_path, environment):
    catalog, log = tmp_path / "catalog", tmp_path / "log"

    def wait_for(version):
        deadline = time.monotonic() + 180
        while version not in version_numbers(catalog):
            assert daemon.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)

    (tmp_path / ".env").write_text("MORTCAT_CATALOG=elsewhere")  # which must not apply
    with log.open("w") as out:
        command = [sys.executable, "-m", "mortcat", "daemon"]
        daemon = psutil.Popen(command, cwd=tmp_path, env=environment, stdout=out, stderr=out)
    try:
        wait_for(1)
        replace_once(tmp_path / "raw/made/source.yaml", "A table made for tests", "Another title")
        wait_for(2)
    finally:
        family = daemon.children(recursive=True)
        daemon.terminate()
        try:
            status = daemon.wait(60)
        finally:
            for process in [daemon, *family]:
                with suppress(psutil.NoSuchProcess):
                    process.kill()
    assert status == 0
    with dg.DagsterInstance.from_config(environment["DAGSTER_HOME"]) as instance:
        run = instance.get_run_by_id(read_manifest(catalog, 2)["dagster_run_id"])
        assert run.tags["dagster/sensor_name"] == "raw_changed"
        assert not instance.all_logs(run.run_id, dg.DagsterEventType.STEP_WORKER_STARTED)
        running = {state.name for state in instance.all_instigator_state() if state.is_running}
        assert running == {"nightly", "raw_changed"}


def test_the_multiprocess_executor_gives_the_same_hash(tmp_path, environment):
    (tmp_path / "run.yaml").write_text(
        "execution: {config: {multiprocess: {start_method: {forkserver: "
        "{preload_modules: [mortcat.defs.definitions]}}}}}"
        if os.name == "posix"
        else "execution: {config: {multiprocess: {}}}"
    )
    command = "-m dagster job execute -m mortcat.defs.definitions -j build -c run.yaml"
    done = subprocess.run(
        [sys.executable, *command.split()],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert "STEP_WORKER_STARTED" in done.stderr
    here = publish_from(tmp_path / "raw", tmp_path / "other")
    assert read_manifest(tmp_path / "catalog", 1)["content_hash"] == here.content_hash
