import functools
import shutil
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from made_catalogues import publish_from
from made_sources import shipping_nothing, write_source
from mortcat import Project


@pytest.fixture(scope="session")
def _histories(tmp_path_factory):
    """`catalog` has three versions, of which each adds a table, and `other` has another first."""
    folder = tmp_path_factory.mktemp("histories")
    with shipping_nothing(folder):
        for number in (1, 2, 3):
            write_source(folder / "raw", f"t{number}", f"T{number}")
            publish_from(folder / "raw", folder / "catalog")
        publish_from(folder / "raw", folder / "other")
    return folder


@pytest.fixture
def project(_histories, terminal, tmp_path, nothing_shipped, monkeypatch):
    for name in ("raw", "catalog", "other"):
        shutil.copytree(_histories / name, tmp_path / name)
    monkeypatch.setenv("MORTCAT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return Project()


@pytest.fixture
def serving():
    """Serves a folder on 127.0.0.1, and gives its URL and the list of what is asked for."""

    @contextmanager
    def serve(folder):
        asked = []

        class Handler(SimpleHTTPRequestHandler):
            def log_request(self, *_):
                asked.append(self.path.rpartition("/")[2])

        handler = functools.partial(Handler, directory=folder)
        with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever, args=[0.01]).start()
            try:
                yield f"http://127.0.0.1:{server.server_port}", asked
            finally:
                server.shutdown()

    return serve
