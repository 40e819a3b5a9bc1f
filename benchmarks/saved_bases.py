"""Builds of 50 and of 500 saved generational bases: their time, memory and room on disk."""

import shutil
from pathlib import Path

from benchmarks.harness import GB, MORTCAT, Run, Target, empty_folder, run

DERIVE = ("derive", "S1PMA", "--improvement", "1.5%", "--base-year", "2002", "--multiplier", "95%")


def measure() -> list[Target]:
    with empty_folder() as shipped, empty_folder() as few, empty_folder() as many:
        run(*MORTCAT, "build", cwd=shipped)
        run(*MORTCAT, *DERIVE, "--save", "BASIS", cwd=shipped)
        small, large = _build(shipped, few, 50), _build(shipped, many, 500)
        before, after = (
            sum(path.stat().st_size for path in (few / "catalog/versions" / n).iterdir())
            for n in "12"
        )
    print(f"  a version takes {before / 1e6:.1f} MB, and with 50 bases {after / 1e6:.1f} MB")
    return [
        Target("added by 50, as a ratio to the shipped tables", after / before - 1, 1),
        Target("peak memory of 500, in GB", large.peak_bytes / GB, 1),
        Target("time of 500, as a ratio to 50", large.seconds / small.seconds, 12),
    ]


def _build(shipped: Path, folder: Path, count: int) -> Run:
    """Build on version 1 with copies of the saved basis, each with its own id and improvement."""
    shutil.copytree(shipped / "catalog", folder / "catalog")
    for n in range(count):
        source = folder / "raw" / f"basis{n}"
        source.mkdir(parents=True)
        for file in (shipped / "raw/basis").iterdir():
            text = file.read_text("utf-8").replace("BASIS", f"BASIS{n}")
            (source / file.name).write_text(text.replace("1.5%", f"{1 + n / 500:g}%"), "utf-8")
    built = run(*MORTCAT, "build", cwd=folder).printing("Published version 2")
    run(*MORTCAT, "show", f"BASIS{count - 1}", cwd=folder)
    print(f"  {count} bases: {built.seconds:.1f} s, peak {built.peak_bytes / GB:.2f} GB")
    return built
