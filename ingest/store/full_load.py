"""A full load: its files are the whole of their catalogues, so the stored records that they lack are deleted."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ...errors import InputError
from . import deletions
from .summary import Notice, Summary
from .tables import Tables

Confirm = Callable[[str], bool]

_MANY = 10

# A dump of titles says nothing about the holdings or authority records of the same catalogue.
_MISSING = """CREATE TEMP TABLE missing AS SELECT number, catalogue, id, kind FROM record
    WHERE (catalogue, kind) IN (SELECT catalogue, kind FROM seen CROSS JOIN record USING (number))
    AND number NOT IN seen AND id NOT IN passed_over"""
_COUNTS = "SELECT catalogue, kind, count(*) FROM {} GROUP BY 1, 2"


@contextmanager
def deleting_missing(
    tables: Tables, summary: Summary, notify: Callable[[Notice], None], confirm: Confirm
) -> Iterator[None]:
    """The block reads the files. `confirm` is asked if they may not be whole; a no undoes the load."""
    execute = tables.connection.execute
    stored = {(name, kind): many for name, kind, many in execute(_COUNTS.format("record"))}
    yield
    if summary.unreadable:
        raise InputError(f"nothing was changed, since a full load needs all its files: {summary.unreadable[0]}")
    execute(_MISSING)
    shares = [(name, kind, lost, stored[name, kind]) for name, kind, lost in execute(_COUNTS.format("missing"))]
    if shares and (doubt := _doubt(shares, summary)):
        lacking = " and ".join(f"{lost:,} of the {of:,} {kind} records of {name}" for name, kind, lost, of in shares)
        if not confirm(f"{doubt}: this would delete {lacking}"):
            raise InputError(f"nothing was changed, since {doubt}: they lack {lacking}. If that is right, add --yes")
    for number, catalogue, id, kind in execute("SELECT * FROM missing"):
        tables.remove(number)
        deletions.bury(tables, catalogue, id, kind=kind)
        summary.deleted += 1
        notify(summary.warned(f"({catalogue}){id}", "is not in the files of a full load, and was deleted"))


def _doubt(shares: list[tuple[str, str, int, int]], summary: Summary) -> str:
    if any(2 * lost > stored or (lost > _MANY and _MANY * lost > stored) for *_, lost, stored in shares):
        return "the files may be only a part"
    return "the files may be cut off or damaged" if summary.may_be_incomplete else ""
