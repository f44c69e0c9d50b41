"""What holds for every request: the path prefix, CORS, and the headers that keep a record's text inert."""

from collections.abc import Callable
from urllib.parse import unquote

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "content-security-policy": _POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "access-control-allow-origin": "*",
    "access-control-expose-headers": "*",
}
_PREFLIGHT = {
    "access-control-allow-methods": "GET, HEAD, POST",
    "access-control-allow-headers": "*",
    "access-control-max-age": "86400",
}


class Public:
    """All is public and nothing changes the catalogue, so any origin may ask."""

    def __init__(self, app: ASGIApp, prefix: Callable[[], str]) -> None:
        self._app, self._prefix = app, prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http":
            _strip_prefix(scope, self._prefix())
            if scope["method"] == "OPTIONS" and "access-control-request-method" in Headers(scope=scope):
                app = Response(status_code=204, headers=_PREFLIGHT)
        await app(scope, receive, send_with_headers)


def _strip_prefix(scope: Scope, prefix: str) -> None:
    """Takes the base's path off a request, unless a proxy has done so. `prefix` ends in a slash."""
    raw, start = scope["raw_path"].decode("latin-1"), prefix[:-1]
    if start and (raw == start or raw.startswith(prefix)):
        rest = raw[len(start) :] or "/"
        scope["raw_path"], scope["path"] = rest.encode("latin-1"), unquote(rest)
