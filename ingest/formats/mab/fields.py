"""What the MAB2 serialisations share: the leader, coded fields, and the way between plain MAB and Aleph's."""

import re
from collections.abc import Callable

from ....errors import RecordError
from ..cleaning import excerpt, without_controls
from ..flaws import FieldError
from ..record import Field, Record

NAMESPACE = "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd"
LEADER_LENGTH = 24
CODED = frozenset(["030", "050", "051", "052", "053", "054", "055", "056", "057", "058"])

_NEW_TITLE = "00000nM2.01200024      h"
_TAG = re.compile(r"[0-9A-Z]{3}")
_BLANK_SIGNS = str.maketrans("#^", "  ")
_ALEPH_BLANK_SIGNS = str.maketrans("#^-", "   ")
# Fields that have subfields in MAB2 itself. Aleph gives every other field's plain text an $a.
_WITH_SUBFIELDS = re.compile(r"06[0-4]|303|38[0-4]|40[67]|41[89]|521|545|649|65[25]|678|705|776|.*[A-Z].*")


def mab_leader(text: str) -> str:
    """The leader with real blanks. Typing and pasting often change how many there are before the type."""
    leader = text.translate(_ALEPH_BLANK_SIGNS)
    return leader if len(leader) == LEADER_LENGTH or not leader else leader[:-1].ljust(23)[:23] + leader[-1]


def mab_field(tag: str, indicators: str, text: str, subfields: list[tuple[str, str]]) -> Field:
    """Text before the first subfield is what Aleph's exports leave of a subfield whose code they drop."""
    if not _TAG.fullmatch(tag):
        raise FieldError(f"{excerpt(tag)} is not a MAB tag")
    indicators = indicators.translate(_ALEPH_BLANK_SIGNS)
    if not subfields:
        return Field(tag, indicators, [], text.translate(_BLANK_SIGNS) if tag in CODED else text)
    if any(len(code) != 1 for code, _ in subfields):
        raise FieldError(f"field {tag} has a subfield without a code")
    return Field(tag, indicators, [("a", text), *subfields] if text.strip() else subfields)


def aleph_field(tag: str, indicators: str, text: str, subfields: list[tuple[str, str]]) -> Field:
    """Aleph also writes a blank as "-". Its fields without subfields have no second indicator."""
    text = text.replace("-", " ") if tag in CODED else text
    return mab_field(tag, indicators if subfields else indicators[:1], text, subfields)


def mab_record(leader: str, fields: list[Field]) -> Record:
    if not fields:
        raise RecordError("the record has no MAB field")
    return Record("mab", fields, mab_leader(leader))


def leader_to_write(record: Record) -> str:
    return re.sub(r"[^ -~]", " ", mab_leader(record.leader)) or _NEW_TITLE


def plain_fields(record: Record, warn: Callable[[str], None]) -> list[Field]:
    """The fields for a serialisation with one indicator."""
    fields = []
    for field in record.fields:
        field = without_controls(field, warn)
        if field.indicators[1:] == "2":
            # Without the second indicator, the parent's number, title and year would pass for the volume's.
            warn(f"field {field.tag}, which Aleph copied from the parent record, was left out")
        elif field.indicators[1:] and _is_plain_text(field):
            fields.append(Field(field.tag, field.indicators[0], [], field.first("a")))
        else:
            fields.append(Field(field.tag, field.indicators[:1] or " ", field.subfields, field.text))
    return fields


def _is_plain_text(field: Field) -> bool:
    return [code for code, _ in field.subfields] == ["a"] and not _WITH_SUBFIELDS.fullmatch(field.tag)


def aleph_fields(record: Record, warn: Callable[[str], None]) -> list[Field]:
    """The fields for Aleph, where only its own fields, the coded ones and 089 have no subfields."""
    fields = []
    for field in record.fields:
        field = without_controls(field, warn)
        is_control = field.tag in CODED or field.tag == "089" or not field.tag.isdigit()
        if field.subfields or (is_control and not field.indicators.strip()):
            fields.append(field)
        else:
            fields.append(Field(field.tag, field.indicators, [("a", field.text)]))
    return fields
