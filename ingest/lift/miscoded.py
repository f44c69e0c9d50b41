"""Values that are not coded as their format demands. The lifters read them all the same; the rules report them."""

import re
from collections.abc import Callable, Iterator
from typing import Literal

from ...ontology.countries import is_country_code
from ..formats.pica import pica3_number
from ..formats.pica.ppn import is_valid_ppn
from ..formats.record import Record
from .addresses import LICENCES, ORIGINS
from .description import Description, Flaw
from .record_ids import split_id

Scheme = Literal["licence", "origin", "action", "country", "year"]

# The codes of the ZDB's list for 4233 $a, and "la" of K10plus's older records.
_ACTION = re.compile(r"[abd][abc]|c[a-d]|eb|la")
_SHORT_YEAR = re.compile(r"[\[(©c' ’]*\d\d?[\]).? ]*")
_LONG_NUMBER = re.compile(r"\d{7,9}[\dX]")
_PPN_CATALOGUES = ("DE-101", "DE-576", "DE-601", "DE-603", "DE-627")

_IS_RIGHT: dict[Scheme, Callable[[str], object]] = {
    # A remark may follow the code, as in "H; 1.2001 -".
    "licence": lambda value: value.partition(";")[0].strip() in LICENCES,
    "origin": lambda value: value.partition(";")[0].strip() in ORIGINS,
    "action": _ACTION.fullmatch,
    "country": is_country_code,
    "year": lambda value: not _SHORT_YEAR.fullmatch(value),
}
# By family or dialect, and tag: the scheme of each coded subfield. "" is the text of a MAB field.
_YEAR_IN_MAB: dict[str, Scheme] = {"": "year", "a": "year"}
_PICA: dict[str, dict[str, Scheme]] = {
    "009A": {"b": "country"},
    "009B": {"b": "country"},
    "011@": {"a": "year", "b": "year", "r": "year"},
    "011B": {"a": "year", "b": "year"},
    "019@": {"a": "country"},
    "046X": {"a": "action"},
}
_CODED: dict[str, dict[str, dict[str, Scheme]]] = {
    "k10plus": _PICA | {"017C": {"4": "licence", "x": "origin"}},
    "dnb": _PICA,
    "marc": {"044": {"c": "country"}, "260": {"c": "year"}, "264": {"c": "year"}, "533": {"d": "year"}},
    "mab": {"425": _YEAR_IN_MAB, "619": _YEAR_IN_MAB},
}


def miscoded(record: Record, description: Description) -> Iterator[Flaw]:
    coded = _CODED.get(description.dialect or record.family, {})
    for field in [field for field in record.fields if field.tag in coded]:
        for code, value in field.subfields or [("", field.text)]:
            scheme, value = coded[field.tag].get(code), value.strip()
            # MARC 044 $c also takes plain ISO codes; only those of the GND begin with an X.
            if scheme and value and not _IS_RIGHT[scheme](value) and (field.tag != "044" or value[0] == "X"):
                number = pica3_number(field.tag, field.indicators, record.dialect) if record.family == "pica" else None
                yield Flaw(scheme, value, number or field.tag)
    if description.dialect == "k10plus" and (links := record.tagged("036D")) and not record.tagged("036C"):
        # The description joins 4150 and 4160 into one whole, and so cannot show which of them is absent.
        yield Flaw("untitled-whole", links[0].first("9"), "4150")
    yield from _wrong_ppns(description)


def _wrong_ppns(description: Description) -> Iterator[Flaw]:
    """Of the record itself, and of the originals, reproductions and wholes that it links to."""
    identity = description.identity
    cited = [(f"({identity.catalogue}){identity.id}", "0100" if identity.family == "pica" else "001")]
    cited += [(cited_id, link.tag) for link in description.links for cited_id in link.ids]
    cited += [(cited_id, whole.tag) for whole in description.body.wholes for cited_id in whole.ids]
    for cited_id, tag in cited:
        catalogue, number = split_id(cited_id)
        if catalogue in _PPN_CATALOGUES and _LONG_NUMBER.fullmatch(number) and not is_valid_ppn(number):
            yield Flaw("ppn", cited_id, tag)
