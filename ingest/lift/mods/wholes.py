"""The bibliographic level, and the multipart work, serial or series that a record is part of."""

import re
from typing import Literal

from ..description import Description, Facts, Level, Title, Whole
from ..record_ids import unique
from ..text import clean, fold
from .access_points import read_names
from .dates import Date, date_in
from .descriptive import read_languages, read_title
from .elements import (
    Element,
    attribute,
    folded,
    has_page_images,
    is_from_mets,
    of_type,
    text,
    texts,
    unit_type,
    written,
)
from .numbers import Numbers, pica_type
from .origins import Event, event_of

_SERIAL = re.compile(r"periodical|journal|newspaper|serial|continuing")
_MULTIPART = re.compile(r"multivolume(work)?|multipart.*")
_OF_A_SERIAL = re.compile(r"periodical.+|.*issue|year|month|day|additional")
_MERE_NUMBERING = re.compile(
    r"(?i)(?:(?:neue folge|n\.\s?f|band|bd|teil|theil|jahrgang|jg|heft|nr|no|"
    r"vol|volume|tome|tomus|pars|[ivxl]+|\d+)\b\W*)++"
)
_COMPONENT = re.compile(r".*article|chapter|section|bookpart|contribution")


def hosts_of(mods: Element) -> list[Element]:
    """The related item of the type host, then the MODS of the anchors, the topmost first. A collection is none."""
    items = [it for it in of_type(mods, "relatedItem", "host") if not _is_collection(it)]
    return items[:1] + mods.findall("mets/anchor/mods")[::-1]


def _is_collection(item: Element) -> bool:
    is_labelled = re.search("collection|project|sammlung", attribute(item, "displayLabel"))
    return bool(is_labelled) or any(kind.get("collection") for kind in item.iterfind("typeOfResource"))


def level_of(mods: Element) -> Level:
    """A part is taken for independent here; `read_wholes` finds out whether it has a title of its own."""
    own = [unit_type(mods), *map(folded, texts(mods, "genre"))]
    hosts, anchors = hosts_of(mods), [attribute(it, "TYPE") for it in mods.iterfind("mets/anchor")]
    if not hosts and not anchors:
        own += map(folded, texts(mods, "originInfo/issuance"))
        if any(map(_SERIAL.fullmatch, own)):
            return "serial"
        # Visual Library calls an anchor a monograph that is a collection.
        is_anchor = is_from_mets(mods) and not has_page_images(mods) and _is_collection(mods)
        return "multipart" if is_anchor or any(map(_MULTIPART.fullmatch, own)) else "monograph"
    if any(map(_COMPONENT.fullmatch, own)) or mods.find("relatedItem/part/extent/start") is not None:
        return "component"
    above = own + anchors + [folded(kind) for host in hosts for kind in texts(host, "originInfo/issuance")]
    has_zdb_number = any("zdb" in (attribute(it), attribute(it, "source")) for host in hosts for it in host.iter())
    if any(map(_OF_A_SERIAL.fullmatch, own)) or any(map(_SERIAL.fullmatch, above)) or has_zdb_number:
        return "serial-volume"
    return "independent-part"


def inherited_event(mods: Element) -> Event:
    """For a part without an imprint: its own date, with the place and publisher of the whole but never its years."""
    infos = (info for host in hosts_of(mods) for info in host.iterfind("originInfo"))
    events = (event_of(info) for info in infos if attribute(info, "eventType") in ("", "publication"))
    whole = next((event for event in events if event.is_before_scanning), Event())
    dates = [date_in(part, "date") for part in _parts(mods)]
    for division in mods.iterfind("mets/div") if _OF_A_SERIAL.fullmatch(unit_type(mods)) else ():
        if ordered := re.fullmatch(r"(1[5-9]\d\d|20\d\d)(-\d\d-\d\d)?", division.get("ORDERLABEL", "")):
            dates += [Date(ordered[1], int(ordered[1]))] if ordered[2] or unit_type(mods) == "year" else []
    return Event(places=whole.places, names=whole.names, date=next((date for date in dates if date.year), Date()))


def _parts(mods: Element) -> list[Element]:
    return [*mods.iterfind("part"), *(part for host in hosts_of(mods)[:1] for part in host.iterfind("part"))]


def _numbering(parts: list[Element]) -> str:
    details = [detail for part in parts for detail in part.iterfind("detail")]
    details.sort(key=lambda detail: attribute(detail) == "issue")
    numbers = list(map(_numbered, details))
    return ", ".join(unique(numbers) or [found for part in parts for found in texts(part, "text")])


def _numbered(detail: Element) -> str:
    """A caption is "Bd.", or the whole of "Bd. 1 (1886)"."""
    caption, number = text(detail, "caption"), text(detail, "number")
    numbered = caption if number in re.findall(r"\w+", caption) else f"{caption} {number}".strip()
    return numbered or text(detail, "title")


def _day_of_issue(mods: Element) -> str:
    """Newspapers count their issues anew each year, or not at all."""
    dates = map(written, [*mods.iterfind("originInfo/dateIssued"), *mods.iterfind("part/date")])
    return next((date for date in dates if re.fullmatch(r"1\d{3}-\d\d-\d\d", date)), "")


def read_wholes(description: Description, mods: Element, numbers: Numbers, *, is_scan: bool) -> list[Whole]:
    """Gives the series of the scan itself: those without a numbering are the digital library's collections."""
    body = description.body
    if description.level not in ("monograph", "multipart", "serial"):
        _read_host(description, mods, numbers)
    elif numbering := _numbering(mods.findall("part")):
        body.parts = body.parts or [numbering]
    of_the_scan: list[Whole] = []
    for item in of_type(mods, "relatedItem", "series"):
        series = Facts()
        read_title(series, item)
        numbering = _numbering(item.findall("part")) or text(item, "titleInfo/partNumber")
        if series.title.text:
            whole = Whole("series", series.title.text, numbering, numbers.cited_in(item), tag="relatedItem")
            (of_the_scan if is_scan and not numbering else body.wholes).append(whole)
    return of_the_scan


def _inherit(description: Description, mods: Element, hosts: list[Element]) -> None:
    """A part without a title of its own mostly leaves authors and language to the whole too."""
    for name, read in (("name", read_names), ("language", read_languages)):
        source = next((found for found in (mods, *hosts) if found.find(name) is not None), mods)
        if source is not mods:
            read(description, source)


def _read_host(description: Description, mods: Element, numbers: Numbers) -> None:
    body, hosts, whole = description.body, hosts_of(mods), Facts()
    for host in reversed(hosts):
        read_title(whole, host)
    labels = (clean(anchor.get("LABEL", "")) for anchor in mods.findall("mets/anchor")[-1:])
    whole.title = whole.title if whole.title.text else Title(next(labels, ""))
    numbering = _numbering(_parts(mods))
    if description.level == "serial-volume" and (day := _day_of_issue(mods)):
        numbering = f"{numbering} ({day})" if numbering else day
    is_component = description.level == "component"
    if whole.title.text and _MERE_NUMBERING.fullmatch(body.title.text):
        body.title, body.parts = Title(), [body.title.text, *body.parts]
    if not is_component and (not body.title.text or fold(body.title.text) == fold(whole.title.text)):
        labels = (clean(division.get("LABEL", "")) for division in mods.iterfind("mets/div"))
        body.title = body.title if body.title.text else whole.title
        body.other_titles = body.other_titles or whole.other_titles
        body.parts = body.parts or unique([numbering or next(labels, "")])
        _inherit(description, mods, hosts)
        if description.level == "independent-part":
            description.level = "dependent-part"
    host = hosts[0] if hosts else mods.makeelement("relatedItem")
    ids, of_original = numbers.cited_in(host), []
    for original in of_type(host, "relatedItem", "original"):
        of_original += numbers.cited_in(original)
    is_print = any(pica_type(found)[:1] not in ("", "O") for found in hosts)
    if (numbers.borrowed or is_print) and not of_original:
        ids, of_original = [], ids
    ids = [id for id in unique(ids + numbers.in_own_catalogue(host)) if id not in of_original]
    order = next((part.get("order", "") for part in _parts(mods)), "")
    if ids or whole.title.text:
        kind: Literal["host", "multipart"] = "host" if is_component else "multipart"
        body.wholes.append(Whole(kind, whole.title.text, numbering, ids, order, "relatedItem"))
    if of_original and description.level == "serial-volume":
        body.wholes.append(Whole("series", whole.title.text, numbering, of_original, order, "relatedItem"))
