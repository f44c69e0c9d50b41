"""The GND terms for the nature of content and for carriers."""

from dataclasses import dataclass

from .table import TABLES, read_table


@dataclass(frozen=True)
class FormTerm:
    kind: str
    gnd: str
    label: str


_TERMS = [FormTerm(row["kind"], row["gnd"], row["label"]) for row in read_table(TABLES / "form_terms.tsv")]


def _key(label: str) -> str:
    # RSWK wrote "Bibliographie" and "Online-Publikation".
    return label.casefold().replace("graph", "graf").replace("online-publikation", "online-ressource")


_BY_LABEL = {_key(term.label): term for term in _TERMS}


def form_term_by_label(label: str) -> FormTerm | None:
    return _BY_LABEL.get(_key(label))
