"""The query page. Its address holds the query, so it can be passed on."""

import re
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from starlette.responses import HTMLResponse

from ....ontology.terms import term_named
from ...queries.shipped import recipes, shipped_queries
from ...userfiles.table_output import MEDIA_TYPES
from ..formats import media_type
from ..long_answers import download, waiting
from ..refusal import Refusal
from ..requests import parameters, while_connected
from ..responses import VARY, site_of
from ..service import service_of
from ..workers.table_job import SHOWN_ROWS, Rows, Spreadsheet, write_whole_result
from .routing import document

router = APIRouter()

_WHOLE = {"xlsx": MEDIA_TYPES["xlsx"]} | {format: media_type(format) for format in ("csv", "json")}
_PREFIXED_NAME = re.compile(r"\b(?:rk|rda[a-z]{1,2}):\w+")


@document(router, "/query")
async def query(request: Request, offset: Annotated[int, Query(ge=0, le=10**9)] = 0) -> Response:
    service, site, given = service_of(request), site_of(request), parameters(request.scope["query_string"])
    examples = shipped_queries()
    example = (recipes() | examples).get(given.get("example", ""))
    text = given.get("query") or (example.text if example else "")
    table = refusal = None
    try:
        if text:
            table = await while_connected(request, service.queries.run(Rows(text, offset, site, service.limits)))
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
        offset=offset,
        page_size=SHOWN_ROWS,
        is_shipped=example is not None and text == example.text and example.name in examples,
        refusal=refusal,
        limits=service.limits,
    )
    return HTMLResponse(html, refusal.status if refusal else 200, VARY | (refusal.headers if refusal else {}))


@document(router, "/results/{name}.{format}")
async def whole_result(request: Request, name: str, format: str) -> Response:
    """Of a shipped query, however large and slow."""
    if name not in shipped_queries() or format not in _WHOLE:
        raise Refusal(404, f"There are results of {', '.join(shipped_queries())}, as {', '.join(_WHOLE)}.")
    made, is_current = await service_of(request).made(f"{name}.{format}", write_whole_result)
    return download(request, made, _WHOLE[format]) if made and is_current else waiting(request, "result_running")


@document(router, *(f"/query.{format}" for format in MEDIA_TYPES))
async def spreadsheet(request: Request) -> Response:
    service, format = service_of(request), request.scope["path"].rpartition(".")[2]
    job = Spreadsheet(parameters(request.scope["query_string"]).get("query", ""), format, service.limits)
    body = await while_connected(request, service.queries.run(job))
    return Response(body, 200, {"content-disposition": f'attachment; filename="result.{format}"'}, MEDIA_TYPES[format])
