"""New fields in a record that has ISBD punctuation get its separators too."""

from msgspec.structs import replace

from ....ingest.formats.record import Field, Record

# By tag: the sign that precedes a subfield.
_SEPARATORS = {
    "264": {"a": " ;", "b": " :", "c": ","},
    "300": {"b": " :", "c": " ;"},
    "490": {"v": " ;"},
    "533": {"c": " :", "d": ","},
}


def punctuated_like(source: Record, record: Record) -> Record:
    """Leader/18 is a for AACR2 and i for ISBD."""
    if source.leader[18:19] not in ("a", "i"):
        return record
    return replace(record, fields=[found if found in source.fields else _punctuated(found) for found in record.fields])


def _punctuated(found: Field) -> Field:
    signs = _SEPARATORS.get(found.tag, {})
    following = [code for code, _ in found.subfields[1:]] + [""]
    subfields = [
        (code, value + (signs.get(after, "") if code != "3" else ""))
        for (code, value), after in zip(found.subfields, following, strict=False)
    ]
    return replace(found, subfields=subfields)
