"""MARC relator codes, the terms that catalogues use for them, and their RDA properties."""

import re
from dataclasses import dataclass
from functools import lru_cache

from .table import TABLES, read_table, values


@dataclass(frozen=True)
class Relator:
    """`property` is empty where the Registry offers no single element for the role."""

    code: str
    property: str
    label_en: str
    label_de: str


# Abbreviations of RAK and AACR2, model-labelled.
_ABBREVIATIONS = {
    "aut": "Verf|joint author",
    "edt": "Hrsg|Hg|Red|ed|eds",
    "trl": "Übers|tr|trans",
    "ill": "Ill|illus",
    "cmp": "Komp",
    "com": "comp",
    "ctb": "Mitarb|Mitwirkende|Bearb",
    "cnd": "Dir",
    "prf": "Interpr",
    "act": "Darst",
    "drt": "Inszenierung",
    "sng": "Sopr|Sopran|Mezzosopran|Alt|Ten|Tenor|Bariton|Bass",
    "itr": "Klavier|Orgel|Violine|Violoncello",
    "lyr": "Textverf|Textdichter",
    "std": "Bühnenbild",
    "hnr": "Gefeierte",
    "pht": "Fotogr|Photogr",
    "rcp": "Adressat",
}
_GENDER_ENDING = re.compile(r"(?<=[a-zäöü])(In|R)$|(?<=ende)r$|[/*:_]-?(in|r)$")


def _key(term: str) -> str:
    return _GENDER_ENDING.sub("", term.strip(" .,;[]")).casefold()


def _load() -> tuple[dict[str, Relator], dict[str, Relator]]:
    rows = read_table(TABLES / "relators.tsv")
    by_code = {row["code"]: Relator(row["code"], row["property"], row["label_en"], row["label_de"]) for row in rows}
    by_term: dict[str, Relator] = {}
    # The terms that catalogues really use come first: "Herausgeber" is also the label of isb.
    for column in ("catalogue_terms", "label_de", "label_en"):
        for row in rows:
            for term in values(row[column]):
                by_term.setdefault(_key(term), by_code[row["code"]])
    for code, terms in _ABBREVIATIONS.items():
        for term in values(terms):
            by_term.setdefault(_key(term), by_code[code])
    return by_code, by_term


RELATORS, _BY_TERM = _load()


@lru_cache(maxsize=1024)
def relator_by_term(term: str) -> Relator | None:
    return _BY_TERM.get(_key(term))
