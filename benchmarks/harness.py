"""Times fresh processes against each other, and judges the medians against targets."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

MORTCAT = (sys.executable, "-m", "mortcat")
PEERS = Path(__file__).parent / "peers"
GB = 10**9

_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


class BenchmarkError(Exception):
    """A process failed or gave the wrong result, so its time means nothing."""


@dataclass(frozen=True)
class Run:
    """One process: its wall time, its peak resident memory and its standard output."""

    seconds: float
    peak_bytes: int
    output: str

    def printing(self, text: str) -> "Run":
        """This run, provided that its output shows that it did the work."""
        if text not in self.output:
            raise BenchmarkError(f"expected {text!r} in this output:\n{self.output}")
        return self


@dataclass(frozen=True)
class Timing:
    """The runs of one contender."""

    name: str
    runs: list[Run]

    @property
    def seconds(self) -> float:
        return statistics.median(run.seconds for run in self.runs)

    @property
    def peak_bytes(self) -> int:
        return max(run.peak_bytes for run in self.runs)

    def __str__(self) -> str:
        times = [run.seconds for run in self.runs]
        return (
            f"{self.name}: median {self.seconds:.2f} s of {len(times)} runs "
            f"({min(times):.2f} to {max(times):.2f}), peak {self.peak_bytes / GB:.2f} GB"
        )


@dataclass(frozen=True)
class Target:
    """A measured figure and the limit that it must keep to."""

    name: str
    value: float
    limit: float
    at_least: bool = False

    @property
    def is_met(self) -> bool:
        return self.value >= self.limit if self.at_least else self.value <= self.limit

    def __str__(self) -> str:
        bound = "at least" if self.at_least else "at most"
        verdict = "pass" if self.is_met else "FAIL"
        return f"{self.name}: {self.value:.2f}, target {bound} {self.limit:g}: {verdict}"


@contextmanager
def empty_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="mortcat-benchmark-") as name:
        yield Path(name)


def run(*command: str | Path, cwd: Path, env: Mapping[str, str] | None = None) -> Run:
    """Time one process. It sees none of the caller's mortcat or Dagster settings.

    The peak is that of the largest process in its tree. The system counts the caller's own
    memory at the start too, so prepare large inputs in a child process.
    """
    clean = {k: v for k, v in os.environ.items() if not k.startswith(("MORTCAT_", "DAGSTER_"))}
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=cwd, env={**clean, **(env or {})}, stdout=out, stderr=err
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if child.returncode:
            raise BenchmarkError(
                f"{' '.join(map(str, command))} ended with status {child.returncode}:\n"
                + err.read().decode(errors="replace")
            )
        return Run(seconds, usage.ru_maxrss * _MAXRSS_UNIT, out.read().decode())


def alternate(contenders: Mapping[str, Callable[[], Run]], rounds: int) -> list[Timing]:
    """Run the contenders in turn, so that they share the machine's load, and print the timings.

    A first round, which compiles modules and fills the file cache, is not counted.
    """
    for contender in contenders.values():
        contender()
    timings = [Timing(name, []) for name in contenders]
    for _ in range(rounds):
        for timing in timings:
            timing.runs.append(contenders[timing.name]())
    for timing in timings:
        print(f"  {timing}", flush=True)
    return timings
