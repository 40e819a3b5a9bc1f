"""What is renamed into place is on the disk, and so is the folder that lists it."""

import os
from pathlib import Path

import pytest

from mortcat.author.staging import new_source
from mortcat.jobs import outputs
from mortcat.present.site import folder as site


def write_source(place):
    with new_source(place.parent, place.name) as staged:
        (staged / "source.yaml").write_text("title: Ours")


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot flush a folder")
@pytest.mark.parametrize(
    "write",
    [
        write_source,
        lambda place: site.write_whole(place, [("tables/index.html", b"page")]),
        lambda place: outputs.write_whole(place, b"rates"),
    ],
)
def test_the_content_is_flushed_before_the_rename_and_the_folder_after(
    write, tmp_path, monkeypatch
):
    place, flushed = Path(tmp_path, "ours"), set()
    monkeypatch.setattr(os, "fsync", lambda fd: flushed.add((os.fstat(fd).st_ino, place.exists())))
    write(place)
    assert {(path.stat().st_ino, False) for path in (place, *place.rglob("*"))} <= flushed
    assert (tmp_path.stat().st_ino, True) in flushed
