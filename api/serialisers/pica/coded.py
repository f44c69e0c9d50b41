"""Record type, ids, material codes and dates."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Description, Facts
from ....ingest.lift.record_ids import split_id
from ....ingest.lift.table.conversions import INITIALS, link_number
from ....ontology.types import form_of
from ..areas import field
from ..conventions.wording import date_of, main_imprints
from ..conventions.years import coded_year_of_original, end_of_run
from ..headings import first_record_ids
from ..material_codes import pica_codes
from .table import AREAS, is_dnb

_FORMS = {
    "print": "A",
    "online": "O",
    "disc": "S",
    "microform": "E",
    "audio": "B",
    "video": "B",
    "other": "V",
}
_LEVELS = {
    "serial": "b",
    "multipart": "c",
    "series": "d",
    "independent-part": "F",
    "dependent-part": "f",
    "component": "s",
    "serial-volume": "v",
}


def form_letter(carrier: str) -> str:
    """0500, position 1. A computer medium of unknown kind is nearly always online."""
    return "O" if carrier == "cz" else _FORMS[form_of(carrier)] if carrier else "A"


@AREAS.whole("002@", lambda description: dict(description.codes).get("formCode"))
def _record_type(description: Description) -> list[Field]:
    """Position 3 is x for a record from another format: taken over, not catalogued from the item."""
    form = form_letter("".join(description.body.carriers[:1]))
    form = "H" if form == "A" and description.unpublished else form
    stated = dict(description.codes).get("formCode", "") if description.identity.family == "pica" else ""
    is_zdb = is_dnb(description) and description.identity.catalogue == "DE-600"
    made = f"{form}{_LEVELS.get(description.level, 'a')}{'vz' if is_zdb else 'x'}"
    return field("002@", "", ("0", stated or made))


@AREAS.whole("003@ 003O 006A 006L 006Z 007G")
def _ids(description: Description) -> list[Field]:
    identity = description.identity
    # A scan that has no PPN is a new record.
    own = link_number(identity.ids, description) if identity.family == "mods" else identity.id
    fields = field("003@", "", ("0", own))
    code = "a" if is_dnb(description) else "i"
    first = first_record_ids(description)
    origins = [(n[:3], n[3:].replace("-", "") if n[:3] == "ZDB" and not is_dnb(description) else n[3:]) for n in first]
    for catalogue, number in map(split_id, identity.ids):
        if catalogue == "DLC" and not is_dnb(description):
            fields += field("006A", "", ("0", number))
        elif catalogue == "DE-600":
            fields += field("006Z", "", ("0", number))
        elif catalogue == "OCoLC":
            in_dnb = field("007I", "", ("S", "o"), ("0", number))
            fields += in_dnb if is_dnb(description) else field("003O", "", ("a", catalogue), ("0", number))
        elif catalogue in INITIALS:
            origins.append((INITIALS[catalogue], number))
    for at, (initials, number) in enumerate(dict.fromkeys(origins)):
        # Only one number is that of the first record, and a record's own needs no second field.
        if not at or (number != own or identity.catalogue not in ("DE-627", "DE-101")):
            fields += field("006L" if at and not is_dnb(description) else "007G", "", (code, initials), ("0", number))
    return fields


@AREAS.whole("016A 016E")
def _material_codes(description: Description) -> list[Field]:
    code, (electronic, microform) = "a" if is_dnb(description) else "0", pica_codes(description)
    return field("016A", "", (code, electronic[:1])) + field("016E", "", (code, microform[:1]))


@AREAS.whole("010E", lambda description: description.rda)
def _rules(description: Description) -> list[Field]:
    language = description.cataloguing_language
    return field("010E", "", ("b", "" if language == "ger" else language), ("e", "rda" if description.rda else ""))


def dates(facts: Facts) -> list[tuple[str, str]]:
    """The subfields of 1100 and 1109: the years, and the date as written where that says more."""
    first, last = str(facts.year or ""), str(facts.last_year or "")
    written = next((found.date for found in main_imprints(facts) if found.date and not found.status), date_of(facts))
    return [("a", first), ("b", last), ("n", "" if written == first else written)]


@AREAS.whole("011@", lambda description: (dates(description.body), coded_year_of_original(description)))
def _dates(description: Description) -> list[Field]:
    first, last, written = dates(description.body)
    end = end_of_run(description)
    last = ("b", end) if end == first[1] else last
    return field("011@", "", first, last, written, ("r", str(coded_year_of_original(description) or "")))
