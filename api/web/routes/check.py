"""Records that are sent: the page that checks, repairs and derives, and the API that checks and converts."""

from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, Response
from markupsafe import Markup
from pydantic import BaseModel, Field
from starlette.responses import HTMLResponse, RedirectResponse

from ....ingest.formats.record import Dialect
from ....ingest.formats.registry import FORMATS
from ....ingest.lift.addresses import LICENCES
from ....ontology.labels import Language
from ....shapes.profiles import PROFILES
from ...export.options import EXPORT_FORMATS
from ...serialisers.conventions import Convention
from ..desk_form import KINDS, DeskForm, sent_form
from ..formats import MARCXML, media_type
from ..negotiation import JSON
from ..refusal import Refusal
from ..requests import while_connected
from ..responses import page, site_of
from ..service import service_of
from ..uploads import MULTIPART, sent_records
from ..workers.batch_job import Convert, Received, Validate
from ..workers.desk_job import DeskJob, Download
from .routing import PROBLEMS, document

router = APIRouter()
# For a server without a catalogue, whose start page this is.
start = APIRouter()

_PROFILES = ("auto", *PROFILES, "all")
_UNCACHED = {"cache-control": "no-store"}
_REPORT_TYPES = {"json": JSON, "csv": "text/csv", "ttl": "text/turtle"}
_EXPORT_TYPES = {name: media_type(name) for name in ("nt", "ttl", "jsonld", "rdfxml")} | {
    "marcxml": MARCXML,
    "marc": "application/marc",
    "marc-json": JSON,
}
_FILE = {"type": "string", "format": "binary"}
_RECORDS: dict[str, Any] = {
    "requestBody": {
        "required": True,
        "description": "MARC 21, PICA, MAB2 or METS/MODS in any serialisation, plain or compressed.",
        "content": {
            "text/plain": {
                "schema": {"type": "string"},
                "example": "0100 900000015\n0500 Aau\n4000 Ein Titel\n",
            },
            "application/octet-stream": {"schema": _FILE},
            MULTIPART: {"schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}},
        },
    }
}


class Finding(BaseModel):
    record: str | None
    catalogue: str | None
    rule: str
    severity: Literal["violation", "warning", "info"]
    field: str | None = Field(description="Named as in the record's own format.")
    value: str | None
    message: str
    remedy: str | None
    source: str | None


class Report(BaseModel):
    conforms: bool = Field(description="No checked record has a violation.")
    records: int
    findings: list[Finding]
    rejected: list[str] = Field(description="What could not be read, and so was not checked.")
    warnings: list[str] = Field(description="What was noticed while reading.")


def _one_of(choices: tuple[str, ...], **more: Any) -> Any:
    """Lists the choices for the documentation. The pipeline itself refuses others."""
    return Query(max_length=100, json_schema_extra={"enum": list(choices)}, **more)


async def _received(
    request: Request,
    isil: Annotated[str | None, Query(description="The catalogue of records that name none.")] = None,
    format: Annotated[str | None, _one_of(tuple(FORMATS), alias="from")] = None,
    encoding: Annotated[str | None, Query(max_length=40, description="Where it is ambiguous.")] = None,
    dialect: Dialect | None = None,
) -> Received:
    service = service_of(request)
    sent = await sent_records(request, service.limits.upload_size)
    return Received(sent.upload, service.base, isil or None, format or None, encoding or None, dialect)


@router.post("/validate", summary="Check records", response_model=Report, responses=PROBLEMS, openapi_extra=_RECORDS)
async def validate(
    request: Request,
    received: Annotated[Received, Depends(_received)],
    profile: Annotated[str, _one_of(_PROFILES)] = "auto",
    report: Literal["json", "text", "csv", "ttl", "ids"] = "json",
    lang: Language = "en",
) -> Response:
    """Gives the report of `reprokat validate`. The records are checked by themselves, and nothing is stored."""
    service = service_of(request)
    job = Validate(received, profile, report, lang, service.limits)
    body = await while_connected(request, service.uploads.run(job))
    return Response(body, media_type=_REPORT_TYPES.get(report, "text/plain"), headers=_UNCACHED)


@router.post("/convert", summary="Convert records", response_class=Response, responses=PROBLEMS, openapi_extra=_RECORDS)
async def convert(
    request: Request,
    received: Annotated[Received, Depends(_received)],
    to: Annotated[str, _one_of(EXPORT_FORMATS)] = "ttl",
    convention: Convention = "as-catalogued",
) -> Response:
    """Gives the output of `reprokat convert`. If any record cannot be converted, the answer is 422 and names it."""
    service = service_of(request)
    body = await while_connected(request, service.uploads.run(Convert(received, to, convention, service.limits)))
    return Response(body, media_type=_EXPORT_TYPES.get(to, "text/plain"), headers=_UNCACHED)


@document(start, "/")
def to_the_form(request: Request) -> Response:
    return RedirectResponse(site_of(request).url("check"))


@document(router, "/check")
def check_form(request: Request) -> Response:
    return page(request, "check", **_form(request, DeskForm()), outcome="", refusal=None)


@router.post("/check", include_in_schema=False)
async def check(request: Request) -> Response:
    service, site = service_of(request), site_of(request)
    form, outcome, refusal = DeskForm(), "", None
    try:
        form = await sent_form(request, service.limits.upload_size)
        if not form.records.data.strip():
            raise Refusal(400, site.say("nothing_sent"))
        answer = await while_connected(request, service.uploads.run(DeskJob(form, site, service.limits)))
        if isinstance(answer, Download):
            disposition = {"content-disposition": f"attachment; filename*=UTF-8''{quote(answer.name, safe='')}"}
            return Response(answer.data, media_type="application/octet-stream", headers=_UNCACHED | disposition)
        outcome = answer
    except Refusal as error:
        refusal = error
    html = site.render("check", **_form(request, form), outcome=Markup(outcome), refusal=refusal)
    return HTMLResponse(html, refusal.status if refusal else 200, _UNCACHED | (refusal.headers if refusal else {}))


def _form(request: Request, form: DeskForm) -> dict[str, object]:
    return {
        "form": form,
        "kinds": KINDS,
        "licences": LICENCES,
        "profiles": _PROFILES,
        "limits": service_of(request).limits,
        "shows_example": "example" in request.query_params,
    }
