"""Fields that stay in the stored record, and out of the graph, the search index and all that is served."""

import re
from collections.abc import Iterable
from functools import cache
from operator import attrgetter
from typing import NamedTuple, get_args

from msgspec import Struct
from msgspec.structs import replace

from ...errors import InputError
from ..formats.pica.dialect import dialect_of
from ..formats.pica.pica3.table import definition_of_number, pica3_number
from ..formats.record import Dialect, Field, Record
from .addresses import ORIGINS, licence_code, origin_code
from .notes import digitisation_in
from .wordings import means

NONE = "none"
# MARC 21: in these a first indicator 0 means "private", and in those $x is the "nonpublic note".
_MAY_BE_PRIVATE = frozenset({"361", "541", "542", "561", "583"})
_WITH_NONPUBLIC_NOTE = frozenset(
    {"361", "526", "583", "852", "856", "857", "863", "864", "865", "866", "867", "868", "876", "877", "878"}
)
_MARC_TAGS = _MAY_BE_PRIVATE | _WITH_NONPUBLIC_NOTE | {"880"}
_NAME = re.compile(
    r"(?P<family>marc:|mab:)?(?P<tag>[0-9A-Z]{3}|(?<!:)(?:[\dX]{4}|[\dX]{3}[A-Z@](?:/\d\d)?))(?:\$(?P<codes>[^\W_]+))?"
    r"|mods:(?P<element>[a-zA-Z]+)"
)
_IDS = (("marc", "001"), ("marc", "003"), ("mab", "001"), ("pica", "003@"), ("pica", "0100"), ("mods", "recordInfo"))
_TAG = attrgetter("tag")


class _Rule(NamedTuple):
    """Without `codes`, it is for the whole field."""

    families: tuple[str, ...]
    tag: re.Pattern[str]
    codes: str

    def fits(self, family: str, *tags: str) -> bool:
        return family in self.families and any(map(self.tag.fullmatch, tags))


class Withheld(Struct, frozen=True):
    """What MARC marks as private, and the fields of these `names`, such as 590, 9XX, 852$h, 4700 or 209A."""

    names: tuple[str, ...] = ()

    def widened(self, written: Iterable[str]) -> "Withheld":
        """With a user's names too. Names only add up, so that none is dropped by mistake; "none" starts afresh."""
        given = [name for text in written for name in re.findall(r"[^,\s]+", re.sub(r"\s+\$", "$", text))]
        for name in set(given) - {NONE}:
            if any(_rule(name).fits(*field) for field in _IDS):
                raise InputError(f"{name} cannot be withheld: it takes in the record's id")
        return Withheld(tuple(sorted({*given, *(() if NONE in given else self.names)} - {NONE})))

    def public(self, record: Record) -> Record:
        """The record itself where it has nothing to withhold."""
        fields = record.fields
        if record.family == "marc" and not _MARC_TAGS.isdisjoint(map(_TAG, fields)):
            fields = [kept for one in fields if (kept := _not_private(one) if one.tag in _MARC_TAGS else one)]
        dialect = record.dialect
        if self.names:
            dialect = dialect or (dialect_of(record) if record.family == "pica" else None)
            fields = [kept for one in fields if (kept := self._not_named(one, record.family, dialect))]
        is_whole = fields is record.fields or fields == record.fields
        return record if is_whole else replace(record, fields=fields, dialect=dialect)

    def _not_named(self, field: Field, family: str, dialect: Dialect | None) -> Field | None:
        occurrence = field.indicators if family == "pica" else ""
        codes = _named_codes(self.names, family, dialect, _real_tag(field), occurrence)
        return field if codes is None else _without(field, codes) if codes else None


ONLY_PRIVATE = Withheld()


def _real_tag(field: Field) -> str:
    """An 880 is another field in another script."""
    return field.first("6")[:3] or field.tag if field.tag == "880" else field.tag


def _not_private(field: Field) -> Field | None:
    tag = _real_tag(field)
    if tag in _MAY_BE_PRIVATE and field.indicators.startswith("0"):
        return None
    if tag not in _WITH_NONPUBLIC_NOTE or not field.first("x"):
        return field
    kept = [(c, text) for c, text in field.subfields if c != "x" or (tag == "856" and _labels_address(text))]
    return replace(field, subfields=kept) if kept else None


def _labels_address(text: str) -> bool:
    """German catalogues say in 856 $x where an address leads. Without it, a table of contents would be a full text."""
    is_code = origin_code(text) in ORIGINS or licence_code(text)
    return bool(is_code or digitisation_in(text) or ("://" not in text and means(text, "about", "scan")))


def _without(field: Field, codes: str) -> Field | None:
    kept = [(code, text) for code, text in field.subfields if code not in codes]
    # Most MAB fields are plain text in one serialisation, and $a in another.
    return replace(field, subfields=kept) if kept or (field.text and "a" not in codes) else None


@cache
def _named_codes(names: tuple[str, ...], family: str, dialect: Dialect | None, tag: str, occurrence: str) -> str | None:
    """The withheld subfields; "" for the whole field, None for nothing."""
    tags = [tag]
    if family == "pica":
        # In a copy's fields the occurrence counts the copies; it names no other field.
        occurrence = "" if tag.startswith("2") else occurrence
        tags += [f"{tag}/{occurrence or '00'}", pica3_number(tag, occurrence, dialect) or ""]
    codes = [rule.codes for rule in map(_rule, names) if rule.fits(family, *tags)]
    return None if not codes else "".join(codes) if all(codes) else ""


def _rule(name: str) -> _Rule:
    found = _NAME.fullmatch(
        re.sub(r"^([a-z]+:)?([\dx]{3,4})(?=$|\$)", lambda tag: (tag[1] or "") + tag[2].upper(), name)
    )
    if found is None:
        raise InputError(f"{name!r} names no field to withhold; write one such as 590, 9XX, 852$h, 4700 or 209A")
    if found["element"]:
        return _Rule(("mods",), re.compile(found["element"]), "")
    tag, family = found["tag"], found["family"]
    families = (family[:-1],) if family else ("marc", "mab") if len(tag) == 3 else ("pica",)
    if tag.isdecimal() and len(tag) == 4 and not any(definition_of_number(tag, known) for known in get_args(Dialect)):
        raise InputError(f"the PICA3 number {tag} is not known; name the field to withhold by its PICA+ tag")
    return _Rule(families, re.compile(tag.replace("X", ".")), found["codes"] or "")
