"""Record type, ids, types, languages and dates."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Description, Facts, TypeStatement
from ....ingest.lift.physical import stated_type
from ....ingest.lift.pica.descriptive import TYPE_KINDS
from ....ingest.lift.record_ids import split_id
from ....ontology.types import form_of
from ..areas import field
from ..conventions.wording import date_of, main_imprints
from ..conventions.years import coded_year_of_original
from .table import AREAS, INITIALS, is_dnb, link_number

_TYPE_TAGS = {kind: tag for tag, kind in TYPE_KINDS.items()}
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


@AREAS.whole("003@ 003O 006Z 007G 007H")
def _ids(description: Description) -> list[Field]:
    identity = description.identity
    # A scan that has no PPN is a new record.
    own = link_number(identity.ids, description) if identity.family == "mods" else identity.id
    fields = field("003@", "", ("0", own))
    code = "a" if is_dnb(description) else "i"
    for catalogue, number in map(split_id, identity.ids):
        if catalogue == "DE-600":
            fields += field("006Z", "", ("0", number))
        elif catalogue == "OCoLC":
            in_dnb = field("007I", "", ("S", "o"), ("0", number))
            fields += in_dnb if is_dnb(description) else field("003O", "", ("a", catalogue), ("0", number))
        elif catalogue in INITIALS:
            tag = "007H" if any(found.tag == "007G" for found in fields) else "007G"
            fields += field(tag, "", (code, INITIALS[catalogue]), ("0", number))
    return fields


@AREAS.each("002C 002D 002E", lambda description: description.types)
def _type(stated: TypeStatement, description: Description) -> list[Field]:
    known = stated_type(stated)
    return field(
        _TYPE_TAGS[stated.kind],
        "",
        ("a", known.term_de if known else stated.term),
        ("b", known.code if known else stated.code),
        ("3", stated.materials),
        ("X", stated.group),
    )


@AREAS.whole("010@")
def _languages(description: Description) -> list[Field]:
    return field("010@", "", ("a", description.languages), ("c", description.original_languages))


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
    return field("011@", "", *dates(description.body), ("r", str(coded_year_of_original(description) or "")))


@AREAS.each("016B", lambda d: [value for name, value in d.codes if name == "collectionCode"])
def _collection(code: str, description: Description) -> list[Field]:
    return field("016B", "", ("a", code))
