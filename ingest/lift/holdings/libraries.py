"""Who a library is: its ISIL, from the codes by which catalogues name it."""

import re
from functools import lru_cache
from pathlib import Path

from ....ontology.table import read_table
from ..record_ids import LOCAL, NETWORKS
from ..text import plain

_ISIL = re.compile(r"[A-Z]{2}-[A-Za-z0-9:/-]{1,13}")
# A MARC organisation code such as "MiU-L". Some catalogues write a remark in its place.
_CODE = re.compile(r"[A-Za-z][A-Za-z0-9-]{1,15}")
_SIGEL = re.compile(r"(?P<town>[A-Za-z]{1,5})? ?(?P<number>\d{1,4}) ?(?P<letter>[A-Za-z]?)(?:/(?P<branch>[\w /]+))?")
# hbz's marks for a title without copies, which stand where a branch would.
_TITLE_ONLY = re.compile(r"/[ENP]T$")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})
_UNION_CATALOGUES = {*NETWORKS.values(), "DE-599", "DE-602", "DE-655", LOCAL}
_KNOWN = {(row["system"], row["code"]): row["isil"] for row in read_table(Path(__file__).with_name("libraries.tsv"))}


def as_isil(text: str) -> str:
    """The text if it is an ISIL, else ""."""
    text = text.strip()
    return text if _ISIL.fullmatch(text) else ""


def as_code(text: str) -> str:
    """The text if it is an ISIL or an organisation code, else ""."""
    text = text.strip()
    return text if _CODE.fullmatch(text) else as_isil(text)


@lru_cache(maxsize=4096)
def isil_of_sigel(sigel: str) -> str:
    """A German ISIL is the library's Sigel without blanks and umlauts: "Dü 18/2" gives DE-Due18-2."""
    found = _SIGEL.fullmatch(_TITLE_ONLY.sub("", plain(sigel).translate(_UMLAUTS)))
    if not found:
        return as_isil(sigel)
    branch = (found["branch"] or "").replace(" ", "").replace("/", "-")
    town = (found["town"] or "").capitalize()
    return as_isil(f"DE-{town}{found['number'].lstrip('0')}{found['letter']}{'-' if branch else ''}{branch}")


def known_isil(system: str, code: str) -> str:
    """The ISIL for a library system's own code, or "" where libraries.tsv has none."""
    return _KNOWN.get((system, code), "")


@lru_cache(maxsize=4096)
def main_library(isil: str) -> str:
    """The ISIL of a branch extends that of its library: DE-38-459 is a part of DE-38."""
    return "-".join(isil.split("-")[:2]) if as_isil(isil) else isil


def own_library(*catalogues: str) -> str:
    """The holder of copies that name none: the first of these catalogues that is one library's."""
    return next((found for found in catalogues if as_isil(found) and found not in _UNION_CATALOGUES), "")
