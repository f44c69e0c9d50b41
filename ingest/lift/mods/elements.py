"""A MODS record's fields as one XML tree again, and the ways of asking it."""

import re

from lxml import etree

from ...formats.record import Record
from ..text import clean, plain

Element = etree._Element

_MISSPELLED = {name.lower(): name for name in ("originInfo", "titleInfo", "recordInfo", "relatedItem")}


def tree_of(record: Record) -> Element:
    """What came from METS stands in a child `mets`, under its tag without the prefix."""
    mods = etree.Element("mods")
    mets = etree.SubElement(mods, "mets")
    for field in record.fields:
        element = etree.fromstring(field.text)
        _, from_mets, element.tag = field.tag.rpartition(":")
        element.tag = _MISSPELLED.get(element.tag, element.tag)
        if element.tag == "titleInfo" and not len(element):
            # As DSpace once wrote it.
            etree.SubElement(element, "title").text, element.text = element.text, None
        (mets if from_mets else mods).append(element)
    return mods


def written(element: Element) -> str:
    return plain("".join(map(str, element.itertext())))


def texts(element: Element, path: str) -> list[str]:
    """The clean texts of the elements on a path, each once."""
    return list(dict.fromkeys(text for found in element.iterfind(path) if (text := clean(written(found)))))


def text(element: Element, path: str) -> str:
    return next(iter(texts(element, path)), "")


def folded(value: str) -> str:
    """Types and sources are spelled freely: "gbv-ppn", "GBV_PPN", "use and reproduction", "useAndReproduction"."""
    return re.sub(r"[\W_]", "", value.lower())


def attribute(element: Element, name: str = "type") -> str:
    return folded(element.get(name, ""))


def of_type(element: Element, path: str, *types: str) -> list[Element]:
    """`types` are folded; "" stands for none."""
    return [found for found in element.iterfind(path) if attribute(found) in types]


def unit_type(mods: Element) -> str:
    """The folded type of the record's division in METS, such as "monograph"."""
    return next((attribute(division, "TYPE") for division in mods.iterfind("mets/div")), "")


def has_page_images(mods: Element) -> bool:
    return mods.find("mets/fileSec") is not None


def is_from_mets(mods: Element) -> bool:
    return mods.find("mets/*") is not None
