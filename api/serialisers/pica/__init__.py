"""Writes descriptions as PICA+, in the dialect that the description names."""

from ....ingest.formats.record import Record
from ....ingest.lift.description import Description
from ..areas import built, spliced
from . import access_points, coded, descriptive, links, reproductions
from .table import AREAS, is_dnb

# Importing these modules fills the table.
__all__ = ["access_points", "build", "coded", "descriptive", "links", "reproductions", "revise"]


def build(description: Description) -> Record:
    return Record("pica", built(AREAS, description), dialect="dnb" if is_dnb(description) else "k10plus")


def revise(record: Record, old: Description, new: Description) -> Record:
    return spliced(AREAS, record, old, new)
