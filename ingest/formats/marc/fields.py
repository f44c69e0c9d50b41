"""The rules of leader, tags and indicators that all MARC serialisations share."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

from ....errors import RecordError
from ..flaws import FieldError
from ..format import Context
from ..record import Field, Record
from .unimarc import refuse_by_content

LEADER_LENGTH = 24
MAB_LEADER = re.compile(r".{0,6}M2\.0")
CODED_TAGS = ("006", "007", "008")
_LENGTH_OF_008 = 40
_TAG = re.compile(r"[0-9A-Za-z]{3}")
_SQUEEZED_LEADER = re.compile(r"(.{7}[a-z]?) *(a?)(22\d{5})(.{0,3})(4500)")
_DEFAULT_LEADER = "00000nam a2200000   4500"
# XML forbids these, and ISO 2709 builds its structure from some.
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def real_blanks(text: str) -> str:
    return text.replace("#", " ").replace("^", " ").replace("\\", " ").replace("\xa0", " ")


def checked_tag(tag: str) -> str:
    if not _TAG.fullmatch(tag):
        raise FieldError(f"{tag[:20]!r} is not a MARC tag")
    return tag


def control_field(tag: str, text: str) -> Field:
    """Only coded fields have signs for blanks: in an id, "#" is itself."""
    return Field(tag, "", [], real_blanks(text) if tag in CODED_TAGS else text)


def full_008(text: str) -> str:
    """Editors trim the blanks at the end of a line."""
    return text.ljust(_LENGTH_OF_008) if len(text) >= _LENGTH_OF_008 - 5 else text


def indicators(tag: str, first: str | None, second: str | None, context: Context) -> str:
    first, second = (first or "").strip() or " ", (second or "").strip() or " "
    if len(first + second) > 2:
        context.warn(f"field {tag} has an indicator of several characters; only the first was kept")
    return real_blanks(first[0] + second[0])


def marc_record(leader: str, fields: list[Field], context: Context) -> Record:
    if not fields:
        raise RecordError("the record has no fields")
    leader = _whole_leader(real_blanks(leader), context)
    refuse_by_content(leader, fields)
    return Record("marc", fields, leader)


def _whole_leader(leader: str, context: Context) -> str:
    """Editors trim and indent a leader, which moves its positions."""
    if not leader.strip():
        context.warn("the record has no leader")
        return ""
    if len(leader) == LEADER_LENGTH:
        return leader
    trimmed = leader.strip()
    aligned = trimmed if trimmed[0].isdigit() else " " * 5 + trimmed
    if len(aligned) != LEADER_LENGTH:
        context.warn(f"the leader has {len(leader)} characters instead of {LEADER_LENGTH}")
        if parts := _SQUEEZED_LEADER.fullmatch(aligned):
            return f"{parts[1]:9}{parts[2]:1}{parts[3]}{parts[4]:3}{parts[5]}"
    return aligned.ljust(LEADER_LENGTH)[:LEADER_LENGTH]


def is_control(field: Field) -> bool:
    return not field.indicators and not field.subfields


def written_leader(record: Record, warn: Callable[[str], None]) -> str:
    """All writers write Unicode, and position 09 has to say so."""
    if not record.leader:
        warn("the record has no leader; it was given that of a book")
    leader = re.sub(r"[^ -~]", " ", record.leader or _DEFAULT_LEADER).ljust(LEADER_LENGTH)
    return f"{leader[:9]}a{leader[10:LEADER_LENGTH]}"


def written_fields(record: Record, warn: Callable[[str], None]) -> list[Field]:
    """The fields with a sound structure and without control characters."""
    return record.fields if _are_sound(record.fields) else list(_made_sound(record, warn))


def _are_sound(fields: list[Field]) -> bool:
    """Nearly all records are, and a few passes over the whole of one cost far less than a test of each field."""
    tags, subfields = {field.tag for field in fields}, list(chain.from_iterable([f.subfields for f in fields]))
    texts = list(chain.from_iterable(subfields))
    codes, marks = set(texts[::2]), {field.indicators for field in fields if field.indicators or field.subfields}
    text = "".join([*marks, *[field.text for field in fields], *texts])
    return (
        all(map(_TAG.fullmatch, tags))
        and set(map(len, codes)) <= {1}
        and set(map(len, marks)) <= {2}
        and (text.isprintable() or not _CONTROL.search(text))
    )


def _made_sound(record: Record, warn: Callable[[str], None]) -> Iterator[Field]:
    for field in record.fields:
        checked_tag(field.tag)
        if any(len(code) != 1 or _CONTROL.match(code) for code, _ in field.subfields):
            raise RecordError(f"field {field.tag} has a subfield code that is not one character")
        if found := _CONTROL.search("".join([field.indicators, field.text, *(v for _, v in field.subfields)])):
            warn(f"field {field.tag}: the control character U+{ord(found[0]):04X} was replaced by a blank")
            subfields = [(code, _CONTROL.sub(" ", value)) for code, value in field.subfields]
            field = Field(field.tag, _CONTROL.sub(" ", field.indicators), subfields, _CONTROL.sub(" ", field.text))
        yield field if is_control(field) else Field(field.tag, field.indicators.ljust(2)[:2], field.subfields)


def field_from_text(tag: str, text: str, delimiter: str, context: Context) -> Field:
    """A field written as indicators and delimited subfields. Local letter tags may be control fields too."""
    start, *parts = text.split(delimiter)
    if tag.startswith("00") and not (parts and len(start) == 2):
        return control_field(tag, text)
    if not parts and not tag.isdigit() and (tag == "FMT" or len(start) != 2):
        return control_field(tag, text)
    subfields = [(part[0], part[1:]) for part in parts if part]
    if start[2:].strip():
        context.warn(f"field {tag} has text before its first subfield; it was read as $a")
        subfields.insert(0, ("a", start[2:]))
    elif len(start) < 2:
        context.warn(f"field {tag} lacks an indicator")
    return Field(tag, real_blanks(start[:2].ljust(2)), subfields)
