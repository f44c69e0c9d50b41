"""The vocabulary, the rules and the documentation of the API."""

import msgspec
from fastapi import APIRouter, Request, Response

from ....ontology.terms import terms_in_use
from ....shapes.loading import shipped_rules
from ....shapes.profiles import PROFILES
from ....shapes.rule import Rule, texts_of
from ....shapes.terms import RDFS
from ...publishing.vocabulary import comments_in, label_triples, ontology_triples, shapes_triples, term_sections
from ..formats import PAGE_OR_RDF
from ..negotiation import JSON
from ..refusal import Refusal
from ..responses import chosen_format, page, rdf, site_of, tagged
from .routing import document

router = APIRouter()


@document(router, "/ontology", "/ontology.{suffix}")
def ontology(request: Request) -> Response:
    format = chosen_format(request, request.path_params.get("suffix", ""), PAGE_OR_RDF)
    if format != "html":
        return rdf(request, ontology_triples(), format)
    return page(request, "ontology", comments=comments_in(site_of(request).lang))


@document(router, "/terms.json")
def terms_to_complete(request: Request) -> Response:
    return tagged(request, msgspec.json.encode(list(terms_in_use().values())), JSON, {})


@document(router, "/terms", "/terms.{suffix}")
def terms(request: Request) -> Response:
    format = chosen_format(request, request.path_params.get("suffix", ""), PAGE_OR_RDF)
    if format != "html":
        return rdf(request, label_triples(), format)
    return page(request, "terms", sections=term_sections(), comments=comments_in(site_of(request).lang))


@document(router, "/shapes", "/shapes.{suffix}")
def shapes(request: Request) -> Response:
    format = chosen_format(request, request.path_params.get("suffix", ""), PAGE_OR_RDF)
    return rules(request) if format == "html" else rdf(request, shapes_triples(), format)


@document(router, "/rules")
def rules(request: Request) -> Response:
    return page(request, "rules", rules=shipped_rules(), profiles=PROFILES)


@document(router, "/rules/{name}")
def rule(request: Request, name: str) -> Response:
    found = rule_named(name)
    comment = texts_of(found.shapes[0].graph, RDFS.comment, found.shapes[0].node)
    return page(request, "rule", rule=found, comment=comment)


@document(router, "/docs")
def docs(request: Request) -> Response:
    return page(request, "docs")


@document(router, "/openapi.json")
def openapi(request: Request) -> dict[str, object]:
    # Relative to this file, so that it holds under any prefix.
    return {**request.app.openapi(), "servers": [{"url": "."}]}


def rule_named(name: str) -> Rule:
    if found := next((rule for rule in shipped_rules() if rule.id == name), None):
        return found
    raise Refusal(404, "There is no such rule.")
