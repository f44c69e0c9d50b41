"""The catalogue as a whole: start page, description, dumps and sitemap."""

from typing import Annotated
from xml.sax.saxutils import escape

from fastapi import APIRouter, Request, Response
from fastapi import Path as PathParameter
from starlette.responses import PlainTextResponse

from ...publishing.dumps import DUMPS, write_dump
from ...publishing.void import describe, measure
from ..formats import PAGE_OR_RDF
from ..long_answers import download
from ..lookups.overview import overview_of
from ..pages import charts, schema_org
from ..refusal import Refusal
from ..requests import while_connected
from ..responses import chosen_format, page, rdf, tagged
from ..service import service_of
from .routing import document

router = APIRouter()

_RECORDS_PER_SITEMAP = 50_000
_SITEMAP = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<{0} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{1}</{0}>\n'
)
_COSTLY = ("search", "query", "sparql", "reconcile", "findings", "results/", "dumps/")


@document(router, "/")
def start(request: Request) -> Response:
    service = service_of(request)
    with service.snapshots.borrow() as snapshot:
        overview = overview_of(snapshot)
    structured = schema_org.of_dataset(service.dataset, service.base)
    return page(request, "start", overview=overview, charts=charts, structured=structured)


@document(router, "/data")
def data(request: Request) -> Response:
    return _description(request, "html")


@document(router, "/.well-known/void", "/.well-known/void.{suffix}")
def void(request: Request) -> Response:
    return _description(request, chosen_format(request, request.path_params.get("suffix", ""), PAGE_OR_RDF))


def _description(request: Request, format: str) -> Response:
    service = service_of(request)
    with service.snapshots.borrow() as snapshot:
        size = measure(snapshot)
    if format == "html":
        return page(request, "data", size=size, dumps=DUMPS, limits=service.limits)
    return rdf(request, describe(service.dataset, size, service.base), format)


@document(router, "/dumps/{name}")
async def dump(request: Request, name: str) -> Response:
    service = service_of(request)
    if name not in DUMPS:
        raise Refusal(404, f"The dumps are {' and '.join(DUMPS)}.")
    made, is_current = None, False
    while not (made and is_current):
        made, is_current = await while_connected(request, service.made(name, write_dump, None))
    return download(request, made, "application/gzip")


@document(router, "/robots.txt")
async def robots(request: Request) -> Response:
    service = service_of(request)
    rules = "".join(f"Disallow: {service.prefix}{address}\n" for address in _COSTLY)
    return PlainTextResponse(f"User-agent: *\n{rules}\nSitemap: {service.base}sitemap.xml\n")


@document(router, "/sitemap.xml")
def sitemap_index(request: Request) -> Response:
    """Each part covers a range of record numbers."""
    following = "SELECT number FROM record WHERE number >= ? AND kind = 'title' ORDER BY number LIMIT 1"
    parts = [-1]
    with service_of(request).snapshots.borrow() as snapshot:
        while row := snapshot.connection.execute(following, ((parts[-1] + 1) * _RECORDS_PER_SITEMAP,)).fetchone():
            parts.append(row[0] // _RECORDS_PER_SITEMAP)
        addresses = [f"{snapshot.iris.base}sitemap-{part}.xml" for part in parts[1:]]
    return _sitemap(request, "sitemapindex", "sitemap", addresses)


# A sitemap may list only addresses below its own folder. The second path is for those who still know it.
@document(router, "/sitemap-{part}.xml", "/sitemap/{part}.xml")
def sitemap_part(request: Request, part: Annotated[int, PathParameter(ge=0, le=2**32)]) -> Response:
    query = "SELECT catalogue, id FROM record WHERE number >= ?1 AND number < ?1 + ?2 AND kind = 'title'"
    with service_of(request).snapshots.borrow() as snapshot:
        rows = snapshot.connection.execute(query, (part * _RECORDS_PER_SITEMAP, _RECORDS_PER_SITEMAP))
        addresses = [snapshot.iris.of("manifestation", *row) for row in rows]
    if not addresses:
        raise Refusal(404, "The sitemap has no such part.")
    return _sitemap(request, "urlset", "url", addresses)


def _sitemap(request: Request, root: str, entry: str, addresses: list[str]) -> Response:
    entries = "".join(f"<{entry}><loc>{escape(address)}</loc></{entry}>\n" for address in addresses)
    return tagged(request, _SITEMAP.format(root, entries).encode(), "application/xml", {})
