"""METS with embedded MODS or MARC. A document gives one record: that of the unit which was scanned as a whole.

Beside the fields of its MODS, the record has what METS says of that unit, under these tags:

- `mets:div`: its division in the logical map, without the chapters
- `mets:anchor`: each division above it, the nearest first, with its MODS inside
- `mets:physical`: the MODS of the physical map's top division, where Goobi has the shelfmark
- `mets:metsHdr`, and `mets:fileSec` where there are page images
- `dv:rights` and `dv:links`: the DFG Viewer's owner, licence and addresses
"""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from lxml import etree

from ....errors import RecordError
from ..format import Context, Format, XmlSyntax, local_name
from ..marc import marcxml
from ..record import Field, Record
from .mods import WORKFLOW_FILE, document_in, field_of, fields_of, find_id, is_workflow_data, mods_record, plain_copy

if TYPE_CHECKING:
    from lxml.etree import _Element

# The types of divisions, in lower case and without separators.
_ABOVE_A_VOLUME = re.compile(r"multi(volume|part).*|periodical|journal|serial|newspaper|year|month|day|anchor")
_VOLUME = re.compile(r".*volume|.*issue|year|month|day|monograph|additional|manuscript|book")


def parse(element: "_Element", context: Context) -> Record:
    root = document_in(element, "mets")
    assert root is not None
    mets = _Mets(root)
    path = mets.path_to_unit()
    content = mets.content_of(path[-1]) if path else None
    if content is None:
        # Without a usable logical map, the description is the first that belongs to no chapter or anchor.
        path, content = path[:1], mets.unclaimed_content()
    if content is None:
        raise RecordError(mets.why_no_content())
    administrative = mets.administrative(path[-1] if path else None)
    if local_name(content) != "mods":
        return _with_scan(marcxml.parse(content, context), administrative, mets.has_images, context)
    return mods_record([*fields_of(content), *mets.structure(path), *map(_viewer_field, administrative)])


class _Mets:
    def __init__(self, root: "_Element") -> None:
        self._root = root
        sections = root.iterfind("{*}dmdSec")
        self._contents = {it.get("ID", ""): content for it in sections if (content := _content(it)) is not None}
        maps = root.findall("{*}structMap")
        by_type = {(it.get("TYPE") or "").lower(): it.find("{*}div") for it in reversed(maps)}
        self._physical = by_type.pop("physical", None)
        self._logical = by_type.get("logical", next(reversed(by_type.values()), None))
        files = root.iterfind("{*}fileSec//{*}file")
        self.has_images = any(file.get("MIMETYPE", "").startswith("image/") for file in files)

    def content_of(self, division: "_Element") -> "_Element | None":
        """Its MODS, else its MARC."""
        return _preferred([self._contents[id] for id in division.get("DMDID", "").split() if id in self._contents])

    def path_to_unit(self) -> list["_Element"]:
        """The divisions from the top down to the one that the document is about."""
        path, described = [], 1
        division = self._logical
        while division is not None:
            path.append(division)
            if self.content_of(division) is not None:
                described = len(path)
            division = self._volume_in(division)
        return path[:described]

    def _volume_in(self, division: "_Element") -> "_Element | None":
        """The one part that an anchor leads to. A pointer marks a division that has a document of its own."""
        parts = division.findall("{*}div")
        parts = [part for part in parts if not _has_pointer(part)] or parts
        if len(parts) != 1:
            return None
        part, is_described = parts[0], self.content_of(division) is not None
        if is_described and _has_pointer(part) and not self.has_images and part.find("{*}div") is None:
            # The anchor's own document, which lists a single volume.
            return None
        is_anchor = _ABOVE_A_VOLUME.fullmatch(_type(division)) or (_has_pointer(division) and not is_described)
        if is_anchor or ((_has_pointer(division) or not is_described) and _VOLUME.fullmatch(_type(part))):
            return part
        return None

    def unclaimed_content(self) -> "_Element | None":
        divisions = [] if self._logical is None else self._logical.iter("{*}div")
        claimed = {id for division in divisions for id in division.get("DMDID", "").split()}
        free = [content for id, content in self._contents.items() if id not in claimed]
        titled = (it for it in free if local_name(it) != "mods" or it.find("{*}titleInfo") is not None)
        physical = None if self._physical is None else self.content_of(self._physical)
        return next(titled, next((it for it in free if it is not physical or is_workflow_data(it)), None))

    def why_no_content(self) -> str:
        if any(map(is_workflow_data, self._root.iterfind("{*}dmdSec//{*}xmlData/*"))):
            return WORKFLOW_FILE
        if self._contents:
            return "this METS describes only parts, and not the unit at the top of its logical map"
        if self._root.find("{*}dmdSec/{*}mdRef") is not None:
            return "this METS holds no MODS or MARC; its description stands in another file (mdRef), which is not read"
        wraps = self._root.iterfind("{*}dmdSec/{*}mdWrap")
        kinds = dict.fromkeys(wrap.get("OTHERMDTYPE") or wrap.get("MDTYPE") or "unnamed" for wrap in wraps)
        if not kinds:
            return "this METS holds no description (dmdSec)"
        return f"this METS holds no MODS or MARC as XML; its description is of the type {', '.join(kinds)[:80]}"

    def administrative(self, division: "_Element | None") -> list["_Element"]:
        """The rights and the links that the division refers to; else the first, unless those are another's."""
        own = set() if division is None else set(division.get("ADMID", "").split())
        above = [] if division is None else division.iterancestors("{*}div")
        foreign = {id for anchor in above for id in anchor.get("ADMID", "").split()} - own
        chosen = []
        for name in ("rights", "links"):
            found = [(it, _ids_above(it)) for it in self._root.iterfind(f"{{*}}amdSec//{{*}}xmlData/{{*}}{name}")]
            found = [(it, ids) for it, ids in found if name == "rights" or len(found) == 1 or not ids & foreign]
            chosen += [it for it, ids in sorted(found, key=lambda pair: not pair[1] & own)[:1]]
        return chosen

    def structure(self, path: list["_Element"]) -> Iterator[Field]:
        for height, division in enumerate(reversed(path)):
            copy = _without_children(division)
            content = self.content_of(division) if height else None
            if content is not None and local_name(content) == "mods":
                copy.append(plain_copy(content))
            yield field_of(copy, "mets:anchor" if height else "mets:div")
        physical = None if self._physical is None else self.content_of(self._physical)
        if physical is not None and local_name(physical) == "mods":
            yield field_of(physical, "mets:physical")
        for header in self._root.findall("{*}metsHdr")[:1]:
            # Servers stamp CREATEDATE on delivery, which would make every harvest a change.
            if modified := header.get("LASTMODDATE"):
                yield field_of(etree.Element("metsHdr", LASTMODDATE=modified), "mets:metsHdr")
        if self.has_images:
            yield Field("mets:fileSec", "", [], '<fileSec><file MIMETYPE="image/*"/></fileSec>')


def _content(section: "_Element") -> "_Element | None":
    """A section's `mods`, or the element that holds its MARC fields, whatever that is called."""
    for data in section.iterfind("{*}mdWrap/{*}xmlData"):
        if data.find("{*}titleInfo") is not None:
            # DSpace may leave out the element around the fields.
            etree.SubElement(data, "mods").extend(list(data)[:-1])
    wrapped = (it for data in section.iterfind("{*}mdWrap/{*}xmlData") for it in (data, *data, *data.iterfind("*/*")))
    return _preferred([it for it in wrapped if local_name(it) == "mods" or marcxml.recognise(it)])


def _preferred(contents: list["_Element"]) -> "_Element | None":
    return min(contents, key=lambda content: local_name(content) != "mods", default=None)


def _type(division: "_Element") -> str:
    return re.sub(r"[\W_]", "", division.get("TYPE", "").lower())


def _has_pointer(division: "_Element") -> bool:
    return division.find("{*}mptr") is not None


def _ids_above(element: "_Element") -> set[str]:
    return {it.get("ID", "") for it in element.iterancestors("{*}amdSec", "{*}rightsMD", "{*}digiprovMD")}


def _without_children(division: "_Element") -> "_Element":
    kept = ("TYPE", "LABEL", "ORDERLABEL", "CONTENTIDS")
    return etree.Element("div", {name: value for name in kept if (value := division.get(name))})


def _viewer_field(element: "_Element") -> Field:
    return field_of(element, f"dv:{local_name(element)}")


def _with_scan(record: Record, administrative: list["_Element"], has_images: bool, context: Context) -> Record:
    """The embedded MARC is often the print's record as it stood in the catalogue, and silent about the scan."""
    url = next((text for it in administrative if (text := (it.findtext("{*}presentation") or "").strip())), "")
    if not has_images or not url.startswith("http") or any(url in it.all("u") for it in record.tagged("856")):
        return record
    coded = [it.text[:1] for it in record.tagged("007")] + [it.first("b")[:1] for it in record.tagged("338")]
    is_online = "c" in coded or any(it.text[23:24] in ("o", "s") for it in record.tagged("008"))
    added = [Field("856", "40" if is_online else "41", [("u", url), ("3", "Volltext")])]
    if not is_online:
        added[0].subfields.append(("x", "Digitalisierung"))
        added.append(Field("776", "08", [("i", "Elektronische Reproduktion"), ("n", "Online-Ausgabe")]))
    for field in added:
        later = (at for at, other in enumerate(record.fields) if other.tag > field.tag)
        record.fields.insert(next(later, len(record.fields)), field)
    tags = " and ".join(field.tag for field in added)
    context.warn(f"the scan that the METS describes was added to its MARC record, in {tags}")
    return record


FORMAT = Format("mets", "mods", XmlSyntax(lambda it: document_in(it, "mets") is not None, parse), find_id=find_id)
