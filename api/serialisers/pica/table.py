"""The areas of a PICA record, from its table and from the modules beside this one, and what these share."""

from ....ingest.lift.description import Description, Title
from ....ingest.lift.pica import MAPPING
from ..areas import Areas
from ..headings import nonfiling_text

AREAS = Areas()
AREAS.add_table(MAPPING)


def is_dnb(description: Description) -> bool:
    return description.dialect == "dnb"


def filing(title: Title) -> str:
    """The title with @ before its first filing word."""
    skipped = nonfiling_text(title)
    return f"{skipped}@{title.sort}" if skipped else title.text


def occurrence(position: int) -> str:
    return f"{position:02}" if position else ""
