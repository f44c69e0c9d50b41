"""Writes descriptions as MARC 21."""

from ....ingest.formats.record import Record
from ....ingest.lift.description import Description
from ..areas import built, spliced
from . import access_points, descriptive, links
from .coded import leader_of, with_coded_dates
from .punctuation import punctuated_like
from .table import AREAS

# Importing these modules fills the table.
__all__ = ["access_points", "build", "descriptive", "links", "revise"]


def build(description: Description) -> Record:
    return Record("marc", built(AREAS, description), leader_of(description))


def revise(record: Record, old: Description, new: Description) -> Record:
    return punctuated_like(record, with_coded_dates(spliced(AREAS, record, old, new), old, new))
