"""Search, as a page, as JSON and as a workbook."""

import io
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import TypeAdapter

from ....ontology.labels import Language
from ....ontology.words import Phrase
from ...graph.resources import Graph
from ...search import FACETS, Hits, Search, Sort, find, hits_of
from ...search.held import Shelves
from ...search.index import Selection
from ...search.table import write_hits
from ...userfiles.table_output import MEDIA_TYPES
from ..lookups.kept import Kept
from ..negotiation import JSON
from ..refusal import Refusal
from ..responses import page, prefers_html, site_of, tagged
from ..service import service_of
from ..snapshots import Lent
from ..workers.lookup_job import in_worker
from .routing import PROBLEMS, document

router = APIRouter()

# About what a worker writes in half of its time.
MOST_DOWNLOADED = 5000

_SHELVES: Kept[Shelves] = Kept(lambda snapshot: {})
_AS_JSON = TypeAdapter(Hits)
Facet = Annotated[str, Query(max_length=1000)]
# A form sends an empty field, which is no integer.
Year = Annotated[str, Query(pattern=r"^[0-9]{0,4}$", description="Of a reproduction, the original's year counts.")]


@document(router, "/search")
async def search(
    request: Request,
    q: Annotated[
        str,
        Query(max_length=1000, description="Words of title, names or imprint, or an ISBN, DOI, URN, VD number or id."),
    ] = "",
    digitised: Literal["", "yes", "online", "no"] = "",
    status: Literal["", "digitised", "online", "reproduced", "none"] = "",
    elsewhere: Annotated[
        Literal["", "probable", "edition"], Query(description="Only a probable match or another edition is digitised.")
    ] = "",
    form: Facet = "",
    century: Annotated[str, Query(max_length=4, description="Its first year, such as 1800.")] = "",
    institution: Facet = "",
    practice: Facet = "",
    certainty: Literal["", "stated", "inferred", "doubtful"] = "",
    year_from: Year = "",
    year_to: Year = "",
    held_by: Annotated[str, Query(max_length=100, description="A library's ISIL.")] = "",
    sort: Sort = "relevance",
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
    limit: Annotated[int, Query(ge=1, le=100)] = 20,
    format: Annotated[
        Literal["", "json", "xlsx", "csv"], Query(description=f"A table has all hits, up to {MOST_DOWNLOADED:,}.")
    ] = "",
) -> Response:
    """Says of each hit whether it has been digitised, and where. A client that prefers HTML gets the page."""
    given = zip(FACETS, (digitised, status, elsewhere, form, century, institution, practice, certainty), strict=True)
    years = [int(year) if year else None for year in (year_from, year_to)]
    asked = Search(
        q, {name: value for name, value in given if value}, years[0], years[1], held_by.strip() or None, sort
    )
    service = service_of(request)
    if format in MEDIA_TYPES:
        table = await in_worker(request, service.queries, _table, asked, format, site_of(request).lang)
        headers = {"content-disposition": f'attachment; filename="search.{format}"'}
        return Response(table, media_type=MEDIA_TYPES[format], headers=headers)
    result = await in_worker(request, service.searches, _hits, asked, offset, limit)
    if format or not prefers_html(request):
        return tagged(request, _AS_JSON.dump_json(result), JSON)
    return page(request, "search", asked=asked, result=result, offset=offset, limit=limit, most=MOST_DOWNLOADED)


def _hits(snapshot: Lent, graph: Graph, asked: Search, offset: int, limit: int) -> Hits:
    return find(snapshot, graph, asked, offset, limit, _SHELVES.of(snapshot))


def _table(snapshot: Lent, graph: Graph, asked: Search, format: str, lang: Language) -> bytes:
    """A table that lacks hits would pass for the whole, so too many are refused."""
    selection, out = Selection(snapshot, graph, asked, _SHELVES.of(snapshot)), io.BytesIO()
    keys = selection.keys(0, MOST_DOWNLOADED + 1)
    if len(keys) > MOST_DOWNLOADED:
        raise Refusal(422, Phrase("search_too_many", selection.counted()[0], MOST_DOWNLOADED))
    write_hits(out, format, hits_of(snapshot, graph, keys), lang)
    return out.getvalue()


router.add_api_route("/search", search, response_model=Hits, responses=PROBLEMS, summary="Search the catalogue")
