"""Where versions are shared: a folder, S3-compatible storage, or for reading a web server."""

import os
import re
import shutil
import urllib.error
import urllib.request
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from typing import IO, Any, cast
from urllib.parse import unquote, urlsplit

from filelock import FileLock

from mortcat.errors import MortcatError, missing_extra
from mortcat.store import layout
from mortcat.store.latest import flush
from mortcat.store.sharing import mounts, web_requests
from mortcat.store.sharing.retrying import Download, TemporaryError

TIMEOUT_VARIABLE = "MORTCAT_TIMEOUT"
_WEB_ATTEMPTS, _S3_ATTEMPTS = 3, 2
_TEMPORARY_STATUSES = (429, 502, 503, 504)
_NO_CREDENTIALS = (
    "no credentials were found; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE"
)


class UnreachableError(MortcatError):
    """The place did not answer, so what is cached may have to serve."""


class MissingError(MortcatError):
    """The place answered, and has no such file."""


class MissingOrDeniedError(MissingError):
    """S3 gives one answer for both to a caller who may not list the bucket."""


class ConflictError(MortcatError):
    """Another writer changed the file since it was read."""


def timeout() -> float:
    text = os.environ.get(TIMEOUT_VARIABLE) or "30"
    if not re.fullmatch(r"\d*\.?\d+", text) or not float(text):
        raise MortcatError(f"{TIMEOUT_VARIABLE} is {text!r}; give a number of seconds")
    return float(text)


class Place(ABC):
    """Names are the program's own, with `/` between folders."""

    #: The server, where the address alone does not say which it is.
    endpoint = ""

    def __init__(self, address: str) -> None:
        self.address = address.rstrip("/")

    def __str__(self) -> str:
        return self.address

    @abstractmethod
    def reading(self, name: str) -> AbstractContextManager[IO[bytes]]: ...

    def missing(self, name: str) -> MissingError:
        return MissingError(f"{self}/{name}: there is no such file")

    @contextmanager
    def _retrying(
        self, name: str, request: Callable[[], AbstractContextManager[IO[bytes]]], attempts: int
    ) -> Iterator[IO[bytes]]:
        try:
            with Download(request, attempts) as download:
                yield cast(IO[bytes], download)
        except TemporaryError as error:
            raise UnreachableError(f"{self}/{name}: cannot be fetched: {error}") from None


class Destination(Place):
    @abstractmethod
    def put(self, name: str, path: Path) -> None:
        """The file appears whole or not at all."""

    @abstractmethod
    def state(self, name: str) -> tuple[bytes | None, str | None]:
        """A small file, and the mark by which `swap` knows that it has not changed."""

    @abstractmethod
    def swap(self, name: str, data: bytes, mark: str | None) -> None: ...

    def turn(self) -> AbstractContextManager[Any]:
        return nullcontext()


class Folder(Destination):
    def __init__(self, path: Path) -> None:
        super().__init__(str(path))
        self.path = path

    @contextmanager
    def reading(self, name: str) -> Iterator[IO[bytes]]:
        if not self.path.is_dir():
            raise UnreachableError(f"{self}: there is no such folder")
        if not (self.path / name).is_file():
            raise self.missing(name)
        with (self.path / name).open("rb") as stream:
            yield stream

    @contextmanager
    def _whole(self, name: str) -> Iterator[Path]:
        part, target = self.path / ".part", self.path / name
        self._create()
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            yield part
            flush(part)
            part.replace(target)
            for folder in Path(name).parents:
                flush(self.path / folder)
        except OSError as error:
            with suppress(OSError):
                part.unlink()
            raise self._unwritable(error) from None

    def _create(self) -> None:
        """Create only the last folder of the path. A missing parent may be an unmounted share."""
        mounts.refuse_unmounted(self.path)
        if self.path.is_dir():
            return
        if not self.path.parent.is_dir():
            raise UnreachableError(
                f"{self}: there is no folder {self.path.parent}, so nothing is pushed. If it is "
                "on a share, mount the share; otherwise create the folder"
            )
        try:
            self.path.mkdir(exist_ok=True)
            flush(self.path.parent)
        except OSError as error:
            raise self._unwritable(error) from None

    def _unwritable(self, error: OSError) -> MortcatError:
        return MortcatError(
            f"{self}: the destination cannot be written to: {error.strerror}. Correct that and "
            "push again; the files that arrived are kept"
        )

    def put(self, name: str, path: Path) -> None:
        with path.open("rb") as stream, self._whole(name) as part, part.open("wb") as copy:
            shutil.copyfileobj(stream, copy)

    def state(self, name: str) -> tuple[bytes | None, str | None]:
        return ((self.path / name).read_bytes() if (self.path / name).exists() else None), None

    def swap(self, name: str, data: bytes, mark: str | None) -> None:
        with self._whole(name) as part:
            part.write_bytes(data)

    def turn(self) -> AbstractContextManager[Any]:
        self._create()
        mounts.remember_mount(self.path)
        return FileLock(self.path / layout.PUSH_LOCK)


class Web(Place):
    def reading(self, name: str) -> AbstractContextManager[IO[bytes]]:
        return self._retrying(name, lambda: self._request(name), _WEB_ATTEMPTS)

    @contextmanager
    def _request(self, name: str) -> Iterator[IO[bytes]]:
        try:
            with web_requests.get(f"{self}/{name}", timeout()) as response:
                yield response
        except urllib.error.HTTPError as error:
            error.close()
            raise self._refusal(name, error) from None
        except (OSError, HTTPException, ValueError) as error:
            cause = error.reason if isinstance(error, urllib.error.URLError) else error
            if isinstance(cause, IncompleteRead | ConnectionResetError):
                raise TemporaryError("the connection closed before the file's end") from None
            if isinstance(cause, TimeoutError):
                is_slow = isinstance(cause, web_requests.TooSlowError)
                sent = f"less than {web_requests.LEAST_BYTES:,} bytes" if is_slow else "no answer"
                cause = f"{sent} in {timeout():g} seconds; {TIMEOUT_VARIABLE} sets the wait"
            raise UnreachableError(f"{self}/{name}: cannot be fetched: {cause}") from None

    def _refusal(self, name: str, error: urllib.error.HTTPError) -> Exception:
        if error.code in (404, 410):
            return self.missing(name)
        answer = f"the server answers {error.code} {error.reason}"
        if error.code in _TEMPORARY_STATUSES:
            wait = web_requests.seconds_to_wait(error.headers.get("Retry-After"))
            if wait is None or wait <= timeout():
                return TemporaryError(answer, wait)
            return UnreachableError(
                f"{self}/{name}: {answer}, and asks for a wait of {wait:.0f} seconds. Try again "
                f"then, or raise {TIMEOUT_VARIABLE}"
            )
        if error.code == 403:
            answer += "; a server backed by S3 also answers so for a file that is missing"
        return (UnreachableError if error.code >= 500 else MortcatError)(f"{self}/{name}: {answer}")


class Bucket(Destination):
    """The endpoint, region and keys are those that the AWS tools would use.

    With no keys, requests are anonymous, so a public bucket can be read.
    """

    def __init__(self, address: str) -> None:
        super().__init__(address)
        self.bucket, _, self.prefix = self.address.removeprefix("s3://").partition("/")
        try:
            from boto3.session import Session
            from botocore import UNSIGNED
            from botocore.config import Config
            from botocore.session import get_session
        except ImportError:
            raise MortcatError(missing_extra("S3 storage", "s3")) from None
        waits = {"connect_timeout": timeout(), "read_timeout": timeout()}
        with self._asking(""):
            settings = get_session()
            self._attempts = settings.get_config_variable("max_attempts") or _S3_ATTEMPTS
            session = Session(botocore_session=settings)
            self._is_anonymous = session.get_credentials() is None
            config = Config(
                retries={"total_max_attempts": self._attempts},
                signature_version=UNSIGNED if self._is_anonymous else None,
                **waits,
            )
            self.client = session.client("s3", config=config)
        # A bucket's name means the same in all of Amazon's ordinary regions.
        url, partition = self.client.meta.endpoint_url, self.client.meta.partition
        is_amazon = re.fullmatch(r"https://s3(\.[a-z0-9-]+)?\.amazonaws\.com", url)
        self.endpoint = "" if is_amazon and partition == "aws" else url

    def _at(self, name: str) -> dict[str, str]:
        return {"Bucket": self.bucket, "Key": f"{self.prefix}/{name}".lstrip("/")}

    @contextmanager
    def _asking(self, name: str, is_reading: bool = False) -> Iterator[None]:
        """Only the code of an answer is shown, since its text may quote a key."""
        from botocore import exceptions as faults

        try:
            yield
        except faults.ClientError as error:
            code = error.response.get("Error", {}).get("Code")
            if code in ("NoSuchKey", "404"):
                raise self.missing(name) from None
            if is_reading and code in ("AccessDenied", "403") and not self._may_list(name):
                advice = _NO_CREDENTIALS if self._is_anonymous else "check s3:GetObject"
                raise MissingOrDeniedError(
                    f"{self}/{name}: the file is missing, or access to it is denied. Without "
                    f"s3:ListBucket, S3 does not say which. If the file is there: {advice}"
                ) from None
            is_race = code in ("PreconditionFailed", "ConditionalRequestConflict")
            kind = ConflictError if is_race else MortcatError
            raise kind(f"{self}/{name}: the storage answers {code}") from None
        except (faults.NoCredentialsError, faults.PartialCredentialsError):
            raise MortcatError(f"{self}: {_NO_CREDENTIALS}") from None
        except (
            faults.ConnectionError,
            faults.HTTPClientError,
            faults.IncompleteReadError,
        ) as error:
            raise UnreachableError(f"{self}/{name}: cannot be reached: {error}") from None
        except (faults.BotoCoreError, ValueError) as error:
            raise MortcatError(f"{self}: {error}") from None

    def _may_list(self, name: str) -> bool:
        from botocore.exceptions import BotoCoreError, ClientError

        with suppress(ClientError, BotoCoreError):
            self.client.list_objects_v2(Bucket=self.bucket, Prefix=self._at(name)["Key"], MaxKeys=1)
            return True
        return False

    def _refuse_anonymous(self) -> None:
        if self._is_anonymous:
            raise MortcatError(f"{self}: {_NO_CREDENTIALS}")

    def reading(self, name: str) -> AbstractContextManager[IO[bytes]]:
        return self._retrying(name, lambda: self._request(name), self._attempts)

    @contextmanager
    def _request(self, name: str) -> Iterator[IO[bytes]]:
        """boto3 retries a request, but not a body that breaks off."""
        from botocore.exceptions import IncompleteReadError, ResponseStreamingError

        with self._asking(name, is_reading=True):
            body = self.client.get_object(**self._at(name))["Body"]
            try:
                yield body
            except (IncompleteReadError, ResponseStreamingError):
                raise TemporaryError("the connection closed before the file's end") from None
            finally:
                body.close()

    def put(self, name: str, path: Path) -> None:
        self._refuse_anonymous()
        with self._asking(name), path.open("rb") as stream:
            self.client.put_object(**self._at(name), Body=stream)

    def state(self, name: str) -> tuple[bytes | None, str | None]:
        try:
            with self._asking(name, is_reading=True):
                found = self.client.get_object(**self._at(name))
                return found["Body"].read(), found["ETag"]
        except MissingError:
            return None, None

    def swap(self, name: str, data: bytes, mark: str | None) -> None:
        condition = {"IfMatch": mark} if mark else {"IfNoneMatch": "*"}
        self._refuse_anonymous()
        try:
            with self._asking(name):
                self.client.put_object(
                    **self._at(name), Body=data, CacheControl="no-cache", **condition
                )
        except ConflictError:
            if mark is None and self.state(name)[0] is None:
                raise MortcatError(
                    f"{self}/{name}: the file is there, but cannot be read; a push needs "
                    "s3:GetObject as well as s3:PutObject"
                ) from None
            raise


def _path_of_file_url(address: str, host: str, path: str) -> Path:
    if host.lower() in ("", "localhost"):
        return Path(urllib.request.url2pathname(path))
    if os.name == "nt":  # a drive, or a share such as \\host\share
        return Path(unquote(f"{host}{path}" if host.endswith(":") else f"//{host}{path}"))
    raise MortcatError(
        f"{address}: this names the host {host}, and only this machine's files can be reached. "
        "Mount the share and give its folder. A local path has three slashes, as in file:///data"
    )


def place_at(address: str) -> Place:
    if not address.strip():
        raise MortcatError("the address is empty; give a folder, or s3://BUCKET/PATH")
    if "://" not in address:
        if mistyped := re.match(r"(?i)(s3|https?|file):", address):
            raise MortcatError(f"{address}: an address of this kind starts {mistyped[0]}//")
        return Folder(Path(address))
    try:
        parts = urlsplit(address)
    except ValueError:
        raise MortcatError("the catalogue's address is not a URL") from None
    if "@" in parts.netloc or parts.query or parts.fragment:
        raise MortcatError(
            "an address takes no password, query or fragment; credentials come from the environment"
        )
    if parts.scheme == "file":
        return Folder(_path_of_file_url(address, parts.netloc, parts.path))
    if parts.scheme not in ("s3", "http", "https") or not parts.netloc:
        raise MortcatError(
            f"{address}: an address is a folder, or starts s3://, https:// or http://"
        )
    return Bucket(address) if parts.scheme == "s3" else Web(address)
