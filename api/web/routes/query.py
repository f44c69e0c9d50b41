"""The query page. Its address holds the query, so it can be passed on."""

import re

from fastapi import APIRouter, Request, Response
from starlette.responses import HTMLResponse

from ....ontology.terms import term_named
from ...queries.shipped import recipes, shipped_queries
from ...userfiles.table_output import MEDIA_TYPES
from ..refusal import Refusal
from ..requests import parameters, while_connected
from ..responses import VARY, site_of
from ..service import service_of
from ..workers.table_job import FirstRows, Spreadsheet
from .routing import document

router = APIRouter()

_PREFIXED_NAME = re.compile(r"\b(?:rk|rda[a-z]{1,2}):\w+")


@document(router, "/query")
async def query(request: Request) -> Response:
    service, site, given = service_of(request), site_of(request), parameters(request.scope["query_string"])
    examples = shipped_queries()
    example = (recipes() | examples).get(given.get("example", ""))
    text = given.get("query") or (example.text if example else "")
    table = refusal = None
    try:
        if text:
            table = await while_connected(request, service.queries.run(FirstRows(text, site, service.limits)))
    except Refusal as error:
        refusal = error
    shown = text or examples["reproductions-of-title"].text
    html = site.render(
        "query",
        text=shown,
        examples=examples.values(),
        example=example,
        recipes=recipes().values(),
        terms={term.curie: term for name in _PREFIXED_NAME.findall(shown) if (term := term_named(name))}.values(),
        table=table,
        refusal=refusal,
        limits=service.limits,
    )
    return HTMLResponse(html, refusal.status if refusal else 200, VARY | (refusal.headers if refusal else {}))


@document(router, *(f"/query.{format}" for format in MEDIA_TYPES))
async def spreadsheet(request: Request) -> Response:
    service, format = service_of(request), request.scope["path"].rpartition(".")[2]
    job = Spreadsheet(parameters(request.scope["query_string"]).get("query", ""), format, service.limits)
    body = await while_connected(request, service.queries.run(job))
    return Response(body, 200, {"content-disposition": f'attachment; filename="result.{format}"'}, MEDIA_TYPES[format])
