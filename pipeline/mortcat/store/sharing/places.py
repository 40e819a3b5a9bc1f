"""Where versions are shared: a folder, S3-compatible storage, or for reading a web server."""

import os
import re
import shutil
import socket
import urllib.error
import urllib.request
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from http.client import HTTPException
from pathlib import Path
from typing import IO, Any
from urllib.parse import urlsplit

from filelock import FileLock

from mortcat.errors import MortcatError, missing_extra
from mortcat.store import layout
from mortcat.store.latest import flush

TIMEOUT_VARIABLE = "MORTCAT_TIMEOUT"


class UnreachableError(MortcatError):
    """The place did not answer, so what is cached may have to serve."""


class MissingError(MortcatError):
    """The place answered, and has no such file."""


class ConflictError(MortcatError):
    """Another writer changed the file since it was read."""


def timeout() -> float:
    text = os.environ.get(TIMEOUT_VARIABLE) or "30"
    if not re.fullmatch(r"\d*\.?\d+", text) or not float(text):
        raise MortcatError(f"{TIMEOUT_VARIABLE} is {text!r}; give a number of seconds")
    return float(text)


class Place(ABC):
    """Names are the program's own, with `/` between folders."""

    def __init__(self, address: str) -> None:
        self.address = address.rstrip("/")

    def __str__(self) -> str:
        return self.address

    @abstractmethod
    def reading(self, name: str) -> AbstractContextManager[IO[bytes]]: ...

    def missing(self, name: str) -> MissingError:
        return MissingError(f"{self}/{name}: there is no such file")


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
        target.parent.mkdir(parents=True, exist_ok=True)
        yield part
        flush(part)
        part.replace(target)
        flush(target.parent)

    def put(self, name: str, path: Path) -> None:
        with self._whole(name) as part:
            shutil.copyfile(path, part)

    def state(self, name: str) -> tuple[bytes | None, str | None]:
        return ((self.path / name).read_bytes() if (self.path / name).exists() else None), None

    def swap(self, name: str, data: bytes, mark: str | None) -> None:
        with self._whole(name) as part:
            part.write_bytes(data)

    def turn(self) -> AbstractContextManager[Any]:
        self.path.mkdir(parents=True, exist_ok=True)
        return FileLock(self.path / layout.PUSH_LOCK)


class Web(Place):
    @contextmanager
    def reading(self, name: str) -> Iterator[IO[bytes]]:
        request = urllib.request.Request(f"{self}/{name}", headers={"Cache-Control": "no-cache"})
        try:
            with urllib.request.urlopen(request, timeout=timeout()) as response:
                yield response
        except urllib.error.HTTPError as error:
            error.close()
            if error.code in (404, 410):
                raise self.missing(name) from None
            kind = UnreachableError if error.code >= 500 else MortcatError
            raise kind(f"{self}/{name}: the server answers {error.code} {error.reason}") from None
        except (
            urllib.error.URLError,
            HTTPException,
            ConnectionError,
            TimeoutError,
            UnicodeError,
        ) as error:
            cause = getattr(error, "reason", error)
            if isinstance(cause, socket.timeout):
                cause = f"no answer in {timeout():g} seconds; {TIMEOUT_VARIABLE} sets the wait"
            raise UnreachableError(f"{self}/{name}: cannot be fetched: {cause}") from None


class Bucket(Destination):
    """The endpoint, region and keys are those that the AWS tools would use."""

    def __init__(self, address: str) -> None:
        super().__init__(address)
        self.bucket, _, self.prefix = self.address.removeprefix("s3://").partition("/")
        try:
            from boto3.session import Session
            from botocore.config import Config
        except ImportError:
            raise MortcatError(missing_extra("S3 storage", "s3")) from None
        waits = {"connect_timeout": timeout(), "read_timeout": timeout()}
        config = Config(retries={"total_max_attempts": 2}, **waits)
        with self._asking(""):
            self.client = Session().client("s3", config=config)

    def _at(self, name: str) -> dict[str, str]:
        return {"Bucket": self.bucket, "Key": f"{self.prefix}/{name}".lstrip("/")}

    @contextmanager
    def _asking(self, name: str) -> Iterator[None]:
        """Only the code of an answer is shown, since its text may quote a key."""
        from botocore import exceptions as faults

        try:
            yield
        except faults.ClientError as error:
            code = error.response.get("Error", {}).get("Code")
            if code in ("NoSuchKey", "404"):
                raise self.missing(name) from None
            is_race = code in ("PreconditionFailed", "ConditionalRequestConflict")
            kind = ConflictError if is_race else MortcatError
            raise kind(f"{self}/{name}: the storage answers {code}") from None
        except (faults.NoCredentialsError, faults.PartialCredentialsError):
            raise MortcatError(
                f"{self}: no credentials were found; set AWS_ACCESS_KEY_ID and "
                "AWS_SECRET_ACCESS_KEY, or AWS_PROFILE"
            ) from None
        except (
            faults.ConnectionError,
            faults.HTTPClientError,
            faults.IncompleteReadError,
        ) as error:
            raise UnreachableError(f"{self}/{name}: cannot be reached: {error}") from None
        except (faults.BotoCoreError, ValueError) as error:
            raise MortcatError(f"{self}: {error}") from None

    @contextmanager
    def reading(self, name: str) -> Iterator[IO[bytes]]:
        with self._asking(name):
            body = self.client.get_object(**self._at(name))["Body"]
            try:
                yield body
            finally:
                body.close()

    def put(self, name: str, path: Path) -> None:
        with self._asking(name), path.open("rb") as stream:
            self.client.put_object(**self._at(name), Body=stream)

    def state(self, name: str) -> tuple[bytes | None, str | None]:
        try:
            with self._asking(name):
                found = self.client.get_object(**self._at(name))
                return found["Body"].read(), found["ETag"]
        except MissingError:
            return None, None

    def swap(self, name: str, data: bytes, mark: str | None) -> None:
        condition = {"IfMatch": mark} if mark else {"IfNoneMatch": "*"}
        with self._asking(name):
            self.client.put_object(
                **self._at(name), Body=data, CacheControl="no-cache", **condition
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
        return Folder(Path(urllib.request.url2pathname(parts.path)))
    if parts.scheme not in ("s3", "http", "https") or not parts.netloc:
        raise MortcatError(
            f"{address}: an address is a folder, or starts s3://, https:// or http://"
        )
    return Bucket(address) if parts.scheme == "s3" else Web(address)
