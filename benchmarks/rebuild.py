"""A build with nothing changed, against the first build."""

from benchmarks.harness import MORTCAT, BenchmarkError, Run, Target, alternate, empty_folder, run
from mortcat.store.layout import version_numbers


def cold_build() -> Run:
    with empty_folder() as folder:
        return run(*MORTCAT, "build", cwd=folder).printing("Published version 1")


def measure() -> list[Target]:
    with empty_folder() as built:

        def rebuild() -> Run:
            return run(*MORTCAT, "build", cwd=built).printing("Nothing changed: version 1")

        run(*MORTCAT, "build", cwd=built)
        again, cold = alternate({"rebuild": rebuild, "cold build": cold_build}, rounds=3)
        if (numbers := version_numbers(built / "catalog")) != [1]:
            raise BenchmarkError(f"rebuilding left versions {numbers}")
    return [Target("time, as a ratio to a cold build", again.seconds / cold.seconds, 0.2)]
