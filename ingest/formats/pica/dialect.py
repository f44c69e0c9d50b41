"""Which catalogue's PICA a record is written in. The same tag can mean different things in each.

No record says so itself, and none of the signs is in every record, so they vote: K10plus counts up, the DNB
and the ZDB down. HeBIS and the old GBV and SWB catalogues use the K10plus meanings.
"""

import re
from collections.abc import Iterable

from ..record import Dialect, Field, Record
from .ppn import EXPANSION_ID, is_valid_ppn

__all__ = ["catalogue_of", "dialect_of", "is_valid_ppn", "title_votes"]

# Tags that only one side uses.
_TAG_VOTES = {
    **dict.fromkeys(["003O", "003S", "003T", "004V", "013G", "017G", "017L", "017M", "017R"], 2),
    **dict.fromkeys(["009P", "016B", "021G", "039M", "039N", "045Q", "045R"], 1),
    **dict.fromkeys(["013C", "037J", "039X", "039Z"], -3),
    **dict.fromkeys(["002N", "007I", "011E", "017A", "021Z", "036H", "044P"], -1),
}
# Tags that both use, each with subfields of its own.
_SUBFIELD_VOTES = {
    "004P": {"S": 2},
    "007G": {"i": 4, "c": 4, "a": -4},
    "009Q": {"4": 1, "a": 1, "T": -1},
    "013H": {"a": 1, "0": -1},
    "016A": {"0": 1, "a": -1},
    "016E": {"0": 1, "a": -1},
    "017C": {"u": 2, "a": -1},
    "036D": {"X": 1},
    "036F": {"X": 1},
    "037G": {"b": -2},
    "047A": {"S": -1},
}
_CATALOGUES = {"k10plus": ("DE-627", "DE-576", "DE-601", "DE-603"), "dnb": ("DE-101", "DE-600")}
_STAMPS = ("001A", "001B", "001D", "003S", "007G")
_RELATIONSHIPS = {"039B", "039C", "039D", "039E", "039H", "039I"}
_NUMBER = re.compile(r"[\dXx -]+")
_DNB_EXPANSION = re.compile(r"--[A-Z]\w{0,3}--|.*\[T[a-z][1-9z]\]")


def dialect_of(record: Record) -> Dialect:
    """Without any sign, a title counts as K10plus and an authority record as the DNB's, who keeps the GND."""
    if _value(record, "002@").startswith("T"):
        return "k10plus" if _authority_votes(record) > 0 else "dnb"
    return "k10plus" if title_votes(record.fields) >= 0 else "dnb"


def catalogue_of(record: Record, given: str | None = None) -> str | None:
    """The ISIL of the catalogue in which a PICA record's number counts; None for other families.

    For a typed record, which no system has stamped, the user's `given` one chooses among those of its dialect.
    """
    if record.family != "pica":
        return None
    first_catalogued = next(iter(record.tagged("007G")), Field("007G", "", []))
    origin = "".join(first_catalogued.all("ica"))
    dialect = record.dialect or dialect_of(record)
    if given in _CATALOGUES[dialect] and not record.tagged(*_STAMPS):
        return given
    if dialect == "dnb":
        return "DE-600" if origin == "ZDB" or _value(record, "002@")[3:4] == "z" else "DE-101"
    # The first catalogue's number travels with a record; it is the record's own only in that catalogue.
    if origin and first_catalogued.first("0") == (_value(record, "003@") or record.envelope.id):
        return {"HEB": "DE-603", "BSZ": "DE-576"}.get(origin, "DE-627")
    return "DE-603" if _is_hebis(record) else "DE-627"


def title_votes(fields: Iterable[Field]) -> int:
    """Above 0 for K10plus, below for the DNB. A repeated tag votes once."""
    votes: dict[str, int] = {}
    for field in fields:
        if field.tag < "1" and not votes.get(field.tag):
            votes[field.tag] = _TAG_VOTES.get(field.tag) or _content_vote(field) + _link_vote(field)
    return sum(votes.values())


def _content_vote(field: Field) -> int:
    if codes := _SUBFIELD_VOTES.get(field.tag):
        if field.tag == "004P" and field.first("0").startswith("10."):
            return -3
        return sum(vote for code, vote in codes.items() if field.first(code))
    if field.tag in _RELATIONSHIPS:
        return _designator_vote(field) * (3 if field.tag in ("039H", "039I") else 1)
    return -1 if field.tag == "002@" and field.first("0")[3:4] == "z" else 0


def _designator_vote(field: Field) -> int:
    """K10plus words the relationship in $i, the DNB in $a; there, $i is an ISBN or a ZDB number."""
    if wording := field.first("i"):
        return -1 if _NUMBER.fullmatch(wording) else 1
    if field.all("Cc"):
        return 1
    return -1 if field.first("a") and field.all("9tloxyu") else 0


def _link_vote(field: Field) -> int:
    """Each system expands a link in its own way."""
    if not field.first("9"):
        return 0
    expansion = field.first("8")
    if field.first("7").startswith(("gnd/", "zdb/")) or EXPANSION_ID.search(expansion):
        return 2
    if field.first("A") == "gnd" or field.first("Y") or _DNB_EXPANSION.match(expansion):
        return -2
    return 0


def _authority_votes(record: Record) -> int:
    """Authority records reuse the title tags, so only their links and numbers tell."""
    votes = sum(map(_link_vote, record.fields)) + 2 * len(record.tagged("003S"))
    # At the DNB a person's GND number is the record's number; a copy elsewhere has a number of its own.
    number, gnd_number = _value(record, "003@"), _value(record, "007K")
    if number and is_valid_ppn(gnd_number):
        votes += -2 if number == gnd_number else 1
    return votes


def _is_hebis(record: Record) -> bool:
    """HeBIS names the vocabulary in 002C, sorts volumes in 036C and has date fields of its own for copies."""
    tags = {field.tag for field in record.fields}
    if tags & {"003S", "003T", "201D", "202D"}:
        return False
    if {"101C", "201C"} & tags or ("001D" in tags and "201B" in tags and not {"001A", "001B"} & tags):
        return True
    return bool("001D" in tags and (_value(record, "002C", "2") or _value(record, "036C", "x")))


def _value(record: Record, tag: str, code: str = "0") -> str:
    return next((field.first(code) for field in record.fields if field.tag == tag), "")
