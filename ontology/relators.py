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
    # The designator of RDA Appendix I in German, where catalogues have one.
    term_de: str
    # "person" or "body", where the property takes no other kind of agent.
    only: str = ""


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
# Where the first of a row's catalogue terms is a network's own form, or a narrower role.
_APPENDIX_I = {
    "aft": "Verfasser eines Nachworts",
    "aui": "Verfasser eines Geleitwortes",
    "ctb": "Mitwirkender",
    "dgs": "Akademischer Betreuer",
    "hnr": "Gefeierter",
    "ive": "Interviewter",
    "oth": "Sonstige",
    "pat": "Auftraggeber",
    "ppm": "Papiermacher",
}
# Where several codes share an RDA element, the broadest stands for them. Model-labelled.
_BROADEST = "aut edt com pbl prt dst mfr egr dgs wst drm prd res scr dsr bkd his aus ins csl"
_GENDER_ENDING = re.compile(r"(?<=[a-zäöü])(In|R)$|(?<=ende)r$|[/*:_]-?(in|r)$")


def _key(term: str) -> str:
    return _GENDER_ENDING.sub("", term.strip(" .,;[]")).casefold()


def _term_de(row: dict[str, str]) -> str:
    return _APPENDIX_I.get(row["code"]) or next(iter(values(row["catalogue_terms"])), row["label_de"])


def _load() -> tuple[dict[str, Relator], dict[str, Relator]]:
    rows = read_table(TABLES / "relators.tsv")
    by_code = {
        row["code"]: Relator(row["code"], row["property"], row["label_en"], row["label_de"], _term_de(row), row["only"])
        for row in rows
    }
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
ROLE_OF_PROPERTY = {
    relator.property: relator.code
    for relator in [*reversed(RELATORS.values()), *map(RELATORS.__getitem__, _BROADEST.split())]
}


def terms_for(roles: list[str], language: str) -> list[str]:
    """The words for roles that a record gives only as codes."""
    relators = map(RELATORS.__getitem__, roles)
    return [found.term_de if found.term_de and language != "eng" else found.label_en.lower() for found in relators]


@lru_cache(maxsize=1024)
def relator_by_term(term: str) -> Relator | None:
    return _BY_TERM.get(_key(term))
