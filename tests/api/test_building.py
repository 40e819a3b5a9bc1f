"""A build inside the caller's own process."""

import gc
import signal
import threading
import weakref
from pathlib import Path

import pytest

import mortcat
from made_sources import write_source
from mortcat.build.state import BuildState
from mortcat.defs import runner


@pytest.fixture
def project(terminal, nothing_shipped):
    write_source(Path("raw"))
    return mortcat.Project()


def test_builds_do_not_pile_up_in_memory(project, monkeypatch):
    """Dagster keeps hold of a process's first."""
    made = []

    def watched(*arguments):
        state = BuildState(*arguments)
        made.append(weakref.ref(state))
        return state

    monkeypatch.setattr(runner, "BuildState", watched)
    project.build()
    project.build(force=True)
    gc.collect(0)  # as Python does every few hundred objects
    _, second = made
    assert second() is None


@pytest.mark.parametrize("when", ["between assets", "within one", "within DuckDB"])
def test_ctrl_c_is_no_fault_of_a_source(project, monkeypatch, when):
    def press(*_):
        signal.raise_signal(signal.SIGINT)

    def long_query(_):
        threading.Timer(0.2, press).start()
        return "SELECT sum(hash(range)) FROM range(10000000000)"

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            if when == "within one":
                patch.setattr("mortcat.build.state.cross_check", press)
            if when == "within DuckDB":
                patch.setattr("mortcat.store.database.macro_text", long_query)
            project.build(progress=press if when == "between assets" else None)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert project.build().version == 1
