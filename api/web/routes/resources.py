"""Every IRI that the graph mints: as a page, as RDF, and a record also as MARCXML."""

from fastapi import APIRouter, Request, Response
from starlette.responses import RedirectResponse

from ....ontology import rda
from ...graph.briefs import brief, briefs
from ...graph.matches import twins_of
from ...graph.mentions import description, name_of
from ...graph.resources import Resource
from ..formats import MARCXML, PAGE_OR_RDF
from ..lookups.paths import KINDS, resolve
from ..pages import schema_org
from ..pages.comparison import compare
from ..pages.entities import agents_of, embodiments
from ..pages.picture import picture
from ..pages.records import RecordView, marcxml, record_view, records_about
from ..pages.values import all_values
from ..responses import chosen_format, page, rdf, site_of, tagged
from ..service import service_of
from ..snapshots import Lent
from .routing import document

router = APIRouter()

_OF_RECORD = PAGE_OR_RDF | {MARCXML: "marcxml"}
_MOST_IN_PICTURE = 4


@document(router, *(f"/{kind}/{{rest:path}}" for kind in KINDS))
def resource(request: Request) -> Response:
    snapshots = service_of(request).snapshots
    with snapshots.borrow() as snapshot:
        graph = snapshots.public_graph(snapshot)
        resolved = resolve(snapshot, graph, request.scope["raw_path"].decode(errors="replace"))
        found = resolved.resource
        if resolved.redirect:
            address = found.iri.removeprefix(snapshot.iris.base) + (resolved.suffix and f".{resolved.suffix}")
            return RedirectResponse(site_of(request).url(address), resolved.redirect)
        format = chosen_format(request, resolved.suffix, _OF_RECORD if found.first("rk:id") else PAGE_OR_RDF)
        if format == "marcxml":
            return tagged(request, marcxml(snapshot, found), MARCXML)
        if format != "html":
            return rdf(request, description(found), format)
        if found.is_a(rda.MANIFESTATION):
            return _manifestation_page(request, snapshot, found)
        return _entity_page(request, snapshot, found)


def _manifestation_page(request: Request, snapshot: Lent, found: Resource) -> Response:
    site, summary = site_of(request), brief(found)
    comparison = compare(found, site)
    return page(
        request,
        "manifestation",
        resource=found,
        brief=summary,
        other_titles=found.all(rda.OTHER_TITLE_INFORMATION),
        responsibility=found.all(rda.RESPONSIBILITY),
        agents=agents_of(found, site),
        comparison=comparison,
        matched=twins_of(found, site.lang),
        picture=picture([column.manifestation for column in comparison.columns], site),
        records=_record_views(request, snapshot, records_about(found)),
        properties=all_values(found, site),
        structured=schema_org.of_manifestation(found, summary),
    )


def _entity_page(request: Request, snapshot: Lent, found: Resource) -> Response:
    site, listings = site_of(request), embodiments(found)
    manifestations, _ = listings.get("manifestations", ([], True))
    has_picture = manifestations and (found.is_a(rda.WORK) or found.is_a(rda.EXPRESSION))
    pictured = [shown for shown in manifestations if found.iri in shown.objects()][:_MOST_IN_PICTURE]
    records = [found] if found.is_a("rk:Record") else []
    return page(
        request,
        "entity",
        resource=found,
        name=name_of(found) or found.iri,
        properties=all_values(found, site),
        listings=[(heading, briefs(listed), is_complete) for heading, (listed, is_complete) in listings.items()],
        picture=picture(pictured, site) if has_picture and pictured else None,
        records=_record_views(request, snapshot, records),
    )


def _record_views(request: Request, snapshot: Lent, records: list[Resource]) -> list[RecordView]:
    findings, lang = service_of(request).findings, site_of(request).lang
    # An external store may still have a record that the catalogue has lost.
    held = [record for record in records if Resource(snapshot.graph, record.iri).triples]
    return [record_view(snapshot, record, findings.of(snapshot, record.iri, lang)) for record in held]
