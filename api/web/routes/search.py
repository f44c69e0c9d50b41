"""Search, as a page and as JSON."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import TypeAdapter

from ....ontology.namespaces import RK
from ...graph.briefs import Brief, briefs
from ...graph.resources import Graph
from ..lookups.search import FACETS, Searcher
from ..negotiation import JSON
from ..responses import page, prefers_html, tagged
from ..service import service_of
from ..snapshots import Lent
from ..workers.lookup_job import in_worker
from .routing import PROBLEMS, document

router = APIRouter()

_MOST_FACET_VALUES = 12


@dataclass(frozen=True)
class Hit:
    """A title record, and the manifestation that it describes."""

    record: str
    catalogue: str
    practice: str | None
    manifestation: Brief


@dataclass(frozen=True)
class Hits:
    """`facets` counts the records with each of the commonest values; each facet is also a parameter."""

    total: int
    hits: list[Hit]
    facets: dict[str, dict[str, int]]


_AS_JSON = TypeAdapter(Hits)
Facet = Annotated[str, Query(max_length=1000)]


@document(router, "/search")
async def search(
    request: Request,
    q: Annotated[
        str,
        Query(max_length=1000, description="Words of title or names, or an ISBN, DOI, URN, VD number or id."),
    ] = "",
    digitised: Literal["", "yes", "no"] = "",
    form: Facet = "",
    century: Annotated[str, Query(max_length=4, description="Its first year, such as 1800.")] = "",
    institution: Facet = "",
    practice: Facet = "",
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
    limit: Annotated[int, Query(ge=1, le=100)] = 20,
    format: Annotated[Literal["", "json"], Query(description="JSON even for a browser.")] = "",
) -> Response:
    """Says of each hit whether it has been digitised, and where. A client that prefers HTML gets the page."""
    given = zip(FACETS, (digitised, form, century, institution, practice), strict=True)
    filters, service = {name: value for name, value in given if value}, service_of(request)
    result = await in_worker(request, service.searches, _hits, q, filters, offset, limit)
    if format or not prefers_html(request):
        return tagged(request, _AS_JSON.dump_json(result), JSON)
    return page(request, "search", q=q, filters=filters, result=result, offset=offset, limit=limit)


def _hits(snapshot: Lent, graph: Graph, q: str, filters: dict[str, str], offset: int, limit: int) -> Hits:
    searcher = Searcher(snapshot, graph)
    found = searcher.search(q, filters, offset, limit)
    # An external store may not have been sent the newest records yet.
    records = {key: record for key in found.keys if (record := searcher.record(key)).all("rk:describes")}
    described = briefs(record.linked("rk:describes")[0] for record in records.values())
    hits = [
        Hit(key.id, key.catalogue, record.first("rk:practice").removeprefix(RK) or None, brief)
        for (key, record), brief in zip(records.items(), described, strict=True)
    ]
    facets = {name: dict(counts.most_common(_MOST_FACET_VALUES)) for name, counts in found.facets.items()}
    return Hits(found.total, hits, facets)


router.add_api_route("/search", search, response_model=Hits, responses=PROBLEMS, summary="Search the catalogue")
