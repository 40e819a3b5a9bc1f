"""Runs the benchmarks. Each is a module of this folder with `measure() -> list[Target]`."""

import argparse
import importlib
import sys
from pathlib import Path

from benchmarks.harness import BenchmarkError

NAMES = sorted(
    path.stem for path in Path(__file__).parent.glob("[!_]*.py") if path.stem != "harness"
)


def passes(name: str) -> bool:
    print(name, flush=True)
    try:
        targets = importlib.import_module(f"benchmarks.{name}").measure()
    except BenchmarkError as error:
        print(f"error: {error}", file=sys.stderr)
        return False
    for target in targets:
        print(f"  {target}", flush=True)
    return all(target.is_met for target in targets)


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks", description="Exits with 1 on a miss.")
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)} (default: all)"
    )
    names = parser.parse_args().names or NAMES
    if unknown := [name for name in names if name not in NAMES]:
        parser.error(f"no benchmark {', '.join(unknown)}; choose from {', '.join(NAMES)}")
    results = [passes(name) for name in names]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
