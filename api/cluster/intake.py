"""Settles repeated ids and deletions: each partition runs one machine's `Intake` over its ids, in input order."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from ...ingest.store.database import create_schema, open_scratch
from ...ingest.store.intake import Intake
from ...ingest.store.loading import LoadOptions
from ...ingest.store.preparing import Prepared, Removal
from ...ingest.store.summary import Notice, Summary
from ...ingest.store.tables import Tables
from .batches import Read
from .joins import Edge, components, look_up
from .parts import Parts

_SEPARATOR = re.compile("[:/]")


class _Delivery(NamedTuple):
    """A record that came in an OAI-PMH envelope, and so shows which catalogue its repository delivers."""

    turn: int
    envelope: str
    catalogue: str
    id: str
    kind: str


def settle(reads: Parts[Read], options: LoadOptions, summary: Summary) -> Parts[Prepared]:
    """The records that stay, each in the partition of its id."""
    deliveries: list[_Delivery] = []
    # A deletion that has only an envelope is the one thing that reaches beyond its own id.
    if repositories := frozenset(reads.map(_deleting_repositories)):
        deliveries = _earliest(reads.map(partial(_first_deliveries, repositories)))
        enveloped = look_up(reads.shuffle(_by_envelope), reads.map(_deleted_envelopes))
        reads = reads.shuffle(_to_least_id, components(reads.map(_ids_of_one_envelope, enveloped)))
    settled = reads.map(partial(_take, deliveries, not options.force))
    for remark in settled.map(_remarks):
        if isinstance(remark, Notice):
            options.notify(remark)
        else:
            summary.add(remark)
    return settled.shuffle(_records_by_id) if repositories else settled.map(_records)


def _take(deliveries: list[_Delivery], keep_newer: bool, reads: list[Read]) -> Iterator[Prepared | Notice | Summary]:
    notices: list[Notice] = []
    with closing(open_scratch()) as connection:
        connection.execute("BEGIN")
        create_schema(connection)
        tables = Tables(connection)
        intake = Intake(tables, notices.append, keep_newer)
        versions: dict[bytes, Prepared] = {}
        events: list[Read | _Delivery] = [*reads, *deliveries]
        for event in sorted(events, key=attrgetter("turn")):
            if isinstance(event, _Delivery):
                connection.execute("INSERT OR IGNORE INTO envelope VALUES (?, ?, ?, ?)", event[1:])
                continue
            intake.take(event.outcome)
            if isinstance(event.outcome, Prepared):
                versions.setdefault(event.outcome.digest, event.outcome)
        yield from (versions[digest] for (digest,) in connection.execute("SELECT digest FROM record"))
    yield from notices
    yield intake.summary


def _remarks(settled: list[object]) -> list[Notice | Summary]:
    return [row for row in settled if isinstance(row, Notice | Summary)]


def _records(settled: list[object]) -> list[Prepared]:
    return [row for row in settled if isinstance(row, Prepared)]


def _records_by_id(settled: list[object]) -> Iterator[tuple[str, Prepared]]:
    return ((record.identity.id, record) for record in _records(settled))


def _bare_deletions(reads: list[Read]) -> Iterator[tuple[str, str]]:
    """Envelope and id of each deletion that names no catalogue."""
    for read in reads:
        if isinstance(removal := read.outcome, Removal) and removal.names_no_catalogue and removal.envelope.id:
            yield removal.envelope.id, read.id


def _deliveries(reads: list[Read]) -> Iterator[_Delivery]:
    for turn, record in reads:
        if isinstance(record, Prepared) and record.envelope.id:
            yield _Delivery(turn, record.envelope.id, record.identity.catalogue, record.identity.id, record.kind)


def _prefixes(envelope: str) -> list[str]:
    """The last one names the repository."""
    return ["", *(envelope[: found.end()] for found in _SEPARATOR.finditer(envelope))]


def _deleting_repositories(reads: list[Read]) -> set[str]:
    return {_prefixes(envelope)[-1] for envelope, _ in _bare_deletions(reads)}


def _first_deliveries(repositories: frozenset[str], reads: list[Read]) -> Iterable[tuple[tuple[str, str], _Delivery]]:
    first: dict[tuple[str, str], _Delivery] = {}
    for delivery in sorted(_deliveries(reads)):
        for repository in repositories.intersection(_prefixes(delivery.envelope)):
            first.setdefault((repository, delivery.catalogue), delivery)
    return first.items()


def _earliest(deliveries: Iterable[tuple[tuple[str, str], _Delivery]]) -> list[_Delivery]:
    return list(dict(sorted(deliveries, reverse=True)).values())


def _by_envelope(reads: list[Read]) -> Iterator[tuple[str, tuple[str, str]]]:
    return ((delivery.envelope, (delivery.envelope, delivery.id)) for delivery in _deliveries(reads))


def _deleted_envelopes(reads: list[Read]) -> list[str]:
    return [envelope for envelope, _ in _bare_deletions(reads)]


def _ids_of_one_envelope(reads: list[Read], enveloped: list[tuple[str, str]]) -> list[Edge]:
    return [((id, ""), (envelope, "envelope")) for envelope, id in (*_bare_deletions(reads), *enveloped)]


def _to_least_id(reads: list[Read], labels: list[Edge]) -> Iterator[tuple[str, Read]]:
    least = dict(labels)
    return ((least.get((read.id, ""), (read.id, ""))[0], read) for read in reads)
