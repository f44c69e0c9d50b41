"""Titles, languages, physical description and notes."""

import re
from pathlib import Path

from ....ontology.table import read_table, values
from ..builders import add_extent
from ..description import Content, Description, Detail, Facts, Title, VariantTitle
from ..record_ids import unique
from ..text import clean, title
from .elements import Element, attribute, folded, of_type, text, texts, unit_type, written

_LANGUAGES = {
    other: row["code"] for row in read_table(Path(__file__).parent / "languages.tsv") for other in values(row["others"])
}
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
# Collections and workflows use notes for their own codes.
_INTERNAL_NOTES = ("sourcecharacteristics", "statementofresponsibility", "reproduction", "ppna", "admin")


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
        if (contained := _main_title(item)) is not None:
            description.contents.append(Content(_title(contained).text))
    description.body.responsibility = [written(note) for note in of_type(mods, "note", "statementofresponsibility")]


def read_languages(description: Description, mods: Element) -> None:
    for language in mods.iterfind("language"):
        codes = (term.lower().partition("-")[0] for term in texts(language, "languageTerm"))
        found = [_LANGUAGES.get(code, code) for code in codes if code in _LANGUAGES or re.fullmatch("[a-z]{3}", code)]
        if attribute(language, "objectPart") in ("", "text"):
            description.languages = unique(description.languages + found)


def read_physical_description(facts: Facts, parent: Element) -> None:
    """Converters repeat `extent` for the pages, the illustrations and the format."""
    details = []
    notes = dict.fromkeys(texts(parent, "physicalDescription/note"))
    for extent in (*texts(parent, "physicalDescription/extent"), *notes):
        if _DIMENSIONS.fullmatch(extent):
            facts.dimensions = facts.dimensions or extent
        elif facts.extent or extent in notes:
            details.append(extent)
        else:
            add_extent(facts, re.sub(r"(?<=\S); (?=[^;]*\d ?(?:°|cm)$)", " ; ", extent))
    facts.physical_details = ", ".join(filter(None, [facts.physical_details, *details]))


def read_notes(description: Description, mods: Element) -> None:
    notes = [note for note in mods.iterfind("note") if attribute(note) not in _INTERNAL_NOTES]
    description.body.notes = unique([clean(written(note)) for note in notes])
    genres = " ".join([unit_type(mods), *map(folded, texts(mods, "genre"))])
    description.thesis = bool(of_type(mods, "note", "thesis") or re.search("thesis|hochschulschrift", genres))
    kinds = mods.findall("typeOfResource")
    description.unpublished = unit_type(mods) == "manuscript" or any(it.get("manuscript") == "yes" for it in kinds)
    description.content_hints = unique([_CONTENTS.get(folded(written(kind)), "") for kind in kinds])
    description.cataloguing_language = text(mods, "recordInfo/languageOfCataloging/languageTerm")
    description.details += [Detail("summary", [("value", it)]) for it in map(written, mods.iterfind("abstract")) if it]
