"""Writes descriptions as PICA+, in the dialect that the description names."""

from collections import Counter

from msgspec.structs import replace

from ....ingest.formats.pica.pica3.table import definition_of_tag
from ....ingest.formats.record import Dialect, Field, Record
from ....ingest.lift.description import Description
from ..areas import Paired, built, spliced
from . import access_points, coded, descriptive, links, reproductions
from .table import AREAS, is_dnb

# Importing these modules fills the table.
__all__ = ["access_points", "build", "coded", "descriptive", "links", "reproductions", "revise"]


def build(description: Description) -> Record:
    dialect: Dialect = "dnb" if is_dnb(description) else "k10plus"
    return Record("pica", _numbered(built(AREAS, replace(description, dialect=dialect)), dialect), dialect=dialect)


def _numbered(paired: list[Paired], dialect: Dialect) -> list[Field]:
    """$T counts the pairs of one tag, and $U names each field's script. Not every field may have them."""
    fields, counts = [], Counter[str]()
    for found, twins in paired:
        definition = definition_of_tag(found.tag, found.indicators, dialect) if twins else None
        if definition is None or "T" not in definition.signs.codes:
            fields.append(found)
            continue
        counts[found.tag] += 1
        for script, one in [("Latn", found), *twins]:
            fields.append(replace(one, subfields=[("T", f"{counts[found.tag]:02}"), ("U", script), *one.subfields]))
    return fields


def revise(record: Record, old: Description, new: Description) -> Record:
    return spliced(AREAS, record, old, new)
