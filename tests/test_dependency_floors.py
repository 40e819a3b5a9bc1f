"""Releases of dependencies that are known not to work cannot be installed with mortcat."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement


@pytest.mark.parametrize(
    ("name", "version"), [("duckdb", "1.4.0"), ("duckdb", "1.4.1"), ("XlsxWriter", "3.2.0")]
)
def test_a_release_that_does_not_work_is_excluded(name, version):
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    requirements = {
        each.name: each for each in map(Requirement, project["project"]["dependencies"])
    }
    assert version not in requirements[name].specifier
