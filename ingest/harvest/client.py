"""Asks a server for an XML answer, patiently and politely."""

import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import TYPE_CHECKING
from zlib import crc32

import httpx
from lxml import etree

from ...errors import InputError, RemoteError
from ..formats.xml.document import closes, root_name

if TYPE_CHECKING:
    from lxml.etree import _Element

MOST_ANSWER_BYTES = 200_000_000
LONGEST_WAIT_SECONDS = 3600

_ATTEMPTS = 7
_TIMEOUT = httpx.Timeout(120, connect=20)
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
_SRU_UNAVAILABLE = "info:srw/diagnostic/1/2"
_PAYLOAD = re.compile(rb"(<((?:[\w.-]+:)?(?:metadata|recordData))(?:\s[^<>]*)?(?<!/)>).*?(?=</\2\s*>|\Z)", re.DOTALL)
_HINTS = {
    401: "; it needs a registration",
    403: "; it may need a registration",
}


@dataclass(frozen=True)
class Answer:
    """`data` goes to the readers as it came. `root` serves the protocol."""

    data: bytes
    root: "_Element"

    def all(self, path: str) -> list["_Element"]:
        """The elements at a path of local names, whatever their namespace."""
        return self.root.findall("/".join(f"{{*}}{name}" for name in path.split("/")))

    def text(self, path: str) -> str:
        return next(((element.text or "").strip() for element in self.all(path)), "")


class TooLargeError(RemoteError):
    """The server refuses a list of this size, as the DNB does above 100,000 records."""


class _PassingError(Exception):
    """A failure after which it is worth asking again."""

    def __init__(self, cause: str, seconds: float | None = None) -> None:
        super().__init__(cause)
        self.seconds = seconds


class Client:
    """`name` is the address without the password or access token that it may hold."""

    def __init__(self, url: str, warn: Callable[[str], None]) -> None:
        self._url, self._warn = _checked(url), warn
        self.name = str(self._url.copy_with(userinfo=b"", query=None, fragment=None))
        headers = {
            "User-Agent": f"reprokat/{version('reprokat')} (harvester)",
            "Accept": "text/xml, */*;q=0.5",
        }
        self._http = httpx.Client(headers=headers, timeout=_TIMEOUT, follow_redirects=True)

    def close(self) -> None:
        self._http.close()

    def ask(self, parameters: Mapping[str, str], root: str) -> Answer:
        """`root` is the root element that the protocol demands."""
        attempt = 0
        while True:
            try:
                return self._answer(self._fetch(parameters), root)
            except _PassingError as error:
                attempt += 1
                seconds = 2**attempt if error.seconds is None else error.seconds
                if attempt == _ATTEMPTS:
                    raise RemoteError(f"{self.name}: {error}; gave up after {attempt} attempts") from error
                if seconds > LONGEST_WAIT_SECONDS:
                    raise RemoteError(f"{self.name}: {error}, and asks to wait {seconds:.0f} seconds") from error
                self._warn(f"{self.name}: {error}; trying again in {seconds:.0f} seconds")
                wait(seconds)

    def _fetch(self, parameters: Mapping[str, str]) -> bytes:
        data = bytearray()
        try:
            with self._http.stream("GET", self._url.copy_merge_params(parameters)) as response:
                status = response.status_code
                failure = f"the server answered {status} {response.reason_phrase}"
                if status in _PASSING_STATUSES:
                    raise _PassingError(failure, _seconds(response.headers.get("Retry-After", "")))
                if status == 413:
                    raise TooLargeError(f"{self.name}: {failure}; ask for less, with a narrower query")
                for chunk in response.iter_bytes():
                    data += chunk
                    if len(data) > MOST_ANSWER_BYTES:
                        raise RemoteError(f"{self.name}: an answer is larger than {MOST_ANSWER_BYTES:,} bytes")
        except (httpx.TooManyRedirects, httpx.UnsupportedProtocol, httpx.InvalidURL) as error:
            raise RemoteError(f"{self.name}: {error}") from error
        except httpx.RequestError as error:
            raise _PassingError(f"no answer ({str(error) or type(error).__name__})") from error
        # Some servers send the protocol's own errors under an HTTP error.
        if not response.is_success and b"<error" not in data and b"diagnostic>" not in data:
            raise RemoteError(f"{self.name}: {failure}{_HINTS.get(status, '')}")
        return bytes(data)

    def _answer(self, data: bytes, root: str) -> Answer:
        found = root_name(data[:100_000])
        if found and found not in (root, "diagnostics"):
            protocol = "OAI-PMH; for SRU give --query" if root == "OAI-PMH" else "SRU"
            raise RemoteError(f"{self.name} answered with <{found}>, which is not {protocol}")
        if not found or not closes(found, data[-2000:]):
            raise _PassingError("the answer is empty, cut off or not XML")
        answer = Answer(data, _parsed(data[data.index(b"<") :]))
        if answer.text("diagnostics/diagnostic/uri") == _SRU_UNAVAILABLE:
            raise _PassingError("the server is temporarily unavailable")
        return answer


def _parsed(data: bytes) -> "_Element":
    """A malformed record is for the readers to reject. Here a checksum stands in for each record."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    with suppress(etree.XMLSyntaxError):
        return etree.fromstring(data, parser)
    try:
        return etree.fromstring(_PAYLOAD.sub(lambda found: b"%b%d" % (found[1], crc32(found[0])), data), parser)
    except etree.XMLSyntaxError as error:
        raise _PassingError(f"the answer is malformed ({error.msg})") from error


def wait(seconds: float) -> None:
    time.sleep(seconds)


def _checked(url: str) -> httpx.URL:
    try:
        parsed = httpx.URL(url)
    except httpx.InvalidURL as error:
        raise InputError(f"the address cannot be used: {error}") from error
    if parsed.scheme not in ("http", "https") or not parsed.host:
        raise InputError("the address must begin with http:// or https:// and name a host")
    return parsed


def _seconds(retry_after: str) -> float | None:
    """The header gives seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
    except ValueError:
        return None
    return max(0, (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds())
