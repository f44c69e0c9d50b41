"""One named graph of an external store, reached through the SPARQL 1.1 Protocol."""

import os
import re
from base64 import b64encode
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version

import httpx
from pyoxigraph import NamedNode, QueryResultsFormat, QuerySolutions, parse_query_results

from ...errors import InputError, RemoteError

TABLE = "application/sparql-results+json"
USER, PASSWORD, AUTH, TOKEN = (f"REPROKAT_SPARQL_{name}" for name in ("USER", "PASSWORD", "AUTH", "TOKEN"))

_SECONDS = 600
_MOST_BYTES = 100 * 1024 * 1024
_PASSING_STATUSES = (408, 429, 502, 503, 504)
_QUOTED_LETTERS = 300


class UnavailableError(RemoteError):
    """A failure after which it is worth asking again."""


class LateError(UnavailableError):
    """The store has not answered in time."""


class TooLargeError(RemoteError):
    """The answer is past our limit, or the store has cut it short at its own."""


@dataclass(frozen=True)
class Address:
    """It holds no credentials, so it may be shown. Updates go to `update_url`, by default `url`."""

    url: str
    graph: str
    update_url: str | None = None

    def __post_init__(self) -> None:
        for url in (self.url, self.update_url or self.url):
            _check_url(url)
        try:
            NamedNode(self.graph)
        except ValueError as error:
            raise InputError(f"--graph takes an absolute IRI: {error}") from error


class Endpoint:
    """Threads may share it. Redirects are not followed, so credentials go nowhere else."""

    def __init__(self, address: Address) -> None:
        self.address = address
        self._auth, self._headers = _credentials()

    @cached_property
    def _http(self) -> httpx.Client:
        headers = {"user-agent": f"reprokat/{version('reprokat')}", **self._headers}
        return httpx.Client(auth=self._auth, headers=headers)

    def close(self) -> None:
        self._http.close()

    def update(self, text: str) -> None:
        self._post(self.address.update_url or self.address.url, {"update": text}, "*/*", _SECONDS, _MOST_BYTES)

    def query(self, text: str, accept: str, seconds: float, most_bytes: int = _MOST_BYTES) -> bytes:
        graph = self.address.graph
        form = {"query": text, "default-graph-uri": graph}
        return self._post(self.address.url, form, accept, seconds, most_bytes)

    def select(self, text: str, seconds: float = _SECONDS) -> list[tuple[object, ...]]:
        try:
            solutions = parse_query_results(self.query(text, TABLE, seconds), QueryResultsFormat.JSON)
            if isinstance(solutions, QuerySolutions):
                return [tuple(solution) for solution in solutions]
        except SyntaxError:
            pass
        raise RemoteError(f"{self.address.url} does not answer with SPARQL results; is it a query endpoint?")

    def _post(self, url: str, form: dict[str, str], accept: str, seconds: float, most_bytes: int) -> bytes:
        data = bytearray()
        try:
            with self._http.stream("POST", url, data=form, headers={"accept": accept}, timeout=seconds) as got:
                for chunk in got.iter_bytes():
                    data += chunk
                    if len(data) > most_bytes:
                        raise TooLargeError(f"{url}: an answer is larger than {most_bytes:,} bytes")
        except httpx.TimeoutException:
            raise LateError(f"{url}: no answer within {seconds:.0f} seconds") from None
        except httpx.RequestError as error:
            raise UnavailableError(f"{url}: no answer ({_masked(str(error) or 'broken off')})") from None
        if not got.is_success:
            kind = UnavailableError if got.status_code in _PASSING_STATUSES else RemoteError
            raise kind(f"{url} answered {got.status_code}: {_cause(got, data)}")
        # Virtuoso answers 200 with a part of the result when it meets its own limits.
        if "x-sparql-maxrows" in got.headers or got.headers.get("x-sql-state") == "S1TAT":
            raise TooLargeError(f"{url} has cut a result short at its own limit of rows or time")
        return bytes(data)


def _check_url(url: str) -> None:
    """No message repeats the address, which may hold a password."""
    if "@" in url or "?" in url:
        raise InputError(
            f"the store's address may hold neither credentials nor parameters; set {USER} and {PASSWORD}, or {TOKEN}"
        )
    try:
        parsed = httpx.URL(url)
    except httpx.InvalidURL:
        raise InputError("the store's address is no valid URL") from None
    if parsed.scheme not in ("http", "https") or not parsed.host:
        raise InputError("the store's address must begin with http:// or https:// and name a host")


def _credentials() -> tuple[httpx.Auth | None, dict[str, str]]:
    user, password, token = (os.environ.get(name, "") for name in (USER, PASSWORD, TOKEN))
    scheme = os.environ.get(AUTH, "").lower() or "basic"
    if scheme not in ("basic", "digest"):
        raise InputError(f"{AUTH} must be basic or digest")
    if token and user:
        raise InputError(f"set either {TOKEN} or {USER}, not both")
    if password and not user:
        raise InputError(f"{PASSWORD} is set without {USER}")
    if token:
        if not re.fullmatch(r"[!-~]+", token):
            raise InputError(f"{TOKEN} holds a blank, a line break or a character outside ASCII")
        return None, {"authorization": f"Bearer {token}"}
    kind = httpx.DigestAuth if scheme == "digest" else httpx.BasicAuth
    return kind(user, password) if user else None, {}


def _cause(response: httpx.Response, body: bytearray) -> str:
    if response.status_code in (401, 403):
        wants_digest = response.headers.get("www-authenticate", "").lower().startswith("digest")
        return f"access is refused; see {USER} and {PASSWORD}" + (
            f", with {AUTH}=digest" if wants_digest else f", or {TOKEN}"
        )
    if response.is_redirect:
        return "it redirects, which is not followed; give the final address"
    text = _masked(body.decode(errors="replace"))[:_QUOTED_LETTERS]
    return "".join(filter(str.isprintable, " ".join(text.split()))) or "no reason is given"


def _masked(text: str) -> str:
    """Some servers repeat the request in their error pages."""
    user, password, token = (os.environ.get(name, "") for name in (USER, PASSWORD, TOKEN))
    basic = b64encode(f"{user}:{password}".encode()).decode() if user else ""
    for secret in filter(None, (basic, token, password)):
        text = text.replace(secret, "***")
    return re.sub(r"Digest username=.*", "Digest ***", text)
