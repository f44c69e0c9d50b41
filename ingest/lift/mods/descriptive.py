"""Titles, names, languages, physical description, notes and subjects."""

import re
from pathlib import Path

from ....ontology.table import read_table, values
from ..builders import add_extent, add_term, first_gnd, roles
from ..description import Agent, AgentKind, Content, Description, Facts, Term, Title, VariantTitle
from ..names import agent_of
from ..record_ids import unique
from ..text import clean, title
from .elements import Element, attribute, folded, of_type, text, texts, unit_type, written

_LANGUAGES = {
    other: row["code"] for row in read_table(Path(__file__).parent / "languages.tsv") for other in values(row["others"])
}
_AGENT_KINDS: dict[str, AgentKind] = {"corporate": "body", "conference": "conference", "family": "family"}
_CREATORS = ("aut", "cre", "cmp", "ctg", "art", "pht")
_CONTENTS = {
    "text": "txt",
    "cartographic": "cri",
    "notatedmusic": "ntm",
    "stillimage": "sti",
    "movingimage": "tdi",
    "soundrecordingmusical": "prm",
    "soundrecordingnonmusical": "spw",
    "threedimensionalobject": "tdf",
}
_DIMENSIONS = re.compile(r"[\w. -]{0,12}\d ?(°|cm|mm)\.?|[\d,. x×]+(cm|mm)\.?")
_ADDITION = re.compile(r" <([^<>]+)>$")
_NUMERAL = re.compile(r"[IVXL]+\.")
_FORM_TERMS = ("aad", "aadgenres", "gnd", "gndcontent", "vd17", "vd18")
# Collections and workflows use notes for their own codes.
_INTERNAL_NOTES = ("sourcecharacteristics", "statementofresponsibility", "reproduction", "vlsmigration", "admin")


def read_title(facts: Facts, parent: Element) -> None:
    """Of a record or a related item: the primary title, else the first without a type."""
    if (info := _main_title(parent)) is not None:
        facts.title = _title(info)
        facts.other_titles = texts(info, "subTitle")
        facts.parts = [part for found in info if found.tag in ("partNumber", "partName") for part in texts(found, ".")]


def _main_title(parent: Element) -> Element | None:
    infos = [info for info in parent.iterfind("titleInfo") if text(info, "title")]
    return min(infos, key=lambda info: (attribute(info, "usage") != "primary", bool(info.get("type"))), default=None)


def _title(info: Element) -> Title:
    skipped, rest = text(info, "nonSort"), text(info, "title")
    if not skipped:
        return title(info.findtext("title") or rest)
    if rest.startswith(f"{skipped} "):
        return Title(rest, rest.removeprefix(f"{skipped} "))
    return Title(skipped + ("" if skipped[-1] in "'’-[" else " ") + rest, rest)


def read_other_titles(description: Description, mods: Element) -> None:
    main = _main_title(mods)
    for info in mods.iterfind("titleInfo"):
        found = _title(info)
        if info is main or not found.text:
            continue
        if attribute(info) == "uniform" and not description.work.title.text:
            description.work.title = found
        elif main is not None and info.get("altRepGroup", "a") == main.get("altRepGroup"):
            description.body.script_titles.append(found.text)
        else:
            description.variant_titles.append(VariantTitle(found.text, info.get("displayLabel", ""), "titleInfo"))
    for item in of_type(mods, "relatedItem", "constituent"):
        if (info := _main_title(item)) is not None:
            description.contents.append(Content(_title(info).text))
    description.body.responsibility = [written(note) for note in of_type(mods, "note", "statementofresponsibility")]


def read_names(description: Description, mods: Element) -> None:
    for name in mods.iterfind("name"):
        agent = Agent(_AGENT_KINDS.get(attribute(name), "person"))
        agent.name, agent.gnd = name_of(name), _gnd(description, name)
        agent.dates = "".join(written(part) for part in of_type(name, "namePart", "date")[:1])
        terms = name.findall("role/roleTerm")
        codes = [written(it) for it in terms if attribute(it) == "code" or re.fullmatch("[a-z]{3}", written(it))]
        agent.roles = roles(description, codes, map(written, terms), "name")
        is_creator = attribute(name, "usage") == "primary" or any(role in _CREATORS for role in agent.roles)
        agent.main = is_creator and not any(other.main for other in description.agents)
        if agent.name or agent.gnd:
            description.agents.append(agent)


def name_of(name: Element) -> str:
    """ "Family, Given" where the parts are typed, since a display form may be in either order."""

    def parts(kind: str) -> list[str]:
        return [found for part in of_type(name, "namePart", kind) for found in texts(part, ".")]

    if attribute(name) in ("corporate", "conference"):
        units = [("b", part) for part in parts("")]
        return agent_of("body", units).name or text(name, "displayForm") or text(name, "namePart")
    family, given = " ".join(parts("family")), " ".join(parts("given"))
    whole = f"{family}, {given}" if family and given else ", ".join(parts("")) or family or given
    whole = whole or text(name, "displayForm")
    # RAK's "Christian <I., Sachsen, Kurfürst>"
    for addition in _ADDITION.findall(whole) + parts("termsofaddress"):
        whole = _ADDITION.sub("", whole)
        whole += f" {addition}" if _NUMERAL.match(addition) else f", {addition}"
    return whole.strip(", ")


def _gnd(description: Description, element: Element) -> str:
    """In an IRI, or bare where the authority is said to be the GND."""
    stated = [(element.get(name, ""), attribute(element, "authority")) for name in ("valueURI", "href")]
    stated += [(written(found), attribute(found)) for found in element.iterfind("nameIdentifier")]
    links = (f"(DE-588){it}" if source in ("gnd", "pnd") and it[:1].isdigit() else it for it, source in stated)
    return first_gnd(description, links, element.tag)


def read_languages(description: Description, mods: Element) -> None:
    for language in mods.iterfind("language"):
        codes = (term.lower().partition("-")[0] for term in texts(language, "languageTerm"))
        found = [_LANGUAGES.get(code, code) for code in codes if code in _LANGUAGES or re.fullmatch("[a-z]{3}", code)]
        if attribute(language, "objectPart") in ("", "text"):
            description.languages = unique(description.languages + found)


def read_physical_description(facts: Facts, parent: Element) -> None:
    """Converters repeat `extent` for the pages, the illustrations and the format."""
    details = []
    for extent in texts(parent, "physicalDescription/extent"):
        if _DIMENSIONS.fullmatch(extent):
            facts.dimensions = facts.dimensions or extent
        elif facts.extent:
            details.append(extent)
        else:
            add_extent(facts, re.sub(r"(?<=\S); (?=[^;]*\d ?(?:°|cm)$)", " ; ", extent))
    details += texts(parent, "physicalDescription/note")
    facts.physical_details = ", ".join(filter(None, [facts.physical_details, *details]))


def read_notes_and_terms(description: Description, mods: Element) -> None:
    notes = [note for note in mods.iterfind("note") if attribute(note) not in _INTERNAL_NOTES]
    description.body.notes = unique([clean(written(note)) for note in notes])
    genres = " ".join([unit_type(mods), *map(folded, texts(mods, "genre"))])
    description.thesis = bool(of_type(mods, "note", "thesis") or re.search("thesis|hochschulschrift", genres))
    kinds = mods.findall("typeOfResource")
    description.unpublished = unit_type(mods) == "manuscript" or any(it.get("manuscript") == "yes" for it in kinds)
    description.content_hints = unique([_CONTENTS.get(folded(written(kind)), "") for kind in kinds])
    description.rda = "rda" in map(folded, texts(mods, "recordInfo/descriptionStandard"))
    description.cataloguing_language = text(mods, "recordInfo/languageOfCataloging/languageTerm")
    for genre in mods.iterfind("genre"):
        if attribute(genre, "authority") in _FORM_TERMS:
            add_term(description, Term("content", clean(written(genre)), _gnd(description, genre)))
    for subject in mods.iterfind("subject"):
        for term in subject:
            label = name_of(term) if term.tag == "name" else text(term, "title") or clean(written(term))
            if gnd := _gnd(description, term) or (_gnd(description, subject) if len(subject) == 1 else ""):
                add_term(description, Term("subject", label, gnd))
