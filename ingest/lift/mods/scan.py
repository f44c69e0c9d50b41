"""What a record says of its digital version: who made it, from which copy, where it is and on what terms."""

import re

from ..addresses import web_iri
from ..builders import add_address
from ..description import Address, Copy, Description, Link, OriginalNote, ReproductionNote, Rights, Title
from ..notes import cited_imprint, reproduction_in_prose, reproductions_in
from ..physical import carrier_in
from ..text import clean, plain
from .access_points import agent_in
from .descriptive import read_physical_description, read_title
from .elements import Element, attribute, folded, has_page_images, is_from_mets, of_type, text, texts, written
from .numbers import Numbers, identifiers_in
from .origins import Event, Origins, add_events, event_of

_REPRODUCTION_OF = "Elektronische Reproduktion von"
_ISIL = re.compile(r"[A-Z]{2}-[\w/:-]+")
_RESOLVERS = {"urn": "https://nbn-resolving.org/", "doi": "https://doi.org/", "hdl": "https://hdl.handle.net/"}
_LICENCES = {
    "pdm": "https://creativecommons.org/publicdomain/mark/1.0/",
    "cc0": "https://creativecommons.org/publicdomain/zero/1.0/",
}
_FREE = re.compile(r"(?i)creativecommons\.org/|access_right/c_abf2|^open access|^public domain|^cc[ -]?(by|0)")
_NAMES_A_PRINT = re.compile(r"druck|print|original|primär| (von|of)\W*$", re.IGNORECASE)


def is_online(mods: Element, origins: Origins) -> bool:
    """METS always describes something digital. MODS alone may as well be a catalogue's record of a print."""
    forms = map(carrier_in, texts(mods, "physicalDescription/form"))
    is_said = origins.digitised or origins.born_digital or origins.digital
    has_files = mods.find("physicalDescription/internetMediaType") is not None
    has_files |= any(attribute(url, "access") in ("objectincontext", "rawobject") for url in mods.iterfind("*/url"))
    has_files |= bool(of_type(mods, "identifier", "purl", "ppnanalog"))
    return bool(is_said or is_from_mets(mods) or has_files or any(form in ("cr", "cz") for form in forms))


def is_scan(mods: Element, origins: Origins) -> bool:
    """Whether the record leaves no doubt. "[Electronic ed.]" alone does: repositories put it on every document."""
    if origins.born_digital or not is_online(mods, origins):
        return False
    if origins.digitised or of_type(mods, "relatedItem", "original") or of_type(mods, "identifier", "ppnanalog"):
        return True
    if any(event.is_before_scanning for event in origins.original):
        return bool(origins.digital or is_from_mets(mods))
    is_undated = bool(origins.original) and not any(event.date.year for event in origins.original)
    has_shelfmark = any(copy.shelfmark for copy in copies_in(mods))
    return has_page_images(mods) and (has_shelfmark or (is_undated and bool(origins.digital)))


def scan_note(mods: Element, events: list[Event]) -> ReproductionNote:
    """One statement of place, agency and year. Where none names an agency, it is the owner of the files."""
    event = Event(date=next((it.date for it in events if it.date.year), Event().date))
    named = next((it for it in events if it.names), None) or next(iter(events), event)
    event.places, event.names = named.places or named.normalised_places, named.names
    if not event.names and (owner := text(mods, "mets/rights/owner")):
        cited = cited_imprint(owner)
        event.places, event.names = (cited.places, cited.names) if " : " in owner else (event.places, [owner])
    note = ReproductionNote(["originInfo"], "Online-Ausgabe")
    note.facts.extent = "" if carrier_in(text(mods, "physicalDescription/extent")) == "cr" else "1 Online-Ressource"
    add_events(note.facts, [event])
    return note


def noted_reproductions(mods: Element) -> list[ReproductionNote]:
    """MARC 533, as the Library of Congress's converter passes it on."""
    notes = []
    for written_note in map(written, of_type(mods, "note", "reproduction")):
        in_prose = reproduction_in_prose(written_note)
        notes += [in_prose] if in_prose else reproductions_in(written_note, "note")
    return notes


def read_links(description: Description, mods: Element, numbers: Numbers, *, is_scan: bool) -> None:
    """A scan always has a link to its original, which says as much as the record knows of that one's record."""
    originals = [_link(item, numbers) for item in of_type(mods, "relatedItem", "original")]
    others = [_link(item, numbers) for item in of_type(mods, "relatedItem", "otherformat") if not _is_own(item)]
    if is_scan:
        prints = [link for link in others if _NAMES_A_PRINT.search(link.wording)]
        if not originals and not numbers.original and len(prints) == 1:
            originals = [others.pop(others.index(prints[0]))]
        originals = originals or [Link("identifier" if numbers.original else "originInfo", "other-form")]
        originals[0].ids += [id for id in numbers.original if id not in originals[0].ids]
        for link in originals:
            link.kind, link.wording, link.cited_ids = "other-form", _REPRODUCTION_OF, list(link.ids)
        if not originals[0].ids and not originals[0].facts.title.text:
            originals[0].facts.title = Title(description.body.full_title)
            originals[0].facts.imprints = originals[0].facts.imprints or description.body.imprints
        description.links += originals
    elif not description.born_digital:
        description.original_notes += [OriginalNote(link.tag, link.wording, link.facts) for link in originals]
    description.links += others


def _is_own(item: Element) -> bool:
    return attribute(item, "displayLabel").startswith("selfreferencing")


def _link(item: Element, numbers: Numbers) -> Link:
    link = Link("relatedItem", "776", clean(item.get("otherType") or item.get("displayLabel") or ""))
    link.ids = numbers.cited_in(item)
    link.cited_ids = list(link.ids)
    read_title(link.facts, item)
    read_physical_description(link.facts, item)
    add_events(link.facts, [event_of(info) for info in item.iterfind("originInfo")])
    link.facts.creator = next((agent_in(name).name for name in item.iterfind("name")), "")
    link.facts.identifiers = identifiers_in(item)
    return link


def copies_in(mods: Element) -> list[Copy]:
    """Visual Library lists all copies and marks the scanned one. Goobi has the copy in the physical map, but
    beside a location in the record itself, that one may be another library's.
    """
    originals = of_type(mods, "relatedItem", "original")
    locations = [location for parent in (mods, *originals) for location in parent.iterfind("location")]
    marked = [it for it in locations if "digitizedcopy" in map(folded, texts(it, "holdingSimple/copyInformation/note"))]
    copies = [copy for location in marked or locations if (copy := _copy(location))]
    copies = copies or [copy for it in mods.iterfind("mets/physical/location") if (copy := _copy(it))]
    holders = list(dict.fromkeys(copy.holder for copy in copies if copy.holder))
    shelved = [copy for copy in copies if copy.shelfmark]
    # Beside the copy of a named library, one that has only a code is another library's.
    shelved = [copy for copy in shelved if copy.holder] or shelved
    if len(holders) == 1 and len(shelved) == 1:
        # Library and shelfmark may stand in two locations.
        shelved[0].holder = holders[0]
    return shelved or copies[:1]


def _copy(location: Element) -> Copy | None:
    items = location.findall("holdingSimple/copyInformation")
    items = [it for it in items if "digitizedcopy" in map(folded, texts(it, "note"))] or [location, *items]
    shelfmarks = (written(found) for item in items for found in item.iterfind("shelfLocator"))
    holders = []
    for library in location.iterfind("physicalLocation"):
        name = clean(written(library))
        if attribute(library) in ("online", "shelfmark", "shelflocator") or name.isdigit():
            continue
        holders.append(clean(library.get("displayLabel", "")) or name if _ISIL.fullmatch(name) else name)
    shelfmarks_as_places = map(written, of_type(location, "physicalLocation", "shelfmark", "shelflocator"))
    copy = Copy(next(filter(None, holders), ""), next(filter(None, [*shelfmarks, *shelfmarks_as_places]), ""))
    copy.tag = "location"
    return copy if copy.holder or copy.shelfmark else None


def read_rights(description: Description, mods: Element) -> None:
    for condition in mods.iterfind("accessCondition"):
        words, uri = plain(condition.text or "").strip('"'), condition.get("href") or condition.get("valueURI") or ""
        words, uri = ("", words) if words.startswith("http") and " " not in words else (words, uri)
        rights = Rights("access" if "access" in attribute(condition) else "use", words, web_iri(uri))
        rights.tag = "accessCondition"
        description.rights += [rights] if rights.text or rights.uri else []
    licence = text(mods, "mets/rights/license")
    uri, stated = web_iri(_LICENCES.get(licence, licence)), [it for it in description.rights if it.kind == "use"]
    if licence and not stated:
        description.rights.append(Rights("use", "" if uri else licence, uri, tag="dv:rights"))
    elif uri and len(stated) == 1 and licence in _LICENCES and re.match(r"(?i)public domain|cc0", stated[0].text):
        stated[0].uri = stated[0].uri or uri


def read_addresses(description: Description, mods: Element, *, is_scan: bool, is_online: bool) -> None:
    """The viewer, persistent and other URLs, else a resolver's; then the IIIF manifest, which is not for reading."""
    made = ["D"] if is_scan else []
    found = [(written(url), made, "dv:links") for url in mods.iterfind("mets/links/presentation")]
    purls = of_type(mods, "identifier", "purl", "uri", "url")
    found += [(written(it), ["R"], "identifier") for it in purls if web_iri(written(it)) and not it.get("invalid")]
    urls = [url for url in mods.iterfind("location/url") if attribute(url, "access") != "preview"]
    found += [(written(url), made, "location") for url in urls]
    if is_online and not any(web_iri(url) for url, _, _ in found):
        persistent = (n for n in description.body.identifiers if n.scheme in _RESOLVERS and not n.cancelled)
        found += [(_RESOLVERS[number.scheme] + number.value, ["R"], "identifier") for number in persistent][:1]
    is_free = any(_FREE.search(said) for rights in description.rights for said in (rights.text, rights.uri))
    labels = {written(url): clean(url.get("displayLabel", "")) for url in urls}
    seen = {""}
    for url, origins, tag in found:
        if url in seen:
            continue
        seen.add(url)
        address = Address(url, "resource" if is_online else "", list(origins), "LF" if is_free else "", tag=tag)
        address.materials = labels.get(url, "") if tag == "location" and (labels[url] or not is_online) else "Volltext"
        add_address(description, address)
    for url in texts(mods, "mets/links/iiif"):
        add_address(description, Address(url, "related", materials="IIIF-Manifest", tag="dv:links"))
