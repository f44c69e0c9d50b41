"""Which stored records a deletion means, and the trace that a deleted record leaves."""

import re

from .preparing import Removal
from .tables import Stored, Tables
from .versions import datestamp, day_after, is_older

_DNB = re.compile(r"oai:d-?nb\.de[/:]")
_LAST_PART = re.compile(r"[^:/]*$")


def named_by(removal: Removal, tables: Tables) -> list[tuple[str, str]]:
    """Catalogue and id of the records that are meant, stored or not. Several came in one envelope."""
    identity = removal.deletion.identity
    own = [(identity.catalogue, identity.id)]
    if not removal.names_no_catalogue:
        return own
    enveloped = "SELECT catalogue, id FROM envelope WHERE identifier = ?"
    if found := tables.connection.execute(enveloped, (removal.envelope.id,)).fetchall():
        return [named for named in found if named[1] == identity.id] or found
    if tables.find(identity.catalogue, identity.id):
        return own
    possible = _possible_catalogues(removal, tables)
    stored = [old for old in tables.with_id(identity.id) if not possible or old.catalogue in possible]
    return [(stored[0].catalogue, identity.id)] if len(stored) == 1 else own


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


def bury(tables: Tables, catalogue: str, id: str, time: str = "", successor: str = "") -> None:
    """Notes the deletion. Told again, it keeps the later time and any successor."""
    changed = tables.connection.execute(
        """INSERT INTO deleted VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
           SET modified = max(modified, excluded.modified),
               successor = coalesce(nullif(excluded.successor, ''), successor)
           WHERE excluded.modified > modified OR excluded.successor NOT IN ('', successor)""",
        (catalogue, id, time, successor),
    )
    tables.has_changed |= changed.rowcount > 0


def time_of_deletion(tables: Tables, catalogue: str, id: str) -> str | None:
    query = "SELECT modified FROM deleted WHERE id = ? AND catalogue = ?"
    row = tables.connection.execute(query, (id, catalogue)).fetchone()
    return row[0] if row else None


def unbury(tables: Tables, catalogue: str, id: str) -> None:
    tables.connection.execute("DELETE FROM deleted WHERE id = ? AND catalogue = ?", (id, catalogue))
