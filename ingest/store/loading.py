"""Loads, deletes and rebuilds."""

from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from ...errors import InputError, NotFoundError
from ..formats.reading import Source
from . import deletions
from .database import open_scratch, require_catalogue, storage_errors
from .full_load import Confirm, deleting_missing
from .record_kinds import KINDS
from .record_names import OnUnknown, RecordKey, find_each, find_record, records_named, was_deleted
from .snapshot import Snapshot
from .summary import Summary
from .tables import Tables
from .transaction import LoadOptions, Transaction
from .writing import changing

__all__ = ["LoadOptions", "delete", "load", "load_temporarily", "rebuild"]

_DEFAULTS = LoadOptions()


def load(
    directory: Path,
    sources: Iterable[Source],
    options: LoadOptions = _DEFAULTS,
    *,
    full: bool = False,
    confirm: Confirm = lambda question: False,
) -> Summary:
    """A `full` load deletes the records that its files lack, and asks `confirm` first if that is much."""
    with changing(directory, options) as transaction:
        around = deleting_missing(transaction.tables, transaction.summary, options.notify, confirm)
        with around if full else nullcontext():
            transaction.read(sources)
    return transaction.summary


def load_temporarily(sources: Iterable[Source], options: LoadOptions) -> tuple[Snapshot, Summary]:
    """A catalogue that is gone when its snapshot is closed."""
    with storage_errors("the folder for temporary files", writing=True):
        connection = open_scratch()
        try:
            transaction = Transaction(connection, options, lasting=False)
            transaction.read(sources)
            transaction.finish()
        except BaseException:
            connection.close()
            raise
        return Snapshot(connection), transaction.summary


def rebuild(directory: Path, options: LoadOptions = _DEFAULTS) -> Summary:
    """Makes all triples anew from the kept source records. Only here may `options.base` be a new one."""
    require_catalogue(directory)
    with changing(directory, options, rebuilding=True) as transaction:
        transaction.rebuild()
    return transaction.summary


def delete(
    directory: Path,
    ids: Iterable[str],
    options: LoadOptions = _DEFAULTS,
    *,
    successor: str | None = None,
    on_unknown: OnUnknown | None = None,
    kind: str | None = None,
) -> list[RecordKey]:
    """Deletes all these records or, if an id names none, no record. Gives those that were still there.

    `successor` is the id of the stored record that they were merged into. With `on_unknown`, an id that names no
    record is told to it, and the others are deleted. An id that records of several kinds have means the title, or the
    record of the given `kind`.
    """
    if kind not in (None, *KINDS):
        raise InputError(f"{kind!r} is no kind of record; use one of {', '.join(KINDS)}")
    require_catalogue(directory)
    with changing(directory, options) as transaction:
        tables = transaction.tables
        found = find_each(lambda written: _to_delete(tables, written, kind), ids, on_unknown)
        keys = list(dict.fromkeys(filter(None, found)))
        heir = find_record(tables.connection, successor) if successor else None
        if heir in keys:
            raise NotFoundError(f"record {heir} cannot be deleted and be the successor")
        for key in keys:
            if stored := tables.find(key.catalogue, key.id, key.kind):
                tables.remove(stored.number)
            deletions.bury(tables, key.catalogue, key.id, successor=str(heir or ""), kind=key.kind)
    return keys


def _to_delete(tables: Tables, written: str, kind: str | None) -> RecordKey | None:
    """Only a record's own id counts: a former id would hit the record that took it over."""
    named = records_named(tables.connection, written, kind)
    if not named and was_deleted(tables.connection, written, kind):
        return None
    if len(named) == 1:
        # To delete a title twice must not hit the holdings record that has its number.
        is_other = not kind and named[0].kind != "title" and was_deleted(tables.connection, str(named[0]), "title")
        return None if is_other else named[0]
    if kind and not named:
        raise NotFoundError(f"there is no {kind} record {written} in the catalogue")
    key = find_record(tables.connection, written)
    if not named:
        raise NotFoundError(f"{written} is only a further id of {key}; give that id to delete the record")
    return key
