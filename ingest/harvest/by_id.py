"""Fetches the records that a list of ids names."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from ...errors import InputError, ReprokatError
from ..formats.reading import Upload, read_records
from ..formats.record import Record
from ..lift.description import Description
from ..lift.lifting import lift
from ..lift.record_ids import parse_id, split_id, with_lost_zeros
from ..store.summary import Summary
from ..store.transaction import LoadOptions
from .client import Client
from .oai import get_record
from .pages import Bookmark, Page, Watch
from .services import PRESETS, Service, service_named
from .sru import search
from .storing import Storing, note

_IDS_PER_QUERY = 20
_DEFAULTS = LoadOptions()


@dataclass
class Fetched:
    """`unknown` are the ids that their service has no record for, and `unasked` those for which none is known."""

    summary: Summary = field(default_factory=Summary)
    unknown: list[str] = field(default_factory=list)
    unasked: list[str] = field(default_factory=list)


def harvest_ids(
    directory: Path,
    ids: Iterable[str],
    source: str | None = None,
    options: LoadOptions = _DEFAULTS,
    *,
    query: str | None = None,
    schema: str | None = None,
) -> Fetched:
    """An id written "(ISIL)id" goes to the `source` if that holds its catalogue, else to the catalogue's preset.

    An address is asked over SRU if the `query` has "{id}" in it, and else over OAI-PMH, for identifiers.
    """
    named = service_for_ids(source, options.isil, query, schema)
    presets = {} if source and "://" in source else presets_by_catalogue()
    result, wanted = Fetched(), defaultdict[Service, dict[str, str]](dict)
    for written in dict.fromkeys([ids] if isinstance(ids, str) else ids):
        catalogue, number = split_id(parse_id(written)) if parse_id(written) else ("", written.strip())
        is_named = named and (not catalogue or catalogue == named.isil or not (named.isil or presets))
        if service := named if is_named else presets.get(catalogue):
            wanted[service][with_lost_zeros(number) if service.isil in ("DE-627", "DE-101") else number] = written
        else:
            result.unasked.append(written)
    if result.unasked and not wanted:
        raise InputError(f"no service is known for ids such as {result.unasked[0]}; name one: {', '.join(PRESETS)}")
    for service, numbers in wanted.items():
        fetched = fetch(directory, service, list(numbers), options)
        result.summary.add(fetched.summary)
        result.unknown += [numbers[number] for number in fetched.unknown]
    return result


def presets_by_catalogue() -> dict[str, Service]:
    return {service.isil: service for service in PRESETS.values() if service.isil}


def service_for_ids(source: str | None, isil: str | None, query: str | None, schema: str | None) -> Service | None:
    """The source as the user has adapted it."""
    if source is None:
        if query or schema:
            raise InputError("--query and --schema need the service that they are meant for")
        return None
    service = service_named(source)
    service = service.with_schema(schema)
    if query := query or service.query:
        if "{id}" not in query:
            raise InputError("the query needs {id} where an id goes, such as --query 'rec.id={id}'")
        service = replace(service, id_queries=((".*", query),))
    if not (service.id_queries or service.oai):
        raise InputError("this service needs a query for one id, such as --query 'rec.id={id}'")
    return replace(service, isil=isil or service.isil)


def fetch(directory: Path, service: Service, numbers: list[str], options: LoadOptions) -> Fetched:
    """Loads what one service has for these ids."""
    storing, warn = Storing(directory, replace(options, isil=service.isil or None)), partial(note, options)
    with closing(Client(service.sru if service.id_queries else service.oai, warn)) as client:
        asking = _Asking(client, service, Watch(client.name, warn))
        storing.store(client.name, asking.over_sru(numbers) if service.id_queries else asking.over_oai(numbers))
    storing.flush()
    return Fetched(storing.summary, asking.unknown)


@dataclass
class _Asking:
    client: Client
    service: Service
    watch: Watch
    unknown: list[str] = field(default_factory=list)

    def over_oai(self, identifiers: list[str]) -> Iterator[Page]:
        for identifier in identifiers:
            if page := get_record(self.client, identifier, self.service.oai_prefix):
                yield page
            else:
                self.unknown.append(identifier)

    def over_sru(self, numbers: list[str]) -> Iterator[Page]:
        for start in range(0, len(numbers), _IDS_PER_QUERY):
            asked = {number: _bare(number) for number in numbers[start : start + _IDS_PER_QUERY]}
            answered: set[str] = set()
            unexplained = 0
            for page in self._search(list(asked)):
                named = [found & {*asked.values()} for found in _numbers_of_records(page)]
                answered.update(*named)
                unexplained += page.records - sum(map(bool, named))
                yield page
            left = [number for number, bare in asked.items() if bare not in answered]
            # A record that shows none of the ids was found through another index. Only single questions tell for which.
            self.unknown += [n for n in left if not (unexplained > 0 and next(self._search([n])).records)]

    def _search(self, numbers: list[str]) -> Iterator[Page]:
        return search(self.client, self.service, " or ".join(map(self._clause, numbers)), Bookmark(), self.watch)

    def _clause(self, number: str) -> str:
        """An id comes from a record or a list, and must stay one CQL term without wildcards."""
        template = next(query for pattern, query in self.service.id_queries if re.fullmatch(pattern, number, re.DOTALL))
        before, _, after = template.partition("{id}")
        term = re.sub(r'([\\"*?^])', r"\\\1", number)
        clause = template.replace("{id}", term if before.count('"') % 2 else f'"{term}"')
        return f"({clause})" if re.search(r"\s(and|or|not)\s", before + after, re.IGNORECASE) else clause


def _bare(number: str) -> str:
    return re.sub(r"[\s-]", "", number).upper()


def _numbers_of_records(page: Page) -> Iterator[set[str]]:
    """For each record that can be read, its ids and standard numbers. The load reports those that cannot."""
    with suppress(ReprokatError):
        for record in read_records([Upload("", page.data)]) if page.data else ():
            if isinstance(record, Record):
                lifted = lift(record)
                numbers = lifted.body.identifiers if isinstance(lifted, Description) else []
                ids = [split_id(own)[1] for own in lifted.identity.ids]
                yield set(map(_bare, (*ids, *(text for number in numbers for text in (number.value, number.written)))))
