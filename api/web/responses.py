"""Responses that caches and clients can reuse."""

import io
from collections.abc import Iterable, Mapping
from hashlib import blake2b

from pyoxigraph import Triple
from starlette.requests import Request
from starlette.responses import Response

from ..serialisers.rdf import write_triples
from .formats import media_type
from .negotiation import best_format
from .refusal import Refusal
from .requests import accepted

VARY = {"vary": "Accept, Accept-Language"}


def is_unchanged(request: Request, tag: str) -> bool:
    known = {
        entry.strip().removeprefix("W/") for entry in request.headers.get("if-none-match", "").split(",")
    }
    return request.method in ("GET", "HEAD") and not known.isdisjoint((tag, "*"))


def tagged(request: Request, body: bytes, media: str, headers: Mapping[str, str] = VARY) -> Response:
    """The ETag depends on the content alone, so it outlasts loads that change other records."""
    tag = f'"{blake2b(media.encode() + body, digest_size=12).hexdigest()}"'
    headers = {**headers, "etag": tag, "cache-control": "no-cache"}
    if is_unchanged(request, tag):
        return Response(status_code=304, headers=headers)
    return Response(body, media_type=media, headers=headers)


def rdf(request: Request, triples: Iterable[Triple], format: str) -> Response:
    out = io.BytesIO()
    write_triples(triples, format, out)
    return tagged(request, out.getvalue(), media_type(format))


def negotiated(request: Request, offers: Mapping[str, str]) -> str:
    """The name of the format that the client ranks highest."""
    if format := best_format(accepted(request), offers):
        return format
    raise Refusal(406, f"This is available as {', '.join(map(media_type, dict.fromkeys(offers.values())))}.")
