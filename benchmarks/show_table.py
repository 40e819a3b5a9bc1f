"""Showing one table at the terminal, against loading one with pymort."""

import sys

from benchmarks.harness import MORTCAT, Run, Target, alternate, empty_folder, run

PYMORT = "import pymort; print(len(pymort.MortXML.from_id(262).Tables[0].Values), 'rates')"


def measure() -> list[Target]:
    with empty_folder() as folder:
        run(*MORTCAT, "build", cwd=folder)

        def show() -> Run:
            return run(*MORTCAT, "show", "PMA80Base", cwd=folder).printing("1.000000")

        def load() -> Run:
            return run(sys.executable, "-c", PYMORT, cwd=folder).printing("rates")

        ours, peer = alternate({"mortcat show PMA80Base": show, "pymort": load}, rounds=41)
    return [Target("time, as a ratio to pymort", ours.seconds / peer.seconds, 0.6)]
