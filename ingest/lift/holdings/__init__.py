"""Lifts who holds a publication, and where it stands. Nothing about loans, prices or patrons is read."""

from ...formats.record import Record
from ..description import Description, Holdings
from . import mab, marc, pica
from .items import shelved
from .libraries import own_library

_READERS = {"mab": mab, "marc": marc, "pica": pica}

# For each family, the blank-separated tags that are read, and what they become.
TAGS: dict[str, dict[str, str]] = {family: reader.TAGS for family, reader in _READERS.items()}


def add_items(lifted: Description | Holdings, record: Record, isil: str) -> None:
    """`isil` is the catalogue that the user named for the file."""
    if reader := _READERS.get(record.family):
        catalogue = lifted.identity.catalogue
        lifted.items = shelved(reader.items_of(record, catalogue, own_library(isil, catalogue)))
        if isinstance(lifted, Holdings) and lifted.items:
            reader.tie_to_title(lifted, record)
