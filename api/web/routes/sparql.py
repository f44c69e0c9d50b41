"""The SPARQL 1.1 Protocol, for queries only."""

import string
from collections.abc import Iterator
from urllib.parse import quote

from fastapi import APIRouter, Request, Response
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, parse
from starlette.responses import RedirectResponse

from ...graph.rdf import RDF_FORMATS
from ...queries.results import RESULT_FORMATS
from ..formats import RDF_TYPES, media_type
from ..refusal import Refusal
from ..requests import FORM, Parameters, accepted, body_of, content_type, parameters, text_of, while_connected
from ..responses import VARY, negotiated, prefers_html, rdf, site_of
from ..service import Service, service_of
from ..workers.query_job import Answer

router = APIRouter()

_DIRECT = "application/sparql-query"
_HINT_LETTERS = 500
_READ_ONLY = "This service is read-only: updates are refused."


@router.api_route("/sparql", methods=["GET", "HEAD", "POST"], include_in_schema=False)
async def sparql(request: Request) -> Response:
    service = service_of(request)
    given = await query_parameters(request)
    if "query" not in given and request.method != "POST":
        if prefers_html(request):
            return RedirectResponse(site_of(request).url("query"), 303, VARY)
        return rdf(request, _description(service), negotiated(request, RDF_TYPES))
    if len(given.getlist("query")) != 1:
        raise Refusal(400, "Send exactly one query.")
    if {*given.getlist("default-graph-uri")} - {service.base} or "named-graph-uri" in given:
        raise Refusal(400, "There is only the default graph; leave out default-graph-uri and named-graph-uri.")
    job = Answer(given["query"], accepted(request), given.get("format", ""), service.limits)
    format, body, hints = await while_connected(request, service.queries.run(job))
    headers = {"vary": "Accept", "x-result-limit": str(service.limits.rows)}
    if hints:
        headers["x-query-hint"] = quote(" ".join(hints)[:_HINT_LETTERS], safe=f" {string.punctuation}")
    return Response(body, media_type=media_type(format), headers=headers)


async def query_parameters(request: Request) -> Parameters:
    """Those of the address and of the body, in whichever of the protocol's three forms they come."""
    limits, address, kind = service_of(request).limits, request.scope["query_string"], content_type(request)
    given = parameters(address)
    if request.method == "POST":
        if kind == "application/sparql-update":
            raise Refusal(400, _READ_ONLY)
        if kind not in (FORM, _DIRECT):
            raise Refusal(415, f"Send the query as {_DIRECT}, or as the parameter query of {FORM}.")
        body = await body_of(request, limits.query_bytes, f"a query of {limits.query_length:,} characters")
        direct = kind == _DIRECT
        given = Parameters([*given.multi_items(), ("query", text_of(body))]) if direct else parameters(address, body)
    if "update" in given:
        raise Refusal(400, _READ_ONLY)
    return given


def _description(service: Service) -> Iterator[Triple]:
    limits = service.limits
    formats = ", ".join(str(NamedNode(format.iri)) for format in RESULT_FORMATS.values())
    formats += "".join(f", {NamedNode(format.iri)}" for format in RDF_FORMATS.values())
    comment = (
        f"Read-only, without SERVICE. A query may have {limits.query_length:,} characters and run for "
        f"{limits.timeout:g} s. A result of more than {limits.rows:,} rows or {limits.result_size:,} MB is refused."
    )
    turtle = f"""
        @prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
        <sparql> a sd:Service ; sd:endpoint <sparql> ; sd:supportedLanguage sd:SPARQL11Query ;
            sd:resultFormat {formats} ; sd:defaultDataset <sparql#dataset> ;
            <http://www.w3.org/2000/01/rdf-schema#comment> {Literal(comment, language="en")} .
        <sparql#dataset> a sd:Dataset ; sd:defaultGraph <.well-known/void#dataset> .
        <.well-known/void#dataset> a sd:Graph ."""
    return (quad.triple for quad in parse(turtle, RdfFormat.TURTLE, base_iri=service.base))
