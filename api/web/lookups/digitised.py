"""Which records are digitised, for the facet. A search looks each of its hits up here."""

import sqlite3
import threading

from pyoxigraph import QuerySolutions

from ....ingest.store.snapshot import Snapshot
from ....ontology.namespaces import PREFIXES

# The same as `briefs` calls digitised: a scan, its original, and the original of a scanned microform.
_DIGITISED = """SELECT ?catalogue ?id {
    { ?it rdam:P30136 ?original } UNION { ?scan rdam:P30136 ?it } UNION { ?scan rdam:P30136/rdam:P30043 ?it }
    LATERAL { ?record rk:describes ?it ; rk:catalogue ?catalogue ; rk:id ?id }
}"""
_NUMBERED = "SELECT number FROM record WHERE catalogue = ? AND id = ?"


class Digitised:
    """Record numbers in a temporary database, which takes no more memory than its cache."""

    def __init__(self, snapshot: Snapshot) -> None:
        solutions = snapshot.graph.query(_DIGITISED, prefixes=PREFIXES)
        assert isinstance(solutions, QuerySolutions)
        keys = ([term.value for term in solution] for solution in solutions)
        numbers = (row for key in keys for row in snapshot.connection.execute(_NUMBERED, key))
        self._lock = threading.Lock()
        self._connection = sqlite3.connect("", check_same_thread=False)
        self._connection.execute("CREATE TABLE digitised (number INTEGER PRIMARY KEY)")
        self._connection.executemany("INSERT OR IGNORE INTO digitised VALUES (?)", numbers)
        self._connection.commit()

    def __contains__(self, number: int) -> bool:
        with self._lock:
            found = self._connection.execute("SELECT 1 FROM digitised WHERE number = ?", (number,))
            return found.fetchone() is not None
