"""Writes descriptions as MARC 21."""

from ....ingest.formats.record import Field, Record
from ....ingest.lift.description import Description
from ..areas import Paired, built, spliced
from . import access_points, descriptive, links
from .coded import leader_of, with_coded_dates
from .punctuation import punctuated_like
from .table import AREAS

# Importing these modules fills the table.
__all__ = ["access_points", "build", "descriptive", "links", "revise"]

_NOT_REPEATABLE = ("100", "110", "111", "130", "240", "243", "245")
_RIGHT_TO_LEFT = ("Arab", "Hebr", "Syrc")


def build(description: Description) -> Record:
    return Record("marc", _linked(built(AREAS, description)), leader_of(description))


def _linked(paired: list[Paired]) -> list[Field]:
    """A field in another script is an 880, which $6 ties to its twin. Two digits count the pairs."""
    fields, others, numbers = [], [], iter(range(1, 100))
    for found, twins in paired:
        if twins and (number := next(numbers, 0)):
            # A field that is not repeatable has one twin; a title in a further script is a variant.
            most = 1 if found.tag in _NOT_REPEATABLE else len(twins)
            others += [Field("246", "33", [("a", twin.first("a"))]) for _, twin in twins[most:] if twin.tag == "245"]
            for script, twin in twins[:most]:
                linkage = f"{found.tag}-{number:02}/{script}{'/r' if script in _RIGHT_TO_LEFT else ''}"
                others.append(Field("880", twin.indicators, [("6", linkage), *twin.subfields]))
            found = Field(found.tag, found.indicators, [("6", f"880-{number:02}"), *found.subfields])
        fields.append(found)
    return sorted(fields + others, key=lambda found: found.tag)


def revise(record: Record, old: Description, new: Description) -> Record:
    return punctuated_like(record, with_coded_dates(spliced(AREAS, record, old, new), old, new))
