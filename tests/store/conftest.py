import shutil
from pathlib import Path

import pytest

from made_catalogues import publish_from
from made_sources import shipping_nothing, write_source

RAW, CATALOG = Path("raw"), Path("catalog")


def _write_made(text=None, raw=RAW):
    tolerances = [{"units": 5, "reason": "So that one rate can change."}]
    write_source(raw, projected=True, tolerances=tolerances, printed={65: text} if text else {})


@pytest.fixture
def change_one_rate():
    """Changes the printed q65 of MADEBase, within the source's tolerance."""
    return _write_made


@pytest.fixture(scope="session")
def _stages(tmp_path_factory):
    """The folder of a project after its first build and its second, with what each published."""
    one, two = (tmp_path_factory.mktemp("stage") for _ in range(2))
    with shipping_nothing(tmp_path_factory.mktemp("package")):
        _write_made(raw=one / RAW)
        write_source(one / RAW, "other", "OTHER", ages=(70, 79))
        first = publish_from(one / RAW, one / CATALOG)
        shutil.copytree(one, two, dirs_exist_ok=True)
        _write_made("0.019075", two / RAW)
        return (one, first), (two, publish_from(two / RAW, two / CATALOG))


def _copied(folder, published):
    shutil.copytree(folder, ".", dirs_exist_ok=True)
    return published


@pytest.fixture
def first(terminal, nothing_shipped, _stages):
    """Version 1 of a base table with projections, and of an unrelated table, in ./catalog."""
    return _copied(*_stages[0])


@pytest.fixture
def second(terminal, nothing_shipped, _stages):
    """The same, and version 2, in which one rate has changed."""
    return _copied(*_stages[1])
