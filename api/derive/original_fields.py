"""Chooses the fields of an original that hold for its reproduction too, by the table beside this module."""

import re
from functools import cache
from pathlib import Path

from ...ingest.formats.record import Field, Record
from ...ontology.table import read_table

_NOTE_TAGS = ("037A", "500")
# A general note that is about other editions, one copy or the price.
_NOT_OF_THE_CONTENT = re.compile(
    r"erscheint auch|\bauch als (?:e-?book|cd|dvd|buch|druck|online|elektron|mikro)"
    r"|\balso (?:available|issued|published)|\b(?:online|elektronische|mikro\w+)[- ]ausg"
    r"|online (?:verfügbar|zugänglich|version)|available (?:online|on microf)|digitalis(?:at|iert)|digiti[sz]ed"
    r"|provenien[zc]|provenance|vorbesitz|ex ?libris|besitzvermerk|stempel|\bexemplars?\b|\bex\. de|\bcopy\b"
    r"|\b(?:preis|price)\b\W*(?:\d|nicht)|(?:\b(?:DM|EUR|sfr)|€) ?\d|\d ?(?:DM\b|EUR\b|€)",
    re.IGNORECASE,
)
# The relators of those who owned, gave, bound or inscribed one copy.
_OF_A_COPY = re.compile(
    r"fmo|own|dnr|dpt|cur|col|bnd|ins|(?:frühere\w* )?eigentümer.*|vorbesitz.*|(?:former )?owner.*|donor.*",
    re.IGNORECASE,
)


def taken_over(original: Record, dialect: str) -> list[Field]:
    """A MARC field in another script goes with the field that it belongs to."""
    tags = _tags(original.family, dialect)
    kept = [found for found in original.fields if tags.fullmatch(found.tag) and _is_of_the_edition(found)]
    paired = tuple(f"{found.tag}-{found.first('6')[4:6]}" for found in kept if found.first("6")[:4] == "880-")
    return kept + [found for found in original.tagged("880") if found.first("6").startswith(paired)]


@cache
def _tags(family: str, dialect: str) -> re.Pattern[str]:
    rows = read_table(Path(__file__).with_suffix(".tsv"))
    return re.compile(
        "|".join(tag for row in rows if row["family"] in (family, dialect) for tag in row["tags"].split())
    )


def _is_of_the_edition(found: Field) -> bool:
    is_marc = len(found.tag) == 3
    if found.tag in _NOTE_TAGS and _NOT_OF_THE_CONTENT.search(found.first("a")):
        return False
    if found.tag == "024":
        return found.first("2").lower().startswith("vd")
    roles = [role.strip(" .,") for role in found.all("4") or found.all("e" if is_marc else "B")]
    # MARC's $5 names the one library that a field holds for.
    return not (is_marc and found.first("5")) and not (roles and all(map(_OF_A_COPY.fullmatch, roles)))
