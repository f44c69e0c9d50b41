"""Tells whether a library holds what a record describes, for a few hits as for a million."""

from ...ontology.iris import Iris
from ..graph.holdings import held_manifestations, is_held_by, library_named
from ..graph.resources import Graph, Resource

_ASKED_ONE_BY_ONE = 500

# All that a library holds, by library. A server keeps it while the catalogue stays the same.
Shelves = dict[str, set[str]]


class Held:
    """Asks the graph about each record at first. Once they are many, it reads the library's holdings as a whole."""

    def __init__(self, graph: Graph, iris: Iris, written: str, shelves: Shelves) -> None:
        self._graph, self._iris, self._shelves = graph, iris, shelves
        self._library = library_named(graph, written)
        self._asked: dict[str, bool] = {}
        self.error: Exception | None = None

    def __call__(self, catalogue: str, id: str) -> bool:
        """SQLite calls this, and would hide what it raises: that is kept in `error`."""
        try:
            return self._holds(self._iris.of("manifestation", catalogue, id))
        except Exception as error:
            self.error = error
            raise

    def _holds(self, iri: str) -> bool:
        if self._library not in self._shelves and len(self._asked) >= _ASKED_ONE_BY_ONE:
            self._shelves.clear()
            self._shelves[self._library] = held_manifestations(self._graph, self._library)
        if self._library in self._shelves:
            return iri in self._shelves[self._library]
        if iri not in self._asked:
            self._asked[iri] = is_held_by(Resource(self._graph, iri), self._library)
        return self._asked[iri]
