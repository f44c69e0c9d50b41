"""The Reconciliation Service API 0.2, for OpenRefine."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, TypeVar

import msgspec
from fastapi import APIRouter, Request

from ....ontology.iris import DEFAULT_BASE
from ....ontology.namespaces import RK
from ...graph.briefs import Brief, brief
from ...graph.resources import Graph
from ...match.candidates import Finder
from ...match.reconciliation import CLUES, Offer, offers
from ..limits import MB
from ..lookups.paths import resolve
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
_MOST_VALUES = 20
_TYPES = [{"id": "Manifestation", "name": "Any title"}, {"id": "Digitised", "name": "Digitised title"}]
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
    names = {key: name for key, (name, _) in _COLUMNS.items()} | CLUES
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
    finder, start = Finder(snapshot, graph), f"{snapshot.iris.base}manifestation/"
    return {key: {"result": [_entry(it, start) for it in _offers(finder, query)]} for key, query in queries.items()}


def _offers(finder: Finder, query: _Query) -> list[Offer]:
    properties: dict[str, list[str]] = {}
    for clue in query.properties:
        values = properties.setdefault(clue.pid, [])
        values += _texts(clue.v)[: _MOST_VALUES - len(values)]
    return offers(finder, query.query, properties, query.limit or 5, query.type in ("Digitised", ["Digitised"]))


def _texts(given: object) -> list[str]:
    """A value is a literal, a reconciled entity, or a list of these."""
    values = (
        value.get("name") if isinstance(value, dict) else value
        for value in (given if isinstance(given, list) else [given])
    )
    return [text for value in values if value and (text := str(value)[:2000].strip())]


def _entry(candidate: Offer, start: str) -> dict[str, Any]:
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
