"""A download that starts again after a temporary failure, without its reader noticing."""

import io
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import IO, Any

_FIRST_WAIT_SECONDS = 0.2
_LONGEST_WAIT_SECONDS = 20


class TemporaryError(Exception):
    """A failure that another attempt may not have. `wait` is the delay that the server asks for."""

    def __init__(self, cause: str, wait: float | None = None) -> None:
        super().__init__(cause)
        self.wait = wait


class Download(io.RawIOBase):
    """`request` opens the file, and turns the errors of opening and reading it into mortcat's.

    After the last attempt, the `TemporaryError` reaches the caller.
    """

    def __init__(self, request: Callable[[], AbstractContextManager[IO[bytes]]], attempts: int):
        self._request, self._attempts, self._failures = request, attempts, 0
        self._open, self._position = ExitStack(), 0
        self._stream: IO[bytes] | None = None
        self.read(0)  # so that a missing file is reported at once

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        if size < 0:
            return self.readall()
        while True:
            try:
                data = self._read_once(size)
            except TemporaryError as error:
                self._failures += 1
                if self._failures >= self._attempts:
                    raise TemporaryError(f"{error}, after {self._failures} attempt(s)") from None
                backoff = min(
                    _FIRST_WAIT_SECONDS * 2 ** (self._failures - 1), _LONGEST_WAIT_SECONDS
                )
                time.sleep(backoff if error.wait is None else error.wait)
            else:
                self._position += len(data)
                return data

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        self._open.close()
        super().close()

    def _read_once(self, size: int) -> bytes:
        """An error passes through the request's context, which closes it and names the cause."""
        stream, self._stream = self._stream, None
        with self._open:
            if stream is None:
                stream, to_skip = self._open.enter_context(self._request()), self._position
                while to_skip and (skipped := stream.read(min(to_skip, 1 << 20))):
                    to_skip -= len(skipped)
            data = stream.read(size) if size else b""
            self._open, self._stream = self._open.pop_all(), stream
        return data
