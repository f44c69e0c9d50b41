"""The Reconciliation Service API 0.2, for OpenRefine."""

import re
from collections.abc import Callable, Sequence
from typing import Annotated, Any, TypeVar

import msgspec
from fastapi import APIRouter, Request

from ....ontology.iris import DEFAULT_BASE
from ....ontology.namespaces import RK
from ...graph.briefs import Brief, brief
from ...graph.resources import Graph
from ..limits import MB
from ..lookups.paths import resolve
from ..lookups.reconciliation import Candidate, Wanted, candidates
from ..lookups.search import Searcher
from ..refusal import Refusal
from ..requests import body_of, parameters
from ..service import Service, service_of
from ..snapshots import Lent
from ..workers.lookup_job import in_worker
from .routing import PROBLEMS, document

router = APIRouter()

Decoded = TypeVar("Decoded")
Text = Annotated[str, msgspec.Meta(max_length=2000)]

_MOST_QUERIES = 50
_MOST_IDS = 500
_TYPES = [{"id": "Manifestation", "name": "Any title"}, {"id": "Digitised", "name": "Digitised title"}]
_CLUES = {"creator": "Creator", "year": "Year", "identifier": "ISBN, DOI, URN, VD number or record id"}
_COLUMNS: dict[str, tuple[str, Callable[[Brief], Sequence[object]]]] = {
    "status": ("Status", lambda found: [found.status]),
    "url": ("Full text", lambda found: [url for copy in found.copies for url in copy.urls]),
    "institution": ("Online at", lambda found: [copy.institution for copy in found.copies]),
    "onlineYear": ("Online since", lambda found: [copy.year for copy in found.copies]),
    "imprint": ("Imprint", lambda found: [found.imprint]),
    "creator": ("Creator", lambda found: found.creators),
    "year": ("Year", lambda found: [found.year]),
}
_PARAMETERS = {
    "queries": {"type": "string", "description": f"JSON: up to {_MOST_QUERIES} queries, each under a key."},
    "extend": {"type": "string", "description": "JSON: `ids` and the `properties` wanted of them."},
}


class _Clue(msgspec.Struct):
    pid: str
    v: Any


class _Query(msgspec.Struct):
    query: Text = ""
    type: str | list[str] | None = None
    limit: Annotated[int, msgspec.Meta(ge=0)] | None = None
    properties: list[_Clue] = []


class _Column(msgspec.Struct):
    id: str


class _Extension(msgspec.Struct):
    ids: Annotated[list[Text], msgspec.Meta(max_length=_MOST_IDS)]
    properties: Annotated[list[_Column], msgspec.Meta(max_length=len(_COLUMNS))]


@router.get(
    "/reconcile",
    name="reconcile_get",
    summary="Describe the reconciliation service, or match titles",
    responses=PROBLEMS,
    openapi_extra={"parameters": [{"name": name, "in": "query", "schema": it} for name, it in _PARAMETERS.items()]},
)
@router.post(
    "/reconcile",
    summary="Match titles",
    responses=PROBLEMS,
    openapi_extra={
        "requestBody": {
            "content": {"application/x-www-form-urlencoded": {"schema": {"type": "object", "properties": _PARAMETERS}}}
        }
    },
)
@router.head("/reconcile", include_in_schema=False)
async def reconcile(request: Request) -> dict[str, Any]:
    """Follows the Reconciliation Service API 0.2. Add this address in OpenRefine as a standard service."""
    service = service_of(request)
    given = parameters(request.scope["query_string"], await body_of(request, MB, "1 MB"))
    if "queries" in given:
        return await in_worker(request, service.queries, _match, _decoded(given["queries"], dict[str, _Query]))
    if "extend" in given:
        return await in_worker(request, service.queries, _extend, _decoded(given["extend"], _Extension))
    # A catalogue without a base of its own may be served on any port.
    return _manifest(service, str(request.base_url) if service.base == DEFAULT_BASE else service.base)


@document(router, "/reconcile/properties")
async def suggest(prefix: str = "") -> dict[str, Any]:
    names = {key: name for key, (name, _) in _COLUMNS.items()} | _CLUES
    fitting = (key for key, name in names.items() if prefix.casefold() in f"{key} {name}".casefold())
    return {"result": [{"id": key, "name": names[key]} for key in fitting]}


@document(router, "/reconcile/columns")
async def propose(type: str = "Manifestation") -> dict[str, Any]:
    return {"type": type, "properties": [{"id": key, "name": name} for key, (name, _) in _COLUMNS.items()]}


def _decoded(text: str, kind: type[Decoded]) -> Decoded:
    try:
        return msgspec.json.decode(text, type=kind)
    except (msgspec.DecodeError, RecursionError) as error:
        raise Refusal(400, f"The request's JSON cannot be used: {error}.") from None


def _manifest(service: Service, home: str) -> dict[str, Any]:
    address = f"{home}reconcile"
    return {
        "versions": ["0.2"],
        "name": service.dataset.title,
        "identifierSpace": f"{service.base}manifestation/",
        "schemaSpace": RK,
        "defaultTypes": _TYPES,
        "view": {"url": f"{home}manifestation/{{{{id}}}}"},
        "suggest": {"property": {"service_url": address, "service_path": "/properties"}},
        "extend": {"propose_properties": {"service_url": address, "service_path": "/columns"}},
    }


def _match(snapshot: Lent, graph: Graph, queries: dict[str, _Query]) -> dict[str, Any]:
    if len(queries) > _MOST_QUERIES:
        raise Refusal(413, f"A batch may have {_MOST_QUERIES} queries.")
    searcher, start = Searcher(snapshot, graph), f"{snapshot.iris.base}manifestation/"
    return {
        key: {"result": [_entry(it, start) for it in candidates(searcher, _wanted(query))[: query.limit or 5]]}
        for key, query in queries.items()
    }


def _wanted(query: _Query) -> Wanted:
    clues = {clue.pid: _text(clue.v) for clue in query.properties}
    year = re.search(r"\d{4}", clues.get("year", ""))
    return Wanted(
        query.query,
        clues.get("creator", ""),
        int(year[0]) if year else None,
        clues.get("identifier", ""),
        only_digitised=query.type in ("Digitised", ["Digitised"]),
    )


def _text(value: object) -> str:
    """A value is a literal, a reconciled entity, or a list of these."""
    value = value[0] if isinstance(value, list) and value else value
    return str((value.get("name") if isinstance(value, dict) else value) or "")[:2000]


def _entry(candidate: Candidate, start: str) -> dict[str, Any]:
    found = candidate.brief
    return {
        "id": found.iri.removeprefix(start),
        "name": found.title,
        "description": " · ".join(filter(None, [*found.creators, found.imprint])),
        "type": _TYPES if found.status == "digitised" else _TYPES[:1],
        "score": candidate.score,
        "match": candidate.is_certain,
    }


def _extend(snapshot: Lent, graph: Graph, asked: _Extension) -> dict[str, Any]:
    keys = [column.id for column in asked.properties]
    if unknown := set(keys) - set(_COLUMNS):
        raise Refusal(400, f"There is no property {min(unknown)!r}; choose {', '.join(_COLUMNS)}.")
    rows: dict[str, dict[str, list[dict[str, str]]]] = {}
    for written in asked.ids:
        try:
            found = brief(resolve(snapshot, graph, f"manifestation/{written}").resource)
        except Refusal as refusal:
            if refusal.status not in (404, 410):
                raise
            rows[written] = {key: [] for key in keys}
        else:
            rows[written] = {key: [{"str": str(it)} for it in _COLUMNS[key][1](found) if it] for key in keys}
    return {"meta": [{"id": key, "name": _COLUMNS[key][0]} for key in keys], "rows": rows}
