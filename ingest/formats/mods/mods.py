"""MODS records. A field is one top-level element: its name is the tag, and its XML, free of namespaces, the text."""

import re
from typing import TYPE_CHECKING

from lxml import etree

from ....errors import RecordError
from .. import limits
from ..format import Context, Format, XmlSyntax, local_name
from ..record import Field, Record

if TYPE_CHECKING:
    from lxml.etree import _Element

WORKFLOW_FILE = (
    "this is the internal meta.xml of a Kitodo or Goobi workflow, whose metadata is not MODS; "
    "export the process as METS/MODS"
)
_ID_OR_RELATED_ITEM = re.compile(
    rb"<(/?)(?:\w{1,40}:)?(?:relatedItem(?:\s[^<>]*)?(?<!/)>|recordIdentifier[^<>]*>([^<]{1,100})(?=<))"
)


def find_id(raw: bytes) -> str:
    """The first record identifier that is not a related item's."""
    depth = 0
    for is_end, id in _ID_OR_RELATED_ITEM.findall(raw):
        if not id:
            depth += -1 if is_end else 1
        elif not depth and not is_end:
            return str(id.decode("utf-8", "replace").strip())
    return ""


def document_in(element: "_Element", name: str) -> "_Element | None":
    """The element itself, or its child where it is the `metadata` of an envelope."""
    return element if local_name(element) == name else element.find(f"{{*}}{name}")


def is_workflow_data(element: "_Element") -> bool:
    """Kitodo 2 and Goobi hide their own fields in an extension of otherwise empty MODS; Kitodo 3 has no MODS."""
    if local_name(element) == "kitodo":
        return True
    return element.find("{*}extension/{*}goobi") is not None and all(local_name(it) == "extension" for it in element)


def field_of(element: "_Element", tag: str = "") -> Field:
    return Field(tag or local_name(element), "", [], etree.tostring(plain_copy(element), encoding="unicode"))


def plain_copy(element: "_Element") -> "_Element":
    """Without namespaces and indentation, so that neither makes two copies of a record differ."""
    attributes = {str(name).rpartition("}")[2]: str(value) for name, value in element.attrib.items()}
    copy = etree.Element(local_name(element), attributes)
    copy.text = _unindented(element.text)
    for child in element:
        copy.append(plain_copy(child))
        copy[-1].tail = _unindented(child.tail)
    return copy


def _unindented(text: str | None) -> str | None:
    return re.sub(r"\s+", " ", text) if text and not text.isspace() else None


def fields_of(mods: "_Element") -> list[Field]:
    if is_workflow_data(mods):
        raise RecordError(WORKFLOW_FILE)
    if not len(mods):
        raise RecordError("the record has no fields")
    return [field_of(element) for element in mods]


def mods_record(fields: list[Field]) -> Record:
    if sum(field.text.count("<") - field.text.count("</") for field in fields) > limits.MODS_ELEMENTS:
        raise RecordError(f"the record has more elements than the limit of {limits.MODS_ELEMENTS:,}")
    return Record("mods", fields)


def parse(element: "_Element", context: Context) -> Record:
    mods = document_in(element, "mods")
    assert mods is not None
    return mods_record(fields_of(mods))


FORMAT = Format("mods", "mods", XmlSyntax(lambda it: document_in(it, "mods") is not None, parse), find_id=find_id)
