"""Pages and RDF as responses that caches and clients can reuse."""

import io
from collections.abc import Iterable, Mapping
from hashlib import blake2b

from pyoxigraph import Triple
from starlette.requests import Request
from starlette.responses import Response

from ..graph.rdf import write_triples
from .formats import RDF_TYPES, SUFFIXES, TABLE_TYPES, media_type
from .negotiation import HTML, JSON, best_format, best_language, best_type
from .pages.site import LANGUAGES, Site
from .refusal import Refusal
from .requests import accepted
from .service import service_of

VARY = {"vary": "Accept, Accept-Language"}


def is_unchanged(request: Request, tag: str) -> bool:
    known = {entry.strip().removeprefix("W/") for entry in request.headers.get("if-none-match", "").split(",")}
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


def prefers_html(request: Request) -> bool:
    return best_type(accepted(request), (JSON, "text/plain", *RDF_TYPES, *TABLE_TYPES, HTML)) == HTML


def site_of(request: Request) -> Site:
    service, chosen = service_of(request), request.query_params.get("lang")
    lang = best_language(request.headers.get("accept-language", ""), LANGUAGES)
    return Site(
        service.dataset,
        service.base,
        next((offer for offer in LANGUAGES if offer == chosen), lang),
        chosen in LANGUAGES,
        request.scope["raw_path"].decode("latin-1").lstrip("/\\"),
        tuple(request.query_params.items()),
    )


def page(request: Request, template: str, /, **values: object) -> Response:
    return tagged(request, site_of(request).render(template, **values).encode(), HTML)


def chosen_format(request: Request, suffix: str, offers: Mapping[str, str]) -> str:
    """By the suffix of the path if there is one, else by negotiation."""
    if not suffix:
        return negotiated(request, offers)
    if SUFFIXES.get(suffix) not in offers.values():
        raise Refusal(404, "There is no such format of this.")
    return SUFFIXES[suffix]
