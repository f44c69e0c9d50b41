"""URLs: making them valid IRIs, and reading what stands beside them."""

import re
from functools import lru_cache
from urllib.parse import quote

from pyoxigraph import NamedNode

from .description import Address
from .text import plain
from .wordings import means

ORIGINS = {
    "H": "Verlag",
    "D": "Digitalisierung",
    "R": "Resolving-System",
    "G": "Aggregator",
    "F": "EZB",
    "C": "Archivierung",
    "N": "Langzeitarchivierung Nationalbibliothek",
    "A": "Agentur",
    "L": "Langzeitarchivierung",
    "T": "DBIS",
}
LICENCES = {
    "LF": "kostenfrei",
    "KF": "kostenfrei nach Registrierung",
    "KW": "teilw. kostenfrei",
    "NL": "Deutschlandweit zugänglich",
    "PU": "Pay-per-use",
    "OALizenz": "Open-Access-Lizenz",
    "ZZ": "lizenzpflichtig",
}
_ORIGIN_CODES = {text.casefold(): code for code, word in ORIGINS.items() for text in (code, word)}
_LICENCE_CODES = {text.casefold(): code for code, word in LICENCES.items() for text in (code, word)}

_WEB = re.compile(r"(https?|ftp)://[^/?#\s]+", re.IGNORECASE)
_CUT_SCHEME = re.compile(r"^(?:(https?):/(?=\w)|(?=www\.))")
_UNSAFE = re.compile(r"[\x00-\x20\x7f-\xa0<>\"{}|\\^`\[\]]|%(?![0-9A-Fa-f]{2})")
# A longer remark is a sentence on access or coverage, and no label.
_LONGEST_LABEL = 60


@lru_cache(maxsize=4096)
def web_iri(url: str) -> str:
    """The URL as a valid http, https or ftp IRI, with blanks and the like encoded; "" if it cannot be one."""
    url = plain(url).removeprefix("URL: ").strip("<>")
    url = _CUT_SCHEME.sub(lambda found: f"{found[1] or 'http'}://", url)
    host = _WEB.match(url)
    if not host:
        return ""
    path, hash_sign, fragment = _UNSAFE.sub(lambda found: quote(found[0]), url[host.end() :]).partition("#")
    iri = host[0] + path + hash_sign + fragment.replace("#", "%23")
    try:
        NamedNode(iri)
    except ValueError:
        return ""
    return iri


def origin_code(written: str) -> str:
    """The code for "D" or "Digitalisierung; 1778-1781"; other text stays as it is."""
    word = plain(written).partition(";")[0].strip()
    return _ORIGIN_CODES.get(word.casefold(), word)


def licence_code(written: str) -> str:
    """The code for "LF" or "kostenfrei"; "" for other notes."""
    return _LICENCE_CODES.get(plain(written).partition(";")[0].strip(" .").casefold(), "")


def is_full_text(address: Address) -> bool:
    """False for tables of contents, covers, order forms and other links that are merely about the resource."""
    labels = " ".join(remark for remark in address.remarks if len(remark) <= _LONGEST_LABEL)
    if means(f"{address.materials} {labels}".strip(), "no-copy"):
        return False
    if address.materials.casefold().startswith("volltext"):
        return True
    if address.relation == "related" or means(" ".join([address.materials, *address.origins]), "about"):
        return False
    if means(f"{address.materials} {labels}", "full-text"):
        return True
    return not (means(labels, "about") or means(address.url, "about-host"))
