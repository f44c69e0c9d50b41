"""Lifts MODS records. A scan becomes what K10plus's Option 2 is: the original's body with a note on the scan."""

from ...formats.record import Record
from ..builders import identity
from ..description import Deletion, Description, Identity, Lifted, Title
from ..identifiers import PERSISTENT
from ..physical import carrier_in
from ..record_ids import record_id
from ..text import clean
from . import access_points, descriptive, scan, wholes
from .elements import Element, of_type, texts, tree_of, written
from .numbers import Numbers, identifiers_in, numbers_of
from .origins import Origins, add_events, origins_of

# The fields that are read, for the coverage report and the reference.
ELEMENTS = {
    "titleInfo": "title proper with its parts and other title information; uniform and variant titles",
    "name": "agents with GND number and roles",
    "typeOfResource": "content type",
    "genre": "form and genre terms; level",
    "originInfo": "imprint and edition of the original; place, agency and year of the scan",
    "language": "languages",
    "physicalDescription": "extent, details and dimensions; `digitalOrigin` and `form` tell a scan",
    "note": "notes; statement of responsibility; a VD number; a reproduction",
    "abstract": "summary",
    "subject": "subjects, with their GND numbers",
    "classification": "classification",
    "relatedItem": "the original, other forms, the host, series and contents",
    "identifier": "URN, DOI, handle, PURL, ISBN, ISSN, VD numbers, fingerprint; ids of scan and original",
    "location": "library and shelfmark of the reproduced copy; URLs",
    "accessCondition": "licence and access status",
    "part": "numbering and date of a volume or issue",
    "recordInfo": "the record's id, or that of the original's record",
    "mets:div": "level; the title where MODS has none; URN",
    "mets:anchor": "title, ids, place and publisher of the whole",
    "mets:physical": "the copy, where MODS names none",
    "mets:metsHdr": "time of change",
    "mets:fileSec": "that there are page images",
    "dv:rights": "the owner, as the scan's agency where none is named; its site, as the catalogue; licence",
    "dv:links": "the addresses of the viewer and of the IIIF manifest",
}


def lift(record: Record, isil: str) -> Lifted:
    if record.envelope.deleted:
        return Deletion(identity(record, isil, [], [], ""))
    mods = tree_of(record)
    origins, level = origins_of(mods), wholes.level_of(mods)
    _complete_original(origins, mods)
    is_scan, is_online = scan.is_scan(mods, origins), scan.is_online(mods, origins)
    note = scan.scan_note(mods, origins.digital)
    numbers = numbers_of(mods, isil, note.facts.year, is_scan=is_scan, is_serial=level == "serial")
    description = Description(_identity(record, mods, numbers), level=level, born_digital=origins.born_digital)
    body = description.body
    descriptive.read_title(body, mods)
    note.facts.wholes = wholes.read_wholes(description, mods, numbers, is_scan=is_scan)
    if not body.title.text:
        body.title = Title(next((clean(it.get("LABEL", "")) for it in mods.iterfind("mets/div")), ""))
    descriptive.read_other_titles(description, mods)
    access_points.read_names(description, mods)
    descriptive.read_languages(description, mods)
    descriptive.read_physical_description(body, mods)
    descriptive.read_notes(description, mods)
    access_points.read_subjects(description, mods)
    for number in identifiers_in(mods):
        # A scan has no ISBN of its own.
        (description.other_isbns if is_scan and number.scheme == "isbn" else body.identifiers).append(number)

    has_two_origins = bool(origins.original and origins.digital) and not origins.born_digital
    if is_scan or has_two_origins:
        description.reproduction_notes.append(note)
        add_events(body, origins.original)
    else:
        add_events(body, origins.original or origins.digital)
        description.reproduction_notes += [] if origins.born_digital else scan.noted_reproductions(mods)
    forms = filter(None, map(carrier_in, texts(mods, "physicalDescription/form")))
    description.carrier_hints = ["cr"] if is_online else [*forms][:1]
    if is_scan:
        description.copies = scan.copies_in(mods)
    scan.read_links(description, mods, numbers, is_scan=is_scan)
    scan.read_rights(description, mods)
    scan.read_addresses(description, mods, is_scan=is_scan, is_online=is_online)
    return description


def _complete_original(origins: Origins, mods: Element) -> None:
    """Where the record's own `originInfo` does not date the original, a related item or the numbering may."""
    if any(event.date.year for event in origins.original if event.is_before_scanning):
        return
    cited = [it for item in of_type(mods, "relatedItem", "original")[:1] for it in origins_of(item).original]
    first = min((event.date.year for event in cited if event.date.year), default=None)
    if first and not origins.born_digital:
        later = [event for event in origins.original if (event.date.year or first) > first]
        if scan.is_online(mods, origins) and len(later) == len(origins.original):
            origins.original, origins.digital = cited, origins.digital + later
    elif not any(event.date.text for event in origins.original):
        inherited = wholes.inherited_event(mods)
        if origins.original:
            origins.original[0].date = inherited.date
        elif inherited.date.year or inherited.places or inherited.names:
            origins.original.append(inherited)


def _identity(record: Record, mods: Element, numbers: Numbers) -> Identity:
    """A scan must not take the id of its original's record, so it is then known by its persistent identifier."""
    stated = numbers.record_identifier
    persistent = (found.value for found in identifiers_in(mods) if found.scheme in PERSISTENT and not found.cancelled)
    number = next(persistent, stated and f"{stated}-scan") if numbers.borrowed or not stated else stated
    # The viewer's address would not do: the issues of a newspaper may share one.
    number = number or next(map(written, of_type(mods, "identifier", "purl", "local")), "")
    alias = record_id(numbers.catalogue, stated)
    others = numbers.own if alias in numbers.original else [alias, *numbers.own]
    modified = next((header.get("LASTMODDATE", "") for header in mods.iterfind("mets/metsHdr")), "")
    return identity(record, numbers.catalogue, [number], others, modified)
