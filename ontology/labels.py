"""German and English labels of the RDA terms, and the vocabulary file of the project's own."""

from functools import cache
from pathlib import Path
from typing import Literal

import pyoxigraph

from .namespaces import compact, expand
from .table import TABLES, read_table
from .types import BY_CURIE

Language = Literal["de", "en"]

VOCABULARY = Path(__file__).parent / "rk.ttl"
LABEL_TABLES = ("elements.tsv", "own_labels.tsv")


@cache
def labels() -> dict[str, dict[str, str]]:
    """Labels by prefixed name, then by language."""
    found = {
        row["curie"]: {"en": row["label_en"], "de": row["label_de"] or row["label_en"]}
        for table in LABEL_TABLES
        for row in read_table(TABLES / table)
    }
    found |= {curie: {"en": imd.term_en, "de": imd.term_de} for curie, imd in BY_CURIE.items()}
    for quad in pyoxigraph.parse(path=VOCABULARY):
        subject, text = quad.subject, quad.object
        is_label = quad.predicate.value == expand("rdfs:label")
        if is_label and isinstance(subject, pyoxigraph.NamedNode) and isinstance(text, pyoxigraph.Literal):
            found.setdefault(compact(subject.value), {})[text.language or "en"] = text.value
    return found


def label(term: str, language: Language = "en") -> str | None:
    """The label of a term, given as an IRI or a prefixed name."""
    return labels().get(compact(term), {}).get(language)
