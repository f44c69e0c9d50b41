"""From a query as people write it to standard SPARQL, with hints on the terms that can match nothing."""

import unicodedata

from ...errors import QueryError
from ...ingest.sparql.guard import MAX_DEPTH, MAX_LENGTH, check_length, check_query
from ...ingest.sparql.tokens import Tokens
from ...ontology.namespaces import PREFIXES, compact, expand
from ...ontology.terms import nearest_in_use, term_named, terms_in_use
from ...ontology.words import Phrase

_LABEL, _PREFERRED_LABEL = expand("rdfs:label"), expand("skos:prefLabel")
_REGISTRY = "http://rdaregistry.info/"
_MOST_HINTS = 10


class Query:
    """One that has passed the guard. Its `tokens` name canonical terms, and no graph."""

    def __init__(self, text: str, base: str, *, max_length: int = MAX_LENGTH, max_depth: int = MAX_DEPTH) -> None:
        check_length(text, max_length)
        self.base, self._max_depth = base, max_depth
        # The graph's text is composed, so a decomposed umlaut in a query would match nothing.
        self.tokens = Tokens(unicodedata.normalize("NFC", text), PREFIXES, base)
        self._close_up_calls()
        self._checked = ""
        self.checked_text(self.tokens)
        self._drop_own_graph()
        self._replace_aliases()
        self._iris = dict.fromkeys(iri for _, iri in self.tokens.iris())

    @property
    def asks_for_labels(self) -> bool:
        return _LABEL in self._iris

    def checked_text(self, tokens: Tokens) -> str:
        """Whatever is run has passed the guard in the very form in which it is run."""
        if (text := str(tokens)) != self._checked or not text:
            check_query(text, PREFIXES, base_iri=self.base, max_length=len(text), max_depth=self._max_depth)
            self._checked = text
        return text

    def portable(self) -> str:
        """With its prefixes and base declared, so that any store that holds the dump can run it."""
        tokens = self.tokens
        used = {token.text.partition(":")[0] for token, _ in tokens.iris() if token.kind == "name"}
        lines = [f"PREFIX {name}: <{iri}>\n" for name, iri in PREFIXES.items() if name in used - set(tokens.declared)]
        is_relative = any(token.kind == "iri" and ":" not in token.text for token in tokens)
        return "".join([f"BASE <{self.base}>\n" * is_relative, *lines, str(tokens)])

    def hints(self) -> list[Phrase]:
        names = (name for name in map(compact, self._iris) if name.startswith(("rk:", "rda", _REGISTRY)))
        unused = [name for name in names if name not in terms_in_use() and not name.endswith(":")]
        hints = [_hint(name) for name in unused[:_MOST_HINTS]]
        if _PREFERRED_LABEL in self._iris and not self.asks_for_labels:
            hints.append(Phrase("hint_label"))
        if any(self.tokens.following("GRAPH")):
            hints.append(Phrase("hint_graph"))
        return hints

    def _close_up_calls(self) -> None:
        """Oxigraph's parser allows no blank before the bracket of these three. The lines stay where they are."""
        for place in self.tokens.following("CONCAT", "COALESCE", "BNODE"):
            if (bracket := self.tokens[place]).text == "(":
                self.tokens[place + 1].gap = bracket.gap + self.tokens[place + 1].gap
                bracket.gap = ""

    def _drop_own_graph(self) -> None:
        """FROM may name the catalogue by its base. Any other graph would be taken for an empty one."""
        tokens = self.tokens
        for token in tokens[tokens.body :]:
            # The parser needs no blank between a keyword and a prefixed name.
            if token.kind == "name" and not tokens.iri_of(token) and token.text.upper().startswith(("FROM", "GRAPH")):
                raise QueryError(Phrase("query_graph", token.text, self.base))
        for place in list(tokens.following("FROM", "GRAPH")):
            keyword, graph = tokens[place - 1], tokens[place]
            if keyword.is_keyword("FROM") and tokens.iri_of(graph) in (self.base, self.base[:-1]):
                keyword.text = graph.text = ""
                keyword.kind = graph.kind = "sign"
                graph.gap += " "
            elif graph.kind != "variable":
                raise QueryError(Phrase("query_graph", f"{keyword.text} {graph.text}", self.base))

    def _replace_aliases(self) -> None:
        for token, iri in self.tokens.iris():
            # Most queries need no table of terms, and reading it takes longer than they do.
            if iri.startswith(_REGISTRY) and not iri[-1].isdigit() and (term := term_named(compact(iri))):
                prefix = token.text.partition(":")[0]
                start, _, number = term.curie.partition(":")
                keeps_prefix = token.kind == "name" and self.tokens.prefixes[prefix] == PREFIXES[start]
                token.kind = "name" if keeps_prefix else "iri"
                token.text = f"{prefix}:{number}" if keeps_prefix else f"<{expand(term.curie)}>"


def _hint(name: str) -> Phrase:
    known = term_named(name)
    hint = Phrase("hint_unused", known.name, known.curie) if known else Phrase("hint_unknown", name)
    if nearest := nearest_in_use(name if not name.startswith(_REGISTRY) else f":{name.rpartition('/')[2]}"):
        shown = (term.name if term.name == term.curie else f"{term.name} ({term.curie})" for term in nearest)
        return Phrase("hint_nearest", hint, ", ".join(shown))
    return hint
