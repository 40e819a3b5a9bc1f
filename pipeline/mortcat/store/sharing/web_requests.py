"""HTTP requests through urllib, with the checks that urllib leaves to its caller."""

import io
import socket
import time
import urllib.request
from email.utils import mktime_tz, parsedate_tz
from http.client import HTTPConnection, HTTPResponse, HTTPSConnection, IncompleteRead
from typing import Any
from urllib.parse import quote, urlsplit

from mortcat.errors import MortcatError
from mortcat.release import VERSION

#: A server must send this much, or the rest of the file, in each period of the timeout.
LEAST_BYTES = 16_384


class TooSlowError(TimeoutError):
    """The server keeps sending, but too little to finish."""


def get(url: str, timeout: float) -> HTTPResponse:
    """Open a URL. Spaces and other signs in its path are escaped, unless they already are."""
    parts = urlsplit(url)
    path = quote(parts.path, safe="/%:@!$&'()*+,;=", errors="surrogateescape")
    headers = {"Cache-Control": "no-cache", "User-Agent": f"mortcat/{VERSION}"}
    request = urllib.request.Request(parts._replace(path=path).geturl(), headers=headers)
    opener = urllib.request.build_opener(_Redirects, _PlainHandler, _SecureHandler)
    response: HTTPResponse = opener.open(request, timeout=timeout)
    return response


def seconds_to_wait(retry_after: str | None) -> float | None:
    """Return the delay in a Retry-After header, which holds a number of seconds or a date."""
    text = (retry_after or "").strip()
    if text.isascii() and text.isdigit():
        return float(text)
    try:
        moment = parsedate_tz(text)
        return max(mktime_tz(moment) - time.time(), 0) if moment else None
    except (ValueError, OverflowError):
        return None


class _Redirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(
        self, req: urllib.request.Request, fp: Any, code: int, msg: str, headers: Any, newurl: str
    ) -> urllib.request.Request | None:
        if (scheme := urlsplit(newurl).scheme) not in ("https", req.type):
            fp.close()
            raise MortcatError(
                f"{req.full_url}: the server redirects from {req.type}:// to {scheme}://, which is "
                "not secure, so the redirect is not followed. Correct the server or the address"
            )
        return super().redirect_request(req, fp, code, msg, headers, newurl)


class _PacedSocket(io.RawIOBase):
    """A socket's timeout applies to each read, so one byte now and then would never reach it."""

    def __init__(self, sock: socket.socket) -> None:
        self._stream, self._period = sock.makefile("rb", buffering=0), sock.gettimeout()
        self._waited, self._received = 0.0, 0

    def makefile(self, _mode: str) -> io.BufferedReader:
        return io.BufferedReader(self)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._period and self._waited > self._period:
            raise TooSlowError
        start = time.monotonic()
        count = self._stream.readinto(buffer) or 0
        self._waited += time.monotonic() - start
        self._received += count
        if self._received >= LEAST_BYTES:
            self._waited, self._received = 0.0, 0
        return count

    def close(self) -> None:
        self._stream.close()
        super().close()


class _Response(HTTPResponse):
    def __init__(self, sock: socket.socket, *arguments: Any, **keywords: Any) -> None:
        super().__init__(_PacedSocket(sock), *arguments, **keywords)  # type: ignore[arg-type]

    def read(self, amt: int | None = None) -> bytes:
        """Given a size, the standard method does not report a body that ends early."""
        data = super().read(amt)
        if amt and len(data) < amt and self.length:
            raise IncompleteRead(data, self.length)
        return data


class _PlainConnection(HTTPConnection):
    response_class = _Response


class _SecureConnection(HTTPSConnection):
    response_class = _Response


class _PlainHandler(urllib.request.HTTPHandler):
    def http_open(self, req: urllib.request.Request) -> HTTPResponse:
        return self.do_open(_PlainConnection, req)


class _SecureHandler(urllib.request.HTTPSHandler):
    def https_open(self, req: urllib.request.Request) -> HTTPResponse:
        return self.do_open(_SecureConnection, req)
