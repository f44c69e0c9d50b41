"""The places in a description that rows fill and are written from, each once for all formats.

A row that names none of these names a detail of `ontology/details.py`, which needs no code.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, cast

from ....ontology.types import Kind
from ...formats.record import Field
from ..addresses import is_full_text, licence_code, origin_code
from ..builders import add_address, add_extent, add_term, add_types, authority_ids, authority_links
from ..description import (
    Address,
    Copy,
    Description,
    Detail,
    Identifier,
    Parts,
    Preservation,
    Rights,
    Term,
    TermKind,
    TypeStatement,
    VariantTitle,
)
from ..identifiers import NAMED_SCHEMES, PERSISTENT, declared, identifier
from ..physical import stated_type
from .conversions import PRESERVATION_ACTIONS
from .draft import Draft
from .rows import VALUE

AUTHORITY = "authorityId"
# PICA's code for the content behind a URL.
FULL_TEXT = "34"

Add = Callable[[Draft, Field, Parts], None]

# The places of a university, an event and a distributor.
_NOT_OF_THE_IMPRINT = {"uvp", "evp", "dbp"}
# Before 2001 MARC ran several codes together in one subfield.
_LANGUAGES = re.compile(r"\b(?:[a-z]{3})+\b")


@dataclass(frozen=True)
class Slot:
    """`add` takes the parts of one field. `items` are what a description holds, and `parts` takes one apart."""

    add: Add
    items: Callable[[Description], Sequence[Any]]
    parts: Callable[[Any, Description], Parts] = lambda text, description: [(VALUE, text)]


def slot_of(name: str) -> Slot:
    if name not in SLOTS:
        SLOTS[name] = Slot(
            lambda draft, field, parts: _add_detail(name, draft, field, parts),
            lambda description: [detail for detail in description.details if detail.name == name],
            lambda detail, description: detail.parts,
        )
    return SLOTS[name]


def _all(parts: Parts, *names: str) -> list[str]:
    return [text for name, text in parts if name in names]


def _without(parts: Parts, *names: str) -> Parts:
    return [part for part in parts if part[0] not in names]


def _add_detail(name: str, draft: Draft, field: Field, parts: Parts) -> None:
    if written := _all(parts, AUTHORITY):
        ids = authority_ids(*authority_links(draft.description, written, draft.number(field)))
        parts = _without(parts, AUTHORITY) + [(AUTHORITY, found) for found in ids]
    draft.description.details.append(Detail(name, parts))


def _detail_and(name: str, also: Callable[[Description, Parts], None]) -> Slot:
    """A detail that also tells the lifter something."""

    def add(draft: Draft, field: Field, parts: Parts) -> None:
        _add_detail(name, draft, field, parts)
        also(draft.description, parts)

    return Slot(add, lambda d: [detail for detail in d.details if detail.name == name], lambda item, _: item.parts)


def _texts(path: str, pieces: Callable[[str], list[str]] = lambda text: [text]) -> Slot:
    texts = attrgetter(path)
    return Slot(lambda draft, field, parts: texts(draft.description).extend(pieces(parts[0][1])), texts)


def _text_of_body(name: str) -> Slot:
    def add(draft: Draft, field: Field, parts: Parts) -> None:
        if name != "extent":
            setattr(draft.body, name, parts[0][1].rstrip(" +"))
        elif not draft.body.extent:
            add_extent(draft.body, parts[0][1].rstrip(" +"))

    return Slot(add, lambda description: [text] if (text := getattr(description.body, name)) else [])


def _structs(path: str, struct: Any, value: str) -> Slot:
    """Parts go by the names of the struct's attributes, the value by `value`, and the others into `more`."""
    names = {VALUE if name == value else name: name for name in struct.__struct_fields__ if name not in ("tag", "more")}
    items = attrgetter(path)

    def add(draft: Draft, field: Field, parts: Parts) -> None:
        item = struct(**{names[part]: text for part, text in reversed(parts) if part in names}, tag=draft.number(field))
        if hasattr(item, "more"):
            item.more = _without(parts, *names)
        items(draft.description).append(item)

    def parts(item: Any, description: Description) -> Parts:
        own = [(part, text) for part, name in names.items() if (text := getattr(item, name))]
        return own + getattr(item, "more", [])

    return Slot(add, items, parts)


_RIGHTS = _structs("rights", Rights, "text")
_PRESERVATION = _structs("preservation", Preservation, "action")
_VARIANT_TITLES = _structs("variant_titles", VariantTitle, "text")


def _add_rights(draft: Draft, field: Field, parts: Parts) -> None:
    """A statement may have no words but its standard term."""
    _RIGHTS.add(draft, field, parts + [(VALUE, term) for term in _all(parts, "term")])


def _rights_parts(rights: Rights, description: Description) -> Parts:
    parts = _RIGHTS.parts(rights, description)
    return _without(parts, VALUE) if ("term", rights.text) in parts else parts


def _preservation_parts(action: Preservation, description: Description) -> Parts:
    is_listed = action.action in PRESERVATION_ACTIONS.values() and not _all(action.more, "sourceCode")
    return _PRESERVATION.parts(action, description) + [("sourceCode", "pdager")] * is_listed


def _add_variant_title(draft: Draft, field: Field, parts: Parts) -> None:
    # MAB's 310 often only repeats the title proper.
    if draft.record.family != "mab" or parts[0][1] != draft.body.title.text:
        _VARIANT_TITLES.add(draft, field, parts)


def _add_parallel_title(draft: Draft, field: Field, parts: Parts) -> None:
    if parts[0][1] not in draft.body.parallel_titles:
        draft.body.parallel_titles.append(parts[0][1])


def _language_codes(text: str) -> list[str]:
    return re.findall("...", "".join(_LANGUAGES.findall(text.lower())))


def _numbers(*, are_wrong: bool) -> Slot:
    """Wrong numbers have rows of their own, so that none is written into a field for valid ones."""

    def add(draft: Draft, field: Field, parts: Parts) -> None:
        named = dict(reversed(parts))
        scheme, tag = named.get("scheme", "").lower(), draft.number(field)
        number = (declared if scheme in ("", *PERSISTENT) else identifier)(scheme, named[VALUE], tag)
        number.cancelled, number.phrase = are_wrong, named.get("phrase", "")
        number.qualifier = number.qualifier or named.get("qualifier", "")
        further = [("qualifier", text) for text in _all(parts, "qualifier") if text != number.qualifier]
        number.more = further + _without(parts, VALUE, "scheme", "phrase", "qualifier")
        if number.scheme not in NAMED_SCHEMES:
            number.more += [("sourceCode", scheme)] if scheme not in ("", "other") else []
            number.scheme = "other"
        draft.body.identifiers.append(number)

    return Slot(add, lambda d: [n for n in d.body.identifiers if is_wrong(n) == are_wrong], number_parts)


def is_wrong(number: Identifier) -> bool:
    return number.cancelled or (number.scheme in ("isbn", "issn") and not number.well_formed)


def number_parts(number: Identifier, description: Description) -> Parts:
    value = (number.written or number.value) if number.scheme == "isbn" else number.value
    scheme = "".join(_all(number.more, "sourceCode")) or number.scheme
    phrase = number.phrase or ("Bestellnummer" if scheme == "order" else "")
    parts = [(VALUE, value), ("scheme", scheme), ("phrase", phrase), ("qualifier", number.qualifier)]
    return [part for part in parts if part[1]] + _without(number.more, "sourceCode")


def address_of(parts: Parts, tag: str) -> Address:
    """A note may be a licence, and the text of a link may be all that names its materials."""
    named, notes = dict(reversed(parts)), _all(parts, "licence", "note")
    address = Address(named[VALUE], cast(Any, named.get("relation", "")), content_code=named.get("code", ""), tag=tag)
    address.origins = list(filter(None, map(origin_code, _all(parts, "origin"))))
    address.licence = next(filter(None, map(licence_code, notes)), "")
    address.remarks = [note for note in notes if not licence_code(note)]
    address.materials = named.get("materials") or named.get("caption") or named.get("linkText", "")
    address.more = _without(
        parts, VALUE, "relation", "use", "code", "origin", "licence", "note", "materials", "caption"
    )
    return address


def address_parts(address: Address, description: Description) -> Parts:
    """`use` chooses among PICA's fields. The DNB has only one, so its `caption` must tell a related page."""
    use = "about" if not is_full_text(address) else "version" if address.relation == "version" else "own"
    parts = [
        (VALUE, address.url),
        ("relation", address.relation),
        ("use", use),
        ("firstIndicator", "1" if address.url.startswith("ftp") else ""),
        *(("origin", origin) for origin in address.origins),
        ("licence", address.licence),
        *(("note", remark) for remark in address.remarks),
        ("materials", "" if ("linkText", address.materials) in address.more else address.materials),
        ("caption", address.materials or ("Informationen" if use == "about" else "")),
        ("code", address.content_code or (FULL_TEXT if address.materials.startswith("Volltext") else "")),
    ]
    return [part for part in parts if part[1]] + address.more


def _note_source(tag: str) -> Callable[[Description, Parts], None]:
    return lambda description, parts: description.source_notes.append((tag, parts[0][1]))


def _add_types(draft: Draft, field: Field, parts: Parts) -> None:
    named = dict(reversed(parts))
    group = named.get("group") or named.get("link", "")
    add_types(draft.description, cast(Kind, named["kind"]), field, draft.number(field), group.lstrip("0") or group)


def _type_parts(stated: TypeStatement, description: Description) -> Parts:
    """MARC keeps the record's own words; PICA's are German."""
    known, in_english = stated_type(stated), description.cataloguing_language == "eng"
    term = known and (known.term_en if in_english else known.term_de)
    return [
        ("kind", stated.kind),
        (VALUE, stated.term or term or ""),
        ("germanTerm", known.term_de if known else stated.term),
        ("code", known.code if known else stated.code),
        ("sourceCode", f"rda{stated.kind}"),
        ("group", stated.group),
        ("link", stated.group and f"{stated.group}\\x"),
        ("materials", stated.materials),
    ]


def _add_form_term(draft: Draft, field: Field, parts: Parts) -> None:
    named, description = dict(reversed(parts)), draft.description
    term = Term(cast(TermKind, named["kind"]), named.get(VALUE, ""), subdivisions=_all(parts, "period", "place"))
    term.gnd, term.ids, term.same_as = authority_links(description, _all(parts, AUTHORITY), draft.number(field))
    # Unlinked, PICA3 1130 also holds old codes such as "cdda" and the DNB's "TB-papier".
    if term.kind != "carrier" or term.gnd or term.ids or not (term.label.islower() or term.label.startswith("TB")):
        add_term(description, term)
        description.thesis |= term.label == "Hochschulschrift" and draft.record.family == "pica"


def _form_term_parts(term: Term, description: Description) -> Parts:
    subdivisions = [("period" if text[:1].isdigit() else "place", text) for text in term.subdivisions]
    ids = [(AUTHORITY, found) for found in authority_ids(term.gnd, term.ids, term.same_as)]
    return [("kind", term.kind), (VALUE, term.label), *subdivisions, *ids]


def is_of_imprint(place: Parts) -> bool:
    roles = _all(place, "role")
    return not roles or not _NOT_OF_THE_IMPRINT.issuperset(roles)


def _note_place(description: Description, parts: Parts) -> None:
    description.body.normalised_places += _all(parts, VALUE) if is_of_imprint(parts) else []


def _places(description: Description) -> list[Detail]:
    """A convention may have exchanged the body, and the places of its imprint with it."""
    names = description.body.normalised_places
    stated = [detail for detail in description.details if detail.name == "place"]
    told = {name for place in stated if is_of_imprint(place.parts) for name in place.all()}
    kept = [place for place in stated if not is_of_imprint(place.parts) or place.all()[0] in names]
    return [Detail("place", [(VALUE, name), ("role", "pup")]) for name in names if name not in told] + kept


def _add_package(draft: Draft, field: Field, parts: Parts) -> None:
    """B3Kat's marks digit and ebook share the field of the e-book packages."""
    code = parts[0][1]
    if code.lower() in ("digit", "ebook"):
        draft.description.enrichment = code.lower()
    else:
        _add_detail("package", draft, field, parts)
        draft.description.vendor_record |= code.startswith("ZDB-")


def _packages(description: Description) -> list[Parts]:
    marks = [[(VALUE, description.enrichment)]] if description.enrichment else []
    return marks + [detail.parts for detail in description.details if detail.name == "package"]


def _of_work(name: str, attribute: str, *parts: str) -> Slot:
    """Works are told apart by these details as by the same words in their title."""

    def note(description: Description, found: Parts) -> None:
        known = getattr(description.work, attribute)
        known += [text for text in _all(found, VALUE, *parts) if text not in known]

    return _detail_and(name, note)


SLOTS: dict[str, Slot] = {
    "note": _texts("body.notes"),
    "technical-note": _texts("technical_notes"),
    "edition": _texts("body.editions"),
    "language": _texts("languages", _language_codes),
    "original-language": _texts("original_languages", _language_codes),
    "extent": _text_of_body("extent"),
    "physical-details": _text_of_body("physical_details"),
    "dimensions": _text_of_body("dimensions"),
    "parallel-title": Slot(_add_parallel_title, attrgetter("body.parallel_titles")),
    "variant-title": Slot(_add_variant_title, _VARIANT_TITLES.items, _VARIANT_TITLES.parts),
    "collection": Slot(
        lambda draft, field, parts: draft.description.codes.append(("collectionCode", parts[0][1])),
        lambda description: [value for name, value in description.codes if name == "collectionCode"],
    ),
    "copy": _structs("copies", Copy, "holder"),
    "master": _structs("masters", Copy, "holder"),
    "rights": Slot(_add_rights, _RIGHTS.items, _rights_parts),
    "preservation": Slot(_PRESERVATION.add, _PRESERVATION.items, _preservation_parts),
    "number": _numbers(are_wrong=False),
    "wrong-number": _numbers(are_wrong=True),
    "address": Slot(
        lambda draft, field, parts: add_address(draft.description, address_of(parts, draft.number(field))),
        attrgetter("body.addresses"),
        address_parts,
    ),
    "system-note": _detail_and("system-note", _note_source("538")),
    "source-note": _detail_and("source-note", _note_source("588")),
    "type": Slot(_add_types, attrgetter("types"), _type_parts),
    "form-term": Slot(_add_form_term, lambda d: [term for term in d.terms if term.kind != "subject"], _form_term_parts),
    "place": Slot(_detail_and("place", _note_place).add, _places, lambda place, _: place.parts),
    "package": Slot(_add_package, _packages, lambda parts, _: parts),
    "thesis-note": _detail_and("thesis-note", lambda description, _: setattr(description, "thesis", True)),
    "form-of-work": _of_work("form-of-work", "forms"),
    "characteristic": _of_work("characteristic", "characteristics"),
    "medium": _of_work("medium", "media", "soloist"),
    "music-number": _of_work("music-number", "numbers", "opusNumber", "indexNumber"),
    "key": _detail_and("key", lambda description, parts: setattr(description.work, "key", parts[0][1])),
}
# The slots that have code of their own; `slot_of` adds those of plain details.
CODED_SLOTS = tuple(SLOTS)
