"""The check of `make lint` for import cycles, on packages with a planted cycle."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

TOOL = Path(__file__).parents[1] / "tools" / "import_cycles.py"

CYCLES = {
    "at the top": {"a": "import made.b", "b": "from made import a"},
    "of three": {"a": "from . import b", "b": "from .c import x", "c": "import made.a"},
    "in a function": {"a": "import made.b", "b": "def f():\n    from made.a import x"},
    "for types": {
        "a": "import made.b",
        "b": "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from made.a import X",
    },
    "with a child": {"sub/__init__": "from made.sub import a", "sub/a": "from made.sub import x"},
    "with the root": {"__init__": "from made.a import x", "a": "import made"},
    "through an __init__ that no statement names": {
        "sub/__init__": "import made.a",
        "sub/b": "",
        "a": "from made.sub.b import x",
    },
}


def check(folder, modules):
    for name, text in ({"__init__": ""} | modules).items():
        path = folder / "made" / f"{name}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text + "\n")
    environment = os.environ | {"PYTHONPATH": str(folder)}
    command = [sys.executable, TOOL, "made"]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("kind", CYCLES)
def test_a_cycle_fails_and_its_imports_are_listed(kind, tmp_path):
    done = check(tmp_path, CYCLES[kind])
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout.count("Import cycle") == 1
    assert done.stdout.count(" at line ") == (3 if kind == "of three" else 2)


def test_a_package_may_import_children_that_import_each_other_one_way(tmp_path):
    modules = {
        "__init__": "from made.sub import x",
        "sub/__init__": "from made.sub.a import x",
        "sub/a": "from made.sub import b\nimport made.c",
        "sub/b": "import made.c",
        "c": "",
    }
    done = check(tmp_path, modules)
    assert done.returncode == 0, done.stdout + done.stderr
