"""The areas of a PICA record, which the modules beside this one fill, and what these share."""

from ....ingest.lift.description import Description, Title
from ....ingest.lift.record_ids import NETWORKS, split_id
from ..areas import Areas
from ..headings import nonfiling_text

AREAS = Areas()
INITIALS = {isil: initials for initials, isil in NETWORKS.items()}

_OWN_CATALOGUES = {"k10plus": ("DE-627", "DE-603", "DE-576"), "dnb": ("DE-101", "DE-600")}


def is_dnb(description: Description) -> bool:
    return description.dialect == "dnb"


def filing(title: Title) -> str:
    """The title with @ before its first filing word."""
    skipped = nonfiling_text(title)
    return f"{skipped}@{title.sort}" if skipped else title.text


def link_number(ids: list[str], description: Description) -> str:
    """The id for $9, which knows no catalogues: one of the record's own, and not another network's number."""
    own = description.identity.catalogue
    if description.identity.family == "mods":
        # A digital library is no PICA catalogue, so the record is one for the dialect's own.
        own = _OWN_CATALOGUES["dnb" if is_dnb(description) else "k10plus"][0]
    if own in INITIALS and own not in _OWN_CATALOGUES["dnb" if is_dnb(description) else "k10plus"]:
        return ""
    # The ZDB links by the IDN that it shares with the DNB.
    wanted = "DE-101" if own == "DE-600" else own
    return next((number for catalogue, number in map(split_id, ids) if catalogue == wanted), "")


def occurrence(position: int) -> str:
    return f"{position:02}" if position else ""
