"""Decide whether a SPARQL query from outside may be run, without running it.

Oxigraph cannot switch SERVICE off, and its parser overflows the stack on deep nesting. The guard first
measures the text, then lets the parser judge a copy that cannot call a service. It does not bound the time
that an accepted query takes: public queries still need a process that can be ended.
"""

import re
from collections.abc import Mapping
from contextlib import suppress

from pyoxigraph import DefaultGraph, Store

from ...errors import QueryError
from ...ontology.words import Phrase

MAX_LENGTH = 100_000
MAX_DEPTH = 32
MAX_PARTS = 2_000
# The parser reads the arguments of these functions twice, so each level of them doubles its time.
_REREAD = re.compile(r"(?:SUBSTR|REGEX|REPLACE|GROUP_CONCAT)$", re.IGNORECASE)
_MAX_REREAD = 14

_TOKEN = re.compile(
    r"""(?P<blank>\s+|\#[^\r\n]*)
    |(?P<term>\"{3}(?:[^"\\]|\\.|"(?!""))*+\"{3}|'{3}(?:[^'\\]|\\.|'(?!''))*+'{3}
        |"(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+'
        |<[a-zA-Z]+://[^<>"{}|^`\x00-\x20]*+>
        |[?$]\w+|:(?:\w(?:\.*+(?:[\w:%-]|\\.))*+)?|\\.|\w+)
    |(?P<iri_or_comparison><[^<>"{}|^`\x00-\x20]*+>)
    |(?P<open>[(\[{]|<<)|(?P<close>[)\]}]|>>)|(?P<operator>.)""",
    re.VERBOSE | re.DOTALL,
)
# Read as a comparison, only these characters change what follows or lengthen a chain.
_MAY_HIDE = re.compile(r"[(\['#]|(?:[-+*/&!,][^-+*/&!,]*+){8}")
_SERVICE = re.compile(r"(servic)(e)", re.IGNORECASE | re.ASCII)
_UPDATE = re.compile(
    r"(?:\s|#[^\r\n]*+|(?:PREFIX|BASE)[^<]*+<[^>]*+>)*+(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)",
    re.IGNORECASE,
)
_POSITION = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)


def check_query(
    text: str,
    prefixes: Mapping[str, str] | None = None,
    *,
    base_iri: str | None = None,
    max_length: int = MAX_LENGTH,
    max_depth: int = MAX_DEPTH,
    max_parts: int = MAX_PARTS,
) -> None:
    """Raise QueryError unless `text` is a well-formed, read-only, local query of modest size.

    `max_parts` counts brackets, operators and separators, since a long chain of them is a deep tree too.
    """
    check_length(text, max_length)
    _check_structure(text, max_depth, max_parts)
    spoilt_prefixes = {_spoil(name): iri for name, iri in (prefixes or {}).items()}
    if _syntax_error(_spoil(text), spoilt_prefixes, base_iri) is None:
        return
    if update := _UPDATE.match(text):
        raise QueryError(Phrase("query_update", update[1].upper()))
    # Parsing alone calls nothing, and tells a real syntax error from the spoilt keyword.
    error = _syntax_error(text, dict(prefixes or {}), base_iri)
    if error is None:
        raise QueryError(Phrase("query_service"))
    raise QueryError(_explain(error, text))


def check_length(text: str, max_length: int) -> None:
    if len(text) > max_length:
        raise QueryError(Phrase("query_long", len(text), max_length))


def _spoil(text: str) -> str:
    """Respell "service" everywhere: names, strings and IRIs stay valid, the keyword does not."""
    return _SERVICE.sub(r"\1Q\2", text)


def _syntax_error(text: str, prefixes: dict[str, str], base_iri: str | None) -> str | None:
    try:
        text.encode()
    except UnicodeEncodeError:
        return "it is not valid Unicode"
    try:
        # pyoxigraph has no parse-only call. It rejects these two contradictory options (ValueError) after
        # parsing and before planning, which can take minutes.
        with suppress(ValueError):
            Store().query(
                text,
                prefixes=prefixes,
                base_iri=base_iri,
                use_default_graph_as_union=True,
                default_graph=DefaultGraph(),
            )
    except SyntaxError as error:
        return str(error)
    return None


def _explain(error: str, text: str) -> str:
    found = _POSITION.search(error)
    if not found:
        return Phrase("query_syntax", error)
    line, column = int(found[1]), int(found[2])
    near = "".join(text.split("\n")[line - 1 : line])[max(0, column - 30) : column + 15].strip()
    place = Phrase("query_place", str(line), str(column))
    # The parser's list of expected tokens is long and mostly misleading; its other remarks are useful.
    key = "query_prefix_at" if "Prefix not found" in found[3] else "query_syntax_at"
    return Phrase(key, Phrase("query_near", place, repr(near)) if near else place)


def _check_structure(text: str, max_depth: int, max_parts: int) -> None:
    """Measure the text. `<a>` may be an IRI or part of a comparison, so both readings are followed."""
    readings: list[tuple[int, tuple[bool, ...]]] = [(0, ())]
    seen = set(readings)
    parts: set[int] = set()
    while readings:
        position, brackets = readings.pop()
        previous = ""
        while token := _TOKEN.match(text, position):
            kind, position = token.lastgroup, token.end()
            if kind == "blank":
                continue
            if kind not in ("term", "close"):
                parts.add(position)
            if kind == "open":
                brackets = (*brackets, bool(_REREAD.search(previous[-12:])))
            elif kind == "close":
                brackets = brackets[:-1]
            elif kind == "iri_or_comparison":
                starts = (position, token.start() + 1) if _MAY_HIDE.search(token[0]) else (position,)
                forks = {(start, brackets) for start in starts} - seen
                seen |= forks
                readings += forks
                if len(seen) > 2 * max_parts:
                    raise QueryError(Phrase("query_iris"))
            _check_limits(brackets, len(parts), max_depth, max_parts)
            if kind == "iri_or_comparison":
                break
            previous = token[0]


def _check_limits(brackets: tuple[bool, ...], parts: int, max_depth: int, max_parts: int) -> None:
    if len(brackets) > max_depth:
        raise QueryError(Phrase("query_deep", max_depth))
    if sum(brackets) > _MAX_REREAD:
        raise QueryError(Phrase("query_deep_text", _MAX_REREAD))
    if parts > max_parts:
        raise QueryError(Phrase("query_parts", max_parts))
