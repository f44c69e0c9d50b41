"""Fetches the records of originals that are only stand-ins."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import QuerySolutions

from ...errors import InputError
from ...ontology.namespaces import PREFIXES
from ..lift.record_ids import split_id
from ..store.snapshot import Snapshot
from ..store.summary import Summary
from ..store.transaction import LoadOptions
from .by_id import fetch, presets_by_catalogue, service_for_ids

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
    named = service_for_ids(source, options.isil, query, schema)
    if named and not (named.isil and named.id_queries):
        raise InputError(
            "--missing needs the catalogue that this service holds and a query for one id,"
            " such as --isil DE-604 --query 'rec.id={id}'"
        )
    services = {named.isil: named} if named else presets_by_catalogue()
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
        summary.add(fetch(directory, services[catalogue], sorted(numbers), options).summary)
    return Missing(summary, len(asked), len(asked - _stand_ins(directory).keys()), unasked)


def _stand_ins(directory: Path) -> dict[str, list[tuple[str, str]]]:
    """The ids under which each is cited."""
    found = defaultdict(list)
    with Snapshot.open(directory) as snapshot:
        solutions = snapshot.graph.query(_STAND_INS, prefixes=PREFIXES)
        assert isinstance(solutions, QuerySolutions)
        for original, cited in solutions:
            found[original.value].append(split_id(cited.value))
    return found
