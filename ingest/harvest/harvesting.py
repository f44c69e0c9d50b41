"""Harvests a list of records into a catalogue."""

from contextlib import closing
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from pathlib import Path

from ...errors import InputError, NotFoundError
from ..store.summary import Summary
from ..store.transaction import LoadOptions
from .by_id import fetch
from .client import Client
from .oai import Selection, list_records
from .pages import Bookmark, Watch
from .services import service_named
from .sru import search
from .storing import Storing, note

_DEFAULTS = LoadOptions()


def harvest(
    directory: Path,
    source: str,
    options: LoadOptions = _DEFAULTS,
    *,
    query: str | None = None,
    schema: str | None = None,
    set: str | None = None,
    since: str | None = None,
    until: str | None = None,
    restart: bool = False,
    trust_end: bool = False,
) -> Summary:
    """`source` is a preset or an address. With a `query` the protocol is SRU, else OAI-PMH.

    A harvest that was broken off goes on where it was, unless it is to `restart`. A list that ends before its
    announced total is an error, unless you `trust_end`.
    """
    service = service_named(source).with_schema(schema)
    options = replace(options, isil=options.isil or service.isil or None)
    query = service.query or None if query is None else query
    if query is not None and (set or since or until or not query.strip()):
        raise InputError("--query (SRU) needs a query, and does not go with --set, --since or --until (OAI-PMH)")
    if not (query or service.oai):
        raise InputError(f"{'this address' if '://' in source else source} is harvested over SRU: give --query")
    if service.identifier:
        fetched = fetch(directory, replace(service, isil=options.isil or ""), [service.identifier], options)
        if fetched.unknown:
            raise NotFoundError(f"the repository has no record {service.identifier}")
        return fetched.summary
    chosen_set = service.oai_set if set is None else set
    selection = Selection(service.oai_prefix, chosen_set, since or service.since, until or service.until)
    url, *subject = (service.sru, service.sru_schema, query) if query else (service.oai, selection.prefix, chosen_set)
    key = blake2b(repr((bool(query), url, *subject)).encode(), digest_size=16).hexdigest()
    storing, warn = Storing(directory, options, f"harvest {key}"), partial(note, options)
    bookmark = storing.bookmark()
    if restart:
        bookmark = Bookmark(complete_until=bookmark.complete_until)
    if bookmark.is_under_way:
        warn("a harvest of this list was broken off; it goes on from there")
    with closing(Client(url, warn)) as client:
        watch = Watch(client.name, warn, trust_end)
        if query:
            storing.store(client.name, search(client, service, query, bookmark, watch))
        else:
            storing.store(client.name, list_records(client, selection, bookmark, watch))
    storing.flush()
    return storing.summary
