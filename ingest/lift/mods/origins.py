"""Tells the `originInfo` of the original from that of its digital version."""

import re
from dataclasses import dataclass, field

from ..description import Facts, Imprint, ImprintKind
from ..text import balanced, fold
from .dates import Date, date_in, with_display_date
from .elements import Element, attribute, folded, has_page_images, text, texts, written

# Nothing was scanned or put online before this year.
FIRST_DIGITAL_YEAR = 1985

# Event types are folded. The first says that something was scanned; the second also stands on born-digital documents.
_DIGITISATION = re.compile(r".*(digiti[sz]|digitali[sz]|numéris|numeris|scan|reformat).*|(digital)?reproduction")
_GOING_ONLINE = re.compile(r".*(online|electronic|digital|upload|capture).*")
_ELECTRONIC_EDITION = re.compile(
    r"\[?((electronic|digital|online) ed(\.|ition)?|(online|elektron(\.|ische)|digital(\.|e|isierte))[- ]?"
    r"(ausg(\.|abe)|ed\.|ressource|version))\]?\.?",
    re.IGNORECASE,
)
_KINDS: dict[str, ImprintKind] = {
    "production": "production",
    "distribution": "distribution",
    "manufacture": "manufacture",
}


@dataclass
class Event:
    """What one `originInfo` says of one manifestation."""

    kind: ImprintKind = "publication"
    places: list[str] = field(default_factory=list)
    normalised_places: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    editions: list[str] = field(default_factory=list)
    date: Date = field(default_factory=Date)

    @property
    def is_before_scanning(self) -> bool:
        return (self.date.year or FIRST_DIGITAL_YEAR) < FIRST_DIGITAL_YEAR


@dataclass
class Origins:
    """`digitised`: the record says that something was scanned. `born_digital`: it says that nothing was."""

    original: list[Event] = field(default_factory=list)
    digital: list[Event] = field(default_factory=list)
    digitised: bool = False
    born_digital: bool = False


def origins_of(mods: Element) -> Origins:
    stated = [folded(found) for found in texts(mods, "physicalDescription/digitalOrigin")]
    origins = Origins(digitised=any(found.startswith(("reformat", "digiti")) for found in stated))
    origins.born_digital = "borndigital" in stated and not origins.digitised
    infos = mods.findall("originInfo")
    for info in infos:
        _divide(info, origins, is_alone=len(infos) == 1)
    # Visual Library describes a serial's digital edition in a related item of the print's record.
    for item in mods.iterfind("relatedItem"):
        if attribute(item, "displayLabel") == "selfreferencingdigitaledition" and not origins.digital:
            origins.digital += map(event_of, item.iterfind("originInfo"))
    if not origins.digital and (origins.digitised or has_page_images(mods)):
        _find_unmarked_scan(origins, text(mods, "mets/rights/owner"))
    origins.digitised &= not origins.born_digital
    return origins


def event_of(info: Element) -> Event:
    event = Event(_KINDS.get(attribute(info, "eventType"), "publication"))
    terms = [term for term in info.iterfind("place/placeTerm") if attribute(term) != "code" and written(term)]
    normalised = [term for term in terms if term.get("valueURI") or term.get("authority")]
    event.places = _statements([term for term in terms if term not in normalised] or normalised)
    event.normalised_places = _statements(normalised)
    event.names = _statements([*info.iterfind("publisher"), *info.iterfind("agent/namePart")])
    event.editions = [edition for edition in texts(info, "edition") if not _ELECTRONIC_EDITION.fullmatch(edition)]
    issued, created = date_in(info, "dateIssued"), date_in(info, "dateCreated")
    if created.text and not issued.text and not info.get("eventType") and not event.names:
        event.kind = "production"
    event.date = with_display_date(issued if issued.text else created, info)
    if not event.date.text and (copyright := date_in(info, "copyrightDate")).year:
        event.date = Date(f"[{copyright.year}]", copyright.year)
    return event


def _statements(elements: list[Element]) -> list[str]:
    return list(dict.fromkeys(balanced(found) for element in elements for found in texts(element, ".")))


def _divide(info: Element, origins: Origins, *, is_alone: bool) -> None:
    """One `originInfo` may speak of both: the original's imprint beside `dateCaptured`, or `dateCreated` beside
    the year in which the scan was issued.
    """
    event, event_type = event_of(info), attribute(info, "eventType")
    is_digitisation = bool(_DIGITISATION.fullmatch(event_type))
    origins.digitised |= is_digitisation
    is_typed = is_digitisation or bool(_GOING_ONLINE.fullmatch(event_type))
    is_marked = is_typed or any(map(_ELECTRONIC_EDITION.fullmatch, texts(info, "edition")))
    captured, created = date_in(info, "dateCaptured"), Event("production", date=date_in(info, "dateCreated"))
    captured = Date() if Event(date=captured).is_before_scanning else captured
    if created.is_before_scanning and event.date.year and not event.is_before_scanning:
        is_marked = is_marked or (is_alone and origins.digitised)
        origins.original += [created] if is_marked and is_alone else []
    if is_marked and event.is_before_scanning and not is_alone and (is_typed or origins.original):
        # Templates repeat the original's year beside the scan's agency.
        origins.original += [] if origins.original else [Event(date=event.date)]
        event.date = Date()
    dates_another = event.date.year and captured.year and event.date.year < captured.year and is_alone
    if event.is_before_scanning or (dates_another and not is_typed):
        is_digital = False
    else:
        is_digital = is_marked or bool(captured.year and not is_alone and event.date.year in (None, captured.year))
    if is_digital:
        event.kind, event.date = "publication", captured if captured.year else event.date
        origins.digital.append(event)
        return
    origins.original.append(event)
    if is_marked or captured.year:
        origins.digital.append(Event(date=captured))


def _find_unmarked_scan(origins: Origins, owner: str) -> None:
    """A recent imprint is the scan's if it is its owner's, or if another one is from before there were scans."""
    has_old = any(event.is_before_scanning for event in origins.original)
    for event in reversed(origins.original):
        is_owners = bool(owner) and fold(owner) in map(fold, event.names)
        may_be_all = len(origins.original) == 1 and not origins.digitised
        if event.date.year and not event.is_before_scanning and (has_old or (is_owners and not may_be_all)):
            origins.original = [other for other in origins.original if other is not event]
            origins.digital.append(event)
            return


def add_events(facts: Facts, events: list[Event]) -> None:
    """The year is that of the publication or production, else of any other event."""
    for event in sorted(events, key=lambda event: (event.kind != "publication", event.kind != "production")):
        imprint = Imprint(event.kind, event.places, event.names, event.date.text)
        if (imprint.places or imprint.names or imprint.date) and imprint not in facts.imprints:
            facts.imprints.append(imprint)
        if facts.year is None:
            facts.year, facts.last_year = event.date.year, event.date.last_year
        facts.editions += [edition for edition in event.editions if edition not in facts.editions]
        facts.normalised_places += [place for place in event.normalised_places if place not in facts.normalised_places]
