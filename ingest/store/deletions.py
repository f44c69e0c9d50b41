"""Which stored records a deletion means, and the trace that a deleted record leaves."""

import re

from .preparing import Removal
from .tables import Stored, Tables
from .versions import datestamp, day_after, is_older

_DNB = re.compile(r"oai:d-?nb\.de[/:]")
_TOMBSTONE = "id = ? AND catalogue = ? AND kind IN ('', ?)"
_LAST_PART = re.compile(r"[^:/]*$")


def named_by(removal: Removal, tables: Tables) -> list[tuple[str, str, str]]:
    """Catalogue, id and any known kind of the records that are meant, stored or not. Several came in one envelope."""
    identity, kind = removal.deletion.identity, removal.kind or ""
    own: list[tuple[str, str, str]] = [(identity.catalogue, identity.id, kind)]
    if not removal.names_no_catalogue:
        return own
    enveloped = "SELECT catalogue, id, kind FROM envelope WHERE identifier = ?1 AND (?2 IN ('', kind) OR kind = '')"
    if found := tables.connection.execute(enveloped, (removal.envelope.id, kind)).fetchall():
        return [named for named in found if named[1] == identity.id] or found
    if tables.find(identity.catalogue, identity.id, kind):
        return own
    possible = _possible_catalogues(removal, tables)
    catalogues = {old.catalogue for old in tables.with_id(identity.id) if kind in ("", old.kind)}
    meant = catalogues & possible if possible else catalogues
    return [(meant.pop(), identity.id, kind)] if len(meant) == 1 else own


def _possible_catalogues(removal: Removal, tables: Tables) -> set[str]:
    """Catalogues' numbers overlap: the DNB's deletion must not hit the K10plus record of that number."""
    if _DNB.match(removal.envelope.id):
        return {"DE-101", "DE-600"}
    possible = {removal.isil} if removal.isil else set()
    if repository := _LAST_PART.sub("", removal.envelope.id):
        query = "SELECT catalogue FROM envelope WHERE identifier > ?1 AND identifier < ?1 || x'ff' LIMIT 100"
        possible.update(name for (name,) in tables.connection.execute(query, (repository,)))
    return possible


def is_superseded(removal: Removal, old: Stored, tables: Tables) -> bool:
    """An envelope's time is in UTC and a record's own is local, so only like is compared to the second."""
    deleted = removal.deletion.identity.modified
    if not deleted or deleted != datestamp(removal.envelope):
        return is_older(deleted, old.modified)
    if delivered := datestamp(tables.source(old.number).envelope):
        return is_older(deleted, delivered)
    return is_older(day_after(deleted), old.modified)


def bury(tables: Tables, catalogue: str, id: str, time: str = "", successor: str = "", kind: str = "") -> None:
    """Notes the deletion. Told again, it keeps the later time and any successor."""
    same = "SELECT kind FROM deleted WHERE id = ?1 AND catalogue = ?2 AND (kind IN ('', ?3) OR ?3 = '')"
    (kind,) = tables.connection.execute(same, (id, catalogue, kind)).fetchone() or (kind,)
    changed = tables.connection.execute(
        """INSERT INTO deleted VALUES (?, ?, ?, ?, ?) ON CONFLICT (id, catalogue, kind) DO UPDATE
           SET modified = max(modified, excluded.modified),
               successor = coalesce(nullif(excluded.successor, ''), successor)
           WHERE excluded.modified > modified OR excluded.successor NOT IN ('', successor)""",
        (catalogue, id, kind, time, successor),
    )
    tables.has_changed |= changed.rowcount > 0


def time_of_deletion(tables: Tables, catalogue: str, id: str, kind: str) -> str | None:
    query = f"SELECT max(modified) FROM deleted WHERE {_TOMBSTONE}"
    time: str | None = tables.connection.execute(query, (id, catalogue, kind)).fetchone()[0]
    return time


def unbury(tables: Tables, catalogue: str, id: str, kind: str) -> None:
    tables.connection.execute(f"DELETE FROM deleted WHERE {_TOMBSTONE}", (id, catalogue, kind))
