"""Matching a list of titles that is sent: the page, and the same as an API. Nothing is stored."""

import io
from base64 import b64encode
from collections.abc import AsyncIterator
from dataclasses import replace
from pathlib import PurePath
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from markupsafe import Markup
from starlette.responses import HTMLResponse, StreamingResponse

from ....ontology.labels import Language
from ....ontology.words import Phrase, worded
from ...graph.resources import Graph
from ...match import Answered, match_rows, tally, write_answers
from ...match.answers import Answer
from ...match.title_lists import TitleList, read_title_list
from ...userfiles.table_output import MEDIA_TYPES
from ...userfiles.tables import Upload
from ..negotiation import HTML, JSON
from ..pages.site import Site
from ..refusal import Refusal
from ..responses import page, prefers_html, site_of
from ..service import service_of
from ..snapshots import Lent
from ..uploads import MULTIPART, sent_records
from ..workers.lookup_job import in_worker
from .routing import PROBLEMS, document

router = APIRouter()

MOST_ROWS = 5000
# Each portion is a job of its own, so that a long list neither meets the time limit nor keeps a worker to itself.
_PORTION = 50
_MOST_SHOWN = 500
_MOST_ISIL_LETTERS = 16
# The second keeps nginx from holding the progress back.
_UNCACHED = {"cache-control": "no-store", "x-accel-buffering": "no"}
_GAP = Markup("<!-- the answers -->")
_FILE = {"type": "string", "format": "binary"}
_LIST: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "description": f".xlsx, .ods, CSV or one citation a line; up to {MOST_ROWS:,} rows.",
        "content": {
            "text/plain": {"schema": {"type": "string"}, "example": "Léonard, Hubert: Don Juan de Mozart. 1875\n"},
            "application/octet-stream": {"schema": _FILE},
            MULTIPART: {"schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}},
        },
    }
}


@document(router, "/match")
def match_form(request: Request) -> Response:
    return page(request, "match", **_form(request, {}), outcome="", refusal=None)


@router.post(
    "/match",
    summary="Match a list of titles",
    responses={200: {"description": "One answer for each row.", "content": {JSON: {}}}, **PROBLEMS},
    response_class=Response,
    openapi_extra=_LIST,
)
async def match(
    request: Request,
    format: Annotated[Literal["", "json", "xlsx", "csv"], Query(description="By default JSON.")] = "",
    held_by: Annotated[str, Query(max_length=_MOST_ISIL_LETTERS, description="A library's ISIL.")] = "",
    lang: Language = "en",
) -> Response:
    """Gives the output of `reprokat match`. A client that prefers HTML gets the page."""
    if not format and prefers_html(request):
        return await _page(request)
    service = service_of(request)
    sent = await sent_records(request, service.limits.upload_size)
    titles = await in_worker(request, service.queries, _read, sent.upload)
    answered = [one async for portion in _portions(request, titles, lang, held_by) for one in portion]
    body = await in_worker(request, service.queries, _written, format or "json", titles, answered, lang)
    return Response(body, media_type=MEDIA_TYPES.get(format, JSON), headers=_UNCACHED)


async def _page(request: Request) -> Response:
    """The page is sent as it grows, so it shows progress without a script."""
    service, site = service_of(request), site_of(request)
    fields: dict[str, str] = {}
    try:
        sent = await sent_records(request, service.limits.upload_size)
        fields = sent.fields
        if not sent.upload.data.strip():
            raise Refusal(400, Phrase("match_nothing_sent"))
        titles = await in_worker(request, service.queries, _read, sent.upload)
    except Refusal as refusal:
        html = site.render("match", **_form(request, fields), outcome="", refusal=worded(refusal, site.lang))
        return HTMLResponse(html, refusal.status, _UNCACHED | refusal.headers)
    before, after = site.render("match", **_form(request, fields), outcome=_GAP, refusal=None).split(_GAP)
    held_by = fields.get("held_by", "").strip()[:_MOST_ISIL_LETTERS]

    async def growing() -> AsyncIterator[str]:
        yield before
        async for part in _outcome(request, site, titles, held_by):
            yield part
        yield after

    return StreamingResponse(growing(), media_type=HTML, headers=_UNCACHED)


async def _outcome(request: Request, site: Site, titles: TitleList, held_by: str) -> AsyncIterator[str]:
    answered: list[Answered] = []
    total = len(titles.table.rows)
    try:
        yield site.render("match_progress", done=0, total=total)
        async for portion in _portions(request, titles, site.lang, held_by):
            answered += portion
            yield site.render("match_progress", done=len(answered), total=total)
        yield await in_worker(request, service_of(request).queries, _shown, site, titles, answered)
    except Refusal as refusal:
        yield Markup('<p class="refusal" role="alert">{}</p>').format(worded(refusal, site.lang))


async def _portions(request: Request, titles: TitleList, lang: str, held_by: str) -> AsyncIterator[list[Answered]]:
    rows = titles.table.rows
    for start in range(0, len(rows), _PORTION):
        portion = TitleList(replace(titles.table, rows=rows[start : start + _PORTION]))
        yield await in_worker(request, service_of(request).queries, _matched, portion, lang, held_by or None)


def _form(request: Request, fields: dict[str, str]) -> dict[str, object]:
    return {"fields": fields, "megabytes": service_of(request).limits.upload_size, "most_rows": MOST_ROWS}


def _read(snapshot: Lent, graph: Graph, upload: Upload) -> TitleList:
    titles = read_title_list(upload)
    if len(titles.table.rows) > MOST_ROWS:
        raise Refusal(413, Phrase("match_too_long", len(titles.table.rows), MOST_ROWS))
    return titles


def _matched(snapshot: Lent, graph: Graph, titles: TitleList, lang: str, held_by: str | None) -> list[Answered]:
    return list(match_rows(snapshot, graph, titles, lang, held_by))


def _written(
    snapshot: Lent, graph: Graph, format: str, titles: TitleList, answered: list[Answered], lang: str
) -> bytes:
    write_answers(out := io.BytesIO(), format, titles.table, answered, lang)
    return out.getvalue()


def _shown(snapshot: Lent, graph: Graph, site: Site, titles: TitleList, answered: list[Answered]) -> str:
    """The downloads are part of the page, since the server keeps nothing."""
    files = {format: _written(snapshot, graph, format, titles, answered, site.lang) for format in MEDIA_TYPES}
    answers: list[Answer] = [one.answer for one in answered]
    return site.render(
        "matched",
        notes=titles.notes(site.lang),
        tally=tally(answers, site.lang),
        name=f"{PurePath(titles.table.name).stem}-reprokat",
        downloads={
            format: f"data:{MEDIA_TYPES[format].replace(' ', '')};base64,{b64encode(data).decode()}"
            for format, data in files.items()
        },
        rows=list(zip(map(titles.in_one_line, titles.table.rows[:_MOST_SHOWN]), answered, strict=False)),
        total=len(answered),
    )
