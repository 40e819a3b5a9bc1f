"""Folders, web servers and S3 when they behave as their own documentation says that they may."""

import errno
import os
import ssl
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import unquote

import pytest

import mortcat
from mortcat import MortcatError
from mortcat.store.sharing import places
from mortcat.store.sharing.fetching import Remote

BODY = bytes(range(256)) * 400


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self)
        with suppress(ConnectionError):
            self.server.answer(self)

    do_PUT = do_GET

    def reply(self, status, body=b"", headers=()):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | dict(headers)).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def serve(monkeypatch, tmp_path):
    """Starts a server on 127.0.0.1 that gives the answers in turn, and then repeats the last."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("MORTCAT_CACHE", str(tmp_path / "cache"))
    servers = []

    def start(*answers, tls=None):
        servers.append(server := ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        server.asked = []
        server.answer = lambda request: answers[min(len(server.asked), len(answers)) - 1](request)
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        return f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}", server.asked

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def whole(request):
    request.reply(200, BODY)


def short(request):
    request.reply(200, BODY[:70_000], {"Content-Length": len(BODY)})


def status(code, **headers):
    return lambda request: request.reply(code, headers=headers)


def read(address):
    with places.place_at(address).reading("index.json") as stream:
        return b"".join(iter(lambda: stream.read(30_000), b""))


@pytest.mark.parametrize("failure", [short, status(429), status(503)])
def test_a_temporary_failure_is_retried(serve, failure):
    assert read(serve(failure, whole)[0]) == BODY


def test_retries_end_and_obey_retry_after(serve, monkeypatch):
    monkeypatch.setattr(time, "sleep", (waits := []).append)
    past = "Wed, 21 Oct 2015 07:28:00 GMT"
    url, asked = serve(*(status(429, **{"Retry-After": wait}) for wait in ("7", past)))
    with pytest.raises(places.UnreachableError, match=r"429.*3 attempt"):
        read(url)
    assert (waits, len(asked)) == ([7, 0], 3)
    with pytest.raises(places.UnreachableError, match="wait of 3600 seconds"):
        read(serve(status(503, **{"Retry-After": "3600"}))[0])


@pytest.mark.parametrize("path", ["our tables/é", "our%20tables/%C3%A9"])
def test_a_request_names_mortcat_and_escapes_its_path(serve, path):
    url, asked = serve(whole)
    read(f"{url}/{path}")
    assert asked[0].path == "/our%20tables/%C3%A9/index.json"
    assert asked[0].headers["User-Agent"].startswith("mortcat/")


@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nSlow: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_server_that_trickles_times_out(serve, monkeypatch, start):
    def trickle(request):
        request.wfile.write(start)
        for _ in range(100):
            request.wfile.write(b"x")
            time.sleep(0.02)

    monkeypatch.setenv("MORTCAT_TIMEOUT", "0.3")
    with pytest.raises(places.UnreachableError, match="MORTCAT_TIMEOUT"):
        read(serve(trickle)[0])


@pytest.fixture
def tls(tmp_path, monkeypatch):
    """A server's context, with a new certificate that the client trusts."""
    x509 = pytest.importorskip("cryptography.x509")
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec

    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name, day = x509.Name.from_rfc4514_string("CN=test"), timedelta(1)
    host = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate, pem = (
        builder.add_extension(host, False).sign(key, hashes.SHA256()),
        serialization.Encoding.PEM,
    )
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    (path := tmp_path / "test.pem").write_bytes(certificate.public_bytes(pem) + secret)
    monkeypatch.setenv("SSL_CERT_FILE", str(path))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(path)
    return context


def test_a_redirect_may_go_to_https_but_not_away_from_it(serve, tls):
    (secure, _), (plain, asked) = serve(whole, tls=tls), serve(whole)
    with pytest.raises(MortcatError, match="not secure"):
        read(serve(status(302, Location=plain), tls=tls)[0])
    assert not asked
    assert read(serve(status(302, Location=secure))[0]) == BODY


@pytest.fixture
def aws(monkeypatch):
    """Sets AWS's variables, after removing the caller's and turning off instance metadata."""
    pytest.importorskip("boto3")
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("BOTO_CONFIG", os.devnull)

    def set_variables(**settings):
        for name, value in settings.items():
            monkeypatch.setenv(f"AWS_{name}", value)

    set_variables(EC2_METADATA_DISABLED="true", DEFAULT_REGION="us-east-1")
    set_variables(CONFIG_FILE=os.devnull, SHARED_CREDENTIALS_FILE=os.devnull)
    return set_variables


KEYS = {"ACCESS_KEY_ID": "dummy-id", "SECRET_ACCESS_KEY": "dummy-secret"}


def denied(request):
    request.reply(403, b"<Error><Code>AccessDenied</Code></Error>")


def test_each_endpoint_in_a_profile_has_its_own_cache(serve, aws, tmp_path):
    profiles = "".join(f"[profile {n}]\nendpoint_url = {serve(whole)[0]}\n" for n in "ab")
    (tmp_path / "config").write_text(profiles)
    caches = set()
    for profile in "aba":
        aws(CONFIG_FILE=str(tmp_path / "config"), PROFILE=profile, **KEYS)
        caches.add(Remote("s3://tables/ours").cache)
    assert len(caches) == 2


def test_a_public_bucket_is_read_anonymously_and_never_written(serve, aws):
    url, asked = serve(whole, denied)
    aws(ENDPOINT_URL=url)
    assert read("s3://tables/ours") == BODY
    assert "Authorization" not in asked[0].headers
    with pytest.raises(MortcatError, match="no credentials"):
        mortcat.open("s3://tables/ours")
    with pytest.raises(MortcatError, match="no credentials"):
        places.Bucket("s3://tables/ours").swap("index.json", b"", None)
    assert {request.command for request in asked} == {"GET"}


def test_aws_max_attempts_is_obeyed(serve, aws, monkeypatch):
    monkeypatch.setattr(time, "sleep", lambda _: None)
    for attempts, answer in ((1, status(503)), (4, status(503)), (3, short)):
        url, asked = serve(answer)
        aws(ENDPOINT_URL=url, MAX_ATTEMPTS=str(attempts), **KEYS)
        with pytest.raises(MortcatError):
            read("s3://tables/ours")
        assert len(asked) == attempts


def test_a_push_needs_no_permission_to_list(project, serve, aws):
    objects = {}

    def answer(request):
        key = unquote(request.path)
        if request.command == "PUT":
            objects[key] = request.rfile.read(int(request.headers["Content-Length"]))
        if key not in objects:
            return denied(request)
        return request.reply(200, objects[key] * (request.command == "GET"), {"ETag": '"1"'})

    def continuing(request):
        if request.headers["Expect"]:
            request.handle_expect_100()
        answer(request)

    aws(ENDPOINT_URL=serve(continuing)[0], **KEYS)
    with pytest.raises(MortcatError, match="missing, or access to it is denied"):
        mortcat.open("s3://tables/ours")
    project.prune(1)
    project.push("s3://tables/ours")
    with mortcat.open("s3://tables/ours") as catalogue:
        assert catalogue.version == 3


@pytest.mark.skipif(os.name == "nt", reason="there a host names a share")
def test_the_host_of_a_file_url_is_not_ignored(project):
    with pytest.raises(MortcatError, match="host fileserver"):
        project.push(f"file://fileserver{Path.cwd()}/shared")
    assert not Path("shared").exists()
    assert places.place_at(f"file://localhost{Path.cwd()}/a%20b").path == Path.cwd() / "a b"


def test_a_push_creates_no_parent_folder(project):
    with pytest.raises(MortcatError, match="mount the share"):
        project.push("share/team/mortality")
    assert not Path("share").exists()


@pytest.mark.parametrize("known_from", ["fstab", "an earlier push"])
def test_an_unused_mount_point_is_refused(project, monkeypatch, known_from):
    (share := Path("our share").resolve()).mkdir()
    if known_from == "fstab":
        escaped = str(share).replace(" ", r"\040")
        Path("fstab").write_text(f"# comment\nserver:/export {escaped} nfs defaults 0 0\n")
        monkeypatch.setattr("mortcat.store.sharing.mounts.FSTAB", Path("fstab"))
    with monkeypatch.context() as mounted:
        mounted.setattr(os.path, "ismount", lambda path: Path(path) == share)
        project.push(str(share / "mortality"))
    (share / "mortality").rename("elsewhere")
    with pytest.raises(MortcatError, match="nothing is mounted"):
        project.push(str(share / "mortality"))
    assert not list(share.iterdir())


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_destination_is_named(project):
    Path("shared").mkdir()
    Path("shared/.part").symlink_to("/dev/full")
    with pytest.raises(MortcatError, match=f"^shared: .*{os.strerror(errno.ENOSPC)}"):
        project.push("shared")
    assert not Path("shared/.part").is_symlink()
