"""Fetches the records of originals that are only stand-ins."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pyoxigraph import QuerySolutions

from ...errors import InputError
from ...ontology.namespaces import PREFIXES
from ..lift.record_ids import split_id
from ..store.snapshot import Snapshot
from ..store.summary import Summary
from ..store.transaction import LoadOptions
from .client import Client
from .harvesting import note
from .pages import Bookmark, Page
from .services import PRESETS, Service, service_named
from .sru import search
from .storing import Storing

_IDS_PER_QUERY = 20
_DEFAULTS = LoadOptions()
# A link with possible targets is ambiguous: its records are there already.
_STAND_INS = """SELECT DISTINCT ?original ?id {
    ?link rk:role "original" ; rk:target ?original ; rk:citedId ?id . ?original a rk:StandIn .
    FILTER NOT EXISTS { ?link rk:possibleTargetRecord ?record } }"""


@dataclass
class Missing:
    """Of the originals `asked` for, some were `found`. `unasked` counts by catalogue those with no service."""

    summary: Summary
    asked: int
    found: int
    unasked: Counter[str]


def harvest_missing(
    directory: Path,
    source: str | None = None,
    options: LoadOptions = _DEFAULTS,
    *,
    query: str | None = None,
    schema: str | None = None,
) -> Missing:
    """Without a `source`, each id goes to the preset of its catalogue.

    An address needs `options.isil`, the catalogue whose ids it knows, and a `query` with "{id}" in it.
    """
    services = _services(source, options.isil, query, schema)
    wanted: dict[str, set[str]] = defaultdict(set)
    asked, unasked = set(), Counter[str]()
    for original, ids in _stand_ins(directory).items():
        if known := [cited for cited in ids if cited[0] in services]:
            asked.add(original)
            for catalogue, number in known:
                wanted[catalogue].add(number)
        else:
            unasked[min(ids)[0]] += 1
    summary = Summary()
    for catalogue, numbers in sorted(wanted.items()):
        storing = Storing(directory, replace(options, isil=catalogue))
        with closing(Client(services[catalogue].sru, partial(note, options))) as client:
            storing.store(client.name, _pages(client, services[catalogue], sorted(numbers), options))
        storing.flush()
        summary.add(storing.summary)
    return Missing(summary, len(asked), len(asked - _stand_ins(directory).keys()), unasked)


def _services(source: str | None, isil: str | None, query: str | None, schema: str | None) -> dict[str, Service]:
    if source is None:
        if query or schema:
            raise InputError("with --missing, --query and --schema need the service that they are meant for")
        return {service.isil: service for service in PRESETS.values() if service.id_query}
    service = service_named(source)
    isil, query = isil or service.isil, query or service.id_query
    if not isil or "{id}" not in query:
        raise InputError(
            "--missing needs the catalogue that this service holds and a query for one id,"
            " such as --isil DE-604 --query 'rec.id={id}'"
        )
    return {isil: replace(service, id_query=query, sru_schema=schema or service.sru_schema)}


def _stand_ins(directory: Path) -> dict[str, list[tuple[str, str]]]:
    """The ids under which each is cited."""
    found = defaultdict(list)
    with Snapshot.open(directory) as snapshot:
        solutions = snapshot.graph.query(_STAND_INS, prefixes=PREFIXES)
        assert isinstance(solutions, QuerySolutions)
        for original, cited in solutions:
            found[original.value].append(split_id(cited.value))
    return found


def _pages(client: Client, service: Service, numbers: list[str], options: LoadOptions) -> Iterator[Page]:
    template = service.id_query.replace('"{id}"', "{id}")
    if re.search(r"\s(and|or|not)\s", template, re.IGNORECASE):
        template = f"({template})"
    for start in range(0, len(numbers), _IDS_PER_QUERY):
        terms = (template.replace("{id}", _term(number)) for number in numbers[start : start + _IDS_PER_QUERY])
        yield from search(client, " or ".join(terms), service.sru_schema, Bookmark(), partial(note, options))


def _term(number: str) -> str:
    """An id comes from a record, and must stay one CQL term without wildcards."""
    return '"' + re.sub(r'([\\"*?^])', r"\\\1", number) + '"'
