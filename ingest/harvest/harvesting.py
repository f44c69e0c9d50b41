"""Harvests a list of records into a catalogue."""

from contextlib import closing
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from pathlib import Path

from ...errors import InputError
from ..store.summary import Notice, Summary
from ..store.transaction import LoadOptions
from .client import Client
from .oai import Selection, list_records
from .pages import Bookmark
from .services import service_named
from .sru import search
from .storing import Storing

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
) -> Summary:
    """`source` is a preset or an address. With a `query` the protocol is SRU, else OAI-PMH.

    A harvest that was broken off goes on where it was, unless it is to `restart`.
    """
    service = service_named(source)
    if query is not None and (set or since or until or not query.strip()):
        raise InputError("--query (SRU) needs a query, and does not go with --set, --since or --until (OAI-PMH)")
    if not (query or service.oai):
        raise InputError(f"{source} is harvested over SRU: give --query")
    if query:
        url, schema, subject = service.sru, schema or service.sru_schema, query
    else:
        url, schema, subject = (
            service.oai,
            schema or service.oai_prefix,
            service.oai_set if set is None else set,
        )
    selection = Selection(schema, subject, since or "", until or "")
    options, warn = replace(options, isil=options.isil or service.isil or None), partial(note, options)
    key = blake2b(repr((bool(query), url, schema, subject)).encode(), digest_size=16).hexdigest()
    storing = Storing(directory, options, f"harvest {key}")
    bookmark = storing.bookmark()
    if restart:
        bookmark = Bookmark(complete_until=bookmark.complete_until)
    if bookmark.next:
        warn("a harvest of this list was broken off; it goes on from there")
    with closing(Client(url, warn)) as client:
        pages = (
            search(client, query, schema, bookmark, warn) if query else list_records(client, selection, bookmark, warn)
        )
        storing.store(client.name, pages)
    storing.flush()
    return storing.summary


def note(options: LoadOptions, message: str) -> None:
    options.notify(Notice("note", message))
