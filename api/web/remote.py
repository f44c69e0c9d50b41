"""The graph in an external store, as the pages and the public queries read it."""

import logging
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager

from pyoxigraph import (
    Literal,
    NamedNode,
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QueryTriples,
    Store,
    parse_query_results,
)

from ...errors import QueryError, RemoteError
from ...ingest.sparql.guard import check_query
from ...ontology.namespaces import PREFIXES
from ...ontology.words import Phrase
from ..graph.mentions import MOST_MENTIONS
from ..publishing.endpoint import TABLE, Endpoint, LateError, TooLargeError
from ..queries.results import Result, triples_result
from .limits import MB, Limits
from .refusal import Refusal

_OTHER_GRAPHS = re.compile(r"(fro|grap)([mh])", re.IGNORECASE | re.ASCII)
_ASCII_ESCAPE = re.compile(r"\\(?:u|U0000)00[0-7][0-9a-fA-F]")
_BOOLEAN = Literal(True).datatype
_log = logging.getLogger(__name__)


class RemoteGraph:
    """A `Graph` for one request: all its calls together have the time limit."""

    def __init__(self, endpoint: Endpoint, limits: Limits) -> None:
        self._endpoint, self._limits = endpoint, limits
        self._deadline = time.monotonic() + limits.timeout
        self._answers: dict[str, list[tuple[object, ...]]] = {}

    def quads_for_pattern(self, *pattern: NamedNode | Literal | None) -> Iterator[Quad]:
        """Most readers want only the first few, so the rest is fetched when it is reached."""
        terms = [str(term) if term else f"?{name}" for term, name in zip(pattern, "spo", strict=True)]
        query = f"SELECT {' '.join(term for term in terms if term[0] == '?')} WHERE {{ {' '.join(terms)} }}"
        first = self._rows(f"{query} LIMIT {MOST_MENTIONS}")
        yield from (_quad(pattern, row) for row in first)
        if len(first) == MOST_MENTIONS:
            yield from (_quad(pattern, row) for row in set(self._rows(query)).difference(first))

    def query(self, text: str, *, prefixes: dict[str, str], base_iri: str) -> Result:
        """`text` has passed the guard."""
        _check_confined(text, base_iri)
        # An empty store tells the query's form, and refuses the functions that only the other store has.
        form = Store().query(text, prefixes=prefixes, base_iri=base_iri)
        has_triples = isinstance(form, QueryTriples)
        declared = "".join(
            f"PREFIX {name}: <{iri}> "
            for name, iri in prefixes.items()
            if f"{name}:" in text and not re.search(rf"(?i:PREFIX)\s*{name}:", text)
        )
        with self._asking() as seconds:
            accept, most = "text/turtle" if has_triples else TABLE, self._limits.result_size * MB
            data = self._endpoint.query(f"BASE <{base_iri}> {declared}{text}", accept, seconds, most)
            return triples_result(data) if has_triples else _table(data, isinstance(form, QueryBoolean))

    def _rows(self, query: str) -> list[tuple[object, ...]]:
        if query not in self._answers:
            with self._asking() as seconds:
                self._answers[query] = self._endpoint.select(query, seconds)
        return self._answers[query]

    @contextmanager
    def _asking(self) -> Iterator[float]:
        """The store's address and its messages are for the log, not for the public."""
        late = Refusal(504, Phrase("limit_time", Phrase("task_request"), f"{self._limits.timeout:g}"))
        if (seconds := self._deadline - time.monotonic()) <= 0:
            raise late
        try:
            yield seconds
        except LateError:
            raise late from None
        except TooLargeError:
            raise Refusal(422, Phrase("limit_store")) from None
        except (RemoteError, SyntaxError) as error:
            _log.warning("the external store failed: %s", error)
            raise Refusal(502, Phrase("store_failed")) from None


def _quad(pattern: tuple[NamedNode | Literal | None, ...], row: tuple[object, ...]) -> Quad:
    found = map(_canonical, row)
    return Quad(*(term or next(found) for term in pattern))  # type: ignore[arg-type]


def _canonical(term: object) -> object:
    """Virtuoso writes truth values as 1 and 0."""
    if isinstance(term, Literal) and term.datatype == _BOOLEAN:
        return Literal(term.value in ("1", "true"))
    return term


def _check_confined(text: str, base: str) -> None:
    """The store may hold other graphs, and may read an escaped quotation mark as the end of a string."""
    if escape := _ASCII_ESCAPE.search(text):
        raise QueryError(f"Write the character itself in place of {escape[0]}.")
    # Respelt, names and strings stay valid and the keywords do not.
    respelt = _OTHER_GRAPHS.sub(r"\1Q\2", text)
    try:
        check_query(respelt, PREFIXES, base_iri=base, max_length=len(respelt), max_depth=len(respelt))
    except QueryError:
        raise QueryError("There is only the default graph; leave out FROM and GRAPH.") from None


def _table(data: bytes, is_question: bool) -> Result:
    result = parse_query_results(data, QueryResultsFormat.JSON)
    if is_question and not isinstance(result, QueryBoolean):
        # Virtuoso answers ASK with a table of one row or none.
        return Store().query("ASK {}" if list(result) else "ASK { FILTER(false) }")
    return result
