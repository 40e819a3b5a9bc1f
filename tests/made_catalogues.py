"""Small catalogues for tests, published without Dagster. As a script, it is stopped part-way."""

import os
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from mortcat import locations
from mortcat.build.cache import BuildCache
from mortcat.build.state import BuildState
from mortcat.errors import MortcatError
from mortcat.store.content import RelationContent
from mortcat.store.publish import publish
from mortcat_schemas import CONTENT


def build_state(raw, catalog, clear=False):
    return BuildState(raw, BuildCache(catalog, locations.source_folders(raw), clear))


def prepared(raw):
    """What `publish` takes after its folders."""
    state = build_state(raw, Path(tempfile.mkdtemp(prefix="mortcat-test-")))
    relations = {schema: state.rows.of(schema).content for schema in CONTENT}
    shutil.rmtree(state.cache.catalog)
    return relations, state.inputs


def edited(relations, change):
    """The same, with each relation's frame passed through `change`."""
    frames = {s: change(s, content.table().to_pandas()) for s, content in relations.items()}
    return {s: RelationContent.of(s, s.to_arrow(frame)) for s, frame in frames.items()}


def publish_from(raw, catalog):
    return build_state(raw, catalog).publish()


def _kill_at(step):
    """Die just before the nth change to the file system. Like calls on Parquet count as one."""
    seen = []

    def hook(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if writes or event in ("os.rename", "os.mkdir", "shutil.rmtree"):
            name = Path(str(arguments[0])).name
            kind = event, arguments[1:2], "*.parquet" if name.endswith(".parquet") else name
            if kind not in seen or name in ("changes.parquet", ".staging"):
                seen.append(kind)
                if len(seen) == step:
                    os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(hook)


def _limit_files(size, fatal):
    """A write past `size` fails as on a full disk, or with `fatal` kills the process mid-file."""
    import resource

    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fatal else signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def _attempt(raw, catalog, name, content, sabotage):
    """Publish into a copy of the catalogue, in a child process. Prints and returns how it ended."""
    copy = shutil.copytree(catalog, catalog.with_name(name))
    if not (child := os.fork()):
        sabotage()
        try:
            publish(copy, raw, *content)
        except MortcatError as error:
            os._exit(1 if "cannot be written" in str(error) else 2)
        os._exit(0)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    print(name, status, flush=True)
    return status


if __name__ == "__main__":
    locations._PACKAGE, raw, catalog = map(Path, sys.argv[1:])
    content = prepared(raw)
    for size in (1_000, 100_000):
        _attempt(raw, catalog, f"full-{size}", content, lambda n=size: _limit_files(n, False))
        _attempt(raw, catalog, f"cut-{size}", content, lambda n=size: _limit_files(n, True))
    step = 1
    while _attempt(raw, catalog, f"killed-{step}", content, lambda n=step: _kill_at(n)) < 0:
        step += 1
