"""The query page. Its address holds the query, so it can be passed on."""

import re

from fastapi import APIRouter, Request, Response
from starlette.responses import HTMLResponse

from ....ontology import rda
from ....ontology.labels import label
from ...queries.shipped import shipped_queries
from ..refusal import Refusal
from ..requests import parameters, while_connected
from ..responses import VARY, site_of
from ..service import service_of
from ..workers.table_job import FirstRows, Spreadsheet
from .routing import document

router = APIRouter()

_PREFIXED_NAME = re.compile(r"\b(?:rk|rda[a-z]{1,2}):\w+")
_COMMON_TERMS = (
    rda.MANIFESTATION,
    "rk:Reproduction",
    rda.TITLE_PROPER,
    "rk:firstCreator",
    rda.PLACE_OF_PUBLICATION,
    rda.PUBLISHER,
    "rk:year",
    rda.CARRIER_TYPE,
    rda.URL,
    rda.REPRODUCTION_OF,
    rda.ELECTRONIC_REPRODUCTION_OF,
    rda.WORK_MANIFESTED,
    "rk:describes",
    "rk:practice",
)


@document(router, "/query")
async def query(request: Request) -> Response:
    service, site, given = service_of(request), site_of(request), parameters(request.scope["query_string"])
    examples = shipped_queries()
    example = examples.get(given.get("example", ""))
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
        terms=[term for term in dict.fromkeys(_PREFIXED_NAME.findall(shown)) if label(term)],
        common_terms=_COMMON_TERMS,
        table=table,
        refusal=refusal,
        limits=service.limits,
    )
    return HTMLResponse(html, refusal.status if refusal else 200, VARY | (refusal.headers if refusal else {}))


@document(router, "/query.csv")
async def spreadsheet(request: Request) -> Response:
    service = service_of(request)
    job = Spreadsheet(parameters(request.scope["query_string"]).get("query", ""), service.limits)
    return Response(await while_connected(request, service.queries.run(job)), media_type="text/csv")
